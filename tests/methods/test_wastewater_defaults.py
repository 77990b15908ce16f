"""Chapter 6's tables against the printed figures. Those of 2006 are in `test_printed_tables`."""

import pytest

from inventory.methods.defaults import EDITIONS, Default, Edition, wastewater
from inventory.methods.defaults import wastewater_industries as industries
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.defaults import wastewater_places as by_place
from inventory.methods.defaults.places import countries
from inventory.methods.defaults.wastewater_uncertainty import uncertainties


def value(default: Default | None) -> float | None:
    return default.value if default else None


def printed(default: Default | None) -> tuple[float, float | None, float | None] | None:
    return (default.value, default.low, default.high) if default else None


@pytest.mark.parametrize("edition", EDITIONS)
def test_capacity_names_its_basis_and_edition(edition: Edition) -> None:
    bod, cod = (wastewater.methane_capacity(basis, edition) for basis in ("BOD", "COD"))
    assert bod is not None
    assert cod is not None
    assert (bod.unit, cod.unit) == ("kg CH4/kg BOD", "kg CH4/kg COD")
    assert bod.value == pytest.approx(cod.value * wastewater.COD_PER_BOD.value) == 0.6
    assert bod.source == f"IPCC {edition}, Volume 5, Table 6.2"


# The MCF with its range, then the factor in kg CH4/kg COD that is printed beside it.
BOTH_SECTORS_2019 = {
    "discharge": ((0.11, 0.004, 0.27), 0.028),
    "discharge_flowing": ((0.035, 0.004, 0.06), 0.009),
    "discharge_still": ((0.19, 0.08, 0.27), 0.048),
    "anaerobic_reactor": ((0.8, 0.8, 1.0), 0.2),
    "shallow_lagoon": ((0.2, 0, 0.3), 0.05),
    "deep_lagoon": ((0.8, 0.8, 1.0), 0.2),
}
TABLE_6_3 = BOTH_SECTORS_2019 | {
    "stagnant_sewer": ((0.5, 0.4, 0.8), 0.125),
    "flowing_sewer": ((0, None, None), 0),
    "aerobic": ((0.03, 0.003, 0.09), 0.0075),
    "septic": ((0.5, 0.4, 0.72), 0.125),
    "septic_dispersal": ((0.5, 0.4, 0.72), 0.125),
    "latrine_family": ((0.1, 0.05, 0.15), 0.025),
    "latrine_communal": ((0.5, 0.4, 0.6), 0.125),
    "latrine_wet": ((0.7, 0.7, 1.0), 0.175),
}
TABLE_6_8 = BOTH_SECTORS_2019 | {"aerobic": ((0, 0, 0.1), 0)}


@pytest.mark.parametrize(("sector", "table"), [("domestic", TABLE_6_3), ("industrial", TABLE_6_8)])
def test_tables_6_3_and_6_8_of_2019(sector, table):
    rows = [pathway for pathway in wastewater.PATHWAYS if pathway != "aerobic_overloaded"]
    found = {row: cell for row in rows if (cell := wastewater.mcf(row, sector, 2019))}
    assert found.keys() == table.keys()
    for row, (mcf, per_cod) in table.items():
        assert printed(found[row]) == mcf, row
        assert found[row].value * 0.25 == pytest.approx(per_cod, abs=0.00051), row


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


def test_a_country_without_a_bod_takes_its_regions() -> None:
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


def test_table_6_6a():
    assert {
        key: printed(wastewater.sludge_factor(key, 2019)) for key in wastewater.AEROBIC_PLANTS
    } == {
        "mechanical": (0.5, 0.4, 0.6),
        "with_primary": (0.8, 0.65, 0.95),
        "with_digestion": (1.0, 0.8, 1.2),
        "without_primary": (1.16, 1.0, 1.5),
    }


def test_tables_6_6b_and_6_10c():
    lookups = wastewater.organics_removal, nitrogen.nitrogen_removal
    assert {
        level: [printed(lookup(level, 2019)) for lookup in lookups]
        for level in wastewater.TREATMENT_LEVELS
    } == {
        "untreated": [(0, 0, 0.1), (0, None, None)],
        "primary": [(0.40, 0.25, 0.50), (0.10, 0.05, 0.20)],
        "secondary": [(0.85, 0.80, 0.90), (0.40, 0.35, 0.55)],
        "tertiary": [(0.90, 0.80, 0.95), (0.80, 0.45, 0.85)],
        # The printed range, 0.50 to 0.60, leaves out 0.625.
        "septic": [(0.625, None, None), (0.15, 0.10, 0.25)],
        "septic_dispersal": [(0.625, None, None), (0.68, 0.62, 0.73)],
        "latrine_family": [(0.1, 0.05, 0.15), (0.12, 0.07, 0.21)],
        "latrine_communal": [(0.5, 0.4, 0.6), (0.12, 0.07, 0.21)],
        "latrine_wet": [(0.7, 0.7, 1.0), (0.12, 0.07, 0.21)],
    }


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


def test_table_6_12():
    assert {
        name: (printed(industries.outflow(name, 2019)), printed(total))
        for name in industries.INDUSTRIES
        if (total := industries.total_nitrogen(name, 2019))
    } == {
        "alcohol": ((24, 16, 32), (2.4, 0.94, 3.86)),
        "beer": ((6.3, 5.0, 9.0), (0.055, 0.025, 0.08)),
        "fish": ((5, 2, 8), (0.60, 0.21, 0.98)),
        "iron_steel": ((5, 0.004, 10.4), (0.25, 0.0004, 0.524)),
        "meat": ((13, 8, 18), (0.19, 0.17, 0.20)),
        "nitrogen_fertiliser": ((2.89, 0.46, 8.3), (0.5, 0.1, 0.8)),
        "plastics": ((0.6, 0.3, 1.2), (0.25, None, None)),
        "starch": ((9, 4, 18), (0.9, 0.8, 1.10)),
    }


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


def test_table_6_10b() -> None:
    places = ("USA", "Canada", "Australia", "New Zealand", "UK", "Italy")
    shares = [value(by_place.food_to_sewer_share(place, 2019)) for place in places]
    assert shares == [0.5, 0.1, 0.12, 0.3, 0.05, None]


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
    assert printed(uncertainties("domestic", "CH4", 2006)["population"]) == (1, 0.95, 1.05)
    assert printed(uncertainties("domestic", "N2O", 2006)["population"]) == (1, 0.9, 1.1)
    assert printed(uncertainties("industrial", "CH4", 2019)["load"]) == (1, 0.5, 2)
    assert printed(uncertainties("domestic", "CH4", 2019)["sludge_factor"]) == (1, 0.75, 1.25)
    assert "mcf_latrine" not in uncertainties("domestic", "CH4", 2019)
