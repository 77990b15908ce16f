"""Choosing between two values without turning a missing one into a number."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.text import _


@equation(npi(section="3.2"))
def known_or(value: Array, fallback: Array) -> Array:
    """The site's own value where there is one, otherwise the fall-back, in their unit."""
    return np.where(np.isnan(value), fallback, value)


@equation(npi(_("Appendix 1, Section 3.1")))
def either(answer: Array, if_yes: Array, if_no: Array) -> Array:
    """The value that a yes or no selects, in their unit; missing if there is no answer."""
    return np.where(np.isnan(answer), np.nan, np.where(answer > 0, if_yes, if_no))


@equation(npi(section="2.2.3"))
def above(amount: Array, limit: Array) -> Array:
    """Whether an amount is more than a limit, as 1 or 0; missing if either is.

    `amount` and `limit` are in one unit.
    """
    return np.where(np.isnan(amount) | np.isnan(limit), np.nan, np.where(amount > limit, 1.0, 0.0))
