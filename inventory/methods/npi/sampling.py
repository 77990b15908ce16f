"""Concentrations from a site's own gas samples. Every concentration is in ppmv."""

from functools import reduce
from operator import add, and_

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.npi.choices import above, either, known_or
from inventory.methods.npi.gas import PARTS_PER_MILLION


def corrected_for_dilution(measured: Array, co2: Array, methane: Array) -> Array:
    """Concentration in ppmv, without the air that leaked into the sample.

    NPI landfill manual 1.1, Equation 4.
    """
    return measured * PARTS_PER_MILLION / (co2 + methane)


def corrected_for_intrusion(measured: Array, co2: Array, methane: Array, nitrogen: Array) -> Array:
    """Concentration in ppmv, where air was drawn into the landfill itself.

    NPI landfill manual 1.1, Equation 5.
    """
    return measured * PARTS_PER_MILLION / (co2 + methane + nitrogen)


def corrected_for_air(
    measured: Array, co2: Array, methane: Array, nitrogen: Array, oxygen: Array, air_ratio: Array
) -> Array:
    """Concentration in ppmv, corrected for intrusion if N2/O2 is over `air_ratio`, else dilution.

    NPI landfill manual 1.1, Equations 4 and 5.
    """
    # Multiplied out, because a sample may hold no oxygen at all.
    return either(
        above(nitrogen, air_ratio * oxygen),
        corrected_for_intrusion(measured, co2, methane, nitrogen),
        corrected_for_dilution(measured, co2, methane),
    )


def sulfur_in_compound(concentration: Array, sulfur_atoms: Array) -> Array:
    """Reduced sulfur that one compound brings, in ppmv as S.

    NPI landfill manual 1.1, Equation 9.
    """
    return concentration * sulfur_atoms


def chloride_in_compound(concentration: Array, chlorine_atoms: Array) -> Array:
    """Chloride that one compound brings, in ppmv as Cl.

    NPI landfill manual 1.1, Equation 10.
    """
    return concentration * chlorine_atoms


def speciated_total(*compounds: Array) -> Array:
    """Sulfur or chloride in ppmv, summed over the compounds that were measured.

    The manual sums what is available, so the total is missing only if every compound is.
    NPI landfill manual 1.1, Equations 9 and 10.
    """
    none_measured = reduce(and_, [np.isnan(compound) for compound in compounds])
    total = reduce(add, [known_or(compound, 0) for compound in compounds])
    return np.where(none_measured, np.nan, total)
