"""EMEP/EEA emission factors for waste, with their 95% confidence intervals, and abatement.

A substance with no factor gives None, and is reported as not estimated.
"""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from inventory.methods.defaults import Default, Edition


@dataclass(frozen=True, slots=True)
class Activity:
    """Something that emits. `unit` is the unit of its amount, as the worksheets hold it."""

    label: str
    nfr: str
    category: str
    unit: str
    source: str
    note: str = ""


def _database(nfr: str, table: str) -> str:
    return f"EMEP/EEA emission factor database (February 2026), {nfr}, Table {table}"


def _fire(label: str, table: str) -> Activity:
    return Activity(label, "5.E", "4E", "fires", _database("5.E", table))


def _by_mass(label: str, nfr: str, category: str, table: str, note: str = "") -> Activity:
    return Activity(label, nfr, category, "Gg", _database(nfr, table), note)


ACTIVITIES = {
    "disposal": Activity(
        "Solid waste disposal", "5.A", "4A", "Gg", "EMEP/EEA Guidebook 2016, 5.A, Table 3-1"
    ),
    "composting": _by_mass("Composting", "5.B.1", "4B", "3-1"),
    "garden_composting": _by_mass(
        "Windrow composting of garden waste", "5.B.1", "4B", "3-2", "Danish values."
    ),
    "municipal_incineration": _by_mass("Municipal waste incineration", "5.C.1.a", "4C1", "3-1"),
    "municipal_incineration_unabated": _by_mass(
        "Municipal waste incineration, before abatement", "5.C.1.a", "4C1", "3-2"
    ),
    "industrial_incineration": _by_mass("Industrial waste incineration", "5.C.1.b.i", "4C1", "3-1"),
    "clinical_incineration": _by_mass("Clinical waste incineration", "5.C.1.b.iii", "4C1", "3-1"),
    "clinical_controlled_air": _by_mass(
        "Clinical waste incineration, controlled air", "5.C.1.b.iii", "4C1", "3-2", "US values."
    ),
    "sludge_incineration": _by_mass(
        "Sewage sludge incineration, before abatement",
        "5.C.1.b.iv",
        "4C1",
        "3-2",
        "The database does not say whether the sludge is weighed wet or dry.",
    ),
    "open_burning": _by_mass(
        "Open burning",
        "5.C.2",
        "4C2",
        "3-1",
        "From the studies behind the forest and orchard factors; household waste may differ.",
    ),
    "industrial_wastewater": Activity(
        "Industrial wastewater treatment", "5.D.2", "4D2", "m3", _database("5.D.2", "3-3")
    ),
    "sludge_spreading": Activity(
        "Sludge spreading",
        "5.E",
        "4E",
        "kg NH3",
        "EMEP/EEA Guidebook, 5.E, table for sludge spreading",
        "The Guidebook has moved this to agriculture. Do not report it in both sectors.",
    ),
    "car_fire": _fire("Car fire", "3-1"),
    "detached_house_fire": _fire("Detached house fire", "3-2"),
    "undetached_house_fire": _fire("Undetached house fire", "3-3"),
    "apartment_fire": _fire("Apartment building fire", "3-4"),
    "industrial_building_fire": _fire("Industrial building fire", "3-5"),
}

# By a factor's unit: the unit of the activity, and what turns activity × factor into kg.
UNITS = {
    "kg/Mg": ("Gg", 1e3),
    "g/Mg": ("Gg", 1.0),
    "mg/Mg": ("Gg", 1e-3),
    "µg/Mg": ("Gg", 1e-6),
    "ng/Mg": ("Gg", 1e-9),
    "kg/fire": ("fires", 1.0),
    "g/fire": ("fires", 1e-3),
    "mg/fire": ("fires", 1e-6),
    "g/kg NH3": ("kg NH3", 1e-3),
    "mg/m3": ("m3", 1e-6),
}

_SHARE_OF = "fraction of "


def substances(activity: str) -> tuple[str, ...]:
    """The substances that have an `emission_factor` for one of `ACTIVITIES`."""
    return tuple(name for name, factor in _factors()[activity].items() if factor.unit in UNITS)


def emission_factor(activity: str, substance: str) -> Default | None:
    """A factor in its printed unit, which is always one of `UNITS`."""
    factor = _factors()[activity].get(substance)
    return factor if factor and factor.unit in UNITS else None


def to_kilograms(unit: str) -> float:
    """What to multiply activity × factor by, for a factor in `unit`. Any other unit is refused."""
    return UNITS[unit][1]


def particle_shares(activity: str) -> dict[str, tuple[str, Default]]:
    """Substances given as a share of another: each with that other substance and the share."""
    return {
        name: (factor.unit.removeprefix(_SHARE_OF), factor)
        for name, factor in _factors()[activity].items()
        if factor.unit.startswith(_SHARE_OF)
    }


def abatements(activity: str) -> tuple[str, ...]:
    """The techniques that have a published efficiency. There are none for 5.A and 5.E."""
    return tuple(_efficiencies()[activity])


def abatement_efficiency(activity: str, technique: str, substance: str) -> Default | None:
    """The share of a substance that one of `abatements(activity)` removes."""
    return _efficiencies()[activity][technique].get(substance)


def deposition_factor(edition: Edition) -> Default | None:
    """N2O from nitrogen that settles out of the air (EF4), the same in both editions."""
    source = f"IPCC {edition}, Volume 4, Table 11.3, as others quote it"
    note = "Volume 1 names this factor but gives no value. Check it, and its range, in Volume 4."
    return Default(0.01, "kg N2O-N/kg N", source, note=note)


@cache
def _factors() -> Mapping[str, Mapping[str, Default]]:
    factors: dict[str, dict[str, Default]] = {key: {} for key in ACTIVITIES}
    for row in _read("emep-factors.csv"):
        activity = ACTIVITIES[row["activity"]]
        default = _default(row, row["unit"], activity.source, activity.note)
        factors[row["activity"]][row["substance"]] = default
    return factors


@cache
def _efficiencies() -> Mapping[str, Mapping[str, Mapping[str, Default]]]:
    efficiencies: dict[str, dict[str, dict[str, Default]]] = {key: {} for key in ACTIVITIES}
    for row in _read("emep-abatement.csv"):
        source = _database(ACTIVITIES[row["activity"]].nfr, row["table"])
        technique = efficiencies[row["activity"]].setdefault(row["technique"], {})
        technique[row["substance"]] = _default(row, "fraction", source)
    return efficiencies


def _default(row: Mapping[str, str], unit: str, source: str, note: str = "") -> Default:
    low, high = (float(row[end]) if row[end] else None for end in ("low", "high"))
    return Default(float(row["value"]), unit, source, low, high, note)


def _read(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
