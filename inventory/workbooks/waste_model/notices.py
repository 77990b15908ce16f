"""What a compiler should know about the inputs that were kept, where nothing is to be corrected."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from inventory.kinds.disposal.stream_sheets import SHEET_NAMES
from inventory.sheets.checks import findings_of
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding, year_spans
from inventory.sheets.parse_number import shown
from inventory.sheets.quantities import Formula
from inventory.text import _, join, sentences
from inventory.workbooks.waste_model.choices import Choices
from inventory.workbooks.waste_model.draft import AGREEMENT, Draft, methane_effect
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.streams import Streams, constants
from inventory.workbooks.waste_model.tables import close
from inventory.workbooks.waste_model.values import Inputs


def _by_key(addresses: Iterable[Address]) -> dict[str, list[Address]]:
    groups = defaultdict(list)
    for address in addresses:
        groups[address[0]].append(address)
    return groups


def _years(addresses: Iterable[Address]) -> tuple[int, ...]:
    return tuple(year for _, year in addresses if year is not None)


def _named(draft: Draft, addresses: list[Address]) -> str:
    years = _years(addresses)
    label = draft.declaration.quantities[addresses[0][0]].label
    if years:
        return _('"{label}" for {years}', label=label, years=year_spans(years))
    return _('"{label}"', label=label)


def blanks(draft: Draft, inputs: Inputs, choices: Choices) -> Iterator[Finding]:
    """Warn of the blanks that the results depend on, which is tried by filling them in."""
    zeros = {at: used for at, used in inputs.used.items() if draft.entries.get(at) == Entry(0)}
    cells = {at: used.cell for at, used in zeros.items() if used.blank}
    for key in ("msw.per_capita", "msw.share_disposed"):
        if choices.region and (cell := choices.region.cell(key)).value is None:
            cells |= {at: cell for at in zeros if at[0] == key}
    filled = draft.changed(dict.fromkeys(cells, Entry(0.5)))
    for key, addresses in _by_key(cells).items():
        if methane_effect(filled, filled.changed(dict.fromkeys(addresses, Entry(0)))):
            label = draft.declaration.quantities[key].label
            if years := _years(addresses):
                found = _('"{label}" for {years} is blank.', label=label, years=year_spans(years))
            else:
                found = _('"{label}" is blank.', label=label)
            message = sentences(
                found,
                _(
                    "The workbook calculated with zero, and that is kept. If the value is unknown "
                    "rather than zero, fill it in."
                ),
            )
            finding = cells[addresses[0]].finding("warning", "blank-as-zero", message)
            yield replace(finding, quantity=key, years=years)


def overrides(
    draft: Draft, inputs: Inputs, streams: Streams, faulty: Collection[Address]
) -> Iterator[Finding]:
    """Yield one note a sheet, on the cells that do not follow from the ones before them."""
    by_sheet = defaultdict(list)
    own, from_parameters = streams.own_keys, streams.keys_of("docf", "delay")
    for address, used in inputs.used.items():
        quantity = draft.declaration.quantities.get(address[0])
        if not quantity or address in faulty or address[0] in own:
            continue
        follows = isinstance(quantity, Formula) or address[0] in from_parameters
        if used.instead_of or (follows and address in draft.entries):
            by_sheet[used.cell.sheet].append(address)
    for addresses in by_sheet.values():
        named = join("; ", (_named(draft, group) for group in _by_key(addresses).values()))
        message = _(
            "Values stand in place of the original's formulas, and are kept: {named}.", named=named
        )
        yield inputs.used[addresses[0]].cell.finding("note", "typed-over", message)


def stream_sheets(draft: Draft, layout: Layout, streams: Streams) -> Iterator[Finding]:
    for stream in draft.counted:
        if not (table := streams.tables.get(stream)):
            if stream not in streams.uncounted and (draft[f"{stream}.deposited"] > 0).any():
                message = _(
                    'The decay sheet "{stream}" was not found, so its methane is calculated from '
                    "these amounts and from Parameters.",
                    stream=SHEET_NAMES[stream],
                )
                yield layout.deposits.heading(stream).finding("warning", "missing-sheet", message)
            continue
        if stream in streams.own:
            message = _(
                'This sheet was read as a stream of your own, "{sheet}".', sheet=table.sheet.name
            )
            yield table.heading("deposited").finding("note", "own-stream", message)
        cell, fraction = constants(table).get("methane_fraction"), draft["methane_fraction"][0]
        if cell and abs(cell.number_or_nan() - fraction) > AGREEMENT:
            message = _(
                "A methane fraction of {typed} is typed here, but the original's formulas take "
                "{used} from Parameters for every stream, and so does the import.",
                typed=shown(cell.number_or_nan()),
                used=shown(fraction),
            )
            yield cell.finding("warning", "unused-fraction", message)


def eastern_asia(draft: Draft, choices: Choices) -> Iterator[Finding]:
    if (draft.context.edition, choices.place) != (2006, "Eastern Asia") or not choices.region:
        return
    cell = choices.region.cell("msw.per_capita")
    used = close(draft["msw.per_capita"], 550.0) & close(cell.number_or_nan(), 0.55)
    years = tuple(np.array(draft.context.years)[used].tolist())
    printed = draft.changed({("msw.per_capita", year): None for year in years})
    if effect := methane_effect(draft, printed):
        message = _(
            "The workbook's default for Eastern Asia is 0.55 t of waste a head, and that is kept. "
            "Table 2.1 of the 2006 Guidelines gives 0.37, which new models use."
        )
        finding = cell.finding("note", "eastern-asia-rate", message)
        yield replace(finding, effect=effect, quantity="msw.per_capita", years=years)


def shifted_region(draft: Draft, choices: Choices) -> Iterator[Finding]:
    picked, region = choices.picked, choices.region
    if not picked or not region or picked == region:
        return
    meant, changes = picked.defaults(), {}
    for key, number in region.defaults().items():
        if (quantity := draft.declaration.quantities.get(key)) and np.isfinite(meant[key]):
            years = np.array(draft.context.years)[close(draft[key], np.nan_to_num(number))]
            # A value typed for a year or two can equal the default by chance.
            for year in years.tolist() if len(years) > 3 else ():
                changes[key, year if quantity.by_year else None] = Entry(meant[key])
    if effect := methane_effect(draft, draft.changed(changes)):
        message = _(
            "The list on Parameters shows {picked}, but the workbook looks its defaults up one "
            "row too low, and takes those of {region}. They are kept: check the waste per capita, "
            "the share disposed and the composition.",
            picked=picked.name,
            region=region.name,
        )
        yield replace(region.label.finding("warning", "shifted-region", message), effect=effect)


def checks(
    draft: Draft, inputs: Inputs, layout: Layout, reported: Collection[str]
) -> Iterator[Finding]:
    """The errors in the model, such as recovery above generation, at this workbook's cells."""
    totals = {
        "msw.site_total": (layout.mcf, "msw.check"),
        "industrial.site_total": (layout.mcf, "industrial.check"),
        "msw.composition_total": (layout.activity, "total"),
    }
    for finding in findings_of(draft.calculation)[0]:
        if finding.severity != "error" or (
            finding.code == "out-of-bounds" and finding.quantity in reported
        ):
            continue
        cell = inputs.cell(finding.quantity, finding.years)
        table, column = totals.get(finding.quantity, (None, ""))
        if table and finding.years:
            cell = table.cell(column, finding.years[0])
        place = cell.finding("note", "", "") if cell else Finding("note", "", finding.sheet)
        yield replace(finding, sheet=place.sheet, cell=place.cell)
