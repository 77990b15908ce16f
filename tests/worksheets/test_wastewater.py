"""Effluent, sewers, unused pathways, the optional tables and 4D3, against cases worked by hand."""

import pytest

from inventory.analysis.uncertainty.plans import plans_of
from inventory.analysis.uncertainty.statements import address_of
from inventory.methods.defaults import EDITIONS
from inventory.methods.sampling import Spread
from inventory.services.results.overview import sector_totals
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.reading import ReadOptions
from tests.support.exports import assert_cells_match
from tests.support.inventories import stored_inventory
from tests.support.libreoffice import recalculate
from tests.support.reports import built, order_of, texts
from tests.support.worksheets import YEAR, Outcome, source

N2O = 44 / 28
PULP = {
    "setup.industry.1": "Pulp and paper",
    "setup.pathway.1": "Aerobic plant",
    "setup.industry1.pathway1": "rest",
    "industry1.production": 1e6,
}
# Tables 6.9, 6.6B, 6.2 and 6.8: 1 Mt × 162 m3/t × 9 kg/m3 × (1 − 0.85) × 0.25 × 0.11.
PULP_EFFLUENT = 6.01425
TOWN = {
    "setup.region.1": "Town",
    "setup.region1.collection": "uncollected",
    "setup.pathway.1": "To the river",
    "region1.population": 1e6,
    "region1.bod": 20,
    "rural.group_share": 1,
    "urban_high.group_share": 0,
    "urban_low.group_share": 0,
    "rural.pathway1.utilisation": 1,
    "nitrogen.protein": 30,
    "nitrogen.supply": 30,
    "nitrogen.eaten": 1,
    "nitrogen.household": 1,
}
LEACHATE = {
    "setup.wastewater.1": "Leachate, to a deep lagoon",
    "wastewater1.organics": 10e6,
    "wastewater1.sludge": 2e6,
    "wastewater1.recovery": 0.5e6,
    "wastewater1.effluent": 2.8e6,
    "wastewater1.plants": 3000,
    "source.volume": 4e6,
}


def industry(more, edition=2019):
    return Outcome(source("industrial-wastewater", PULP | more), edition=edition)


def town(more, edition=2019, without=(), **context):
    values = {key: value for key, value in (TOWN | more).items() if key not in without}
    return Outcome(source("domestic-wastewater", values), edition=edition, **context)


def errors(found):
    return [each.quantity for each in found.findings if each.severity == "error"]


def crt(*sources, **settings):
    return built("crt", order_of(*sources, years=(YEAR, YEAR), **settings), YEAR)


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({}, PULP_EFFLUENT),
        ({"setup.pathway1.level": "secondary"}, PULP_EFFLUENT),
        ({"setup.pathway1.level": "primary"}, 1458 * 0.6 * 0.25 * 0.11),
        ({"setup.effluent.type": "discharge_still"}, 1458 * 0.15 * 0.25 * 0.19),
        ({"industry1.pathway1.organics": 100e6}, 100 * 0.15 * 0.25 * 0.11),
        ({"pathway1.removal": "NA"}, 0),
        # An untreated discharge is counted once.
        ({"setup.pathway1.type": "discharge"}, 1458 * 0.25 * 0.11),
        ({"industry1.production": "NO"}, "NO"),
        ({"industry1.production": "NO", "setup.pathway1.type": "discharge"}, "NO"),
        # Table 4.1: 2 g/kg of dry sludge.
        ({"setup.source.digestion": "yes", "digestion.amount": 50}, PULP_EFFLUENT + 0.1),
    ],
)
def test_industrial_effluent_and_digestion_give_methane_from_2019(more, expected):
    found = industry(more)
    assert found("4D2", "CH4") == pytest.approx(expected)
    assert not errors(found)


def test_the_2006_guidelines_count_no_effluent():
    assert industry({}, 2006)("4D2", "CH4") == 0


def test_the_removal_of_an_unknown_treatment_is_asked_for():
    found = industry({"setup.pathway.1": "Wetland", "pathway1.mcf": 0.1})
    assert (found("4D2", "CH4"), errors(found)) == ("NE", ["pathway1.removal"])


