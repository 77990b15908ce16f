"""The lists that users add rows to."""

from collections.abc import Iterable, Mapping

from inventory.sheets import quantities as q
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Address, Entry
from inventory.sheets.part import Part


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
