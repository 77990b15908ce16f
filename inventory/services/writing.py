"""The one way to change an inventory: a draft, saved with its change set and its recompute."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from accounts.models import User
from inventory.models import Change, ChangeSet, Inventory, Source, Upload
from inventory.models.inventories import NAME_LENGTH
from inventory.services import bulk, values
from inventory.services.links import keep_linked
from inventory.services.locks import check_locks
from inventory.services.origins import packed_origins
from inventory.services.recompute import request_recompute
from inventory.services.refusals import Refusal
from inventory.sheets.entries import EARLIEST_YEAR, EXISTS, LATEST_YEAR, NAME, YES, Address, Entry
from inventory.sheets.kinds import KINDS, dependents_of
from inventory.sheets.numbers import Refused
from inventory.sheets.validation import clean_text

SETTINGS = ("name", "place", "edition", "gwp_set", "first_year", "last_year")
# With the one that has a page of its own.
ALL_SETTINGS = (*SETTINGS, "uncertainty")
_SETTINGS_OF_RESULTS = {"place", "edition", "first_year", "last_year"}
MOST_SOURCES_OF_A_KIND = 100_000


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
        """This inventory's sources among `ids`, deleted ones too; other ids are left out."""
        wanted = set(ids)
        for chunk in values.chunks(wanted - self._opened.keys()):
            sources = list(self.inventory.sources.filter(pk__in=chunk))
            for source, data in zip(sources, values.load(sources), strict=True):
                self._opened[source.pk] = SourceDraft(source, data.entries)
                self.sources.append(self._opened[source.pk])
        return {pk: self._opened[pk] for pk in wanted if pk in self._opened}

    def create(self, kind: str, name: str = "") -> SourceDraft:
        self._created[kind] += 1
        _check_count(kind, self._created[kind])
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


@contextmanager
def writing(
    inventory_id: int,
    user: User | None,
    summary: str,
    *,
    reason: str = "",
    upload: Upload | None = None,
    reverts: ChangeSet | None = None,
) -> Iterator[Draft]:
    """All of a draft is saved, or none. One that changes nothing leaves no change set."""
    with transaction.atomic():
        draft = Draft(values.lock(inventory_id), summary)
        yield draft
        keep_linked(draft)
        changed = [source for source in draft.sources if source.is_changed]
        if not changed and not draft.setting_changes():
            return
        inventory = draft.inventory
        _check_years(inventory)
        check_locks(inventory, changed)
        _check_names(inventory, changed)
        _check_counts(inventory, changed)
        inventory.revision += 1
        inventory.save()
        draft.change_set = ChangeSet.objects.create(
            inventory=inventory,
            revision=inventory.revision,
            user=user,
            author=user.email if user else "",
            summary=draft.summary[:400],
            reason=reason,
            upload=upload,
            reverts=reverts,
        )
        _save_sources(inventory, changed)
        _save_cells(draft.change_set, changed, draft.setting_changes())
        _outdate_results(draft, changed)


def name_fault(name: str, noun: str) -> str:
    try:
        return "" if clean_text(name, NAME_LENGTH) else f"Each {noun} needs a name."
    except Refused as refusal:
        return str(refusal)


def _check_years(inventory: Inventory) -> None:
    first, last = inventory.first_year, inventory.last_year
    if first is None and last is None:
        return
    if first is None or last is None:
        raise Refusal.of_field("last_year" if first else "first_year", "Give both reporting years.")
    if not EARLIEST_YEAR <= first <= last <= LATEST_YEAR:
        raise Refusal.of_field(
            "last_year",
            f"The reporting years would be {first} to {last}, but must be in order, "
            f"between {EARLIEST_YEAR} and {LATEST_YEAR}.",
        )


