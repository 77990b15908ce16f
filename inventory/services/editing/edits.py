"""Saves typed and pasted cells."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from accounts.models import User
from inventory.kinds.registry import KINDS
from inventory.services.common.refusals import SOURCE_GONE, Conflict, Refusal, RefusedItem
from inventory.services.editing.carried_values import entries_in_force, give_to_years, same_value
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.edit_questions import (
    LaterValue,
    Pasted,
    Topic,
    Unanswered,
    decimal_mark_question,
    years_question,
)
from inventory.services.editing.undo import AUTHORS_NAMED, conflict
from inventory.services.editing.writing import source_name_fault, writing
from inventory.services.editing.year_locks import Locked, locked_years
from inventory.services.store.loader import EffectiveEntries
from inventory.sheets import quantities as q
from inventory.sheets.declaration import MEMBER_NAME, Declaration
from inventory.sheets.entries import EXISTS, NAME, Address, Entry
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.gaps.filling import Fill
from inventory.sheets.parse_entry import as_text, clean_text, parse_entry
from inventory.sheets.parse_number import DecimalMark, OtherDecimalMark, Refused, decimal_mark_of
from inventory.sheets.yes_no import parse_tick
from inventory.text import _, join, ngettext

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


class _Meaning(NamedTuple):
    """What the sender says of edits that could mean two things."""

    decimal_mark: DecimalMark | None
    years: Literal["all", "from"] | None
    ask: Collection[Topic]


def save_edits(
    inventory_id: int,
    user: User | None,
    edits: Sequence[Edit],
    reason: str = "",
    *,
    decimal_mark: DecimalMark | None = None,
    years: Literal["all", "from"] | None = None,
    ask: Collection[Topic] = (),
) -> Saved:
    """Save all the edits as one change set, or refuse them all and say why of each.

    Texts are read with `decimal_mark` and no other; without it, with the mark that they show.
    `years` says which years a factor is for. Raises `Unanswered` for a topic in `ask` that the
    edits leave open.
    """
    if len(edits) > MOST_EDITS:
        raise Refusal(
            _(
                "At most {most:,} cells can be saved at once. Import a file instead.",
                most=MOST_EDITS,
            )
        )
    try:
        with writing(inventory_id, user, "", reason=reason) as draft:
            editor = _Editor(draft, edits, _Meaning(decimal_mark, years, ask))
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
    errors: list[RefusedItem] = []
    for index, edit in enumerate(edits):
        source = edit.source if isinstance(edit.source, int) else None
        if message := why.get((source, *edit.address)) if why else str(locked):
            errors.append({"index": index, "message": message})
    return Locked(str(locked), errors)


class _Editor:
    def __init__(self, draft: Draft, edits: Sequence[Edit], meaning: _Meaning) -> None:
        self.draft = draft
        self.meaning = meaning
        self.edits = edits
        self.sources: dict[int | NewSource, SourceDraft] = {}
        for pk, source in draft.open(e.source for e in edits if isinstance(e.source, int)).items():
            self.sources[pk] = source
        self.decimal_mark: DecimalMark | None = meaning.decimal_mark or decimal_mark_of(
            edit.input for edit in edits if isinstance(edit.input, str) and not edit.part
        )
        self.declarations: dict[SourceDraft, Declaration] = {}
        self.filled: dict[SourceDraft, dict[Address, Fill]] = {}
        self.labels: dict[str, None] = {}
        self.refused: list[RefusedItem] = []
        self.conflicts: list[RefusedItem] = []
        self.pasted: list[Pasted] = []
        self.later_values: list[LaterValue] = []
        # By source and quantity, each year's input.
        self.inputs: dict[tuple[int | NewSource, str], dict[int, str | float]] = defaultdict(dict)
        if meaning.years or "years" in meaning.ask:
            for edit in edits:
                if edit.year is not None and not edit.part:
                    self.inputs[edit.source, edit.quantity][edit.year] = edit.input

    def run(self) -> None:
        # Settings go first, as they decide which other cells there are.
        order = sorted(self._merged_ticks(), key=lambda e: not e[1].quantity.startswith(q.SETUP))
        has_other_mark = False
        for index, edit in order:
            try:
                self._apply(index, edit)
            except Refused as refusal:
                self.refused.append({"index": index, "message": str(refusal)})
                has_other_mark |= isinstance(refusal, OtherDecimalMark)
        if has_other_mark and self.decimal_mark and "decimal_mark" in self.meaning.ask:
            raise Unanswered(decimal_mark_question(self.pasted, self.decimal_mark))
        self._check_years_and_names()
        for source in self.sources.values():
            source.settle(self.draft.inventory.years)
        if self.refused:
            self.refused.sort(key=lambda error: error["index"])
            raise Refusal(self.refused[0]["message"], self.refused)
        if self.conflicts:
            raise Conflict(self.conflicts[0]["message"], self.conflicts)
        if self.later_values:
            raise Unanswered(years_question(self.later_values, sorted(self._approved)))

    def summary(self) -> str:
        count = len(self.sources)
        name = next(iter(self.sources.values())).source.name if count == 1 else None
        if all(isinstance(key, NewSource) for key in self.sources):
            if name is not None:
                return _("Added {source}", source=name)
            return ngettext("Added {count:,} source", "Added {count:,} sources", count)
        if len(self.labels) <= 2:
            labels = join(", ", self.labels)
            if name is not None:
                return _("Changed {labels} in {source}", labels=labels, source=name)
            return ngettext(
                "Changed {labels} in {count:,} source",
                "Changed {labels} in {count:,} sources",
                count,
                labels=labels,
            )
        if name is not None:
            return ngettext(
                "Changed {count:,} cell in {source}",
                "Changed {count:,} cells in {source}",
                len(self.edits),
                source=name,
            )
        sources = ngettext("{count:,} source", "{count:,} sources", count)
        return ngettext(
            "Changed {count:,} cell in {sources}",
            "Changed {count:,} cells in {sources}",
            len(self.edits),
            sources=sources,
        )

    def _merged_ticks(self) -> list[tuple[int, Edit]]:
        """Number the edits, with a pasted row of ticks as one edit: a group is one value."""
        merged = []
        groups: dict[tuple[int | NewSource, Address], list[tuple[int, Edit]]] = defaultdict(list)
        for index, edit in enumerate(self.edits):
            if edit.tick:
                groups[edit.source, edit.address].append((index, edit))
            else:
                merged.append((index, edit))
        for group in groups.values():
            try:
                ticked = [(index, edit) for index, edit in group if parse_tick(edit.input)]
            except Refused as refusal:
                self.refused += [{"index": at, "message": str(refusal)} for at, _edit in group]
                continue
            if len({edit.tick for _index, edit in ticked}) > 1:
                message = _("Only one column of this group can be ticked.")
                self.refused += [{"index": index, "message": message} for index, _edit in ticked]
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
            item = conflict(self.draft, source, edit.address, named)
            item["index"], item["same"] = index, same
            self.conflicts.append(item)
            return
        if isinstance(quantity, q.Input) and self._choose_years(source, quantity, edit, after):
            return
        if same:
            return
        source.set(edit.address, after if _worth_keeping(source, quantity, edit, after) else None)
        if edit.quantity.startswith(q.SETUP):
            self.declarations.pop(source, None)

    @cached_property
    def _approved(self) -> Collection[int]:
        return locked_years(self.draft.inventory).keys()

    def _choose_years(
        self, source: SourceDraft, quantity: q.Input, edit: Edit, entry: Entry
    ) -> bool:
        """Store a factor in the years that the sender chose, or note that this must be asked.

        Returns whether it is stored.
        """
        wording, year = quantity.years_question, edit.year
        if not (self.inputs and quantity.carried and wording and year):
            return False
        if edit.part or not entry.has_value or not as_text(edit.input).strip():
            return False
        inputs = self.inputs[edit.source, edit.quantity]
        if year != min(inputs) or year in self._approved:
            return False
        effective = self._effective(source)
        # Several values, or a rule that fills gaps, make a series that says what each year has.
        if len(set(inputs.values())) > 1 or quantity.key in effective.fills.rules:
            return False
        years = effective.years
        if year not in years:
            return False
        differing = [
            each
            for each, other in entries_in_force(source, quantity, years).items()
            if each not in self._approved and not same_value(quantity, entry, other)
        ]
        typed = [each for each in years if (quantity.key, each) in source.entries]
        if self.meaning.years == "all":
            give_to_years(source, quantity, entry, years, years, self._approved)
            return True
        if self.meaning.years == "from":
            until = min((each for each in typed if each > year), default=years.stop)
            give_to_years(source, quantity, entry, range(year, until), years, self._approved)
            return True
        if left_behind := [each for each in differing if each < year]:
            replaced = [
                each
                for each in typed
                if each in differing
                and each not in inputs
                and source.entries[quantity.key, each].has_value
            ]
            self.later_values.append(
                LaterValue(quantity.label, wording, year, left_behind, replaced)
            )
        return False

    def _effective(self, source: SourceDraft) -> EffectiveEntries:
        return EffectiveEntries(self.draft.inventory.context, source.source.kind, source.entries)

    def _is_filled(self, source: SourceDraft, edit: Edit) -> bool:
        if source not in self.filled:
            self.filled[source] = self._effective(source).fills.cells
        return edit.address in self.filled[source]

    def _parsed(
        self, source: SourceDraft, quantity: q.Quantity, edit: Edit, before: Entry | None
    ) -> Entry:
        if quantity is q.NAME:
            name = "" if edit.part else as_text(edit.input)
            if fault := source_name_fault(name, source.source.kind):
                raise Refused(fault)
        if edit.part:
            return (before or Entry())._replace(**{edit.part: clean_text(as_text(edit.input))})  # type: ignore[arg-type]
        if isinstance(edit.input, str) and "decimal_mark" in self.meaning.ask:
            self.pasted.append(Pasted(quantity, edit.input))
        is_stated = self.meaning.decimal_mark is not None
        return parse_entry(
            quantity, edit.input, before, self.decimal_mark, only_that_mark=is_stated
        )

    def _source(self, key: int | NewSource) -> SourceDraft:
        if isinstance(key, NewSource) and key not in self.sources:
            if key.kind not in KINDS:
                raise Refused(_('There is no kind of source called "{kind}".', kind=key.kind))
            self.sources[key] = self.draft.create(key.kind)
            for address, entry in KINDS[key.kind].first_entries.items():
                self.sources[key].set(address, entry)
        source = self.sources.get(key)
        if source is None or source.get(EXISTS) is None:
            raise Refused(SOURCE_GONE)
        return source

    def _quantity(self, source: SourceDraft, edit: Edit) -> q.Quantity:
        if source not in self.declarations:
            self.declarations[source] = self._effective(source).declaration
        known = self.declarations[source].quantities
        quantity = q.NAME if edit.quantity == q.NAME.key else known.get(edit.quantity)
        if quantity is None:
            raise Refused(
                _(
                    '"{source}" has no quantity "{key}".',
                    source=source.source.name,
                    key=edit.quantity,
                )
            )
        if not quantity.typeable:
            raise Refused(
                _('"{label}" is calculated, and cannot be typed over.', label=quantity.label)
            )
        if quantity.by_year and edit.year is None:
            raise Refused(_('"{label}" needs a year.', label=quantity.label))
        if not quantity.by_year and edit.year is not None:
            raise Refused(
                _('"{label}" holds for all years, so takes no year.', label=quantity.label)
            )
        return quantity

    def _check_years_and_names(self) -> None:
        """Refuse a source without a name, and a value in a year that is not calculated."""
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
                message = source_name_fault("", self.sources[edit.source].source.kind)
                self.refused.append({"index": index, "message": message})
            elif edit.year is not None and edit.year not in years and edit.input != "":
                message = _(
                    "{year} is outside {first}–{last}. "
                    "Widen the reporting years in the inventory's settings first.",
                    year=edit.year,
                    first=years[0],
                    last=years[-1],
                )
                self.refused.append({"index": index, "message": message})


def _part(entry: Entry, part: str) -> object:
    return getattr(entry, part) if part else (entry.number, entry.text, entry.notation)


def _worth_keeping(source: SourceDraft, quantity: q.Quantity, edit: Edit, entry: Entry) -> bool:
    """Whether to store an entry. A blank only stops a carried value or retires a row's number."""
    if entry != Entry() or MEMBER_NAME.fullmatch(edit.quantity):
        return True
    earlier = in_force(source.entries, quantity, edit.year - 1) if edit.year else None
    carried = isinstance(quantity, q.Input) and quantity.carried
    return carried and earlier is not None and earlier[1].has_value
