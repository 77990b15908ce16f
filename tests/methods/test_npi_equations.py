"""Each equation on cases worked by hand, and what it does with a missing value."""

import inspect
from collections.abc import Callable
from math import log, nan
from typing import Any

import numpy as np
import pytest

from inventory.methods.citations import citation_of
from inventory.methods.npi import (
    burning,
    choices,
    combustion,
    control,
    fallbacks,
    gas,
    leachate,
    measurement,
    methane,
    sampling,
    thresholds,
    tonnage,
)

Equation = Callable[..., Any]
Case = tuple[Equation, tuple[float, ...], float]

HALVING = log(2)
NOX = (530, 650, 1400, 4000)

# Every argument is needed: without any one of them the result is missing.
STRICT: list[Case] = [
    (choices.above, (2, 1), 1),
    (fallbacks.capacity_from_volume, (10_000, 5, 742), 37_100),
    (fallbacks.rate_from_capacity, (42_000, 1989, 2003), 3000),
    (fallbacks.is_arid, (455, 635), 1),
    (fallbacks.is_arid, (635, 635), 0),
    (methane.years_since_opening, (1999, 1989), 10),
    (methane.years_since_opening, (1980, 1989), 0),
    (methane.years_since_closure, (2010, 2003), 7),
    (methane.years_since_closure, (1999, 2003), 0),
    (methane.methane_generated, (100, 1000, HALVING, 1, 3), 37_500),  # × (1/2 − 1/8)
    (methane.waste_in_place, (1000, 7, 21), 14_000),
    (tonnage.methane_from_stock, (79, 600, HALVING), 23_700),
    (gas.gas_generated, (1100, 0.55, 0.45), 2000),
    (gas.substance_volume, (1100, 500, 0.55, 0.45), 1),
    (gas.substance_mass, (24.615, 30, 27), 30),  # A kmol fills 0.08205 × 300 m3.
    (gas.uncontrolled_emission, (24_615, 500, 30, 0.5, 0.5, 27), 30),
    (sampling.corrected_for_dilution, (400, 350_000, 450_000), 500),
    (sampling.corrected_for_intrusion, (450, 350_000, 450_000, 100_000), 500),
    (sampling.corrected_for_air, (400, 350_000, 450_000, 160_000, 40_000, 4), 500),
    (sampling.corrected_for_air, (450, 350_000, 450_000, 100_000, 20_000, 4), 500),
    (sampling.corrected_for_air, (450, 350_000, 450_000, 100_000, 0, 4), 500),
    (sampling.sulfur_in_compound, (0.58, 2), 1.16),
    (sampling.chloride_in_compound, (0.48, 3), 1.44),
    (control.device_average, (0, 1, 0, 0, *NOX), 650),
    (control.device_average, (0.1, 0.2, 0.3, 0.4, *NOX), 2203),  # 53 + 130 + 420 + 1600
    (control.device_average, (0, 1, 0, 1, *NOX), 2325),
    (control.controlled_emission, (1000, 0.8, 0.9), 280),
    (control.controlled_emission, (1000, 0, 0), 1000),
    (combustion.methane_flow, (4, 0.55), 2.2),
    (combustion.secondary_emission, (650, 2_000_000), 1300),
    (combustion.sulfur_dioxide, (100, 0.6), 120),
    (combustion.hydrogen_chloride_as_printed, (100, 0.75, 0.98), 1.545),
    (combustion.hydrogen_chloride_by_mass_balance, (100, 0.75, 0.98), 49 * 1.545),
    (burning.open_burning_emission, (50, 42), 2100),
    (burning.pm10_from_particulates, (400, 0.6), 240),
    (leachate.leachate_per_tonne, (1000, 0.13, 10, 650), 20),
    (leachate.water_balance, (1000, 1200, 700, 200, 50_000, 20_000), 330_000),
    (leachate.water_balance, (1000, 300, 700, 0, 0, 0), 0),
    (leachate.leachate_emitted, (1000, 0.7), 300),
    (leachate.leachate_to_land, (300, 0.2), 60),
    (leachate.water_emission, (2_000_000, 425), 850),
    (measurement.stack_rate, (0.5, 20), 0.6),
    (measurement.measured_emission, (0.6, 8000), 4800),
    (measurement.net_spill, (200, 150), 50),
    (thresholds.substance_accepted, (50_000, 294), 14_700),
    (thresholds.gas_molecular_weight, (0.55, 0.45, 16.04, 44.01), 28.6265),
    (thresholds.gas_burnt, (246_150, 30, 27), 300),
    (thresholds.fuel_burnt, (300, 80, 25), 405),
    (thresholds.tripped, (405, 400), 1),
    (thresholds.tripped, (400, 400), 0),
    (thresholds.either_tripped, (0, 0), 0),
]

