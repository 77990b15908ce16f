"""What the worksheet kinds say of themselves: rows, flows, uncertainty and translatable text."""

import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.sector import ledgers_of
from inventory.kinds.registry import KINDS
from inventory.sheets import data_classes
from inventory.sheets.declaration import Context, Setup
from inventory.text import Text
from tests.support.worksheets import YEAR, Outcome, source

YEARS = range(YEAR, YEAR + 1)


def ledgers(*sources, edition=2006):
    return ledgers_of(sector_readers(Context(YEARS, edition), sources), YEARS)


def value(ledger, row, column):
    return ledger.get(row, column).at(0)


def declaration(kind, values, edition=2006):
    entries = source(kind, values).entries
    return KINDS[kind].declaration(Setup.of(Context(YEARS, edition), entries))


def test_incineration_has_its_own_rows_in_the_crt_and_in_the_nfr():
    values = {"msw.amount": 100, "msw.energy_share": 0.6, "clinical.amount": 2}
    found = ledgers(source("incineration", values))
    # 40,000 t of municipal waste at 1.071 kg/t, and 2,000 t of clinical waste at 2.6 kg/t.
    assert value(found.nfr, "5.C.1.a", "NOx") == pytest.approx(42_840)
    assert value(found.nfr, "5.C.1.b.iii", "NOx") == pytest.approx(5200)
    assert value(found.nfr, "5.C.1.a", "activity") == pytest.approx(40)
    assert value(found.crt, "5.C.1", "NOx") == pytest.approx(48_040)
    assert value(found.crt, "5.C.1", "activity") == pytest.approx(42)
    # In the CRT, 5.C.1.a is biogenic waste.
    assert not found.crt.has("5.C.1.a", "NOx")
    assert value(found.flows, "msw", "incinerated") == pytest.approx(40)
    assert value(found.flows, "msw", "energy") == pytest.approx(60)


def test_burnt_waste_is_divided_as_its_carbon_is():
    contents = {"dry_matter": 0.5, "carbon": 0.6, "fossil": 0.25, "oxidation": 1, "amount": 10}
    values = {f"source.{field}": each for field, each in contents.items()}
    crt = ledgers(source("incinerator", values)).crt
    assert value(crt, "5.C.1.a.i", "waste") == pytest.approx(7.5)
    assert value(crt, "5.C.1.b.i", "waste") == pytest.approx(2.5)
    # It is there once: 10 × 0.5 × 0.6 × 0.25 × 44/12.
    assert value(crt, "5.C.1", "CO2") == pytest.approx(2.75)


def test_biological_treatment_is_reported_by_step_and_origin():
    names = {"setup.waste.1": "Household compost", "setup.waste.2": "Sludge digestion"}
    found = ledgers(source("biological", names | {"waste1.amount": 50, "waste2.amount": 20}))
    # Table 4.1: 4 and 0.8 g of CH4 for each kg of wet waste.
    assert value(found.crt, "5.B.1.a", "CH4") == pytest.approx(0.2)
    assert value(found.crt, "5.B.2.b", "CH4") == pytest.approx(0.016)
    assert value(found.nfr, "5.B.2", "activity") == pytest.approx(20)
    assert value(found.flows, "msw", "composting") == pytest.approx(50)
    assert value(found.flows, "sludge", "treated") == pytest.approx(20)


def test_a_wastewater_plant_reports_its_own_load():
    values = {"source.population": 100_000, "source.bod": 20, "source.sludge": 500_000}
    found = ledgers(source("domestic-plant", values))
    # 100,000 people × 20 kg × 1.25 for collected wastewater.
    assert value(found.crt, "5.D.1", "waste") == pytest.approx(2.5)
    assert value(found.flows, "sludge", "removed") == pytest.approx(0.5)


def test_a_component_is_not_covered_by_the_range_of_bulk_waste():
    declared = declaration("incineration", {"setup.msw.method": "composition"})
    known = declared.quantities
    assert known["clinical.dry_matter"].data_class is data_classes.BULK_DRY_MATTER
    assert known["msw.food.dry_matter"].data_class is data_classes.DRY_MATTER
    (whole,) = declared.wholes
    assert {known["msw.food.share"], known["msw.plastics.share"]} <= set(whole)


def test_the_pathways_of_each_income_group_make_a_whole():
    names = {"setup.pathway.1": "Septic tank", "setup.pathway.2": "Aerobic plant"}
    wholes = [
        [each.key for each in whole] for whole in declaration("domestic-wastewater", names).wholes
    ]
    assert ["rural.pathway1.utilisation", "rural.pathway2.utilisation"] in wholes
    assert ["rural.group_share", "urban_high.group_share", "urban_low.group_share"] in wholes


@pytest.mark.parametrize(("basis", "in_chapter"), [("dry", "always"), ("wet", "never")])
def test_the_chapter_names_a_row_that_is_weighed_dry(basis, in_chapter):
    settings = {"setup.waste.1": "Dry compost", "setup.waste1.basis": basis}
    known = declaration("biological", settings).quantities
    assert known["setup.waste1.basis"].in_chapter == in_chapter


def test_a_name_that_looks_like_a_slot_is_shown_as_typed():
    values = {"setup.waste.1": "{years} {0}", "waste1.amount": 1, "waste1.recovery": 2}
    findings = Outcome(source("biological", values)).findings
    (message,) = [each.message for each in findings if each.code == "recovery-above-generation"]
    assert isinstance(message, Text)
    assert message == (
        '"CH4 recovered or flared, {years} {0}" is 2 in 2022, but only 0.004 Gg is generated. '
        "Check both."
    )
