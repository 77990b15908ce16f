"""A disposal model's defaults, streams, notation keys and findings."""

from math import exp

import pytest

from inventory.analysis.results import calculation_of
from inventory.kinds.disposal import DISPOSAL
from inventory.sheets.declaration import Context, Setup
from inventory.sheets.entries import Entry
from tests.support.disposal import bulk_values, results, source

YEARS = Context(range(2000, 2004))
TO_METHANE = 0.5 * 16 / 12
TIER_1 = {
    "setup.climate": "wet_temperate",
    "setup.first_year": 2000,
    "msw.population": {2000: 10, 2001: 11, 2002: 12, 2003: 13},
}


def coded(findings, code):
    return [finding for finding in findings if finding.code == code]


def test_tier_1_from_a_region_a_climate_and_a_population():
    table, findings = results(TIER_1, Context(YEARS.years, 2006, "Western Europe"))
    # Tables 2.1 and 2.3: 0.56 t a head, 47% to sites, 24.2% food. Uncategorised sites: MCF 0.6.
    food_carbon = 10 * 560 * 0.47 * 0.242 * 0.15 * 0.5 * 0.6
    assert table["food", 2001, "generated"] == pytest.approx(
        food_carbon * (1 - exp(-0.185)) * TO_METHANE
    )
    assert table["food", 2000, "stored"] == pytest.approx(food_carbon)
    assert table["industrial", 2001, "generated"] == table["sludge", 2001, "generated"] == "NE"
    streams = ("food", "garden", "paper", "wood", "textiles", "nappies")
    total = sum(table[stream, 2003, "generated"] for stream in streams)
    assert table["", 2003, "emitted"] == pytest.approx(total)
    assert not [finding for finding in findings if finding.severity == "error"]


def test_the_refinement_gives_each_stream_the_docf_of_its_class():
    model = calculation_of(Context(YEARS.years, 2019, "Italy"), source(TIER_1))
    docf = {key: model.value(f"{key}.docf") for key in ("food", "paper", "wood", "industrial")}
    assert docf == {"food": 0.7, "paper": 0.5, "wood": 0.1, "industrial": 0.5}


def test_a_default_of_no_disposal_is_questioned():
    # Table 2A.1 of the Refinement: Germany sent nothing to landfill in 2010.
    _, findings = results(TIER_1, Context(YEARS.years, 2019, "Germany"))
    assert [finding.place for finding in coded(findings, "nothing-disposed")] == ["Activity!F12"]


def test_a_missing_year_is_never_zero():
    values = bulk_values([100, 100, 100, 100])
    del values["msw.deposited"][2002]
    table, findings = results(values, Context(YEARS.years, 2006, "Western Europe"))
    assert table["", 2001, "emitted"] > 0
    assert table["", 2002, "emitted"] == table["", 2003, "emitted"] == "NE"
    (finding,) = coded(findings, "missing")
    assert (finding.place, finding.years) == ("Activity!C14", (2002,))


def test_mcf_is_weighted_by_year_and_the_rest_is_uncategorised():
    values = bulk_values([1] * 4) | {
        "msw.managed_anaerobic.fixed_share": 0.5,
        "msw.unmanaged_shallow.share": {2001: 0.3, 2002: 0.7},
    }
    model = calculation_of(YEARS, source(values))
    assert model.value("msw.weighted_mcf", 2000) == pytest.approx(0.5 + 0.5 * 0.6)
    assert model.value("msw.weighted_mcf", 2001) == pytest.approx(0.5 + 0.3 * 0.4 + 0.2 * 0.6)
    (finding,) = coded(results(values, YEARS)[1], "shares-sum")
    assert "120.00%" in finding.message
    assert finding.years == (2002,)


