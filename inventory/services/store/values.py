"""Moves entries between the database and memory, in bulk."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from django.db import connection
from django.db.models import Q
from django.shortcuts import get_object_or_404

from inventory.models import Inventory, Source, Value
from inventory.services.store import bulk_insert
from inventory.sheets.entries import Address, Entry, SourceData

T = TypeVar("T")

_TABLE = Value._meta.db_table
_FIELDS = ("source_id", "quantity", "year", *Entry._fields)


def chunks(items: Iterable[T], size: int = 500) -> Iterator[list[T]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def load(sources: Iterable[Source], only: Q | None = None) -> list[SourceData]:
    """Return the sources with their stored rows. To show or calculate them, use `SourceLoader`."""
    loaded = {s.pk: SourceData(s.kind, s.name, id=s.pk) for s in sources}
    for ids in chunks(loaded):
        rows = Value.objects.filter(source_id__in=ids)
        rows = rows if only is None else rows.filter(only)
        for row in rows.values_list(*_FIELDS):
            loaded[row[0]].entries[row[1], row[2] or None] = Entry._make(row[3:])
    return list(loaded.values())


def lock(inventory_id: int) -> Inventory:
    """Hold off every other write to an inventory until the transaction ends."""
    return get_object_or_404(Inventory.objects.select_for_update(no_key=True), pk=inventory_id)


def store(
    removed: Sequence[tuple[int, Address]], added: Sequence[tuple[int, Address, Entry]]
) -> None:
    if removed:
        with connection.cursor() as cursor:
            cursor.executemany(
                f"DELETE FROM {_TABLE} WHERE source_id = %s AND quantity = %s AND year = %s",
                [(source, key, year or Value.STANDING) for source, (key, year) in removed],
            )
    rows = [(source, key, year or Value.STANDING, *entry) for source, (key, year), entry in added]
    bulk_insert.insert(Value, _FIELDS, rows)
