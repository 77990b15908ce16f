"""Long lists, a page at a time."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from django.db.models import QuerySet

T = TypeVar("T")

PAGE_SIZE = 50
LAST_PAGE = 10**6


@dataclass
class Page(Generic[T]):
    items: list[T]
    number: int
    more: bool


def paged(items: Iterable[T], number: int, size: int = PAGE_SIZE) -> Page[T]:
    """Return one page, and read no further: the length of a change log is not known cheaply."""
    start, stop = (number - 1) * size, number * size + 1
    some = list(items[start:stop] if isinstance(items, QuerySet) else islice(items, start, stop))
    return Page(some[:size], number, len(some) > size)
