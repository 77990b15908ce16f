"""Measured emissions, which replace an estimate, and spills, which add to it."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import known_or


@equation(npi(section="3.1.1"))
def stack_rate(concentration: Array, flow: Array) -> Array:
    """Emission rate in kg/h, from a stack test in dry g/m3 and the flow in dry m3/min."""
    return concentration * flow * 60 / 1000


@equation(npi(section="3.1.1"))
def measured_emission(rate: Array, hours: Array) -> Array:
    """Emission in kg/yr, from a rate in kg/h and the hours run in the year."""
    return rate * hours


@equation(npi(section="3.0"))
def net_spill(spilled: Array, recovered: Array) -> Array:
    """Emission from spills in kg/yr: what the clean-up neither recovered nor consumed.

    Both arguments are in kg/yr.
    """
    return spilled - recovered


@equation(npi(section=("3.0", "3.2")))
def reported_emission(
    measured: Array, estimated: Array, spill: Array, recovered: Array = np.nan
) -> Array:
    """Emission to report in kg/yr: the measurement, or else the estimate, and spills on top.

    A year without a spill has 0; a spill of unknown size leaves the emission missing.
    Where no clean-up is recorded, all of a spill is emitted. All arguments are in kg/yr.
    """
    net = np.where(np.isnan(recovered), spill, net_spill(spill, recovered))
    return known_or(measured, estimated) + net


@equation(npi(section=("2.2.2", "3.0")))
def land_emission(
    measured: Array,
    estimated: Array,
    spill: Array,
    to_groundwater: Array,
    recovered: Array = np.nan,
) -> Array:
    """Emission to land in kg/yr. While all leachate counts under water, a spill is the whole of it.

    The amounts are in kg/yr, and `to_groundwater` is a fraction.
    """
    spill_alone = np.isnan(to_groundwater) & (spill > 0)
    return reported_emission(measured, np.where(spill_alone, 0, estimated), spill, recovered)
