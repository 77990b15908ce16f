"""Reads the IPCC Waste Model of either edition, with the inputs that it really used.

Only values are read, never formulas: .xls files and pasted copies have none. Whether a cell was
typed over shows in its not following from the cells before it.
"""

from inventory.workbooks.waste_model.layout import is_waste_model as recognises
from inventory.workbooks.waste_model.reader import read

__all__ = ["read", "recognises"]
