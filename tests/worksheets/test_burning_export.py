"""Every choice of 4B and 4C goes to Excel with live formulas, and comes back."""

import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.reports.jobs.exports import EXPORTS
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import ReadOptions
from tests.support.exports import assert_cells_match
from tests.support.libreoffice import recalculate
from tests.support.reports import order_of
from tests.support.worksheets import YEAR, Outcome, source

PLACE = "Southern Europe"
TIER_2 = "municipal_incineration_unabated"


def sources():
    incineration = {
        "setup.msw.method": "averages",
        "setup.msw.technology": "continuous_stoker",
        "setup.msw.msw.n2o_source": "austria",
        "setup.industrial.industrial.contents": "textile",
        "setup.hazardous.hazardous.ch4_source": "energy",
        "setup.hazardous.hazardous.n2o_source": "industrial",
        "setup.air.municipal_incineration.factors": f"{TIER_2}:Particle abatement only",
        f"setup.air.{TIER_2}.acid_gases": "Acid gas abatement",
        "setup.air.sludge.basis": "dry",
        "setup.air.sludge_incineration.particles": "Cyclone",
        f"air.{TIER_2}.tsp.factor": "NE",
        "msw.amount": 100,
        "msw.plastics.share": 0.15,
        "industrial.amount": 10,
        "industrial.calorific_value": 15,
        "hazardous.amount": 4,
        "hazardous.calorific_value": 20,
        "sewage_sludge.amount": 30,
    }
    incinerator = {
        "setup.source.type": "sewage_sludge",
        "setup.source.sewage_sludge.ch4_source": "energy",
        "setup.air.sludge.basis": "wet",
        "setup.air.sludge_incineration.particles": "Cyclone",
        "source.amount": 8,
        "source.calorific_value": 3,
        "source.n2o_dry_factor": 800,
    }

    def digester(row):
        return {
            f"setup.{row}.treatment": "digestion",
            f"setup.{row}.ch4_method": "leakage",
            f"setup.{row}.sludge": "yes",
            "setup.air.digestion.method": "plant",
            f"{row}.amount": 50,
            f"{row}.generated": 2,
            f"{row}.nitrogen_content": 0.03,
        }

    return [
        source("incineration", incineration, "Incineration"),
        source("incinerator", incinerator, "Sludge furnace"),
        source("incinerator", {"setup.source.technology": "batch_stoker", "source.amount": 5}),
        source("biological", {"setup.waste.1": "Lodos"} | digester("waste1"), "Biological"),
        source("biological-plant", digester("source") | {"source.leakage": 0.02}, "Biogas"),
        source("biological-plant", {"source.amount": 5}, "Compost"),
        source("open-burning", {"setup.air.residues": "yes", "forest_residues.amount": 2}),
        source("cremation", {"setup.air.carcasses": "yes", "cow_carcasses.amount": 1}),
    ]


@pytest.fixture
def order():
    return order_of(*sources(), years=(YEAR, YEAR), place=PLACE)


def test_libreoffice_gets_our_numbers_and_the_workbook_imports_again(order, tmp_path):
    path = tmp_path / "worksheets.xlsx"
    path.write_bytes(EXPORTS["worksheets"].build(order).content)
    content = recalculate(path).read_bytes()
    assert_cells_match(content, order.inventory.context, order.sources, YEAR)
    again = calculate_file(content, path.name, ReadOptions()).rows()
    assert set(again) == set(Outcome(*sources(), place=PLACE).rows)


def test_the_range_of_the_leakage_reaches_the_emission():
    values = {"setup.source.treatment": "digestion", "setup.source.ch4_method": "leakage"}
    plant = source("biological-plant", values | {"source.amount": 50, "source.generated": 2})
    order = order_of(plant, years=(YEAR, YEAR))
    found = assess(Study(order.inventory.context, order.sources, "AR5", Choices(trials=1000)))
    (line,) = (each for each in found["approach_1"]["lines"] if each["gas"] == "CH4")
    # Section 4.1: 5%, from 0 to 10%.
    assert line["combined"] == pytest.approx(1, rel=0.05)
