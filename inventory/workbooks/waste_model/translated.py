"""Gives a translated Waste Model its English headings back, where nothing on a sheet has moved."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from inventory.kinds.disposal.parameter_sheet import BULK_ROWS, COMPOSITION_ROWS
from inventory.kinds.disposal.stream_sheets import SHEET_NAMES
from inventory.workbooks.files import Sheet, Value, Workbook, position_of, text_of, year_or_none
from inventory.workbooks.waste_model import headings
from inventory.workbooks.waste_model.headings import ALIKE, SheetPattern, plain
from inventory.workbooks.waste_model.parameters import find_parameters

Texts = dict[tuple[int, int], Value]


class _Original(NamedTuple):
    kind: SheetPattern
    first_year: str
    # The first heading's cell, and all headings from there on. An empty one is a gap.
    corner: str
    headings: str
    labels: tuple[tuple[str, str], ...] = ()

    @property
    def row(self) -> dict[int, str]:
        texts = enumerate(self.headings.split("|"), position_of(self.corner)[1])
        return {column: text for column, text in texts if text}


def _mcf(kind: SheetPattern, sites: str) -> _Original:
    half = f"Unmanaged shallow|Unmanaged deep|Managed|{sites}|Uncategorised|Distribution check"
    weighted = "Weighted average MCF for MSW|Weighted average MCF for industrial waste"
    labels = (
        ("B12", "IPCC default"),
        ("B13", "Country-specific value"),
        ("B16", "Fixed"),
        ("B17", "Year"),
    )
    return _Original(kind, "B18", "C10", f"{half}|{half}|References / remarks|||{weighted}", labels)


def _symbols(column: str) -> tuple[tuple[str, str], ...]:
    symbols = {6: "DOC", 7: "DOCf", 8: "k", 11: "M", 13: "F"}
    return tuple((f"{column}{row}", symbol) for row, symbol in symbols.items())


_PARTS = "Food|Garden|Paper|Wood|Textiles|Nappies"
_DECAY = (
    "Decomposable DOC|DDOCm not reacted|DDOCm decomposed, deposition year|DDOCm accumulated|"
    "DDOCm decomposed|CH4 generated"
)
_STREAM = _Original(
    headings.STREAM, "B19", "B15", f"Year|Amount deposited|MCF|{_DECAY}", _symbols("H")
)
_BULK = _Original(
    headings.STREAM, "A19", "A15", f"Year|Amount deposited|MCF|DOC|{_DECAY}", _symbols("G")
)
_STORED_DOCS = (
    "C8 MSW|C9 Paper|C10 Wood|E8 Food|E9 Garden|E10 Textiles|G8 Nappies|G9 Sludge|G10 Industry"
)
_ORIGINALS = (
    _mcf(headings.MCF[2006], "Managed, semi-aerobic"),
    _mcf(
        headings.MCF[2019],
        "Managed well, semi-aerobic|Managed poorly, semi-aerobic|"
        "Managed well, active aeration|Managed poorly, active aeration",
    ),
    _Original(
        headings.ACTIVITY,
        "B12",
        "B10",
        f"Year|Population|Waste per capita|Total MSW|% to SWDS|{_PARTS}|Plastics, other inert|"
        "Total|||Year|GDP|Waste generation rate|Total industrial waste|% to SWDS|Total to SWDS",
        (("C7", "IPCC regional defaults"),),
    ),
    _Original(
        headings.DEPOSITS, "B11", "B9", f"Year|{_PARTS}|Sludge|Deposited MSW|Inert|Industrial"
    ),
    _Original(
        headings.RECOVERY,
        "B12",
        "C7",
        "Amount of methane recovered|References / remarks|Fraction recovered|"
        "Methane oxidised (OX)|References / remarks",
        (("B9", "IPCC default"), ("B11", "Year")),
    ),
    _Original(
        headings.RESULTS,
        "B15",
        "B11",
        f"Year|{_PARTS}|Sludge|MSW|Industrial|Total|Methane recovery||Methane emission",
    ),
    _Original(
        headings.STORED,
        "B16",
        "B13",
        f"Year|MSW|{_PARTS}|Sludge|C, Industry|Paper, industry subtotal|Wood, industry subtotal|"
        "Long-term stored C|Long-term stored C accumulated",
        tuple((each.split()[0], each.split()[1]) for each in _STORED_DOCS.split("|")),
    ),
    _STREAM,
    _BULK,
)


def in_english(workbook: Workbook) -> tuple[Workbook, list[str]]:
    """The workbook with English headings, and the names of the sheets that lacked them."""
    originals = {sheet: _original_of(sheet) for sheet in workbook.sheets}
    titles = _titles(originals)
    restored: dict[Sheet, Texts] = {}
    for sheet, original in originals.items():
        if original and (texts := _headings(sheet, original)):
            if title := titles.get(sheet):
                texts[2, 2] = f"Methane calculation from {title}"
            restored[sheet] = texts
        elif (texts := dict(_parameter_labels(sheet))) and _adds_rows(workbook, sheet, texts):
            restored[sheet] = texts
    sheets = [s.with_values(restored[s]) if s in restored else s for s in workbook.sheets]
    return replace(workbook, sheets=sheets), [sheet.name for sheet in restored]


def _titles(originals: Mapping[Sheet, _Original | None]) -> dict[Sheet, str]:
    """Each decay sheet's stream: by its amounts, and where it has none, by its place."""
    streams = [sheet for sheet, original in originals.items() if original in (_STREAM, _BULK)]
    titles = (
        dict(zip(streams, SHEET_NAMES, strict=False)) if len(streams) == len(SHEET_NAMES) else {}
    )
    deposits = next((s for s, of in originals.items() if of and of.kind is headings.DEPOSITS), None)
    for sheet in streams:
        amounts = [sheet.value(19 + year, 3) for year in range(80)]
        fitting = [
            stream
            for column, stream in enumerate(headings.DEPOSITS.columns, 3)
            if deposits and amounts == [deposits.value(11 + year, column) for year in range(80)]
        ]
        if originals[sheet] is _BULK:
            titles[sheet] = "msw"
        elif any(amounts) and fitting and titles.get(sheet) not in fitting:
            titles[sheet] = fitting[0]
    return titles


