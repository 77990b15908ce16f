"""First order decay of the carbon in a disposal site.

The stock of decomposable carbon follows one recurrence, whatever the delay or the formulation:

    stock(T) = stock(T-1) * exp(-k) + deposit(T) * c + deposit(T-1) * b + deposit(T-2) * b2

With a delay of up to six months `b` and `b2` are zero, and this is the Waste Model's own sheet.
"""

from itertools import accumulate as running

import numpy as np
from numpy.typing import NDArray

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.text import _


@equation(ipcc(2006, 5, equation="3A1.6"))
def half_life(k: Array) -> Array:
    """Years until half of the carbon has decayed.

    `k` is in 1/yr.
    """
    return float(np.log(2)) / k


@equation(ipcc(2006, 5, equation="3A1.3"))
def annual_survival(k: Array) -> Array:
    """Share of the stock that is left after one whole year of decay.

    `k` is in 1/yr.
    """
    return np.exp(-k)


@equation(ipcc(2006, 5, section="3A1.4.1"))
def start_month(delay: Array) -> Array:
    """Month in which decay starts; 13 is January of the year after disposal.

    `delay` is in months.
    """
    return delay + 7


@equation(ipcc(2006, 5, equation="3A1.12"))
def first_year_survival(k: Array, month: Array) -> Array:
    """Share of a deposit that is left at the end of the year of disposal.

    Decay that starts after that year leaves all of it, never more.
    `k` is in 1/yr, and `month` is as `start_month` gives it.
    """
    return np.exp(-k * (np.maximum(13 - month, 0) / 12))


@equation(ipcc(2006, 5, _("Section 3A1.3, carried on into the year after disposal")))
def late_start_share(k: Array, month: Array) -> Array:
    """Share of last year's deposit that is spared because its decay starts after January.

    `k` is in 1/yr, and `month` is as `start_month` gives it.
    """
    return np.where(month > 13, np.exp(-k * ((25 - month) / 12)) - np.exp(-k), 0)


def _exact_survival(k: Array, delay: Array, years_after: int) -> Array:
    """Share left of a deposit spread evenly over a year, at the end of `years_after` more."""
    longest = years_after + 1 - delay / 12
    oldest, youngest = np.maximum(longest, 0), np.maximum(longest - 1, 0)
    waiting = 1 - (oldest - youngest)
    return np.where(k > 0, waiting + (np.exp(-k * youngest) - np.exp(-k * oldest)) / k, 1)


@equation(ipcc(2006, 5, equation="3A1.24"))
def exact_first_year_survival(k: Array, delay: Array) -> Array:
    """The constant c: share of an evenly spread deposit left at the end of its year.

    `k` is in 1/yr and `delay` in months.
    """
    return _exact_survival(k, delay, 0)


@equation(ipcc(2006, 5, equation="3A1.24"))
def exact_late_start_share(k: Array, delay: Array) -> Array:
    """The constant b: share of last year's deposit spared by the delay.

    `k` is in 1/yr and `delay` in months.
    """
    spared = _exact_survival(k, delay, 1) - np.exp(-k) * _exact_survival(k, delay, 0)
    return np.where(delay > 0, spared, 0)


@equation(ipcc(2006, 5, _("Equation 3A1.23, solved beyond the one year of Equation 3A1.24")))
def exact_second_late_start_share(k: Array, delay: Array) -> Array:
    """Share of the deposit of two years ago that is spared by a delay of over a year.

    `k` is in 1/yr and `delay` in months.
    """
    spared = _exact_survival(k, delay, 2) - np.exp(-k) * _exact_survival(k, delay, 1)
    return np.where(delay > 12, spared, 0)


@equation(ipcc(2006, 5, equation="3A1.12"))
def remaining_in_first_year(deposited: Array, survival: Array) -> Array:
    """Decomposable carbon of this year's deposit that is left at the end of the year, in Gg.

    `deposited` is in Gg, and `survival` is a fraction.
    """
    return deposited * survival


@equation(ipcc(2006, 5, equation="3A1.13"))
def decomposed_in_first_year(deposited: Array, survival: Array) -> Array:
    """Decomposable carbon of this year's deposit that decays within the year, in Gg.

    `deposited` is in Gg, and `survival` is a fraction.
    """
    return deposited * (1 - survival)


@equation(ipcc(2006, 5, section="3A1.3"))
def spared_by_delay(earlier_deposit: Array, share: Array) -> Array:
    """Carbon of an earlier deposit that a full year of decay would take, but the delay spares.

    `earlier_deposit` and the result are in Gg, and `share` is a fraction.
    """
    return earlier_deposit * share


@equation(ipcc(2006, 5, equation=("3.5", "3A1.15")))
def decomposed(first_year: Array, stock: Array, survival: Array, spared: Array) -> Array:
    """Decomposable carbon that decays in a year, in Gg; `stock` is last year's closing stock.

    `first_year`, `stock` and `spared` are in Gg, and `survival` is a fraction.
    """
    return first_year + stock * (1 - survival) - spared


@equation(ipcc(2006, 5, equation=("3.4", "3A1.14")))
def accumulate(added: NDArray[np.float64], survival: Array) -> NDArray[np.float64]:
    """Stock at the end of each year: the year's addition, plus what survives of the last stock.

    Years run along the last axis. A missing year leaves every later one missing.
    The stock is in the unit of `added`, and `survival` is a fraction.
    """
    kept = np.asarray(survival, dtype=float)
    if kept.size == 1 and added.size == added.shape[-1]:
        # One series is the usual case, and plain floats are twenty times faster than tiny arrays.
        share = kept.item()
        stocks = running(added.ravel().tolist(), lambda stock, new: new + stock * share)
        return np.fromiter(stocks, float, added.size).reshape(added.shape)
    added, kept = np.broadcast_arrays(added, kept)
    stock = np.moveaxis(added, -1, 0).astype(float, order="C")
    for year in range(1, len(stock)):
        stock[year] += stock[year - 1] * kept[..., year]
    return np.moveaxis(stock, 0, -1)
