"""What a kind of source consists of: its quantities, sheets, results and checks."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from inventory.methods.defaults import Edition
from inventory.methods.defaults.air_pollutants import Activity
from inventory.sheets.categories import SECTOR, Regime, regime_of
from inventory.sheets.entries import Address, Entries, Entry
from inventory.sheets.feeds import Feed
from inventory.sheets.findings import Severity
from inventory.sheets.layout import Placement, Sheet, Tick, quantity_in
from inventory.sheets.quantities import SETUP, Derived, Input, Quantity, Received, Total
from inventory.sheets.reporting.ledger import Ledgers, Reader
from inventory.sheets.reporting.method import Method
from inventory.text import Text

# The key of the name of a row that a user has added to a list.
MEMBER_NAME = re.compile(rf"{re.escape(SETUP)}\w+\.\d+")


@dataclass(frozen=True)
class Context:
    """What a source takes from its inventory."""

    years: range
    edition: Edition = 2006
    place: str = ""


@dataclass(frozen=True)
class Setup:
    """All that decides a source's shape. Sources with equal setups are calculated as one array."""

    edition: Edition = 2006
    place: str = ""
    settings: frozenset[tuple[str, str | float]] = frozenset()

    @classmethod
    def of(cls, context: Context, entries: Entries) -> "Setup":
        settings = frozenset(
            (key, entry.text if entry.number is None else entry.number)
            for (key, year), entry in entries.items()
            if year is None and key.startswith(SETUP)
        )
        return cls(context.edition, context.place, settings)

    def text(self, key: str, otherwise: str = "") -> str:
        return str(dict(self.settings).get(key) or otherwise)

    def members(self, group: str) -> dict[int, str]:
        """The rows that a user has added to a list, by number: each `setup.GROUP.N` is a name."""
        return {number: name for number, name in self._numbered(group) if name}

    def next_member(self, group: str) -> int:
        """A cleared name stays as a blank entry, so a new row never inherits an old one's data."""
        return max((number for number, _ in self._numbered(group)), default=0) + 1

    def _numbered(self, group: str) -> list[tuple[int, str]]:
        pattern = re.compile(rf"{re.escape(SETUP + group)}\.(\d+)")
        matches = ((pattern.fullmatch(key), name) for key, name in self.settings)
        return sorted((int(match[1]), str(name)) for match, name in matches if match)


class Series(NamedTuple):
    """What a row of the results table is about, less its site and year."""

    category: str
    stream: str
    substance: str
    measure: str
    unit: str

    @property
    def is_emission(self) -> bool:
        """Whether it is what a whole source emits, and so adds up to its category."""
        return self.measure == "emitted" and not self.stream

    @property
    def regime(self) -> Regime:
        return regime_of(self.category, self.substance)


class RowShare(NamedTuple):
    """The part of an emission that belongs in one row of the CRT and one row of the NFR."""

    quantity: Quantity
    crt_row: str
    # Only air pollutants have these: the row of the NFR, the activity whose defaults are used,
    # and the inputs for the emission factor and its abatement.
    nfr_row: str = ""
    activity: Activity | None = None
    factors: tuple[Quantity, ...] = ()


@dataclass(frozen=True)
class Output:
    """Rows of the results table: one a year, or only where `when` is above zero."""

    series: Series
    quantity: Quantity
    when: Quantity | None = None
    # The rows that an emission of the sector is reported in. By default, those of its category.
    crt_row: str = ""
    nfr_row: str = ""
    # For an emission that is a sum over several rows: each of its parts, with its own rows.
    shares: tuple[RowShare, ...] = ()
    # The declaration's `report` divides it among the rows under its own, by rules of that kind.
    divided: bool = False

    @property
    def rows(self) -> Sequence[RowShare]:
        """Return where it is reported. Only an emission of the sector has rows."""
        if not self.series.is_emission or self.series.regime is Regime.NPI:
            return ()
        if self.shares:
            return self.shares
        row = SECTOR[self.series.category].row
        nfr_row = (self.nfr_row or row) if self.series.regime is Regime.CLRTAP else ""
        return [RowShare(self.quantity, self.crt_row or row, nfr_row)]


@dataclass(frozen=True)
class Check:
    """A finding on the cell of `at`, wherever `fails` is true of the arrays of `of`.

    `message` can have the slot `{years}`. Its other open slots are named in `values`, and take
    the value of that quantity in the first such year.
    """

    code: str
    severity: Severity
    at: Quantity
    of: Sequence[Quantity]
    fails: Callable[..., Any]
    message: Text
    values: Mapping[str, Quantity] = field(default_factory=dict)
    # It is about years without data, which a rule for filling gaps can estimate.
    about_gaps: bool = False
    # It applies only where the value of `at` is the notation key NE.
    if_not_estimated: bool = False


