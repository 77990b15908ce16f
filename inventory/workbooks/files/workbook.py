"""The one shape that every file is read into."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PureWindowsPath
from typing import NamedTuple, TypeAlias

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import DecimalMark, decimal_mark_of
from inventory.text import _
from inventory.workbooks.files import limits
from inventory.workbooks.files.cells import (
    Unsaved,
    Value,
    cell_name,
    heading_of,
    position_of,
    text_of,
)
from inventory.workbooks.files.characters import plain_digits
from inventory.workbooks.files.shared_formulas import SharedFormula
from inventory.workbooks.reading import Question, UnusableFile

DAMAGED = _(
    "The file is damaged or was cut short, so it cannot be read. Open it in Excel or LibreOffice, "
    "save it again, and upload the new file."
)
ENCRYPTED = _("The file is protected by a password. Save a copy without one, and upload that.")
NOT_A_SPREADSHEET = _(
    "The file is not a spreadsheet. Upload an .xlsx, .xlsm, .xls, .ods or CSV file."
)

_RANGE = re.compile(r"(\$?[A-Z]{1,3}\$?[0-9]{1,7})(?::(\$?[A-Z]{1,3}\$?[0-9]{1,7}))?")


@contextmanager
def parsing() -> Iterator[None]:
    """Refuse the file as damaged if its parser fails, in whichever of its many ways."""
    try:
        yield
    except UnusableFile:
        raise
    except Exception as error:
        raise UnusableFile(DAMAGED) from error


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, sheet: str, cells: str) -> "Area | None":
        """From "B2" or "$B$2:$C$9"; None for anything else, such as #REF! or a formula."""
        if not (match := _RANGE.fullmatch(cells)):
            return None
        return cls(sheet, *position_of(match[1]), *position_of(match[2] or match[1]))


@dataclass
class Allowance:
    """The cells that may still be read from a file."""

    cells: int = field(default_factory=lambda: limits.CELLS)


class Grid:
    """A sheet's content, as a parser fills it in."""

    def __init__(self, name: str, allowance: Allowance) -> None:
        self.name = name
        self.allowance = allowance
        self.rows: dict[int, list[Value]] = {}
        self.formulas: dict[tuple[int, int], str | SharedFormula] = {}
        self.merged: list[Area] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: list[range] = []
        # Of a CSV file: how many cells each row has, with the empty ones at its end.
        self.widths: list[int] = []
        self.delimiter = ""
        self.last_row = self.last_column = 0

    def reach(self, row: int, column: int) -> None:
        """Claims the cells up to here, before any memory is spent on them."""
        row, column = max(row, self.last_row), max(column, self.last_column)
        self.allowance.cells -= row * column - self.last_row * self.last_column
        self.last_row, self.last_column = row, column
        if self.allowance.cells < 0:
            raise limits.too_many_cells(self.name, cell_name(row, column))

    def add_row(self, row: int, values: list[Value]) -> None:
        while values and values[-1] is None:
            values.pop()
        if values:
            if row < 1 or row in self.rows:
                raise UnusableFile(DAMAGED)
            self.reach(row, len(values))
            self.rows[row] = values


# Fills a grid from the top, and yields now and then so that a caller can stop early.
Parser: TypeAlias = Callable[[Grid], Iterator[None]]


