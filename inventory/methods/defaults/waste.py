"""How much waste there is, where it goes and what it is made of. Volume 5, chapter 2.

A place that the tables do not know, and a cell that they leave blank, give None.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

from inventory.methods.citations import ipcc, part
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.data_files import Row
from inventory.methods.defaults.places import printed_rows, region_of
from inventory.methods.defaults.units import OF_DRY, OF_WET
from inventory.text import _, catalogued, sentences

COMPONENTS: dict[str, str] = {
    "food": _("Food waste"),
    "garden": _("Garden and park waste"),
    "paper": _("Paper and cardboard"),
    "wood": _("Wood"),
    "textiles": _("Textiles"),
    "nappies": _("Nappies"),
    "rubber_leather": _("Rubber and leather"),
    "plastics": _("Plastics"),
    "metal": _("Metal"),
    "glass": _("Glass"),
    "other": _("Other, inert waste"),
}
# Rubber has a DOC in Table 2.4, but its footnote 5 expects no decay in a disposal site.
DEGRADABLE = ("food", "garden", "paper", "wood", "textiles", "nappies")

# From 2019, "disposal" is the sum of the two routes after it.
ROUTES: dict[str, str] = {
    "disposal": _("Disposal sites"),
    "open_dump": _("Open dumps"),
    "landfill": _("Landfills"),
    "incineration": _("Incineration"),
    "composting": _("Composting"),
    "other": _("Other or unspecified"),
}
INDUSTRIAL_SECTORS: dict[str, str] = {
    "total": _("Total"),
    "manufacturing": _("Manufacturing"),
    "construction": _("Construction"),
}
INDUSTRIES: dict[str, str] = {
    "food": _("Food, beverages and tobacco"),
    "textile": _("Textile"),
    "wood": _("Wood and wood products"),
    "paper": _("Pulp and paper"),
    "petroleum": _("Petroleum products, solvents and plastics"),
    "rubber": _("Rubber"),
    "construction": _("Construction and demolition"),
    "other": _("Other, or all manufacturing"),
}
OTHER_WASTES: dict[str, str] = {"hazardous": _("Hazardous waste"), "clinical": _("Clinical waste")}
SLUDGES: dict[str, str] = {
    "domestic": _("Domestic, untreated"),
    "domestic_treated": _("Domestic, treated"),
    "industrial": _("Industrial, all kinds"),
    "food": _("Food industry"),
    "paper": _("Paper industry"),
    "paper_wastewater": _("Paper industry, from wastewater"),
    "chemical": _("Chemical industry"),
}

# Our own limit: a 2019 value that is off its region's, or its earlier ones, by more has a caution.
OUTLYING = 3

GENERATION_UNIT = _("t/person/yr")
OF_MSW = _("fraction of MSW")

# Each property's name and unit. Carbon has a different basis in Table 2.4 and in 2.5 and 2.6.
COMPONENT_PROPERTIES = {
    "dry_matter": OF_WET,
    "doc_wet": OF_WET,
    "doc_dry": OF_DRY,
    "carbon": OF_DRY,
    "fossil_carbon": _("fraction of total carbon"),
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

_RUBBER_NOTE = _("Printed in brackets: natural rubber is not expected to decay in a disposal site.")

# By the population that Table 2A.1 of 2019 names.
_PER_HEAD: dict[str, str] = {
    "total": _("Per head of the total population."),
    "urban": _("Per head of the urban population."),
    "": _("Per head of the people whose waste is collected."),
}

# The 2006 Table 2.1 has one row for each of these continents.
_AFRICA = (
    "Eastern Africa",
    "Middle Africa",
    "Northern Africa",
    "Southern Africa",
    "Western Africa",
)
_OCEANIA = ("Australia and New Zealand", "Rest of Oceania")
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
        return cls(
            cells, ipcc(edition, 5, table=table), _("Row: {place}.", place=catalogued(place))
        )

    def has(self, columns: Collection[str]) -> bool:
        return any(self.cells.get(column) for column in columns)

    def number(self, column: str, unit: str) -> Default | None:
        text = self.cells.get(column)
        return Default(float(text), unit, self.source, note=self.note) if text else None

    def generation(self) -> Default | None:
        note = sentences(self.note, _PER_HEAD[self.cells.get("population", "")])
        return replace(self, note=note).number("generation", GENERATION_UNIT)

    def share(self, route: str) -> Default | None:
        if route == "disposal" and self.has(["landfill"]):
            total = round(float(self.cells["open_dump"]) + float(self.cells["landfill"]), 10)
            note = sentences(self.note, _("Open dumps + landfills."))
            return Default(total, OF_MSW, self.source, note=note)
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
    for year, earlier in earlier_values(place, edition, "generation").items():
        if _far_apart(rate.value, earlier.value):
            caution = _(
                "{place} has {rate:g} t a person, while its rate for {year} is {other:g} t.",
                place=catalogued(place),
                rate=rate.value,
                year=year,
                other=earlier.value,
            )
            return _cautioned(rate, caution)
    region = region_of(place, edition) or place
    regional = generation_rate(region, edition) if region != place else None
    if regional and _far_apart(rate.value, regional.value):
        caution = _(
            "{place} has {rate:g} t a person, while the rate of {region} is {other:g} t.",
            place=catalogued(place),
            rate=rate.value,
            region=catalogued(region),
            other=regional.value,
        )
        return _cautioned(rate, caution)
    return rate


def generation_basis(place: str, edition: Edition) -> str:
    """Whom `generation_rate` is for: "total", "urban", or "collected" where no table says."""
    row = _first(_management_rows(place, edition), ["generation"])
    return (row.cells.get("population") if row else None) or "collected"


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
                caution = _(
                    "{share:.0%} is for 2010; in {year} it was {earlier:.0%}.",
                    share=share.value,
                    year=year,
                    earlier=earlier.value,
                )
                return _cautioned(share, caution)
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
    return _cautioned(share, _composition_caution(row, place, edition)) if row and share else None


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
        ipcc(2006, 5, equation="3.7"),
        low=round(value * 0.8, 10),
        high=round(value * 1.2, 10),
        note=sentences(
            _("Composition from {source}.", source=row.source),
            row.note,
            _("Range of ±20% from Table 3.5."),
        ),
        range_source=part(table="3.5"),
    )
    return _cautioned(doc, _composition_caution(row, place, edition))


def industrial_generation(place: str, sector: str) -> Default | None:
    """A country's wet industrial waste around 2000, in Gg a year. Table 2.2; it has no regions."""
    _require(sector, INDUSTRIAL_SECTORS)
    row = PrintedRow.find(2006, "2.2", place)
    return row.number(sector, "Gg/yr") if row else None


