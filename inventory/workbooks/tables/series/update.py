"""The entries that a table changes in its source."""

import math
import re
from dataclasses import replace

from inventory.analysis.results import calculation_of
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import Refused, parse_notation
from inventory.sheets.quantities import Formula
from inventory.workbooks.exported.read import cell_to_entry
from inventory.workbooks.files import Sheet, Value, cell_name, number_in
from inventory.workbooks.tables.series.columns import Column
from inventory.workbooks.tables.series.source import Target
from inventory.workbooks.tables.series.units import shows_per_cent

# Excel saves about ten digits of a number in a CSV file, which is no change to it.
CSV_PRECISION = 1e-9


def unescaped(value: Value) -> Value:
    """Without the apostrophe that keeps a text in a CSV file from running as a formula."""
    is_escaped = isinstance(value, str) and re.match(r"'['=+\-@\t\r]", value)
    return str(value)[1:] if is_escaped else value


class Update:
    def __init__(self, sheet: Sheet, target: Target, is_csv: bool) -> None:
        self.sheet, self.target, self.is_csv = sheet, target, is_csv
        self.changed: dict[Address, Entry] = {}
        self.errors: list[Finding] = []
        self._seen: dict[tuple[Address, bool], str] = {}

    def cell(self, address: Address) -> str:
        return self._seen.get((address, False), "")

    def origin(self, address: Address) -> str | None:
        return f"{self.sheet.name}!{cell}" if (cell := self.cell(address)) else None

    def take(self, column: Column) -> None:
        # Only against the download can an empty cell be told from one that was emptied.
        clears = column.by_key and self.target.baseline is not None
        for year, at in column.series.cells.items():
            value = unescaped(self.sheet.value(*at)) if self.is_csv else self.sheet.value(*at)
            if clears or not cell_to_entry.is_blank(value):
                try:
                    self._take(column, (column.quantity.key, year), value, cell_name(*at))
                except Refused as refusal:
                    place = self.sheet.name, cell_name(*at)
                    self.errors.append(Finding("error", str(refusal), *place, "unreadable-cell"))

    def _take(self, column: Column, address: Address, value: Value, cell: str) -> None:
        quantity, baseline, mark = column.quantity, self.target.baseline, self.sheet.decimal_mark
        before = self.target.source.entries.get(address, Entry())
        if cell_to_entry.is_blank(value) and not (before.has_value or column.is_reference):
            return
        if (other := self._seen.setdefault((address, column.is_reference), cell)) != cell:
            raise Refused(f'"{quantity.label}" is also given in {other}. Keep only one of the two.')
        entry = self.changed.get(address, before)
        if column.is_reference:
            entry = cell_to_entry.with_reference(entry, value)
        else:
            is_key = isinstance(value, str) and parse_notation(value)
            is_bare = not (is_key or shows_per_cent(value) or cell_to_entry.is_blank(value))
            if column.unit.factor != 1 and is_bare:
                value = float(f"{(number_in(value, mark) or 0) * column.unit.factor:.15g}")
            labels = baseline.choices.get(quantity.key, {}) if baseline else {}
            precision = CSV_PRECISION if self.is_csv else cell_to_entry.SAVED
            entry = cell_to_entry.with_value(entry, quantity, value, labels, mark, precision)
        if entry != before:
            self.changed[address] = entry

    def follow_formula(self, column: Column, years: range) -> list[int]:
        """Leaves out what only repeats our calculation. Gives the years that are typed over it."""
        quantity, source = column.quantity, self.target.source
        if not isinstance(quantity, Formula) or column.by_key or column.is_reference:
            return []
        own = {
            at: entry.number
            for at, entry in self.changed.items()
            if at[0] == quantity.key and entry.number is not None and at not in source.entries
        }
        entries = {at: e for at, e in (source.entries | self.changed).items() if at not in own}
        context = replace(self.target.context, years=years)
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
                    del self.changed[address]
                elif year:
                    typed_over.append(year)
        return typed_over
