"""Accounts for every filled cell of a file: it is used, or it is listed with the reason."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import shortened, shown
from inventory.text import _, ngettext, sentences
from inventory.workbooks.files.cells import (
    Formatted,
    Unsaved,
    Value,
    cell_name,
    column_letters,
    text_of,
)
from inventory.workbooks.files.workbook import Sheet, Workbook
from inventory.workbooks.reading import UnusableFile

LEFT_OUT = "left-out"
HIDDEN_CELLS = "hidden-cells"
NUMBER_FORMAT = "number-format"

# Further blocks of one sheet with the same reason are listed as one.
_MOST_BLOCKS = 5
_MOST_SPANS = 10
# By row, a bit for each column; a negative number goes on to the last column.
_Marks = defaultdict[int, int]


@dataclass
class _Block:
    """Cells that are left out for one reason, in rows that follow each other."""

    top: int
    left: int
    bottom: int
    right: int
    first: Value
    count: int = 0
    has_numbers: bool = False

    def add(self, row: int, column: int, value: Value) -> None:
        self.left, self.right, self.bottom = min(self.left, column), max(self.right, column), row
        self.count += 1
        self.has_numbers = self.has_numbers or _may_be_number(value)

    @property
    def cells(self) -> str:
        start, end = cell_name(self.top, self.left), cell_name(self.bottom, self.right)
        return start if start == end else f"{start}:{end}"


class SheetLedger:
    """What became of the cells of one sheet.

    Each method takes rows and columns, counted from 1; without columns, the whole rows.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._used: _Marks = defaultdict(int)
        self._passed: _Marks = defaultdict(int)
        self._reasons: defaultdict[str, _Marks] = defaultdict(lambda: defaultdict(int))

    def use(self, rows: int | Iterable[int], columns: int | Iterable[int] | None = None) -> None:
        """Mark cells whose values are imported. Those that are hidden get a warning."""
        _mark(self._used, rows, columns)

    def pass_over(
        self, rows: int | Iterable[int], columns: int | Iterable[int] | None = None
    ) -> None:
        """Mark cells that need no word, such as headings and a template's own formulas."""
        _mark(self._passed, rows, columns)

    def leave_out(
        self, reason: str, rows: int | Iterable[int], columns: int | Iterable[int] | None = None
    ) -> None:
        """Give the reason, a whole sentence, for those of these cells that are not used."""
        _mark(self._reasons[reason], rows, columns)

    def left_over(self) -> Iterator[tuple[int, int, Value]]:
        """Yield the row, column and value of each filled cell that is not used or passed over."""
        for row, values in self.sheet.rows():
            known = self._used.get(row, 0) | self._passed.get(row, 0)
            if not ~known & ((2 << len(values)) - 2):
                continue
            for column, value in enumerate(values, 1):
                if not known >> column & 1 and _is_filled(value):
                    yield row, column, value

    def findings(self, reason: str) -> Iterator[Finding]:
        """Yield the warnings for hidden cells, and a finding for each block that is left over."""
        yield from self._hidden()
        blocks: defaultdict[str, list[_Block]] = defaultdict(list)
        for row, column, value in self.left_over():
            given = (why for why, marks in self._reasons.items() if marks.get(row, 0) >> column & 1)
            alike = blocks[next(given, reason)]
            if not alike or (row > alike[-1].bottom + 1 and len(alike) < _MOST_BLOCKS):
                alike.append(_Block(row, column, row, column, value))
            alike[-1].add(row, column, value)
        for why, alike in blocks.items():
            for block in alike:
                # The reader knows what it gave a reason for. Other numbers may be lost data.
                severity: Severity = "warning" if block.has_numbers and why == reason else "note"
                message = sentences(_left_out(block), why)
                yield Finding(severity, message, self.sheet.name, block.cells, LEFT_OUT)

    def format_findings(self) -> Iterator[Finding]:
        """Yield a warning for each format that scales used numbers, or gives them a unit."""
        seen: set[tuple[float, str]] = set()
        for row, bits in sorted(self._used.items()):
            for column, value in enumerate(self.sheet.row(row), 1):
                if not (isinstance(value, Formatted) and bits >> column & 1):
                    continue
                if (value.scale, value.unit) in seen:
                    continue
                seen.add((value.scale, value.unit))
                message = _(
                    'The cell\'s format shows {stored} as "{shown}". It is read as {stored}, in '
                    "the unit of its heading. Check this cell and others with the same format.",
                    stored=shown(value),
                    shown=f"{shown(value.shown)} {shortened(value.unit)}".strip(),
                )
                cell = cell_name(row, column)
                yield Finding("warning", message, self.sheet.name, cell, NUMBER_FORMAT)

    def _hidden(self) -> Iterator[Finding]:
        sheet = self.sheet
        if sheet.hidden and self._used:
            message = _("This sheet is hidden, but it is read. Check that it should count.")
            yield Finding("warning", message, sheet.name, code=HIDDEN_CELLS)
        columns = [c for c in range(1, sheet.last_column + 1) if sheet.column_hidden(c)]
        if rows := [
            row
            for row in sorted(self._used)
            if sheet.row_hidden(row) and self._reads([row], range(1, len(sheet.row(row)) + 1))
        ]:
            message = ngettext(
                "Row {rows} is hidden, but it is read. Check that it should count.",
                "Rows {rows} are hidden, but they are read. Check that they should count.",
                len(rows),
                rows=_spans(rows),
            )
            yield Finding("warning", message, sheet.name, cell_name(rows[0], 1), HIDDEN_CELLS)
        if columns := [column for column in columns if self._reads(self._used, [column])]:
            message = ngettext(
                "Column {columns} is hidden, but it is read. Check that it should count.",
                "Columns {columns} are hidden, but they are read. Check that they should count.",
                len(columns),
                columns=shortened(", ".join(map(column_letters, columns)), 80),
            )
            yield Finding("warning", message, sheet.name, cell_name(1, columns[0]), HIDDEN_CELLS)

    def _reads(self, rows: Iterable[int], columns: Iterable[int]) -> bool:
        return any(
            self._used[row] >> column & 1 and _is_filled(self.sheet.value(row, column))
            for row in rows
            for column in columns
        )


