"""How much waste there is, where it goes and what it is made of. Volume 5, chapter 2.

A place that the tables do not know, and a cell that they leave blank, give None.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from inventory.methods.citations import part
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.places import Row, printed_rows, region_of

COMPONENTS = {
    "food": "Food waste",
    "garden": "Garden and park waste",
    "paper": "Paper and cardboard",
    "wood": "Wood",
    "textiles": "Textiles",
    "nappies": "Nappies",
    "rubber_leather": "Rubber and leather",
    "plastics": "Plastics",
    "metal": "Metal",
    "glass": "Glass",
    "other": "Other, inert waste",
}
# Rubber has a DOC in Table 2.4, but its footnote 5 expects no decay in a disposal site.
DEGRADABLE = ("food", "garden", "paper", "wood", "textiles", "nappies")

# From 2019, "disposal" is the sum of the two routes after it.
ROUTES = {
    "disposal": "Disposal sites",
    "open_dump": "Open dumps",
    "landfill": "Landfills",
    "incineration": "Incineration",
    "composting": "Composting",
    "other": "Other or unspecified",
}
INDUSTRIAL_SECTORS = {
    "total": "Total",
    "manufacturing": "Manufacturing",
    "construction": "Construction",
}
INDUSTRIES = {
    "food": "Food, beverages and tobacco",
    "textile": "Textile",
    "wood": "Wood and wood products",
    "paper": "Pulp and paper",
    "petroleum": "Petroleum products, solvents and plastics",
    "rubber": "Rubber",
    "construction": "Construction and demolition",
    "other": "Other, or all manufacturing",
}
OTHER_WASTES = {"hazardous": "Hazardous waste", "clinical": "Clinical waste"}
SLUDGES = {
    "domestic": "Domestic, untreated",
    "domestic_treated": "Domestic, treated",
    "industrial": "Industrial, all kinds",
    "food": "Food industry",
    "paper": "Paper industry",
    "paper_wastewater": "Paper industry, from wastewater",
    "chemical": "Chemical industry",
}

# Our own limit: a 2019 value that is off its region's, or its earlier ones, by more has a caution.
OUTLYING = 3

GENERATION_UNIT = "t/person/yr"
OF_MSW = "fraction of MSW"
OF_WET = "fraction of wet weight"
OF_DRY = "fraction of dry weight"

# Each property's name and unit. Carbon has a different basis in Table 2.4 and in 2.5 and 2.6.
COMPONENT_PROPERTIES = {
    "dry_matter": OF_WET,
    "doc_wet": OF_WET,
    "doc_dry": OF_DRY,
    "carbon": OF_DRY,
    "fossil_carbon": "fraction of total carbon",
}
WET_PROPERTIES = dict.fromkeys(("doc", "fossil_carbon", "carbon", "water"), OF_WET)
SLUDGE_PROPERTIES = {
    "dry_matter": OF_WET,
    "doc_wet": OF_WET,
    "doc_dry": OF_DRY,
    "carbon": OF_DRY,
    "nitrogen": OF_DRY,
}

# Per cent, as printed: a value, or a value with the ends of its range.
_Cell: TypeAlias = float | tuple[float, float, float] | None

_TABLE_2_4: dict[str, tuple[_Cell, ...]] = {
    "paper": (90, (40, 36, 45), (44, 40, 50), (46, 42, 50), (1, 0, 5)),
    "textiles": (80, (24, 20, 40), (30, 25, 50), (50, 25, 50), (20, 0, 50)),
    "food": (40, (15, 8, 20), (38, 20, 50), (38, 20, 50), None),
    "wood": (85, (43, 39, 46), (50, 46, 54), (50, 46, 54), None),
    "garden": (40, (20, 18, 22), (49, 45, 55), (49, 45, 55), (0, 0, 0)),
    "nappies": (40, (24, 18, 32), (60, 44, 80), (70, 54, 90), (10, 10, 10)),
    "rubber_leather": (84, (39, 39, 39), (47, 47, 47), (67, 67, 67), (20, 20, 20)),
    "plastics": (100, None, None, (75, 67, 85), (100, 95, 100)),
    "metal": (100, None, None, None, None),
    "glass": (100, None, None, None, None),
    "other": (90, None, None, (3, 0, 5), (100, 50, 100)),
}
_TABLE_2_5: dict[str, tuple[_Cell, ...]] = {
    "food": (15, None, 15, 60),
    "textile": (24, 16, 40, 20),
    "wood": (43, None, 43, 15),
    "paper": (40, 1, 41, 10),
    "petroleum": (None, 80, 80, 0),
    "rubber": (39, 17, 56, 16),
    "construction": (4, 20, 24, 0),
    "other": (1, 3, 4, 10),
}
_TABLE_2_6: dict[str, tuple[_Cell, ...]] = {
    "hazardous": (None, (27.5, 5, 50), None, (50, 10, 90)),
    "clinical": (15, 25, 40, 35),
}
_SECTION_2_3_2: dict[str, dict[str, _Cell]] = {
    "domestic": {"dry_matter": 10, "doc_wet": (5, 4, 5), "doc_dry": (50, 40, 50)},
    "industrial": {"dry_matter": 35, "doc_wet": 9},
    "food": {"carbon": 30},
    "paper": {"carbon": 27},
    "chemical": {"carbon": 52},
}
# Per cent of dry matter, and the uncertainty in per cent of that value.
_TABLE_2_4A: dict[str, dict[str, tuple[float, float | None]]] = {
    "domestic_treated": {"carbon": (31, 27), "nitrogen": (4.2, 56), "doc_dry": (30, 61)},
    "domestic": {"doc_dry": (50, 30)},
    "food": {"carbon": (44, 33), "nitrogen": (1.1, 45), "doc_dry": (36, 69)},
    "paper": {"carbon": (28, 49), "nitrogen": (0.5, 100), "doc_dry": (12, 25)},
    "paper_wastewater": {"carbon": (31, 15), "nitrogen": (0.9, 60)},
    "chemical": {"carbon": (52, 100)},
    "industrial": {"doc_dry": (26, None)},
}

_RUBBER_NOTE = "Printed in brackets: natural rubber is not expected to decay in a disposal site."

# The 2006 Table 2.1 has no row for Western Asia; the Waste Model averages its other regions.
_WESTERN_ASIA: Row = {"place": "Western Asia", "generation": "0.42", "disposal": "0.68"}


@dataclass(frozen=True, slots=True)
class PrintedRow:
    """A place's row in one table, which turns its cells into cited defaults."""

    cells: Row
    source: str
    note: str

    @classmethod
    def find(cls, edition: Edition, table: str, place: str) -> "PrintedRow | None":
        cells = printed_rows(edition, table).get(place)
        if cells is None:
            return None
        return cls(cells, f"IPCC {edition}, Volume 5, Table {table}", f"Row: {place}.")

    def has(self, columns: Collection[str]) -> bool:
        return any(self.cells.get(column) for column in columns)

    def number(self, column: str, unit: str) -> Default | None:
        text = self.cells.get(column)
        return Default(float(text), unit, self.source, note=self.note) if text else None

    def generation(self) -> Default | None:
        population = self.cells.get("population")
        people = f"{population} population" if population else "people whose waste is collected"
        note = f"{self.note} Per head of the {people}."
        return replace(self, note=note).number("generation", GENERATION_UNIT)

    def share(self, route: str) -> Default | None:
        if route == "disposal" and self.has(["landfill"]):
            total = round(float(self.cells["open_dump"]) + float(self.cells["landfill"]), 10)
            return Default(total, OF_MSW, self.source, note=f"{self.note} Open dumps + landfills.")
        return self.number(route, OF_MSW)

    def component(self, component: str) -> Default | None:
        text = self.cells[component]
        return _from_percent(float(text), OF_WET, self.source, self.note) if text else None


