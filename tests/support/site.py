"""A whole installation, run with the same commands as a real one."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import urllib.error
import urllib.request
from functools import cache
from pathlib import Path

from django.conf import settings

from tests.support import browser
from tests.support.cast import PASSWORD
from tests.support.processes import Process, free_port

COMMAND = (sys.executable, "-m", "wasteledger")


def clean_environment(**variables):
    """This process's environment without what belongs to the test run, and with `variables`."""
    ours = ("DJANGO_", "WASTELEDGER_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return kept | {name: str(value) for name, value in variables.items()}


class Site:
    """`web`, `worker` and `redis` are Processes; the last two are None on the embedded worker."""

    email = "owner@example.org"
    password = PASSWORD
    organisation = "Inventory team"

    def __init__(self, folder, *, database_url="", redis=None, demo=False, command=COMMAND, **env):
        folder.mkdir(parents=True, exist_ok=True)
        port = free_port()
        self.folder = folder
        self.data_dir = folder / "data"
        self.url = f"http://127.0.0.1:{port}"
        self.database_url = database_url
        self.command = command
        self.token = None
        self.env = clean_environment(
            WASTELEDGER_DATA=self.data_dir,
            DATABASE_URL=database_url,
            REDIS_URL=redis.url if redis else "",
            **env,
        )
        serve = [*command, "serve", "--port", port, *(["--demo"] if demo else [])]
        self.web = Process(serve, folder / "web.log", "Wasteledger is serving", self.env)
        self.redis = redis
        self.worker = None
        if redis:
            work = [*command, "worker", "--concurrency", 1]
            self.worker = Process(work, folder / "worker.log", " ready.", self.env)
        self._processes = [process for process in (self.web, self.worker) if process]

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for process in self._processes:
            process.kill()
            # pytest shows this when the test has failed.
            print(f"--- {process.log_path.name}\n{process.log}")

    def start(self):
        for process in self._processes:
            process.start(wait=False)
        for process in self._processes:
            process.wait_until_ready()

    def run(self, *arguments, stdin=""):
        """Run a subcommand against this installation, to its end."""
        return subprocess.run(
            [*self.command, *map(str, arguments)],
            cwd=self.folder,
            env=self.env,
            input=stdin,
            capture_output=True,
            text=True,
            timeout=180,
        )

    def add_user(self, email, role="owner"):
        """Add a member with the usual password, and return their API token."""
        options = ["--organisation", self.organisation, "--role", role, "--token"]
        done = self.run("adduser", email, *options, "--password-stdin", stdin=self.password)
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()[-1]

    def add_owner(self):
        if self.database_url or self.command != COMMAND or self.data_dir.exists():
            self.token = self.add_user(self.email)
        else:
            template = _site_with_owner()
            shutil.copytree(template.data_dir, self.data_dir)
            self.token = template.token

    def sign_in(self, page, email=None):
        browser.sign_in(page, self.url, email or self.email, self.password)

    def fetch(self, path, body=None, method=None, content_type="application/json"):
        """The status and content of a request with the owner's token. `body` is bytes or JSON."""
        headers = {"Content-Type": content_type}
        if self.token:
            headers["Authorization"] = f"Token {self.token}"
        data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        request = urllib.request.Request(self.url + path, data, headers, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with direct.open(request, timeout=60) as response:
                return response.status, response.read()
        except urllib.error.HTTPError as error:
            return error.code, error.read()


@cache
def _site_with_owner():
    """Migrated once for a run of the tests, and then copied."""
    site = Site(Path(tempfile.mkdtemp(dir=settings.DATA_DIR)))
    site.token = site.add_user(site.email)
    return site
