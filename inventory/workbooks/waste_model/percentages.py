"""A 47 typed for 47%. The workbook calculated with 47, so the import does too, and says so."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_entry import bounds_fault
from inventory.workbooks.waste_model.draft import Draft
from inventory.workbooks.waste_model.faults import Fault, five_type_mcf, left_out_sites
from inventory.workbooks.waste_model.values import Inputs


def percentages(draft: Draft, inputs: Inputs) -> Iterator[Fault]:
    calculated = set(left_out_sites(draft))
    groups: dict[str, list[Address]] = defaultdict(list)
    for address, entry in draft.entries.items():
        quantity = draft.declaration.quantities.get(address[0])
        if not quantity or quantity.bounds[1] != 1 or entry.number is None or address in calculated:
            continue
        # An MCF of 1.2 is a mistake, but hardly one for 1.2%.
        if (1 + 1e-9 if quantity.format == "percent" else 2) < entry.number <= 100:
            groups[_group(address[0])].append(address)
    for group, addresses in groups.items():
        key = addresses[0][0]
        message = bounds_fault(draft.declaration.quantities[key], _number(inputs, addresses[0]))
        years = tuple(sorted({year for _, year in addresses if year}))
        if len(addresses) > 1:
            when = f" ({year_spans(years)})" if years else ""
            message += f" {len(addresses)} cells are like this{when}."
        message += " The workbook calculated with what was typed, and that is kept."
        finding = inputs.used[addresses[0]].cell.finding("error", "percent", message)
        yield Fault(
            replace(finding, quantity=key, years=years),
            f"percent:{group}",
            "Read as a percentage: divide by 100.",
            partial(_mend, _as_fractions(group, addresses, inputs)),
            addresses,
        )


def _group(key: str) -> str:
    """The shares that make up one whole belong together."""
    origin, *middle, last = key.split(".") if "." in key else (key, "")
    if last in ("share", "fixed_share"):
        return f"{origin}.sites" if middle else "composition"
    return key


def _number(inputs: Inputs, address: Address) -> float:
    return inputs.used[address].entry.number or 0.0


def _as_fractions(group: str, addresses: Sequence[Address], inputs: Inputs) -> dict[Address, Entry]:
    changes = {}
    members = [address for address in inputs.used if _group(address[0]) == group]
    for year in {year for _, year in addresses}:
        row = {address: _number(inputs, address) for address in members if address[1] == year}
        # In a row that adds up to 100, a 1 or a 0.5 is a percentage too. Of the fixed shares, the
        # last is not among ours, so there any share above 1 speaks for the row.
        whole_row = abs(sum(row.values()) - 100) < 0.6 or (
            year is None and sum(number > 1 for number in row.values()) > 1
        )
        for address, number in row.items():
            changes[address] = Entry(number / 100 if whole_row or 1 < number <= 100 else number)
    return changes


def _mend(changes: dict[Address, Entry], draft: Draft) -> Draft:
    """Weighted MCFs that were kept as the workbook's formula gives them follow the new shares."""
    mended, first = draft.changed(changes), draft.context.years.start
    return mended.changed(
        {
            (key, year): Entry(float(five_type_mcf(mended, key.partition(".")[0])[year - first]))
            for key, year in left_out_sites(draft)
            if year
        }
    )
