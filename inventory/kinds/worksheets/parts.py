"""The rows of a worksheet, and the lists that users add rows to."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, Unpack

from inventory.sheets import quantities as q
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Address, Entry
from inventory.sheets.part import Options, Part
from inventory.text import Text, _, compose


class WorksheetRow(Part):
    """A row of a worksheet. By default, the chapter leaves out its settings."""

    def choice(
        self,
        setup: Setup,
        field: str,
        label: str,
        choices: Mapping[str, str],
        default: str = "",
        **options: Unpack[Options],
    ) -> str:
        options.setdefault("in_chapter", "never")
        return super().choice(setup, field, label, choices, default, **options)


class ListType(NamedTuple):
    """What a list holds. `group` is part of the stored keys, and `row_label` has `{number}`."""

    group: str
    heading: str
    row_label: Text
    spare_label: str


WASTES = ListType(
    "waste",
    _("Type of waste"),
    _("Name of type of waste {number}"),
    _("Name of a further type of waste"),
)
LIQUIDS = ListType(
    "liquid",
    _("Liquid waste"),
    _("Name of liquid waste {number}"),
    _("Name of a further liquid waste"),
)
COMPONENTS = ListType(
    "component",
    _("Component of municipal waste"),
    _("Name of component of municipal waste {number}"),
    _("Name of a further component of municipal waste"),
)
REGIONS = ListType(
    "region",
    _("Region or city"),
    _("Name of region or city {number}"),
    _("Name of a further region or city"),
)
INCOME_GROUPS = ListType(
    "group",
    _("Income group"),
    _("Name of income group {number}"),
    _("Name of a further income group"),
)
PATHWAYS = ListType(
    "pathway",
    _("Treatment or discharge pathway"),
    _("Name of treatment or discharge pathway {number}"),
    _("Name of a further treatment or discharge pathway"),
)
INDUSTRIES = ListType(
    "industry",
    _("Industry sector"),
    _("Name of industry sector {number}"),
    _("Name of a further industry sector"),
)


class RowList:
    """The rows that users add. Row 3 of `region` is `region3`, named by `setup.region.3`."""

    def __init__(self, setup: Setup, of: ListType, taken: Iterable[str] = ()) -> None:
        self.heading = of.heading
        self.rows: list[Part] = []
        names = {name.casefold() for name in taken}
        for number, name in setup.members(of.group).items():
            numbered = compose("{name} ({number})", name=name, number=number)
            row = WorksheetRow(
                f"{of.group}{number}", numbered if name.casefold() in names else name
            )
            names.add(name.casefold())
            row.cells["name"] = _name(of.group, number, of.row_label.fill(number=number))
            self.rows.append(row)
        self.spare = _name(of.group, setup.next_member(of.group), of.spare_label)


def _name(group: str, number: int, label: str) -> q.Input:
    hint = _("A name adds a row. Clearing it on the Set-up sheet takes the row out.")
    return Part(group).setting(
        str(number), label, format="text", optional=True, hint=hint, in_chapter="never"
    )


def first_rows(of: ListType, rows: Mapping[str, Mapping[str, str]]) -> dict[Address, Entry]:
    """Return the entries of the rows that a new source starts with, by their names and settings.

    The names are stored as if they were typed, and can select defaults, so they stay in English.
    """
    entries: dict[Address, Entry] = {}
    for number, (name, settings) in enumerate(rows.items(), start=1):
        entries[f"{q.SETUP}{of.group}.{number}", None] = Entry(text=name)
        for field, choice in settings.items():
            entries[f"{q.SETUP}{of.group}{number}.{field}", None] = Entry(text=choice)
    return entries
