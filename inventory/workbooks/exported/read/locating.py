"""Finds the exported cells again, by the hidden marks that move with rows, columns and sheets."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from inventory.sheets.entries import SourceData
from inventory.sheets.findings import Finding, Severity, year_spans
from inventory.sheets.parse_number import Refused, shortened
from inventory.sheets.quantities import NAME, YEAR
from inventory.text import _
from inventory.workbooks.exported.manifest import SIGNATURE, Block, Manifest, Spot, TabRecord
from inventory.workbooks.exported.read.marks import TYPED_ROLES, Marked, check_marks
from inventory.workbooks.files import (
    Ledger,
    Sheet,
    Value,
    Workbook,
    cell_name,
    column_letters,
    heading_of,
    text_of,
    year_in,
)
from inventory.workbooks.reading import UnusableFile

_MARK = f"{SIGNATURE}: "


class Line(NamedTuple):
    """A row of a sheet that belongs to one source: its spots by key, each with its column."""

    sheet: Sheet
    row: int
    year: int | None
    spots: dict[str, list[tuple[Spot, int]]]
    # Not there when the workbook was exported.
    added: bool = False


class Locator:
    def __init__(self, workbook: Workbook, manifest: Manifest) -> None:
        self.manifest = manifest
        self.sources = list(manifest.sources)
        # By position in `sources`.
        self.lines: dict[int, list[Line]] = defaultdict(list)
        self.deleted: set[int] = set()
        self.findings: list[Finding] = []
        self.tabs: list[tuple[TabRecord, Marked]] = []
        # What is reported here is passed over there.
        self.ledger = Ledger(workbook)
        self.last_year = manifest.context.years[-1]
        self._by_name = {(s.kind, heading_of(s.name)): at for at, s in enumerate(self.sources)}
        marked = _marked_sheets(workbook)
        for tab in manifest.tabs:
            copies = sorted(marked.get(tab.mark, ()), key=lambda each: each.sheet.name != tab.name)
            if not copies:
                self._lost(workbook, tab)
                continue
            for copy in copies[1:]:
                message = _(
                    'This is a copy of "{sheet}", so it was not read.', sheet=copies[0].sheet.name
                )
                self._report("warning", "copied-sheet", message, copy.sheet)
                self.ledger.pass_over(copy.sheet)
            check_marks(copies[0], tab, manifest.frames.get(tab.mark, ()))
            self.tabs.append((tab, copies[0]))
            self._locate(copies[0], tab)

    def _report(
        self, severity: Severity, code: str, message: str, sheet: Sheet, cell: str = ""
    ) -> None:
        self.findings.append(Finding(severity, message, sheet.name, cell, code))

    def _lost(self, workbook: Workbook, tab: TabRecord) -> None:
        if workbook.sheet(tab.name):
            raise UnusableFile(
                _(
                    'The sheet "{sheet}" has lost the hidden row or column that says what its '
                    "cells are. Export the workbook again, and copy your changes into the new "
                    "file.",
                    sheet=tab.name,
                )
            )
        message = _("The sheet has been deleted. Its values are taken as they were exported.")
        self.findings.append(Finding("warning", message, tab.name, code="deleted-cells"))

    def _locate(self, marked: Marked, tab: TabRecord) -> None:
        read = {marked.mark_row}
        for block in tab.blocks:
            for message in _deleted_cells(marked, block):
                self._report("warning", "deleted-cells", message, marked.sheet)
            find = {"year": self._years, "source": self._register}.get(block.each, self._fixed)
            for position, line in find(marked, block):
                self.lines[position].append(line)
                read.add(line.row)
        self._report_strays(marked, tab, read)

    def _fixed(self, marked: Marked, block: Block) -> Iterator[tuple[int, Line]]:
        rows = defaultdict(list)
        for spot in block.spots:
            rows[spot.row].append(spot)
        for number, spots in rows.items():
            if row := marked.rows.get(number):
                line = Line(marked.sheet, row, self.manifest.year, marked.place(spots))
                yield block.sources[0], line

    def _body(self, marked: Marked, block: Block) -> Iterator[tuple[int, int | None]]:
        """The rows below the headings, each with its offset in the block as it was exported."""
        above = [row for number, row in marked.rows.items() if number < block.first_row]
        for row, _values in marked.sheet.rows(max(above, default=0) + 1):
            if row != marked.mark_row:
                offset = (marked.exported_row(row) or 0) - block.first_row
                yield row, offset if 0 <= offset < block.length else None

    def _years(self, marked: Marked, block: Block) -> Iterator[tuple[int, Line]]:
        sheet, spots = marked.sheet, marked.place(block.spots)
        column = spots[YEAR.key][0][1] if YEAR.key in spots else 0
        exported = range(block.first_year, block.first_year + block.length)
        found: dict[int, int] = {}
        for row, offset in self._body(marked, block):
            year = None if offset is None else exported[offset]
            with suppress(Refused):
                year = year_in(sheet.value(row, column)) or year
            if year is None or year < exported.start:
                continue
            if year in found:
                raise UnusableFile(
                    _(
                        "{cell}: {year} is also the year of row {row}. Give each year one row.",
                        cell=_place(sheet, row, column),
                        year=year,
                        row=found[year],
                    )
                )
            found[year] = row
            self.last_year = max(self.last_year, year)
            yield block.sources[0], Line(sheet, row, year, spots, year not in exported)
        if gone := set(exported) - set(found):
            message = _(
                "There is no row for {years}. Those values stay as exported.",
                years=year_spans(gone),
            )
            self._report("warning", "deleted-cells", message, sheet)

    def _register(self, marked: Marked, block: Block) -> Iterator[tuple[int, Line]]:
        """Find each row's source by its name, as rows may be sorted, or else by its mark."""
        sheet, spots = marked.sheet, marked.place(block.spots)
        spot, column = spots[NAME.key][0] if NAME.key in spots else (None, 0)
        names_are_typed = spot is not None and spot.role == "value"
        kind = self.sources[block.sources[0]].kind
        rows = [
            (row, offset, _name(sheet.value(row, column)))
            for row, offset in self._body(marked, block)
        ]
        named = {self._by_name.get((kind, heading_of(name))) for _, _, name in rows}
        found: dict[int, int] = {}
        for row, offset, name in rows:
            was = None if offset is None else block.sources[offset]
            key = kind, heading_of(name)
            position = self._by_name.get(key)
            if was is not None and heading_of(self.sources[was].name) == key[1]:
                position = was
            if position is None and was is not None and was not in named and was not in found:
                position = was
            if position is None and name and names_are_typed:
                position = len(self.sources)
                self.sources.append(SourceData(kind, name))
            if position is None or (
                names_are_typed and not name and not _filled(sheet, row, spots)
            ):
                continue
            if position in found:
                raise UnusableFile(
                    _(
                        '{cell}: "{name}" is also the name in row {row}. Give each row a name of '
                        "its own.",
                        cell=_place(sheet, row, column),
                        name=shortened(name),
                        row=found[position],
                    )
                )
            found[position] = row
            if name:
                self._by_name.setdefault(key, position)
            added = position >= len(self.manifest.sources)
            yield position, Line(sheet, row, self.manifest.year, spots, added)
        if names_are_typed:
            self.deleted.update(set(block.sources) - set(found))

    def _report_strays(self, marked: Marked, tab: TabRecord, read: set[int]) -> None:
        """Report what was typed among the inputs but belongs to no quantity, year or source."""
        sheet = marked.sheet
        letters = {s.letter for block in tab.blocks for s in block.spots if s.role in TYPED_ROLES}
        columns = sorted(marked.columns[letter] for letter in letters if letter in marked.columns)
        repeating = min((block.first_row for block in tab.blocks if block.each), default=None)
        for row, _values in sheet.rows():
            number = marked.exported_row(row)
            is_frame = number and marked.rows[number] == row and number < (repeating or number + 1)
            if row in read or is_frame:
                continue
            for column in columns:
                if sheet.value(row, column) is not None and not sheet.has_formula(row, column):
                    message = _(
                        "This row was added, but is not one of the sheet's years or sources, so "
                        "it was not read. Enter its values in Wasteledger."
                    )
                    self._report("warning", "added-cells", message, sheet, cell_name(row, column))
                    self.ledger[sheet].pass_over(row)
                    break
        known = set(marked.columns.values())
        for column in range(1, marked.mark_column):
            is_new = column not in known or not sheet.value(marked.mark_row, column)
            if is_new and any(isinstance(sheet.value(row, column), float) for row in read):
                message = _("This column was added, so it was not read.")
                self._report("note", "added-cells", message, sheet, column_letters(column))
                self.ledger[sheet].pass_over(range(1, sheet.last_row + 1), column)


