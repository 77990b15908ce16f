"""The steps of an import, from the workbook's sheets to a source and its proof."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from inventory.kinds.disposal import DISPOSAL, settings
from inventory.kinds.disposal.model import STREAM_LABELS
from inventory.kinds.place_and_edition import EDITION_NAMES
from inventory.sheets.declaration import Context, Setup
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.findings import SEVERITIES, Finding, year_spans
from inventory.text import _, catalogued, join, sentences
from inventory.workbooks.files import Workbook
from inventory.workbooks.reading import Correction, Effect, Reading, ReadOptions, UnusableFile
from inventory.workbooks.waste_model import as_workbook_calculates, faults, notices
from inventory.workbooks.waste_model.cell_map import chains_of
from inventory.workbooks.waste_model.choices import Choices, find_choices
from inventory.workbooks.waste_model.draft import Draft, methane_effect
from inventory.workbooks.waste_model.faults import Fault
from inventory.workbooks.waste_model.layout import Layout, find_layout
from inventory.workbooks.waste_model.left_out import left_out
from inventory.workbooks.waste_model.percentages import percentages
from inventory.workbooks.waste_model.reconciliation import Reconciliation
from inventory.workbooks.waste_model.remarks import storable, with_remarks
from inventory.workbooks.waste_model.streams import Streams, find_streams
from inventory.workbooks.waste_model.translated import in_english
from inventory.workbooks.waste_model.values import Inputs, read_inputs

LONGEST_NAME = 200
_CLIMATE_NAMES = {
    "dry_temperate": _("Boreal or temperate, dry"),
    "wet_temperate": _("Boreal or temperate, wet"),
    "dry_tropical": _("Tropical, dry"),
    "wet_tropical": _("Tropical, moist or wet"),
}


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    english, translated = in_english(workbook)
    if not translated:
        return _read(workbook, options)
    try:
        return _read_by_position(english, translated, options)
    except UnusableFile:
        # The sheets that were translated may be ones that the results do not need.
        with suppress(UnusableFile):
            return _read(workbook, options)
        raise


def _read_by_position(english: Workbook, translated: list[str], options: ReadOptions) -> Reading:
    reading = _read(english, options, translated)
    rows = [row for comparison in reading.reconciliation[:2] for row in comparison.rows]
    names = ", ".join(f'"{name}"' for name in translated)
    if any(row.theirs for row in rows) and not any(row.unexplained for row in rows):
        message = _(
            "The headings of {names} are not the IPCC's, so each row and column was read as the "
            "one that the original has in its place. That gives the workbook's own methane.",
            names=names,
        )
        reading.findings.insert(0, Finding("warning", message, code="read-by-position"))
        return reading
    raise UnusableFile(
        _(
            "The headings of {names} are not the IPCC's, and reading them by position does not "
            "give the workbook's own results. Put the English headings back, and upload it again.",
            names=names,
        ),
        [each for each in reading.findings if each.code in ("unexplained", "no-result")],
    )


# An absurd input overflows to a missing result, which the findings report.
@np.errstate(all="ignore")
def _read(workbook: Workbook, options: ReadOptions, translated: Sequence[str] = ()) -> Reading:
    layout = find_layout(workbook)
    choices = find_choices(workbook, layout.parameters)
    streams = find_streams(layout)
    empty = _setup(layout, choices, streams)
    chains = chains_of(layout, streams, empty.declaration)
    counted = [stream for stream in empty.counted if stream not in streams.uncounted]
    inputs, unreadable = read_inputs(chains, empty.declaration, streams, counted, layout.years)
    typed = empty.changed({address: used.entry for address, used in inputs.used.items()})

    kept, found = _faults(typed.without_defaults(), inputs, layout, streams)
    offers, corrected = _correct(kept, found, options)
    final = corrected[-1][1].without_defaults() if corrected else kept
    steps = [
        *as_workbook_calculates.late_start(kept, inputs),
        *as_workbook_calculates.stored_carbon(kept, layout, workbook),
    ]
    proof = Reconciliation(layout, streams, kept, steps, corrected)
    remarked, cut_remarks = with_remarks(final, layout)

    typed_cells = (used.cell for at, used in inputs.used.items() if at in kept.entries)
    faulty = {address for fault in found for address in fault.entries}
    findings = [
        *offers,
        *proof.findings,
        *notices.checks(final, inputs, layout, {key for key, _ in faulty}),
        *layout.findings,
        *unreadable,
        *notices.blanks(kept, inputs, choices),
        *notices.stream_sheets(kept, layout, streams),
        *notices.eastern_asia(kept, choices),
        *notices.shifted_region(kept, choices),
        *notices.overrides(kept, inputs, streams, faulty),
        *cut_remarks,
        *left_out(workbook, layout, chains, typed_cells, translated),
    ]
    findings.sort(key=lambda finding: SEVERITIES.index(finding.severity))
    name = storable(str(options.choices.get("name") or workbook.stem), LONGEST_NAME)
    source = SourceData(DISPOSAL.key, name or "Disposal sites", dict(remarked.entries))
    # A value that a correction has changed is no longer the one in its cell.
    as_read = (at for at, used in inputs.used.items() if final.entries.get(at) == used.entry)
    source.origin = {at: str(inputs.used[at].cell) for at in as_read}.get
    return Reading(
        _("IPCC Waste Model ({edition})", edition=EDITION_NAMES[str(kept.context.edition)]),
        kept.context,
        [source],
        _summary(layout, choices, final),
        [replace(finding, source=source.name) for finding in findings],
        proof.comparisons,
    )


def _setup(layout: Layout, choices: Choices, streams: Streams) -> Draft:
    parameters = layout.parameters
    texts = {
        settings.CLIMATE.key: choices.climate,
        settings.OPTION.key: "bulk" if parameters.bulk else "composition",
        "setup.place": choices.place,
        "setup.edition": str(parameters.edition),
    }
    for number, name in streams.own.values():
        texts[settings.stream_name(number).key] = storable(name, LONGEST_NAME) or f"Stream {number}"
    entries = {key: Entry(text=text) for key, text in texts.items() if text}
    entries[settings.FIRST_YEAR.key] = Entry(float(layout.years.start))
    context = Context(layout.years, parameters.edition, choices.place)
    return Draft(context, {(key, None): entry for key, entry in entries.items()})


def _faults(
    typed: Draft, inputs: Inputs, layout: Layout, streams: Streams
) -> tuple[Draft, list[Fault]]:
    """The model as the workbook calculated it, and its faults in the order of their correction."""
    kept, unused = faults.unused_docf(typed, inputs, streams)
    kept, uncounted = faults.uncounted(kept, layout, streams)
    return kept, [
        *uncounted,
        *percentages(kept, inputs, streams),
        *unused,
        *faults.food_delay(kept, inputs),
        *faults.site_types(kept, inputs),
        *faults.bulk_docf(kept, inputs),
    ]


def _correct(
    kept: Draft, found: list[Fault], options: ReadOptions
) -> tuple[list[Finding], list[tuple[str, Draft]]]:
    """The findings, each with its effect alone; and the model after each accepted correction."""
    findings: list[Finding] = []
    corrected: list[tuple[str, Draft]] = []
    draft = kept
    for fault in found:
        effect = methane_effect(kept, fault.correct(kept))
        finding = fault.finding
        if effect is None and (effect := _effect_with_others(kept, fault, found)):
            masked = _("This changes a number only together with the other corrections.")
            finding = replace(finding, message=sentences(finding.message, masked))
        # An impossible value is worth correcting even while no result depends on it.
        if effect is None and fault.finding.severity != "error":
            continue
        correction = Correction(fault.key, fault.description, options.accepts(fault.key))
        findings.append(replace(finding, effect=effect, correction=correction))
        if correction.accepted:
            draft = fault.correct(draft)
            corrected.append((fault.finding.code, draft))
    return findings, corrected


def _effect_with_others(kept: Draft, fault: Fault, found: list[Fault]) -> Effect | None:
    """Return a fault's effect once the others are corrected: an MCF of zero hides any DOCf."""
    others = kept
    for other in found:
        others = others if other is fault else other.correct(others)
    return methane_effect(others, fault.correct(others))


def _summary(layout: Layout, choices: Choices, draft: Draft) -> list[tuple[str, str]]:
    options = settings.OPTION.choices or {}
    own = Setup.of(draft.context, draft.entries).members("streams").values()
    streams = [STREAM_LABELS[key] for key in draft.counted if key in STREAM_LABELS]
    summary = {
        _("Country"): storable(layout.parameters.country, LONGEST_NAME),
        _("Regional defaults"): catalogued(choices.place),
        _("Climate"): _CLIMATE_NAMES[choices.climate],
        _("Municipal waste"): options[draft.entries[settings.OPTION.key, None].text],
        _("Years"): year_spans(layout.years),
        _("Streams"): join(", ", [*streams, *own]),
    }
    return [(label, value) for label, value in summary.items() if value]
