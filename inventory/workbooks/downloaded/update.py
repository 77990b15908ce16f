"""The entries that a downloaded sheet changes in its source."""

import math
import re
from decimal import Decimal

from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding, year_spans
from inventory.sheets.parse_number import Refused, parse_notation
from inventory.text import _
from inventory.workbooks.downloaded.columns import Column
from inventory.workbooks.exported.manifest import Manifest
from inventory.workbooks.exported.read import cell_to_entry
from inventory.workbooks.files import Percent, Sheet, Value, cell_name, number_in
from inventory.workbooks.tables.source_entries import CSV_PRECISION, Changes
from inventory.workbooks.tables.targets import Target

# Excel keeps at least so many digits when it saves a CSV file. Fewer are typed, or formatted.
SAVED_DIGITS = 5
# So many shorter roundings in one column come from its number format.
ROUNDED_BY_FORMAT = 3
# A number that was read with an exponent gets this format unasked, and is saved in it.
_SCIENTIFIC = re.compile(r"-?\d[.,]\d\dE[+-]\d\d")


def unescaped(value: Value) -> Value:
    """Return a text without the apostrophe that keeps it from running as a formula in a CSV."""
    is_escaped = isinstance(value, str) and re.match(r"'['=+\-@\t\r]", value)
    return str(value)[1:] if is_escaped else value


def digits_if_rounded(number: float | None, original: float | None) -> int:
    """Return how many digits a number shows, if it is the original rounded to those. Else 0."""
    if not number or not original:
        return 0
    _sign, digits, exponent = Decimal(repr(number)).normalize().as_tuple()
    if abs(number - original) > 0.5000001 * 10.0 ** int(exponent):
        return 0
    # Excel drops the zeros at the end, as in 0.0001 for 0.000100000004.
    if abs(number - original) <= 0.5e-9 or math.isclose(number, original, rel_tol=CSV_PRECISION):
        return max(len(digits), SAVED_DIGITS) if abs(original) >= 1e-4 else len(digits)
    return len(digits)


class Update:
    def __init__(
        self, sheet: Sheet, target: Target, baseline: Manifest | None, is_csv: bool
    ) -> None:
        self.sheet, self.target, self.baseline, self.is_csv = sheet, target, baseline, is_csv
        self.changes = Changes(target, sheet.name, since_download=baseline is not None)
        self.findings: list[Finding] = []
        self._seen: dict[tuple[Address, bool], str] = {}

    def take(self, column: Column) -> None:
        # Only against the download can an empty cell be told from one that was emptied.
        clears = column.by_key and self.baseline is not None
        digits: dict[Address, int] = {}
        for year, at in column.series.cells.items():
            value = unescaped(self.sheet.value(*at)) if self.is_csv else self.sheet.value(*at)
            if not clears and cell_to_entry.is_blank(value):
                continue
            address = column.quantity.key, year
            try:
                self._take(column, address, value, cell_name(*at))
            except Refused as refusal:
                place = self.sheet.name, cell_name(*at)
                self.findings.append(Finding("error", str(refusal), *place, "unreadable-cell"))
            if address in self.changes.entries and not column.is_reference:
                digits[address] = self._digits_if_rounded(address, value)
        if self.baseline:
            self._undo_roundings(column, digits)
        if not (column.by_key or column.is_reference):
            self.changes.headings[column.quantity] = column.series.cell

    def _take(self, column: Column, address: Address, value: Value, cell: str) -> None:
        quantity, mark = column.quantity, self.sheet.decimal_mark
        before = self.target.source.entries.get(address, Entry())
        if cell_to_entry.is_blank(value) and not (before.has_value or column.is_reference):
            return
        if (other := self._seen.setdefault((address, column.is_reference), cell)) != cell:
            raise Refused(
                _(
                    '"{label}" is also given in {cell}. Keep only one of the two.',
                    label=quantity.label,
                    cell=other,
                )
            )
        entry = self.changes.entries.get(address, before)
        if column.is_reference:
            entry = cell_to_entry.with_reference(entry, value)
        else:
            self.changes.cells[address] = cell
            if column.unit and column.unit.ratio != 1 and _is_bare_number(value):
                value = float(f"{column.unit.converted(number_in(value, mark) or 0):.15g}")
            labels = self.baseline.choices.get(quantity.key, {}) if self.baseline else {}
            precision = CSV_PRECISION if self.is_csv else cell_to_entry.SAVED
            entry = cell_to_entry.with_value(entry, quantity, value, labels, mark, precision)
        if entry != before:
            self.changes.entries[address] = entry

    def _digits_if_rounded(self, address: Address, value: Value) -> int:
        before = self.target.source.entries.get(address, Entry())
        after = self.changes.entries[address]
        if before.notation not in ("", "C") or after.notation:
            return 0
        digits = digits_if_rounded(after.number, before.number)
        if digits and self.is_csv and _SCIENTIFIC.fullmatch(str(value).strip()):
            return SAVED_DIGITS
        # Excel shortens a whole number only as 1.23457E+11.
        is_whole = float(after.number or 0).is_integer() and "e" not in str(value).casefold()
        return min(digits, 1) if is_whole and (after.number or 0) < 1e9 else digits

    def _undo_roundings(self, column: Column, digits: dict[Address, int]) -> None:
        """Take a number that is the downloaded one, at the digits that it shows, for no change."""
        short = [address for address, count in digits.items() if 0 < count < SAVED_DIGITS]
        is_format = self.is_csv and len(short) >= ROUNDED_BY_FORMAT
        for address, count in digits.items():
            if count >= SAVED_DIGITS or (count and is_format):
                before = self.target.source.entries[address]
                entry = self.changes.entries.pop(address)
                if entry.reference != before.reference:
                    self.changes.entries[address] = before._replace(reference=entry.reference)
        if is_format:
            message = _(
                '"{label}" is only rounded in {years}, so it is not changed. To store the rounded '
                "numbers, type them on the sheet in the browser.",
                label=column.quantity.label,
                years=year_spans(year for _key, year in short if year),
            )
            place = self.sheet.name, self.changes.cells[short[0]]
            self.findings.append(Finding("warning", message, *place, "only-rounded"))


def _is_bare_number(value: Value) -> bool:
    if isinstance(value, str):
        return bool(value.strip()) and "%" not in value and not parse_notation(value)
    return value is not None and not isinstance(value, Percent)
