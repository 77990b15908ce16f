"""The default tables, cell by cell, against the text of the documents that print them."""

import csv
import re
from collections import Counter
from pathlib import Path

import pytest

from inventory.methods.defaults import (
    air_pollutants,
    incineration,
    npi_factors,
    waste,
    wastewater,
)
from inventory.methods.defaults import wastewater_places as by_place
from inventory.methods.defaults.places import find_place, printed_rows


def number(text):
    """A blank, a dash, "NA" and "NR" are no number. Thousands are set apart by a space."""
    return float(text.strip("() ").replace(" ", "")) if re.search(r"\d", text) else None


def with_range(value, span):
    """A range that only repeats the value is no range."""
    if number(value) is None:
        return None
    low, high = map(number, span.split("–")) if "–" in span else (None, None)
    return number(value), low, high


def value(default, scale=1):
    return default and round(default.value * scale, 9)


def cell(default, scale=1):
    if default is None:
        return None
    ends = (end and round(end * scale, 9) for end in (default.low, default.high))
    return value(default, scale), *ends


# The 2006 Guidelines


@pytest.fixture(scope="module")
def volume_5(shared):
    """Gives the rows that hold a number, from a table's first row to the text that ends it."""
    text = (shared / "methods" / "ipcc-2006" / "volume-5-waste.md").read_text(encoding="utf-8")
    text = re.sub(r"<sup>.*?</sup>|</?\w+>", "", text)

    def rows(heading, first, end):
        start = text.index(f"\n{first}", text.index(heading))
        lines = text[start : text.index(end, start)].splitlines()
        split = ([each.strip() for each in line.split("\t")] for line in lines)
        return [row for row in split if any(re.fullmatch(r"\d[\d. –-]*", each) for each in row[1:])]

    return rows


@pytest.mark.parametrize(
    ("table", "first", "end", "columns"),
    [
        ("2.1", "Eastern Asia", "Data are", "generation disposal incineration composting other"),
        ("2.2", "China", "Data are", "total manufacturing construction"),
        (
            "2.3",
            "Eastern Asia",
            "(CONTINUED)",
            "food paper wood textiles rubber_leather plastics metal glass other",
        ),
        (
            "2A.1",
            "Eastern Asia",
            "Data are",
            "generation_1990 generation disposal_1990 disposal incineration composting other",
        ),
    ],
)
def test_chapter_2_by_place(volume_5, table, first, end, columns):
    printed = {
        (find_place(place) or place, column): number(text)
        for place, *cells in volume_5(f"TABLE {table}", first, end)
        for column, text in zip(columns.split(), cells, strict=False)
        if number(text) is not None
    }
    ours = {
        (place, column): float(text)
        for place, row in printed_rows(2006, table).items()
        for column, text in row.items()
        if text and column not in ("place", "region")
    }
    assert ours == printed


def test_table_2_5(volume_5):
    printed = [list(map(number, row[1:])) for row in volume_5("TABLE 2.5", "Food", "Source")]
    assert printed == [
        [value(waste.industry_property(industry, name), 100) for name in waste.WET_PROPERTIES]
        for industry in waste.INDUSTRIES
    ]


def test_table_2_6(volume_5):
    hazardous, clinical = volume_5("TABLE 2.6", "Hazardous", "NA =")
    for name, span, text in zip(waste.WET_PROPERTIES, hazardous[1:], clinical[1:], strict=True):
        ends = [float(end) for end in re.findall(r"\d+", span)]
        middle = (sum(ends) / 2, *ends) if ends else None
        assert cell(waste.other_waste_property("hazardous", name), 100) == middle
        assert value(waste.other_waste_property("clinical", name), 100) == number(text)


@pytest.mark.parametrize(
    ("table", "end", "lookup"),
    [
        ("5.4", "GIO", incineration.national_msw_factors),
        ("5.5", "GIO", incineration.national_industrial_factors),
    ],
)
def test_tables_5_4_and_5_5(volume_5, table, end, lookup):
    printed, country = [], ""
    for row in volume_5(f"TABLE {table}", "Japan", end):
        country = row[0] or country
        printed.append((country, number(row[-2]), f"kg N2O/Gg {row[-1].split()[0]} waste"))
    ours = [(name.split(":")[0], each.value, each.unit) for name, each in lookup(2006).items()]
    assert ours == printed


PLANTS = "aerobic aerobic_overloaded sludge_digester anaerobic_reactor shallow_lagoon deep_lagoon"
LATRINES = "latrine_family latrine_communal latrine_wet latrine_emptied"


