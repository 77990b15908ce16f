"""Marks which cells of a worksheet are read, and which are the blank worksheet's own."""

from collections.abc import Iterator

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.annex1.layout import is_translated
from inventory.workbooks.annex1.rows import Filled
from inventory.workbooks.files import Sheet, SheetLedger, Unsaved, cell_name
from inventory.workbooks.files.template_texts import template_digests, text_digest


def account_for(ledger: SheetLedger, filled: Filled) -> None:
    sheet, columns = ledger.sheet, filled.columns.values()
    for row in filled.rows:
        ledger.use(row.number, [*filled.label_columns, *columns])
    ledger.pass_over(filled.total_rows, [*filled.label_columns, *columns])
    for row in filled.unused:
        # Formulas and the printed constants were filled down ahead of the data.
        idle = [
            column
            for field, column in row.columns.items()
            if field in ("conversion", "days")
            or row.values.get(field) == 0
            or isinstance(sheet.value(row.number, column), Unsaved)
        ]
        ledger.pass_over(row.number, idle)
        if row.values:
            reason = _("The row has no amount and no result.")
            ledger.leave_out(reason, row.number, [*filled.label_columns, *columns])
    printed, translated = template_digests(__package__), is_translated(sheet)
    for number, column, value in sheet.cells():
        if not isinstance(value, str):
            continue
        # Above the letters, only a translated sheet has texts that may be the printed ones.
        top = 1 if translated else filled.letter_row
        is_heading = top <= number < filled.first_row and column in columns
        # In another language, the printed labels and footnotes cannot be told from a user's.
        may_be_printed = translated and column in filled.label_columns
        if is_heading or may_be_printed or text_digest(value) in printed:
            ledger.pass_over(number, column)


def changed_headings(sheet: Sheet, filled: Filled) -> Iterator[Finding]:
    """Yield a warning for each text among a column's printed headings that is not one of them."""
    if not filled.rows or is_translated(sheet):
        return
    printed = template_digests(__package__)
    for column in filled.columns.values():
        rows = range(filled.letter_row + 1, filled.first_row)
        texts = {row: text for row in rows if isinstance(text := sheet.value(row, column), str)}
        own = [row for row, text in texts.items() if text_digest(text) not in printed]
        # Where no printed text is left, the user has drawn up a sheet of their own.
        for row in own if len(own) < len(texts) else ():
            message = _(
                '"{text}" is not the IPCC\'s heading or unit. The column is read in the unit of '
                "the blank worksheet, so check that its values are in that unit.",
                text=shortened(" ".join(texts[row].split()), 60),
            )
            yield Finding("warning", message, sheet.name, cell_name(row, column), "changed-heading")
