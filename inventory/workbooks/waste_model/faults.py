"""The faults of a workbook that can be corrected. An import keeps each unless asked not to."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from inventory.kinds.disposal.settings import stream_name
from inventory.kinds.disposal.sites import SITE_HEADINGS
from inventory.methods.disposal import decomposable_carbon
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers
from inventory.workbooks.reading import FileFinding
from inventory.workbooks.waste_model.draft import AGREEMENT, Draft
from inventory.workbooks.waste_model.headings import SITES_OF_2019
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.streams import Streams
from inventory.workbooks.waste_model.tables import close
from inventory.workbooks.waste_model.values import Inputs

ORIGINS = {"msw": "MSW", "industrial": "industrial waste"}


@dataclass(frozen=True)
class Fault:
    finding: FileFinding
    # The correction's key, which users' choices are stored under.
    key: str
    description: str
    mend: Callable[[Draft], Draft]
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
        message = (
            f"The start month of food waste is fixed at 13, so food ignores the delay of {delay} "
            f"months in {typed} and keeps a delay of 6 months."
        )
        finding = inputs.used[address].cell.finding("warning", "food-delay", message)
        yield _removing(finding, f"Give food the delay of {delay} months too.", [address])


def bulk_docf(draft: Draft, inputs: Inputs) -> Iterator[Fault]:
    high, bulk = inputs.used.get(("docf.high", None)), inputs.cell("docf")
    streams = [s for s in ORIGINS if high and draft.entries.get((f"{s}.docf", None)) == high.entry]
    if streams and high and bulk:
        addresses: list[Address] = [(f"{stream}.docf", None) for stream in streams]
        names = " and ".join(ORIGINS[stream] for stream in streams).replace("MSW", "bulk MSW")
        right = shown(draft["docf"][0])
        message = (
            f"For {names} the workbook takes the DOCf of highly decomposable waste "
            f"({shown(draft['docf.high'][0])}, in {high.cell}), not that of bulk waste "
            f"({right}, in {bulk}). Table 3.0 of the 2019 Refinement gives 0.5 for bulk waste."
        )
        finding = inputs.used[addresses[0]].cell.finding("warning", "bulk-docf", message)
        yield _removing(finding, f"Use a DOCf of {right} for {names}.", addresses)


def five_type_mcf(draft: Draft, origin: str) -> Numbers:
    """The weighted MCF by the 2019 workbook's formula, which is still that of 2006."""
    sites = [f"{origin}.{site}" for site in SITE_HEADINGS if site not in SITES_OF_2019]
    first, *rest = (draft[f"{site}.share"] * draft[f"{site}.mcf"] for site in sites)
    return sum(rest, first)


def left_out_sites(draft: Draft) -> list[Address]:
    """The weighted MCFs that differ from ours only by leaving out the site types of 2019."""
    return [
        (key, year)
        for origin, key in ((origin, f"{origin}.weighted_mcf") for origin in ORIGINS)
        for year, same in zip(
            draft.context.years, close(five_type_mcf(draft, origin), draft[key]), strict=True
        )
        if same and (key, year) in draft.entries
    ]


def site_types(draft: Draft, inputs: Inputs) -> Iterator[Fault]:
    if addresses := left_out_sites(draft):
        years = tuple(sorted({year for _, year in addresses if year}))
        message = (
            "The weighted MCF leaves out poorly managed semi-aerobic sites and both kinds of "
            "active aeration. Waste sent there gives no methane, although the distribution check "
            f"counts it ({year_spans(years)}). The MCF is kept as the workbook calculated it."
        )
        finding = inputs.used[addresses[0]].cell.finding("warning", "site-types", message)
        yield _removing(replace(finding, years=years), "Weight all eight site types.", addresses)


def unused_docf(draft: Draft, inputs: Inputs, streams: Streams) -> tuple[Draft, list[Fault]]:
    """The 2006 sheets show a DOCf of their own, but their formulas take the one on Parameters."""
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
            message = (
                f"A DOCf of {value} is typed here, but the sheet's formulas do not refer to this "
                f"cell. They take {shown(draft['docf'][0])} from {inputs.cell('docf')}."
            )
            finding = used.cell.finding("warning", "unused-docf", message)
            mend = _changing({address: used.entry})
            faults.append(Fault(finding, f"unused-docf:{stream}", f"Use {value}.", mend))
    return draft, faults


def uncounted(draft: Draft, layout: Layout, streams: Streams) -> tuple[Draft, list[Fault]]:
    """A stream that is not in the workbook's total stays out of ours."""
    faults = []
    for stream in streams.uncounted:
        changes: dict[Address, Entry]
        if stream.startswith("stream"):
            # As when a user clears the name: the data stay, and return with the name.
            changes = {(stream_name(int(stream.removeprefix("stream"))).key, None): Entry()}
            cell, what = streams.tables[stream].heading("generated"), "This sheet's methane"
        elif (draft[f"{stream}.generated"] > 0).any():
            key = f"{stream}.deposited"
            changes = {(key, year): Entry(notation="NE") for year in draft.context.years}
            cell, what = layout.results.heading(stream), f"The methane from {stream} waste"
        else:
            continue
        message = (
            f"{what} is not in the total on {layout.results.sheet.name}, so the stream was left "
            "out here too."
        )
        mend = _changing({address: draft.entries.get(address) for address in changes})
        finding = cell.finding("warning", "uncounted-stream", message)
        key = f"uncounted-stream:{stream}"
        faults.append(Fault(finding, key, "Count this stream.", mend, list(changes)))
        draft = draft.changed(changes)
    return draft, faults
