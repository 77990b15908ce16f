"""How large each sort of amount can plausibly be, and the slips of unit that make it otherwise.

No source prints such ranges. Each is a table of the Guidelines widened by a stated rule, or our
own judgement, and says which. They give warnings, and never enter a result.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from inventory.methods.citations import ipcc
from inventory.methods.defaults import wastewater_places
from inventory.methods.defaults.data_files import read_rows
from inventory.text import Text, _


class Slip(NamedTuple):
    """A wrong unit. What was meant is the typed value times `factor`."""

    factor: float
    # It has the slots `meant` and `unit`.
    advice: Text


class Range(NamedTuple):
    low: float
    high: float
    # A whole sentence that says where the range comes from.
    basis: Text


class PerHead(NamedTuple):
    """A range in `unit` for each person. `scale` turns the amount's own unit into that unit."""

    range: Range
    unit: str
    scale: float = 1


@dataclass(frozen=True)
class Size:
    """The plausible values of an amount, in its own unit. Zero is always plausible."""

    range: Range
    # The likeliest first.
    slips: Sequence[Slip] = ()
    # It applies in the years for which the source has a population.
    per_head: PerHead | None = None
    # For an amount that is part of its source's population: how many people one unit is.
    people: float = 0
    # Below this, a count with decimals is taken for a count of millions.
    whole_below: float = 0


_JUDGED = _("This range is Wasteledger's own judgement.")
_KG_IN_GG, _DAYS = 1e6, 365


def _judged(low: float, high: float) -> Range:
    return Range(low, high, _JUDGED)


def _widened(low: float, high: float, times: float, source: str) -> Range:
    basis = _(
        "This range is that of {source}, widened by a factor of {times:g} by Wasteledger.",
        source=source,
        times=times,
    )
    return Range(low / times, high * times, basis)


def _column(file: str, column: str) -> list[float]:
    return [float(row[column]) for row in read_rows(file) if row[column]]


def _up_to(limits: Range) -> Range:
    return limits._replace(low=0)


_IN_THOUSANDS = _("If you typed thousands, the value is {meant} {unit}.")
_IN_MILLIONS = _("If you typed millions, the value is {meant} {unit}.")
_IN_KG = _("If you typed kilograms, the value is {meant} {unit}.")
_IN_TONNES = _("If you typed tonnes, the value is {meant} {unit}.")
_IN_GG = _("If you typed thousands of tonnes (Gg), the value is {meant} {unit}.")
_IN_MT = _("If you typed millions of tonnes, the value is {meant} {unit}.")
_GRAMS_A_DAY = Slip(_DAYS / 1000, _("If you typed grams a day, the value is {meant} {unit}."))
_KG_A_DAY = Slip(_DAYS, _("If you typed kilograms a day, the value is {meant} {unit}."))

_FOR_COUNT = Slip(1e6, _IN_MILLIONS), Slip(1e3, _IN_THOUSANDS)
_FOR_GG = Slip(1e-3, _IN_TONNES), Slip(1e-6, _IN_KG), Slip(1e3, _IN_MT)
_FOR_TONNES = Slip(1e-3, _IN_KG), Slip(1e3, _IN_GG), Slip(1e6, _IN_MT)
_FOR_KG = (
    Slip(1e6, _IN_GG),
    Slip(1e3, _IN_TONNES),
    Slip(1e-3, _("If you typed grams, the value is {meant} {unit}.")),
)

# People. The smallest countries have some 1,500 people, and the largest some 1,500 million.
PEOPLE = Size(_judged(500, 2e9), _FOR_COUNT, whole_below=1700)
POPULATION = replace(PEOPLE, people=1)
POPULATION_IN_MILLIONS = Size(
    _judged(1e-4, 2000),
    (
        Slip(1e-6, _("If you typed single people, the value is {meant} {unit}.")),
        Slip(1e-3, _IN_THOUSANDS),
        Slip(1e6, _("If you divided by a million twice, the value is {meant} {unit}.")),
    ),
    people=1e6,
)
POPULATION_SERVED = Size(_judged(10, 3e7), _FOR_COUNT, people=1)
SOME_PEOPLE = Size(_judged(100, 2e9), _FOR_COUNT)
CREMATIONS = Size(_judged(1, 2e7), _FOR_COUNT)
FIRES = Size(_judged(0, 2e6))

# Solid waste
_RATES = [
    tonnes * 1000
    for file in ("ipcc2006-table-2A-1.csv", "ipcc2019-table-2A-1.csv")
    for tonnes in _column(file, "generation")
]
_GENERATION = _widened(min(_RATES), max(_RATES), 2, ipcc(2019, 5, table="2A.1"))
_MOST_INDUSTRIAL = max(_column("ipcc2006-table-2-2.csv", "total"))

