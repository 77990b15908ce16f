"""The bookkeeping between published equations: parts, remainders and shares."""

from functools import reduce
from operator import sub

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation


@equation()
def part_of(whole: Array, share: Array) -> Array:
    return whole * share


@equation()
def rest_of(whole: Array, share: Array) -> Array:
    return whole * (1 - share)


@equation()
def whole_of(part: Array, share: Array) -> Array:
    return part / share


@equation()
def share_of(part: Array, whole: Array) -> Array:
    """Nothing is no share of nothing."""
    return np.where(whole == 0, 0, part / whole)


@equation()
def less(whole: Array, *parts: Array) -> Array:
    return reduce(sub, parts, whole)


@equation()
def share_left(*shares: Array) -> Array:
    return less(1, *shares)


@equation()
def smaller(one: Array, other: Array) -> Array:
    return np.minimum(one, other)


@equation()
def same(value: Array) -> Array:
    return value
