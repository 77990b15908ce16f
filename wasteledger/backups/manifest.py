"""What a backup says of itself."""

import json
import zipfile
from dataclasses import asdict, dataclass

FORMAT = "wasteledger-backup"
# Since version 2, a text in a table can be a message with slots.
VERSION = 2
MANIFEST = "manifest.json"

# An application's label and a migration's name.
Migration = tuple[str, str]


class BackupError(Exception):
    """Why a backup cannot be made or restored, and what to do."""


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[str]
    rows: int


@dataclass(frozen=True)
class Manifest:
    release: str
    made: str
    migrations: list[Migration]
    tables: list[Table]
    files: list[str]
    # Named in the database, but gone from the data folder before the backup was made.
    missing_files: list[str]

    def __str__(self) -> str:
        return f"{sum(table.rows for table in self.tables):,} rows and {len(self.files):,} files"

    def write(self, archive: zipfile.ZipFile) -> None:
        content = {"format": FORMAT, "version": VERSION, **asdict(self)}
        archive.writestr(MANIFEST, json.dumps(content, indent=1))

    @classmethod
    def read(cls, archive: zipfile.ZipFile) -> "Manifest":
        content = json.loads(archive.read(MANIFEST)) if MANIFEST in archive.namelist() else {}
        if not isinstance(content, dict) or content.get("format") != FORMAT:
            raise BackupError(
                "This file was not made by `wasteledger backup`. "
                "An inventory's archive is imported in the browser instead."
            )
        if content["version"] > VERSION:
            raise too_new(content["release"])
        return cls(
            content["release"],
            content["made"],
            [(app, name) for app, name in content["migrations"]],
            [Table(**table) for table in content["tables"]],
            content["files"],
            content["missing_files"],
        )


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"


def too_new(release: str) -> BackupError:
    return BackupError(
        f"This backup is from a later Wasteledger ({release}). Upgrade, and then restore it."
    )
