"""Reads the value that the workbook really used for each quantity, or says why it cannot."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from inventory.kinds.disposal.stream import DELAY_BOUNDS
from inventory.methods.decay import start_month
from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding, year_spans
from inventory.sheets.parse_number import Refused, parse_notation, shown
from inventory.sheets.quantities import Quantity
from inventory.workbooks.files import CellError, Needed
from inventory.workbooks.waste_model.cell_map import Chains
from inventory.workbooks.waste_model.layout import lacks
from inventory.workbooks.waste_model.tables import Cell

_STREAM_INPUTS = ("deposited", "mcf", "yearly_doc", "docf", "k", "delay")
_GAS_INPUTS = ("methane_fraction", "conversion", "recovered", "yearly_oxidation")


class Used(NamedTuple):
    entry: Entry
    # Where it was typed or first worked out.
    cell: Cell
    # An earlier cell, with another value, that this one was typed in place of.
    instead_of: Cell | None = None

    @property
    def blank(self) -> bool:
        value = self.cell.value
        return value is None or (isinstance(value, str) and not value.strip())


@dataclass
class Inputs:
    declaration: Declaration
    used: dict[Address, Used] = field(default_factory=dict)
    # Cells that cannot be read, and which of them leave their quantity without a value.
    unreadable: dict[Address, tuple[Cell, str]] = field(default_factory=dict)
    broken: set[Address] = field(default_factory=set)
    # Numbers and keys stored as text, and the formulas that failed for that reason alone.
    from_text: set[Address] = field(default_factory=set)

    def cell(self, key: str, years: Iterable[int | None] = (None,)) -> Cell | None:
        found = (self.used.get((key, year)) for year in (*years, None))
        return next((used.cell for used in found if used), None)

    def before(self, address: Address) -> list[Address]:
        """What a value is directly worked out from."""
        key, year = address
        inputs = self.declaration.quantities[key].inputs
        return [(each.key, year if each.by_year else None) for each in inputs]


def read_inputs(
    chains: Chains, declaration: Declaration, counted: Sequence[str], years: range
) -> tuple[Inputs, list[Finding]]:
    """Refuses the file where a cell that the results need cannot be read."""
    inputs = Inputs(declaration)
    for key, quantity in declaration.quantities.items():
        for year in years if quantity.by_year else (None,):
            if chain := chains.get((key, year)):
                _read_chain(inputs, quantity, (key, year), chain)

    keys = [*(f"{stream}.{name}" for stream in counted for name in _STREAM_INPUTS), *_GAS_INPUTS]
    causes = {
        cause: None
        for key in keys
        for year in (years if declaration.quantities[key].by_year else (None,))
        for cause in _causes(inputs, chains, (key, year))
    }
    needed = Needed()
    needed.findings += _by_column(inputs, causes)
    needed.refuse_if_any()
    return inputs, [
        replace(
            finding,
            severity="note" if "#REF!" in finding.message else "warning",
            message=f"{finding.message} It was left out; the workbook's results do not need it.",
        )
        for finding in _by_column(inputs, inputs.unreadable)
    ]


def _read_chain(inputs: Inputs, quantity: Quantity, address: Address, chain: list[Cell]) -> None:
    used: Used | None = None
    before = inputs.before(address)
    if any(each in inputs.from_text for each in before) and inputs.broken.isdisjoint(before):
        inputs.from_text.add(address)
    for cell in chain:
        try:
            entry = _entry(quantity, cell)
        except Refused as refusal:
            if cell.value == CellError("#VALUE!") and address in inputs.from_text:
                continue
            if address not in inputs.broken:
                inputs.unreadable[address] = cell, str(refusal)
            inputs.broken.add(address)
            used = None
            continue
        inputs.broken.discard(address)
        if isinstance(cell.value, str):
            inputs.from_text.add(address)
        if used is None or entry != used.entry:
            used = Used(entry, cell, used.cell if used else None)
    if used:
        inputs.used[address] = used


def _entry(quantity: Quantity, cell: Cell) -> Entry:
    value = cell.value
    if quantity.activity and isinstance(value, str) and (notation := parse_notation(value)):
        return Entry(notation=notation)
    # Excel calculates with a blank as zero.
    number = cell.number() or 0.0
    if quantity.key.endswith(".delay"):
        number -= float(start_month(0.0))
    if quantity.key.endswith("delay") and not DELAY_BOUNDS[0] <= number <= DELAY_BOUNDS[1]:
        raise Refused(
            f"The cell gives a delay of {shown(number)} months, but only {DELAY_BOUNDS[0]} to "
            f"{DELAY_BOUNDS[1]} months can be calculated."
        )
    return Entry(number)


def _causes(inputs: Inputs, chains: Chains, address: Address) -> Iterator[Address]:
    """The first cells to go wrong on the way to a needed value."""
    if address in inputs.used:
        return
    before = inputs.before(address)
    if address[1] is None and address not in chains and not before:
        raise lacks(f'cell for "{inputs.declaration.quantities[address[0]].label}"')
    earlier = [
        cause
        for each in before
        if each in chains or address[1] is None or each[0].endswith(".doc")
        for cause in _causes(inputs, chains, each)
    ]
    yield from earlier or [address] * (address in inputs.broken)


def _by_column(inputs: Inputs, addresses: Iterable[Address]) -> list[Finding]:
    """One finding for all the years in which a column has the same fault."""
    alike: dict[tuple[str, str, str], list[Address]] = {}
    for address in addresses:
        cell, reason = inputs.unreadable[address]
        alike.setdefault((address[0], cell.sheet.name, reason), []).append(address)
    findings: list[Finding] = []
    for (key, _, reason), group in alike.items():
        years = tuple(year for _, year in group if year is not None)
        when = f" for {year_spans(years)}" if years else ""
        message = f'"{inputs.declaration.quantities[key].label}" cannot be read{when}. {reason}'
        finding = inputs.unreadable[group[0]][0].finding("error", "unreadable-cell", message)
        findings.append(replace(finding, quantity=key, years=years))
    return findings
