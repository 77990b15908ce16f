"""The Parameters sheet, whose rows change meaning with the edition and the option."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from inventory.methods.defaults import Edition
from inventory.workbooks.files import Sheet, Workbook, text_of
from inventory.workbooks.waste_model.tables import TOP_ROWS, Cell, labels

# How each stream's name starts on Parameters, on Stored_C, and in the title of its sheet.
STREAM_NAMES = {
    "food": "food",
    "garden": "garden",
    "paper": "paper",
    "wood": "wood",
    "textiles": "textile",
    "nappies": "(disposable)?nappies",
    "sludge": "(sewage)?sludge",
    "msw": "(bulk)?msw",
    "industrial": "industr",
}
_ROWS = {
    "setup.first_year": "startingyear",
    "docf": "docf(fraction|$)",
    "docf.less": "lessdecomposable",
    "docf.moderate": "moderatelydecomposable",
    "docf.high": "highlydecomposable",
    "delay": "delaytime",
    "methane_fraction": "fractionofmethane",
    "conversion": "conversionfactor",
    "oxidation": "oxidationfactor",
    "industrial.paper_share": "paperinindustrial",
    "industrial.wood_share": "woodinindustrial",
    "garden.doc": "docforgarden",
    "paper.doc": "docforpaper",
    "wood.doc": "docforwood",
}
_BLOCKS = {"doc": "docdegradable", "k": "methanegenerationrate"}
# The workbook's own names for some of these cells, which outlast a change of label.
_NAMES = {"methane_fraction": "ch4_fraction", "conversion": "conv", "oxidation": "ox"}


@dataclass
class Parameters:
    sheet: Sheet
    # By the key of our quantity.
    cells: dict[str, Cell]
    remarks_column: int | None
    country: str

    @property
    def edition(self) -> Edition:
        return 2019 if any(key.startswith("docf.") for key in self.cells) else 2006

    @property
    def bulk(self) -> bool:
        return "msw.k" in self.cells and "food.k" not in self.cells

    def number(self, key: str) -> float:
        """NaN where the row or its number is not there."""
        return self.cells[key].number_or_nan(0) if key in self.cells else float("nan")


def stream_named(text: str) -> str | None:
    return next((key for key, start in STREAM_NAMES.items() if re.match(start, text)), None)


def named_cell(workbook: Workbook, name: str) -> Cell | None:
    area = workbook.names.get(name)
    sheet = workbook.sheet(area.sheet) if area else None
    return Cell(sheet, area.top, area.left) if area and sheet else None


def find_parameters(workbook: Workbook) -> Parameters | None:
    """Of several copies, the one that the workbook's formulas refer to."""
    in_use = named_cell(workbook, "year")
    first = in_use.sheet if in_use else workbook.sheet("Parameters")
    for sheet in sorted(workbook.sheets, key=lambda sheet: sheet is not first):
        if parameters := _read(workbook, sheet):
            return parameters
    return None


def _read(workbook: Workbook, sheet: Sheet) -> Parameters | None:
    top = list(labels(sheet))
    start = _first(top, "startingyear") or _first(top, "delaytime")
    value = _first(top, "value$") or _first(top, "countryspecificparameters")
    if not start or not value:
        return None
    cells: dict[str, Cell] = {}
    block = ""
    for text, label in labels(sheet, value.row, 2 * TOP_ROWS):
        if label.column != start.column:
            continue
        cell = Cell(sheet, label.row, value.column)
        if key := next((key for key, row in _ROWS.items() if re.match(row, text)), None):
            cells.setdefault(key, cell)
            block = ""
        elif opened := next((key for key, row in _BLOCKS.items() if re.match(row, text)), None):
            block = opened
        elif block and (stream := stream_named(text)):
            cells.setdefault(f"{stream}.{block}", cell)
    if len(cells) < 5:
        return None
    for key, name in _NAMES.items():
        if key not in cells and (named := named_cell(workbook, name)):
            cells[key] = named
    remarks, country = _first(top, "references?(and)?remarks"), _first(top, "country$")
    return Parameters(
        sheet,
        cells,
        remarks.column if remarks else None,
        text_of(country.beside().value) if country else "",
    )


def _first(texts: Sequence[tuple[str, Cell]], start: str) -> Cell | None:
    return next((cell for text, cell in texts if re.match(start, text)), None)
