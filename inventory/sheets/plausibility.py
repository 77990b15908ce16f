"""Checks for every kind of source, on values that are possible but unlikely."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers
from inventory.text import Text, _, sentences

# A step is a jump if it is more than threefold, and a tenth or more of the series' highest value:
# small amounts treble in the ordinary course of things.
JUMP, NOTICEABLE = 3, 0.1
# Within a factor of three of 1,000, which leaves room for a real change beside the wrong unit.
THOUSANDFOLD = (1000 / 3, 3000)


class Implausible(NamedTuple):
    """The cells of one quantity that fail one check."""

    code: str
    quantity: q.Quantity
    where: NDArray[np.bool_]
    # What the cells were judged by, under the slots of `statement`. A finding's key depends on
    # their order.
    values: dict[str, Numbers | float]
    # It also has the slots `label` and `year`.
    statement: Text
    advice: Text

    def message(self, values: Sequence[float], years: Sequence[int]) -> str:
        """Return the warning for one source, given its `values` in the first of its `years`."""
        percent = self.quantity.format == "percent"
        slots = {name: shown(each, percent) for name, each in zip(self.values, values, strict=True)}
        statement = self.statement.fill(label=self.quantity.label, **slots)
        if years:
            statement = statement.fill(year=years[0])
        if len(years) < 2:
            return sentences(statement, self.advice)
        likewise = _("Likewise in {years}.", years=year_spans(years[1:]))
        return sentences(statement, likewise, self.advice)


def implausible_values(calculation: Calculation) -> Iterator[Implausible]:
    for quantity in calculation.declaration.quantities.values():
        if not quantity.typeable or quantity.format not in ("number", "percent"):
            continue
        if (typed := calculation.typed.values(quantity)) is None:
            continue
        if not quantity.activity and (default := _published_default(quantity)):
            yield from _unlike_default(calculation, quantity, typed.numbers, default)
        # Shares move in steps when a site or a plant opens.
        if quantity.by_year and quantity.format == "number" and quantity.bounds[1] != 1:
            yield from _steps(quantity, typed.numbers)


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
        _("Check for a factor of 1,000 in the unit, or give a reference."),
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
    advice = _("Check for a factor of 1,000 in the unit of either.")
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
