"""Chapter 5, worked by hand, and its tables against the printed figures."""

import numpy as np
import pytest

from inventory.methods import incineration as equations
from inventory.methods.defaults import EDITIONS, Default, Edition
from inventory.methods.defaults import incineration as defaults

FURNACES = [
    f"{mode}_{furnace}"
    for mode in ("continuous", "semi_continuous", "batch")
    for furnace in ("stoker", "fluidised_bed")
]
MELTING = ["melting_shaft", "melting_fluidised_bed", "melting_rotary_kiln"]
TABLE_5_2 = ["msw", "industrial", "clinical", "sewage_sludge", "fossil_liquid"]


def value(default: Default | None) -> float | None:
    return default.value if default else None


def test_box_5_1() -> None:
    burnt = equations.waste_open_burned(1_500_000, 0.35, 0.57, defaults.BURNT_SHARE_AT_DUMPS.value)
    assert burnt == pytest.approx(65.54, abs=0.005)


def test_equation_5_1() -> None:
    # 100 × 0.6 × 0.5 = 30 Gg C, 80% oxidised = 24; 40% fossil = 9.6, and 14.4 biogenic; × 44/12.
    assert equations.fossil_co2(100, 0.6, 0.5, 0.4, 0.8) == pytest.approx(35.2)
    assert equations.biogenic_co2(100, 0.6, 0.5, 0.4, 0.8) == pytest.approx(52.8)


def test_equation_5_2_is_not_the_product_of_5_8_to_5_10() -> None:
    share = np.array([0.2, 0.8])  # plastics, food
    dry, carbon, fossil = np.array([1, 0.4]), np.array([0.75, 0.38]), np.array([1.0, 0])
    # Only the plastics count: 100 × 0.2 × 0.75 = 15 Gg C = 55 Gg CO2.
    by_component = equations.fossil_co2(
        equations.component_burnt(100, share), dry, carbon, fossil, 1
    )
    assert by_component == pytest.approx([55, 0])
    # Their sums are 0.52, 0.454 and 0.2, which would give 4.7 Gg C.
    assert equations.dry_matter_contribution(share, dry) == pytest.approx([0.2, 0.32])
    assert equations.carbon_contribution(share, carbon) == pytest.approx([0.15, 0.304])
    assert equations.fossil_contribution(share, fossil) == pytest.approx([0.2, 0])


def test_equation_5_3() -> None:
    # 15 × 0.8 × 0.5 = 6 Gg C = 22 Gg CO2.
    assert equations.fossil_liquid_co2(15, 0.8, 0.5) == pytest.approx(22)


def test_equation_5_4() -> None:
    # 40 Gg × 6,500 kg/Gg = 260,000 kg.
    assert equations.methane_emitted(40, 6500) == pytest.approx(0.26)


def test_equation_5_5_by_dry_weight() -> None:
    # 40 × 0.6 = 24 Gg dry, × 150 kg/Gg = 3,600 kg.
    dry = equations.dry_weight(40, 0.6)
    assert equations.nitrous_oxide_emitted(dry, 150) == pytest.approx(0.0036)


def test_equation_5_6() -> None:
    # 200,000 Mg × 5,500 m3/Mg = 1.1e9 m3, × 2 mg/m3 = 2,200 kg.
    assert equations.nitrous_oxide_in_flue_gas(200, 2, 5500) == pytest.approx(0.0022)


def test_daily_generation() -> None:
    # 730 kg over 365 days.
    assert equations.daily_generation(0.73) == pytest.approx(2)


@pytest.mark.parametrize(("edition", "sludge", "in_open"), [(2006, 0.45, 0.58), (2019, 0.3, 0.71)])
def test_table_5_2(edition: Edition, sludge: float, in_open: float) -> None:
    carbon = [value(defaults.carbon_content(waste, edition)) for waste in TABLE_5_2]
    assert carbon == [None, 0.5, 0.6, sludge, 0.8]
    fossil = [value(defaults.fossil_fraction(waste, edition)) for waste in TABLE_5_2]
    assert fossil == [None, 0.9, 0.4, 0, 1]
    for technology, row in (("batch_stoker", [1] * 5), ("open_burning", [in_open, *[None] * 4])):
        assert [value(defaults.oxidation_factor(w, technology, edition)) for w in TABLE_5_2] == row


@pytest.mark.parametrize("edition", EDITIONS)
def test_tables_5_3_and_5_6(edition: Edition) -> None:
    methane = [value(defaults.methane_factor("msw", t, "wet", edition)) for t in FURNACES]
    assert methane == [0.2, 0, 6, 188, 60, 237]
    nitrous = [value(defaults.nitrous_oxide_factor("msw", t, "wet", edition)) for t in FURNACES]
    assert nitrous == [50, 50, 50, 50, 60, 60]
    assert [
        value(defaults.nitrous_oxide_factor(waste, "unspecified", basis, edition))
        for waste in ("industrial", "other_sludge", "sewage_sludge", "clinical")
        for basis in ("wet", "dry")
    ] == [100, None, 450, None, 900, 990, None, None]
    assert [
        value(defaults.methane_factor(waste, "unspecified", "wet", edition))
        for waste in ("fossil_liquid", "sewage_sludge", "industrial", "msw")
    ] == [0.56, 9.7, None, None]


def test_open_burning_has_methane_by_wet_weight_and_n2o_by_dry() -> None:
    assert [
        value(lookup("msw", "open_burning", basis, 2006))
        for lookup in (defaults.methane_factor, defaults.nitrous_oxide_factor)
        for basis in ("wet", "dry")
    ] == [6500, None, None, 150]


def test_melting_plants_are_new_in_2019() -> None:
    for lookup, printed in (
        (defaults.methane_factor, [5.81, 9.70, 5.40]),
        (defaults.nitrous_oxide_factor, [17.4, 5.80, 8.38]),
    ):
        assert [value(lookup("msw", plant, "wet", 2019)) for plant in MELTING] == printed
        assert not any(lookup("msw", plant, "wet", 2006) for plant in MELTING)


def test_uncertainty() -> None:
    cells = [defaults.uncertainty(name, 2019) for name in defaults.UNCERTAIN_PARAMETERS]
    assert [cell and cell.high for cell in cells] == pytest.approx([1.4, 1.1, 2, 1.05, 1.5])


def test_a_misspelt_key_is_not_a_blank() -> None:
    with pytest.raises(KeyError):
        defaults.methane_factor("msw", "stocker", "wet", 2006)
