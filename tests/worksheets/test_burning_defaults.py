"""The tables and equations that Set-up selects in 4B and 4C, each worked by hand."""

import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.sector import ledgers_of
from inventory.kinds.worksheets.other import MEMO_STREAM
from inventory.methods.defaults import air_pollutants, waste
from inventory.sheets.declaration import Context
from tests.support.worksheets import YEAR, Outcome, source

CO2 = 44 / 12


def incinerated(values, **more):
    return Outcome(source("incineration", values), **more)


def reported(*sources):
    years = range(YEAR, YEAR + 1)
    return ledgers_of(sector_readers(Context(years), sources), years)


def composition(method, **shares):
    values = {f"msw.{key}.share": shares.get(key, 0) for key in waste.COMPONENTS}
    return values | {"setup.msw.method": method, "setup.msw.technology": "batch_stoker"}


@pytest.mark.parametrize(
    ("more", "grams_a_wet_tonne", "codes"),
    [
        ({}, 990 * 0.1, []),
        ({"dry_matter": 0.25}, 990 * 0.25, []),
        ({"n2o_dry_factor": 500}, 50, []),
        ({"n2o_factor": 900}, 900, []),
        ({"n2o_source": "wet"}, 900, ["sludge-not-dehydrated"]),
        ({"n2o_source": "wet", "dry_matter": 0.3}, 900, []),
        ({"n2o_source": "japan_lime", "dry_matter": 0.3}, 294, []),
    ],
)
@pytest.mark.parametrize(
    ("kind", "row"), [("incineration", "sewage_sludge"), ("incinerator", "source")]
)
def test_nitrous_oxide_of_sludge_on_either_basis(kind, row, more, grams_a_wet_tonne, codes):
    values = {f"{row}.amount": 100, "setup.source.type": "sewage_sludge"}
    for field, value in more.items():
        is_setting = field == "n2o_source"
        values[f"setup.{row}.sewage_sludge.{field}" if is_setting else f"{row}.{field}"] = value
    found = Outcome(source(kind, values))
    assert found("4C1", "N2O") == pytest.approx(100 * grams_a_wet_tonne / 1e6)
    assert found.codes == codes


@pytest.mark.parametrize(
    ("row", "variant", "fossil", "biogenic"),
    [
        # Carbon as a share of the wet weight.
        ("industrial", "general", 0.9 * 0.5 * 0.9, 0.9 * 0.5 * 0.1),
        ("industrial", "textile", 0.16, 0.24),
        ("industrial", "wood", 0, 0.43),
        ("hazardous", "general", 0.275, 0),
        ("clinical", "general", 0.156, 0.234),
        ("clinical", "clinical", 0.25, 0.15),
        ("sewage_sludge", "domestic_treated", 0, 0.1 * 0.31),
    ],
)
def test_carbon_by_tables_2_4a_to_2_6(row, variant, fossil, biogenic):
    values = {f"{row}.amount": 10, f"setup.{row}.{row}.contents": variant}
    found = incinerated(values, edition=2019)
    gases = [found("4C1", gas) for gas in ("CO2", "CO2 biogenic")]
    assert gases == pytest.approx([10 * fossil * CO2, 10 * biogenic * CO2])


def test_hazardous_waste_says_that_all_its_carbon_counts_as_fossil():
    values = {
        "hazardous.amount": 10,
        "hazardous.ch4_factor": "NE",
        "setup.hazardous.hazardous.n2o_source": "industrial",
    }
    found = incinerated(values)
    assert found("4C1", "N2O") == pytest.approx(10 * 100e-6)
    assert found.codes == ["outlying-default"]
    values["hazardous.carbon"] = 0.6
    assert incinerated(values).codes == ["all-carbon-fossil"]
    assert incinerated(values | {"hazardous.fossil": 0.8}).codes == []


