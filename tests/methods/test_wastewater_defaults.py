"""Chapter 6's tables against the printed figures. Sums are written out in printed order."""

from collections.abc import Iterable

import pytest

from inventory.methods.defaults import EDITIONS, Default, Edition, wastewater
from inventory.methods.defaults import wastewater_industries as industries
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.defaults import wastewater_places as by_place
from inventory.methods.defaults.places import countries
from inventory.methods.defaults.wastewater_uncertainty import uncertainties, uncertainty


def value(default: Default | None) -> float | None:
    return default.value if default else None


def printed(default: Default | None) -> tuple[float, float | None, float | None] | None:
    return (default.value, default.low, default.high) if default else None


def check_sums(cells: Iterable[Default | None], values: float, lows: float, highs: float) -> None:
    found = [cell for cell in cells if cell]
    assert sum(cell.value for cell in found) == pytest.approx(values)
    assert sum(cell.low or 0 for cell in found) == pytest.approx(lows)
    assert sum(cell.high or 0 for cell in found) == pytest.approx(highs)


@pytest.mark.parametrize("edition", EDITIONS)
def test_capacity_names_its_basis_and_edition(edition: Edition) -> None:
    bod, cod = (wastewater.methane_capacity(basis, edition) for basis in ("BOD", "COD"))
    assert bod is not None
    assert cod is not None
    assert (bod.unit, cod.unit) == ("kg CH4/kg BOD", "kg CH4/kg COD")
    assert bod.value == pytest.approx(cod.value * wastewater.COD_PER_BOD.value) == 0.6
    assert bod.source == f"IPCC {edition}, Volume 5, Table 6.2"


def test_tables_6_3_and_6_8_of_2006() -> None:
    new = ("discharge_flowing", "discharge_still", "septic_dispersal")
    rows = [pathway for pathway in wastewater.PATHWAYS if pathway not in new]
    domestic = [wastewater.mcf(row, "domestic", 2006) for row in rows]
    expected = [0.1, 0.5, 0, 0, 0.3, 0.8, 0.8, 0.2, 0.8, 0.5, 0.1, 0.5, 0.7, 0.1]
    assert [value(cell) for cell in domestic] == expected
    lows = 0.4 + 0.2 + 0.8 + 0.8 + 0.8 + 0.05 + 0.4 + 0.7
    check_sums(domestic, 5.4, lows, 0.2 + 0.8 + 0.1 + 0.4 + 1 + 1 + 0.3 + 1 + 0.15 + 0.6 + 1)
    check_sums(
        (wastewater.mcf(row, "industrial", 2006) for row in rows),
        0.1 + 0 + 0.3 + 0.8 + 0.8 + 0.2 + 0.8,
        0.2 + 0.8 + 0.8 + 0.8,
        0.2 + 0.1 + 0.4 + 1 + 1 + 0.3 + 1,
    )


def test_table_6_3_of_2019_gives_its_own_printed_factors() -> None:
    rows = [pathway for pathway in wastewater.PATHWAYS if pathway != "aerobic_overloaded"]
    cells = [cell for row in rows if (cell := wastewater.mcf(row, "domestic", 2019))]
    per_cod = [0.028, 0.009, 0.048, 0.125, 0, 0.0075, 0.2, 0.05, 0.2, 0.125, 0.125]
    assert [cell.value * 0.25 for cell in cells] == pytest.approx(
        [*per_cod, 0.025, 0.125, 0.175], abs=0.00051
    )
    check_sums(
        cells,
        0.11 + 0.035 + 0.19 + 0.5 + 0.03 + 0.8 + 0.2 + 0.8 + 0.5 + 0.5 + 0.1 + 0.5 + 0.7,
        0.004 + 0.004 + 0.08 + 0.4 + 0.003 + 0.8 + 0.8 + 0.4 + 0.4 + 0.05 + 0.4 + 0.7,
        0.27 + 0.06 + 0.27 + 0.8 + 0.09 + 1 + 0.3 + 1 + 0.72 + 0.72 + 0.15 + 0.6 + 1,
    )


def test_pathways_across_editions() -> None:
    assert value(wastewater.mcf("aerobic_overloaded", "domestic", 2019)) == 0.03
    assert value(wastewater.mcf("discharge_still", "domestic", 2006)) == 0.1
    assert printed(wastewater.mcf("aerobic", "industrial", 2019)) == (0, 0, 0.1)
    assert wastewater.mcf("sludge_digester", "domestic", 2019) is None
    assert wastewater.mcf("septic", "industrial", 2006) is None


def test_sludge_is_no_longer_zero_for_aerobic_and_septic_systems() -> None:
    assert [
        value(wastewater.sludge_removed(pathway, "BOD", edition))
        for edition in EDITIONS
        for pathway in ("aerobic", "septic", "deep_lagoon")
    ] == [0, 0, 0, None, None, 0]


