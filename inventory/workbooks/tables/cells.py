"""What single cells of a table hold: a name, a figure, a period."""

import re
import unicodedata

from inventory.sheets.parse_entry import clean_text
from inventory.sheets.parse_number import Refused, parse_notation
from inventory.text import _
from inventory.workbooks.files import (
    CellError,
    Date,
    Unsaved,
    Value,
    number_in,
    text_of,
    year_or_none,
)
from inventory.workbooks.tables.vocabulary.numbers import is_no_value, is_number
from inventory.workbooks.tables.vocabulary.periods import Period, read_period

LONGEST_NAME = 200
_PERIOD_IN_TEXT = re.compile(r"(?<![\w.,])(?:FY ?)?(?:19|20)\d\d(?: ?[-–/] ?\d{2,4})?(?![\w])")


def spaced(value: Value) -> str:
    """Return a text with single plain spaces, so that it matches however it was pasted."""
    return " ".join(text_of(value).split())


def name_in(value: Value) -> str:
    if isinstance(value, CellError | Unsaved):
        number_in(value)  # Refuses it, with the reason.
    if name := clean_text(unicodedata.normalize("NFC", spaced(value)), LONGEST_NAME):
        return name
    raise Refused(_("The row has no name."))


def is_filled(value: Value) -> bool:
    return value is not None and not (isinstance(value, str) and not value.strip())


def is_figure(value: Value) -> bool:
    """Return whether a cell holds a number or a date, or the error of a formula for one."""
    if isinstance(value, str):
        return is_number(value) or bool(read_period(value))
    return isinstance(value, float | Date | CellError | Unsaved)


def stands_for_number(value: Value) -> bool:
    is_mark = isinstance(value, str) and (is_no_value(value) or bool(parse_notation(value)))
    return is_mark or is_figure(value)


def periods_in(value: Value) -> tuple[Period, ...]:
    """Return each period that a cell can mean."""
    # 2020 in a cell with a date format shows as a day in 1905.
    if isinstance(value, Date) and value.serial == year_or_none(value):
        return read_period(value.serial)
    return read_period(value) or read_period(float(year_or_none(value) or 0))


def part_of_year(value: Value, heading: str) -> str:
    """Return a month or quarter as it is written before a year, or nothing if it is neither."""
    text = spaced(value).removesuffix(".0")
    if text.isdecimal() and len(text) <= 2:
        is_quarter = re.search("quart|trimestre", heading.casefold())
        text = f"Q{int(text)}" if is_quarter else f"{int(text):02}/"
    text = text if text.endswith("/") else f"{text} "
    forms = {period.form for period in read_period(f"{text}2020")}
    return text if forms and forms <= {"half", "quarter", "month"} else ""


def period_in_heading(value: Value) -> tuple[Value, str] | None:
    """Return the period that heads a column, and the rest of a heading like "Waste 2019 (t)"."""
    if read_period(value) or (isinstance(value, Date) and periods_in(value)):
        return value, ""
    text = spaced(value).replace("_", " ")
    found = _PERIOD_IN_TEXT.findall(text)
    if isinstance(value, str) and len(found) == 1 and read_period(found[0]):
        return found[0], " ".join(text.replace(found[0], " ").replace("()", "").split()).strip(" ,")
    return None


def without_years(text: str) -> str:
    return " ".join(_PERIOD_IN_TEXT.sub(" ", text.replace("_", " ")).split())
