"""A source's sheet as the browser gets it: see docs/sheet-protocol.md."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from inventory.grid.cells import Cells, Subject
from inventory.grid.protocol import (
    CellJson,
    ColumnJson,
    LegendItemJson,
    RowJson,
    SheetJson,
    TableJson,
)
from inventory.sheets import yes_no
from inventory.sheets.calculation import Calculation
from inventory.sheets.chart_json import ChartJson, ChartSeriesJson
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.layout import (
    Chart,
    Column,
    Content,
    ReferenceOf,
    Row,
    Sheet,
    Span,
    Table,
    Tick,
    colour_of,
    letters_from,
    quantity_in,
)
from inventory.sheets.quantities import YEAR, Quantity, Yearly
from inventory.text import _


def present_sheet(
    subject: Subject, sheet: Sheet, year: int, *, across: bool, editable: bool
) -> SheetJson:
    """Return a source's sheet. `year` and `across` matter only if it shows one year at a time."""
    cells = Cells(editable)
    subject = _over_span(subject, sheet.span)
    one_year = sheet.shows_one_year
    if one_year and across:
        tables = [_years_across(cells, subject, sheet)]
    else:
        tables = [_table(cells, subject, table, year) for table in sheet.tables]
    if sheet.header:
        _mark_unused_cells_empty(tables)
    return sheet_json(sheet, cells, tables) | {
        "year": year if one_year else None,
        "years": list(subject.calculation.years) if one_year else [],
        "across": across if one_year else None,
        "chart": chart_json(subject, sheet.chart) if sheet.chart else None,
    }


def _mark_unused_cells_empty(tables: list[TableJson]) -> None:
    """Show as empty, not missing, the cells of printed rows that a team does not use."""
    for row in (row for table in tables for row in table["rows"]):
        for cell in filter(None, row["cells"]):
            if cell["state"] == "missing" and cell.get("editable") and "problem" not in cell:
                cell["state"] = "empty"


def _over_span(subject: Subject, span: Span | None) -> Subject:
    if span is None:
        return subject
    entries, old = subject.source.entries, subject.calculation
    typed = EntryArrays([entries], span(entries, old.years))
    return replace(subject, calculation=Calculation(old.declaration, typed, old.channels), index=0)


def sheet_json(sheet: Sheet, cells: Cells, tables: list[TableJson]) -> SheetJson:
    used = {
        cell.get("colour", column["colour"])
        for table in tables
        for row in table["rows"]
        for column, cell in zip(table["columns"], row["cells"], strict=True)
        if cell
    }
    legend: list[LegendItemJson] = [
        {"colour": key, "label": colour.label, "fill": colour.fill}
        for key, colour in sheet.colours.items()
        if key in used and key != "label"
    ]
    shown: SheetJson = {
        "key": sheet.key,
        "title": sheet.title,
        "header": [list(line) for line in sheet.header],
        "notes": list(sheet.notes),
        "editable": cells.editable,
        "legend": legend,
        "tables": tables,
        "about": cells.about,
        "choices": cells.choices,
    }
    if any(isinstance(place.content, Tick) for place in sheet.placements()):
        shown["words_for_no"] = sorted(yes_no.NO)
    return shown


def column_json(column: Column) -> ColumnJson:
    return {
        "letter": column.letter,
        "group": column.group,
        "heading": column.heading,
        "printed_letter": column.printed_letter,
        "unit": column.shown_unit,
        "formula": column.formula,
        "colour": column.colour or colour_of(column.content),
        "width": column.width,
    }


def table_json(table: Table, rows: list[RowJson]) -> TableJson:
    return {
        "key": table.key,
        "title": table.title,
        "frozen": table.frozen,
        "register": None,
        "columns": [column_json(column) for column in table.columns],
        "row_count": len(rows),
        "offset": 0,
        "rows": rows,
    }


