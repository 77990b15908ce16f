"""Checks that look across sources. The worker runs them after each recompute.

To add one, write a function from a `Sector` to findings and list it in `CHECKS`. Key each
finding by the data behind it and never by its message, since acceptances are stored by that key.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.db import transaction

from inventory.analysis.co2e_totals import CATEGORIES
from inventory.analysis.substance_totals import Emission, Emissions, differing, emissions_from_json
from inventory.models import Inventory, SectorFindings, YearStep
from inventory.services.results.stored import (
    greenhouse_gas_categories,
    ipcc_blocks,
    stored_emissions,
)
from inventory.services.results.waste_flows import flows_of
from inventory.services.store import values
from inventory.sheets.categories import SECTOR
from inventory.sheets.findings import Finding, FindingJson, keyed
from inventory.sheets.reporting.figures import Amount
from inventory.text import _, compose, join, ngettext, pgettext

MOVED = "approved-year-moved"
# The amount of an emission that no source has. It is part of stored keys.
_ABSENT = "nothing"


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
    """Warn of each required category without greenhouse gases, unless it is all for the NPI."""
    if sector.categories.isdisjoint(CATEGORIES):
        return
    covered = greenhouse_gas_categories(sector.inventory)
    for category, name in CATEGORIES.items():
        if category not in covered and not SECTOR[category].optional:
            message = _(
                "{code} {name} has neither a number nor a notation key. Add a source with "
                "its amounts, or with NO, NE or IE in their place.",
                code=category,
                name=name,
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
        if moves := [
            _Move(at, approved.get(at, _ABSENT), now.get(at, _ABSENT))
            for at in differing(approved, now)
        ]:
            finding = Finding(
                "warning", _moved_message(step.year, moves), code=MOVED, years=(step.year,)
            )
            yield keyed(finding, [move.evidence() for move in moves])


class _Move(NamedTuple):
    """An emission of an approved year that is no longer what was approved."""

    at: Emission
    approved: Amount
    now: Amount

    def evidence(self) -> str:
        """Return what its finding is keyed by. Acceptances rest on this form: never change it."""
        approved, now = (
            f"{amount:.7g} {self.at.unit}" if isinstance(amount, float) else amount or "missing"
            for amount in (self.approved, self.now)
        )
        return f"{self.at.category} {self.at.substance} from {approved} to {now}"

    def described(self) -> str:
        return _(
            "{category} {substance} from {before} to {after}",
            category=self.at.category,
            substance=self.at.substance,
            before=self._shown(self.approved),
            after=self._shown(self.now),
        )

    def _shown(self, amount: Amount) -> str:
        if isinstance(amount, float):
            return compose("{amount:.7g} {unit}", amount=amount, unit=self.at.unit)
        if amount == _ABSENT:
            return pgettext("an amount", "nothing")
        return amount or pgettext("an amount", "missing")


def _moved_message(year: int, moves: list[_Move]) -> str:
    listed = join("; ", (move.described() for move in moves[:2]))
    if len(moves) > 2:
        listed = ngettext(
            "{moves}, and {count} more", "{moves}, and {count} more", len(moves) - 2, moves=listed
        )
    return _(
        "The results of {year} have moved since it was approved: {moves}. "
        "Undo the change, or approve the year again.",
        year=year,
        moves=listed,
    )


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
    findings = [finding for check in CHECKS for finding in check(sector)]
    found = {"revision": inventory.revision, "findings": [each.as_json() for each in findings]}
    with transaction.atomic():
        values.lock(inventory_id)
        stored = SectorFindings.objects.filter(inventory=inventory)
        if not stored.filter(revision__gt=inventory.revision).exists():
            stored.update_or_create(inventory=inventory, defaults=found)


def sector_findings(inventory: Inventory) -> list[FindingJson]:
    stored = SectorFindings.objects.filter(inventory=inventory).first()
    return stored.findings if stored else []
