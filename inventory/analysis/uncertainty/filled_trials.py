"""How filled cells vary when the uncertainty of their series is assessed."""

import numpy as np

from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.physical_limits import limits_around
from inventory.sheets.quantities import Quantity
from inventory.sheets.values import Numbers


def following_their_data(typed: EntryArrays, quantity: Quantity, varied: Numbers) -> Numbers:
    """A filled year takes the relative error of the datum that it rests on.

    With errors of their own, fifty years that come from one datum would average that datum's away.
    """
    fills = typed.fills.get(0)
    if fills is None or (estimate := typed.values(quantity)) is None:
        return varied
    first, numbers = typed.years.start, estimate.numbers[0]
    pairs = [
        (year - first, fill.anchor - first)
        for (key, year), fill in fills.cells.items()
        if key == quantity.key and year and year in typed.years and fill.anchor in typed.years
        if numbers[fill.anchor - first]
    ]
    if not pairs:
        return varied
    filled, anchors = np.array(pairs).T
    following = varied[:, anchors] * (numbers[filled] / numbers[anchors])
    varied = varied.copy(order="K")
    varied[:, filled] = np.clip(following, *limits_around(quantity, numbers[filled]))
    return varied
