"""A source's series with their gaps and rules, and what one more rule would do."""

from collections.abc import Iterator, Mapping
from typing import TypedDict

from inventory.sheets.chart_json import ChartJson, ChartSeriesJson
from inventory.sheets.entries import Entries, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.faults import faults_of
from inventory.sheets.gaps.filling import Fill, Fills, numbers_in, typed_years
from inventory.sheets.gaps.rules import Rule, address_of, fillable
from inventory.sheets.gaps.suggestion import Suggestion, suggested
from inventory.sheets.parse_number import Refused, shortened, shown
from inventory.sheets.quantities import Quantity
from inventory.text import _

MOST_RULES = 20
# The Guidelines give no figure for "long periods" or an "inconsistent" overlap. These are ours.
LONG_EXTRAPOLATION, UNSTEADY_RATIO = 10, 1.2


class RuleJson(TypedDict):
    number: int
    # The fields of `Rule`, or None where it cannot be read.
    rule: Mapping[str, object] | None
    text: str
    reference: str
    fills: list[int]


class SeriesJson(TypedDict):
    quantity: str
    label: str
    unit: str
    typed: list[int]
    gaps: list[int]
    rules: list[RuleJson]
    warnings: list[str]


class FilledYearJson(TypedDict):
    year: int
    value: float


class PreviewJson(TypedDict):
    values: list[FilledYearJson]
    warnings: list[str]
    chart: ChartJson


class Gaps:
    def __init__(self, entries: Entries, known: Mapping[str, Quantity], years: range) -> None:
        self.entries, self.known, self.years = entries, known, years
        self.fills = Fills(entries, known)

    def listed(self) -> list[SeriesJson]:
        """Return each series that has a typed number or a rule."""
        keys = {key for (key, _year), entry in self.entries.items() if entry.number is not None}
        keys.update(self.fills.rules)
        return [
            self._series(each) for key, each in self.known.items() if key in keys and fillable(each)
        ]

    def _series(self, quantity: Quantity) -> SeriesJson:
        key = quantity.key
        typed, filled = typed_years(self.entries, key), self.fills.of_series(key)
        return {
            "quantity": key,
            "label": quantity.label,
            "unit": quantity.unit,
            "typed": sorted(typed),
            "gaps": self._gaps(key),
            "rules": [
                {
                    "number": number,
                    "rule": rule._asdict() if rule else None,
                    "text": rule.described(self.known) if rule else _("A rule that cannot be read"),
                    "reference": self.entries.get(address_of(key, number), Entry()).reference,
                    "fills": [year for year, fill in filled.items() if fill.rule_number == number],
                }
                for number, rule in self.fills.rules.get(key, {}).items()
            ],
            "warnings": [message for _years, message in faults_of(self.fills, key, self.years)],
        }

    def suggestion(self, key: str) -> Suggestion | None:
        """Return the rule that the Guidelines advise for the first gap of a series."""
        if len(self.fills.rules.get(key, {})) >= MOST_RULES:
            return None
        found = suggested(self.fills, self.known[key], self._gaps(key))
        return None if found and self._is_circular(key, found.rule) else found

    def _gaps(self, key: str) -> list[int]:
        typed = typed_years(self.entries, key)
        return [y for y in self.years if y not in typed and (key, y) not in self.fills.cells]

    def preview(self, key: str, rule: Rule) -> PreviewJson:
        """Return what one more rule would fill. Raises `Refused` if the source cannot have it."""
        self._check(key, rule.check())
        fills, new = self.fills.with_rule(key, rule)
        warnings = [message for _years, message in faults_of(fills, key, rule.years)]
        if not new and not warnings:
            warnings.append(
                _(
                    "This would fill nothing. Interpolation fills empty years between data, and a "
                    "trend those before or after all data; a year that is filled already stays so."
                )
            )
        return {
            "values": [{"year": year, "value": fill.number} for year, fill in new.items()],
            "warnings": [*warnings, *_method_warnings(rule, new)],
            "chart": self.chart(key, new),
        }

    def _check(self, key: str, rule: Rule) -> None:
        for each in filter(None, (key or "?", rule.driver)):
            if each not in self.known or not fillable(self.known[each]):
                raise Refused(
                    _('"{key}" is not a yearly series that can be typed here.', key=shortened(each))
                )
        if rule.first_year not in self.years or rule.last_year not in self.years:
            raise Refused(
                _(
                    "This source is calculated for {first}–{last}. Fill within "
                    "those years, or first give it an earlier start or the inventory a later end.",
                    first=self.years[0],
                    last=self.years[-1],
                )
            )
        if len(self.fills.rules.get(key, {})) >= MOST_RULES:
            raise Refused(_("A series can have {most} rules. Remove one first.", most=MOST_RULES))
        if self._is_circular(key, rule):
            raise Refused(_("A series cannot be filled from itself, or from one that it fills."))

    def _is_circular(self, key: str, rule: Rule) -> bool:
        drivers = [rule.driver]
        for driver in drivers:
            rules = self.fills.rules.get(driver, {}).values()
            drivers += {each.driver for each in rules if each} - set(drivers)
        return key in drivers

    def chart(self, key: str, new: Mapping[int, Fill] | None = None) -> ChartJson:
        quantity = self.known[key]
        scale = 100 if quantity.format == "percent" else 1
        lines = {
            _("Typed"): numbers_in(typed_years(self.entries, key)),
            _("Filled"): {year: fill.number for year, fill in self.fills.of_series(key).items()},
            _("Would be filled"): {year: fill.number for year, fill in (new or {}).items()},
        }
        series: list[ChartSeriesJson] = [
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


def _method_warnings(rule: Rule, new: Mapping[int, Fill]) -> Iterator[str]:
    far = [year for year, fill in new.items() if abs(year - fill.anchor) > LONG_EXTRAPOLATION]
    if far and rule.method in ("trend", "growth"):
        yield _(
            "For {years} the nearest data are more than {limit} years away. The Guidelines advise "
            "a surrogate for long periods (Volume 1, Section 5.3.3.4).",
            years=year_spans(far),
            limit=LONG_EXTRAPOLATION,
        )
    if new and rule.method == "overlap":
        pairs = [argument.number for argument in new[min(new)].arguments[1:]]
        ratios = [y / x for y, x in zip(pairs[::2], pairs[1::2], strict=True)]
        if max(ratios) > UNSTEADY_RATIO * min(ratios):
            yield _(
                "The ratio of the two series varies from {lowest} to {highest}. An overlap is good "
                "practice only where it is steady (Volume 1, Section 5.3.3.1).",
                lowest=shown(float(f"{min(ratios):.3g}")),
                highest=shown(float(f"{max(ratios):.3g}")),
            )
