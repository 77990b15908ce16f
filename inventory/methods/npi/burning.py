"""Open burning of waste at a landfill."""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi, table_note


@equation(npi(section="3.3.4", table="7"))
def open_burning_emission(waste_burnt: Array, factor: Array) -> Array:
    """Emission in kg/yr, from the waste burnt in t/yr and a factor in kg/t."""
    return waste_burnt * factor


@equation(npi(table_note("7", "a")))
def pm10_from_particulates(particulates: Array, fine_share: Array) -> Array:
    """PM10 in kg/yr, from total particulates and the site's own share under 10 µm.

    `particulates` is in kg/yr, and `fine_share` is a fraction.
    """
    return particulates * fine_share
