"""Reads a time series pasted as text."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.parse_number import (
    DecimalMark,
    Refused,
    decimal_mark_of,
    parse_number,
    parse_with_mark,
    shortened,
)
from inventory.text import _

_YEAR_AND_VALUE = re.compile(r"([0-9]{4})(?:[\t;]|, |,(?=[0-9])| +)\s*(.*)")
# "2010,5" is one number where the comma is the decimal mark.
_YEAR_AND_COMMA_VALUE = re.compile(r"([0-9]{4})(?:[\t;]|, | +)\s*(.*)")


class _Cell(NamedTuple):
    line: int
    # None where the values come without years.
    year: int | None
    text: str


def parse_series(text: str, first_year: int) -> dict[int, float]:
    """Read years and values in two columns or two rows, or values alone from `first_year` on.

    A heading in the first line is passed over, and an empty value leaves its year out.
    """
    cells = _cells(text, None)
    mark = decimal_mark_of(cell.text for cell in cells)
    series: dict[int, float] = {}
    for year, cell in enumerate(cells, start=first_year):
        if cell.text.strip():
            with _naming_line(cell):
                if cell.year in series:
                    raise Refused(_("{year} is given twice.", year=cell.year or year))
                series[cell.year or year] = parse_number(cell.text, mark)
    if text.strip() and not series:
        raise Refused(_('"{text}" holds no numbers.', text=shortened(text)))
    return series


def series_values(text: str, decimal_mark: DecimalMark) -> list[float]:
    """Return the values of a series that is written with this decimal mark and no other."""
    return [_value(cell, decimal_mark) for cell in _cells(text, decimal_mark) if cell.text.strip()]


def plain_series(text: str, decimal_mark: DecimalMark) -> str:
    """Rewrite a series with this decimal mark so that `parse_series` can read it in only one way.

    Each value stays on its line.
    """
    cells = _cells(text, decimal_mark)
    if not cells:
        return text
    lines = [""] * cells[-1].line
    for cell in cells:
        value = repr(_value(cell, decimal_mark)) if cell.text.strip() else ""
        lines[cell.line - 1] = f"{cell.year}\t{value}" if cell.year else value
    return "\n".join(lines)


def _value(cell: _Cell, decimal_mark: DecimalMark) -> float:
    with _naming_line(cell):
        return parse_with_mark(cell.text, decimal_mark)


@contextmanager
def _naming_line(cell: _Cell) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        message = _("Line {line}: {reason}", line=cell.line, reason=str(refusal))
        raise type(refusal)(message) from None


def _cells(text: str, decimal_mark: DecimalMark | None) -> list[_Cell]:
    lines = [line.rstrip() for line in text.rstrip().splitlines()]
    lines = (
        _transposed(lines)
        if len(lines) <= 2 and any(line.count("\t") > 1 for line in lines)
        else lines
    )
    numbered = list(enumerate(lines, start=1))
    while numbered and not re.match(r"\s*[0-9.,+-]", numbered[0][1]):
        del numbered[0]
    matches = {number: _year_and_value(line, decimal_mark) for number, line in numbered if line}
    if any(match and match[1] for match in matches.values()):
        if undated := [number for number, match in matches.items() if not match]:
            raise Refused(
                _("Line {line}: give a year and then its value, as on the others.", line=undated[0])
            )
        return [_Cell(number, *match) for number, match in matches.items() if match]
    return [_Cell(number, None, line) for number, line in numbered]


def _year_and_value(line: str, decimal_mark: DecimalMark | None) -> tuple[int, str] | None:
    line = line.strip()
    pattern = _YEAR_AND_COMMA_VALUE if decimal_mark == "," else _YEAR_AND_VALUE
    match = pattern.fullmatch(f"{line}\t" if line.isdigit() and len(line) == 4 else line)
    if match and EARLIEST_YEAR <= int(match[1]) <= LATEST_YEAR:
        return int(match[1]), match[2]
    return None


def _transposed(lines: list[str]) -> list[str]:
    rows = [line.split("\t") for line in lines]
    width = max(map(len, rows))
    return [
        "\t".join(column)
        for column in zip(*(r + [""] * (width - len(r)) for r in rows), strict=True)
    ]
