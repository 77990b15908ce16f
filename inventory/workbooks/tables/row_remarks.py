"""Acts on a remark beside a row's values that changes what they are, such as "in thousands"."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.files import cell_name
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.cells import spaced
from inventory.workbooks.tables.field_units import is_share
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import listed, words_of
from inventory.workbooks.tables.mending import MOST_ASKED, Mending
from inventory.workbooks.tables.remarks import MOST_WORDS, holds_remarks, is_about_units
from inventory.workbooks.tables.vocabulary.conversions import Conversion, conversions
from inventory.workbooks.tables.vocabulary.headings import rates_in, units_in
from inventory.workbooks.tables.vocabulary.qualifiers import (
    bare_basis,
    basis_in,
    foreign_scale_in,
    part_of_year_in,
)
from inventory.workbooks.tables.vocabulary.unit_words import Dimension
from inventory.workbooks.tables.vocabulary.units import is_unit, read_unit

KEEP, LEAVE = "keep", "leave"
_IN_A_UNIT = re.compile(r"(?:\bin |^)(?!.*\bin )([\w ³/]+?)(?:,? not .*|\W*)$", re.IGNORECASE)
_ONLY_A_RATE = re.compile(
    r"\W*(average |mean )?per \w+\W*|\W*\w+ly (average|mean|figure|value)\W*", re.IGNORECASE
)


class RowRemarks:
    """With `has_periods`, the rows are of other lengths than a year, and may well say so."""

    def __init__(self, layout: Layout, mending: Mending, has_periods: bool) -> None:
        self.layout, self.mending, self.has_periods = layout, mending, has_periods
        self.block, self.answers = layout.block, layout.answers
        self.fields = [f for f in layout.fields if f.meaning and f.meaning.has_unit and f.sample]
        self._positions = {field: set(field.positions) for field in self.fields}
        # By field and row, the unit that the user chose.
        self.units: dict[tuple[Field, int], Conversion] = {}
        self.left_out: set[int] = set()

    def settle(self, positions: Collection[int]) -> None:
        block, layout = self.block, self.layout
        read = {column for field in layout.fields if field.meaning for column in field.columns}
        for column in layout.free if self.fields else ():
            if column in read or block.is_numeric(column):
                continue
            is_remark = holds_remarks(block, column) or bool(
                words_of(block.heading(column)) & listed("(remarks)")
            )
            rows: dict[str, list[int]] = defaultdict(list)
            for position in positions:
                if text := spaced(block.cells[column][position]):
                    rows[text].append(position)
            # Any other column with many texts holds names or addresses.
            for text, own in rows.items() if is_remark or len(rows) <= MOST_ASKED else ():
                self._warn(text, column, own)
                # Elsewhere "Thousand Oaks" is a town.
                if is_remark or text.islower() or (" " in text and text[1:].islower()):
                    self._ask(text, column, own, len(own) == len(positions), is_remark)

    def _warn(self, text: str, column: int, positions: Sequence[int]) -> None:
        # The long comments in a list of sites tell their history.
        if self.layout.is_list and len(text.split()) > MOST_WORDS:
            return
        is_yearly = any(field.meaning and field.meaning.quantity.by_year for field in self.fields)
        is_partial = not self.has_periods and part_of_year_in(text)
        if is_yearly and (is_partial or words_of(text) & listed("(not yearly)")):
            message = _(
                'The remark "{text}" is not acted on: the values of its row are read as those of '
                "one whole year. If they are not, correct them or leave the row out.",
                text=shortened(text, 70),
            )
            for position in positions:
                row = self.block.rows[position]
                self.mending.remark("warning", "row-remark", row, column, message)

    def _ask(
        self, text: str, column: int, positions: Sequence[int], is_on_all: bool, is_remark: bool
    ) -> None:
        is_stated = is_remark and (bare_basis(text) or _says_unit(text))
        if not (is_stated or _ONLY_A_RATE.fullmatch(text) or is_about_units(text)):
            return
        fields = [f for f in self.fields if not self._positions[f].isdisjoint(positions)]
        # "Tonnes" beside a tonnage and a flow is not about the flow.
        stated = [] if _has_scale(text) else units_in(text)
        if fitting := [f for f in fields if f.meaning and any(map(f.meaning.takes, stated))]:
            fields = fitting
        elif stated and not (is_remark and len(fields) == 1):
            return
        others = [self._other_units(field, text) for field in fields]
        # What is said of every row may have been settled with the column's unit.
        is_settled = is_on_all and all(
            text in field.notes and field.unit_key in self.answers.given for field in fields
        )
        if is_settled or all(each is None for each in others):
            return
        rows = [self.block.rows[position] for position in positions]
        cell = cell_name(rows[0], column)
        units = {unit.key: unit for unit in others[0] or ()} if len(fields) == 1 else {}
        options = (
            *((key, _("Its rows are in {unit}", unit=unit.label)) for key, unit in units.items()),
            (LEAVE, _("Leave its rows out")),
            (KEEP, _("Read its rows like the others")),
        )
        hint = _(
            'The remark "{text}" may give the values beside it another unit. Choose how to read '
            "them.",
            text=shortened(text, 70),
        )
        label = _('The remark "{text}"', text=shortened(text, 70))
        question = Question(f"remark:{cell}", label, "", options, hint=hint, cell=cell)
        about = [text, [field.unit for field in fields]]
        if len(self.answers.findings) >= MOST_ASKED:
            return
        answer = self.answers.choose(question, "unclear-unit", about)
        if answer in units:
            self.units |= {(fields[0], row): units[answer] for row in rows}
        elif answer == LEAVE:
            self.left_out.update(positions)
            message = _('The row with the remark "{text}" is left out.', text=shortened(text, 70))
            for row in rows:
                self.mending.remark("warning", "row-remark", row, column, message)

    def _other_units(self, field: Field, text: str) -> list[Conversion] | None:
        """Return the units that a remark may give a field, or None if it agrees with its own."""
        assert field.meaning is not None
        quantity, own = field.meaning.quantity, field.conversion
        if own is None or is_share(quantity):
            return None
        if basis := basis_in(text) or bare_basis(text) or _dry_unit(text):
            is_mass = any(u.dimension is Dimension.MASS for u in read_unit(field.unit).candidates)
            return [] if is_mass and not conversions(f"{field.unit} {basis}", quantity) else None
        if foreign_scale_in(text):
            return []
        days = 1 if field.per_day else None
        found: list[Conversion] = []
        for unit in units_in(text):
            scales = {
                each.amount.multiplier
                for each in read_unit(unit).candidates
                if each.dimension is Dimension.NUMBER
            }
            if scales & {each.amount.multiplier for each in read_unit(field.unit).candidates}:
                return None
            written = f"{unit} {field.unit}" if scales else unit
            found += conversions(written, quantity, days=days) or conversions(unit, quantity)
        for rate in () if found else rates_in(text):
            found += conversions(f"{field.unit} {rate}", quantity)
        if not found and _ONLY_A_RATE.fullmatch(text):
            return None
        agrees = any(each.ratio == own.ratio for each in found) and len(units_in(text)) < 2
        return None if agrees else found


def _has_scale(text: str) -> bool:
    """Return whether a text says "thousands", and not of what."""
    units = (each for unit in units_in(text) for each in read_unit(unit).candidates)
    return any(each.dimension is Dimension.NUMBER for each in units)


def _says_unit(text: str) -> bool:
    """Return whether a text is one such as "reported in kg". "Took 5 t of soil" is not."""
    is_plain = len(text.split()) <= MOST_WORDS and not re.search(r"\b\d", text)
    said = _IN_A_UNIT.search(text) if is_plain else None
    return bool(said and is_unit(said[1])) or (is_plain and bool(_dry_unit(text)))


def _dry_unit(text: str) -> str:
    """Return "dry" from "dry tonnes"."""
    found = re.search(r"\b(dry) (\w+)", text, re.IGNORECASE)
    return found[1] if found and is_unit(found[2]) else ""
