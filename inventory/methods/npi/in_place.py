"""A landfill's yearly waste, where a figure for its waste in place is known.

The manual has no such input. A figure is for the end of its year, so it holds that year's waste.
"""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import known_or
from inventory.text import _


@equation()
def earlier_year(first: Array, second: Array) -> Array:
    """The earlier of two calendar years, or the one that is known."""
    return np.where(np.isnan(first), second, np.minimum(first, known_or(second, first)))


@equation()
def year_to_fill(tonnage: Array, year: Array, opening: Array, closure: Array) -> Array:
    """Whether a year takes a part of the waste in place, as 1 or 0.

    These are the years without a `tonnage` from opening to the year before closure. A landfill
    that closes in its opening year is filled in that year.
    """
    last = np.maximum(known_or(closure, year + 1) - 1, opening)
    return np.where(np.isnan(tonnage) & (year >= opening) & (year <= last), 1, 0)


@equation(npi(_("Q of Equation 12, solved for the rate")))
def rate_from_waste_in_place(in_place: Array, known: Array, years: Array) -> Array:
    """Average acceptance rate in t/yr: the waste in place that no tonnage explains, spread evenly.

    `in_place` and the sum of the `known` tonnages are in t. `years` counts those without a tonnage.
    """
    return np.maximum(in_place - known, 0) / np.where(years > 0, years, np.nan)


@equation()
def until(last: Array, year: Array, value: Array, afterwards: Array) -> Array:
    """`value` up to and including the year `last`, and `afterwards` later or if there is none."""
    return np.where(np.isnan(last), afterwards, np.where(year <= last, value, afterwards))


@equation()
def year_history_counts(first_own_year: Array, year: Array, average_rate: Array) -> Array:
    """The first year with an own rate, in the years that cannot use Equation 1; else missing.

    An earlier year with an `average_rate` keeps Equation 1, so that its result does not move.
    """
    counts = (year >= first_own_year) | np.isnan(average_rate)
    return np.where(np.isnan(first_own_year), np.nan, np.where(counts, first_own_year, np.nan))


@equation()
def rate_before(
    own_rate: Array, last_average: Array, average: Array, first_tonnage: Array
) -> Array:
    """The average rate in t/yr that an own rate follows: last year's, or else this year's.

    It is missing at a landfill with tonnage by year, where each average holds from its own year.
    """
    before = np.where(known_or(last_average, 0) > 0, last_average, average)
    return np.where(np.isnan(own_rate), np.nan, np.where(np.isnan(first_tonnage), before, np.nan))


@equation()
def above_zero(value: Array) -> Array:
    """A value where it is above zero, and otherwise missing."""
    return np.where(np.isnan(value), np.nan, np.where(value > 0, value, np.nan))


@equation()
def correction(stated: Array, last_year: Array, accepted: Array) -> Array:
    """What all the waste so far is multiplied by, so that it equals the `stated` waste in place.

    It is 1 in a year without a figure, and missing if there is no waste to multiply.
    All arguments are in t.
    """
    expected = last_year + accepted
    ratio = np.where(expected > 0, stated / expected, np.where(stated > 0, np.nan, 1))
    return np.where(np.isnan(stated), 1, ratio)


@equation()
def is_missing(value: Array) -> Array:
    """Whether a value is missing, as 1 or 0."""
    return np.where(np.isnan(value), 1, 0)


@equation()
def is_amount(value: Array) -> Array:
    """1 for every number. A notation key takes its place, and counts as 0."""
    return np.ones_like(value)


@equation()
def or_nothing(tonnage: Array) -> Array:
    """A year's part of the sum of the known tonnages, in t."""
    return known_or(tonnage, 0)


@equation()
def in_year(wanted: Array, year: Array, value: Array) -> Array:
    """A value in the `wanted` year, and missing in all others."""
    return np.where(np.isnan(wanted), np.nan, np.where(year == wanted, value, np.nan))


@equation()
def corrected(stated: Array, value: Array, factor: Array) -> Array:
    """A value times the `factor` of `correction`, in a year with a `stated` waste in place."""
    return np.where(np.isnan(stated), value, value * factor)
