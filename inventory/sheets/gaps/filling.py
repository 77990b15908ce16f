"""The values that a source's rules give. They depend on nothing but its entries."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from inventory.methods import splicing
from inventory.methods.arrays import Array
from inventory.sheets.entries import FILL, Address, Entries, Entry
from inventory.sheets.gaps.rules import WITH_DRIVER, Rule, fillable, rules_of
from inventory.sheets.parse_number import LARGEST, Refused, shown
from inventory.sheets.quantities import Input, Quantity

# No series runs on through a year in which there was nothing of the kind.
_BREAKS = {"NO", "NA", "IE"}


class Argument(NamedTuple):
    """A number that goes into a fill: a cell of the source, or else what `label` says."""

    number: float
    cell: Address | None = None
    label: str = ""


class Fill(NamedTuple):
    number: float
    rule: Rule
    rule_number: int
    function: Callable[..., Array]
    arguments: Sequence[Argument]
    # The nearest year with data that it rests on.
    anchor: int


_Recipe = tuple[Callable[..., Array], list[Argument], int]


class Fills:
    def __init__(self, entries: Entries, known: Mapping[str, Quantity]) -> None:
        self.entries, self.known, self.rules = entries, known, rules_of(entries)
        self.cells: dict[Address, Fill] = {}
        # Why a rule has left a cell empty that it was meant to fill.
        self.failures: dict[Address, str] = {}
        self._begun: set[str] = set()
        with np.errstate(all="ignore"):
            for key in self.rules:
                self._fill(key)

    def as_typed(self) -> dict[Address, Entry]:
        """The entries with the filled values in place of the rules."""
        kept = {at: entry for at, entry in self.entries.items() if not at[0].startswith(FILL)}
        return kept | {at: Entry(fill.number) for at, fill in self.cells.items()}

    def _fill(self, key: str) -> None:
        if key in self._begun or key not in self.known or not fillable(self.known[key]):
            return
        self._begun.add(key)
        typed = typed_years(self.entries, key)
        for number, rule in self.rules.get(key, {}).items():
            if rule is None:
                continue
            series = _Series(key, typed, rule, self._driver(rule))
            for year in rule.years:
                if year in typed or (key, year) in self.cells:
                    continue
                try:
                    if recipe := series.recipe(year):
                        value = recipe[0](*(argument.number for argument in recipe[1]))
                        # Twelve digits, so that it reads 3.9 and is the same on every machine.
                        value = _within_bounds(self.known[key], float(f"{value:.12g}"))
                        self.cells[key, year] = Fill(value, rule, number, *recipe)
                        self.failures.pop((key, year), None)
                except Refused as refusal:
                    self.failures.setdefault((key, year), str(refusal))

    def _driver(self, rule: Rule) -> dict[int, Argument]:
        if rule.series:
            return {y: Argument(value, label=f"Pasted series, {y}") for y, value in rule.series}
        driver = self.known.get(rule.driver)
        if driver is None:
            return {}
        self._fill(driver.key)
        typed = typed_years(self.entries, driver.key)
        if isinstance(driver, Input) and driver.carried:
            typed = _carried_on(self.entries, driver.key, rule.last_year)
        numbers = numbers_in(typed)
        numbers |= {y: fill.number for (k, y), fill in self.cells.items() if k == driver.key and y}
        return {year: Argument(number, (driver.key, year)) for year, number in numbers.items()}


def typed_years(entries: Entries, key: str) -> dict[int, Entry]:
    return {y: entry for (k, y), entry in entries.items() if k == key and y and entry.has_value}


def numbers_in(typed: Mapping[int, Entry]) -> dict[int, float]:
    return {
        year: entry.number
        for year, entry in sorted(typed.items())
        if entry.number is not None and entry.notation in ("", "C")
    }


def _carried_on(entries: Entries, key: str, until: int) -> dict[int, Entry]:
    stated = [year for each, year in entries if each == key and year]
    last = max([until, *(year for _, year in entries if year)])
    series: dict[int, Entry] = {}
    for year in range(min(stated, default=last + 1), last + 1):
        series[year] = entries[key, year] if (key, year) in entries else series[year - 1]
    return series


def _within_bounds(quantity: Quantity, value: float) -> float:
    low, high = quantity.bounds
    percent = quantity.format == "percent"
    if not abs(value) <= LARGEST:
        raise Refused("the value would be too large to be real")
    for bound, sign, side in ((low, -1, "below"), (high, 1, "above")):
        if bound is not None and sign * (value - bound) > 0:
            # A line that ends on a bound can pass it by a rounding error.
            if math.isclose(value, bound, abs_tol=1e-12):
                return float(bound)
            raise Refused(f"the value would be {side} {shown(bound, percent)}, which cannot be")
    return value


class _Series:
    """One rule on one series. It rests on typed data alone, never on that series' own fills."""

    def __init__(
        self, key: str, typed: Mapping[int, Entry], rule: Rule, driver: Mapping[int, Argument]
    ) -> None:
        self.key, self.rule, self.driver, self.data = key, rule, driver, numbers_in(typed)
        self.breaks = {
            year: entry.notation
            for year, entry in typed.items()
            if _BREAKS.intersection(entry.notation.split(","))
        }

    def recipe(self, year: int) -> _Recipe | None:
        """None where the method is not for such a year; `Refused` where it is, but cannot work."""
        if not self.data:
            raise Refused("the series has no typed number to rest on")
        if self.rule.method in WITH_DRIVER:
            return self._driven(year)
        is_between = min(self.data) < year < max(self.data)
        if self.rule.method == "interpolation":
            return self._interpolated(year) if is_between else None
        return None if is_between else self._extrapolated(year)

    def _datum(self, year: int) -> Argument:
        return Argument(self.data[year], (self.key, year))

    def _nearest(self, year: int, candidates: Sequence[int]) -> list[int]:
        ranked = sorted(candidates, key=lambda each: (abs(each - year), each))
        for at, notation in self.breaks.items():
            if min(year, ranked[0]) < at < max(year, ranked[0]):
                raise Refused(f"{notation} is typed between these years and the data")
        return ranked[: self.rule.basis or None]

    def _interpolated(self, year: int) -> _Recipe:
        before = self._nearest(year, [each for each in self.data if each < year])[0]
        after = self._nearest(year, [each for each in self.data if each > year])[0]
        arguments = [
            Argument(year, label="Year"),
            Argument(before, label="Year before the gap"),
            self._datum(before),
            Argument(after, label="Year after the gap"),
            self._datum(after),
        ]
        return splicing.interpolated, arguments, before if year - before <= after - year else after

    def _extrapolated(self, year: int) -> _Recipe:
        years = self._nearest(year, list(self.data))
        if len(years) < 2:
            raise Refused("a trend needs two years of data or more")
        values = np.array([self.data[each] for each in years])
        function: Callable[..., Array] = splicing.on_linear_trend
        label = "Change a year"
        if self.rule.method == "growth":
            if values.min() <= 0:
                raise Refused("an exponential trend needs data above zero")
            values, function, label = np.log(values), splicing.on_exponential_trend, "Growth rate"
        slope = splicing.yearly_change(np.array(years, float), values)
        arguments = [
            Argument(year, label="Year"),
            Argument(years[0], label="Nearest year with data"),
            self._datum(years[0]),
            Argument(slope, label=f"{label}, by least squares on {min(years)}–{max(years)}"),
        ]
        return function, arguments, years[0]

    def _driven(self, year: int) -> _Recipe:
        driver = self.driver
        if year not in driver:
            raise Refused("the other series has no typed or filled number there")
        both = [each for each in self.data if each in driver and driver[each].number]
        if not both:
            raise Refused("no year has both data and a value of the other series that is not zero")
        years = self._nearest(year, both)
        if self.rule.method == "surrogate":
            arguments = [self._datum(years[0]), driver[year], driver[years[0]]]
            return splicing.by_surrogate, arguments, years[0]
        pairs = [part for each in sorted(years) for part in (self._datum(each), driver[each])]
        return splicing.by_overlap, [driver[year], *pairs], years[0]
