"""A row of a worksheet as a named set of quantities, and the lists that users add rows to."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from inventory.methods.arrays import Array
from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Address, Entry

NOT_ESTIMATED, NOT_OCCURRING, NOT_APPLICABLE = q.Keyed("NE"), q.Keyed("NO"), q.Keyed("NA")
# What a sum of no rows is.
_NO_ROWS = q.Input("no_rows", "No rows", bounds=(0, 0), default=NOT_ESTIMATED, optional=True)

Fallback = Default | q.Keyed | q.Quantity | None
# A quantity, or the field of one in the same part.
Operand = q.Quantity | str


class Part:
    """Each quantity's key is the part's key and its field: `clinical.dry_matter`."""

    def __init__(self, key: str, name: str = "") -> None:
        self.key, self.name = key, name
        self.cells: dict[str, q.Quantity] = {}
        self.chosen: dict[str, str] = {}

    def __getitem__(self, field: Operand) -> q.Quantity:
        return self.cells[field] if isinstance(field, str) else field

    def _add(self, kind: Any, field: str, label: str, unit: str, **options: Any) -> q.Quantity:
        label = f"{label}, {self.name}" if self.name else label
        options.setdefault("bounds", q.FRACTION if unit == "fraction" else q.NOT_NEGATIVE)
        self.cells[field] = kind(f"{self.key}.{field}", label, unit, **options)
        return self.cells[field]

    def amount(
        self, field: str, label: str, unit: str, default: Fallback = NOT_ESTIMATED, **options: Any
    ) -> q.Quantity:
        """Activity data, which hold for their own year only."""
        return self._add(
            q.Input, field, label, unit, yearly=True, activity=True, default=default, **options
        )

    def factor(
        self, field: str, label: str, unit: str, default: Fallback = None, **options: Any
    ) -> q.Quantity:
        """It holds from the year that it is typed for until the next one that is typed."""
        options = {"carried": True, "may_be_keyed": True, **options}
        return self._add(q.Input, field, label, unit, default=default, **options)

    def constant(self, field: str, label: str, value: float, source: str) -> q.Quantity:
        """A printed conversion factor. A workbook may have rounded it, so it can be typed."""
        return self.factor(field, label, "", Default(value, "", source), may_be_keyed=False)

    def fixed(self, field: str, label: str, default: Default) -> q.Quantity:
        return self._add(q.Constant, field, label, default.unit, default=default)

    def copy(self, field: str, label: str, of: Operand) -> q.Quantity:
        """A value that is typed once elsewhere, and can be typed over here."""
        original = self[of]
        return self._add(q.Yearly, field, label, original.unit, of=[original], may_be_keyed=True)

    def derived(
        self,
        field: str,
        label: str,
        unit: str,
        function: Callable[..., Array],
        *of: Operand,
        keys: Sequence[Operand] | None = None,
        typed: bool = False,
    ) -> q.Quantity:
        """`typed` lets users type over it; `keys` are the inputs whose notation keys it takes."""
        return self._add(
            q.Derived,
            field,
            label,
            unit,
            function=function,
            of=[self[each] for each in of],
            keys_from=None if keys is None else [self[each] for each in keys],
            overridable=typed,
            may_be_keyed=typed,
        )

    def total(self, field: str, label: str, unit: str, of: Iterable[Operand]) -> q.Quantity:
        return self._add(q.Total, field, label, unit, of=[self[each] for each in of] or [_NO_ROWS])

    def sum_of(self, rows: Iterable["Part"], field: str, label: str, unit: str) -> q.Quantity:
        return self.total(field, label, unit, [row[field] for row in rows if field in row.cells])

    def received(self, field: str, label: str, unit: str, channel: str) -> q.Quantity:
        nothing = Default(0, unit, "The inventory's other sources")
        return self._add(
            q.Received, field, label, unit, channel=channel, otherwise=nothing, if_zero="NO"
        )

    def choice(
        self, setup: Setup, field: str, label: str, choices: Mapping[str, str], default: str = ""
    ) -> str:
        """Declares a setting, and gives what is chosen; empty where nothing is."""
        key = f"{q.SETUP}{self.key}.{field}"
        self.cells[field] = q.Input(
            key,
            f"{label}, {self.name}" if self.name else label,
            format="choice",
            choices=choices,
            default=default or None,
            optional=True,
        )
        self.chosen[field] = setup.text(key) if setup.text(key) in choices else default
        return self.chosen[field]


class RowList:
    """The rows that users add. Row 3 of `region` is `region3`, named by `setup.region.3`."""

    def __init__(self, setup: Setup, group: str, noun: str, taken: Iterable[str] = ()) -> None:
        self.noun = noun
        self.rows: list[Part] = []
        names = {name.casefold() for name in taken}
        for number, name in setup.members(group).items():
            row = Part(
                f"{group}{number}", f"{name} ({number})" if name.casefold() in names else name
            )
            names.add(name.casefold())
            row.cells["name"] = _name(group, number, f"Name of {noun} {number}")
            self.rows.append(row)
        self.spare = _name(group, setup.next_member(group), f"Name of a further {noun}")


def _name(group: str, number: int, label: str) -> q.Input:
    hint = "A name adds a row. Clearing it on the Set-up sheet takes the row out."
    return q.Input(f"{q.SETUP}{group}.{number}", label, format="text", optional=True, hint=hint)


def first_rows(group: str, rows: Mapping[str, Mapping[str, str]]) -> dict[Address, Entry]:
    """The entries of rows that a new source starts with, from their names and settings."""
    entries: dict[Address, Entry] = {}
    for number, (name, settings) in enumerate(rows.items(), start=1):
        entries[f"{q.SETUP}{group}.{number}", None] = Entry(text=name)
        for field, choice in settings.items():
            entries[f"{q.SETUP}{group}{number}.{field}", None] = Entry(text=choice)
    return entries


def quoted(name: str) -> str:
    """A user's text, safe inside a check's message."""
    return '"{}"'.format(name.replace("{", "{{").replace("}", "}}"))
