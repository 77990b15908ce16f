"""Finds what a user has changed in one source's cells since they were exported.

A cell that was not typed holds a default or a formula. It counts as typed only where its value is
not what we calculate from the cells before it, which also holds for files that keep no formulas.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.entries import FILL, Address, Entry, SourceData
from inventory.sheets.entry_arrays import EntryArrays, in_force
from inventory.sheets.findings import Finding, Severity
from inventory.sheets.gaps.filling import Fills
from inventory.sheets.parse_entry import bounds_fault, clean_text
from inventory.sheets.parse_number import Refused, finite, parse_notation
from inventory.sheets.yes_no import parse_tick
from inventory.text import _, ngettext
from inventory.workbooks.exported.formula_digest import shape_of
from inventory.workbooks.exported.manifest import Manifest, Spot
from inventory.workbooks.exported.read import cell_to_entry
from inventory.workbooks.exported.read.change_notes import NOTES
from inventory.workbooks.exported.read.locating import Line
from inventory.workbooks.files import CellError, Unsaved, Value, cell_name

NOT_AVAILABLE = CellError("#N/A")
# A user's "=K20" looks just like our "=$I$6", so only its value can tell them apart.
BARE_REFERENCE = shape_of("=A1")


def agrees(saved: Value, ours: float | str | None) -> bool:
    if isinstance(ours, float):
        return isinstance(saved, float) and math.isclose(saved, ours, rel_tol=1e-9, abs_tol=1e-13)
    if ours is None:
        return saved is None or saved == NOT_AVAILABLE
    return isinstance(saved, str) and parse_notation(saved) == ours


@dataclass
class Changes:
    manifest: Manifest
    source: SourceData
    lines: list[Line]
    calculation: Calculation
    index: int
    # Whether the workbook's values from other sources may differ from ours.
    unsure_of_others: bool
    is_xls: bool
    # By key: the choices that the workbook's release made for the user, where ours differ.
    former_choices: Mapping[str, str] = field(default_factory=dict)
    count: int = 0
    errors: list[Finding] = field(default_factory=list)
    # Settings wait until the end, because the workbook's formulas never saw them.
    settings: dict[Address, Entry] = field(default_factory=dict)
    # Entries that were there and are no more.
    removed: set[Address] = field(default_factory=set)
    # Quantities whose cells cannot be expected to hold our values.
    unsure: set[q.Quantity] = field(default_factory=set)
    # Whether an input that the workbook's release left missing now has a default.
    has_new_defaults: bool = False
    # The cell that each entry stands in.
    origins: dict[Address, str] = field(default_factory=dict)
    # The values that rules had filled in, which the workbook holds as fixed numbers.
    _filled: dict[Address, Entry] = field(default_factory=dict)
    _noted: dict[tuple[str, q.Quantity], Finding] = field(default_factory=dict)
    _stale: bool = False

    def find(self) -> None:
        if fills := self.calculation.typed.fills.get(self.index):
            self._filled = {address: Entry(fill.number) for address, fill in fills.cells.items()}
        by_key: dict[str, list[Line]] = defaultdict(list)
        for line in sorted(self.lines, key=lambda line: line.year or 0):
            for key in line.spots:
                by_key[key].append(line)
        for quantity in self.calculation.declaration.quantities.values():
            if not (quantity.key in by_key or self.unsure or self.unsure_of_others):
                continue
            inherited = not self.unsure.isdisjoint(quantity.inputs)
            if inherited or (self.unsure_of_others and isinstance(quantity, q.Received)):
                self.unsure.add(quantity)
                inherited = True
            if quantity is not q.YEAR:
                for line in by_key.get(quantity.key, ()):
                    self._read(quantity, line, inherited)
                self._check_copies(quantity, by_key.get(quantity.key, []))
        if fills and self.count:
            self._note_refilled(Fills(self.source.entries, fills.known))

    def _note_refilled(self, fills: Fills) -> None:
        now, moved = fills.as_typed(), defaultdict(list)
        for key, year in sorted(fills.cells.keys() | self._filled.keys()):
            is_same = now.get((key, year)) == self._filled.get((key, year))
            if not (is_same or self._is_typed((key, year))):
                moved[key].append(year or 0)
        for key, years in moved.items():
            finding = Finding("note", "", code="refilled", source=self.source.name, quantity=key)
            self._noted[finding.code, fills.known[key]] = replace(finding, years=tuple(years))

    @property
    def codes(self) -> set[str]:
        return {finding.code for finding in self._noted.values()}

    def findings(self) -> Iterator[Finding]:
        for (code, quantity), finding in self._noted.items():
            yield replace(finding, message=NOTES[code].message(quantity.label, finding.years))

    def ours(self, quantity: q.Quantity, year: int | None) -> float | str | None:
        calculation, index = self.current()
        return calculation.value(quantity, year if quantity.by_year else None, index)

    def current(self) -> tuple[Calculation, int]:
        """Return the calculation with the changes found so far, and the source's place in it."""
        if self._stale:
            old = self.calculation
            entries = self.source.entries
            if self._filled:
                fixed = {at: e for at, e in self._filled.items() if not self._is_typed(at)}
                entries = {at: e for at, e in entries.items() if not at[0].startswith(FILL)} | fixed
            typed = EntryArrays([entries], old.years)
            self.calculation, self.index = type(old)(old.declaration, typed, old.channels), 0
            self._stale = False
        return self.calculation, self.index

    def _is_typed(self, address: Address) -> bool:
        return self.source.entries.get(address, Entry()).has_value

    def _default_shown(self, quantity: q.Quantity) -> object:
        return self.former_choices.get(quantity.key) or getattr(quantity, "default", None)

    def _was_exported_empty(self, quantity: q.Quantity, entry: Entry) -> bool:
        """Return whether an input got its default only after the workbook's release."""
        if entry.has_value or not self.manifest.is_of_first_release:
            return False
        if not isinstance(quantity, q.Input):
            return False
        shapes = self.manifest.shapes.get(quantity.key, ())
        if isinstance(quantity.default, Default):
            return shape_of(f"={quantity.default.value}") not in shapes
        return not shapes

    def holds_ours(self, saved: Value, quantity: q.Quantity, year: int | None) -> bool:
        ours = self.ours(quantity, year)
        # In an .xls, LibreOffice can save a formula's text as 0.
        if self.is_xls and saved == 0 and isinstance(ours, str):
            return bool(quantity.inputs) or not self._keeps_keys
        return agrees(saved, ours)

    @cached_property
    def _keeps_keys(self) -> bool:
        """Whether any formula's notation key was saved, so that a 0 in its place was typed."""
        return any(
            isinstance(value := line.sheet.value(line.row, column), str) and parse_notation(value)
            for line in self.lines
            for spots in line.spots.values()
            for spot, column in spots
            if spot.role in ("result", "copy")
        )

    def _read(self, quantity: q.Quantity, line: Line, unsure: bool) -> None:
        spots = line.spots[quantity.key]
        if not quantity.typeable or (quantity.by_year and line.year is None):
            return
        found = in_force(self.source.entries, quantity, line.year)
        address = quantity.key, line.year if quantity.by_year else None
        entry = before = found[1] if found else Entry()
        if address in self._filled:
            entry = before = cell_to_entry.without_value(entry)
        ticks = [(spot, column) for spot, column in spots if spot.role == "tick"]
        for spot, column in spots:
            try:
                if spot.role == "reference":
                    entry = cell_to_entry.with_reference(entry, line.sheet.value(line.row, column))
                elif spot.role == "value" and quantity is q.NAME:
                    self._rename(line.sheet.value(line.row, column))
                elif spot.role == "value":
                    entry = self._valued(entry, quantity, line, column, unsure)
                elif ticks and spot is ticks[0][0]:
                    entry = self._ticked(entry, quantity, line, ticks)
            except Refused as refusal:
                self.unsure.add(quantity)
                message = str(refusal)
                if not isinstance(refusal, cell_to_entry.RefusedByQuantity):
                    message = _('"{label}": {reason}', label=quantity.label, reason=message)
                finding = self._finding("error", "unreadable-cell", quantity, line, column)
                self.errors.append(replace(finding, message=message))
        if entry.has_value:
            own = (c for s, c in spots if s.role == "value" or s.choice == entry.text != "")
            if at := next(own, 0):
                self.origins[address] = f"{line.sheet.name}!{cell_name(line.row, at)}"
        if entry != before:
            self._store(quantity, line, spots[0][1], entry)

    def _store(self, quantity: q.Quantity, line: Line, column: int, entry: Entry) -> None:
        address = quantity.key, line.year if quantity.by_year else None
        entries = self.source.entries
        self.count += 1
        if quantity.key.startswith(q.SETUP):
            self.settings[address] = entry
            before = entries.get(address, Entry())
            if (entry.number, entry.text) != (before.number, before.text) and not line.added:
                self._note("setting-changed", quantity, line, column)
            return
        entries[address] = entry
        if entry == Entry():
            del entries[address]
            earlier = in_force(entries, quantity, line.year)
            if earlier and earlier[1].has_value:
                entries[address] = entry
            else:
                self.removed.add(address)
        self._stale = True

    def _rename(self, value: Value) -> None:
        name = cell_to_entry.text_in(value)
        if not name:
            raise Refused(_("The name is empty. Type one."))
        if not cell_to_entry.same_text(name, self.source.name):
            self.source.name = clean_text(name)
            self.count += 1

    def _ticked(
        self, entry: Entry, quantity: q.Quantity, line: Line, ticks: list[tuple[Spot, int]]
    ) -> Entry:
        values = ((spot, line.sheet.value(line.row, column)) for spot, column in ticks)
        ticked = [spot.choice for spot, value in values if parse_tick(cell_to_entry.text_in(value))]
        if len(ticked) > 1:
            raise cell_to_entry.RefusedByQuantity(
                ngettext(
                    '"{label}" has {count} tick. Leave only one.',
                    '"{label}" has {count} ticks. Leave only one.',
                    len(ticked),
                    label=quantity.label,
                )
            )
        shown = entry.text or self._default_shown(quantity)
        if ticked == [shown] or not (ticked or any(s.choice == shown for s, _ in ticks)):
            return entry
        # Taking away the tick of a "yes" says "no", which has no column of its own.
        others = set(getattr(quantity, "choices", ())) - {spot.choice for spot, _ in ticks}
        return entry._replace(text=next(iter(ticked or (others if len(others) == 1 else ())), ""))

    def _valued(
        self, entry: Entry, quantity: q.Quantity, line: Line, column: int, unsure: bool
    ) -> Entry:
        value, formula = line.sheet.value(line.row, column), line.sheet.formula(line.row, column)
        labels = self.manifest.choices.get(quantity.key, {})
        if quantity.format in ("text", "choice"):
            after = cell_to_entry.with_value(entry, quantity, value, labels, None)
            is_default = not entry.has_value and after.text == self._default_shown(quantity)
            return entry if is_default else after
        shape = shape_of(formula) if formula else None
        like_ours = shape in self.manifest.shapes.get(quantity.key, ())
        if like_ours and shape != BARE_REFERENCE:
            if not entry.has_value and not unsure:
                self._check(quantity, line, column)
            return cell_to_entry.without_value(entry)
        if cell_to_entry.is_blank(value):
            is_filled = (quantity.key, line.year) in self._filled
            if is_filled or not (isinstance(quantity, q.Input) and quantity.default is None):
                self.unsure.add(quantity)
                if not is_filled and self._was_exported_empty(quantity, entry):
                    self.has_new_defaults = True
                elif not line.added:
                    self._note("cleared", quantity, line, column)
            return cell_to_entry.without_value(entry)
        if not entry.has_value:
            may_be_ours = like_ours or formula is None
            has_no_result = isinstance(value, Unsaved) or (unsure and value == NOT_AVAILABLE)
            if (may_be_ours and has_no_result) or (like_ours and unsure):
                return entry
            if self.holds_ours(value, quantity, line.year):
                if value == 0 and isinstance(getattr(quantity, "default", None), q.Keyed):
                    self._note("key-or-zero", quantity, line, column)
                return entry
        after = self._typed(entry, quantity, line, value)
        if isinstance(quantity, q.Formula) and not entry.has_value:
            self._note("overridden", quantity, line, column)
        return after

    def _typed(self, entry: Entry, quantity: q.Quantity, line: Line, value: Value) -> Entry:
        mark = line.sheet.decimal_mark if isinstance(value, str) else None
        try:
            after = cell_to_entry.with_value(entry, quantity, value, {}, mark)
        except Refused:
            # The workbook calculated with it, so it is kept; the checks then point it out.
            keep = quantity.format != "year" and not quantity.key.startswith(q.SETUP)
            if not (keep and isinstance(value, float) and bounds_fault(quantity, finite(value))):
                raise
            after = cell_to_entry.without_value(entry)._replace(number=float(value))
        if entry.notation == "C" and entry.number is not None and not after.notation:
            return after._replace(notation="C")  # Its cell still shows the key.
        return after

    def _check_copies(self, quantity: q.Quantity, lines: list[Line]) -> None:
        if quantity in self.unsure or quantity.format in ("text", "choice"):
            return
        for line in lines:
            for spot, column in line.spots[quantity.key]:
                if spot.role in ("result", "copy"):
                    self._check(quantity, line, column)

    def _check(self, quantity: q.Quantity, line: Line, column: int) -> None:
        """Note a cell that is not imported, if it does not hold what we calculate."""
        value = line.sheet.value(line.row, column)
        if isinstance(value, Unsaved) or self.holds_ours(value, quantity, line.year):
            return
        self.unsure.add(quantity)
        if not (line.added and (value is None or line.sheet.has_formula(line.row, column))):
            self._note("not-typeable", quantity, line, column)

    def _note(self, code: str, quantity: q.Quantity, line: Line, column: int) -> None:
        new = self._finding(NOTES[code].severity, code, quantity, line, column)
        old = self._noted.get((code, quantity))
        self._noted[code, quantity] = replace(old, years=old.years + new.years) if old else new

    def _finding(
        self, severity: Severity, code: str, quantity: q.Quantity, line: Line, column: int
    ) -> Finding:
        """Return a finding at a cell, as yet without its message."""
        return Finding(
            severity,
            "",
            line.sheet.name,
            cell_name(line.row, column),
            code,
            self.source.name,
            quantity.key,
            (line.year,) if quantity.by_year and line.year else (),
        )
