"""Approved years, whose own data no write may change."""

from collections.abc import Container, Iterable
from typing import Any

from inventory.kinds.registry import KINDS
from inventory.models import Inventory, YearStep
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import SourceDraft
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import FILL, Entries, Entry
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.filling import Fills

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


def check_locks(inventory: Inventory, changed: Iterable[SourceDraft]) -> None:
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
            for key, year in _changed_in(inventory, draft, locked)
        ]
        if draft.source.pk and (years := _years_gained_or_lost(inventory, draft) & locked.keys()):
            raise _locked(f'This would add or remove the data of "{draft.source.name}"', years)
        if not cells and (years := _years_refilled(inventory, draft) & locked.keys()):
            raise _locked(f'This would change filled values of "{draft.source.name}"', years)
    if cells:
        raise _locked("This would change approved data", [cell["year"] for cell in cells], cells)


def _changed_in(
    inventory: Inventory, draft: SourceDraft, years: Container[int]
) -> list[tuple[str, int]]:
    """Less the entries that only pin a carried value, as importing an earlier year writes them."""
    cells = [(key, year) for (key, year), _, _ in draft.changes() if year and year in years]
    if not cells:
        return []
    setup = Setup.of(inventory.context, draft.entries)
    known, original = KINDS[draft.source.kind].declaration(setup).quantities, _original(draft)

    def applying(entries: Entries, key: str, year: int) -> Entry:
        found = in_force(entries, known[key], year)
        return found[1] if found else Entry()

    return [
        (key, year)
        for key, year in cells
        if key not in known or applying(original, key, year) != applying(draft.entries, key, year)
    ]


def _years_refilled(inventory: Inventory, draft: SourceDraft) -> set[int]:
    """The years whose filled values move, with their rule or with the data under it."""
    if not any(key.startswith(FILL) for key, _ in (*draft.entries, *draft.original)):
        return set()

    def filled(entries: Entries) -> set[tuple[str, int | None, float]]:
        kind, setup = KINDS[draft.source.kind], Setup.of(inventory.context, entries)
        cells = Fills(entries, kind.declaration(setup).quantities).cells
        return {(*address, fill.number) for address, fill in cells.items()}

    before = filled(_original(draft)) if draft.existed else set()
    after = set() if draft.source.deleted else filled(draft.entries)
    return {year for _, year, _ in before ^ after if year}


def _original(draft: SourceDraft) -> Entries:
    return {address: entry for address, entry in (draft.entries | draft.original).items() if entry}


def _years_gained_or_lost(inventory: Inventory, draft: SourceDraft) -> set[int]:
    """Its years with data that begin or cease to count, as it is deleted or starts later."""
    kind = KINDS[draft.source.kind]
    before = kind.years(inventory.context, [_original(draft)]) if draft.existed else ()
    after = () if draft.source.deleted else kind.years(inventory.context, [draft.entries])
    return {year for _, year in draft.entries if year and (year in before) != (year in after)}


def _locked(what: str, years: Iterable[int], cells: Iterable[dict[str, Any]] = ()) -> Locked:
    return Locked(f"{what} (locked: {year_spans(years)}). {REOPEN}", list(cells))
