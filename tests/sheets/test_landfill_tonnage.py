"""Methane from tonnage by year, against Equation 1 and against a sum over cohorts."""

from math import exp, log

import pytest

from tests.support.landfills import landfill, results


def generated(tonnes, k, lo, first=2000):
    """None is a year without a tonnage."""
    by_year = {first + at: each for at, each in enumerate(tonnes) if each is not None}
    site = landfill({"tonnage": by_year, "k.choice": "own", "k": k, "lo.choice": "own", "lo": lo})
    years = range(first, first + len(tonnes))
    found = results(site, years=years)
    return [found["Example", year, "air", "CH4"] for year in years]


def test_constant_tonnage_gives_equation_1_during_and_after_filling():
    expected = [79 * 2860 * (exp(-0.058 * max(t - 14, 0)) - exp(-0.058 * t)) for t in range(51)]
    assert generated([2860] * 14 + [0] * 37, 0.058, 79) == pytest.approx(expected, rel=1e-13)


def test_varying_tonnage_by_hand():
    # Half decays each year, from closing stocks of 800, 400 and 200 + 200.
    assert generated([800, 0, 200, 999], log(2), 10) == pytest.approx([0, 4000, 2000, 2000])


@pytest.mark.parametrize(
    ("tonnes", "k", "lo"),
    [
        ([500, 9000, 0, 120, 4400, 70, 0, 0], 0.058, 79),
        ([0, 0, 30, 800, 10, 6000, 5, 90], 0.02, 100),
    ],
)
def test_varying_tonnage_is_the_sum_of_one_year_landfills(tonnes, k, lo):
    expected = [
        sum(
            lo * each * (exp(-k * (year - placed - 1)) - exp(-k * (year - placed)))
            for placed, each in enumerate(tonnes[:year])
        )
        for year in range(len(tonnes))
    ]
    assert generated(tonnes, k, lo) == pytest.approx(expected, rel=1e-12)


def test_a_missing_year_leaves_the_later_years_missing():
    assert generated([800, None, 200, 0], log(2), 10) == [0, pytest.approx(4000), "NE", "NE"]
