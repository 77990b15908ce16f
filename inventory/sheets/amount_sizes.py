"""Tests each typed amount against the size that its quantity declares."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from inventory.methods.defaults.sizes import PerHead, Range, Size
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.implausible import Implausible
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers
from inventory.text import Text, _, numeral, sentences

# The first slips that fit are named: a value seldom tells which of two it was.
MOST_SLIPS = 2


class SizeTest:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation

    def failures(self, quantity: q.Quantity, size: Size, typed: Numbers) -> Iterator[Implausible]:
        """Yield the cells that are too large or too small. No cell fails both tests."""
        outside = _outside_size(typed, size)
        people = self._people if size.per_head else None
        per_head = np.zeros_like(outside)
        if size.per_head and people is not None:
            per_head = _outside(_per_head(typed, people, size.per_head), size.per_head.range)
            yield Implausible(
                "size-per-head",
                quantity,
                self._not_filled(quantity, per_head),
                {"value": typed, "people": people},
                partial(_per_head_statement, quantity, size.per_head),
                partial(_advice, quantity, size, size.per_head.range),
            )
        yield Implausible(
            "size",
            quantity,
            self._not_filled(quantity, outside & ~per_head),
            {"value": typed},
            partial(_statement, quantity, size),
            partial(_advice, quantity, size, size.range),
        )

    @cached_property
    def _people(self) -> Numbers | None:
        """The source's population: NaN where it has none, or one of an implausible size."""
        counts = []
        for quantity in self._calculation.declaration.quantities.values():
            size = quantity.size
            if size and size.people and (typed := self._calculation.typed.values(quantity)):
                count = np.nan_to_num(typed.numbers) * size.people
                counts.append(np.where(_outside_size(typed.numbers, size), np.nan, count))
        if not counts:
            return None
        people = np.sum(counts, axis=0)
        return np.where(people > 0, people, np.nan)

    def _not_filled(self, quantity: q.Quantity, where: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Leave out the years that a rule fills, since a slip is in the data that they follow."""
        typed = self._calculation.typed
        if not typed.fills or not where.any():
            return where
        where = where.copy()
        for index, column in np.argwhere(where).tolist():
            if typed.fill_at(index, quantity, typed.years[column]):
                where[index, column] = False
        return where


def _outside(values: Numbers, limits: Range) -> NDArray[np.bool_]:
    return (values > limits.high * (1 + 1e-9)) | ((values > 0) & (values < limits.low * (1 - 1e-9)))


def _outside_size(values: Numbers, size: Size) -> NDArray[np.bool_]:
    outside = _outside(values, size.range)
    if size.whole_below:
        outside |= (values > 0) & (values < size.whole_below) & (values % 1 != 0)
    return outside


def _per_head(amounts: Numbers, people: Numbers | float, per_head: PerHead) -> Numbers:
    return amounts * per_head.scale / people


def _rounded(number: float, digits: int = 3) -> str:
    rounded = float(f"{number:.{digits}g}")
    # Ten digits in a row cannot be counted at a glance.
    return numeral(f"{rounded:,.0f}") if rounded >= 1e5 else shown(rounded)


def _statement(quantity: q.Quantity, size: Size, value: float) -> Text:
    low, high, _basis = size.range
    if low <= value <= high:
        statement = _('"{label}" is {value} {unit} in {year}, which is not a whole number.')
    elif quantity.by_year:
        statement = _('"{label}" is {value} {unit} in {year}, but {low} to {high} is plausible.')
    else:
        statement = _('"{label}" is {value} {unit}, but {low} to {high} is plausible.')
    return statement.fill(unit=quantity.unit, low=_rounded(low), high=_rounded(high))


def _per_head_statement(
    quantity: q.Quantity, per_head: PerHead, value: float, people: float
) -> Text:
    return _(
        '"{label}" is {value} {unit} in {year}. That is {each} {each_unit} for each of {people} '
        "people, but {low} to {high} is plausible.",
        unit=quantity.unit,
        each=_rounded(value * per_head.scale / people),
        each_unit=per_head.unit,
        low=_rounded(per_head.range.low),
        high=_rounded(per_head.range.high),
    )


def _advice(
    quantity: q.Quantity, size: Size, failed: Range, value: float, people: float = np.nan
) -> str:
    """Name the slips that would make the value plausible, and where the range comes from."""
    meant = np.array([value * slip.factor for slip in size.slips])
    fits = ~_outside(meant, size.range)
    if size.per_head:
        fits &= ~_outside(_per_head(meant, people, size.per_head), size.per_head.range)
    advice = [
        slip.advice.fill(meant=_rounded(number, 6), unit=quantity.unit)
        for slip, number, fit in zip(size.slips, meant, fits, strict=True)
        if fit
    ][:MOST_SLIPS]
    if not advice:
        advice.append(_("Check the value and its unit."))
    if not np.isnan(people):
        advice.append(_("Check the population too."))
    return sentences(*advice, failed.basis)
