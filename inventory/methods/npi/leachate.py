"""Leachate, and the substances that it carries to water and land."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi, table_note
from inventory.methods.npi.choices import above, either, known_or


@equation(npi(column="AN"))
def liner_efficiency(lined: Array, site_specific: Array, default: Array) -> Array:
    """Share of the leachate that a liner, cap or collection system holds back; 0 without one.

    `lined` is 1 or 0, and the other arguments are fractions.
    """
    return either(lined, known_or(site_specific, default), 0)


@equation(npi(equation="12"))
def leachate_per_tonne(rainfall: Array, share: Array, depth: Array, density: Array) -> Array:
    """Leachate in L/yr for a tonne in place, from rain in mm/yr, depth in m and kg/m3.

    `share` is the part of the rain that comes out as leachate.
    """
    return rainfall * share / (depth * (density / 1000))


@equation(npi(section="3.4.2"))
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
    """
    infiltration = area * (rainfall - evapotranspiration - runoff)
    return np.maximum(infiltration + other_inflow - other_loss, 0)


@equation(npi(section="3.4", equation="12"))
def leachate_generated(measured: Array, balance: Array, per_tonne: Array, in_place: Array) -> Array:
    """Leachate in L/yr before any liner: measured, or else by water balance, or else by rainfall.

    `measured` and `balance` are in L/yr, `per_tonne` in L/yr for each t, and `in_place` in t.
    """
    return known_or(measured, known_or(balance, in_place * per_tonne))


@equation(npi(equation="12"))
def leachate_emitted(generated: Array, efficiency: Array) -> Array:
    """Leachate that leaves the site, in L/yr.

    `generated` is in L/yr, and `efficiency` is the fraction that is held back.
    """
    return generated * (1 - efficiency)


@equation(npi(section="2.2.2"))
def leachate_to_land(emitted: Array, to_groundwater: Array) -> Array:
    """Leachate that diffuses to the groundwater, in L/yr. The manual gives no default share.

    `emitted` is in L/yr, and `to_groundwater` is a fraction.
    """
    return np.where(to_groundwater == 0, 0, emitted * to_groundwater)


@equation(npi(section=("2.2.2", "3.4")))
def leachate_to_water(emitted: Array, to_groundwater: Array) -> Array:
    """Leachate that counts as emitted to water, in L/yr: all of it, unless the share is known.

    `emitted` is in L/yr, and `to_groundwater` is a fraction.
    """
    return emitted * (1 - known_or(to_groundwater, 0))


@equation(npi(table_note("8", "c")))
def leachate_concentration(
    since_opening: Array, maturity: Array, mature: Array, young: Array
) -> Array:
    """Concentration in mg/L: the mature value once the landfill is over `maturity` years old.

    `since_opening` is in years; `mature` and `young` are in mg/L.
    """
    return either(above(since_opening, maturity), mature, young)


@equation(npi(equation="13"))
def water_emission(leachate: Array, concentration: Array) -> Array:
    """Emission of a substance to water in kg/yr, from leachate in L/yr and mg/L."""
    return leachate * concentration / 1_000_000
