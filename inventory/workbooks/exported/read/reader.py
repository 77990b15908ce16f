"""Reads a workbook that we exported, with whatever has been changed in it since."""

from dataclasses import replace

from inventory.analysis.results import add_channels, batches, calculation_of, published_by
from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.findings import Finding, year_spans
from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.exported.manifest import SIGNATURE, Manifest, decode
from inventory.workbooks.exported.read.changes import Changes
from inventory.workbooks.exported.read.first_release import (
    UNCHANGED_KINDS,
    first_release_calculation,
)
from inventory.workbooks.exported.read.left_out import left_out
from inventory.workbooks.exported.read.locating import Locator
from inventory.workbooks.exported.read.reconciling import CORRECTED, Reconciliation
from inventory.workbooks.files import Needed, Sheet, Workbook, text_of
from inventory.workbooks.reading import Reading, ReadOptions, UnusableFile


def recognises(workbook: Workbook) -> bool:
    if _manifest_sheet(workbook):
        return True
    # Taken for the workbook that it resembles, an export without its manifest would be misread.
    return workbook.format != "csv" and any(
        isinstance(value, str) and value.startswith(f"{SIGNATURE}: sheet")
        for sheet in workbook.sheets[:3]
        for _, _, value in sheet.cells(last=100)
    )


def _manifest_sheet(workbook: Workbook) -> Sheet | None:
    likely = (s for s in workbook.sheets if s.hidden or s.name.startswith("Wasteledger"))
    return next((sheet for sheet in likely if sheet["A1"] == SIGNATURE), None)


def manifest_of(workbook: Workbook) -> Manifest | None:
    if (sheet := _manifest_sheet(workbook)) is None:
        return None
    return decode(sheet["B1"], [text_of(values[0]) for _, values in sheet.rows(2)])


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    manifest = manifest_of(workbook)
    if manifest is None:
        raise UnusableFile(
            _(
                'This export has lost its hidden sheet "Wasteledger", so its cells cannot be told '
                "apart. Export it again, and copy your changes into the new file."
            )
        )
    # We save every formula's result, though we too ask Excel to calculate on opening.
    workbook = replace(workbook, sheets=[sheet.with_saved_zeros() for sheet in workbook.sheets])
    located = Locator(workbook, manifest)
    exported = manifest.context
    context = replace(exported, years=range(exported.years.start, located.last_year + 1))
    sources = [s for at, s in enumerate(located.sources) if at not in located.deleted]
    reading = Reading(_("Workbook exported from Wasteledger"), context, sources)
    reading.whole_sources = manifest.year is None
    reading.findings += located.findings
    reading.findings += _about_the_whole(manifest, located, context)
    changed = _take_changes(manifest, located, reading, workbook.format == "xls")
    reading.findings += left_out(workbook, located, _manifest_sheet(workbook))
    blocks = [block for tab in manifest.tabs for block in tab.blocks]
    # A record holds for the years after it, so those are part of what was exported.
    has_records = any(KINDS[source.kind].record for source in sources)
    if manifest.year is not None and not has_records and not any(b.each == "year" for b in blocks):
        typed = {year for source in sources for _, year in source.entries if year}
        held = {manifest.year, *typed.intersection(context.years)}
        reading.context = replace(context, years=range(min(held), max(held) + 1))
    reading.summary = [
        (_("Sources"), shortened(", ".join(source.name for source in sources[:6]), 120))
        if len(sources) <= 6
        else (_("Sources"), f"{len(sources):,}"),
        (_("Years"), year_spans(reading.context.years)),
        (_("Values changed since the export"), f"{changed:,}"),
    ]
    return reading