def test_table_6_4() -> None:
    check_sums(
        (by_place.bod(row, 2006) for row in by_place.BOD_ROWS),
        37 + 34 + 40 + 34 + 50 + 42 + 50 + 60 + 62 + 62 + 57 + 60 + 75 + 38 + 85,
        35 + 27 + 35 + 27 + 32 + 40 + 45 + 50 + 55 + 55 + 55 + 49 + 68 + 27 + 50,
        45 + 41 + 45 + 41 + 68 + 45 + 55 + 70 + 68 + 68 + 60 + 60 + 82 + 50 + 120,
    )
    places = ("Kenya", "Peru", "Canada", "France", "USA", "Northern America", "Atlantis")
    assert [value(by_place.bod(place, 2019)) for place in places] == [
        *(37, 40, 60, 60, 85, None, None)
    ]


def test_nearly_every_country_has_a_bod() -> None:
    # Table 6.4 has no row for Northern America as a whole.
    assert [name for name in countries(2019) if not by_place.bod(name, 2019)] == ["Bermuda"]


@pytest.mark.parametrize("edition", EDITIONS)
def test_table_6_5_adds_up(edition: Edition) -> None:
    assert len(by_place.sanitation_countries()) == 20
    for place in by_place.sanitation_countries():
        groups = {g: value(by_place.group_share(place, g, edition)) for g in by_place.INCOME_GROUPS}
        assert sum(share or 0 for share in groups.values()) == pytest.approx(1), place
        for group, share in groups.items():
            used = [by_place.utilisation(place, group, s, edition) for s in by_place.SANITATION]
            if share or any(used):
                assert sum(cell.value for cell in used if cell) == pytest.approx(1), (place, group)


def test_table_6_5_by_country() -> None:
    assert value(by_place.utilisation("India", "urban_low", "sewer", 2006)) == 0.53
    assert value(by_place.group_share("New Zealand", "rural", 2006)) == 0.08
    assert value(by_place.group_share("United States", "urban_low", 2006)) == 0
    assert by_place.utilisation("Italy", "urban_low", "sewer", 2006) is None
    assert by_place.group_share("Peru", "rural", 2006) is None


def test_tables_6_6a_and_6_6b() -> None:
    check_sums(
        (wastewater.sludge_factor(plant, 2019) for plant in wastewater.AEROBIC_PLANTS),
        0.5 + 0.8 + 1.0 + 1.16,
        0.4 + 0.65 + 0.8 + 1.0,
        0.6 + 0.95 + 1.2 + 1.5,
    )
    check_sums(
        (wastewater.organics_removal(level, 2019) for level in wastewater.TREATMENT_LEVELS),
        0.40 + 0.85 + 0.90 + 2 * 0.625 + 0.1 + 0.5 + 0.7,
        0.25 + 0.80 + 0.80 + 0.05 + 0.4 + 0.7,
        0.1 + 0.50 + 0.90 + 0.95 + 0.15 + 0.6 + 1.0,
    )


def test_a_range_that_leaves_out_its_value_moves_to_the_note() -> None:
    default = nitrogen.treatment_factor("septic_dispersal", 2019)
    assert default is not None
    assert printed(default) == (0.0045, None, None)
    assert "0 to 0.001" in default.note


# Each industry's wastewater and COD, as value, low and high. A range with no value is no default.
TABLE_6_9 = {
    "alcohol": ((24, 16, 32), (11, 5, 22)),
    "beer": ((6.3, 5, 9), (2.9, 2, 7)),
    "coffee": (None, (9, 3, 15)),
    "dairy": ((7, 3, 10), (2.7, 1.5, 5.2)),
    "fish": (None, (2.5, None, None)),
    "meat": ((13, 8, 18), (4.1, 2, 7)),
    "organic_chemicals": ((67, 0, 400), (3, 0.8, 5)),
    "petroleum": ((0.6, 0.3, 1.2), (1, 0.4, 1.6)),
    "plastics": ((0.6, 0.3, 1.2), (3.7, 0.8, 5)),
    "pulp_paper": ((162, 85, 240), (9, 1, 15)),
    "soap": (None, None),
    "starch": ((9, 4, 18), (10, 1.5, 42)),
    "sugar": (None, (3.2, 1, 6)),
    "vegetable_oils": ((3.1, 1, 5), None),
    "vegetables": ((20, 7, 35), (5, 2, 10)),
    "wine": ((23, 11, 46), (1.5, 0.7, 3)),
}


@pytest.mark.parametrize("name", industries.INDUSTRIES)
def test_table_6_9(name: str) -> None:
    found = printed(industries.outflow(name, 2006)), printed(industries.cod(name, 2006))
    assert found == TABLE_6_9.get(name, (None, None))


