"""Reads the IPCC's Annex 1 workbook, as users fill it in: see docs/worksheets.md."""

from inventory.workbooks.annex1.reader import read, recognises

__all__ = ["read", "recognises"]
