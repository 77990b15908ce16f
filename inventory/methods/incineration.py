"""Incineration (4C1) and open burning (4C2). The equations are the same in both editions.

Each function gives one row's term of a published sum. A constant that has a column of its own
on the worksheets is a last, optional argument.
"""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc

CO2_PER_CARBON = 44 / 12


@equation(ipcc(2006, 5, equation=("5.1", "5.2")))
def fossil_co2(
    burnt: Array,
    dry_matter: Array,
    carbon: Array,
    fossil: Array,
    oxidation: Array,
    conversion: Array = CO2_PER_CARBON,
) -> Array:
    """Fossil CO2 from one type or component of solid waste, in the unit of `burnt`.

    `burnt` is a wet weight, `carbon` a share of the dry matter, `fossil` a share of the carbon.
    `dry_matter` and `oxidation` are fractions too, and `conversion` is in kg CO2/kg C.
    """
    return burnt * dry_matter * carbon * fossil * oxidation * conversion


@equation(ipcc(2006, 5, section="5.1", equation="5.1"))
def biogenic_co2(
    burnt: Array,
    dry_matter: Array,
    carbon: Array,
    fossil: Array,
    oxidation: Array,
    conversion: Array = CO2_PER_CARBON,
) -> Array:
    """CO2 from the carbon that is not fossil, in the unit of `burnt`.

    It is reported for information, and enters no total.
    The arguments are those of `fossil_co2`, in the same units.
    """
    return burnt * dry_matter * carbon * (1 - fossil) * oxidation * conversion


@equation(ipcc(2006, 5, equation="5.2"))
def component_burnt(burnt: Array, share: Array) -> Array:
    """Wet weight of one component of municipal waste, in the unit of `burnt`.

    `share` is a fraction of the wet weight.
    """
    return burnt * share


@equation(ipcc(2006, 5, equation="5.3"))
def fossil_liquid_co2(
    burnt: Array, carbon: Array, oxidation: Array, conversion: Array = CO2_PER_CARBON
) -> Array:
    """CO2 from one type of fossil liquid waste, in the unit of `burnt`.

    `carbon` is a share of the wet weight.
    `oxidation` is a fraction, and `conversion` is in kg CO2/kg C.
    """
    return burnt * carbon * oxidation * conversion


@equation(ipcc(2006, 5, equation="5.4"))
def methane_emitted(burnt: Array, factor: Array) -> Array:
    """Methane from one type of waste, in Gg.

    `burnt` is in Gg and `factor` in kg/Gg, both by wet weight or both by dry weight.
    """
    return burnt * factor / 1_000_000


@equation(ipcc(2006, 5, equation="5.5"))
def nitrous_oxide_emitted(burnt: Array, factor: Array) -> Array:
    """Nitrous oxide from one type of waste, in Gg.

    `burnt` is in Gg and `factor` in kg/Gg. The default for open burning is by dry weight.
    """
    return burnt * factor / 1_000_000


@equation(ipcc(2006, 5, equation="5.6"))
def nitrous_oxide_in_flue_gas(burnt: Array, concentration: Array, flue_gas: Array) -> Array:
    """Nitrous oxide from measurements at the stack, in Gg.

    `burnt` is in Gg, `concentration` in mg N2O/m3 and `flue_gas` in m3/Mg of waste.
    """
    return burnt * concentration * flue_gas / 1_000_000_000


@equation(ipcc(2006, 5, equation="5.7"))
def waste_open_burned(
    population: Array,
    burning_share: Array,
    generation: Array,
    burnt_share: Array,
    days: Array = 365,
) -> Array:
    """Municipal waste burnt in the open, in Gg of wet weight a year.

    `burning_share` of the people burn waste, of which each makes `generation` kg a day;
    `burnt_share` of that waste does burn.
    `population` is in people and `days` in days a year; the shares are fractions.
    """
    return population * burning_share * generation * burnt_share * days / 1_000_000


@equation(ipcc(2006, 5, table="2.1", equation="5.7"))
def daily_generation(yearly: Array) -> Array:
    """Waste generation in kg a person a day, from chapter 2's tonnes a person a year."""
    return yearly * 1000 / 365


@equation(ipcc(2006, 5, section="5.3.3"))
def dry_weight(wet_weight: Array, dry_matter: Array) -> Array:
    """Dry weight of the waste burnt, in the unit of `wet_weight`.

    `dry_matter` is a fraction of the wet weight.
    """
    return wet_weight * dry_matter


@equation(ipcc(2006, 5, section="5.3.3"))
def factor_by_wet_weight(dry_factor: Array, dry_matter: Array) -> Array:
    """An emission factor for wet waste, from a factor for its dry matter.

    Both factors are in one unit, and `dry_matter` is a fraction of the wet weight.
    """
    return dry_factor * dry_matter


@equation(ipcc(2006, 2, equation="2.1"))
def factor_by_mass(energy_factor: Array, calorific_value: Array) -> Array:
    """An emission factor in kg/Gg of waste, from a factor for its energy.

    `energy_factor` is in kg/TJ, and `calorific_value` is the net value in TJ/Gg.
    """
    return energy_factor * calorific_value


@equation(ipcc(2006, 5, equation="5.8"))
def dry_matter_contribution(share: Array, dry_matter: Array) -> Array:
    """One component's part of the dry matter content of municipal waste, as a fraction.

    `share` and `dry_matter` are fractions of the wet weight.
    """
    return share * dry_matter


@equation(ipcc(2006, 5, equation="5.9"))
def carbon_contribution(share: Array, carbon: Array) -> Array:
    """One component's part of the carbon content of municipal waste, as a fraction.

    This weights by wet mass. To get CO2 from a composition, use `fossil_co2` on each component.
    `share` is a fraction of the wet weight, and `carbon` a fraction of the dry matter.
    """
    return share * carbon


@equation(ipcc(2006, 5, equation="5.10"))
def fossil_contribution(share: Array, fossil: Array) -> Array:
    """One component's part of the fossil share of carbon in municipal waste, as a fraction.

    This weights by wet mass. To get CO2 from a composition, use `fossil_co2` on each component.
    `share` is a fraction of the wet weight, and `fossil` a fraction of the carbon.
    """
    return share * fossil