WASTE_PER_HEAD = Size(_GENERATION, (Slip(1000, _IN_TONNES), _KG_A_DAY))
WASTE_PER_HEAD_A_DAY = Size(
    Range(_GENERATION.low / _DAYS, _GENERATION.high / _DAYS, _GENERATION.basis),
    (
        Slip(1 / _DAYS, _("If you typed kilograms a year, the value is {meant} {unit}.")),
        _GRAMS_A_DAY._replace(factor=1e-3),
    ),
)
# The largest country generates some 500,000 Gg of municipal waste.
WASTE = Size(_judged(0, 1e6), _FOR_GG)
MSW_GENERATED = replace(WASTE, per_head=PerHead(_GENERATION, "kg", _KG_IN_GG))
PART_OF_MSW = replace(WASTE, per_head=PerHead(_up_to(_GENERATION), "kg", _KG_IN_GG))
INDUSTRIAL_WASTE = Size(
    _widened(0, _MOST_INDUSTRIAL, 10, ipcc(2006, 5, table="2.2")),
    _FOR_GG,
    PerHead(_judged(0, 100), "t", 1000),
)
OTHER_WASTE = replace(WASTE, per_head=INDUSTRIAL_WASTE.per_head)
WASTE_PER_GDP = Size(_judged(0, 10), _FOR_GG[:2])
WASTE_AT_A_PLANT = Size(_judged(0, 5000), _FOR_GG)
GDP = Size(
    _judged(0, 1e8),
    (
        Slip(1e-6, _("If you typed single dollars, the value is {meant} {unit}.")),
        Slip(1e-3, _IN_THOUSANDS),
        Slip(1e3, _("If you typed thousands of millions, the value is {meant} {unit}.")),
    ),
    PerHead(_judged(1, 1e6), "$", 1e6),
)

# Gases, in Gg
METHANE = Size(_judged(0, 20_000), _FOR_GG, PerHead(_judged(0, 200), "kg", _KG_IN_GG))
CARBON_DIOXIDE = Size(_judged(0, 200_000), _FOR_GG)
NITROUS_OXIDE = Size(_judged(0, 500), _FOR_GG)

# Wastewater
_BOD_ROWS = [wastewater_places.bod_row(row, 2006) for row in wastewater_places.BOD_ROWS]
_DAILY_BOD = [grams for row in _BOD_ROWS for grams in (row.low, row.high) if grams]
_BOD = _widened(
    min(_DAILY_BOD) * _GRAMS_A_DAY.factor,
    max(_DAILY_BOD) * _GRAMS_A_DAY.factor,
    1.25,
    ipcc(2006, 5, table="6.4"),
)
BOD_PER_HEAD = Size(_BOD, (_GRAMS_A_DAY, _KG_A_DAY))
COD_PER_HEAD = Size(_judged(10, 130), (_GRAMS_A_DAY, _KG_A_DAY))
# 20 to 160 g a day. In FAO's food balances, countries have had 29 to 149 g since 1961.
PROTEIN_PER_HEAD = Size(_judged(7.3, 58.4), (_GRAMS_A_DAY, _KG_A_DAY))

# Organics, nitrogen or methane in kg a year.
LOAD = Size(_judged(100, 2e11), _FOR_KG)
# It leaves room for what industry sends to the same sewers.
DOMESTIC_LOAD = replace(LOAD, per_head=PerHead(_judged(0, 200), "kg"))
NITROUS_OXIDE_IN_KG = Size(_judged(0, 5e8), _FOR_KG)
SLUDGE_IN_TONNES = Size(_judged(0, 1e8), _FOR_TONNES, PerHead(_judged(0, 300), "kg", 1000))
SLUDGE = Size(_judged(0, 1e5), _FOR_GG, PerHead(_judged(0, 300), "kg", _KG_IN_GG))
PRODUCTION = Size(_judged(10, 2e9), _FOR_TONNES)
WASTEWATER = Size(
    _judged(1000, 3e11),
    (*_FOR_COUNT, Slip(1e-3, _("If you typed litres, the value is {meant} {unit}."))),
    PerHead(_judged(0, 2000), "m3"),
)

# One landfill. The largest take some 10 million tonnes a year, and the smallest a few tonnes.
LANDFILL_TONNAGE = Size(_judged(0, 2e7), _FOR_TONNES)
LANDFILL_CONTENT = Size(_judged(10, 2e9), _FOR_TONNES)
LANDFILL_AREA = Size(
    _judged(200, 5e7), (Slip(1e4, _("If you typed hectares, the value is {meant} {unit}.")),)
)
LANDFILL_DEPTH = Size(
    _judged(0, 300), (Slip(0.01, _("If you typed centimetres, the value is {meant} {unit}.")),)
)
SUBSTANCE = Size(_judged(0, 1e8), _FOR_KG)
GAS_FLOW = Size(
    _judged(0, 1500),
    (
        Slip(1 / 60, _("If you typed the flow of an hour, the value is {meant} {unit}.")),
        Slip(1 / 1440, _("If you typed the flow of a day, the value is {meant} {unit}.")),
        Slip(1 / 525_600, _("If you typed the flow of a year, the value is {meant} {unit}.")),
    ),
)
RAINFALL = Size(
    _judged(5, 13_000), (Slip(1000, _("If you typed metres, the value is {meant} {unit}.")),)
)
WATER_LOST = Size(_up_to(RAINFALL.range))
LEACHATE = Size(_judged(0, 1e11))

# The size of an amount that declares none: the widest that its unit has anywhere.
OF_UNIT: dict[str, Size] = {
    "Gg": WASTE,
    "t": LANDFILL_CONTENT,
    "kg": SUBSTANCE,
    "m3": WASTEWATER,
    "m3/min": GAS_FLOW,
    "L/yr": LEACHATE,
    "fires": FIRES,
    "kg N": LOAD,
    "kg NH3": LOAD,
    _("t/yr"): PRODUCTION,
    _("kg BOD/yr"): DOMESTIC_LOAD,
    _("kg COD/yr"): DOMESTIC_LOAD,
    _("kg N/yr"): DOMESTIC_LOAD,
    _("kg CH4/yr"): DOMESTIC_LOAD,
    _("kg N2O/yr"): NITROUS_OXIDE_IN_KG,
}
