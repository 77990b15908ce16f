"""The amounts that are held against the NPI's reporting thresholds."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import above, known_or
from inventory.methods.npi.gas import substance_mass
from inventory.text import _


@equation(npi(section="2.2.3", table="1"))
def substance_accepted(waste: Array, content: Array) -> Array:
    """A substance that arrives in the waste in kg/yr, from t/yr of waste and mg/kg."""
    return waste * content / 1000


@equation(npi(_("the two-part gas of Equation 2")))
def gas_molecular_weight(
    methane_share: Array, other_share: Array, methane_weight: Array, co2_weight: Array
) -> Array:
    """Mean molecular weight of landfill gas in g/mol, with all but its methane weighed as CO2.

    The shares are fractions by volume, and the weights are in g/mol.
    """
    weighted = methane_share * methane_weight + other_share * co2_weight
    return weighted / (methane_share + other_share)


@equation(npi(section="2.2.3", equation="3"))
def gas_burnt(volume: Array, molecular_weight: Array, temperature: Array) -> Array:
    """Landfill gas burnt in t/yr, from the volume of the whole gas in m3/yr.

    `molecular_weight` is in g/mol and `temperature` in °C.
    """
    return substance_mass(volume, molecular_weight, temperature) / 1000


@equation(npi(section="2.2.3"))
def fuel_burnt(gas: Array, waste: Array, other_fuel: Array) -> Array:
    """All that is burnt on the site in t/yr: landfill gas, waste and other fuel.

    All arguments are in t/yr.
    """
    return gas + waste + other_fuel


@equation(npi(section="2.2.3"))
def tripped(amount: Array, limit: Array) -> Array:
    """Whether an amount is over its threshold, as 1 or 0; missing if the amount is.

    `amount` and `limit` are in one unit.
    """
    return above(amount, limit)


@equation(npi(section="2.2.3"))
def either_tripped(first: Array, *others: Array) -> Array:
    """Whether any of several thresholds is tripped, as 1 or 0.

    One that is tripped settles it; otherwise one that is unknown leaves it unknown.
    Each argument is 1 or 0.
    """
    tripped = sum((known_or(each, 0) for each in others), known_or(first, 0))
    return np.where(tripped > 0, 1.0, sum(others, first))
