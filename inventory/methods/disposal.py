"""Methane and stored carbon from solid waste disposal (4A). The decay itself is in `decay`."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc

METHANE_PER_CARBON = 16 / 12


@equation(ipcc(2006, 5, section="3.2.2"))
def waste_generated(driver: Array, rate: Array) -> Array:
    """Waste generated, in Gg: millions of people at kg a head, or GDP at Gg for each unit.

    `driver` is the population or the GDP, and `rate` is for one year.
    """
    return driver * rate


@equation(ipcc(2006, 5, section="3.2.2"))
def waste_share(waste: Array, share: Array) -> Array:
    """The part of an amount of waste that takes one route or is of one type, in its unit.

    `waste` is a mass, and `share` a fraction.
    """
    return waste * share


@equation()
def remaining_share(assigned: Array) -> Array:
    """The share that the other types leave of the whole.

    `assigned` and the result are fractions.
    """
    # Shares that make up the whole often miss 1 by a rounding error, which is not a remainder.
    return np.where(1 - assigned > 1e-12, 1 - assigned, 0)


@equation(ipcc(2006, 5, section="3.2.3", equation="3.7"))
def weighted(*shares_and_values: Array) -> Array:
    """A mean weighted by mass, of the MCF over site types or of the DOC over waste types.

    The arguments alternate: a share, then its value.
    Shares are fractions, and the result is in the unit of the values.
    """
    pairs = zip(shares_and_values[::2], shares_and_values[1::2], strict=True)
    first, *rest = (share * value for share, value in pairs)
    return sum(rest, first)


@equation(ipcc(2006, 5, equation="3.2"))
def decomposable_carbon(waste: Array, doc: Array, docf: Array, mcf: Array) -> Array:
    """Deposited carbon that can decay without air (DDOCm), in the unit of `waste`.

    `doc` is a fraction of the wet weight; `docf` and `mcf` are fractions.
    """
    return waste * doc * docf * mcf


@equation(ipcc(2006, 5, equation=("3.6", "3.3")))
def methane_generated(carbon: Array, methane_fraction: Array, conversion: Array) -> Array:
    """Methane from decomposed carbon, in its unit. Of carbon not yet decayed, it is L0.

    `carbon` is a mass, `methane_fraction` is a fraction of the gas by volume, and `conversion` is
    in kg CH4/kg C.
    """
    return carbon * methane_fraction * conversion


@equation(ipcc(2006, 5, equation="3.1"))
def methane_emitted(generated: Array, recovered: Array, oxidation: Array) -> Array:
    """Methane that leaves a disposal site, in the unit of `generated`.

    Recovered gas never reaches the cover, so only the rest is oxidised.
    `recovered` is in the same unit, and `oxidation` is a fraction.
    """
    return (generated - recovered) * (1 - oxidation)


@equation(ipcc(2006, 5, equation="3.1"))
def methane_oxidised(generated: Array, recovered: Array, oxidation: Array) -> Array:
    """Methane oxidised in the cover, in the unit of `generated`.

    `recovered` is in the same unit, and `oxidation` is a fraction.
    """
    return (generated - recovered) * oxidation


@equation()
def recovered_fraction(recovered: Array, generated: Array) -> Array:
    """Share of the generated methane that is recovered; zero while none is generated.

    Both arguments are in one unit of mass.
    """
    return np.where(generated <= 0, 0, recovered / generated)


@equation(ipcc(2006, 5, section="3.4"))
def stream_methane_emitted(generated: Array, recovered_share: Array, oxidation: Array) -> Array:
    """Methane emitted by one stream, with recovery spread over all streams alike.

    The result is in the unit of `generated`; `recovered_share` and `oxidation` are fractions.
    """
    return generated * (1 - recovered_share) * (1 - oxidation)


@equation(ipcc(2006, 5, equation="3A1.19"))
def stored_carbon(waste: Array, doc: Array, docf: Array, mcf: Array) -> Array:
    """Carbon of a year's deposit that stays in the site for the long term, in the unit of `waste`.

    `doc` is a fraction of the wet weight; `docf` and `mcf` are fractions.
    """
    return waste * doc * (1 - docf) * mcf
