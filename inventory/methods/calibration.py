"""Fits the decay rate k and the methane potential L0 to metered gas.

Errors are taken as proportional, so the fit is by least squares on logarithms and a large site
weighs no more than a small one. IPCC 2006, Volume 5, Box 3.1.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]

# The rates that are searched, a year: half-lives from 700 years to 8 months.
RATES: Numbers = np.geomspace(0.001, 1, 121)
CONFIDENCE = 0.95
# Points that lie on the curve by chance are not taken for a meter that is better than this.
LEAST_SCATTER = 0.01
# An interval whose ends are further apart than this factor says too little to adopt.
WIDEST = 3


class Estimate(NamedTuple):
    """An end is None where the data set no limit on that side."""

    value: float
    low: float | None
    high: float | None

    @property
    def is_settled(self) -> bool:
        return bool(self.low and self.high and self.high <= WIDEST * self.low)


class Fit(NamedTuple):
    k: Estimate
    potential: Estimate
    # The standard deviation of the points about the curve, as a share.
    scatter: float


def _limit(squares: float, freedom: int) -> tuple[float, float]:
    """The scatter, and the sum of squares up to which a value is within the interval."""
    from scipy.special import stdtrit

    variance = max(squares / freedom, LEAST_SCATTER**2)
    t = float(stdtrit(freedom, (1 + CONFIDENCE) / 2))
    return (squares / freedom) ** 0.5, squares + t**2 * variance


def fit_potential(k: float, per_potential: Numbers, generated: Numbers) -> Fit:
    """L0 alone. `per_potential` is the methane that the model gives with this k and an L0 of 1."""
    logs = np.log(generated / per_potential)
    squares = float(logs.var() * len(logs))
    scatter, limit = _limit(squares, len(logs) - 1)
    reach = ((limit - squares) / len(logs)) ** 0.5
    potential = np.exp(logs.mean() + np.array([0, -reach, reach])).tolist()
    return Fit(Estimate(k, k, k), Estimate(*potential), scatter)


def fit_both(per_potential: Numbers, generated: Numbers) -> Fit:
    """`per_potential` has a row for each of `RATES`: the model's methane with an L0 of 1.

    The intervals are those of the profile likelihood, which stay true where k and L0 trade off.
    """
    from scipy.interpolate import CubicSpline
    from scipy.optimize import brentq, minimize_scalar

    grid, count = np.log(RATES), len(generated)
    # For each k, the log of the L0 that each point asks for. The best L0 is their mean.
    logs = CubicSpline(grid, np.log(generated / per_potential))

    def squares(log_k: Numbers | float) -> Numbers:
        return np.asarray(logs(log_k).var(axis=-1) * count)

    nearest = int(squares(grid).argmin())
    around = grid[max(nearest - 1, 0)], grid[min(nearest + 1, len(grid) - 1)]
    best = float(minimize_scalar(squares, bounds=around, options={"xatol": 1e-9}).x)
    scatter, limit = _limit(float(squares(best)), count - 2)

    grid = np.union1d(grid, [best])
    first, last = np.flatnonzero(squares(grid) <= limit)[[0, -1]]
    slowest, fastest = (
        float(brentq(lambda at: squares(at) - limit, grid[inside], grid[outside]))
        if 0 <= outside < len(grid)
        else None
        for inside, outside in ((first, first - 1), (last, last + 1))
    )
    along = np.linspace(
        grid[0] if slowest is None else slowest, grid[-1] if fastest is None else fastest, 401
    )
    along = np.append(along[squares(along) <= limit], best)
    means, reach = logs(along).mean(axis=-1), np.sqrt((limit - squares(along)) / count)
    least, most = np.exp([(means - reach).min(), (means + reach).max()]).tolist()
    low, high = (None if end is None else float(np.exp(end)) for end in (slowest, fastest))
    # Ever slower decay asks for ever more potential, and at the fast end it may go either way.
    potential = Estimate(float(np.exp(means[-1])), high and least, low and high and most)
    return Fit(Estimate(float(np.exp(best)), low, high), potential, scatter)
