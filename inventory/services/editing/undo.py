"""Reads the change log, and undoes a change set as a new one."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from accounts.models import User
from inventory.kinds.registry import KINDS
from inventory.models import Change, ChangeSet, Inventory
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.writing import writing
from inventory.services.editing.year_locks import Locked, check_locks
from inventory.services.store import values
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import EXISTS, NAME, YES, Address, Entry
from inventory.sheets.parse_entry import entry_text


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


def conflict(draft: Draft, source: SourceDraft, address: Address, authors: bool) -> dict[str, Any]:
    """Tells a user what someone else has put in a cell."""
    setup = Setup.of(draft.inventory.context, source.entries)
    quantity = KINDS[source.source.kind].declaration(setup).quantities.get(address[0])
    current = source.get(address)
    shown = entry_text(quantity, current)
    by = last_author(source.source.pk, address) if authors else ""
    what = f'"{quantity.label if quantity else address[0]}"'
    what += f" for {address[1]}" if address[1] else ""
    if address == EXISTS:
        did = f'{"restored" if current else "deleted"} "{source.source.name}"'
    else:
        did = f"changed {what} to {shown}" if shown else f"cleared {what}"
    return {
        "message": f"{by or 'Someone else'} has {did}.",
        "source": source.source.pk,
        "source_name": source.source.name,
        "quantity": address[0],
        "year": address[1],
        "current": None if current is None else current.as_json(),
        "shown": shown,
        "by": by,
    }


# Finding an author reads the log, so a conflict of thousands of cells names only the first.
AUTHORS_NAMED = 20


def revert(
    change_set: ChangeSet, user: User | None, *, overwrite: bool = False, reason: str = ""
) -> Draft:
    """Refuses where a later change touched the same cells, unless told to overwrite those."""
    if change_set.reverts and change_set.summary.startswith("Undid: "):
        summary = f"Redid: {change_set.summary.removeprefix('Undid: ')}"
    else:
        summary = f"Undid: {change_set.summary.removeprefix('Redid: ')}"
    with writing(
        change_set.inventory_id, user, summary, reason=reason, reverts=change_set
    ) as draft:
        conflicts = _undo(draft, change_set)
        if conflicts and not overwrite:
            raise Conflict(f"This cannot simply be undone. {conflicts[0]['message']}", conflicts)
    return draft


class Rehearsal(NamedTuple):
    """What reverting would meet."""

    conflicts: list[dict[str, Any]]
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
    """Each comes back as it last was, also one that went because its import was undone."""
    wanted = set(ids)
    with writing(inventory_id, user, f"Restored {len(wanted):,} sources") as draft:
        sources = draft.open(wanted)
        if len(sources) < len(wanted) or any(source.existed for source in sources.values()):
            raise Refusal("Not all of these are deleted sources of this inventory.")
        for chunk in values.chunks(sources):
            for change in Change.objects.filter(source_id__in=chunk).order_by("-id").iterator(200):
                source, cells = sources[change.source_id or 0], list(cells_of(change))
                if source.source.deleted and CellChange(EXISTS, YES, None) in cells:
                    for address, before, _ in cells:
                        source.set(address, before)
        for source in sources.values():
            source.set(EXISTS, YES)
            if len(sources) == 1:
                draft.summary = f"Restored {source.source.name}"
    return draft


def _undo(draft: Draft, change_set: ChangeSet) -> list[dict[str, Any]]:
    changes = list(change_set.changes.order_by("id"))
    sources = draft.open(change.source_id for change in changes if change.source_id)
    conflicts: list[dict[str, Any]] = []
    for change in changes:
        if change.source_id is None:
            conflicts += _revert_settings(draft, change)
        else:
            _revert_source(draft, sources[change.source_id], change, conflicts)
    return conflicts


def _revert_settings(draft: Draft, change: Change) -> Iterator[dict[str, Any]]:
    for (name, _), before, after in cells_of(change):
        if draft.setting(name) not in (before, after):
            label = name.replace("_", " ")
            yield {"message": f"The inventory's {label} has changed since.", "quantity": name}
        draft.set_setting(name, before)


def _revert_source(
    draft: Draft, source: SourceDraft, change: Change, conflicts: list[dict[str, Any]]
) -> None:
    cells = list(cells_of(change))
    touched = {cell.address for cell in cells}
    later = [a for a, before, after in cells if source.get(a) not in (before, after)]
    if CellChange(NAME, None, source.get(NAME)) in cells:
        # Undoing its creation would also take away whatever was typed into it since.
        later += [address for address in source.entries if address not in touched]
    for address in later:
        conflicts.append(conflict(draft, source, address, len(conflicts) < AUTHORS_NAMED))
    for address, before, _ in cells:
        source.set(address, before)
