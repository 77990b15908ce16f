"""A 47 typed for 47%. The workbook calculated with 47, so the import does too, and says so."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from inventory.kinds.disposal.activity import COMPONENTS
from inventory.kinds.disposal.sites import SITE_HEADINGS
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_entry import bounds_fault
from inventory.text import _, ngettext, sentences
from inventory.workbooks.waste_model.draft import Draft
from inventory.workbooks.waste_model.faults import ORIGINS, Fault, five_type_mcf, left_out_sites
from inventory.workbooks.waste_model.streams import Streams
from inventory.workbooks.waste_model.values import Inputs


def percentages(draft: Draft, inputs: Inputs, streams: Streams) -> Iterator[Fault]:
    calculated, wholes = left_out_sites(draft), _wholes(streams)
    groups: dict[str, list[Address]] = defaultdict(list)
    for address, entry in draft.entries.items():
        quantity = draft.declaration.quantities.get(address[0])
        if not quantity or quantity.bounds[1] != 1 or entry.number is None or address in calculated:
            continue
        # An MCF of 1.2 is a mistake, but hardly one for 1.2%.
        if (1 + 1e-9 if quantity.format == "percent" else 2) < entry.number <= 100:
            groups[wholes.get(address[0], address[0])].append(address)
    for group, addresses in groups.items():
        key = addresses[0][0]
        message = bounds_fault(draft.declaration.quantities[key], _number(inputs, addresses[0]))
        years = tuple(sorted({year for _, year in addresses if year}))
        kept = _("The workbook calculated with what was typed, and that is kept.")
        message = sentences(message, _how_many(len(addresses), years), kept)
        members = [at for at in inputs.used if wholes.get(at[0], at[0]) == group]
        finding = inputs.used[addresses[0]].cell.finding("error", "percent", message)
        yield Fault(
            replace(finding, quantity=key, years=years),
            f"percent:{group}",
            _("Read as a percentage: divide by 100."),
            partial(_corrected, _as_fractions(members, addresses, inputs)),
            addresses,
        )


def _how_many(cells: int, years: Sequence[int]) -> str:
    if cells == 1:
        return ""
    if years:
        return ngettext(
            "{count} cell is like this ({years}).",
            "{count} cells are like this ({years}).",
            cells,
            years=year_spans(years),
        )
    return ngettext("{count} cell is like this.", "{count} cells are like this.", cells)


def _wholes(streams: Streams) -> dict[str, str]:
    """By the key of each share, the whole that it is part of. Those are corrected together."""
    composition = {f"{part}.share": "composition" for part in (*COMPONENTS, "inert", *streams.own)}
    return composition | {
        f"{origin}.{site}.{field}": f"{origin}.sites"
        for origin in ORIGINS
        for site in SITE_HEADINGS
        for field in ("share", "fixed_share")
    }


def _number(inputs: Inputs, address: Address) -> float:
    return inputs.used[address].entry.number or 0.0


def _as_fractions(
    members: Sequence[Address], addresses: Sequence[Address], inputs: Inputs
) -> dict[Address, Entry]:
    changes = {}
    for year in {year for _key, year in addresses}:
        row = {address: _number(inputs, address) for address in members if address[1] == year}
        # In a row that adds up to 100, a 1 or a 0.5 is a percentage too. Of the fixed shares, the
        # last is not among ours, so there any share above 1 speaks for the row.
        whole_row = abs(sum(row.values()) - 100) < 0.6 or (
            year is None and sum(number > 1 for number in row.values()) > 1
        )
        for address, number in row.items():
            changes[address] = Entry(number / 100 if whole_row or 1 < number <= 100 else number)
    return changes


def _corrected(changes: dict[Address, Entry], draft: Draft) -> Draft:
    """Make the changes, and work out again the weighted MCFs that follow the workbook."""
    corrected, first = draft.changed(changes), draft.context.years.start
    return corrected.changed(
        {
            (key, year): Entry(float(five_type_mcf(corrected, origin)[year - first]))
            for (key, year), origin in left_out_sites(draft).items()
            if year
        }
    )
