"""The equations of chapter 6 in the 2019 Refinement, worked by hand."""

import pytest

from inventory.methods import wastewater_2019 as equations


def test_equations_6_3_and_6_3a() -> None:
    assert equations.domestic_organics(1e6, 21.9) == pytest.approx(21.9e6)
    # 0.8 × 0.9 × 1.25 = 0.9 of 21,900,000.
    assert equations.pathway_organics(21.9e6, 0.8, 0.9, 1.25) == pytest.approx(19.71e6)


def test_equation_6_3b() -> None:
    # 12,000,000 kg of sludge × 0.8.
    assert equations.aerobic_sludge(12_000, 0.8) == pytest.approx(9.6e6)


def test_equation_6_3c() -> None:
    # 2,000,000 × 0.6 × 0.5.
    assert equations.septic_sludge(2e6, 0.6, 0.5) == pytest.approx(600_000)


def test_equation_6_3d() -> None:
    # 80% of the people, 90% of them on the plant: 0.72. 20,000,000 × 0.72 × 0.15.
    assert equations.population_share(0.8, 0.9) == pytest.approx(0.72)
    assert equations.effluent_organics(20e6, 0.72, 0.85) == pytest.approx(2.16e6)


def test_equations_6_1_and_6_1a() -> None:
    # (19,600,000 − 9,600,000) × 0.018 = 180,000; less 30,000.
    assert equations.methane_generated(19.6e6, 9.6e6, 0.018) == pytest.approx(180_000)
    assert equations.methane_emitted(19.6e6, 9.6e6, 0.018, 30_000) == pytest.approx(150_000)
    assert equations.in_gigagrams(150_000) == pytest.approx(0.15)


def test_equation_6_4_gives_gigagrams() -> None:
    # (182,700 − 32,700) × 0.2 − 12,000 = 18,000 kg.
    emitted = equations.industrial_methane_emitted(182_700, 32_700, 0.2, 12_000)
    assert emitted == pytest.approx(0.018)


def test_equations_6_10_and_6_10a() -> None:
    assert equations.protein_consumed(40, 0.85) == pytest.approx(34)
    # 1,000,000 × 25 × 0.16 = 4,000,000; × 1.1 = 4,400,000; × 1.09 = 4,796,000; × 1.25.
    assert equations.domestic_nitrogen(1e6, 25, 0.16, 1.1, 1.09, 1.25) == pytest.approx(5_995_000)


def test_equations_6_8_and_6_14() -> None:
    # 7,000,000 × 0.7 × 0.6.
    assert equations.effluent_nitrogen(7e6, 0.7, 0.4) == pytest.approx(2.94e6)


def test_equation_6_9() -> None:
    # 0.8 × 0.5 × 0.016 × 7,000,000 = 44,800 kg N; × 44/28.
    assert equations.domestic_plant_nitrous_oxide(0.8, 0.5, 0.016, 7e6) == pytest.approx(70_400)


def test_equations_6_7_and_6_12() -> None:
    # 2,800,000 × 0.019 = 53,200 kg N; × 44/28.
    assert equations.effluent_nitrous_oxide(2.8e6, 0.019) == pytest.approx(83_600)


def test_equation_6_13() -> None:
    # 10,000 t of starch × 9 m3/t × 0.9 kg/m3.
    assert equations.industrial_nitrogen(10_000, 9, 0.9) == pytest.approx(81_000)


def test_equation_6_11() -> None:
    # 0.7 × 0.016 × 100,000 = 1,120 kg N; × 44/28.
    assert equations.industrial_plant_nitrous_oxide(0.7, 0.016, 100_000) == pytest.approx(1760)
