"""A landfill's waste from its waste in place and its rates, against Equation 1 worked by hand."""

from math import exp

import pytest

from inventory.analysis.results import calculate, calculation_of
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from tests.support.landfills import factors, landfill, results

K, LO = 0.058, 79
SHORT_TON = 0.90718474
OPEN = {"opening": 2000, "closure": 2040}
YEARS = range(2024, 2028)


def equation_1(rate, age, closed=0):
    return LO * rate * (exp(-K * closed) - exp(-K * age))


def methane(site, years=YEARS):
    site = landfill(site) if isinstance(site, dict) else site
    found = results(site, years=years)
    return [found["Example", year, "air", "CH4"] for year in years]


def findings(site, years=YEARS):
    site = landfill(site) if isinstance(site, dict) else site
    found = calculate(Context(years), [factors(), site])
    return [each for source, result in found if source is site for each in result.findings]


def doubts(site, years=YEARS):
    """Its warnings and errors, but for the test of any series for a jump."""
    found = findings(site, years)
    return {(f.code, f.years) for f in found if f.severity != "note" and f.code != "jump"}


def test_the_waste_in_place_fixes_the_past():
    # Richland Creek Road in US EPA's LMOP: 34 years of filling by the end of 2022.
    tonnes = 21_968_810 * SHORT_TON
    site = {"opening": 1989, "closure": 2030, "in_place.stated": {2022: tonnes}}
    expected = [equation_1(tonnes / 34, age) for age in (33, 34, 35)]
    assert methane(site, range(2022, 2025)) == pytest.approx(expected)
    assert not doubts(site, range(2022, 2025))


@pytest.mark.parametrize("key", ["rate", "rate.own"])
def test_a_rate_of_zero_stops_the_filling_but_not_the_methane(key):
    # Epperson in LMOP.
    tonnes = 10_278_710 * SHORT_TON
    site = {"opening": 1993, "closure": 2025, "in_place.stated": {2022: tonnes}, key: {2022: 0}}
    rate = tonnes / 30
    expected = [equation_1(rate, 29), equation_1(rate, 30), equation_1(rate, 31, closed=1)]
    assert methane(site, range(2022, 2025)) == pytest.approx(expected)


def test_a_rate_of_zero_alone_is_never_silent():
    assert doubts(OPEN | {"rate": {2024: 0}}) == {("no-waste", tuple(YEARS))}
    assert methane(OPEN | {"rate.own": {2024: 0}}) == ["NE"] * 4
    assert {code for code, _ in doubts(OPEN | {"rate.own": {2024: 0}})} == {"tonnage-missing"}


@pytest.mark.parametrize(
    "rates",
    [
        {"rate": {2024: 100_000}, "rate.own": {2025: 20_000}},
        {"rate": {2024: 100_000, 2025: 20_000}, "rate.own": {2025: 20_000}},
        {"rate.own": {2024: 100_000, 2025: 20_000}},
    ],
)
def test_an_own_rate_leaves_the_past_alone(rates):
    later = [equation_1(100_000, 25 + n, closed=n) + equation_1(20_000, n) for n in (1, 2)]
    assert methane(OPEN | rates) == pytest.approx([equation_1(100_000, 24), 6_046_895, *later])
    assert not doubts(OPEN | rates)


def test_a_new_average_holds_for_the_whole_life_and_says_so():
    site = OPEN | {"rate": {2024: 100_000, 2025: 20_000}}
    assert methane(site)[1] == pytest.approx(1_209_379)
    (warning,) = [each for each in findings(site) if each.code == "in-place-moved"]
    assert (warning.severity, warning.years) == ("warning", (2025,))
    assert "from 2,400,000 to 500,000 t" in warning.message
    # A year of 20,000 t lowers the average of 25 years only to this.
    assert not doubts(OPEN | {"rate": {2024: 100_000, 2025: 96_800}})


def test_an_own_rate_follows_the_latest_average_and_moves_no_earlier_year():
    site = OPEN | {"rate": {2024: 100_000, 2025: 98_000}, "rate.own": {2026: 0}}
    expected = [equation_1(100_000, 24), equation_1(98_000, 25), equation_1(98_000, 26)]
    assert methane(site) == pytest.approx([*expected, equation_1(98_000, 27, closed=1)])


def test_known_tonnages_are_kept_and_the_rest_is_spread():
    site = {"opening": 2020, "tonnage": {2021: 700, 2023: 0}, "in_place.stated": {2023: 1000}}
    calculation = calculation_of(Context(YEARS), landfill(site | {"rate.own": {2025: 40}}))
    assert calculation.numbers("accepted")[0].tolist() == [150, 700, 150, 0, 150, 40, 40, 40]
    assert calculation.value("in_place", 2026) == 1190


def test_a_later_figure_scales_the_past_from_its_own_year():
    site = OPEN | {"in_place.stated": {2024: 2_500_000, 2026: 5_400_000}}
    expected = [equation_1(1e5, 24), equation_1(1e5, 25), equation_1(2e5, 26), equation_1(2e5, 27)]
    assert methane(site) == pytest.approx(expected)
    assert doubts(site) == {("in-place-moved", (2026,))}
    assert not doubts(OPEN | {"in_place.stated": {2024: 2_500_000, 2025: 2_530_000}})
    fed = doubts(site | {"setup.model": "Model"})
    assert ("deposits-differ", (2026,)) in fed


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ({"opening": 2000, "closure": 2010}, equation_1(2600, 24, closed=14)),
        ({"opening": 2010, "closure": 2010}, equation_1(26_000, 14, closed=13)),
        # Section 3.3.1: opened 25 years before, or 10 years before its closure.
        ({}, equation_1(1000, 27)),
        ({"closure": 2010}, equation_1(2600, 24, closed=14)),
    ],
)
def test_the_waste_in_place_is_spread_over_the_years_of_filling(dates, expected):
    assert methane(dates | {"in_place.stated": {2022: 26_000}})[0] == pytest.approx(expected)


def test_waste_in_place_before_the_opening_is_an_error():
    site = {"opening": 2025, "in_place.stated": {2024: 1000}}
    assert methane(site) == ["NE"] * 4
    assert ("in-place-without-years", (2024,)) in doubts(site)


def test_a_confidential_tonnage_counts_and_another_key_is_named():
    site = landfill({"opening": 2023, "tonnage": {2025: 0, 2026: 0, 2027: 0}})
    site.entries["tonnage", 2023] = Entry(500.0, notation="C")
    site.entries["tonnage", 2024] = Entry(notation="NE")
    assert methane(site)[:2] == pytest.approx([equation_1(500, 1), equation_1(500, 2, closed=1)])
    assert doubts(site) == {("tonnage-keyed", (2024,))}
