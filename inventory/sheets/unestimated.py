"""Keeps a sum of emissions from being zero where a factor is not estimated.

A sum passes over notation keys. If its other parts are all zero, such as the N2O of plants where
there are none, it would report as zero an emission that nobody has estimated.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from inventory.sheets import quantities as q
from inventory.sheets.entries import KEY_BITS
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.values import Values

_NE = np.uint8(KEY_BITS["NE"])


class Unestimated:
    def __init__(self, typed: EntryArrays, values: Callable[[q.Quantity], Values]) -> None:
        self._typed, self._values = typed, values
        self._found: dict[q.Quantity, NDArray[np.bool_]] = {}

    def marked(self, total: q.Total, added: Values) -> Values:
        """Return a sum with NE in place of each zero that a factor given as NE has left."""
        keys = np.uint8(0) if added.keys is None else added.keys
        zero = (added.numbers == 0) & (keys == 0)
        if not zero.any():
            return added
        where = zero & self._in_any_part(total)
        return Values(added.numbers, np.where(where, _NE, keys)) if where.any() else added

    def _in_any_part(self, formula: q.Quantity) -> NDArray[np.bool_]:
        where = np.zeros((1, 1), bool)
        for part in formula.inputs:
            where = where | self._lacks_factor(part)
        return where

    def _lacks_factor(self, quantity: q.Quantity) -> NDArray[np.bool_]:
        """Return where it is NE for want of a factor, and not for want of activity."""
        if quantity not in self._found:
            keys = self._values(quantity).keys
            where = np.zeros((1, 1), bool) if keys is None else keys & _NE > 0
            self._found[quantity] = where & self._by_factor(quantity) if where.any() else where
        return self._found[quantity]

    def _by_factor(self, quantity: q.Quantity) -> NDArray[np.bool_]:
        is_factor = np.full((1, 1), quantity.may_be_keyed and not quantity.activity)
        if isinstance(quantity, q.Derived):
            untyped = np.ones((1, 1), bool)
            for needed in quantity.keyed_by:
                if (keys := self._values(needed).keys) is not None:
                    untyped = untyped & ((keys == 0) | self._lacks_factor(needed))
        else:
            untyped = self._in_any_part(quantity) if quantity.inputs else is_factor
        typed = self._typed.values(quantity) if quantity.typeable else None
        return untyped if typed is None else np.where(np.isnan(typed.numbers), untyped, is_factor)
