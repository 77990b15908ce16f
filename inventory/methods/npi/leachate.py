"""Leachate, and the substances that it carries to water and land."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.npi.choices import above, either, known_or


def liner_efficiency(lined: Array, site_specific: Array, default: Array) -> Array:
    """Share of the leachate that a liner, cap or collection system holds back; 0 without one.

    NPI landfill manual 1.1, Appendix 1, column AN.
    """
    return either(lined, known_or(site_specific, default), 0)


def leachate_per_tonne(rainfall: Array, share: Array, depth: Array, density: Array) -> Array:
    """Leachate in L/yr for a tonne in place, from rain in mm/yr, depth in m and kg/m3.

    `share` is the part of the rain that comes out as leachate.
    NPI landfill manual 1.1, Equation 12.
    """
    return rainfall * share / (depth * (density / 1000))


def water_balance(
    area: Array,
    rainfall: Array,
    evapotranspiration: Array,
    runoff: Array,
    other_inflow: Array,
    other_loss: Array,
) -> Array:
    """Leachate in L/yr: the water that enters a site less what leaves otherwise, at least 0.

    Rain, evapotranspiration and run-off are in mm/yr over the area in m2. The other two are in
    L/yr: water brought in with the waste, and water lost to reactions or as vapour in the gas.
    NPI landfill manual 1.1, Section 3.4.2.
    """
    infiltration = area * (rainfall - evapotranspiration - runoff)
    return np.maximum(infiltration + other_inflow - other_loss, 0)


def leachate_generated(measured: Array, balance: Array, per_tonne: Array, in_place: Array) -> Array:
    """Leachate in L/yr before any liner: measured, or else by water balance, or else by rainfall.

    NPI landfill manual 1.1, Section 3.4 and Equation 12.
    """
    return known_or(measured, known_or(balance, in_place * per_tonne))


def leachate_emitted(generated: Array, efficiency: Array) -> Array:
    """Leachate that leaves the site, in L/yr.

    NPI landfill manual 1.1, Equation 12.
    """
    return generated * (1 - efficiency)


def leachate_to_land(emitted: Array, to_groundwater: Array) -> Array:
    """Leachate that diffuses to the groundwater, in L/yr. The manual gives no default share.

    NPI landfill manual 1.1, Section 2.2.2.
    """
    return np.where(to_groundwater == 0, 0, emitted * to_groundwater)


def leachate_to_water(emitted: Array, to_groundwater: Array) -> Array:
    """Leachate that counts as emitted to water, in L/yr: all of it, unless the share is known.

    NPI landfill manual 1.1, Sections 2.2.2 and 3.4.
    """
    return emitted * (1 - known_or(to_groundwater, 0))


def leachate_concentration(
    since_opening: Array, maturity: Array, mature: Array, young: Array
) -> Array:
    """Concentration in mg/L: the mature value once the landfill is over `maturity` years old.

    NPI landfill manual 1.1, Table 8, note c.
    """
    return either(above(since_opening, maturity), mature, young)


def water_emission(leachate: Array, concentration: Array) -> Array:
    """Emission of a substance to water in kg/yr, from leachate in L/yr and mg/L.

    NPI landfill manual 1.1, Equation 13.
    """
    return leachate * concentration / 1_000_000
