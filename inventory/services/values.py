"""Moves entries between the database and memory, in bulk."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeVar

from django.db import connection, transaction

from inventory.models import Inventory, Source, Value
from inventory.sheets.entries import Address, Entry, SourceData

T = TypeVar("T")

_TABLE = Value._meta.db_table
_COLUMNS = f"source_id, quantity, year, {', '.join(Entry._fields)}"


def chunks(items: Iterable[T], size: int = 500) -> Iterator[list[T]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def load(sources: Iterable[Source], keys: Collection[str] | None = None) -> list[SourceData]:
    """With `keys`, only the entries of those quantities."""
    loaded = {s.pk: SourceData(s.kind, s.name, id=s.pk) for s in sources}
    for ids in chunks(loaded):
        rows = Value.objects.filter(source_id__in=ids)
        rows = rows if keys is None else rows.filter(quantity__in=keys)
        for source, quantity, year, *entry in rows.values_list(
            "source_id", "quantity", "year", *Entry._fields
        ):
            loaded[source].entries[quantity, year or None] = Entry(*entry)
    return list(loaded.values())


def lock(inventory_id: int) -> Inventory:
    """Hold off every other write to an inventory until the transaction ends."""
    return Inventory.objects.select_for_update(no_key=True).get(pk=inventory_id)


def snapshot(inventory_id: int) -> tuple[Inventory, list[SourceData]]:
    """An inventory and all its sources, as they stand at one revision."""
    inventory = Inventory.objects.get(pk=inventory_id)
    sources = load(inventory.live_sources.order_by("id"))
    if Inventory.objects.filter(pk=inventory_id, revision=inventory.revision).exists():
        return inventory, sources
    with transaction.atomic():
        inventory = lock(inventory_id)
        return inventory, load(inventory.live_sources.order_by("id"))


def store(
    removed: Sequence[tuple[int, Address]], added: Sequence[tuple[int, Address, Entry]]
) -> None:
    """Plain SQL, because building a model for each cell is most of a large import's time."""
    rows: list[tuple[Any, ...]] = [
        (source, quantity, year or Value.STANDING, *entry)
        for source, (quantity, year), entry in added
    ]
    with connection.cursor() as cursor:
        if removed:
            cursor.executemany(
                f"DELETE FROM {_TABLE} WHERE source_id = %s AND quantity = %s AND year = %s",
                [
                    (source, quantity, year or Value.STANDING)
                    for source, (quantity, year) in removed
                ],
            )
        if rows and connection.vendor == "postgresql":
            with cursor.copy(f"COPY {_TABLE} ({_COLUMNS}) FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        elif rows:
            marks = ", ".join(["%s"] * len(rows[0]))
            cursor.executemany(f"INSERT INTO {_TABLE} ({_COLUMNS}) VALUES ({marks})", rows)