def generation_rate(place: str, edition: Edition) -> Default | None:
    """Wet municipal waste, in tonnes per person and year. Tables 2A.1 and 2.1.

    It applies to the people whose waste is collected, often only those in towns.
    """
    row = _first(_management_rows(place, edition), ["generation"])
    rate = row.generation() if row else None
    if rate is None or edition == 2006:
        return rate
    region = region_of(place, edition) or place
    others = {
        f"its rate for {y}": d for y, d in earlier_values(place, edition, "generation").items()
    }
    if region != place and (regional := generation_rate(region, edition)):
        others[f"the rate of {region}"] = regional
    for name, other in others.items():
        if _far_apart(rate.value, other.value):
            said = f"{place} has {rate.value:g} t a person, while {name} is {other.value:g} t."
            return _cautioned(rate, said)
    return rate


def managed_share(place: str, edition: Edition, route: str) -> Default | None:
    """The share of municipal waste that takes one of `ROUTES`. Tables 2A.1 and 2.1.

    All routes come from one row: filling a country's blanks from its region would pass 100%.
    """
    _require(route, ROUTES)
    row = _first(_management_rows(place, edition), ROUTES)
    share = row.share(route) if row else None
    if share and (edition, route) == (2019, "disposal"):
        for year, earlier in earlier_values(place, edition, route).items():
            if earlier.value > OUTLYING * share.value:
                said = f"{share.value:.0%} is for 2010; in {year} it was {earlier.value:.0%}."
                return _cautioned(share, said)
    return share


