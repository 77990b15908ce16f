"""How a service says no. Nothing has been written when one of these is raised."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from inventory.sheets.parse_number import Refused

SOURCE_GONE = "This source is not in the inventory. Someone may have deleted it."


class Refusal(Exception):
    """`errors` has an item, with its own `message`, for each thing that was refused."""

    def __init__(self, message: str, errors: Sequence[dict[str, Any]] = ()) -> None:
        super().__init__(message)
        self.errors = errors

    @classmethod
    def of_field(cls, field: str, message: str) -> "Refusal":
        return cls(message, [{"field": field, "message": message}])


class Conflict(Refusal):
    """Someone else got there first."""


@contextmanager
def refusing() -> Iterator[None]:
    """What the sheets refuse, which know nothing of services, becomes a `Refusal`."""
    try:
        yield
    except Refused as refused:
        raise Refusal(str(refused)) from None
