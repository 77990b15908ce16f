"""Every substance emitted, added up over the sources: what is approved and recalculated."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from inventory.analysis.result_sum import ResultSum, WithoutRow, listed
from inventory.analysis.results import NO_ROW
from inventory.sheets.reporting.figures import Amount

# Sums in another order, or on another processor, differ by far less than this.
SAME_WITHIN = 1e-10


class Emission(NamedTuple):
    category: str
    substance: str
    unit: str
    year: int


Emissions: TypeAlias = Mapping[Emission, Amount]


class EmissionSum(ResultSum):
    """A sum of results, read as the emissions of each year."""

    def emissions(self) -> dict[Emission, Amount]:
        """Return every emission, but for the years in which no source has a row for it."""
        years, left_out = self.years, WithoutRow(NO_ROW, NO_ROW, NO_ROW)
        sums = self.by_series(lambda series: series.is_emission, years, left_out)
        return {
            Emission(series.category, series.substance, series.unit, year): amount
            for series in sorted(sums)
            for year, amount in zip(years, listed(sums[series]), strict=True)
            # `NO_ROW` alone is listed as no keys at all.
            if amount != ""
        }


def differing(before: Emissions, after: Emissions) -> list[Emission]:
    """Return the emissions that differ, including those that only one side has."""
    return sorted(
        at for at in {*before, *after} if not _same(before.get(at, ""), after.get(at, ""))
    )


def _same(one: Amount, other: Amount) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=SAME_WITHIN)
    return one == other


def emissions_as_json(emissions: Emissions) -> list[list[Amount]]:
    return [[*at, amount] for at, amount in emissions.items()]


def emissions_from_json(rows: Iterable[Sequence[Any]]) -> dict[Emission, Amount]:
    return {
        Emission(str(category), str(substance), str(unit), int(year)): (
            amount if amount is None or isinstance(amount, str) else float(amount)
        )
        for category, substance, unit, year, amount in rows
    }
