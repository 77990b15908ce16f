"""The technique and the factor rating that go with a result, each as its place in a list."""

from functools import reduce

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.text import _

# From best to worst. The first is for a result that rests on no factor.
RANKS = ("–", "A", "B", "C", "D", "E", "U", _("Illegible"))
UNRATED = RANKS.index("U")


def rank(rating: str | None) -> int:
    """Return the position in `RANKS` of a rating; None is an illegible one."""
    return RANKS.index(rating) if rating else len(RANKS) - 1


@equation(npi(section="4.0"))
def factor_rank(in_use: Array, published: Array, published_rank: Array) -> Array:
    """A table's rating holds only for the table's value.

    `in_use` and `published` are in one unit. A rank is a position in `RANKS`.
    """
    return np.where(np.abs(in_use - published) <= 1e-9 * published, published_rank, UNRATED)


@equation(npi(section="4.0"))
def poorest_in_use(*amounts_and_ranks: Array) -> Array:
    """The poorest rating among the factors whose amount is above zero.

    The arguments alternate: an amount in any unit, then its factor's position in `RANKS`.
    """
    pairs = zip(amounts_and_ranks[::2], amounts_and_ranks[1::2], strict=True)
    poorest: Array = reduce(np.maximum, [np.where(amount > 0, each, 0) for amount, each in pairs])
    return poorest


@equation(npi(section=("3.0", "4.0")))
def unless_measured(measured: Array, estimated: Array, of_estimate: Array) -> Array:
    """The estimate's technique or rating; the first in the list where a measurement replaces it.

    `measured` and `estimated` are emissions in any unit, and `of_estimate` is a position.
    """
    return np.where(np.isnan(measured), np.where(np.isnan(estimated), np.nan, of_estimate), 0)


@equation(npi(section=("3.0", "3.1.1")))
def unless_all_tested(stack: Array, whole: Array, technique: Array) -> Array:
    """The estimate's technique; direct measurement where a stack test covers the whole emission.

    `stack` and `whole` are in one unit, and `technique` is a position.
    """
    return np.where(np.isnan(stack), technique, np.where(whole > stack, technique, 0))


@equation(npi(section="4.0"))
def poorest_untested(stack: Array, of_estimate: Array, *amounts_and_ranks: Array) -> Array:
    """The estimate's rating; with a stack test, the poorest among the terms that it leaves."""
    left = poorest_in_use(*amounts_and_ranks) if amounts_and_ranks else 0
    return np.where(np.isnan(stack), of_estimate, left)
