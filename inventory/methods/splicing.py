"""Estimates for the years that a time series lacks."""

import numpy as np
from numpy.typing import NDArray

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc


@equation(ipcc(2006, 1, section="5.3.3.3"))
def interpolated(
    year: Array, year_before: Array, before: Array, year_after: Array, after: Array
) -> Array:
    """The value on a straight line between the data before and after a gap.

    `before` and `after` are the data of `year_before` and `year_after`, in the result's unit.
    """
    return before + (after - before) * (year - year_before) / (year_after - year_before)


@equation()
def yearly_change(years: NDArray[np.float64], values: NDArray[np.float64]) -> float:
    """The slope of the least-squares line through the data.

    It is in the unit of `values` a year.
    """
    from_middle = years - years.mean()
    return float(from_middle @ (values - values[0]) / (from_middle @ from_middle))


@equation(ipcc(2006, 1, section="5.3.3.4"))
def on_linear_trend(year: Array, nearest_year: Array, nearest: Array, change: Array) -> Array:
    """The nearest datum, carried on by the same amount each year.

    `change` is in the unit of `nearest` a year.
    """
    return nearest + change * (year - nearest_year)


@equation(ipcc(2006, 1, section="5.3.3.4"))
def on_exponential_trend(year: Array, nearest_year: Array, nearest: Array, rate: Array) -> Array:
    """The nearest datum, carried on by the same share each year.

    `rate` is in 1/yr, and the result is in the unit of `nearest`.
    """
    return nearest * np.exp(rate * (year - nearest_year))


@equation(ipcc(2006, 1, equation="5.2"))
def by_surrogate(known: Array, surrogate: Array, surrogate_when_known: Array) -> Array:
    """The datum of another year, moved in step with a surrogate statistic.

    The result is in the unit of `known`. The two values of the surrogate are in one unit.
    """
    return known * (surrogate / surrogate_when_known)


@equation(ipcc(2006, 1, equation="5.1"))
def by_overlap(old: Array, *new_and_old: Array) -> Array:
    """The earlier method's estimate, times the mean ratio of new to old where both exist.

    `new_and_old` alternate, one pair for each year of overlap, all in the unit of `old`.
    """
    first, *others = (y / x for y, x in zip(new_and_old[::2], new_and_old[1::2], strict=True))
    return old * (sum(others, first) / (len(others) + 1))
