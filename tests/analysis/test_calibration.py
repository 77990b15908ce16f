"""Fitting k and Lo to invented readings."""

import math

import numpy as np
import pytest

from inventory.analysis.calibration import calibrate
from inventory.sheets.declaration import Context
from inventory.sheets.parse_number import Refused
from tests.support.inventories import stored_inventory
from tests.support.landfills import metered_landfill
from tests.support.review import Member

CONTEXT = Context(range(2000, 2021))
K, LO = 0.09, 65


def site(seed, name="Site", closure=2008, years=CONTEXT.years, noise=0.05):
    random = np.random.default_rng(seed)
    tonnage = {y: random.uniform(20_000, 90_000) for y in range(1985, closure)}
    errors = {year: math.exp(random.normal(0, noise)) for year in years}
    return metered_landfill(name, tonnage, errors, K, LO)


def test_exact_readings_give_the_parameters_back():
    fit = calibrate(CONTEXT, [site(1, noise=0)], {})
    assert (fit["k"]["value"], fit["lo"]["value"]) == pytest.approx((K, LO), rel=1e-5)


def test_noisy_readings_give_intervals_that_hold_the_truth_as_often_as_they_say():
    fits = [calibrate(CONTEXT, [site(seed)], {}) for seed in range(100)]
    for name, truth in (("k", K), ("lo", LO)):
        assert [fit[name]["value"] for fit in fits] == pytest.approx([truth] * 100, rel=0.15)
        assert 89 <= sum(fit[name]["low"] < truth < fit[name]["high"] for fit in fits) <= 99
    assert all(fit["settled"] for fit in fits)


def test_a_few_years_of_a_working_landfill_cannot_tell_the_two_apart():
    working = site(2, closure=2021, years=range(2017, 2021))
    fit = calibrate(CONTEXT, [working], {})
    assert not fit["settled"]
    assert "cannot tell k and Lo apart" in fit["verdict"]
    held = calibrate(CONTEXT, [working], {}, K)
    assert held["settled"]
    assert held["lo"]["low"] < LO < held["lo"]["high"]

    closed = site(3, "Closed", closure=1995, years=range(2017, 2021))
    group = calibrate(CONTEXT, [working, closed], {})
    assert group["settled"]
    assert (group["k"]["value"], group["lo"]["value"]) == pytest.approx((K, LO), rel=0.1)


def test_a_flow_that_is_carried_on_is_no_reading():
    with pytest.raises(Refused, match="only 2"):
        calibrate(CONTEXT, [site(4, years=[2001, 2002])], {})


def test_the_values_are_adopted_as_one_change_with_a_reference(organisation, owner, api_as):
    sites = site(5, "A", noise=0), site(6, "B", noise=0), site(2, "C", 2021, range(2017, 2021))
    me = Member(api_as(owner), stored_inventory(organisation, *sites, years=(2000, 2020)))
    assert [each["readings"] for each in me.get("calibration/landfills/")] == [21, 21, 4]
    ids = [each.id for each in sites[:2]]
    seen = me.get("calibration/fit/", sources=ids)["lo"]["value"]
    me.post("calibration/fit/", 400, sources=[sites[2].id])
    me.post("calibration/fit/", 400, sources=[*ids, 10**9])
    me.post("calibration/fit/", 409, sources=ids, expected_lo=seen + 1)
    done = me.post("calibration/fit/", sources=ids, expected_lo=seen, reference="Meter log")
    for pk in ids:
        k, lo = (me.get("explain/cell/", source=pk, quantity=key) for key in ("k", "lo"))
        assert (k["value"], lo["value"]) == (K, LO)
        assert k["origin"]["change_set"] == done["change_set"]
        assert "Box 3.1" in lo["origin"]["reference"]
        assert lo["origin"]["reference"].endswith("Meter log")
