"""Substances that are formed when collected gas is burnt."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import either
from inventory.text import _

# Ratios of molecular weights, as the manual rounds them.
SO2_PER_SULFUR = 2
HCL_PER_CHLORIDE = 1.03


@equation(npi(column="AV"))
def methane_flow(gas_flow: Array, methane_share: Array) -> Array:
    """Methane that enters the control devices, in dry m3/min.

    `gas_flow` is in dry m3/min, and `methane_share` is a fraction by volume.
    """
    return gas_flow * methane_share


@equation(npi(equation="6", section="3.3.3"))
def methane_burnt(generated: Array, collection: Array, flow: Array, minutes: Array) -> Array:
    """Methane burnt in m3/yr: the metered methane `flow` in m3/min, or else the share collected.

    `generated` is in m3/yr, `collection` is a fraction, and `minutes` is in min/yr.
    """
    return np.where(np.isnan(flow), generated * collection, flow * minutes)


@equation(npi(equation="6"))
def secondary_emission(factor: Array, burnt: Array) -> Array:
    """NOx, CO or PM10 from the devices in kg/yr; `factor` is in kg per million m3 of methane.

    `burnt` is in m3/yr of methane.
    """
    return factor * (burnt / 1_000_000)


@equation(npi(equation="8"))
def sulfur_dioxide(sulfur: Array, collection: Array) -> Array:
    """SO2 in kg/yr, from the uncontrolled reduced sulfur in kg/yr as S.

    `collection` is a fraction.
    """
    return sulfur * collection * SO2_PER_SULFUR


@equation(npi(equation="11"))
def hydrogen_chloride_as_printed(chloride: Array, collection: Array, efficiency: Array) -> Array:
    """HCl in kg/yr as printed, which counts the chlorine that the device does not burn.

    `chloride` is uncontrolled, in kg/yr; `efficiency` is that for halogenated species.
    `collection` and `efficiency` are fractions.
    """
    return chloride * collection * HCL_PER_CHLORIDE * (1 - efficiency)


@equation(npi(_("Equation 11, with CE in place of 1 − CE")))
def hydrogen_chloride_by_mass_balance(
    chloride: Array, collection: Array, efficiency: Array
) -> Array:
    """HCl in kg/yr if the chlorine that the device burns becomes HCl, as the text has it.

    `chloride` is uncontrolled, in kg/yr; `collection` and `efficiency` are fractions.
    """
    return chloride * collection * HCL_PER_CHLORIDE * efficiency


@equation(npi(equation="11"))
def hydrogen_chloride(by_mass_balance: Array, mass_balance: Array, as_printed: Array) -> Array:
    """HCl in kg/yr, by the reading that the inventory chose.

    `by_mass_balance` is 1 or 0, and the two readings are in kg/yr.
    """
    return either(by_mass_balance, mass_balance, as_printed)