def _take_changes(manifest: Manifest, located: Locator, reading: Reading, is_xls: bool) -> int:
    """Goes through the kinds in the order of the calculation, since one feeds the next."""
    context = reading.context
    positions = {id(source): at for at, source in enumerate(located.sources)}
    registers = (b for tab in manifest.tabs for b in tab.blocks if b.each == "source")
    registered = {manifest.sources[block.sources[0]].kind for block in registers}
    reconciliation = Reconciliation(registered, several=len(reading.sources) > 1)
    channels = {channel: dict(values) for channel, values in manifest.outside.items()}
    # The same as the workbook's release calculated them, if that is the first.
    former_channels = {channel: dict(values) for channel, values in manifest.outside.items()}
    needed = Needed()
    count, unsure = 0, bool(located.deleted) or len(located.sources) > len(manifest.sources)
    for kind in KINDS.values():
        for batch in batches(context, (s for s in reading.sources if s.kind == kind.key), channels):
            for index, source in enumerate(batch.sources):
                name, lines = source.name, located.lines[positions[id(source)]]
                exported = batch.calculation, index
                choices: dict[str, str] = {}
                if manifest.is_of_first_release and kind.key not in UNCHANGED_KINDS:
                    former, choices = first_release_calculation(context, source, former_channels)
                    exported = former, 0
                changes = Changes(manifest, source, lines, *exported, unsure, is_xls, choices)
                changes.find()
                source.origin = changes.origins.get
                final = batch.calculation, index
                if changes.count:
                    settled = replace(source, entries={**source.entries, **changes.settings})
                    final = calculation_of(context, settled, channels), 0
                reconciliation.add(changes, *final, kind.noun)
                add_channels(channels, published_by(*final).items())
                if manifest.is_of_first_release:
                    add_channels(former_channels, published_by(*changes.current()).items())
                source.entries = {**source.entries, **changes.settings}
                if not reading.whole_sources:
                    other_years = {
                        at for at in source.entries if at[1] not in (None, manifest.year)
                    }
                    unchanged = other_years - changes.settings.keys() - set(changes.removed)
                    reading.unseen[kind.key, source.name] = unchanged
                    source.entries |= dict.fromkeys(changes.removed, Entry())
                if source.name != name:
                    reading.findings.append(_renamed(name, source.name))
                publishes = batch.calculation.declaration.publishes
                unsure = unsure or bool(publishes and (changes.unsure or changes.settings))
                count += changes.count
                needed.findings += changes.errors
                reading.findings += changes.findings()
    needed.refuse_if_any()
    reading.reconciliation = reconciliation.comparisons
    if reconciliation.corrected:
        message = _(
            "This workbook was exported by release 0.1.0. Some results of {sources} have been "
            "corrected since, as the upgrade notes say. Only the values that were typed are "
            "imported, so the corrected results apply.",
            sources=shortened(", ".join(reconciliation.corrected), 120),
        )
        reading.findings.append(Finding("warning", message, code=CORRECTED))
    if reconciliation.unsaved:
        message = _(
            "The workbook was saved without its results, so they cannot be compared with ours."
        )
        reading.findings.append(Finding("note", message, code="no-saved-results"))
    return count


def _renamed(old: str, new: str) -> Finding:
    message = _(
        '"{old}" is now called "{new}". An inventory that has the old name keeps that source as '
        "well, so rename it there before you import this.",
        old=shortened(old),
        new=shortened(new),
    )
    return Finding("warning", message, code="renamed", source=new)


def _about_the_whole(manifest: Manifest, located: Locator, context: Context) -> list[Finding]:
    findings = []
    if added := range(manifest.context.years.stop, context.years.stop):
        message = _("Rows were added for {years}, and are imported.", years=year_spans(added))
        findings.append(Finding("note", message, code="years-added", years=tuple(added)))
    for position in sorted(located.deleted):
        name = located.sources[position].name
        message = _(
            'The row of "{name}" was deleted. An inventory that has it keeps it.',
            name=shortened(name),
        )
        findings.append(Finding("warning", message, code="deleted-cells", source=name))
    if manifest.outside:
        message = _(
            "Some values came from sources that are not in this workbook. The comparison uses "
            "them as exported; once imported, they come from the sources that the inventory has."
        )
        findings.append(Finding("warning", message, code="other-sources"))
    return findings
