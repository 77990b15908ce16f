"""The NPI landfill manual's tables by substance (1 and 4 to 8), each read on first use.

Substances are named in plain English, as in the results table: `catalogued(name)` gives the label.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from inventory.methods.citations import npi, table_note
from inventory.methods.defaults import Default
from inventory.methods.defaults.data_files import Row, read_rows
from inventory.methods.defaults.units import FACTOR, FRACTION
from inventory.text import _, catalogued, sentences

# Section 4.0, from best to worst.
RATINGS: dict[str, str] = {
    "A": _("Excellent"),
    "B": _("Above average"),
    "C": _("Average"),
    "D": _("Below average"),
    "E": _("Poor"),
    "U": _("Unrated"),
}
# In the order of LABS's columns, which is that of `control.device_average`.
DEVICES: dict[str, str] = {
    "boiler": _("Boiler or steam turbine"),
    "flare": _("Flare"),
    "turbine": _("Gas turbine"),
    "engine": _("Internal combustion engine"),
}
CONSTITUENTS = {
    "voc": "VOC",
    "halogenated": _("Halogenated species"),
    "non_halogenated": _("Non-halogenated species"),
    "mercury": _("Mercury"),
}


@dataclass(frozen=True, slots=True)
class Factor(Default):
    """A default with its rating: a key of `RATINGS`, or None where none is legible."""

    rating: str | None = None


@dataclass(frozen=True, slots=True)
class WasteContent:
    """A row of Table 1. The shares are of all of the substance that municipal waste holds."""

    household: Default
    paper: Default
    paper_share: Default
    plastic: Default
    plastic_share: Default


@dataclass(frozen=True, slots=True)
class GasSubstance:
    """A row of Table 4. `co_disposal` is `concentration` but for benzene and toluene."""

    name: str
    molecular_weight: Default
    concentration: Factor
    co_disposal: Factor
    listed: bool
    halogenated: bool
    sulfur_atoms: int
    chlorine_atoms: int

    @property
    def constituent(self) -> str:
        """The key of `CONSTITUENTS` whose control efficiency applies."""
        if self.name == "Mercury":
            return "mercury"
        return "halogenated" if self.halogenated else "non_halogenated"


@dataclass(frozen=True, slots=True)
class LeachateSubstance:
    """A row of Table 8. `mature` is `young` where the table has one value."""

    young: Factor
    mature: Factor


@cache
def waste_contents() -> Mapping[str, WasteContent]:
    """Table 1: metals and halogens in waste as it arrives, by substance."""
    source = npi(table="1")

    def content(row: Row, part: str, moisture: int) -> Default:
        note = sentences(_note(row), _("At {per_cent}% moisture.", per_cent=moisture))
        return Default(float(row[part]), "mg/kg", source, note=note)

    return {
        row["substance"]: WasteContent(
            household=content(row, "household", 30),
            paper=content(row, "paper", 8),
            paper_share=Default(_fraction(row["paper_percent"]), FRACTION, source),
            plastic=content(row, "plastic", 6),
            plastic_share=Default(_fraction(row["plastic_percent"]), FRACTION, source),
        )
        for row in _rows(1)
    }


@cache
def gas_substances() -> Mapping[str, GasSubstance]:
    """Table 4: the substances in landfill gas, by name, in the printed order."""
    return {row["substance"]: _gas_substance(row) for row in _rows(4)}


@cache
def control_efficiencies() -> Mapping[tuple[str, str], Factor]:
    """Table 5: the share that a device destroys, by device and constituent."""
    printed = {
        (row["device"], row["constituent"]): Factor(
            _fraction(row["percent"]),
            FRACTION,
            npi(table="5"),
            low=_fraction(row["lowest_percent"]),
            high=1,
            note=_("The printed range ends at 99+%."),
            rating=row["rating"],
        )
        for row in _rows(5)
    }
    mercury = Factor(0, FRACTION, npi(table_note("5", "a")), rating="U")
    return printed | {(device, "mercury"): mercury for device in DEVICES}


@cache
def combustion_factors() -> Mapping[tuple[str, str], Factor]:
    """Table 6: NOx, CO and PM10 that a device forms, by device and substance."""
    return {
        (row["device"], row["substance"]): _factor(row, _("kg/million m3 CH4"), "6")
        for row in _rows(6)
    }


@cache
def open_burning_factors() -> Mapping[str, Factor]:
    """Table 7: emissions from a tonne of waste burnt in the open, by substance."""
    return {row["substance"]: _factor(row, "kg/t", "7") for row in _rows(7)}


@cache
def leachate_substances() -> Mapping[str, LeachateSubstance]:
    """Table 8: concentrations in the leachate of a municipal landfill, by substance."""

    def concentration(row: Row, age: str) -> Factor:
        value = float(row[age] or row["young"])
        return Factor(value, "mg/L", npi(table="8"), rating=row["rating"])

    return {
        row["substance"]: LeachateSubstance(
            young=concentration(row, "young"), mature=concentration(row, "mature")
        )
        for row in _rows(8)
    }


def _gas_substance(row: Row) -> GasSubstance:
    source = npi(table="4")
    usual = Factor(float(row["ppmv"]), "ppmv", source, rating=row["rating"] or None)
    co_disposal = usual
    if row["co_disposal_ppmv"]:
        co_disposal = Factor(
            float(row["co_disposal_ppmv"]),
            "ppmv",
            source,
            note=_("Where hazardous waste was accepted."),
            rating=row["co_disposal_rating"],
        )
    return GasSubstance(
        name=row["substance"],
        molecular_weight=Default(float(row["molecular_weight"]), "g/mol", source),
        concentration=usual,
        co_disposal=co_disposal,
        listed=row["listed"] == "Y",
        halogenated=row["halogenated"] == "Y",
        sulfur_atoms=int(row["sulfur_atoms"]),
        chlorine_atoms=int(row["chlorine_atoms"]),
    )


def _factor(row: Row, unit: str, table: str) -> Factor:
    return Factor(float(row[FACTOR]), unit, npi(table=table), note=_note(row), rating=row["rating"])


def _fraction(percent: str) -> float:
    # Dividing floats would leave noise in the last digit, which an export would show.
    return float(Decimal(percent) / 100)


def _note(row: Row) -> str:
    return catalogued(row["note"]) if row["note"] else ""


def _rows(table: int) -> tuple[Row, ...]:
    return read_rows(f"npi-table-{table}.csv")