def test_an_industrial_plant_has_the_methane_of_its_own_effluent():
    mill = source("industrial-plant", {"setup.source.type": "pulp_paper", "source.production": 4e5})
    assert Outcome(mill, edition=2019)("4D2", "CH4") == pytest.approx(0.4 * PULP_EFFLUENT)
    rest = {key: value for key, value in PULP.items() if "production" not in key}
    national = source("industrial-wastewater", rest | {"class.pulp_paper.stated": 1e6})
    assert Outcome(mill, national, edition=2019)("4D2", "CH4") == pytest.approx(PULP_EFFLUENT)


@pytest.mark.parametrize(
    ("more", "correction"),
    [
        ({}, 1),
        ({"setup.pathway1.column": "sewer"}, 1.25),
        ({"setup.pathway.1": "Sewers to the sea"}, 1.25),
        ({"setup.pathway.1": "Flowing sewer"}, 1.25),
        ({"setup.pathway.1": "Unsewered, to the sea"}, 1),
        ({"setup.pathway.1": "No sewer, to the sea"}, 1),
        ({"setup.pathway1.column": "sewer", "setup.pathway1.collection": "uncollected"}, 1),
    ],
)
def test_a_sewer_that_discharges_untreated_is_collected(more, correction):
    found = town(more)
    assert found("4D1", "CH4") == pytest.approx(20 * correction * 0.6 * 0.11)
    assert found("4D1", "N2O") == pytest.approx(30 * 0.16 * correction * 0.005 * N2O)
    assert not found.findings


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("name", ["Other", "Aerobic plant"])
@pytest.mark.parametrize(("group", "share"), [("rural", 0), ("urban_low", 1)])
def test_a_pathway_that_nobody_uses_needs_no_factors(edition, name, group, share):
    more = {"setup.pathway.2": name, f"{group}.pathway2.utilisation": share}
    found, without = town(more, edition), town({}, edition)
    assert not found.findings
    for gas in ("CH4", "N2O"):
        assert found("4D1", gas) == without("4D1", gas) > 0
    sheet = crt(source("domestic-wastewater", TOWN | more), edition=edition)["Table5.D"]
    assert [sheet["C10"].value, sheet["D10"].value] == [pytest.approx(20), "NO"]
    assert sheet["O11"].value == (1 if edition == 2019 else 1.25)


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_factor_is_asked_for_in_the_years_in_which_its_pathway_is_used(edition):
    more = {
        "setup.pathway.2": "Other",
        "region1.population": {2022: 1e6, 2023: 1e6},
        "rural.pathway1.utilisation": {2022: 1, 2023: 0.9},
        "rural.pathway2.utilisation": {2022: 0, 2023: 0.1},
    }
    found = town(more, edition, years=(2022, 2023))
    assert found("4D1", "CH4") > 0
    assert found("4D1", "CH4", year=2023) == "NE"
    assert [each.years for each in found.findings if each.quantity == "pathway2.mcf"] == [(2023,)]


@pytest.mark.parametrize("edition", EDITIONS)
def test_an_industrial_pathway_with_no_share_needs_no_factors(edition):
    beer = {"setup.industry.1": "Beer", "setup.pathway1.level": "secondary"}
    more = {
        "setup.pathway.2": "Other",
        "setup.industry1.pathway2": "part",
        "industry1.pathway2.share": 0,
    }
    found = industry(beer | more, edition)
    assert not found.findings
    assert found.rows == industry(beer, edition).rows


def test_the_crt_has_a_population_that_is_typed_only_for_nitrogen():
    values = {"setup.region.1": "All", "nitrogen.population": 3e6, "nitrogen.protein": 30}
    assert crt(source("domestic-wastewater", values))["Table5.D"]["O7"].value == 3000
    both = source("domestic-wastewater", values | {"region1.population": 2e6})
    assert crt(both)["Table5.D"]["O7"].value == 2000


