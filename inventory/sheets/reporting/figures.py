"""A reported time series, and sums of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from inventory.sheets.entries import key_bits, key_text
from inventory.sheets.values import KeyBits, Numbers, Values, total, total_of_rows

# A number, notation keys, or None where the result of any source is missing.
Amount: TypeAlias = float | str | None
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Figure:
    """Values of sources by reporting years. A `secret` one would betray a number marked C."""

    numbers: Numbers
    keys: KeyBits
    secret: Mask

    @classmethod
    def keyed(cls, notation: str, years: range) -> "Figure":
        shape = 1, len(years)
        keys = np.full(shape, key_bits(notation), np.uint8)
        return cls(np.zeros(shape), keys, np.zeros(shape, bool))

    def times(self, factor: Numbers | float) -> "Figure":
        return replace(self, numbers=np.where(self.keys > 0, 0.0, self.numbers * factor))

    def unless(self, where: Mask, other: "str | Figure") -> "Figure":
        """Put notation keys or another figure in its place, `where` that is true."""
        if isinstance(other, str):
            other = Figure.keyed(other, range(1))
        return Figure(
            np.where(where, other.numbers, self.numbers),
            np.where(where, other.keys, self.keys),
            np.where(where, other.secret, self.secret),
        )

    def zero_as(self, notation: str) -> "Figure":
        return self.unless((self.numbers == 0) & (self.keys == 0), notation)

    def summed(self) -> "Figure":
        """Add up the sources."""
        numbers, keys = total_of_rows(Values(self.numbers, self.keys))
        assert keys is not None
        return Figure(numbers, keys, np.asarray(self.secret.any(axis=0))[None])

    def per(self, activity: "Figure", scale: float = 1) -> "Figure":
        """Return an implied factor. Without activity there is none, even if old waste emits."""
        with np.errstate(all="ignore"):
            ratio = self.numbers / activity.numbers * scale
        found = Figure(ratio, np.zeros_like(self.keys), self.secret | activity.secret)
        return found.unless(activity.numbers == 0, "NA").unless(self.keys > 0, self)

    def at(self, column: int) -> Amount:
        """Return one year of a summed figure: a number, notation keys, or None if missing."""
        if self.secret[0, column]:
            return "C"
        if bits := int(self.keys[0, column]):
            return key_text(bits)
        number = float(self.numbers[0, column])
        return number + 0.0 if np.isfinite(number) else None


def added(parts: Sequence[Figure]) -> Figure:
    numbers, keys = total([Values(part.numbers, part.keys) for part in parts])
    assert keys is not None
    return Figure(numbers, keys, np.logical_or.reduce([part.secret for part in parts]))
