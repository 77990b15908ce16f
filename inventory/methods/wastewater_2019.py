"""The wastewater equations that the 2019 Refinement adds or changes (4D1 and 4D2).

Each function gives one row's term of a published sum. The Refinement keeps `yearly_bod`,
`methane_factor`, `industrial_organics` and the industrial methane functions of `wastewater`.
"""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.methods.wastewater import N2O_PER_NITROGEN


@equation(ipcc(2019, 5, equation="6.3"))
def domestic_organics(population: Array, bod: Array) -> Array:
    """Total organics in domestic wastewater (TOW), in kg BOD a year.

    `bod` is in kg a person a year. Industry's addition comes in by pathway.
    `population` is in people.
    """
    return population * bod


@equation(ipcc(2019, 5, equation="6.3A"))
def pathway_organics(
    organics: Array, group_share: Array, utilisation: Array, industrial_correction: Array
) -> Array:
    """Organics that one income group sends down one pathway, in kg BOD a year.

    `organics` is in kg BOD a year, `group_share` and `utilisation` are fractions, and
    `industrial_correction` is a multiplier.
    """
    return organics * group_share * utilisation * industrial_correction


@equation(ipcc(2019, 5, equation="6.3B"))
def aerobic_sludge(dry_mass: Array, removal_factor: Array, conversion: Array = 1000) -> Array:
    """Organics that aerobic plants remove as sludge, in kg BOD a year.

    `dry_mass` is in t of raw sludge a year and `removal_factor` in kg BOD/kg of sludge.
    `conversion` is in kg/t.
    """
    return dry_mass * removal_factor * conversion


@equation(ipcc(2019, 5, equation="6.3C"))
def septic_sludge(organics: Array, compliance: Array, removal: Array) -> Array:
    """Organics removed as sludge from septic systems, in the unit of `organics`.

    `compliance` is the share of users who empty their tank as they should, and `removal` the
    share of the organics that doing so takes out.
    """
    return organics * compliance * removal


@equation(ipcc(2019, 5, equation=("6.3D", "6.8")))
def population_share(group_share: Array, utilisation: Array) -> Array:
    """One income group's part of a pathway's share of all wastewater (Tj), as a fraction.

    The source adds up the groups' utilisation unweighted, which would count three groups as 300%.
    Both arguments are fractions.
    """
    return group_share * utilisation


@equation(ipcc(2019, 5, equation="6.3D"))
def effluent_organics(organics: Array, share: Array, removal: Array) -> Array:
    """Organics left in the effluent of one type of treatment, in the unit of `organics`.

    `share` is that treatment's share of all wastewater: see `population_share`.
    `share` and `removal` are fractions.
    """
    return organics * share * (1 - removal)


@equation(ipcc(2019, 5, equation="6.1"))
def methane_generated(organics: Array, sludge: Array, factor: Array) -> Array:
    """Methane from one domestic pathway, before recovery, in kg a year.

    `organics` and `sludge` are this pathway's own, in kg BOD a year.
    `factor` is in kg CH4/kg BOD.
    """
    return (organics - sludge) * factor


@equation(ipcc(2019, 5, equation="6.1"))
def methane_emitted(organics: Array, sludge: Array, factor: Array, recovered: Array) -> Array:
    """Methane from one domestic pathway, after recovery, in kg a year.

    `recovered` is in kg CH4 a year; the other units are those of `methane_generated`.
    """
    return methane_generated(organics, sludge, factor) - recovered


@equation(ipcc(2019, 5, equation="6.1A"))
def in_gigagrams(kilograms: Array) -> Array:
    """An emission in Gg, from kg."""
    return kilograms / 1_000_000


@equation(ipcc(2019, 5, equation="6.4"))
def industrial_methane_emitted(
    organics: Array, sludge: Array, factor: Array, recovered: Array
) -> Array:
    """Methane from one industry's wastewater, after recovery, in Gg a year.

    The arguments are in kg, as in 2006. Only the result's unit has changed.
    `organics` and `sludge` are COD, `recovered` is CH4, and `factor` is in kg CH4/kg COD.
    """
    return in_gigagrams((organics - sludge) * factor - recovered)


@equation(ipcc(2019, 5, equation="6.10A"))
def protein_consumed(supply: Array, consumed_share: Array) -> Array:
    """Protein eaten, in the unit of `supply`.

    `consumed_share` is a fraction.
    """
    return supply * consumed_share


@equation(ipcc(2019, 5, equation="6.10"))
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
    `population` is in people and `nitrogen_share` in kg N/kg protein.
    """
    return population * protein * nitrogen_share * household_products * non_consumed * co_discharged


@equation(ipcc(2019, 5, equation=("6.8", "6.14")))
def effluent_nitrogen(nitrogen: Array, share: Array, removal: Array) -> Array:
    """Nitrogen left in the effluent of one type of treatment, in the unit of `nitrogen`.

    `nitrogen` is the total of all domestic pathways, or of one industry, and `share` is this
    treatment's part of it.
    `share` and `removal` are fractions.
    """
    return nitrogen * share * (1 - removal)


@equation(ipcc(2019, 5, equation="6.9"))
def domestic_plant_nitrous_oxide(
    group_share: Array,
    utilisation: Array,
    factor: Array,
    nitrogen: Array,
    conversion: Array = N2O_PER_NITROGEN,
) -> Array:
    """Nitrous oxide from one income group's use of one treatment, in kg a year.

    `factor` is in kg N2O-N/kg N, and `nitrogen` is the total of all pathways.
    `nitrogen` is in kg N a year, `conversion` in kg N2O/kg N2O-N, and the first two are fractions.
    """
    return group_share * utilisation * factor * nitrogen * conversion


@equation(ipcc(2019, 5, equation=("6.7", "6.12")))
def effluent_nitrous_oxide(
    nitrogen: Array, factor: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide from domestic or industrial nitrogen that reaches open water, in kg a year.

    `nitrogen` is in kg N a year, `factor` in kg N2O-N/kg N, and `conversion` in kg N2O/kg N2O-N.
    """
    return nitrogen * factor * conversion


@equation(ipcc(2019, 5, equation="6.13"))
def industrial_nitrogen(production: Array, outflow: Array, concentration: Array) -> Array:
    """Nitrogen in one industry's untreated wastewater, in kg a year.

    `production` is in t a year, `outflow` in m3/t and `concentration` in kg N/m3.
    """
    return production * outflow * concentration


@equation(ipcc(2019, 5, equation="6.11"))
def industrial_plant_nitrous_oxide(
    utilisation: Array, factor: Array, nitrogen: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide from one industry's use of one treatment, in kg a year.

    `utilisation` is a fraction; the other units are those of `effluent_nitrous_oxide`.
    """
    return utilisation * factor * nitrogen * conversion