@pytest.mark.parametrize(("edition", "discharge"), [(2006, 0.1), (2019, 0.11)])
def test_table_6a_1_gives_the_shares_of_latrines_and_of_no_sanitation(edition, discharge):
    more = {
        "setup.pathway1.column": "surveyed_none",
        "setup.pathway.2": "Latrine, communal",
        "setup.pathway2.column": "surveyed_latrine",
        "pathway2.removal": "NA",
        "rural.group_share": 0.7,
        "urban_low.group_share": 0.3,
    }
    found = town(more, edition, ["rural.pathway1.utilisation", "region1.bod"], place="Zimbabwe")
    assert found("4D1", "CH4") == pytest.approx(
        37 * 0.365 * 0.6 * (0.283 * discharge + 0.426 * 0.5)
    )
    assert "shares-sum" in found.codes


@pytest.mark.parametrize(
    ("edition", "factor"), [(2006, (0.9 * 1.1 + 0.1 * 1.4) * 1.25), (2019, 0.9 + 0.1 * 1.13)]
)
def test_table_6_10b_weights_the_non_consumed_protein(edition, factor):
    more = {"setup.source.food_waste": "some"}
    found = town(more, edition, place="Canada")
    assert found("4D1", "N2O") == pytest.approx(30 * 0.16 * factor * 0.005 * N2O)
    assert errors(town(more, edition, place="Italy")) == ["nitrogen.sink_share"]


@pytest.mark.parametrize(("edition", "discharge"), [(2006, 0.1), (2019, 0.11)])
def test_organics_that_are_known_as_cod(edition, discharge):
    more = {"setup.source.demand": "cod", "region1.cod": 36}
    found = town(more, edition, without=["region1.bod"])
    assert found("4D1", "CH4") == pytest.approx(36 / 2.4 * 0.6 * discharge)
    assert town(more, edition)("4D1", "CH4") == pytest.approx(20 * 0.6 * discharge)


def test_domestic_air_pollutants_are_there_once_chosen():
    amounts = {"source.volume": 2e8, "source.latrine_users": 1e5}
    assert town(amounts)("4D1", "NH3") == ""
    values = TOWN | amounts | {"setup.source.air": "yes"}
    found = Outcome(source("domestic-wastewater", values), source("indirect-n2o", {}))
    assert [found("4D1", "NMVOC"), found("4D1", "NH3")] == pytest.approx([3000, 160_000])
    memo = found("4E", "N2O", stream="indirect N2O (memo item)")
    assert memo == pytest.approx(0.16 * 14 / 17 * 0.01 * N2O)


@pytest.mark.parametrize(("edition", "effluent"), [(2006, 0), (2019, 10 * 0.15 * 0.25 * 0.11)])
def test_other_wastewater(edition, effluent):
    leachate = source("other-wastewater", LEACHATE)
    methane = 8 * 0.25 * 0.8 - 0.5 + effluent
    found = Outcome(leachate, edition=edition)
    assert found("4D3", "CH4") == pytest.approx(methane)
    assert found("4D3", "N2O") == pytest.approx(0.022 + 0.003)
    assert not found.findings
    book = crt(leachate, edition=edition)
    row = [book["Table5.D"][f"{letter}12"].value for letter in "CDEHIJK"]
    assert row == pytest.approx([10, 2, 2.8, methane, 0.003, 0.022, -0.5])
    assert "5.D.3: The organics are in COD." in texts(book["Table5.D"])
    for cell in ("D10", "D21", "D24"):
        assert book["Table5"][cell].value == pytest.approx(methane)
    nfr = built("nfr", order_of(leachate, years=(YEAR, YEAR)), YEAR)[str(YEAR)]
    row = [nfr[f"{letter}138"].value for letter in ("B", "F", "AK", "AL")]
    assert row == ["5D3", pytest.approx(60e-6), 4e6, "Wastewater handled [m3]"]