def _original_of(sheet: Sheet) -> _Original | None:
    """The years start in its cell, and the headings fill just its columns."""
    for original in _ORIGINALS:
        row, column = position_of(original.first_year)
        above, first, second = (year_or_none(sheet.value(row + at, column)) for at in (-1, 0, 1))
        if first and second == first + 1 and not above:
            values = enumerate(sheet.row(position_of(original.corner)[0]), 1)
            if {column for column, value in values if text_of(value)} == original.row.keys():
                return original
    return None


def _headings(sheet: Sheet, original: _Original) -> Texts:
    row = position_of(original.corner)[0]
    own = {column: plain(sheet.value(row, column)) for column in original.row}
    if headings.likeness(original.kind, own) >= ALIKE:
        return {}
    texts: Texts = {(row, column): text for column, text in original.row.items()}
    return texts | {position_of(cell): text for cell, text in original.labels}


def _adds_rows(workbook: Workbook, sheet: Sheet, labels: Texts) -> bool:
    """Whether the original's labels find a parameter that the workbook's own do not."""
    own = find_parameters(workbook)
    by_place = find_parameters(replace(workbook, sheets=[sheet.with_values(labels)]))
    if own is None or by_place is None or own.sheet is not sheet:
        return own is None
    return any(key not in own.cells and cell.value for key, cell in by_place.cells.items())


def _parameter_labels(sheet: Sheet) -> Iterator[tuple[tuple[int, int], Value]]:
    """The sheet is known by its defaults: a year in D9, and 16/12 in its edition's row."""

    def default(row: int) -> float:
        value = sheet.value(row, 4)
        return value if isinstance(value, float) else 0

    added = next((n for n in (0, 3) if math.isclose(default(41 + n), 16 / 12, rel_tol=1e-3)), None)
    if added is None or not year_or_none(sheet["D9"]):
        return
    is_bulk = not default(16)
    labels = {9: "Starting year", 11: "DOC (degradable organic carbon)", 23: "DOCf"}
    if added:
        labels |= {24: "Less decomposable", 25: "Moderately decomposable"}
        labels[26] = "Highly decomposable"
    lower = {
        25: "Methane generation rate",
        37: "Delay time",
        39: "Fraction of methane",
        41: "Conversion factor",
        43: "Oxidation factor",
        46: "% paper in industrial waste",
        47: "% wood in industrial waste",
    }
    if is_bulk:
        lower |= {50: "DOC for garden waste", 51: "DOC for paper", 52: "DOC for wood"}
    for stream, offset in (BULK_ROWS if is_bulk else COMPOSITION_ROWS).items():
        labels[13 + offset] = lower[27 + offset] = stream
    labels |= {row + added: text for row, text in lower.items()}
    yield from (((row, 2), labels.get(row)) for row in range(9, 56))
    for cell, text in (("C2", "Country"), ("E8", "Value"), ("F8", "References / remarks")):
        yield position_of(cell), text
