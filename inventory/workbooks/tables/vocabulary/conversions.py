"""Turns numbers in a written unit into a quantity's own unit.

`conversions(text, quantity)` gives none where the unit is not understood or does not fit, one
where it is certain, and several where the user must choose. For a landfill's yearly tonnage:

    "thousand metric tons"  ->  [Conversion("1000 t", "thousand tonnes", 1000)]
    "tons"                  ->  tonnes, short tons and long tons
    "MW", "t dry", ""       ->  []

`offered(quantity)` lists the units to choose from. Store a choice by its `key`, and get it back
with `conversion(key, quantity)`. A year has 365 days.
"""

import re
from fractions import Fraction
from typing import NamedTuple

from inventory.kinds.landfill.history import IN_PLACE
from inventory.sheets.quantities import Quantity
from inventory.text import _
from inventory.workbooks.tables.vocabulary import unit_words as words
from inventory.workbooks.tables.vocabulary.unit_words import Basis, Dimension
from inventory.workbooks.tables.vocabulary.units import Term, Unit, read_unit


class Conversion(NamedTuple):
    """A unit that a quantity can be given in, and the way from it to the stored number."""

    key: str
    label: str
    ratio: Fraction = Fraction(1)
    # What the unit shows where the stored number is zero: 32 for °F.
    zero: int = 0

    @property
    def factor(self) -> float:
        return float(self.ratio)

    def converted(self, number: float) -> float:
        # Dividing by 1000 is exact where multiplying by 0.001 is not.
        return (number - self.zero) * self.ratio.numerator / self.ratio.denominator


_NO_UNIT = Conversion("number", _("no unit"))
_YEAR, _DAY = Term(words.YEAR), Term(words.DAY)
_COUNTED = (Dimension.PEOPLE, Dimension.BODIES, Dimension.FIRES)
_ADDING_UP = (
    Dimension.MASS,
    Dimension.VOLUME,
    Dimension.ENERGY,
    Dimension.TIME,
    Dimension.DOLLARS,
    Dimension.BODIES,
    Dimension.FIRES,
)
_NOT_IN_THE_US = (words.TONNE, words.LONG_TON, words.UK_GALLON)
# No table gives a landfill's intake in milligrams, or a concentration in tonnes a litre.
_WIDEST_RATIO = 10**8


def conversions(
    text: str, quantity: Quantity, *, us_units: bool = False, days: int | None = None
) -> list[Conversion]:
    """Return each way in which `text` can be a unit of `quantity`.

    With `us_units` (see `has_us_units`), a bare ton or gallon is the US one. With `days`, a unit
    that names no time is the total of a period of that length, which can give a rate: m3 in six
    months as m3/min. A quantity that is itself a total is then the total of that period. Without
    `days`, such a unit is a year's total, and fits only a quantity that is counted by year.
    """
    own = own_unit(quantity)
    if own is None:
        is_same = text.strip() in (quantity.unit, _NO_UNIT.key)
        return offered(quantity) if is_same else []
    if text.strip() == quantity.unit and quantity.format != "percent" and days is None:
        return offered(quantity)[:1]
    candidates = read_unit(text).candidates
    if us_units and any(
        unit.amount.simple in (words.SHORT_TON, words.US_GALLON) for unit in candidates
    ):
        candidates = tuple(unit for unit in candidates if unit.amount.simple not in _NOT_IN_THE_US)
    found = [
        each
        for candidate in candidates
        for unit in _with_time(candidate, own, days)
        if (each := _conversion(unit, own, quantity, days))
    ]
    if len(found) > 1:
        found = [
            each for each in found if 1 < each.ratio * _WIDEST_RATIO < _WIDEST_RATIO**2
        ] or found
    usual = {(each.ratio, each.zero): each for each in offered(quantity, days=days)}
    return list({each.ratio: usual.get((each.ratio, each.zero), each) for each in found}.values())


def conversion(
    text: str, quantity: Quantity, *, us_units: bool = False, days: int | None = None
) -> Conversion | None:
    """Return the conversion from a unit or a stored key, if there is exactly one."""
    found = conversions(text, quantity, us_units=us_units, days=days)
    return found[0] if len(found) == 1 else None


def offered(quantity: Quantity, *, days: int | None = None) -> list[Conversion]:
    """Return the units to choose from, with the unit of the stored number first."""
    own = own_unit(quantity)
    if own is None:
        return [_NO_UNIT._replace(label=quantity.unit or _NO_UNIT.label)]
    found: dict[Fraction, Conversion] = {}
    for unit in (own, *_usual_units(own)):
        if each := _conversion(unit, own, quantity, days):
            found.setdefault(each.ratio, each)
    return list(found.values())


def own_unit(quantity: Quantity) -> Unit | None:
    """Return the unit of the stored number: a fraction for what is shown as a percentage."""
    if quantity.format == "percent":
        return Unit(Term(words.FRACTION))
    # Our own symbols are strict: mg is a milligram, and m a metre.
    text = re.sub(r"\bmg\b", "milligram", quantity.unit)
    return read_unit({"m": "metres", "millions": "million people"}.get(text, text)).unit


def _with_time(unit: Unit, own: Unit, days: int | None) -> list[Unit]:
    """Return the unit, or its daily and yearly forms where "g/person" could be either."""
    if unit.time or days or not (own.time and unit.per and unit.per.dimension is Dimension.PEOPLE):
        return [unit]
    if own.time == _YEAR and unit.amount.size >= 1:
        return [unit]
    return [unit._replace(time=_DAY), unit._replace(time=_YEAR)]


