"""The notation keys that users typed, and their explanations."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from inventory.analysis.reporting.figures import Reader, keys_behind
from inventory.sheets.entry_arrays import in_force

# Reviewers ask why something is not estimated, and where it is included.
_NEED_A_REASON = ("NE", "IE")


class TypedKey(NamedTuple):
    category: str
    source: str
    label: str
    notation: str
    explanation: str

    def __str__(self) -> str:
        return f"{self.notation} for {self.label} ({self.source}): {self.explanation}"


class TypedKeys:
    def __init__(self, readers: Sequence[Reader], unit: str = "") -> None:
        """A `unit` keeps those behind its results: Gg for greenhouse gases, kg for air."""
        self._keyed = []
        for reader in readers:
            outputs = [o for o in reader.declaration.outputs if unit in ("", o.series.unit)]
            behind = keys_behind(*(output.quantity for output in outputs))
            for source in reader.sources:
                keys = {key for (key, _), entry in source.entries.items() if entry.notation}
                self._keyed += [(reader, source, key) for key in sorted(keys & behind)]

    def of(self, year: int) -> Iterator[TypedKey]:
        """Each that has an explanation, or should have one."""
        for reader, source, key in self._keyed:
            quantity = reader.quantities[key]
            if found := in_force(source.entries, quantity, year):
                notation, said = found[1].notation, found[1].reference
                if notation in _NEED_A_REASON or (notation and said):
                    about = reader.category, source.name, quantity.label
                    yield TypedKey(*about, notation, said or "No explanation is given.")
