"""Approved years, whose own data no write may change."""

from collections.abc import Container, Iterable
from datetime import datetime

from inventory.models import Inventory, YearStep
from inventory.services.common.refusals import Refusal, RefusedItem
from inventory.services.editing.draft import SourceDraft
from inventory.services.store.loader import EffectiveEntries
from inventory.sheets.entries import FILL
from inventory.sheets.findings import year_spans
from inventory.text import _, pgettext, sentences

REOPEN = _("A reviewer or an owner can reopen a year, with a reason, under Reporting years.")
_MONTHS = (
    pgettext("month in a date", "January"),
    pgettext("month in a date", "February"),
    pgettext("month in a date", "March"),
    pgettext("month in a date", "April"),
    pgettext("month in a date", "May"),
    pgettext("month in a date", "June"),
    pgettext("month in a date", "July"),
    pgettext("month in a date", "August"),
    pgettext("month in a date", "September"),
    pgettext("month in a date", "October"),
    pgettext("month in a date", "November"),
    pgettext("month in a date", "December"),
)


class Locked(Refusal):
    """A write to an approved year. Its `errors` name each cell by source, quantity and year."""


def locked_years(inventory: Inventory) -> dict[int, str]:
    """Return each approved year, with what to tell someone who tries to change it."""
    steps = inventory.year_steps.filter(latest=True, state=YearStep.State.APPROVED)
    return {
        year: _why_locked(year, author, at)
        for year, author, at in steps.values_list("year", "author", "at")
    }


def _why_locked(year: int, author: str, at: datetime) -> str:
    date = _("{day} {month} {year}", day=at.day, month=_MONTHS[at.month - 1], year=at.year)
    approval = _(
        "{year} is locked: {author} approved it on {date}.", year=year, author=author, date=date
    )
    return sentences(approval, REOPEN)


def check_locks(inventory: Inventory, changed: Iterable[SourceDraft]) -> None:
    """Refuse a write to an approved year. The arguments are as it would leave them."""
    if not (locked := locked_years(inventory)):
        return
    if dropped := [year for year in locked if year not in inventory.years]:
        message = _(
            "This would take approved years out of the inventory (locked: {years}).",
            years=year_spans(dropped),
        )
        raise Locked(sentences(message, REOPEN))
    cells: list[RefusedItem] = []
    cell_years = set()
    for draft in changed:
        if not draft.existed and draft.source.deleted:
            continue
        change = _SourceChange(inventory, draft)
        for key, year in change.cells_changed_in(locked):
            cells.append(
                {"message": locked[year], "source": draft.source.pk, "quantity": key, "year": year}
            )
            cell_years.add(year)
        if draft.source.pk and (years := change.years_gained_or_lost() & locked.keys()):
            message = _(
                'This would add or remove the data of "{source}" (locked: {years}).',
                source=draft.source.name,
                years=year_spans(years),
            )
            raise Locked(sentences(message, REOPEN))
        if not cells and (years := change.years_refilled() & locked.keys()):
            message = _(
                'This would change filled values of "{source}" (locked: {years}).',
                source=draft.source.name,
                years=year_spans(years),
            )
            raise Locked(sentences(message, REOPEN))
    if cells:
        message = _(
            "This would change approved data (locked: {years}).", years=year_spans(cell_years)
        )
        raise Locked(sentences(message, REOPEN), cells)


class _SourceChange:
    """The effective entries of a source before and after a write."""

    def __init__(self, inventory: Inventory, draft: SourceDraft) -> None:
        original = {at: entry for at, entry in (draft.entries | draft.original).items() if entry}
        self.draft = draft
        self.before = EffectiveEntries(inventory.context, draft.source.kind, original)
        self.after = EffectiveEntries(inventory.context, draft.source.kind, draft.entries)

    def cells_changed_in(self, years: Container[int]) -> list[tuple[str, int]]:
        """Return each cell whose typed or carried value changes in these years.

        A stored row can change while its value does not: importing 2001 writes 2002's inherited
        value into 2002.
        """
        addresses = (change[0] for change in self.draft.changes())
        return [
            (key, year)
            for key, year in addresses
            if year and year in years and self._value_changes(key, year)
        ]

    def _value_changes(self, key: str, year: int) -> bool:
        if (quantity := self.after.declaration.quantities.get(key)) is None:
            return True
        before, after = self.before, self.after
        return before.typed_or_carried(quantity, year) != after.typed_or_carried(quantity, year)

    def years_refilled(self) -> set[int]:
        """Return the years whose filled values move, with their rule or with the data under it."""
        if not any(key.startswith(FILL) for key, _year in (*self.before.typed, *self.after.typed)):
            return set()
        before = _filled_values(self.before) if self.draft.existed else set()
        after = set() if self.draft.source.deleted else _filled_values(self.after)
        return {year for _key, year, _number in before ^ after if year}

    def years_gained_or_lost(self) -> set[int]:
        """Return the years whose data begin or cease to count, as it is deleted or starts later."""
        before = self.before.years if self.draft.existed else ()
        after = () if self.draft.source.deleted else self.after.years
        with_data = {year for _key, year in self.after.typed if year}
        return {year for year in with_data if (year in before) != (year in after)}


def _filled_values(entries: EffectiveEntries) -> set[tuple[str, int | None, float]]:
    return {(*address, fill.number) for address, fill in entries.fills.cells.items()}