class Ledger:
    """What became of the cells of a file. A reader marks them through `ledger[sheet]`."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._sheets: dict[str, SheetLedger] = {}
        # An empty reason passes a sheet over.
        self._unread: dict[str, str] = {}

    def __getitem__(self, sheet: Sheet) -> SheetLedger:
        if sheet.name not in self._sheets:
            self._sheets[sheet.name] = SheetLedger(sheet)
        return self._sheets[sheet.name]

    def pass_over(self, sheet: Sheet) -> None:
        """Mark a whole sheet that needs no word, without parsing it."""
        self._unread[sheet.name] = ""

    def leave_out(self, reason: str, sheet: Sheet) -> None:
        """Give the reason, a whole sentence, why a sheet is not read."""
        self._unread[sheet.name] = reason

    def format_findings(self) -> list[Finding]:
        """Return the warnings on number formats, for a reader that takes the stored numbers."""
        return [finding for each in self._sheets.values() for finding in each.format_findings()]

    def findings(self, cell_reason: str, sheet_reason: str) -> list[Finding]:
        """Return what is left over, with these reasons where no other was given.

        A sheet that has no marks is parsed only down to its first filled cell.
        """
        findings: list[Finding] = []
        for sheet in self._workbook.sheets:
            if sheet.name in self._sheets:
                findings += self._sheets[sheet.name].findings(cell_reason)
            elif (reason := self._unread.get(sheet.name, sheet_reason)) and _has_content(sheet):
                if sheet.hidden:
                    message = _("This hidden sheet is not read.")
                else:
                    message = _("This sheet is not read.")
                findings.append(
                    Finding("note", sentences(message, reason), sheet.name, "", LEFT_OUT)
                )
        return findings


def _mark(marks: _Marks, rows: int | Iterable[int], columns: int | Iterable[int] | None) -> None:
    if columns is None:
        bits = -1
    elif isinstance(columns, int):
        bits = 1 << columns
    else:
        bits = sum(1 << column for column in set(columns))
    for row in (rows,) if isinstance(rows, int) else rows:
        marks[row] |= bits


def _is_filled(value: Value) -> bool:
    return value is not None and not (isinstance(value, str) and value.isspace())


def _may_be_number(value: Value) -> bool:
    if isinstance(value, str):
        return any(map(str.isdecimal, value)) and not any(map(str.isalpha, value))
    return isinstance(value, float | Unsaved)


def _has_content(sheet: Sheet) -> bool:
    try:
        return not sheet.is_empty
    except UnusableFile:
        # A sheet that is not needed does not stop the import.
        return True


def _left_out(block: _Block) -> str:
    content = shortened(" ".join(text_of(block.first).split()), 60) or "=…"
    if block.count == 1:
        return _('"{content}" is left out.', content=content)
    return ngettext(
        '{count:,} cell is left out, starting with "{content}".',
        '{count:,} cells are left out, starting with "{content}".',
        block.count,
        content=content,
    )


def _spans(rows: list[int]) -> str:
    """Return sorted rows as "4, 7–9"."""
    spans = []
    for _offset, pairs in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        run = [row for _index, row in pairs]
        spans.append(str(run[0]) if len(run) == 1 else f"{run[0]}–{run[-1]}")
    if len(spans) > _MOST_SPANS:
        spans[_MOST_SPANS - 1 : -1] = ["…"]
    return ", ".join(spans)
