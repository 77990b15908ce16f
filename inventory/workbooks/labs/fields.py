"""What each column of LABS holds, and the words by which its heading is known."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.register_sheets import register_sheets
from inventory.sheets.layout import Column, Tick, quantity_in
from inventory.sheets.quantities import Quantity
from inventory.text import _, join

Words = frozenset[str]


@dataclass(frozen=True, eq=False)
class Field:
    key: str
    label: str
    quantity: Quantity | None = None
    # The choice that a mark in it stands for.
    tick: str = ""
    # It may be given in another unit than the manual's.
    has_unit: bool = False
    # The words of its heading in LABS, with and without those of its group.
    headings: Sequence[Words] = ()


_FILLERS = frozenset(
    ("of", "the", "is", "in", "or", "and", "a", "per", "x", "y", "yes", "deg", "c", "tick")
)
_UNIT_WORDS = frozenset(
    ("t", "tonne", "tonnes", "m", "m2", "m3", "kg", "ppmv", "yr", "1", "mm", "l", "min", "dry")
)
_SPELLINGS = {
    "concentration": "conc",
    "approximate": "approx",
    "sulphur": "sulfur",
    "l0": "lo",
    "vocs": "voc",
}


def plain(text: str) -> str:
    """Return a text in lower case, with single spaces for all but letters and digits."""
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


@lru_cache(maxsize=4096)
def words_of(heading: str) -> Words:
    """The words that tell a heading from others, in any order and without its unit."""
    text = plain(re.sub(r"[(（][^)）]*[)）]|\[[^\]]*\]", " ", heading))
    text = re.sub(r"\b(ch|co) (\d)\b|\b(l) (o)\b", lambda m: m[0].replace(" ", ""), text)
    text = re.sub(r"\b(ap)(42)|\b(site)(specific)|\b(non)(halo)", _spaced, text)
    return frozenset(_SPELLINGS.get(word, word) for word in text.split()) - _FILLERS - _UNIT_WORDS


def _spaced(match: re.Match[str]) -> str:
    return " ".join(part for part in match.groups() if part)


_CONVERTED = (
    *("capacity", "rate", "depth", "area", "density"),
    *("rainfall", "flow", "leachate", "temperature"),
)


def _field(column: Column) -> Field:
    quantity = quantity_in(column.content)
    assert quantity is not None
    tick = column.content.choice if isinstance(column.content, Tick) else ""
    key = f"{quantity.key}={tick}" if tick else quantity.key
    label = join(": ", (column.group, column.heading)) if column.group else column.heading
    is_share = quantity.unit == "%" and quantity.typeable
    return Field(
        key,
        label if quantity.typeable or key == "year" else _("{label} (to compare)", label=label),
        quantity,
        tick,
        is_share or key in _CONVERTED,
        [words_of(column.heading), words_of(label)],
    )


@once
def labs_fields() -> tuple[Field, ...]:
    """In the order of the 60 columns."""
    return tuple(map(_field, register_sheets()[0].tables[0].columns))


def without_flow(fields: Sequence[Field]) -> list[Field]:
    """The layout of 58 columns."""
    return [field for field in fields if field.key not in ("flow", "flow.methane")]
