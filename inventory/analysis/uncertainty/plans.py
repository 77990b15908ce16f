"""What has to be calculated again, source by source, when the uncertain inputs vary."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from inventory.analysis.co2e_totals import counts_in_total
from inventory.analysis.results import add_channels, calculation_of, published_by
from inventory.analysis.uncertainty.inputs import (
    Uncertain,
    apart_from_default,
    default_of,
    uncertain_parts,
)
from inventory.kinds.registry import KINDS
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation, Channels
from inventory.sheets.declaration import Context, Declaration, Output, Setup
from inventory.sheets.entries import SourceData
from inventory.sheets.values import Values

# A category and a gas: a row of Table 3.2.
Line: TypeAlias = tuple[str, str]


@dataclass(frozen=True)
class Shape:
    """What all sources with one declaration have in common."""

    emissions: list[Output]
    whole_of: dict[q.Quantity, tuple[q.Quantity, ...]]
    # Shares that are what the others leave, unless they are typed.
    remainders: frozenset[q.Quantity]


@lru_cache(maxsize=256)
def shape_of(declaration: Declaration) -> Shape:
    whole_of = {share: tuple(whole) for whole in declaration.wholes for share in whole}
    return Shape(
        [output for output in declaration.outputs if counts_in_total(output.series)],
        whole_of,
        frozenset(s for s, whole in whole_of.items() if ancestors(s.inputs).intersection(whole)),
    )


def ancestors(roots: Iterable[q.Quantity]) -> set[q.Quantity]:
    """Return these quantities, and all that they are calculated from."""
    found, waiting = set[q.Quantity](), list(roots)
    while waiting:
        if (quantity := waiting.pop()) not in found:
            found.add(quantity)
            waiting.extend(quantity.inputs)
    return found


class Plan:
    """A source's estimate, and the quantities between its inputs and its greenhouse gases."""

    def __init__(
        self, context: Context, source: SourceData, channels: Channels, wanted: Collection[str]
    ) -> None:
        self.source = source
        self.estimate: Calculation = calculation_of(context, source, channels)
        declaration = self.estimate.declaration
        self.shape = shape_of(declaration)
        self.publishes = {c: of for c, of in declaration.publishes.items() if c in wanted}
        self.targets = [*(out.quantity for out in self.shape.emissions), *self.publishes.values()]
        # Each quantity, after those that it needs.
        self.needs: dict[q.Quantity, Sequence[q.Quantity]] = {}
        self.uncertain: dict[q.Quantity, list[Uncertain]] = {}
        self.typed: dict[q.Quantity, Values] = {}
        self.wholly_typed: set[q.Quantity] = set()
        for target in self.targets:
            self._visit(target)

    @property
    def inputs(self) -> list[Uncertain]:
        return [part for parts in self.uncertain.values() for part in parts]

    @property
    def receives(self) -> set[str]:
        return {each.channel for each in self.needs if isinstance(each, q.Received)}

    def _visit(self, quantity: q.Quantity) -> None:
        if quantity in self.needs:
            return
        # The shares of a whole are rescaled together, so each needs what all of them need.
        together = self.shape.whole_of.get(quantity, (quantity,))
        needs = [needed for each in together for needed in self._own_needs(each)]
        for needed in needs:
            self._visit(needed)
        self.needs |= dict.fromkeys(together, needs)

    def _own_needs(self, quantity: q.Quantity) -> Sequence[q.Quantity]:
        typed = self.estimate.typed.values(quantity) if quantity.typeable else None
        if typed is not None:
            typed = apart_from_default(self.source, quantity, typed)
            self.typed[quantity] = typed
            if not np.isnan(typed.numbers).any():
                self.wholly_typed.add(quantity)
        default = None if quantity in self.wholly_typed else default_of(quantity)
        if isinstance(quantity, q.Received) and quantity.channel in self.estimate.channels:
            default = None
        if typed is not None or default is not None:
            numbers, known = typed and typed.numbers, self.estimate.declaration.quantities
            if parts := uncertain_parts(self.source, quantity, numbers, default, known):
                self.uncertain[quantity] = parts
        settled = quantity in self.wholly_typed or quantity in self.shape.remainders
        return () if settled else quantity.inputs


def channels_wanted(context: Context, sources: Iterable[SourceData]) -> set[str]:
    """Return the channels that some greenhouse gas depends on."""
    setups = {(source.kind, Setup.of(context, source.entries)) for source in sources}
    wanted: set[str] = set()
    for kind in reversed(KINDS.values()):
        for declaration in (kind.declaration(setup) for key, setup in setups if key == kind.key):
            roots = [output.quantity for output in shape_of(declaration).emissions]
            roots += [of for channel, of in declaration.publishes.items() if channel in wanted]
            wanted |= {each.channel for each in ancestors(roots) if isinstance(each, q.Received)}
    return wanted


def plans_of(context: Context, sources: Sequence[SourceData]) -> Iterator[Plan]:
    """Yield each source's plan after those that it receives from, in an order no id decides."""
    wanted = channels_wanted(context, sources)
    channels: dict[str, dict[int | None, float]] = {}
    for kind in KINDS:
        for source in sorted((s for s in sources if s.kind == kind), key=lambda s: s.name):
            plan = Plan(context, source, channels, wanted)
            if plan.targets:
                yield plan
            if plan.estimate.declaration.publishes:
                add_channels(channels, published_by(plan.estimate, 0).items())
