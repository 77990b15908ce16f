"""The units that a column may be in. The first of each family is the register's own."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple


class Unit(NamedTuple):
    label: str
    factor: float
    # How a heading names it.
    pattern: str
    zero: float = 0

    def converted(self, number: float) -> float:
        return number if self.factor == 1 else (number - self.zero) * self.factor


_FOOT, _POUND = 0.3048, 0.45359237
SHORT_TONS = Unit("short tons (US)", 2 * _POUND, r"(short|us) tons?")
MASS = (
    Unit("tonnes", 1, r"t|mg|tonnes?|metric tons?|tpa"),
    SHORT_TONS,
    Unit("long tons (UK)", 2.24 * _POUND, r"(long|imperial) tons?"),
    Unit("kg", 0.001, r"kg|kilograms?"),
    Unit("thousand tonnes", 1000, r"kt|gg|kilotonnes?|(thousands?( of)?|1? ?000s?) (t|tonnes)"),
    Unit("million tonnes", 1e6, r"millions?( of)? (t|tonnes)|megatonnes?"),
)
LENGTH = (Unit("metres", 1, r"m|metres?|meters?"), Unit("feet", _FOOT, r"ft|feet"))
AREA = (
    Unit("square metres", 1, r"m2|sq m|square met(re|er)s?"),
    Unit("hectares", 10_000, r"ha|hectares?"),
    Unit("acres", 43_560 * _FOOT**2, r"acres?"),
    Unit("square kilometres", 1e6, r"km2|sq km"),
    Unit("square feet", _FOOT**2, r"ft2|sq ft|square feet"),
)
RAIN = (
    Unit("mm", 1, r"mm"),
    Unit("cm", 10, r"cm"),
    Unit("inches", 25.4, r"inch(es)?|in( yr| year)?$"),
)
FLOW = (
    Unit("m3 a minute", 1, r"[nds]*m3 (per )?min(ute)?"),
    Unit("m3 an hour", 1 / 60, r"[nds]*m3 (per )?(h|hr|hour)"),
    Unit("m3 a day", 1 / 1440, r"[nds]*m3 (per )?(d|day)"),
    Unit("cubic feet a minute", _FOOT**3, r"s?cfm"),
    Unit("million cubic feet a day", 1e6 * _FOOT**3 / 1440, r"mmscfd"),
)
LIQUID = (
    Unit("litres", 1, r"l|litres?|liters?"),
    Unit("m3 (kilolitres)", 1000, r"m3|kl|kilolitres?"),
    Unit("megalitres", 1e6, r"ml|megalitres?"),
    Unit("US gallons", 3.785411784, r"gal(lons?)?"),
)
DENSITY = (
    Unit("kg/m3", 1, r"kg m3"),
    Unit("t/m3", 1000, r"(t|tonnes) m3"),
    Unit("lb/yd3", _POUND / (3 * _FOOT) ** 3, r"lbs? (yd3|cy)"),
)
TEMPERATURE = (Unit("°C", 1, r"c|celsius"), Unit("°F", 5 / 9, r"f|fahrenheit", zero=32))
SHARE = (Unit("per cent", 1, r"per ?cent"), Unit("a fraction", 100, r"fraction"))

_TONS = re.compile(r"\b(tons?|tpy|mt)\b")
_NOT_A_YEARS_MASS = re.compile(r"\b(m3|yd3|cy|cubic|volume|day|daily|tpd|week|month|monthly)\b")
_US_UNITS = re.compile(r"\b(acres?|feet|ft|mmscfd|scfm)\b")


def plain(text: str) -> str:
    """In lower case, with single spaces for all but letters and digits."""
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


def unit_in(heading: str, family: Sequence[Unit], all_headings: str) -> Unit | None:
    """The unit that a heading names, or the usual one if it names none. None where unsure."""
    text = plain(heading)
    named = [
        (len(match[0]), unit)
        for unit in family
        if (match := re.search(rf"\b(?:{unit.pattern})\b", text))
    ]
    if family is MASS and _NOT_A_YEARS_MASS.search(text):
        return None
    if named:
        return max(named, key=lambda each: each[0])[1]
    if family is MASS and (tons := _TONS.search(text)):
        # Beside feet and acres a ton is the short ton; otherwise it could be any of three.
        return SHORT_TONS if tons[0] != "mt" and _US_UNITS.search(plain(all_headings)) else None
    return family[0]
