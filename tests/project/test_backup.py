"""`backup` and `restore`, as real processes, between SQLite and Postgres."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import psycopg
import pytest

from tests.support.remote import RemoteInventory
from tests.support.services import fresh_postgres_database
from tests.support.site import Site

AWKWARD_NAME = 'Tab\there, \\N "Čačak" 🗑'
AWKWARD_NUMBERS = {2001: 0.1 + 0.2, 2002: 1 / 3, 2003: 1.2345678901234567e-200}


def succeed(site, *arguments):
    done = site.run(*arguments)
    assert done.returncode == 0, done.stderr


def refuse(site, *arguments, reason):
    done = site.run(*arguments)
    assert done.returncode == 2, done.stderr
    (message,) = done.stderr.splitlines()
    assert reason in message


def files_of(site):
    media = site.data_dir / "media"
    return {p.relative_to(media): p.read_bytes() for p in media.rglob("*") if p.is_file()}


def rows_of(site):
    """Read without our own code. Postgres keeps JSON in its own order and spacing."""

    def plain(value):
        return json.loads(value) if isinstance(value, str) and value[:1] in ("{", "[") else value

    with closing(sqlite3.connect(site.data_dir / "wasteledger.sqlite3")) as database:
        names = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            name: [list(map(plain, row)) for row in database.execute(f"SELECT * FROM {name}")]
            for (name,) in names
            if name not in ("django_migrations", "sqlite_sequence")
        }


@contextmanager
def backup_under_way(site, path):
    """The backup waits here, on a pipe in place of a stored file."""
    stored = next((site.data_dir / "media" / "uploads").iterdir())
    content = stored.read_bytes()
    stored.unlink()
    os.mkfifo(stored)
    with ThreadPoolExecutor() as pool:
        backup = pool.submit(succeed, site, "backup", path)
        # If it fails before it opens the pipe, nothing else would.
        backup.add_done_callback(lambda _: os.close(os.open(stored, os.O_RDONLY | os.O_NONBLOCK)))
        with stored.open("wb") as pipe:
            yield
            pipe.write(content)
    backup.result()
    stored.unlink()
    stored.write_bytes(content)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """An installation with some of everything, and a backup that was made while it ran."""
    with Site(tmp_path_factory.mktemp("original")) as site:
        site.add_owner()
        site.start()
        site.inventory = inventory = RemoteInventory(site)
        inventory.model = inventory.add_model(AWKWARD_NAME)
        inventory.paste(inventory.model, AWKWARD_NUMBERS)
        site.workbook = inventory.download("exports/waste-model/")
        site.upload = f"imports/{inventory.upload('model.xlsx', site.workbook)}/"
        inventory.wait_for(site.upload, "applied")
        inventory.wait_for_results()
        cell = {"source": inventory.model, "quantity": "msw.deposited", "year": 2001}
        inventory.call("threads/", {**cell, "text": "One line,\nand another."})
        submission = inventory.call("submissions/", {"name": "First"})["id"]
        inventory.wait_for(f"submissions/{submission}/", "frozen")
        site.report_path = f"exports/waste-model/?submission={submission}"
        site.report = inventory.download(site.report_path)
        site.backup = site.folder / "backup.zip"
        succeed(site, "backup", site.backup)
        site.rows, site.files = rows_of(site), files_of(site)
        yield site


def test_everything_goes_into_postgres_and_back(original, tmp_path):
    assert original.backup.stat().st_mode & 0o077 == 0
    with fresh_postgres_database() as url:
        postgres, sqlite = Site(tmp_path / "postgres", database_url=url), Site(tmp_path / "sqlite")
        succeed(postgres, "restore", original.backup)
        succeed(postgres, "backup", tmp_path / "again.zip")
    succeed(sqlite, "restore", tmp_path / "again.zip")
    assert rows_of(sqlite) == original.rows
    assert files_of(sqlite) == original.files


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_a_backup_is_of_one_moment_and_work_goes_on_after_it(
    original, database, tmp_path, monkeypatch
):
    inventory, later = original.inventory, tmp_path / "later.zip"
    with (
        fresh_postgres_database() as url,
        Site(tmp_path / "site", database_url=url if database == "postgres" else "") as site,
    ):
        site.token = original.token
        monkeypatch.setattr(inventory, "site", site)
        succeed(site, "restore", original.backup)
        site.start()
        with backup_under_way(site, later):
            assert inventory.paste(inventory.model, {2005: 1}, record=False)[0] == 200
        site.web.kill()

        succeed(site, "restore", later, "--replace")
        site.start()
        inventory.assert_whole()
        assert inventory.download(f"{original.upload}file/") == original.workbook
        assert inventory.download(original.report_path) == original.report
        # New rows get ids of their own.
        added = RemoteInventory(site)
        added.add_model()
        added.assert_whole()


def altered(backup, path, member, change):
    with zipfile.ZipFile(backup) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return path


def test_a_refused_or_damaged_restore_changes_nothing(original, tmp_path):
    site, bad = Site(tmp_path / "site"), tmp_path / "bad.zip"
    site.add_owner()
    before = rows_of(site)
    refuse(site, "restore", original.backup, reason="add --replace")

    bad.write_bytes(original.backup.read_bytes()[:-100])
    refuse(site, "restore", bad, "--replace", reason="is damaged")

    def from_the_future(text):
        manifest = json.loads(text)
        manifest["migrations"].append(["inventory", "9999_not_yet_written"])
        return json.dumps(manifest)

    altered(original.backup, bad, "manifest.json", from_the_future)
    refuse(site, "restore", bad, "--replace", reason="from a later Wasteledger")

    altered(original.backup, bad, "tables/inventory_value.jsonl", lambda t: t.partition(b"\n")[2])
    refuse(site, "restore", bad, "--replace", reason="inventory_value has")

    # One wrong byte in the very last file, when all else is in place.
    altered(original.backup, bad, f"files/{max(original.files)}", lambda text: text + b"the end")
    bad.write_bytes(bad.read_bytes().replace(b"the end", b"the End"))
    refuse(site, "restore", bad, "--replace", reason="Bad CRC")
    assert (rows_of(site), files_of(site)) == (before, {})

    with fresh_postgres_database() as url, psycopg.connect(url) as database:
        site = Site(tmp_path / "postgres", database_url=url)
        refuse(site, "restore", bad, reason="Nothing was changed")
        assert not database.execute("SELECT 1 FROM pg_tables WHERE schemaname = 'public'").rowcount


def test_a_backup_of_an_earlier_release_is_restored_and_migrated(tmp_path):
    old, new = Site(tmp_path / "old"), Site(tmp_path / "new")
    refuse(old, "backup", tmp_path / "old.zip", reason="nothing to back up")
    migrate = ["migrate", "inventory", "0001", "--settings=wasteledger.settings"]
    subprocess.run([sys.executable, "-m", "django", *migrate], env=old.env, check=True)
    with closing(sqlite3.connect(old.data_dir / "wasteledger.sqlite3")) as database:
        database.executescript("""
            INSERT INTO accounts_organisation VALUES (7, 'Team', '2020-01-02 03:04:05.000006');
            INSERT INTO inventory_inventory
                (id, organisation_id, name, place, edition, gwp_set, is_demo, revision, created)
                VALUES (9, 7, 'Old', '', 2006, 'AR4', 0, 0, '2020-01-02 03:04:05');
        """)
    succeed(old, "backup", tmp_path / "old.zip")
    succeed(new, "restore", tmp_path / "old.zip")
    rows = rows_of(new)
    assert rows["accounts_organisation"] == [[7, "Team", "2020-01-02 03:04:05.000006"]]
    assert {9, "Old", "AR4"} <= set(*rows["inventory_inventory"])
    assert "inventory_submission" in rows.keys() - rows_of(old).keys()


def test_a_backup_tells_of_a_lost_file_and_replaces_only_a_backup(original, tmp_path):
    site = Site(tmp_path / "site")
    succeed(site, "restore", original.backup)
    refuse(site, "backup", site.data_dir / "secret-key", reason="is not a backup")
    shutil.rmtree(site.data_dir / "media" / "uploads")
    done = site.run("backup", shutil.copy(original.backup, tmp_path))
    assert done.returncode == 1
    assert "lacks 1 of the stored files, such as media/uploads/" in done.stderr
