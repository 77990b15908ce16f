"""Distributions from 95% ranges, and repeatable draws from them.

IPCC 2006, Volume 1, Sections 3.2.2.3, 3.2.2.4 and 3.2.3.2.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial, reduce
from statistics import NormalDist
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[np.float64]
Distribution: TypeAlias = Literal["normal", "lognormal", "triangular", "uniform"]
DISTRIBUTIONS: tuple[Distribution, ...] = ("normal", "lognormal", "triangular", "uniform")

TAIL = 0.025
# A draw picks one of this many equally likely quantiles. That costs the same for any distribution,
# and a fifth of a normal deviate. It leaves out the outer 0.01% of each tail.
LEVELS = 4096


@dataclass(frozen=True)
class Spread:
    """A value, and the 2.5th and 97.5th percentiles of what the truth may be."""

    low: float
    value: float
    high: float
    distribution: Distribution

    @classmethod
    def fitting(cls, low: float, value: float, high: float) -> "Spread":
        """For a printed range: lognormal where it reaches further up than down, else normal."""
        skewed = low > 0 and high - value > (value - low) * (1 + 1e-9)
        return cls(low, value, high, "lognormal" if skewed else "normal")


@lru_cache(maxsize=1024)
def quantiles(spread: Spread) -> Numbers:
    """The value at each of `LEVELS`.

    A normal or lognormal distribution has the value as its median and a width of its own on each
    side, so that an asymmetric range stays as it is. A triangular one has the value as its mode.
    """
    low, value, high = spread.low, spread.value, spread.high
    scores = _scores()
    match spread.distribution:
        case "normal":
            return np.asarray(value + scores * np.where(scores < 0, value - low, high - value))
        case "lognormal":
            ratios = np.where(scores < 0, value / low, high / value)
            return np.asarray(value * ratios**scores)
        case "uniform":
            return low + (high - low) * (_probabilities() - TAIL) / (1 - 2 * TAIL)
        case "triangular":
            return _triangular(low, value, high)


def _probabilities() -> Numbers:
    return (np.arange(LEVELS) + 0.5) / LEVELS


@cache
def _scores() -> Numbers:
    """Normal deviates, scaled so that the ends of the 95% range are at -1 and 1."""
    deviate = NormalDist().inv_cdf
    return np.array([deviate(p) / deviate(1 - TAIL) for p in _probabilities()])


def _triangular(low: float, mode: float, high: float) -> Numbers:
    least, most = low, high
    # The corners lie outside the range, each where it leaves 2.5% of the area beyond it.
    for _ in range(60):
        width = most - least
        least = low - (TAIL * width * (mode - least)) ** 0.5
        most = high + (TAIL * width * (most - mode)) ** 0.5
    p, width = _probabilities(), most - least
    rising = least + np.sqrt(p * width * (mode - least))
    falling = most - np.sqrt((1 - p) * width * (most - mode))
    return np.where(p * width < mode - least, rising, falling)


def draw_levels(seed: int, chunk: int, name: str, count: int) -> NDArray[np.uint16]:
    """Positions in `quantiles`. They depend on the arguments alone, not on what else is drawn."""
    digest = hashlib.blake2b(f"{seed} {chunk} {name}".encode(), digest_size=16).digest()
    bits = np.random.PCG64(int.from_bytes(digest, "little")).random_raw(-(-count // 4))
    quarters = np.asarray(bits, "<u8").view("<u2")[:count]
    return np.asarray(quarters & (LEVELS - 1))


def rescaling(drawn: Sequence[Numbers], estimated_sum: Numbers) -> Numbers:
    """The factor that makes drawn shares of one whole add up as their estimates do.

    What the estimates leave of the whole counts as one more share, which is not drawn.
    """
    left = np.maximum(1 - estimated_sum, 0)
    drawn_sum = reduce(partial(np.add, order="F"), sorted([left, *drawn], key=np.size))
    return np.asarray((estimated_sum + left) / np.maximum(drawn_sum, 1e-300))


def interval(trials: Numbers) -> Numbers:
    """The 2.5th percentile, the mean and the 97.5th percentile, with trials on the last axis."""
    # Sorting is several times faster than `np.quantile`, which selects.
    ordered = np.sort(trials, axis=-1)
    beyond = int(TAIL * trials.shape[-1])
    return np.array([ordered[..., beyond], trials.mean(axis=-1), ordered[..., -1 - beyond]])
