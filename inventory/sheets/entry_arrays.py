"""The entries of a batch of sources, as arrays of sources by years."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from inventory.sheets.entries import FILL, Entries, Entry, key_bits
from inventory.sheets.gaps.filling import Fill, Fills
from inventory.sheets.quantities import Input, Quantity
from inventory.sheets.values import KeyBits, Values


class EntryArrays:
    def __init__(self, sources: Sequence[Entries], years: range) -> None:
        self.sources = sources
        self.years = years
        by_key: dict[str, list[tuple[int, int | None, Entry]]] = defaultdict(list)
        for index, entries in enumerate(sources):
            for (key, year), entry in entries.items():
                by_key[key].append((index, year, entry))
        self._by_key = by_key
        self._arrays: dict[str, Values] = {}
        # By index, of the sources that have rules for filling gaps.
        self.fills: dict[int, Fills] = {}

    def fill_gaps(self, known: Mapping[str, Quantity]) -> None:
        """From now on a filled value counts as typed."""
        rules = (cells for key, cells in self._by_key.items() if key.startswith(FILL))
        for index in {index for cells in rules for index, _, _ in cells} - self.fills.keys():
            self.fills[index] = Fills(self.sources[index], known)

    def fill_at(self, index: int, quantity: Quantity, year: int | None) -> Fill | None:
        fills = self.fills.get(index)
        return fills.cells.get((quantity.key, year)) if fills else None

    def values(self, quantity: Quantity) -> Values | None:
        """Return what was typed for a quantity, or None where no source has anything."""
        if quantity.key not in self._by_key:
            return None
        if quantity.key not in self._arrays:
            self._arrays[quantity.key] = self._fill(quantity)
        return self._arrays[quantity.key]

    def referenced(self, quantity: Quantity) -> NDArray[np.bool_]:
        """Of each source, whether it gives a reference. One in any year serves for the series."""
        found = np.zeros((len(self.sources), 1), bool)
        found[[index for index, _, entry in self._by_key[quantity.key] if entry.reference]] = True
        return found

    def _fill(self, quantity: Quantity) -> Values:
        shape = (len(self.sources), len(self.years) if quantity.by_year else 1)
        numbers = np.full(shape, np.nan)
        keys: KeyBits | None = None
        carried = isinstance(quantity, Input) and quantity.carried
        cells = self._by_key[quantity.key]
        if carried:
            cells = sorted(cells, key=lambda cell: cell[1] or 0)
        by_year, first = quantity.by_year, self.years.start
        is_choice = isinstance(quantity, Input) and quantity.choices is not None
        # Most cells are plain numbers, and a memoryview takes one far faster than its array does.
        plain: Any = numbers.ravel().data
        is_plain, width = not (carried or is_choice), shape[1]
        for index, year, entry in cells:
            column = 0 if year is None else year - first
            if (year is None) is by_year or column >= width or (column < 0 and not carried):
                continue
            if is_plain and not entry.notation:
                if (number := entry.number) is not None:
                    plain[index * width + column] = number
                continue
            columns = slice(max(column, 0), None) if carried else column
            # A confidential number still counts; only its own cell hides it.
            counts = entry.notation == "C" and entry.number is not None
            bits = key_bits(entry.notation) if entry.notation and not counts else 0
            if bits and keys is None:
                keys = np.zeros(shape, np.uint8)
            if keys is not None:
                keys[index, columns] = bits
            numbers[index, columns] = 0 if bits else _number(quantity, entry)
        for index, fills in self.fills.items():
            for year in self.years if quantity.key in fills.rules else ():
                if fill := fills.cells.get((quantity.key, year)):
                    numbers[index, year - self.years.start] = fill.number
                    if keys is not None:
                        keys[index, year - self.years.start] = 0
        return Values(numbers, keys)


def in_force(
    entries: Entries, quantity: Quantity, year: int | None
) -> tuple[int | None, Entry] | None:
    """Return the entry that applies to a cell, and the year that it was typed for."""
    if not quantity.by_year:
        year = None
    if (entry := entries.get((quantity.key, year))) is not None:
        return year, entry
    if year is not None and isinstance(quantity, Input) and quantity.carried:
        typed = (y for key, y in entries if key == quantity.key and y is not None and y < year)
        if (latest := max(typed, default=None)) is not None:
            return latest, entries[quantity.key, latest]
    return None


def _number(quantity: Quantity, entry: Entry) -> float:
    if isinstance(quantity, Input) and quantity.choices is not None:
        return choice_number(quantity, entry.text)
    return np.nan if entry.number is None else entry.number


def choice_number(quantity: Input, choice: str) -> float:
    """A choice is calculated with as its position in the list."""
    choices = list(quantity.choices or ())
    return choices.index(choice) if choice in choices else np.nan
