"""Keeps the sources that rely on each other in step, whichever way they are changed."""

from inventory.kinds.registry import KINDS, receivers_from
from inventory.services.editing.draft import Draft
from inventory.services.results.link_checks import link_values
from inventory.sheets.declaration import Kind, Link
from inventory.sheets.entries import EXISTS, NAME, OWN_NAME, YES, Entry


def keep_linked(draft: Draft) -> None:
    for kind in KINDS.values():
        if kind.only_name:
            _keep_the_only(draft, kind)
        for link in kind.links:
            _follow_names(draft, kind, link)


def _keep_the_only(draft: Draft, kind: Kind) -> None:
    """Add the kind's only source with the first that needs it, and keep it while one does."""
    users = receivers_from(kind)
    own = [each for each in draft.sources if each.source.kind == kind.key]
    for each in own:
        if not each.source.deleted:
            # Names are unique, so this also refuses a second one.
            each.set(NAME, Entry(text=kind.only_name))
    moved = [each for each in draft.sources if EXISTS in each.original]
    if not any(each.source.kind in (kind.key, *users) for each in moved):
        return
    gone = {each.source.pk for each in moved if each.source.deleted}
    staying = {each.source.kind for each in draft.sources if not each.source.deleted}
    stored = draft.inventory.live_sources

    def has_any(kinds: list[str]) -> bool:
        ids = stored.filter(kind__in=kinds).values_list("pk", flat=True)[: len(gone) + 1]
        return not staying.isdisjoint(kinds) or not gone.issuperset(ids)

    if has_any(users) and not has_any([kind.key]):
        (own[0] if own else draft.create(kind.key, kind.only_name)).set(EXISTS, YES)


def _follow_names(draft: Draft, kind: Kind, link: Link) -> None:
    """Rename the links to renamed sources. A link is a name, so that it holds in an export."""
    address = link.quantity, None
    renamed = {}
    for target in (each for each in draft.sources if each.source.kind == link.kind):
        name = target.source.name
        target.set(OWN_NAME, Entry(text=name) if link.accepted(target.entries) else None)
        if (old := target.original.get(NAME)) and old.text != name:
            renamed[old.text] = name
    if not renamed:
        return
    naming = link_values(draft.inventory, kind, link).filter(text__in=renamed)
    for each in draft.open(naming.values_list("source_id", flat=True)).values():
        if address not in each.original:
            entry = each.entries[address]
            each.set(address, entry._replace(text=renamed[entry.text]))
