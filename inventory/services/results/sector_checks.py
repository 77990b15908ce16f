"""Checks that look across sources. The worker runs them after each recompute.

To add one, write a function from a `Sector` to findings and list it in `CHECKS`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import transaction

from inventory.analysis.co2e_totals import CATEGORIES
from inventory.analysis.substance_totals import Emission, Emissions, differing, emissions_from_json
from inventory.models import Inventory, SectorFindings, YearStep
from inventory.services.results.stored import ipcc_blocks, stored_emissions
from inventory.services.results.waste_flows import flows_of
from inventory.services.store import values
from inventory.sheets.findings import Finding, keyed
from inventory.sheets.reporting.figures import Amount

MOVED = "approved-year-moved"


@dataclass
class Sector:
    """An inventory with fresh results. What is costly is read once, and only if a check asks."""

    inventory: Inventory

    @cached_property
    def categories(self) -> set[str]:
        lists = ipcc_blocks(self.inventory).order_by().values_list("categories", flat=True)
        return {category for each in lists.distinct() for category in each.split(",")}

    @cached_property
    def emissions(self) -> Emissions:
        return stored_emissions(self.inventory)


def empty_categories(sector: Sector) -> Iterator[Finding]:
    """An inventory for the NPI alone has no categories to fill, and none must fill "Other"."""
    if sector.categories.isdisjoint(CATEGORIES):
        return
    for category, name in CATEGORIES.items():
        if category not in sector.categories and category != "4E":
            message = (
                f"{category} {name} has neither a number nor a notation key. Add a source with "
                "its amounts, or with NO, NE or IE in their place."
            )
            yield keyed(Finding("warning", message, code="empty-category"), category)


def moved_approved_years(sector: Sector) -> Iterator[Finding]:
    steps = sector.inventory.year_steps.filter(latest=True, state=YearStep.State.APPROVED)
    if not steps:
        return
    by_year: dict[int, dict[Emission, Amount]] = defaultdict(dict)
    for at, amount in sector.emissions.items():
        by_year[at.year][at] = amount
    for step in sorted(steps, key=lambda step: step.year):
        approved, now = emissions_from_json(step.emissions), by_year[step.year]
        moves = [
            f"{at.category} {at.substance} from {_amount(approved, at)} to {_amount(now, at)}"
            for at in differing(approved, now)
        ]
        if moves:
            more = f", and {len(moves) - 2} more" if len(moves) > 2 else ""
            message = (
                f"The results of {step.year} have moved since it was approved: "
                f"{'; '.join(moves[:2])}{more}. Undo the change, or approve the year again."
            )
            yield keyed(Finding("warning", message, code=MOVED, years=(step.year,)), moves)


def _amount(emissions: Emissions, at: Emission) -> str:
    amount = emissions.get(at, "nothing")
    return f"{amount:.7g} {at.unit}" if isinstance(amount, float) else amount or "missing"


def unbalanced_flows(sector: Sector) -> Iterable[Finding]:
    if sector.categories.isdisjoint(CATEGORIES):
        return ()
    return flows_of(sector.inventory).findings()


CHECKS: list[Callable[[Sector], Iterable[Finding]]] = [
    moved_approved_years,
    empty_categories,
    unbalanced_flows,
]


def check_sector(inventory_id: int) -> None:
    inventory = Inventory.objects.get(pk=inventory_id)
    if inventory.stale:
        return  # Another recompute is coming, and ends here too.
    sector = Sector(inventory)
    findings = [f if f.key else keyed(f, f.message) for check in CHECKS for f in check(sector)]
    found = {"revision": inventory.revision, "findings": [each.as_json() for each in findings]}
    with transaction.atomic():
        values.lock(inventory_id)
        stored = SectorFindings.objects.filter(inventory=inventory)
        if not stored.filter(revision__gt=inventory.revision).exists():
            stored.update_or_create(inventory=inventory, defaults=found)


def sector_findings(inventory: Inventory) -> list[dict[str, Any]]:
    stored = SectorFindings.objects.filter(inventory=inventory).first()
    return stored.findings if stored else []