def test_methane_by_energy_needs_a_calorific_value_or_a_factor():
    values = {"industrial.amount": 10}
    assert [f.quantity for f in incinerated(values).findings] == ["industrial.calorific_value"]
    # 10 Gg × 15 TJ/Gg × 30 kg/TJ.
    found = incinerated(values | {"industrial.calorific_value": 15})
    assert (found("4C1", "CH4"), found.codes) == (pytest.approx(4500e-6), [])
    found = incinerated(values | {"industrial.ch4_factor": 6})
    assert (found("4C1", "CH4"), found.codes) == (pytest.approx(60e-6), [])


def test_a_plant_with_volume_2_and_table_5_4():
    values = {
        "source.amount": 100,
        "source.calorific_value": 10,
        "setup.source.msw.ch4_source": "energy",
        "setup.source.msw.n2o_source": "austria",
    }
    found = Outcome(source("incinerator", values))
    assert [found("4C1", gas) for gas in ("CH4", "N2O")] == pytest.approx([0.03, 0.0012])


@pytest.mark.parametrize(
    ("kind", "category", "oxidised"), [("incineration", "4C1", 1), ("open-burning", "4C2", 0.58)]
)
def test_equations_5_8_to_5_10_are_compared_with_5_2(kind, category, oxidised):
    values = composition("averages", food=0.8, plastics=0.2) | {"msw.amount": 100}
    found = Outcome(source(kind, values))
    # dm = 0.8 × 0.4 + 0.2, CF = 0.8 × 0.38 + 0.2 × 0.75, FCF = 0.2.
    assert found(category, "CO2") == pytest.approx(100 * 0.52 * 0.454 * 0.2 * oxidised * CO2)
    (finding,) = found.findings
    assert f"Equation 5.2 gives {20 * 0.75 * oxidised * CO2:.6g} Gg" in finding.message


def test_the_crt_divides_each_row_before_it_adds_them():
    values = {"setup.waste.1": "Tyres", "setup.waste.2": "Straw"}
    for row, carbon, fossil, factor in (("waste1", 0.75, 1, 10), ("waste2", 0.15, 0, 30)):
        typed = {"amount": 100, "dry_matter": 1, "carbon": carbon, "fossil": fossil}
        typed |= {"ch4_factor": factor, "n2o_factor": 0}
        values |= {f"{row}.{field}": value for field, value in typed.items()}
    crt = reported(source("incineration", values)).crt
    for row, methane in (("5.C.1.b.ii", 0.001), ("5.C.1.a.ii", 0.003)):
        assert [crt.get(row, each).at(0) for each in ("waste", "CH4")] == pytest.approx(
            [100, methane]
        )


@pytest.mark.parametrize(("kind", "row"), [("incineration", "5.C.1"), ("open-burning", "5.C.2")])
def test_the_crt_divides_municipal_waste_by_component(kind, row):
    values = composition("composition", food=0.5, plastics=0.4, glass=0.1) | {"msw.amount": 200}
    crt = reported(source(kind, values)).crt
    halves = [crt.get(f"{row}.{half}.i", "waste").at(0) for half in "ab"]
    assert halves == pytest.approx([100, 100])


DIGESTERS = [
    ("biological", "waste1", {"setup.waste.1": "Digested food"}),
    ("biological-plant", "source", {"setup.source.treatment": "digestion"}),
]


@pytest.mark.parametrize(("kind", "row", "digester"), DIGESTERS)
def test_leakage_of_biogas(kind, row, digester):
    values = digester | {f"setup.{row}.ch4_method": "leakage"}
    values |= {f"{row}.amount": 50, f"{row}.generated": 2}
    found = Outcome(source(kind, values))
    measures = [found("4B", "CH4", each) for each in ("generated", "recovered", "emitted")]
    assert (measures, found.codes) == (pytest.approx([2, 1.9, 0.1]), [])
    found = Outcome(source(kind, values | {f"{row}.leakage": 0.01, f"{row}.ch4_factor": 2}))
    assert (found("4B", "CH4"), found.codes) == (pytest.approx(0.02), ["unused-input"])