def earlier_values(place: str, edition: Edition, quantity: str) -> dict[int, Default]:
    """A place's "generation" or "disposal" before the edition's own year, by year. Table 2A.1.

    Decay needs decades of deposits, and the latest share can be far from the earlier ones.
    Only the place's own row is read, so that a series never jumps between country and region.
    """
    unit = {"generation": GENERATION_UNIT, "disposal": OF_MSW}[quantity]
    row = PrintedRow.find(edition, "2A.1", place)
    if row is None:
        return {}
    values = {year: row.number(f"{quantity}_{year}", unit) for year in (1990, 2000)}
    return {year: value for year, value in values.items() if value}


def composition(place: str, edition: Edition, component: str) -> Default | None:
    """One component's share of wet municipal waste, all from one row. Tables 2A.2 and 2.3."""
    _require(component, COMPONENTS)
    row = _first(_composition_rows(place, edition), COMPONENTS)
    share = row.component(component) if row else None
    return _cautioned(share, _doubt(row, place, edition)) if row and share else None


def bulk_doc(place: str, edition: Edition) -> Default | None:
    """DOC of mixed municipal waste: Equation 3.7 over the place's composition and Table 2.4."""
    row = _first(_composition_rows(place, edition), COMPONENTS)
    if row is None:
        return None
    pairs = [(row.component(name), component_property(name, "doc_wet")) for name in DEGRADABLE]
    value = sum(share.value * doc.value for share, doc in pairs if share and doc)
    doc = Default(
        round(value, 10),
        OF_WET,
        "IPCC 2006, Volume 5, Equation 3.7",
        low=round(value * 0.8, 10),
        high=round(value * 1.2, 10),
        note=f"Composition from {row.source}. {row.note} Range of ±20% from Table 3.5.",
        range_source=part(table="3.5"),
    )
    return _cautioned(doc, _doubt(row, place, edition))


def industrial_generation(place: str, sector: str) -> Default | None:
    """A country's wet industrial waste around 2000, in Gg a year. Table 2.2; it has no regions."""
    _require(sector, INDUSTRIAL_SECTORS)
    row = PrintedRow.find(2006, "2.2", place)
    return row.number(sector, "Gg/yr") if row else None


def component_property(component: str, name: str) -> Default | None:
    """One of `COMPONENT_PROPERTIES` of a component of municipal waste. Table 2.4."""
    note = _RUBBER_NOTE if component == "rubber_leather" and name.startswith("doc") else ""
    return _property("2.4", _TABLE_2_4, component, COMPONENT_PROPERTIES, name, note)


def industry_property(industry: str, name: str) -> Default | None:
    """One of `WET_PROPERTIES` of an industry's process waste, sludge apart. Table 2.5."""
    note = _RUBBER_NOTE if (industry, name) == ("rubber", "doc") else ""
    return _property("2.5", _TABLE_2_5, industry, WET_PROPERTIES, name, note)


def other_waste_property(kind: str, name: str) -> Default | None:
    """One of `WET_PROPERTIES` of hazardous or clinical waste. Table 2.6."""
    note = "The middle of the printed range, as footnote 1 directs." if kind == "hazardous" else ""
    return _property("2.6", _TABLE_2_6, kind, WET_PROPERTIES, name, note)


