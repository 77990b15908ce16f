"""A landfill's declaration. Expected values are the manual's examples, or worked by hand."""

from math import exp

import pytest

from inventory.analysis.results import calculation_of
from inventory.grid.cells import Subject, shown_value
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Context
from tests.support.landfills import ENGINE, EXAMPLE, factors, landfill, results

METHANE = 79 * 2860 * (1 - exp(-0.58))
# Kilograms a year for each ppmv and g/mol, by Equations 2 and 3.
PER_PPMV = METHANE / 0.55 / 1e6 / (8.205e-5 * 1000 * 298)


def air(values, substance, *others):
    return results(landfill(values), *others)["Example", 1999, "air", substance]


def shown(values, key, year=1999):
    source = landfill(values)
    calculation = calculation_of(Context(range(year, year + 1)), source)
    return shown_value(Subject(source, calculation), calculation.declaration.quantities[key], year)


def codes(values, year=1999):
    calculation = calculation_of(Context(range(year, year + 1)), landfill(values))
    return {finding.code for finding in findings_of(calculation)[0]} - {"no-leachate"}


def test_the_manuals_examples():
    turbine = ENGINE | {"device": {1999: "turbine"}}
    assert air(EXAMPLE, "CH4") == pytest.approx(99_437, abs=1)
    assert air(EXAMPLE, "VOC") == pytest.approx(331.7, rel=2e-3)
    assert air(EXAMPLE | ENGINE, "VOC") == pytest.approx(331.36 * (0.25 + 0.75 * 0.028), rel=1e-4)
    assert air(EXAMPLE | turbine, "NOx") == pytest.approx(1400 * 0.75 * METHANE / 1e6)
    assert air(EXAMPLE | ENGINE, "SO2") == pytest.approx(46.9 * 32.06 * PER_PPMV * 0.75 * 2)
    fifth = {"opening": 1989, "closure": 1999, "rate": {1999: 4000}, "depth": 20, "density": 740}
    found = results(landfill(fifth | {"rainfall": {1999: 1120}, "lined": {1999: "yes"}}))
    leachate = 40_000 * 1120 * 0.13 / (20 * 0.74) * 0.3
    assert found["Example", 1999, "water", "Lead"] == pytest.approx(leachate * 0.063 / 1e6)


def test_constant_tonnage_gives_equation_1_and_changing_tonnage_its_cohorts():
    years, dates = range(1999, 2010), {"opening": 1989, "closure": 2003, "depth": 5}
    wet = dates | {"rainfall": {1999: 900}}
    constant = landfill(wet | {"tonnage": dict.fromkeys(range(1989, 2003), 2860)})
    at_rate = results(landfill(wet | {"rate": {1999: 2860}}), years=years)
    assert results(constant, years=years) == pytest.approx(at_rate, rel=1e-12)
    changing = {"tonnage": {1996: 100, 1997: 700, 1998: 30, 1999: 5000}}
    cohorts = (100 * exp(-0.116) + 700 * exp(-0.058) + 30) * 79 * (1 - exp(-0.058))
    assert air(changing, "CH4") == pytest.approx(cohorts)


def test_a_year_without_tonnage_takes_the_rate_or_else_is_missing():
    assert air(EXAMPLE | {"tonnage": {1998: 3860}}, "CH4") == pytest.approx(
        METHANE + 1000 * 79 * (1 - exp(-0.058))
    )
    gap = {"opening": 1996, "tonnage": {1996: 100, 1998: 30, 1999: 1}}
    assert air(gap, "CH4") == "NE"
    assert "tonnage-missing" in codes(gap)


def test_results_start_with_the_first_record_and_each_year_starts_from_the_last():
    values = EXAMPLE | {"reported": {1999: "yes", 2002: "no"}}
    values |= {"collected": {2000: "yes"}, "device": {2000: "flare"}}
    found = results(landfill(values), years=range(1995, 2005))
    assert {year for _, year, *_ in found} == {1999, 2000, 2001}
    assert [found["Example", year, "air", "NOx"] > 0 for year in (1999, 2000, 2001)] == [0, 1, 1]


def test_the_arid_k_is_doubted_from_635_mm_of_rain():
    arid = EXAMPLE | {"k.choice": "arid"}
    assert "not-arid" in codes(arid | {"rainfall": {1999: 635}})
    for values in (arid, arid | {"rainfall": {1999: 455}}, EXAMPLE | {"rainfall": {1999: 900}}):
        assert "not-arid" not in codes(values)


def test_several_devices_share_the_gas():
    shared = EXAMPLE | {"collected": {1999: "yes"}, "share.flare": {1999: 25}}
    assert "shares-sum" in codes(shared)
    shared["share.engine"] = {1999: 75}
    assert air(shared, "NOx") == pytest.approx((0.25 * 650 + 0.75 * 4000) * 0.75 * METHANE / 1e6)
    assert not codes(shared)