def _table(cells: Cells, subject: Subject, table: Table, year: int) -> TableJson:
    rows = [_fixed_row(cells, subject, table.columns, row, year) for row in table.rows]
    repeats: Sequence[int] = {"year": subject.calculation.years, "source": [year], None: []}[
        table.each
    ]
    for number, row_year in enumerate(repeats, start=table.first_row):
        row = [cells.cell(subject, column.content, row_year) for column in table.columns]
        rows.append({"key": str(row_year), "number": number, "cells": row})
    return table_json(table, rows)


def _fixed_row(
    cells: Cells, subject: Subject, columns: Sequence[Column], row: Row, year: int
) -> RowJson:
    presented = []
    for column in columns:
        content = row.cells.get(column.letter)
        cell = cells.cell(subject, content, year)
        if cell and row.style == "reference":
            cell["colour"] = "reference"
        elif cell and not column.colour:
            cell["colour"] = colour_of(content)
        presented.append(cell)
    found: RowJson = {"key": f"row{row.number}", "number": row.number, "cells": presented}
    if row.style == "heading" or row.style == "total":
        found["style"] = row.style
    return found


def _years_across(cells: Cells, subject: Subject, sheet: Sheet) -> TableJson:
    """Return a one-year sheet with a row for each yearly quantity, for pasting whole series."""
    years = subject.calculation.years
    columns = [Column("A", _("Quantity"), width=360), Column("B", _("Unit"), width=110)]
    columns += [
        Column(letter, str(year), colour="plain", width=80)
        for year, letter in zip(years, letters_from("C"), strict=False)
    ]
    rows: list[RowJson] = []
    listed = _by_column(subject, sheet) if sheet.header else _yearly_quantities(sheet)
    for number, quantity in enumerate(dict.fromkeys(listed), start=1):
        labels: list[Content] = [quantity.label, quantity.unit]
        row = [cells.cell(subject, label, None) for label in labels]
        colour: CellJson = {"colour": colour_of(quantity)}
        row += [(cells.cell(subject, quantity, year) or CellJson()) | colour for year in years]
        rows.append({"key": quantity.key, "number": number, "cells": row})
    return table_json(Table("across", columns, heading_row=0, frozen=2), rows)


def _by_column(subject: Subject, sheet: Sheet) -> Iterator[Quantity]:
    """Yield a worksheet's yearly quantities column by column, so that a block can be pasted.

    A row's copy of a value that the sheet has elsewhere is left out until it is typed over.
    """
    on_sheet = set(_yearly_quantities(sheet))
    typed = {key for key, _year in subject.source.entries}
    for table in sheet.tables:
        for column in table.columns:
            for row in table.rows:
                quantity = quantity_in(row.cells.get(column.letter))
                is_copy = isinstance(quantity, Yearly) and quantity.of[0] in on_sheet
                if quantity and quantity in on_sheet and (quantity.key in typed or not is_copy):
                    yield quantity


def _yearly_quantities(sheet: Sheet) -> Iterator[Quantity]:
    for place in sheet.placements():
        quantity = quantity_in(place.content)
        if isinstance(place.content, ReferenceOf) or not quantity or quantity is YEAR:
            continue
        if quantity.by_year:
            yield quantity


def chart_json(subject: Subject, chart: Chart) -> ChartJson:
    """Return a chart. A notation key is a gap, and a series of nothing but gaps is left out."""
    reported_until = subject.calculation.years[-1]
    subject = _over_span(subject, chart.span)
    years = list(subject.calculation.years)
    series: list[ChartSeriesJson] = []
    for line in chart.lines:
        values = (
            subject.calculation.value(line.quantity, year, subject.index)
            if line.projected or year <= reported_until
            else None
            for year in years
        )
        numbers = [value if isinstance(value, float) else None for value in values]
        if any(number is not None for number in numbers):
            series.append({"name": line.name, "style": line.style, "values": numbers})
    return {"title": chart.title, "unit": chart.unit, "years": years, "series": series}
