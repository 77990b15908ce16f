"""What the sources of a category have of their own in a year, which decides its tier."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from inventory.analysis.reporting.batch_reader import BatchReader
from inventory.analysis.uncertainty.inputs import default_of
from inventory.analysis.uncertainty.plans import shape_of
from inventory.kinds.registry import KINDS
from inventory.methods.defaults import air_pollutants
from inventory.reports.chapter.parameters import DescribedSource
from inventory.sheets.quantities import Quantity
from inventory.sheets.reporting.method import Method, OwnData
from inventory.sheets.values import Values
from inventory.text import _

_NUDGE = 1e-3
_AIR_BY_DEFAULTS = {
    (1,): _("The air pollutants use the default factors of EMEP/EEA Tier 1."),
    (2,): _("The air pollutants use the default factors of EMEP/EEA Tier 2."),
    (1, 2): _("The air pollutants use default factors of EMEP/EEA: Tier 1 or Tier 2, by activity."),
}
_AIR_BY_OWN_FACTORS = _(
    "For the air pollutants, some factors or abatement efficiencies are the inventory's own, which "
    "goes beyond Tier 1. Any others are defaults of EMEP/EEA."
)


def own_data(methods: Sequence[Method], described: Sequence[DescribedSource], year: int) -> OwnData:
    """Find what the sources that use these methods have of their own.

    A factor counts only if the emissions of `year` depend on it. So it does not count for a
    facility or a type of waste that is active only in other years.
    """
    own = [
        (each, parameter.quantity)
        for each in described
        if each.reader.declaration.method in methods
        for parameter in each.parameters
        if parameter.own
    ]
    depending = cache(_sources_depending_on)

    def has_own_factor(register: bool) -> bool:
        return any(
            depending(each.reader, quantity, year)[each.position]
            for each, quantity in own
            if quantity.raises_tier == "factor" and KINDS[each.reader.kind].register == register
        )

    activity = any(method.has_own_activity for method in methods) or any(
        quantity.raises_tier == "activity" and not KINDS[each.reader.kind].register
        for each, quantity in own
    )
    return OwnData(activity, has_own_factor(register=False), has_own_factor(register=True))


def _sources_depending_on(reader: BatchReader, factor: Quantity, year: int) -> NDArray[np.bool_]:
    """Return by source whether a greenhouse gas of `year` moves with a factor, or is missing."""
    calculation = reader.calculation
    numbers, keys = calculation.values(factor)
    nudged = np.where(numbers == 0, _NUDGE, numbers * (1 - _NUDGE))
    other = calculation.assuming({factor: Values(nudged, keys)})
    column, moves = calculation.years.index(year), np.zeros(len(reader.sources), bool)
    for output in shape_of(reader.declaration).emissions:
        before, after = (each.numbers(output.quantity)[:, column] for each in (calculation, other))
        moves |= before != after
    return moves


def air_tier(readers: Sequence[BatchReader], year: int) -> str:
    """Return the sentence on the tier of the air pollutants, or "" if `year` has none."""
    tiers = set()
    for reader in readers:
        column = reader.years.index(year)
        for share in (share for output in reader.declaration.outputs for share in output.shares):
            if share.activity is None:
                continue
            emitted = reader.emission(share.quantity)
            estimated = np.isfinite(emitted.numbers[:, column]) & (emitted.keys[:, column] == 0)
            if not estimated.any():
                continue
            if any(_is_own(reader, factor, column)[estimated].any() for factor in share.factors):
                return _AIR_BY_OWN_FACTORS
            tiers.add(air_pollutants.tier(share.activity))
    return _AIR_BY_DEFAULTS[tuple(sorted(tiers))] if tiers else ""


def _is_own(reader: BatchReader, factor: Quantity, column: int) -> NDArray[np.bool_]:
    """Return by source whether a factor has a number other than its default."""
    used, default = reader.emission(factor), default_of(factor)
    assert default
    differs = ~np.isclose(used.numbers[:, column], default.value, atol=0)
    return np.asarray(differs & (used.keys[:, column] == 0))
