"""Writes the live formula of a cell, from the same functions that calculate it."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import reduce
from operator import add
from typing import TypeAlias

from inventory.sheets import quantities as q
from inventory.sheets.entry_arrays import choice_number, in_force
from inventory.sheets.formulas import SUM, Symbol, call, formula, symbol
from inventory.sheets.layout import Placement
from inventory.workbooks.exported.write import terms
from inventory.workbooks.exported.write.lists import Lists
from inventory.workbooks.exported.write.plan import Member, Plan, Tab
from inventory.workbooks.exported.write.terms import MISSING, Term, constant, quoted

Slot: TypeAlias = Callable[[Member], str]
_SLOT = "\x01"
# Up to this many publishers are added one by one; more are summed as a column.
FEW_PUBLISHERS = 8


@dataclass
class Template:
    """A formula with gaps for what differs from one row of a register to the next."""

    # Its gaps are {0}, {1} and so on, for the slots.
    text: str
    slots: list[Slot]
    # Whether a gap holds a value, and not just the number of a row.
    has_values: bool

    def fill(self, member: Member) -> str:
        return self.text.format(*[slot(member) for slot in self.slots])


@dataclass
class Composer:
    """Composes one formula, for the cell of `member` at `place`."""

    plan: Plan
    lists: Lists
    member: Member
    place: Placement
    _slots: list[Slot] = field(default_factory=list)
    _gaps: dict[Hashable, str] = field(default_factory=dict)
    _has_values: bool = False
    # Cells that must not be empty, since Excel would take them for zero.
    _required: dict[str, None] = field(default_factory=dict)

    def own(self, quantity: q.Quantity, year: int) -> Template:
        """The formula in a quantity's own cell, when nothing is typed there."""
        return self._finish(self._untyped(self.member, quantity, year, outermost=True))

    def echo(self, quantity: q.Quantity, year: int) -> Template | None:
        """The formula that repeats a quantity; None for a text that has no cell to repeat."""
        if quantity.format not in ("text", "choice"):
            return self._finish(self._term(self.member, quantity, year, required=True))
        cell = self._cell(self.member, self.member.layout.homes.get(quantity.key), quantity, year)
        return self._template(f'{cell}&""') if cell else None

    def _finish(self, term: Term) -> Template:
        text, cells = term.bare.text, list(self._required)
        if term.cell:
            text = term.cell
        if len(cells) == 1:
            text = f"IF(ISBLANK({cells[0]}),{MISSING},{text})"
        elif cells:
            text = f"IF(COUNTA({','.join(cells)})<{len(cells)},{MISSING},{text})"
        if term.is_key == "TRUE":
            text = term.keys
        elif term.is_key and not term.cell:
            text = f"IF({term.is_key},{term.keys},{text})"
        return self._template(text)

    def _template(self, text: str) -> Template:
        parts = f"={text}".replace("{", "{{").replace("}", "}}").split(_SLOT)
        used = list(dict.fromkeys(parts[1::2]))
        parts[1::2] = [f"{{{used.index(number)}}}" for number in parts[1::2]]
        slots = [self._slots[int(number)] for number in used]
        return Template("".join(parts), slots, self._has_values)

    def _gap(self, member: Member, what: Hashable, slot: Slot) -> str:
        """A formula may need the same thing many times, and has one slot for it."""
        if not self._in_own_row(member):
            return slot(member)
        if what not in self._gaps:
            self._gaps[what] = f"{_SLOT}{len(self._slots)}{_SLOT}"
            self._slots.append(slot)
        return self._gaps[what]

    def _in_own_row(self, member: Member) -> bool:
        return member is self.member and self.place.table.each == "source"

    def _term(self, member: Member, quantity: q.Quantity, year: int, required: bool) -> Term:
        """A quantity as another formula uses it. `required`: that is missing whenever this is."""
        if quantity.by_year and year < member.years.start:
            return constant(0)
        if quantity.key.startswith(q.SETUP):
            return self._fixed(member, quantity, year)
        if isinstance(quantity, q.Input) and quantity.choices is not None:
            return self._position(member, quantity, year)
        layout = member.layout
        home = layout.homes.get(quantity.key)
        echo = layout.echoes.get((self.place.sheet.key, quantity.key))
        # As in a workbook made by hand, a sheet works from its own copy of a value.
        near = echo and member is self.member and not self._repeats(quantity)
        copy = self._cell(member, echo, quantity, year) if near and home else ""
        if cell := copy or self._cell(member, home, quantity, year):
            return self._reference(cell, quantity, quantity.typeable and not copy, required)
        if quantity.typeable and self._is_typed(member, quantity, year):
            return self._fixed(member, quantity, year)
        if isinstance(quantity, q.Stock):
            return self._fixed(member, quantity, year)
        return self._untyped(member, quantity, year, outermost=False)

    def _repeats(self, quantity: q.Quantity) -> bool:
        content = self.place.content
        return getattr(content, "quantity", content) is quantity

    def _is_typed(self, member: Member, quantity: q.Quantity, year: int) -> bool:
        if self._in_own_row(member):
            # One template serves many rows, so it cannot depend on the years that were typed.
            return quantity.key in member.typed_without_cell or quantity.key in member.layout.homes
        found = in_force(member.source.entries, quantity, year)
        is_typed = found is not None and found[1].has_value
        return is_typed or self.plan.is_filled(member, quantity, year)

    def _reference(self, cell: str, quantity: q.Quantity, typeable: bool, required: bool) -> Term:
        missing = terms.may_be_missing(quantity)
        text = cell
        if typeable and (required or not terms.may_be_blank(quantity)):
            self._required[cell] = None
        elif typeable:
            text = f"IF(ISBLANK({cell}),{MISSING},{cell})"
        bare, plain = Symbol(text, may_be_missing=missing), cell if text == cell else ""
        if terms.may_be_key(quantity):
            return Term(bare, f"ISTEXT({cell})", cell, plain)
        return Term(bare, cell=plain)

    def _untyped(self, member: Member, quantity: q.Quantity, year: int, outermost: bool) -> Term:
        match quantity:
            case q.Input(default=q.Quantity() as other) | q.Yearly(of=[other]):
                return self._term(member, other, year, outermost)
            case q.Input(default=q.Keyed(notation=notation)):
                return constant(notation)
            case q.Input(default=str() as choice):
                return constant(choice_number(quantity, choice))
            case q.Input(default=None):
                return constant(None)
            case q.Input(default=default) | q.Constant(default=default):
                return constant(default.value)  # type: ignore[union-attr]
            case q.Chosen(of=[q.Input() as choice]):
                return Term(self._chosen(member, choice, quantity.choice, year))
            case q.Earlier(of=[other]):
                return Term(self._term(member, other, year - quantity.lag, outermost).number)
            case q.Earliest(of=[other]):
                if self._term(member, other, year, False).bare.text == MISSING:
                    return constant(None)
                return self._fixed(member, quantity, year)
            case q.Received():
                received = self._received(quantity, year)
                if quantity.if_zero:
                    return Term(received, f"IFERROR({received}=0,FALSE)", quoted(quantity.if_zero))
                return Term(received)
            case q.Formula():
                return self._calculated(member, quantity, year, outermost)
        return constant(year)

    def _calculated(self, member: Member, quantity: q.Formula, year: int, outermost: bool) -> Term:
        required = outermost and terms.needs_every_input(quantity)
        known: dict[tuple[q.Quantity, int], Term] = {}

        def term(needed: q.Quantity, lag: int = 0) -> Term:
            if (needed, lag) not in known:
                known[needed, lag] = self._term(member, needed, year - lag, required)
            return known[needed, lag]

        if isinstance(quantity, q.Derived):
            keys_from = quantity.keyed_by
            number = formula(
                quantity,
                lambda part, _: term(part).bare if part in keys_from else term(part).number,
            )
            return terms.keyed_by_any(terms.as_number(number), [term(part) for part in keys_from])
        parts = [term(part) for part in quantity.of]
        if isinstance(quantity, q.Stock) and year == member.years.start:
            return terms.keyed_by_all(reduce(add, [part.number for part in parts]), parts[:1])
        number = formula(quantity, lambda part, lag: term(part, lag).number)
        if isinstance(quantity, q.Stock):
            parts = [parts[0], term(quantity, 1)]
        elif terms.may_be_key(quantity) and self.plan.is_unestimated(member, quantity, year):
            return Term(number, f"({number})=0", quoted("NE"))
        return terms.keyed_by_all(number, parts)

    def _fixed(self, member: Member, quantity: q.Quantity, year: int) -> Term:
        """The value itself, where the workbook has no cells to work it out from."""
        if not self._in_own_row(member):
            return constant(self.plan.value(member, quantity, year))
        self._has_values = True

        def literal(each: Member) -> str:
            fixed = constant(self.plan.value(each, quantity, year))
            return fixed.keys or f"({fixed.bare})"

        value = self._gap(member, (quantity, year), literal)
        bare = Symbol(value, may_be_missing=True)
        return Term(bare, f"ISTEXT({value})", value) if terms.may_be_key(quantity) else Term(bare)

    def _cell(
        self, member: Member, place: Placement | None, quantity: q.Quantity, year: int
    ) -> str:
        """The address of a value; empty where that year's is not on the sheet."""
        if place is None:
            return ""
        key, each = place.sheet.key, place.table.each if place.repeats else None
        if each == "year" and quantity.by_year:
            if year not in member.years:
                return ""
            cell = place.cell(year - member.years.start)
        elif quantity.by_year and year != self.plan.year:
            return ""
        elif each == "source":
            row = self._gap(member, (key, place.row), lambda m: str(place.row + m.tabs[key][1]))
            cell = place.letter + row
        else:
            cell = f"${place.letter}${place.row}"
        return self._on(member.tabs[key][0], cell)

    def _on(self, tab: Tab, cell: str) -> str:
        own, _ = self.member.tabs[self.place.sheet.key]
        return cell if tab is own else f"'{tab.name}'!{cell}"

    def _chosen(self, member: Member, choice: q.Input, wanted: str, year: int) -> Symbol:
        places = member.layout.ticks.get(choice.key, {})
        ticks = {key: self._cell(member, place, choice, year) for key, place in places.items()}
        live = not choice.key.startswith(q.SETUP)
        if live and ticks and all(ticks.values()) and (wanted in ticks or wanted == choice.default):
            count = f"COUNTA({','.join(ticks.values())})"
            ticked = f"COUNTA({ticks[wanted]})" if wanted in ticks else "0"
            if wanted == choice.default:
                ticked = f"IF({count}=0,1,{ticked})"
            return Symbol(f"IF({count}>1,{MISSING},{ticked})" if len(ticks) > 1 else ticked)
        cell = self._cell(member, member.layout.homes.get(choice.key), choice, year)
        if live and cell:
            chosen = f"{cell}={quoted((choice.choices or {})[wanted])}"
            if wanted == choice.default:
                chosen = f"OR({chosen},ISBLANK({cell}))"
            return Symbol(f"IF({chosen},1,0)")
        self._has_values = True
        position = choice_number(choice, wanted)

        def is_chosen(each: Member) -> str:
            return str(int(self.plan.value(each, choice, year) == position))

        return Symbol(self._gap(member, (choice, year, wanted), is_chosen))

    def _position(self, member: Member, choice: q.Input, year: int) -> Term:
        """A choice that an equation takes as its place in the list."""
        labels = choice.choices or {}
        if cell := self._cell(member, member.layout.homes.get(choice.key), choice, year):
            text = f"MATCH({cell},{self.lists.range(labels.values())},0)-1"
            return Term(Symbol(text, SUM, may_be_missing=True))
        if choice.key not in member.layout.ticks:
            return self._fixed(member, choice, year)
        text = MISSING
        for position, key in reversed(list(enumerate(labels))):
            text = f"IF({self._chosen(member, choice, key, year)}=1,{position},{text})"
        return Term(Symbol(text, may_be_missing=True))

    def _received(self, quantity: q.Received, year: int) -> Symbol:
        channel, when = quantity.channel, year if quantity.by_year else None
        total = self.plan.channels.get(channel, {}).get(when)
        if total is None:
            return constant(quantity.otherwise.value if quantity.otherwise else None).bare
        publishers = [m for m in self.plan.publishers[channel] if when is None or when in m.years]
        if len(publishers) <= FEW_PUBLISHERS:
            parts = [
                self._term(m, m.layout.declaration.publishes[channel], year, False).number
                for m in publishers
            ]
        elif (column := self._column(publishers, channel, year)) is not None:
            parts = [column]
        else:
            return constant(total if math.isfinite(total) else None).bare
        if (rest := self.plan.outside.get(channel, {}).get(when)) is not None:
            parts.append(symbol(rest))
        received: Symbol = reduce(add, parts)
        return Symbol(received.text, received.binding, may_be_missing=True)

    def _column(self, publishers: list[Member], channel: str, year: int) -> Symbol | None:
        """The sum of a register's column, where that holds every publisher and nothing else."""
        first = publishers[0]
        quantity = first.layout.declaration.publishes[channel]
        home = first.layout.homes.get(quantity.key)
        if not home or home.table.each != "source" or (quantity.by_year and year != self.plan.year):
            return None
        tab, _ = first.tabs[home.sheet.key]
        if tab.members != publishers:
            return None
        last = home.row + len(publishers) - 1
        cells = Symbol(self._on(tab, f"${home.letter}${home.row}:${home.letter}${last}"))
        return call(f"IF(COUNTA({{0}})<ROWS({{0}}),{MISSING},SUM({{0}}))", cells)
