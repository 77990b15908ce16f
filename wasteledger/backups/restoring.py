"""Puts a backup in place: all of it in one transaction, or none."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.exceptions import SuspiciousFileOperation, ValidationError
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import Error, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from wasteledger.backups import tables
from wasteledger.backups.manifest import (
    BackupError,
    Manifest,
    Migration,
    file_member,
    table_member,
    too_new,
)
from wasteledger.storage import flush_to_disk

_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError),
    *(KeyError, TypeError, ValueError, ValidationError, SuspiciousFileOperation),
)


def restore(path: Path, *, replace: bool) -> Manifest:
    """Leaves the database as the backup's release had it, for the caller to migrate."""
    with _explained(path), zipfile.ZipFile(path) as archive, ExitStack() as undo:
        manifest = Manifest.read(archive)
        if set(manifest.migrations) - set(MigrationLoader(None).graph.nodes):
            raise too_new(manifest.release)
        # SQLite changes its tables inside a transaction only if the checks were off before it.
        with connection.constraint_checks_disabled(), transaction.atomic():
            if not replace and _holds_work():
                raise BackupError(
                    "This installation already has users or inventories. Restore into an empty "
                    "one, or add --replace to delete them all."
                )
            _drop_tables()
            _create_tables(manifest.migrations)
            _fill_tables(archive, manifest)
            for name in manifest.files:
                _put_file(archive, name, undo)
            # Before the commit: one that seems to fail may yet have happened, and needs its files.
            undo.pop_all()
    return manifest


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, OSError, Error) as error:
        cause = " ".join(str(error).split())[:300]
        if isinstance(error, Error):
            why = f"The database did not take {path} ({cause})."
        elif isinstance(error, OSError):
            why = f"{error.filename or path}: {error.strerror or cause}."
        else:
            why = f"{path} is damaged, or is not a backup ({cause}). Try another copy."
        raise BackupError(f"{why} Nothing was changed.") from error


def _holds_work() -> bool:
    """`serve` makes an organisation and a demo before anyone can sign in. Those are not work."""
    present = connection.introspection.table_names()
    with connection.cursor() as cursor:
        for table, which in ("accounts_user", ""), ("inventory_inventory", "WHERE NOT is_demo"):
            if table in present:
                cursor.execute(f"SELECT 1 FROM {table} {which} LIMIT 1")
                if cursor.fetchone():
                    return True
    return False


def _drop_tables() -> None:
    """Ours only, with those that a later release has added."""
    loader = MigrationLoader(connection)
    apps = {"django", "wasteledger", *(app for app, _ in loader.applied_migrations)}
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            if table.startswith(tuple(f"{app}_" for app in apps)):
                cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")


def _create_tables(migrations: list[Migration]) -> None:
    executor = MigrationExecutor(connection)
    every = executor.migration_plan(executor.loader.graph.leaf_nodes())
    plan = [step for step in every if (step[0].app_label, step[0].name) in migrations]
    executor.migrate(list(migrations), plan)


def _fill_tables(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    models = tables.models_at(manifest.migrations)
    if lacking := models.keys() - {table.name for table in manifest.tables}:
        raise ValueError(f"it lacks the table {min(lacking)}")
    # A migration may have put rows in, which the backup has too.
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), list(models)))
    if connection.vendor == "postgresql":
        # Adding a foreign key has made it immediate for the rest of this transaction.
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
    for table in manifest.tables:
        with archive.open(table_member(table.name)) as lines:
            if (rows := tables.load(models[table.name], table.columns, lines)) != table.rows:
                raise ValueError(f"{table.name} has {rows:,} of its {table.rows:,} rows")
    connection.check_constraints(list(models))
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _put_file(archive: zipfile.ZipFile, name: str, undo: ExitStack) -> None:
    """Names are random and files never change, so one that is already here is the same file."""
    path = Path(default_storage.path(name))
    draft = Path(settings.MEDIA_ROOT) / ".restoring"
    path.parent.mkdir(parents=True, exist_ok=True)
    undo.callback(draft.unlink, missing_ok=True)
    draft.touch(settings.FILE_UPLOAD_PERMISSIONS)
    with archive.open(file_member(name)) as member, draft.open("wb") as file:
        shutil.copyfileobj(member, file)
    flush_to_disk(draft)
    if not path.exists():
        undo.callback(path.unlink, missing_ok=True)
    draft.replace(path)
    flush_to_disk(path.parent)
