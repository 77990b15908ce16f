"""Checks for every kind of source, on values that are possible but unlikely."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers

# A step is a jump if it is more than threefold, and a tenth or more of the series' highest value:
# small amounts treble in the ordinary course of things.
JUMP, NOTICEABLE = 3, 0.1
# Within a factor of three of 1,000, which leaves room for a real change beside the wrong unit.
THOUSANDFOLD = (1000 / 3, 3000)


class Doubt(NamedTuple):
    """`where` is true of each doubtful cell, and `values` are those that it was judged by."""

    code: str
    quantity: q.Quantity
    where: NDArray[np.bool_]
    values: list[Any]
    # Formatted with `values` as the cell shows them, and with `label`, `year` and `others`.
    message: str


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for quantity in calculation.declaration.quantities.values():
        if not quantity.typeable or quantity.format not in ("number", "percent"):
            continue
        if (typed := calculation.typed.values(quantity)) is None:
            continue
        if not quantity.activity and (default := _published(quantity)):
            yield from _unlike_default(calculation, quantity, typed.numbers, default)
        # Shares move in steps when a site or a plant opens.
        if quantity.by_year and quantity.format == "number" and quantity.bounds[1] != 1:
            yield from _steps(quantity, typed.numbers)


def _published(quantity: q.Quantity) -> Default | None:
    match quantity:
        case q.Input(default=Default() as default) | q.Constant(default=default):
            return default
        case q.Input(default=q.Quantity() as other) | q.Yearly(of=[other]):
            return _published(other)
    return None


def _unlike_default(
    calculation: Calculation, quantity: q.Quantity, typed: Numbers, default: Default
) -> Iterator[Doubt]:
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
    source = default.source.replace("{", "{{").replace("}", "}}")
    yield Doubt(
        "factor-1000",
        quantity,
        misscaled & undocumented,
        [typed, default.value],
        f'"{{label}}" is {{0}}{{year}}, and its default is {{1}} ({source}).{{others}} '
        "Check for a factor of 1,000 in the unit, or give a reference.",
    )
    yield Doubt(
        "outside-range",
        quantity,
        outside & undocumented,
        [typed, default.low, default.high],
        f'"{{label}}" is {{0}}{{year}}, outside the published range of {{1}} to {{2}} ({source}).'
        "{others} Give a reference for it.",
    )


def _steps(quantity: q.Quantity, typed: Numbers) -> Iterator[Doubt]:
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
    start = '"{label}" goes from {1} to {0}{year}.{others} '
    advice = "Check for a factor of 1,000 in the unit of either."
    yield Doubt("factor-1000", quantity, misscaled, [typed, before], start + advice)
    jumped = stepped & ~misscaled & (abs(typed - before) >= NOTICEABLE * highest)
    advice = "Check both values, or accept this with the reason for the jump."
    yield Doubt("jump", quantity, jumped, [typed, before], start + advice)


def _year_before(series: NDArray[Any], first: float) -> NDArray[Any]:
    return np.concatenate([np.full((len(series), 1), first, series.dtype), series[:, :-1]], axis=1)


def _factor(one: Numbers, other: Numbers) -> Numbers:
    """The larger over the smaller. Starting from nothing or ending in it has no factor."""
    return np.where((one > 0) & (other > 0), np.maximum(one / other, other / one), np.nan)


def _thousandfold(factor: Numbers) -> NDArray[np.bool_]:
    return (factor >= THOUSANDFOLD[0]) & (factor <= THOUSANDFOLD[1])


def worded(doubt: Doubt, values: list[float], years: tuple[int, ...], others: str) -> str:
    return doubt.message.format(
        *(shown(value, doubt.quantity.format == "percent") for value in values),
        label=doubt.quantity.label,
        year=f" in {years[0]}" if years else "",
        others=f" Likewise in {others}." if others else "",
    )
