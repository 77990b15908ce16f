"""Approach 1, the propagation of errors. IPCC 2006, Volume 1, Section 3.2.3.1.

An uncertainty is half of the 95% confidence interval, as a fraction of the estimate.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.text import _

Column = NDArray[np.float64]


@equation(ipcc(2006, 1, equation="3.1"))
def of_product(*uncertainties: Array) -> Array:
    """Uncertainty of a product of independent quantities.

    The arguments and the result are fractions of their estimates.
    """
    return np.sqrt(sum(np.square(each) for each in uncertainties))


@equation()
def trend(base: Array, latest: Array) -> Array:
    """Change since the base year, as a fraction of the base year's emissions.

    `base` and `latest` are emissions in one unit.
    """
    return (latest - base) / base


@equation(ipcc(2006, 1, _("Table 3.2, Note B")))
def type_a_sensitivity(base: Column, latest: Column) -> Column:
    """Percentage points that the trend moves by when a category rises by 1% in both years.

    `base` and `latest` are each category's emissions, in one unit of CO2-equivalent.
    """
    raised = trend(base.sum() + 0.01 * base, latest.sum() + 0.01 * latest)
    return np.asarray(np.abs(raised - trend(base.sum(), latest.sum())) * 100)


@equation(ipcc(2006, 1, _("Table 3.2, column J")))
def type_b_sensitivity(base: Column, latest: Column) -> Column:
    """Percentage points that the trend moves by when a category rises by 1% in year t alone.

    `base` and `latest` are each category's emissions, in one unit of CO2-equivalent.
    """
    return np.asarray(np.abs(latest / base.sum()))


@dataclass(frozen=True)
class Worksheet:
    """Columns G to M of Table 3.2, with a row for each category and gas, and its two results."""

    combined: Column
    variance: Column
    type_a: Column
    type_b: Column
    trend_from_factors: Column
    trend_from_activity: Column
    trend_variance: Column

    @property
    def level(self) -> float:
        return float(np.sqrt(self.variance.sum()))

    @property
    def trend(self) -> float:
        """To be added to the trend and taken from it: 0.05 is five percentage points."""
        return float(np.sqrt(self.trend_variance.sum()))


@equation(ipcc(2006, 1, _("Table 3.2, with Note D")))
def worksheet(
    base: Column, latest: Column, activity: Column, factor: Column, *, activity_correlated: bool
) -> Worksheet:
    """From columns C to F. A factor has the same error in both years; activity data may have.

    `base` and `latest` are in one unit of CO2-equivalent; `activity` and `factor` are
    uncertainties, as fractions.
    """
    combined = np.asarray(of_product(activity, factor))
    type_a, type_b = type_a_sensitivity(base, latest), type_b_sensitivity(base, latest)
    from_factors = type_a * factor
    from_activity = type_a * activity if activity_correlated else type_b * activity * np.sqrt(2)
    variance = np.square(combined * latest / latest.sum())
    trend_variance = np.square(from_factors) + np.square(from_activity)
    return Worksheet(
        combined, variance, type_a, type_b, from_factors, from_activity, trend_variance
    )
