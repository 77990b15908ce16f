"""The sector's totals: sources added up by category and gas, and in CO2-equivalent."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from inventory.analysis.result_sum import ResultSum, WithoutRow, on_years, row_of, values_of
from inventory.analysis.result_sum import listed as listed
from inventory.analysis.results import SourceResult
from inventory.methods.warming import GREENHOUSE_GASES, co2_equivalent, warming_potential
from inventory.sheets.categories import SECTOR, Regime
from inventory.sheets.declaration import Series
from inventory.sheets.entries import KEY_BITS
from inventory.sheets.values import Values, total

CATEGORIES: Mapping[str, str] = {code: category.name for code, category in SECTOR.items()}


@dataclass(frozen=True)
class Totals:
    """Emissions in Gg. A total is missing in a year where any of its parts is."""

    years: range
    by_category_and_gas: dict[tuple[str, str], Values]

    def in_co2_equivalent(self, gwp_set: str, category: str = "", gas: str = "") -> Values | None:
        """Return the total of one category or all, and one gas or all. None with no source."""
        parts = [
            Values(np.asarray(co2_equivalent(values.numbers, potential.value)), values.keys)
            for (its_category, its_gas), values in self.by_category_and_gas.items()
            if category in ("", its_category) and gas in ("", its_gas)
            if (potential := warming_potential(its_gas, gwp_set))
        ]
        return total(parts) if parts else None


def counts_in_total(series: Series) -> bool:
    """Return whether a series is part of the sector's total. Memo items are not."""
    is_gas = series.is_emission and series.substance in GREENHOUSE_GASES
    return is_gas and series.regime is Regime.UNFCCC


def totals_of(results: Iterable[SourceResult], years: range) -> Totals:
    return _added(results, years, WithoutRow())


def _added(results: Iterable[SourceResult], years: range, without_row: WithoutRow) -> Totals:
    sums = ResultSum(results).by_series(counts_in_total, years, without_row)
    return Totals(years, {(each.category, each.substance): sums[each] for each in sorted(sums)})


class KnownParts:
    """What the complete sources add up to where a total is missing. It is never a total."""

    def __init__(self, results: Sequence[SourceResult], totals: Totals, gwp_set: str) -> None:
        self._results, self._totals, self._gwp_set = results, totals, gwp_set

    @cached_property
    def _without_the_missing(self) -> Totals:
        results = (
            replace(each, numbers=np.where(np.isfinite(each.numbers), each.numbers, 0))
            for each in self._results
        )
        return _added(results, self._totals.years, WithoutRow(after=KEY_BITS["NE"]))

    def of(self, category: str = "", gas: str = "") -> list[float | None]:
        """Return Gg CO2-eq by year. None where the total is whole, or no part of it is known."""
        whole = self._totals.in_co2_equivalent(self._gwp_set, category, gas)
        if whole is None or None not in (amounts := listed(whole)):
            return [None] * len(self._totals.years)
        known = self._without_the_missing.in_co2_equivalent(self._gwp_set, category, gas)
        assert known is not None
        return [
            part if amount is None and part else None
            for amount, part in zip(amounts, known.numbers[0].tolist(), strict=True)
        ]


def over_years(result: SourceResult, position: int, years: range) -> Values:
    """Return one series of one source, as it counts in the totals of `years`."""
    return on_years(row_of(values_of(result), position), result.years, years, WithoutRow())
