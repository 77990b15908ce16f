"""Years, financial years, parts of years and dates."""

import doctest
from datetime import date

import pytest

from inventory.workbooks.files import Date
from inventory.workbooks.tables.vocabulary import periods
from inventory.workbooks.tables.vocabulary.periods import (
    days_by_year,
    forms_of,
    period_in,
    read_period,
    year_in,
)


@pytest.mark.parametrize(
    "cell",
    [
        2018.0,
        "2018",
        "2018.0",
        "2018*",
        "2018 (p)",
        "2018 e",
        "2018¹",
        "2018 [YR2018]",
        "Y2018",
        "٢٠١٨",
    ],
)
def test_a_year(cell):
    assert year_in(cell) == 2018


@pytest.mark.parametrize(
    "cell",
    [
        2018.5,
        41_200.0,
        "412",
        "Y2018F",
        "2018 [YR2019]",
        "2018-20",
        "31/02/2018",
        "01/02/03",
        "*",
        True,
    ],
)
def test_no_period(cell):
    assert read_period(cell) == ()


@pytest.mark.parametrize(
    "cell",
    ["2018-19", "2018–19", "2018/2019", "2018/19*", "FY19", "FY 2019", "FY18/19", "FY2018-19"],
)
def test_a_financial_year_has_no_year_until_it_is_said_which(cell):
    (period,) = read_period(cell)
    assert (period.year(), period.year("start"), period.year("end")) == (None, 2018, 2019)


def test_financial_years_around_2000():
    assert period_in("1999-00").years == period_in("FY00").years == (1999, 2000)


@pytest.mark.parametrize(
    ("cell", "form", "start", "end"),
    [
        ("2020-Q1", "quarter", "2020-01-01", "2020-03-31"),
        ("T4 2020", "quarter", "2020-10-01", "2020-12-31"),
        ("2020-S2", "half", "2020-07-01", "2020-12-31"),
        ("2020M02", "month", "2020-02-01", "2020-02-29"),
        ("2020-02", "month", "2020-02-01", "2020-02-29"),
        ("février 2019", "month", "2019-02-01", "2019-02-28"),
        ("2019-04-03T00:00:00", "day", "2019-04-03", "2019-04-03"),
        ("3 de abril de 2019", "day", "2019-04-03", "2019-04-03"),
        ("April 3rd, 2019", "day", "2019-04-03", "2019-04-03"),
        ("30.06.2019", "day first", "2019-06-30", "2019-06-30"),
        (Date(42_004, from_1904=True), "day", "2019-01-01", "2019-01-01"),
        ("1990-1995", "span", "1990-01-01", "1995-12-31"),
        ("01/12/2007 to 31/05/2008", "span", "2007-12-01", "2008-05-31"),
    ],
)
def test_a_period_with_its_days(cell, form, start, end):
    (period,) = read_period(cell)
    assert (period.form, str(period.start), str(period.end)) == (form, start, end)
    assert year_in(cell) is None


@pytest.mark.parametrize(
    ("column", "forms"),
    [
        (["2018", "2019"], []),
        (["03/04/2019", "05/04/2019"], ["day first", "month first"]),
        (["03/04/2019", "04/25/2019"], ["month first"]),
        (["03/04/2019", "04/25/2019", "25/04/2019"], ["day first", "month first"]),
        (["2010-11", "2011-12"], ["financial year", "month"]),
        (["2011-12", "2012-13"], ["financial year"]),
        (["2011-11", "2011-12"], ["month"]),
    ],
)
def test_other_cells_settle_an_ambiguous_one(column, forms):
    assert forms_of(column) == forms
    assert all(period_in(cell, forms) for cell in column) == (len(forms) < 2)


def test_a_period_is_split_by_days():
    assert days_by_year(date(2007, 12, 31), date(2009, 1, 2)) == {2007: 1, 2008: 366, 2009: 2}
    with pytest.raises(ValueError, match="ends before"):
        days_by_year(date(2008, 1, 2), date(2008, 1, 1))


def test_the_examples_in_the_docstring():
    assert doctest.testmod(periods).failed == 0
