"""An emission whose factor is NE is not reported as zero, whatever zeros are added to it."""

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
    sources = source("domestic-wastewater", TOWN), source("biological", composted)
    order = order_of(*sources, years=(YEAR, YEAR), place="Ghana")
    path = tmp_path / "worksheets.xlsx"
    path.write_bytes(EXPORTS["worksheets"].build(order).content)
    assert_cells_match(recalculate(path).read_bytes(), order.inventory.context, order.sources, YEAR)
