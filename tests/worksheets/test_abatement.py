"""Abatement and the order of particle sizes, by hand from the EEA's tables."""

import pytest

from inventory.methods.defaults import air_pollutants as defaults
from tests.support.worksheets import Outcome, source

SIZES = "PM2.5", "PM10", "TSP"
TIER_2 = "municipal_incineration_unabated"


def plant(technique="", **more):
    chosen = f"{TIER_2}:{technique}" if technique else TIER_2
    values = {"source.amount": 1000, "setup.air.municipal_incineration.factors": chosen}
    return Outcome(source("incinerator", values | more))


def sludge(technique, **more):
    values = {
        "sewage_sludge.amount": 100,
        "setup.air.sludge.basis": "wet",
        "setup.air.sludge_incineration.factors": f"sludge_incineration:{technique}",
    }
    return Outcome(source("incineration", values | more))


def said(found, code, severity):
    return [f.message for f in found.findings if (f.code, f.severity) == (code, severity)]


def test_a_plant_that_meets_the_directive_abates_every_group():
    found = plant("Meets the EU Waste Incineration Directive")
    # A million tonnes, by Tables 3-2 and 3-3.
    expected = {
        "TSP": 18.3e6 * 0.003,
        "SO2": 1.7e6 * 0.235,
        "Pb": 104e3 * 0.008,
        "PCDD/F": 3.5 * 0.01,
        "HCB": 2 * 0.1,
        "As": 2140,
    }
    assert {name: found("4C1", name) for name in expected} == pytest.approx(expected)
    assert not said(found, "unabated", "warning")
    (note,) = said(found, "unabated", "note")
    assert "NOx, NMVOC, CO, As, Cr, Cu, Ni, Zn" in note
    found = plant("Meets the EU Waste Incineration Directive", **{f"air.{TIER_2}.pb.abatement": 0})
    assert len(said(found, "unabated", "warning")) == 1


def test_each_group_has_its_own_technique_and_the_rest_are_named():
    chosen = {
        f"setup.air.{TIER_2}.dioxins": "Controlled combustion, minimal air pollution control",
        f"setup.air.{TIER_2}.acid_gases": "none",
        f"air.{TIER_2}.hcb.abatement": 0.5,
    }
    found = plant("Particle and acid gas abatement", **chosen)
    expected = {"TSP": 18.3e6 * 0.016, "Hg": 2800 * 0.393, "PCDD/F": 0.35, "SO2": 1.7e6, "HCB": 1}
    assert {name: found("4C1", name) for name in expected} == pytest.approx(expected)
    (warning,) = said(found, "unabated", "warning")
    assert "abatement is missing for SO2 in 2022" in warning
    assert len(said(plant(), "unabated", "warning")) == 5


@pytest.mark.parametrize(
    ("technique", "kilograms_a_tonne"),
    [("ESP - Fabric filter", [0, 0, 0]), ("Cyclone", [1.1, 1.976, 1.976])],
)
def test_fine_particles_of_sludge_are_limited_to_tsp(technique, kilograms_a_tonne):
    found = sludge(technique)
    expected = [each * 100_000 for each in kilograms_a_tonne]
    assert [found("4C1", size) for size in SIZES] == pytest.approx(expected)
    assert found("4C1", "BC") == pytest.approx(expected[0] * 0.035)
    assert "in place of 410000 kg" in said(found, "particles-limited", "note")[0]


@pytest.mark.parametrize("technique", defaults.abatements("sludge_incineration"))
def test_no_technique_puts_the_sizes_out_of_order(technique):
    found = sludge(technique)
    assert found("4C1", "PM2.5") <= found("4C1", "PM10") <= found("4C1", "TSP")


def test_typed_factors_out_of_order_warn_and_a_notation_key_is_no_limit():
    def fires(**factors):
        values = {f"air.car_fire.{size}.factor": each for size, each in factors.items()}
        return Outcome(source("other-waste", {"car_fire.amount": 10} | values))

    found = fires(tsp=1, pm10="NE")
    assert [found("4E", size) for size in SIZES] == [10, "NE", 10]
    (warning,) = said(found, "particles-limited", "warning")
    assert "PM2.5 would be 23 kg" in warning
    found = fires(tsp="NE")
    assert [found("4E", size) for size in SIZES] == [23, 23, "NE"]
    assert "particles-limited" not in found.codes


def test_an_efficiency_published_as_100_per_cent_warns_of_its_zero():
    (warning,) = said(sludge("ESP - Fabric filter"), "complete-removal", "warning")
    assert "the efficiency for TSP is published as 100%" in warning
    technique = "High technology combustion, sophisticated air pollution control"
    assert "complete-removal" in plant(technique).codes
    measured = plant(technique, **{f"air.{TIER_2}.pcdd_f.abatement": 0.9999})
    assert measured("4C1", "PCDD/F") == pytest.approx(3.5e-4)
    assert "complete-removal" not in measured.codes + sludge("Cyclone").codes


def test_sums_that_a_notation_key_puts_out_of_order_warn():
    values = {"car_fire.amount": 10, "apartment_fire.amount": 10}
    assert Outcome(source("other-waste", values)).codes == []
    found = Outcome(source("other-waste", values | {"air.apartment_fire.tsp.factor": "NE"}))
    # 2.3 kg a car and 43.78 kg an apartment, of each size.
    fine, coarse = said(found, "particles-out-of-order", "warning")
    assert "PM2.5 is 460.8 kg in 2022, more than the 23 kg of TSP" in fine
    assert coarse.startswith("PM10 is 460.8 kg")