@pytest.mark.parametrize(("kind", "row", "digester"), DIGESTERS)
def test_leakage_without_the_methane_generated_is_not_passed_over(kind, row, digester):
    values = digester | {f"setup.{row}.ch4_method": "leakage"}
    (finding,) = Outcome(source(kind, values | {f"{row}.amount": 50})).findings
    assert (finding.code, finding.quantity) == ("generation-missing", f"{row}.generated")
    assert Outcome(source(kind, values | {f"{row}.amount": "NO"})).codes == []


@pytest.mark.parametrize(("kind", "row", "digester"), DIGESTERS)
def test_ammonia_from_digestion(kind, row, digester):
    values = digester | {f"{row}.amount": 10, f"setup.{row}.sludge": "domestic_treated"}
    whole = source(kind, values | {"setup.air.digestion.method": "plant"})
    # 4,000 t of dry matter with Table 2.4A's 4.2% of nitrogen, which 2006 lacks.
    assert Outcome(whole, edition=2019)("4B", "NH3") == pytest.approx(168_000 * 0.0286 * 17 / 14)
    assert [f.quantity for f in Outcome(whole).findings] == [f"{row}.nitrogen_content"]
    stages = source(
        kind, values | {"setup.air.digestion.method": "stages", "digestate.amount": 14e3}
    )
    assert reported(stages).nfr.get("5.B.2", "NH3").at(0) == pytest.approx(17_000 * 0.0266)


@pytest.mark.parametrize(
    ("name", "choice", "counted"),
    [
        ("Lodos", "yes", 30),
        ("Lodos", "food", 30),
        ("Lodos", "", "NE"),
        ("Biosolids", "", 30),
        ("Sludge Lane", "no", "NE"),
    ],
)
def test_sludge_is_a_choice_that_starts_from_the_name(name, choice, counted):
    row = {"setup.waste.1": name, "waste1.amount": 30, "setup.waste1.sludge": choice}
    plant = {"source.amount": 30, "setup.source.sludge": choice}
    for each in (source("biological", row), source("biological-plant", plant, name)):
        assert reported(each).flows.get("sludge", "treated").at(0) == counted


def test_residues_and_carcasses_give_air_pollutants_only():
    values = {
        "setup.air.residues": "yes",
        "forest_residues.amount": 2,
        "orchard_residues.amount": 1,
    }
    found = Outcome(source("open-burning", values))
    assert found("4C2", "NOx") == pytest.approx(2000 * 1.38 + 1000 * 4.99)
    assert found("4C2", "BC") == pytest.approx(2000 * 3.76 * 0.282 + 1000 * 4.61 * 0.559)
    assert found("4C2", "CH4") == "NE"
    assert reported(source("open-burning", values)).nfr.get("5.C.2", "activity").at(0) == 3
    cows = source("cremation", {"setup.air.carcasses": "yes", "cow_carcasses.amount": 1})
    assert Outcome(cows)("4C1", "TSP") == pytest.approx(897)


@pytest.mark.parametrize(
    ("edition", "climate", "factor", "high"),
    [
        (2006, "wet", 0.01, 0.05),
        (2019, "any", 0.01, 0.018),
        (2019, "wet", 0.014, 0.017),
        (2019, "dry", 0.005, 0.011),
    ],
)
def test_ef4_of_table_11_3(edition, climate, factor, high):
    default = air_pollutants.deposition_factor(edition, climate)
    assert (default.source, default.high) == (f"IPCC {edition}, Volume 4, Table 11.3", high)
    # 1,700 kg of NH3 hold 1,400 kg of nitrogen.
    spread = source("other-waste", {"sludge_spreading.amount": 34_000})
    memo = source("indirect-n2o", {"setup.source.climate": climate})
    found = Outcome(spread, memo, edition=edition)("4E", "N2O", stream=MEMO_STREAM)
    assert found == pytest.approx(1400 * factor * 44 / 28 / 1e6)
