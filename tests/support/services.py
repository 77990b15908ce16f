"""A Postgres database and a Redis server that belong to one test."""

import os
import shutil
import uuid
from contextlib import contextmanager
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
