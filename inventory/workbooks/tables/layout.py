"""What each column of a block is for, and the fields that follow from that."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from inventory.sheets.parse_entry import LONGEST_TEXT
from inventory.workbooks.files import Value, cell_name, column_letters, totals
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.blocks import Block
from inventory.workbooks.tables.cells import part_of_year, period_in_heading, spaced, without_years
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.labels import are_areas, are_wastes
from inventory.workbooks.tables.lexicon import (
    CAPTION,
    FLAGS,
    PLACE,
    REFERENCE,
    kinds_mentioned,
    names_a_quantity,
    names_a_sites_number,
    names_a_year,
    role_of,
)
from inventory.workbooks.tables.place_names import is_country
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.remarks import remarks_in, units_after_names
from inventory.workbooks.tables.vocabulary.headings import normalised, split_heading, units_in
from inventory.workbooks.tables.vocabulary.periods import is_date_serial, short_dates
from inventory.workbooks.tables.vocabulary.units import is_unit

_ROLES = {role.value: role for role in Role}
_ONE_ONLY = set(Role) - {Role.UNIT, Role.VALUE, Role.SITE_VALUES}
MOST_INDICATORS = 5000
_OF_THE_VALUES = re.compile(r"waste|dispos|deposit|data|activity|tonnage", re.IGNORECASE)
_YEAR_ENDING = re.compile(r"(financial |fiscal )?year (ending|ended|to) \w", re.IGNORECASE)


class Layout:
    """`first` is the sheet's first block. A block that only continues it shares its answers."""

    def __init__(self, block: Block, first: "Layout | None", answers: Answers, stem: str) -> None:
        self.block, self.answers = block, answers
        # A file's name may say what no heading does. Next year's differs in its digits.
        self.stem = re.sub(r"[\d\W_]+", " ", stem).strip().casefold()
        self.roles: dict[int, Role] = {}
        # Columns of countries, flags and references, by what they are.
        self.known: dict[int, str] = {}
        # The columns that a period heads, each with that period and the rest of its heading.
        self.periods: dict[int, tuple[Value, tuple[str, ...]]] = {}
        # The columns that a month or quarter heads, each as it is written before a year.
        self.parts: dict[int, str] = {}
        # A column of labels that may be sites or indicators.
        self.unclear_label: int | None = None
        self.site_name = self.year_caption = ""
        self.caption_rows: list[int] = []
        # Each row is a site's whole record of one year.
        self.is_list = False
        self.rows_beyond_limit = False
        # What the rest of the file says about units.
        self.remarks: Sequence[str] = ()
        # By position, the site of a row that only the text above its section names.
        self.section_sites: dict[int, str] = {}
        self.titles = list(self._read_titles())
        self.continues = first is not None and self._continues(first)
        if first and self.continues:
            self.titles, self.site_name = first.titles, self.site_name or first.site_name
        self._by_letter = first is None or self.continues or block.row == first.block.row
        self.is_first = first is None or self.continues
        self._answered = {c: self._answer(c) for c in block.cells}
        self._is_set_apart = first is not None and self.titles != first.titles
        self._find_roles()
        self._find_periods()
        self._find_parts()
        self._find_sites_across()
        self._find_unheaded_roles()
        # The positions among the block's rows of those that no filter leaves out.
        self.kept: Sequence[int] = range(len(block.rows))
        self.filter_keys: dict[int, str] = {}
        self.fields: list[Field] = []

    def _read_titles(self) -> Iterator[str]:
        for title in self.block.titles:
            role = role_of(title.texts[0]) if len(title.texts) == 2 else ""
            is_source = role == CAPTION and title.texts[0].casefold() == "source"
            if is_source or role == Role.NAME:
                self.site_name = title.texts[1]
            elif role == Role.YEAR:
                self.year_caption = title.texts[1]
            else:
                yield title.text
                continue
            self.caption_rows.append(title.row)

    @cached_property
    def shape(self) -> list[str]:
        """Its headings without their years, which next year's file has too."""
        texts = (without_years(self.block.heading(c)).casefold() for c in self.block.texts)
        return list(dict.fromkeys(text for text in texts if re.search(r"[^\W\d]", text)))

    def _continues(self, first: "Layout") -> bool:
        is_below = self.block.row != first.block.row
        return is_below and self.shape == first.shape and self.titles in ([], first.titles)

    def place(self, column: int) -> str:
        """Return what names a column in the keys of its questions."""
        return column_letters(column) if self._by_letter else self.cell(column)

    def cell(self, column: int) -> str:
        return cell_name(max(self.block.row, 1), column)

    def meaning_key(self, column: int) -> str:
        return f"column:{self.place(column)}" if self._by_letter else f"heading:{self.cell(column)}"

    def about(self, column: int) -> list[object]:
        heading = self.block.heading(column)
        twins = [c for c in self.block.cells if self.block.heading(c) == heading]
        # "Value" says nothing, so the same heading in another file may be another quantity.
        is_mute = not heading or role_of(heading) == Role.VALUE
        context = [self.stem, *map(without_years, self.titles)] if is_mute else []
        return [without_years(heading), twins.index(column), self.is_first, context]

    def _answer(self, column: int) -> str | None:
        aliases = [f"heading:{self.cell(column)}"]
        return self.answers.get(self.meaning_key(column), self.about(column), aliases)

    def answer(self, column: int) -> str | None:
        return self._answered[column]

    def column_of(self, role: Role) -> int | None:
        return next(iter(self.columns_of(role)), None)

    def columns_of(self, role: Role) -> list[int]:
        return sorted(column for column, each in self.roles.items() if each is role)

    @property
    def has_years(self) -> bool:
        has_range = self.column_of(Role.PERIOD_START) and self.column_of(Role.PERIOD_END)
        return bool(self.periods or self.parts or self.column_of(Role.YEAR) or has_range)

    @property
    def column_of_parts(self) -> int | None:
        """The column of months or quarters of a table that has its years across."""
        return self.column_of(Role.PART_OF_YEAR) if self.periods else None

    @property
    def has_sites(self) -> bool:
        return bool(self.column_of(Role.NAME) or self.column_of(Role.SITE_VALUES))

    @property
    def free(self) -> list[int]:
        """The columns that have no role yet."""
        taken = self.roles.keys() | self.periods.keys() | self.parts.keys() | self.known.keys()
        return [column for column in self.block.cells if column not in taken]

    def _unanswered(self) -> list[int]:
        return [column for column in self.free if self._answered[column] is None]

    def _find_roles(self) -> None:
        block = self.block
        self.roles = {c: _ROLES[a] for c, a in self._answered.items() if a and a in _ROLES}
        named = {
            column: next(filter(None, map(role_of, [block.heading(column), *texts[::-1]])), "")
            for column in self._unanswered()
            if (texts := block.texts.get(column))
        }
        # "Year" goes before "Date" or "Month", wherever they stand.
        for column in sorted(named, key=lambda c: not _says_year(block.heading(c))):
            name, role = named[column], _ROLES.get(named[column])
            if role is Role.VALUE and not _heads_values(block.texts[column]):
                continue
            if name in (PLACE, FLAGS, REFERENCE):
                self.known[column] = name
            elif role and (role not in _ONE_ONLY or not self.column_of(role)):
                self.roles |= {column: role} if self._suits(column, role) else {}
        for column in (c for c in self._unanswered() if named.get(c) == Role.YEAR):
            sample, is_taken = block.samples[column], self.column_of(Role.PART_OF_YEAR)
            parts = sum(bool(part_of_year(value, block.heading(column))) for value in sample)
            if self.column_of(Role.YEAR) and 2 * parts > len(sample) and not is_taken:
                self.roles[column] = Role.PART_OF_YEAR
        suffix = self.column_of(Role.SUFFIX)
        if suffix is None or self.column_of(Role.NAME) or self._answered[suffix] is not None:
            return
        # A "Landfill ID" names the site where nothing else does.
        if kinds_mentioned(block.heading(suffix)):
            self.roles[suffix] = Role.NAME

    def _suits(self, column: int, role: Role) -> bool:
        block = self.block
        if role is Role.NAME:
            # "Landfill (kt)" over numbers is an amount.
            is_label = column == min(block.cells) and not units_in(block.heading(column))
            return is_label or not block.is_numeric(column)
        if role in (Role.YEAR, Role.PERIOD_START, Role.PERIOD_END):
            # Dates that lost their format are refused by name, and not passed over.
            if block.samples[column] and all(map(is_date_serial, block.samples[column])):
                return True
            sample = block.samples[column]
            # In a list of sites, such a date is that of a visit or a permit.
            is_list = any(names_a_year(block.heading(each)) for each in block.texts)
            if not is_list and 2 * sum(bool(short_dates(value)) for value in sample) > len(sample):
                return True
            return block.holds_periods(column) or (
                role is Role.YEAR
                and "year" in block.heading(column).casefold()
                and (block.is_numeric(column) or not self._years_across())
            )
        return True

    def _years_across(self) -> dict[int, tuple[Value, str]]:
        headings = ((c, self.block.headings.get(c)) for c in self._unanswered())
        return {c: period for c, value in headings if (period := period_in_heading(value))}

    def _find_periods(self) -> None:
        across, year = self._years_across(), self.column_of(Role.YEAR)
        if year and self._answered[year] is None and across and not self.block.holds_periods(year):
            # "Year" in the corner heads the row of years.
            del self.roles[year]
        if self.has_years:
            return
        upper: tuple[str, ...] = ()
        for column, (period, rest) in across.items():
            texts = self.block.texts[column]
            own = texts.index(spaced(self.block.headings[column]))
            # A heading over several years stands over the first of them only.
            upper = tuple(texts[:own]) or upper
            self.periods[column] = period, (*upper, *filter(None, [rest]), *texts[own + 1 :])
        self._spread_first_unit()

    def _spread_first_unit(self) -> None:
        """A unit that stands under the first year only is that of all the years."""
        first, *others = [texts for _period, texts in self.periods.values()] or [()]
        if first and _states_unit(first[-1]) and set(others) == {first[:-1]}:
            self.periods = {c: (period, first) for c, (period, _texts) in self.periods.items()}

    def _find_parts(self) -> None:
        texts = {column: self.block.texts.get(column, [""])[-1] for column in self._unanswered()}
        parts = {c: part_of_year(text, "") for c, text in texts.items() if not text.isdecimal()}
        parts = {column: part for column, part in parts.items() if part}
        for column in self._unanswered() if self.periods else ():
            if not self.column_of(Role.PART_OF_YEAR) and self._holds_parts(column):
                self.roles[column] = Role.PART_OF_YEAR
        if len(parts) > 1 and not (self.periods or self.column_of(Role.PART_OF_YEAR)):
            self.parts = parts

    def _holds_parts(self, column: int) -> bool:
        """Return whether a column names months or quarters. Bare numbers need such a heading."""
        heading, sample = self.block.heading(column), self.block.samples[column]
        if self.block.is_numeric(column) and role_of(heading) != Role.YEAR:
            return False
        parts = [part for value in sample if (part := part_of_year(value, heading))]
        return len(set(parts)) > 1 and 2 * len(parts) > len(sample)

    def rival_year(self) -> int | None:
        """Return a second column of years, such as "Disposal year" beside "Reporting year"."""
        block, year = self.block, self.column_of(Role.YEAR)
        if not year or self.is_list or self._answered[year] is not None:
            return None
        if not re.search(r"report|current|inventory|submission", normalised(block.heading(year))):
            return None
        for column in self._unanswered():
            heading = block.heading(column)
            is_of_values = role_of(heading) == Role.YEAR or _OF_THE_VALUES.search(heading)
            is_years = is_of_values and _says_year(heading) and block.holds_periods(column)
            is_same = block.samples[column] == block.samples[year]
            if is_years and not (is_same or names_a_quantity(heading)):
                return column
        return None

    def _find_sites_across(self) -> None:
        """Turn a table round that has its sites beside "Landfill", and its quantities below."""
        name = self.column_of(Role.NAME)
        if not name or self._answered[name] is not None or self.has_years:
            return
        labels = [spaced(value) for value in self.block.samples[name]]
        headings = map(self.block.heading, self.free)
        if not any(map(names_a_quantity, headings)) and 2 * sum(
            names_a_quantity(label, vague=False) for label in labels[:50]
        ) > len(labels):
            self.roles[name] = Role.INDICATOR
            self.roles |= {c: Role.SITE_VALUES for c in self._unanswered() if self.block.heading(c)}

    def _find_unheaded_roles(self) -> None:
        block = self.block
        for column in self._unanswered():
            if not self.has_years and _YEAR_ENDING.match(block.heading(column)):
                self.roles[column] = Role.YEAR
        first = min(block.cells, default=0)
        is_unknown = first in self._unanswered() and not names_a_quantity(block.heading(first))
        if is_unknown and not self.has_years and block.holds_periods(first):
            self.roles[first] = Role.YEAR
        labels = [c for c in self._unanswered() if block.samples[c] and not block.is_numeric(c)]
        for column in labels:
            texts = set(map(spaced, block.samples[column]))
            are_units = all(is_unit(t) and not names_a_quantity(t, vague=False) for t in texts)
            is_letter = all(len(text) == 1 and text.isupper() for text in texts)
            if are_units and not (block.heading(column) or is_letter):
                self.roles[column] = Role.UNIT
        for column in labels if not self.has_sites else ():
            texts = set(map(spaced, block.samples[column]))
            if len(texts) > 1 and 2 * sum(map(is_country, texts)) > len(texts):
                self.known[column] = PLACE
        labels = [column for column in labels if column in self.free]
        self._find_indicator(labels)
        if self.has_sites or self.column_of(Role.INDICATOR) or not labels:
            return
        if PLACE in self.known.values() or not (self.periods or labels[0] == first):
            return
        if names_a_quantity(block.heading(labels[0]), vague=False) and not self.periods:
            return
        if self.periods and not block.heading(labels[0]):
            labels.reverse()
        heading, names = block.heading(labels[0]), set(map(spaced, block.samples[labels[0]]))
        are_others = are_areas(heading, names) or are_wastes(heading, names)
        is_of_sites = kinds_mentioned(" ".join([*self.titles, *map(block.heading, block.texts)]))
        if is_of_sites and not are_others:
            self.roles[labels[0]] = Role.NAME
        elif len(names) > 1 or self.periods:
            self.unclear_label = labels[0]

    def _find_indicator(self, labels: Sequence[int]) -> None:
        block = self.block
        numeric = [c for c in self._unanswered() if block.is_numeric(c)]
        vague = [
            column
            for column in numeric
            if names_a_quantity(heading := block.heading(column))
            and not names_a_quantity(heading, vague=False)
        ]
        across = self.periods or self.parts or self.column_of(Role.SITE_VALUES)
        has_values = bool(across or self.column_of(Role.VALUE))
        if not self.column_of(Role.INDICATOR) and (has_values or len(vague) == 1):
            for column in labels:
                texts = dict.fromkeys(map(spaced, block.samples[column]))
                is_choice = not has_values and names_a_quantity(block.heading(column), vague=False)
                if not is_choice and any(map(self._is_indicator, texts)):
                    self.roles[column] = Role.INDICATOR
                    break
        if (indicator := self.column_of(Role.INDICATOR)) and not has_values:
            if len(vague) == 1 or (
                len(numeric) == 1 and not names_a_quantity(block.heading(numeric[0]))
            ):
                self.roles[(vague or numeric)[0]] = Role.VALUE
            elif self._answered[indicator] is None:
                del self.roles[indicator]

    def _is_indicator(self, text: str) -> bool:
        return names_a_sites_number(text) if self.has_sites else names_a_quantity(text, vague=False)

    def reference(self, row: int) -> str:
        """Return the reference beside a parameter's value."""
        columns = [column for column, use in self.known.items() if use == REFERENCE]
        text = spaced(self.block.sheet.value(row, columns[0])) if columns else ""
        return "".join(filter(str.isprintable, text))[:LONGEST_TEXT]

    def take_columns_as_sites(self) -> None:
        """Take each column of numbers whose heading is not known for a site's."""
        for column in self._unanswered():
            heading = self.block.heading(column)
            if heading and not totals.is_total(heading) and self.block.is_numeric(column):
                self.roles[column] = Role.SITE_VALUES

    def site_in_heading(self, column: int) -> str:
        text = spaced(self.block.headings.get(column)) or self.block.heading(column)
        bracketed = re.fullmatch(r"(.+?)\s*[(\[]([^(\[]*)[)\]]", text)
        return bracketed[1] if bracketed and is_unit(bracketed[2]) else text

    def find_fields(self) -> None:
        """Work out the fields of the rows that are kept."""
        self.fields = []
        if self.has_years or self.has_sites:
            self.known = {c: use for c, use in self.known.items() if use != REFERENCE}
        for column in self.free + [c for c, use in self.known.items() if use != REFERENCE]:
            self.fields += self._fields([column], self.block.texts.get(column, ()), "column")
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for column, (_period, texts) in self.periods.items():
            groups[texts].append(column)
        upper: tuple[str, ...] = ()
        for column in self.parts:
            upper = tuple(self.block.texts[column][:-1]) or upper
            groups[upper].append(column)
        for column in self.columns_of(Role.SITE_VALUES):
            site = self.site_in_heading(column)
            rest = (text.removeprefix(site).strip() for text in self.block.texts.get(column, ()))
            groups[tuple(filter(None, rest))].append(column)
        for column in self.columns_of(Role.VALUE):
            texts = tuple(self.block.texts.get(column, ()))
            groups[tuple(_without_value(text) for text in texts if _without_value(text))].append(
                column
            )
        for number, (texts, columns) in enumerate(groups.items()):
            self.fields += self._fields(columns, texts, "values", is_main=not number)
        self.fields.sort(key=lambda field: (field.axis == "row", field.at))

    def _fields(
        self, columns: list[int], texts: Sequence[str], axis: str, is_main: bool = False
    ) -> Iterator[Field]:
        block, column = self.block, columns[0]
        by_indicator = axis == "values" and bool(self.column_of(Role.INDICATOR))
        by_unit = axis == "values" or block.is_numeric(column)
        groups = self._groups(by_indicator, by_unit)
        for (indicator, unit), (first, positions) in groups.items():
            values = [block.cells[c][position] for c in columns for position in positions]
            field = Field("column", (block.row, column), texts, values, "", self.place(column))
            field.meaning_key, field.about = self.meaning_key(column), self.about(column)
            if by_indicator:
                field.axis, field.texts = "row", [indicator, *filter(_states_unit, texts)]
                field.at = self._first_rows[indicator], self.columns_of(Role.INDICATOR)[0]
                field.meaning_key, field.unit_place = f"heading:{field.cell}", field.cell
                field.about = [list(field.texts), self.is_first]
            elif axis == "values":
                is_main = is_main and self.is_first
                field.axis, field.unit_place = "values", "" if is_main else field.cell
                field.meaning_key = "values" if is_main else f"values:{field.cell}"
                field.about = [list(texts), self.stem, *map(without_years, self.titles)]
            if sum(each == indicator for each, _unit in groups) > 1:
                field.unit_place = cell_name(block.rows[first], column)
            field.columns, field.positions, field.unit_cells = columns, positions, unit
            field.titles = [*self.titles, *self._units_in_labels()]
            if by_indicator:
                field.titles = [*field.titles, *(t for t in texts if not _states_unit(t))]
            field.notes, field.names = self._notes, f"{block.sheet.name} {self.stem}"
            field.is_set_apart = self._is_set_apart
            if self.roles.get(column) is Role.VALUE:
                field.column_heading = block.heading(column)
            elif axis == "values" and not field.titles:
                ends = (spaced(block.headings.get(c)) for c in (column, columns[-1]))
                field.column_heading = " … ".join(dict.fromkeys(ends))
            is_of_one_year = self.column_of(Role.NAME) and (axis == "column" or not self.has_years)
            field.by_year = True if self.has_years and not is_of_one_year else None
            yield field

    @cached_property
    def _notes(self) -> list[str]:
        names = [self.block.samples[column] for column in self.columns_of(Role.NAME)]
        in_names = (unit for sample in names for unit in units_after_names(sample))
        return list(dict.fromkeys((*remarks_in(self.block, self.free), *in_names, *self.remarks)))

    @cached_property
    def total_rows(self) -> set[int]:
        """The rows that say "Total" in a column that is not read, such as the type of waste."""
        block = self.block
        columns = (block.cells[column] for column in self.free if not block.is_numeric(column))
        return {
            block.rows[at]
            for cells in columns
            for at in self.kept
            if totals.is_total(spaced(cells[at]))
        }

    def _units_in_labels(self) -> Iterator[str]:
        """Yield the unit of a corner such as "Landfill (tonnes)"."""
        for column, role in self.roles.items():
            if role in (Role.NAME, Role.INDICATOR, Role.YEAR):
                yield from re.findall(r"[(\[].*[)\]]", self.block.heading(column))

    def _texts(self, role: Role) -> list[str]:
        columns = [self.block.cells[column] for column in self.columns_of(role)]
        if not columns:
            return [""] * len(self.block.rows)
        return [" ".join(filter(None, map(spaced, cells))) for cells in zip(*columns, strict=True)]

    @cached_property
    def _indicators(self) -> list[str]:
        return self._texts(Role.INDICATOR)

    @cached_property
    def _units(self) -> list[str]:
        # A multiplier of one is written "Units".
        return [re.sub(r"(?i)(?<=\S) units?$", "", text) for text in self._texts(Role.UNIT)]

    @cached_property
    def _first_rows(self) -> dict[str, int]:
        return dict(zip(self._indicators[::-1], self.block.rows[::-1], strict=True))

    def _groups(
        self, by_indicator: bool, by_unit: bool
    ) -> dict[tuple[str, str], tuple[int, Sequence[int]]]:
        """Return the kept rows by indicator and unit, each with the first of them."""
        by_unit = by_unit and bool(self.column_of(Role.UNIT))
        if not (by_indicator or by_unit) or not self.kept:
            return {("", ""): (0, self.kept)} if not by_indicator else {}
        groups = defaultdict(list)
        name = self.column_of(Role.NAME)
        stated = next((self._units[at] for at in self.kept if by_unit and self._units[at]), "")
        for position in self.kept:
            indicator = self._indicators[position] if by_indicator else ""
            unit = self._units[position] if by_unit else ""
            # A row of totals is not imported, so it needs no unit of its own.
            if stated and not unit and name:
                unit = stated if totals.is_total(spaced(self.block.cells[name][position])) else ""
            groups[indicator, unit].append(position)
        self.rows_beyond_limit |= len(groups) > MOST_INDICATORS
        return {key: (rows[0], rows) for key, rows in list(groups.items())[:MOST_INDICATORS]}


def _states_unit(text: str) -> bool:
    return is_unit(text.strip("()[]"))


def _says_year(heading: str) -> bool:
    return bool(re.search(r"year|jahr|\b(ano|anno|annee)\b", normalised(heading)))


def _heads_values(texts: Sequence[str]) -> bool:
    """Return whether "Value" is a column's own heading, and not one over years or quantities."""
    own = [text for text in texts if not _states_unit(text)][-1:]
    return not any(period_in_heading(t) or names_a_quantity(t, vague=False) for t in own)


def _without_value(text: str) -> str:
    """Return what "Value (kt)" or "Amount" says beyond that there are values."""
    heading = split_heading(text)
    return heading.unit if role_of(text) == Role.VALUE and not heading.left_over else text
