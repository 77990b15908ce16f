"""One sum of results, and what each of its views makes of keys, gaps and years without a row."""

import math

import numpy as np

from inventory.analysis.co2e_totals import listed, totals_of
from inventory.analysis.memo_items import beside_the_total, gaps
from inventory.analysis.results import NO_ROW, SourceResult
from inventory.analysis.substance_totals import EmissionSum
from inventory.sheets.declaration import Series
from inventory.sheets.entries import key_bits

METHANE = Series("4C1", "", "CH4", "emitted", "Gg")
NOX = Series("4C1", "", "NOx", "emitted", "kg")
YEARS = range(2000, 2006)
ABSENT = "no row"


def result(first_year, cells, series=(METHANE, NOX)):
    """Every series has the same cells. The number of a year without a row must never count."""
    numbers = [999 if c == ABSENT else 0 if isinstance(c, str) else c for c in cells]
    keys = [NO_ROW if c == ABSENT else key_bits(c) if isinstance(c, str) else 0 for c in cells]
    return SourceResult(
        series,
        range(first_year, first_year + len(cells)),
        np.array([numbers] * len(series), float),
        np.array([keys] * len(series), np.uint8),
    )


SOURCES = [
    result(2000, [ABSENT, "IE", 1, math.nan, 2, 3]),
    result(2000, [ABSENT, ABSENT, "NE", 10, 20, 30]),
    # It begins late, and its stored results end a year early.
    result(2002, [100, 100, 200]),
]


def methane(total):
    return {at.year: value for at, value in total.emissions().items() if at.substance == "CH4"}


def test_in_the_total_a_year_without_a_row_does_not_occur():
    total = totals_of(SOURCES, YEARS).by_category_and_gas["4C1", "CH4"]
    assert listed(total) == ["NO", "IE,NO", 101, None, 222, None]


def test_beside_the_total_a_year_without_a_row_is_not_estimated():
    (nox,) = beside_the_total(SOURCES, YEARS)["air_pollutants"]
    assert nox["values"] == ["NE,NO", "IE,NE,NO", 101, None, 222, None]


def test_approved_emissions_leave_out_a_year_without_a_row():
    assert methane(EmissionSum(SOURCES)) == {2001: "IE", 2002: 101, 2003: None, 2004: 222, 2005: 33}


def test_including_a_sum_leaves_that_sum_as_it_was():
    part, whole = EmissionSum([result(2000, [1, 2])]), EmissionSum()
    whole.include(part)
    whole.include(part)
    whole.add(result(2000, [10, 10], (NOX, METHANE)))
    assert methane(whole) == {2000: 12, 2001: 14}
    assert methane(part) == {2000: 1, 2001: 2}


def test_a_landfills_own_report_is_in_no_total_of_the_sector():
    own = [result(2000, [1] * 6, (METHANE._replace(category="npi-air"),))]
    own.append(result(2000, [1] * 6, (NOX._replace(category="npi-air"),)))
    assert totals_of(own, YEARS).by_category_and_gas == {}
    assert beside_the_total(own, YEARS) == {"memo_items": [], "air_pollutants": []}


def test_gaps_name_the_years_without_an_estimate_and_the_categories_without_a_source():
    found = list(gaps(totals_of([result(2000, ["NE", "NE", 1, math.nan, 1, "NO"])], YEARS)))
    assert [gap["message"] for gap in found if gap["has_source"]] == [
        "CH4: waiting for inputs in 2003.",
        "CH4: not estimated in 2000–2001.",
    ]
    without = [gap["category"] for gap in found if not gap["has_source"]]
    assert without == ["4A", "4B", "4C2", "4D1", "4D2"]