def test_other_wastewater_in_bod_or_as_an_own_estimate():
    in_bod = Outcome(source("other-wastewater", LEACHATE | {"setup.source.demand": "bod"}))
    assert in_bod("4D3", "CH4") == pytest.approx(8 * 0.6 * 0.8 - 0.5)
    own = {"setup.wastewater.1": "Fish farms", "wastewater1.treatment_ch4": 0.3}
    for edition in EDITIONS:
        found = Outcome(source("other-wastewater", own), edition=edition)
        assert (found("4D3", "CH4"), found("4D3", "N2O"), found.codes) == (0.3, "NE", [])


def test_other_wastewater_has_uncertain_inputs():
    (plan,) = plans_of(Context(range(YEAR, YEAR + 1)), [source("other-wastewater", LEACHATE)])
    ranged = {each.quantity.key for each in plan.inputs if each.spread}
    assert ranged == {f"wastewater1.{key}" for key in ("capacity", "mcf", "effluent_factor")}
    assert "wastewater1.organics" in {each.quantity.key for each in plan.inputs}


def test_a_typed_nitrogen_concentration_can_take_the_range_of_table_6_13():
    pulp = source("industrial-wastewater", PULP | {"industry1.concentration": 0.02})
    pulp.entries[address_of("industry1.concentration")] = Entry(text="typical")
    (plan,) = plans_of(Context(range(YEAR, YEAR + 1), 2019), [pulp])
    (typed,) = (each for each in plan.inputs if each.quantity.key == "industry1.concentration")
    assert typed.spread == Spread.fitting(0.5, 1, 2)
    assert "Table 6.13" in typed.basis


def test_without_other_wastewater_its_row_adds_no_key_to_its_parent():
    nothing = [
        source("domestic-plant", {"source.population": "NO"}),
        source("industrial-plant", {"source.production": "NO"}),
    ]
    summary = crt(*nothing)["Table5"]
    assert [summary[f"D{row}"].value for row in (21, 22, 23, 24)] == ["NO", "NO", "NO", "NE"]


def with_every_option():
    """Each kind with its optional inputs, and with a pathway that lacks factors but is unused."""
    domestic = {
        "setup.source.demand": "cod",
        "setup.source.food_waste": "some",
        "setup.source.air": "yes",
        "setup.pathway.2": "Flowing sewer",
        "setup.pathway.3": "Other",
        "region1.cod": 48,
        "nitrogen.sink_share": 0.2,
        "source.volume": 2e8,
        "source.latrine_users": 1e5,
        "rural.pathway1.utilisation": 0.6,
        "rural.pathway2.utilisation": 0.4,
        "rural.pathway3.utilisation": 0,
    }
    people = {key: value for key, value in TOWN.items() if key != "region1.bod"}
    digester = {"setup.source.digestion": "yes", "digestion.amount": 50}
    mill = {"setup.source.type": "pulp_paper", "source.production": 4e5, "effluent.mcf": 0.2}
    return [
        source("domestic-wastewater", people | domestic, "Domestic wastewater"),
        source("industrial-plant", mill, "Mill"),
        source("industrial-wastewater", PULP | digester, "Industrial wastewater"),
        source("other-wastewater", LEACHATE, "Other wastewater"),
    ]


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_option_is_exported_with_live_formulas_and_imports_again(soffice, tmp_path, edition):
    context, sources = Context(range(YEAR, YEAR + 1), edition), with_every_option()
    path = tmp_path / "worksheets.xlsx"
    path.write_bytes(write_workbook(context, sources, year=YEAR))
    assert_cells_match(recalculate(path).read_bytes(), context, sources, YEAR)
    imported = calculate_file(path.read_bytes(), path.name, ReadOptions())
    found = Outcome(*sources, edition=edition)
    assert not errors(found)
    assert set(imported.rows()) == set(found.rows)


def test_the_totals_list_other_wastewater_only_with_a_source(organisation):
    def listed(*sources):
        totals = sector_totals(stored_inventory(organisation, *sources, years=(YEAR, YEAR)))
        return [each["category"] for each in (*totals["categories"], *totals["gaps"])]

    assert "4D3" not in listed(source("industrial-wastewater", PULP))
    assert listed(source("other-wastewater", LEACHATE)).count("4D3") == 1
