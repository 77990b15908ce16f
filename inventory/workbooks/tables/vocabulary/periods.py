"""Reads years, financial years, quarters, months and dates, and splits a period into years.

>>> year_in("2020 [YR2020]"), year_in("2018*"), year_in("2018-19")
(2020, 2018, None)
>>> [period.years for period in read_period("2018-19")]   # Ask which of the two it stands for.
[(2018, 2019)]
>>> [period.form for period in read_period("03/04/2019")]
['day first', 'month first']
>>> forms_of(["03/04/2019", "25/04/2019"])   # Ask if more than one form is left.
['day first']
>>> days_by_year(date(2007, 12, 1), date(2008, 5, 31))
{2007: 31, 2008: 152}
"""

import calendar
import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from inventory.workbooks.files import Date, Percent, Value
from inventory.workbooks.tables.vocabulary.numbers import split_flag
from inventory.workbooks.tables.vocabulary.units import without_accents

Form: TypeAlias = Literal[
    "year", "financial year", "half", "quarter", "month", "day", "day first", "month first", "span"
]
# Which of its two calendar years a financial year stands for.
StandsFor: TypeAlias = Literal["start", "end"]

FIRST_YEAR, LAST_YEAR = 1800, 2200


class Period(NamedTuple):
    form: Form
    # The calendar years that it lies in.
    years: tuple[int, ...]
    # Its first and last day. A financial year does not say which they are.
    start: date | None = None
    end: date | None = None
    flag: str = ""

    def year(self, stands_for: StandsFor | None = None) -> int | None:
        """Return its year. That of a financial year needs `stands_for`; a long span has none."""
        if self.form == "financial year" and stands_for:
            return self.years[0 if stands_for == "start" else 1]
        return self.years[0] if len(self.years) == 1 else None


_MONTH_NAMES = (
    "january jan enero ene janvier janv janeiro januar",
    "february feb febrero fevrier fevr fev fevereiro februar",
    "march mar marzo mars marco marz mrz",
    "april apr abril abr avril avr",
    "may mayo mai maio",
    "june jun junio juin junho juni",
    "july jul julio juillet juil julho juli",
    "august aug agosto ago aout",
    "september sep sept septiembre septembre setembro set",
    "october oct octubre octobre outubro out oktober okt",
    "november nov noviembre novembre novembro",
    "december dec diciembre dic decembre dezembro dez dezember",
)
MONTHS = {name: n for n, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_FINANCIAL = r"(?:fy|f\.y\.|financial year|fiscal year|fiscal)"
_YEAR = re.compile(r"(?:(?:y|yr|cy|x|year|ano|annee|jahr)[ _]?)?(\d{4})(?:\.0+| \[yr\1\]|年|jj00)?")
_TWO_YEARS = re.compile(rf"({_FINANCIAL} ?)?(\d{{4}}|\d\d) ?[-/_] ?(\d{{4}}|\d\d)( ?{_FINANCIAL})?")
_NAMED_FINANCIAL = re.compile(rf"{_FINANCIAL}[ _-]?'?(\d{{4}}|\d\d)|(\d{{4}}) ?{_FINANCIAL}")
_PART = re.compile(
    r"(?P<year>\d{4})[ _/-]?(?P<letter>[qthsm])(?P<number>\d\d?)"
    r"|(?P<letter2>[qths])(?P<number2>\d)[ _/-](?P<year2>\d{4})"
)
_PARTS: dict[str, tuple[Form, int]] = {
    "q": ("quarter", 3),
    "t": ("quarter", 3),
    "h": ("half", 6),
    "s": ("half", 6),
    "m": ("month", 1),
}
_TIME_OF_DAY = re.compile(r"[t ]\d\d?:\d\d(:\d\d(\.\d+)?)?(z| ?[ap]m|[+-]\d\d:?\d\d)?$")
_BETWEEN = re.compile(r" (?:-|to|a|al|au|bis|ate) ")


def read_period(value: Value) -> tuple[Period, ...]:
    """Return each period that a cell can mean: none, one, or two as for "2011-12"."""
    if isinstance(value, Date):
        day = value.day
        return _days("day", day.year, day.month, day.day) if day else ()
    if isinstance(value, float) and not isinstance(value, Percent):
        return _months("year", int(value), 1, 12) if value.is_integer() else ()
    return _read_text(value) if isinstance(value, str) and len(value) <= 60 else ()


def year_in(value: Value) -> int | None:
    """Return the year of a cell that holds a calendar year and nothing shorter or longer."""
    periods = read_period(value)
    return periods[0].years[0] if periods and periods[0].form == "year" else None


def is_date_serial(value: Value) -> bool:
    """Return whether a cell could be a day from 1954 to 2064, as a spreadsheet counts days."""
    text = f"{value:g}" if isinstance(value, float) else value
    return isinstance(text, str) and bool(re.fullmatch(r"[2-5]\d{4}(\.\d+)?", text.strip()))


def short_dates(value: Value) -> dict[str, Period]:
    """Return what "31/12/18", 20181231 or 201812 can mean, by the order of its parts.

    Codes and amounts look the same, so this is only for a column that is known to hold dates.
    """
    text = f"{value:.0f}" if isinstance(value, float) and value.is_integer() else value
    if not isinstance(text, str):
        return {}
    text, found = _TIME_OF_DAY.sub("", text.strip().casefold()), {}
    if joined := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)?", text):
        year, month = int(joined[1]), int(joined[2])
        if joined[3]:
            found["year first"] = _days("day", year, month, int(joined[3]))
        else:
            found["year first"] = _months("month", year, month, month)
    elif parted := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)\2(\d\d?)", text):
        first, second, last = parted[1], int(parted[3]), parted[4]
        if len(last) == 2:
            found["day first"] = _days("day", _full_year(last), second, int(first))
            found["month first"] = _days("day", _full_year(last), int(first), second)
        if len(first) == 2:
            found["year first"] = _days("day", _full_year(first), second, int(last))
    return {order: periods[0] for order, periods in found.items() if periods}


