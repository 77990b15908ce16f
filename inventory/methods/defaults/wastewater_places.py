"""Wastewater defaults that depend on the country. Volume 5, chapter 6.

A place may be spelt in any way that `places.find_place` knows. An unknown place gives None.
"""

from collections.abc import Mapping
from dataclasses import replace

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.data_files import Row
from inventory.methods.defaults.places import find_place, printed_rows, region_of
from inventory.methods.defaults.units import FACTOR, FRACTION
from inventory.methods.defaults.wastewater import Cell, cited
from inventory.text import _, catalogued, pgettext

INCOME_GROUPS: dict[str, str] = {
    "rural": _("Rural"),
    "urban_high": _("Urban, high income"),
    "urban_low": _("Urban, low income"),
}
# Table 6.5's columns are coarser than the pathways of Table 6.3: the compiler matches them.
SANITATION: dict[str, str] = {
    "septic": _("Septic tank"),
    "latrine": _("Latrine"),
    "other": _("Other"),
    "sewer": _("Sewer"),
    "none": pgettext("sanitation", "None"),
}
SURVEYED: dict[str, str] = {
    "latrine": _("Use a pit latrine"),
    "no_facility": _("Have no sanitation"),
    "groundwater": _("Drink groundwater"),
}

_AFRICA = "Africa"
_ASIA = "Asia, Middle East, Latin America"
_EUROPE = "Canada, Europe, Russia, Oceania"
_BOD: dict[str, Cell] = {
    _AFRICA: (37.0, 35.0, 45.0),
    "Egypt": (34.0, 27.0, 41.0),
    _ASIA: (40.0, 35.0, 45.0),
    "India": (34.0, 27.0, 41.0),
    "State of Palestine": (50.0, 32.0, 68.0),
    "Japan": (42.0, 40.0, 45.0),
    "Brazil": (50.0, 45.0, 55.0),
    _EUROPE: (60.0, 50.0, 70.0),
    "Denmark": (62.0, 55.0, 68.0),
    "Germany": (62.0, 55.0, 68.0),
    "Greece": (57.0, 55.0, 60.0),
    "Italy": (60.0, 49.0, 60.0),
    "Sweden": (75.0, 68.0, 82.0),
    "Turkey": (38.0, 27.0, 50.0),
    "United States of America": (85.0, 50.0, 120.0),
}
BOD_ROWS = tuple(_BOD)

# Table 6.10A: the share of protein that is eaten, then F_NON-CON.
_PROTEIN = {
    "Europe": (0.85, 1.09),
    "North America and Oceania": (0.80, 1.13),
    "Industrialised Asia": (0.86, 1.08),
    "Sub-Saharan Africa": (0.98, 1.01),
    "North Africa, West and Central Asia": (0.90, 1.06),
    "South and Southeast Asia": (0.96, 1.02),
    "Latin America": (0.92, 1.04),
}
PROTEIN_REGIONS = tuple(_PROTEIN)
_HOUSEHOLD_PRODUCTS = {
    "Europe": 1.08,
    "United States of America": 1.17,
    "Australia": 1.07,
    "India": 1.13,
}
# Table 6.10B's figures. Its other countries have only a bound or a word.
_FOOD_TO_SEWER: dict[str, Cell] = {
    "United States of America": (0.50, None, None),
    "Canada": (0.10, None, None),
    "Australia": (0.12, None, None),
    "New Zealand": (0.30, None, None),
    "United Kingdom": (0.05, None, None),
    "Ireland": (0.015, 0.01, 0.02),
}

# Chapter 2's regions, by their rows in Tables 6.4 and 6.10A. None where the table splits one.
_REGIONS: dict[str, tuple[str | None, str | None]] = {
    **dict.fromkeys(
        ("Eastern Africa", "Middle Africa", "Southern Africa", "Western Africa"),
        (_AFRICA, "Sub-Saharan Africa"),
    ),
    "Northern Africa": (_AFRICA, "North Africa, West and Central Asia"),
    **dict.fromkeys(
        ("Central Asia", "Western Asia"), (_ASIA, "North Africa, West and Central Asia")
    ),
    **dict.fromkeys(("Southern Asia", "South-Eastern Asia"), (_ASIA, "South and Southeast Asia")),
    "Eastern Asia": (_ASIA, None),
    **dict.fromkeys(("Caribbean", "Central America", "South America"), (_ASIA, "Latin America")),
    **dict.fromkeys(
        ("Eastern Europe", "Northern Europe", "Southern Europe", "Western Europe"),
        (_EUROPE, "Europe"),
    ),
    "Northern America": (None, "North America and Oceania"),
    "Australia and New Zealand": (_EUROPE, "North America and Oceania"),
    **dict.fromkeys(("Melanesia", "Polynesia", "Rest of Oceania"), (_EUROPE, None)),
}


def bod(place: str, edition: Edition) -> Default | None:
    """BOD5 that a person adds in a day, from the country's row or its region's. Table 6.4."""
    name = _name(place)
    row = name if name in _BOD else _EUROPE if name == "Canada" else _regional_rows(name)[0]
    if row is None:
        return None
    note = "" if row == name else _row_note(row)
    return replace(bod_row(row, edition), note=note)


