"""The year or period of each row or column, and the questions where a date has two meanings."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.parse_number import Refused, shortened
from inventory.text import _, compose
from inventory.workbooks.files import CellError, Unsaved, Value, number_in, text_of, totals
from inventory.workbooks.reading import NEEDS_YEAR, Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.cells import is_filled, part_of_year, periods_in, spaced
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.vocabulary.periods import (
    Form,
    Period,
    StandsFor,
    forms_of,
    is_date_serial,
    read_period,
    short_dates,
)

_PARTS_OF_YEARS = ("half", "quarter", "month", "span")
_ORDERS = {
    "day first": _("Day, month, year"),
    "month first": _("Month, day, year"),
    "year first": _("Year, month, day"),
}


class Time(NamedTuple):
    """A year, or a period that is to be split into years or added up to them."""

    year: int
    start: date | None = None
    end: date | None = None


def _as_months(periods: dict[Value, Period | None]) -> dict[Value, Period]:
    """Return the months or quarters that dates stand for: Excel makes 1 March of "Mar 2019"."""
    days = {v: p.start for v, p in periods.items() if p and p.start and p.start == p.end}
    are_first = all(day.day == 1 for day in days.values())
    are_last = all((day + timedelta(1)).day == 1 for day in days.values())
    months = sorted({day.year * 12 + day.month for day in days.values()})
    steps = [after - before for before, after in pairwise(months)]
    are_quarters = {month % 3 for month in months} == {0 if are_last else 1}
    if (are_first or are_last) and are_quarters and 2 * steps.count(3) > len(steps) > 1:
        return {v: read_period(f"{d.year}Q{(d.month + 2) // 3}")[0] for v, d in days.items()}
    if not (are_first or are_last) or 2 * steps.count(1) <= len(steps):
        return {}
    return {v: read_period(f"{day.year}M{day.month:02}")[0] for v, day in days.items()}


def part_of(time: Time, part: str) -> Time:
    """Return a month or quarter of a year."""
    period = read_period(f"{part}{time.year}")[0]
    return Time(time.year, period.start, period.end)


class Times:
    """Those of one block. `year` is the reporting year that was given with the file."""

    def __init__(self, layout: Layout, answers: Answers, year: int | None) -> None:
        self.layout, self.answers, self.given_year = layout, answers, year
        self.column = layout.column_of(Role.YEAR)
        ends = layout.column_of(Role.PERIOD_START), layout.column_of(Role.PERIOD_END)
        self.ends = (ends[0], ends[1]) if ends[0] and ends[1] else None
        self.cells = self._cells()
        columns = [layout.block.cells[c] for c in self.ends] if self.ends else [self.cells]
        cells = [column[position] for column in columns if column for position in layout.kept]
        read = {column for field in layout.fields if field.meaning for column in field.columns}
        cells += [period for column, (period, _texts) in layout.periods.items() if column in read]
        self.values = [value for value in dict.fromkeys(cells) if is_filled(value)]
        self.forms = self._forms()
        self.periods = {value: self._period(value) for value in self.values}
        self.periods |= self._short_dates()
        if not self.ends:
            self.periods |= _as_months(self.periods)
        self.stands_for: StandsFor | None = None
        # Of a table that names no year.
        self.year: int | None = None
        self.by_years = False

    def _cells(self) -> Sequence[Value]:
        """Return the year of each row, with the month or quarter that stands beside it."""
        block, part = self.layout.block, self.layout.column_of(Role.PART_OF_YEAR)
        years = self._with_years_above(block.cells[self.column]) if self.column else []
        if not (part and years):
            return years
        heading, parts = block.heading(part), block.cells[part]
        written = {v: part_of_year(v, heading) or f"{spaced(v)} " for v in set(parts)}
        return [
            written[value] + spaced(year).removesuffix(".0")
            if is_filled(value) and is_filled(year)
            else year
            for year, value in zip(years, parts, strict=True)
        ]

    def _with_years_above(self, years: Sequence[Value]) -> Sequence[Value]:
        """Fill the blanks under a year that stands for several rows, if the user says so."""
        layout, cells = self.layout, self.layout.block.cells
        labels = [cells[c] for r in (Role.NAME, Role.PART_OF_YEAR) for c in layout.columns_of(r)]
        blanks = (at for at in layout.kept if not is_filled(years[at]))
        texts = (spaced(column[at]) for at in blanks for column in labels)
        if layout.is_list or not any(text and not totals.is_total(text) for text in texts):
            return years
        is_above = self.answers.get("blank_years", ["blank years"]) == "above"
        options = (
            ("mend", _("Mend or leave out each row")),
            ("above", _("They are of the year above them")),
        )
        answer = "above" if is_above else "mend"
        self.answers.offer(Question("blank_years", _("Rows without a year"), answer, options))
        if not is_above:
            return years
        filled = list(years)
        for at in range(1, len(filled)):
            if not is_filled(filled[at]):
                filled[at] = filled[at - 1]
        return filled

    def _forms(self) -> Sequence[Form]:
        forms = forms_of(self.values)
        if "financial year" in forms:
            forms = [form for form in forms if form != "month"]
        if "day first" in forms and "month first" in forms:
            # Within a year, the order matters only at the ends of a period.
            order = self._ask_order() if self.ends else "day first"
            rival = "day first" if order == "month first" else "month first"
            forms = [form for form in forms if form != rival]
        return forms

    def _ask_order(self) -> str | None:
        example = text_of(next(v for v in self.values if len(periods_in(v)) > 1))
        options = tuple((order, _ORDERS[order]) for order in ("day first", "month first"))
        hint = _('"{date}" can be read in two ways. Choose the order.', date=example)
        question = Question("date_order", _("Order of a date"), "", options, hint=hint)
        return self.answers.choose(question, "unclear-year", ["date order"])

    def _short_dates(self) -> dict[Value, Period]:
        """Return the dates such as 31/12/18, in the one order that fits them all, or else ask."""
        unread = (value for value, period in self.periods.items() if not period)
        dates = {value: found for value in unread if (found := short_dates(value))}
        readings = {
            order: {value: found[order] for value, found in dates.items()}
            for order in _ORDERS
            if dates and all(order in found for found in dates.values())
        }
        first = next(iter(readings.values()), {})
        differing = (v for v in first if len({each[v] for each in readings.values()}) > 1)
        if (example := next(differing, None)) is None:
            return first
        options = tuple(
            (order, compose("{order}: {day}", order=_ORDERS[order], day=str(each[example].start)))
            for order, each in readings.items()
        )
        hint = _('"{date}" can be read in several ways. Choose the order.', date=text_of(example))
        question = Question("date_order", _("Order of a date"), "", options, hint=hint)
        return readings.get(self.answers.choose(question, "unclear-year", ["date order"]) or "", {})

    def _period(self, value: Value) -> Period | None:
        periods = periods_in(value)
        fitting = [each for each in periods if len(periods) == 1 or each.form in self.forms]
        return next(iter(fitting or periods), None)

    @property
    def has_periods(self) -> bool:
        forms = {period.form for period in self.periods.values() if period}
        has_parts = self.layout.parts or self.layout.column_of_parts
        return bool(self.ends or has_parts) or not forms.isdisjoint(_PARTS_OF_YEARS)

    @property
    def partly_covered(self) -> list[int]:
        """The first and the last year of dated rows, if these start late or end early in it."""
        days = [p.start for p in self.periods.values() if p and p.start and p.start == p.end]
        if self.ends or len(days) == len({day.year for day in days}):
            return []
        first, last = min(days), max(days)
        return [day.year for day, month in ((first, 1), (last, 12)) if day.month != month]

    def ask(self, needs_year: bool) -> None:
        if needs_year and not self.values:
            self._ask_year()
        periods = [(value, period) for value, period in self.periods.items() if period]
        if found := next((each for each in periods if each[1].form == "financial year"), None):
            self._ask_financial_year(text_of(found[0]), found[1])
        is_span = any(p.form == "span" and len(p.years) > 1 for _value, p in periods)
        self.by_years = is_span or (bool(self.ends) and all(p.form == "year" for _v, p in periods))

    def _ask_year(self) -> None:
        block = self.layout.block
        # It is remembered only for the very same rows.
        rows = [[text_of(value) for value in block.sheet.row(row)] for row in block.rows[:200]]
        answer = self.answers.get("year", [rows, self.layout.titles])
        value = answer or (str(self.given_year) if self.given_year else self.layout.year_caption)
        period = next(iter(periods_in(value)), None)
        if period and period.form == "financial year":
            self._ask_financial_year(value, period)
        self.year = period.year(self.stands_for) if period else None
        hint = _("This table names no reporting year. Give the year.")
        question = Question("year", _("Reporting year"), value, hint="" if period else hint)
        titled = set(re.findall(r"\b(?:19|20)\d\d\b", " ".join(self.layout.titles)))
        if self.year and not answer and not self.layout.is_list and titled - {str(self.year)}:
            hint = _(
                "The title names {other}, but the year given is {year}. Type the table's year.",
                other=int(min(titled - {str(self.year)})),
                year=self.year,
            )
            self.answers.ask(replace(question, answer="", hint=hint), "unclear-year")
        elif period:
            self.answers.offer(question)
        else:
            self.answers.ask(question, NEEDS_YEAR)

    def _ask_financial_year(self, text: str, period: Period) -> None:
        options = (
            ("end", _("{year}, in which it ends", year=period.years[1])),
            ("start", _("{year}, in which it starts", year=period.years[0])),
        )
        question = Question(
            "financial_year",
            _('The year that "{period}" stands for', period=text),
            "",
            options,
            hint=_('"{period}" is a financial year. Choose the year that it is for.', period=text),
        )
        if answer := self.answers.choose(question, "unclear-year", ["financial year"]):
            self.stands_for = "start" if answer == "start" else "end"

    def of_value(self, value: Value) -> Time:
        """Return the time that a cell names. Raises `Refused`."""
        period = self._checked(value)
        if period.form in _PARTS_OF_YEARS:
            return Time(period.years[0], period.start, period.end)
        return Time(period.year(self.stands_for) or 0)

    def _checked(self, value: Value) -> Period:
        if isinstance(value, CellError | Unsaved):
            number_in(value)  # Refuses it, with the reason.
        if not is_filled(value):
            raise Refused(_("There are values but no year. Type one."))
        if period := self.periods.get(value):
            return period
        if is_date_serial(value):
            raise Refused(
                _(
                    '"{typed}" may be a date that has lost its format. Format the cell as a date, '
                    "or type the date.",
                    typed=text_of(value),
                )
            )
        raise Refused(
            _(
                '"{typed}" is not a year between {earliest_year} and {latest_year}.',
                typed=shortened(text_of(value)),
                earliest_year=EARLIEST_YEAR,
                latest_year=LATEST_YEAR,
            )
        )

    def of_row(self, position: int) -> Time | None:
        """Return the time of a row, if the table has one for each row. Raises `Refused`."""
        cells = self.layout.block.cells
        if self.ends:
            first, last = (self._checked(cells[column][position]) for column in self.ends)
            if not (first.start and last.end and first.start <= last.end):
                raise Refused(_("The period needs a first day, and a last day after it."))
            return Time(first.years[0], first.start, last.end)
        value = self.cells[position] if self.column else None
        if self.column and (is_filled(value) or not (self.year or self._list_year)):
            return self.of_value(value)
        year = self.year or self._list_year
        return Time(year) if year else None

    @property
    def _list_year(self) -> int | None:
        """The year of a list's row that leaves its own empty."""
        return self.given_year if self.layout.is_list else None
