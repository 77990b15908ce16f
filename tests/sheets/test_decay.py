"""The decay of a disposal model, against the Guidelines and against sums made another way."""

from math import exp, log

import numpy as np
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from inventory.methods import decay
from tests.support.disposal import bulk_calculation

UNEVEN = [120, 0, 35, 410, 7, 260, 0, 0, 90]
deposits = st.lists(st.floats(0, 1e4), min_size=1, max_size=120)
timing = st.fixed_dictionaries(
    {
        "msw__k": st.floats(0.001, 1),
        "delay": st.floats(0, 18),
        "setup__formulation": st.sampled_from(["annual", "exact"]),
    }
)


def test_table_3a1_1():
    model = bulk_calculation([100] * 7)
    accumulated = [100, 190.5, 272.4, 346.4, 413.5, 474.1, 529.0]
    assert model.numbers("msw.accumulated")[0].round(1).tolist() == accumulated
    decomposed = [0, 9.5, 18.1, 25.9, 33.0, 39.3, 45.1]
    assert model.numbers("msw.decomposed")[0].round(1).tolist() == decomposed


def test_half_life_of_the_annex_example():
    assert round(decay.half_life(0.1), 1) == 6.9
    assert decay.half_life(log(2) / 10) == pytest.approx(10)


@pytest.mark.parametrize("delay", [0, 3, 6, 6.5, 9, 12, 17, 18])
def test_each_deposit_decays_from_its_start_month(delay):
    def left(deposit_year, at):
        return exp(-0.1 * max(0, at - (deposit_year + (delay + 6) / 12)))

    expected = [
        sum(mass * (left(then, year) - left(then, year + 1)) for then, mass in enumerate(UNEVEN))
        for year in range(len(UNEVEN))
    ]
    decomposed = bulk_calculation(UNEVEN, delay=delay).numbers("msw.decomposed")[0]
    assert decomposed == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("delay", [0, 4, 6, 12])
def test_exact_formulation_is_equations_3a1_24_and_25(delay):
    k, lag = 0.1, delay / 12
    a = exp(-k)
    b = (exp(-k * (1 - lag)) - exp(-k)) / k - lag * exp(-k)
    c = (1 - exp(-k * (1 - lag))) / k + lag
    stock, expected = 0, []
    for before, now in zip([0, *UNEVEN], UNEVEN, strict=False):
        expected.append(0.5 * 16 / 12 * ((1 - a) * stock - b * before + (1 - c) * now))
        stock = a * stock + b * before + c * now
    model = bulk_calculation(UNEVEN, delay=delay, setup__formulation="exact")
    assert model.numbers("generated")[0] == pytest.approx(expected, abs=1e-11)


def test_exact_formulation_beyond_a_year_agrees_with_daily_deposits():
    days = (np.arange(3650) + 0.5) / 3650

    def left(at):
        return np.exp(-0.1 * np.maximum(0, at - days - 16 / 12)).mean()

    expected = [
        sum(mass * (left(year - then) - left(year + 1 - then)) for then, mass in enumerate(UNEVEN))
        for year in range(len(UNEVEN))
    ]
    model = bulk_calculation(UNEVEN, delay=16, setup__formulation="exact")
    assert model.numbers("msw.decomposed")[0] == pytest.approx(expected, rel=1e-6, abs=1e-12)


@seed(3)
@settings(deadline=None, database=None)
@given(deposits, timing, st.floats(0, 1), st.floats(0, 1))
def test_carbon_is_conserved(masses, timing, doc, docf):
    model = bulk_calculation(masses, msw__doc=doc, docf=docf, **timing)
    as_gas = model.numbers("generated")[0].cumsum() / (0.5 * 16 / 12)
    in_site = model.numbers("msw.accumulated")[0] + model.numbers("stored_accumulated")[0]
    assert as_gas + in_site == pytest.approx(np.cumsum(masses) * doc, rel=1e-9, abs=1e-9)
    assert (model.numbers("generated") >= -1e-9).all()


@seed(4)
@settings(deadline=None, database=None)
@given(
    st.lists(st.tuples(st.floats(0, 1e4), st.floats(0, 1e4)), min_size=1), st.floats(0, 50), timing
)
def test_decay_is_linear_in_mass(pairs, factor, timing):
    first, second = np.array(pairs).T

    def generated(masses):
        return bulk_calculation(masses.tolist(), **timing).numbers("generated")[0]

    together = generated(factor * first + second)
    assert together == pytest.approx(factor * generated(first) + generated(second), abs=1e-7)


def test_stacked_series_each_decay_at_their_own_rate():
    stock = decay.accumulate(np.array([[8.0, 0, 2], [4, 4, 0]]), np.array([[0.5], [0.25]]))
    assert stock.tolist() == [[8, 4, 4], [4, 5, 1.25]]
