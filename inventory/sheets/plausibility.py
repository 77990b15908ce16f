"""Checks for every kind of source, on values that are possible but unlikely."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.amount_sizes import SizeTest
from inventory.sheets.calculation import Calculation
from inventory.sheets.implausible import Implausible, without_keys
from inventory.sheets.values import Numbers
from inventory.text import _

# A step is a jump if it is more than threefold, and a tenth or more of the series' highest value:
# small amounts treble in the ordinary course of things.
JUMP, NOTICEABLE = 3, 0.1
# Within a factor of three of 1,000, which leaves room for a real change beside the wrong unit.
THOUSANDFOLD = (1000 / 3, 3000)
# A value this close to its default is a rounded copy of it.
ROUNDING = 0.01


def implausible_values(calculation: Calculation) -> Iterator[Implausible]:
    size_test = SizeTest(calculation)
    for quantity in calculation.declaration.quantities.values():
        if not quantity.typeable or quantity.format not in ("number", "percent"):
            continue
        if (values := calculation.typed.values(quantity)) is None:
            continue
        typed = without_keys(values)
        found: list[Implausible] = []
        if not quantity.activity and (default := _published_default(quantity)):
            found += _unlike_default(calculation, quantity, typed, default)
        # Shares move in steps when a site or a plant opens.
        if quantity.by_year and quantity.format == "number" and quantity.bounds[1] != 1:
            found += _steps(quantity, typed)
        yield from found
        if quantity.size:
            for cells in size_test.failures(quantity, quantity.size, typed):
                yield _unless_named(cells, found)
        yield from _leaves_default(calculation, quantity, found)


def _unless_named(cells: Implausible, found: Sequence[Implausible]) -> Implausible:
    """Leave out each source for which a factor of 1,000 is reported in all of these cells."""
    where = cells.where
    for each in found:
        if each.code == "factor-1000":
            where = where & (where & ~each.where).any(axis=1, keepdims=True)
    return cells._replace(where=where)


def _published_default(quantity: q.Quantity) -> Default | None:
    match quantity:
        case q.Input(default=Default() as default) | q.Constant(default=default):
            return default
        case q.Input(default=q.Quantity() as other) | q.Yearly(of=[other]):
            return _published_default(other)
    return None


def _unlike_default(
    calculation: Calculation, quantity: q.Quantity, typed: Numbers, default: Default
) -> Iterator[Implausible]:
    low, high = quantity.bounds
    # An impossible value has an error of its own.
    possible = (typed >= (-np.inf if low is None else low)) & (
        typed <= (np.inf if high is None else high)
    )
    misscaled = _thousandfold(_factor(typed, np.array(default.value))) & possible
    outside = np.zeros_like(possible)
    if default.low is not None and default.high is not None:
        # A default can lie outside the range printed with it, and a workbook rounds its copy.
        ends = min(default.low, default.value), max(default.high, default.value)
        outside = (typed < ends[0] * (1 - 1e-9)) | (typed > ends[1] * (1 + 1e-9))
        outside &= possible & ~misscaled
    if not (misscaled.any() or outside.any()):
        return
    undocumented = ~calculation.typed.referenced(quantity)
    if quantity.by_year:
        unlike = _('"{label}" is {value} in {year}, and its default is {default} ({source}).')
        out_of_range = _(
            '"{label}" is {value} in {year}, outside the published range of {low} to {high} '
            "({source})."
        )
    else:
        unlike = _('"{label}" is {value}, and its default is {default} ({source}).')
        out_of_range = _(
            '"{label}" is {value}, outside the published range of {low} to {high} ({source}).'
        )
    yield Implausible(
        "factor-1000",
        quantity,
        misscaled & undocumented,
        {"value": typed, "default": default.value},
        unlike.fill(source=default.source),
        _("Check for a factor of {factor:,} in the unit, or give a reference.", factor=1000),
    )
    if default.low is not None and default.high is not None:
        yield Implausible(
            "outside-range",
            quantity,
            outside & undocumented,
            {"value": typed, "low": default.low, "high": default.high},
            out_of_range.fill(source=default.source),
            _("Give a reference for it."),
        )


def _leaves_default(
    calculation: Calculation, quantity: q.Quantity, found: Sequence[Implausible]
) -> Iterator[Implausible]:
    """Find the years in which a factor goes from its default to another value, or back."""
    if (default := _default_of_factor(calculation, quantity)) is None:
        return
    used = np.broadcast_to(without_keys(calculation.values(quantity)), calculation.shape)
    before = _year_before(used, np.nan)
    is_default = abs(used - default) <= ROUNDING * abs(default)
    breaks = is_default != _year_before(is_default, False)
    breaks &= abs(used - before) > ROUNDING * abs(before)
    breaks &= ~calculation.typed.referenced(quantity)
    for each in found:
        if each.code == "factor-1000":
            breaks &= ~each.where.any(axis=1, keepdims=True)
    if not breaks.any():
        return
    yield Implausible(
        "leaves-default",
        quantity,
        breaks & _within_activity(calculation, quantity),
        {"value": used, "before": before},
        _('"{label}" goes from {before} to {value} in {year}, and one of them is its default.'),
        _(
            "That breaks the time series. Use one value for all years, or give a reference for "
            "the change."
        ),
    )


def _default_of_factor(calculation: Calculation, quantity: q.Quantity) -> Numbers | None:
    """Return what a yearly factor is where nothing is typed, or None if it is no such factor."""
    # Amounts and shares change from year to year in the ordinary course of things.
    if not quantity.by_year or quantity.activity or quantity.share_of:
        return None
    match quantity:
        case q.Input(default=Default() as default) if quantity.years_question:
            return np.array(default.value)
        case q.Input(default=q.Quantity() as other) if quantity.years_question:
            return without_keys(calculation.values(other))
        case q.Yearly(of=[other]) if _published_default(other):
            return without_keys(calculation.values(other))
        case q.Derived(raises_tier="factor"):
            inputs = (calculation.values(each).numbers for each in quantity.of)
            return np.asarray(quantity.function(*inputs), float)
    return None


def _within_activity(calculation: Calculation, factor: q.Quantity) -> NDArray[np.bool_]:
    """Return the years that have activity both before them, and in or after them.

    The activity is that of the factor's own row if it has any, and otherwise the source's.
    """
    amounts = [each for each in calculation.declaration.quantities.values() if each.activity]
    own = [each for each in amounts if each.origin.part == factor.origin.part]
    active = np.zeros(calculation.shape, bool)
    for amount in own or amounts:
        active |= calculation.numbers(amount) > 0
    begun: NDArray[np.bool_] = _year_before(np.logical_or.accumulate(active, axis=1), False)
    goes_on: NDArray[np.bool_] = np.logical_or.accumulate(active[:, ::-1], axis=1)[:, ::-1]
    return goes_on & begun


def _steps(quantity: q.Quantity, typed: Numbers) -> Iterator[Implausible]:
    before = _year_before(typed, np.nan)
    factor = _factor(typed, before)
    stepped = factor > JUMP
    if not stepped.any():
        return
    # The year after one wrong value only returns to the earlier level.
    returned = _year_before(stepped, False) & (_factor(typed, _year_before(before, np.nan)) <= JUMP)
    stepped &= ~returned
    misscaled = stepped & _thousandfold(factor)
    highest = np.fmax.reduce(typed, axis=1, keepdims=True)
    values: dict[str, Numbers | float] = {"value": typed, "before": before}
    statement = _('"{label}" goes from {before} to {value} in {year}.')
    advice = _("Check for a factor of {factor:,} in the unit of either.", factor=1000)
    yield Implausible("factor-1000", quantity, misscaled, values, statement, advice)
    jumped = stepped & ~misscaled & (abs(typed - before) >= NOTICEABLE * highest)
    advice = _("Check both values, or accept this with the reason for the jump.")
    yield Implausible("jump", quantity, jumped, values, statement, advice)


def _year_before(series: NDArray[Any], first: float) -> NDArray[Any]:
    return np.concatenate([np.full((len(series), 1), first, series.dtype), series[:, :-1]], axis=1)


def _factor(one: Numbers, other: Numbers) -> Numbers:
    """Return the larger over the smaller, or NaN where either is not above zero."""
    return np.where((one > 0) & (other > 0), np.maximum(one / other, other / one), np.nan)


def _thousandfold(factor: Numbers) -> NDArray[np.bool_]:
    return (factor >= THOUSANDFOLD[0]) & (factor <= THOUSANDFOLD[1])
