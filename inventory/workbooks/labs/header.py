"""Finds the block of headings of a sheet, wherever it is and over however many rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from inventory.sheets.parse_number import Refused, parse_number
from inventory.workbooks.files import Date, Sheet, Value, text_of

DEEPEST, TALLEST = 200, 6
_LETTERS = re.compile(r"[A-Z]{1,2}")


@dataclass
class Header:
    sheet: Sheet
    rows: list[int]
    # By column, its texts from the top down. A merged heading counts in each of its columns.
    texts: dict[int, list[str]]

    @property
    def first_row(self) -> int:
        """The first that may hold values."""
        return self.rows[-1] + 1

    def heading(self, column: int) -> str:
        return " ".join(" ".join(self.texts.get(column, ())).split())

    @property
    def all_headings(self) -> str:
        return " ".join(map(self.heading, self.texts))


def is_number(value: Value) -> bool:
    if isinstance(value, str) and value.strip()[:1].isdigit():
        try:
            parse_number(value, ".")
        except Refused:
            return False
        return True
    return isinstance(value, float | Date)


def _is_ruler(values: Sequence[Value]) -> bool:
    """A row that only letters or numbers the columns."""
    texts = [text for value in values if (text := text_of(value))]
    lettered = sum(bool(_LETTERS.fullmatch(text)) for text in set(texts))
    numbered = texts == [str(number) for number in range(1, len(texts) + 1)]
    return len(texts) > 5 and (numbered or lettered > 0.9 * len(texts))


def candidates(sheet: Sheet) -> Iterator[Header]:
    """Each run of rows of text that has numbers under it, or nothing."""
    run: list[int] = []
    for row, values in sheet.rows(last=DEEPEST):
        if _is_ruler(values):
            continue
        filled = [value for value in values if text_of(value)]
        # The last column of our own export numbers its rows.
        if len(filled) > 1 and text_of(filled[-1]) == str(row):
            del filled[-1]
        # A lone number among many headings is part of one, such as the 42 of AP-42.
        if sum(map(is_number, filled)) * 25 <= len(filled):
            run.append(row)
        elif run:
            yield from _blocks(sheet, run)
            run = []
    yield from _blocks(sheet, run)


def _blocks(sheet: Sheet, run: list[int]) -> Iterator[Header]:
    """The first rows of values may hold no number, so the headings may end above them."""
    for end in range(max(len(run) - TALLEST, 0), len(run)):
        rows = run[max(end + 1 - TALLEST, 0) : end + 1]
        # A title is a row of its own, above the first that has several texts.
        while rows and _width(sheet, rows[0]) < 2 and len(rows) > 1:
            del rows[0]
        if max(_width(sheet, row) for row in rows) > 1:
            yield header_of(sheet, rows)


def _width(sheet: Sheet, row: int) -> int:
    return sum(bool(text_of(value)) for value in sheet.row(row))


def header_of(sheet: Sheet, rows: list[int]) -> Header:
    cells = {
        (row, column): text
        for row in rows
        for column, value in enumerate(sheet.row(row), 1)
        if (text := text_of(value)) and text != str(row)
    }
    width = max((column for _, column in cells), default=0)
    for area in sheet.merged:
        if text := cells.get((area.top, area.left), ""):
            for column in range(area.left, min(area.right, width) + 1):
                cells[area.top, column] = text
    texts: dict[int, list[str]] = {}
    for (_, column), text in sorted(cells.items()):
        texts.setdefault(column, []).append(text)
    return Header(sheet, rows, dict(sorted(texts.items())))