# These choose among their arguments, so some may be missing.
CHOOSING: list[Case] = [
    (choices.known_or, (0, 5), 0),
    (choices.known_or, (nan, 5), 5),
    (choices.either, (1, 2, nan), 2),
    (choices.either, (0, nan, 3), 3),
    (choices.either, (nan, 2, 3), nan),
    (fallbacks.capacity, (40_000, 10_000, 5, 742), 40_000),
    (fallbacks.capacity, (nan, 10_000, 5, 742), 37_100),
    (fallbacks.capacity, (nan, nan, 5, 742), nan),
    (fallbacks.assumed_opening_year, (2024, nan, 25, 10), 1999),
    (fallbacks.assumed_opening_year, (2024, 2005, 25, 10), 1995),
    (fallbacks.assumed_opening_year, (2024, 2024, 25, 10), 2014),
    (fallbacks.assumed_opening_year, (2024, 2050, 25, 10), 1999),
    (fallbacks.assumed_opening_year, (nan, 2005, 25, 10), nan),
    (fallbacks.rate_from_capacity, (42_000, 2003, 2003), nan),
    (fallbacks.rate_from_capacity, (42_000, 2003, 1989), nan),
    (fallbacks.acceptance_rate, (2860, 42_000, 1989, 2003), 2860),
    (fallbacks.acceptance_rate, (nan, 42_000, 1989, 2003), 3000),
    (fallbacks.default_concentration, (1, 11.1, 1.91), 11.1),
    (fallbacks.default_concentration, (0, 11.1, 1.91), 1.91),
    (fallbacks.default_concentration, (nan, 11.1, 1.91), nan),
    (tonnage.tonnage_from_rate, (2860, 1988, 1989, 2003), 0),
    (tonnage.tonnage_from_rate, (2860, 1989, 1989, 2003), 2860),
    (tonnage.tonnage_from_rate, (2860, 2002, 1989, 2003), 2860),
    (tonnage.tonnage_from_rate, (2860, 2003, 1989, 2003), 0),
    (tonnage.tonnage_from_rate, (2860, 2024, 1989, nan), 2860),
    (tonnage.tonnage_from_rate, (2860, 2024, nan, nan), nan),
    (sampling.speciated_total, (35.5, 1.16, 0.49), 37.15),
    (sampling.speciated_total, (35.5, nan, 0.49), 35.99),
    (sampling.speciated_total, (nan, nan), nan),
    (control.collection_efficiency, (1, 0.62, 0.75), 0.62),
    (control.collection_efficiency, (1, nan, 0.75), 0.75),
    (control.collection_efficiency, (0, 0.62, 0.75), 0),
    (control.collection_efficiency, (nan, 0.62, 0.75), nan),
    (control.device_average, (0, 0, 0, 0, *NOX), nan),
    (control.device_value, (1, 0.96, nan), 0.96),
    (control.device_value, (1, nan, 0.98), 0.98),
    (control.device_value, (1, nan, nan), nan),
    (control.device_value, (0, nan, nan), 0),
    (combustion.methane_burnt, (1000, 0.75, nan, 525_600), 750),
    (combustion.methane_burnt, (1000, 0.75, 2, 525_600), 1_051_200),
    (combustion.methane_burnt, (1000, 0.75, 2, nan), nan),
    (combustion.hydrogen_chloride, (1, 49, 1), 49),
    (combustion.hydrogen_chloride, (0, 49, 1), 1),
    (leachate.liner_efficiency, (1, 0.88, 0.7), 0.88),
    (leachate.liner_efficiency, (1, nan, 0.7), 0.7),
    (leachate.liner_efficiency, (0, 0.88, 0.7), 0),
    (leachate.leachate_generated, (500, 700, 20, 100), 500),
    (leachate.leachate_generated, (nan, 700, 20, 100), 700),
    (leachate.leachate_generated, (nan, nan, 20, 100), 2000),
    (leachate.leachate_generated, (nan, nan, nan, 100), nan),
    (leachate.leachate_concentration, (10, 10, 30, 210), 210),
    (leachate.leachate_concentration, (11, 10, 30, 210), 30),
    (leachate.leachate_concentration, (nan, 10, 30, 210), nan),
    (leachate.leachate_to_land, (nan, 0), 0),
    (leachate.leachate_to_water, (300, 0.2), 240),
    (leachate.leachate_to_water, (300, nan), 300),
    (measurement.land_emission, (nan, 100, 5, 20), 105),
    (measurement.land_emission, (nan, nan, 5, 20), nan),
    (measurement.land_emission, (nan, nan, 5, nan), 5),
    (measurement.land_emission, (nan, nan, 0, nan), nan),
    (measurement.reported_emission, (80, 100, 5), 85),
    (measurement.reported_emission, (nan, 100, 5), 105),
    (measurement.reported_emission, (nan, nan, 5), nan),
    (measurement.reported_emission, (80, 100, nan), nan),
    (thresholds.either_tripped, (1, 1), 1),
    (thresholds.either_tripped, (1, nan), 1),
    (thresholds.either_tripped, (nan, 1), 1),
]


def name(value: object) -> str:
    return getattr(value, "__name__", str(value))


@pytest.mark.parametrize(("equation", "arguments", "expected"), STRICT + CHOOSING, ids=name)
def test_by_hand(equation: Equation, arguments: tuple[float, ...], expected: float) -> None:
    with np.errstate(all="raise"):
        one = equation(*arguments)
        stack = equation(*(np.full((2, 3), value, dtype=float) for value in arguments))
    np.testing.assert_allclose(one, expected, rtol=1e-12)
    np.testing.assert_allclose(stack, np.full((2, 3), float(expected)), rtol=1e-12, strict=True)


@pytest.mark.parametrize(("equation", "arguments"), [case[:2] for case in STRICT], ids=name)
def test_missing_stays_missing(equation: Equation, arguments: tuple[float, ...]) -> None:
    for place in range(len(arguments)):
        assert np.isnan(equation(*arguments[:place], nan, *arguments[place + 1 :]))


def test_every_equation_has_a_case_and_is_cited() -> None:
    worked = {case[0] for case in STRICT + CHOOSING}
    for module in {inspect.getmodule(equation) for equation in worked}:
        for _, equation in inspect.getmembers(module, inspect.isfunction):
            if inspect.getmodule(equation) is module:
                assert equation in worked
                assert citation_of(equation).startswith("NPI landfill manual 1.1, ")
