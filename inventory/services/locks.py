"""Approved years, whose own data no write may change."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from inventory.models import Inventory, YearStep
from inventory.services.refusals import Refusal
from inventory.sheets.findings import year_spans
from inventory.sheets.kinds import KINDS

if TYPE_CHECKING:
    from inventory.services.writing import SourceDraft

REOPEN = "A reviewer or an owner can reopen a year, with a reason, under Reporting years."


class Locked(Refusal):
    """Each of its `errors` that concerns a cell has `source`, `quantity` and `year`."""


def locked_years(inventory: Inventory) -> dict[int, str]:
    """Each approved year, and what to tell someone who tries to change it."""
    steps = inventory.year_steps.filter(latest=True, state=YearStep.State.APPROVED)
    return {
        year: f"{year} is locked: {author} approved it on {at.day} {at:%B %Y}. {REOPEN}"
        for year, author, at in steps.values_list("year", "author", "at")
    }


def check_locks(inventory: Inventory, changed: Iterable["SourceDraft"]) -> None:
    """`inventory` and the sources are as the write would leave them."""
    if not (locked := locked_years(inventory)):
        return
    if dropped := [year for year in locked if year not in inventory.years]:
        raise _locked("This would take approved years out of the inventory", dropped)
    cells: list[dict[str, Any]] = []
    for draft in changed:
        if not draft.existed and draft.source.deleted:
            continue
        cells += [
            {"message": locked[year], "source": draft.source.pk, "quantity": key, "year": year}
            for (key, year), _, _ in draft.changes()
            if year in locked
        ]
        if draft.source.pk and (years := _years_gained_or_lost(inventory, draft) & locked.keys()):
            raise _locked(f'This would add or remove the data of "{draft.source.name}"', years)
    if cells:
        raise _locked("This would change approved data", [cell["year"] for cell in cells], cells)


def _years_gained_or_lost(inventory: Inventory, draft: "SourceDraft") -> set[int]:
    """Its years with data that begin or cease to count, as it is deleted or starts later."""
    kind = KINDS[draft.source.kind]
    original = {
        address: entry for address, entry in (draft.entries | draft.original).items() if entry
    }
    before = kind.years(inventory.context, [original]) if draft.existed else ()
    after = () if draft.source.deleted else kind.years(inventory.context, [draft.entries])
    return {year for _, year in draft.entries if year and (year in before) != (year in after)}


def _locked(what: str, years: Iterable[int], cells: Iterable[dict[str, Any]] = ()) -> Locked:
    return Locked(f"{what} (locked: {year_spans(years)}). {REOPEN}", list(cells))
