"""The trend's range under both assumptions, and key categories by Approach 2, worked by hand."""

import math

import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.analysis.uncertainty.trend_ranges import trend_ranges
from inventory.sheets.declaration import Context
from tests.support.disposal import bulk_values, source

YEARS = range(2000, 2002)
EXACT = "normal -0% +0%"


def assessed(*sources, years=YEARS, **choices):
    context = Context(years, place="Southern Europe")
    return assess(Study(context, sources, "AR5", Choices(**choices)))


def compost(first, second, **ranges):
    values = {"source.amount": {2000: first, 2001: second}}
    values |= {f"uncertainty.source.{key}": text for key, text in ranges.items()}
    return source(values, "biological-plant")


@pytest.mark.parametrize("chosen", [True, False])
def test_a_doubling_has_a_range_if_each_year_has_its_own_error(chosen):
    plant = compost(100, 200, amount="normal -10% +10%", ch4_factor=EXACT, n2o_factor=EXACT)
    found = assessed(plant, activity_correlated=chosen)
    same, different = trend_ranges(found)
    assert (same.activity_correlated, same.is_chosen) == (True, chosen)
    assert (different.activity_correlated, different.is_chosen) == (False, not chosen)
    assert same.is_exact
    assert (same.by_table, same.by_input) == pytest.approx((0, 0), abs=1e-6)

    # The ratio r of 2 ± 10% to 1 ± 10% has its ends where (r - 2)² = 0.1² × (2² + r²).
    for ends in (different.total, *different.lines):
        assert (ends["trend_low"], ends["trend_high"]) == pytest.approx((0.735, 1.305), abs=0.025)
    assert different.by_input == pytest.approx(2 * 0.1 * math.sqrt(2), rel=1e-3)
    # Table 3.2, column L, for each gas: 4 g/kg × 28 and 0.24 g/kg × 265.
    type_b = 2 * math.hypot(112, 63.6) / (112 + 63.6)
    assert different.by_table == pytest.approx(type_b * 0.1 * math.sqrt(2), rel=1e-3)
    assert found["approach_1"]["trend"] == (same if chosen else different).by_table


def test_the_other_assumption_reaches_a_model_through_its_landfills():
    fed = bulk_values([]) | {"setup.deposits": "register", "setup.own_name": "Model"}
    tonnage = {"tonnage": {2000: 1000, 2001: 1000, 2002: 0}, "uncertainty.tonnage": "high"}
    sources = [
        source(fed | {"uncertainty.delay": EXACT}),
        source({"setup.model": "Model"} | tonnage, "landfill", "Site"),
        source({}, "npi-factors", "Factors"),
    ]
    same, different = trend_ranges(assessed(*sources, years=range(2000, 2003), base_year=2001))
    assert same.is_exact
    # The methane of 2002 over that of 2001 is exp(-k), plus the ratio of two tonnages of ±10%.
    width = different.total["trend_high"] - different.total["trend_low"]
    assert width / 2 == pytest.approx(0.1 * math.sqrt(2), rel=0.08)


def test_trials_in_which_a_factor_is_zero_do_not_count_as_a_flat_trend():
    plant = compost(200, 100, ch4_factor="normal -100% +100%")
    for seed in range(4):
        methane, _n2o = assessed(plant, trials=1000, seed=seed)["approach_2"]["lines"]
        assert (methane["trend_low"], methane["trend_high"]) == pytest.approx((-0.5, -0.5))


def test_one_year_has_no_trend():
    assert trend_ranges(assessed(compost(1, 2), base_year=2001)) == []


def test_a_default_for_activity_data_is_in_the_factor_column():
    values = bulk_values([]) | {
        "msw.population": {2000: 1, 2001: 2, 2002: 3},
        "uncertainty.msw.population": "normal -5% +5%",
    }
    for key in ("methane_fraction", "delay", "msw.managed_anaerobic.mcf", "msw.share_disposed"):
        values[f"uncertainty.{key}"] = EXACT
    found = assessed(source(values), years=range(2000, 2003), base_year=2001, trials=1000)
    (line,) = found["approach_1"]["lines"]
    # Table 3.5: default generation is known to a factor of two, whose wider side is 100%.
    assert (line["activity"], line["factor"]) == pytest.approx((0.05, 1), rel=1e-3)


def test_a_small_but_uncertain_category_is_key_by_approach_2():
    plant = compost(100, 200, ch4_factor="normal -4% +4%", n2o_factor="normal -80% +80%")
    ranked = assessed(plant, trials=20_000)["key_categories"]
    assert [line["gas"] for line in ranked["level"]] == ["CH4", "N2O"]
    first, second = ranked["approach_2"]["level"]
    # Equation 4.4: 63.6 × 80% = 50.88 and 112 × 4% = 4.48, so N2O alone passes 90%.
    assert [(each["gas"], each["key"]) for each in (first, second)] == [
        ("N2O", True),
        ("CH4", False),
    ]
    assert (first["uncertainty"], second["uncertainty"]) == pytest.approx((0.8, 0.04), rel=0.03)
    assert first["share"] == pytest.approx(50.88 / (50.88 + 4.48), abs=0.005)


def test_the_trend_by_approach_2_is_weighted_by_the_uncertainty_of_the_level():
    plant = compost(100, 100, ch4_factor="normal -10% +10%", n2o_factor="normal -30% +30%")
    plant.entries |= source({"source.ch4_factor": {2000: 4, 2001: 8}}).entries
    ranked = assessed(plant, trials=20_000)["key_categories"]["approach_2"]["trend"]
    # Equation 4.2 gives both gases 63.6 / 175.6 × 112 / 175.6 = 0.231.
    assert [(line["gas"], line["assessment"]) for line in ranked] == [
        ("N2O", pytest.approx(0.231 * 0.3, rel=0.03)),
        ("CH4", pytest.approx(0.231 * 0.1, rel=0.03)),
    ]


def test_without_any_range_no_category_is_key_by_approach_2():
    found = assessed(compost(1, 2, ch4_factor=EXACT, n2o_factor=EXACT), trials=1000)
    assert found["key_categories"]["approach_2"] == {"level": [], "trend": []}
