"""Adds up stored rows by groups of sources, so that after an edit only one group is read again."""

from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache
from itertools import groupby
from typing import Any, TypeVar

from django.db.models import Count, F, Max, QuerySet, Sum

from inventory.models import Inventory, Published, ResultBlock

Row = TypeVar("Row", Published, ResultBlock)
T = TypeVar("T")

GROUP = 100


def subtotals(
    inventory: Inventory,
    what: Hashable,
    rows: QuerySet[Row],
    version: str,
    add_up: Callable[[Iterable[Row]], T],
) -> list[T]:
    """`add_up` of each group. They are kept under `what`, so the caller must not change them.

    The field `version` is higher in a row than in any that it has replaced.
    """
    grouped = rows.annotate(group=F("source_id") / GROUP)
    versions = grouped.values_list("group").annotate(Count("pk"), Sum(version), Max(version))
    stamps = {group: stamp for group, *stamp in versions.order_by("group")}
    kept = _kept(inventory.pk, inventory.created, what)
    known = {group: each for group, each in kept.copy().items() if each[0] == stamps.get(group)}
    if outdated := stamps.keys() - known.keys():
        span = min(outdated) * GROUP, (max(outdated) + 1) * GROUP - 1
        unread = grouped.filter(source__id__range=span, group__in=outdated).order_by("source_id")
        for group, each in groupby(unread.iterator(GROUP), lambda row: row.source_id // GROUP):
            # Stamped by what was read, which a worker may have changed since it was counted.
            members = list(each)
            read = [getattr(row, version) for row in members]
            known[group] = kept[group] = [len(read), sum(read), max(read)], add_up(members)
    return [known[group][1] for group in sorted(known)]


@lru_cache(maxsize=32)
def _kept(*what: Hashable) -> dict[int, tuple[list[int], Any]]:
    return {}
