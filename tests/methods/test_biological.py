"""Chapter 4, worked by hand."""

import pytest

from inventory.methods import biological
from inventory.methods.defaults import EDITIONS, Edition
from inventory.methods.defaults import biological as defaults


def test_equation_4_1() -> None:
    # 250 Gg × 4 g/kg = 1,000 t = 1 Gg, of which 0.3 Gg is recovered.
    assert biological.methane_generated(250, 4) == pytest.approx(1)
    assert biological.methane_emitted(1, 0.3) == pytest.approx(0.7)


def test_recovery_above_generation_is_not_clamped() -> None:
    assert biological.methane_emitted(1, 1.5) == -0.5


def test_equation_4_2() -> None:
    # 250 Gg × 0.24 g/kg = 60 t.
    assert biological.nitrous_oxide_emitted(250, 0.24) == pytest.approx(0.06)


def test_leakage() -> None:
    # 5% of 8 Gg.
    assert biological.methane_leaked(8, defaults.LEAKAGE.value) == pytest.approx(0.4)


@pytest.mark.parametrize("edition", EDITIONS)
def test_table_4_1(edition: Edition) -> None:
    cells = [
        lookup(treatment, basis, edition)
        for treatment in ("composting", "digestion")
        for lookup in (defaults.methane_factor, defaults.nitrous_oxide_factor)
        for basis in ("dry", "wet")
    ]
    assert [cell and (cell.value, cell.low, cell.high) for cell in cells] == [
        *[(10, 0.08, 20), (4, 0.03, 8), (0.6, 0.2, 1.6), (0.24, 0.06, 0.6)],
        *[(2, 0, 20), (0.8, 0, 8), (0, None, None), (0, None, None)],
    ]
    assert {cell and cell.source for cell in cells} == {"IPCC 2006, Volume 5, Table 4.1"}


@pytest.mark.parametrize("treatment", defaults.TREATMENTS)
def test_wet_factors_are_the_dry_ones_at_the_tables_moisture(treatment: str) -> None:
    for lookup in (defaults.methane_factor, defaults.nitrous_oxide_factor):
        wet, dry = lookup(treatment, "wet", 2006), lookup(treatment, "dry", 2006)
        assert wet is not None
        assert dry is not None
        assert wet.value == pytest.approx(dry.value * (1 - defaults.MOISTURE.value))


def test_only_digestion_is_net_of_recovery() -> None:
    net = [name for name in defaults.TREATMENTS if defaults.is_net_of_recovery(name)]
    assert net == ["digestion", "mechanical_digestion"]
