"""From what a landfill's record holds to what the equations take."""

from functools import reduce
from operator import and_

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import known_or
from inventory.methods.npi.sampling import corrected_for_air
from inventory.methods.npi.tonnage import tonnage_from_rate
from inventory.text import _


@equation()
def from_per_cent(per_cent: Array) -> Array:
    """A fraction, from the per cent that LABS holds."""
    return per_cent / 100


@equation()
def product(first: Array, second: Array) -> Array:
    """Multiply `first` by `second`; the unit is the product of their units."""
    return first * second


@equation()
def only_if(answer: Array, value: Array) -> Array:
    """A value where the answer is yes, and otherwise missing."""
    return np.where(answer > 0, value, np.nan)


@equation()
def nothing_unless(answer: Array, value: Array) -> Array:
    """A value where the answer is yes or the amount above zero, and otherwise 0."""
    return np.where(answer > 0, value, 0)


@equation()
def has_figure(reported: Array, measured: Array, estimated: Array, spill: Array) -> Array:
    """Whether a reported year has anything to say of a substance, as 1 or 0.

    `reported` is 1 or 0, and the other arguments are in kg/yr.
    """
    return np.where(np.isnan(measured) & np.isnan(estimated) & (spill == 0), 0, reported)


@equation()
def if_known(test: Array, value: Array, otherwise: Array = np.nan) -> Array:
    """Return `value` where `test` is not missing, and elsewhere `otherwise`, in the same unit."""
    return np.where(np.isnan(test), otherwise, value)


@equation()
def is_reported(first_record: Array, says_yes: Array) -> Array:
    """Whether a year has results, as 1 or 0. A landfill with no record at all has every year's."""
    return np.where(np.isnan(first_record), 1, says_yes)


@equation(npi(column=("L", "Y", "AD", "AJ")))
def ticked_value(own: Array, unticked: Array, *ticks_and_values: Array) -> Array:
    """The published value that a tick selects; missing where the tick asks for the site's own.

    `own` and each tick are 1 or 0. The result is in the unit of `unticked` and of the values.
    """
    value = unticked
    for tick, published in zip(ticks_and_values[::2], ticks_and_values[1::2], strict=True):
        value = np.where(tick > 0, published, value)
    return np.where(own > 0, np.nan, value)


@equation(npi(section="3.3.1"))
def possible_closure(stated: Array, opening: Array, year: Array) -> Array:
    """Year up to which a landfill is filled; missing if it is said to close before it opens.

    All arguments are calendar years.
    """
    return np.where(stated < opening, np.nan, known_or(stated, year))


@equation(npi(_("R of Equation 1")))
def tonnage_while_open(rate: Array, year: Array, opening: Array, closure: Array) -> Array:
    """Waste accepted in t at the average rate. Outside its life it is 0, even with no rate.

    `rate` is in t/yr, and the other arguments are calendar years.
    """
    part_of_year = tonnage_from_rate(1, year, opening, closure)
    return np.where(part_of_year == 0, 0, rate * part_of_year)


@equation(npi(_("Equation 1, taken a year at a time")))
def surviving_share(k: Array) -> Array:
    """Share of the waste that has not decayed after a year.

    `k` is in 1/yr.
    """
    surviving: Array = np.exp(-k)
    return surviving


@equation()
def device_share(ticked: Array, own: Array, *all_shares: Array) -> Array:
    """A device's part of the collected gas in per cent: as given, or else all if it is ticked.

    `ticked` is 1 or 0; `own` and `all_shares` are in per cent.
    """
    none_given = reduce(and_, [np.isnan(share) for share in all_shares])
    return np.where(none_given, ticked * 100, known_or(own, 0))


@equation(npi(equation=("4", "5")))
def air_correction(
    co2: Array, methane: Array, nitrogen: Array, oxygen: Array, air_ratio: Array
) -> Array:
    """What a sample's concentrations are multiplied by; 1 where its main gases are not given.

    The gases are in ppmv, and `air_ratio` is N2/O2 by volume.
    """
    none_given = np.isnan(co2) & np.isnan(methane) & np.isnan(nitrogen) & np.isnan(oxygen)
    return np.where(none_given, 1, corrected_for_air(1, co2, methane, nitrogen, oxygen, air_ratio))


@equation()
def hourly_mean(yearly: Array) -> Array:
    """An amount a year, spread evenly over its hours."""
    return yearly / 8760


@equation()
def hours_of_minutes(minutes: Array) -> Array:
    """Convert `minutes` to hours."""
    return minutes / 60


@equation()
def gigagrams_of_tonnes(tonnes: Array) -> Array:
    """Convert `tonnes` to Gg."""
    return tonnes / 1000


@equation()
def gigagrams_of_kilograms(kilograms: Array) -> Array:
    """Convert `kilograms` to Gg."""
    return kilograms / 1_000_000


@equation()
def no_estimate(year: Array) -> Array:
    """Missing in every year, for a substance that the manual has no factor for."""
    return year * np.nan
