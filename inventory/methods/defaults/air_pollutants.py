"""EMEP/EEA emission factors for waste, with their 95% confidence intervals, and abatement.

A substance with no factor gives None, and is reported as not estimated. Substances are named in
plain English, as in the results table: `catalogued(name)` gives the label.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from inventory.methods.citations import emep_database, ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.data_files import Row, read_rows
from inventory.methods.defaults.units import FRACTION
from inventory.text import _, catalogued

FIRES = _("fires")
BODIES = _("bodies")
PEOPLE = _("people")


@dataclass(frozen=True, slots=True)
class Activity:
    """Something that emits. `unit` is the unit of its amount, as the worksheets hold it."""

    label: str
    nfr: str
    category: str
    unit: str
    source: str
    note: str = ""
    # Only where `label` says "before abatement".
    abated_label: str = ""
    is_fire: bool = False

    @property
    def short_label(self) -> str:
        """The label to put before the name of an abatement technique."""
        return self.abated_label or self.label

    @property
    def is_before_abatement(self) -> bool:
        return bool(self.abated_label)


def _fire(label: str, table: str) -> Activity:
    return Activity(label, "5.E", "4E", FIRES, emep_database("5.E", table), is_fire=True)


def _by_mass(
    label: str, nfr: str, category: str, table: str, note: str = "", abated_label: str = ""
) -> Activity:
    return Activity(label, nfr, category, "Gg", emep_database(nfr, table), note, abated_label)


def _by_nitrogen(label: str, table: str, note: str = "") -> Activity:
    return Activity(label, "5.B.2", "4B", "kg N", emep_database("5.B.2", table), note)


_NO_GASES = _("Air pollutants only. Do not also enter this on the sheets of the greenhouse gases.")

ACTIVITIES = {
    "disposal": Activity(
        _("Solid waste disposal"),
        "5.A",
        "4A",
        "Gg",
        _("EMEP/EEA Guidebook 2016, 5.A, Table 3-1"),
    ),
    "composting": _by_mass(_("Composting"), "5.B.1", "4B", "3-1"),
    "garden_composting": _by_mass(
        _("Windrow composting of garden waste"), "5.B.1", "4B", "3-2", _("Danish values.")
    ),
    "digestion": _by_nitrogen(
        _("Digestion, whole plant"),
        "3-1",
        _(
            "The database calls this storage before digestion. We read it as the whole plant, "
            "because Tables 3-2 to 3-5 add up to it."
        ),
    ),
    "digestion_liquid_3_2": _by_nitrogen(_("Liquid storage (Table 3-2)"), "3-2"),
    "digestion_solid_3_3": _by_nitrogen(_("Solid storage (Table 3-3)"), "3-3"),
    "digestion_liquid_3_4": _by_nitrogen(_("Liquid storage (Table 3-4)"), "3-4"),
    "digestion_solid_3_5": _by_nitrogen(_("Solid storage (Table 3-5)"), "3-5"),
    "digestate": _by_nitrogen(
        _("Storage of digestate that is not separated"),
        "3-6",
        _("This is the sum of Tables 3-4 and 3-5. Do not enter the same nitrogen there too."),
    ),
    "municipal_incineration": _by_mass(_("Municipal waste incineration"), "5.C.1.a", "4C1", "3-1"),
    "municipal_incineration_unabated": _by_mass(
        _("Municipal waste incineration, before abatement"),
        "5.C.1.a",
        "4C1",
        "3-2",
        abated_label=_("Municipal waste incineration"),
    ),
    "industrial_incineration": _by_mass(
        _("Industrial waste incineration"), "5.C.1.b.i", "4C1", "3-1"
    ),
    "clinical_incineration": _by_mass(
        _("Clinical waste incineration"), "5.C.1.b.iii", "4C1", "3-1"
    ),
    "clinical_controlled_air": _by_mass(
        _("Clinical waste incineration, controlled air"),
        "5.C.1.b.iii",
        "4C1",
        "3-2",
        _("US values."),
    ),
    "sludge_incineration": _by_mass(
        _("Sewage sludge incineration, before abatement"),
        "5.C.1.b.iv",
        "4C1",
        "3-2",
        _("The database does not say whether the sludge is weighed wet or dry."),
        abated_label=_("Sewage sludge incineration"),
    ),
    "cremation": Activity(
        _("Cremation"), "5.C.1.b.v", "4C1", BODIES, emep_database("5.C.1.b.v", "3-1")
    ),
    "sheep_carcasses": _by_mass(
        _("Sheep in an air curtain incinerator"), "5.C.1.b.v", "4C1", "3-2"
    ),
    "cow_carcasses": _by_mass(_("Cows in an air curtain incinerator"), "5.C.1.b.v", "4C1", "3-3"),
    "open_burning": _by_mass(
        _("Open burning"),
        "5.C.2",
        "4C2",
        "3-1",
        _("From the studies behind the forest and orchard factors; household waste may differ."),
    ),
    "forest_residues": _by_mass(_("Forest residues"), "5.C.2", "4C2", "3-2", _NO_GASES),
    "orchard_residues": _by_mass(_("Orchard residues"), "5.C.2", "4C2", "3-3", _NO_GASES),
    "domestic_wastewater": Activity(
        _("Domestic wastewater treatment"), "5.D.1", "4D1", "m3", emep_database("5.D", "3-1")
    ),
    "latrines": Activity(
        _("Latrines"),
        "5.D.1",
        "4D1",
        PEOPLE,
        emep_database("5.D.1", "3-2"),
        _("The database does not say which people the factor covers. We take those with latrines."),
    ),
    "other_wastewater": Activity(
        _("Other wastewater treatment"), "5.D.3", "4D3", "m3", emep_database("5.D", "3-1")
    ),
    "industrial_wastewater": Activity(
        _("Industrial wastewater treatment"), "5.D.2", "4D2", "m3", emep_database("5.D.2", "3-3")
    ),
    "sludge_spreading": Activity(
        _("Sludge spreading"),
        "5.E",
        "4E",
        "kg NH3",
        _("EMEP/EEA Guidebook, 5.E, table for sludge spreading"),
        _("The Guidebook has moved this to agriculture. Do not report it in both sectors."),
    ),
    "car_fire": _fire(_("Car fire"), "3-1"),
    "detached_house_fire": _fire(_("Detached house fire"), "3-2"),
    "undetached_house_fire": _fire(_("Undetached house fire"), "3-3"),
    "apartment_fire": _fire(_("Apartment building fire"), "3-4"),
    "industrial_building_fire": _fire(_("Industrial building fire"), "3-5"),
}

# The activities whose factors are printed as Tier 1. Those of all others are Tier 2.
_TIER_1 = (
    "disposal",
    "municipal_incineration",
    "industrial_incineration",
    "clinical_incineration",
    "cremation",
    "open_burning",
    "domestic_wastewater",
    "other_wastewater",
)

# By a factor's unit: the unit of the activity, and what turns activity × factor into kg.
UNITS: Mapping[str, tuple[str, float]] = {
    "kg/Mg": ("Gg", 1e3),
    "g/Mg": ("Gg", 1.0),
    "mg/Mg": ("Gg", 1e-3),
    "µg/Mg": ("Gg", 1e-6),
    "ng/Mg": ("Gg", 1e-9),
    _("kg/fire"): (FIRES, 1.0),
    _("g/fire"): (FIRES, 1e-3),
    _("mg/fire"): (FIRES, 1e-6),
    _("kg/body"): (BODIES, 1.0),
    _("g/body"): (BODIES, 1e-3),
    _("mg/body"): (BODIES, 1e-6),
    _("µg/body"): (BODIES, 1e-9),
    "g/kg NH3": ("kg NH3", 1e-3),
    "mg/m3": ("m3", 1e-6),
    _("kg/person"): (PEOPLE, 1.0),
    "kg NH3-N/kg N": ("kg N", 17 / 14),
}

# The pollutants that one technique is chosen for. The keys are a stored format.
POLLUTANT_GROUPS = {
    "particles": ("TSP", "PM10", "PM2.5"),
    "acid_gases": ("SO2",),
    "metals": ("Pb", "Cd", "Hg"),
    "dioxins": ("PCDD/F",),
    "hcb": ("HCB",),
    "nmvoc": ("NMVOC",),
    "ammonia": ("NH3",),
}
# Our reading: what else a plant has, where the database gives its technique for one group only.
_INCLUDES = {
    "Particle and acid gas abatement": ("Particle abatement only", "Acid gas abatement"),
    "Meets the EU Waste Incineration Directive": (
        "Acid gas abatement",
        "Particle and acid gas abatement",
        "Controlled combustion, good air pollution control",
        "Modern plant with PCDD/F removal",
    ),
}

DEPOSITION_CLIMATES: dict[str, str] = {
    "any": _("Any climate"),
    "wet": _("Wet climate"),
    "dry": _("Dry climate"),
}
# Value, low, high.
_DEPOSITION_2006 = 0.010, 0.002, 0.05
_DEPOSITION_2019 = {
    "any": (0.010, 0.002, 0.018),
    "wet": (0.014, 0.011, 0.017),
    "dry": (0.005, 0.0, 0.011),
}


def tier(activity: Activity) -> int:
    """The tier of the Guidebook that the factors of one of `ACTIVITIES` belong to."""
    return 1 if any(activity == ACTIVITIES[key] for key in _TIER_1) else 2


def substances(activity: str) -> tuple[str, ...]:
    """The substances that have an `emission_factor` for one of `ACTIVITIES`."""
    return tuple(_factors()[activity])


def emission_factor(activity: str, substance: str) -> Default | None:
    """A factor in its printed unit, which is always one of `UNITS`."""
    return _factors()[activity].get(substance)


def to_kilograms(unit: str) -> float:
    """What to multiply activity × factor by, for a factor in `unit`. Any other unit is refused."""
    return UNITS[unit][1]


def particle_shares(activity: str) -> dict[str, tuple[str, Default]]:
    """Substances given as a share of another: each with that other substance and the share."""
    return dict(_shares()[activity])


def abatements(activity: str) -> tuple[str, ...]:
    """The techniques that have a published efficiency. There are none for 5.A and 5.E."""
    return tuple(_efficiencies()[activity])


def abatement_efficiency(activity: str, technique: str, substance: str) -> Default | None:
    """The share of a substance that one of `abatements(activity)` removes."""
    return _efficiencies()[activity][technique].get(substance)


def techniques_by_group(activity: str) -> dict[str, list[str]]:
    """For each of `POLLUTANT_GROUPS` that has any, the techniques with an efficiency for it."""
    efficiencies = _efficiencies()[activity].items()
    found = {
        group: [name for name, removed in efficiencies if not removed.keys().isdisjoint(members)]
        for group, members in POLLUTANT_GROUPS.items()
    }
    return {group: techniques for group, techniques in found.items() if techniques}


def techniques_included(technique: str) -> tuple[str, ...]:
    """A technique, and those that a plant with it is taken to have too."""
    return technique, *_INCLUDES.get(technique, ())


def deposition_factor(edition: Edition, climate: str = "any") -> Default | None:
    """N2O from nitrogen that settles out of the air (EF4). Only 2019 has `DEPOSITION_CLIMATES`."""
    value, low, high = _DEPOSITION_2019[climate] if edition == 2019 else _DEPOSITION_2006
    return Default(value, "kg N2O-N/kg N", ipcc(edition, 4, table="11.3"), low, high)


@cache
def _factors() -> Mapping[str, Mapping[str, Default]]:
    # The file's unit is plain English; the same unit in `UNITS` can be translated.
    units = {unit: unit for unit in UNITS}
    factors: dict[str, dict[str, Default]] = {key: {} for key in ACTIVITIES}
    for row in read_rows("emep-factors.csv"):
        if not row["share_of"]:
            factors[row["activity"]][row["substance"]] = _factor(row, units[row["unit"]])
    return factors


@cache
def _shares() -> Mapping[str, Mapping[str, tuple[str, Default]]]:
    shares: dict[str, dict[str, tuple[str, Default]]] = {key: {} for key in ACTIVITIES}
    for row in read_rows("emep-factors.csv"):
        if whole := row["share_of"]:
            unit = _("fraction of {substance}", substance=whole)
            shares[row["activity"]][row["substance"]] = whole, _factor(row, unit)
    return shares


@cache
def _efficiencies() -> Mapping[str, Mapping[str, Mapping[str, Default]]]:
    efficiencies: dict[str, dict[str, dict[str, Default]]] = {key: {} for key in ACTIVITIES}
    for row in read_rows("emep-abatement.csv"):
        source = emep_database(ACTIVITIES[row["activity"]].nfr, row["table"])
        technique = efficiencies[row["activity"]].setdefault(catalogued(row["technique"]), {})
        technique[row["substance"]] = _default(row, FRACTION, source)
    return efficiencies


def _factor(row: Row, unit: str) -> Default:
    activity = ACTIVITIES[row["activity"]]
    return _default(row, unit, activity.source, activity.note)


def _default(row: Row, unit: str, source: str, note: str = "") -> Default:
    low, high = (float(row[end]) if row[end] else None for end in ("low", "high"))
    return Default(float(row["value"]), unit, source, low, high, note)
