"""`serve` and `worker` as processes on loopback, with a Postgres database and a Redis to match."""

import json
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psycopg
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from benchmarks.invented import labs_file
from tests.support.processes import Process
from tests.support.services import RedisServer, fresh_postgres_database
from tests.support.site import Site

PATIENCE = 900  # Seconds.


@contextmanager
def installation(folder: Path) -> Iterator[Site]:
    """It has one worker, which runs one job at a time."""
    with ExitStack() as stack:
        database = stack.enter_context(fresh_postgres_database())
        site = Site(folder, database_url=database, redis=RedisServer(folder / "redis"))
        stack.enter_context(site.redis)
        for process in (site.web, site.worker):
            stack.callback(process.kill)
        site.add_owner()
        site.start()
        yield site


@contextmanager
def second_worker(site: Site) -> Iterator[Process]:
    first = site.worker
    worker = Process(first.command, site.folder / "second.log", first.ready_text, site.env)
    try:
        worker.start()
        yield worker
    finally:
        worker.kill()


def settle(site: Site) -> None:
    """Does at once what Postgres would otherwise do in the middle of the next measurement."""
    with psycopg.connect(site.database_url, autocommit=True) as database:
        database.execute("VACUUM ANALYZE")
        database.execute("CHECKPOINT")


def peak_bytes(process: Process) -> int:
    parent = process.popen.pid
    children = Path(f"/proc/{parent}/task/{parent}/children")
    if not children.exists():
        pytest.skip("Memory is read from Linux's /proc")
    statuses = (Path(f"/proc/{pid}/status") for pid in (parent, *children.read_text().split()))
    return sum(int(each.read_text().partition("VmHWM:")[2].split()[0]) * 1024 for each in statuses)


class Client:
    """One person's connection to one inventory, kept open as a browser keeps it."""

    def __init__(self, site: Site, inventory: int | None = None, token: str = "") -> None:
        self.connection = HTTPConnection(urlsplit(site.url).netloc, timeout=PATIENCE)
        self.token = token or site.token
        self.root = "/api/v1/inventories/"
        self.id = inventory or self.call("", {"name": "Benchmark"})["id"]
        self.root += f"{self.id}/"

    def send(self, path: str, body: Any = None, method: str = "") -> tuple[int, bytes]:
        is_form = isinstance(body, bytes)
        headers = {
            "Authorization": f"Token {self.token}",
            "Content-Type": MULTIPART_CONTENT if is_form else "application/json",
        }
        content = body if is_form or body is None else json.dumps(body).encode()
        method = method or ("GET" if body is None else "POST")
        self.connection.request(method, self.root + path, content, headers)
        response = self.connection.getresponse()
        return response.status, response.read()

    def call(self, path: str, body: Any = None, method: str = "") -> Any:
        status, content = self.send(path, body, method)
        assert status < 300, content
        return json.loads(content)

    def ask_until(self, path: str, field: str, *wanted: object, pause: float = 0.1) -> Any:
        deadline = time.monotonic() + PATIENCE
        while (answer := self.call(path))[field] not in wanted:
            assert not answer.get("failure"), answer
            assert time.monotonic() < deadline, answer
            time.sleep(pause)
        return answer

    def wait_for_results(self, pause: float = 0.1) -> None:
        self.ask_until("status/", "stale", False, pause=pause)

    def upload(self, content: bytes) -> None:
        """Returns when the file's results are fresh."""
        form = {"file": SimpleUploadedFile("landfills.xlsx", content), "apply": True}
        upload = self.call("imports/", encode_multipart(BOUNDARY, form))["id"]
        end = self.ask_until(f"imports/{upload}/", "status", "applied", "ready", "failed")
        assert end["status"] == "applied", end
        self.wait_for_results()

    def landfills(self, most: int) -> list[int]:
        sheet = self.call(f"registers/landfill/sheets/input/?limit={most}")
        return [row["source"] for row in sheet["tables"][0]["rows"]]


def register(site: Site, count: int, years: range) -> Client:
    """An inventory of invented landfills that have results in each of the years."""
    client = Client(site)
    client.upload(labs_file(count, years[0]))
    client.call("", {"last_year": years[-1]}, "PATCH")
    client.wait_for_results()
    return client
