"""Key categories by Approach 1. IPCC 2006, Volume 1, Section 4.3.1."""

import numpy as np
from numpy.typing import NDArray

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.text import _

THRESHOLD = 0.95


@equation(ipcc(2006, 1, equation="4.1"))
def level_assessment(estimate: Array, absolute_total: Array) -> Array:
    """A category's share of all emissions and removals, each counted as positive.

    Both arguments are in one unit of CO2-equivalent, and the result is a fraction.
    """
    return np.abs(estimate) / absolute_total


@equation(ipcc(2006, 1, equation=("4.2", "4.3")))
def trend_assessment(
    base: Array, latest: Array, base_total: Array, latest_total: Array, absolute_base_total: Array
) -> Array:
    """How far a category's trend departs from the total's, weighted by its size in the base year.

    Multiplied out, Equation 4.2 needs no division by `base`, and is Equation 4.3 where that is 0.
    All arguments are in one unit of CO2-equivalent.
    """
    total_trend = (latest_total - base_total) / np.abs(base_total)
    return np.abs(latest - base - np.abs(base) * total_trend) / absolute_base_total


@equation(ipcc(2006, 1, _("Table 4.2 column G and Table 4.3 column H")))
def cumulative_shares(assessments: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each category, the share of the sum that it and all larger ones make up.

    `assessments` are level or trend assessments, and the results are fractions.
    """
    order = np.argsort(-assessments, kind="stable")
    cumulative = np.empty(len(assessments))
    cumulative[order] = np.cumsum(assessments[order]) / assessments.sum()
    return cumulative


def are_key(assessments: NDArray[np.float64]) -> NDArray[np.bool_]:
    """The largest categories, down to and with the one that takes their sum to 95%."""
    before = cumulative_shares(assessments) - assessments / assessments.sum()
    return np.asarray(before < THRESHOLD - 1e-12)
