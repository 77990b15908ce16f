"""Key categories by Approaches 1 and 2. IPCC 2006, Volume 1, Sections 4.3.1 and 4.3.2."""

import numpy as np
from numpy.typing import NDArray

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.text import _

THRESHOLD = 0.95
THRESHOLD_WITH_UNCERTAINTY = 0.90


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


@equation(ipcc(2006, 1, section="4.3.2"))
def larger_uncertainty(low: Array, mean: Array, high: Array) -> Array:
    """The larger distance from the mean to an end of its 95% interval, as a fraction of the mean.

    All arguments are in one unit.
    """
    return np.maximum(mean - low, high - mean) / np.abs(mean)


@equation(ipcc(2006, 1, equation="4.4"))
def level_with_uncertainty(
    levels: NDArray[np.float64], uncertainties: NDArray[np.float64]
) -> NDArray[np.float64]:
    """Each category's share of the level assessments, once they are weighted by uncertainty.

    `levels` are from Equation 4.1. `uncertainties` are those of year t, as fractions.
    """
    return np.asarray(levels * uncertainties / (levels * uncertainties).sum())


@equation(ipcc(2006, 1, equation="4.5"))
def trend_with_uncertainty(trend: Array, uncertainty: Array) -> Array:
    """A category's trend assessment, weighted by the uncertainty of its emissions in year t.

    `trend` is from Equation 4.2, and `uncertainty` is a fraction.
    """
    return trend * uncertainty


@equation(ipcc(2006, 1, _("Table 4.2 column G and Table 4.3 column H")))
def cumulative_shares(assessments: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each category, the share of the sum that it and all larger ones make up.

    `assessments` are level or trend assessments, and the results are fractions.
    """
    order = np.argsort(-assessments, kind="stable")
    cumulative = np.empty(len(assessments))
    cumulative[order] = np.cumsum(assessments[order]) / assessments.sum()
    return cumulative


def are_key(assessments: NDArray[np.float64], threshold: float = THRESHOLD) -> NDArray[np.bool_]:
    """The largest categories, down to and with the one that takes their sum to `threshold`."""
    before = cumulative_shares(assessments) - assessments / assessments.sum()
    return np.asarray(before < threshold - 1e-12)