def _conversion(unit: Unit, own: Unit, quantity: Quantity, days: int | None) -> Conversion | None:
    if not _fits(unit.amount, own.amount, own.amount.basis or _implied_basis(quantity, own)):
        return None
    ratio = unit.amount.size / own.amount.size
    if unit.per and own.per:
        if not _fits(unit.per, own.per, own.per.basis or frozenset([words.WASTE, words.WET])):
            return None
        ratio *= own.per.size / unit.per.size
    elif unit.per or own.per:
        return None
    time_ratio = _time_ratio(unit, own, quantity, days)
    if time_ratio is None:
        return None
    zero = 32 if unit.amount.simple is words.FAHRENHEIT else 0
    return Conversion(unit.key, unit.label, ratio * time_ratio, zero)


def _fits(term: Term, own: Term, bases: frozenset[Basis]) -> bool:
    is_count = term.dimension is Dimension.NUMBER and own.dimension in _COUNTED
    return (is_count or term.dimension is own.dimension) and term.basis <= bases


def _implied_basis(quantity: Quantity, own: Unit) -> frozenset[Basis]:
    """Return what a quantity is of, where its unit does not say: only its label and hint do."""
    label = quantity.label.partition(", ")[0]
    if own.dimension is Dimension.SHARE:
        bases = {words.VOLUME_SHARE} if re.search("gas|sample|methane", label, re.I) else set()
    else:
        bases = {words.GAS} if own.dimension is Dimension.VOLUME and "Gas" in label else set()
    for name in re.findall(r"(?<!for )\b(CH4|[Mm]ethane|N2O|CO2|BOD|COD|[Pp]rotein|GDP)\b", label):
        bases.update(word for word in words.MEANINGS[name.lower()][0] if isinstance(word, Basis))
    if bases or own.dimension is not Dimension.MASS:
        return frozenset(bases)
    is_dry = "Dry weight" in label or quantity.hint.startswith("Dry weight")
    return frozenset([words.WASTE, words.DRY if is_dry else words.WET])


def _time_ratio(unit: Unit, own: Unit, quantity: Quantity, days: int | None) -> Fraction | None:
    """Return what the difference in time multiplies by, or None between a rate and a stock."""
    own_time = own.time or (_YEAR if _is_yearly_total(quantity, own) else None)
    if own_time is None:
        return None if unit.time else Fraction(1)
    if unit.time:
        return (days if days and not own.time else own_time.size) / unit.time.size
    if unit.dimension is Dimension.NUMBER and own.dimension is Dimension.NUMBER:
        return None
    if days and own.time:
        return own_time.size / days
    return Fraction(1) if own_time == _YEAR else None


def _is_yearly_total(quantity: Quantity, own: Unit) -> bool:
    if own.amount.simple is words.MILLIMETRE:
        return True
    if quantity.key == IN_PLACE.key:
        return False
    return quantity.by_year and own.per is None and own.dimension in _ADDING_UP


_MASSES = "t|1000 t|1000000 t|kg|short ton|long ton|1000 short ton|lb|t/d|short ton/d|t/month|t/h"
_VOLUMES = "m3|L|1000 m3|1000000 m3|US gal|UK gal|m3/d|L/d|1000000 L/d"
_FLOWS = "m3/min|m3/h|m3/d|m3/yr|1000 m3/yr|1000000 m3/yr|ft3/min|1000000 ft3/d|1000000 ft3/yr"
_COUNTS = "person|1000 person|1000000 person|number|1000 number"
# By the dimensions of the amount and of what it is divided by.
_USUAL: dict[tuple[Dimension, Dimension | None], str] = {
    (Dimension.MASS, None): f"{_MASSES}|t/yr|kg/h|kg/d",
    (Dimension.VOLUME, None): f"{_VOLUMES}|{_FLOWS}",
    (Dimension.LENGTH, None): "metres|cm|mm|ft|inch",
    (Dimension.AREA, None): "m2|ha|acre|km2|ft2",
    (Dimension.TIME, None): "min|h|d|month|yr",
    (Dimension.ENERGY, None): "MWh|kWh|GWh|GJ|TJ",
    (Dimension.POWER, None): "MW|kW",
    (Dimension.TEMPERATURE, None): "°C|°F",
    (Dimension.SHARE, None): "fraction|%",
    (Dimension.PEOPLE, None): _COUNTS,
    (Dimension.BODIES, None): _COUNTS,
    (Dimension.FIRES, None): _COUNTS,
    (Dimension.DOLLARS, None): "$|1000 $|1000000 $|1000000000 $",
    (Dimension.MASS, Dimension.PEOPLE): "kg/person/yr|t/person/yr|kg/person/d|g/person/d",
    (Dimension.MASS, Dimension.MASS): "kg/kg|g/kg|g/t|milligram/t|lb/short ton",
    (Dimension.MASS, Dimension.VOLUME): "kg/m3|t/m3|lb/yd3|milligram/L|µg/L",
    (Dimension.VOLUME, Dimension.MASS): "m3/t|ft3/short ton",
}


def _usual_units(own: Unit) -> list[Unit]:
    keys = _USUAL.get((own.dimension, own.per.dimension if own.per else None), "")
    return [unit for key in keys.split("|") if (unit := read_unit(key).unit)]
