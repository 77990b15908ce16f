import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.caveats import caveats
from inventory.analysis.uncertainty.monte_carlo import simulate, trials_of
from inventory.analysis.uncertainty.plans import plans_of
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.sheets.declaration import Context
from tests.support.disposal import bulk_values, source

DEPOSITS = [100, 140, 90, 200, 260, 180]
YEARS = range(2000, 2006)
EXACT = "normal -0% +0%"
FACTOR_OF_TWO = "lognormal -50% +100%"


def model(name="Model", stated=(), **more):
    """Bulk waste in which nothing is uncertain but what is `stated`."""
    defaults = ["methane_fraction", "delay", "msw.managed_anaerobic.mcf"]
    ranges = dict.fromkeys(defaults, EXACT) | dict(stated)
    ranges = {f"uncertainty.{key}": text for key, text in ranges.items() if text}
    return source(bulk_values(DEPOSITS, **more) | ranges, name=name)


def study(*sources, **choices):
    return Study(Context(YEARS), sources, "AR5", Choices(**{"base_year": 2001} | choices))


def total_of(*sources, **choices):
    return assess(study(*sources, **choices))["approach_2"]["total"]


def test_a_product_of_lognormals_has_its_closed_form():
    stated = {"msw.deposited": FACTOR_OF_TWO, "msw.doc": "lognormal -20% +25%"}
    total = total_of(model(stated=stated, msw__doc=0.2), trials=50_000)
    factor = np.exp(np.hypot(np.log(2), np.log(1.25)))
    mean = np.exp((np.log(factor) / 1.96) ** 2 / 2)
    found = np.array([total["low"], total["mean"], total["high"]]) / total["latest"]
    assert found == pytest.approx([1 / factor, mean, factor], rel=0.015)


@pytest.mark.parametrize("correlated", [True, False])
def test_small_symmetric_errors_agree_with_approach_1_and_a_hand_calculation(correlated):
    stated = {"msw.deposited": "normal -4% +4%", "msw.doc": "normal -3% +3%"}
    found = assess(study(model(stated=stated, msw__doc=0.2), activity_correlated=correlated))
    # What each earlier year's waste adds to the methane of 2005.
    parts = np.array(DEPOSITS[:5]) * np.exp(-0.1 * np.arange(4, -1, -1))
    activity = 0.04 if correlated else 0.04 * np.linalg.norm(parts) / parts.sum()
    (line,) = found["approach_1"]["lines"]
    assert (line["activity"], line["factor"]) == pytest.approx((activity, 0.03), rel=1e-4)
    total = found["approach_2"]["total"]
    assert (total["below"] + total["above"]) / 2 == pytest.approx(line["combined"], rel=0.03)
    assert found["approach_1"]["level"] == pytest.approx(np.hypot(activity, 0.03), rel=1e-4)
    of_trend = (total["trend_high"] - total["trend_low"]) / 2
    assert found["approach_1"]["trend_by_input"] == pytest.approx(of_trend, rel=0.03, abs=1e-8)


def test_a_fully_correlated_factor_cancels_out_of_the_trend():
    uncertain = model(stated={"msw.doc": FACTOR_OF_TWO, "msw.deposited": "poor"}, msw__doc=0.2)
    total = total_of(uncertain)
    assert total["above"] > 1
    assert [total["trend_low"], total["trend_high"]] == pytest.approx([total["trend"]] * 2)
    independent = total_of(uncertain, activity_correlated=False)
    assert independent["trend_high"] - independent["trend_low"] > 1


def test_sources_share_a_default_and_a_parameter_but_not_their_activity_data():
    def width(stated):
        found = assess(study(*(model(name, stated, msw__doc=0.2) for name in "ABCD")))
        total = found["approach_2"]["total"]
        assert (total["below"] + total["above"]) / 2 == pytest.approx(
            found["approach_1"]["level"], rel=0.03
        )
        return found["approach_1"]["level"]

    assert width({"methane_fraction": ""}) == pytest.approx(0.05)
    assert width({"msw.doc": "measured"}) == pytest.approx(0.1)
    assert width({"msw.deposited": "high"}) == pytest.approx(0.1 / 2)


def test_an_asymmetric_default_stays_so():
    total = total_of(model(stated={"msw.managed_anaerobic.mcf": ""}))
    assert (total["below"], total["above"]) == pytest.approx((0.1, 0), abs=0.004)


