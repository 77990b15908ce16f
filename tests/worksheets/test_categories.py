"""Each category's wiring, against cases worked by hand from the Guidelines."""

from dataclasses import replace

import pytest

from inventory.analysis.co2e_totals import CATEGORIES
from inventory.kinds.registry import KINDS, WORKSHEET_KINDS
from inventory.kinds.worksheets.other import MEMO_STREAM
from inventory.methods.defaults import EDITIONS
from inventory.methods.defaults.category_tables import all_tables
from inventory.services.editing.demo import CONTEXT, demo_sources
from inventory.sheets.declaration import Setup
from tests.support.worksheets import Outcome, source

N2O = 44 / 28
MSW = {"dry_matter": 0.6, "carbon": 0.4, "fossil": 0.3}
BOX_5_1 = {
    "setup.region.1": "Country",
    "region1.population": 1_500_000,
    "region1.burning_share": 0.35,
    "region1.generation": 0.57,
    **{f"msw.{field}": value for field, value in MSW.items()},
}
DOMESTIC = {
    "setup.region.1": "Country",
    "setup.region1.collection": "collected",
    "setup.pathway.1": "Septic tank",
    "setup.pathway.2": "Aerobic plant, overloaded",
    "setup.pathway2.level": "secondary",
    "setup.pathway2.plant": "with_primary",
    "region1.population": 1e6,
    "region1.bod": 20,
    "rural.group_share": 0.4,
    "urban_high.group_share": 0.6,
    "rural.pathway1.utilisation": 1,
    "urban_high.pathway2.utilisation": 1,
    "pathway2.sludge_mass": 5000,
    "nitrogen.protein": 30,
    "nitrogen.supply": 40,
    "nitrogen.eaten": 0.75,
}


@pytest.mark.parametrize(("edition", "oxidised"), [(2006, 0.58), (2019, 0.71)])
def test_box_5_1_and_the_gases_of_open_burning(edition, oxidised):
    found = Outcome(source("open-burning", BOX_5_1), edition=edition)
    burnt = found("4C2", "CH4") / 6500e-6
    assert round(burnt, 2) == 65.54
    assert found("4C2", "CO2") == pytest.approx(burnt * 0.6 * 0.4 * 0.3 * oxidised * 44 / 12)
    assert found("4C2", "CO2 biogenic") == pytest.approx(
        burnt * 0.6 * 0.4 * 0.7 * oxidised * 44 / 12
    )
    assert found("4C2", "N2O") == pytest.approx(burnt * 0.6 * 150e-6)
    assert not found.findings


def test_biological_treatment_by_wet_and_dry_weight():
    rows = {"setup.waste.1": "Food", "setup.waste.2": "Sludge, dry", "setup.waste.3": "Digested"}
    amounts = {"waste1.amount": 100, "waste2.amount": 10, "waste3.amount": 50}
    found = Outcome(source("biological", rows | amounts | {"waste3.recovery": 0.01}))
    assert found("4B", "CH4") == pytest.approx(0.4 + 0.1 + 0.04 - 0.01)
    assert found("4B", "N2O") == pytest.approx(0.024 + 0.006)
    assert found("4B", "NH3") == pytest.approx((100 + 10 / 0.4) * 1000 * 0.24)
    assert found.codes == ["recovery-twice"]


def test_incineration_by_composition_with_liquids_and_energy_recovery():
    values = {
        "setup.msw.method": "composition",
        "setup.msw.technology": "batch_stoker",
        "msw.amount": 100,
        "msw.energy_share": 0.25,
        "solvents.amount": 3,
        **{f"msw.{key}.share": "NO" for key in ("garden", "paper", "wood", "textiles", "nappies")},
        **{f"msw.{key}.share": "NO" for key in ("rubber_leather", "metal", "glass", "other")},
        "msw.plastics.share": 0.2,
        "msw.food.share": 0.8,
    }
    found = Outcome(source("incineration", values))
    plastics = 20 * 0.75 * 44 / 12
    assert found("4C1", "CO2") == pytest.approx(0.75 * plastics + 3 * 0.8 * 44 / 12)
    assert found("4C1", "CO2", "energy-sector") == pytest.approx(0.25 * plastics)
    assert found("4C1", "CO2 biogenic") == pytest.approx(0.75 * 80 * 0.4 * 0.38 * 44 / 12)
    assert found("4C1", "CH4") == pytest.approx((75 * 60 + 3 * 0.56) / 1e6)
    assert not found.findings


def test_a_composition_that_leaves_out_much_of_the_waste_gives_no_default():
    values = {"setup.msw.technology": "batch_stoker", "msw.amount": 10}
    found = Outcome(source("incineration", values), place="Southern Europe")
    assert found("4C1", "CO2") == "NE"
    assert set(found.codes) == {"missing"}


