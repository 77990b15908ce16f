"""The published values that a calculation rests on."""

from typing import NamedTuple

import numpy as np

from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation


class UsedDefault(NamedTuple):
    label: str
    value: float
    unit: str
    source: str


def defaults_used(calculation: Calculation) -> dict[str, UsedDefault]:
    """By quantity, less those that every source of the batch has typed over in every year."""
    used = {}
    for key, quantity in calculation.declaration.quantities.items():
        match quantity:
            case (
                q.Input(default=Default() as default)
                | q.Constant(default=default)
                | q.Received(otherwise=Default() as default)
            ):
                typed = calculation.typed.values(quantity)
                applies = typed is None or np.isnan(typed.numbers).any()
                if applies and np.isfinite(default.value):
                    value = float(default.value)
                    used[key] = UsedDefault(quantity.label, value, default.unit, default.source)
    return used
