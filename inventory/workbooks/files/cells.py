"""What a cell can hold, and how cells are named. Rows and columns count from 1."""

import datetime
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias


class Percent(float):
    """A number that its cell shows as a percentage: 0.47, shown as 47%."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Date:
    """A number that its cell shows as a date. `serial` is what formulas calculate with."""

    serial: float
    from_1904: bool = False

    @classmethod
    def of(cls, iso: str) -> "Date":
        return cls(float((datetime.date.fromisoformat(iso[:10]) - _DAY_ZERO).days))

    @property
    def day(self) -> datetime.date | None:
        try:
            return _DAY_ZERO + datetime.timedelta(self.serial + 1462 * self.from_1904)
        except (OverflowError, ValueError):
            return None


@dataclass(frozen=True, slots=True)
class CellError:
    """#REF!, #DIV/0! and their like."""

    text: str


@dataclass(frozen=True, slots=True)
class Unsaved:
    """A formula whose result is not in the file."""


# None is a blank. Every number is a float, so `isinstance(value, float)` never takes in a bool.
Value: TypeAlias = float | str | bool | Date | CellError | Unsaved | None

_DAY_ZERO = datetime.date(1899, 12, 30)
_CELL = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general', re.IGNORECASE)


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


def heading_of(value: Value) -> str:
    """A text cell in lower case and with single spaces, for comparing; otherwise empty."""
    return " ".join(value.split()).casefold() if isinstance(value, str) else ""


def shown_as(number_format: str, from_1904: bool) -> Callable[[float], Value] | None:
    """What marks the numbers of an Excel format as dates or percentages, if it is either."""
    code = _FORMAT_LITERALS.sub("", number_format).lower()
    if "%" in code:
        return Percent
    if re.search("[dmyhs]", code) and not re.search(r"[#?]|(?<!s\.)(?<!0)0", code):
        return lambda serial: Date(serial, from_1904)
    return None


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