def _check_names(inventory: Inventory, changed: list[SourceDraft]) -> None:
    named = [d.source for d in changed if d.original.keys() & {NAME, EXISTS}]
    taken: set[tuple[str, str]] = set()
    moving = {source.pk for source in named}
    for chunk in values.chunks(named):
        others = inventory.live_sources.filter(name__in=[source.name for source in chunk])
        rows = others.values_list("pk", "kind", "name")
        taken.update((kind, name) for pk, kind, name in rows if pk not in moving)
    for source in (source for source in named if not source.deleted):
        noun = KINDS[source.kind].noun
        if fault := name_fault(source.name, noun):
            raise Refusal(fault)
        if (source.kind, source.name) in taken:
            raise Refusal(f'Another {noun} is called "{source.name}". Give each its own name.')
        taken.add((source.kind, source.name))
    for kind in {source.kind for source in named if KINDS[source.kind].single_name}:
        others = inventory.live_sources.filter(kind=kind).exclude(pk__in=moving - {None})
        if others.count() + sum(s.kind == kind and not s.deleted for s in named) > 1:
            raise Refusal(f"An inventory has one {KINDS[kind].noun}. Add rows to that instead.")
    if not inventory.years and (taken or inventory.live_sources.exclude(pk__in=moving).exists()):
        raise Refusal("An inventory with sources needs reporting years. Set them in its settings.")


def _check_counts(inventory: Inventory, changed: list[SourceDraft]) -> None:
    growth: Counter[str] = Counter()
    for draft in changed:
        growth[draft.source.kind] += (not draft.source.deleted) - draft.existed
    for kind, added in (+growth).items():
        _check_count(kind, inventory.live_sources.filter(kind=kind).count() + added)


def _check_count(kind: str, count: int) -> None:
    if count > MOST_SOURCES_OF_A_KIND:
        raise Refusal(
            f"An inventory can hold at most {MOST_SOURCES_OF_A_KIND:,} sources of one kind "
            f"({KINDS[kind].noun}). Delete some, or divide them between inventories."
        )


def _save_sources(inventory: Inventory, changed: list[SourceDraft]) -> None:
    for draft in changed:
        draft.source.revision, draft.source.stale = inventory.revision, True
    stored = [draft for draft in changed if draft.source.pk]
    renamed = [draft.source for draft in stored if draft.original.keys() & {NAME, EXISTS}]
    for chunk in values.chunks(renamed):
        # Out of the unique index first, so that sources can swap names.
        Source.objects.filter(pk__in=[source.pk for source in chunk]).update(deleted=True)
    Source.objects.bulk_update(renamed, ["name", "deleted"], batch_size=200)
    for ids in values.chunks(draft.source.pk for draft in stored):
        Source.objects.filter(pk__in=ids).update(revision=inventory.revision, stale=True)
    Source.objects.bulk_create([d.source for d in changed if not d.source.pk], batch_size=1000)


def _save_cells(
    change_set: ChangeSet,
    changed: list[SourceDraft],
    settings: list[tuple[Address, Entry | None, Entry | None]],
) -> None:
    removed, added = [], []
    log = [Change(change_set=change_set, cells=_logged(settings))] if settings else []
    for draft in changed:
        changes = draft.changes()
        log.append(Change(change_set=change_set, source=draft.source, cells=_logged(changes)))
        if draft.origin:
            log[-1].origins = packed_origins(draft.origin(address) for address, _, _ in changes)
        for address, before, after in changes:
            if address not in (NAME, EXISTS):
                if before is not None:
                    removed.append((draft.source.pk, address))
                if after is not None:
                    added.append((draft.source.pk, address, after))
    values.store(removed, added)
    bulk.insert_all(Change, log)


def _logged(changes: list[tuple[Address, Entry | None, Entry | None]]) -> list[list[Any]]:
    return [
        [key, year, before and before.as_json(), after and after.as_json()]
        for (key, year), before, after in changes
    ]


def _outdate_results(draft: Draft, changed: list[SourceDraft]) -> None:
    inventory = draft.inventory
    affected = inventory.live_sources
    if not _SETTINGS_OF_RESULTS.intersection(name for (name, _), *_ in draft.setting_changes()):
        affected = affected.filter(kind__in=dependents_of({d.source.kind for d in changed}))
    if affected.update(revision=inventory.revision, stale=True) or changed:
        request_recompute(inventory)
