"""All of a tab that is not a row of values: title, notes, legend, headings and hidden marks."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from textwrap import wrap

from inventory.sheets.layout import COLOURS, Column, Table, column_letter, column_number
from inventory.workbooks.exported.manifest import anchor, frame_digest
from inventory.workbooks.exported.write.cells import Cell
from inventory.workbooks.exported.write.plan import Tab
from inventory.workbooks.exported.write.prose import prose
from inventory.workbooks.exported.write.styles import Styles

# In pixels.
GAP_WIDTH, LINE_HEIGHT, THIN_ROW, LETTER_WIDTH = 14, 17, 6, 7
NOTE_LENGTH, SIDE_NOTE_LENGTH = 170, 100
# Where no row above the values is free, the marks go this far below them.
MARKS_BELOW = 500


class Frame:
    """The cells and sizes around a tab's values. Rows and columns count from 1."""

    def __init__(self, tab: Tab, styles: Styles) -> None:
        self.tab, self.styles = tab, styles
        tables = tab.sheet.tables
        self.cells: dict[int, dict[int, Cell]] = defaultdict(dict)
        self.heights: dict[int, int] = {}
        self.widths: dict[int, int] = {}
        # The table that runs on downwards needs its widths most, so it has the last word.
        for table in sorted(tables, key=lambda table: bool(table.each)):
            self.widths |= {column_number(column.letter): column.width for column in table.columns}
        for table in tables:
            for letter in (letter for row in table.rows for letter in row.cells):
                self.widths.setdefault(column_number(letter), Column.width)
        self.left, self.mark_column = min(self.widths), max(self.widths) + 1
        self.side_column, self.side_row = self.mark_column + 2, 1
        self._filled = {
            (row.number, column_number(letter))
            for table in tables
            for row in table.rows
            for letter in row.cells
        }
        for table in tables:
            self._add_headings(table)
        used = {*self.cells, *(row.number for table in tables for row in table.rows)}
        self.first_repeating = min((t.first_row for t in tables if t.each), default=0)
        self.last_row = max(*used, *(t.first_row + tab.length(t) - 1 for t in tables))
        top = self.first_repeating or self.last_row
        self.free = [row for row in range(1, top) if row not in used]
        self._top = min(used)
        spare = [row for row in self.free if row > 1]
        self.mark_row = spare[-1] if spare else self.last_row + MARKS_BELOW
        self.free = [row for row in self.free if row != self.mark_row]

    def digests(self) -> list[str]:
        """Return what the reader needs to tell these cells from those that a user adds."""
        digests = set()
        tables = self.tab.sheet.tables
        anchored = {table.heading_row for table in tables} | {row for row, _ in self._filled}
        for row, cells in self.cells.items():
            for column, cell in cells.items():
                name = f"{column_letter(column)}{row}"
                if cell.formula:
                    digests.add(name)
                elif cell.value is not None and row != self.mark_row:
                    digests.add(frame_digest(name, cell.value))
                    if row in anchored and cell.value and isinstance(cell.value, str):
                        digests.add(anchor(name, cell.value))
        return sorted(digests)

    def width(self, column: int) -> int:
        return self.widths.get(column, GAP_WIDTH)

    def height(self, row: int) -> int:
        if row == self.mark_row:
            return 0
        thin = row in self.free and row >= self.side_row
        return self.heights.get(row, THIN_ROW if thin else LINE_HEIGHT + 2)

    def fit(self, row: int, text: str, width: int) -> None:
        length = max(4, (width - 6) // LETTER_WIDTH)
        lines = sum(len(wrap(line, length)) for line in text.splitlines())
        self.heights[row] = max(self.heights.get(row, 0), max(lines, 1) * LINE_HEIGHT + 2)

    def add_texts(self, title: str, notes: Sequence[str], colours: Sequence[str]) -> None:
        """Add the title, notes and legend: above the tables while there is room, or beside them."""
        self._add_line(prose(title), "title")
        for note in map(prose, notes):
            fits = len(wrap(note, NOTE_LENGTH)) <= len(self._room())
            for line in wrap(note, NOTE_LENGTH if fits else SIDE_NOTE_LENGTH):
                self._add_line(line, "note", beside=not fits)
        self._add_legend(colours)

    def _room(self) -> list[int]:
        return [row for row in self.free if row < self._top]

    def _add_line(self, text: str, look: str, beside: bool = False) -> None:
        room = [] if beside else self._room()
        row, column = (room[0], self.left) if room else self._beside()
        if room:
            self.free.remove(row)
        self.cells[row][column] = Cell(text, self.styles(look))
        if look == "title":
            self.heights[row] = max(self.heights.get(row, 0), 30)

    def _beside(self) -> tuple[int, int]:
        row = self.side_row + (self.side_row == self.mark_row)
        self.side_row = row + 1
        return row, self.side_column

    def _add_legend(self, used: Sequence[str]) -> None:
        colours = {**COLOURS, **self.tab.sheet.colours}
        items = [
            (prose(colours[key].label), self.styles("legend", colours[key].fill))
            for key in colours
            if key in used and key != "label"
        ]
        placed, column = {}, self.left
        for label, style in items:
            start, width = column, 0
            while width < len(label) * 5 + 10 and column < self.mark_column:
                width, column = width + self.width(column), column + 1
            if width >= len(label) * 4:
                placed[start] = Cell(label, style, span=column - start)
        if len(placed) == len(items) and (room := self._room()):
            self.free.remove(room[0])
            self.cells[room[0]] |= placed
            return
        for label, style in items:
            row, column = self._beside()
            self.cells[row][column] = Cell(label, style)

    def _add_headings(self, table: Table) -> None:
        columns = {column_number(column.letter): column for column in table.columns}
        above = table.heading_row - 1
        grouped = any(column.group for column in table.columns)
        room = above > 0 and not any((above, number) in self._filled for number in columns)
        if grouped and room:
            self._add_groups(above, columns)
            above -= 1
        if table.title and above > 0 and not any((above, n) in self._filled for n in columns):
            self.cells[above].setdefault(min(columns), Cell(table.title, self.styles("subtitle")))
        for number, column in columns.items():
            heading = column.heading
            if column.group and not room:
                heading = f"{column.group}: {heading}"
            if table.unit_row is None and table.each and column.shown_unit:
                heading += f" ({column.shown_unit})"
            texts = (
                (table.heading_row, heading, "heading"),
                (table.formula_row, column.formula, "unit"),
                (table.unit_row, column.shown_unit, "unit"),
            )
            for row, text, look in texts:
                if row:
                    self.cells[row][number] = Cell(text, self.styles(look))
                    self.fit(row, text, self.width(number))

    def _add_groups(self, row: int, columns: dict[int, Column]) -> None:
        numbers = range(min(columns), max(columns) + 1)
        for group, run in groupby(numbers, lambda n: columns[n].group if n in columns else ""):
            span = list(run)
            if group:
                self.cells[row][span[0]] = Cell(group, self.styles("group"), span=len(span))
                self.fit(row, group, sum(map(self.width, span)))
