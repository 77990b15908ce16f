"""What a subcommand does before its own work. Django is imported only when it is asked for."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager


class CommandError(Exception):
    """Ends the command with this one message and exit status 2."""


DEFAULT_PORT = 8000
MIGRATION_LOCK = 0x57415354  # Any number that all our processes agree on.


def set_up_django() -> None:
    """Load the settings, and check that the database answers."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError, connection

    os.environ["DJANGO_SETTINGS_MODULE"] = "wasteledger.settings"
    try:
        django.setup()
        connection.ensure_connection()
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from error
    except OperationalError as error:
        reason = str(error).partition("\n")[0]
        raise CommandError(f"The database does not answer; check DATABASE_URL. {reason}") from error


def migrate() -> None:
    from django.core.management import call_command

    with migration_lock():
        if _migrations_are_due():
            call_command("migrate", interactive=False, verbosity=0)


def wait_for_migrations() -> None:
    """For a worker that starts beside the web process, which is the one that migrates."""
    if _migrations_are_due():
        print("Waiting for `wasteledger serve` to bring the database up to date.", flush=True)
        while _migrations_are_due():
            time.sleep(1)


def site_url(host: str = "127.0.0.1", port: int = DEFAULT_PORT) -> str:
    """How the links that a command prints begin."""
    from django.conf import settings

    return settings.PUBLIC_URL or f"http://{host}:{port}"


def _migrations_are_due() -> bool:
    from django.db import connection
    from django.db.migrations.executor import MigrationExecutor

    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@contextmanager
def migration_lock() -> Iterator[None]:
    """One process migrates at a time. Either lock ends with the process that holds it."""
    from django.conf import settings
    from django.db import connection

    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            connection.close()
    else:
        # An empty SQLite file is a file lock that works on every operating system.
        with closing(sqlite3.connect(settings.DATA_DIR / "migrate.lock", timeout=600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