def sludge_property(kind: str, name: str, edition: Edition) -> Default | None:
    """One of `SLUDGE_PROPERTIES` of one of `SLUDGES`. Section 2.3.2 and, in 2019, Table 2.4A."""
    _require(kind, SLUDGES)
    _require(name, SLUDGE_PROPERTIES)
    unit = SLUDGE_PROPERTIES[name]
    if edition == 2019 and name in _TABLE_2_4A[kind]:
        value, spread = _TABLE_2_4A[kind][name]
        cell: _Cell = value
        if spread is not None:
            cell = (value, value * (1 - spread / 100), min(100, value * (1 + spread / 100)))
        return _from_percent(cell, unit, "IPCC 2019, Volume 5, Table 2.4A")
    cell = _SECTION_2_3_2.get(kind, {}).get(name)
    note = "An example from Japan." if name == "carbon" else ""
    return _from_percent(cell, unit, "IPCC 2006, Volume 5, Section 2.3.2", note)


def _management_rows(place: str, edition: Edition) -> Iterator[PrintedRow | None]:
    """The rows that may give a place's generation and management, best first."""
    region = region_of(place, edition)
    if region is None:
        return
    # The annexes repeat the regions' rows, not always exactly. The chapter's own table holds.
    if place != region:
        yield PrintedRow.find(edition, "2A.1", place)
    yield PrintedRow.find(edition, "2.1", region)
    if edition == 2019:
        yield from map(_kept_from_2006, _management_rows(place, 2006))
    elif region.endswith("Africa"):
        yield PrintedRow.find(2006, "2.1", "Africa")
    elif region in ("Australia and New Zealand", "Rest of Oceania"):
        yield PrintedRow.find(2006, "2.1", "Oceania")
    elif region == "Western Asia":
        note = "Row: Western Asia. The mean of the other regions, as Table 2.1 has no such row."
        yield PrintedRow(_WESTERN_ASIA, "IPCC Waste Model (2006), Defaults sheet", note)


def _composition_rows(place: str, edition: Edition) -> Iterator[PrintedRow | None]:
    """The rows that may give a place's composition, best first."""
    region = region_of(place, edition)
    if region is None:
        return
    if edition == 2019 and place != region:
        yield PrintedRow.find(2019, "2A.2", place)
    yield PrintedRow.find(edition, "2.3", region)
    if edition == 2019:
        yield from map(_kept_from_2006, _composition_rows(place, 2006))


def _far_apart(one: float, other: float) -> bool:
    return max(one, other) > OUTLYING * min(one, other)


def _doubt(row: PrintedRow, place: str, edition: Edition) -> str:
    """About a 2019 composition, which often comes from a single study."""
    regional = PrintedRow.find(2019, "2.3", region_of(place, edition) or "")
    if edition == 2006 or regional is None:
        return ""
    other, food = (float(row.cells[name] or 0) for name in ("other", "food"))
    place = row.cells["place"]
    if other > 50:
        return f'{other:g}% of the composition of {place} is "other", which counts as inert.'
    if _far_apart(food, usual := float(regional.cells["food"])):
        return f"The composition of {place} has {food:g}% food, and that of its region {usual:g}%."
    return ""


def _cautioned(default: Default, caution: str) -> Default:
    return replace(default, caution=caution, note=f"{default.note} {caution}".strip())


def _kept_from_2006(row: PrintedRow | None) -> PrintedRow | None:
    if row is None:
        return None
    return replace(row, note=f"{row.note} The 2019 Refinement has no newer value for this place.")


def _first(rows: Iterator[PrintedRow | None], columns: Collection[str]) -> PrintedRow | None:
    return next((row for row in rows if row and row.has(columns)), None)


def _property(
    number: str,
    table: dict[str, tuple[_Cell, ...]],
    key: str,
    units: dict[str, str],
    name: str,
    note: str,
) -> Default | None:
    _require(key, table)
    _require(name, units)
    cell = table[key][list(units).index(name)]
    return _from_percent(cell, units[name], f"IPCC 2006, Volume 5, Table {number}", note)


def _from_percent(cell: _Cell, unit: str, source: str, note: str = "") -> Default | None:
    if cell is None:
        return None
    # Rounding keeps 26.2% as 0.262, which division alone does not.
    if isinstance(cell, tuple):
        value, low, high = (round(percent / 100, 10) for percent in cell)
        return Default(value, unit, source, low, high, note)
    return Default(round(cell / 100, 10), unit, source, note=note)


def _require(key: str, known: Collection[str]) -> None:
    """A misspelt key must not pass for a blank cell."""
    if key not in known:
        raise KeyError(f"{key!r} is not one of {', '.join(known)}")
