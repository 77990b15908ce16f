"""Adds a file's year to the worksheets that an inventory already has."""

import re
from collections.abc import Iterator

from inventory.kinds.place_and_edition import OWN_EDITION
from inventory.kinds.registry import KINDS
from inventory.kinds.worksheets import names
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import Address, Entries, Entry, SourceData
from inventory.sheets.entry_arrays import EntryArrays, in_force
from inventory.sheets.findings import Finding
from inventory.sheets.layout import quantity_in
from inventory.sheets.quantities import SETUP, Input
from inventory.workbooks.annex1.draft import plain
from inventory.workbooks.reading import UnusableFile

_MEMBER = re.compile(r"setup\.([a-z]+)\.(\d+)")
_ROW = re.compile(r"\b([a-z]+)(\d+)\b")
# Shares that would go on counting, by default or from an earlier year, in rows that a file lacks.
_SHARES = re.compile(r"\w+\.pathway\d+\.(utilisation|share)|(group\d+\.group_|component\d+\.)share")


def join(
    year: int, old: Entries, source: SourceData, context: Context
) -> tuple[dict[Address, Entry], list[Finding]]:
    """The file replaces its year on the printed worksheets, and moves no other year."""
    new, findings = _renumbered(source.entries, old), []
    if context.edition != 2006 and not old and source.kind.endswith("wastewater"):
        new[OWN_EDITION, None] = Entry(text="2006")
        message = (
            "The file follows the 2006 Guidelines, and this inventory the 2019 Refinement. "
            f'"{source.name}" keeps the 2006 equations; to switch it, clear "Defaults from" on its '
            "Set-up sheet."
        )
        findings.append(Finding("warning", message, code="other-edition", source=source.name))
    settings = {at: entry for at, entry in new.items() if at[1] is None}
    merged = {**settings, **old}
    declaration = KINDS[source.kind].declaration(Setup.of(context, merged))
    _refuse_other_method(source, declaration, merged, new, context)
    for key in _printed_keys(declaration):
        merged.pop((key, year), None)
    given = {key: entry for (key, when), entry in new.items() if when}
    without = Calculation(declaration, EntryArrays([merged], range(year, year + 1)))
    for key in declaration.quantities:
        if _SHARES.fullmatch(key) and isinstance(without.value(key, year), float):
            given.setdefault(key, Entry(notation="NO"))
    for key, entry in given.items():
        kept = old.get((key, year), Entry())
        merged[key, year] = entry._replace(reference=kept.reference, note=kept.note)
    if any(when and when > year for _, when in old):
        merged |= _next_year_as_it_was(declaration, old, merged, year)
    return merged, findings


def _refuse_other_method(
    source: SourceData, declaration: Declaration, merged: Entries, new: Entries, context: Context
) -> None:
    edition = merged.get((OWN_EDITION, None), Entry()).text or str(context.edition)
    if edition != "2006" and source.kind.endswith("wastewater"):
        raise UnusableFile(
            f'The file follows the 2006 Guidelines, but "{source.name}" has the equations of the '
            '2019 Refinement. Set "Defaults from" to 2006 on its Set-up sheet, or import the file '
            "into another inventory."
        )
    if any(year and key not in declaration.quantities for key, year in new):
        raise UnusableFile(
            f'"{source.name}" estimates the CO2 of municipal waste by composition, and the file '
            'has its own factors. Choose "By total" on its Set-up sheet, and import the file again.'
        )


def _renumbered(new: Entries, old: Entries) -> dict[Address, Entry]:
    """Rows that users added are the same row if they have the same name, whatever their place."""
    setup = Setup.of(Context(range(0)), old)
    numbers: dict[tuple[str, str], int] = {}
    for (key, _), entry in new.items():
        if match := _MEMBER.fullmatch(key):
            group, number = match.groups()
            taken = [each for (its, _), each in numbers.items() if its == group]
            wanted = _identity(new, group, int(number), entry.text)
            known = (
                each
                for each, name in setup.members(group).items()
                if each not in taken and _identity(old, group, each, name) == wanted
            )
            spare = max(setup.next_member(group), max(taken, default=0) + 1)
            numbers[group, number] = next(known, spare)

    def renamed(key: str) -> str:
        if match := _MEMBER.fullmatch(key):
            return f"{SETUP}{match[1]}.{numbers[match[1], match[2]]}"
        return _ROW.sub(lambda m: f"{m[1]}{numbers.get((m[1], m[2]), m[2])}", key)

    return {(renamed(key), year): entry for (key, year), entry in new.items()}


def origins(old: Entries, source: SourceData) -> dict[Address, str | None]:
    """The file's cells, by the addresses that its values have once they are joined."""
    pairs = zip(_renumbered(source.entries, old), source.entries, strict=True)
    return {joined: source.origin and source.origin(own) for joined, own in pairs}


def _identity(entries: Entries, group: str, number: int, name: str) -> tuple[str, bool]:
    """One waste can be both composted and digested, and is then numbered in the file's order."""
    treatment = entries.get((f"{SETUP}{group}{number}.treatment", None))
    if treatment is None:
        return plain(name), "digestion" in names.named(name, names.TREATMENTS) and group == "waste"
    return plain(re.sub(r" \(\d+\)$", "", name)), "digestion" in treatment.text


def _printed_keys(declaration: Declaration) -> Iterator[str]:
    """The quantities under a printed letter, and the biogenic CO2 beside them."""
    for sheet in declaration.sheets:
        for table in sheet.tables:
            lettered = [column.letter for column in table.columns if "\n" in column.heading]
            for row in table.rows:
                contents = (quantity_in(row.cells.get(letter)) for letter in lettered)
                yield from (quantity.key for quantity in contents if quantity)
    yield from (key for key in declaration.quantities if key.endswith(".own_biogenic"))


def _next_year_as_it_was(
    declaration: Declaration, old: Entries, merged: Entries, year: int
) -> dict[Address, Entry]:
    """The file's factors must not be carried on into years that already have data."""
    restored: dict[Address, Entry] = {}
    for key, quantity in declaration.quantities.items():
        if isinstance(quantity, Input) and quantity.carried:
            before, after = (in_force(each, quantity, year + 1) for each in (old, merged))
            was = before[1] if before else Entry()
            if was[:3] != (after[1] if after else Entry())[:3]:
                restored[key, year + 1] = was
    return restored
