"""Excel's .xlsx and .xlsm.

openpyxl gives either formulas or their results, so it would take two passes to tell a blank from a
formula with no saved result.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import cache, cached_property, partial
from itertools import islice

from inventory.workbooks.files import limits
from inventory.workbooks.files.cells import (
    CellError,
    Date,
    Unsaved,
    Value,
    column_number,
)
from inventory.workbooks.files.characters import raised
from inventory.workbooks.files.number_formats import Mark, built_in, mark_of
from inventory.workbooks.files.package import Attributes, Package, local
from inventory.workbooks.files.shared_formulas import SharedFormula
from inventory.workbooks.files.workbook import Allowance, Area, Grid, Sheet, Workbook

_TEXTS_AHEAD = 500
_TRUE = ("1", "true")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref\s*=\s*["']([$:A-Z0-9]+)["']""")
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
        # Excel 2013 and later add a second workbookPr, which says nothing about dates.
        if tag == "workbookPr" and "date1904" in attributes:
            shared.from_1904 = attributes["date1904"] in _TRUE
        elif tag == "calcPr":
            # A calculation chain is left only by a program that has calculated.
            asks = attributes.get("fullCalcOnLoad") in _TRUE
            shared.awaits_calculation = asks and "calcChain" not in shared.parts
        elif tag == "sheet":
            kind, target = related[next(v for k, v in attributes.items() if k.endswith(":id"))]
            if kind == "worksheet":
                hidden = attributes.get("state", "visible") != "visible"
                grid = Grid(_unescaped(attributes["name"]), allowance)
                merged = partial(_merged, package, target, grid.name)
                workbook.sheets.append(Sheet(grid, partial(_parse, shared, target), hidden, merged))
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


class _RichText:
    """Puts a text together from its runs, as their elements close."""

    TAGS = frozenset(("t", "r", "rPh", "vertAlign"))

    def __init__(self) -> None:
        self._runs: list[str] = []
        self._is_raised = False

    def add(self, tag: str, attributes: Attributes, text: str) -> None:
        if tag == "t":
            self._runs.append(raised(_unescaped(text)) if self._is_raised else text)
        elif tag == "vertAlign":
            self._is_raised = attributes.get("val") == "superscript"
        elif tag == "r":
            self._is_raised = False
        elif tag == "rPh":  # A guide to pronunciation, which the cell does not show.
            del self._runs[-1:]

    def take(self) -> str:
        text = "".join(self._runs)
        self._runs.clear()
        return text


class _Shared:
    """The texts and number formats that all sheets refer to, each read when it is first needed."""

    def __init__(self, package: Package, parts: dict[str, str]) -> None:
        self.package = package
        self.parts = parts
        self.from_1904 = False
        # The program that wrote the file asks Excel to calculate it on opening.
        self.awaits_calculation = False
        self._texts: list[str] = []
        self._further_texts = self._read_texts()

    def _elements(self, kind: str) -> Iterator[tuple[str, Attributes, str]]:
        if kind in self.parts and self.parts[kind] in self.package:
            yield from self.package.elements(self.parts[kind])

    def text(self, index: int) -> str:
        if index >= len(self._texts):
            self._texts += islice(self._further_texts, index + _TEXTS_AHEAD - len(self._texts))
        return self._texts[index]

    def _read_texts(self) -> Iterator[str]:
        rich_text = _RichText()
        for tag, attributes, text in self._elements("sharedStrings"):
            if tag == "si":
                yield _unescaped(rich_text.take())
            else:
                rich_text.add(tag, attributes, text)

    def mark(self, style: str) -> Mark | None:
        code = self._formats.get(style, 0)
        return mark_of(built_in(code) if isinstance(code, int) else code, self.from_1904)

    @cached_property
    def _formats(self) -> dict[str, str | int]:
        """By style, its format's code, or the number of a built-in format."""
        codes: dict[int, str] = {}
        formats: list[int] = []
        for tag, attributes, _ in self._elements("styles"):
            if tag == "numFmt":
                codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
            elif tag == "xf":
                formats.append(int(attributes.get("numFmtId", 0)))
            elif tag == "cellStyleXfs":
                formats.clear()
            elif tag == "cellXfs":
                break
        return {str(style): codes.get(number, number) for style, number in enumerate(formats)}


