"""A source's sheet as the browser gets it: see docs/sheet-protocol.md."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from inventory.grid.cells import Cells, Json, Subject
from inventory.sheets.calculation import Calculation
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
    colour_of,
    letters_from,
    quantity_in,
)
from inventory.sheets.quantities import Quantity, Yearly


def present_sheet(
    subject: Subject, sheet: Sheet, year: int, *, across: bool, editable: bool
) -> Json:
    """`year` and `across` matter only to a sheet that shows one year at a time."""
    cells = Cells(editable)
    subject = _over(subject, sheet.span)
    one_year = sheet.shows_one_year
    if one_year and across:
        tables = [_years_across(cells, subject, sheet)]
    else:
        tables = [_table(cells, subject, table, year) for table in sheet.tables]
    if sheet.header:
        _calm(tables)
    return sheet_json(sheet, cells, tables) | {
        "year": year if one_year else None,
        "years": list(subject.calculation.years) if one_year else [],
        "across": across if one_year else None,
        "chart": chart_json(subject, sheet.chart) if sheet.chart else None,
    }


def _calm(tables: list[Json]) -> None:
    """A worksheet prints rows that a team does not use. What they lack is not missing."""
    for row in (row for table in tables for row in table["rows"]):
        for cell in filter(None, row["cells"]):
            if cell["state"] == "missing" and cell.get("editable") and "problem" not in cell:
                cell["state"] = "empty"


def _over(subject: Subject, span: Span | None) -> Subject:
    if span is None:
        return subject
    entries, old = subject.source.entries, subject.calculation
    typed = EntryArrays([entries], span(entries, old.years))
    return replace(subject, calculation=Calculation(old.declaration, typed, old.channels), index=0)


def sheet_json(sheet: Sheet, cells: Cells, tables: list[Json]) -> Json:
    used = {
        cell.get("colour", column["colour"])
        for table in tables
        for row in table["rows"]
        for column, cell in zip(table["columns"], row["cells"], strict=True)
        if cell
    }
    legend = [
        {"colour": key, "label": colour.label, "fill": colour.fill}
        for key, colour in sheet.colours.items()
        if key in used and key != "label"
    ]
    return {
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


def column_json(column: Column) -> Json:
    return {
        "letter": column.letter,
        "group": column.group,
        "heading": column.heading,
        "unit": column.shown_unit,
        "formula": column.formula,
        "colour": column.colour or colour_of(column.content),
        "width": column.width,
    }


def table_json(table: Table, rows: list[Json]) -> Json:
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


def _table(cells: Cells, subject: Subject, table: Table, year: int) -> Json:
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
) -> Json:
    presented = []
    for column in columns:
        content = row.cells.get(column.letter)
        cell = cells.cell(subject, content, year)
        if cell and row.style == "reference":
            cell["colour"] = "reference"
        elif cell and not column.colour:
            cell["colour"] = colour_of(content)
        presented.append(cell)
    style = {"style": row.style} if row.style in ("heading", "total") else {}
    return {"key": f"row{row.number}", "number": row.number, "cells": presented, **style}


def _years_across(cells: Cells, subject: Subject, sheet: Sheet) -> Json:
    """Each yearly quantity of a one-year sheet as a row, for pasting a whole series."""
    years = subject.calculation.years
    columns = [Column("A", "Quantity", width=360), Column("B", "Unit", width=110)]
    columns += [
        Column(letter, str(year), colour="plain", width=80)
        for year, letter in zip(years, letters_from("C"), strict=False)
    ]
    rows = []
    listed = _by_column(subject, sheet) if sheet.header else _yearly_quantities(sheet)
    for number, quantity in enumerate(dict.fromkeys(listed), start=1):
        labels: list[Content] = [quantity.label, quantity.unit]
        row = [cells.cell(subject, label, None) for label in labels]
        colour = {"colour": colour_of(quantity)}
        row += [(cells.cell(subject, quantity, year) or {}) | colour for year in years]
        rows.append({"key": quantity.key, "number": number, "cells": row})
    return table_json(Table("across", columns, heading_row=0, frozen=2), rows)


def _by_column(subject: Subject, sheet: Sheet) -> Iterator[Quantity]:
    """A worksheet's column stays together, so that a block of series can be pasted at once.

    A row's copy of a value that the sheet has elsewhere is left out until it is typed over.
    """
    on_sheet = set(_yearly_quantities(sheet))
    typed = {key for key, _ in subject.source.entries}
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
        if isinstance(place.content, ReferenceOf) or not quantity or quantity.key == "year":
            continue
        if quantity.by_year:
            yield quantity


def chart_json(subject: Subject, chart: Chart) -> Json:
    """A notation key is drawn as a gap, and a series of nothing but gaps is left out."""
    reported_until = subject.calculation.years[-1]
    subject = _over(subject, chart.span)
    years = list(subject.calculation.years)
    series = []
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
