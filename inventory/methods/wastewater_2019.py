"""The wastewater equations that the 2019 Refinement adds or changes (4D1 and 4D2).

Each function gives one row's term of a published sum. The Refinement keeps `yearly_bod`,
`methane_factor`, `industrial_organics` and the industrial methane functions of `wastewater`.
"""

from inventory.methods.arrays import Array
from inventory.methods.wastewater import N2O_PER_NITROGEN


def domestic_organics(population: Array, bod: Array) -> Array:
    """Total organics in domestic wastewater (TOW), in kg BOD a year.

    `bod` is in kg a person a year. Industry's addition now comes in by pathway.
    IPCC 2019, Volume 5, Equation 6.3.
    """
    return population * bod


def pathway_organics(
    organics: Array, group_share: Array, utilisation: Array, industrial_correction: Array
) -> Array:
    """Organics that one income group sends down one pathway, in kg BOD a year.

    IPCC 2019, Volume 5, Equation 6.3A.
    """
    return organics * group_share * utilisation * industrial_correction


def aerobic_sludge(dry_mass: Array, removal_factor: Array, conversion: Array = 1000) -> Array:
    """Organics that aerobic plants remove as sludge, in kg BOD a year.

    `dry_mass` is in t of raw sludge a year and `removal_factor` in kg BOD/kg of sludge.
    IPCC 2019, Volume 5, Equation 6.3B.
    """
    return dry_mass * removal_factor * conversion


def septic_sludge(organics: Array, compliance: Array, removal: Array) -> Array:
    """Organics removed as sludge from septic systems, in the unit of `organics`.

    `compliance` is the share of users who empty their tank as they should, and `removal` the
    share of the organics that doing so takes out.
    IPCC 2019, Volume 5, Equation 6.3C.
    """
    return organics * compliance * removal


def population_share(group_share: Array, utilisation: Array) -> Array:
    """One income group's part of a pathway's share of all wastewater (Tj), as a fraction.

    The source adds up the groups' utilisation unweighted, which would count three groups as 300%.
    IPCC 2019, Volume 5, Equations 6.3D and 6.8.
    """
    return group_share * utilisation


def effluent_organics(organics: Array, share: Array, removal: Array) -> Array:
    """Organics left in the effluent of one type of treatment, in the unit of `organics`.

    `share` is that treatment's share of all wastewater: see `population_share`.
    IPCC 2019, Volume 5, Equation 6.3D.
    """
    return organics * share * (1 - removal)


def methane_generated(organics: Array, sludge: Array, factor: Array) -> Array:
    """Methane from one domestic pathway, before recovery, in kg a year.

    `organics` and `sludge` are this pathway's own, in kg BOD a year.
    IPCC 2019, Volume 5, Equation 6.1.
    """
    return (organics - sludge) * factor


def methane_emitted(organics: Array, sludge: Array, factor: Array, recovered: Array) -> Array:
    """Methane from one domestic pathway, after recovery, in kg a year.

    IPCC 2019, Volume 5, Equation 6.1.
    """
    return methane_generated(organics, sludge, factor) - recovered


def in_gigagrams(kilograms: Array) -> Array:
    """An emission in Gg, from kg.

    IPCC 2019, Volume 5, Equation 6.1A.
    """
    return kilograms / 1_000_000


def industrial_methane_emitted(
    organics: Array, sludge: Array, factor: Array, recovered: Array
) -> Array:
    """Methane from one industry's wastewater, after recovery, in Gg a year.

    The arguments are in kg, as in 2006. Only the result's unit has changed.
    IPCC 2019, Volume 5, Equation 6.4.
    """
    return in_gigagrams((organics - sludge) * factor - recovered)


def protein_consumed(supply: Array, consumed_share: Array) -> Array:
    """Protein eaten, in the unit of `supply`.

    IPCC 2019, Volume 5, Equation 6.10A.
    """
    return supply * consumed_share


def domestic_nitrogen(
    population: Array,
    protein: Array,
    nitrogen_share: Array,
    household_products: Array,
    non_consumed: Array,
    co_discharged: Array,
) -> Array:
    """Nitrogen in the wastewater of the people whom one pathway serves, in kg a year.

    `protein` is what a person eats, in kg a year. The last three arguments are multipliers.
    IPCC 2019, Volume 5, Equation 6.10.
    """
    return population * protein * nitrogen_share * household_products * non_consumed * co_discharged


def effluent_nitrogen(nitrogen: Array, share: Array, removal: Array) -> Array:
    """Nitrogen left in the effluent of one type of treatment, in the unit of `nitrogen`.

    `nitrogen` is the total of all domestic pathways, or of one industry, and `share` is this
    treatment's part of it.
    IPCC 2019, Volume 5, Equations 6.8 and 6.14.
    """
    return nitrogen * share * (1 - removal)


def domestic_plant_nitrous_oxide(
    group_share: Array,
    utilisation: Array,
    factor: Array,
    nitrogen: Array,
    conversion: Array = N2O_PER_NITROGEN,
) -> Array:
    """Nitrous oxide from one income group's use of one treatment, in kg a year.

    `factor` is in kg N2O-N/kg N, and `nitrogen` is the total of all pathways.
    IPCC 2019, Volume 5, Equation 6.9.
    """
    return group_share * utilisation * factor * nitrogen * conversion


def effluent_nitrous_oxide(
    nitrogen: Array, factor: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide from domestic or industrial nitrogen that reaches open water, in kg a year.

    IPCC 2019, Volume 5, Equations 6.7 and 6.12.
    """
    return nitrogen * factor * conversion


def industrial_nitrogen(production: Array, outflow: Array, concentration: Array) -> Array:
    """Nitrogen in one industry's untreated wastewater, in kg a year.

    `production` is in t a year, `outflow` in m3/t and `concentration` in kg N/m3.
    IPCC 2019, Volume 5, Equation 6.13.
    """
    return production * outflow * concentration


def industrial_plant_nitrous_oxide(
    utilisation: Array, factor: Array, nitrogen: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide from one industry's use of one treatment, in kg a year.

    IPCC 2019, Volume 5, Equation 6.11.
    """
    return utilisation * factor * nitrogen * conversion
