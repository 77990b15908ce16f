"""Save the whole installation in one file, while it runs."""

import argparse
import sys
from pathlib import Path

from wasteledger import startup
from wasteledger.backups.manifest import BackupError, Manifest
from wasteledger.startup import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")


def run(args: argparse.Namespace) -> int:
    # It does not migrate, so a new release can save the database as the old one left it.
    startup.set_up_django()

    from wasteledger.backups.saving import back_up

    try:
        manifest = back_up(args.file)
    except BackupError as error:
        raise CommandError(str(error)) from error
    print(f"Saved {manifest} in {args.file}.")
    tell_of_missing_files(manifest)
    return 1 if manifest.missing_files else 0


def tell_of_missing_files(manifest: Manifest) -> None:
    if missing := manifest.missing_files:
        print(
            f"wasteledger: The backup lacks {len(missing):,} of the stored files, such as "
            f"media/{missing[0]}: the data folder did not have them when it was made.",
            file=sys.stderr,
        )
