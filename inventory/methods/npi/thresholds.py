"""The amounts that are held against the NPI's reporting thresholds."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.npi.choices import above, known_or
from inventory.methods.npi.gas import substance_mass


def substance_accepted(waste: Array, content: Array) -> Array:
    """A substance that arrives in the waste in kg/yr, from t/yr of waste and mg/kg.

    NPI landfill manual 1.1, Section 2.2.3 and Table 1.
    """
    return waste * content / 1000


def gas_molecular_weight(
    methane_share: Array, other_share: Array, methane_weight: Array, co2_weight: Array
) -> Array:
    """Mean molecular weight of landfill gas in g/mol, with all but its methane weighed as CO2.

    NPI landfill manual 1.1, the two-part gas of Equation 2.
    """
    weighted = methane_share * methane_weight + other_share * co2_weight
    return weighted / (methane_share + other_share)


def gas_burnt(volume: Array, molecular_weight: Array, temperature: Array) -> Array:
    """Landfill gas burnt in t/yr, from the volume of the whole gas in m3/yr.

    NPI landfill manual 1.1, Section 2.2.3 and Equation 3.
    """
    return substance_mass(volume, molecular_weight, temperature) / 1000


def fuel_burnt(gas: Array, waste: Array, other_fuel: Array) -> Array:
    """All that is burnt on the site in t/yr: landfill gas, waste and other fuel.

    NPI landfill manual 1.1, Section 2.2.3.
    """
    return gas + waste + other_fuel


def tripped(amount: Array, limit: Array) -> Array:
    """Whether an amount is over its threshold, as 1 or 0; missing if the amount is.

    NPI landfill manual 1.1, Section 2.2.3.
    """
    return above(amount, limit)


def either_tripped(first: Array, *others: Array) -> Array:
    """Whether any of several thresholds is tripped, as 1 or 0.

    One that is tripped settles it; otherwise one that is unknown leaves it unknown.
    NPI landfill manual 1.1, Section 2.2.3.
    """
    tripped = sum((known_or(each, 0) for each in others), known_or(first, 0))
    return np.where(tripped > 0, 1.0, sum(others, first))
