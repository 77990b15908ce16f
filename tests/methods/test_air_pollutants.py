"""EMEP/EEA factors and indirect N2O, worked by hand."""

import pytest

from inventory.methods import air_pollutants as equations
from inventory.methods.defaults import air_pollutants as defaults


@pytest.mark.parametrize(
    ("activity", "substance", "amount", "kilograms"),
    [
        ("disposal", "NMVOC", 200, 312_000),  # 200,000 Mg × 1.56 kg
        ("disposal", "TSP", 200, 92.6),  # 200,000 Mg × 0.463 g
        ("disposal", "PM10", 200, 43.8),
        ("disposal", "PM2.5", 200, 6.6),
        ("composting", "NH3", 10, 2400),  # 10,000 Mg × 0.24 kg
        ("municipal_incineration", "SO2", 100, 8700),  # 100,000 Mg × 87 g
        ("municipal_incineration", "Pb", 100, 5.8),  # 100,000 Mg × 58 mg
        ("municipal_incineration", "HCB", 100, 0.00452),  # 100,000 Mg × 45.2 µg
        ("municipal_incineration", "PCDD/F", 100, 5.25e-6),  # 100,000 Mg × 52.5 ng
        ("cremation", "NOx", 2000, 1650),  # 2,000 bodies × 0.825 kg
        ("cremation", "Hg", 2000, 2.98),  # 2,000 × 1.49 g
        ("cremation", "Pb", 2000, 0.06006),  # 2,000 × 30.03 mg
        ("cremation", "PCDD/F", 2000, 5.4e-8),  # 2,000 × 0.027 µg
        ("open_burning", "CO", 2, 111_660),  # 2,000 Mg × 55.83 kg
        ("industrial_wastewater", "NMVOC", 2e6, 30),  # 2,000,000 m3 × 15 mg
        ("sludge_spreading", "NH3", 4000, 200),  # 4,000 kg × 50 g
        ("car_fire", "TSP", 1000, 2300),  # 1,000 × 2.3 kg
        ("car_fire", "PCDD/F", 1000, 4.8e-5),  # 1,000 × 0.048 mg
        ("detached_house_fire", "Cu", 1000, 2.99),  # 1,000 × 2.99 g
    ],
)
def test_emission(activity: str, substance: str, amount: float, kilograms: float) -> None:
    factor = defaults.emission_factor(activity, substance)
    assert factor is not None
    emitted = equations.emission(amount, factor.value, defaults.to_kilograms(factor.unit))
    assert emitted == pytest.approx(kilograms, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("activity", "particles", "metals", "dioxins"),
    [
        # From the chapter's own tables, which the database must agree with.
        ("detached_house_fire", 143.82, [0.42, 0.85, 0.85, 1.35, 1.29, 2.99], 1.44),
        ("undetached_house_fire", 61.62, [0.18, 0.36, 0.36, 0.58, 0.55, 1.28], 0.62),
        ("apartment_fire", 43.78, [0.13, 0.26, 0.26, 0.41, 0.39, 0.91], 0.44),
        ("industrial_building_fire", 27.23, [0.08, 0.16, 0.16, 0.25, 0.24, 0.57], 0.27),
    ],
)
def test_fires(activity: str, particles: float, metals: list[float], dioxins: float) -> None:
    names = ("TSP", "PM10", "PM2.5", "Pb", "Cd", "Hg", "As", "Cr", "Cu", "PCDD/F")
    factors = [defaults.emission_factor(activity, name) for name in names]
    assert [factor and factor.value for factor in factors] == [*[particles] * 3, *metals, dioxins]


@pytest.mark.parametrize("activity", defaults.ACTIVITIES)
def test_every_factor_fits_its_activity_and_its_interval(activity: str) -> None:
    assert defaults.substances(activity)
    for substance in defaults.substances(activity):
        factor = defaults.emission_factor(activity, substance)
        assert factor is not None
        assert defaults.UNITS[factor.unit][0] == defaults.ACTIVITIES[activity].unit
        assert factor.low is not None
        assert factor.high is not None
        assert factor.low <= factor.value <= factor.high
    for parent, share in defaults.particle_shares(activity).values():
        assert parent in defaults.substances(activity)
        assert 0 < share.value < 1
    for technique in defaults.abatements(activity):
        names = defaults.substances(activity)
        assert any(defaults.abatement_efficiency(activity, technique, name) for name in names)


def test_a_blank_or_doubtful_factor_is_not_zero() -> None:
    assert defaults.emission_factor("disposal", "NH3") is None
    assert defaults.emission_factor("clinical_incineration", "TSP") is None
    assert defaults.emission_factor("sludge_incineration", "PCDD/F") is None


def test_an_unknown_unit_is_refused() -> None:
    with pytest.raises(KeyError):
        defaults.to_kilograms("kg/t")


def test_abatement() -> None:
    efficiency = defaults.abatement_efficiency("composting", "Biofilter", "NH3")
    assert efficiency is not None
    assert (efficiency.low, efficiency.high) == (0.7, 0.97)
    # 90% off 0.24 kg/Mg.
    assert equations.abated_factor(0.24, efficiency.value) == pytest.approx(0.024)
    assert defaults.abatements("car_fire") == ()


def test_black_carbon_follows_the_particles() -> None:
    parent, share = defaults.particle_shares("open_burning")["BC"]
    assert parent == "PM2.5"
    # 42% of 500 kg.
    assert equations.particle_fraction(500, share.value) == pytest.approx(210)


def test_equation_7_1() -> None:
    # 460,000 kg NO2 holds 140,000 kg N, and 340,000 kg NH3 holds 280,000.
    # 420,000 × 0.01 = 4,200 kg N = 6,600 kg N2O.
    assert equations.indirect_nitrous_oxide(460_000, 340_000, 0.01) == pytest.approx(0.0066)


def test_an_activity_says_what_its_label_and_unit_mean():
    activities = defaults.ACTIVITIES
    assert activities["sludge_incineration"].short_label == "Sewage sludge incineration"
    assert activities["composting"].short_label == "Composting"
    assert not any("before abatement" in each.short_label for each in activities.values())
    assert all(each.is_fire == (each.unit == "fires") for each in activities.values())
