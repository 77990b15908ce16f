"""What a column of a file can hold, and the headings by which each is known."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.register_sheets import register_sheets
from inventory.sheets.layout import Column, Tick, quantity_in
from inventory.sheets.quantities import Quantity
from inventory.workbooks.tables import units
from inventory.workbooks.tables.units import Unit, plain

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
    # Its heading in other lists.
    pattern: str = ""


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
_SITE = r"(landfill|site|facility|tip|dump(site)?)"
_PATTERNS = {
    "name": rf"^({_SITE}s?|name)$|^({_SITE} )+name$|^name of (the )?{_SITE}$",
    "address": r"^(physical |street |site )?address$",
    "postcode": r"^(post|postal|zip) ?(code)?$",
    "coordinates": r"coordinates",
    "capacity": r"^(?!.*(remaining|year))(.* )?capacity\b",
    "depth": r"\bdepth\b",
    "area": r"^(?!.*(government|council|service))(.* )?(area|footprint)\b",
    "density": r"\bdensity\b",
    "opening": r"\b(opened|opening|commenced|start year|year started|open year|year open)\b",
    "closure": r"\b(closed|closure|closing|end year|close year)\b",
    "year": r"^(current|reporting|inventory) year$",
    "methane_share": r"\bpercent methane\b|^(methane|ch4)( (conc\w*|content|share|fraction))?$",
    "rate": r"\b(acceptance rate|annual (tonnage|waste|intake)(?! acceptance year)|tpa)\b",
    "hazardous=yes": r"\bhazardous\b",
    "temperature": r"\bgas temperature\b",
    "lined=yes": r"^(is )?(lined|liner)\b",
    "rainfall": r"\b(rainfall|precipitation)\b",
    "collected=yes": r"\b(gas|lfg) (collection|capture)( system)?( in place)?$",
    "flow": r"^(gas|lfg) (collected|flow)\b(?!.*year)",
    "device=flare": r"^flares?( in place)?$",
}


def _field(column: Column) -> Field:
    quantity = quantity_in(column.content)
    assert quantity is not None
    tick = column.content.choice if isinstance(column.content, Tick) else ""
    key = f"{quantity.key}={tick}" if tick else quantity.key
    label = f"{column.group}: {column.heading}" if column.group else column.heading
    is_share = quantity.unit == "%" and quantity.typeable
    return Field(
        key,
        label if quantity.typeable or key == "year" else f"{label} (to compare)",
        quantity,
        tick,
        units.SHARE if is_share else _UNITS.get(key, ()),
        [words_of(column.heading), words_of(label)],
        _PATTERNS.get(key, ""),
    )


@once
def labs_fields() -> tuple[Field, ...]:
    """In the order of the 60 columns."""
    return tuple(map(_field, register_sheets()[0].tables[0].columns))


def without_flow(fields: Sequence[Field]) -> list[Field]:
    """The layout of 58 columns."""
    return [field for field in fields if field.key not in ("flow", "flow.methane")]


SUFFIX = Field("suffix", "An identifier to add to the name", pattern=rf"^({_SITE} )?id$")
LATITUDE = Field("latitude", "Latitude", pattern=r"^lat(itude)?$")
LONGITUDE = Field("longitude", "Longitude", pattern=r"^(lng|lon|long|longitude)$")


def list_fields() -> list[Field]:
    return [*labs_fields(), SUFFIX, LATITUDE, LONGITUDE]
