"""Choosing between two values without turning a missing one into a number."""

import numpy as np

from inventory.methods.arrays import Array


def known_or(value: Array, fallback: Array) -> Array:
    """The site's own value where there is one, otherwise the fall-back, in their unit.

    NPI landfill manual 1.1, Section 3.2.
    """
    return np.where(np.isnan(value), fallback, value)


def either(answer: Array, if_yes: Array, if_no: Array) -> Array:
    """The value that a yes or no selects, in their unit; missing if there is no answer.

    NPI landfill manual 1.1, Appendix 1, Section 3.1.
    """
    return np.where(np.isnan(answer), np.nan, np.where(answer > 0, if_yes, if_no))


def above(amount: Array, limit: Array) -> Array:
    """Whether an amount is more than a limit, as 1 or 0; missing if either is.

    NPI landfill manual 1.1, Section 2.2.3.
    """
    return np.where(np.isnan(amount) | np.isnan(limit), np.nan, np.where(amount > limit, 1.0, 0.0))
