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
