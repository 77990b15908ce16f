"""Reads the stored results: as the long table, and as totals."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.db.models import ExpressionWrapper, F, JSONField, QuerySet

from inventory.analysis.results import NO_ROW, ResultRow, SourceResult
from inventory.analysis.substance_totals import Emissions, EmissionSum
from inventory.kinds.landfill import LANDFILL
from inventory.kinds.registry import KINDS
from inventory.models import Inventory, ResultBlock
from inventory.services.results.link_checks import broken_links
from inventory.services.store import result_blocks
from inventory.services.store.subtotal_cache import subtotals
from inventory.sheets.categories import Regime


@dataclass(frozen=True)
class ResultFilter:
    category: str | None = None
    site: str | None = None
    year: int | None = None
    substance: str | None = None


def blocks_of(inventory: Inventory) -> QuerySet[ResultBlock]:
    found = ResultBlock.objects.filter(source__inventory=inventory, source__deleted=False)
    return found.select_related("source").order_by("source_id")


def result_rows(
    inventory: Inventory, wanted: ResultFilter, from_source: int = 0
) -> Iterator[tuple[int, ResultRow]]:
    """Rows with the id of their source, read a few sources at a time."""
    found = blocks_of(inventory).defer("findings")
    if wanted.category is not None:
        found = found.filter(categories__contains=f",{wanted.category},")
    if wanted.site is not None:
        found = found.filter(source__name=wanted.site)
    while some := list(found.filter(source_id__gte=from_source)[:100]):
        for block in some:
            for row in narrowed(result_blocks.unpack(block), wanted).rows(block.source.name):
                yield block.source_id, row
        from_source = some[-1].source_id + 1


def narrowed(result: SourceResult, wanted: ResultFilter) -> SourceResult:
    kept = [
        position
        for position, series in enumerate(result.series)
        if wanted.category in (None, series.category)
        and wanted.substance in (None, series.substance)
    ]
    keys = result.keys[kept]
    if wanted.year is not None:
        keys = np.where(np.array(result.years) == wanted.year, keys, np.uint8(NO_ROW))
    series = tuple(result.series[position] for position in kept)
    return replace(result, series=series, numbers=result.numbers[kept], keys=keys)


def ipcc_blocks(inventory: Inventory) -> QuerySet[ResultBlock]:
    """Return the blocks of the IPCC's categories, without going through the landfills."""
    kinds = [key for key in KINDS if key != LANDFILL.key]
    return blocks_of(inventory).filter(source__kind__in=kinds, categories__contains=",4")


def greenhouse_gas_categories(inventory: Inventory) -> set[str]:
    """Return the categories that have a source of greenhouse gases, not only of air pollutants."""
    packed = ipcc_blocks(inventory).order_by().values_list("series", flat=True).distinct()
    return {
        series.category
        for each in packed
        for series in result_blocks.unpack_series(bytes(each))
        if series.regime is Regime.UNFCCC
    }


def ipcc_results(inventory: Inventory) -> list[SourceResult]:
    return [result_blocks.unpack(block) for block in ipcc_blocks(inventory).defer("findings")]


def stored_emissions(inventory: Inventory) -> Emissions:
    found = blocks_of(inventory).select_related(None).defer("findings")
    # An upgrade replaces blocks at the same revision.
    what = "emissions", frozenset(found.order_by().values_list("engine", flat=True).distinct())
    total = EmissionSum()
    for subtotal in subtotals(inventory, what, found, "revision", _emissions_of):
        total.include(subtotal)
    return total.emissions()


def _emissions_of(found: Iterable[ResultBlock]) -> EmissionSum:
    return EmissionSum(map(result_blocks.unpack, found))


def stored_findings(
    inventory: Inventory, *, problems_only: bool = False
) -> Iterator[tuple[int, Any]]:
    """Yield each finding of the last recompute with the id of its source, its texts as stored.

    `problems_only` passes over the sources that have nothing but notes.
    """
    for source_id, broken in broken_links(inventory, KINDS.values()):
        yield source_id, broken.as_json()
    found = blocks_of(inventory)
    found = found.filter(has_problems=True) if problems_only else found.exclude(findings=[])
    undecoded = ExpressionWrapper(F("findings"), JSONField())
    for source_id, findings in found.values_list("source_id", undecoded):
        for finding in findings:
            yield source_id, finding
