"""The sector's totals: sources added up by category and gas, and in CO2-equivalent."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from inventory.analysis.results import NO_ROW, SourceResult
from inventory.methods.warming import GREENHOUSE_GASES, co2_equivalent, warming_potential
from inventory.sheets.entries import key_bits, key_text
from inventory.sheets.values import Values, total

CATEGORIES = {
    "4A": "Solid waste disposal",
    "4B": "Biological treatment",
    "4C1": "Incineration",
    "4C2": "Open burning",
    "4D1": "Domestic wastewater",
    "4D2": "Industrial wastewater",
    "4E": "Other",
}


@dataclass(frozen=True)
class Totals:
    """Emissions in Gg. A total is missing in a year where any of its parts is."""

    years: range
    by_category_and_gas: dict[tuple[str, str], Values]

    def in_co2_equivalent(self, gwp_set: str, category: str = "", gas: str = "") -> Values | None:
        """Of one category or all, and of one gas or all. None where there is no such source."""
        parts = [
            Values(np.asarray(co2_equivalent(values.numbers, potential.value)), values.keys)
            for (its_category, its_gas), values in self.by_category_and_gas.items()
            if category in ("", its_category) and gas in ("", its_gas)
            if (potential := warming_potential(its_gas, gwp_set))
        ]
        return total(parts) if parts else None


def totals_of(results: Iterable[SourceResult], years: range) -> Totals:
    parts: dict[tuple[str, str], list[Values]] = defaultdict(list)
    for result in results:
        for position, series in enumerate(result.series):
            counts = series.category in CATEGORIES and series.measure == "emitted"
            if counts and not series.stream and series.substance in GREENHOUSE_GASES:
                parts[series.category, series.substance].append(over_years(result, position, years))
    return Totals(years, {key: total(parts[key]) for key in sorted(parts)})


def over_years(result: SourceResult, position: int, years: range, absent: str = "NO") -> Values:
    """One series on other years, `absent` where it has no row. Before it begins, none occur."""
    numbers = np.zeros((1, len(years)))
    keys = np.full(numbers.shape, key_bits("NO"), np.uint8)
    for column, year in enumerate(years):
        if year >= result.years.stop:
            numbers[0, column], keys[0, column] = np.nan, 0
        elif year in result.years:
            at = position, year - result.years.start
            row = result.numbers[at], result.keys[at]
            numbers[0, column], keys[0, column] = (0, key_bits(absent)) if row[1] == NO_ROW else row
    return Values(numbers, keys)


def listed(values: Values) -> list[float | str | None]:
    """Year by year: a number, notation keys, or None where it is missing."""
    numbers = values.numbers[0].tolist()
    keys = [0] * len(numbers) if values.keys is None else values.keys[0].tolist()
    return [
        key_text(bits) if bits else number if np.isfinite(number) else None
        for number, bits in zip(numbers, keys, strict=True)
    ]
