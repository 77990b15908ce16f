"""The Parameters sheet, whose rows change meaning with the edition and the option."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from inventory.kinds.disposal.model import WOOD_PRODUCTS
from inventory.kinds.disposal.parameter_sheet import BULK_ROWS, COMPOSITION_ROWS
from inventory.methods.defaults import Edition
from inventory.workbooks.files import Sheet, Workbook, text_of
from inventory.workbooks.waste_model.headings import plain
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
_ROWS_OF_2019 = {"docf.less", "docf.moderate", "docf.high"}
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
        return 2019 if self.cells.keys() & _ROWS_OF_2019 else 2006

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
    """Find the Parameters sheet: of several copies, the one that the formulas refer to."""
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
    bulk = _is_bulk(workbook, top)
    cells: dict[str, Cell] = {}
    for key, row in _rows(sheet, value.row, start.column, bulk):
        cells.setdefault(key, Cell(sheet, row, value.column))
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


def _is_bulk(workbook: Workbook, top: Sequence[tuple[str, Cell]]) -> bool:
    """Tell the option by its own cell, or else by the DOC that it selects."""
    option, doc = named_cell(workbook, "select2"), _first(top, "bulkmsw$")
    if option and option.value in (1, 2):
        return option.value == 2
    return doc is not None and doc.beside().number_or_nan() > 0


def _rows(sheet: Sheet, first: int, column: int, bulk: bool) -> Iterator[tuple[str, int]]:
    """Yield the key and the row of each parameter.

    The labels that change with the option are formulas, and LibreOffice saves their text as 0 in
    .xls files. Those rows are known by their order.
    """
    block = ""
    unlabelled: Iterator[str] = iter(())
    for row, _ in sheet.rows(first, 2 * TOP_ROWS):
        label = sheet.value(row, column)
        text = plain(label)
        if key := next((key for key, start in _ROWS.items() if re.match(start, text)), None):
            block = ""
            yield key, row
        elif opened := next((key for key, start in _BLOCKS.items() if re.match(start, text)), None):
            block, unlabelled = opened, iter(BULK_ROWS if bulk else COMPOSITION_ROWS)
        elif "woodproducts" in text:
            block, unlabelled = "doc", iter(WOOD_PRODUCTS if bulk else ())
        elif block and (stream := next(unlabelled, None) if label == 0 else stream_named(text)):
            yield f"{stream}.{block}", row


def _first(texts: Sequence[tuple[str, Cell]], start: str) -> Cell | None:
    return next((cell for text, cell in texts if re.match(start, text)), None)
