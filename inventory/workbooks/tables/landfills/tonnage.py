"""A table of tonnage by site and year: a row for each pair, or years along one side."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from inventory.kinds.landfill import LANDFILL
from inventory.kinds.landfill.site import TONNAGE
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Address, Entry, SourceData
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_entry import bounds_fault
from inventory.sheets.parse_number import Refused, shortened
from inventory.workbooks.files import (
    Sheet,
    Value,
    Workbook,
    cell_name,
    text_of,
    year_in,
    year_or_none,
)
from inventory.workbooks.files.totals import is_total
from inventory.workbooks.reading import Question, Reading, ReadOptions, UnusableFile
from inventory.workbooks.tables.header import DEEPEST, candidates, header_of, is_number
from inventory.workbooks.tables.landfills.fields import Field, labs_fields
from inventory.workbooks.tables.landfills.mapping import ColumnMapping
from inventory.workbooks.tables.landfills.matching import Match, by_pattern
from inventory.workbooks.tables.landfills.mending import Mending
from inventory.workbooks.tables.landfills.rows import name_in
from inventory.workbooks.tables.units import MASS, Unit, plain, unit_in

_OF_WASTE = r"\b(waste|tonnage|tonnes|tons|accepted|deposited|disposed|landfilled)\b"
_OF_SOMETHING_ELSE = re.compile(
    r"compost|digest|inciner|wastewater|treated|burn|capita|generat|population|in place|emission"
)
YEAR = Field("year", "Year", pattern=r"^(calendar |reporting |disposal )?(years?|yr)$")
AMOUNT = Field("tonnage", "Waste accepted", units=MASS, pattern=rf"{_OF_WASTE}|^(amount|mass)\b")


@dataclass
class Table:
    match: Match
    # The years of its columns where they run across; their sites where the years run down.
    years: dict[int, int]
    sites: dict[int, str]
    # All that is written above its values.
    caption: str


def _fields() -> list[Field]:
    return [labs_fields()[0], YEAR, AMOUNT]


def find_table(workbook: Workbook) -> Table | None:
    for sheet in workbook.sheets:
        for table in (*_with_years_down(sheet), *_with_years_across(sheet)):
            if not _OF_SOMETHING_ELSE.search(plain(table.caption)):
                return table
    return None


def _caption(sheet: Sheet, last: int) -> str:
    return " ".join(value for _, _, value in sheet.cells(last=last) if isinstance(value, str))


def _with_years_down(sheet: Sheet) -> Iterator[Table]:
    for header in reversed(list(candidates(sheet))):
        match, caption = Match(header, {}), _caption(sheet, header.rows[-1])
        by_pattern(match, _fields())
        if not (year := match.column_of(YEAR.key)):
            continue
        others = {c: texts[-1] for c, texts in header.texts.items() if c != year}
        if match.column_of(AMOUNT.key) and (match.column_of("name") or len(others) == 1):
            yield Table(match, {}, {}, header.all_headings)
        elif _is_of_landfills(caption):
            sites = {c: name for c, name in others.items() if not is_total(name)}
            yield Table(Match(header, {year: YEAR}), {}, sites, caption)
        elif match.column_of(AMOUNT.key) and len(others) < 4:
            yield Table(match, {}, {}, header.all_headings)


def _with_years_across(sheet: Sheet) -> Iterator[Table]:
    for row, values in sheet.rows(last=DEEPEST // 4):
        years = {c: year for c, value in enumerate(values, 1) if (year := year_or_none(value))}
        if len(years) > 1:
            match = Match(header_of(sheet, [row]), {})
            by_pattern(match, _fields()[:1])
            caption = f"{_caption(sheet, row)} {sheet.name}"
            only_years = sum(map(is_number, values)) <= len(years) and min(years) > 1
            if not match.columns and only_years and _is_of_landfills(caption):
                match.columns[min(years) - 1] = _fields()[0]
            if match.columns:
                yield Table(match, years, {}, caption)


def _is_of_landfills(caption: str) -> bool:
    return "landfill" in plain(caption) and bool(re.search(_OF_WASTE, plain(caption)))


class TonnageReader:
    def __init__(self, workbook: Workbook, table: Table, options: ReadOptions) -> None:
        self.table, self.options = table, options
        self.reading = Reading("Table of tonnage by year", Context(range(0)), [])
        self.reading.whole_sources = False
        self.mending = Mending(table.match.header, options)
        self.site = str(options.choices.get("site", workbook.stem))
        self.by_key = {field.key: column for column, field in table.match.columns.items()}
        self.sources: dict[str, SourceData] = {}

    def read(self) -> Reading:
        reading = self.reading
        unit = self._whole_unit() if self.table.years or self.table.sites else self._mapped_unit()
        if unit is None:
            return reading
        if "name" not in self.by_key and not self.table.sites:
            hint = "A landfill of this name gets the tonnage; otherwise one is added."
            reading.questions.insert(0, Question("site", "Landfill", self.site, hint=hint))
        sheet = self.table.match.header.sheet
        cells: dict[str, dict[Address, str]] = defaultdict(dict)
        for row, values in self.mending.rows(self.by_key.get("name") or self.by_key[YEAR.key]):
            amounts = list(self._amounts(row, values, unit))
            for name, year, tonnes, column in amounts if self.mending.accepts(row) else ():
                source = self.sources.setdefault(name, SourceData(LANDFILL.key, name))
                source.entries[TONNAGE.key, year] = Entry(tonnes)
                cells[name][TONNAGE.key, year] = f"{sheet.name}!{cell_name(row, column)}"
                source.origin = cells[name].get
        self._name_unread_columns()
        reading.sources = list(self.sources.values())
        years = {year for source in reading.sources for _, year in source.entries if year}
        reading.summary = [("Landfills", f"{len(self.sources):,}"), ("Years", year_spans(years))]
        self.mending.report(reading)
        if years:
            reading.context = Context(range(min(years), max(years) + 1))
        elif not reading.blocked:
            raise UnusableFile("The table holds no tonnage.", reading.findings)
        return reading

    def _name_unread_columns(self) -> None:
        header, years = self.table.match.header, self.table.years
        for column in header.texts.keys() - years.keys() - set(self.by_key.values()):
            if years and column > min(years) and not is_total(heading := header.heading(column)):
                message = f'"{shortened(heading)}" is not a year, so its column is not imported.'
                self.mending.remark("warning", "not-a-year", header.rows[-1], column, message)

    def _mapped_unit(self) -> Unit | None:
        mapping = ColumnMapping(self.table.match, _fields(), self.options.choices)
        mapping.report(self.reading)
        self.by_key = mapping.by_key
        if faults := mapping.faults([YEAR.key, AMOUNT.key]):
            self.reading.findings += faults
            self.reading.blocked = faults[0].message
            return None
        return mapping.units[self.by_key[AMOUNT.key]]

    def _whole_unit(self) -> Unit | None:
        chosen, caption = self.options.choices.get("unit"), self.table.caption
        unit = next((u for u in MASS if u.label == chosen), unit_in(caption, MASS, caption))
        options = (("", "Choose…"), *((each.label, each.label) for each in MASS))
        question = Question("unit", "Unit of the table", unit.label if unit else "", options)
        self.reading.questions.append(question)
        if unit is None:
            self.reading.blocked = "The table's unit is not clear. Choose it in the preview."
        else:
            message = f"The values are read as waste accepted, in {unit.label} a year."
            row = self.table.match.header.rows[-1]
            self.mending.remark("note", "units-converted", row, 1, message)
        return unit

    def _amounts(
        self, row: int, values: Sequence[Value], unit: Unit
    ) -> Iterator[tuple[str, int, float, int]]:
        table, by_key = self.table, self.by_key
        cells: dict[int, Value] = dict(enumerate(values, 1))
        columns = [*table.years, *table.sites] or [by_key[AMOUNT.key]]
        # A row of units, under years that run across.
        if (
            table.years
            and not text_of(cells.get(by_key["name"]))
            and not any(map(is_number, values))
        ):
            return
        # The column that is being read, to name it if it is at fault.
        for column in (column for column in columns if cells.get(column) is not None):
            at = by_key.get("name", column)
            try:
                named = cells.get(at) if "name" in by_key else table.sites.get(column, self.site)
                name = name_in(named)
                at = by_key.get(YEAR.key, column)
                if not (year := table.years.get(column) or year_in(cells.get(at))):
                    raise Refused("The year is missing.")
                if name in self.sources and (TONNAGE.key, year) in self.sources[name].entries:
                    raise Refused(f"{year} is given twice for this landfill.")
                at = column
                if (number := self.mending.number(cells[column])) is None:
                    continue
                if fault := bounds_fault(TONNAGE, number):
                    raise Refused(fault)
            except Refused as refusal:
                self.mending.bad(row, [at], str(refusal))
                if at != column:
                    return
            else:
                yield name, year, unit.converted(number), column
