"""What differs between two states of an inventory, and which emissions each difference reaches."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Protocol

from inventory.analysis.substance_totals import Emission
from inventory.grid.cells import Json
from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.services.editing.change_text import cell_change
from inventory.services.submissions.snapshot import Defaults, changed_defaults
from inventory.sheets.declaration import Declaration, Setup
from inventory.sheets.entries import EXISTS, YES, Address, Entry, SourceData
from inventory.sheets.gaps.filling import Fills
from inventory.sheets.influence import Influence, influence_on, influence_on_emission

# A source, and what a cell of it held before and after. `True` marks a default.
_Cell = tuple[SourceData, Entry | None, Entry | None, bool]


class State(Protocol):
    @property
    def inventory(self) -> Inventory: ...

    @property
    def sources(self) -> Sequence[SourceData]: ...

    @property
    def defaults(self) -> dict[int, Defaults]: ...


class Causes:
    """Changes are grouped by declaration and cell, so 10,000 like landfills are traced once."""

    def __init__(self, before: State, after: State) -> None:
        self.before, self.after = before, after
        self._changes: dict[Declaration, dict[Address, list[_Cell]]] = defaultdict(dict)
        # Unchanged sources too, since they may receive from changed ones.
        self._declarations: dict[Declaration, None] = {}
        old = {source.id: source for source in before.sources}
        for source in after.sources:
            self._compare(old.pop(source.id, None), source)
        for source in old.values():
            self._note(self._declaration(before, source), EXISTS, (source, YES, None, False))

    def _declaration(self, state: State, source: SourceData) -> Declaration:
        found = KINDS[source.kind].declaration(Setup.of(state.inventory.context, source.entries))
        self._declarations[found] = None
        return found

    def _with_fills(self, state: State, source: SourceData) -> SourceData:
        fills = Fills(source.entries, self._declaration(state, source).quantities)
        return replace(source, entries=fills.as_typed()) if fills.rules else source

    def _note(self, declaration: Declaration, address: Address, cell: _Cell) -> None:
        self._changes[declaration].setdefault(address, []).append(cell)

    def _compare(self, old: SourceData | None, new: SourceData) -> None:
        declaration = self._declaration(self.after, new)
        if old is None:
            self._note(declaration, EXISTS, (new, None, YES, False))
            return
        if old.entries != new.entries:
            # A rule acts through the values that it gives.
            old, new = self._with_fills(self.before, old), self._with_fills(self.after, new)
            for address in {**old.entries, **new.entries}:
                was, now = _value(old, address), _value(new, address)
                if was != now:
                    self._note(declaration, address, (new, was, now, False))
                    if address[0].startswith("setup."):
                        # What it no longer emits is known only to its earlier shape.
                        self._note(
                            self._declaration(self.before, old), address, (new, was, now, False)
                        )
        then, today = self.before.defaults[old.id or 0], self.after.defaults[new.id or 0]
        for key in changed_defaults(then, today):
            if _value(new, (key, None)) is None:
                cell = (new, Entry(then[key].value), Entry(today[key].value), True)
                self._note(declaration, (key, None), cell)

    @cached_property
    def _settings(self) -> list[tuple[str, Entry, Entry]]:
        return [
            (name, Entry(text=str(old)), Entry(text=str(new)))
            for name in ("place", "edition", "first_year", "last_year")
            if (old := getattr(self.before.inventory, name))
            != (new := getattr(self.after.inventory, name))
        ]

    def behind(self, at: Emission) -> Iterator[Json]:
        """The changes that the equations carry to this emission; another input may mask one."""
        in_both = at.year in self.before.inventory.years and at.year in self.after.inventory.years
        for name, old, new in self._settings:
            if name.endswith("_year") != in_both:
                change = cell_change(None, (name, None), old, new)
                yield {"source": None, "source_name": "", "default": False} | change
        seen: set[tuple[int | None, Address]] = set()
        for declaration, influence in self._influences(at):
            for address, cells in self._changes.get(declaration, {}).items():
                if address == EXISTS or influence.reaches(*address, at.year):
                    for source, was, now, default in cells:
                        if (source.id, address) not in seen:
                            seen.add((source.id, address))
                            place = {"source": source.id, "source_name": source.name}
                            yield (
                                place
                                | {"default": default}
                                | cell_change(declaration, address, was, now)
                            )

    def _influences(self, at: Emission) -> Iterator[tuple[Declaration, Influence]]:
        """Of the sources that emit it, and then of those that they receive from."""
        waiting = [
            (d, influence_on_emission(d, at.category, at.substance)) for d in self._declarations
        ]
        followed: set[tuple[str, bool]] = set()
        for declaration, influence in waiting:
            if influence.quantities:
                yield declaration, influence
            for channel, lasting in influence.channels.items() - followed:
                followed.add((channel, lasting))
                waiting.extend(
                    (other, influence_on([(other.publishes[channel], lasting)]))
                    for other in self._declarations
                    if channel in other.publishes
                )


def _value(source: SourceData, address: Address) -> Entry | None:
    """Without its reference and note, which move no result."""
    entry = source.entries.get(address)
    return Entry(*entry[:3]) if entry and entry.has_value else None
