"""The sector at a glance, from the stored results."""

from itertools import islice
from typing import Any

from inventory.methods.warming import GREENHOUSE_GASES, warming_potential
from inventory.models import Inventory
from inventory.services.results import ipcc_results, stored_findings
from inventory.sheets.totals import CATEGORIES, listed, totals_of


def sector_totals(inventory: Inventory) -> dict[str, Any]:
    """Gg CO2-equivalent by year: a number, notation keys, or None where it is missing."""
    stale = inventory.stale
    totals = totals_of(ipcc_results(inventory), inventory.years)

    def values(category: str = "", gas: str = "") -> list[float | str | None] | None:
        found = totals.in_co2_equivalent(inventory.gwp_set, category, gas)
        return None if found is None else listed(found)

    gases = {gas: warming_potential(gas, inventory.gwp_set) for gas in GREENHOUSE_GASES}
    return {
        "stale": stale,
        "unit": "Gg CO2-eq",
        "gwp_set": inventory.gwp_set,
        "gwp": {gas: potential.value for gas, potential in gases.items() if potential},
        "years": list(inventory.years),
        "total": values(),
        "categories": [
            {
                "category": category,
                "name": name,
                "values": values(category),
                "gases": {gas: values(category, gas) for gas in gases},
            }
            for category, name in CATEGORIES.items()
        ],
        "gases": {gas: values(gas=gas) for gas in gases},
    }


def open_problems(inventory: Inventory, most: int) -> list[dict[str, Any]]:
    """The first errors and warnings of the last recompute, each with the id of its source."""
    found = (
        finding | {"source_id": source_id}
        for source_id, _, finding in stored_findings(inventory)
        if finding["severity"] != "note"
    )
    return sorted(islice(found, most), key=lambda finding: finding["severity"] != "error")
