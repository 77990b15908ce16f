"""Reads LABS workbooks, other lists of landfills, and tables of tonnage by year."""

from inventory.workbooks.labs.reader import read, recognises

__all__ = ["read", "recognises"]