class Sheet:
    """Parsed once, and only as far down as it is asked for. Rows and columns count from 1.

    Any look at its cells can raise `UnusableFile`.
    """

    def __init__(
        self,
        grid: Grid,
        parser: Parser | None = None,
        hidden: bool = False,
        find_merged: Callable[[], list[Area]] | None = None,
    ) -> None:
        """`find_merged` gives the merged areas where that is quicker than parsing the sheet."""
        self.name = grid.name
        self.hidden = hidden
        self._grid = grid
        self._find_merged = find_merged
        self._merged_by_column: dict[int, list[Area]] = {}
        self._steps = parser(grid) if parser else None
        self._failure: UnusableFile | None = None

    def _parsed(self, row: int | None = None) -> Grid:
        while self._steps and (row is None or self._grid.last_row < row):
            if self._failure:
                raise self._failure
            try:
                with parsing():
                    if next(self._steps, "end") == "end":
                        self._steps = None
            except UnusableFile as failure:
                self._failure = failure
                raise
        return self._grid

    def row(self, row: int) -> Sequence[Value]:
        """From column A to the row's last filled cell."""
        return self._parsed(row).rows.get(row, ())

    def value(self, row: int, column: int) -> Value:
        values = self.row(row)
        return values[column - 1] if 0 < column <= len(values) else None

    def __getitem__(self, cell: str) -> Value:
        return self.value(*position_of(cell))

    def rows(
        self, first: int = 1, last: int | None = None
    ) -> Iterator[tuple[int, Sequence[Value]]]:
        """The rows that hold something, each with its number."""
        grid = self._parsed(last)
        for row in range(first, min(grid.last_row, grid.last_row if last is None else last) + 1):
            if values := grid.rows.get(row):
                yield row, values

    def cells(self, first: int = 1, last: int | None = None) -> Iterator[tuple[int, int, Value]]:
        """The row, column and value of each filled cell."""
        for row, values in self.rows(first, last):
            for column, value in enumerate(values, 1):
                if value is not None:
                    yield row, column, value

    def shown(self, row: int, column: int) -> Value:
        """Return what a user sees in a cell: in a merged area, the value of its first cell."""
        if area := self.merged_area(row, column):
            return self.value(area.top, area.left)
        return self.value(row, column)

    def merged_area(self, row: int, column: int) -> Area | None:
        """Return the merged area that a cell is part of, if any."""
        areas = self._merged_by_column.get(column)
        if areas is None:
            areas = sorted(area for area in self.merged if area.left <= column <= area.right)
            self._merged_by_column[column] = areas
        above = bisect_right(areas, row, key=lambda area: area.top) if areas else 0
        return areas[above - 1] if above and row <= areas[above - 1].bottom else None

    def row_hidden(self, row: int) -> bool:
        """Return whether a filled row is hidden: by hand, by a filter or in a closed group."""
        grid = self._parsed(row)
        return row in grid.hidden_rows and row in grid.rows

    def column_hidden(self, column: int) -> bool:
        return any(column in columns for columns in self._parsed(1).hidden_columns)

    @property
    def delimiter(self) -> str:
        """That of a CSV file. Other files have none."""
        return self._parsed(1).delimiter

    def overlong_rows(self, heading_row: int, last: int | None = None) -> list[int]:
        """Return the rows of a CSV file, down to `last`, that have more cells than their headings.

        An unquoted 41,200 does that, and shifts the cells after it. An empty cell at the end of
        every row does not count.
        """
        widths = self._parsed(last).widths
        if not widths:
            return []
        headings = widths[heading_row - 1]
        rows = list(self.rows(heading_row + 1, last))
        usual = min((widths[row - 1] for row, values in rows if len(values) > 1), default=0)
        return [
            row
            for row, values in rows
            if widths[row - 1] > max(headings, usual) or any(map(text_of, values[headings:]))
        ]

    def has_formula(self, row: int, column: int) -> bool:
        """Return whether a cell has a formula. Those of .xls and CSV files are not known."""
        return (row, column) in self._parsed(row).formulas

    def formula(self, row: int, column: int) -> str | None:
        """Return a cell's formula as the file spells it, also where it is filled from another."""
        formula = self._parsed(row).formulas.get((row, column))
        return formula.at(row, column) if isinstance(formula, SharedFormula) else formula

    @property
    def is_empty(self) -> bool:
        return not self._parsed(1).rows

    @property
    def last_row(self) -> int:
        return self._parsed().last_row

    @property
    def last_column(self) -> int:
        return self._parsed().last_column

    @cached_property
    def merged(self) -> Sequence[Area]:
        with parsing():
            return self._find_merged() if self._find_merged else self._parsed().merged

    @cached_property
    def decimal_mark(self) -> DecimalMark | None:
        """The mark of the numbers stored as text, where some show it and none disagree."""
        rows = self._parsed().rows.values()
        return decimal_mark_of(
            plain_digits(value)
            for values in rows
            for value in values
            if isinstance(value, str) and ("," in value or "." in value)
        )

    def with_values(self, values: Mapping[tuple[int, int], Value]) -> "Sheet":
        """A copy with other values in some cells, by row and column."""
        grid = copy(self._parsed())
        grid.rows = dict(grid.rows)
        for (row, column), value in values.items():
            old = grid.rows.get(row, [])
            grid.rows[row] = [*old, *[None] * (column - len(old))]
            grid.rows[row][column - 1] = value
            grid.reach(row, column)
        return Sheet(grid, None, self.hidden, self._find_merged)

    def with_saved_zeros(self) -> "Sheet":
        """Return a copy for a file whose writer is known to calculate: a formula's 0 is real."""
        unsure = Unsaved(as_zero=True)
        formulas = self._parsed().formulas
        return self.with_values({cell: 0.0 for cell in formulas if self.value(*cell) == unsure})

    def __repr__(self) -> str:
        return f"<Sheet {self.name}>"


@dataclass
class Workbook:
    filename: str
    # What the content is, whatever the extension: "xlsx", "xls", "ods" or "csv".
    format: str
    sheets: list[Sheet]
    # The defined names that stand for one block of cells, in lower case.
    names: dict[str, Area] = field(default_factory=dict)
    # What a user should know about how the file was read.
    findings: list[Finding] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)

    @property
    def stem(self) -> str:
        return PureWindowsPath(self.filename).stem

    def sheet(self, name: str) -> Sheet | None:
        """Find a sheet by its name, in any case and with any stray spaces."""
        wanted = heading_of(name)
        return next((sheet for sheet in self.sheets if heading_of(sheet.name) == wanted), None)
