"""Restores an uploaded archive into an empty inventory: all of it, or nothing."""

import io
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import DataError, IntegrityError, transaction

from accounts.models import User
from inventory.analysis.substance_totals import emissions_from_json
from inventory.kinds.registry import KINDS
from inventory.models import Change, ChangeSet, Inventory, Source, Submission, Upload, YearStep
from inventory.models.fields import TranslatableTextField
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import ALL_SETTINGS
from inventory.services.importing.archive_format import (
    FORMAT,
    MANIFEST,
    SOURCES,
    TABLES,
    VERSION,
    ArchivedTable,
    Manifest,
)
from inventory.services.importing.preview import Preview
from inventory.services.results.recompute import request_recompute
from inventory.services.store import values
from inventory.services.store.json_lines import (
    DAMAGE,
    address_from,
    entry_from,
    read_lines,
    source_from_json,
)
from inventory.services.submissions.snapshot import Snapshot
from inventory.services.uncertainty.choices import choices_of
from inventory.text import _, from_stored
from inventory.workbooks.files import limits
from inventory.workbooks.reading import UnusableFile

DAMAGED = _(
    "This archive is damaged, so nothing was restored. Download it again from its inventory."
)
_FAULTS = (*DAMAGE, ArithmeticError, StopIteration, ValidationError, IntegrityError, DataError)
_COUNTED = {
    SOURCES: _("Sources, deleted ones too"),
    "change_sets": _("Changes in the history"),
    "uploads": _("Imported files"),
    "comments": _("Comments"),
    "submissions": _("Submissions"),
}


def is_archive(content: bytes) -> bool:
    """Tell an archive by its first member, so that one that was cut short is recognised too."""
    if content.startswith(b"PK\x03\x04") and content[30:].startswith(MANIFEST.encode()):
        return True
    try:
        return MANIFEST in ZipFile(io.BytesIO(content)).namelist()
    except (*DAMAGE, NotImplementedError, OSError):
        return False


def import_archive(upload: Upload, content: bytes, user: User | None, *, apply: bool) -> None:
    """Give the upload a preview of the archive and, with `apply`, restore it."""
    restorer = None
    try:
        package = _opened(content)
        manifest = _manifest(package)
        with transaction.atomic():
            inventory = values.lock(upload.inventory_id)
            status = Upload.Status.APPLIED if apply else Upload.Status.READY
            unfinished = Upload.objects.filter(pk=upload.pk, status=Upload.Status.RUNNING)
            if not unfinished.update(status=status, preview=_preview(manifest)):
                return
            _check_empty(inventory)
            if apply:
                restorer = _Restorer(inventory, package, manifest)
                restorer.run(upload, user)
    except Exception as error:
        for name in restorer.files if restorer else []:
            default_storage.delete(name)
        if isinstance(error, _FAULTS) and not isinstance(error, UnusableFile):
            raise UnusableFile(DAMAGED) from error
        raise


def _opened(content: bytes) -> ZipFile:
    limits.check_upload(len(content))
    package = _plain_zip(content)
    _check_size(len(content), sum(member.file_size for member in package.infolist()))
    if package.testzip():
        raise BadZipFile
    return package


def _plain_zip(content: bytes) -> ZipFile:
    """Open a zip, unless it is encrypted or would unpack without a bound on memory."""
    try:
        package = ZipFile(io.BytesIO(content))
    except (NotImplementedError, OSError):
        raise BadZipFile from None
    methods = (ZIP_STORED, ZIP_DEFLATED)
    if any(m.flag_bits & 0x61 or m.compress_type not in methods for m in package.infolist()):
        raise BadZipFile
    return package


def _check_size(packed: int, unpacked: int) -> None:
    try:
        limits.check_unpacked(packed, unpacked)
    except UnusableFile:
        raise UnusableFile(
            _(
                "This archive unpacks to {size:,} MB. The limit is {limit} MB, and {ratio} times "
                "its own size. Move so large an inventory with the commands backup and restore.",
                size=unpacked // limits.MEGABYTE,
                limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
                ratio=limits.PACKING_RATIO,
            )
        ) from None


def _manifest(package: ZipFile) -> Manifest:
    manifest: Manifest = next(read_lines(package, MANIFEST))
    if manifest["format"] != FORMAT or manifest["version"] < 1:
        raise ValueError(manifest["format"])
    if manifest["version"] > VERSION:
        raise UnusableFile(
            _(
                "This archive was written by a newer Wasteledger (archive format {version}). "
                "Upgrade this installation first.",
                version=int(manifest["version"]),
            )
        )
    return manifest


def _preview(manifest: Manifest) -> Preview:
    settings = manifest["settings"]
    facts = {_("Inventory"): settings["name"], _("Written"): manifest["written"][:10]}
    facts |= {label: f"{manifest['rows'][name]:,}" for name, label in _COUNTED.items()}
    return {
        "archive": True,
        "format": _("Wasteledger archive"),
        "summary": [{"label": label, "value": value} for label, value in facts.items()],
        "findings": [],
        "reconciliation": [],
    }


def _check_empty(inventory: Inventory) -> None:
    if any(rows.exists() for rows in (inventory.sources, inventory.year_steps, inventory.threads)):
        raise Refusal(
            _(
                "An archive is restored into an empty inventory, and this one has been worked on. "
                "Create a new inventory, and import the archive there."
            )
        )