def test_recovery_comes_off_before_oxidation_and_is_never_clamped():
    values = bulk_values(
        [300, 0, 0, 0],
        flared={2001: 4, 2003: 500},
        for_energy={2001: 6},
        yearly_oxidation={2001: 0.1},
    )
    table, findings = results(values, YEARS)
    generated = 300 * (1 - exp(-0.1)) * TO_METHANE
    assert table["", 2001, "recovered"] == 10
    assert table["", 2001, "emitted"] == pytest.approx((generated - 10) * 0.9)
    assert table["", 2001, "oxidised"] == pytest.approx((generated - 10) * 0.1)
    assert table["", 2003, "emitted"] == pytest.approx(generated * exp(-0.2) - 500)
    (finding,) = coded(findings, "recovery-above-generation")
    assert (finding.severity, finding.place) == ("error", "Recovery_OX!C15")


def test_a_stream_of_ones_own():
    own = {
        "setup.streams.1": "Rubber",
        "stream1.deposited": {2000: 50, 2001: 0, 2002: 0, 2003: 0},
        "stream1.doc": 0.39,
        "stream1.k": 0.02,
    }
    table, _ = results(bulk_values([0] * 4) | own, YEARS)
    expected = 50 * 0.39 * (1 - exp(-0.02)) * TO_METHANE
    assert table["Rubber", 2001, "generated"] == table["", 2001, "generated"]
    assert table["Rubber", 2001, "generated"] == pytest.approx(expected)


def test_wood_products_take_their_share_of_recovery_and_industrial_paper():
    values = bulk_values(
        [1000, 0, 0, 0],
        docf=0.5,
        paper__share={2000: 0.2},
        paper__deposited={2001: 0},
        industrial__deposited={2000: 100, 2001: 0},
        industrial__k=0.1,
        industrial__paper_share=0.1,
        recovered={2001: 8},
    )
    model = calculation_of(YEARS, source(values))
    assert model.value("hwp.paper.stored", 2000) == pytest.approx(
        200 * 0.4 * 0.5 + 10 * 0.4 * 0.5 * 0.6
    )
    per_carbon = (1 - exp(-0.1)) * TO_METHANE
    all_generated = (1000 * 0.5 + 100 * 0.15 * 0.5 * 0.6) * per_carbon
    expected = 200 * 0.4 * 0.5 * per_carbon * (1 - 8 / all_generated)
    assert model.value("hwp.paper.emitted", 2001) == pytest.approx(expected)


def test_notation_keys_pass_through_sums_and_end_with_the_first_number():
    hidden = Entry(999.0, notation="NO")
    table, _ = results(bulk_values(["NO", hidden, 100, "NO"]), YEARS)
    assert table["msw", 2001, "generated"] == "NO"
    assert table["", 2001, "emitted"] == "NE,NO"
    assert table["msw", 2002, "generated"] == 0
    assert table["", 2003, "emitted"] == pytest.approx(100 * (1 - exp(-0.1)) * TO_METHANE)


def test_a_confidential_number_still_counts():
    table, _ = results(bulk_values([Entry(100.0, notation="C"), 0, 0, 0]), YEARS)
    assert table["", 2001, "emitted"] == pytest.approx(100 * (1 - exp(-0.1)) * TO_METHANE)


def test_a_half_filled_stream_is_pointed_out():
    values = bulk_values([1] * 4, sludge__deposited={2002: 5, 2003: 5}, sludge__k=0.2)
    (finding,) = coded(results(values, YEARS)[1], "partly-estimated")
    assert finding.years == (2000, 2001)


def test_a_span_beyond_the_workbooks_81_years_reports_only_the_inventorys():
    table, _ = results(bulk_values([100] + [0] * 199, first_year=1900), Context(range(2098, 2100)))
    assert {year for _, year, _ in table} == {2098, 2099}
    expected = 100 * exp(-0.1 * 198) * (1 - exp(-0.1)) * TO_METHANE
    assert table["", 2099, "emitted"] == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("edition", [2006, 2019])
@pytest.mark.parametrize("option", ["composition", "bulk"])
def test_all_that_can_be_typed_has_a_cell(edition, option):
    settings = frozenset({("setup.option", option), ("setup.streams.1", "Rubber")})
    declaration = DISPOSAL.declaration(Setup(edition, "Italy", settings))
    typeable = {key for key, quantity in declaration.quantities.items() if quantity.typeable}
    assert typeable - declaration.homes.keys() == set()
