"""Cells, and the tables of years that they stand in, wherever on a sheet those have moved to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from inventory.methods.arrays import Array
from inventory.sheets.checks import Mask
from inventory.sheets.findings import Severity
from inventory.sheets.parse_number import Refused
from inventory.sheets.values import Numbers
from inventory.workbooks.files import Date, Sheet, Value, cell_name, number_in, year_or_none
from inventory.workbooks.reading import FileFinding
from inventory.workbooks.waste_model.headings import plain

# How far down and across headings are looked for. The original's lowest is in row 17.
TOP_ROWS, WIDEST = 80, 200


class Cell(NamedTuple):
    sheet: Sheet
    row: int
    column: int

    @property
    def value(self) -> Value:
        return self.sheet.value(self.row, self.column)

    def number(self) -> float | None:
        """Return its number, or None for a blank. Raises `Refused` for anything else."""
        value = self.value
        # Whatever format a formula's result has, the workbook calculated with the number.
        if isinstance(value, Date) and self.sheet.has_formula(self.row, self.column):
            value = value.serial
        return number_in(value, self.sheet.decimal_mark if isinstance(value, str) else None)

    def number_or_nan(self, blank: float = np.nan) -> float:
        try:
            number = self.number()
        except Refused:
            return np.nan
        return blank if number is None else number

    def beside(self) -> "Cell":
        """The value of this label: the next filled cell to its right, if there is one."""
        values = self.sheet.row(self.row)[self.column :]
        step = next((at for at, value in enumerate(values, 1) if value is not None), 1)
        return self._replace(column=self.column + step)

    def finding(self, severity: Severity, code: str, message: str) -> FileFinding:
        cell = cell_name(self.row, self.column)
        return FileFinding(severity, message, self.sheet.name, cell, code)

    def __str__(self) -> str:
        return f"{self.sheet.name}!{cell_name(self.row, self.column)}"


def labels(sheet: Sheet, first: int = 1, last: int = TOP_ROWS) -> Iterator[tuple[str, Cell]]:
    """The text cells of some rows, each in its plain form."""
    for row, values in sheet.rows(first, last):
        for column, value in enumerate(values[:WIDEST], 1):
            if isinstance(value, str) and (text := plain(value)):
                yield text, Cell(sheet, row, column)


@dataclass(eq=False)
class YearTable:
    """A table of the workbook with a row for each year. Its columns go by our keys."""

    sheet: Sheet
    heading_row: int
    columns: Mapping[str, int]
    year_column: int
    # By the model's year, which is not always the one that the row is labelled with.
    rows: dict[int, int] = field(default_factory=dict)

    def cell(self, key: str, year: int) -> Cell | None:
        if key not in self.columns or year not in self.rows:
            return None
        return Cell(self.sheet, self.rows[year], self.columns[key])

    def heading(self, key: str = "") -> Cell:
        return Cell(self.sheet, self.heading_row, self.columns.get(key, self.year_column))

    def series(self, column: str | int, years: range, blank: float = np.nan) -> Numbers:
        """A column's numbers, with NaN for each that is not there."""
        at = self.columns.get(column) if isinstance(column, str) else column
        return np.array(
            [
                Cell(self.sheet, self.rows[year], at).number_or_nan(blank)
                if at and year in self.rows
                else np.nan
                for year in years
            ]
        )

    def labelled_rows(self) -> list[tuple[int, int]]:
        """The year and row of each row of the table. Notes and sums below it are not among them."""
        found: list[tuple[int, int]] = []
        for row, _ in self.sheet.rows(self.heading_row + 1):
            if (year := year_or_none(self.sheet.value(row, self.year_column))) is None:
                continue
            if found and (gap := row - found[-1][1]) > 1 and not 0 < year - found[-1][0] <= gap:
                break
            found.append((year, row))
        return found


def close(ours: Array, theirs: Array, within: float = 1e-12) -> Mask:
    """Equal but for rounding, as a mask. A missing value equals nothing."""
    with np.errstate(all="ignore"):
        return np.asarray(np.abs(ours - theirs) <= within * np.abs(theirs) + 1e-15)