def component_property(component: str, name: str) -> Default | None:
    """One of `COMPONENT_PROPERTIES` of a component of municipal waste. Table 2.4."""
    is_rubber_doc = component == "rubber_leather" and name in ("doc_wet", "doc_dry")
    note = _RUBBER_NOTE if is_rubber_doc else ""
    return _property("2.4", _TABLE_2_4, component, COMPONENT_PROPERTIES, name, note)


def industry_property(industry: str, name: str) -> Default | None:
    """One of `WET_PROPERTIES` of an industry's process waste, sludge apart. Table 2.5."""
    note = _RUBBER_NOTE if (industry, name) == ("rubber", "doc") else ""
    return _property("2.5", _TABLE_2_5, industry, WET_PROPERTIES, name, note)


def other_waste_property(kind: str, name: str) -> Default | None:
    """One of `WET_PROPERTIES` of hazardous or clinical waste. Table 2.6."""
    note = (
        _("The middle of the printed range, as footnote 1 directs.") if kind == "hazardous" else ""
    )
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
        return _from_percent(cell, unit, ipcc(2019, 5, table="2.4A"))
    cell = _SECTION_2_3_2.get(kind, {}).get(name)
    note = _("An example from Japan.") if name == "carbon" else ""
    return _from_percent(cell, unit, ipcc(2006, 5, section="2.3.2"), note)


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
    elif region in _AFRICA:
        yield PrintedRow.find(2006, "2.1", "Africa")
    elif region in _OCEANIA:
        yield PrintedRow.find(2006, "2.1", "Oceania")
    elif region == "Western Asia":
        note = _("Row: Western Asia. The mean of the other regions, as Table 2.1 has no such row.")
        yield PrintedRow(_WESTERN_ASIA, _("IPCC Waste Model (2006), Defaults sheet"), note)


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


def _composition_caution(row: PrintedRow, place: str, edition: Edition) -> str:
    """Say what is odd in a 2019 composition, which often comes from a single study."""
    regional = PrintedRow.find(2019, "2.3", region_of(place, edition) or "")
    if edition == 2006 or regional is None:
        return ""
    other, food = (float(row.cells[name] or 0) for name in ("other", "food"))
    place = catalogued(row.cells["place"])
    if other > 50:
        return _(
            '{other:g}% of the composition of {place} is "other", which counts as inert.',
            other=other,
            place=place,
        )
    if _far_apart(food, usual := float(regional.cells["food"])):
        return _(
            "The composition of {place} has {food:g}% food, and that of its region {usual:g}%.",
            place=place,
            food=food,
            usual=usual,
        )
    return ""


def _cautioned(default: Default, caution: str) -> Default:
    return replace(default, caution=caution, note=sentences(default.note, caution))


def _kept_from_2006(row: PrintedRow | None) -> PrintedRow | None:
    if row is None:
        return None
    note = _("The 2019 Refinement has no newer value for this place.")
    return replace(row, note=sentences(row.note, note))


def _first(rows: Iterator[PrintedRow | None], columns: Collection[str]) -> PrintedRow | None:
    return next((row for row in rows if row and row.has(columns)), None)


def _property(
    number: str,
    table: dict[str, tuple[_Cell, ...]],
    key: str,
    units: Mapping[str, str],
    name: str,
    note: str,
) -> Default | None:
    _require(key, table)
    _require(name, units)
    cell = table[key][list(units).index(name)]
    return _from_percent(cell, units[name], ipcc(2006, 5, table=number), note)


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
