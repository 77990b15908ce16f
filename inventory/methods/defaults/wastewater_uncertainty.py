"""Uncertainty of the wastewater parameters. Volume 5, Tables 6.7, 6.10, 6.11 and 6.13.

A range is given as multiples of the value, so it applies to a typed value as well as a default.
"""

from typing import Literal, TypeAlias

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.units import MULTIPLE
from inventory.methods.defaults.wastewater import Sector, cited

Gas: TypeAlias = Literal["CH4", "N2O"]
_Ranges: TypeAlias = dict[str, tuple[float, float]]

_DOMESTIC_METHANE: _Ranges = {
    "capacity": (0.7, 1.3),
    "mcf_untreated": (0.5, 1.5),
    "mcf_lagoon": (0.7, 1.3),
    "mcf_plant": (0.9, 1.1),
    "population": (0.95, 1.05),
    "bod": (0.7, 1.3),
    "group_share": (0.85, 1.15),
    "utilisation": (0.5, 1.5),
    "utilisation_from_records": (0.97, 1.03),
    "correction_collected": (0.8, 1.2),
    "correction_uncollected": (1.0, 1.0),
}
_ONLY_2006: _Ranges = {"mcf_latrine": (0.5, 1.5), "mcf_overloaded_plant": (0.7, 1.3)}
_ONLY_2019: _Ranges = {
    "sludge_mass": (0.7, 1.3),
    "sludge_factor": (0.75, 1.25),
    "septic_compliance": (0.5, 1.5),
    "septic_compliance_from_records": (0.97, 1.03),
}
# "load" is outflow times concentration: the tables give one range for the product.
_INDUSTRY: _Ranges = {"production": (0.75, 1.25), "load": (0.5, 2.0)}
_INDUSTRIAL_METHANE: _Ranges = {"capacity": (0.7, 1.3), **_INDUSTRY}
_DOMESTIC_NITROUS_OXIDE: _Ranges = {
    "population": (0.9, 1.1),
    "protein": (0.9, 1.1),
    "plant_utilisation": (0.8, 1.2),
}

_TABLES: dict[tuple[Sector, Gas, Edition], tuple[Edition, str, _Ranges]] = {
    ("domestic", "CH4", 2006): (2006, "6.7", _DOMESTIC_METHANE | _ONLY_2006),
    ("domestic", "CH4", 2019): (2019, "6.7", _DOMESTIC_METHANE | _ONLY_2019),
    ("industrial", "CH4", 2006): (2006, "6.10", _INDUSTRIAL_METHANE),
    ("industrial", "CH4", 2019): (2006, "6.10", _INDUSTRIAL_METHANE),
    ("domestic", "N2O", 2006): (2006, "6.11", _DOMESTIC_NITROUS_OXIDE),
    ("domestic", "N2O", 2019): (2019, "6.11", _DOMESTIC_NITROUS_OXIDE),
    ("industrial", "N2O", 2019): (2019, "6.13", {"factor": (0.7, 1.3), **_INDUSTRY}),
}


def uncertainties(sector: Sector, gas: Gas, edition: Edition) -> dict[str, Default]:
    """One table's ranges by parameter. It is empty for industrial N2O before 2019."""
    if (sector, gas, edition) not in _TABLES:
        return {}
    printed_in, table, ranges = _TABLES[sector, gas, edition]
    return {
        parameter: cited((1.0, low, high), MULTIPLE, ipcc(printed_in, 5, table=table))
        for parameter, (low, high) in ranges.items()
    }
