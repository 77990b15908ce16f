"""Gives a carried value to all years, or to those from one year on, but never to approved ones."""

from collections.abc import Container, Iterable

from inventory.methods.defaults import Default
from inventory.services.editing.draft import SourceDraft
from inventory.sheets.entries import Entry
from inventory.sheets.quantities import Input


def entries_in_force(source: SourceDraft, quantity: Input, years: range) -> dict[int, Entry]:
    """Return the entry that holds in each year; an empty one where the default does."""
    typed = {year: entry for (key, year), entry in source.entries.items() if key == quantity.key}
    earlier = max((year for year in typed if year and year < years.start), default=None)
    entry = typed[earlier] if earlier else Entry()
    found = {}
    for year in years:
        entry = found[year] = typed.get(year, entry)
    return found


def same_value(quantity: Input, first: Entry, second: Entry) -> bool:
    """Return whether two entries give the same value. An empty entry gives the default."""
    return _value(quantity, first) == _value(quantity, second)


def _value(quantity: Input, entry: Entry) -> tuple[float | None, str, str]:
    if not entry.has_value and isinstance(quantity.default, Default):
        return quantity.default.value, "", ""
    return entry.number, entry.text, entry.notation


def give_to_years(
    source: SourceDraft,
    quantity: Input,
    entry: Entry,
    chosen: Iterable[int],
    years: range,
    approved: Container[int],
) -> None:
    """Make an entry hold in the chosen years that are not approved, and leave the other years.

    It is stored once for each run of years. A year with its own reference or note keeps them.
    """
    before = entries_in_force(source, quantity, years)
    changing = {year for year in chosen if year not in approved}
    holding = None
    for year in years:
        address = quantity.key, year
        own = source.get(address)
        if year not in changing:
            if own is None and year - 1 in changing:
                source.set(address, before[year])
            holding = None
        elif own is not None and (own.reference or own.note):
            holding = entry._replace(reference=own.reference, note=own.note)
            source.set(address, holding)
        elif holding is None:
            holding = entry
            source.set(address, entry)
        elif own is not None:
            source.set(address, None)
