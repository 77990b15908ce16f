"""Writes one tab, row by row, so that a register of any length needs little memory."""

from collections.abc import Callable, Iterator
from typing import Any

from xlsxwriter.worksheet import Worksheet

from inventory.sheets import quantities as q
from inventory.sheets.layout import (
    Placement,
    Row,
    Table,
    column_letter,
    column_number,
    quantity_in,
)
from inventory.text import compose, join
from inventory.workbooks.exported.write.cells import Cell, Cells, colour_at, fill_of, put
from inventory.workbooks.exported.write.charts import excel_chart
from inventory.workbooks.exported.write.data_validation import NOT_LIVE, add_rules
from inventory.workbooks.exported.write.frame import Frame
from inventory.workbooks.exported.write.plan import Layout, Member, Tab
from inventory.workbooks.exported.write.prose import prose
from inventory.workbooks.exported.write.styles import number_format

# In pixels: what may be frozen and still leave room to scroll on a small screen.
TALLEST_FROZEN, WIDEST_FROZEN = 380, 480
# A column's place, its fill, and its number format.
Repeating = list[tuple[int, Placement, str, str]]


class _Worksheet(Worksheet):  # type: ignore[misc]
    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        """We use none of the newer functions that XlsxWriter searches every formula for."""
        return formula.removeprefix("=")


