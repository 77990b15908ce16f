"""Methane from wastewater: capacity, correction factors and removal. Volume 5, chapter 6.

A pathway has one key in both editions, so that an inventory can switch between them.
"""

from typing import Literal, TypeAlias

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.units import FACTOR, FRACTION
from inventory.text import _, sentences

OxygenDemand: TypeAlias = Literal["BOD", "COD"]
Sector: TypeAlias = Literal["domestic", "industrial"]
# A value and the two ends of its printed range, if it has one.
Cell: TypeAlias = tuple[float, float, float] | tuple[float, None, None]

PATHWAYS: dict[str, str] = {
    "discharge": _("Discharge to sea, river or lake"),
    "discharge_flowing": _("Discharge to waters other than reservoirs, lakes and estuaries"),
    "discharge_still": _("Discharge to reservoirs, lakes and estuaries"),
    "stagnant_sewer": _("Stagnant sewer"),
    "flowing_sewer": _("Flowing sewer"),
    "aerobic": _("Centralised aerobic plant"),
    "aerobic_overloaded": _("Centralised aerobic plant, overloaded"),
    "sludge_digester": _("Anaerobic digester for sludge"),
    "anaerobic_reactor": _("Anaerobic reactor"),
    "shallow_lagoon": _("Shallow anaerobic or facultative lagoon"),
    "deep_lagoon": _("Deep anaerobic lagoon"),
    "septic": _("Septic tank"),
    "septic_dispersal": _("Septic tank with a dispersal field"),
    "latrine_family": _("Latrine: dry climate, one family"),
    "latrine_communal": _("Latrine: dry climate, communal"),
    "latrine_wet": _("Latrine: wet climate or flushed"),
    "latrine_emptied": _("Latrine: emptied regularly for fertiliser"),
}
TREATMENT_LEVELS: dict[str, str] = {
    "untreated": _("No treatment"),
    "primary": _("Primary (mechanical)"),
    "secondary": _("Secondary (biological)"),
    "tertiary": _("Tertiary (advanced biological)"),
    "septic": PATHWAYS["septic"],
    "septic_dispersal": PATHWAYS["septic_dispersal"],
    "latrine_family": PATHWAYS["latrine_family"],
    "latrine_communal": PATHWAYS["latrine_communal"],
    "latrine_wet": PATHWAYS["latrine_wet"],
}
AEROBIC_PLANTS: dict[str, str] = {
    "mechanical": _("Mechanical treatment only"),
    "with_primary": _("Aerobic, with primary treatment"),
    "with_digestion": _("Aerobic, with primary treatment and sludge digestion"),
    "without_primary": _("Aerobic, without primary treatment"),
}

COD_PER_BOD = Default(
    2.4, "kg COD/kg BOD", ipcc(2019, 5, annex="6A.2"), 1.5, 3.5, _("Domestic wastewater only.")
)
SEPTIC_COMPLIANCE = Default(
    0.5, FRACTION, ipcc(2019, 5, equation="6.3C"), note=_("Where emptying is not regulated.")
)
SEPTIC_SLUDGE_REMOVAL = Default(0.5, FRACTION, ipcc(2019, 5, equation="6.3C"))

# The range is the ±30% of Tables 6.7 and 6.10.
_CAPACITY: dict[OxygenDemand, Cell] = {"BOD": (0.6, 0.42, 0.78), "COD": (0.25, 0.175, 0.325)}

_ANAEROBIC: dict[str, Cell] = {
    "anaerobic_reactor": (0.8, 0.8, 1.0),
    "shallow_lagoon": (0.2, 0.0, 0.3),
    "deep_lagoon": (0.8, 0.8, 1.0),
}
_LATRINES: dict[str, Cell] = {
    "latrine_family": (0.1, 0.05, 0.15),
    "latrine_communal": (0.5, 0.4, 0.6),
    "latrine_wet": (0.7, 0.7, 1.0),
}
_SEWERS: dict[str, Cell] = {"stagnant_sewer": (0.5, 0.4, 0.8), "flowing_sewer": (0.0, None, None)}
_BOTH_SECTORS_2006: dict[str, Cell] = {
    "discharge": (0.1, 0.0, 0.2),
    "aerobic": (0.0, 0.0, 0.1),
    "aerobic_overloaded": (0.3, 0.2, 0.4),
    "sludge_digester": (0.8, 0.8, 1.0),
    **_ANAEROBIC,
}
_BOTH_SECTORS_2019: dict[str, Cell] = {
    "discharge": (0.11, 0.004, 0.27),
    "discharge_flowing": (0.035, 0.004, 0.06),
    "discharge_still": (0.19, 0.08, 0.27),
    **_ANAEROBIC,
}
_MCF: dict[tuple[Sector, Edition], dict[str, Cell]] = {
    ("domestic", 2006): {
        **_BOTH_SECTORS_2006,
        **_SEWERS,
        **_LATRINES,
        "septic": (0.5, None, None),
        "latrine_emptied": (0.1, None, None),
    },
    ("industrial", 2006): _BOTH_SECTORS_2006,
    ("domestic", 2019): {
        **_BOTH_SECTORS_2019,
        **_SEWERS,
        **_LATRINES,
        "aerobic": (0.03, 0.003, 0.09),
        "septic": (0.5, 0.4, 0.72),
        "septic_dispersal": (0.5, 0.4, 0.72),
    },
    ("industrial", 2019): {**_BOTH_SECTORS_2019, "aerobic": (0.0, 0.0, 0.1)},
}
_MCF_TABLES: dict[Sector, str] = {"domestic": "6.3", "industrial": "6.8"}

