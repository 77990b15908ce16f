"""Concentrations from a site's own gas samples. Every concentration is in ppmv."""

from functools import reduce
from operator import add, and_

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import above, either, known_or
from inventory.methods.npi.gas import PARTS_PER_MILLION


@equation(npi(equation="4"))
def corrected_for_dilution(measured: Array, co2: Array, methane: Array) -> Array:
    """Concentration in ppmv, without the air that leaked into the sample.

    All arguments are in ppmv.
    """
    return measured * PARTS_PER_MILLION / (co2 + methane)


@equation(npi(equation="5"))
def corrected_for_intrusion(measured: Array, co2: Array, methane: Array, nitrogen: Array) -> Array:
    """Concentration in ppmv, where air was drawn into the landfill itself.

    All arguments are in ppmv.
    """
    return measured * PARTS_PER_MILLION / (co2 + methane + nitrogen)


@equation(npi(equation=("4", "5")))
def corrected_for_air(
    measured: Array, co2: Array, methane: Array, nitrogen: Array, oxygen: Array, air_ratio: Array
) -> Array:
    """Concentration in ppmv, corrected for intrusion if N2/O2 is over `air_ratio`, else dilution.

    `air_ratio` is a ratio by volume, and the other arguments are in ppmv.
    """
    # Multiplied out, because a sample may hold no oxygen at all.
    return either(
        above(nitrogen, air_ratio * oxygen),
        corrected_for_intrusion(measured, co2, methane, nitrogen),
        corrected_for_dilution(measured, co2, methane),
    )


@equation(npi(equation="9"))
def sulfur_in_compound(concentration: Array, sulfur_atoms: Array) -> Array:
    """Reduced sulfur that one compound brings, in ppmv as S.

    `concentration` is in ppmv, and `sulfur_atoms` counts the atoms in a molecule.
    """
    return concentration * sulfur_atoms


@equation(npi(equation="10"))
def chloride_in_compound(concentration: Array, chlorine_atoms: Array) -> Array:
    """Chloride that one compound brings, in ppmv as Cl.

    `concentration` is in ppmv, and `chlorine_atoms` counts the atoms in a molecule.
    """
    return concentration * chlorine_atoms


@equation(npi(equation=("9", "10")))
def speciated_total(*compounds: Array) -> Array:
    """Sulfur or chloride in ppmv, summed over the compounds that were measured.

    The manual sums what is available, so the total is missing only if every compound is.
    """
    none_measured = reduce(and_, [np.isnan(compound) for compound in compounds])
    total = reduce(add, [known_or(compound, 0) for compound in compounds])
    return np.where(none_measured, np.nan, total)
