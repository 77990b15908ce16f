"""Every kind of source, and what crosses from one source to another."""

import numpy as np
import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.caveats import caveats
from inventory.analysis.uncertainty.inputs import default_of
from inventory.analysis.uncertainty.monte_carlo import trials_of
from inventory.analysis.uncertainty.plans import plans_of
from inventory.analysis.uncertainty.statements import address_of
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.methods.defaults import EDITIONS
from inventory.services.editing.demo import CONTEXT, demo_sources
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.physical_limits import limits_of
from tests.support.disposal import bulk_values, source

YEARS = range(2000, 2006)
EXACT = "normal -0% +0%"


def widths(found):
    """Half the 95% range of each category and gas, by Approach 1 and by Monte Carlo."""
    both = zip(found["approach_1"]["lines"], found["approach_2"]["lines"], strict=True)
    return {
        (one["category"], one["gas"]): (one["combined"], (two["below"] + two["above"]) / 2)
        for one, two in both
        if two["below"] is not None
    }


@pytest.mark.parametrize("correlated", [True, False])
def test_the_errors_of_landfills_reach_the_model_that_they_feed(correlated):
    fed = bulk_values([]) | {"setup.deposits": "register", "setup.own_name": "Model"}
    for key in ("methane_fraction", "delay", "msw.uncategorised.mcf"):
        fed[f"uncertainty.{key}"] = EXACT
    landfills = [
        source(
            {"setup.model": "Model", "tonnage": tonnage, "uncertainty.tonnage": "high"},
            "landfill",
            name,
        )
        for name, tonnage in (
            ("Small", dict.fromkeys(YEARS, 0) | {2001: 3000}),
            ("Large", dict.fromkeys(range(1998, 2006), 0) | {2001: 4000}),
        )
    ]
    sources = [source(fed), *landfills, source({}, "npi-factors", "Factors")]
    found = assess(Study(Context(YEARS), sources, "AR5", Choices(activity_correlated=correlated)))
    # Equation 3.2: errors of 300 t and 400 t make 500 t.
    assert widths(found)["4A", "CH4"] == pytest.approx((5 / 70, 5 / 70), rel=0.03)
    assert [row["source_name"] for row in found["drivers"]] == ["Large", "Small"]


def of_one_year(*sources):
    """`sources` are kinds and values. A number is that of 2000, and a text holds for all years."""
    built = [
        source({k: v if isinstance(v, str) else {2000: v} for k, v in values.items()}, kind, str(n))
        for n, (kind, values) in enumerate(sources)
    ]
    context = Context(range(2000, 2001), place="Eastern Europe")
    return assess(Study(context, built, "AR5", Choices()))


def test_plants_and_the_worksheets_share_a_default_and_add_up_to_the_national_statistic():
    plant = {"source.amount": 30, "uncertainty.source.amount": "typical"}
    national = {
        "setup.waste.1": "Compost",
        "class.composting_msw.stated": 100,
        "uncertainty.class.composting_msw.stated": "high",
    }
    found = of_one_year(("biological-plant", plant), ("biological", national))
    methane = next(line for line in found["approach_1"]["lines"] if line["gas"] == "CH4")
    # What the plant gains the remainder loses. Table 4.1 has 4 g/kg, from 0.03 to 8.
    assert (methane["activity"], methane["factor"]) == pytest.approx((0.1, 1), rel=1e-4)
    assert widths(found)["4B", "CH4"][1] == pytest.approx(1, rel=0.04)
    assert found["total"]["trend"] is None


def test_burning_default_waste_has_the_ranges_of_section_5_7():
    found = of_one_year(("open-burning", {"msw.amount": 50, "uncertainty.msw.amount": "high"}))
    factors = {line["gas"]: line["factor"] for line in found["approach_1"]["lines"]}
    assert factors["CH4"] == pytest.approx(1)
    ranges = {row["quantity"]: row["range"] for row in found["drivers"]}
    assert ranges["msw.fossil"] == "±40%"
    assert "msw.carbon" not in ranges
    assert not found["unstated"]


