"""Reshapes a block into records: a site, a quantity, a time, a value and its cell."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from inventory.sheets.entries import Entry
from inventory.sheets.findings import Severity
from inventory.sheets.parse_entry import bounds_fault, clean_text, parse_entry
from inventory.sheets.parse_number import Refused, shortened, shown
from inventory.sheets.quantities import Quantity
from inventory.sheets.yes_no import yes_or_no
from inventory.text import _, join
from inventory.workbooks.files import (
    CellError,
    Formatted,
    Unsaved,
    Value,
    cell_name,
    number_in,
    text_of,
    totals,
)
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.cells import is_filled, name_in, part_of_year, periods_in, spaced
from inventory.workbooks.tables.field_units import is_share
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import Meaning, choices_of, headings_of, words_of
from inventory.workbooks.tables.mending import MOST_ASKED, Mending
from inventory.workbooks.tables.namesakes import namesakes
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.remarks import holds_remarks
from inventory.workbooks.tables.row_remarks import RowRemarks
from inventory.workbooks.tables.times import Time, Times, part_of
from inventory.workbooks.tables.vocabulary.conversions import conversion, own_unit
from inventory.workbooks.tables.vocabulary.numbers import is_no_value, read_number
from inventory.workbooks.tables.vocabulary.unit_words import Dimension

BLANK = Entry()
_AVERAGE = re.compile(r"(average|mean)\b.*", re.IGNORECASE)
_NO_SITE = re.compile(
    r"\W*of which\b.*|(average|mean)( \(.*\))?|.*\(%\)|% .*|(number of|population)\b.*"
    r"|(waste )?(recycled|recovered|diverted)( waste)?",
    re.IGNORECASE,
)
_DITTO = ('"', "〃", "”", "″", "do.", "ditto", "idem")
_SPLIT = re.compile(r"[1-9]\d{0,2},\d{3}(\.\d+)?")
_UNKNOWN = {"na", "tbd", "not known"}


class Record(NamedTuple):
    # Empty where the table is of one source.
    site: str
    meaning: Meaning
    # None where the table names no year.
    time: Time | None
    # In the quantity's own unit. Only a list has blanks, which clear what was stored.
    entry: Entry
    row: int
    column: int
    field: Field

    @property
    def year(self) -> int | None:
        """The year that it is stored under."""
        return self.time.year if self.time and self.meaning.quantity.by_year else None


class RowKey(NamedTuple):
    site: str
    time: Time | None
    # Its month or quarter, where the years stand across.
    part: str = ""


class BlockReader:
    def __init__(self, layout: Layout, times: Times, mending: Mending, site: str) -> None:
        self.layout, self.times, self.mending, self.site = layout, times, mending, site
        self.block = layout.block
        self.fields = [field for field in layout.fields if field.meaning]
        self.name = layout.column_of(Role.NAME)
        self.part = layout.column_of(Role.PART_OF_YEAR)
        self._unique_names: set[str] = set()
        self.suffix = self._needed_suffix()
        if self.name and not self.suffix and (apart := namesakes(layout, self.name, times.column)):
            names = {spaced(value).casefold() for value in self.block.cells[self.name]}
            self.suffix, self._unique_names = apart[0], names - apart[1]
        self.remarks = RowRemarks(layout, mending, times.has_periods)
        # The rows that hold no values of their own, and have been named as such.
        self.passed: set[int] = set()
        self.keys: dict[int, RowKey] = {}
        self._name_above: Value = None

    def _needed_suffix(self) -> int | None:
        """Return the column of identifiers, if the user chose it or two sites share a name."""
        suffix, cells = self.layout.column_of(Role.SUFFIX), self.block.cells
        if not (self.name and suffix) or self.layout.answer(suffix) == Role.SUFFIX:
            return suffix
        if not self.layout.is_list and self.layout.has_years and not self.layout.periods:
            # Among the years of one site, an identifier may be that of the row.
            times = cells[self.times.column or self.name]
            rows = [(spaced(cells[self.name][at]).casefold(), times[at]) for at in self.layout.kept]
            if len(set(rows)) == len(rows):
                return None
        pairs = {
            (spaced(cells[self.name][at]).casefold(), text_of(cells[suffix][at]))
            for at in self.layout.kept
        }
        counts = Counter(name for name, _id in pairs)
        # A list gives all its names their identifiers, as the inventories of 0.1.0 have them.
        if not self.layout.is_list:
            self._unique_names = {name for name, count in counts.items() if count == 1}
        return suffix if len(pairs) > len(counts) else None

    def read(self) -> list[Record]:
        filled = {
            position
            for field in self.fields
            for column in field.columns
            for position in field.positions
            if is_filled(self.block.cells[column][position])
        }
        for position in self.layout.kept:
            if position in filled:
                self._read_key(position)
            elif self.layout.is_list and self.name and self._cell(self.name, position):
                message = _(
                    '"{text}" has no values beside it, so is left out.',
                    text=shortened(self._cell(self.name, position)),
                )
                self._pass(position, self.name, "warning", message)
        self.remarks.settle(self.keys)
        for position in self.remarks.left_out:
            self.passed.add(self.block.rows[position])
            del self.keys[position]
        self._refuse_split_numbers(self._refuse_long_rows())
        return [record for field in self.fields for record in self._records(field)]

    def _cell(self, column: int | None, position: int) -> str:
        return spaced(self.block.cells[column][position]) if column else ""

    def _pass(self, position: int, column: int, severity: Severity, message: str) -> None:
        row = self.block.rows[position]
        self.passed.add(row)
        self.mending.remark(severity, "not-a-row", row, column, message)

    def _refuse_long_rows(self) -> set[int]:
        """Return them."""
        block, rows = self.block, {self.block.rows[position] for position in self.keys}
        if not rows or not block.row or block.is_beside_another:
            return set()
        widest = max(block.heading_rows, key=lambda row: len(block.sheet.row(row)))
        message = _(
            "This row has more cells than there are headings, so its values may have moved. "
            "Look for a comma or semicolon within a number or a text."
        )
        width = len(block.sheet.row(widest))
        unheaded = [column for column in block.cells if column > width]
        # The user may say what a column without a heading is.
        if unheaded and all(self.layout.answer(column) is not None for column in unheaded):
            return set()
        long_rows = rows.intersection(block.sheet.overlong_rows(widest, block.rows[-1]))
        for row in long_rows:
            is_mended = any((row, c) in self.mending.mended for c in range(1, width + 2))
            if len(block.sheet.row(row)) > width or not is_mended:
                last = max(len(block.sheet.row(row)), width)
                first = min(min(field.columns) for field in self.fields)
                self.mending.bad(row, range(min(first, last), last + 1), message)
        return long_rows

    def _refuse_split_numbers(self, long_rows: set[int]) -> None:
        """Refuse an unquoted 41,200 whose second half has found room in the next column."""
        block, layout = self.block, self.layout
        if block.sheet.delimiter != ",":
            return
        read = {column for field in self.fields for column in field.columns}
        for column in read:
            beside = column + 1
            if beside not in block.cells or layout.answer(beside) is not None:
                continue
            is_spare = beside in layout.free and beside not in read
            is_spare = is_spare and (holds_remarks(block, beside) or not block.is_numeric(beside))
            if not (is_spare or long_rows):
                continue
            texts = {
                block.rows[at]: f"{self._cell(column, at)},{self._cell(beside, at)}"
                for at in self.keys
                if (block.rows[at], column) not in self.mending.mended
            }
            split = {row: text for row, text in texts.items() if _SPLIT.fullmatch(text)}
            # Beside a column of numbers, only the long rows show that this one's are split.
            for row in split.keys() - long_rows if is_spare or split.keys() & long_rows else ():
                message = _(
                    'This cell and the next may be one number, "{text}", that its comma has '
                    "split. Type the number here.",
                    text=split[row],
                )
                self.mending.bad(row, [column], message)

    def _read_key(self, position: int) -> None:
        row, at = self.block.rows[position], self.name or 0
        if self._is_no_row(position):
            return
        try:
            site = self._name(at, position) if at else self.site
            site = self.layout.section_sites.get(position, site)
            if (
                suffix := self._cell(self.suffix, position)
            ) and site.casefold() not in self._unique_names:
                site = name_in(f"{site} ({suffix})")
            at = self.times.ends[0] if self.times.ends else self.times.column or 0
            time = self.times.of_row(position)
            at = self.layout.column_of_parts or 0
            self.keys[position] = RowKey(site, time, self._part(at, position) if at else "")
        except Refused as refusal:
            self.mending.bad(row, [at], str(refusal))

    def _part(self, column: int, position: int) -> str:
        value = self.block.cells[column][position]
        if part := part_of_year(value, self.block.heading(column)):
            return part
        raise Refused(_('"{text}" is not a month or a quarter.', text=shortened(spaced(value))))

    def _name(self, column: int, position: int) -> str:
        value = self.block.cells[column][position]
        if isinstance(value, str) and value.strip().casefold() in _DITTO:
            value = None
        if is_filled(value):
            self._name_above = value
        elif self._name_above is not None and not self.layout.is_list:
            answers = self.layout.answers
            is_above = answers.get("blank_names", ["blank names"]) == "above"
            options = (
                ("mend", _("Mend or leave out each row")),
                ("above", _("They are of the site above them")),
            )
            answer = "above" if is_above else "mend"
            answers.offer(Question("blank_names", _("Rows without a name"), answer, options))
            value = self._name_above if is_above else value
        return name_in(value)

    def _is_no_row(self, position: int) -> bool:
        """Name a row of totals or defaults, and return whether it is one."""
        time = self.times.ends[0] if self.times.ends else self.times.column
        labels = {c: self._cell(c, position) for c in (self.name, time, self.part) if c}
        if not all(labels.values()):
            labels = {c: self._cell(c, position) for c in list(self.block.cells)[:3]} | labels
        for column, label in labels.items():
            is_time = column in (time, self.part)
            derived = _AVERAGE if is_time else _NO_SITE if column == self.name else None
            if totals.is_total(label) or (derived and derived.fullmatch(label)):
                message = _(
                    'The row "{label}" is a total or a heading, and is not imported.',
                    label=shortened(label),
                )
                self._pass(position, column, "note", message)
                return True
        if self.name or not time or isinstance(self.block.cells[time][position], CellError):
            return False
        if is_text := bool(re.fullmatch(r"\D+", labels[time])):
            message = _('"{text}" is no year, so is not read.', text=shortened(labels[time]))
            self._pass(position, time, "warning", message)
        return is_text

    def _long(self, field: Field, with_blanks: bool) -> Iterator[tuple[int, int, Value]]:
        """Yield the position, column and value of each of a field's cells."""
        import pandas

        cells, positions = self.block.cells, field.positions
        columns = {column: [cells[column][at] for at in positions] for column in field.columns}
        wide = pandas.DataFrame(columns, index=list(positions), dtype=object)
        long = wide[wide.index.isin(self.keys)].melt(var_name="column", ignore_index=False)
        if not with_blanks:
            long = long.dropna()
        # The sheet's own cells are given back, as pandas turns a blank into NaN.
        places = zip(long.index.tolist(), long["column"].tolist(), strict=True)
        return ((position, column, cells[column][position]) for position, column in places)

    def _records(self, field: Field) -> Iterator[Record]:
        layout, meaning = self.layout, field.meaning
        assert meaning is not None
        times = {
            c: self.times.of_value(layout.periods[c][0])
            for c in field.columns
            if c in layout.periods
        }
        by_site = [c for c in field.columns if layout.roles.get(c) is Role.SITE_VALUES]
        sites = {column: layout.site_in_heading(column)[:200] for column in by_site}
        quantity = meaning.quantity
        clears = layout.is_list and (not quantity.by_year or getattr(quantity, "carried", False))
        is_amount = _is_amount(quantity) and meaning.has_unit and bool(self.block.sheet.merged)
        for position, column, value in self._long(field, clears):
            if not (clears or is_filled(value)):
                continue
            row, key = self.block.rows[position], self.keys[position]
            try:
                if is_amount:
                    self._refuse_merged(row, column, field.columns)
                entry = self._entry(field, meaning, value, row, column)
            except Refused as refusal:
                self.mending.bad(row, [column], str(refusal))
                continue
            if entry != BLANK or clears:
                site, time = sites.get(column, key.site), times.get(column, key.time)
                if time and (part := layout.parts.get(column, key.part)):
                    time = part_of(time, part)
                yield Record(site, meaning, time, entry, row, column, field)

    def _refuse_merged(self, row: int, column: int, columns: Sequence[int]) -> None:
        area = self.block.sheet.merged_area(row, column)
        if not area or (row, column) in self.mending.mended:
            return
        same_site = self.name and self.block.sheet.merged_area(row, self.name)
        if (area.bottom > area.top and not (same_site and self.layout.is_list)) or (
            area.right > area.left and column + 1 in columns
        ):
            raise Refused(_("This amount is merged over several cells. Type each cell's own part."))

    def _entry(self, field: Field, meaning: Meaning, value: Value, row: int, column: int) -> Entry:
        quantity = meaning.quantity
        if not is_filled(value):
            return BLANK
        if isinstance(value, CellError | Unsaved):
            number_in(value)  # Refuses it, with the reason.
        if quantity.format == "text":
            return Entry(text=clean_text(text_of(value)))
        is_unknown = self.layout.is_list and text_of(value).casefold() in _UNKNOWN
        if is_no_value(value) or (is_unknown and not quantity.takes_keys):
            message = _('"{text}" is read as empty.', text=text_of(value))
            self.mending.remark("note", "unknown-value", row, column, message)
            return BLANK
        if meaning.tick or set(choices_of(quantity)) == {"yes"}:
            return self._tick(meaning, value, row, column)
        if quantity.format == "choice":
            return self._choice(meaning, value, row, column)
        if meaning.is_year or quantity.format == "year":
            return self._year(meaning, value)
        return self._number(field, quantity, value, row, column)

    def _tick(self, meaning: Meaning, value: Value, row: int, column: int) -> Entry:
        answer = yes_or_no(text_of(value))
        word = shortened(spaced(value))
        if answer is None and word.casefold() in headings_of("(not in use)"):
            message = _('"{text}" is neither yes nor no, and is read as no.', text=word)
            self.mending.remark("warning", "unclear-mark", row, column, message)
        elif answer is None:
            options = {"yes": _("Yes"), "no": _("No")}
            answer = self._ask_about_word(meaning, word, row, column, options) == "yes"
        return Entry(text=meaning.tick or "yes") if answer else BLANK

    def _choice(self, meaning: Meaning, value: Value, row: int, column: int) -> Entry:
        choices, text = choices_of(meaning.quantity), text_of(value)
        if set(choices) == {"yes", "no"} and yes_or_no(text) is not None:
            text = "yes" if yes_or_no(text) else "no"
        try:
            return parse_entry(meaning.quantity, text)
        except Refused:
            if not choices:
                raise
        word = shortened(spaced(value))
        likeliest = sorted(choices, key=lambda key: -len(words_of(word) & words_of(choices[key])))
        options = {key: choices[key] for key in likeliest}
        return Entry(text=self._ask_about_word(meaning, word, row, column, options))

    def _ask_about_word(
        self, meaning: Meaning, word: str, row: int, column: int, options: Mapping[str, str]
    ) -> str:
        """Ask once for each word of a column which of the options it means."""
        key, answers = f"word:{self.layout.place(column)}:{word.casefold()}", self.layout.answers
        hint = _(
            'It is not clear what "{text}" means for "{label}". Choose it.',
            text=word,
            label=meaning.label,
        )
        if key not in answers.questions and len(answers.findings) >= MOST_ASKED:
            return ""
        label, cell = join(": ", (meaning.label, word)), cell_name(row, column)
        question = Question(key, label, "", tuple(options.items()), hint=hint, cell=cell)
        return answers.choose(question, "unclear-mark", [meaning.key, word.casefold()]) or ""

    def _year(self, meaning: Meaning, value: Value) -> Entry:
        years = {period.year(self.times.stands_for) for period in periods_in(value)}
        if len(years) == 1 and (year := years.pop()):
            return Entry(float(year))
        # A proposed closure may lie beyond the years that can be reported.
        if not meaning.is_year and re.fullmatch(r"\d{4}(\.0+)?", text_of(value)):
            return parse_entry(meaning.quantity, text_of(value))
        raise Refused(_('"{text}" is not a single year.', text=shortened(text_of(value))))

    def _number(
        self, field: Field, quantity: Quantity, value: Value, row: int, column: int
    ) -> Entry:
        if field.as_shown and isinstance(value, Formatted):
            value = value.shown
        found = read_number(value, field.mark)
        if found.notation:
            return parse_entry(quantity, found.notation)
        if found.value is None:
            return BLANK
        if found.flag:
            message = _(
                '"{text}" is read as {number}, without its flag.',
                text=shortened(text_of(value)),
                number=shown(found.value),
            )
            self.mending.remark("note", "flagged-value", row, column, message)
        unit = self.remarks.units.get((field, row), field.conversion)
        if found.is_percent:
            unit = conversion("fraction", quantity) if is_share(quantity) else None
        if unit is None:
            raise Refused(
                _(
                    '"{label}" is not a share, so it cannot be {text}.',
                    label=quantity.label,
                    text=shown(found.value, percent=True),
                )
            )
        number = found.value
        if unit.ratio != 1 or unit.zero:
            number = float(f"{unit.converted(number):.15g}")
        if fault := bounds_fault(quantity, number):
            raise Refused(fault)
        return Entry(number)


def _is_amount(quantity: Quantity) -> bool:
    unit = own_unit(quantity)
    return bool(unit and not unit.per and unit.dimension in (Dimension.MASS, Dimension.VOLUME))
