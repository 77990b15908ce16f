"""Substances that are formed when collected gas is burnt."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.npi.choices import either

# Ratios of molecular weights, as the manual rounds them.
SO2_PER_SULFUR = 2
HCL_PER_CHLORIDE = 1.03


def methane_flow(gas_flow: Array, methane_share: Array) -> Array:
    """Methane that enters the control devices, in dry m3/min.

    NPI landfill manual 1.1, Appendix 1, column AV.
    """
    return gas_flow * methane_share


def methane_burnt(generated: Array, collection: Array, flow: Array, minutes: Array) -> Array:
    """Methane burnt in m3/yr: the metered methane `flow` in m3/min, or else the share collected.

    NPI landfill manual 1.1, Equation 6 and Section 3.3.3.
    """
    return np.where(np.isnan(flow), generated * collection, flow * minutes)


def secondary_emission(factor: Array, burnt: Array) -> Array:
    """NOx, CO or PM10 from the devices in kg/yr; `factor` is in kg per million m3 of methane.

    NPI landfill manual 1.1, Equation 6.
    """
    return factor * (burnt / 1_000_000)


def sulfur_dioxide(sulfur: Array, collection: Array) -> Array:
    """SO2 in kg/yr, from the uncontrolled reduced sulfur in kg/yr as S.

    NPI landfill manual 1.1, Equation 8.
    """
    return sulfur * collection * SO2_PER_SULFUR


def hydrogen_chloride_as_printed(chloride: Array, collection: Array, efficiency: Array) -> Array:
    """HCl in kg/yr as printed, which counts the chlorine that the device does not burn.

    `chloride` is uncontrolled, in kg/yr; `efficiency` is that for halogenated species.
    NPI landfill manual 1.1, Equation 11.
    """
    return chloride * collection * HCL_PER_CHLORIDE * (1 - efficiency)


def hydrogen_chloride_by_mass_balance(
    chloride: Array, collection: Array, efficiency: Array
) -> Array:
    """HCl in kg/yr if the chlorine that the device burns becomes HCl, as the text has it.

    NPI landfill manual 1.1, Equation 11, with CE in place of 1 − CE.
    """
    return chloride * collection * HCL_PER_CHLORIDE * efficiency


def hydrogen_chloride(by_mass_balance: Array, mass_balance: Array, as_printed: Array) -> Array:
    """HCl in kg/yr, by the reading that the inventory chose.

    NPI landfill manual 1.1, Equation 11.
    """
    return either(by_mass_balance, mass_balance, as_printed)
