"""A sheet's hidden marks, and whether they still say what its cells are."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.exported.manifest import Spot, TabRecord, anchor
from inventory.workbooks.files import Sheet, Value, cell_name, column_letters, text_of
from inventory.workbooks.reading import UnusableFile

TYPED_ROLES = ("value", "tick", "reference")


class Marked:
    """A sheet, and where its exported rows and columns are now."""

    def __init__(self, sheet: Sheet, mark_row: int, mark_column: int) -> None:
        self.sheet, self.mark_row, self.mark_column = sheet, mark_row, mark_column
        self.columns: dict[str, int] = {}
        for column, letter in enumerate(sheet.row(mark_row), start=1):
            self.columns.setdefault(text_of(letter), column)
        self.rows: dict[int, int] = {}
        for row, _values in sheet.rows():
            if (number := self.exported_row(row)) is not None:
                self.rows.setdefault(number, row)

    def exported_row(self, row: int) -> int | None:
        mark = text_of(self.sheet.value(row, self.mark_column))
        return int(mark) if mark.isdecimal() and len(mark) < 8 else None

    def place(self, spots: list[Spot]) -> dict[str, list[tuple[Spot, int]]]:
        placed = defaultdict(list)
        for spot in spots:
            if spot.letter in self.columns:
                placed[spot.key].append((spot, self.columns[spot.letter]))
        return dict(placed)


def check_marks(marked: Marked, tab: TabRecord, frame: Collection[str]) -> None:
    """Refuse a sheet where cells for typing were moved without their marks, or copied with them."""
    typed = [(b, spot) for b in tab.blocks for spot in b.spots if spot.role in TYPED_ROLES]
    letters = {spot.letter for _block, spot in typed} & marked.columns.keys()
    numbers = {spot.row for block, spot in typed if not block.each} & marked.rows.keys()
    _check_copies(marked, letters, numbers)
    repeating = min((block.first_row for block in tab.blocks if block.each), default=None)
    frame_rows = {n: row for n, row in marked.rows.items() if n < (repeating or n + 1)}
    sheet, anchors = marked.sheet, set(frame)
    # A reference or a choice may be retyped anywhere.
    retyped = {(spot.letter, spot.row) for _block, spot in typed}

    def belongs(value: Value, letter: str, number: int) -> bool:
        return isinstance(value, str) and anchor(f"{letter}{number}", value) in anchors

    def was_moved_from(value: Value, letter: str, number: int) -> bool:
        if (letter, number) in retyped or letter not in marked.columns or number not in marked.rows:
            return False
        there = sheet.value(marked.rows[number], marked.columns[letter])
        return belongs(value, letter, number) and not belongs(there, letter, number)

    for number, row in frame_rows.items():
        for column, value in enumerate(sheet.row(row), 1):
            letter = text_of(sheet.value(marked.mark_row, column))
            if not isinstance(value, str) or belongs(value, letter, number):
                continue
            homes = [(each, number) for each in letters] + [(letter, each) for each in numbers]
            if any(was_moved_from(value, *home) for home in homes):
                message = _(
                    '"{text}" was moved without the hidden marks that say what its cells are. '
                    "Move it back. Insert and move only whole rows and columns.",
                    text=shortened(" ".join(value.split()), 60),
                )
                raise _refusal(message, sheet, row, column)


def _check_copies(marked: Marked, letters: Collection[str], numbers: Collection[int]) -> None:
    """A row or column that was copied has the same mark as its original."""
    sheet = marked.sheet

    def differ(cells: Iterable[tuple[int, int, int, int]]) -> bool:
        return any(sheet.value(*cell[:2]) != sheet.value(*cell[2:]) for cell in cells)

    for column, value in enumerate(sheet.row(marked.mark_row), 1):
        first = marked.columns[text_of(value)]
        is_copy = value in letters and column != first
        if is_copy and differ((row, first, row, column) for row in marked.rows.values()):
            message = _(
                "Column {first} or column {second} is a copy of the other, and they differ. "
                "Delete the column that should not be read, or move it to a sheet of its own.",
                first=column_letters(first),
                second=column_letters(column),
            )
            raise _refusal(message, sheet, 1, column)
    if not numbers:
        return
    columns = [marked.columns[letter] for letter in letters]
    for row, _values in sheet.rows():
        number = marked.exported_row(row)
        if number is None or number not in numbers or (first := marked.rows[number]) == row:
            continue
        if differ((first, column, row, column) for column in columns):
            message = _(
                "Row {first} or row {second} is a copy of the other, and they differ. Delete the "
                "row that should not be read. Add new rows in Wasteledger.",
                first=first,
                second=row,
            )
            raise _refusal(message, sheet, row, 1)


def _refusal(message: str, sheet: Sheet, row: int, column: int) -> UnusableFile:
    finding = Finding("error", message, sheet.name, cell_name(row, column), "moved-cells")
    return UnusableFile.because_of(finding)
