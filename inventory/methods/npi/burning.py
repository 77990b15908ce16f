"""Open burning of waste at a landfill."""

from inventory.methods.arrays import Array


def open_burning_emission(waste_burnt: Array, factor: Array) -> Array:
    """Emission in kg/yr, from the waste burnt in t/yr and a factor in kg/t.

    NPI landfill manual 1.1, Section 3.3.4 and Table 7.
    """
    return waste_burnt * factor


def pm10_from_particulates(particulates: Array, fine_share: Array) -> Array:
    """PM10 in kg/yr, from total particulates and the site's own share under 10 µm.

    NPI landfill manual 1.1, Table 7, note a.
    """
    return particulates * fine_share
