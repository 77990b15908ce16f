"""The one way to change an inventory: a draft, saved with its change set and its recompute."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction

from accounts.models import User
from inventory.kinds.registry import KINDS, dependents_of
from inventory.models import Change, ChangeSet, Inventory, Source, Upload
from inventory.models.inventories import NAME_LENGTH
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import Draft, SourceDraft, check_source_count
from inventory.services.editing.source_links import keep_linked
from inventory.services.editing.year_locks import check_locks
from inventory.services.results.recompute import request_recompute
from inventory.services.store import bulk_insert, values
from inventory.services.store.cell_origins import packed_origins
from inventory.sheets.entries import EARLIEST_YEAR, EXISTS, LATEST_YEAR, NAME, Address, Entry
from inventory.sheets.parse_entry import clean_text
from inventory.sheets.parse_number import Refused
from inventory.text import _

_SETTINGS_OF_RESULTS = {"place", "edition", "first_year", "last_year"}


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
    """Yield a draft, and then save all of it or none. If nothing changed, nothing is logged."""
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
            summary=draft.summary,
            reason=reason,
            upload=upload,
            reverts=reverts,
        )
        _save_sources(inventory, changed)
        _save_cells(draft.change_set, changed, draft.setting_changes())
        _outdate_results(draft, changed)


def source_name_fault(name: str, kind: str) -> str:
    """Say what is wrong with the name of a source of this kind, or return an empty text."""
    if not name.strip():
        return _("Each {noun} needs a name.", noun=KINDS[kind].noun)
    return name_fault(name)


def name_fault(name: str, if_empty: str = "") -> str:
    """Say what is wrong with a name, or return an empty text."""
    try:
        return "" if clean_text(name, NAME_LENGTH) else if_empty
    except Refused as refusal:
        return str(refusal)


def _check_years(inventory: Inventory) -> None:
    first, last = inventory.first_year, inventory.last_year
    if first is None and last is None:
        return
    if first is None or last is None:
        raise Refusal.of_field(
            "last_year" if first else "first_year", _("Give both reporting years.")
        )
    if not EARLIEST_YEAR <= first <= last <= LATEST_YEAR:
        raise Refusal.of_field(
            "last_year",
            _(
                "The reporting years would be {first} to {last}, but must be in order, "
                "between {earliest} and {latest}.",
                first=first,
                last=last,
                earliest=EARLIEST_YEAR,
                latest=LATEST_YEAR,
            ),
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
        if fault := source_name_fault(source.name, source.kind):
            raise Refusal(fault)
        if (source.kind, source.name) in taken:
            raise Refusal(
                _(
                    'Another {noun} is called "{name}". Give each its own name.',
                    noun=KINDS[source.kind].noun,
                    name=source.name,
                )
            )
        taken.add((source.kind, source.name))
    for kind in {source.kind for source in named if KINDS[source.kind].single_name}:
        others = inventory.live_sources.filter(kind=kind).exclude(pk__in=moving - {None})
        if others.count() + sum(s.kind == kind and not s.deleted for s in named) > 1:
            raise Refusal(
                _("An inventory has one {noun}. Add rows to that instead.", noun=KINDS[kind].noun)
            )
    if not inventory.years and (taken or inventory.live_sources.exclude(pk__in=moving).exists()):
        raise Refusal(
            _("An inventory with sources needs reporting years. Set them in its settings.")
        )


def _check_counts(inventory: Inventory, changed: list[SourceDraft]) -> None:
    growth: Counter[str] = Counter()
    for draft in changed:
        growth[draft.source.kind] += (not draft.source.deleted) - draft.existed
    for kind, added in (+growth).items():
        check_source_count(kind, inventory.live_sources.filter(kind=kind).count() + added)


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
    bulk_insert.insert_all(Change, log)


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