def test_an_incinerator_comes_off_the_national_statistic():
    plant = {f"source.{field}": value for field, value in MSW.items()} | {
        "setup.source.technology": "batch_stoker",
        "setup.source.n2o_method": "flue_gas",
        "source.amount": 30,
        "source.concentration": 10,
        "source.flue_gas": 5000,
    }
    national = {f"msw.{field}": value for field, value in MSW.items()}
    national["setup.msw.technology"] = "batch_stoker"

    def outcome(amounts):
        return Outcome(source("incinerator", plant), source("incineration", national | amounts))

    found = outcome({"class.msw.stated": 100})
    assert found("4C1", "CO2") == pytest.approx(100 * 0.6 * 0.4 * 0.3 * 44 / 12)
    assert found("4C1", "N2O") == pytest.approx(70 * 60e-6 + 30 * 10 * 5000e-9)
    assert not found.findings
    assert outcome({"msw.amount": 100}).codes == ["may-count-twice"]
    assert outcome({"msw.amount": 100, "class.msw.stated": 100}).codes == ["national-total"]
    assert "national-total" in outcome({"class.msw.stated": 20}).codes


def test_domestic_wastewater_in_2006():
    found = Outcome(source("domestic-wastewater", DOMESTIC | {"nitrogen.utilisation": 0.5}))
    assert found("4D1", "CH4") == pytest.approx(25 * 0.6 * (0.4 * 0.5 + 0.6 * 0.3))
    plants, nitrogen = 0.5 * 1.25 * 3.2e-3, 30 * 0.16 * 1.1 * 1.25
    assert found("4D1", "N2O", stream="plants") == pytest.approx(plants)
    assert found("4D1", "N2O") == pytest.approx((nitrogen - plants / N2O) * 0.005 * N2O + plants)
    assert not found.findings


def test_domestic_wastewater_in_2019():
    found = Outcome(source("domestic-wastewater", DOMESTIC), edition=2019)
    septic, aerobic = 8 * (1 - 0.25) * 0.6 * 0.5, (12 * 1.25 - 5 * 0.8) * 0.6 * 0.03
    effluent = (8 * (1 - 0.625) + 12 * (1 - 0.85)) * 0.6 * 0.11
    assert found("4D1", "CH4") == pytest.approx(septic + aerobic + effluent)
    nitrogen = 30 * 0.16 * 1.1 * (0.4 + 0.6 * 1.25)
    assert found("4D1", "N2O", stream="plants") == pytest.approx(0.6 * 0.016 * nitrogen * N2O)
    discharged = nitrogen * (0.4 * 0.85 + 0.6 * 0.6)
    assert found("4D1", "N2O", stream="effluent") == pytest.approx(discharged * 0.005 * N2O)
    assert not found.findings


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_plant_with_the_national_factors_changes_no_total(edition):
    national = source("domestic-wastewater", DOMESTIC | {"nitrogen.utilisation": 0.5})
    plant = {
        "setup.source.pathway": "aerobic_overloaded",
        "setup.source.advanced": "yes",
        "source.population": 200_000,
        "source.bod": 20,
    }
    if edition == 2019:
        # A third of the pathway's people, with its sludge and a fifth of all the nitrogen.
        plant |= {"source.sludge": 4e6 / 3, "source.nitrogen": 0.2e6 * 30 * 0.16 * 1.1 * 1.15}
    alone = Outcome(national, edition=edition)
    both = Outcome(source("domestic-plant", plant), national, edition=edition)
    for gas in ("CH4", "N2O"):
        assert both("4D1", gas) == pytest.approx(alone("4D1", gas))
    too_many = source("domestic-plant", plant | {"source.population": 700_000})
    assert "served-twice" in Outcome(too_many, national, edition=edition).codes


def test_table_6_5_gives_the_shares_of_a_country():
    values = {key: value for key, value in DOMESTIC.items() if "region" in key or "protein" in key}
    values |= {"setup.pathway.1": "Septic tank", "setup.pathway1.column": "septic"}
    del values["region1.bod"]
    found = Outcome(source("domestic-wastewater", values), place="Kenya")
    assert found("4D1", "CH4") == pytest.approx(
        37 * 0.365 * 1.25 * 0.3 * (0.62 * 0.02 + 0.08 * 0.32 + 0.30 * 0.17)
    )
    assert found.codes == ["shares-sum"]


