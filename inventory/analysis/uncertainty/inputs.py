"""The uncertain inputs of a source, each with its range and the draw that it takes."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from inventory.analysis.uncertainty.statements import address_of, quality_of
from inventory.methods.defaults import Default
from inventory.methods.sampling import Spread
from inventory.sheets import quantities as q
from inventory.sheets.data_classes import ACTIVITY, EXACT, PARAMETER, DataClass
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.parse_number import Refused
from inventory.sheets.values import Numbers, Values
from inventory.text import _, compose, join


@dataclass(eq=False)
class Uncertain:
    """The typed cells of one quantity in one source, or the cells that take its default."""

    source: SourceData
    quantity: q.Quantity
    # The numbers of the typed cells, with NaN in the others; or else the default.
    estimate: Numbers | Default
    # In multiples of the value. For a default of zero alone, it is in the default's unit.
    spread: Spread | None = None
    basis: str = ""
    # What the user has stated, where that applies to these cells.
    statement: Entry | None = None
    # A statement is about the typed cells, and about the default only where there are none.
    takes_statement: bool = True
    # What tells a default with no printed range from others of its table with the same value.
    parameter: str = ""

    @property
    def data_class(self) -> DataClass:
        return data_class_of(self.quantity)

    @property
    def is_default(self) -> bool:
        return isinstance(self.estimate, Default)

    @property
    def is_typed_activity(self) -> bool:
        """Whether it is in column E of Table 3.2. A default has one error, like a factor."""
        return self.data_class.activity and not self.is_default

    @cached_property
    def draw(self) -> str:
        """The name of its random numbers, so a change to the name changes what a seed gives.

        Inputs with the same draw are one parameter, and have the same error in a trial.
        """
        key, estimate = self.quantity.key, self.estimate
        if isinstance(estimate, Default):
            # A row of a table with its range is one parameter, whichever quantities look it up.
            which = (estimate.low, estimate.high) if _has_range(estimate) else self.parameter
            return f"default {estimate.source} {float(estimate.value)} {estimate.unit} {which}"
        if self.data_class.activity:
            return f"data {self.source.kind} {key} {self.source.name}"
        numbers = np.unique(estimate[estimate > 0]).tolist()
        return f"parameter {self.source.kind} {key} {numbers}"

    @property
    def is_series(self) -> bool:
        """Activity data typed year by year, whose errors may differ from year to year."""
        carried = isinstance(self.quantity, q.Input) and self.quantity.carried
        return self.is_typed_activity and self.quantity.by_year and not carried


def data_class_of(quantity: q.Quantity) -> DataClass:
    """Return the class that a quantity declares, or else plain activity data or a parameter."""
    return quantity.data_class or (ACTIVITY if quantity.activity else PARAMETER)


def default_of(quantity: q.Quantity) -> Default | None:
    if isinstance(quantity, q.Input | q.Constant) and isinstance(quantity.default, Default):
        return quantity.default
    return quantity.otherwise if isinstance(quantity, q.Received) else None


def apart_from_default(source: SourceData, quantity: q.Quantity, typed: Values) -> Values:
    """Return the typed values, less a factor that only repeats its default and has no range."""
    default, numbers = default_of(quantity), typed.numbers
    if not isinstance(quantity, q.Input) or default is None or _is_stated(source, quantity.key):
        return typed
    # A year's statistic can meet its default by chance.
    if data_class_of(quantity).activity and quantity.by_year and not quantity.carried:
        return typed
    is_number = ~np.isnan(numbers) & (True if typed.keys is None else typed.keys == 0)
    if not all(_repeats(number, default) for number in set(numbers[is_number].tolist())):
        return typed
    return Values(np.where(is_number, np.nan, numbers), typed.keys)


def _repeats(number: float, default: Default) -> bool:
    return math.isclose(number, default.value, rel_tol=1e-9)


def _is_stated(source: SourceData, key: str) -> bool:
    return address_of(key) in source.entries


def _has_own_value(source: SourceData, key: str, default: Default) -> bool:
    typed = [
        entry for (at, _year), entry in source.entries.items() if at == key and entry.has_value
    ]
    differs = any(e.number is None or not _repeats(e.number, default) for e in typed)
    return differs or (bool(typed) and _is_stated(source, key))


def can_be_uncertain(quantity: q.Quantity) -> bool:
    is_input = quantity.typeable or default_of(quantity) is not None
    return (
        is_input and quantity.data_class is not EXACT and quantity.format in ("number", "percent")
    )


def uncertain_parts(
    source: SourceData,
    quantity: q.Quantity,
    typed: Numbers | None,
    default: Default | None,
    known: Mapping[str, q.Quantity],
) -> list[Uncertain]:
    """Return the typed cells and the default of a quantity, as far as they are uncertain.

    `default` is None where no cell takes it. A zero with no range of its own is certain.
    `known` are the source's quantities.
    """
    if not can_be_uncertain(quantity):
        return []
    data_class, parts = data_class_of(quantity), []
    if typed is not None and np.nan_to_num(typed).any():
        parts.append(Uncertain(source, quantity, typed))
    if default and (default.value or default.high) and default.value != data_class.certain_at:
        spread, basis = _published_range(source, quantity, default, data_class, known)
        name = _parameter_name(quantity)
        # A statement is in per cent, which would take away the range of a zero.
        takes = not parts and default.value != 0
        parts.append(Uncertain(source, quantity, default, spread, basis, None, takes, name))
    if (
        parts
        and parts[0].takes_statement
        and (entry := source.entries.get(address_of(quantity.key)))
    ):
        # One that cannot be read leaves the input as it was, and is seen to be absent.
        with suppress(Refused):
            quality, stated = quality_of(entry.text, data_class), parts[0]
            stated.spread, stated.statement = quality.spread, entry
            stated.basis = quality.label
            if cited := join("; ", filter(None, [quality.source, entry.reference])):
                stated.basis = compose("{label} ({sources})", label=quality.label, sources=cited)
    return parts


def _parameter_name(quantity: q.Quantity) -> str:
    """Return a quantity's part of the name of its default's draw, which seeds depend on.

    It is the key without the row, except for shares, which differ by their row alone.
    """
    return ".".join(quantity.key.split(".")[-2 if quantity.share_of else -1 :])


def _has_range(default: Default) -> bool:
    return default.low is not None and default.high is not None


def _published_range(
    source: SourceData,
    quantity: q.Quantity,
    default: Default,
    data_class: DataClass,
    known: Mapping[str, q.Quantity],
) -> tuple[Spread | None, str]:
    low, high = default.low, default.high
    # A range of no width stands in some tables for none.
    if low is not None and high is not None and (low < high or not data_class.of_default):
        value, unit = default.value, default.value or 1
        spread = Spread.fitting(min(low, value) / unit, value / unit, max(high, value) / unit)
        if not default.range_source:
            return spread, default.source
        basis = _("{source}; range from {table}", source=default.source, table=default.range_source)
        return spread, basis
    covering = data_class.covered_by
    if covering and _is_covered(source, quantity.origin.part, covering.field, known):
        return Spread.fitting(1, 1, 1), covering.basis
    if quality := data_class.of_default:
        return quality.spread, quality.source
    return None, ""


def _is_covered(source: SourceData, part: str, field: str, known: Mapping[str, q.Quantity]) -> bool:
    """Return whether a field takes a default whose range is the one published for both fields."""
    for other in known.values():
        if other.origin.field == field and other.origin.part == part:
            default = default_of(other)
            if default is None or not default.value or _has_range(default):
                return False
            return not _has_own_value(source, other.key, default)
    return False
