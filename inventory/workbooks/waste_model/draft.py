"""A disposal model while it is being imported: its entries, and what they calculate to."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.disposal.activity import own_key
from inventory.kinds.disposal.stream_sheets import SHEET_NAMES
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import Address, Entries, Entry
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.quantities import SETUP
from inventory.sheets.values import Numbers
from inventory.workbooks.reading import Effect
from inventory.workbooks.waste_model.tables import close

# Results that agree this closely are the same.
AGREEMENT = 1e-9


@dataclass(frozen=True, eq=False)
class Draft:
    context: Context
    entries: Entries

    @cached_property
    def declaration(self) -> Declaration:
        return DISPOSAL.declaration(Setup.of(self.context, self.entries))

    @cached_property
    def calculation(self) -> Calculation:
        return Calculation(self.declaration, EntryArrays([self.entries], self.context.years))

    @cached_property
    def counted(self) -> list[str]:
        """The keys of the streams in the total."""
        own = map(own_key, Setup.of(self.context, self.entries).members("streams"))
        streams = {f"{stream}.stored": stream for stream in (*SHEET_NAMES, *own)}
        return [streams[part.key] for part in self.declaration.quantities["stored"].inputs]

    def __getitem__(self, key: str) -> Numbers:
        """A quantity, year by year."""
        return np.asarray(self.calculation.numbers(key)[0])

    def changed(self, changes: Mapping[Address, Entry | None]) -> "Draft":
        """Return a copy with these entries changed. None takes an entry out."""
        entries = {**self.entries, **changes}
        return Draft(self.context, {at: e for at, e in entries.items() if e is not None})

    def without_defaults(self) -> "Draft":
        """Return a copy without the entries that only repeat their default or their formula."""
        depths: dict[str, int] = {}
        for key, quantity in self.declaration.quantities.items():
            depths[key] = 1 + max((depths[each.key] for each in quantity.inputs), default=0)
        kept = {
            at: entry
            for at, entry in self.entries.items()
            if at[0].startswith(SETUP) or at[0] not in depths
        }
        others = sorted((at for at in self.entries if at not in kept), key=lambda at: depths[at[0]])
        for _, addresses in groupby(others, key=lambda at: depths[at[0]]):
            so_far = Draft(self.context, dict(kept)).calculation
            for address in addresses:
                if not _same(self.entries[address], so_far.value(*address)):
                    kept[address] = self.entries[address]
        return Draft(self.context, kept)


def _same(entry: Entry, value: float | str | None) -> bool:
    if entry.number is None or not isinstance(value, float):
        return entry.notation == value
    return abs(entry.number - value) <= 1e-12 * abs(value) + 1e-15


def effect_of(before: Numbers, after: Numbers, years: range, unit: str) -> Effect | None:
    """Return how far a series moves, or None if it does not."""
    with np.errstate(all="ignore"):
        change = np.where(close(after, before), 0, after - before)
    change[~np.isfinite(change)] = 0
    largest = int(np.abs(change).argmax())
    if not change[largest]:
        return None
    return Effect(unit, float(change.sum()), float(change[largest]), years[largest])


def methane_effect(before: Draft, after: Draft) -> Effect | None:
    """Return the effect on the methane emitted, or if there is none, on the stored carbon."""
    years = before.context.years
    return effect_of(before["emitted"], after["emitted"], years, "Gg CH4") or effect_of(
        before["stored"], after["stored"], years, "Gg C"
    )
