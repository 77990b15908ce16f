"""The sector at a glance, from the stored results."""

from itertools import islice
from typing import TypedDict

from inventory.analysis.co2e_totals import CATEGORIES, KnownParts, listed, totals_of
from inventory.analysis.memo_items import BesideTheTotal, Gap, beside_the_total, gaps
from inventory.methods.warming import GREENHOUSE_GASES, warming_potential
from inventory.models import Inventory
from inventory.services.results.finding_shapes import LinkedFinding
from inventory.services.results.findings import FindingFilter, all_findings, with_url
from inventory.services.results.stored import ipcc_results
from inventory.sheets.categories import SECTOR
from inventory.sheets.reporting.figures import Amount


class CategoryTotals(TypedDict):
    category: str
    name: str
    # One for each year. None where the category has no source, or no such gas.
    values: list[Amount] | None
    gases: dict[str, list[Amount] | None]


class KnownPartsJson(TypedDict):
    """By year, what the complete sources emit where a total is missing. Otherwise None."""

    categories: dict[str, list[float | None]]
    gases: dict[str, list[float | None]]


class SectorTotals(BesideTheTotal):
    stale: bool
    unit: str
    gwp_set: str
    gwp: dict[str, float]
    years: list[int]
    total: list[Amount] | None
    categories: list[CategoryTotals]
    gases: dict[str, list[Amount] | None]
    known_parts: KnownPartsJson
    gaps: list[Gap]


def sector_totals(inventory: Inventory) -> SectorTotals:
    """Return Gg CO2-equivalent by year: a number, notation keys, or None where it is missing."""
    stale = inventory.stale
    results = ipcc_results(inventory)
    totals = totals_of(results, inventory.years)

    def values(category: str = "", gas: str = "") -> list[float | str | None] | None:
        found = totals.in_co2_equivalent(inventory.gwp_set, category, gas)
        return None if found is None else listed(found)

    gases = {gas: warming_potential(gas, inventory.gwp_set) for gas in GREENHOUSE_GASES}
    known = KnownParts(results, totals, inventory.gwp_set)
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
            if not SECTOR[category].rare or values(category) is not None
        ],
        "gases": {gas: values(gas=gas) for gas in gases},
        "known_parts": {
            "categories": {category: known.of(category) for category in CATEGORIES},
            "gases": {gas: known.of(gas=gas) for gas in gases},
        },
        "gaps": list(gaps(totals)) if results else [],
        **beside_the_total(results, inventory.years),
    }


def open_problems(inventory: Inventory, most: int) -> list[LinkedFinding]:
    """The gravest errors and warnings of the last recompute that nobody has accepted."""
    found = FindingFilter("open").of(all_findings(inventory, problems_only=True))
    return [with_url(inventory, f) for f in islice(found, most) if f["severity"] != "note"]
