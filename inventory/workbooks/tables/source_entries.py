"""Turns the changes that a table makes in one source into a reading."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from inventory.analysis.results import calculation_of
from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.disposal.settings import FIRST_YEAR
from inventory.sheets.entries import Address, Entry, SourceData
from inventory.sheets.findings import Finding, Severity, year_spans
from inventory.sheets.quantities import Formula, Quantity
from inventory.text import _
from inventory.workbooks.reading import Reading
from inventory.workbooks.tables.targets import Target

# Excel saves about ten digits of a number in a CSV file, which is no change to it.
CSV_PRECISION = 1e-9


@dataclass
class Changes:
    target: Target
    sheet: str
    entries: dict[Address, Entry] = field(default_factory=dict)
    cells: dict[Address, str] = field(default_factory=dict)
    # The cell that heads each quantity whose values may only repeat our own calculation.
    headings: dict[Quantity, str] = field(default_factory=dict)
    since_download: bool = False

    def origin(self, address: Address) -> str | None:
        return f"{self.sheet}!{cell}" if (cell := self.cells.get(address)) else None


def add_source(reading: Reading, changes: Changes) -> bool:
    """Add the changed source to a reading. Return False if there is no year to calculate."""
    target, changed = changes.target, changes.entries
    source, kind = target.source, target.kind

    def say(severity: Severity, code: str, message: str, cell: str = "") -> None:
        reading.findings.append(Finding(severity, message, changes.sheet, cell, code))

    given = [year for (_key, year), entry in changed.items() if year and entry.has_value]
    if target.is_new and kind is DISPOSAL and given:
        changed.setdefault((FIRST_YEAR.key, None), Entry(float(min(given))))
    # A model's history may reach back beyond the years that are reported.
    first = kind.first_year(source.entries | changed) or 0
    if early := sorted((year, key) for key, year in changed if year and year < first):
        message = _(
            "The values for {years} count for nothing: the starting year is {first}.",
            years=year_spans(year for year, _key in early),
            first=first,
        )
        say("warning", "early-year", message, changes.cells.get((early[0][1], early[0][0]), ""))
    present = target.context.years
    widening = [year for year in given if not (first and present and year < present.start)]
    if not (ends := [*present[:1], *present[-1:], *widening]):
        return False
    reading.context = replace(target.context, years=range(min(ends), max(ends) + 1))

    order = {key: at for at, key in enumerate(target.declaration.quantities)}
    for quantity in sorted(changes.headings, key=lambda each: order.get(each.key, 0)):
        if years := _follow_formula(changes, quantity, reading.context.years):
            message = _(
                '"{label}" differs from what its formula gives in {years}, so it is typed over '
                "the formula there.",
                label=quantity.label,
                years=year_spans(years),
            )
            say("warning", "typed-over", message, changes.headings[quantity])
    if not changed and changes.since_download:
        say("note", "no-changes", _("No value has been changed since the download."))
    elif not changed:
        say("note", "no-changes", _("No value has been changed."))
    if target.is_new:
        message = _(
            '"{source}" is a new source. What the table lacks is a default, or missing.',
            source=source.name,
        )
        say("warning", "new-source", message)
    reading.changes_only |= not target.is_new
    entries = source.entries | changed if target.is_new else changed
    reading.sources = [SourceData(kind.key, source.name, entries, origin=changes.origin)]
    reading.summary += _summary(changes, source.entries)
    return True


def _summary(changes: Changes, before: Mapping[Address, Entry]) -> list[tuple[str, str]]:
    changed = changes.entries
    label = (
        _("Values changed since the download") if changes.since_download else _("Values changed")
    )
    lines: list[tuple[str, str]] = [
        (_("Source"), changes.target.source.name),
        (label, f"{len(changed):,}"),
    ]
    if replaced := sum(before.get(address, Entry()).has_value for address in changed):
        lines.append((_("Of those, already typed"), f"{replaced:,}"))
    if years := [year for _key, year in changed if year]:
        lines.append((_("Years changed"), year_spans(years)))
    return lines


def _follow_formula(changes: Changes, quantity: Quantity, years: range) -> list[int]:
    """Leave out what only repeats our calculation, and return the years that are typed over it."""
    source, changed = changes.target.source, changes.entries
    if not isinstance(quantity, Formula):
        return []
    own = {
        at: entry.number
        for at, entry in changed.items()
        if at[0] == quantity.key and entry.number is not None and at not in source.entries
    }
    entries = {at: entry for at, entry in (source.entries | changed).items() if at not in own}
    context = replace(changes.target.context, years=years)
    calculation = calculation_of(context, replace(source, entries=entries))
    typed_over = []
    for address, number in own.items():
        year = address[1]
        if quantity.key not in calculation.declaration.quantities or (
            year and year not in calculation.years
        ):
            continue
        if isinstance(ours := calculation.value(quantity.key, year), float):
            if math.isclose(number, ours, rel_tol=CSV_PRECISION):
                del changed[address]
            elif year:
                typed_over.append(year)
    return typed_over
