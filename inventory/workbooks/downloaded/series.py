"""Finds the series of a downloaded sheet, with the years down or across."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import parse_notation, shortened
from inventory.text import _
from inventory.workbooks.exported.write.series_writer import (
    BASELINE,
    PARAMETER,
    READ_ONLY,
    REFERENCE,
    USED,
    VALUE,
    used_heading,
)
from inventory.workbooks.files import (
    CellError,
    Date,
    Needed,
    Sheet,
    Unsaved,
    Value,
    cell_name,
    heading_of,
    text_of,
    year_or_none,
)
from inventory.workbooks.files.totals import is_total
from inventory.workbooks.tables.vocabulary.numbers import is_number as is_bare_number

# Headings start within this many rows of the top, and their years within so many lines of them.
TOP_ROWS, NEAR = 60, 8
MOST_SERIES = 1000
KEY = re.compile(rf"\[([^\[\]]+?)( {REFERENCE.lower()})?\]$")
_YEAR = re.compile(r"((calendar|inventory|reporting) )?(years?|yr)")
_AVERAGE = re.compile(r"(average|mean)\b.*")

Position = tuple[int, int]
# The filled cells of a row; of a column where the years run across.
Line = dict[int, Value]
Knows = Callable[[str], bool]


@dataclass(eq=False)
class Series:
    """A column or row of years, or one parameter. Its cells may be empty."""

    heading: str
    at: Position
    cells: dict[int | None, Position] = field(default_factory=dict)
    # The texts between its heading and its values, of which one may be its unit.
    under: list[str] = field(default_factory=list)
    is_reference: bool = False

    @property
    def cell(self) -> str:
        return cell_name(*self.at)

    @property
    def by_year(self) -> bool:
        return None not in self.cells

    @property
    def is_read_only(self) -> bool:
        return heading_of(self.heading).endswith(READ_ONLY)


def _line(values: Sequence[Value]) -> Line:
    return {
        at: value
        for at, value in enumerate(values, 1)
        if isinstance(value, Unsaved) or (text_of(value) and BASELINE not in text_of(value))
    }


def is_number(value: Value) -> bool:
    return isinstance(value, Date) or is_bare_number(value)


def _is_figure(value: Value) -> bool:
    is_key = isinstance(value, str) and parse_notation(value) is not None
    return is_key or is_number(value) or isinstance(value, CellError | Unsaved)


def _is_parameters(line: Line) -> bool:
    return {PARAMETER.lower(), VALUE.lower()} <= set(map(heading_of, line.values()))


def _is_downloaded_parameter(line: Line, headings: Line) -> bool:
    """Without a number, such a row looks like the first line of the headings below it."""
    texts = {at: heading_of(value) for at, value in line.items()}
    marked = [
        heading_of(headings.get(at))
        for at, text in texts.items()
        if KEY.search(text) or text.endswith(READ_ONLY) or _YEAR.fullmatch(text)
    ]
    return marked == [PARAMETER.lower()] and not any(map(_YEAR.fullmatch, texts.values()))


def _years_across(line: Line) -> bool:
    """Labels, and then nothing but years in order, and perhaps a total."""
    figures = [value for value in line.values() if is_number(value) or year_or_none(value)]
    years = [year for year in map(year_or_none, figures) if year]
    is_headed = any(_YEAR.fullmatch(heading_of(value)) for value in line.values())
    in_order = years in (sorted(set(years)), sorted(set(years), reverse=True))
    return bool(years) and (is_headed or (in_order and len(figures) == len(years) > 1))


class SeriesFinder:
    """`knows` says whether a text is one of our headings."""

    def __init__(self, sheet: Sheet, knows: Knows, is_csv: bool) -> None:
        self.sheet, self.knows, self.is_csv = sheet, knows, is_csv
        self.series: list[Series] = []
        # The cells of headings and years.
        self.labels: list[Position] = []
        self.needed = Needed()
        self.findings: list[Finding] = []
        rows = [(row, line) for row, values in sheet.rows() if (line := _line(values))]
        self.across = False
        rest = self._read_upright(rows)
        if rest and len(rest) <= MOST_SERIES:
            self.across = True
            self._read_across(rest)
        self.series = [each for each in self.series if each.cells]

    def _at(self, line: int, place: int) -> Position:
        return (place, line) if self.across else (line, place)

    def _say(self, severity: Severity, code: str, message: str, at: Position) -> None:
        findings = self.needed.findings if severity == "error" else self.findings
        findings.append(Finding(severity, message, self.sheet.name, cell_name(*at), code))

    def _read_upright(self, rows: list[tuple[int, Line]]) -> list[tuple[int, Line]]:
        """Reads parameters and years down. Gives the rows from one of years across, if any."""
        parameters: Line = {}
        for index, (row, line) in enumerate(rows):
            if _is_parameters(line):
                parameters = line
                self.labels += [(row, column) for column in line]
            elif parameters and _is_downloaded_parameter(line, parameters):
                self._read_parameter(row, line, parameters)
            elif self._year_places(rows, index):
                end = next((i for i in range(index, len(rows)) if _is_parameters(rows[i][1])), None)
                self._read_years(rows[index:end])
                return self._read_upright(rows[end:]) if end else []
            elif _years_across(line) and not any(map(self._is_known, line.values())):
                return rows[index:]
            elif parameters:
                self._read_parameter(row, line, parameters)
        return []

    def _read_across(self, rows: list[tuple[int, Line]]) -> None:
        columns: dict[int, Line] = {}
        for row, line in rows:
            for column, value in line.items():
                columns.setdefault(column, {})[row] = value
        lines = sorted(columns.items())
        for index, (_column, line) in enumerate(lines):
            if any(map(self._is_known, line.values())):
                self._read_years(lines[index:], [rows[0][0]])
                return

    def _read_parameter(self, row: int, line: Line, headings: Line) -> None:
        columns = {heading_of(value): column for column, value in headings.items()}
        at = row, columns[PARAMETER.lower()]
        label = text_of(line.get(at[1]))
        unit = [text_of(line[column]) for column in {columns.get("unit", 0)} & line.keys()]
        self.series.append(Series(label, at, {None: (row, columns[VALUE.lower()])}, unit))
        if column := columns.get(REFERENCE.lower()):
            self.series.append(Series(label, at, {None: (row, column)}, is_reference=True))
        if column := columns.get(USED.lower()):
            self.series.append(Series(used_heading(label), at, {None: (row, column)}))

    def _is_known(self, value: Value) -> bool:
        text = heading_of(value)
        return bool(text) and (text.endswith(READ_ONLY) or self.knows(text))

    def _year_places(self, lines: Sequence[tuple[int, Line]], index: int) -> list[int]:
        """Where the years stand under a line of headings. Nowhere, if it is no such line."""
        line = lines[index][1]
        if any(map(is_number, line.values())) or not any(map(self._is_known, line.values())):
            return []
        for _number, near in lines[index : index + NEAR]:
            headed = [at for at, value in near.items() if _YEAR.fullmatch(heading_of(value))]
            if _years_across(near) and headed:
                break
            if headed:
                return headed
            first = min(near)
            if year_or_none(near[first]) and not self._is_known(line.get(first)):
                return [first]
        return []

    def _read_years(self, lines: list[tuple[int, Line]], given: Sequence[int] = ()) -> None:
        table: dict[int, Series] = {}
        places, known, has_years = list(given), 0, False
        for index, (number, line) in enumerate(lines):
            found = self._year_places(lines, index) if not given else [] if index else places
            count = len({heading_of(value) for value in line.values() if self._is_known(value)})
            is_headed = any(_YEAR.fullmatch(heading_of(value)) for value in line.values())
            if found and (has_years or is_headed or count > known):
                places, known, has_years = found, count, False
                self.labels += [self._at(number, place) for place in line]
                table = self._headed(number, line, places, table)
            elif any(year_or_none(line.get(place)) for place in places) or has_years:
                has_years = True
                self._read_year(number, line, places, table)
            elif not any(map(_is_figure, line.values())):
                for place in line.keys() & table.keys():
                    table[place].under.append(text_of(line[place]))
            elif re.fullmatch(r"\D+", heading_of(line.get(places[0]))):
                message = _(
                    '"{text}" is no year, so is not read.', text=shortened(text_of(line[places[0]]))
                )
                self._say("warning", "not-a-row", message, self._at(number, places[0]))
            else:
                self._read_year(number, line, places, table)

    def _headed(
        self, number: int, line: Line, places: list[int], before: dict[int, Series]
    ) -> dict[int, Series]:
        headings = {at: text_of(value) for at, value in line.items() if at not in places}
        if headings == {at: each.heading for at, each in before.items() if each.heading}:
            return before
        table = {at: Series(text, self._at(number, at)) for at, text in headings.items()}
        self.series += table.values()
        return table

    def _read_year(
        self, number: int, line: Line, places: list[int], table: dict[int, Series]
    ) -> None:
        labels = [heading_of(value) for at, value in line.items() if at not in table]
        if any(is_total(label) or _AVERAGE.fullmatch(label) for label in labels):
            return
        for place, own in self._under_each(places, {*table, *line}):
            at, label = self._at(number, place), line.get(place)
            if year := year_or_none(label):
                self.labels.append(at)
                for each in own:
                    self._add(table, each, number, year, line)
            elif any(_is_figure(line.get(each)) and each in table for each in own):
                if label is None:
                    self._say("error", "no-year", _("There are values but no year. Type one."), at)
                else:
                    self.needed.year(self.sheet, *at)

    @staticmethod
    def _under_each(places: list[int], others: set[int]) -> Iterator[tuple[int, list[int]]]:
        """Tables side by side each have their own years."""
        for index, place in enumerate(places):
            start, end = place if index else 0, [*places, max(others) + 1][index + 1]
            yield place, sorted(each for each in others if start < each < end and each != place)

    def _add(
        self, table: dict[int, Series], place: int, number: int, year: int, line: Line
    ) -> None:
        at = self._at(number, place)
        if place not in table:
            headed = [each for each in table if table[each].heading]
            if self.is_csv and not self.across and place > max(headed, default=0):
                message = _(
                    "This row has more cells than there are headings, so its values may have "
                    "moved. Look for a comma or semicolon within a number or a text."
                )
                self._say("error", "long-row", message, at)
                return
            table[place] = Series("", at)
            self.series.append(table[place])
        series = table[place]
        other = series.cells.setdefault(year, at)
        if other == at or place not in line or series.is_read_only:
            return
        if text_of(self.sheet.value(*other)):
            message = _(
                "{year} is also given in {cell}. Keep only one of the two.",
                year=year,
                cell=cell_name(*other),
            )
            self._say("error", "repeated", message, at)
        series.cells[year] = at
