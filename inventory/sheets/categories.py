"""The categories of the results table, and the regime that each series is reported under."""

from enum import Enum
from typing import NamedTuple

from inventory.text import _


class Regime(Enum):
    """Whom a result is reported to."""

    # Greenhouse gases and stored carbon, in the CRT.
    UNFCCC = "unfccc"
    # Air pollutants, in the NFR.
    CLRTAP = "clrtap"
    # A landfill's own report to Australia's National Pollutant Inventory.
    NPI = "npi"


class Category(NamedTuple):
    name: str
    # Its row in the CRT. The NFR has the same code for the same part of the sector.
    row: str
    # An inventory with no source in it is still complete.
    optional: bool = False
    # Few countries have it, so the totals list it only where it has a source.
    rare: bool = False


# The IPCC's categories of the waste sector.
SECTOR = {
    "4A": Category(_("Solid waste disposal"), "5.A"),
    "4B": Category(_("Biological treatment"), "5.B"),
    "4C1": Category(_("Incineration"), "5.C.1"),
    "4C2": Category(_("Open burning"), "5.C.2"),
    "4D1": Category(_("Domestic wastewater"), "5.D.1"),
    "4D2": Category(_("Industrial wastewater"), "5.D.2"),
    "4D3": Category(_("Other wastewater"), "5.D.3", optional=True, rare=True),
    "4E": Category(_("Other"), "5.E", optional=True),
}
NPI_AIR, NPI_WATER, NPI_LAND = "npi-air", "npi-water", "npi-land"
_CLIMATE_SUBSTANCES = ("CO2", "CO2 biogenic", "CH4", "N2O", "C")


def regime_of(category: str, substance: str) -> Regime:
    if category in (NPI_AIR, NPI_WATER, NPI_LAND):
        return Regime.NPI
    if category not in SECTOR:
        raise LookupError(f"No regime is known for the category {category!r}.")
    return Regime.UNFCCC if substance in _CLIMATE_SUBSTANCES else Regime.CLRTAP
