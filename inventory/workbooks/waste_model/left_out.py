"""Lists the filled cells of a Waste Model that are neither read nor the template's own."""

from collections.abc import Collection, Iterable

from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.files import (
    CellError,
    Ledger,
    Sheet,
    SheetLedger,
    Value,
    Workbook,
    text_of,
)
from inventory.workbooks.files.template_texts import template_digests, text_digest
from inventory.workbooks.waste_model.cell_map import Chains, remark_cells
from inventory.workbooks.waste_model.choices import defaults_sheet
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.parameters import Parameters
from inventory.workbooks.waste_model.tables import Cell, YearTable, labels

# A longer text is a note, which has no figure beside it.
_LONGEST_LABEL = 25


def left_out(
    workbook: Workbook,
    layout: Layout,
    chains: Chains,
    typed: Iterable[Cell],
    translated: Collection[str],
) -> list[Finding]:
    """Return what is left out, and the warnings for `typed` cells that are hidden or scaled."""
    ledger = Ledger(workbook)
    for cell in typed:
        ledger[cell.sheet].use(cell.row, cell.column)
    remarks = (cell for _address, cell in remark_cells(layout))
    for cell in (*(cell for chain in chains.values() for cell in chain), *remarks):
        ledger[cell.sheet].pass_over(cell.row, cell.column)

    parameters = layout.parameters
    _pass_parameters(ledger[parameters.sheet], parameters)
    # By sheet, the last row that has the template's labels.
    heads = {parameters.sheet: parameters.sheet.last_row}
    for table in layout.tables:
        _pass_table(ledger[table.sheet], table)
        heads[table.sheet] = min(table.rows.values(), default=table.heading_row + 1) - 1
    defaults = defaults_sheet(workbook)
    for sheet in _other_template_sheets(workbook, heads):
        heads[sheet] = sheet.last_row
        if sheet is defaults or any(text == "year" for text, _cell in labels(sheet)):
            _pass_figures(ledger[sheet])
    for sheet, last in heads.items():
        is_translated = sheet.name in translated
        _pass_labels(ledger[sheet], last, parameters.country, is_translated)
    return ledger.format_findings() + ledger.findings(
        _("The IPCC's Waste Model has no input in this place."),
        _("The model's inputs are on other sheets. Values that they take from it are imported."),
    )


def _is_label(value: Value) -> bool:
    return isinstance(value, str) and text_digest(value) in template_digests(__package__)


def _other_template_sheets(workbook: Workbook, read: Collection[Sheet]) -> list[Sheet]:
    """Return Instructions, Theory, Defaults and HWP, under any name, but no copy of a sheet."""
    seen = {text for sheet in read for text, _cell in labels(sheet)}
    found = []
    # Where a sheet has been copied, the copy's name is the longer.
    for sheet in sorted(workbook.sheets, key=lambda sheet: len(sheet.name)):
        if sheet in read:
            continue
        texts = {text: _is_label(cell.value) for text, cell in labels(sheet)}
        known = {text for text, is_label in texts.items() if is_label}
        if len(known) > len(texts) / 2 and known - seen:
            found.append(sheet)
            seen |= known
    return found


def _pass_labels(ledger: SheetLedger, last: int, country: str, is_translated: bool) -> None:
    """Pass over the template's texts, the figure beside each, and the copies of the country."""
    sheet = ledger.sheet
    for row, column, value in sheet.cells(1, last):
        if _is_label(value) or (is_translated and isinstance(value, str)):
            ledger.pass_over(row, column)
            figure = Cell(sheet, row, column).beside()
            is_short = len(text_of(value)) <= _LONGEST_LABEL
            if is_short and isinstance(figure.value, float | CellError):
                ledger.pass_over(row, figure.column)
        # A formula shows an empty cell as 0. In an .xls, LibreOffice saves its text as 0 too.
        elif value == 0 or (country and text_of(value) == country):
            ledger.pass_over(row, column)


def _pass_parameters(ledger: SheetLedger, parameters: Parameters) -> None:
    """Pass over each parameter's label, range and default, which change with the option."""
    for cell in parameters.cells.values():
        if cell.sheet is parameters.sheet:
            ledger.pass_over(cell.row, range(1, cell.column + 1))


def _pass_table(ledger: SheetLedger, table: YearTable) -> None:
    columns = {table.year_column, *table.columns.values()}
    first = min(table.rows.values(), default=table.heading_row)
    ledger.pass_over([table.heading_row, *table.rows.values()], columns)
    # The rows of defaults above the years, which only feed the cells that are read.
    for text, cell in labels(table.sheet, 1, first - 1):
        if text.startswith(("ipccdefault", "fixed")):
            ledger.pass_over(cell.row, columns)
        elif text.startswith("ipccregional"):
            below = next(table.sheet.rows(cell.row + 1), (cell.row, ()))[0]
            ledger.pass_over(below, columns)


def _pass_figures(ledger: SheetLedger) -> None:
    """Pass over the figures among the template's labels, on a sheet of defaults or results."""
    columns = [cell.column for _text, cell in labels(ledger.sheet) if _is_label(cell.value)]
    right = max(columns, default=0)
    for row, column, value in ledger.sheet.cells():
        if column <= right and not isinstance(value, str):
            ledger.pass_over(row, column)
