"""Approach 2. IPCC 2006, Volume 1, Section 3.2.3.2.

Trials come in chunks. A chunk depends on its number and the study alone, so chunks can be
calculated anywhere and in any order. Within one, each source is added in and then forgotten.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from inventory.analysis.uncertainty.inputs import Uncertain
from inventory.analysis.uncertainty.plans import Line, Plan, plans_of
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.analysis.uncertainty.trial_calculation import Varied
from inventory.methods.sampling import draw_levels, quantiles
from inventory.sheets.physical_limits import limits_around
from inventory.sheets.values import Numbers

# Trials in one array and one job. Changing it changes what a seed gives.
CHUNK = 2500
# One chunk in so many is also run under the assumption about activity data that was not chosen.
# Errors drawn year by year are slow, and only the trend's range is wanted of that assumption.
BOTH_ASSUMPTIONS_EVERY = 4


@dataclass
class Chunk:
    """How far each trial is from the estimate, in Gg CO2-equivalent."""

    # The sector's total, as reporting years by trials.
    total: Numbers
    # Each category and gas, as the base year and year t by trials.
    lines: dict[Line, Numbers]
    # Of each trial: whether some source would have emitted less than nothing in one of those years.
    floored: NDArray[np.bool_]
    # By name, the trials in which each such source would have.
    floored_sources: Counter[str]
    # `lines` under the assumption that was not chosen, in the chunks that are run under both.
    other_lines: dict[Line, Numbers] | None = None


def chunk_count(choices: Choices) -> int:
    return -(-choices.trials // CHUNK)


def simulate(study: Study, number: int, tick: Callable[[float], None] = lambda _: None) -> Chunk:
    """Run one chunk of trials. `tick` is told the share that is done, and may raise to stop."""
    _keep_freed_memory()
    size = min(CHUNK, study.choices.trials - number * CHUNK)
    chosen, other = _Trials(study, number, size), None
    if study.has_trend and number % BOTH_ASSUMPTIONS_EVERY == 0:
        other = _Trials(study.under_other_assumption, number, size)
    # The channels whose trials depend on the assumption.
    differing: set[str] = set()
    for done, plan in enumerate(plans_of(study.context, study.sources)):
        tick(done / len(study.sources))
        varied = chosen.of(plan)
        chosen.add(varied)
        if other is None:
            continue
        if any(part.is_series for part in varied.inputs) or plan.receives & differing:
            differing.update(plan.publishes)
            varied = other.of(plan)
        other.add(varied)
    chosen.chunk.other_lines = other.chunk.lines if other else None
    return chosen.chunk


class _Trials:
    """One chunk under one assumption, while the sources are added to it."""

    def __init__(self, study: Study, number: int, size: int) -> None:
        self.study, self.number, self.size = study, number, size
        total = np.zeros((len(study.context.years), size))
        self.chunk = Chunk(total, {}, np.zeros(size, bool), Counter())
        self.channels: dict[str, Numbers] = {}

    def of(self, plan: Plan) -> Varied:
        return trials_of(self.study, plan, self.number, self.size, self.channels)

    def add(self, varied: Varied) -> None:
        _add_emissions(self.study, varied, self.chunk)
        for channel, change in varied.channel_changes(self.study.all_years):
            self.channels[channel] = self.channels.get(channel, 0) + change


@cache
def _keep_freed_memory() -> None:
    """Once a large block is freed, glibc keeps smaller ones, which spares their page faults."""
    np.empty(30 * 2**20, np.uint8)


def _add_emissions(study: Study, varied: Varied, chunk: Chunk) -> None:
    for line, estimate, change in varied.emission_changes(study.context.years):
        # A source emits no less than nothing, unless its estimate does, which a finding reports.
        least = np.where(estimate < 0, -np.inf, -estimate)
        floored = (change[:, study.columns] < least[:, study.columns]).any(axis=1)
        chunk.floored |= floored
        if floored.any():
            chunk.floored_sources[varied.plan.source.name] += int(floored.sum())
        change = np.maximum(change, least).T
        change *= study.potentials[line[1]]
        chunk.total += change
        so_far = chunk.lines.get(line, np.zeros((2, len(chunk.floored))))
        chunk.lines[line] = so_far + change[study.columns]


def trials_of(
    study: Study, plan: Plan, chunk: int, count: int, channels: dict[str, Numbers]
) -> Varied:
    ranged = [part for part in plan.inputs if part.spread and part.spread.low < part.spread.high]
    incoming = {c: study.as_received(channels[c], plan) for c in plan.receives if c in channels}
    return Varied(plan, ranged, partial(_drawn, study.choices, chunk, count), incoming)


def _drawn(choices: Choices, chunk: int, count: int, part: Uncertain, estimate: Numbers) -> Numbers:
    assert part.spread is not None
    years = estimate.shape[1] if part.is_series and not choices.activity_correlated else 1
    levels = draw_levels(choices.seed, chunk, part.draw, years * count)
    table = np.maximum(quantiles(part.spread), 0)
    multiples = table.take(levels, mode="clip").reshape(years, count)
    scale = estimate.T if part.spread.value else np.ones((1, 1))
    numbers = np.multiply(multiples, scale, out=multiples if years > 1 else None)
    low, high = limits_around(part.quantity, estimate.T)
    # Most inputs cannot reach a limit, and are spared a pass over their trials.
    if (scale * table[0] < low).any():
        np.maximum(numbers, low, out=numbers)
    if (scale * table[-1] > high).any():
        np.minimum(numbers, high, out=numbers)
    return np.asarray(numbers.T)
