"""What a cell can hold, and how cells are named. Rows and columns count from 1."""

import datetime
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from inventory.text import compose, numeral


class Percent(float):
    """A number that its cell shows as a percentage: 0.47, shown as 47%."""

    __slots__ = ()


class Formatted(float):
    """A number that its cell's format scales, or shows with a unit. Its value is the stored one.

    The format `#,##0," kt"` shows 41,200,000 as "41,200 kt": a scale of 1,000, and the unit "kt".
    """

    __slots__ = ("scale", "unit")
    scale: float
    unit: str

    def __new__(cls, stored: float, scale: float = 1.0, unit: str = "") -> "Formatted":
        number = super().__new__(cls, stored)
        number.scale, number.unit = scale, unit
        return number

    @property
    def shown(self) -> float:
        """The number that the user sees, before it is rounded."""
        return self / self.scale


@dataclass(frozen=True, slots=True)
class Date:
    """A number that its cell shows as a date. `serial` is what formulas calculate with."""

    serial: float
    from_1904: bool = False

    @classmethod
    def of(cls, iso: str) -> "Date":
        # Importing any part of openpyxl loads all of it, which takes a fifth of a second.
        from openpyxl.utils.datetime import to_excel

        day = datetime.date.fromisoformat(iso[:10])
        return cls(float(to_excel(day)))  # type: ignore[no-untyped-call]

    @property
    def day(self) -> datetime.date | None:
        """The day shown. None for a time of day, and for a number that no date has."""
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            moment = from_excel(self.serial, MAC_EPOCH if self.from_1904 else WINDOWS_EPOCH)
        except (OverflowError, ValueError):
            return None
        return moment.date() if isinstance(moment, datetime.datetime) else None


@dataclass(frozen=True, slots=True)
class CellError:
    """#REF!, #DIV/0! and their like."""

    text: str


@dataclass(frozen=True, slots=True)
class Unsaved:
    """A formula whose result is not in the file."""

    # The file has a 0 in its place, as a program writes that leaves the calculating to Excel.
    as_zero: bool = False


# None is a blank. Every number is a float, so `isinstance(value, float)` never takes in a bool.
Value: TypeAlias = float | str | bool | Date | CellError | Unsaved | None

_CELL = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")


def text_of(value: Value) -> str:
    """A cell as text, without the spaces around it."""
    match value:
        case None:
            return ""
        case str():
            return value.strip()
        case bool():
            return str(value).upper()
        case float():
            return repr(float(value)).removesuffix(".0")
        case Date():
            return str(value.day or value.serial)
        case CellError():
            return value.text
    return ""


def digits_and_unit(number: float) -> tuple[str, str]:
    """Return a number as its cell shows it, but to a spreadsheet's 15 digits, and what follows."""
    if isinstance(number, Percent):
        return f"{number * 100:.15g}", "%"
    if isinstance(number, Formatted):
        return f"{number.shown:.15g}", f" {number.unit}".rstrip()
    return f"{number:.15g}", ""


def with_readers_mark(digits: str, unit: str) -> str:
    return compose("{digits}{unit}", digits=numeral(digits), unit=unit)


def heading_of(value: Value) -> str:
    """A text cell in lower case and with single spaces, for comparing; otherwise empty."""
    return " ".join(value.split()).casefold() if isinstance(value, str) else ""


def column_letters(column: int) -> str:
    letters = ""
    while column > 0:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(f"{letters!r} is not a column.")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters.upper()[::-1]))


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def position_of(name: str) -> tuple[int, int]:
    """The row and column of "F31" or "$F$31"."""
    if not (match := _CELL.fullmatch(name)):
        raise ValueError(f"{name!r} is not a cell.")
    return int(match[2]), column_number(match[1])
