"""Finds what was changed after an import's preview, among the things that the import touches."""

from collections.abc import Collection, Iterator
from itertools import islice
from typing import NamedTuple

from inventory.models import Change, Inventory, Source, Upload
from inventory.services.editing.change_text import cell_change
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.undo import cells_of
from inventory.services.store.loader import EffectiveEntries
from inventory.sheets.entries import EXISTS, NAME, Address, Entry
from inventory.text import _, compose, ngettext

MOST_DESCRIBED = 10


class _Edit(NamedTuple):
    """What a cell held at the preview and holds now, and who last changed it."""

    before: Entry | None
    after: Entry | None
    author: str


def previewed_revision(upload: Upload) -> int | None:
    """Return the revision that an upload's preview was made for, or None if it has none."""
    if upload.status != Upload.Status.READY:
        return None
    if "revision" in upload.preview:
        return int(upload.preview["revision"])
    # Release 0.1.0 stored none, but its preview cannot be older than the upload.
    latest = upload.inventory.change_sets.filter(at__lte=upload.created).first()
    return latest.revision if latest else 0


def changed_since(draft: Draft, revision: int, previewed: Collection[str]) -> list[str]:
    """Describe the changes after `revision` that the import in `draft` would undo or depends on.

    `previewed` has the names of the sources that the preview listed.
    """
    if draft.inventory.revision <= revision:
        return []
    found = _collisions(draft, revision, previewed)
    described = list(islice(found, MOST_DESCRIBED))
    if more := sum(1 for _each in found):
        described.append(
            ngettext("There is {count:,} more change.", "There are {count:,} more changes.", more)
        )
    return described


def _collisions(draft: Draft, revision: int, previewed: Collection[str]) -> Iterator[str]:
    imported = {each.source.pk: each for each in draft.sources}
    kinds = {each.source.kind for each in draft.sources}
    names = {*previewed, *(each.source.name for each in draft.sources)}
    for source, edits in _edits_since(draft.inventory, revision, kinds).items():
        if EXISTS in edits or NAME in edits:
            former = edits[NAME].before if NAME in edits else None
            if source.name in names or (former and former.text in names):
                yield from _identity_change(source, edits)
        if source.pk in imported and EXISTS not in edits:
            yield from _cell_changes(draft.inventory, imported[source.pk], edits)


def _edits_since(
    inventory: Inventory, revision: int, kinds: Collection[str]
) -> dict[Source, dict[Address, _Edit]]:
    """Return the net changes of each source: a value that was typed and undone is none."""
    changes = Change.objects.filter(
        change_set__inventory=inventory, change_set__revision__gt=revision, source__kind__in=kinds
    )
    logged = changes.select_related("source", "change_set").order_by("change_set__revision", "id")
    by_source: dict[Source, dict[Address, _Edit]] = {}
    for change in logged.iterator(200):
        assert change.source is not None
        edits = by_source.setdefault(change.source, {})
        for address, before, after in cells_of(change):
            first = edits.pop(address).before if address in edits else before
            if first != after:
                edits[address] = _Edit(first, after, change.change_set.author or _("Someone else"))
    return by_source


def _identity_change(source: Source, edits: dict[Address, _Edit]) -> Iterator[str]:
    if EXISTS in edits and source.deleted:
        yield _('{who} has deleted "{source}".', who=edits[EXISTS].author, source=source.name)
    elif EXISTS in edits:
        yield _('{who} has added "{source}".', who=edits[EXISTS].author, source=source.name)
    elif (former := edits[NAME].before) and not source.deleted:
        yield _(
            '{who} has renamed "{former}" to "{source}".',
            who=edits[NAME].author,
            former=former.text,
            source=source.name,
        )


def _cell_changes(
    inventory: Inventory, imported: SourceDraft, edits: dict[Address, _Edit]
) -> Iterator[str]:
    overwritten = {address for address, _before, _after in imported.changes()}
    source = imported.source
    declaration = EffectiveEntries(inventory.context, source.kind, imported.entries).declaration
    for address, edit in edits.items():
        # A setup value decides which quantities the source has, and so where the file's go.
        if address not in overwritten and not address[0].startswith("setup."):
            continue
        change = cell_change(declaration, address, edit.after, imported.get(address))
        cell = change["label"]
        if change["year"]:
            cell = compose("{label}, {year}", label=cell, year=change["year"])
        if address in overwritten and change["before"] != change["after"]:
            yield _(
                '{who} has changed "{cell}" of "{source}" to {typed}. The import would replace '
                "that with {imported}.",
                who=edit.author,
                cell=cell,
                source=source.name,
                typed=change["before"] or _("an empty cell"),
                imported=change["after"] or _("an empty cell"),
            )
        elif address in overwritten:
            yield _(
                '{who} has changed "{cell}" of "{source}". The import would replace its note or '
                "reference.",
                who=edit.author,
                cell=cell,
                source=source.name,
            )
        else:
            yield _(
                '{who} has changed "{cell}" of "{source}".',
                who=edit.author,
                cell=cell,
                source=source.name,
            )
