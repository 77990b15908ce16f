"""Writes a backup of one moment, while people go on working."""

import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from shutil import copyfileobj
from typing import IO

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import Error, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from wasteledger.backups import tables
from wasteledger.backups.manifest import BackupError, Manifest, file_member, table_member
from wasteledger.storage import flush_to_disk


def back_up(path: Path) -> Manifest:
    """An earlier backup at `path` is replaced, but only by a whole one."""
    try:
        _check_replaceable(path)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=f".{path.name}.") as folder:
            draft = Path(folder) / path.name
            draft.touch(0o600)
            manifest = _write_whole(draft)
            flush_to_disk(draft)
            draft.replace(path)
        flush_to_disk(path.parent)
    except OSError as error:
        raise BackupError(f"No backup was written to {path}: {error.strerror}.") from error
    except Error as error:
        raise BackupError(f"No backup was written, as the database failed: {error}") from error
    return manifest


def _check_replaceable(path: Path) -> None:
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return
    try:
        with zipfile.ZipFile(path) as archive:
            Manifest.read(archive)
    except (zipfile.BadZipFile, BackupError, IsADirectoryError, ValueError) as error:
        raise BackupError(f"{path} exists, and is not a backup. Choose another name.") from error


def _write_whole(path: Path) -> Manifest:
    """A file can be deleted, with its row, after the snapshot. The next one then lacks both."""
    missed: set[str] = set()
    while True:
        with path.open("wb") as file, _snapshot():
            manifest = _write(file)
        if missed.issuperset(manifest.missing_files):
            return manifest
        missed.update(manifest.missing_files)


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one moment, and holds up no writer."""
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        connection.transaction_mode = "DEFERRED"  # type: ignore[attr-defined]
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield


def _write(file: IO[bytes]) -> Manifest:
    made = timezone.now().isoformat(timespec="seconds")
    loader = MigrationLoader(connection)
    migrations = sorted(loader.applied_migrations)
    if not migrations:
        raise BackupError(
            f"There is nothing to back up: the database is empty (data folder {settings.DATA_DIR})."
            " Set WASTELEDGER_DATA and DATABASE_URL as for `wasteledger serve`."
        )
    if set(migrations) - set(loader.graph.nodes):
        raise BackupError("A later Wasteledger has upgraded this database. Back it up with that.")
    models = tables.models_at(migrations)
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        names = sorted({name for model in models.values() for name in tables.file_names(model)})
        files = [name for name in names if _add_file(archive, name)]
        dumped = []
        for table, model in models.items():
            with archive.open(table_member(table), "w", force_zip64=True) as lines:
                dumped.append(tables.dump(model, lines))
        missing = sorted(set(names) - set(files))
        manifest = Manifest(version("wasteledger"), made, migrations, dumped, files, missing)
        manifest.write(archive)
    return manifest


def _add_file(archive: zipfile.ZipFile, name: str) -> bool:
    try:
        stored = default_storage.open(name)
    except FileNotFoundError:
        return False
    with stored, archive.open(file_member(name), "w", force_zip64=True) as member:
        copyfileobj(stored, member)
    return True
