"""Methane from tonnage by year, against Equation 1 and against a sum over cohorts."""

from math import exp, log, nan

import numpy as np
from numpy.testing import assert_allclose

from inventory.methods.npi import methane, tonnage


def test_constant_tonnage_gives_equation_1_before_during_and_after_filling() -> None:
    years = np.arange(1985.0, 2040)
    accepted = np.asarray(tonnage.tonnage_from_rate(2860, years, 1989, 2003))
    closed = methane.years_since_closure(years, 2003)
    age = methane.years_since_opening(years, 1989)
    assert_allclose(
        tonnage.methane_from_tonnage(79, accepted, 0.058),
        methane.methane_generated(79, 2860, 0.058, closed, age),
        rtol=1e-13,
    )
    assert_allclose(np.cumsum(accepted) - accepted, methane.waste_in_place(2860, closed, age))


def test_varying_tonnage_by_hand() -> None:
    # Half decays each year, from closing stocks of 800, 400 and 200 + 200.
    generated = tonnage.methane_from_tonnage(10, np.array([800.0, 0, 200, 999]), log(2))
    assert_allclose(generated, [0, 4000, 2000, 2000])


def test_varying_tonnage_is_the_sum_of_one_year_landfills() -> None:
    accepted = np.array([[500.0, 9000, 0, 120, 4400, 70, 0, 0], [0, 0, 30, 800, 10, 6000, 5, 90]])
    potentials, rates = [79.0, 100.0], [0.058, 0.02]
    expected = [
        [
            sum(
                potential * tonnes * (exp(-k * (year - placed - 1)) - exp(-k * (year - placed)))
                for placed, tonnes in enumerate(series[:year])
            )
            for year in range(len(series))
        ]
        for series, potential, k in zip(accepted, potentials, rates, strict=True)
    ]
    generated = tonnage.methane_from_tonnage(np.c_[potentials], accepted, np.c_[rates])
    assert_allclose(generated, expected, rtol=1e-12)


def test_a_missing_year_leaves_the_later_years_missing() -> None:
    generated = tonnage.methane_from_tonnage(10, np.array([800, nan, 200, 0]), log(2))
    assert_allclose(generated, [0, 4000, nan, nan])
