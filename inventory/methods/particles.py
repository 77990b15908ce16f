"""Keeps the sizes of particles in order: PM2.5 is a part of PM10, and PM10 a part of TSP."""

import numpy as np

from inventory.methods.arrays import Array
from inventory.methods.citations import equation

# Black carbon is a part of PM2.5.
FINE_TO_COARSE = "BC", "PM2.5", "PM10", "TSP"


@equation()
def is_estimated(emission: Array) -> Array:
    """Return 1 for any `emission`. A calculation puts 0 in its place beside a notation key."""
    return np.ones_like(emission)


@equation()
def within_coarser(emission: Array, *coarser: Array) -> Array:
    """Fine particles, limited to the coarser sizes that include them.

    `coarser` holds two values for each size: its emission, in the unit of `emission`, and what
    `is_estimated` gives for it. A size that is not estimated sets no limit.
    """
    for limit, estimated in zip(coarser[::2], coarser[1::2], strict=True):
        emission = np.where(estimated > 0, np.minimum(emission, limit), emission)
    return emission
