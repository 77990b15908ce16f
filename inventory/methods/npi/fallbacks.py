"""What is assumed of a landfill whose capacity, dates, rate or climate class is not known."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi, table_note
from inventory.methods.npi.choices import above, either, known_or


@equation(npi(section="3.3.1"))
def capacity_from_volume(area: Array, depth: Array, density: Array) -> Array:
    """Capacity of a landfill in t, from its area in m2, depth in m and density in kg/m3."""
    return area * depth * density / 1000


@equation(npi(column="M"))
def capacity(stated: Array, area: Array, depth: Array, density: Array) -> Array:
    """Capacity of a landfill in t: as stated, or else from its volume.

    `stated` is in t, `area` in m2, `depth` in m and `density` in kg/m3.
    """
    return known_or(stated, capacity_from_volume(area, depth, density))


@equation(npi(section="3.3.1"))
def assumed_opening_year(
    year: Array, closure: Array, years_if_open: Array, years_if_closed: Array
) -> Array:
    """Year in which a landfill is taken to have opened, when nobody knows.

    A missing `closure` means still open. So does one that is yet to come: counting back from
    it could put the opening in the future, and give a working landfill no gas.
    `year` and `closure` are calendar years, and the other two are numbers of years.
    """
    closed = known_or(closure, year + 1) <= year
    return np.where(closed, closure - years_if_closed, year - years_if_open)


@equation(npi(section="3.3.1"))
def rate_from_capacity(capacity: Array, opening: Array, closure: Array) -> Array:
    """Average acceptance rate in t/yr; missing unless closure comes after opening.

    `capacity` is in t; `opening` and `closure` are calendar years.
    """
    return capacity / np.where(closure > opening, closure - opening, np.nan)


@equation(npi(column="AE"))
def acceptance_rate(stated: Array, capacity: Array, opening: Array, closure: Array) -> Array:
    """Average acceptance rate in t/yr: as stated, or else the capacity spread over the life.

    `stated` is in t/yr and `capacity` in t; `opening` and `closure` are calendar years.
    """
    return known_or(stated, rate_from_capacity(capacity, opening, closure))


@equation(npi(table_note("3", "c")))
def is_arid(rainfall: Array, limit: Array) -> Array:
    """Whether the arid defaults suit a site, as 1 or 0; rainfall and its limit are in mm/yr."""
    return above(limit, rainfall)


@equation(npi(table=("3", "4")))
def default_concentration(hazardous: Array, co_disposal: Array, municipal: Array) -> Array:
    """Concentration in the gas in ppmv, by whether the site ever took hazardous waste.

    `hazardous` is 1 or 0, and the other arguments are in ppmv.
    """
    return either(hazardous, co_disposal, municipal)
