"""The values that an input can physically take, which no Monte Carlo draw may pass.

A quantity's `bounds` say what may be typed. These limits refuse nothing and flag nothing.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from inventory.methods.defaults.wastewater import COD_PER_BOD
from inventory.sheets.quantities import Quantity
from inventory.sheets.values import Numbers


class Limits(NamedTuple):
    low: float = -math.inf
    high: float = math.inf


# Kilograms of gas from one kilogram of pure carbon, or of pure nitrogen.
_CH4_PER_C, _N2O_PER_N = 16 / 12, 44 / 28
# 16 kg of methane take 64 kg of oxygen to burn.
_CH4_PER_COD = 16 / 64
# BOD measures only part of the COD, so its limit rests on the highest ratio that is published.
_CH4_PER_BOD = _CH4_PER_COD * (COD_PER_BOD.high or math.inf)
# The kilograms of methane that hold 1 TJ, at 50 TJ/Gg.
_CH4_PER_TJ = 1e6 / 50

# A unit says what is divided by what, so its limits hold for every input that has the unit.
LIMITS_BY_UNIT: Mapping[str, Limits] = {
    "fraction": Limits(0, 1),
    # A share that is stored as a fraction and only shown in per cent has bounds of its own.
    "%": Limits(0, 100),
    "kg N2O-N/kg N": Limits(0, 1),
    "kg NH3-N/kg N": Limits(0, 1),
    "kg N/kg protein": Limits(0, 1),
    "g/kg NH3": Limits(0, 1e3),
    "kg CH4/kg COD": Limits(0, _CH4_PER_COD),
    "kg CH4/kg BOD": Limits(0, _CH4_PER_BOD),
    "kg COD/kg BOD": Limits(low=1),
    "g CH4/kg": Limits(0, 1e3 * _CH4_PER_C),
    "kg CH4/Gg": Limits(0, 1e6 * _CH4_PER_C),
    "kg CH4/TJ": Limits(0, _CH4_PER_TJ),
    "g N2O/kg": Limits(0, 1e3 * _N2O_PER_N),
    "kg N2O/Gg": Limits(0, 1e6 * _N2O_PER_N),
}


def limits_of(quantity: Quantity) -> Limits:
    """Return the narrowest limits that a quantity's bounds, unit and data class give."""
    of_unit = LIMITS_BY_UNIT.get(quantity.unit, Limits())
    least = quantity.data_class.least if quantity.data_class else None
    low, high = quantity.bounds
    return Limits(
        max(each for each in (low, least, of_unit.low) if each is not None),
        of_unit.high if high is None else min(high, of_unit.high),
    )


def limits_around(quantity: Quantity, estimate: Numbers) -> tuple[Numbers, Numbers]:
    """Return the limits of each cell's draws. An estimate beyond a limit takes that limit's place.

    So a zero or a notation key is not lifted, and a range always holds its estimate.
    """
    low, high = limits_of(quantity)
    return np.minimum(low, estimate), np.maximum(high, estimate)
