"""Steps around the wastewater equations, for which chapter 6 prints no equation of its own."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc


@equation()
def if_used(value: Array, use: Array) -> Array:
    """A pathway that takes no wastewater needs no value.

    `value` is returned in its own unit. It is 0 where it is missing and `use`, which is a share
    or an amount, is 0.
    """
    return np.where(np.isnan(value) & (use == 0), 0, value)


@equation(ipcc(2019, 5, annex="6A.2"))
def bod_from_cod(cod: Array, cod_per_bod: Array) -> Array:
    """The BOD of domestic wastewater whose COD is known.

    The result is in the unit of `cod`, and `cod_per_bod` is in kg COD/kg BOD.
    """
    return cod / cod_per_bod


@equation()
def non_consumed_protein(without_sink: Array, with_sink: Array, sink_share: Array) -> Array:
    """The factor for non-consumed protein, where only some households put food down the sink.

    `without_sink` and `with_sink` are multipliers, and `sink_share` is a fraction of households.
    """
    return without_sink * (1 - sink_share) + with_sink * sink_share
