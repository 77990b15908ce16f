"""What differs between two states of an inventory, and which emissions each difference reaches."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Protocol

from inventory.analysis.substance_totals import Emission
from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.services.editing.change_text import ChangeText, cell_change
from inventory.services.store.loader import EffectiveEntries
from inventory.services.submissions.snapshot import Defaults, changed_defaults
from inventory.sheets.declaration import Declaration, Setup
from inventory.sheets.entries import EXISTS, YES, Address, Entry, SourceData
from inventory.sheets.influence import Influence, influence_on, influence_on_emission
from inventory.sheets.quantities import SETUP

# A source, and what a cell of it held before and after. `True` marks a default.
_Cell = tuple[SourceData, Entry | None, Entry | None, bool]
# The first two can move a year that both sides report. The last two add or drop years.
_METHOD_SETTINGS, _YEAR_SETTINGS = ("place", "edition"), ("first_year", "last_year")


class Cause(ChangeText):
    # None for a setting of the inventory.
    source: int | None
    source_name: str
    # Whether a default has changed, and not a typed value.
    default: bool


class State(Protocol):
    @property
    def inventory(self) -> Inventory: ...

    @property
    def sources(self) -> Sequence[SourceData]: ...

    @property
    def defaults(self) -> dict[int, Defaults]: ...


class Causes:
    """The changes between two states, by declaration and cell: like sources are traced once."""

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
        entries = EffectiveEntries(state.inventory.context, source.kind, source.entries)
        self._declarations[entries.declaration] = None
        return replace(source, entries=entries.typed_and_filled())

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
                    if address[0].startswith(SETUP):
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
            for name in (*_METHOD_SETTINGS, *_YEAR_SETTINGS)
            if (old := getattr(self.before.inventory, name))
            != (new := getattr(self.after.inventory, name))
        ]

    def behind(self, at: Emission) -> Iterator[Cause]:
        """The changes that the equations carry to this emission; another input may mask one."""
        in_both = at.year in self.before.inventory.years and at.year in self.after.inventory.years
        for name, old, new in self._settings:
            if name in (_METHOD_SETTINGS if in_both else _YEAR_SETTINGS):
                change = cell_change(None, (name, None), old, new)
                yield {"source": None, "source_name": "", "default": False, **change}
        seen: set[tuple[int | None, Address]] = set()
        for declaration, influence in self._influences(at):
            for address, cells in self._changes.get(declaration, {}).items():
                if address == EXISTS or influence.reaches(*address, at.year):
                    for source, was, now, default in cells:
                        if (source.id, address) not in seen:
                            seen.add((source.id, address))
                            change = cell_change(declaration, address, was, now)
                            yield {
                                "source": source.id,
                                "source_name": source.name,
                                "default": default,
                                **change,
                            }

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
    """Return an entry without its reference and note, which move no result."""
    entry = source.entries.get(address)
    return Entry(*entry[:3]) if entry and entry.has_value else None
