"""Emission factors of biological treatment. Volume 5, chapter 4.

The chapter was not refined in 2019, so both editions get the values and the citation of 2006.
"""

from typing import Literal, TypeAlias

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.units import OF_WET
from inventory.text import _

WeightBasis: TypeAlias = Literal["wet", "dry"]

TREATMENTS: dict[str, str] = {
    "composting": _("Composting"),
    "digestion": _("Anaerobic digestion at biogas facilities"),
    "mechanical_composting": _("Mechanical-biological treatment, with composting"),
    "mechanical_digestion": _("Mechanical-biological treatment, with digestion"),
}
# The mechanical steps count for nothing, so a plant takes the factors of its biological step.
BIOLOGICAL_STEP = {
    "composting": "composting",
    "digestion": "digestion",
    "mechanical_composting": "composting",
    "mechanical_digestion": "digestion",
}

_TABLE_4_1 = ipcc(2006, 5, table="4.1")

MOISTURE = Default(0.6, OF_WET, _TABLE_4_1, note=_("Links the wet factors to the dry ones."))
LEAKAGE = Default(0.05, _("fraction of CH4 generated"), ipcc(2006, 5, section="4.1"), 0.0, 0.1)

_METHANE_UNITS: dict[str, str] = {"wet": _("g CH4/kg wet waste"), "dry": _("g CH4/kg dry waste")}
_NITROUS_OXIDE_UNITS: dict[str, str] = {
    "wet": _("g N2O/kg wet waste"),
    "dry": _("g N2O/kg dry waste"),
}

# Value, low, high.
_METHANE = {
    "composting": {"dry": (10.0, 0.08, 20.0), "wet": (4.0, 0.03, 8.0)},
    "digestion": {"dry": (2.0, 0.0, 20.0), "wet": (0.8, 0.0, 8.0)},
}
_COMPOSTING_NITROUS_OXIDE = {"dry": (0.6, 0.2, 1.6), "wet": (0.24, 0.06, 0.6)}


def methane_factor(treatment: str, basis: WeightBasis, edition: Edition) -> Default | None:
    """Methane from one of `TREATMENTS`. Table 4.1."""
    value, low, high = _METHANE[BIOLOGICAL_STEP[treatment]][basis]
    note = _("Already net of recovery.") if is_net_of_recovery(treatment) else ""
    return Default(value, _METHANE_UNITS[basis], _TABLE_4_1, low, high, note)


def nitrous_oxide_factor(treatment: str, basis: WeightBasis, edition: Edition) -> Default | None:
    """Nitrous oxide from one of `TREATMENTS`. Table 4.1."""
    value, low, high = _COMPOSTING_NITROUS_OXIDE[basis]
    unit = _NITROUS_OXIDE_UNITS[basis]
    if BIOLOGICAL_STEP[treatment] == "digestion":
        return Default(0.0, unit, _TABLE_4_1, note=_("The table takes it to be negligible."))
    return Default(value, unit, _TABLE_4_1, low, high)


def is_net_of_recovery(treatment: str) -> bool:
    """Whether recovery typed beside the default methane factor would be taken off twice."""
    return BIOLOGICAL_STEP[treatment] == "digestion"
