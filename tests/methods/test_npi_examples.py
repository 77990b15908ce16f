"""The manual's Examples 1 to 5, from the default tables, to the digits that it prints."""

import pytest

from inventory.methods.defaults import npi, npi_factors
from inventory.methods.npi import combustion, control, gas, leachate, methane

METHANE = 99_436.6
SHARES = (npi.METHANE_SHARE.value, npi.OTHER_SHARE.value)
TEMPERATURE = npi.TEMPERATURE.value
COLLECTION = npi.COLLECTION_EFFICIENCY.value


def test_example_1_methane() -> None:
    generated = methane.methane_generated(
        npi.METHANE_POTENTIAL["australian"].value,
        2860,
        npi.DECAY_RATE["australian"].value,
        methane.years_since_closure(1999, 2003),
        methane.years_since_opening(1999, 1989),
    )
    assert generated == pytest.approx(METHANE, abs=0.05)


def test_example_1_voc() -> None:
    ppmv, weight = npi.VOC["australian"].value, npi.MOLECULAR_WEIGHT["VOC"].value
    voc = gas.uncontrolled_emission(METHANE, ppmv, weight, *SHARES, TEMPERATURE)
    # The manual prints 331.7. Unrounded: 180,793.8 m3 × 520e-6 × 86.18 / 24.4509.
    assert voc == pytest.approx(331.36, abs=0.005)


def test_example_2_nitrogen_dioxide_from_an_engine() -> None:
    burnt = combustion.methane_burnt(METHANE, COLLECTION, float("nan"), npi.MINUTES_RUN.value)
    factor = npi_factors.combustion_factors()["engine", "NOx"].value
    assert combustion.secondary_emission(factor, burnt) == pytest.approx(298, abs=0.5)


def test_example_3_voc_after_a_gas_turbine() -> None:
    efficiency = npi_factors.control_efficiencies()["turbine", "voc"].value
    assert control.controlled_emission(331.7, COLLECTION, efficiency) == pytest.approx(
        96.9, abs=0.05
    )


def test_example_4_sulfur_dioxide() -> None:
    volume = gas.substance_volume(METHANE, npi.SULFUR.value, *SHARES)
    sulfur = gas.substance_mass(volume, npi.MOLECULAR_WEIGHT["S"].value, TEMPERATURE)
    assert volume == pytest.approx(8.5, abs=0.05)
    assert sulfur == pytest.approx(11, abs=0.5)
    assert combustion.sulfur_dioxide(sulfur, COLLECTION) == pytest.approx(16.7, abs=0.05)


def test_example_5_lead_in_leachate() -> None:
    unknown = float("nan")
    per_tonne = leachate.leachate_per_tonne(1120, npi.LEACHATE_SHARE.value, 20, 740)
    generated = leachate.leachate_generated(unknown, unknown, per_tonne, 40_000)
    emitted = leachate.leachate_emitted(generated, npi.LINER_EFFICIENCY.value)
    lead = npi_factors.leachate_substances()["Lead"].young.value
    assert per_tonne == pytest.approx(9.84, abs=0.005)
    assert emitted == pytest.approx(118_054, abs=0.5)
    assert leachate.water_emission(emitted, lead) == pytest.approx(0.007437, abs=5e-7)
