"""How far each input moves the emissions, found by nudging it in the real calculation.

For products and sums this gives Equations 3.1 and 3.2 of Volume 1. It also serves where those do
not apply: the decay, a difference, shares of one whole.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from inventory.analysis.uncertainty.inputs import Uncertain
from inventory.analysis.uncertainty.plans import Line, Plan, plans_of
from inventory.analysis.uncertainty.statements import described
from inventory.analysis.uncertainty.study import Study
from inventory.analysis.uncertainty.trial_calculation import Varied
from inventory.methods.sampling import Spread
from inventory.sheets.physical_limits import limits_around
from inventory.sheets.values import Numbers

# The nudge, as a share of the input's range; and what it moves a result by through rounding alone.
STEP, ROUNDING = 1e-5, 1e-13
MOST_ROWS = 1000
# An input with no stated range is tried with this one, only to show how much it matters.
TRIED = Spread(0.9, 1, 1.1, "normal")


@dataclass
class Effect:
    """How far one draw moves the emissions, at the end of its range."""

    # The first input that takes the draw, and all that do.
    first: Uncertain
    labels: dict[str, None] = field(default_factory=dict)
    sources: set[tuple[str, str]] = field(default_factory=set)
    # Gg CO2-equivalent, as independent errors (one, or one a year) by the base year and year t.
    lines: dict[Line, Numbers] = field(default_factory=dict)
    # Whether it moves an emission in any reporting year.
    matters: bool = False

    @property
    def range(self) -> str:
        return described(self.first.spread) if self.first.spread else ""

    def correlated(self) -> "Effect":
        """Return the effect of one error in all years, which is the sum of the yearly effects."""
        lines = {line: each.sum(axis=0, keepdims=True) for line, each in self.lines.items()}
        return replace(self, lines=lines)


def effects_of(study: Study, tick: Callable[[float], None] = lambda _: None) -> list[Effect]:
    """Return each draw's effect, with an error of its own for each year of an activity series."""
    effects: dict[str, Effect] = {}
    channels: dict[str, dict[str, Numbers]] = defaultdict(dict)
    for done, plan in enumerate(plans_of(study.context, study.sources)):
        tick(done / len(study.sources))
        for part in plan.inputs:
            effects.setdefault(_name(part), Effect(part))
        for varied, rows in _nudges(study, plan, channels):
            moved = _record(study, varied, rows, effects, channels)
            for part in (part for part in plan.inputs if _name(part) in moved):
                effect = effects[_name(part)]
                effect.first = effect.first if effect.labels else part
                effect.labels[part.quantity.label] = None
                effect.sources.add((plan.source.kind, plan.source.name))
    return [effect for effect in effects.values() if effect.matters]


def inputs_that_matter(study: Study, plan: Plan) -> list[Uncertain]:
    """Return the inputs that move a source's greenhouse gases, or what it passes to others."""
    rows = {part: slice(row, row + 1) for row, part in enumerate(plan.inputs)}

    def vary(part: Uncertain, estimate: Numbers) -> Numbers:
        spread = part.spread if part.spread and part.spread.value == 0 else TRIED
        return _nudged(part, estimate, spread, rows[part], len(rows))

    varied = Varied(plan, rows, vary, {})
    moved = np.zeros(len(rows), bool)
    for _, estimate, change in varied.emission_changes(study.context.years):
        # Of a missing result, it cannot be known what it depends on.
        moved |= _cleaned(change, estimate).any(axis=1) | ~np.isfinite(estimate).any()
    for _, change in varied.channel_changes(study.all_years):
        moved |= change.any(axis=1)
    return [part for part, moves in zip(rows, moved, strict=True) if moves]


def _name(part: Uncertain) -> str:
    return part.draw if part.spread else f"unstated {part.source.kind} {part.quantity.key}"


def _nudges(
    study: Study, plan: Plan, channels: Mapping[str, Mapping[str, Numbers]]
) -> Iterator[tuple[Varied, dict[str, slice]]]:
    """Calculations with one row for each independent error, and the rows of each draw."""
    received = {c: dict(channels[c]) for c in sorted(plan.receives) if c in channels}
    sizes = {name: len(rows) for by_name in received.values() for name, rows in by_name.items()}
    for part in plan.inputs:
        yearly = part.spread and part.is_series
        sizes[_name(part)] = len(plan.estimate.years) if yearly else 1
    for rows, count in _blocks(sizes):
        incoming: dict[str, Numbers] = {}
        for channel, by_name in received.items():
            for name in rows.keys() & by_name.keys():
                change = study.as_received(by_name[name], plan)
                incoming.setdefault(channel, np.zeros((count, change.shape[1])))
                incoming[channel][rows[name]] = change
        inputs = [part for part in plan.inputs if _name(part) in rows]
        yield Varied(plan, inputs, partial(_nudged_in, rows, count), incoming), rows


def _blocks(sizes: Mapping[str, int]) -> Iterator[tuple[dict[str, slice], int]]:
    rows: dict[str, slice] = {}
    count = 0
    for name, size in sizes.items():
        if rows and count + size > MOST_ROWS:
            yield rows, count
            rows, count = {}, 0
        rows[name] = slice(count, count + size)
        count += size
    if rows:
        yield rows, count


def _nudged_in(
    rows: Mapping[str, slice], count: int, part: Uncertain, estimate: Numbers
) -> Numbers:
    return _nudged(part, estimate, part.spread or TRIED, rows[_name(part)], count)


def _nudged(part: Uncertain, estimate: Numbers, spread: Spread, own: slice, count: int) -> Numbers:
    if spread.value == 0:
        step = np.full((1, 1), spread.high)
    else:
        # Table 3.2 takes the larger side of an asymmetric range, as far as its limits allow.
        low, high = limits_around(part.quantity, estimate)
        above = np.minimum(estimate * (spread.high - 1), high - estimate)
        below = np.minimum(estimate * (1 - spread.low), estimate - low)
        # Downwards, so that a share of 1 stays a share.
        step = -np.maximum(below, above)
    numbers = np.repeat(estimate.T, count, axis=1).T
    size = own.stop - own.start
    numbers[own] += STEP * (np.diag(np.nan_to_num(step[0])) if size > 1 else step)
    return numbers


def _cleaned(change: Numbers, estimate: Numbers) -> Numbers:
    return np.where(np.abs(change) > ROUNDING * np.abs(estimate), change, 0)


def _record(
    study: Study,
    varied: Varied,
    rows: Mapping[str, slice],
    effects: Mapping[str, Effect],
    channels: dict[str, dict[str, Numbers]],
) -> set[str]:
    """Adds a source's part to each draw's effect, and returns the draws that moved anything."""
    moved = set()
    for line, estimate, change in varied.emission_changes(study.context.years):
        change = _cleaned(change, estimate)
        moves = np.count_nonzero(change, axis=1)
        in_both_years = change[:, study.columns] * (study.potentials[line[1]] / STEP)
        for name in (name for name, own in rows.items() if moves[own].any()):
            effect = effects[name]
            effect.lines[line] = effect.lines.get(line, 0) + in_both_years[rows[name]]
            effect.matters = True
            moved.add(name)
    for channel, change in varied.channel_changes(study.all_years):
        moves = np.count_nonzero(change, axis=1)
        for name in (name for name, own in rows.items() if moves[own].any()):
            channels[channel][name] = channels[channel].get(name, 0) + change[rows[name]]
            moved.add(name)
    return moved
