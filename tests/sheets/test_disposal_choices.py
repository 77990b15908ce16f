"""The defaults that a disposal model's settings choose, against the printed tables."""

import pytest

from inventory.analysis.results import calculate, calculation_of
from inventory.sheets.declaration import Context
from tests.support.disposal import source

YEARS = range(2000, 2002)
MODEL = {"setup.first_year": 2000, "setup.climate": "wet_tropical"}
PEOPLE = {"msw.population": {2000: 120, 2001: 120}}


def value(values, key, place="Italy", edition=2019):
    return calculation_of(Context(YEARS, edition, place), source(MODEL | values)).value(key, 2001)


def codes(values, place, edition=2019):
    ((_, result),) = calculate(Context(YEARS, edition, place), [source(MODEL | values)])
    return {finding.code for finding in result.findings}


@pytest.mark.parametrize(
    ("values", "key", "expected"),
    [
        ({}, "industrial.doc", 0.15),
        ({"setup.industry": "wood"}, "industrial.doc", 0.43),
        ({"setup.industrial_sector": "manufacturing"}, "industrial.doc", 0.01),
        ({"setup.industry": "petroleum"}, "industrial.doc", 0),
        ({"setup.streams.1": "Hospitals", "setup.stream1.type": "clinical"}, "stream1.doc", 0.15),
        ({}, "sludge.doc", 0.05),
        ({"setup.sludge": "industrial"}, "sludge.doc", 0.26 * 0.35),
        ({"setup.sludge": "industrial", "setup.edition": "2006"}, "sludge.doc", 0.09),
        ({"setup.sludge": "domestic_treated"}, "sludge.doc", None),
        ({"setup.sludge": "domestic_treated", "sludge.dry_matter": 0.2}, "sludge.doc", 0.06),
        ({"setup.cover": "oxidising"}, "yearly_oxidation", 0.1),
    ],
)
def test_a_choice_brings_its_printed_value(values, key, expected):
    assert value(values, key) == pytest.approx(expected)


def test_table_2_2_is_scaled_by_gdp_and_is_missing_for_a_country_that_it_lacks():
    values = {"setup.industrial_sector": "manufacturing", "industrial.table.gdp": 1000}
    values["industrial.gdp"] = {2001: 1100}
    assert value(values, "industrial.generated_waste") == pytest.approx(35_392 * 1.1)
    assert value(values, "industrial.generated_waste", "Ghana") is None


def test_an_urban_rate_warns_until_the_population_is_explained():
    # Table 2A.1 of 2019: 0.20 t for each urban head in Nigeria.
    assert value(PEOPLE, "msw.generated_waste", "Nigeria") == pytest.approx(24_000)
    assert "population-basis" in codes(PEOPLE, "Nigeria")
    for settled in (
        {"setup.population_counts": "urban"},
        {"msw.per_capita": {2000: 70, 2001: 70}},
        {"msw.per_capita": {2000: 190, 2001: 200}},
        {"msw.generated_waste": {2000: 9000, 2001: 9000}},
    ):
        assert "population-basis" not in codes(PEOPLE | settled, "Nigeria")


@pytest.mark.parametrize(
    ("place", "edition", "tonnes"), [("Nigeria", 2006, 0.29), ("Western Africa", 2019, 0.18)]
)
def test_a_rate_for_the_people_with_collection_warns_too(place, edition, tonnes):
    # Table 2.1 of each edition, and its footnote 2.
    assert value(PEOPLE, "msw.generated_waste", place, edition) == pytest.approx(120_000 * tonnes)
    assert "population-basis" in codes(PEOPLE, place, edition)
    for counts in ("urban", "collected"):
        settled = PEOPLE | {"setup.population_counts": counts}
        assert "population-basis" not in codes(settled, place, edition)
    total = PEOPLE | {"setup.population_counts": "total", "msw.collected_share": {2001: 0.35}}
    assert value(total, "msw.generated_waste", place, edition) == pytest.approx(42_000 * tonnes)


def test_a_total_population_needs_its_urban_share():
    total = PEOPLE | {"setup.population_counts": "total"}
    assert value(total, "msw.generated_waste", "Nigeria") is None
    urban = total | {"msw.urban_share": {2001: 0.35}}
    assert value(urban, "msw.generated_waste", "Nigeria") == pytest.approx(8400)


def test_a_rate_for_the_total_population_takes_no_share_and_no_part_of_it():
    # Mali's 0.24 t is for each head of its total population.
    total = PEOPLE | {"setup.population_counts": "total"}
    assert value(total, "msw.generated_waste", "Mali") == pytest.approx(28_800)
    assert "population-basis" not in codes(PEOPLE, "Mali")
    assert "population-basis" in codes(PEOPLE | {"setup.population_counts": "urban"}, "Mali")
