"""Inputs that could give a plausible but wrong total must be named by a finding."""

import pytest

from inventory.kinds.worksheets import names
from tests.support.worksheets import Outcome, source

EDITIONS = [2006, 2019]
MEAT = {
    "setup.industry.1": "Meat",
    "setup.pathway.1": "Deep lagoon",
    "setup.pathway1.level": "secondary",
    "setup.industry1.pathway1": "rest",
    "class.meat.stated": 1000,
}


@pytest.mark.parametrize("method", ["total", "composition"])
def test_a_printed_composition_with_no_plastics_gives_no_fossil_co2(method):
    # Table 2A.2 gives Poland 0% plastics and 44.8% other waste.
    burnt = source("open-burning", {"setup.msw.method": method, "msw.amount": 100})
    found = Outcome(burnt, edition=2019, place="Poland")
    assert found("4C2", "CO2") == "NE"
    assert "missing" in found.codes


@pytest.mark.parametrize(("edition", "field"), [(2006, "organics"), (2019, "own_organics")])
def test_organics_typed_without_a_population_are_still_checked(edition, field):
    values = {
        "setup.region.1": "All",
        f"region1.{field}": 1e7,
        "setup.pathway.1": "Deep lagoon",
        "setup.pathway1.level": "secondary",
        "rural.group_share": 1,
        "rural.pathway1.utilisation": 0.4,
    }
    plant = {"setup.source.pathway": "deep_lagoon", "source.population": 2e5}
    sources = source("domestic-wastewater", values), source("domestic-plant", plant)
    assert {"shares-sum", "served-twice"} <= set(Outcome(*sources, edition=edition).codes)


def test_an_aerobic_plant_needs_its_sludge_from_2019():
    # Section 6.2.2.3 gives a default of zero only to other systems.
    values = {"source.population": 1e5, "source.bod": 20, "source.nitrogen": 1e5}
    found = Outcome(source("domestic-plant", values), edition=2019)
    assert (found("4D1", "CH4"), found.codes) == ("NE", ["missing"])
    found = Outcome(source("domestic-plant", values | {"source.sludge": 1e6}), edition=2019)
    assert found("4D1", "CH4") == pytest.approx((1e5 * 20 * 1.25 - 1e6) * 0.018 / 1e6)


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_plant_with_a_load_but_no_production_may_count_twice(edition):
    plant = {"setup.source.type": "meat", "setup.source.level": "secondary", "source.organics": 2e4}
    sources = source("industrial-wastewater", MEAT), source("industrial-plant", plant)
    assert Outcome(*sources, edition=edition).codes == ["production-missing"]


def test_an_industry_with_neither_a_pathway_nor_a_default_cod_is_named():
    oils = {"setup.industry.2": "Vegetable oils", "industry2.production": 1e6}
    assert Outcome(source("industrial-wastewater", MEAT | oils)).codes == ["shares-sum"]


def test_an_industry_outside_table_6_12_is_named_as_left_out_of_the_n2o():
    dairy = {
        "setup.industry.2": "Dairy",
        "setup.industry2.pathway1": "rest",
        "industry2.production": 1e6,
    }
    found = Outcome(source("industrial-wastewater", MEAT | dairy), edition=2019)
    assert found("4D2", "N2O") == pytest.approx(1000 * 13 * 0.19 * 0.6 * 0.005 * 44 / 28 / 1e6)
    assert found.codes == ["nitrogen-not-estimated"]


@pytest.mark.parametrize(
    ("name", "patterns", "expected"),
    [
        ("Municipal sewage sludge", names.WASTES, "sewage_sludge"),
        ("Non-sewage sludge", names.WASTES, "other_sludge"),
        ("Non-municipal waste", names.WASTES, ""),
        ("Municipal solid waste", names.WASTES, "msw"),
        ("Dry anaerobic digestion", names.BASES, ""),
        ("Dry digestion (dry weight)", names.BASES, "dry"),
        ("Composting of digestate", names.TREATMENTS, "composting"),
        ("Digestate composting", names.TREATMENTS, "composting"),
        ("Swine slaughter", names.INDUSTRIES, ""),
    ],
)
def test_a_name_does_not_select_the_defaults_of_something_else(name, patterns, expected):
    assert names.named(name, patterns) == expected


@pytest.mark.parametrize(
    ("kind", "field"), [("incinerator", "own_co2"), ("biological-plant", "generated")]
)
def test_a_plant_with_an_emission_but_no_amount_may_count_twice(kind, field):
    typed = {f"source.{field}": 0.5}
    assert Outcome(source(kind, typed)).codes == ["amount-missing"]
    assert "amount-missing" not in Outcome(source(kind, typed | {"source.amount": 9})).codes


@pytest.mark.parametrize(
    ("sheets", "inventory", "severities"),
    [("2019", 2006, ["error"]), ("2006", 2019, ["warning"]), ("2019", 2019, [])],
)
def test_plants_of_another_edition_than_their_worksheets_are_named(sheets, inventory, severities):
    national = source("domestic-wastewater", {"setup.edition": sheets})

    def found(*plants):
        findings = Outcome(*plants, national, edition=inventory).findings
        return [each.severity for each in findings if each.code == "editions-differ"]

    assert found(source("domestic-plant", {"source.population": 2e5})) == severities
    assert found() == []


def cautions(each, place):
    findings = Outcome(each, edition=2019, place=place).findings
    return " ".join(f.message for f in findings if f.code == "outlying-default")


@pytest.mark.parametrize(
    ("place", "own", "said"),
    [
        # Tables 2A.1 and 2A.2.
        ("Kuwait", "msw.per_capita", "3.05 t a person, while the rate of Western Asia is 0.69"),
        ("Nepal", "msw.per_capita", "0.04 t a person, while its rate for 2000 is 0.18"),
        ("Sweden", "msw.share_disposed", "1% is for 2010; in 1990 it was 44%"),
        ("Latvia", "food.share", '60% of the composition of Latvia is "other"'),
        ("Oman", "food.share", "8.2% food, and that of its region 42.2%"),
    ],
)
def test_an_outlying_default_has_a_caution_until_it_is_typed_over(place, own, said):
    people = {"msw.population": 2}
    assert said in cautions(source("disposal", people), place)
    assert not cautions(source("disposal", people | {own: 0.3}), place)
    assert not cautions(source("disposal", people), "Spain")


def test_open_burning_cautions_against_an_outlying_rate():
    burning = source("open-burning", {"setup.region.1": "All", "region1.population": 1e6})
    assert "Ghana has 0.03 t a person" in cautions(burning, "Ghana")
