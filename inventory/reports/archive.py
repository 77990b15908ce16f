"""The whole inventory as one zip, which another installation restores."""

import io
import shutil
from collections.abc import Iterator
from datetime import datetime
from importlib.metadata import version
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from inventory.models import Inventory
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.services.editing.draft import settings_of
from inventory.services.importing.archive_format import (
    FORMAT,
    MANIFEST,
    SOURCES,
    TABLES,
    VERSION,
    ArchivedTable,
    Manifest,
)
from inventory.services.store import values
from inventory.services.store.json_lines import source_as_json, write_lines
from inventory.text import _, to_stored, translate


def build(request: ReportRequest) -> File:
    inventory = request.inventory
    content = _packed(inventory)
    if not Inventory.objects.filter(pk=inventory.pk, revision=inventory.revision).exists():
        # Someone wrote meanwhile. Only then are writers held off.
        with transaction.atomic():
            content = _packed(values.lock(inventory.pk))
    return File(file_name(translate(_("{name} archive", name=inventory.name)), "zip"), content)


def _packed(inventory: Inventory) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as package:
        manifest: Manifest = {
            "format": FORMAT,
            "version": VERSION,
            "software": version("wasteledger"),
            "written": timezone.now().isoformat(),
            "settings": settings_of(inventory),
            "rows": {SOURCES: inventory.sources.count()}
            | {table.name: table.rows(inventory).count() for table in TABLES},
        }
        write_lines(package, MANIFEST, [manifest])
        write_lines(package, f"{SOURCES}.jsonl", _sources(inventory))
        written = {SOURCES: set(inventory.sources.values_list("pk", flat=True))}
        for table in TABLES:
            written[table.name] = set(table.rows(inventory).values_list("pk", flat=True))
            write_lines(package, f"{table.name}.jsonl", _records(inventory, table, written))
            if table.has_file:
                _add_files(package, inventory, table)
    return content.getvalue()


def _sources(inventory: Inventory) -> Iterator[dict[str, object]]:
    for sources in values.chunks(inventory.sources.order_by("id")):
        for source, data in zip(sources, values.load(sources), strict=True):
            yield {**source_as_json(data), "deleted": source.deleted}


def _records(
    inventory: Inventory, table: ArchivedTable, written: dict[str, set[int]]
) -> Iterator[dict[str, object]]:
    text_fields = table.text_fields
    for row in table.rows(inventory).values("id", *table.fields, *table.links).iterator(200):
        times = {name: at.isoformat() for name, at in row.items() if isinstance(at, datetime)}
        left_out = {name: None for name, to in table.links.items() if row[name] not in written[to]}
        texts = {name: to_stored(row[name]) for name in text_fields}
        yield row | times | left_out | texts


def _add_files(package: ZipFile, inventory: Inventory, table: ArchivedTable) -> None:
    for pk, name in table.rows(inventory).values_list("pk", "file"):
        # Not compressed again: most are zips already.
        member = ZipInfo(f"{table.name}/{pk}")
        with (
            default_storage.open(name) as file,
            package.open(member, "w", force_zip64=True) as copy,
        ):
            shutil.copyfileobj(file, copy)


ARCHIVE = Export(
    _("Archive"),
    _(
        "The whole inventory with its history, comments, approvals, submissions and imported "
        "files. Import it into an empty inventory, here or in another installation."
    ),
    [],
    build,
    submitted="never",
)
