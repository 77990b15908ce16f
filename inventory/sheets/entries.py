"""What a user has typed: the only thing that is stored about a source."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias, TypedDict

from inventory.text import _

NOTATION_KEYS: Mapping[str, str] = {
    "C": _("confidential"),
    "IE": _("included elsewhere"),
    "NA": _("not applicable"),
    "NE": _("not estimated"),
    "NO": _("not occurring"),
}
KEY_BITS = {key: 1 << position for position, key in enumerate(NOTATION_KEYS)}

EARLIEST_YEAR, LATEST_YEAR = 1800, 2300


def key_bits(keys: str) -> int:
    """Return one bit for each of the keys in a text like "NE,NO", so that arrays can carry them."""
    return sum(KEY_BITS[key] for key in keys.split(",") if key)


def key_text(bits: int) -> str:
    return ",".join(key for key, bit in KEY_BITS.items() if bits & bit)


class EntryJson(TypedDict, total=False):
    """An entry as it is stored and sent. Empty fields are left out."""

    number: float
    text: str
    notation: str
    reference: str
    note: str


class Entry(NamedTuple):
    """One typed value. A notation key hides the number under it but does not delete it.

    An entry with a reference alone documents a default. An entry with nothing at all stops a
    value from being carried on from an earlier year.
    """

    number: float | None = None
    text: str = ""
    notation: str = ""
    reference: str = ""
    note: str = ""

    @property
    def has_value(self) -> bool:
        return self.number is not None or bool(self.text or self.notation)

    def as_json(self) -> EntryJson:
        found: EntryJson = {} if self.number is None else {"number": self.number}
        if self.text:
            found["text"] = self.text
        if self.notation:
            found["notation"] = self.notation
        if self.reference:
            found["reference"] = self.reference
        if self.note:
            found["note"] = self.note
        return found


# A quantity's key, and the year; None for a value that holds for all years.
Address: TypeAlias = tuple[str, int | None]
Entries: TypeAlias = Mapping[Address, Entry]

# A source's name and its existence are logged like cells, so they are undone like cells.
NAME: Address = ("name", None)
EXISTS: Address = ("exists", None)
YES = Entry(1)
# Before a quantity's key, for what a user has stated about its uncertainty.
UNCERTAINTY = "uncertainty."
# Before a number and a quantity's key, for a rule that fills its gaps.
FILL = "fill."
# A copy of its name, kept for a source that others link to, whose channels are named after it.
OWN_NAME: Address = ("setup.own_name", None)


@dataclass
class SourceData:
    """A source apart from any database. `id` is set where it came from one."""

    kind: str
    name: str
    entries: dict[Address, Entry] = field(default_factory=dict)
    id: int | None = None
    # Of one read from a file: the cell that an entry stood in, as "Activity!C12".
    origin: Callable[[Address], str | None] | None = field(default=None, compare=False, repr=False)


def last_year_typed(sources: Iterable[SourceData], years: range) -> int:
    """Return the last year with data, or else the last of all. One-year sheets open on it."""
    typed = (year for source in sources for _, year in source.entries if year and year in years)
    return max(typed, default=years[-1])