# The wider row that covers a pathway which only the other edition sets apart.
_COVERED_BY: dict[Edition, dict[str, str]] = {
    2006: {
        "discharge_flowing": "discharge",
        "discharge_still": "discharge",
        "septic_dispersal": "septic",
    },
    2019: {"aerobic_overloaded": "aerobic"},
}

_WITH_SLUDGE = ("aerobic", "aerobic_overloaded", "septic", "septic_dispersal")
_SLUDGE_FACTORS: dict[str, Cell] = {
    "mechanical": (0.5, 0.4, 0.6),
    "with_primary": (0.8, 0.65, 0.95),
    "with_digestion": (1.0, 0.8, 1.2),
    "without_primary": (1.16, 1.0, 1.5),
}
_ORGANICS_REMOVAL: dict[str, Cell] = {
    "untreated": (0.0, 0.0, 0.1),
    "primary": (0.40, 0.25, 0.50),
    "secondary": (0.85, 0.80, 0.90),
    "tertiary": (0.90, 0.80, 0.95),
    "septic": (0.625, 0.50, 0.60),
    "septic_dispersal": (0.625, 0.50, 0.60),
    "latrine_family": (0.1, 0.05, 0.15),
    "latrine_communal": (0.5, 0.4, 0.6),
    "latrine_wet": (0.7, 0.7, 1.0),
}


def methane_capacity(basis: OxygenDemand, edition: Edition) -> Default | None:
    """The most methane that a kilogram of organics can give (Bo). Table 6.2."""
    note = _("The range is the ±30% of Table 6.7.")
    return cited(_CAPACITY[basis], f"kg CH4/kg {basis}", ipcc(edition, 5, table="6.2"), note)


def mcf(pathway: str, sector: Sector, edition: Edition) -> Default | None:
    """The methane correction factor of one of `PATHWAYS`. Tables 6.3 and 6.8.

    From 2019 a sludge digester has none: it takes the factor of Table 4.1, by mass of sludge.
    """
    if pathway not in PATHWAYS:
        raise KeyError(pathway)
    row = _COVERED_BY[edition].get(pathway, pathway)
    cell = _MCF[sector, edition].get(row)
    note = (
        ""
        if row == pathway
        else _('This edition counts it under "{pathway}".', pathway=PATHWAYS[row])
    )
    return (
        cited(cell, FRACTION, ipcc(edition, 5, table=_MCF_TABLES[sector]), note) if cell else None
    )


def industrial_correction(collected: bool, edition: Edition) -> Default | None:
    """The multiplier for BOD that businesses add to sewers (I), with Table 6.7's range."""
    cell: Cell = (1.25, 1.0, 1.5) if collected else (1.0, None, None)
    return cited(cell, FACTOR, ipcc(edition, 5, equation="6.3" if edition == 2006 else "6.3A"))


def sludge_removed(pathway: str, basis: OxygenDemand, edition: Edition) -> Default | None:
    """Organics removed as sludge (S). From 2019, aerobic and septic systems must work it out."""
    if pathway not in PATHWAYS:
        raise KeyError(pathway)
    if edition == 2019 and pathway in _WITH_SLUDGE:
        return None
    section = "6.2.1" if edition == 2006 else "6.2.2.3"
    return cited((0.0, None, None), f"kg {basis}/yr", ipcc(edition, 5, section=section))


def sludge_factor(plant: str, edition: Edition) -> Default | None:
    """BOD removed with the sludge of one of `AEROBIC_PLANTS` (Krem). Table 6.6A, from 2019."""
    default = cited(_SLUDGE_FACTORS[plant], _("kg BOD/kg dry sludge"), ipcc(2019, 5, table="6.6A"))
    return default if edition == 2019 else None


def organics_removal(level: str, edition: Edition) -> Default | None:
    """The share of organics that one of `TREATMENT_LEVELS` removes. Table 6.6B, from 2019."""
    default = cited(_ORGANICS_REMOVAL[level], FRACTION, ipcc(2019, 5, table="6.6B"))
    return default if edition == 2019 else None


def cited(cell: Cell, unit: str, source: str, note: str = "") -> Default:
    """A cell of chapter 6 as a default.

    A range that leaves out its own value cannot be sampled or drawn, so it moves to the note.
    """
    value, low, high = cell
    if low is not None and high is not None and not low <= value <= high:
        outside = _(
            "The printed range, {low:g} to {high:g}, leaves out this value.", low=low, high=high
        )
        note = sentences(note, outside)
        low = high = None
    return Default(value, unit, source, low, high, note)