def bod_row(row: str, edition: Edition) -> Default:
    """One of `BOD_ROWS`, as Table 6.4 prints it."""
    return cited(_BOD[row], _("g BOD/person/day"), ipcc(edition, 5, table="6.4"))


def sanitation_countries() -> tuple[str, ...]:
    """The rows of Table 6.5, in printed order."""
    return tuple(printed_rows(2006, "6.5"))


def group_share(place: str, group: str, edition: Edition) -> Default | None:
    """The share of the population in one of `INCOME_GROUPS` (U). Table 6.5."""
    if group not in INCOME_GROUPS:
        raise KeyError(group)
    return _sanitation(place, group, edition)


def utilisation(place: str, group: str, sanitation: str, edition: Edition) -> Default | None:
    """The share of an income group that uses one kind of `SANITATION` (T). Table 6.5."""
    if group not in INCOME_GROUPS or sanitation not in SANITATION:
        raise KeyError((group, sanitation))
    if (_name(place), group, sanitation, edition) == ("China", "rural", "none", 2019):
        note = _("The 2019 reprint has 0.3, with which the group would add up to 127%.")
        return cited((0.03, None, None), FRACTION, ipcc(2006, 5, table="6.5"), note)
    return _sanitation(place, f"{group}_{sanitation}", edition)


def surveyed_share(place: str, question: str, edition: Edition) -> Default | None:
    """The share of people to whom one of `SURVEYED` applies. Table 6A.1, from 2019."""
    if question not in SURVEYED:
        raise KeyError(question)
    row = _find(printed_rows(2019, "6A.1"), place)
    if edition == 2006 or row is None or not row[question]:
        return None
    share = round(float(row[question]) / 100, 3)
    note = _("Survey of {year}.", year=row["year"])
    return cited((share, None, None), FRACTION, ipcc(2019, 5, table="6A.1"), note)


def protein_region(place: str) -> str | None:
    """A place's row of Table 6.10A: by Table 6A.6, or else by its region in chapter 2."""
    if place in _PROTEIN:
        return place
    row = _find(printed_rows(2019, "6A.6"), place)
    return row["region"] if row else _regional_rows(_name(place))[1]


def protein_consumed_share(place: str, edition: Edition) -> Default | None:
    """The share of the protein supply that is eaten (FPC). Table 6.10A, from 2019."""
    return _protein(place, edition, 0, FRACTION)


def food_waste_factor(place: str, edition: Edition) -> Default | None:
    """F_NON-CON where food waste goes down the sink. Table 6.10A, from 2019."""
    return _protein(place, edition, 1, FACTOR)


def household_products(place: str, edition: Edition) -> Default | None:
    """The multiplier for nitrogen in detergents and the like (N_HH). From 2019."""
    if edition == 2006:
        return None
    for row in (_name(place), protein_region(place)):
        if row in _HOUSEHOLD_PRODUCTS:
            cell = (_HOUSEHOLD_PRODUCTS[row], None, None)
            note = _("The value for {place}.", place=catalogued(row))
            return cited(cell, FACTOR, ipcc(2019, 5, table="6.10A"), note)
    return cited((1.1, None, None), FACTOR, ipcc(2019, 5, equation="6.10"))


def food_to_sewer_share(place: str, edition: Edition) -> Default | None:
    """The share of households that put food waste down the sink. Table 6.10B, from 2019."""
    cell = _FOOD_TO_SEWER.get(_name(place))
    if edition == 2006 or cell is None:
        return None
    note = "" if cell[1] is None else _("The middle of the printed range.")
    return cited(cell, FRACTION, ipcc(2019, 5, table="6.10B"), note)


def _sanitation(place: str, column: str, edition: Edition) -> Default | None:
    name = _name(place)
    if name in ("Australia", "New Zealand"):
        name = "Australia and New Zealand"
    row = printed_rows(2006, "6.5").get(name)
    if row is None or not row[column]:
        return None
    return cited((float(row[column]), None, None), FRACTION, ipcc(edition, 5, table="6.5"))


def _protein(place: str, edition: Edition, column: int, unit: str) -> Default | None:
    region = protein_region(place)
    if edition == 2006 or region is None:
        return None
    cell = (_PROTEIN[region][column], None, None)
    return cited(cell, unit, ipcc(2019, 5, table="6.10A"), _row_note(region))


def _row_note(row: str) -> str:
    return _("The row for {place}.", place=catalogued(row))


def _regional_rows(name: str) -> tuple[str | None, str | None]:
    return _REGIONS.get(region_of(name, 2019) or "", (None, None))


def _find(rows: Mapping[str, Row], place: str) -> Row | None:
    return rows.get(_name(place))


def _name(place: str) -> str:
    """Chapter 6 lists some countries that chapter 2 does not, and one by a shorter name."""
    return find_place("USA" if place == "United States" else place) or place
