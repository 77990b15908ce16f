import csv
from pathlib import Path

import numpy as np
import pytest

from inventory.methods import key_categories, sampling, uncertainty
from inventory.methods.sampling import DISTRIBUTIONS, Spread


@pytest.fixture(scope="module")
def finland():
    """Columns C to F, I and J of Volume 1's Table 3.4, as printed."""
    with (Path(__file__).parent / "data" / "ipcc2006-volume-1-table-3-4.csv").open() as file:
        rows = list(csv.DictReader(file))
    return {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}


def test_approach_1_gives_finlands_level_and_trend(finland):
    sheet = uncertainty.worksheet(
        finland["base"],
        finland["latest"],
        finland["activity"] / 100,
        finland["factor"] / 100,
        activity_correlated=False,
    )
    assert round(sheet.level * 100, 1) == 15.9
    assert round(sheet.trend * 100, 1) == 18.7
    assert sheet.type_a == pytest.approx(finland["type_a"], abs=1e-4)
    assert sheet.type_b == pytest.approx(finland["type_b"], abs=1e-4)


def test_correlated_activity_data_take_type_a_sensitivity():
    base, latest = np.array([100.0, 100.0]), np.array([300.0, 100.0])
    sheet = uncertainty.worksheet(
        base, latest, np.array([0.1, 0]), np.zeros(2), activity_correlated=True
    )
    # The trend of 100% becomes (403 - 201) / 201 when the first category rises by 1%.
    assert sheet.trend == pytest.approx((202 / 201 - 1) * 100 * 0.1)


def test_key_category_assessments_of_finlands_landfills_and_forests():
    # Volume 1, Tables 4.5 and 4.6. The base year's absolute total adds its three sinks twice.
    absolute_base = 47_604 + 2 * (23_798 + 535 + 1_181)
    assert key_categories.level_assessment(2_497, 110_438) == pytest.approx(0.023, abs=5e-4)
    assert key_categories.level_assessment(-21_354, 110_438) == pytest.approx(0.193, abs=5e-4)
    for base, latest, printed in [(3_678, 2_497, 0.028), (-23_798, -21_354, 0.078)]:
        found = key_categories.trend_assessment(base, latest, 47_604, 67_729, absolute_base)
        assert found == pytest.approx(printed, abs=1e-3)
    assert key_categories.trend_assessment(0, 50, 1000, 1200, 1000) == 0.05


def test_approach_2_gives_finlands_key_categories(finland):
    # Volume 1, Tables 4.9 and 4.10, from the uncertainties of Table 3.4.
    uncertainties = np.hypot(finland["activity"], finland["factor"]) / 100
    levels = key_categories.level_assessment(finland["latest"], np.abs(finland["latest"]).sum())
    weighted = key_categories.level_with_uncertainty(levels, uncertainties)
    by_emission = dict(zip(finland["latest"], weighted, strict=True))
    printed = {-21_354: 0.23, 2_608: 0.18, 2_907: 0.09, 592: 0.06, 410: 0.05, 2_497: 0.03}
    assert {latest: round(by_emission[latest], 2) for latest in printed} == printed
    assert key_categories.trend_with_uncertainty(0.028, 43) == pytest.approx(1.20, abs=0.005)


def test_an_asymmetric_range_counts_with_its_larger_side():
    assert key_categories.larger_uncertainty(50, 100, 220) == 1.2
    assert key_categories.larger_uncertainty(30, 100, 110) == 0.7


def test_the_category_that_crosses_95_per_cent_is_the_last_key_one():
    assert key_categories.are_key(np.array([4, 60, 6, 30.0])).tolist() == [False, True, True, True]
    assert key_categories.are_key(np.array([5, 95.0])).tolist() == [False, True]


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
@pytest.mark.parametrize(("low", "high"), [(0.7, 1.3), (0.5, 3), (0.9, 1)])
def test_every_distribution_has_the_range_as_its_95_per_cent_interval(distribution, low, high):
    quantiles = sampling.quantiles(Spread(low, 1, high, distribution))
    assert np.quantile(quantiles, [0.025, 0.975]) == pytest.approx([low, high], rel=3e-3)


def test_draws_depend_on_seed_chunk_and_name_alone():
    first = sampling.draw_levels(1, 0, "k", 10_000)
    assert (first[:10] == sampling.draw_levels(1, 0, "k", 10)).all()
    for other in [(2, 0, "k"), (1, 1, "k"), (1, 0, "doc")]:
        assert abs(np.corrcoef(first, sampling.draw_levels(*other, 10_000))[0, 1]) < 0.04
