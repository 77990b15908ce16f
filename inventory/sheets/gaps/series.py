"""A source's series with their gaps and rules, and what one more rule would do."""

from collections.abc import Iterator, Mapping
from typing import Any

from inventory.sheets.entries import Entries, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.faults import faults_of
from inventory.sheets.gaps.filling import Fill, Fills, numbers_in, typed_years
from inventory.sheets.gaps.rules import Rule, address_of, fillable
from inventory.sheets.parse_number import Refused, shortened, shown
from inventory.sheets.quantities import Quantity

Json = dict[str, Any]

MOST_RULES = 20
# The Guidelines give no figure for "long periods" or an "inconsistent" overlap. These are ours.
LONG_EXTRAPOLATION, UNSTEADY_RATIO = 10, 1.2


class Gaps:
    def __init__(self, entries: Entries, known: Mapping[str, Quantity], years: range) -> None:
        self.entries, self.known, self.years = entries, known, years
        self.fills = Fills(entries, known)

    def listed(self) -> list[Json]:
        """Each series that has a typed number or a rule."""
        keys = {key for (key, _), entry in self.entries.items() if entry.number is not None}
        keys.update(self.fills.rules)
        return [
            self._series(each) for key, each in self.known.items() if key in keys and fillable(each)
        ]

    def _series(self, quantity: Quantity) -> Json:
        key = quantity.key
        typed, filled = typed_years(self.entries, key), _of_series(self.fills, key)
        return {
            "quantity": key,
            "label": quantity.label,
            "unit": quantity.unit,
            "typed": sorted(typed),
            "gaps": [year for year in self.years if year not in typed and year not in filled],
            "rules": [
                {
                    "number": number,
                    "rule": rule and rule._asdict(),
                    "text": rule.described(self.known) if rule else "A rule that cannot be read",
                    "reference": self.entries.get(address_of(key, number), Entry()).reference,
                    "fills": [year for year, fill in filled.items() if fill.rule_number == number],
                }
                for number, rule in self.fills.rules.get(key, {}).items()
            ],
            "warnings": [message for _, message in faults_of(self.fills, key, self.years)],
        }

    def next_number(self, key: str) -> int:
        return max(self.fills.rules.get(key, {}), default=0) + 1

    def preview(self, key: str, rule: Rule) -> Json:
        """Raises `Refused` for a rule that this source cannot have."""
        self._check(key, rule.check())
        number = self.next_number(key)
        fills = Fills(
            {**self.entries, address_of(key, number): Entry(text=rule.as_text())}, self.known
        )
        new = {y: fill for y, fill in _of_series(fills, key).items() if fill.rule_number == number}
        warnings = [message for _, message in faults_of(fills, key, rule.years)]
        if not new and not warnings:
            warnings.append(
                "This would fill nothing. Interpolation fills empty years between data, and a "
                "trend those before or after all data; a year that is filled already stays so."
            )
        return {
            "values": [{"year": year, "value": fill.number} for year, fill in new.items()],
            "warnings": [*warnings, *_doubts(rule, new)],
            "chart": self.chart(key, new),
        }

    def _check(self, key: str, rule: Rule) -> None:
        for each in filter(None, (key or "?", rule.driver)):
            if each not in self.known or not fillable(self.known[each]):
                raise Refused(f'"{shortened(each)}" is not a yearly series that can be typed here.')
        if rule.first_year not in self.years or rule.last_year not in self.years:
            raise Refused(
                f"This source is calculated for {self.years[0]}–{self.years[-1]}. Fill within "
                "those years, or first give it an earlier start or the inventory a later end."
            )
        if len(self.fills.rules.get(key, {})) >= MOST_RULES:
            raise Refused(f"A series can have {MOST_RULES} rules. Remove one first.")
        drivers = [rule.driver]
        for driver in drivers:
            rules = self.fills.rules.get(driver, {}).values()
            drivers += {each.driver for each in rules if each} - set(drivers)
        if key in drivers:
            raise Refused("A series cannot be filled from itself, or from one that it fills.")

    def chart(self, key: str, new: Mapping[int, Fill] | None = None) -> Json:
        quantity = self.known[key]
        scale = 100 if quantity.format == "percent" else 1
        lines = {
            "Typed": numbers_in(typed_years(self.entries, key)),
            "Filled": {year: fill.number for year, fill in _of_series(self.fills, key).items()},
            "Would be filled": {year: fill.number for year, fill in (new or {}).items()},
        }
        series = [
            {
                "name": name,
                "style": "points",
                "values": [line[year] * scale if year in line else None for year in self.years],
            }
            for name, line in lines.items()
            if line
        ]
        years = list(self.years)
        return {"title": quantity.label, "unit": quantity.unit, "years": years, "series": series}


def _of_series(fills: Fills, key: str) -> dict[int, Fill]:
    found = {year: fill for (each, year), fill in fills.cells.items() if each == key and year}
    return dict(sorted(found.items()))


def _doubts(rule: Rule, new: Mapping[int, Fill]) -> Iterator[str]:
    far = [year for year, fill in new.items() if abs(year - fill.anchor) > LONG_EXTRAPOLATION]
    if far and rule.method in ("trend", "growth"):
        yield (
            f"For {year_spans(far)} the nearest data are more than {LONG_EXTRAPOLATION} years "
            "away. The Guidelines advise a surrogate for long periods "
            "(Volume 1, Section 5.3.3.4)."
        )
    if new and rule.method == "overlap":
        pairs = [argument.number for argument in new[min(new)].arguments[1:]]
        ratios = [y / x for y, x in zip(pairs[::2], pairs[1::2], strict=True)]
        if max(ratios) > UNSTEADY_RATIO * min(ratios):
            yield (
                f"The ratio of the two series varies from {shown(float(f'{min(ratios):.3g}'))} to "
                f"{shown(float(f'{max(ratios):.3g}'))}. An overlap is good practice only where it "
                "is steady (Volume 1, Section 5.3.3.1)."
            )
