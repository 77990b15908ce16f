"""The change log in users' terms: for an inventory, a source or a cell."""

from collections.abc import Iterator, Sequence
from itertools import islice

from django.db.models import Count, Min, OuterRef, QuerySet, Subquery

from inventory.grid.cells import Json
from inventory.kinds.registry import KINDS
from inventory.models import Change, ChangeSet, Inventory, Source
from inventory.services.common.page_urls import source_url
from inventory.services.common.paging import Page, paged
from inventory.services.editing.change_text import cell_change
from inventory.services.editing.undo import CellChange, cells_of
from inventory.services.store import values
from inventory.sheets.declaration import Declaration, Setup
from inventory.sheets.entries import Address

CELLS_PREVIEWED = 3
CELLS_A_PAGE = 200


def history(
    inventory: Inventory, number: int, source: Source | None = None, cell: Address | None = None
) -> Page[Json]:
    """Change sets, the latest first, each with its first few cells."""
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
        item = heading(change_set) | {"cells": [], "more_cells": False}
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


def heading(change_set: ChangeSet) -> Json:
    upload = change_set.upload
    return {
        "id": change_set.pk,
        "at": change_set.at,
        "author": change_set.author,
        "summary": change_set.summary,
        "reason": change_set.reason,
        "upload": upload and {"id": upload.pk, "filename": upload.filename},
        "reverts": change_set.reverts_id,
    }


def changed_cells(inventory: Inventory, change_set: ChangeSet, number: int) -> Page[Json]:
    changes = change_set.changes.select_related("source").order_by("id").iterator(200)
    cells = ((change.source, cell) for change in changes for cell in cells_of(change))
    page = paged(cells, number, CELLS_A_PAGE)
    declarations = _declarations(inventory, [source for source, _ in page.items])
    items = [_cell(inventory, source, cell, declarations) for source, cell in page.items]
    return Page(items, number, page.more)


def _declarations(inventory: Inventory, sources: Sequence[Source | None]) -> dict[int, Declaration]:
    return {
        data.id or 0: KINDS[data.kind].declaration(Setup.of(inventory.context, data.entries))
        for data in values.load(filter(None, sources))
    }


def _cell(
    inventory: Inventory,
    source: Source | None,
    cell: CellChange,
    declarations: dict[int, Declaration],
) -> Json:
    if source is None:
        return {"source": None, "source_name": "", "url": ""} | cell_change(None, *cell)
    url = "" if source.deleted else source_url(inventory, source.pk, *cell.address)
    place = {"source": source.pk, "source_name": source.name, "url": url}
    return place | cell_change(declarations[source.pk], *cell)


def deleted_sources(inventory: Inventory, number: int) -> Page[Json]:
    """The latest first, each with the last change set that touched it."""
    last = Change.objects.filter(source=OuterRef("pk")).order_by("-id").values("change_set")[:1]
    deleted = inventory.sources.filter(deleted=True).annotate(last=Subquery(last))
    page = paged(deleted.order_by("-last", "id"), number)
    change_sets = inventory.change_sets.select_related("upload").defer("upload__preview")
    headings = {s.pk: heading(s) for s in change_sets.filter(pk__in=[s.last for s in page.items])}
    items = [
        {"id": s.pk, "kind": s.kind, "name": s.name, "change_set": headings.get(s.last)}
        for s in page.items
    ]
    return Page(items, number, page.more)
