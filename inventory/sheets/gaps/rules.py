"""A rule for filling gaps.

It is an entry of its source like any other, under `fill.`, its number and the series' key. Its
text is a stored format: the fields of `Rule` as JSON.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from inventory.sheets.entries import EARLIEST_YEAR, FILL, LATEST_YEAR, Address, Entries, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import Refused, finite
from inventory.sheets.quantities import Quantity
from inventory.text import _, ngettext

METHODS: Mapping[str, str] = {
    "interpolation": _("Interpolation"),
    "trend": _("Linear trend"),
    "growth": _("Exponential trend"),
    "surrogate": _("Surrogate"),
    "overlap": _("Overlap"),
}
WITH_DRIVER = ("surrogate", "overlap")
WITH_BASIS = ("trend", "growth", "overlap")
_KEY = re.compile(rf"{re.escape(FILL)}([0-9]{{1,9}})\.(.+)")


class Rule(NamedTuple):
    method: str
    first_year: int
    last_year: int
    # The other series: the key of one that the source has, or else years and values.
    driver: str = ""
    series: tuple[tuple[int, float], ...] = ()
    # How many of the nearest years with data give the trend or the overlap; 0 for all.
    basis: int = 0
    # In place of `basis`: the years whose data give them, whatever is typed for other years.
    fit_first_year: int = 0
    fit_last_year: int = 0

    @property
    def years(self) -> range:
        return range(self.first_year, self.last_year + 1)

    def fitted_among(self, years: Iterable[int]) -> list[int]:
        """Return those of the years with data that the trend or the overlap may rest on."""
        if not self.fit_first_year:
            return list(years)
        return [year for year in years if self.fit_first_year <= year <= self.fit_last_year]

    def as_text(self) -> str:
        return json.dumps({name: value for name, value in self._asdict().items() if value})

    def check(self) -> "Rule":
        if self.method not in METHODS:
            raise Refused(_("Choose a method: {methods}.", methods=", ".join(METHODS)))
        if not EARLIEST_YEAR <= self.first_year <= self.last_year <= LATEST_YEAR:
            raise Refused(_("The last year to fill is before the first."))
        if self.method in WITH_DRIVER and bool(self.driver) == bool(self.series):
            raise Refused(_("Choose another series of this source, or paste one, but not both."))
        if self.method not in WITH_DRIVER and (self.driver or self.series):
            raise Refused(_("Only the surrogate and overlap methods take another series."))
        if self.basis < 0 or (self.basis and self.method not in WITH_BASIS):
            raise Refused(_("Only a trend or an overlap takes a number of years to rest on."))
        if self.basis == 1 and self.method != "overlap":
            raise Refused(_("A trend needs two years of data or more."))
        if self.fit_first_year or self.fit_last_year:
            self._check_fit()
        return self

    def _check_fit(self) -> None:
        if self.method not in WITH_BASIS:
            raise Refused(_("Only a trend or an overlap is fitted on years of data."))
        if self.basis:
            raise Refused(
                _("Give the years to fit on, or a number of nearest years, but not both.")
            )
        if not EARLIEST_YEAR <= self.fit_first_year <= self.fit_last_year <= LATEST_YEAR:
            raise Refused(_("Give both the first and the last year to fit on, in that order."))

    def described(self, known: Mapping[str, Quantity]) -> str:
        """Return the rule in words. `known` are the quantities of its source."""
        slots = {"method": METHODS[self.method], "years": year_spans(self.years)}
        if self.fit_first_year:
            slots["fitted"] = year_spans(range(self.fit_first_year, self.fit_last_year + 1))
        if self.method not in WITH_DRIVER:
            if self.fit_first_year:
                return _("{method} for {years}, fitted on {fitted}", **slots)
            if not self.basis:
                return _("{method} for {years}", **slots)
            return ngettext(
                "{method} for {years}, on the nearest {count} year of data",
                "{method} for {years}, on the nearest {count} years of data",
                self.basis,
                **slots,
            )
        label = known[self.driver].label if self.driver in known else self.driver
        slots["series"] = label or _("a pasted series")
        if self.fit_first_year:
            return _("{method} for {years}, with {series}, fitted on {fitted}", **slots)
        if not self.basis:
            return _("{method} for {years}, with {series}", **slots)
        return ngettext(
            "{method} for {years}, with {series}, on the nearest {count} year of data",
            "{method} for {years}, with {series}, on the nearest {count} years of data",
            self.basis,
            **slots,
        )


def fillable(quantity: Quantity) -> bool:
    return quantity.typeable and quantity.by_year and quantity.format in ("number", "percent")


def address_of(key: str, number: int) -> Address:
    return f"{FILL}{number}.{key}", None


def series_of(key: str) -> str:
    """Return the key of the series that the rule under `key` fills, or "" if it is no rule."""
    return match[2] if (match := _KEY.fullmatch(key)) else ""


def rule_in(entry: Entry | None) -> Rule | None:
    """Return the rule in an entry, or None if it is damaged, which a finding then reports."""
    try:
        given = Rule(**json.loads(entry.text if entry else ""))
        series = tuple((int(year), finite(float(value))) for year, value in given.series)
        years = int(given.first_year), int(given.last_year)
        fit = int(given.basis), int(given.fit_first_year), int(given.fit_last_year)
        return Rule(str(given.method), *years, str(given.driver), series, *fit).check()
    except (ValueError, TypeError, OverflowError, RecursionError):
        return None


def rules_of(entries: Entries) -> dict[str, dict[int, Rule | None]]:
    """Return the rules by series and number, in the order in which they are tried."""
    found: dict[str, dict[int, Rule | None]] = defaultdict(dict)
    for (key, year), entry in entries.items():
        if year is None and key.startswith(FILL) and (match := _KEY.fullmatch(key)):
            found[match[2]][int(match[1])] = rule_in(entry)
    return {key: dict(sorted(found[key].items())) for key in sorted(found)}
