"""Global warming potentials."""

import pytest

from inventory.methods.warming import co2_equivalent, warming_potential


@pytest.mark.parametrize(
    ("gwp_set", "methane", "nitrous_oxide"),
    [
        ("SAR", 21, 310),
        ("AR4", 25, 298),
        ("AR5", 28, 265),
        ("AR6", 27.9, 273),
        ("AR6-non-fossil", 27.0, 273),
    ],
)
def test_sets(gwp_set: str, methane: float, nitrous_oxide: float) -> None:
    for gas, expected in (("CO2", 1), ("CH4", methane), ("N2O", nitrous_oxide)):
        potential = warming_potential(gas, gwp_set)
        assert potential is not None
        assert potential.value == expected
        assert gwp_set in potential.source


@pytest.mark.parametrize("substance", ["CO2 biogenic", "NMVOC", "C"])
def test_other_substances_have_none(substance: str) -> None:
    assert warming_potential(substance, "AR5") is None


def test_an_unknown_set_is_refused() -> None:
    with pytest.raises(KeyError):
        warming_potential("CO2", "AR7")


def test_co2_equivalent() -> None:
    # 2.5 Gg × 28.
    assert co2_equivalent(2.5, 28) == 70
