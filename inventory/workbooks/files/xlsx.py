"""Excel's .xlsx and .xlsm.

openpyxl gives either formulas or their results, so it would take two passes to tell a blank from a
formula with no saved result.
"""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import cached_property, partial

from inventory.workbooks.files import limits
from inventory.workbooks.files.cells import (
    CellError,
    Date,
    Unsaved,
    Value,
    column_number,
    shown_as,
)
from inventory.workbooks.files.package import Attributes, Package, local
from inventory.workbooks.files.workbook import Allowance, Area, Grid, Sheet, Workbook

# Formats that a file uses by number, without spelling them out (ECMA-376, part 1, 18.8.30).
_BUILT_IN = {"9": "%", "10": "%"} | {
    str(number): "d" for number in (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
}
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def workbook_part(package: Package) -> str | None:
    part = next((p for kind, p in _related(package, "").values() if kind == "officeDocument"), "")
    return part if posixpath.basename(part).lower().startswith("workbook") else None


def read(package: Package, part: str, filename: str) -> Workbook:
    related = _related(package, part)
    shared = _Shared(package, dict(related.values()))
    workbook = Workbook(filename, "xlsx", [])
    allowance = Allowance()
    for tag, attributes, text in package.elements(part):
        if tag == "workbookPr":
            shared.from_1904 = attributes.get("date1904") in ("1", "true")
        elif tag == "sheet":
            kind, target = related[next(v for k, v in attributes.items() if k.endswith(":id"))]
            if kind == "worksheet":
                hidden = attributes.get("state", "visible") != "visible"
                grid = Grid(_unescaped(attributes["name"]), allowance)
                workbook.sheets.append(Sheet(grid, partial(_parse, shared, target), hidden))
                limits.check_sheets(len(workbook.sheets))
        elif tag == "definedName" and "name" in attributes:
            sheet, _, cells = text.rpartition("!")
            sheet = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
            name = attributes["name"].casefold()
            # A name of the whole workbook comes before the same name on one sheet.
            if (area := Area.of(sheet, cells)) and not (
                "localSheetId" in attributes and name in workbook.names
            ):
                workbook.names[name] = area
    return workbook


def _related(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The kind and path of the parts that a part refers to, by id."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        attributes["Id"]: (
            attributes["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, attributes["Target"])).lstrip("/"),
        )
        for tag, attributes, _ in (package.elements(listing) if listing in package else ())
        if tag == "Relationship"
    }


def _unescaped(text: str) -> str:
    if len(text) > limits.CELL_CHARACTERS:
        raise limits.too_long()
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


class _Shared:
    """The texts and number formats that all sheets refer to."""

    def __init__(self, package: Package, parts: dict[str, str]) -> None:
        self.package = package
        self.parts = parts
        self.from_1904 = False

    def _elements(self, kind: str) -> Iterator[tuple[str, Attributes, str]]:
        if kind in self.parts and self.parts[kind] in self.package:
            yield from self.package.elements(self.parts[kind])

    @cached_property
    def texts(self) -> list[str]:
        texts: list[str] = []
        runs: list[str] = []
        for tag, _, text in self._elements("sharedStrings"):
            if tag == "t":
                runs.append(text)
            elif tag == "rPh":  # A guide to pronunciation, which the cell does not show.
                del runs[-1:]
            elif tag == "si":
                texts.append(_unescaped("".join(runs)))
                runs.clear()
        return texts

    @cached_property
    def styles(self) -> dict[str, Callable[[float], Value]]:
        codes = dict(_BUILT_IN)
        formats: list[str] = []
        for tag, attributes, _ in self._elements("styles"):
            if tag == "numFmt":
                codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
            elif tag == "xf":
                formats.append(attributes.get("numFmtId", "0"))
            elif tag == "cellStyleXfs":
                formats.clear()
            elif tag == "cellXfs":
                break
        marks = {number: shown_as(code, self.from_1904) for number, code in codes.items()}
        return {str(i): mark for i, number in enumerate(formats) if (mark := marks.get(number))}


def _parse(shared: _Shared, part: str, grid: Grid) -> Iterator[None]:
    """Every cell passes through these handlers, so they keep their state in local variables."""
    _count_cells(shared.package, part, grid.name)
    styles = shared.styles
    tags: dict[str, str] = {}
    texts: list[str] = []
    values: list[Value] = []
    cell: Attributes = {}
    row = column = 0
    saved: str | None = None
    formula: str | None = None
    runs: list[str] = []

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal cell, row, column, saved, formula, values
        tag = tags.get(tag) or tags.setdefault(tag, local(tag))
        if tag == "c":
            cell, saved, formula = attributes, None, None
            name = attributes.get("r")
            column = column_number(name.rstrip("0123456789")) if name else column + 1
        elif tag == "row":
            row, column, values = int(float(attributes.get("r", row + 1))), 0, []
        elif tag == "mergeCell" and (area := Area.of(grid.name, attributes["ref"])):
            grid.merged.append(area)
        if texts:
            texts.clear()

    def end(tag: str) -> None:
        nonlocal saved, formula
        tag = tags[tag]
        if tag == "v":
            saved = "".join(texts)
        elif tag == "c":
            if formula is not None:
                grid.formulas[row, column] = formula
            kind = cell.get("t", "n")
            if saved and kind == "n":
                mark = styles.get(cell.get("s", "0"))
                value = mark(float(saved)) if mark else float(saved)
            elif (value := _other(shared, kind, saved, formula)) is None:
                return
            if column <= len(values):
                values[column - 1] = value
                return
            if column > len(values) + 1:
                values.extend([None] * (column - 1 - len(values)))
            values.append(value)
        elif tag == "row":
            grid.add_row(row, values)
        elif tag == "f":
            formula = f"={''.join(texts)}"
        elif tag == "t":
            runs.append("".join(texts))
        elif tag == "rPh":
            del runs[-1:]
        elif tag == "is":
            saved = "".join(runs)
            runs.clear()

    yield from shared.package.parse(part, start, end, texts.append)


def _other(shared: _Shared, kind: str, saved: str | None, formula: str | None) -> Value:
    """Any cell but a number."""
    if not saved:
        gave_empty_text = saved is not None and kind in ("str", "inlineStr")
        return Unsaved() if formula is not None and not gave_empty_text else None
    match kind:
        case "s":
            return shared.texts[int(saved)] or None
        case "b":
            return saved in ("1", "true")
        case "e":
            return CellError(saved)
        case "d":
            return Date.of(saved) if saved[4:5] == "-" else saved
    return _unescaped(saved)


def _count_cells(package: Package, part: str, sheet: str) -> None:
    """Counting is some thirty times faster than parsing, so an oversized sheet is refused early."""
    if package.size(part) > limits.CELLS * len("<c/>"):
        cells = sum(piece.count(b"<c ") + piece.count(b"<c>") for piece in package.pieces(part))
        if cells > limits.CELLS:
            raise limits.too_many_cells(sheet)
