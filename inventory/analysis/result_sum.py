"""The one sum of results over sources. Every total of the results table is a view of it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

import numpy as np

from inventory.analysis.results import NO_ROW, SourceResult
from inventory.sheets.declaration import Series
from inventory.sheets.entries import KEY_BITS, key_bits, key_text
from inventory.sheets.reporting.figures import Amount
from inventory.sheets.values import Values, total

# As key bits: no notation key stands in, so the sum is missing.
MISSING = 0


class WithoutRow(NamedTuple):
    """What a source counts as in a year for which it has no row, as the bits of a notation key."""

    # Before its first year.
    before: int = KEY_BITS["NO"]
    within: int = KEY_BITS["NO"]
    # After its last year, as when stored results are older than a new reporting year.
    after: int = MISSING


# By first year and end, the position of a sum. Ranges would not do: all empty ones are equal.
_ByYears: TypeAlias = dict[tuple[int, int], int]


class _Shape(NamedTuple):
    series: tuple[Series, ...]
    years: range


class ResultSum:
    """Adds up sources one at a time, so that 10,000 need not be in memory together.

    Sources with the same series and years are added as whole arrays. `NO_ROW` is carried through
    the sum like a notation key, and each view says what it stands for.
    """

    def __init__(self, results: Iterable[SourceResult] = ()) -> None:
        # In the order in which each shape first came.
        self._sums: list[Values] = []
        self._shapes: list[_Shape] = []
        self._positions: dict[tuple[Series, ...], _ByYears] = {}
        # The series of the last source, and their positions. Hashing hundreds of series takes
        # longer than adding them.
        self._last: tuple[tuple[Series, ...] | None, _ByYears] = None, {}
        for result in results:
            self.add(result)

    def add(self, result: SourceResult) -> None:
        self._add(_Shape(result.series, result.years), values_of(result))

    def include(self, other: "ResultSum") -> None:
        """Add all the sources of another sum, which stays as it is."""
        for shape, values in zip(other._shapes, other._sums, strict=True):
            self._add(shape, values)

    def _add(self, shape: _Shape, values: Values) -> None:
        if shape.series is not self._last[0]:
            self._last = shape.series, self._positions.setdefault(shape.series, {})
        position = self._last[1].setdefault((shape.years.start, shape.years.stop), len(self._sums))
        if position < len(self._sums):
            self._sums[position] = total([self._sums[position], values])
        else:
            self._shapes.append(shape)
            self._sums.append(values)

    @property
    def years(self) -> range:
        """From the first to the last year that any source has."""
        spans = [shape.years for shape in self._shapes if shape.years] or [range(0)]
        return range(min(span.start for span in spans), max(span.stop for span in spans))

    def by_series(
        self, wanted: Callable[[Series], bool], years: range, without_row: WithoutRow
    ) -> dict[Series, Values]:
        """Return the sum of each wanted series, as one row of `years`."""
        parts: dict[Series, list[Values]] = defaultdict(list)
        for shape, values in zip(self._shapes, self._sums, strict=True):
            moved = on_years(values, shape.years, years, without_row)
            for position, series in enumerate(shape.series):
                if wanted(series):
                    parts[series].append(row_of(moved, position))
        return {series: total(rows) for series, rows in parts.items()}


def values_of(result: SourceResult) -> Values:
    """Return a source's series by years, with zero wherever there is a key or no row."""
    return Values(np.where(result.keys, 0.0, result.numbers), result.keys)


def row_of(values: Values, position: int) -> Values:
    row = slice(position, position + 1)
    return Values(values.numbers[row], None if values.keys is None else values.keys[row])


def on_years(values: Values, own: range, years: range, without_row: WithoutRow) -> Values:
    """Move series from the years `own` to `years`, and fill in the years that have no row."""
    wanted = np.arange(years.start, years.stop)
    is_after = wanted >= own.stop
    is_own = (wanted >= own.start) & ~is_after
    columns = wanted[is_own] - own.start
    numbers = np.zeros((len(values.numbers), len(years)))
    numbers[:, is_own] = values.numbers[:, columns]
    keys = np.full(numbers.shape, without_row.before, np.uint8)
    keys[:, is_after] = without_row.after
    numbers[:, ~is_own] = np.where(keys[:, ~is_own] == MISSING, np.nan, 0.0)
    own_keys = np.uint8(0) if values.keys is None else values.keys[:, columns]
    replaced = own_keys & ~np.uint8(NO_ROW) | np.uint8(without_row.within)
    keys[:, is_own] = np.where(own_keys & NO_ROW, replaced, own_keys)
    return Values(numbers, keys)


def values_of_amount(amount: Amount) -> Values:
    """Return one amount in the form that is added up. `listed` gives it back."""
    if isinstance(amount, str):
        return Values(np.zeros((1, 1)), np.full((1, 1), key_bits(amount), np.uint8))
    return Values(np.full((1, 1), np.nan if amount is None else amount))


def listed(values: Values) -> list[Amount]:
    """Return one row year by year: a number, notation keys, or None where it is missing."""
    numbers = values.numbers[0].tolist()
    keys = [0] * len(numbers) if values.keys is None else values.keys[0].tolist()
    return [
        key_text(bits) if bits else number if math.isfinite(number) else None
        for number, bits in zip(numbers, keys, strict=True)
    ]
