"""Domestic (4D1) and industrial (4D2) wastewater by the 2006 Guidelines.

Each function gives one row's term of a published sum. Organics are in kg of BOD or of COD, and
every argument of one call must be on the same basis. `wastewater_2019` has what the Refinement
changes; Equations 6.2 and 6.4 to 6.6 serve both editions.
"""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.text import _

N2O_PER_NITROGEN = 44 / 28


@equation(ipcc(2006, 5, equation="6.3"))
def yearly_bod(daily: Array) -> Array:
    """BOD in kg a person a year, from Table 6.4's grams a person a day."""
    return daily * 0.001 * 365


@equation(ipcc(2006, 5, equation="6.3"))
def domestic_organics(population: Array, bod: Array, industrial_correction: Array) -> Array:
    """Total organics in domestic wastewater (TOW), in kg BOD a year.

    `bod` is in kg a person a year, as on the worksheet: see `yearly_bod`.
    `population` is in people, and `industrial_correction` is a multiplier.
    """
    return population * bod * industrial_correction


@equation(ipcc(2006, 5, equation=("6.2", "6.5")))
def methane_factor(capacity: Array, mcf: Array) -> Array:
    """Emission factor of one pathway, in kg CH4 per kg of the BOD or COD that `capacity` is for.

    `capacity` is in the same unit, and `mcf` is a fraction.
    """
    return capacity * mcf


@equation(ipcc(2006, 5, equation="6.1"))
def domestic_methane_generated(
    group_share: Array, utilisation: Array, factor: Array, organics: Array, sludge: Array
) -> Array:
    """Methane from one income group's use of one pathway, before recovery, in kg a year.

    `organics` and `sludge` are totals for the whole population, not this row's part.
    Both are in kg BOD a year, `factor` is in kg CH4/kg BOD, and the other two are fractions.
    """
    return group_share * utilisation * factor * (organics - sludge)


@equation(ipcc(2006, 5, equation="6.1"))
def domestic_methane_emitted(
    group_share: Array,
    utilisation: Array,
    factor: Array,
    organics: Array,
    sludge: Array,
    recovered: Array,
) -> Array:
    """Methane from one income group's use of one pathway, after recovery, in kg a year.

    `organics` and `sludge` are totals for the whole population; `recovered` is this row's own.
    `recovered` is in kg CH4 a year; the other units are those of `domestic_methane_generated`.
    """
    generated = domestic_methane_generated(group_share, utilisation, factor, organics, sludge)
    return generated - recovered


@equation(ipcc(2006, 5, equation="6.6"))
def industrial_volume(production: Array, outflow: Array) -> Array:
    """Wastewater of one industry, in m3 a year, from t of product and m3/t."""
    return production * outflow


@equation(ipcc(2006, 5, equation="6.6"))
def industrial_organics(production: Array, outflow: Array, cod: Array) -> Array:
    """Total organics in one industry's wastewater (TOW), in kg COD a year.

    `production` is in t a year, `outflow` in m3/t and `cod` in kg/m3.
    """
    return industrial_volume(production, outflow) * cod


@equation(ipcc(2006, 5, equation="6.4"))
def industrial_methane_generated(organics: Array, sludge: Array, factor: Array) -> Array:
    """Methane from one industry's wastewater, before recovery, in kg a year.

    `organics` and `sludge` are in kg COD a year, and `factor` in kg CH4/kg COD.
    """
    return (organics - sludge) * factor


@equation(ipcc(2006, 5, equation="6.4"))
def industrial_methane_emitted(
    organics: Array, sludge: Array, factor: Array, recovered: Array
) -> Array:
    """Methane from one industry's wastewater, after recovery, in kg a year.

    `organics` and `sludge` are in kg COD a year, `factor` in kg CH4/kg COD, and `recovered` in kg
    CH4 a year.
    """
    return industrial_methane_generated(organics, sludge, factor) - recovered


@equation(ipcc(2006, 5, equation="6.8"))
def effluent_nitrogen(
    population: Array,
    protein: Array,
    nitrogen_share: Array,
    non_consumed: Array,
    co_discharged: Array,
    sludge_nitrogen: Array,
) -> Array:
    """Nitrogen in the effluent, in kg a year.

    `protein` is in kg a person a year and `sludge_nitrogen` in kg a year.
    `population` is in people and `nitrogen_share` in kg N/kg protein; `non_consumed` and
    `co_discharged` are multipliers.
    """
    return population * protein * nitrogen_share * non_consumed * co_discharged - sludge_nitrogen


@equation(ipcc(2006, 5, equation="6.7"))
def effluent_nitrous_oxide(
    nitrogen: Array, factor: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide from nitrogen that reaches open water, in kg a year.

    `factor` is in kg N2O-N/kg N.
    `nitrogen` is in kg N a year, and `conversion` in kg N2O/kg N2O-N.
    """
    return nitrogen * factor * conversion


@equation(ipcc(2006, 5, equation="6.9"))
def plant_nitrous_oxide(
    population: Array, utilisation: Array, co_discharged: Array, factor: Array
) -> Array:
    """Nitrous oxide from plants that nitrify and denitrify, in kg a year.

    `utilisation` is a fraction. `factor` is in grams a person a year, hence the 1000.
    `population` is in people, and `co_discharged` is a multiplier.
    """
    return population * utilisation * co_discharged * factor / 1000


@equation(ipcc(2006, 5, box="6.1"))
def plant_nitrogen(plant_emission: Array) -> Array:
    """Nitrogen that leaves plants as nitrous oxide, in the unit of `plant_emission`."""
    return plant_emission * 28 / 44


@equation(ipcc(2006, 5, equation="6.7", box="6.1"))
def total_nitrous_oxide(
    nitrogen: Array, factor: Array, plant_emission: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide from effluent and plants together, in kg a year.

    The plants' nitrogen comes out of the effluent, and their N2O is added.
    `plant_emission` is in kg N2O a year; the other units are those of `effluent_nitrous_oxide`.
    """
    discharged = nitrogen - plant_nitrogen(plant_emission)
    return effluent_nitrous_oxide(discharged, factor, conversion) + plant_emission


@equation(ipcc(2006, 5, _("Annex 1, page A1.20")))
def total_nitrous_oxide_as_printed(
    nitrogen: Array, factor: Array, plant_emission: Array, conversion: Array = N2O_PER_NITROGEN
) -> Array:
    """Nitrous oxide by the last worksheet's formula, in kg a year.

    It subtracts the plants' N2O, against Box 6.1. Use it only to explain a workbook's own result.
    The units are those of `total_nitrous_oxide`.
    """
    return effluent_nitrous_oxide(nitrogen, factor, conversion) - plant_emission
