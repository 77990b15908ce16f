"""Reads reported figures from a calculated batch of sources."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from inventory.analysis.results import Batch, all_batches
from inventory.kinds.landfill import LANDFILL
from inventory.kinds.landfill.feed import MODEL
from inventory.sheets.categories import Regime
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.quantities import Input, Quantity, Received
from inventory.sheets.reporting.figures import Figure, Mask
from inventory.sheets.values import Numbers, Values


def is_confidential(entry: Entry) -> bool:
    return entry.notation == "C" and entry.number is not None


class BatchReader:
    """Gives a kind what `Reader` promises, and gives the reports the batch itself."""

    def __init__(
        self, batch: Batch, years: range, withheld: Mapping[str, Mask] | None = None
    ) -> None:
        """`withheld` has, by channel, the years in which a confidential number enters it."""
        self._withheld = withheld or {}
        self.sources, self.calculation, self.years = batch.sources, batch.calculation, years
        self.kind = batch.sources[0].kind
        self.declaration = batch.calculation.declaration
        self.quantities = self.declaration.quantities
        self.category = self.declaration.outputs[0].series.category
        self._confidential = [
            (index, key, year)
            for index, source in enumerate(batch.sources)
            for (key, year), entry in source.entries.items()
            if is_confidential(entry)
        ]

    @property
    def has_confidential(self) -> bool:
        """Whether a confidential number enters, typed here or received from a landfill."""
        received = self.declaration.received_channels
        return bool(self._confidential) or not received.isdisjoint(self._withheld)

    def reported(self, numbers: Numbers) -> Numbers:
        start = self.years.start - self.calculation.years.start
        whole = np.broadcast_to(numbers, self.calculation.shape)
        padded = np.pad(whole, ((0, 0), (max(-start, 0), 0)))
        return padded[:, max(start, 0) :][:, : len(self.years)]

    def emission(self, quantity: Quantity) -> Figure:
        numbers, bits = self.calculation.values(quantity)
        keys = self.reported(np.zeros((1, 1)) if bits is None else bits.astype(float))
        numbers = self.reported(np.where(np.isinf(numbers), np.nan, numbers))
        found = Figure(numbers, keys.astype(np.uint8), np.zeros(keys.shape, bool))
        return found.unless(np.array([self.years]) < self.calculation.years.start, "NO")

    def amount(self, quantity: Quantity) -> Figure:
        found = self.emission(quantity)
        if not self.has_confidential:
            return found
        behind = keys_behind(quantity)
        secret, years = found.secret.copy(), np.array(self.years)
        for index, key, year in self._confidential:
            if key in behind:
                lasting = year is None or key in self.declaration.carried
                secret[index] |= years >= (year or 0) if lasting else years == year
        for channel, hidden in self._withheld.items():
            received = (self.quantities.get(key) for key in behind)
            if any(isinstance(each, Received) and each.channel == channel for each in received):
                secret |= hidden
        return replace(found, secret=secret)

    def is_typed(self, quantity: Quantity) -> Mask:
        typed = self.calculation.typed.values(quantity)
        return self.reported(np.isfinite(typed.numbers) * 1.0 if typed else np.zeros((1, 1))) > 0

    def source_names(self) -> list[str]:
        return [source.name for source in self.sources]

    def calculated(
        self, quantity: Quantity, assuming: dict[Quantity, Values] | None = None
    ) -> Values:
        calculation = self.calculation.assuming(assuming) if assuming else self.calculation
        return calculation.values(quantity)

    def numbers(self, quantity: Quantity) -> Numbers:
        return self.calculation.numbers(quantity)

    def choice(self, setting: Quantity) -> str:
        """Return a setting that all sources of the batch share, or "" where nothing is chosen."""
        position = self.calculation.value(setting)
        assert isinstance(setting, Input)
        return list(setting.choices or ())[int(position)] if isinstance(position, float) else ""

    def names(self, where: Mask) -> Iterator[tuple[int, str]]:
        for index, column in np.argwhere(where).tolist():
            yield self.years[column], self.sources[index].name


def keys_behind(*quantities: Quantity) -> set[str]:
    found, waiting = set(), list(quantities)
    while waiting:
        if (each := waiting.pop()).key not in found:
            found.add(each.key)
            waiting += each.inputs
    return found


def sector_readers(context: Context, sources: Sequence[SourceData]) -> list[BatchReader]:
    """Calculate the sources under 4A to 4E, and only the landfills that they take waste from."""
    needed = [s for s in sources if s.kind != LANDFILL.key or (MODEL.key, None) in s.entries]
    readers = []
    withheld: dict[str, Mask] = {}
    for batch in all_batches(context, needed):
        declaration = batch.calculation.declaration
        if not declaration.outputs:
            continue
        reader = BatchReader(batch, context.years, dict(withheld))
        if any(each.series.regime is not Regime.NPI for each in declaration.outputs):
            readers.append(reader)
        else:
            # It has no row of its own to be withheld in, so what it passes on is withheld.
            for channel, quantity in declaration.publishes.items():
                if (hidden := np.asarray(reader.amount(quantity).secret.any(axis=0))).any():
                    withheld[channel] = withheld.get(channel, False) | hidden
    return readers
