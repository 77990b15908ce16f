"""Emission factors of biological treatment. Volume 5, chapter 4.

The chapter was not refined in 2019, so both editions get the values and the citation of 2006.
"""

from typing import Literal, TypeAlias

from inventory.methods.defaults import Default, Edition

WeightBasis: TypeAlias = Literal["wet", "dry"]

TREATMENTS = {
    "composting": "Composting",
    "digestion": "Anaerobic digestion at biogas facilities",
    "mechanical_composting": "Mechanical-biological treatment, with composting",
    "mechanical_digestion": "Mechanical-biological treatment, with digestion",
}
# The mechanical steps count for nothing, so a plant takes the factors of its biological step.
BIOLOGICAL_STEP = {
    "composting": "composting",
    "digestion": "digestion",
    "mechanical_composting": "composting",
    "mechanical_digestion": "digestion",
}

_TABLE_4_1 = "IPCC 2006, Volume 5, Table 4.1"

MOISTURE = Default(
    0.6, "fraction of wet weight", _TABLE_4_1, note="Links the wet factors to the dry ones."
)
LEAKAGE = Default(0.05, "fraction of CH4 generated", "IPCC 2006, Volume 5, Section 4.1", 0.0, 0.1)

# Value, low, high.
_METHANE = {
    "composting": {"dry": (10.0, 0.08, 20.0), "wet": (4.0, 0.03, 8.0)},
    "digestion": {"dry": (2.0, 0.0, 20.0), "wet": (0.8, 0.0, 8.0)},
}
_COMPOSTING_NITROUS_OXIDE = {"dry": (0.6, 0.2, 1.6), "wet": (0.24, 0.06, 0.6)}


def methane_factor(treatment: str, basis: WeightBasis, edition: Edition) -> Default | None:
    """Methane from one of `TREATMENTS`. Table 4.1."""
    value, low, high = _METHANE[BIOLOGICAL_STEP[treatment]][basis]
    note = "Already net of recovery." if is_net_of_recovery(treatment) else ""
    return Default(value, f"g CH4/kg {basis} waste", _TABLE_4_1, low, high, note)


def nitrous_oxide_factor(treatment: str, basis: WeightBasis, edition: Edition) -> Default | None:
    """Nitrous oxide from one of `TREATMENTS`. Table 4.1."""
    value, low, high = _COMPOSTING_NITROUS_OXIDE[basis]
    unit = f"g N2O/kg {basis} waste"
    if BIOLOGICAL_STEP[treatment] == "digestion":
        return Default(0.0, unit, _TABLE_4_1, note="The table takes it to be negligible.")
    return Default(value, unit, _TABLE_4_1, low, high)


def is_net_of_recovery(treatment: str) -> bool:
    """Whether recovery typed beside the default methane factor would be taken off twice."""
    return BIOLOGICAL_STEP[treatment] == "digestion"
