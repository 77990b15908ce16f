"""Saves typed and pasted cells."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from accounts.models import User
from inventory.kinds.registry import KINDS
from inventory.services.common.refusals import SOURCE_GONE, Conflict, Refusal
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.undo import AUTHORS_NAMED, conflict
from inventory.services.editing.writing import name_fault, writing
from inventory.services.editing.year_locks import Locked
from inventory.sheets import quantities as q
from inventory.sheets.declaration import MEMBER_NAME, Declaration, Setup
from inventory.sheets.entries import EXISTS, NAME, Address, Entry
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.gaps.filling import Fill, Fills
from inventory.sheets.parse_entry import as_text, clean_text, is_ticked, parse_entry
from inventory.sheets.parse_number import DecimalMark, Refused, decimal_mark_of

MOST_EDITS = 200_000


class NewSource(NamedTuple):
    kind: str
    row: int


@dataclass(frozen=True)
class Edit:
    source: int | NewSource
    quantity: str
    year: int | None
    input: str | float
    # "reference" or "note" to set that instead of the value.
    part: str = ""
    tick: str = ""
    # The entry that the user saw; an empty one for none, and None to overwrite unseen.
    expected: Entry | None = None

    @property
    def address(self) -> Address:
        return self.quantity, self.year


class Saved(NamedTuple):
    draft: Draft
    created: list[int]
    # What is now stored at the address of each edit.
    entries: list[Entry | None]


def save_edits(
    inventory_id: int, user: User | None, edits: Sequence[Edit], reason: str = ""
) -> Saved:
    """Saves all the edits as one change set, or refuses them all and says why of each."""
    if len(edits) > MOST_EDITS:
        raise Refusal(f"At most {MOST_EDITS:,} cells can be saved at once. Import a file instead.")
    try:
        with writing(inventory_id, user, "", reason=reason) as draft:
            editor = _Editor(draft, edits)
            editor.run()
            draft.summary = editor.summary()
    except Locked as locked:
        raise _by_edit(locked, edits) from None
    targets = [editor.sources[edit.source] for edit in edits]
    created = [s.source.pk for key, s in editor.sources.items() if isinstance(key, NewSource)]
    return Saved(draft, created, [t.get(e.address) for t, e in zip(targets, edits, strict=True)])


def _by_edit(locked: Locked, edits: Sequence[Edit]) -> Locked:
    """Says which edits were refused, so that the rest of a paste can be sent again."""
    why = {
        (cell["source"], cell["quantity"], cell["year"]): cell["message"] for cell in locked.errors
    }
    errors = []
    for index, edit in enumerate(edits):
        source = edit.source if isinstance(edit.source, int) else None
        if message := why.get((source, *edit.address)) if why else str(locked):
            errors.append({"index": index, "message": message})
    return Locked(str(locked), errors)


class _Editor:
    def __init__(self, draft: Draft, edits: Sequence[Edit]) -> None:
        self.draft = draft
        self.edits = edits
        self.sources: dict[int | NewSource, SourceDraft] = {}
        for pk, source in draft.open(e.source for e in edits if isinstance(e.source, int)).items():
            self.sources[pk] = source
        self.decimal_mark: DecimalMark | None = decimal_mark_of(
            edit.input for edit in edits if isinstance(edit.input, str) and not edit.part
        )
        self.declarations: dict[SourceDraft, Declaration] = {}
        self.filled: dict[SourceDraft, dict[Address, Fill]] = {}
        self.labels: dict[str, None] = {}
        self.refused: list[dict[str, Any]] = []
        self.conflicts: list[dict[str, Any]] = []

    def run(self) -> None:
        # Settings go first, as they decide which other cells there are.
        order = sorted(self._merged_ticks(), key=lambda e: not e[1].quantity.startswith(q.SETUP))
        for index, edit in order:
            try:
                self._apply(index, edit)
            except Refused as refusal:
                self.refused.append({"index": index, "message": str(refusal)})
        self._check_years_and_names()
        for source in self.sources.values():
            source.settle(self.draft.inventory.years)
        if self.refused:
            self.refused.sort(key=lambda error: error["index"])
            raise Refusal(self.refused[0]["message"], self.refused)
        if self.conflicts:
            raise Conflict(self.conflicts[0]["message"], self.conflicts)

    def summary(self) -> str:
        labels, sources = list(self.labels), [s.source.name for s in self.sources.values()]
        what = ", ".join(labels) if len(labels) <= 2 else f"{len(self.edits):,} cells"
        where = sources[0] if len(sources) == 1 else f"{len(sources):,} sources"
        added = all(isinstance(key, NewSource) for key in self.sources)
        return f"Added {where}" if added else f"Changed {what} in {where}"

    def _merged_ticks(self) -> list[tuple[int, Edit]]:
        """The ticks of a group are one value, so a pasted row of them becomes one edit."""
        merged = []
        groups: dict[tuple[int | NewSource, Address], list[tuple[int, Edit]]] = defaultdict(list)
        for index, edit in enumerate(self.edits):
            if edit.tick:
                groups[edit.source, edit.address].append((index, edit))
            else:
                merged.append((index, edit))
        for group in groups.values():
            ticked = [(index, edit) for index, edit in group if is_ticked(edit.input)]
            if len({edit.tick for _, edit in ticked}) > 1:
                message = "Only one column of this group can be ticked."
                self.refused += [{"index": index, "message": message} for index, _ in ticked]
            elif ticked:
                index, edit = ticked[0]
                merged.append((index, replace(edit, input=edit.tick, tick="")))
            else:
                merged += [(index, replace(edit, input="")) for index, edit in group]
        return sorted(merged, key=lambda item: item[0])

    def _apply(self, index: int, edit: Edit) -> None:
        source = self._source(edit.source)
        quantity = self._quantity(source, edit)
        self.labels[quantity.label] = None
        applying = in_force(source.entries, quantity, edit.year)
        if applying and applying[0] != edit.year and self._is_filled(source, edit):
            applying = None  # It shows a filled value, and not the earlier year's.
        before = source.get(NAME) if quantity is q.NAME else applying[1] if applying else None
        if edit.tick and (before is None or before.text != edit.tick):
            return  # Clearing a tick that is not set leaves its siblings alone.
        after = self._parsed(source, quantity, edit, before)
        same = after == (before or Entry())
        seen = source.original.get(edit.address, source.get(edit.address)) or Entry()
        if edit.expected is not None and _part(seen, edit.part) != _part(edit.expected, edit.part):
            named = len(self.conflicts) < AUTHORS_NAMED
            told = conflict(self.draft, source, edit.address, named)
            self.conflicts.append({"index": index, "same": same, **told})
            return
        if same:
            return
        source.set(edit.address, after if _worth_keeping(source, quantity, edit, after) else None)
        if edit.quantity.startswith(q.SETUP):
            self.declarations.pop(source, None)

    def _is_filled(self, source: SourceDraft, edit: Edit) -> bool:
        if source not in self.filled:
            self.filled[source] = Fills(source.entries, self.declarations[source].quantities).cells
        return edit.address in self.filled[source]

    def _parsed(
        self, source: SourceDraft, quantity: q.Quantity, edit: Edit, before: Entry | None
    ) -> Entry:
        if quantity is q.NAME:
            noun = KINDS[source.source.kind].noun
            if fault := name_fault("" if edit.part else as_text(edit.input), noun):
                raise Refused(fault)
        if edit.part:
            return (before or Entry())._replace(**{edit.part: clean_text(as_text(edit.input))})  # type: ignore[arg-type]
        return parse_entry(quantity, edit.input, before, self.decimal_mark)

    def _source(self, key: int | NewSource) -> SourceDraft:
        if isinstance(key, NewSource) and key not in self.sources:
            if key.kind not in KINDS:
                raise Refused(f'There is no kind of source called "{key.kind}".')
            self.sources[key] = self.draft.create(key.kind)
            for address, entry in KINDS[key.kind].first_entries.items():
                self.sources[key].set(address, entry)
        source = self.sources.get(key)
        if source is None or source.get(EXISTS) is None:
            raise Refused(SOURCE_GONE)
        return source

    def _quantity(self, source: SourceDraft, edit: Edit) -> q.Quantity:
        if source not in self.declarations:
            setup = Setup.of(self.draft.inventory.context, source.entries)
            self.declarations[source] = KINDS[source.source.kind].declaration(setup)
        known = self.declarations[source].quantities
        quantity = q.NAME if edit.quantity == q.NAME.key else known.get(edit.quantity)
        if quantity is None:
            raise Refused(f'"{source.source.name}" has no quantity "{edit.quantity}".')
        if not quantity.typeable:
            raise Refused(f'"{quantity.label}" is calculated, and cannot be typed over.')
        if quantity.by_year != (edit.year is not None):
            need = "needs a year" if quantity.by_year else "holds for all years, so takes no year"
            raise Refused(f'"{quantity.label}" {need}.')
        return quantity

    def _check_years_and_names(self) -> None:
        """A value outside the years that are calculated would be ignored in silence."""
        context = self.draft.inventory.context
        if not context.years:
            return
        spans = {
            key: KINDS[source.source.kind].years(context, [source.entries])
            for key, source in self.sources.items()
        }
        unnamed = {key for key, source in self.sources.items() if not source.source.name}
        already = {error["index"] for error in self.refused}
        for index, edit in enumerate(self.edits):
            years = spans.get(edit.source)
            if index in already or years is None:
                continue
            if edit.source in unnamed:
                unnamed.remove(edit.source)
                noun = KINDS[self.sources[edit.source].source.kind].noun
                self.refused.append({"index": index, "message": name_fault("", noun)})
            elif edit.year is not None and edit.year not in years and edit.input != "":
                message = (
                    f"{edit.year} is outside {years[0]}–{years[-1]}. "
                    "Widen the reporting years in the inventory's settings first."
                )
                self.refused.append({"index": index, "message": message})


def _part(entry: Entry, part: str) -> object:
    return getattr(entry, part) if part else (entry.number, entry.text, entry.notation)


def _worth_keeping(source: SourceDraft, quantity: q.Quantity, edit: Edit, entry: Entry) -> bool:
    """A blank is stored only to stop an earlier year's value, or to retire a row's number."""
    if entry != Entry() or MEMBER_NAME.fullmatch(edit.quantity):
        return True
    earlier = in_force(source.entries, quantity, edit.year - 1) if edit.year else None
    carried = isinstance(quantity, q.Input) and quantity.carried
    return carried and earlier is not None and earlier[1].has_value
