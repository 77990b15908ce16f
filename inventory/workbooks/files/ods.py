"""OpenDocument's .ods. All its sheets are in one part, so they are read at once."""

import re
from bisect import bisect_right

from inventory.workbooks.files import limits
from inventory.workbooks.files.cells import CellError, Date, Percent, Unsaved, Value
from inventory.workbooks.files.characters import raised
from inventory.workbooks.files.ods_styles import Styles
from inventory.workbooks.files.package import Attributes, Package
from inventory.workbooks.files.workbook import ENCRYPTED, Allowance, Area, Grid, Sheet, Workbook
from inventory.workbooks.reading import UnusableFile

_CELLS = ("table:table-cell", "table:covered-table-cell")
_ADDRESS = re.compile(r"\$?('(?:[^']|'')*'|[^.']*)\.([$A-Z0-9]+)(?::.*\.([$A-Z0-9]+))?")
_MANIFEST = "META-INF/manifest.xml"


def holds(package: Package) -> bool:
    return "mimetype" in package and b"opendocument.spreadsheet" in next(package.pieces("mimetype"))


def read(package: Package, filename: str) -> Workbook:
    if _MANIFEST in package and any(e[0] == "encryption-data" for e in package.elements(_MANIFEST)):
        raise UnusableFile(ENCRYPTED)
    styles = Styles()
    if "styles.xml" in package:
        for _ in package.parse("styles.xml", styles.start, styles.end, styles.text):
            pass
    content = _Content(Workbook(filename, "ods", []), styles)
    for _ in package.parse("content.xml", content.start, content.end, content.text):
        pass
    return content.workbook


def _is_hidden(attributes: Attributes) -> bool:
    return attributes.get("table:visibility") in ("collapse", "filter")


class _Content:
    def __init__(self, workbook: Workbook, styles: Styles) -> None:
        self.workbook = workbook
        self.allowance = Allowance()
        self.grid = Grid("", self.allowance)
        self.styles = styles
        # Of each run of like columns: the column after it, and the style of its cells.
        self.column_ends: list[int] = []
        self.column_styles: list[str] = []
        self.row_attributes: Attributes = {}
        # Whether each open span of text is superscript.
        self.spans: list[bool] = []
        self.row = self.column = self.rows_alike = 1
        self.values: list[Value] = []
        self.cell: Attributes = {}
        self.paragraphs: list[list[str]] = []
        self.in_paragraph = False
        self.characters = 0
        # How deep we are in a comment or a drawing, whose text and tables are not the sheet's.
        self.aside = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.aside or tag == "office:annotation" or tag.startswith(("draw:", "table:dde-link")):
            self.aside += 1
        elif tag in _CELLS:
            self.cell, self.paragraphs, self.characters = attributes, [], 0
        elif tag == "text:p":
            self.paragraphs.append([])
            self.in_paragraph = True
        elif tag == "text:span":
            self.spans.append(attributes.get("text:style-name") in self.styles.raised)
        elif tag == "text:s":
            self.text(" " * min(int(attributes.get("text:c", 1)), limits.CELL_CHARACTERS + 1))
        elif tag in ("text:tab", "text:line-break"):
            self.text("\t" if tag == "text:tab" else "\n")
        elif tag == "table:table-row":
            self.column, self.values, self.row_attributes = 1, [], attributes
            self.rows_alike = max(1, int(attributes.get("table:number-rows-repeated", 1)))
        elif tag == "table:table-column":
            self._add_columns(attributes)
        elif tag == "table:table":
            self.column_ends, self.column_styles = [], []
            self.grid, self.row = Grid(attributes["table:name"], self.allowance), 1
            hidden = attributes.get("table:style-name") in self.styles.hidden_sheets
            self.workbook.sheets.append(Sheet(self.grid, hidden=hidden))
            limits.check_sheets(len(self.workbook.sheets))
        elif tag == "table:named-range":
            self._name(attributes["table:name"], attributes.get("table:cell-range-address", ""))
        else:
            self.styles.start(tag, attributes)

    def _add_columns(self, attributes: Attributes) -> None:
        first = self.column_ends[-1] if self.column_ends else 1
        end = first + max(1, int(attributes.get("table:number-columns-repeated", 1)))
        self.column_ends.append(end)
        self.column_styles.append(attributes.get("table:default-cell-style-name", ""))
        if _is_hidden(attributes):
            self.grid.hidden_columns.append(range(first, end))

    def text(self, text: str) -> None:
        if self.in_paragraph and self.paragraphs and not self.aside:
            self.paragraphs[-1].append(raised(text) if any(self.spans) else text)
            self.characters += len(text)
            if self.characters > limits.CELL_CHARACTERS:
                raise limits.too_long()
        else:
            self.styles.text(text)

    def end(self, tag: str) -> None:
        if self.aside:
            self.aside -= 1
        elif tag == "text:p":
            self.in_paragraph = False
        elif tag == "text:span":
            self.spans.pop()
        elif tag in _CELLS:
            self._add_cell()
        elif tag == "table:table-row":
            if self.values:
                for row in range(self.row, self.row + self.rows_alike):
                    self.grid.add_row(row, self.values)
                    if _is_hidden(self.row_attributes):
                        self.grid.hidden_rows.add(row)
            self.row += self.rows_alike
        else:
            self.styles.end(tag)

    def _add_cell(self) -> None:
        cell, row, column = self.cell, self.row, self.column
        alike = max(1, int(cell.get("table:number-columns-repeated", 1)))
        self.column += alike
        if (value := self._value()) is not None:
            self.grid.reach(row + self.rows_alike - 1, column + alike - 1)
            self.values += [None] * (column - 1 - len(self.values))
            self.values += (self._formatted(value, at) for at in range(column, column + alike))
        if formula := cell.get("table:formula"):
            self.grid.formulas[row, column] = formula[formula.find("=") :]
        bottom = row + int(cell.get("table:number-rows-spanned", 1)) - 1
        right = column + int(cell.get("table:number-columns-spanned", 1)) - 1
        if (bottom, right) != (row, column):
            self.grid.merged.append(Area(self.grid.name, row, column, bottom, right))

    def _formatted(self, value: Value, column: int) -> Value:
        if type(value) is not float:
            return value
        style = self.cell.get("table:style-name")
        style = style or self.row_attributes.get("table:default-cell-style-name")
        if not style and (run := bisect_right(self.column_ends, column)) < len(self.column_ends):
            style = self.column_styles[run]
        mark = self.styles.mark(style or "")
        return mark(value) if mark else value

    def _value(self) -> Value:
        cell = self.cell
        text = "\n".join(map("".join, self.paragraphs))
        if cell.get("calcext:value-type") == "error" or cell.get("office:value-type") == "error":
            return CellError(text or "#N/A")
        match cell.get("office:value-type"):
            case "float" | "currency":
                return float(cell["office:value"])
            case "percentage":
                return Percent(cell["office:value"])
            case "date":
                return Date.of(cell["office:date-value"])
            case "boolean":
                return cell["office:boolean-value"] == "true"
            case None if "table:formula" in cell and not self.paragraphs:
                return Unsaved()
        return cell.get("office:string-value") or text or None

    def _name(self, name: str, address: str) -> None:
        if match := _ADDRESS.fullmatch(address):
            sheet = match[1][1:-1].replace("''", "'") if match[1].startswith("'") else match[1]
            if area := Area.of(sheet, f"{match[2]}:{match[3] or match[2]}"):
                self.workbook.names[name.casefold()] = area
