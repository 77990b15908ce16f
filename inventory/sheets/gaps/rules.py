"""A rule for filling gaps.

It is an entry of its source like any other, under `fill.`, its number and the series' key. Its
text is a stored format: the fields of `Rule` as JSON.
"""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from inventory.sheets.entries import EARLIEST_YEAR, FILL, LATEST_YEAR, Address, Entries, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import Refused, finite
from inventory.sheets.quantities import Quantity

METHODS = {
    "interpolation": "Interpolation",
    "trend": "Linear trend",
    "growth": "Exponential trend",
    "surrogate": "Surrogate",
    "overlap": "Overlap",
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

    @property
    def years(self) -> range:
        return range(self.first_year, self.last_year + 1)

    def as_text(self) -> str:
        return json.dumps({name: value for name, value in self._asdict().items() if value})

    def check(self) -> "Rule":
        if self.method not in METHODS:
            raise Refused(f"Choose a method: {', '.join(METHODS)}.")
        if not EARLIEST_YEAR <= self.first_year <= self.last_year <= LATEST_YEAR:
            raise Refused("The last year to fill is before the first.")
        if bool(self.driver) + bool(self.series) != (self.method in WITH_DRIVER):
            raise Refused(
                "Choose another series of this source, or paste one, but not both."
                if self.method in WITH_DRIVER
                else "Only the surrogate and overlap methods take another series."
            )
        if self.basis < 0 or (self.basis and self.method not in WITH_BASIS):
            raise Refused("Only a trend or an overlap takes a number of years to rest on.")
        if self.basis == 1 and self.method != "overlap":
            raise Refused("A trend needs two years of data or more.")
        return self

    def described(self, known: Mapping[str, Quantity]) -> str:
        text = f"{METHODS[self.method]} for {year_spans(self.years)}"
        if self.method in WITH_DRIVER:
            label = known[self.driver].label if self.driver in known else self.driver
            text += f", with {label or 'a pasted series'}"
        return text + (f", on the nearest {self.basis} years of data" if self.basis else "")


def fillable(quantity: Quantity) -> bool:
    return quantity.typeable and quantity.by_year and quantity.format in ("number", "percent")


def address_of(key: str, number: int) -> Address:
    return f"{FILL}{number}.{key}", None


def series_of(key: str) -> str:
    """The key of the series that the entry under `key` fills; empty for any other entry."""
    return match[2] if (match := _KEY.fullmatch(key)) else ""


def rule_in(entry: Entry | None) -> Rule | None:
    """None for one that was damaged in a file. It fills nothing, and a finding says so."""
    try:
        given = Rule(**json.loads(entry.text if entry else ""))
        series = tuple((int(year), finite(float(value))) for year, value in given.series)
        years = int(given.first_year), int(given.last_year)
        return Rule(str(given.method), *years, str(given.driver), series, int(given.basis)).check()
    except (ValueError, TypeError, OverflowError, RecursionError):
        return None


def rules_of(entries: Entries) -> dict[str, dict[int, Rule | None]]:
    """By series and number. Of two rules that can fill a year, the first does."""
    found: dict[str, dict[int, Rule | None]] = defaultdict(dict)
    for (key, year), entry in entries.items():
        if year is None and key.startswith(FILL) and (match := _KEY.fullmatch(key)):
            found[match[2]][int(match[1])] = rule_in(entry)
    return {key: dict(sorted(found[key].items())) for key in sorted(found)}