def forms_of(values: Iterable[Value]) -> list[Form]:
    """Return the forms that a column's ambiguous cells can have, going by its other cells.

    It is empty if no cell is ambiguous. With one form the column settles it, and with more, ask.
    """
    certain: set[Form] = set()
    possible: dict[Form, None] = {}
    for value in dict.fromkeys(values):
        periods = read_period(value)
        if len(periods) == 1:
            certain.add(periods[0].form)
        else:
            possible.update(dict.fromkeys(period.form for period in periods))
    settled = [
        form
        for form in possible
        if (form in certain) != (_RIVALS[form] in certain) and form in certain
    ]
    return [form for form in possible if _RIVALS[form] not in settled]


_RIVALS: dict[Form, Form] = {
    "day first": "month first",
    "month first": "day first",
    "financial year": "month",
    "month": "financial year",
}


def period_in(value: Value, forms: Iterable[Form] = ()) -> Period | None:
    """Return a cell's period, where `forms` leaves only one. See `forms_of`."""
    periods = read_period(value)
    if len(periods) > 1:
        periods = tuple(period for period in periods if period.form in forms)
    return periods[0] if len(periods) == 1 else None


def days_by_year(start: date, end: date) -> dict[int, int]:
    """Return how many days of a period lie in each year, counting its first and its last day."""
    if end < start:
        raise ValueError("The period ends before it starts.")
    return {
        year: (min(end, date(year, 12, 31)) - max(start, date(year, 1, 1))).days + 1
        for year in range(start.year, end.year + 1)
    }


def days_in(year: int) -> int:
    return 366 if calendar.isleap(year) else 365


@lru_cache(maxsize=65536)
def _read_text(text: str) -> tuple[Period, ...]:
    bare, flag = split_flag(text)
    if len(bare) == len(text) and not any(map(str.isdecimal, bare)):
        return ()
    bare = " ".join(without_accents(bare).casefold().replace("–", "-").split())
    periods = _year(bare) + _financial_year(bare) + _part_of_year(bare) + _date(bare)
    return tuple(period._replace(flag=flag) for period in periods or _span(bare))


def _year(text: str) -> tuple[Period, ...]:
    match = _YEAR.fullmatch(text)
    return _months("year", int(match[1]), 1, 12) if match else ()


