"""The values that a source's rules give. They depend on nothing but its entries."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from inventory.methods import splicing
from inventory.methods.arrays import Array
from inventory.sheets.entries import FILL, Address, Entries, Entry
from inventory.sheets.gaps.rules import WITH_DRIVER, Rule, address_of, fillable, rules_of
from inventory.sheets.parse_number import LARGEST, shown
from inventory.sheets.quantities import Input, Quantity
from inventory.text import Text, _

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


class _Recipe(NamedTuple):
    """How one year is filled: the last three fields of `Fill`."""

    function: Callable[..., Array]
    arguments: list[Argument]
    anchor: int


class _CannotFill(Exception):
    """A rule is meant for a year, but cannot work there."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason


class Fills:
    def __init__(self, entries: Entries, known: Mapping[str, Quantity]) -> None:
        self.entries, self.known, self.rules = entries, known, rules_of(entries)
        self.cells: dict[Address, Fill] = {}
        # Why a rule has left a cell empty that it was meant to fill. The slots `label` and `years`
        # are open, as one message covers all years with the same reason.
        self.failures: dict[Address, Text] = {}
        self._begun: set[str] = set()
        with np.errstate(all="ignore"):
            for key in self.rules:
                self._fill(key)

    def as_typed(self) -> dict[Address, Entry]:
        """Return the entries with the filled values in place of the rules."""
        kept = {at: entry for at, entry in self.entries.items() if not at[0].startswith(FILL)}
        return kept | {at: Entry(fill.number) for at, fill in self.cells.items()}

    def next_number(self, key: str) -> int:
        return max(self.rules.get(key, {}), default=0) + 1

    def of_series(self, key: str) -> dict[int, Fill]:
        found = {year: fill for (each, year), fill in self.cells.items() if each == key and year}
        return dict(sorted(found.items()))

    def with_rule(self, key: str, rule: Rule) -> tuple["Fills", dict[int, Fill]]:
        """Return the fills with one more rule for a series, and the years that this rule fills."""
        number = self.next_number(key)
        entries = {**self.entries, address_of(key, number): Entry(text=rule.as_text())}
        fills = Fills(entries, self.known)
        return fills, {y: f for y, f in fills.of_series(key).items() if f.rule_number == number}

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
                        value = recipe.function(*(each.number for each in recipe.arguments))
                        # Twelve digits, so that it reads 3.9 and is the same on every machine.
                        value = _within_bounds(self.known[key], float(f"{value:.12g}"))
                        self.cells[key, year] = Fill(value, rule, number, *recipe)
                        self.failures.pop((key, year), None)
                except _CannotFill as failure:
                    self.failures.setdefault((key, year), failure.reason)

    def _driver(self, rule: Rule) -> dict[int, Argument]:
        if rule.series:
            return {
                y: Argument(value, label=_("Pasted series, {year}", year=y))
                for y, value in rule.series
            }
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
    last = max([until, *(year for _key, year in entries if year)])
    series: dict[int, Entry] = {}
    for year in range(min(stated, default=last + 1), last + 1):
        series[year] = entries[key, year] if (key, year) in entries else series[year - 1]
    return series


def _within_bounds(quantity: Quantity, value: float) -> float:
    low, high = quantity.bounds
    percent = quantity.format == "percent"
    if not abs(value) <= LARGEST:
        raise _CannotFill(
            _('"{label}" is not filled for {years}: the value would be too large to be real.')
        )
    # A line that ends on a bound can pass it by a rounding error.
    if low is not None and value < low:
        if math.isclose(value, low, abs_tol=1e-12):
            return float(low)
        raise _CannotFill(
            _(
                '"{label}" is not filled for {years}: the value would be below {bound}, '
                "which cannot be.",
                bound=shown(low, percent),
            )
        )
    if high is not None and value > high:
        if math.isclose(value, high, abs_tol=1e-12):
            return float(high)
        raise _CannotFill(
            _(
                '"{label}" is not filled for {years}: the value would be above {bound}, '
                "which cannot be.",
                bound=shown(high, percent),
            )
        )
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
        """Return how to fill a year, or None where the method is not for such a year."""
        if not self.data:
            raise _CannotFill(
                _('"{label}" is not filled for {years}: the series has no typed number to rest on.')
            )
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
                raise _CannotFill(
                    _(
                        '"{label}" is not filled for {years}: '
                        "{notation} is typed between these years and the data.",
                        notation=notation,
                    )
                )
        return ranked[: self.rule.basis or None]

    def _interpolated(self, year: int) -> _Recipe:
        before = self._nearest(year, [each for each in self.data if each < year])[0]
        after = self._nearest(year, [each for each in self.data if each > year])[0]
        arguments = [
            Argument(year, label=_("Year")),
            Argument(before, label=_("Year before the gap")),
            self._datum(before),
            Argument(after, label=_("Year after the gap")),
            self._datum(after),
        ]
        nearest = before if year - before <= after - year else after
        return _Recipe(splicing.interpolated, arguments, nearest)

    def _extrapolated(self, year: int) -> _Recipe:
        ranked = self._nearest(year, list(self.data))
        nearest, years = ranked[0], self.rule.fitted_among(ranked)
        if len(years) < 2:
            raise _CannotFill(
                _('"{label}" is not filled for {years}: a trend needs two years of data or more.')
            )
        values = np.array([self.data[each] for each in years])
        function: Callable[..., Array] = splicing.on_linear_trend
        label = _("Change a year, by least squares on {first}–{last}")
        if self.rule.method == "growth":
            if min(values.min(), self.data[nearest]) <= 0:
                raise _CannotFill(
                    _(
                        '"{label}" is not filled for {years}: '
                        "an exponential trend needs data above zero."
                    )
                )
            values, function = np.log(values), splicing.on_exponential_trend
            label = _("Growth rate, by least squares on {first}–{last}")
        slope = splicing.yearly_change(np.array(years, float), values)
        arguments = [
            Argument(year, label=_("Year")),
            Argument(nearest, label=_("Nearest year with data")),
            self._datum(nearest),
            Argument(slope, label=label.fill(first=min(years), last=max(years))),
        ]
        return _Recipe(function, arguments, nearest)

    def _driven(self, year: int) -> _Recipe:
        driver = self.driver
        if year not in driver:
            raise _CannotFill(
                _(
                    '"{label}" is not filled for {years}: '
                    "the other series has no typed or filled number there."
                )
            )
        fitted = self.rule.fitted_among(self.data)
        both = [each for each in fitted if each in driver and driver[each].number]
        if not both:
            raise _CannotFill(
                _(
                    '"{label}" is not filled for {years}: '
                    "no year has both data and a value of the other series that is not zero."
                )
            )
        years = self._nearest(year, both)
        if self.rule.method == "surrogate":
            arguments = [self._datum(years[0]), driver[year], driver[years[0]]]
            return _Recipe(splicing.by_surrogate, arguments, years[0])
        pairs = [part for each in sorted(years) for part in (self._datum(each), driver[each])]
        return _Recipe(splicing.by_overlap, [driver[year], *pairs], years[0])
