"""Lays out a source's parameters: a list, and a grid for the rows that have several alike."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from inventory.reports.chapter.parameters import Parameter
from inventory.reports.document import Document, marked
from inventory.sheets.layout import column_letter
from inventory.text import _, compose, join, pgettext

MOST_COLUMNS = 6
# By the name of a row, its parameters by what they are.
Grid = dict[str, dict[str, Parameter]]


def write(document: Document, title: str, settings: str, parameters: Sequence[Parameter]) -> None:
    grids = _grids(parameters)
    placed = {each.quantity for grid in grids for row in grid.values() for each in row.values()}
    alike: dict[str, list[Parameter]] = defaultdict(list)
    for each in (each for each in parameters if each.quantity not in placed):
        alike[each.quantity.origin.field].append(each)
    rows = (
        [each.quantity.label, each.value, _unit(each), each.source]
        for group in alike.values()
        for each in group
    )
    document.heading(title, 4)
    if settings:
        document.note(settings, leads=True)
    headings = [_("Input"), _("Value"), _("Unit"), pgettext("of a value", "Source")]
    document.table(_("Inputs of {source}.", source=title), headings, rows, "wntw")
    for grid in grids:
        columns = list(dict.fromkeys(what for row in grid.values() for what in row))
        width = math.ceil(len(columns) / math.ceil(len(columns) / MOST_COLUMNS))
        for start in range(0, len(columns), width):
            if start:
                caption = _("Inputs of {source}, continued.", source=title)
            else:
                caption = _("Inputs of {source}, by type.", source=title)
            _write_grid(document, caption, grid, columns[start : start + width])


def _unit(parameter: Parameter) -> str:
    return "" if parameter.in_per_cent else parameter.quantity.unit


def _grids(parameters: Sequence[Parameter]) -> list[Grid]:
    """Arrange parameters by row. A row joins the first grid with about the same columns."""
    rows: dict[tuple[str, str], dict[str, Parameter]] = defaultdict(dict)
    for each in parameters:
        origin, unit = each.quantity.origin, _unit(each)
        heading = origin.label
        if unit not in ("", "fraction"):
            heading = compose("{label}\n({unit})", label=origin.label, unit=unit)
        if origin.part_name:
            rows[origin.part, origin.part_name][heading] = each
    grids: list[Grid] = []
    for (_part, name), row in rows.items():
        if len(row) > 1:
            if (grid := next(_fitting(grids, name, set(row)), None)) is None:
                grids.append(grid := {})
            grid[name] = row
    return [grid for grid in grids if len(grid) > 1]


def _fitting(grids: list[Grid], name: str, columns: set[str]) -> Iterator[Grid]:
    for grid in grids:
        its = {what for row in grid.values() for what in row}
        if name not in grid and (columns <= its or 2 * len(its & columns) > len(its | columns)):
            yield grid


def _write_grid(document: Document, caption: str, grid: Grid, columns: list[str]) -> None:
    marks: dict[str, str] = {}

    def cell(each: Parameter | None) -> str:
        if each is None:
            return "–"
        mark = marks.setdefault(each.source, column_letter(len(marks) + 1).lower())
        return marked(each.value, mark)

    rows = [
        [name, *(cell(row.get(what)) for what in columns)]
        for name, row in grid.items()
        if not row.keys().isdisjoint(columns)
    ]
    sources = (compose("({mark}) {source}", mark=m, source=source) for source, m in marks.items())
    note = compose("{sources}.", sources=join("; ", sources))
    document.table(caption, ["", *columns], rows, note=note)
