"""An emission whose factor is NE is not reported as zero, whatever zeros are added to it."""

import pytest

from inventory.reports.jobs.exports import EXPORTS
from tests.support.exports import assert_cells_match
from tests.support.libreoffice import recalculate
from tests.support.reports import order_of
from tests.support.worksheets import YEAR, Outcome, source

TOWN = {"setup.region.1": "Town", "region1.population": 1e6, "nitrogen.protein": "NE"}
# IPCC 2006, Volume 5, Table 4.1: digestion gives no N2O, and composting 0.24 g for each kg.
DIGESTED = {
    "setup.waste.1": "Digested",
    "setup.waste1.treatment": "digestion",
    "waste1.amount": 10,
    "setup.waste.2": "Composted",
    "setup.waste2.treatment": "composting",
}


def test_effluent_without_protein_is_not_estimated_though_there_are_no_plants():
    assert Outcome(source("domestic-wastewater", TOWN), place="Ghana")("4D1", "N2O") == "NE"


def test_a_row_with_activity_and_no_factor_outweighs_a_zero():
    values = DIGESTED | {"waste2.amount": 5, "waste2.n2o_factor": "NE"}
    assert Outcome(source("biological", values))("4B", "N2O") == "NE"


def test_a_zero_stands_beside_a_row_without_activity():
    assert Outcome(source("biological", DIGESTED))("4B", "N2O") == 0
    values = DIGESTED | {"waste2.amount": "NO", "waste2.n2o_factor": "NE"}
    assert Outcome(source("biological", values))("4B", "N2O") == 0


def test_the_exported_formulas_agree(tmp_path):
    composted = DIGESTED | {"waste2.amount": 5, "waste2.n2o_factor": "NE"}
    sources = [source("domestic-wastewater", TOWN), source("biological", composted)]
    order = order_of(*sources, years=(YEAR, YEAR), place="Ghana")
    path = tmp_path / "worksheets.xlsx"
    path.write_bytes(EXPORTS["worksheets"].build(order).content)
    assert_cells_match(recalculate(path).read_bytes(), order.inventory.context, order.sources, YEAR)


@pytest.mark.parametrize(
    ("amount", "factor", "warns"), [(5, "NE", True), (5, "NA", False), ("NO", "NE", False)]
)
def test_indirect_nitrous_oxide_does_not_lose_a_factor_in_silence(amount, factor, warns):
    values = {"source.amount": amount, "air.composting.nh3.factor": factor}
    found = Outcome(source("biological-plant", values), source("indirect-n2o", {}))
    assert ("precursor-not-estimated" in found.codes) == warns


def test_latrines_are_warned_of_too():
    values = {"setup.source.air": "yes", "air.latrines.nh3.factor": "NE"}
    town = source("domestic-wastewater", TOWN | values | {"source.latrine_users": 1000})
    assert "precursor-not-estimated" in Outcome(town, place="Ghana").codes


def test_the_formula_of_a_register_row_agrees(tmp_path):
    # Table 6.8 of 2019: an aerobic plant has an MCF of 0, so only its effluent gives methane.
    plant = {"source.production": 1e5, "source.organics": 1e6}
    plants = [
        source("industrial-plant", plant | {"effluent.factor": factor}, name)
        for name, factor in (("Before", 0), ("Without a factor", "NE"), ("After", 0))
    ]
    assert [Outcome(each, edition=2019)("4D2", "CH4") for each in plants] == [0, "NE", 0]
    order = order_of(*plants, years=(YEAR, YEAR), edition=2019)
    path = tmp_path / "worksheets.xlsx"
    path.write_bytes(EXPORTS["worksheets"].build(order).content)
    assert_cells_match(recalculate(path).read_bytes(), order.inventory.context, order.sources, YEAR)
