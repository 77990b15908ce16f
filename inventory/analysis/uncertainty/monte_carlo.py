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
from inventory.sheets.values import Numbers

# Trials in one array and one job. Changing it changes what a seed gives.
CHUNK = 2500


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


def chunk_count(choices: Choices) -> int:
    return -(-choices.trials // CHUNK)


def simulate(study: Study, number: int, tick: Callable[[float], None] = lambda _: None) -> Chunk:
    """Run one chunk of trials. `tick` is told the share that is done, and may raise to stop."""
    _keep_freed_memory()
    size = min(CHUNK, study.choices.trials - number * CHUNK)
    chunk = Chunk(np.zeros((len(study.context.years), size)), {}, np.zeros(size, bool), Counter())
    channels: dict[str, Numbers] = {}
    for done, plan in enumerate(plans_of(study.context, study.sources)):
        tick(done / len(study.sources))
        varied = trials_of(study, plan, number, size, channels)
        _add_emissions(study, varied, chunk)
        for channel, change in varied.channel_changes(study.all_years):
            channels[channel] = channels[channel] + change if channel in channels else change
    return chunk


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
    low, high = part.quantity.bounds
    # Blank cells are NaN, and notation keys and zeros are 0; neither is to be lifted to a bound.
    if low:
        np.maximum(numbers, np.minimum(low, scale), out=numbers)
    if high is not None and np.nanmax(scale) * table[-1] > high:
        np.minimum(numbers, high, out=numbers)
    return np.asarray(numbers.T)