def _financial_year(text: str) -> tuple[Period, ...]:
    """Read "2018-19", and "FY19" as the year that ends in 2019."""
    if named := _NAMED_FINANCIAL.fullmatch(text):
        first = _full_year(named[1] or named[2]) - 1
    elif (two := _TWO_YEARS.fullmatch(text)) and (len(two[2]) == 4 or two[1] or two[4]):
        first = _full_year(two[2])
        if not str(first + 1).endswith(two[3]):
            return ()
    else:
        return ()
    is_likely = FIRST_YEAR <= first < LAST_YEAR
    return (Period("financial year", (first, first + 1)),) if is_likely else ()


def _full_year(digits: str) -> int:
    if len(digits) == 4:
        return int(digits)
    return int(digits) + (2000 if int(digits) < 50 else 1900)


def _part_of_year(text: str) -> tuple[Period, ...]:
    if part := _PART.fullmatch(text):
        form, length = _PARTS[part["letter"] or part["letter2"]]
        last = int(part["number"] or part["number2"]) * length
        return _months(form, int(part["year"] or part["year2"]), last - length + 1, last)
    if numbered := re.fullmatch(r"(\d{4})[-/](\d\d)|(\d\d?)[-/.](\d{4})", text):
        month = int(numbered[2] or numbered[3])
        return _months("month", int(numbered[1] or numbered[4]), month, month)
    named = re.fullmatch(r"([a-z]+)\.?(?: de |[ /-])(\d{4})|(\d{4})[ /-]([a-z]+)\.?", text)
    if named and (month := MONTHS.get(named[1] or named[4], 0)):
        return _months("month", int(named[2] or named[3]), month, month)
    # As Excel saves a month in a CSV file: "Jan-19", or "jan/19" in Brazil.
    short = re.fullmatch(r"([a-z]{3,4})\.?[-/](\d\d)", text)
    if short and (month := MONTHS.get(short[1], 0)):
        return _months("month", _full_year(short[2]), month, month)
    return ()


def _date(text: str) -> tuple[Period, ...]:
    text = _TIME_OF_DAY.sub("", text)
    if iso := re.fullmatch(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)", text):
        return _days("day", int(iso[1]), int(iso[3]), int(iso[4]))
    if numbered := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})", text):
        first, second, year = int(numbered[1]), int(numbered[3]), int(numbered[4])
        if first == second:
            return _days("day", year, first, first)
        return _days("day first", year, second, first) + _days("month first", year, first, second)
    # As Excel saves a day in a CSV file: "31-Dec-18".
    if short := re.fullmatch(r"(\d\d?)-([a-z]{3,4})\.?-(\d\d)", text):
        return _days("day", _full_year(short[3]), MONTHS.get(short[2], 0), int(short[1]))
    text = re.sub(r"(?<=\d)(st|nd|rd|th|er)\b| de\b|[.,]", "", text).replace("-", " ")
    if named := re.fullmatch(r"(?:(\d\d?) ([a-z]+)|([a-z]+) (\d\d?)) (\d{4})", text):
        month = MONTHS.get(named[2] or named[3], 0)
        return _days("day", int(named[5]), month, int(named[1] or named[4]))
    return ()


def _span(text: str) -> tuple[Period, ...]:
    """Read "1990-1995" and "1 Dec 2007 to 31 May 2008", if each end has only one meaning."""
    years = re.fullmatch(r"(\d{4}) ?- ?(\d{4})", text)
    ends = years.groups() if years else _BETWEEN.split(text)
    if len(ends) != 2:
        return ()
    firsts, lasts = (_read_text(end) for end in ends)
    pairs = [
        (first.start, last.end)
        for first in firsts
        for last in lasts
        if first.start and last.end and first.start <= last.end
        if _RIVALS.get(first.form) != last.form
    ]
    if len(pairs) != 1:
        return ()
    start, end = pairs[0]
    return (Period("span", tuple(range(start.year, end.year + 1)), start, end),)


def _months(form: Form, year: int, first: int, last: int) -> tuple[Period, ...]:
    if not (FIRST_YEAR <= year <= LAST_YEAR and 1 <= first <= last <= 12):
        return ()
    end = date(year, last, calendar.monthrange(year, last)[1])
    return (Period(form, (year,), date(year, first, 1), end),)


def _days(form: Form, year: int, month: int, day: int) -> tuple[Period, ...]:
    try:
        found = date(year, month, day)
    except ValueError:
        return ()
    return (Period(form, (year,), found, found),) if FIRST_YEAR <= year <= LAST_YEAR else ()
