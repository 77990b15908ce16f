"""Moves reporting years from draft through review to approval."""

from collections.abc import Collection
from typing import NamedTuple

from accounts.access import EDITORS
from accounts.models import Role, User
from inventory.analysis.substance_totals import emissions_as_json
from inventory.models import Inventory, YearStep
from inventory.services.common.access import APPROVERS, CONTRIBUTORS, require_role
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.results.recompute import request_recompute
from inventory.services.results.sector_checks import MOVED, sector_findings
from inventory.services.results.stored import stored_emissions
from inventory.services.store.review_lock import clean_user_text, reviewing
from inventory.sheets.findings import year_spans
from inventory.text import _

State = YearStep.State

# Who may move a year from one state to another. Approving again confirms results that have moved.
MOVES: dict[tuple[str, str], Collection[Role]] = {
    (State.DRAFT, State.IN_REVIEW): EDITORS,
    (State.IN_REVIEW, State.DRAFT): CONTRIBUTORS,
    (State.IN_REVIEW, State.APPROVED): APPROVERS,
    (State.APPROVED, State.APPROVED): APPROVERS,
    (State.APPROVED, State.DRAFT): APPROVERS,
}


class ReportingYear(NamedTuple):
    year: int
    state: str
    # The latest first.
    steps: list[YearStep]
    # How its results have moved since it was approved, if they have.
    moved: str


def reporting_years(inventory: Inventory) -> list[ReportingYear]:
    steps: dict[int, list[YearStep]] = {year: [] for year in inventory.years}
    for step in inventory.year_steps.defer("emissions"):
        steps.get(step.year, []).append(step)
    moved = {
        f["years"][0]: f["message"] for f in sector_findings(inventory) if f.get("code") == MOVED
    }
    return [
        ReportingYear(year, taken[0].state if taken else State.DRAFT, taken, moved.get(year, ""))
        for year, taken in steps.items()
    ]


def move_years(
    inventory_id: int, user: User, role: Role, years: Collection[int], state: str, reason: str = ""
) -> None:
    """Move all these years to a state, or none of them."""
    with reviewing(inventory_id) as inventory:
        now = {each.year: each.state for each in reporting_years(inventory) if each.year in years}
        _check(now, years, state, role)
        reopening = state == State.DRAFT and State.APPROVED in now.values()
        reason = clean_user_text(reason)
        if reopening and not reason:
            raise Refusal(_("Give the reason for reopening an approved year."))
        if state == State.APPROVED and inventory.stale:
            raise Conflict(
                _("The results are being recalculated. Approve them when that has ended.")
            )
        emissions = stored_emissions(inventory) if state == State.APPROVED else {}
        inventory.year_steps.filter(year__in=now).update(latest=False)
        YearStep.objects.bulk_create(
            YearStep(
                inventory=inventory,
                year=year,
                state=state,
                author=user.email,
                reason=reason,
                emissions=emissions_as_json(
                    {at: v for at, v in emissions.items() if at.year == year}
                ),
            )
            for year in now
        )
        # The worker's findings say which approved years have moved.
        request_recompute(inventory)


def _check(now: dict[int, str], years: Collection[int], state: str, role: Role) -> None:
    if not years:
        raise Refusal(_("Choose at least one year."))
    if unknown := set(years) - now.keys():
        raise Refusal(_("This inventory does not report {years}.", years=year_spans(unknown)))
    require_role(role, {r for (_before, to), roles in MOVES.items() if to == state for r in roles})
    for before in sorted(set(now.values())):
        if (before, state) not in MOVES:
            these = year_spans(year for year in now if now[year] == before)
            raise Conflict(
                _(
                    '{years} cannot go from "{before}" to "{after}". A draft is sent for review '
                    "and then approved; reopening makes it a draft again.",
                    years=these,
                    before=str(State(before).label),
                    after=str(State(state).label),
                )
            )
        require_role(role, MOVES[before, state])