def test_an_industrys_pathways_keep_their_sum_and_a_default_of_zero_keeps_its_range():
    values = {
        "setup.industry.1": "Brewery",
        "setup.pathway.1": "First",
        "setup.pathway.2": "Second",
        "setup.industry1.pathway1": "rest",
        "setup.industry1.pathway2": "part",
        "industry1.production": 1000,
        "industry1.outflow": 5,
        "industry1.cod": 3,
        "pathway1.factor": 0.2,
        "pathway2.factor": 0.2,
        "industry1.pathway2.share": 0.7,
        "uncertainty.industry1.pathway2.share": "utilisation",
    }
    # With one factor for both pathways, only a wrong sum could move the methane.
    assert widths(of_one_year(("industrial-wastewater", values)))["4D2", "CH4"] == pytest.approx(
        (0, 0), abs=1e-9
    )
    plant = {f"source.{key}": 1 for key in ("production", "outflow", "cod")}
    found = of_one_year(("industrial-plant", plant | {"uncertainty.source.mcf": "mcf_plant"}))
    # An aerobic plant's MCF is 0, up to 0.1: 1 kg of COD then gives 0.025 kg of methane.
    assert found["approach_2"]["total"]["high"] == pytest.approx(0.025e-6 * 28, rel=0.1)


@pytest.mark.parametrize(("at_first", "is_told"), [("NE", True), ("NO", False), (5, False)])
def test_a_trend_over_years_that_cover_different_categories_is_told(at_first, is_told):
    plant = source({"source.amount": {2005: 9}}, "biological-plant")
    plant.entries["source.amount", 2001] = Entry(5) if at_first == 5 else Entry(notation=at_first)
    sources = [source(bulk_values([100] * 6)), plant]
    found = assess(Study(Context(YEARS), sources, "AR5", Choices(2001, 2005, trials=1000)))
    assert any("4B are estimated in only one of 2001" in each for each in caveats(found)) == is_told


def test_the_demo_states_every_range():
    study = Study(CONTEXT, list(demo_sources()), "AR5", Choices(trials=1000))
    assert assess(study)["unstated"] == []


def test_the_approaches_agree_on_the_demo_when_every_error_is_small():
    sources = list(demo_sources())
    for plan in plans_of(CONTEXT, sources):
        for part in plan.inputs:
            # A bound would halve the range, and a default beside typed years keeps its own.
            numbers = plan.estimate.numbers(part.quantity)
            at_bound = (numbers == limits_of(part.quantity).high).any() or not numbers.any()
            small = EXACT if at_bound else "normal -1% +1%"
            plan.source.entries[address_of(part.quantity.key)] = Entry(text=small)
            if not part.takes_statement:
                years = zip(plan.estimate.years, numbers[0].tolist(), strict=True)
                for year, number in years:
                    plan.source.entries.setdefault((part.quantity.key, year), Entry(number))
    found = assess(Study(CONTEXT, sources, "AR5", Choices()))
    assert not found["unstated"]
    assert len(widths(found)) == sum(isinstance(x["latest"], float) for x in found["lines"])
    for line, (first, second) in widths(found).items():
        assert first > 0, line
        assert first == pytest.approx(second, rel=0.05), line


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_demos_defaults_lie_in_their_ranges_and_its_shares_keep_their_sums(edition):
    context = Context(CONTEXT.years, edition, CONTEXT.place)
    study = Study(context, list(demo_sources()), "AR5", Choices())
    for plan in plans_of(context, study.sources):
        for default in filter(None, map(default_of, plan.needs)):
            assert default.low is None or default.low <= default.value <= default.high, default
        wholes = {whole for share, whole in plan.shape.whole_of.items() if share in plan.needs}
        plan.targets += [share for whole in wholes for share in whole]
        varied = trials_of(study, plan, 0, 50, {})
        for whole in wholes:
            drawn = sum(np.nan_to_num(varied.values(share).numbers) for share in whole)
            estimated = sum(np.nan_to_num(plan.estimate.numbers(share)) for share in whole)
            assert np.allclose(np.where(np.isclose(estimated, 1), drawn, 1), 1), whole
