"""The faults of a workbook that can be corrected. An import keeps each unless asked not to."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from inventory.kinds.disposal.settings import stream_name
from inventory.kinds.disposal.sites import SITE_HEADINGS
from inventory.kinds.disposal.stream_sheets import SHEET_NAMES
from inventory.methods.disposal import decomposable_carbon
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers
from inventory.text import _, all_of
from inventory.workbooks.reading import FileFinding
from inventory.workbooks.waste_model.draft import AGREEMENT, Draft
from inventory.workbooks.waste_model.headings import SITES_OF_2019
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.streams import Streams
from inventory.workbooks.waste_model.tables import close
from inventory.workbooks.waste_model.values import Inputs

ORIGINS = {"msw": _("bulk MSW"), "industrial": _("industrial waste")}


@dataclass(frozen=True)
class Fault:
    finding: FileFinding
    # The correction's key, which users' choices are stored under.
    key: str
    description: str
    correct: Callable[[Draft], Draft]
    # The entries that hold the fault, which are not ones that the compiler typed.
    entries: Sequence[Address] = ()


def _changing(changes: Mapping[Address, Entry | None]) -> Callable[[Draft], Draft]:
    return lambda draft: draft.changed(changes)


def _removing(finding: FileFinding, description: str, entries: Sequence[Address]) -> Fault:
    return Fault(finding, finding.code, description, _changing(dict.fromkeys(entries)), entries)


def food_delay(draft: Draft, inputs: Inputs) -> Iterator[Fault]:
    address = ("food.delay", None)
    if draft.entries.get(address) == Entry(6) and (typed := inputs.cell("delay")):
        delay = shown(draft["delay"][0])
        message = _(
            "The start month of food waste is fixed at 13, so food ignores the delay of {delay} "
            "months in {cell} and keeps a delay of 6 months.",
            delay=delay,
            cell=str(typed),
        )
        finding = inputs.used[address].cell.finding("warning", "food-delay", message)
        yield _removing(
            finding, _("Give food the delay of {delay} months too.", delay=delay), [address]
        )


def bulk_docf(draft: Draft, inputs: Inputs) -> Iterator[Fault]:
    high, bulk = inputs.used.get(("docf.high", None)), inputs.cell("docf")
    streams = [s for s in ORIGINS if high and draft.entries.get((f"{s}.docf", None)) == high.entry]
    if streams and high and bulk:
        addresses: list[Address] = [(f"{stream}.docf", None) for stream in streams]
        names = all_of(ORIGINS[stream] for stream in streams)
        right = shown(draft["docf"][0])
        message = _(
            "For {names} the workbook takes the DOCf of highly decomposable waste ({high}, in "
            "{high_cell}), not that of bulk waste ({docf}, in {bulk_cell}). Table 3.0 of the 2019 "
            "Refinement gives 0.5 for bulk waste.",
            names=names,
            high=shown(draft["docf.high"][0]),
            high_cell=str(high.cell),
            docf=right,
            bulk_cell=str(bulk),
        )
        finding = inputs.used[addresses[0]].cell.finding("warning", "bulk-docf", message)
        yield _removing(
            finding, _("Use a DOCf of {docf} for {names}.", docf=right, names=names), addresses
        )


def five_type_mcf(draft: Draft, origin: str) -> Numbers:
    """The weighted MCF by the 2019 workbook's formula, which is still that of 2006."""
    sites = [f"{origin}.{site}" for site in SITE_HEADINGS if site not in SITES_OF_2019]
    first, *rest = (draft[f"{site}.share"] * draft[f"{site}.mcf"] for site in sites)
    return sum(rest, first)


def left_out_sites(draft: Draft) -> dict[Address, str]:
    """Find the weighted MCFs that only leave out the site types of 2019, each with its origin."""
    found: dict[Address, str] = {}
    for origin in ORIGINS:
        key = f"{origin}.weighted_mcf"
        alike = close(five_type_mcf(draft, origin), draft[key])
        for year, same in zip(draft.context.years, alike, strict=True):
            if same and (key, year) in draft.entries:
                found[key, year] = origin
    return found


def site_types(draft: Draft, inputs: Inputs) -> Iterator[Fault]:
    if addresses := list(left_out_sites(draft)):
        years = tuple(sorted({year for _, year in addresses if year}))
        message = _(
            "The weighted MCF leaves out poorly managed semi-aerobic sites and both kinds of "
            "active aeration. Waste sent there gives no methane, although the distribution check "
            "counts it ({years}). The MCF is kept as the workbook calculated it.",
            years=year_spans(years),
        )
        finding = inputs.used[addresses[0]].cell.finding("warning", "site-types", message)
        yield _removing(replace(finding, years=years), _("Weight all eight site types."), addresses)


def unused_docf(draft: Draft, inputs: Inputs, streams: Streams) -> tuple[Draft, list[Fault]]:
    """Drop a DOCf that a 2006 sheet shows, while its formulas take the one on Parameters."""
    faults, years = [], draft.context.years
    for stream in draft.counted if draft.context.edition == 2006 else ():
        address = (f"{stream}.docf", None)
        if address not in draft.entries:
            continue
        theirs = streams.tables[stream].series("decomposable", years)
        mass, doc, mcf = (draft[f"{stream}.{name}"] for name in ("deposited", "yearly_doc", "mcf"))
        typed, general = (
            close(decomposable_carbon(mass, doc, docf, mcf), theirs, AGREEMENT).sum()
            for docf in (draft[address[0]], draft["docf"])
        )
        if typed > general:
            continue
        used, value = inputs.used[address], shown(draft[address[0]][0])
        draft = draft.changed({address: None})
        if not used.blank:
            message = _(
                "A DOCf of {value} is typed here, but the sheet's formulas do not refer to this "
                "cell. They take {used} from {cell}.",
                value=value,
                used=shown(draft["docf"][0]),
                cell=str(inputs.cell("docf")),
            )
            finding = used.cell.finding("warning", "unused-docf", message)
            correct = _changing({address: used.entry})
            faults.append(
                Fault(finding, f"unused-docf:{stream}", _("Use {value}.", value=value), correct)
            )
    return draft, faults


def uncounted(draft: Draft, layout: Layout, streams: Streams) -> tuple[Draft, list[Fault]]:
    """Leave out of our total each stream that is not in the workbook's."""
    faults = []
    for stream in streams.uncounted:
        changes: dict[Address, Entry]
        if own := streams.own.get(stream):
            # As when a user clears the name: the data stay, and return with the name.
            changes = {(stream_name(own.number).key, None): Entry()}
            cell = streams.tables[stream].heading("generated")
            message = _(
                "This sheet's methane is not in the total on {sheet}, so the stream was left out "
                "here too.",
                sheet=layout.results.sheet.name,
            )
        elif (draft[f"{stream}.generated"] > 0).any():
            key = f"{stream}.deposited"
            changes = {(key, year): Entry(notation="NE") for year in draft.context.years}
            cell = layout.results.heading(stream)
            message = _(
                'The methane from "{stream}" is not in the total on {sheet}, so the stream was '
                "left out here too.",
                stream=SHEET_NAMES[stream],
                sheet=layout.results.sheet.name,
            )
        else:
            continue
        correct = _changing({address: draft.entries.get(address) for address in changes})
        finding = cell.finding("warning", "uncounted-stream", message)
        key = f"uncounted-stream:{stream}"
        faults.append(Fault(finding, key, _("Count this stream."), correct, list(changes)))
        draft = draft.changed(changes)
    return draft, faults