@dataclass(eq=False)
class Declaration:
    sheets: Sequence[Sheet]
    outputs: Sequence[Output] = ()
    checks: Sequence[Check] = ()
    # By channel, for the `Received` quantities of other sources.
    publishes: Mapping[str, Quantity] = field(default_factory=dict)
    # To tell which years' waste gives a gas: what is laid down each year, and by the key of each
    # result to tell it of, the gas generated.
    deposits: Sequence[Quantity] = ()
    generated: Mapping[str, Quantity] = field(default_factory=dict)
    # Adds what the outputs do not: activity data, recovery, waste flows and divided emissions.
    report: Callable[[Ledgers, Reader], None] | None = None
    # For the inventory report. None for a source that counts in no category's total.
    method: Method | None = None

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """Every quantity by key, each after those that it is derived from."""
        found: dict[str, Quantity] = {}

        def visit(quantity: Quantity) -> None:
            if quantity.key not in found:
                for needed in quantity.inputs:
                    visit(needed)
            if found.setdefault(quantity.key, quantity) is not quantity:
                raise ValueError(f"Two quantities have the key {quantity.key!r}.")

        for root in self._roots():
            if root is not None:
                visit(root)
        return found

    def _roots(self) -> Iterable[Quantity | None]:
        for sheet in self.sheets:
            yield from (quantity_in(place.content) for place in sheet.placements())
            yield from (line.quantity for line in (sheet.chart.lines if sheet.chart else ()))
        for output in self.outputs:
            yield from (output.quantity, output.when)
        for check in self.checks:
            yield from (check.at, *check.of)
        yield from self.publishes.values()

    @cached_property
    def emission_totals(self) -> frozenset[Total]:
        """The sums by which emissions are added up, from each row's own to the outputs."""
        found: set[Total] = set()
        waiting = [output.quantity for output in self.outputs if output.series.is_emission]
        while waiting:
            quantity = waiting.pop()
            if isinstance(quantity, Total) and quantity not in found:
                found.add(quantity)
                waiting += quantity.of
            elif isinstance(quantity, Derived) and len(quantity.keyed_by) == 1:
                # A change of unit, or an emission less what is recovered.
                waiting += quantity.keyed_by
        return frozenset(found)

    @cached_property
    def homes(self) -> dict[str, Placement]:
        """Each quantity's own cell: the first that is not an echo or a reference."""
        return _homes(self.sheets)

    @cached_property
    def carried(self) -> frozenset[str]:
        """The keys of the inputs that hold until a later year changes them."""
        inputs = (each for each in self.quantities.values() if isinstance(each, Input))
        return frozenset(each.key for each in inputs if each.carried)

    @cached_property
    def wholes(self) -> list[list[Quantity]]:
        """The groups of shares that each make one whole."""
        shares: dict[str, list[Quantity]] = {}
        for quantity in self.quantities.values():
            if quantity.share_of:
                shares.setdefault(quantity.share_of, []).append(quantity)
        return list(shares.values())

    @cached_property
    def received_channels(self) -> set[str]:
        return {each.channel for each in self.quantities.values() if isinstance(each, Received)}

    @cached_property
    def register_sheets(self) -> list[Sheet]:
        return [sheet for sheet in self.sheets if sheet.is_register]

    @cached_property
    def own_sheets(self) -> Sequence[Sheet]:
        """The tabs of one source's page."""
        return [sheet for sheet in self.sheets if not sheet.is_register] or self.sheets

    @cached_property
    def own_homes(self) -> dict[str, Placement]:
        return self.homes | _homes(self.own_sheets)

    def sheet(self, key: str) -> Sheet | None:
        return next((sheet for sheet in self.sheets if sheet.key == key), None)


def _homes(sheets: Iterable[Sheet]) -> dict[str, Placement]:
    homes: dict[str, Placement] = {}
    for sheet in sheets:
        for place in sheet.placements():
            content = place.content
            quantity = content.quantity if isinstance(content, Tick) else content
            if isinstance(quantity, Quantity):
                homes.setdefault(quantity.key, place)
    return homes


@dataclass(frozen=True)
class Link:
    """A standing text that names a source of another kind, and follows when that is renamed."""

    quantity: str
    kind: str
    # Whether a source of that kind, by its entries, takes what those that name it publish.
    accepted: Callable[[Entries], bool]
    # What to say where there is no such source, and where it takes nothing. Each has `{name}`.
    if_absent: Text
    if_not_accepted: Text


# From a source's entries before and after a change, and the reporting years: further changes.
Settle = Callable[[Entries, Entries, range], Mapping[Address, Entry | None]]


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of source. Its key is stored, so it never changes once released."""

    key: str
    noun: str
    plural: str
    # The heading that it is listed under, down the left of the screen.
    section: str
    declare: Callable[[Setup], Declaration]
    # The feeds that its sources can use, under any settings. The order of calculation, and which
    # results an edit outdates, follow from these. A declaration that uses another is refused.
    publishes: Sequence[Feed] = ()
    receives: Sequence[Feed] = ()
    # The year that its calculation starts in, where that is not the first reporting year.
    first_year: Callable[[Entries], int | None] = lambda entries: None
    # Its sources are listed on the sheets with a row for each, and not down the left.
    register: bool = False
    # The name of its one source, which is added with the first that depends on it.
    only_name: str = ""
    # An inventory has at most one, which users add and which starts with this name.
    single_name: str = ""
    # What a source that is added by hand starts with.
    first_entries: Entries = field(default_factory=dict)
    # The key of the carried input that marks the years for which a file gave a record.
    record: str = ""
    links: Sequence[Link] = ()
    # For entries that must agree with each other, such as a tick and the value beside it.
    settle: Settle = lambda before, after, years: {}

    def declaration(self, setup: Setup) -> Declaration:
        return _declared(self, setup)

    def years(self, context: Context, sources: Iterable[Entries]) -> range:
        first = min(self.first_year(entries) or context.years.start for entries in sources)
        if self.register and context.years:
            first = min(first, context.years.start)
        return range(first, max(first + 1, context.years.stop))


@lru_cache(maxsize=256)
def _declared(kind: Kind, setup: Setup) -> Declaration:
    declaration = kind.declare(setup)
    _check_feeds(kind, "publishes", kind.publishes, declaration.publishes)
    _check_feeds(kind, "receives", kind.receives, declaration.received_channels)
    return declaration


def _check_feeds(kind: Kind, role: str, feeds: Sequence[Feed], channels: Iterable[str]) -> None:
    for channel in channels:
        if not any(feed.has(channel) for feed in feeds):
            raise ValueError(f"The kind {kind.key!r} {role} {channel!r}, but lacks that feed.")
