"""Numbers with their notation keys, and the one way to add them up."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.float64]
KeyBits: TypeAlias = NDArray[np.uint8]


class Values(NamedTuple):
    """NaN is missing. Where `keys` has bits the value is a notation key, and its number is 0."""

    numbers: Numbers
    keys: KeyBits | None = None


def total_of_rows(values: Values) -> Values:
    """Return the `total` of the rows of one array, as a single row."""
    numbers = values.numbers.sum(axis=0)[None]
    if values.keys is None:
        return Values(numbers)
    all_keys = (values.keys > 0).all(axis=0)
    return Values(numbers, (np.bitwise_or.reduce(values.keys, axis=0) * all_keys)[None])


def total(parts: Sequence[Values]) -> Values:
    """Return the sum: missing where a part is, and a list of keys where all parts are keys."""
    if not parts:
        return Values(np.zeros((1, 1)))
    numbers = reduce(np.add, [part.numbers for part in parts])
    keyed = [part.keys for part in parts if part.keys is not None]
    if len(keyed) < len(parts):
        return Values(numbers)
    all_keys = reduce(np.logical_and, [keys > 0 for keys in keyed])
    return Values(numbers, reduce(np.bitwise_or, keyed) * all_keys)
