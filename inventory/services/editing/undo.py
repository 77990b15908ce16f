"""Reads the change log, and undoes a change set as a new one."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from accounts.models import User
from inventory.models import Change, ChangeSet, Inventory
from inventory.services.common.refusals import Conflict, Refusal, RefusedItem
from inventory.services.editing.change_text import SETTING_LABELS
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.writing import writing
from inventory.services.editing.year_locks import Locked, check_locks
from inventory.services.store import values
from inventory.services.store.loader import EffectiveEntries
from inventory.sheets.entries import EXISTS, NAME, YES, Address, Entry
from inventory.sheets.parse_entry import entry_text
from inventory.text import _, ngettext, sentences


class CellChange(NamedTuple):
    address: Address
    before: Entry | None
    after: Entry | None


def cells_of(change: Change) -> Iterator[CellChange]:
    for quantity, year, *entries in change.cells:
        before, after = (None if entry is None else Entry(**entry) for entry in entries)
        yield CellChange((quantity, year), before, after)


def last_author(source_id: int, address: Address) -> str:
    """Who last changed a cell."""
    changes = Change.objects.filter(source_id=source_id).select_related("change_set")
    for change in changes.order_by("-id").iterator(50):
        if any(cell.address == address for cell in cells_of(change)):
            return change.change_set.author
    return ""


def conflict(draft: Draft, source: SourceDraft, address: Address, authors: bool) -> RefusedItem:
    """Say what someone else has put in a cell. With `authors`, find out who it was."""
    entries = EffectiveEntries(draft.inventory.context, source.source.kind, source.entries)
    quantity = entries.declaration.quantities.get(address[0])
    current = source.get(address)
    shown = entry_text(quantity, current)
    by = last_author(source.source.pk, address) if authors else ""
    who, name = by or _("Someone else"), source.source.name
    if address != EXISTS:
        message = _cell_conflict(who, quantity.label if quantity else address[0], address[1], shown)
    elif current:
        message = _('{who} has restored "{source}".', who=who, source=name)
    else:
        message = _('{who} has deleted "{source}".', who=who, source=name)
    return {
        "message": message,
        "source": source.source.pk,
        "source_name": source.source.name,
        "quantity": address[0],
        "year": address[1],
        "current": None if current is None else current.as_json(),
        "shown": shown,
        "by": by,
    }


def _cell_conflict(who: str, label: str, year: int | None, value: str) -> str:
    if year and value:
        return _(
            '{who} has changed "{label}" for {year} to {value}.',
            who=who,
            label=label,
            year=year,
            value=value,
        )
    if value:
        return _('{who} has changed "{label}" to {value}.', who=who, label=label, value=value)
    if year:
        return _('{who} has cleared "{label}" for {year}.', who=who, label=label, year=year)
    return _('{who} has cleared "{label}".', who=who, label=label)


# Finding an author reads the log, so a conflict of thousands of cells names only the first.
AUTHORS_NAMED = 20


def revert(
    change_set: ChangeSet, user: User | None, *, overwrite: bool = False, reason: str = ""
) -> Draft:
    """Undo a change set. Refuse where a later one touched its cells, unless told to overwrite."""
    summary = _summary_of_reverting(change_set)
    with writing(
        change_set.inventory_id, user, summary, reason=reason, reverts=change_set
    ) as draft:
        conflicts = _undo(draft, change_set)
        if conflicts and not overwrite:
            message = sentences(_("This cannot simply be undone."), conflicts[0]["message"])
            raise Conflict(message, conflicts)
    return draft


def _summary_of_reverting(change_set: ChangeSet) -> str:
    """Name the change that began a chain of undoing and redoing, and which of the two this is."""
    original, is_redo = change_set, False
    while original.reverts:
        original, is_redo = original.reverts, not is_redo
    if is_redo:
        return _("Redid: {summary}", summary=original.summary)
    return _("Undid: {summary}", summary=original.summary)


class Rehearsal(NamedTuple):
    """What reverting would meet."""

    conflicts: list[RefusedItem]
    # Why an approved year forbids it, if one does.
    locked: str
    changes_anything: bool


def rehearse_revert(change_set: ChangeSet) -> Rehearsal:
    draft = Draft(Inventory.objects.get(pk=change_set.inventory_id), "")
    conflicts = _undo(draft, change_set)
    changed = [source for source in draft.sources if source.changes()]
    try:
        check_locks(draft.inventory, changed)
    except Locked as locked:
        return Rehearsal(conflicts, str(locked), True)
    return Rehearsal(conflicts, "", bool(changed or draft.setting_changes()))


def restore_sources(inventory_id: int, user: User | None, ids: Iterable[int]) -> Draft:
    """Bring deleted sources back as they last were, also those of an import that was undone."""
    wanted = set(ids)
    summary = ngettext("Restored {count:,} source", "Restored {count:,} sources", len(wanted))
    with writing(inventory_id, user, summary) as draft:
        sources = draft.open(wanted)
        if len(sources) < len(wanted) or any(source.existed for source in sources.values()):
            raise Refusal(_("Not all of these are deleted sources of this inventory."))
        for chunk in values.chunks(sources):
            for change in Change.objects.filter(source_id__in=chunk).order_by("-id").iterator(200):
                source, cells = sources[change.source_id or 0], list(cells_of(change))
                if source.source.deleted and CellChange(EXISTS, YES, None) in cells:
                    for cell in cells:
                        source.set(cell.address, cell.before)
        for source in sources.values():
            source.set(EXISTS, YES)
            if len(sources) == 1:
                draft.summary = _("Restored {source}", source=source.source.name)
    return draft


def _undo(draft: Draft, change_set: ChangeSet) -> list[RefusedItem]:
    changes = list(change_set.changes.order_by("id"))
    sources = draft.open(change.source_id for change in changes if change.source_id)
    conflicts: list[RefusedItem] = []
    for change in changes:
        if change.source_id is None:
            conflicts += _revert_settings(draft, change)
        else:
            _revert_source(draft, sources[change.source_id], change, conflicts)
    return conflicts


def _revert_settings(draft: Draft, change: Change) -> Iterator[RefusedItem]:
    for (name, _year), before, after in cells_of(change):
        if draft.setting(name) not in (before, after):
            message = _('The setting "{label}" has changed since.', label=SETTING_LABELS[name])
            yield {"message": message, "quantity": name}
        draft.set_setting(name, before)


def _revert_source(
    draft: Draft, source: SourceDraft, change: Change, conflicts: list[RefusedItem]
) -> None:
    cells = list(cells_of(change))
    touched = {cell.address for cell in cells}
    later = [a for a, before, after in cells if source.get(a) not in (before, after)]
    if CellChange(NAME, None, source.get(NAME)) in cells:
        # Undoing its creation would also take away whatever was typed into it since.
        later += [address for address in source.entries if address not in touched]
    for address in later:
        conflicts.append(conflict(draft, source, address, len(conflicts) < AUTHORS_NAMED))
    for cell in cells:
        source.set(cell.address, cell.before)
