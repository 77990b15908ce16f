"""The change log in users' terms: for an inventory, a source or a cell."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import islice
from typing import TypedDict

from django.db.models import Count, Min, OuterRef, QuerySet, Subquery

from inventory.models import Change, ChangeSet, Inventory, Source
from inventory.services.common.page_urls import source_url
from inventory.services.common.paging import Page, paged
from inventory.services.editing.change_text import ChangeText, cell_change
from inventory.services.editing.undo import CellChange, cells_of
from inventory.services.store.loader import SourceLoader
from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import Address

CELLS_PREVIEWED = 3
CELLS_A_PAGE = 200


class ImportedFile(TypedDict):
    id: int
    filename: str


class ChangeSetHeading(TypedDict):
    id: int
    at: datetime
    author: str
    summary: str
    reason: str
    upload: ImportedFile | None
    # The change set that it undid.
    reverts: int | None


class ChangedCell(ChangeText):
    # None for a setting of the inventory.
    source: int | None
    source_name: str
    url: str


class HistoryItem(ChangeSetHeading):
    cells: list[ChangedCell]
    more_cells: bool


class DeletedSource(TypedDict):
    id: int
    kind: str
    name: str
    change_set: ChangeSetHeading | None


def history(
    inventory: Inventory, number: int, source: Source | None = None, cell: Address | None = None
) -> Page[HistoryItem]:
    """List change sets, the latest first, each with its first few cells."""
    change_sets = inventory.change_sets.select_related("upload").defer("upload__preview")
    changes = Change.objects.select_related("source")
    if source is None:
        page = paged(change_sets, number)
        sizes = changes.filter(change_set__in=page.items).values("change_set")
        counts = dict(sizes.annotate(n=Count("id")).values_list(Min("id"), "n"))
        firsts = {change.change_set_id: change for change in changes.filter(pk__in=counts)}
    else:
        own = changes.filter(source=source).order_by("-id")
        found = paged(own if cell is None else _touching(own, cell), number)
        firsts, counts = {change.change_set_id: change for change in found.items}, {}
        page = Page(list(change_sets.filter(pk__in=firsts)), number, found.more)
    declarations = _declarations(inventory, [change.source for change in firsts.values()])
    items = []
    for change_set in page.items:
        item: HistoryItem = {**heading(change_set), "cells": [], "more_cells": False}
        if change := firsts.get(change_set.pk):
            cells = (each for each in cells_of(change) if cell in (None, each.address))
            some = list(islice(cells, CELLS_PREVIEWED + 1))
            item["more_cells"] = len(some) > CELLS_PREVIEWED or counts.get(change.pk, 1) > 1
            item["cells"] = [
                _cell(inventory, change.source, each, declarations)
                for each in some[:CELLS_PREVIEWED]
            ]
        items.append(item)
    return Page(items, number, page.more)


def _touching(changes: QuerySet[Change], cell: Address) -> Iterator[Change]:
    for change in changes.iterator(50):
        if any((quantity, year) == cell for quantity, year, *_ in change.cells):
            yield change


def heading(change_set: ChangeSet) -> ChangeSetHeading:
    upload = change_set.upload
    return {
        "id": change_set.pk,
        "at": change_set.at,
        "author": change_set.author,
        "summary": change_set.summary,
        "reason": change_set.reason,
        "upload": {"id": upload.pk, "filename": upload.filename} if upload else None,
        "reverts": change_set.reverts_id,
    }


def changed_cells(inventory: Inventory, change_set: ChangeSet, number: int) -> Page[ChangedCell]:
    changes = change_set.changes.select_related("source").order_by("id").iterator(200)
    cells = ((change.source, cell) for change in changes for cell in cells_of(change))
    page = paged(cells, number, CELLS_A_PAGE)
    declarations = _declarations(inventory, [source for source, _ in page.items])
    items = [_cell(inventory, source, cell, declarations) for source, cell in page.items]
    return Page(items, number, page.more)


def _declarations(inventory: Inventory, sources: Sequence[Source | None]) -> dict[int, Declaration]:
    return SourceLoader(inventory).declarations(filter(None, sources))


def _cell(
    inventory: Inventory,
    source: Source | None,
    cell: CellChange,
    declarations: dict[int, Declaration],
) -> ChangedCell:
    if source is None:
        return {"source": None, "source_name": "", "url": "", **cell_change(None, *cell)}
    url = "" if source.deleted else source_url(inventory, source.pk, *cell.address)
    change = cell_change(declarations[source.pk], *cell)
    return {"source": source.pk, "source_name": source.name, "url": url, **change}


def deleted_sources(inventory: Inventory, number: int) -> Page[DeletedSource]:
    """List deleted sources, the latest first, each with the last change set that touched it."""
    last = Change.objects.filter(source=OuterRef("pk")).order_by("-id").values("change_set")[:1]
    deleted = inventory.sources.filter(deleted=True).annotate(last=Subquery(last))
    page = paged(deleted.order_by("-last", "id"), number)
    change_sets = inventory.change_sets.select_related("upload").defer("upload__preview")
    headings = {s.pk: heading(s) for s in change_sets.filter(pk__in=[s.last for s in page.items])}
    items: list[DeletedSource] = [
        {"id": s.pk, "kind": s.kind, "name": s.name, "change_set": headings.get(s.last)}
        for s in page.items
    ]
    return Page(items, number, page.more)