class TabWriter:
    def __init__(self, workbook: Any, tab: Tab, mark: str, cells: Cells) -> None:
        self.workbook, self.tab, self.mark, self.cells = workbook, tab, mark, cells
        self.plan, self.styles = cells.plan, cells.styles
        self.worksheet = workbook.add_worksheet(tab.name, _Worksheet)
        self.frame = Frame(tab, cells.styles)
        self.first = tab.members[0]
        self._columns: dict[tuple[Layout, str], Repeating] = {}

    def write(self, progress: Callable[[float], None]) -> None:
        frame, sheet = self.frame, self.tab.sheet
        for table in sheet.tables:
            for row in table.rows:
                self._add_fixed_row(table, row)
        title = sheet.title
        if sheet.shows_one_year:
            title = compose("{title}, {year}", title=title, year=self.plan.year)
        header = [join(": ", pair) for pair in sheet.header]
        colours = [colour_at(self.first, place) for place in sheet.placements()]
        frame.add_texts(title, [*header, *sheet.notes], colours)
        for column in range(1, frame.mark_column):
            frame.cells[frame.mark_row][column] = Cell(column_letter(column))
        frame.cells[frame.mark_row][frame.mark_column] = Cell(self.mark)
        self._set_up_page()
        for number in sorted({*range(1, frame.last_row + 1), *frame.cells}):
            self._write_row(number)
            if number % 100 == 0:
                progress(min(number / frame.last_row, 1))
        self._add_rules()
        if sheet.chart:
            self._add_chart()

    def _write_row(self, number: int) -> None:
        frame = self.frame
        row = {**frame.cells.get(number, {}), **dict(self._repeating_cells(number))}
        if number == frame.mark_row:
            self.worksheet.set_row(number - 1, None, None, {"hidden": True})
        elif number in frame.heights or number in frame.free:
            self.worksheet.set_row_pixels(number - 1, frame.height(number))
        if number <= frame.last_row:
            row.setdefault(frame.mark_column, Cell(number))
        for column, cell in row.items():
            put(self.worksheet, number, column, cell)

    def _add_fixed_row(self, table: Table, row: Row) -> None:
        frame, cells = self.frame, self.frame.cells[row.number]
        letters = [column.letter for column in table.columns]
        for letter in dict.fromkeys([*letters, *row.cells]):
            content, column = row.cells.get(letter), column_number(letter)
            place = Placement(self.tab.sheet, table, letter, row.number, False, content)
            if row.style == "heading" and isinstance(content, str | None):
                cells[column] = Cell(content, self.styles("band"))
            elif content is not None or not table.each:
                fill = fill_of(place, colour_at(self.first, place, row.style))
                cells[column] = self.cells.cell(self.first, place, self.plan.year, fill)
                if isinstance(content, str):
                    self._fit_label(table, row, letter, content, fill)
        quantities = (content for content in row.cells.values() if isinstance(content, q.Quantity))
        if any(quantity.key.startswith(q.SETUP) for quantity in quantities):
            after = max(map(column_number, row.cells)) + 1
            for column in range(after, frame.mark_column):
                cells.pop(column, None)
            at = after if after < frame.mark_column else frame.side_column
            cells[at] = Cell(prose(NOT_LIVE), self.styles("note"))

    def _fit_label(self, table: Table, row: Row, letter: str, text: str, fill: str) -> None:
        """Where another table has made its column narrower, a label spreads to the left."""
        column = column_number(letter)
        wanted = next((each.width for each in table.columns if each.letter == letter), 0)
        frame, cells = self.frame, self.frame.cells[row.number]
        bold = row.style == "total"
        cell = Cell(text, self.styles("plain", fill, text_wrap=True, bold=bold))
        width = frame.width(column)
        if wanted > 1.5 * width and column - 1 in frame.widths and column - 1 not in cells:
            del cells[column]
            column, cell = column - 1, cell._replace(span=2)
            width += frame.width(column)
        cells[column] = cell
        frame.fit(row.number, text, width + width // 6)

    def _repeating_cells(self, number: int) -> Iterator[tuple[int, Cell]]:
        for table in self.tab.sheet.tables:
            offset = number - table.first_row
            if not 0 <= offset < self.tab.length(table):
                continue
            member = self.tab.members[offset] if table.each == "source" else self.first
            year = member.years[offset] if table.each == "year" else self.plan.year
            for column, place, fill, numbers in self._repeating(member, table.key):
                yield column, self.cells.cell(member, place, year, fill, numbers)

    def _repeating(self, member: Member, table: str) -> Repeating:
        """A register's rows follow their own source's declaration, which its setup may vary."""
        key = member.layout, table
        if key not in self._columns:
            self._columns[key] = [
                (
                    column_number(place.letter),
                    place,
                    fill_of(place, colour_at(member, place)),
                    self._column_format(member, place),
                )
                for place in member.layout.sheets[self.tab.sheet.key].placements()
                if place.repeats and place.table.key == table
            ]
        return self._columns[key]

    def _column_format(self, member: Member, place: Placement) -> str:
        quantity = quantity_in(place.content)
        if quantity is None or place.table.each != "year":
            return ""
        return number_format(quantity, (self.plan.value(member, quantity, y) for y in member.years))

    def _add_rules(self) -> None:
        for place in self.tab.sheet.placements():
            quantity = place.content
            is_home = self.first.layout.is_home(place)
            if isinstance(quantity, q.Quantity) and quantity.typeable and is_home:
                cells = f"{place.cell()}:{place.cell(self.tab.length(place.table) - 1)}"
                add_rules(self.worksheet, cells, quantity, self.styles, self.cells.lists)
        faint = {"type": "errors", "format": self.styles.live["missing"]}
        frame = self.frame
        self.worksheet.conditional_format(0, 0, frame.last_row - 1, frame.mark_column - 2, faint)

    def _set_up_page(self) -> None:
        worksheet, frame = self.worksheet, self.frame
        for column in range(1, frame.side_column):
            hidden = {"hidden": column == frame.mark_column}
            worksheet.set_column_pixels(column - 1, column - 1, frame.width(column), None, hidden)
        worksheet.set_column_pixels(frame.side_column - 1, frame.side_column - 1, 240)
        worksheet.hide_gridlines(2)
        worksheet.set_landscape()
        worksheet.set_paper(9)
        worksheet.fit_to_pages(1, 0)
        table = next((table for table in self.tab.sheet.tables if table.each), None)
        if table is None:
            return
        rows = table.first_row - 1
        labels = sorted(column_number(column.letter) for column in table.columns)[: table.frozen]
        columns = max(labels, default=0)
        fits = sum(map(frame.height, range(1, rows + 1))) <= TALLEST_FROZEN
        narrow = sum(map(frame.width, range(1, columns + 1))) <= WIDEST_FROZEN
        if fits or narrow:
            worksheet.freeze_panes(rows if fits else 0, columns if narrow else 0)
        worksheet.repeat_rows(table.heading_row - 1, rows - 1)

    def _add_chart(self) -> None:
        frame, declared = self.frame, self.tab.sheet.chart
        if declared and (
            chart := excel_chart(self.workbook, declared, self.first, self.cells.lists)
        ):
            row = max(frame.first_repeating, frame.side_row + 1)
            self.worksheet.insert_chart(
                row - 1, frame.side_column - 1, chart, {"object_position": 2}
            )
