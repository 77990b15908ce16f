"""What each column of LABS holds, and the words by which its heading is known."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.register_sheets import register_sheets
from inventory.sheets.layout import Column, Tick, quantity_in
from inventory.sheets.quantities import Quantity
from inventory.text import _, join
from inventory.workbooks.labs import units
from inventory.workbooks.labs.units import Unit, plain

Words = frozenset[str]


@dataclass(frozen=True, eq=False)
class Field:
    key: str
    label: str
    quantity: Quantity | None = None
    # The choice that a mark in it stands for.
    tick: str = ""
    units: Sequence[Unit] = ()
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


@lru_cache(maxsize=4096)
def words_of(heading: str) -> Words:
    """The words that tell a heading from others, in any order and without its unit."""
    text = plain(re.sub(r"[(（][^)）]*[)）]|\[[^\]]*\]", " ", heading))
    text = re.sub(r"\b(ch|co) (\d)\b|\b(l) (o)\b", lambda m: m[0].replace(" ", ""), text)
    text = re.sub(r"\b(ap)(42)|\b(site)(specific)|\b(non)(halo)", _spaced, text)
    return frozenset(_SPELLINGS.get(word, word) for word in text.split()) - _FILLERS - _UNIT_WORDS


def _spaced(match: re.Match[str]) -> str:
    return " ".join(part for part in match.groups() if part)


_UNITS: dict[str, Sequence[Unit]] = {
    "capacity": units.MASS,
    "rate": units.MASS,
    "depth": units.LENGTH,
    "area": units.AREA,
    "density": units.DENSITY,
    "rainfall": units.RAIN,
    "flow": units.FLOW,
    "leachate": units.LIQUID,
    "temperature": units.TEMPERATURE,
}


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
        units.SHARE if is_share else _UNITS.get(key, ()),
        [words_of(column.heading), words_of(label)],
    )


@once
def labs_fields() -> tuple[Field, ...]:
    """In the order of the 60 columns."""
    return tuple(map(_field, register_sheets()[0].tables[0].columns))


def without_flow(fields: Sequence[Field]) -> list[Field]:
    """The layout of 58 columns."""
    return [field for field in fields if field.key not in ("flow", "flow.methane")]
