"""A downloaded sheet is known before the IPCC's workbooks, whose headings it shares."""

from inventory.workbooks.files import Workbook
from inventory.workbooks.tables.series.reader import is_downloaded, read

__all__ = ["read", "recognises"]


def recognises(workbook: Workbook) -> bool:
    return any(map(is_downloaded, workbook.sheets))
