"""Spreadsheet and CSV files, all read into one shape. Macros and links are never run."""

from inventory.workbooks.files.cells import (
    CellError,
    Date,
    Formatted,
    Percent,
    Unsaved,
    Value,
    cell_name,
    column_letters,
    digits_and_unit,
    heading_of,
    position_of,
    text_of,
    with_readers_mark,
)
from inventory.workbooks.files.characters import lowered, plain_digits, split_footnote
from inventory.workbooks.files.ledger import Ledger, SheetLedger
from inventory.workbooks.files.needed import Needed, number_in, year_in, year_or_none
from inventory.workbooks.files.opening import open_workbook
from inventory.workbooks.files.workbook import Area, Sheet, Workbook

__all__ = [
    "Area",
    "CellError",
    "Date",
    "Formatted",
    "Ledger",
    "Needed",
    "Percent",
    "Sheet",
    "SheetLedger",
    "Unsaved",
    "Value",
    "Workbook",
    "cell_name",
    "column_letters",
    "digits_and_unit",
    "heading_of",
    "lowered",
    "number_in",
    "open_workbook",
    "plain_digits",
    "position_of",
    "split_footnote",
    "text_of",
    "with_readers_mark",
    "year_in",
    "year_or_none",
]
