"""What a benchmark reports, and the ways of timing that they share."""

import math
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Figure(NamedTuple):
    """A ratio and its bounds, and in words the two measurements that it was made from."""

    work: str
    value: float
    measured: str
    at_most: float = math.inf
    at_least: float = -math.inf

    @property
    def holds(self) -> bool:
        return self.at_least <= self.value <= self.at_most

    def __str__(self) -> str:
        bounds = ("at most", self.at_most), ("at least", self.at_least)
        target = "".join(f"{words} {bound:g}" for words, bound in bounds if math.isfinite(bound))
        verdict = f" ({target}: {'holds' if self.holds else 'MISSED'})" if target else ""
        return f"{self.work}: {self.value:.4g}{verdict}\n    {self.measured}"


def ratio(work: str, ours: float, baseline: float, of: str, **target: float) -> Figure:
    return Figure(work, ours / baseline, f"{shown(ours)}, against {shown(baseline)} {of}", **target)


def shown(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 0.9995 else f"{duration * 1000:.3g} ms"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(rounds: int, *works: Callable[[], object]) -> list[list[float]]:
    """The times of each, after one round to warm up. In turns, so other load weighs on all."""
    times = [[seconds(work) for work in works] for _ in range(rounds + 1)]
    return [list(each) for each in zip(*times[1:], strict=True)]


def percentile(times: Sequence[float], rank: int) -> float:
    return sorted(times)[math.ceil(len(times) * rank / 100) - 1]
