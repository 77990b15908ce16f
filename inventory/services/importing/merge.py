"""How the sources of a file join those that an inventory has."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import Draft
from inventory.services.store import values
from inventory.sheets.declaration import Context, Setup
from inventory.sheets.entries import UNCERTAINTY, Address, Entries, Entry, SourceData
from inventory.sheets.findings import Finding
from inventory.sheets.merge_entries import updated
from inventory.text import _, compose, join, ngettext
from inventory.workbooks.reading import Reading


@dataclass
class Plan:
    """What applying a file would do, by the names of its sources."""

    new: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def plan_of(inventory: Inventory, reading: Reading) -> Plan:
    plan = Plan()
    _take_single_names(inventory, reading)
    context = _context_after(inventory, reading)
    kinds = {source.kind for source in reading.sources}
    stored = values.load(inventory.live_sources.filter(kind__in=kinds))
    existing = {(source.kind, source.name): source.entries for source in stored}
    restated: list[str] = []
    for source in reading.sources:
        old = existing.pop((source.kind, source.name), None)
        if reading.join:
            plan.findings += reading.join(old or {}, source, context)[1]
        if old is None and reading.changes_only:
            raise Refusal(
                _(
                    'This sheet updates "{source}", which is not in this inventory. Import it '
                    'where it was downloaded, or type the source\'s present name beside "Source".',
                    source=source.name,
                )
            )
        if old is None:
            plan.new.append(source.name)
            continue
        merged, record = _merged(old, source, reading, context), KINDS[source.kind].record
        differing = [at for at in {*old, *merged} if old.get(at) != merged.get(at)]
        is_changed = any(key != record for key, _year in differing)
        (plan.changed if is_changed else plan.unchanged).append(source.name)
        if any(key == record and (y or 0) < reading.context.years.start for key, y in old):
            known = KINDS[source.kind].declaration(Setup.of(context, merged)).quantities
            standing = (known[key] for key, year in differing if year is None and key in known)
            if labels := sorted(each.label for each in standing if each.format != "text"):
                restated.append(
                    compose("{source} ({labels})", source=source.name, labels=join(", ", labels))
                )
    if reading.lists_all:
        plan.missing = [name for kind, name in existing if not KINDS[kind].only_name]
    plan.findings += _knock_on(restated, plan.missing)
    if reading.whole_sources and plan.new and existing:
        names = join(", ", (f'"{name}"' for _kind, name in list(existing)[:5]))
        message = _(
            '"{source}" is added beside {others}, and their emissions add up. If it is a '
            "newer version of one of them, import it under that name, which replaces it.",
            source=plan.new[0],
            others=names,
        )
        plan.findings.append(Finding("warning", message, code="added-beside"))
    return plan


def _take_single_names(inventory: Inventory, reading: Reading) -> None:
    """Give a file's source the name of the inventory's own, where there can be only one."""
    single = {source.kind for source in reading.sources if KINDS[source.kind].single_name}
    names = dict(inventory.live_sources.filter(kind__in=single).values_list("kind", "name"))
    for source in reading.sources:
        name = names.get(source.kind, source.name)
        if (source.kind, source.name) in reading.unseen:
            reading.unseen[source.kind, name] = reading.unseen[source.kind, source.name]
        source.name = name


def _knock_on(restated: list[str], missing: list[str]) -> Iterator[Finding]:
    if restated:
        message = _(
            "The file changes data that hold for all years, so the earlier years are "
            "recalculated too: {sources}.",
            sources=_some(restated),
        )
        yield Finding("warning", message, code="standing-data-changed")
    if missing:
        message = _(
            "Not in this file, or left out: {sources}. They stay in the inventory with "
            "their last record. Delete any that no longer belong, or stop reporting them.",
            sources=_some(missing),
        )
        yield Finding("warning", message, code="missing-from-file")


def _some(names: list[str], most: int = 5) -> str:
    listed = join("; ", names[:most])
    if len(names) <= most:
        return listed
    return ngettext(
        "{names}; and {count:,} more",
        "{names}; and {count:,} more",
        len(names) - most,
        names=listed,
    )


def merge(draft: Draft, reading: Reading) -> None:
    inventory = draft.inventory
    _take_single_names(inventory, reading)
    context = _context_after(inventory, reading)
    inventory.edition, inventory.place = context.edition, context.place
    draft.cover(reading.context.years)
    names = inventory.live_sources.values_list("kind", "name", "pk")
    ids = {(kind, name): pk for kind, name, pk in names}
    opened = draft.open(ids[key] for s in reading.sources if (key := (s.kind, s.name)) in ids)
    for source in reading.sources:
        pk = ids.get((source.kind, source.name))
        target = opened[pk] if pk else draft.create(source.kind, source.name)
        target.origin = source.origin
        if reading.joined_origins:
            target.origin = reading.joined_origins(target.entries, source).get
        entries = _merged(target.entries, source, reading, context)
        for address in [*entries, *(target.entries.keys() - entries.keys())]:
            target.set(address, entries.get(address))
        if reading.changes_only:
            target.settle(inventory.years)


def _context_after(inventory: Inventory, reading: Reading) -> Context:
    """Return the context after the import. An empty inventory takes the file's edition."""
    if reading.join or inventory.live_sources.exists():
        return inventory.context
    file = reading.context
    return Context(inventory.years, file.edition, inventory.place or file.place)


def _merged(
    old: Entries, source: SourceData, reading: Reading, context: Context
) -> dict[Address, Entry]:
    if reading.join:
        return reading.join(old, source, context)[0]
    if reading.whole_sources:
        # A workbook has no cells for stated uncertainties, so it cannot have cleared one.
        stated = {at: entry for at, entry in old.items() if at[0].startswith(UNCERTAINTY)}
        return stated | _with_own_defaults(source, reading.context, context)
    kind, new = KINDS[source.kind], source.entries
    if (unseen := reading.unseen.get((source.kind, source.name))) is not None:
        seen = {at: entry for at, entry in new.items() if at not in unseen}
        new = seen if old else _with_own_defaults(source, reading.context, context)
    declaration = kind.declaration(Setup.of(context, {**old, **new}))
    return updated(old, new, declaration, kind.record)


def _with_own_defaults(
    source: SourceData, file: Context, inventory: Context
) -> dict[Address, Entry]:
    """Add the edition and place of its file to a source, so that its defaults do not move."""
    entries = dict(source.entries)
    known = KINDS[source.kind].declaration(Setup.of(file, entries)).quantities
    for key, of_file, of_inventory in (
        ("setup.edition", str(file.edition), str(inventory.edition)),
        ("setup.place", file.place, inventory.place),
    ):
        if key in known:
            own = entries.pop((key, None), Entry(text=of_file))
            if own.text and own != Entry(text=of_inventory):
                entries[key, None] = own
    return entries