@pytest.mark.parametrize(
    ("table", "sector", "pathways"),
    [
        ("6.3", "domestic", f"discharge stagnant_sewer flowing_sewer {PLANTS} septic {LATRINES}"),
        ("6.8", "industrial", f"discharge {PLANTS}"),
    ],
)
def test_tables_6_3_and_6_8(volume_5, table, sector, pathways):
    printed = [with_range(*row[2:]) for row in volume_5(f"TABLE {table}", "Sea", "Based on")]
    assert [cell(wastewater.mcf(key, sector, 2006)) for key in pathways.split()] == printed


def test_table_6_4(volume_5):
    names = {
        "West Bank and Gaza Strip (Palestine)": "State of Palestine",
        "United States": "United States of America",
    }
    rows = volume_5("TABLE 6.4", "Africa", "Note:")
    printed = {names.get(row[0], row[0]): with_range(*row[1:3]) for row in rows}
    assert {row: cell(by_place.bod(row, 2006)) for row in by_place.BOD_ROWS} == printed


def test_table_6_5(shared):
    text = (shared / "methods" / "ipcc-2006" / "table-6-5.csv").read_text(encoding="utf-8")
    rows = list(csv.DictReader(text.splitlines()))
    assert len(rows) == len(by_place.sanitation_countries())
    for row in rows:
        place = {"Russia": "Russian Federation"}.get(row["country"], row["country"])
        for group in by_place.INCOME_GROUPS:
            assert value(by_place.group_share(place, group, 2006)) == number(row[f"U_{group}"])
            for kind in by_place.SANITATION:
                ours = value(by_place.utilisation(place, group, kind, 2006))
                assert ours == number(row[f"{group}_{kind}"]), (place, group, kind)


# The NPI landfill manual


@pytest.fixture(scope="module")
def manual(shared):
    """Gives the cells of a table, from the row that starts with `first` to the text `end`."""
    text = (shared / "methods" / "npi-landfill-manual.md").read_text(encoding="utf-8")
    text = re.sub(" +", " ", text)

    def rows(first, end):
        start = text.index(f"| {first}")
        lines = text[start : text.index(end, start)].splitlines()
        split = ([each.strip() for each in line.split("|")[1:-1]] for line in lines)
        return [row for row in split if any(re.match(r"\$?\d", each) for each in row[1:])]

    return rows


def test_npi_table_1(manual):
    printed = {name.split()[0]: list(map(float, row)) for name, *row in manual("Cadmium", "Table")}
    assert printed == {
        name: [
            value(row.household),
            *(value(row.paper), value(row.paper_share, 100)),
            *(value(row.plastic), value(row.plastic_share, 100)),
        ]
        for name, row in npi_factors.waste_contents().items()
    }


def test_npi_table_4(manual):
    def last_number(text):
        """The scan repeats the row above in some cells, before their own number."""
        return float(
            re.findall(r"\d[\d.]*(?:e-\d)?", re.sub(r"\W*10\^\{(-\d)\}", r"e\1", text))[-1]
        )

    printed = {
        {"Carbon monoxide": "CO"}.get(name, name): (
            last_number(weight),
            last_number(ppmv),
            listed[-1] in "YŶ",
        )
        for name, weight, ppmv, _, listed in manual("1,1,1-Trichloroethane", "Source")
    }
    # The manual's erratum.
    printed["1,1,1,2-Tetrachloroethane"] = *printed["1,1,1,2-Tetrachloroethane"][:2], True
    assert printed == {
        name: (row.molecular_weight.value, row.concentration.value, row.listed)
        for name, row in npi_factors.gas_substances().items()
    }


def test_npi_table_5(manual):
    rows = manual("Boiler / Steam Turbine", "Table 5")
    printed = [(float(row[2]), float(row[3].split()[0]), 100) for row in rows]
    assert printed == [
        cell(npi_factors.control_efficiencies()[device, constituent], 100)
        for device in ("boiler", "flare", "turbine", "engine")
        for constituent in ("voc", "halogenated", "non_halogenated")
    ]


def test_npi_table_8(manual):
    printed = {}
    for name, text, rating, *_ in manual("Ammonium", "Table 8"):
        ages = [float(each) for each in re.findall(r"[\d.]+(?:E-\d+)?", text.replace(" E", "E"))]
        printed[name.removesuffix(" ^b").lower()] = ages[0], ages[-1], rating
    assert printed == {
        name.lower(): (row.young.value, row.mature.value, row.young.rating)
        for name, row in npi_factors.leachate_substances().items()
    }


# The EMEP/EEA emission factor database

SUBSTANCES = {"SOx": "SO2", "PCBs": "PCB"}


@pytest.fixture(scope="module")
def database(shared):
    """Gives the rows of one table."""
    path = shared / "methods" / "emep" / "factor-database-sector-5.csv"
    rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    return lambda nfr, table: [
        row | {"Pollutant": SUBSTANCES.get(row["Pollutant"], row["Pollutant"])}
        for row in rows
        if (row["NFR"], row["Table"]) == (nfr, f"Table_{table}")
    ]


