"""Gas collection, and what the control devices leave of the gas's own substances."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, npi
from inventory.methods.npi.choices import either, known_or


@equation(npi(column="AT"))
def collection_efficiency(collected: Array, site_specific: Array, default: Array) -> Array:
    """Share of the gas that is collected; 0 at a site without a collection system.

    `collected` is 1 or 0, and the other arguments are fractions.
    """
    return either(collected, known_or(site_specific, default), 0)


@equation(npi(table=("5", "6")))
def device_average(
    boiler_share: Array,
    flare_share: Array,
    turbine_share: Array,
    engine_share: Array,
    boiler: Array,
    flare: Array,
    turbine: Array,
    engine: Array,
) -> Array:
    """A control efficiency or emission factor, weighted by each device's share of the gas.

    A tick is a share of 1, and a device that the site lacks has 0. With no device it is missing.
    Equations 6, 7 and 11 are linear, so the average gives the sum over the devices.
    The four shares are in one unit, and the result is in the unit of the four values.
    """
    total = boiler_share + flare_share + turbine_share + engine_share
    weighted = (
        boiler_share * boiler
        + flare_share * flare
        + turbine_share * turbine
        + engine_share * engine
    )
    return weighted / np.where(total > 0, total, np.nan)


@equation(npi(section="3.3.3"))
def device_value(collected: Array, site_specific: Array, default: Array) -> Array:
    """The control efficiency or emission factor in use: the site's own, or else its devices'.

    It is 0 without a collection system, so that such a site needs no device.
    `collected` is 1 or 0, and the result is in the unit of the other arguments.
    """
    return either(collected, known_or(site_specific, default), 0)


@equation(npi(equation="7"))
def controlled_emission(uncontrolled: Array, collection: Array, efficiency: Array) -> Array:
    """Emission of a substance in kg/yr: what escapes collection, and what survives the device.

    `uncontrolled` is in kg/yr; `collection` and `efficiency` are fractions.
    """
    return uncontrolled * (1 - collection) + uncontrolled * collection * (1 - efficiency)
