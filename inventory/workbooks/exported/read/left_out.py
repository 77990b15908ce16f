"""Lists the filled cells of a returned export that are neither read nor as we wrote them."""

from collections.abc import Collection

from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.exported.manifest import ABOUT, LISTS, TabRecord, frame_digest
from inventory.workbooks.exported.read.locating import Locator
from inventory.workbooks.exported.read.marks import TYPED_ROLES, Marked
from inventory.workbooks.files import Sheet, SheetLedger, Workbook, text_of


def left_out(workbook: Workbook, located: Locator, manifest_sheet: Sheet | None) -> list[Finding]:
    ledger = located.ledger
    for sheet in (manifest_sheet, workbook.sheet(ABOUT), workbook.sheet(LISTS)):
        if sheet:
            ledger.pass_over(sheet)
    if (about := workbook.sheet(ABOUT)) and (texts := located.manifest.frames.get(ABOUT)):
        for row, column, value in about.cells():
            if frame_digest("", value) in texts:
                ledger[about].pass_over(row, column)
    # The lines of one block share their spots.
    columns: dict[int, tuple[list[int], list[int]]] = {}
    for lines in located.lines.values():
        for line in lines:
            if id(line.spots) not in columns:
                placed = [pair for pairs in line.spots.values() for pair in pairs]
                typed = [column for spot, column in placed if spot.role in TYPED_ROLES]
                columns[id(line.spots)] = typed, [column for _spot, column in placed]
            typed, every = columns[id(line.spots)]
            ledger[line.sheet].use(line.row, typed)
            ledger[line.sheet].pass_over(line.row, every)
    for tab, marked in located.tabs:
        _pass_frame(ledger[marked.sheet], marked, tab, located.manifest.frames.get(tab.mark))
    return ledger.format_findings() + ledger.findings(
        _("Only the export's cells for typing are imported."),
        _("It was added after the export. Values that other sheets take from it are imported."),
    )


def _pass_frame(
    ledger: SheetLedger, marked: Marked, tab: TabRecord, frame: Collection[str] | None
) -> None:
    """Pass over the hidden marks, and the titles, headings, notes and constants that we wrote."""
    sheet = marked.sheet
    ledger.pass_over(marked.mark_row, [*marked.columns.values(), marked.mark_column])
    ledger.pass_over(range(1, sheet.last_row + 1), marked.mark_column)
    repeating = min((block.first_row for block in tab.blocks if block.each), default=None)
    digests = set(frame or ())
    for row, column, value in list(ledger.left_over()):
        number = marked.exported_row(row) or 0
        letter = text_of(sheet.value(marked.mark_row, column))
        if frame is not None:
            cell = f"{letter}{number}"
            is_ours = cell in digests or frame_digest(cell, value) in digests
        else:
            # Release 0.1.0 kept no record of its frame, so only the place can tell.
            is_beside = column == marked.mark_column + 2 and isinstance(value, str)
            is_above = bool(letter) and 0 < number < (repeating or number + 1)
            is_ours = is_beside or is_above
        if is_ours:
            ledger.pass_over(row, column)
