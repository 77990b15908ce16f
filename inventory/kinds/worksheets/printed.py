"""Lays parts out as the Guidelines print their worksheets."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, NamedTuple

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets.parts import RowList
from inventory.sheets.layout import Chart, Column, Content, Row, Sheet, Table, letters_from
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _, any_of, compose, sentences

CATEGORY_NAMES = {
    "4B": _("Biological Treatment of Solid Waste"),
    "4C1": _("Waste Incineration"),
    "4C2": _("Open Burning of Waste"),
    "4D1": _("Domestic Wastewater Treatment and Discharge"),
    "4D2": _("Industrial Wastewater Treatment and Discharge"),
    "4D3": _("Other Wastewater Treatment and Discharge"),
    "4E": _("Other"),
}
CARRIED = _(
    "An amount holds for its own year. A factor holds from the year it is typed for onwards."
)
# Above it, an exported sheet has its header block, notes and legend.
_FIRST_ROW = 13


@dataclass(frozen=True)
class Col:
    """A column of a grid. `mark` is the letter printed over it, which the formulas refer to."""

    mark: str
    heading: str
    field: str
    formula: str = ""
    _: KW_ONLY
    step: str = ""
    unit: str | None = None
    result: bool = False
    width: int = 104


class Line(NamedTuple):
    labels: Sequence[Content]
    part: Part | None = None
    style: Literal["", "heading", "total"] = ""


@dataclass(frozen=True)
class Grid:
    """A table of parts. `labels` head the columns that name the rows; `total` fills the last."""

    labels: Sequence[str]
    columns: Sequence[Col]
    lines: Sequence[Line]
    total: Part | None = None
    title: str = ""
    label_width: int = 0


def lines_of(rows: Sequence[Part], spare: RowList | None = None) -> list[Line]:
    return [*(Line([row.name], row) for row in rows), *([Line([spare.spare])] if spare else [])]


def only(part: Part, *fields: str, **renamed: str) -> Part:
    """Return some cells of a part, for a row that must not show the others."""
    shown = Part(part.key, part.name)
    shown.cells = {field: part[field] for field in fields}
    shown.cells |= {field: part[its] for field, its in renamed.items()}
    return shown


def showing(**cells: Quantity) -> Part:
    """Return a row that shows quantities which are declared elsewhere."""
    row = Part()
    row.cells = cells
    return row


def from_sheet(number: int, sheets: int) -> str:
    """Return what is printed under a column whose values come from another sheet."""
    return _("Sheet {number} of {sheets}", number=number, sheets=sheets)


def worksheet(
    code: str,
    name: str,
    title: str,
    *grids: Grid,
    number: tuple[int, int] | None = None,
    notes: Sequence[str] = (),
    chart: Chart | None = None,
) -> Sheet:
    """Return a sheet of grids. Only one that the Guidelines print has a `number`, as 1 of 3."""
    header: list[tuple[str, str]] = [
        (_("Sector"), _("Waste")),
        (_("Category"), CATEGORY_NAMES[code]),
        (_("Category code"), code),
    ]
    if number:
        numbered = _(
            "{number} of {sheets}: {title}", number=number[0], sheets=number[1], title=title
        )
        header.append((_("Sheet"), numbered))
    # The address is made of the English name, so it is the same in every language.
    key = "-".join(name.lower().split())
    return Sheet(
        key, tab_name(code, name), title, tables_of(grids), notes=notes, chart=chart, header=header
    )


def tab_name(code: str, name: str) -> str:
    return compose("{code} {name}", code=code, name=name)


def tables_of(grids: Sequence[Grid], top: int = _FIRST_ROW) -> list[Table]:
    tables = []
    for number, grid in enumerate(grids, start=1):
        tables.append(_table(f"table{number}", grid, top))
        top += len(tables[-1].rows) + 6
    return tables


def _table(key: str, grid: Grid, top: int) -> Table:
    letters = letters_from("A")
    width = grid.label_width or (230 if len(grid.labels) == 1 else 150)
    labels = [Column(next(letters), heading, width=width) for heading in grid.labels]
    columns = [(next(letters), column) for column in grid.columns]
    lines = list(grid.lines)
    if grid.total:
        lines.append(Line([_("Total")], grid.total, "total"))
    rows = []
    for number, line in enumerate(lines, start=top + 3):
        cells = {c.letter: label for c, label in zip(labels, line.labels, strict=False)}
        for letter, column in columns:
            if line.part and column.field in line.part.cells:
                cells[letter] = line.part[column.field]
        rows.append(Row(number, cells, line.style))
    return Table(
        key,
        [*labels, *(_column(letter, column, lines) for letter, column in columns)],
        heading_row=top,
        unit_row=top + 1,
        formula_row=top + 2,
        rows=rows,
        title=grid.title,
        frozen=len(labels),
    )


def _column(letter: str, column: Col, lines: Sequence[Line]) -> Column:
    parts = (line.part for line in lines if line.part and column.field in line.part.cells)
    units = {part[column.field].unit for part in parts}
    heading = column.heading
    if column.mark:
        heading = compose("{mark}\n{heading}", mark=column.mark, heading=heading)
    return Column(
        letter,
        heading,
        unit=column.unit if column.unit is not None else any_of(sorted(units)),
        group=column.step,
        formula=column.formula,
        colour="result" if column.result else "",
        width=column.width,
        printed_letter=column.mark,
    )


def list_grid(rows: RowList, *settings: tuple[str, str], fixed: Sequence[Part] = ()) -> Grid:
    """Return a list's names and settings. Each setting is a heading and a field."""
    lines = [*lines_of(fixed), *(Line([row["name"]], row) for row in rows.rows), Line([rows.spare])]
    width = 230 if len(settings) < 5 else 190
    columns = [Col("", heading, field, width=width) for heading, field in settings]
    return Grid([rows.heading], columns, lines)


def settings_grid(basis: PlaceAndEdition, *settings: Quantity, own_edition: bool = True) -> Grid:
    shown = [basis.place_input, *settings]
    if own_edition:
        shown.insert(0, basis.edition_input)
    return choices_grid(shown)


def choices_grid(settings: Sequence[Quantity]) -> Grid:
    lines = [Line([setting.label], showing(choice=setting)) for setting in settings]
    columns = [Col("", _("Choice"), "choice", width=400)]
    return Grid([_("Setting")], columns, lines, label_width=340)


def setup_sheet(code: str, *grids: Grid, lists: bool = True) -> Sheet:
    note = _("These choices select the defaults.")
    if not lists:
        return worksheet(code, _("Set-up"), _("Choices"), *grids, notes=[note])
    on_lists = _("A name in the last row of a list adds a row; clearing a name takes its row out.")
    return worksheet(
        code, _("Set-up"), _("Rows and choices"), *grids, notes=[sentences(note, on_lists)]
    )
