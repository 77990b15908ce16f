"""Fill an empty installation from a backup."""

import argparse
from pathlib import Path

from wasteledger import startup
from wasteledger.backups.manifest import BackupError
from wasteledger.commands.backup import tell_of_missing_files
from wasteledger.startup import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--replace",
        action="store_true",
        help="delete the users and inventories that are here; stop `serve` and `worker` first",
    )


def run(args: argparse.Namespace) -> int:
    startup.set_up_django()

    from wasteledger.backups.restoring import restore

    try:
        with startup.migration_lock():
            manifest = restore(args.file, replace=args.replace)
    except BackupError as error:
        raise CommandError(str(error)) from error
    startup.migrate()
    print(f"Restored {manifest}, as they were at {manifest.made}.")
    tell_of_missing_files(manifest)
    return 0
