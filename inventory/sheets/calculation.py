"""Works out a declaration's quantities for a batch of sources, each once and only when asked."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from typing import TypeAlias

import numpy as np

from inventory.methods.decay import accumulate
from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import key_bits, key_text
from inventory.sheets.entry_arrays import EntryArrays, choice_number
from inventory.sheets.unestimated import Unestimated
from inventory.sheets.values import KeyBits, Numbers, Values, total

# What sources publish on a channel, by year; a standing value is under None.
Channel: TypeAlias = Mapping[int | None, float]
Channels: TypeAlias = Mapping[str, Channel]


class Calculation:
    """Arrays have the shape (sources, years); an axis along which nothing varies has length 1."""

    def __init__(
        self, declaration: Declaration, typed: EntryArrays, channels: Channels | None = None
    ) -> None:
        self.declaration = declaration
        self.typed = typed
        typed.fill_gaps(declaration.quantities)
        self.years = typed.years
        self.channels = channels or {}
        self._known: dict[q.Quantity, Values] = {}

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.typed.sources), len(self.years)

    def values(self, quantity: q.Quantity | str) -> Values:
        if isinstance(quantity, str):
            quantity = self.declaration.quantities[quantity]
        if (known := self._known.get(quantity)) is not None:
            return known
        # A division by zero gives a missing value, which the checks report.
        with np.errstate(all="ignore"):
            return self._values(quantity)

    def numbers(self, quantity: q.Quantity | str) -> Numbers:
        """Return a quantity in the full shape, with notation keys as 0."""
        return np.broadcast_to(self.values(quantity).numbers, self.shape)

    def value(
        self, quantity: q.Quantity | str, year: int | None = None, index: int = 0
    ) -> float | str | None:
        """Return one cell: a number, notation keys, or None where it is missing."""
        numbers, keys = self.values(quantity)
        column = 0 if year is None else year - self.years.start
        if not 0 <= column < len(self.years):
            return None
        if keys is not None and (bits := int(_at(keys, index, column))):
            return key_text(bits)
        number = _at(numbers, index, column)
        return number if np.isfinite(number) else None

    def assuming(self, given: Mapping[q.Quantity, Values]) -> "Calculation":
        """The same with other values for some quantities; for one source, a row for each case."""
        other = Calculation(self.declaration, self.typed, self.channels)
        other._known = dict(given)
        return other

    def _values(self, quantity: q.Quantity) -> Values:
        known = self._known.get(quantity)
        if known is None:
            known = self._known[quantity] = self._evaluate(quantity)
        return known

    def _evaluate(self, quantity: q.Quantity) -> Values:
        typed = self.typed.values(quantity) if quantity.typeable else None
        if typed is None:
            return self._untyped(quantity)
        if not np.count_nonzero(np.isnan(typed.numbers)):
            return typed
        return overlay(typed, self._untyped(quantity))

    def _untyped(self, quantity: q.Quantity) -> Values:
        match quantity:
            case q.Derived():
                return self._derived(quantity)
            case q.Input():
                return self._default(quantity)
            case q.Total():
                return self._total(quantity)
            case q.Yearly():
                return self._values(quantity.of[0])
            case q.Stock():
                return self._stock(quantity)
            case q.Earlier():
                series = self._over_years(self._values(quantity.of[0]).numbers)
                shifted = np.zeros(series.shape)
                shifted[:, quantity.lag :] = series[:, : -quantity.lag]
                return Values(shifted)
            case q.Earliest():
                series = self._values(quantity.of[0]).numbers
                first = np.isfinite(series).argmax(axis=1, keepdims=True)
                return Values(np.take_along_axis(series, first, axis=1))
            case q.Chosen(of=[q.Input() as choice]):
                chosen = self._values(choice).numbers == choice_number(choice, quantity.choice)
                return Values(chosen.astype(float))
            case q.Constant():
                return _constant(quantity.default.value)
            case q.Received():
                return self._received(quantity)
        if quantity is q.YEAR:
            return Values(np.array([self.years], dtype=float))
        raise TypeError(f"{quantity!r} cannot be calculated.")

    def _total(self, quantity: q.Total) -> Values:
        parts = [self._values(part) for part in quantity.of]
        added = total(parts)
        if all(part.keys is None for part in parts):
            return added
        if quantity not in self.declaration.emission_totals:
            return added
        return Unestimated(self.typed, self._values).marked(quantity, added)

    def _default(self, quantity: q.Input) -> Values:
        match default := quantity.default:
            case Default():
                return _constant(default.value)
            case q.Quantity():
                return self._values(default)
            case q.Keyed(notation=notation):
                return Values(np.zeros((1, 1)), np.full((1, 1), key_bits(notation), np.uint8))
            case str(choice):
                return _constant(choice_number(quantity, choice))
        return _constant(np.nan)

    def _derived(self, quantity: q.Derived) -> Values:
        arguments, keyed = [], []
        for needed in quantity.of:
            argument, bits = self._known.get(needed) or self._values(needed)
            arguments.append(argument)
            if bits is not None:
                keyed.append(bits)
        numbers = np.asarray(quantity.function(*arguments), dtype=float)
        if quantity.keys_from is not None:
            inputs = map(self._values, quantity.keys_from)
            keyed = [each.keys for each in inputs if each.keys is not None]
        if not keyed:
            return Values(numbers)
        keys = reduce(np.bitwise_or, keyed)
        return Values(np.where(keys > 0, 0.0, numbers), keys)

    def _stock(self, quantity: q.Stock) -> Values:
        parts = [self._values(part) for part in quantity.of]
        added = self._over_years(reduce(np.add, [part.numbers for part in parts]))
        survival = self._values(quantity.survival).numbers if quantity.survival else 1.0
        stock = accumulate(added, survival)
        if parts[0].keys is None:
            return Values(stock)
        keys = np.broadcast_to(parts[0].keys, stock.shape)
        never_a_number = np.logical_and.accumulate(keys > 0, axis=-1)
        keys = np.bitwise_or.accumulate(keys, axis=-1) * never_a_number
        return Values(np.where(never_a_number, 0.0, stock), keys)

    def _received(self, quantity: q.Received) -> Values:
        channel = self.channels.get(quantity.channel, {})
        otherwise = quantity.otherwise.value if quantity.otherwise else np.nan
        years: Sequence[int | None] = self.years if quantity.by_year else [None]
        numbers = np.array([[channel.get(year, otherwise) for year in years]], dtype=float)
        if not quantity.if_zero:
            return Values(numbers)
        return Values(numbers, ((numbers == 0) * key_bits(quantity.if_zero)).astype(np.uint8))

    def _over_years(self, numbers: Numbers) -> Numbers:
        if numbers.shape[-1] == len(self.years):
            return numbers
        return np.broadcast_to(numbers, (len(numbers), len(self.years)))


@lru_cache(maxsize=1024)
def _constant(value: float) -> Values:
    numbers = np.array([[value]], dtype=float)
    numbers.flags.writeable = False
    return Values(numbers)


def overlay(typed: Values, untyped: Values) -> Values:
    absent = np.isnan(typed.numbers)
    numbers = np.where(absent, untyped.numbers, typed.numbers)
    if typed.keys is None and untyped.keys is None:
        return Values(numbers)
    none = np.uint8(0)
    keys = np.where(
        absent,
        none if untyped.keys is None else untyped.keys,
        none if typed.keys is None else typed.keys,
    )
    return Values(numbers, keys)


def _at(array: Numbers | KeyBits, index: int, column: int) -> float:
    rows, columns = array.shape
    return float(array[index if rows > 1 else 0, column if columns > 1 else 0])
