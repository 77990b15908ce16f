"""Web, worker, Redis and Postgres each fail in the middle of their work.

A table lock holds a write at its last step, so that the fault cannot come too early or too late.
"""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import psycopg
import pytest
import redis

from inventory.models import Change, Published
from tests.support.processes import wait_until
from tests.support.remote import YEARS, RemoteInventory
from tests.support.services import PostgresServer, RedisServer
from tests.support.site import Site

# A recompute writes the one after its results, and a paste or import the other after its values.
END_OF_RECOMPUTE, END_OF_WRITE = Published._meta.db_table, Change._meta.db_table
PASTE = {year: 0.5 + year % 7 for year in YEARS}


@pytest.fixture(scope="module")
def postgres():
    with PostgresServer() as server:
        yield server


@pytest.fixture(scope="module")
def installation(postgres, tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    with (
        RedisServer(folder / "redis") as queue,
        Site(folder / "site", database_url=postgres.url, redis=queue) as site,
    ):
        site.add_owner()
        site.start()
        yield site


@pytest.fixture
def site(installation, postgres):
    """The one installation, with whatever a failed test has left down started again."""
    for process in (postgres, installation.redis, installation.web, installation.worker):
        if not process.running:
            process.restart()
    return installation


@contextmanager
def holding(site, table):
    """Holds up writes to a table. Gives a function that returns once one of them is waiting."""
    with closing(psycopg.connect(site.database_url)) as connection:
        connection.execute(f"LOCK TABLE {table} IN SHARE MODE")
        waiting = f"SELECT 1 FROM pg_locks WHERE relation = '{table}'::regclass AND NOT granted"
        yield lambda: wait_until(lambda: connection.execute(waiting).fetchone(), table)


def test_the_worker_is_killed_in_a_recompute(site, inventory):
    with holding(site, END_OF_RECOMPUTE) as reached:
        assert inventory.paste(inventory.model, PASTE)[0] == 200
        reached()
        site.worker.kill()
    assert inventory.call("status/")["stale"]
    site.worker.start()
    inventory.assert_whole()


def test_the_worker_is_killed_in_an_import(site, importing):
    with holding(site, END_OF_WRITE) as reached:
        importing.start()
        reached()
        site.worker.kill()
    assert importing.target.stored() == {}
    assert importing.target.call(importing.path)["status"] == "running"
    site.worker.start()
    importing.assert_done_once()


def test_redis_restarts_and_loses_its_queue(site, inventory, importing):
    other = RemoteInventory(site)
    with site.worker.paused():
        # The worker may already have asked for one message, which would not be lost.
        other.add_model()
        importing.start()
        with redis.Redis.from_url(site.redis.url) as queue:
            wait_until(lambda: queue.llen("celery"), "a message in the queue")
        site.redis.kill()
        later = RemoteInventory(site)
        later.add_model()
        site.redis.start()
    importing.assert_done_once()
    other.assert_whole()
    later.assert_whole()


def test_the_web_process_is_killed_in_a_paste(site, inventory):
    assert inventory.paste(inventory.model, {2003: 1 / 3})[0] == 200
    with ThreadPoolExecutor() as pool, holding(site, END_OF_WRITE) as reached:
        paste = pool.submit(inventory.paste, inventory.model, PASTE)
        reached()
        site.web.kill()
    assert isinstance(paste.exception(), OSError)
    site.web.start()
    inventory.assert_whole()
    assert inventory.paste(inventory.model, PASTE)[0] == 200
    inventory.assert_whole()


def test_postgres_crashes_in_a_recompute_and_a_paste(site, postgres, inventory):
    recomputing = RemoteInventory(site)
    with ThreadPoolExecutor() as pool, holding(site, END_OF_RECOMPUTE) as recompute_reached:
        recomputing.add_model()
        recompute_reached()
        with holding(site, END_OF_WRITE) as paste_reached:
            paste = pool.submit(inventory.paste, inventory.model, PASTE)
            paste_reached()
            postgres.kill()
    status, answer = paste.result()
    assert (status, site.fetch("/healthz")[0]) == (503, 503)
    assert "database did not answer" in answer["message"]
    postgres.start()
    assert "automatic recovery in progress" in postgres.log
    inventory.assert_whole()
    recomputing.assert_whole()


def test_twenty_clients_edit_one_inventory_at_once(inventory):
    """Each has a year of its own in one model, and all of them add to one cell of another."""
    counter = inventory.add_model("Counter")
    inventory.paste(counter, {2000: 0})
    rounds, together = 2, threading.Barrier(len(YEARS))

    def client(year):
        revisions, seen = [], 0
        together.wait()
        for turn in range(rounds):
            status, answer = inventory.paste(inventory.model, {year: year + turn / 7})
            assert status == 200, answer
            revisions.append(answer["revision"])
            while True:
                status, answer = inventory.paste(
                    counter, {2000: seen + 1}, record=False, expected={"number": seen}
                )
                if status == 409:
                    seen = answer["errors"][0]["current"]["number"]
                    continue
                assert status == 200, answer
                seen += 1
                revisions.append(answer["revision"])
                break
        return revisions

    before = inventory.call("status/")["revision"]
    with ThreadPoolExecutor(len(YEARS)) as pool:
        revisions = [revision for each in pool.map(client, YEARS) for revision in each]
    assert sorted(revisions) == list(range(before + 1, before + 1 + 20 * 2 * rounds))
    inventory.expect(counter, {2000: 20 * rounds})
    inventory.assert_whole()