@pytest.mark.parametrize("edition", EDITIONS)
def test_industrial_wastewater(edition):
    values = {
        "setup.industry.1": "Meat",
        "setup.pathway.1": "Anaerobic reactor",
        "setup.pathway.2": "Aerobic plant",
        **{f"setup.pathway{number}.level": "secondary" for number in (1, 2)},
        "setup.industry1.pathway1": "rest",
        "setup.industry1.pathway2": "part",
        "industry1.production": 1e6,
        "industry1.pathway2.share": 0.3,
        "industry1.pathway1.sludge": 1e6,
        "industry1.pathway1.recovery": 2e6,
    }
    found = Outcome(source("industrial-wastewater", values), edition=edition)
    effluent = 13 * 4.1 * 0.15 * 0.25 * 0.11 if edition == 2019 else 0
    assert found("4D2", "CH4") == pytest.approx((0.7 * 13 * 4.1 - 1) * 0.25 * 0.8 - 2 + effluent)
    expected = pytest.approx(13 * 0.19 * (0.3 * 0.016 + 0.6 * 0.005) * N2O)
    assert found("4D2", "N2O") == (expected if edition == 2019 else "")
    assert not found.findings
    by_bod = source("industrial-wastewater", values | {"pathway1.capacity": 0.6})
    assert "bod-or-cod" in Outcome(by_bod, edition=edition).codes


def test_fires_abatement_and_the_memo_item():
    values = {
        "car_fire.amount": 100,
        "sludge_spreading.amount": 34_000,
        "air.sludge_spreading.nh3.abatement": 0.5,
    }
    found = Outcome(source("other-waste", values), source("indirect-n2o", {}))
    assert found("4E", "TSP") == pytest.approx(230)
    assert found("4E", "NH3") == pytest.approx(850)
    assert found("4E", "N2O", stream=MEMO_STREAM) == pytest.approx(700 * 0.01 * N2O / 1e6)
    assert found("4E", "N2O") == "NE"


def test_disposal_sites_give_air_pollutants_and_lose_what_burns():
    values = {
        "setup.first_year": 2021,
        "setup.climate": "wet_temperate",
        "setup.option": "bulk",
        "msw.deposited": {2021: 200, 2022: 300},
    }
    burning = source(
        "open-burning", BOX_5_1 | {"msw.amount": 100, "msw.site_share": 0.5}, year=2021
    )

    def outcome(more):
        model = source("disposal", values | more)
        return Outcome(burning, model, place="Western Europe", years=(2021, 2022))

    whole, burnt = outcome({}), outcome({"setup.burnt_here": 1})
    assert whole("4A", "NMVOC") == pytest.approx(300_000 * 1.56)
    assert whole("4A", "TSP") == pytest.approx(300 * 0.463)
    assert burnt("4A", "CH4") == pytest.approx(0.75 * whole("4A", "CH4"))
    assert outcome({"msw.deposited": {2021: 200}})("4A", "NMVOC") == ""


def test_keys_zero_and_years_without_data():
    values = {"setup.waste.1": "A", "setup.waste.2": "B", "waste1.amount": {2021: "NO", 2022: 0}}
    found = Outcome(source("biological", values), years=(1950, 2030))
    assert [found("4B", "CH4", year=year) for year in (2020, 2021, 2022)] == ["NE", "NE,NO", 0]
    assert [(each.severity, each.code) for each in found.findings] == [
        ("note", "years-without-data")
    ]


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_demo_fills_every_category_without_a_finding(edition):
    kinds = {kind.key for kind in WORKSHEET_KINDS}
    sources = [each for each in demo_sources() if each.kind in {*kinds, "disposal"}]
    assert {each.kind for each in sources} >= kinds
    years = CONTEXT.years[0], CONTEXT.years[-1]
    found = Outcome(*sources, edition=edition, place=CONTEXT.place, years=years)
    assert not found.findings
    for category in CATEGORIES:
        assert found(category, "CO2" if category == "4E" else "CH4") > 0


@pytest.mark.parametrize(("edition", "count"), [(2006, 18), (2019, 30)])
def test_every_printed_worksheet_is_there_and_labels_are_unambiguous(edition, count):
    printed = 0
    for each in demo_sources():
        if (kind := KINDS[each.kind]) in WORKSHEET_KINDS and kind.key != "indirect-n2o":
            setup = Setup.of(replace(CONTEXT, edition=edition), each.entries)
            declaration = kind.declaration(setup)
            printed += sum("Sheet" in dict(sheet.header) for sheet in declaration.sheets)
            for sheet in declaration.sheets:
                shown = {getattr(place.content, "key", "") for place in sheet.placements()} - {""}
                labels = [declaration.quantities[key].label for key in shown]
                assert len(set(labels)) == len(labels), sheet.name
    assert printed == count


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_default_tables_are_listed_with_their_sources(edition):
    tables = {table.title: table for table in all_tables(edition)}
    assert all(table.source and table.rows for table in tables.values())
    assert ("Removal by level of treatment" in tables) == (edition == 2019)
    composting = dict(tables["Biological treatment"].rows)["Composting"]
    assert [cell.value for cell in composting] == [4, 10, 0.24, 0.6]
    assert dict(tables["NPI: substances in landfill gas"].rows)["Pentane"][1].value == 3.29
