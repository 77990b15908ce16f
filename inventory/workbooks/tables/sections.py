"""A text on its own between the rows of a block heads a section, which may be of something else."""

from bisect import bisect
from itertools import pairwise

from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.files import cell_name
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.blocks import Note
from inventory.workbooks.tables.cells import LONGEST_NAME, without_years
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import kinds_mentioned, speaks_of_other, words_of
from inventory.workbooks.tables.targets import Target

MOST_SECTIONS, MOST_WORDS = 100, 8
READ, LEAVE, SITE = "read", "leave", "site"


class Sections:
    """Leaves out the rows of those that the user has left out."""

    def __init__(self, layout: Layout, answers: Answers) -> None:
        self.layout, self.answers = layout, answers
        rows = layout.block.rows
        # Of several texts in a row, the last one heads the rows below.
        labels = {
            bisect(rows, note.row): note
            for note in layout.block.notes
            if len(note.texts) == 1 and len(note.text.split()) <= MOST_WORDS
        }
        starts = sorted(start for start in labels if start < len(rows))[:MOST_SECTIONS]
        self.sections = [(labels[a], range(a, b)) for a, b in pairwise([*starts, len(rows)])]
        self.given = {
            note.row: answers.get(self._key(note), [without_years(note.text)])
            for note, _positions in self.sections
        }
        left = {at for note, own in self.sections if self.given[note.row] == LEAVE for at in own}
        if left:
            layout.kept = [position for position in layout.kept if position not in left]

    def _cell(self, note: Note) -> str:
        return cell_name(note.row, min(self.layout.block.cells))

    def _key(self, note: Note) -> str:
        return f"section:{self._cell(note)}"

    def ask(self, target: Target) -> None:
        """Ask about each section that may be of another quantity, or of a site of its own."""
        layout, kind = self.layout, target.kind
        may_be_sites = kind.register and not (target.source.name or layout.has_sites)
        are_sites = may_be_sites and len(self.sections) > 1 and not self.sections[0][1].start
        options = {READ: _("Import them"), LEAVE: _("Leave them out")}
        if may_be_sites:
            options[SITE] = _("Import them for a site of this name")
        for note, positions in self.sections:
            text, answer = shortened(note.text), self.given[note.row]
            is_other = speaks_of_other(words_of(note.text), kind.key) and not (
                layout.is_list and kind.key in kinds_mentioned(note.text)
            )
            first = LEAVE if is_other else SITE if are_sites else READ
            if answer not in options and first == READ:
                continue
            question = Question(
                self._key(note),
                _('The rows under "{heading}"', heading=text),
                answer or "",
                tuple(sorted(options.items(), key=lambda option: option[0] != first)),
                hint=_('It is not clear what the rows under "{heading}" are of.', heading=text),
                cell=self._cell(note),
            )
            about = [without_years(note.text)]
            if self.answers.choose(question, "which-rows", about) == SITE:
                layout.section_sites |= dict.fromkeys(positions, note.text[:LONGEST_NAME])
