"""Processes that a test starts, and can kill and start again."""

import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager, suppress


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what, timeout=90):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited {timeout} s for {what}"
        time.sleep(0.1)
    return value


class Process:
    """A command in a process group of its own. It is up once it has written `ready_text`."""

    def __init__(self, command, log_path, ready_text, env=None, user=None):
        self.command = [str(part) for part in command]
        self.log_path = log_path
        self.ready_text = ready_text
        self.env = env
        self.user = user
        self.popen = None
        self._earlier_starts = 0
        log_path.touch()

    @property
    def log(self):
        return self.log_path.read_text(errors="replace")

    @property
    def running(self):
        return self.popen is not None and self.popen.poll() is None

    def start(self, wait=True):
        assert not self.running
        self._earlier_starts = self.log.count(self.ready_text)
        with self.log_path.open("ab") as log:
            self.popen = subprocess.Popen(
                self.command,
                cwd=self.log_path.parent,
                env=self.env,
                user=self.user,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        if wait:
            self.wait_until_ready()

    def wait_until_ready(self):
        def ready():
            assert self.running, f"{self.command} ended:\n{self.log}"
            return self.log.count(self.ready_text) > self._earlier_starts

        wait_until(ready, f"{self.command} to start")

    def kill(self):
        """End it and its children with no chance to tidy up, as a power cut would."""
        if self.popen is not None:
            with suppress(ProcessLookupError):
                os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait()
            self.popen = None

    @contextmanager
    def paused(self):
        os.killpg(self.popen.pid, signal.SIGSTOP)
        try:
            yield
        finally:
            os.killpg(self.popen.pid, signal.SIGCONT)

    def restart(self):
        self.kill()
        self.start()
