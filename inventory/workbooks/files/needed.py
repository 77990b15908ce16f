"""Reads the cells that a calculation needs. One that cannot be read never becomes zero."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import DecimalMark, Refused, finite, parse_number, shortened
from inventory.text import _, ngettext, sentences
from inventory.workbooks.files.cells import CellError, Date, Unsaved, Value, cell_name, text_of
from inventory.workbooks.files.characters import ARABIC_DECIMAL_MARK, plain_digits, split_footnote
from inventory.workbooks.files.workbook import Sheet
from inventory.workbooks.reading import UnusableFile

T = TypeVar("T")

_YEAR_IN_DATE = re.compile(
    r"(?:(\d{4})[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ]+(?:\d\d?|[^\W\d]{3,9})[-/. ]+(\d{4}))"
    r"(?:[ T][\d:.]+Z?)?"
)


def number_in(value: Value, decimal_mark: DecimalMark | None = None) -> float | None:
    """A cell's number, also where it is stored as text. None for a blank; otherwise `Refused`."""
    match value:
        case float():
            return finite(float(value))
        case str():
            return _number_in_text(value, decimal_mark) if value.strip() else None
        case None:
            return None
        case CellError():
            raise Refused(
                _("The cell shows the error {error}. Fix its formula.", error=shortened(value.text))
            )
        case Unsaved():
            raise Refused(
                _(
                    "The cell's formula has no saved result. Open the workbook in Excel or "
                    "LibreOffice, let it calculate, and save it."
                )
            )
        case Date():
            raise Refused(
                _(
                    "The cell holds the date {value}. Format it as a number, and type the number "
                    "again.",
                    value=text_of(value),
                )
            )
    raise Refused(_("The cell holds {value}, which is not a number.", value=text_of(value)))


def _number_in_text(text: str, decimal_mark: DecimalMark | None) -> float:
    if text.isascii():
        return parse_number(text, decimal_mark)
    number, footnote = split_footnote(text)
    if footnote and number[-1].isdecimal():
        raise Refused(
            _(
                '"{text}" ends in a raised mark, such as that of a footnote. Type the number '
                "without it.",
                text=shortened(text),
            )
        )
    return parse_number(plain_digits(text), "." if ARABIC_DECIMAL_MARK in text else decimal_mark)


def year_in(value: Value) -> int | None:
    """A year stored as a number, a text or a date. None for a blank; otherwise `Refused`."""
    number: float | None
    if isinstance(value, str):
        value = plain_digits(value)
    if isinstance(value, Date):
        # 2020 typed into a cell with a date format shows as a day in 1905.
        typed_as_year = EARLIEST_YEAR <= value.serial <= LATEST_YEAR
        number = value.serial if typed_as_year or not value.day else value.day.year
    elif isinstance(value, str) and (date := _YEAR_IN_DATE.fullmatch(value.strip())):
        number = int(date[1] or date[2])
    elif isinstance(value, str) and re.fullmatch(r"[12][,.]\d{3}", value.strip()):
        number = int(re.sub("[,.]", "", value))
    elif (number := number_in(value)) is None:
        return None
    if not EARLIEST_YEAR <= number <= LATEST_YEAR or number != int(number):
        typed = shortened(text_of(value))
        raise Refused(
            _(
                '"{typed}" is not a year between {earliest_year} and {latest_year}.',
                typed=typed,
                earliest_year=EARLIEST_YEAR,
                latest_year=LATEST_YEAR,
            )
        )
    return int(number)


def year_or_none(value: Value) -> int | None:
    """Return a cell's year, or None if it holds anything else."""
    with suppress(Refused):
        return year_in(value)
    return None


class Needed:
    """Reads cells, and keeps an error finding for each that cannot be read.

    Both a blank and such a cell give None. `what` names the value in the finding.
    """

    def __init__(self) -> None:
        self.findings: list[Finding] = []

    def number(self, sheet: Sheet, row: int, column: int, what: str = "") -> float | None:
        value = sheet.value(row, column)
        mark = sheet.decimal_mark if isinstance(value, str) else None
        return self._read(lambda: number_in(value, mark), sheet, row, column, what)

    def year(self, sheet: Sheet, row: int, column: int, what: str = "") -> int | None:
        return self._read(lambda: year_in(sheet.value(row, column)), sheet, row, column, what)

    def _read(
        self, read: Callable[[], T], sheet: Sheet, row: int, column: int, what: str
    ) -> T | None:
        try:
            return read()
        except Refused as refusal:
            message = str(refusal)
            if what:
                message = sentences(_('"{label}" cannot be read.', label=what), message)
            cell = cell_name(row, column)
            self.findings.append(Finding("error", message, sheet.name, cell, "unreadable-cell"))
            return None

    def refuse_if_any(self) -> None:
        """Refuse the file if any of the cells could not be read."""
        if not self.findings:
            return
        message = str(self.findings[0])
        if others := len(self.findings) - 1:
            more = ngettext(
                "{count:,} more cell cannot be read.",
                "{count:,} more cells cannot be read.",
                others,
            )
            message = sentences(message, more)
        raise UnusableFile(message, self.findings)
