"""How a service says no. Nothing has been written when one of these is raised."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NotRequired, TypedDict

from inventory.sheets.entries import EntryJson
from inventory.sheets.parse_number import Refused
from inventory.text import _

SOURCE_GONE = _("This source is not in the inventory. Someone may have deleted it.")


class RefusedItem(TypedDict):
    """One of the things that were refused, and where it is."""

    message: str
    field: NotRequired[str]
    # Of the edit or statement, from 0.
    index: NotRequired[int]
    source: NotRequired[int | None]
    source_name: NotRequired[str]
    quantity: NotRequired[str]
    year: NotRequired[int | None]
    # Of a conflict: the entry that is stored, how its cell shows it, and who put it there.
    current: NotRequired[EntryJson | None]
    shown: NotRequired[str]
    by: NotRequired[str]
    # Whether the edit would have changed nothing.
    same: NotRequired[bool]


class Refusal(Exception):
    """A request that was not carried out. `errors` lists each thing that was refused."""

    def __init__(self, message: str, errors: Sequence[RefusedItem] = ()) -> None:
        super().__init__(message)
        self.errors = errors

    @classmethod
    def of_field(cls, field: str, message: str) -> "Refusal":
        return cls(message, [{"field": field, "message": message}])


class Conflict(Refusal):
    """Someone else got there first."""


@contextmanager
def refusing() -> Iterator[None]:
    """Turn the `Refused` of the sheets, which know nothing of services, into a `Refusal`."""
    try:
        yield
    except Refused as refused:
        raise Refusal(str(refused)) from None
