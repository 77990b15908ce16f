"""Every kind of source, and what crosses from one source to another."""

import numpy as np
import pytest

from inventory.methods.defaults import EDITIONS
from inventory.services.demo import CONTEXT, demo_sources
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.uncertainty.assessment import assess
from inventory.sheets.uncertainty.inputs import default_of
from inventory.sheets.uncertainty.monte_carlo import trials_of
from inventory.sheets.uncertainty.plans import plans_of
from inventory.sheets.uncertainty.statements import address_of
from inventory.sheets.uncertainty.study import Choices, Study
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


def test_the_approaches_agree_on_the_demo_when_every_error_is_small():
    sources = list(demo_sources())
    for plan in plans_of(CONTEXT, sources):
        for part in plan.inputs:
            # A bound would halve the range, and a default beside typed years keeps its own.
            numbers = plan.estimate.numbers(part.quantity)
            at_bound = (numbers == part.quantity.bounds[1]).any() or not numbers.any()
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
