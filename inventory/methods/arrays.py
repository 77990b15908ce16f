"""The number type of every equation."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# One value, a series, or a stack of either. Years run along the last axis; NaN means missing.
Array: TypeAlias = NDArray[np.floating[Any]] | float
