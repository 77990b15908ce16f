"""Adds a file's year to the worksheets that an inventory already has."""

import re
from collections.abc import Iterator
from typing import get_args

from inventory.kinds.place_and_edition import OWN_EDITION
from inventory.kinds.registry import KINDS
from inventory.kinds.worksheets import names
from inventory.kinds.worksheets.industrial import INDUSTRIAL
from inventory.kinds.worksheets.wastewater import DOMESTIC
from inventory.methods.defaults.biological import BIOLOGICAL_STEP
from inventory.methods.defaults.wastewater_places import INCOME_GROUPS
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import Address, Entries, Entry, SourceData
from inventory.sheets.entry_arrays import EntryArrays, in_force
from inventory.sheets.findings import Finding
from inventory.sheets.layout import quantity_in
from inventory.sheets.quantities import SETUP, Input
from inventory.text import _
from inventory.workbooks.annex1.draft import RowGroup, plain
from inventory.workbooks.reading import UnusableFile

# The kinds whose equations differ between the editions.
_BY_EDITION = (DOMESTIC.key, INDUSTRIAL.key)


def joined(
    year: int, old: Entries, source: SourceData, context: Context
) -> tuple[dict[Address, Entry], list[Finding]]:
    """Replace the file's year on the printed worksheets, and move no other year."""
    new, findings = _renumbered(source.entries, old), []
    if context.edition != 2006 and not old and source.kind in _BY_EDITION:
        new[OWN_EDITION, None] = Entry(text="2006")
        message = _(
            "The file follows the 2006 Guidelines, and this inventory the 2019 Refinement. "
            '"{source}" keeps the 2006 equations; to switch it, clear "Defaults from" on its '
            "Set-up sheet.",
            source=source.name,
        )
        findings.append(Finding("warning", message, code="other-edition", source=source.name))
    settings = {at: entry for at, entry in new.items() if at[1] is None}
    merged = {**settings, **old}
    setup = Setup.of(context, merged)
    declaration = KINDS[source.kind].declaration(setup)
    _refuse_other_method(source, declaration, merged, new, context)
    for key in _printed_keys(declaration):
        merged.pop((key, year), None)
    given = {key: entry for (key, when), entry in new.items() if when}
    without = Calculation(declaration, EntryArrays([merged], range(year, year + 1)))
    for key in _shares_of_added_rows(setup):
        if key in declaration.quantities and isinstance(without.value(key, year), float):
            given.setdefault(key, Entry(notation="NO"))
    for key, entry in given.items():
        kept = old.get((key, year), Entry())
        merged[key, year] = entry._replace(reference=kept.reference, note=kept.note)
    if any(when and when > year for _, when in old):
        merged |= _next_year_as_it_was(declaration, old, merged, year)
    return merged, findings


def _shares_of_added_rows(setup: Setup) -> Iterator[str]:
    """Yield the keys of the shares that would go on counting in rows that a file lacks.

    They would take their default, or the value of an earlier year.
    """

    def rows(group: RowGroup) -> list[str]:
        return [f"{group}{number}" for number in setup.members(group)]

    yield from (f"{group}.group_share" for group in rows("group"))
    yield from (f"{component}.share" for component in rows("component"))
    for pathway in rows("pathway"):
        yield from (f"{group}.{pathway}.utilisation" for group in (*INCOME_GROUPS, *rows("group")))
        yield from (f"{industry}.{pathway}.share" for industry in rows("industry"))


def _refuse_other_method(
    source: SourceData, declaration: Declaration, merged: Entries, new: Entries, context: Context
) -> None:
    edition = merged.get((OWN_EDITION, None), Entry()).text or str(context.edition)
    if edition != "2006" and source.kind in _BY_EDITION:
        raise UnusableFile(
            _(
                'The file follows the 2006 Guidelines, but "{source}" has the equations of the '
                '2019 Refinement. Set "Defaults from" to 2006 on its Set-up sheet, or import the '
                "file into another inventory.",
                source=source.name,
            )
        )
    if any(year and key not in declaration.quantities for key, year in new):
        raise UnusableFile(
            _(
                '"{source}" estimates the CO2 of municipal waste by composition, and the file has '
                'its own factors. Choose "By total" on its Set-up sheet, and import the file '
                "again.",
                source=source.name,
            )
        )


def _renumbered(new: Entries, old: Entries) -> dict[Address, Entry]:
    """Give the file's rows the numbers of the inventory's rows of the same name, or new ones."""
    in_file, in_inventory = (Setup.of(Context(range(0)), entries) for entries in (new, old))
    name_keys: dict[str, str] = {}
    parts: dict[str, str] = {}
    for group in get_args(RowGroup):
        taken: list[int] = []
        for number, name in in_file.members(group).items():
            wanted = _identity(new, group, number, name)
            known = (
                each
                for each, its_name in in_inventory.members(group).items()
                if each not in taken and _identity(old, group, each, its_name) == wanted
            )
            spare = max(in_inventory.next_member(group), max(taken, default=0) + 1)
            taken.append(next(known, spare))
            name_keys[f"{SETUP}{group}.{number}"] = f"{SETUP}{group}.{taken[-1]}"
            parts[f"{group}{number}"] = f"{group}{taken[-1]}"

    def renamed(key: str) -> str:
        return name_keys.get(key) or ".".join(parts.get(part, part) for part in key.split("."))

    return {(renamed(key), year): entry for (key, year), entry in new.items()}


def origins(old: Entries, source: SourceData) -> dict[Address, str | None]:
    """The file's cells, by the addresses that its values have once they are joined."""
    pairs = zip(_renumbered(source.entries, old), source.entries, strict=True)
    return {moved: source.origin and source.origin(own) for moved, own in pairs}


def _identity(entries: Entries, group: str, number: int, name: str) -> tuple[str, bool]:
    """Return what tells a row from the others: its name, and whether its waste is digested.

    One waste can be both composted and digested, and is then numbered in the file's order.
    """
    if chosen := entries.get((f"{SETUP}{group}{number}.treatment", None)):
        name, treatment = re.sub(r" \(\d+\)$", "", name), chosen.text
    else:
        treatment = names.named(name, names.TREATMENTS) if group == "waste" else ""
    return plain(name), BIOLOGICAL_STEP.get(treatment) == "digestion"


def _printed_keys(declaration: Declaration) -> Iterator[str]:
    """The quantities under a printed letter, and the biogenic CO2 beside them."""
    for sheet in declaration.sheets:
        for table in sheet.tables:
            lettered = [column.letter for column in table.columns if column.printed_letter]
            for row in table.rows:
                contents = (quantity_in(row.cells.get(letter)) for letter in lettered)
                yield from (quantity.key for quantity in contents if quantity)
    for key, quantity in declaration.quantities.items():
        if quantity.origin.field == "own_biogenic":
            yield key


def _next_year_as_it_was(
    declaration: Declaration, old: Entries, merged: Entries, year: int
) -> dict[Address, Entry]:
    """Return the entries that keep the file's factors from being carried into later years."""
    restored: dict[Address, Entry] = {}
    for key, quantity in declaration.quantities.items():
        if isinstance(quantity, Input) and quantity.carried:
            before, after = (in_force(each, quantity, year + 1) for each in (old, merged))
            was = before[1] if before else Entry()
            if was[:3] != (after[1] if after else Entry())[:3]:
                restored[key, year + 1] = was
    return restored