class _Restorer:
    def __init__(self, inventory: Inventory, package: ZipFile, manifest: Manifest) -> None:
        self.inventory, self.package, self.manifest = inventory, package, manifest
        # For each table, from the archive's ids to ours. No id of the archive is ever stored.
        self.ids: dict[str, dict[int, int]] = {}
        self.files: list[str] = []

    def run(self, upload: Upload, user: User | None) -> None:
        inventory = self.inventory
        for name, value in self.manifest["settings"].items():
            if name in ALL_SETTINGS and name != "name":
                setattr(inventory, name, value)
        inventory.clean_fields()
        choices_of(inventory)  # Raises if they cannot be read.
        self._sources()
        for table in TABLES:
            self._table(table)
        if {name: len(ids) for name, ids in self.ids.items()} != self.manifest["rows"]:
            raise ValueError("Rows are missing")
        if self.ids[SOURCES] and not inventory.years and inventory.live_sources.exists():
            raise ValueError("Sources need years")
        inventory.revision += 1
        inventory.save()
        inventory.change_sets.create(
            revision=inventory.revision,
            user=user,
            author=user.email if user else "",
            summary=_("Restored the inventory from {file}", file=upload.filename),
            upload=upload,
        )
        request_recompute(inventory)

    def _sources(self) -> None:
        ids = self.ids[SOURCES] = {}
        for records in values.chunks(read_lines(self.package, f"{SOURCES}.jsonl")):
            data = [source_from_json(record) for record in records]
            if unknown := {source.kind for source in data} - KINDS.keys():
                raise UnusableFile(
                    _(
                        "This archive was written by a newer Wasteledger (it has sources of the "
                        'kind "{kind}"). Upgrade this installation first.',
                        kind=min(unknown)[:40],
                    )
                )
            rows = [
                Source(inventory=self.inventory, kind=s.kind, name=s.name, deleted=r["deleted"])
                for s, r in zip(data, records, strict=True)
            ]
            for row in rows:
                row.clean_fields(["inventory"])
            Source.objects.bulk_create(rows)
            pairs = list(zip(data, rows, strict=True))
            ids.update((source.id or 0, row.pk) for source, row in pairs)
            values.store([], [(row.pk, *cell) for s, row in pairs for cell in s.entries.items()])

    def _table(self, table: ArchivedTable) -> None:
        ids = self.ids[table.name] = {}
        # A row that can point to an earlier one of its own table needs that one's id first.
        size = 1 if table.name in table.links.values() else 200
        for records in values.chunks(read_lines(self.package, f"{table.name}.jsonl"), size):
            rows = [self._row(table, record) for record in records]
            table.model._default_manager.bulk_create(rows)
            for record, row in zip(records, rows, strict=True):
                ids[record["id"]] = row.pk
                if isinstance(row, Upload):
                    # Saving stamped it with today.
                    Upload.objects.filter(pk=row.pk).update(created=record["created"])

    def _row(self, table: ArchivedTable, record: Any) -> Any:
        record = record | {name: from_stored(record[name]) for name in table.text_fields}
        row: Any = table.model(**{name: record[name] for name in table.fields})
        for name in table.fields:
            column: Any = table.model._meta.get_field(name)
            if isinstance(column, TranslatableTextField) and not isinstance(record[name], str):
                raise TypeError(name)
            if record[name] not in ("", [], {}):
                setattr(row, name, column.clean(record[name], row))
        if table.owner == "inventory":
            row.inventory = self.inventory
        for name, to in table.links.items():
            setattr(row, f"{name}_id", None if record[name] is None else self.ids[to][record[name]])
        content = self.package.read(f"{table.name}/{record['id']}") if table.has_file else b""
        self._settle(row, content)
        if table.has_file:
            row.file.save("restored", ContentFile(content), save=False)
            self.files.append(row.file.name)
        return row

    def _settle(self, row: object, content: bytes) -> None:
        """Checks what is inside JSON and files, and renumbers what is not a link."""
        match row:
            case Upload():
                row.status = Upload.Status.APPLIED
                row.options, row.preview = dict(row.options), dict(row.preview)
            case ChangeSet():
                self.inventory.revision = row.revision = self.inventory.revision + 1
            case Change():
                for key, year, before, after in row.cells:
                    address_from(key, year)
                    if row.source_id is None and key not in ALL_SETTINGS:
                        raise ValueError(key)
                    for entry in filter(None, (before, after)):
                        entry_from(entry)
            case YearStep():
                emissions_from_json(row.emissions)
            case Submission():
                self._settle_submission(row, content)

    def _settle_submission(self, submission: Submission, content: bytes) -> None:
        package = _plain_zip(content)
        texts = [m for m in package.infolist() if not m.filename.startswith("results/")]
        _check_size(len(content), sum(member.file_size for member in texts))
        archived = Snapshot(submission, package)
        in_file = (record["id"] for record in read_lines(package, "sources.jsonl"))
        here = {str(pk): self.ids[SOURCES][archived.here(pk)] for pk in in_file}
        submission.source_ids, submission.frozen = here, True
        Snapshot(submission, package).check()
