"""Nitrogen in wastewater, and the nitrous oxide that it gives. Volume 5, Sections 6.3 and 6.4."""

from typing import Literal

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.units import FACTOR, FRACTION
from inventory.methods.defaults.wastewater import PATHWAYS, Cell, cited
from inventory.methods.defaults.wastewater_places import food_waste_factor
from inventory.text import _

_N2O_N = "kg N2O-N/kg N"
_INSIGNIFICANT: Cell = (0.0, 0.0, 0.001)
_AEROBIC: Cell = (0.016, 0.00016, 0.045)
_LATRINE_REMOVAL: Cell = (0.12, 0.07, 0.21)

_TREATMENT_FACTORS: dict[str, Cell] = {
    "aerobic": _AEROBIC,
    "aerobic_overloaded": _AEROBIC,
    "sludge_digester": (0.0, None, None),
    "anaerobic_reactor": _INSIGNIFICANT,
    "shallow_lagoon": _INSIGNIFICANT,
    "deep_lagoon": _INSIGNIFICANT,
    "septic": _INSIGNIFICANT,
    "septic_dispersal": (0.0045, 0.0, 0.001),
    "latrine_family": _INSIGNIFICANT,
    "latrine_communal": _INSIGNIFICANT,
    "latrine_wet": _INSIGNIFICANT,
    "latrine_emptied": _INSIGNIFICANT,
}
_REMOVAL: dict[str, Cell] = {
    "untreated": (0.0, None, None),
    "primary": (0.10, 0.05, 0.20),
    "secondary": (0.40, 0.35, 0.55),
    "tertiary": (0.80, 0.45, 0.85),
    "septic": (0.15, 0.10, 0.25),
    "septic_dispersal": (0.68, 0.62, 0.73),
    "latrine_family": _LATRINE_REMOVAL,
    "latrine_communal": _LATRINE_REMOVAL,
    "latrine_wet": _LATRINE_REMOVAL,
}
# By the protein figure used, and whether food waste goes down the sink.
_NON_CONSUMED_2019: dict[tuple[str, bool], Cell] = {
    ("supplied", False): (1.0, 0.9, 1.2),
    ("supplied", True): (1.1, 0.9, 1.2),
    ("consumed", False): (1.1, 1.0, 1.4),
    ("consumed", True): (1.25, 1.0, 1.4),
}


def nitrogen_in_protein(edition: Edition) -> Default | None:
    """F_NPR. Table 6.11."""
    return cited((0.16, 0.15, 0.17), _("kg N/kg protein"), ipcc(edition, 5, table="6.11"))


def non_consumed_protein(place: str, food_to_sewer: bool, edition: Edition) -> Default | None:
    """The multiplier for food that reaches the sewer uneaten (F_NON-CON).

    From 2019 this follows the text of Equation 6.10 and Table 6.10A. Table 6.11, which disagrees
    with them, serves only a place that has no region.
    """
    if edition == 2006:
        return cited((1.4 if food_to_sewer else 1.1, 1.0, 1.5), FACTOR, ipcc(2006, 5, table="6.11"))
    if not food_to_sewer:
        return cited((1.0, None, None), FACTOR, ipcc(2019, 5, section="6.3.1.3"))
    return food_waste_factor(place, 2019) or general_non_consumed_protein("consumed", True, 2019)


def general_non_consumed_protein(
    protein: Literal["supplied", "consumed"], food_to_sewer: bool, edition: Edition
) -> Default | None:
    """F_NON-CON for any country, by the protein figure used. Table 6.11, from 2019."""
    default = cited(_NON_CONSUMED_2019[protein, food_to_sewer], FACTOR, ipcc(2019, 5, table="6.11"))
    return default if edition == 2019 else None


def co_discharged_protein(centralised: bool, edition: Edition) -> Default | None:
    """The multiplier for protein that businesses add to sewers (F_IND-COM). Table 6.11."""
    if edition == 2019 and not centralised:
        note = _("Printed as 0, which as a multiplier would remove the households' nitrogen too.")
        return cited((1.0, None, None), FACTOR, ipcc(2019, 5, section="6.3.1.3"), note)
    return cited((1.25, 1.0, 1.5), FACTOR, ipcc(edition, 5, table="6.11"))


def sludge_nitrogen(edition: Edition) -> Default | None:
    """Nitrogen removed with sludge. From 2019 it is part of `nitrogen_removal`."""
    return (
        cited((0.0, None, None), "kg N/yr", ipcc(2006, 5, equation="6.8"))
        if edition == 2006
        else None
    )


def effluent_factor(edition: Edition, nutrient_impacted: bool = False) -> Default | None:
    """N2O from discharged nitrogen. Only 2019 sets eutrophic and hypoxic waters apart."""
    if edition == 2006:
        return cited((0.005, 0.0005, 0.25), _N2O_N, ipcc(2006, 5, table="6.11"))
    cell = (0.019, 0.0041, 0.091) if nutrient_impacted else (0.005, 0.0005, 0.075)
    return cited(cell, _N2O_N, ipcc(2019, 5, table="6.8A"))


def plant_factor(edition: Edition) -> Default | None:
    """N2O from advanced plants, by person served. From 2019, see `treatment_factor`."""
    default = cited((3.2, 2.0, 8.0), _("g N2O/person/yr"), ipcc(2006, 5, table="6.11"))
    return default if edition == 2006 else None


def treatment_factor(pathway: str, edition: Edition) -> Default | None:
    """N2O from the nitrogen that enters one of `PATHWAYS`. Table 6.8A, from 2019.

    Discharges and sewers treat nothing and have no factor: their N2O is that of the effluent.
    """
    if pathway not in PATHWAYS:
        raise KeyError(pathway)
    if edition == 2006 or pathway not in _TREATMENT_FACTORS:
        return None
    return cited(_TREATMENT_FACTORS[pathway], _N2O_N, ipcc(2019, 5, table="6.8A"))


def nitrogen_removal(level: str, edition: Edition) -> Default | None:
    """The share of nitrogen that one of `TREATMENT_LEVELS` removes. Table 6.10C, from 2019."""
    default = cited(_REMOVAL[level], FRACTION, ipcc(2019, 5, table="6.10C"))
    return default if edition == 2019 else None
