"""The equations of chapter 6 in 2006, worked by hand."""

import pytest

from inventory.methods import wastewater


def test_equation_6_3() -> None:
    # 60 g × 365 = 21.9 kg a year; × 1,000,000 people × 1.25.
    assert wastewater.yearly_bod(60) == pytest.approx(21.9)
    assert wastewater.domestic_organics(1e6, 21.9, 1.25) == pytest.approx(27_375_000)


def test_equations_6_2_and_6_5() -> None:
    assert wastewater.methane_factor(0.6, 0.5) == pytest.approx(0.3)
    assert wastewater.methane_factor(0.25, 0.8) == pytest.approx(0.2)


def test_equation_6_1() -> None:
    # 0.4 × 0.25 × 0.3 = 0.03, × (10,000,000 − 2,000,000) = 240,000; less 40,000.
    row = (0.4, 0.25, 0.3, 1e7, 2e6)
    assert wastewater.domestic_methane_generated(*row) == pytest.approx(240_000)
    assert wastewater.domestic_methane_emitted(*row, 40_000) == pytest.approx(200_000)


def test_equation_6_6() -> None:
    # 10,000 t of beer × 6.3 = 63,000 m3, × 2.9 kg/m3.
    assert wastewater.industrial_volume(10_000, 6.3) == pytest.approx(63_000)
    assert wastewater.industrial_organics(10_000, 6.3, 2.9) == pytest.approx(182_700)


def test_equation_6_4() -> None:
    # (182,700 − 32,700) × 0.2 = 30,000; less 12,000.
    row = (182_700, 32_700, 0.2)
    assert wastewater.industrial_methane_generated(*row) == pytest.approx(30_000)
    assert wastewater.industrial_methane_emitted(*row, 12_000) == pytest.approx(18_000)


def test_equation_6_8() -> None:
    # 1,000,000 × 25 × 0.16 = 4,000,000; × 1.4 × 1.25 = 7,000,000; less 1,400,000.
    assert wastewater.effluent_nitrogen(1e6, 25, 0.16, 1.4, 1.25, 1.4e6) == pytest.approx(5.6e6)


def test_equation_6_7() -> None:
    # 5,600,000 × 0.005 = 28,000 kg N = 44,000 kg N2O.
    assert wastewater.effluent_nitrous_oxide(5.6e6, 0.005) == pytest.approx(44_000)


def test_equation_6_9_takes_grams_and_gives_kilograms() -> None:
    # 1,000,000 × 0.55 × 1.25 × 3.2 g = 2,200,000 g.
    assert wastewater.plant_nitrous_oxide(1e6, 0.55, 1.25, 3.2) == pytest.approx(2200)


def test_box_6_1_adds_the_plants_where_the_worksheet_subtracts_them() -> None:
    # 2,200 kg N2O holds 1,400 kg N, which would have given 1,400 × 0.005 × 44/28 = 11 kg.
    assert wastewater.plant_nitrogen(2200) == pytest.approx(1400)
    assert wastewater.total_nitrous_oxide(5.6e6, 0.005, 2200) == pytest.approx(44_000 - 11 + 2200)
    assert wastewater.total_nitrous_oxide_as_printed(5.6e6, 0.005, 2200) == pytest.approx(41_800)
