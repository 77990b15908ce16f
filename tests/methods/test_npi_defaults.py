"""The manual's tables. `test_printed_tables` has Tables 1, 4, 5 and 8 cell by cell."""

import pytest

from inventory.methods.defaults import npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.defaults.npi_thresholds import THRESHOLDS, category_1_substances


def test_table_2() -> None:
    assert {key: (row.low, row.value, row.high) for key, row in npi.DENSITY.items()} == {
        "compacted": (653, 742, 831),
        "settled": (1009, 1067.88, 1127),
        "unknown": (None, 688, None),
    }


def test_table_3_and_the_voc_values_of_appendix_1() -> None:
    assert [row.value for row in npi.DECAY_RATE.values()] == [0.058, 0.04, 0.02]
    assert [row.value for row in npi.METHANE_POTENTIAL.values()] == [79, 100, 100]
    assert {key: (row.value, npi.VOC_HAZARDOUS[key].value) for key, row in npi.VOC.items()} == {
        "australian": (520, 520),
        "ap42": (595, 2420),
        "ap42_table_3": (235, 2060),
    }


def test_table_4_does_not_add_up_to_the_default_sulfur_and_chloride() -> None:
    rows = tables.gas_substances().values()
    sulfur = sum(row.concentration.value * row.sulfur_atoms for row in rows)
    chloride = sum(row.concentration.value * row.chlorine_atoms for row in rows)
    assert (sulfur, chloride) == pytest.approx((49.74, 127.176))
    assert (npi.SULFUR.value, npi.CHLORIDE.value) == (46.9, 42)


def test_hazardous_waste_changes_only_benzene_and_toluene() -> None:
    changed = {
        name: (row.concentration.value, row.co_disposal.value, row.co_disposal.rating)
        for name, row in tables.gas_substances().items()
        if row.co_disposal != row.concentration
    }
    assert changed == {"Benzene": (1.91, 11.1, "D"), "Toluene": (39.3, 165, "D")}


@pytest.mark.parametrize(
    ("name", "ppmv", "rating", "listed", "constituent"),
    [
        ("1,1,1,2-Tetrachloroethane", 1.11, "C", True, "halogenated"),
        ("CO", 141, "E", True, "non_halogenated"),
        ("Ethylene dibromide", 0.001, "E", False, "halogenated"),
        ("Mercury", 2.92e-4, None, True, "mercury"),
        ("Methyl ethyl ketone", 7.09, None, True, "non_halogenated"),
        ("Pentane", 3.29, "C", False, "non_halogenated"),
        ("Tetrachloroethylene", 3.73, "B", True, "halogenated"),
    ],
)
def test_table_4_rows(
    name: str, ppmv: float, rating: str | None, listed: bool, constituent: str
) -> None:
    row = tables.gas_substances()[name]
    assert (row.concentration.value, row.concentration.rating) == (ppmv, rating)
    assert (row.listed, row.constituent) == (listed, constituent)


def test_table_4_halogens_agree_with_the_names() -> None:
    for name, row in tables.gas_substances().items():
        assert (row.chlorine_atoms > 0) == ("chlor" in name.lower())
        assert row.halogenated == ("chlor" in name.lower() or "brom" in name.lower())


@pytest.mark.parametrize(
    ("device", "efficiencies", "factors", "ratings"),
    [
        ("boiler", [0.98, 0.996, 0.998, 0], [530, 90, 130], "DDDU DED"),
        ("flare", [0.992, 0.98, 0.997, 0], [650, 12_000, 270], "BCCU CCD"),
        ("turbine", [0.944, 0.997, 0.982, 0], [1400, 3600, 350], "EEEU DEE"),
        ("engine", [0.972, 0.93, 0.861, 0], [4000, 7500, 770], "EEEU DCE"),
    ],
)
def test_tables_5_and_6(
    device: str, efficiencies: list[float], factors: list[float], ratings: str
) -> None:
    destroyed = [tables.control_efficiencies()[device, key] for key in tables.CONSTITUENTS]
    formed = [tables.combustion_factors()[device, name] for name in ("NOx", "CO", "PM10")]
    assert [row.value for row in destroyed] == efficiencies
    assert [row.value for row in formed] == factors
    assert [row.rating for row in destroyed + formed] == list(ratings.replace(" ", ""))


def test_table_7() -> None:
    rows = tables.open_burning_factors()
    values = {name: row.value for name, row in rows.items()}
    assert values == {"TSP": 8, "SO2": 0.5, "CO": 42, "VOC": 15, "NOx": 3}
    assert {row.rating for row in rows.values()} == {"D"}


def test_threshold_limits() -> None:
    assert [(row.category, row.limit.value, row.limit.unit) for row in THRESHOLDS.values()] == [
        ("1", 10_000, "kg/yr"),
        ("1a", 25_000, "kg/yr"),
        ("1b", 5, "kg/yr"),
        ("2a", 400, "t/yr"),
        ("2a", 1, "t/h"),
        ("2b", 2000, "t/yr"),
        ("2b", 60_000, "MWh/yr"),
        ("2b", 20, "MW"),
        ("3", 15_000, "kg/yr"),
        ("3", 3000, "kg/yr"),
    ]


def test_substances_that_a_threshold_makes_reportable() -> None:
    small, large = (set(THRESHOLDS[key].substances) for key in ("fuel", "much_fuel"))
    assert (len(small), len(large)) == (9, 20)
    assert small < large
    assert THRESHOLDS["phosphorus"].substances == ("Total nitrogen", "Total phosphorus")
    assert {"Lead", "Toluene", "Phenol"} <= set(category_1_substances())
    assert not {"Ethane", "Mercury", "Total nitrogen"} & set(category_1_substances())
