"""Every substance emitted, added up over the sources: what is approved and recalculated."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from inventory.analysis.results import NO_ROW, SourceResult
from inventory.sheets.declaration import Series
from inventory.sheets.entries import key_text
from inventory.sheets.reporting.figures import Amount

# Sums in another order, or on another processor, differ by far less than this.
SAME_WITHIN = 1e-10


class Emission(NamedTuple):
    category: str
    substance: str
    unit: str
    year: int


Emissions: TypeAlias = Mapping[Emission, Amount]


class EmissionSum:
    """Takes one source at a time, so that 10,000 need not be in memory together."""

    def __init__(self, results: Iterable[SourceResult] = ()) -> None:
        # By shape: the sum, the keys met, and whether any source has a number.
        self._sums: dict[tuple[tuple[Series, ...], range], list[Any]] = {}
        for result in results:
            self.add(result)

    def add(self, result: SourceResult) -> None:
        sums = self._sums.setdefault((result.series, result.years), [0.0, np.uint8(0), False])
        counted = result.keys == 0
        sums[0] = sums[0] + np.where(counted, result.numbers, 0.0)
        sums[1] = sums[1] | result.keys
        sums[2] = sums[2] | counted

    def include(self, other: "EmissionSum") -> None:
        for shape, (numbers, keys, counted) in other._sums.items():
            sums = self._sums.get(shape, [0.0, np.uint8(0), False])
            self._sums[shape] = [sums[0] + numbers, sums[1] | keys, sums[2] | counted]

    def emissions(self) -> dict[Emission, Amount]:
        numbers: dict[Emission, float] = {}
        keys: dict[Emission, int] = {}
        for (all_series, years), sums in self._sums.items():
            for series, *rows in zip(all_series, *(each.tolist() for each in sums), strict=True):
                if not series.is_emission:
                    continue
                for year, number, bits, counted in zip(years, *rows, strict=True):
                    at = Emission(series.category, series.substance, series.unit, year)
                    if counted:
                        numbers[at] = numbers.get(at, 0.0) + number
                    elif bits & ~NO_ROW:
                        keys[at] = keys.get(at, 0) | bits
        found: dict[Emission, Amount] = {at: key_text(bits) for at, bits in keys.items()}
        found |= {at: number if math.isfinite(number) else None for at, number in numbers.items()}
        return dict(sorted(found.items()))


def differing(before: Emissions, after: Emissions) -> list[Emission]:
    """An emission that only one side has differs too."""
    return sorted(
        at for at in {*before, *after} if not _same(before.get(at, ""), after.get(at, ""))
    )


def _same(one: Amount, other: Amount) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=SAME_WITHIN)
    return one == other


def emissions_as_json(emissions: Emissions) -> list[list[Any]]:
    return [[*at, amount] for at, amount in emissions.items()]


def emissions_from_json(rows: Iterable[list[Any]]) -> dict[Emission, Amount]:
    return {
        Emission(str(category), str(substance), str(unit), int(year)): (
            amount if amount is None or isinstance(amount, str) else float(amount)
        )
        for category, substance, unit, year, amount in rows
    }