class _Formulas:
    """The formulas of a sheet that are stored in one cell and stand in many."""

    def __init__(self, sheet: str) -> None:
        self._sheet = sheet
        self._shared: dict[str, SharedFormula] = {}
        # By column, the last row and the formula of the latest array formula.
        self.arrays: dict[int, tuple[int, str]] = {}

    def read(self, attributes: Attributes, text: str, row: int, column: int) -> str | SharedFormula:
        formula = f"={text}"
        kind = attributes.get("t")
        if kind == "shared":
            group = attributes.get("si", "")
            if not text:
                return self._shared.get(group, formula)
            self._shared[group] = SharedFormula(formula, row, column)
        elif kind == "array" and (area := Area.of(self._sheet, attributes.get("ref", ""))):
            self.arrays |= dict.fromkeys(range(area.left, area.right + 1), (area.bottom, formula))
        return formula

    def of_array(self, row: int, column: int) -> str | None:
        bottom, formula = self.arrays.get(column, (0, ""))
        return formula if row <= bottom else None


def _is_hidden(attributes: Attributes, size: str) -> bool:
    return attributes.get("hidden") in _TRUE or attributes.get(size) in ("0", "0.0")


def _merged(package: Package, part: str, sheet: str) -> list[Area]:
    """Find the merged areas. They follow the cells, and searching is far faster than parsing."""
    found: dict[bytes, None] = {}
    text = b""
    for piece in package.pieces(part):
        text = text[-100:] + piece
        if b"mergeCell" in text:
            found |= dict.fromkeys(_MERGED.findall(text))
    return [area for cells in found if (area := Area.of(sheet, cells.decode()))]


def _parse(shared: _Shared, part: str, grid: Grid) -> Iterator[None]:
    """Every cell passes through these handlers, so they keep their state in local variables."""
    _count_cells(shared.package, part, grid.name)
    mark_for, unstyled = cache(shared.mark), shared.mark("0")
    tags: dict[str, str] = {}
    texts: list[str] = []
    values: list[Value] = []
    cell: Attributes = {}
    row = column = 0
    saved: str | None = None
    formula: str | SharedFormula | None = None
    # Of the element that opened last, inside a cell.
    inner: Attributes = {}
    rich_text = _RichText()
    formulas = _Formulas(grid.name)

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal cell, row, column, saved, formula, values, inner
        tag = tags.get(tag) or tags.setdefault(tag, local(tag))
        if tag == "v":
            pass  # With "c", it is most of a sheet.
        elif tag == "c":
            cell, saved, formula = attributes, None, None
            name = attributes.get("r")
            column = column_number(name.rstrip("0123456789")) if name else column + 1
        elif tag == "row":
            row, column, values = int(float(attributes.get("r", row + 1))), 0, []
            if _is_hidden(attributes, "ht"):
                grid.hidden_rows.add(row)
        elif tag == "col" and _is_hidden(attributes, "width"):
            grid.hidden_columns.append(range(int(attributes["min"]), int(attributes["max"]) + 1))
        else:
            inner = attributes
        if texts:
            texts.clear()

    def end(tag: str) -> None:
        nonlocal saved, formula
        tag = tags[tag]
        if tag == "v":
            saved = "".join(texts)
        elif tag == "c":
            if formula is None and formulas.arrays:
                formula = formulas.of_array(row, column)
            if formula is not None:
                grid.formulas[row, column] = formula
            kind = cell.get("t", "n")
            value: Value
            if saved and kind == "n":
                mark = mark_for(cell["s"]) if "s" in cell else unstyled
                value = mark(float(saved)) if mark else float(saved)
                if formula is not None and saved == "0" and shared.awaits_calculation:
                    value = Unsaved(as_zero=True)
            elif saved and kind == "s":
                value = shared.text(int(saved)) or None
            elif (value := _other(kind, saved, formula is not None)) is None:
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
            formula = formulas.read(inner, "".join(texts), row, column)
        elif tag == "is":
            saved = rich_text.take()
        elif tag in _RichText.TAGS:
            rich_text.add(tag, inner, "".join(texts))

    yield from shared.package.parse(part, start, end, texts.append)


def _other(kind: str, saved: str | None, has_formula: bool) -> Value:
    """Return the value of a cell that holds neither a number nor a shared text."""
    if not saved:
        gave_empty_text = saved is not None and kind in ("str", "inlineStr")
        return Unsaved() if has_formula and not gave_empty_text else None
    match kind:
        case "b":
            return saved in _TRUE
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
