"""Leaves out the rows of other countries, other kinds of site, or whatever else the user says."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from inventory.sheets.parse_number import shortened
from inventory.text import _, sentences
from inventory.workbooks.files import Sheet
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.cells import spaced
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import (
    PLACE,
    kinds_mentioned,
    names_only_other,
    one_waste_in,
)
from inventory.workbooks.tables.protocol import ALL_ROWS, CONTAINS, Role

# A column with more texts than this is offered as a filter only where the table needs one.
MOST_OFFERED, MOST_OPTIONS = 300, 2000
_KEYS = (
    Role.NAME,
    Role.SUFFIX,
    Role.YEAR,
    Role.PART_OF_YEAR,
    Role.PERIOD_START,
    Role.INDICATOR,
    Role.UNIT,
)


class Filters:
    """`place` is the inventory's own, which is offered first and keeps remembered answers apart."""

    def __init__(self, layout: Layout, answers: Answers, place: str, original: Sheet) -> None:
        self.layout, self.answers, self.place = layout, answers, place
        block = layout.block
        self.texts = {
            column: [spaced(value) for value in block.cells[column]]
            for column in block.cells
            if column not in layout.periods
            and column not in layout.parts
            and not self._holds_values(column)
        }
        self.chosen: dict[int, str] = {}
        for column, texts in self.texts.items():
            answer = answers.get(self._key(column), [block.heading(column), place])
            if answer and original is not block.sheet:
                # A publisher's codes have been put into words, but the user sees the file's.
                own = {
                    spaced(original.value(r, column)): t
                    for r, t in zip(block.rows, texts, strict=True)
                }
                if not _matching(answer, set(texts)) and (found := _matching(answer, set(own))):
                    answer = "\n".join(sorted(own[text] for text in found))
            if answer and (matching := _matching(answer, set(texts))):
                self.chosen[column] = answer
                if column == layout.unclear_label and len(matching) == 1:
                    layout.unclear_label = None
                layout.kept = [position for position in layout.kept if texts[position] in matching]
            elif answer:
                hint = _('No row has "{text}" in this column.', text=shortened(answer))
                answers.ask(self._question(column, hint), "which-rows")

    def _holds_values(self, column: int) -> bool:
        is_label = column in self.layout.known or self.layout.roles.get(column) in _KEYS
        return not is_label and self.layout.block.is_numeric(column)

    def _key(self, column: int) -> str:
        return f"filter:{self.layout.place(column)}"

    def _distinct(self, column: int) -> int:
        return len({self.texts[column][position] for position in self.layout.kept})

    def _question(self, column: int, hint: str = "", likely: Sequence[str] = ()) -> Question:
        texts = sorted(filter(None, set(self.texts[column])), key=str.casefold)
        own = [text for text in texts if text.casefold() == self.place.casefold()]
        answer = self.chosen.get(column, ALL_ROWS)
        values = dict.fromkeys([*likely, *own, *texts[:MOST_OPTIONS], ALL_ROWS, answer])
        heading = self.layout.block.heading(column) or self.layout.cell(column)
        self.layout.filter_keys[column] = self._key(column)
        return Question(
            self._key(column),
            _('Rows to read, by "{heading}"', heading=shortened(heading)),
            answer,
            tuple((value, _label(value)) for value in values),
            hint=hint,
            cell=self.layout.cell(column),
        )

    def ask(self, kind: str, mapped: Collection[int], is_list: bool) -> None:
        """Ask for a filter that the table needs, and offer the others.

        `kind` is that of the target, and `mapped` are the columns that hold its values.
        """
        layout = self.layout
        unused = [
            column
            for column in self.texts
            if not (column in self.chosen or column in mapped or column in layout.roles)
            and self._distinct(column) > 1
        ]
        places = [column for column in unused if layout.known.get(column) == PLACE]
        if places and not layout.has_sites:
            hint = _("The table has several countries or places. Choose the rows to read.")
            self.answers.ask(self._question(places[0], hint), "which-rows")
        elif layout.unclear_label:
            # Which rows repeat depends on what that column turns out to be.
            pass
        elif not self._ask_for_kind(kind, unused) and not is_list and layout.has_years:
            self._ask_about_routes(kind, mapped)
            self._ask_about_repeats(unused)
        for column, texts in self.texts.items():
            most = MOST_OPTIONS if layout.roles.get(column) is Role.INDICATOR else MOST_OFFERED
            if column in self.chosen or 1 < len(set(texts)) <= most:
                self.answers.offer(self._question(column))

    def _ask_for_kind(self, kind: str, unused: Sequence[int]) -> bool:
        """Ask where a column says that only some of the sites are of the target's kind."""
        name = self.layout.column_of(Role.NAME)
        if not name or self.chosen:
            return False
        for column in unused:
            counts = Counter(self.texts[column])
            if len(counts) > MOST_OFFERED:
                continue
            kinds = {text: kinds_mentioned(text) for text in counts}
            own = [text for text in counts if kind in kinds[text]]
            others = sum(counts[text] for text in counts if kinds[text] and kind not in kinds[text])
            if own and others and len(counts) * 2 <= max(len(self.texts[column]), 8):
                word = next(w for w in re.findall(r"\w+", own[0]) if kind in kinds_mentioned(w))
                hint = _("The table has other kinds of site too. Choose the rows to read.")
                question = self._question(column, hint, [CONTAINS + word, *own])
                self.answers.ask(question, "which-rows")
                return True
        return False

    def _ask_about_routes(self, kind: str, mapped: Collection[int]) -> None:
        """Ask where a heading says only "Waste", and a column says that some of it is recycled."""
        layout = self.layout
        if not any(field.meaning and field.is_vague for field in layout.fields):
            return
        for column in self.texts.keys() - {*self.chosen, *mapped, *layout.roles}:
            texts = {self.texts[column][position] for position in layout.kept}
            others = sorted(t for t in texts if len(texts) <= 30 and names_only_other(t, kind))
            if len(texts) == 1 and not others:
                others = [text for text in texts if one_waste_in(text, kind)]
            if others:
                hint = _(
                    'Some rows are of "{text}". Choose the rows to read.', text=shortened(others[0])
                )
                likely = sorted(texts - {"", *others})
                self.answers.ask(self._question(column, hint, likely), "which-rows")

    def _ask_about_repeats(self, unused: Sequence[int]) -> None:
        """Ask where a year comes several times, and a column tells those rows apart."""
        layout = self.layout
        if not unused or ALL_ROWS in self.chosen.values():
            return
        import pandas

        keys = [column for column, role in layout.roles.items() if role in _KEYS]
        frame = pandas.DataFrame({c: self.texts[c] for c in (*keys, *unused)}, dtype=object)
        frame = frame.iloc[list(layout.kept)].assign(block=0)
        if not (repeats := frame.duplicated(["block", *keys]).sum()):
            return
        left = {column: frame.duplicated([*keys, column]).sum() for column in unused}
        column = min(unused, key=lambda each: (left[each], self._distinct(each)))
        # One year typed twice is a fault of its row, whatever the remarks beside it.
        if left[column] < repeats and repeats * 4 >= len(frame):
            naming = _("If this column names the sites, say so with the button above it.")
            hint = sentences(
                _("The table has several rows for the same year. Choose the rows to read."),
                "" if layout.has_sites else naming,
            )
            self.answers.ask(self._question(column, hint), "which-rows")


def _matching(answer: str, texts: set[str]) -> set[str]:
    if answer == ALL_ROWS:
        return texts
    wanted = {" ".join(line.split()).casefold() for line in answer.splitlines()}
    parts = [each.removeprefix(CONTAINS).strip() for each in wanted if each.startswith(CONTAINS)]
    return {
        text
        for text in texts
        if text.casefold() in wanted or any(part in text.casefold() for part in parts)
    }


def _label(answer: str) -> str:
    if answer == ALL_ROWS:
        return _("All rows")
    if answer.startswith(CONTAINS):
        return _('All that contain "{text}"', text=answer.removeprefix(CONTAINS))
    return shortened(answer.replace("\n", ", "), 120)