def interval(row):
    return number(row["Value"]), number(row["CI_lower"]), number(row["CI_upper"])


def test_cremation_has_every_tier_1_factor(database):
    rows = database("5.C.1.b.v", "3-1")
    assert len(rows) == 23
    factors = {
        name: air_pollutants.emission_factor("cremation", name)
        for name in air_pollutants.substances("cremation")
    }
    assert {name: (*cell(each), each.unit) for name, each in factors.items()} == {
        row["Pollutant"]: (*interval(row), row["Unit"]) for row in rows
    }


@pytest.mark.parametrize(
    "key", [key for key in air_pollutants.ACTIVITIES if key not in ("disposal", "sludge_spreading")]
)
def test_emep_factors_and_their_intervals(database, key):
    activity = air_pollutants.ACTIVITIES[key]
    chapter, table = activity.source.split(", ")[-2:]
    printed = {row["Pollutant"]: row for row in database(chapter, table.removeprefix("Table "))}
    tier = f"Tier {air_pollutants.tier(activity)} Emission Factor"
    assert {row["Type"].lower() for row in printed.values()} == {tier.lower()}
    for name in air_pollutants.substances(key):
        factor = air_pollutants.emission_factor(key, name)
        assert (factor.value, factor.low, factor.high) == interval(printed[name]), name
        unit = printed[name]["Unit"].replace(" I-TEQ", "").replace(" per ", "/")
        assert unit.startswith(factor.unit), name
    for name, (whole, share) in air_pollutants.particle_shares(key).items():
        assert cell(share, 100) == interval(printed[name]), name
        assert printed[name]["Unit"].rstrip("*") == f"% of {whole}"


TECHNIQUES = {
    "Controlled combustion; good APC system": "Controlled combustion, good air pollution control",
    "Controlled combustion; minimal APC system": (
        "Controlled combustion, minimal air pollution control"
    ),
    "High technology combustion; sophisticated APC system": (
        "High technology combustion, sophisticated air pollution control"
    ),
    "EU Waste Incineration Directive (WID) compliant plant 1": (
        "Meets the EU Waste Incineration Directive"
    ),
}


@pytest.mark.parametrize(
    ("key", "nfr", "table"),
    [
        ("composting", "5.B.1", "3-3"),
        ("municipal_incineration_unabated", "5.C.1.a", "3-3"),
        ("sludge_incineration", "5.C.1.b.iv", "3-4"),
    ],
)
def test_emep_abatement(database, key, nfr, table):
    printed = {
        (TECHNIQUES.get(row["Abatement"], row["Abatement"]), row["Pollutant"]): interval(row)
        for row in database(nfr, table)
    }
    assert printed == {
        (technique, name): cell(efficiency)
        for technique in air_pollutants.abatements(key)
        for name in air_pollutants.substances(key)
        if (efficiency := air_pollutants.abatement_efficiency(key, technique, name))
    }


def test_each_row_of_the_eea_is_offered_or_listed_with_a_reason(shared):
    with (shared / "methods/emep/factor-database-sector-5.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    offered = set()
    for key in air_pollutants.ACTIVITIES:
        names = air_pollutants.substances(key)
        found = [(n, "", air_pollutants.emission_factor(key, n)) for n in names]
        found += [(n, "", share) for n, (_, share) in air_pollutants.particle_shares(key).items()]
        for technique in air_pollutants.abatements(key):
            found += [
                (n, technique, air_pollutants.abatement_efficiency(key, technique, n))
                for n in names
            ]
        offered |= {(*each.source.split(", ")[-2:], n, t) for n, t, each in found if each}
    absent = Counter()
    for row in rows:
        name = row["Pollutant"].replace("SOx", "SO2")
        technique = TECHNIQUES.get(row["Abatement"], row["Abatement"])
        if (row["NFR"], row["Table"].replace("_", " "), name, technique) not in offered:
            absent[
                row["NFR"], row["Table"].removeprefix("Table_"), "All" if technique else name
            ] += 1

    page = (Path(__file__).parents[2] / "docs/methods/air-pollutants.md").read_text("utf-8")
    section = page.split("## Left out")[1].split("\n## ")[0]
    listed = Counter()
    for line in (line for line in section.splitlines() if line.startswith("| 5.")):
        chapter, table, pollutants, count, reason = line.strip("| ").split(" | ")
        assert reason
        for name in (names := pollutants.split(", ")):
            listed[chapter, table, name] = int(count) / len(names)
    assert absent == listed
    assert f"has {len(rows)} rows for waste. These {absent.total()} are" in section
