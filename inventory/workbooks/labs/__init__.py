"""Reads LABS workbooks."""

from inventory.workbooks.labs.reader import read, recognises

__all__ = ["read", "recognises"]
