"""The climate and region picked in the workbook's lists, whose state is on the Defaults sheet."""

from typing import NamedTuple

from inventory.methods.defaults import Edition
from inventory.methods.defaults.disposal import CLIMATES, decay_rate
from inventory.methods.defaults.places import find_place, regions
from inventory.workbooks.files import Sheet, Workbook
from inventory.workbooks.waste_model.parameters import Parameters, named_cell
from inventory.workbooks.waste_model.tables import Cell, labels

# The position that the workbook looks each regional default up at, and what it multiplies it by.
_COLUMNS = {
    "paper.share": (1, 0.01),
    "textiles.share": (2, 0.01),
    "food.share": (3, 0.01),
    "wood.share": (4, 0.01),
    "garden.share": (5, 0.01),
    "nappies.share": (6, 0.01),
    "msw.per_capita": (10, 1000),
    "msw.share_disposed": (11, 1),
    "msw.doc": (12, 1),
}


class Region(NamedTuple):
    name: str
    # The cell with its name, on Defaults.
    label: Cell

    def cell(self, key: str) -> Cell:
        return self.label._replace(column=self.label.column + _COLUMNS[key][0])

    def defaults(self) -> dict[str, float]:
        """By the key of our quantity; NaN where the workbook has none."""
        return {key: self.cell(key).number_or_nan() * unit for key, (_, unit) in _COLUMNS.items()}


class Choices(NamedTuple):
    climate: str
    place: str
    # The region that the list shows, and the one whose defaults the formulas take.
    picked: Region | None = None
    region: Region | None = None


def find_choices(workbook: Workbook, parameters: Parameters) -> Choices:
    """Find the climate and region. Without a Defaults sheet, guess: they only set defaults."""
    found = _defaults_labels(workbook)
    climates = dict(enumerate(CLIMATES, 1))
    number = _number_below(found["selected"]) if "selected" in found else None
    climate = climates.get(number or 0) or _nearest_climate(parameters)
    if found and (pair := _regions(workbook, found["select3"], parameters.edition)):
        return Choices(climate, pair[1].name, *pair)
    return Choices(climate, find_place(parameters.country) or "")


def defaults_sheet(workbook: Workbook) -> Sheet | None:
    label = _defaults_labels(workbook).get("select3")
    return label.sheet if label else workbook.sheet("Defaults")


def _defaults_labels(workbook: Workbook) -> dict[str, Cell]:
    in_use = named_cell(workbook, "select3")
    first = in_use.sheet if in_use else workbook.sheet("Defaults")
    for sheet in sorted(workbook.sheets, key=lambda sheet: sheet is not first):
        found = {text: cell for text, cell in labels(sheet) if text in ("selected", "select3")}
        if "select3" in found:
            return found
    return {}


def _number_below(label: Cell) -> int | None:
    values = (label.sheet.value(row, label.column) for row in range(label.row + 1, label.row + 4))
    return next((int(v) for v in values if isinstance(v, float) and 0 < v < 100), None)


def _nearest_climate(parameters: Parameters) -> str:
    stream = "msw" if parameters.bulk else "food"
    k = parameters.number(f"{stream}.k")
    return min(CLIMATES, key=lambda climate: abs(decay_rate(stream, climate).value - k))


def _regions(workbook: Workbook, label: Cell, edition: Edition) -> tuple[Region, Region] | None:
    """The region picked, and the region looked up."""
    names = list(regions(edition))
    if edition == 2019:
        # The workbook lists Micronesia, for which the tables have no row, before Polynesia.
        names[-2:] = ["Rest of Oceania", "Polynesia"]
    cells = [cell for _, cell in labels(label.sheet, label.row + 1) if cell.column == label.column]
    listed = [Region(*pair) for pair in zip(names, cells, strict=False)]
    # The 2019 workbook's lookup starts at its second region, unless a later copy has fixed that.
    start = named_cell(workbook, "regional_data")
    skipped = int(edition == 2019 and not (start and cells and start.row == cells[0].row))
    number = label.beside().number_or_nan()
    if not 1 <= number <= len(listed) - skipped:
        return None
    return listed[int(number) - 1], listed[int(number) - 1 + skipped]
