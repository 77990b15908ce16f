"""Values that are possible, but in the wrong unit or for the wrong years."""

import pytest

from inventory.sheets.entries import Entry
from tests.support.disposal import source
from tests.support.worksheets import Outcome

YEARS = (2020, 2022)
DOMESTIC = {"setup.region.1": "Country", "region1.population": {2022: 33.1e6}}
COMPOSTED = {"source.amount": {2020: 10, 2021: 10, 2022: 10}}


def said(kind, values, *codes):
    findings = Outcome(source(values, kind), place="Ghana", years=YEARS).findings
    return [each.message for each in findings if each.code in codes]


@pytest.mark.parametrize(
    ("kind", "sound", "key", "slip", "meant", "advice"),
    [
        ("domestic-wastewater", DOMESTIC, "region1.population", 33.1, 33.1e6, "millions"),
        ("domestic-wastewater", DOMESTIC, "region1.population", 1417.2, 1417.2e6, "millions"),
        # 84 g a day are 30.66 kg a year.
        ("domestic-wastewater", DOMESTIC, "nitrogen.protein", 84, 30.66, "day, the value is 30.66"),
        ("disposal", {}, "msw.population", 33.1e6, 33.1, "people, the value is 33.1 millions"),
        ("disposal", {}, "msw.per_capita", 1.2, 438, "a day, the value is 438"),
        # Only the population tells that this is too much.
        ("disposal", {"msw.population": {2022: 0.1}}, "msw.deposited", 3e4, 30, "for each of"),
        ("biological-plant", {}, "source.amount", 45_000, 45, "tonnes, the value is 45 Gg"),
        ("landfill", {}, "tonnage", 8e7, 8e4, "kilograms"),
    ],
)
def test_a_wrong_unit_is_named_and_the_right_one_passes(kind, sound, key, slip, meant, advice):
    (message,) = said(kind, sound | {key: {2022: slip}}, "size", "size-per-head")
    assert advice in message
    assert said(kind, sound | {key: {2022: meant}}, "size", "size-per-head") == []


@pytest.mark.parametrize("value", [0, "NO"])
def test_nothing_is_never_too_small(value):
    assert (
        said("domestic-wastewater", DOMESTIC | {"region1.population": {2022: value}}, "size") == []
    )


def breaks(factor, amounts=COMPOSTED):
    values = amounts | {"setup.source.treatment": "composting", "source.ch4_factor": factor}
    return said("biological-plant", values, "leaves-default")


def test_a_factor_that_leaves_its_default_in_one_year_needs_a_reference():
    # IPCC 2006, Volume 5, Table 4.1: 4 g of CH4 for each kg of wet waste composted.
    (message,) = breaks({2022: 3.4})
    assert "goes from 4 to 3.4 in 2022" in message
    assert breaks({2022: Entry(3.4, reference="Measured after the rebuild")}) == []


def test_a_factor_that_holds_for_all_years_of_activity_breaks_nothing():
    assert breaks({2020: 3.4}) == []
    assert breaks({2022: 3.4}, {"source.amount": {2022: 10}}) == []