def test_table_6_12() -> None:
    rows = [name for name in industries.INDUSTRIES if industries.total_nitrogen(name, 2019)]
    check_sums(
        (industries.outflow(name, 2019) for name in rows),
        24 + 6.3 + 5 + 5 + 13 + 2.89 + 0.6 + 9,
        16 + 5 + 2 + 0.004 + 8 + 0.46 + 0.3 + 4,
        32 + 9 + 8 + 10.4 + 18 + 8.3 + 1.2 + 18,
    )
    check_sums(
        (industries.total_nitrogen(name, 2019) for name in rows),
        2.4 + 0.055 + 0.60 + 0.25 + 0.19 + 0.5 + 0.25 + 0.9,
        0.94 + 0.025 + 0.21 + 0.0004 + 0.17 + 0.1 + 0.8,
        3.86 + 0.08 + 0.98 + 0.524 + 0.20 + 0.8 + 1.10,
    )


def test_tables_6_8a_and_6_11() -> None:
    assert printed(nitrogen.effluent_factor(2006)) == (0.005, 0.0005, 0.25)
    assert printed(nitrogen.effluent_factor(2019)) == (0.005, 0.0005, 0.075)
    assert printed(nitrogen.effluent_factor(2019, True)) == (0.019, 0.0041, 0.091)
    assert printed(nitrogen.treatment_factor("aerobic", 2019)) == (0.016, 0.00016, 0.045)
    assert printed(nitrogen.treatment_factor("latrine_wet", 2019)) == (0, 0, 0.001)
    assert printed(nitrogen.plant_factor(2006)) == (3.2, 2, 8)
    assert printed(nitrogen.nitrogen_in_protein(2019)) == (0.16, 0.15, 0.17)
    assert printed(nitrogen.co_discharged_protein(True, 2019)) == (1.25, 1, 1.5)
    assert value(nitrogen.co_discharged_protein(False, 2019)) == 1


def test_non_consumed_protein() -> None:
    assert [
        value(nitrogen.non_consumed_protein("Italy", to_sewer, edition))
        for edition in EDITIONS
        for to_sewer in (False, True)
    ] == [1.1, 1.4, 1, 1.09]
    assert value(nitrogen.non_consumed_protein("Fiji", True, 2019)) == 1.25


def test_table_6_10a() -> None:
    # One country from each row, in printed order.
    places = ("Armenia", "Canada", "China", "Somalia", "Mongolia", "Vietnam", "Cuba")
    eaten = [value(by_place.protein_consumed_share(place, 2019)) for place in places]
    assert eaten == [0.85, 0.80, 0.86, 0.98, 0.90, 0.96, 0.92]
    uneaten = [value(by_place.food_waste_factor(place, 2019)) for place in places]
    assert uneaten == [1.09, 1.13, 1.08, 1.01, 1.06, 1.02, 1.04]
    places = ("Malta", "USA", "Australia", "India", "Canada", "Japan", "Atlantis")
    products = [value(by_place.household_products(place, 2019)) for place in places]
    assert products == [1.08, 1.17, 1.07, 1.13, 1.1, 1.1, 1.1]


def test_tables_6_10b_and_6_10c() -> None:
    places = ("USA", "Canada", "Australia", "New Zealand", "UK", "Italy")
    shares = [value(by_place.food_to_sewer_share(place, 2019)) for place in places]
    assert shares == [0.5, 0.1, 0.12, 0.3, 0.05, None]
    check_sums(
        (nitrogen.nitrogen_removal(level, 2019) for level in wastewater.TREATMENT_LEVELS),
        0.10 + 0.40 + 0.80 + 0.15 + 0.68 + 3 * 0.12,
        0.05 + 0.35 + 0.45 + 0.10 + 0.62 + 3 * 0.07,
        0.20 + 0.55 + 0.85 + 0.25 + 0.73 + 3 * 0.21,
    )


def test_table_6a_1() -> None:
    assert [
        value(by_place.surveyed_share(place, question, 2019))
        for place in ("Brazil", "Sweden", "Zimbabwe")
        for question in by_place.SURVEYED
    ] == [0.422, None, 0.213, None, None, None, 0.426, 0.283, 0.64]


def test_what_2019_adds_is_absent_in_2006() -> None:
    assert wastewater.sludge_factor("mechanical", 2006) is None
    assert wastewater.organics_removal("primary", 2006) is None
    assert nitrogen.nitrogen_removal("primary", 2006) is None
    assert nitrogen.treatment_factor("aerobic", 2006) is None
    assert industries.total_nitrogen("beer", 2006) is None
    assert industries.outflow("fish", 2006) is None
    assert by_place.household_products("India", 2006) is None
    assert uncertainties("industrial", "N2O", 2006) == {}


def test_uncertainty_tables() -> None:
    assert printed(uncertainty("population", "domestic", "CH4", 2006)) == (1, 0.95, 1.05)
    assert printed(uncertainty("population", "domestic", "N2O", 2006)) == (1, 0.9, 1.1)
    assert printed(uncertainty("load", "industrial", "CH4", 2019)) == (1, 0.5, 2)
    assert printed(uncertainty("sludge_factor", "domestic", "CH4", 2019)) == (1, 0.75, 1.25)
    assert uncertainty("mcf_latrine", "domestic", "CH4", 2019) is None
