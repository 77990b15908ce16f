"""A Postgres database or server, and a Redis server, that belong to one test."""

import os
import shutil
import signal
import subprocess
import tempfile
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.support.processes import Process, free_port

LOCAL_POSTGRES = "postgres://postgres@127.0.0.1:5432/postgres"


@contextmanager
def fresh_postgres_database():
    """The URL of a new database on the server of TEST_POSTGRES_URL, dropped afterwards."""
    server = os.environ.get("TEST_POSTGRES_URL") or LOCAL_POSTGRES
    name = f"wasteledger_test_{uuid.uuid4().hex[:12]}"
    try:
        with psycopg.connect(server, autocommit=True, connect_timeout=5) as admin:
            admin.execute(f"CREATE DATABASE {name}")
    except psycopg.Error as error:
        pytest.skip(f"No Postgres to make a database in; set TEST_POSTGRES_URL ({error})")
    try:
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
    finally:
        with psycopg.connect(server, autocommit=True) as admin:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


class PostgresServer(Process):
    """A cluster of its own, which a test may crash."""

    def __init__(self):
        debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        initdb = shutil.which("initdb") or (debian and debian[-1]) or pytest.skip("No initdb")
        # Postgres refuses to run as root, and no other user may enter pytest's folders.
        user = "postgres" if os.geteuid() == 0 else None
        self.folder = Path(tempfile.mkdtemp(prefix="wasteledger-postgres-"))
        if user:
            shutil.chown(self.folder, user)
        options = ["-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run([initdb, "-D", "data", *options], cwd=self.folder, user=user, check=True)
        port = free_port()
        self.url = f"postgres://postgres@127.0.0.1:{port}/postgres"
        command = [Path(initdb).with_name("postgres"), "-D", "data", "-F"]
        command += ["-h", "127.0.0.1", "-p", port, "-k", ""]
        ready = "database system is ready to accept connections"
        super().__init__(command, self.folder / "postgres.log", ready, user=user)

    def kill(self):
        """Its backends leave its process group. This ends them all, with no checkpoint."""
        if self.running:
            self.popen.send_signal(signal.SIGQUIT)
            self.popen.wait(60)
        super().kill()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()
        shutil.rmtree(self.folder)


class RedisServer(Process):
    """Keeps nothing on disk, so `restart()` loses the queue."""

    def __init__(self, folder):
        executable = shutil.which("redis-server") or pytest.skip("redis-server is not on PATH")
        folder.mkdir(parents=True)
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        command = [executable, "--bind", "127.0.0.1", "--port", port, "--save", ""]
        super().__init__(command, folder / "redis.log", "Ready to accept connections")

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()
