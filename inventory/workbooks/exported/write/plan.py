"""Decides which tabs a workbook has, and in which cell each source's quantities stand."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from inventory.analysis.results import BATCH, add_channels, all_batches, batches, published_by
from inventory.kinds.registry import KINDS
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import SourceData
from inventory.sheets.layout import Echo, Placement, Sheet, Table, Tick
from inventory.workbooks.exported.manifest import ABOUT, LISTS, MANIFEST
from inventory.workbooks.exported.write.workings import has_years, workings_sheet

LONGEST_TAB_NAME = 31
# Excel forbids most of these in a tab's name; the rest confuse chart references.
_NOT_IN_TAB_NAMES = re.compile(r"""[\[\]:*?/\\'"!\s\x00-\x1f\U00010000-\U0010ffff]+""")

ChannelTotals = dict[str, dict[int | None, float]]


class Layout:
    """The sheets of a declaration that a workbook holds, and the cells that they give."""

    def __init__(self, declaration: Declaration, keys: Collection[str] | None) -> None:
        self.declaration = declaration
        sheets = [sheet for sheet in declaration.sheets if keys is None or sheet.key in keys]
        if keys is None and declaration.register_sheets:
            # A tab for each of thousands of sources would be of no use to anyone.
            sheets = declaration.register_sheets
        workings = workings_sheet(declaration, sheets) if sheets else None
        self.sheets = {sheet.key: sheet for sheet in (*sheets, workings) if sheet}
        self.homes: dict[str, Placement] = {}
        self.ticks: dict[str, dict[str, Placement]] = defaultdict(dict)
        self.echoes: dict[tuple[str, str], Placement] = {}
        for sheet in self.sheets.values():
            for place in sheet.placements():
                match place.content:
                    case q.Quantity(key=key):
                        self.homes.setdefault(key, place)
                    case Tick(quantity=quantity, choice=choice):
                        self.ticks[quantity.key].setdefault(choice, place)
                    case Echo(quantity=quantity):
                        self.echoes.setdefault((sheet.key, quantity.key), place)

    def is_home(self, place: Placement) -> bool:
        home = self.homes.get(place.content.key) if isinstance(place.content, q.Quantity) else None
        return home is not None and home.sheet is place.sheet and home[2:4] == place[2:4]


@dataclass(eq=False)
class Tab:
    name: str
    sheet: Sheet
    members: list["Member"] = field(default_factory=list)

    def length(self, table: Table) -> int:
        """How many rows repeat."""
        if table.each == "source":
            return len(self.members)
        return len(self.members[0].years) if table.each else 0


@dataclass(eq=False)
class Member:
    """A source in the workbook. `tabs` gives, by sheet key, its tab and its offset in that."""

    source: SourceData
    layout: Layout
    years: range
    number: int
    tabs: dict[str, tuple[Tab, int]] = field(default_factory=dict)

    @cached_property
    def typed_without_cell(self) -> frozenset[str]:
        homes, ticks = self.layout.homes, self.layout.ticks
        return frozenset(
            key for key, _ in self.source.entries if key not in homes and key not in ticks
        )


class Plan:
    def __init__(
        self,
        context: Context,
        sources: Sequence[SourceData],
        shown: Sequence[SourceData],
        year: int | None,
        sheets: Collection[str] | None = None,
    ) -> None:
        self.context = context
        self.year = context.years[-1] if year is None else year
        if self.year not in context.years:
            raise ValueError(f"{self.year} is not one of the inventory's years.")
        layouts: dict[Declaration, Layout] = {}
        self.members: list[Member] = []
        for number, source in enumerate(shown):
            kind = KINDS[source.kind]
            declaration = kind.declaration(Setup.of(context, source.entries))
            if declaration not in layouts:
                layouts[declaration] = Layout(declaration, sheets)
            years = kind.years(context, [source.entries])
            self.members.append(Member(source, layouts[declaration], years, number))
        self.tabs = self._tabs()
        self.channels, self.outside = channel_totals(context, sources, shown)
        self.publishers: dict[str, list[Member]] = defaultdict(list)
        for member in self.members:
            for channel in member.layout.declaration.publishes:
                self.publishers[channel].append(member)
        self._calculated: dict[int, dict[int, tuple[Calculation, int]]] = {}
        self._unestimated: dict[Member, frozenset[q.Formula]] = {}

    @property
    def shows_one_year(self) -> bool:
        return any(tab.sheet.shows_one_year for tab in self.tabs)

    @property
    def shows_all_years(self) -> bool:
        return any(has_years(tab.sheet) for tab in self.tabs)

    def calculation(self, member: Member) -> tuple[Calculation, int]:
        """A member's calculation and its index in that. Few are kept, to bound memory."""
        chunk = member.number // BATCH
        if chunk not in self._calculated:
            if len(self._calculated) > 1:
                del self._calculated[next(iter(self._calculated))]
            sources = [each.source for each in self.members[chunk * BATCH : (chunk + 1) * BATCH]]
            self._calculated[chunk] = {
                id(source): (batch.calculation, index)
                for batch in batches(self.context, sources, self.channels)
                for index, source in enumerate(batch.sources)
            }
        return self._calculated[chunk][id(member.source)]

    def value(self, member: Member, quantity: q.Quantity, year: int) -> float | str | None:
        calculation, index = self.calculation(member)
        return calculation.value(quantity, year if quantity.by_year else None, index)

    def is_unestimated(self, member: Member, total: q.Formula, year: int) -> bool:
        """Whether a sum is NE though some parts are zeros: see `sheets.unestimated`."""
        if self.value(member, total, year) != "NE":
            return False
        return any(self.value(member, part, year) == 0 for part in total.of)

    def unestimated_sums(self, member: Member) -> frozenset[q.Formula]:
        """The sums of which that is true in the year that registers show."""
        if member not in self._unestimated:
            self._unestimated[member] = frozenset(
                total
                for total in member.layout.declaration.emission_totals
                if len(total.of) > 1 and self.is_unestimated(member, total, self.year)
            )
        return self._unestimated[member]

    def is_filled(self, member: Member, quantity: q.Quantity, year: int) -> bool:
        calculation, index = self.calculation(member)
        return calculation.typed.fill_at(index, quantity, year) is not None

    def _tabs(self) -> list[Tab]:
        tabs: list[Tab] = []
        registers: dict[tuple[str, str], Tab] = {}
        taken = {name.casefold() for name in (ABOUT, LISTS, MANIFEST, "History")}
        for member in self.members:
            for key, sheet in member.layout.sheets.items():
                tab = registers.get((member.source.kind, key))
                if tab is None:
                    tab = Tab(_free_name(sheet.name, taken), sheet)
                    tabs.append(tab)
                    if sheet.is_register:
                        registers[member.source.kind, key] = tab
                member.tabs[key] = tab, len(tab.members)
                tab.members.append(member)
        return tabs


def _free_name(wanted: str, taken: set[str]) -> str:
    base = _NOT_IN_TAB_NAMES.sub(" ", wanted).strip() or "Sheet"
    name, number = base[:LONGEST_TAB_NAME].strip(), 1
    while name.casefold() in taken:
        number += 1
        suffix = f" ({number})"
        name = base[: LONGEST_TAB_NAME - len(suffix)].strip() + suffix
    taken.add(name.casefold())
    return name


def channel_totals(
    context: Context, sources: Sequence[SourceData], shown: Sequence[SourceData]
) -> tuple[ChannelTotals, ChannelTotals]:
    """What all sources publish, and the part of it that comes from those not shown."""
    inside = {(source.kind, source.name) for source in shown}
    channels: ChannelTotals = {}
    outside: ChannelTotals = {}
    for batch in all_batches(context, sources):
        for index, source in enumerate(batch.sources):
            values = published_by(batch.calculation, index).items()
            add_channels(channels, values)
            if (source.kind, source.name) not in inside:
                add_channels(outside, values)
    return channels, outside
