"""The substances in landfill gas, before any is collected."""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi

PARTS_PER_MILLION = 1_000_000
# As the manual rounds them, in m3 atm/(mol K) and K; its examples depend on that rounding.
GAS_CONSTANT = 8.205e-5
ZERO_CELSIUS = 273


@equation(npi(equation="2"))
def gas_generated(methane: Array, methane_share: Array, other_share: Array) -> Array:
    """Landfill gas in m3/yr that comes with `methane` in m3/yr.

    `other_share` is CO2 and all else that is not methane.
    Both shares are fractions by volume.
    """
    return (1 + other_share / methane_share) * methane


@equation(npi(equation="2"))
def substance_volume(
    methane: Array, concentration: Array, methane_share: Array, other_share: Array
) -> Array:
    """Volume of a substance in the gas in m3/yr, from its concentration in ppmv.

    `methane` is in m3/yr, and the shares are fractions by volume.
    """
    return gas_generated(methane, methane_share, other_share) * (concentration / PARTS_PER_MILLION)


@equation(npi(equation="3"))
def substance_mass(volume: Array, molecular_weight: Array, temperature: Array) -> Array:
    """Mass in kg/yr of a volume in m3/yr, at one atmosphere and a temperature in °C.

    `molecular_weight` is in g/mol.
    """
    return volume * (molecular_weight / (GAS_CONSTANT * 1000 * (ZERO_CELSIUS + temperature)))


@equation(npi(equation=("2", "3")))
def uncontrolled_emission(
    methane: Array,
    concentration: Array,
    molecular_weight: Array,
    methane_share: Array,
    other_share: Array,
    temperature: Array,
) -> Array:
    """Uncontrolled emission of a substance in kg/yr, from methane in m3/yr and its ppmv.

    `molecular_weight` is in g/mol and `temperature` in °C; the shares are fractions by volume.
    """
    volume = substance_volume(methane, concentration, methane_share, other_share)
    return substance_mass(volume, molecular_weight, temperature)
