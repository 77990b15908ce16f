"""Turns each row of a LABS sheet into a landfill with its record of one year."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from inventory.kinds.landfill import LANDFILL, ticks
from inventory.sheets.entries import Address, Entries, Entry, SourceData
from inventory.sheets.layout import column_letter
from inventory.sheets.parse_entry import bounds_fault, clean_text
from inventory.sheets.parse_number import Refused, shortened, shown
from inventory.sheets.quantities import Quantity
from inventory.sheets.yes_no import yes_or_no
from inventory.text import _, all_of
from inventory.workbooks.files import (
    CellError,
    Percent,
    Unsaved,
    Value,
    cell_name,
    number_in,
    text_of,
    year_in,
)
from inventory.workbooks.labs.body import Body
from inventory.workbooks.labs.fields import Field
from inventory.workbooks.labs.mapping import ColumnMapping
from inventory.workbooks.tables.cells import name_in

BLANK = Entry()
# LABS fills these in from the ticks beside them.
_BESIDE_TICKS = {key: group for group in ticks.GROUPS for key in group.value_keys}


class Landfill(NamedTuple):
    row: int
    year: int
    source: SourceData


def _about(label: str, refusal: Refused) -> str:
    return _('"{label}": {fault}', label=label, fault=str(refusal))


def _cell_of(
    columns: Mapping[tuple[str, str], str], entries: Entries, row: int, address: Address
) -> str | None:
    key = address[0]
    column = columns.get((key, "")) or columns.get((key, entries.get(address, BLANK).text))
    return column and f"{column}{row}"


class Rows:
    def __init__(self, mapping: ColumnMapping, body: Body, year: int | None) -> None:
        self.mapping, self.body, self.mending, self.year = mapping, body, body.mending, year
        self._seen: dict[str, int] = {}
        self._numbers: dict[tuple[int, float, str | None], Entry] = {}
        self._own: dict[tuple[object, ...], list[tuple[str, float]]] = {}
        self._ticks_seen: set[str] = set()
        self._plain: list[tuple[int, Field, Quantity]] = []
        self._ticks: dict[Quantity, list[tuple[int, str]]] = defaultdict(list)
        # By quantity and tick: "Input!AE".
        self._columns = {
            (field.quantity.key, field.tick or ""): f"{mapping.sheet.name}!{column_letter(column)}"
            for column, field in mapping.columns.items()
            if field.quantity and field.quantity.typeable
        }
        for column, field in mapping.columns.items():
            if field.quantity and field.tick:
                self._ticks[field.quantity].append((column, field.tick))
            elif field.quantity and field.quantity.typeable and field.key != "name":
                self._plain.append((column, field, field.quantity))

    def read(self) -> list[Landfill]:
        found, name = [], self.mapping.by_key["name"]
        width = max(self.mapping.columns)
        for row, values in self.body.rows(name):
            self.row = row
            self.values: Sequence[Value] = [None, *values, *[None] * (width - len(values))]
            if self._is_remark(name):
                self.body.passed.add(row)
                continue
            landfill = self._landfill()
            if self.mending.accepts(self.row):
                self._seen[landfill.source.name.casefold()] = self.row
                found.append(landfill)
        return found

    def _is_remark(self, name: int) -> bool:
        """A footnote, or a spare row that holds only LABS's formulas and assumed values."""
        if text_of(self.values[name]):
            if any(text_of(self.values[c]) for c in self.mapping.columns if c != name):
                return False
            message = _(
                '"{text}" has no values beside it, so is left out.',
                text=shortened(text_of(self.values[name])),
            )
            self.mending.remark("warning", "not-a-row", self.row, name, message)
            return True
        prefilled = {*_BESIDE_TICKS, "methane_share", "other_share", "temperature"}
        typed = [column for column, field, _quantity in self._plain if field.key not in prefilled]
        typed += [column for members in self._ticks.values() for column, _tick in members]
        if any(text_of(self.values[column]) for column in typed):
            return False
        message = _("The row has no name and no landfill's data, so it is not imported.")
        self.mending.remark("note", "spare-row", self.row, name, message)
        return True

    def _cell(self, key: str) -> Value:
        return self.values[self.mapping.by_key.get(key, 0)]

    def _bad(self, message: str, *keys: str) -> None:
        self.mending.bad(self.row, [self.mapping.by_key[key] for key in keys], message)

    def _landfill(self) -> Landfill:
        name, year = self._name(), self._year()
        self.entries: dict[Address, Entry] = {(ticks.REPORTED.key, year): Entry(text="yes")}
        self.chosen = {each.key: self._choice(each, cells) for each, cells in self._ticks.items()}
        for choice in self._ticks:
            address = choice.key, year if choice.by_year else None
            self.entries[address] = Entry(text=self.chosen[choice.key])
        for column, field, quantity in self._plain:
            try:
                entry = self._known_entry(column, field, quantity)
            except Refused as refusal:
                named = quantity.label in str(refusal)
                self._bad(str(refusal) if named else _about(quantity.label, refusal), field.key)
                entry = BLANK
            self.entries[quantity.key, year if quantity.by_year else None] = entry
        self._check_dates()
        self._settle_ticks(year)
        self._complete(year)
        source = SourceData(LANDFILL.key, name, self.entries)
        source.origin = partial(_cell_of, self._columns, self.entries, self.row)
        return Landfill(self.row, year, source)

    def _name(self) -> str:
        try:
            name = name_in(self._cell("name"))
        except Refused as refusal:
            self._bad(str(refusal), "name")
            return ""
        if first := self._seen.get(name.casefold()):
            cell = cell_name(first, self.mapping.by_key["name"])
            self._bad(
                _("This name is also in {cell}. Give each landfill its own.", cell=cell), "name"
            )
        return name

    def _year(self) -> int:
        try:
            if year := year_in(self._cell("year")) or self.year:
                return year
            raise Refused(_("It is empty. Type the reporting year."))
        except Refused as refusal:
            self._bad(_about(_("Current Year"), refusal), "year")
            return 0

    def _choice(self, choice: Quantity, cells: list[tuple[int, str]]) -> str:
        marked = [(c, tick) for c, tick in cells if self.values[c] is not None and self._mark(c)]
        if len(marked) > 1:
            names = all_of(cell_name(self.row, column) for column, _tick in marked)
            message = _(
                '"{label}" is ticked in {cells}. Leave only one tick.',
                label=choice.label,
                cells=names,
            )
            self.mending.bad(self.row, [column for column, _tick in marked], message)
        return marked[0][1] if marked else ""

    def _mark(self, column: int) -> bool:
        value = self.values[column]
        if value in self._ticks_seen:
            return True
        text = text_of(value)
        if isinstance(value, CellError | Unsaved) or "?" in text:
            shown_as = text or _("A formula with no result")
            message = _('"{text}" is neither a tick nor empty.', text=shown_as)
            self.mending.bad(self.row, [column], message)
            return False
        if (answer := yes_or_no(text)) or not text:
            self._ticks_seen.update([text] if answer else ())
            return bool(answer)
        if answer is None:
            message = _(
                '"{text}" is neither yes nor no, and is read as no. LABS itself takes any mark '
                "for yes, so its results may differ."
            )
        else:
            message = _(
                '"{text}" is read as no. LABS itself takes any mark for yes, so its results may '
                "differ."
            )
        message = message.fill(text=shortened(text))
        self.mending.remark("warning", "no-in-tick", self.row, column, message)
        return False

    def _known_entry(self, column: int, field: Field, quantity: Quantity) -> Entry:
        """Read each plain number of a column once: years and the ticks' values repeat."""
        value = self.values[column]
        if value is None:
            return BLANK
        if type(value) is not float:
            return self._entry(column, field, quantity)
        group = _BESIDE_TICKS.get(field.key)
        key = column, value, self.chosen.get(group.choice.key) if group else None
        if (entry := self._numbers.get(key)) is None:
            entry = self._numbers[key] = self._entry(column, field, quantity)
        return entry

    def _entry(self, column: int, field: Field, quantity: Quantity) -> Entry:
        value = self.values[column]
        if quantity.format == "text":
            return Entry(text=self._text(column, field))
        group = _BESIDE_TICKS.get(field.key)
        follows_tick = group is not None and self.chosen.get(group.choice.key) != ticks.OWN
        if follows_tick and (isinstance(value, CellError | Unsaved) or value is False):
            return BLANK
        # A proposed closure may lie beyond the years that can be reported.
        is_far = field.key == "closure" and re.fullmatch(r"[2-9]\d{3}", text_of(value))
        if quantity.format == "year" and text_of(value) != "?" and not is_far:
            return Entry(float(year)) if (year := year_in(value)) else BLANK
        number = self.body.number(value)
        if number is None:
            return BLANK
        # With nothing ticked, LABS's formula gives 0.
        if group and number == 0 and not self.chosen.get(group.choice.key, "no such column"):
            return BLANK
        number = self._in_our_unit(column, quantity, number)
        if fault := bounds_fault(quantity, number):
            raise Refused(fault)
        return Entry(number)

    def _in_our_unit(self, column: int, quantity: Quantity, number: float) -> float:
        value, unit = self.values[column], self.mapping.units.get(column)
        if isinstance(value, Percent) or (isinstance(value, str) and "%" in value):
            if quantity.unit != "%":
                raise Refused(
                    _("It is not a share, so it cannot be {value}.", value=shown(number, True))
                )
            return round(number * 100, 10)
        if quantity.unit == "%" and unit and unit.factor == 1 and 0 < number < 1:
            raise Refused(
                _(
                    "{number} could be {number}% or {per_cent}. Type it with its % sign, or "
                    "choose the column's unit.",
                    number=shown(number),
                    per_cent=shown(number, True),
                )
            )
        return unit.converted(number) if unit and unit.ratio != 1 else number

    def _text(self, column: int, field: Field) -> str:
        if isinstance(self.values[column], CellError | Unsaved):
            number_in(self.values[column])
        text = clean_text(text_of(self.values[column]))
        if field.key == "postcode" and text.isdigit():
            # A spreadsheet drops the leading zeros of a number.
            return text.zfill(4)
        return text

    def _check_dates(self) -> None:
        opening, closure = (
            self.entries.get((k, None), BLANK).number for k in ("opening", "closure")
        )
        if opening and closure and closure < opening:
            message = _(
                "It closes in {closure:.0f}, before it opens in {opening:.0f}.",
                closure=closure,
                opening=opening,
            )
            self._bad(message, "closure", "opening")

    def _settle_ticks(self, year: int) -> None:
        """A value that is just its tick's is not kept, so that it goes on following the tick."""
        entries, by_key = self.entries, self.mapping.by_key
        for group in ticks.GROUPS:
            when = year if group.choice.by_year else None
            keys = [key for key in group.value_keys if key in by_key]
            choice = self.chosen.get(group.choice.key, "")
            if choice == ticks.OWN:
                empty = [key for key in keys if not text_of(self._cell(key))]
                if empty and len(group.value_keys) == 1:
                    self._bad(
                        _("The tick asks for the site's own value, but there is none."), *empty
                    )
            elif own := self._own_values(group, when):
                entries[group.choice.key, when] = Entry(text=ticks.OWN)
                for key, published in own if choice else ():
                    message = _(
                        "{typed} is typed where the tick gives {published}. LABS uses the typed "
                        "value, so it is kept as the site's own.",
                        typed=shown(entries[key, when].number or 0),
                        published=shown(published),
                    )
                    self.mending.remark("warning", "typed-over", self.row, by_key[key], message)
            elif keys or group.choice.key in self.chosen:
                entries.update({(key, when): BLANK for key in group.value_keys})
                if group.choice.key not in self.chosen and any(map(self._cell, keys)):
                    entries[group.choice.key, when] = BLANK

    def _own_values(self, group: ticks.Group, when: int | None) -> list[tuple[str, float]]:
        """Rows with the same ticks and the same values beside them are compared once."""
        typed = (self.entries.get((key, when), BLANK).number for key in group.value_keys)
        key = (group.choice.key, *self.chosen.values(), *typed)
        if key not in self._own:
            self._own[key] = ticks.own_values(group, self.entries, when)
        return self._own[key]

    def _complete(self, year: int) -> None:
        entries, by_key = self.entries, self.mapping.by_key
        if self.chosen.get(ticks.DEVICE.key):
            entries.update({(key, year): BLANK for key in ticks.SHARE_KEYS})
        if "methane_share" in by_key and "other_share" not in by_key:
            methane = entries["methane_share", year].number
            entries["other_share", year] = Entry(methane and round(100 - methane, 10))
