"""Changes to an inventory, held in memory until they are saved."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypedDict, cast

from inventory.kinds.registry import KINDS
from inventory.models import ChangeSet, Inventory, Source
from inventory.services.common.refusals import Refusal
from inventory.services.store import values
from inventory.sheets.entries import EXISTS, NAME, YES, Address, Entry
from inventory.text import _

SETTINGS = ("name", "place", "edition", "gwp_set", "first_year", "last_year")
# With the one that has a page of its own.
ALL_SETTINGS = (*SETTINGS, "uncertainty")
MOST_SOURCES_OF_A_KIND = 100_000


class Settings(TypedDict, total=False):
    """Some or all of an inventory's settings."""

    name: str
    place: str
    edition: int
    gwp_set: str
    first_year: int | None
    last_year: int | None
    uncertainty: str


def settings_of(inventory: Inventory) -> Settings:
    return cast(Settings, {name: getattr(inventory, name) for name in ALL_SETTINGS})


@dataclass(eq=False)
class SourceDraft:
    source: Source
    entries: dict[Address, Entry] = field(default_factory=dict)
    # What each touched address held when the draft was opened.
    original: dict[Address, Entry | None] = field(default_factory=dict)
    # The cell of the imported file that an entry comes from.
    origin: Callable[[Address], str | None] | None = None

    @property
    def existed(self) -> bool:
        """Whether it was in the inventory when the draft was opened."""
        return self.original.get(EXISTS, self.get(EXISTS)) is not None

    def get(self, address: Address) -> Entry | None:
        if address == NAME:
            return Entry(text=self.source.name) if self.source.name else None
        if address == EXISTS:
            return None if self.source.deleted else YES
        return self.entries.get(address)

    def set(self, address: Address, entry: Entry | None) -> None:
        self.original.setdefault(address, self.get(address))
        if address == NAME:
            # A source that never was keeps its name, for the history to show.
            self.source.name = entry.text if entry else self.source.name
        elif address == EXISTS:
            self.source.deleted = entry is None
        elif entry is None:
            self.entries.pop(address, None)
        else:
            self.entries[address] = entry

    def settle(self, years: range) -> None:
        """Lets its kind bring the other entries into line with those that were set."""
        touched = self.original.keys() - {NAME, EXISTS}
        before = {**self.entries, **{address: self.original[address] for address in touched}}
        kept = {address: entry for address, entry in before.items() if entry is not None}
        settled = KINDS[self.source.kind].settle(kept, self.entries, years)
        for address, entry in settled.items():
            self.set(address, entry)

    @property
    def is_changed(self) -> bool:
        return any(before != self.get(address) for address, before in self.original.items())

    def changes(self) -> list[tuple[Address, Entry | None, Entry | None]]:
        cells = ((address, before, self.get(address)) for address, before in self.original.items())
        return [cell for cell in cells if cell[1] != cell[2]]


class Draft:
    """Changes to a locked inventory, held in memory until `writing` saves them."""

    def __init__(self, inventory: Inventory, summary: str) -> None:
        self.inventory = inventory
        self.summary = summary
        self.change_set: ChangeSet | None = None
        self.sources: list[SourceDraft] = []
        self._opened: dict[int, SourceDraft] = {}
        self._created: Counter[str] = Counter()
        self._settings = {name: self.setting(name) for name in ALL_SETTINGS}

    def open(self, ids: Iterable[int]) -> dict[int, SourceDraft]:
        """Open this inventory's sources among `ids`, deleted ones too. Other ids are left out."""
        wanted = set(ids)
        for chunk in values.chunks(wanted - self._opened.keys()):
            sources = list(self.inventory.sources.filter(pk__in=chunk))
            for source, data in zip(sources, values.load(sources), strict=True):
                self._opened[source.pk] = SourceDraft(source, data.entries)
                self.sources.append(self._opened[source.pk])
        return {pk: self._opened[pk] for pk in wanted if pk in self._opened}

    def create(self, kind: str, name: str = "") -> SourceDraft:
        self._created[kind] += 1
        check_source_count(kind, self._created[kind])
        draft = SourceDraft(Source(inventory=self.inventory, kind=kind, deleted=True))
        draft.set(EXISTS, YES)
        draft.set(NAME, Entry(text=name))
        self.sources.append(draft)
        return draft

    def setting(self, name: str) -> Entry | None:
        value = getattr(self.inventory, name)
        if value is None:
            return None
        return Entry(text=value) if isinstance(value, str) else Entry(value)

    def set_setting(self, name: str, entry: Entry | None) -> None:
        value = entry and (entry.text if entry.number is None else int(entry.number))
        setattr(self.inventory, name, value)

    def cover(self, years: range) -> None:
        """Widen the reporting years to hold these."""
        ends = [*self.inventory.years[:1], *self.inventory.years[-1:], *years[:1], *years[-1:]]
        if ends:
            self.inventory.first_year, self.inventory.last_year = min(ends), max(ends)

    def setting_changes(self) -> list[tuple[Address, Entry | None, Entry | None]]:
        return [
            ((name, None), before, self.setting(name))
            for name, before in self._settings.items()
            if before != self.setting(name)
        ]


def check_source_count(kind: str, count: int) -> None:
    if count > MOST_SOURCES_OF_A_KIND:
        raise Refusal(
            _(
                "An inventory can hold at most {most:,} sources of one kind ({noun}). "
                "Delete some, or divide them between inventories.",
                most=MOST_SOURCES_OF_A_KIND,
                noun=KINDS[kind].noun,
            )
        )
