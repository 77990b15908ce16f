"""The climate and region picked in the workbook's lists, whose state is on the Defaults sheet."""

from typing import NamedTuple

from inventory.methods.defaults import Edition
from inventory.methods.defaults.disposal import CLIMATES, decay_rate
from inventory.methods.defaults.places import find_place, regions
from inventory.workbooks.files import Workbook
from inventory.workbooks.waste_model.parameters import Parameters, named_cell
from inventory.workbooks.waste_model.tables import Cell, labels

_LABELS = {
    "selected": "selected",
    "select3": "select3",
    "msw.per_capita": "mswgenerationrate",
    "msw.share_disposed": "fractionmswdisposed",
}


class Choices(NamedTuple):
    climate: str
    place: str
    # The region's own cells on Defaults, by the key of our quantity.
    regional: dict[str, Cell]


def find_choices(workbook: Workbook, parameters: Parameters) -> Choices:
    """Without a Defaults sheet these are guesses, which decide only what counts as a default."""
    found = _defaults_labels(workbook)
    climates = dict(enumerate(CLIMATES, 1))
    picked = _number_below(found["selected"]) if "selected" in found else None
    climate = climates.get(picked or 0) or _nearest_climate(parameters)
    if "select3" in found and (region := _region(workbook, found["select3"], parameters.edition)):
        place, row = region
        regional = {key: cell._replace(row=row) for key, cell in found.items() if "." in key}
        return Choices(climate, place, regional)
    return Choices(climate, find_place(parameters.country) or "", {})


def _defaults_labels(workbook: Workbook) -> dict[str, Cell]:
    in_use = named_cell(workbook, "select3")
    first = in_use.sheet if in_use else workbook.sheet("Defaults")
    for sheet in sorted(workbook.sheets, key=lambda sheet: sheet is not first):
        found: dict[str, Cell] = {}
        for text, cell in labels(sheet):
            for key, start in _LABELS.items():
                if text.startswith(start):
                    found.setdefault(key, cell)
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


def _region(workbook: Workbook, label: Cell, edition: Edition) -> tuple[str, int] | None:
    """The region whose row the formulas look up, and that row."""
    picked = label.beside().number_or_nan()
    rows = [
        cell.row for _, cell in labels(label.sheet, label.row + 1) if cell.column == label.column
    ]
    names = list(regions(edition))
    if edition == 2019:
        # The workbook lists Micronesia, for which the tables have no row, before Polynesia.
        names[-2:] = ["Rest of Oceania", "Polynesia"]
    # The 2019 workbook's lookup starts at its second region.
    skipped = int(edition == 2019)
    if (start := named_cell(workbook, "regional_data")) and start.row in rows:
        skipped = rows.index(start.row)
    if not 1 <= picked <= min(len(rows), len(names)) - skipped:
        return None
    index = int(picked) - 1 + skipped
    return names[index], rows[index]
