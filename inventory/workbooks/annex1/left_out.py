"""Marks which cells of a worksheet are read, and which are the blank worksheet's own."""

from inventory.text import _
from inventory.workbooks.annex1.layout import is_translated
from inventory.workbooks.annex1.rows import Filled
from inventory.workbooks.files import SheetLedger, Unsaved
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
        is_heading = number < filled.first_row and column in columns
        # In another language, the printed labels and footnotes cannot be told from a user's.
        may_be_printed = translated and column in filled.label_columns
        if is_heading or may_be_printed or text_digest(value) in printed:
            ledger.pass_over(number, column)
