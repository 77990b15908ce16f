"""The single process on SQLite is killed in the middle of a transaction."""

import sqlite3
from contextlib import closing, contextmanager

import pytest

from inventory.models import Change, ResultBlock
from tests.support.processes import wait_until

# More than SQLite keeps in memory, and than its log otherwise grows to.
BALLAST = 32 * 2**20


@pytest.fixture
def site(sqlite_site):
    return sqlite_site


@contextmanager
def killed_at(site, model):
    """Kills the server as it writes to this table, with uncommitted pages on the disk.

    SQLite has no table locks. A trigger swells the log, to show that it has been reached, and
    then never returns.
    """
    path = site.data_dir / "wasteledger.sqlite3"
    log = path.with_name(f"{path.name}-wal")
    with closing(sqlite3.connect(path, timeout=60)) as database:
        database.executescript(f"""
            CREATE TABLE ballast (content);
            CREATE VIEW endless AS
                WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT sum(i) FROM n;
            CREATE TRIGGER stall AFTER INSERT ON {model._meta.db_table} BEGIN
                INSERT INTO ballast VALUES (zeroblob({BALLAST}));
                SELECT * FROM endless;
            END;
        """)
    yield
    wait_until(lambda: log.exists() and log.stat().st_size > BALLAST / 2, "the write")
    site.web.kill()
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT count(*) FROM ballast").fetchone() == (0,)
        database.execute("DROP TRIGGER stall")
    site.web.start()


def test_the_embedded_server_is_killed_in_a_recompute(site, inventory):
    with killed_at(site, ResultBlock):
        assert inventory.paste(inventory.model, {2001: 1 / 3, 2002: 250})[0] == 200
    inventory.assert_whole()


def test_the_embedded_server_is_killed_in_an_import(site, importing):
    with killed_at(site, Change):
        importing.start()
    importing.assert_done_once()