def _deleted_cells(marked: Marked, block: Block) -> Iterator[str]:
    """Yield a message for each column and fixed row for typing that is no longer there."""
    typed = [spot for spot in block.spots if spot.role in TYPED_ROLES]
    for letter in sorted({spot.letter for spot in typed} - marked.columns.keys()):
        yield _(
            "The exported column {column} has been deleted. Its values stay as they were.",
            column=letter,
        )
    if not block.each:
        for row in sorted({spot.row for spot in typed} - marked.rows.keys()):
            yield _(
                "The exported row {row} has been deleted. Its values stay as they were.", row=row
            )


def _marked_sheets(workbook: Workbook) -> dict[str, list[Marked]]:
    marked = defaultdict(list)
    for sheet in workbook.sheets:
        for row, values in sheet.rows():
            corner = next((at for at, value in enumerate(values) if _is_mark(value)), None)
            # The letters tell the marks from a name that merely reads like one.
            if corner is not None and {"A", "B", "C"}.intersection(values[:corner]):
                marked[_single_spaced(values[corner])].append(Marked(sheet, row, corner + 1))
                break
    return marked


def _place(sheet: Sheet, row: int, column: int) -> str:
    return f"{sheet.name}!{cell_name(row, column or 1)}"


def _is_mark(value: Value) -> bool:
    return isinstance(value, str) and ":" in value and _single_spaced(value).startswith(_MARK)


def _single_spaced(value: Value) -> str:
    return " ".join(text_of(value).split())


def _name(value: Value) -> str:
    return text_of(value) if isinstance(value, str | float) else ""


def _filled(sheet: Sheet, row: int, spots: dict[str, list[tuple[Spot, int]]]) -> bool:
    return any(
        sheet.value(row, column) is not None and not sheet.has_formula(row, column)
        for placed in spots.values()
        for spot, column in placed
        if spot.role in TYPED_ROLES
    )
