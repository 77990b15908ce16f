"""The notation keys that users typed, and their explanations."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from inventory.analysis.reporting.batch_reader import BatchReader, keys_behind
from inventory.sheets.categories import Regime
from inventory.sheets.entry_arrays import in_force
from inventory.text import _

# Reviewers ask why something is not estimated, and where it is included.
_NEED_A_REASON = ("NE", "IE")


class TypedKey(NamedTuple):
    category: str
    source: str
    label: str
    notation: str
    explanation: str

    def in_words(self) -> str:
        return _(
            "{notation} for {label} ({source}): {explanation}",
            notation=self.notation,
            label=self.label,
            source=self.source,
            explanation=self.explanation,
        )


class TypedKeys:
    def __init__(self, readers: Sequence[BatchReader], regime: Regime | None = None) -> None:
        """Collect the typed keys. A `regime` keeps only those behind its results."""
        self._keyed = []
        for reader in readers:
            outputs = [o for o in reader.declaration.outputs if regime in (None, o.series.regime)]
            behind = keys_behind(*(output.quantity for output in outputs))
            for source in reader.sources:
                keys = {key for (key, _), entry in source.entries.items() if entry.notation}
                self._keyed += [(reader, source, key) for key in sorted(keys & behind)]

    def of(self, year: int) -> Iterator[TypedKey]:
        """Yield each key that has an explanation, or should have one."""
        for reader, source, key in self._keyed:
            quantity = reader.quantities[key]
            if found := in_force(source.entries, quantity, year):
                notation, reason = found[1].notation, found[1].reference
                if notation in _NEED_A_REASON or (notation and reason):
                    about = reader.category, source.name, quantity.label
                    yield TypedKey(*about, notation, reason or _("No explanation is given."))