def test_samples_are_corrected_for_air_and_summed_for_sulfur():
    main = {"co2": 350_000, "methane": 450_000, "nitrogen": 150_000, "oxygen": 50_000}
    values = EXAMPLE | ENGINE | {f"sample.{gas}": {1999: ppmv} for gas, ppmv in main.items()}
    values |= {"air.hydrogen_sulfide.sampled": {1999: 8}, "air.carbon_disulfide.sampled": {1999: 4}}
    assert shown(values, "air.hydrogen_sulfide.concentration") == pytest.approx(10)
    assert air(values, "SO2") == pytest.approx((8 + 2 * 4) / 0.8 * 32.06 * PER_PPMV * 1.5)
    intruded = values | {"sample.oxygen": {1999: 10_000}}
    assert shown(intruded, "air.hydrogen_sulfide.concentration") == pytest.approx(8 / 0.95)


def test_fires_measurements_and_spills():
    fires = EXAMPLE | {"burnt": {1999: 10}}
    assert air(fires, "NOx") == 30
    assert air(fires, "TSP") == 80
    assert air(fires, "PM10") == "NE"
    assert air(fires | {"pm10_share": {1999: 50}}, "PM10") == 40
    measured = EXAMPLE | {"air.benzene.measured": {1999: 7}, "air.benzene.spill": {1999: 2}}
    assert air(measured, "Benzene") == 9
    assert air(EXAMPLE | {"air.lead.measured": {1999: 3}}, "Lead") == 3
    assert ("Example", 1999, "air", "Lead") not in results(landfill(EXAMPLE))


def test_leachate_is_measured_or_balanced_or_not_estimated():
    def leachate(values):
        return results(landfill(EXAMPLE | values))["Example", 1999, "water", "Leachate"]

    balance = {"rainfall": {1999: 900}, "evapotranspiration": {1999: 600}, "runoff": {1999: 100}}
    assert leachate({}) == "NE"
    assert leachate(balance | {"area": 50}) == 10_000
    assert leachate(balance | {"area": 50, "leachate": {1999: 123}}) == 123


def test_the_inventorys_own_factors_and_reading_of_equation_11():
    own = factors({"gas.benzene": 3.82, "hcl_equation": "mass_balance"})
    flare = EXAMPLE | ENGINE | {"device": {1999: "flare"}}
    assert air(EXAMPLE, "Benzene", own) == pytest.approx(3.82 * 78.11 * PER_PPMV)
    assert air(flare, "HCl", own) == pytest.approx(49 * air(flare, "HCl"))


@pytest.mark.parametrize(
    ("values", "technique", "rating"),
    [
        ({}, "Emission factor", "B"),
        ({"hazardous": {1999: "yes"}}, "Emission factor", "D"),
        (ENGINE, "Emission factor", "E"),
        ({"air.benzene.sampled": {1999: 5}}, "Emission factor", "U"),
        ({"air.benzene.measured": {1999: 5}}, "Direct measurement", "–"),
    ],
)
def test_each_result_has_its_technique_and_rating(values, technique, rating):
    assert shown(EXAMPLE | values, "air.benzene.technique") == technique
    assert shown(EXAMPLE | values, "air.benzene.rating") == rating


def test_thresholds_say_what_must_be_reported():
    # 40,000 t of waste hold 11.8 t of lead, 12.4 t of zinc and 1.2 t of copper.
    large = EXAMPLE | {"rate": {1999: 40_000}}
    assert [shown(large, f"report.{m}") for m in ("lead", "zinc", "copper")] == ["Yes", "Yes", "No"]
    assert shown(large, "category.3") is None
    for burnt, wanted in ((400, "No No No"), (401, "Yes Yes No"), (2001, "Yes Yes Yes")):
        values = EXAMPLE | {"burnt": {1999: burnt}}
        found = [shown(values, f"report.{name}") for name in ("nox", "fluorine", "chromium")]
        assert found == wanted.split()
    # 137.5 mg/L of nitrogen in a mature landfill.
    assert shown(EXAMPLE | {"leachate": {1999: 1.1e8}}, "category.3", 2000) == "Yes"
    assert shown(EXAMPLE | {"leachate": {1999: 1.0e8}}, "category.3", 2000) == "No"


def test_every_fall_back_is_shown():
    bare = {"area": 1000, "depth": 10}
    assert air(bare, "CH4") == pytest.approx(79 * 6880 / 25 * (1 - exp(-0.058 * 25)))
    assumed = {"capacity", "density", "rate", "opening", "closure"}
    assert codes(bare) == {f"assumed-{each}" for each in assumed}
    assert not codes(EXAMPLE)


@pytest.mark.parametrize(
    ("values", "code", "substance"),
    [
        ({"closure": 1980}, "closure-before-opening", "CH4"),
        ({"k.choice": "own"}, "own-value-missing", "CH4"),
        ({"collected": {1999: "yes"}}, "no-device", "VOC"),
        ({"methane_share": {1999: 0}}, "little-methane", "VOC"),
    ],
)
def test_a_fault_gives_a_finding_and_no_number(values, code, substance):
    assert code in codes(EXAMPLE | values)
    assert air(EXAMPLE | values, substance) == "NE"


@pytest.mark.parametrize(("fuel", "tripped"), [(8750, 0), (8770, 1)])
def test_fuel_is_spread_over_the_8760_hours_of_a_year(fuel, tripped):
    site = landfill(EXAMPLE | {"other_fuel": {1999: fuel}})
    calculation = calculation_of(Context(range(1999, 2000)), site)
    assert calculation.value("hourly_fuel", 1999) == pytest.approx(fuel / (365 * 24))
    assert calculation.value("threshold.hourly_fuel", 1999) == tripped
