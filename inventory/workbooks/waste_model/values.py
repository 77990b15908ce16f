"""Reads the value that the workbook really used for each quantity, or says why it cannot."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from inventory.kinds.disposal.stream import DELAY_BOUNDS
from inventory.methods.decay import start_month
from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding, Severity, year_spans
from inventory.sheets.parse_number import Refused, parse_notation, shown
from inventory.sheets.quantities import Quantity
from inventory.text import _, sentences
from inventory.workbooks.files import CellError, Needed, Unsaved, lowered, text_of
from inventory.workbooks.waste_model.cell_map import Chains
from inventory.workbooks.waste_model.layout import incomplete
from inventory.workbooks.waste_model.streams import Streams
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
    streams: Streams
    used: dict[Address, Used] = field(default_factory=dict)
    # Cells that cannot be read, and which of them leave their quantity without a value.
    unreadable: dict[Address, tuple[Cell, str]] = field(default_factory=dict)
    broken: set[Address] = field(default_factory=set)
    # Numbers and keys stored as text, and the formulas that failed for that reason alone.
    from_text: set[Address] = field(default_factory=set)

    def __post_init__(self) -> None:
        # A stream's sheet holds the month in which decay starts, in place of the delay.
        self.start_months = self.streams.keys_of("delay")
        self.stream_docs = self.streams.keys_of("doc")

    def cell(self, key: str, years: Iterable[int | None] = (None,)) -> Cell | None:
        found = (self.used.get((key, year)) for year in (*years, None))
        return next((used.cell for used in found if used), None)

    def before(self, address: Address) -> list[Address]:
        """What a value is directly worked out from."""
        key, year = address
        inputs = self.declaration.quantities[key].inputs
        return [(each.key, year if each.by_year else None) for each in inputs]


def read_inputs(
    chains: Chains, declaration: Declaration, streams: Streams, counted: Sequence[str], years: range
) -> tuple[Inputs, list[Finding]]:
    """Read every input. Refuses the file if a cell that the results need cannot be read."""
    inputs = Inputs(declaration, streams)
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
    if not causes:
        causes = {at: None for at, (cell, _why) in inputs.unreadable.items() if _misleads(cell)}
    needed = Needed()
    needed.findings += _by_column(inputs, causes, needed=True)
    needed.refuse_if_any()
    return inputs, _by_column(inputs, inputs.unreadable, needed=False)


def _misleads(cell: Cell) -> bool:
    """Return whether the cells after an unreadable one may hold numbers that are not meant.

    Excel calculates with 435 and a raised 1 as 4351. After an uncalculated formula, they are old.
    """
    value = cell.value
    if isinstance(value, str):
        return lowered(value) != value and not any(map(str.isalpha, value))
    return isinstance(value, Unsaved)


def _read_chain(inputs: Inputs, quantity: Quantity, address: Address, chain: list[Cell]) -> None:
    used: Used | None = None
    before = inputs.before(address)
    if any(each in inputs.from_text for each in before) and inputs.broken.isdisjoint(before):
        inputs.from_text.add(address)
    for cell in chain:
        try:
            entry = _entry(quantity, cell, quantity.key in inputs.start_months)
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


def _entry(quantity: Quantity, cell: Cell, is_start_month: bool) -> Entry:
    value = cell.value
    if quantity.activity and isinstance(value, str) and (notation := parse_notation(value)):
        return Entry(notation=notation)
    # Excel calculates with a blank as zero.
    number = cell.number() or 0.0
    if is_start_month:
        number -= float(start_month(0.0))
    is_delay = is_start_month or quantity.key == "delay"
    if is_delay and not DELAY_BOUNDS[0] <= number <= DELAY_BOUNDS[1]:
        raise Refused(
            _(
                "The cell gives a delay of {value} months, but only {least} to {most} months can "
                "be calculated.",
                value=shown(number),
                least=DELAY_BOUNDS[0],
                most=DELAY_BOUNDS[1],
            )
        )
    return Entry(number)


def _causes(inputs: Inputs, chains: Chains, address: Address) -> Iterator[Address]:
    """The first cells to go wrong on the way to a needed value."""
    if address in inputs.used:
        return
    before = inputs.before(address)
    if address[1] is None and address not in chains and not before:
        raise incomplete(
            _(
                'This looks like an IPCC Waste Model, but it has no cell for "{label}".',
                label=inputs.declaration.quantities[address[0]].label,
            )
        )
    earlier = [
        cause
        for each in before
        if each in chains or address[1] is None or each[0] in inputs.stream_docs
        for cause in _causes(inputs, chains, each)
    ]
    if earlier:
        yield from earlier
    elif address in inputs.broken:
        yield address


def _by_column(inputs: Inputs, addresses: Iterable[Address], needed: bool) -> list[Finding]:
    """One finding for all the years in which a column has the same fault."""
    alike: dict[tuple[str, str, str], list[Address]] = {}
    for address in addresses:
        cell, reason = inputs.unreadable[address]
        alike.setdefault((address[0], cell.sheet.name, reason), []).append(address)
    findings: list[Finding] = []
    for (key, _sheet, reason), group in alike.items():
        years = tuple(year for _, year in group if year is not None)
        label, cell = inputs.declaration.quantities[key].label, inputs.unreadable[group[0]][0]
        if years:
            found = _('"{label}" cannot be read for {years}.', label=label, years=year_spans(years))
        else:
            found = _('"{label}" cannot be read.', label=label)
        severity: Severity = "error"
        message = sentences(found, reason)
        if not needed:
            # Deleting the sheets that a model does not use leaves these errors behind.
            severity = "note" if text_of(cell.value) == "#REF!" else "warning"
            message = sentences(
                message, _("It was left out; the workbook's results do not need it.")
            )
        finding = cell.finding(severity, "unreadable-cell", message)
        findings.append(replace(finding, quantity=key, years=years))
    return findings