@pytest.mark.parametrize("correlated", [True, False])
def test_fractions_stay_within_bounds_and_shares_add_up(correlated):
    typed = {
        "msw.population": 5,
        "msw.share_disposed": 0.9,
        "food.share": 0.6,
        "msw.unmanaged_deep.share": 0.7,
    }
    values = {key: dict.fromkeys(YEARS, value) for key, value in typed.items()}
    values |= {f"uncertainty.{key}": FACTOR_OF_TWO for key in typed}
    values |= {"setup.first_year": 2000, "setup.climate": "wet_temperate", "paper.share": {2002: 0}}
    context = Context(YEARS, place="Southern Europe")
    whole = Study(context, [source(values)], "AR5", Choices(activity_correlated=correlated))
    (plan,) = plans_of(context, whole.sources)
    wholes, disposed = set(plan.shape.whole_of.values()), "msw.share_disposed"
    plan.targets += [*plan.shape.whole_of, plan.estimate.declaration.quantities[disposed]]
    varied = trials_of(whole, plan, 0, 1000, {})
    assert varied.values(disposed).numbers.max() == 1
    assert varied.values("food.share").numbers.std() > 0.03
    assert len(wholes) == 3
    for shares in wholes:
        numbers = np.broadcast_arrays(*(varied.values(share).numbers for share in shares))
        assert np.min(numbers) >= 0
        assert np.abs(np.sum(numbers, axis=0) - 1).max() < 1e-12


def test_inputs_are_ranked_and_those_without_a_range_are_named():
    stated = {"msw.deposited": "typical", "docf": "measured"}
    found = assess(study(model(stated=stated, docf=0.5, paper__doc=0.3)))
    assert [(row["quantity"], row["share"]) for row in found["drivers"]] == [
        ("msw.deposited", pytest.approx(0.9)),
        ("docf", pytest.approx(0.1)),
    ]
    unstated = {row["quantity"]: row["level"] for row in found["unstated"]}
    assert unstated["msw.doc"] == pytest.approx(0.1)
    assert "msw.k" in unstated
    assert "paper.doc" not in unstated
    assert "no stated uncertainty" in caveats(found)[0]


def test_a_missing_total_stays_missing():
    gap = model("Gap", {"msw.deposited": "typical"})
    del gap.entries["msw.deposited", 2003]
    found = assess(study(model(), gap, year=2005))
    assert [high is None for high in found["series"]["high"]] == [False] * 3 + [True] * 3
    assert found["approach_1"]["level"] is found["approach_2"]["total"]["high"] is None
    assert found["drivers"] == found["key_categories"]["level"] == []
    assert "4A CH4 are missing in 2005" in caveats(found)[0]


def test_recovery_beyond_generation_emits_nothing_and_is_reported():
    # About 40 Gg are generated in 2005.
    found = assess(study(model(stated={"msw.deposited": "typical"}, recovered={2005: 36})))
    assert found["approach_2"]["total"]["low"] == 0
    assert "counts as zero there. Most often: Model." in caveats(found)[-1]


def test_key_categories_against_a_national_total():
    found = assess(study(model(), national_base=50_000, national_latest=60_000))
    base, latest = found["total"]["base"], found["total"]["latest"]
    ranked = found["key_categories"]
    assert ranked["level"][0]["national"] == pytest.approx(latest / 60_000)
    assert ranked["trend"][0]["national"] == pytest.approx(base / 50_000 * (latest / base - 1.2))
    assert "smaller than" in caveats(assess(study(model(), national_latest=60)))[-1]


def test_the_answer_depends_on_the_seed_and_not_on_the_order_of_sources():
    sources = [model(name, {"msw.deposited": "typical"}) for name in "AB"]
    assert total_of(*sources) == total_of(*reversed(sources))
    assert total_of(*sources) != total_of(*sources, seed=2)


def test_memory_does_not_grow_with_the_sources():
    def peak(count):
        one = model(stated={"msw.deposited": "typical", "msw.k": FACTOR_OF_TWO})
        many = study(*(replace(one, name=str(number)) for number in range(count)))
        simulate(study(one), 0)  # What is set up only once must not count.
        tracemalloc.start()
        simulate(many, 0)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(40) < 1.5 * peak(2)
