"""The bookkeeping between published equations: parts, remainders and shares."""

from functools import reduce
from operator import sub

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation


@equation()
def part_of(whole: Array, share: Array) -> Array:
    """Return the fraction `share` of `whole`, in its unit."""
    return whole * share


@equation()
def rest_of(whole: Array, share: Array) -> Array:
    """Return what is left of `whole` without the fraction `share`, in its unit."""
    return whole * (1 - share)


@equation()
def whole_of(part: Array, share: Array) -> Array:
    """Return the amount of which `part` is the fraction `share`, in its unit."""
    return part / share


@equation()
def share_of(part: Array, whole: Array) -> Array:
    """Nothing is no share of nothing.

    `part` and `whole` are in one unit, and the result is a fraction.
    """
    return np.where(whole == 0, 0, part / whole)


@equation()
def less(whole: Array, *parts: Array) -> Array:
    """Subtract `parts` from `whole`, all in one unit."""
    return reduce(sub, parts, whole)


@equation()
def share_left(*shares: Array) -> Array:
    """Return the fraction that the fractions `shares` leave of the whole."""
    return less(1, *shares)


@equation()
def smaller(one: Array, other: Array) -> Array:
    """Return the smaller of `one` and `other`, which are in one unit."""
    return np.minimum(one, other)


@equation()
def same(value: Array) -> Array:
    """Return `value` unchanged."""
    return value
