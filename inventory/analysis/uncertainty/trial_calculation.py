"""A source's own calculation, with trials in place of sources along the first axis."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import TypeAlias

import numpy as np

from inventory.analysis.uncertainty.filled_trials import following_their_data
from inventory.analysis.uncertainty.inputs import Uncertain
from inventory.analysis.uncertainty.plans import Line, Plan
from inventory.methods.defaults import Default
from inventory.methods.sampling import rescaling
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation, overlay
from inventory.sheets.physical_limits import limits_of
from inventory.sheets.values import Numbers, Values

# An input's numbers in each trial, from its estimate.
Vary: TypeAlias = Callable[[Uncertain, Numbers], Numbers]


class Varied(Calculation):
    """Only what depends on `inputs`, or on a channel in `incoming`, is calculated again.

    `incoming` has, by channel, how far each trial is from the estimate in this source's years.
    """

    def __init__(
        self, plan: Plan, inputs: Collection[Uncertain], vary: Vary, incoming: Mapping[str, Numbers]
    ) -> None:
        estimate = plan.estimate
        super().__init__(estimate.declaration, estimate.typed, estimate.channels)
        self.plan, self.inputs, self.vary, self.incoming = plan, set(inputs), vary, incoming
        self._shares: dict[q.Quantity, Values] = {}
        with np.errstate(all="ignore"):
            self._run()

    def _run(self) -> None:
        plan = self.plan
        moving = {part.quantity for part in self.inputs}
        moving.update(s for share in list(moving) for s in plan.shape.whole_of.get(share, ()))
        last_user: dict[q.Quantity, q.Quantity] = {}
        for quantity, needs in plan.needs.items():
            received = isinstance(quantity, q.Received) and quantity.channel in self.incoming
            if received or quantity in moving or not moving.isdisjoint(needs):
                moving.add(quantity)
                last_user |= dict.fromkeys(needs, quantity)
        kept = set(plan.targets)
        for quantity, needs in plan.needs.items():
            if quantity in moving:
                self._known[quantity] = self._evaluate(quantity)
                # Arrays that are let go at once stay in the processor's cache.
                for needed in needs:
                    if last_user[needed] is quantity and needed not in kept:
                        self._known.pop(needed, None)

    def _values(self, quantity: q.Quantity) -> Values:
        return self._known.get(quantity) or self.plan.estimate.values(quantity)

    def _evaluate(self, quantity: q.Quantity) -> Values:
        if whole := self.plan.shape.whole_of.get(quantity):
            if quantity not in self._shares:
                self._shares |= self._rescaled(whole)
            numbers, keys = self._shares.pop(quantity)
        else:
            numbers, keys = self._drawn(quantity)
        # With the trials of a year side by side, the decay's loop over years needs no transposing.
        return Values(np.asfortranarray(numbers), keys)

    def _drawn(self, quantity: q.Quantity) -> Values:
        plan = self.plan
        parts = {p.is_default: p for p in plan.uncertain.get(quantity, ()) if p in self.inputs}
        typed = plan.typed.get(quantity)
        if typed is not None and False in parts:
            varied = self.vary(parts[False], typed.numbers)
            typed = Values(following_their_data(self.typed, quantity, varied), typed.keys)
        if typed is not None and quantity in plan.wholly_typed:
            return typed
        if quantity in plan.shape.remainders:
            untyped = plan.estimate.values(quantity)
        elif True in parts and isinstance(default := parts[True].estimate, Default):
            untyped = Values(self.vary(parts[True], np.array([[float(default.value)]])))
        else:
            untyped = self._untyped(quantity)
        if isinstance(quantity, q.Received) and quantity.channel in self.incoming:
            untyped = Values(untyped.numbers + self.incoming[quantity.channel], untyped.keys)
        return untyped if typed is None else overlay(typed, untyped)

    def _rescaled(self, whole: tuple[q.Quantity, ...]) -> dict[q.Quantity, Values]:
        drawn = {share: self._drawn(share) for share in whole}
        estimates = {share: self.plan.estimate.values(share).numbers for share in whole}
        present = [s for s in whole if len(drawn[s].numbers) > 1 or np.nansum(estimates[s])]
        # A missing share stays missing, and counts as part of what the others leave.
        known = [
            np.nan_to_num(drawn[s].numbers) if np.isnan(estimates[s]).any() else drawn[s].numbers
            for s in present
        ]
        estimated_sum = sum((np.nan_to_num(estimates[s]) for s in present), np.zeros((1, 1)))
        factor = rescaling(known, estimated_sum)
        for share in present:
            numbers = drawn[share].numbers * factor
            # Shares that were typed to add up to too much could lift one of them beyond the whole.
            if (estimated_sum > (high := limits_of(share).high) + 1e-9).any():
                numbers = np.minimum(numbers, high)
            drawn[share] = Values(numbers, drawn[share].keys)
        return drawn

    def _change(self, quantity: q.Quantity) -> Numbers | None:
        if quantity not in self._known:
            return None
        return self._known[quantity].numbers - self.plan.estimate.values(quantity).numbers

    def emission_changes(self, years: range) -> Iterator[tuple[Line, Numbers, Numbers]]:
        """Of each gas that moves: its estimate in Gg, and how far each trial is from that."""
        for output in self.plan.shape.emissions:
            if (change := self._change(output.quantity)) is not None:
                estimate = self.plan.estimate.values(output.quantity).numbers
                if output.when:
                    change = np.where(self.plan.estimate.numbers(output.when) > 0, change, 0)
                line = output.series.category, output.series.substance
                estimate, change = (on_years(n, self.years, years) for n in (estimate, change))
                yield line, estimate, change

    def channel_changes(self, years: range) -> Iterator[tuple[str, Numbers]]:
        for channel, quantity in self.plan.publishes.items():
            if (change := self._change(quantity)) is not None:
                # Where the estimate is missing, the channel is too, and says so by itself.
                change = np.where(np.isfinite(change), change, 0)
                yield channel, on_years(change, self.years, years) if quantity.by_year else change


def on_years(numbers: Numbers, own: range, years: range) -> Numbers:
    """A series of the years `own` on other years, with zero before it begins."""
    numbers = np.broadcast_to(numbers, (len(numbers), len(own)))
    start = years.start - own.start
    numbers = numbers[:, max(start, 0) : max(years.stop - own.start, 0)]
    if numbers.shape[1] == len(years):
        return numbers
    before = min(max(-start, 0), len(years))
    return np.pad(numbers, [(0, 0), (before, len(years) - before - numbers.shape[1])])
