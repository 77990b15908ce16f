"""Chapter 2's defaults, against values read from the Guidelines."""

import csv
import re
from pathlib import Path

import pytest

from inventory.methods.defaults import EDITIONS, Default, Edition, waste
from inventory.methods.defaults.places import (
    countries,
    find_place,
    places,
    printed_rows,
    region_of,
    regions,
)
from inventory.methods.defaults.tables import reference_tables

MAIN_ROUTES = ("disposal", "incineration", "composting", "other")


def given(default: Default | None) -> Default:
    assert default is not None
    return default


def value(default: Default | None) -> float | None:
    return default.value if default else None


def with_range(default: Default | None) -> tuple[float, float | None, float | None] | None:
    return (default.value, default.low, default.high) if default else None


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_place_has_what_tier_1_needs(edition: Edition) -> None:
    for place in places():
        assert region_of(place, edition) in regions(edition), place
        assert waste.generation_rate(place, edition), place
        assert waste.managed_share(place, edition, "disposal"), place
        assert waste.composition(place, edition, "food"), place
        assert waste.bulk_doc(place, edition), place


def test_a_country_has_one_name_in_all_tables() -> None:
    assert len(set(places())) == len(places())
    assert {*countries(2006), *printed_rows(2006, "2.2")} <= set(countries(2019))


@pytest.mark.parametrize(
    ("place", "in_2006", "in_2019"),
    [
        ("Mexico", "Northern America", "Central America"),
        ("Turkey", "Southern Europe", "Western Asia"),
        ("United Kingdom", "Western Europe", "Northern Europe"),
        ("Nigeria", "Western Africa", "Western Africa"),
        ("Kazakhstan", "South-Central Asia", "Central Asia"),
        ("Fiji", "Rest of Oceania", "Melanesia"),
        ("South-Central Asia", "South-Central Asia", "Southern Asia"),
        ("Polynesia", "Rest of Oceania", "Polynesia"),
    ],
)
def test_region_by_edition(place: str, in_2006: str, in_2019: str) -> None:
    assert (region_of(place, 2006), region_of(place, 2019)) == (in_2006, in_2019)


def test_other_spellings_are_found() -> None:
    assert find_place(" czech  republic") == "Czechia"
    assert find_place("Cote d'Ivoire") == "Côte d'Ivoire"
    assert find_place("Atlantis") is None


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("place", ["", "Atlantis"])
def test_an_unknown_place_has_no_defaults(place: str, edition: Edition) -> None:
    assert region_of(place, edition) is None
    assert waste.generation_rate(place, edition) is None
    assert waste.managed_share(place, edition, "disposal") is None
    assert waste.composition(place, edition, "food") is None
    assert waste.bulk_doc(place, edition) is None
    assert waste.earlier_values(place, edition, "disposal") == {}


def test_a_misspelt_key_is_not_a_blank() -> None:
    with pytest.raises(KeyError, match="incineration"):
        waste.managed_share("Italy", 2006, "burning")
    with pytest.raises(KeyError, match="doc_wet"):
        waste.component_property("food", "doc")


@pytest.mark.parametrize(
    ("place", "edition", "rate", "source", "row"),
    [
        ("Eastern Asia", 2006, 0.37, "IPCC 2006, Volume 5, Table 2.1", "Eastern Asia"),
        ("Japan", 2006, 0.47, "IPCC 2006, Volume 5, Table 2A.1", "Japan"),
        ("Egypt", 2006, 0.29, "IPCC 2006, Volume 5, Table 2.1", "Africa"),
        ("New Zealand", 2006, 0.69, "IPCC 2006, Volume 5, Table 2.1", "Oceania"),
        ("Jordan", 2006, 0.42, "IPCC Waste Model (2006), Defaults sheet", "Western Asia"),
        ("Japan", 2019, 0.35, "IPCC 2019, Volume 5, Table 2A.1", "Japan"),
        ("Ukraine", 2019, 0.37, "IPCC 2019, Volume 5, Table 2.1", "Eastern Europe"),
        # Table 2A.1 prints 0.55 for this region.
        ("Central America", 2019, 0.58, "IPCC 2019, Volume 5, Table 2.1", "Central America"),
    ],
)
def test_generation_rate(place: str, edition: Edition, rate: float, source: str, row: str) -> None:
    default = given(waste.generation_rate(place, edition))
    assert (default.value, default.source) == (rate, source)
    assert f"Row: {row}." in default.note


def test_2019_rates_say_whose_waste_they_count() -> None:
    assert "urban population" in given(waste.generation_rate("China", 2019)).note
    assert "total population" in given(waste.generation_rate("Japan", 2019)).note


@pytest.mark.parametrize(
    ("place", "edition", "shares"),
    [
        ("South America", 2006, (0.54, None, None, 0.01, 0.003, 0.46)),
        ("Viet Nam", 2006, (0.60, None, None, None, None, 0.40)),
        ("Costa Rica", 2006, (0.50, None, None, None, None, 0.50)),
        ("Lebanon", 2019, (0.83, 0.37, 0.46, 0.0, 0.08, 0.09)),
        ("Germany", 2019, (0.0, 0.0, 0.0, 0.37, 0.17, 0.46)),
        ("China", 2019, (0.23, 0.0, 0.23, 0.24, 0.0, 0.52)),
        # Neither India nor its region has shares for 2010.
        ("India", 2019, (0.70, None, None, None, 0.20, 0.10)),
    ],
)
def test_shares_come_from_one_row(place: str, edition: Edition, shares: tuple[float]) -> None:
    assert tuple(value(waste.managed_share(place, edition, r)) for r in waste.ROUTES) == shares


def test_a_value_that_was_not_refined_cites_2006() -> None:
    food = given(waste.composition("Cuba", 2019, "food"))
    assert (food.value, food.source) == (0.469, "IPCC 2006, Volume 5, Table 2.3")
    assert given(waste.managed_share("India", 2019, "disposal")).source.startswith("IPCC 2006")


def test_earlier_values() -> None:
    def series(place: str, edition: Edition, quantity: str) -> dict[int, float]:
        return {y: d.value for y, d in waste.earlier_values(place, edition, quantity).items()}

    assert series("Germany", 2019, "disposal") == {1990: 0.66, 2000: 0.30}
    assert series("Germany", 2006, "generation") == {1990: 0.36}
    assert series("China", 2019, "generation") == {2000: 0.27}


@pytest.mark.parametrize("edition", EDITIONS)
def test_shares_sum_to_one(edition: Edition) -> None:
    for place in places():
        shares = [waste.managed_share(place, edition, route) for route in MAIN_ROUTES]
        if "Waste Model" not in given(shares[0]).source:
            # The extremes in print: Eastern Europe's 0.97 and South America's 1.013 in 2006.
            assert 0.9699 < sum(share.value for share in shares if share) < 1.0131, place


def test_compositions_sum_to_one_in_2019_and_to_no_more_in_2006() -> None:
    def total(place: str, edition: Edition) -> float:
        return sum(value(waste.composition(place, edition, c)) or 0 for c in waste.COMPONENTS)

    for place in printed_rows(2019, "2A.2"):
        assert total(place, 2019) == pytest.approx(1, abs=0.006), place
    for place in regions(2006):
        assert total(place, 2006) < 1.01, place


def test_composition_is_taken_whole() -> None:
    shares = [value(waste.composition("Myanmar", 2019, name)) for name in waste.COMPONENTS]
    assert shares == [0.8, None, 0.04, None, None, None, None, 0.02, None, None, 0.14]
    shares = [value(waste.composition("Italy", 2006, name)) for name in waste.COMPONENTS]
    assert shares == [0.369, None, 0.17, 0.106, *[None] * 7]


def test_bulk_doc_leaves_out_rubber() -> None:
    expected = 0.262 * 0.15 + 0.188 * 0.40 + 0.035 * 0.43 + 0.035 * 0.24
    assert with_range(waste.bulk_doc("Eastern Asia", 2006)) == pytest.approx(
        (expected, expected * 0.8, expected * 1.2)
    )


@pytest.mark.parametrize(
    ("region", "edition", "doc"),
    [
        ("Northern Europe", 2006, 0.21),
        ("Australia and New Zealand", 2006, 0.28),
        ("Western Europe", 2019, 0.16),
        ("Middle Africa", 2019, 0.08),
    ],
)
def test_bulk_doc_agrees_with_the_waste_model(region: str, edition: Edition, doc: float) -> None:
    """Column AH of its Defaults sheet, for regions with no rubber."""
    assert round(given(waste.bulk_doc(region, edition)).value, 2) == doc


def test_contents_of_waste() -> None:
    assert with_range(waste.component_property("nappies", "doc_dry")) == (0.6, 0.44, 0.8)
    assert with_range(waste.component_property("wood", "dry_matter")) == (0.85, None, None)
    assert waste.component_property("food", "fossil_carbon") is None
    assert value(waste.component_property("garden", "fossil_carbon")) == 0
    assert value(waste.industry_property("construction", "fossil_carbon")) == 0.2
    assert value(waste.other_waste_property("clinical", "water")) == 0.35
    hazardous = waste.other_waste_property("hazardous", "fossil_carbon")
    assert with_range(hazardous) == (0.275, 0.05, 0.5)


def test_industrial_carbon_is_degradable_plus_fossil() -> None:
    for industry in waste.INDUSTRIES:
        doc, fossil, total, _ = (
            value(waste.industry_property(industry, name)) or 0 for name in waste.WET_PROPERTIES
        )
        assert doc + fossil == pytest.approx(total), industry


def test_industrial_generation() -> None:
    assert value(waste.industrial_generation("China", "total")) == 1_004_280
    assert value(waste.industrial_generation("United Kingdom", "construction")) == 72_000
    assert waste.industrial_generation("New Zealand", "construction") is None
    assert waste.industrial_generation("Kenya", "total") is None


def test_sludge() -> None:
    treated = waste.sludge_property("domestic_treated", "doc_dry", 2019)
    assert with_range(treated) == (0.3, 0.117, 0.483)
    assert waste.sludge_property("domestic_treated", "doc_dry", 2006) is None
    assert with_range(waste.sludge_property("chemical", "carbon", 2019)) == (0.52, 0, 1)
    assert value(waste.sludge_property("food", "carbon", 2006)) == 0.30
    assert value(waste.sludge_property("food", "carbon", 2019)) == 0.44
    assert value(waste.sludge_property("industrial", "doc_wet", 2019)) == 0.09


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_listed_default_is_cited_and_within_its_range(edition: Edition) -> None:
    for table in reference_tables(edition):
        assert table.rows, table.title
        for label, cells in table.rows:
            assert len(cells) == len(table.columns)
            for cell in filter(None, cells):
                assert cell.source.startswith("IPCC"), (table.title, label)
                if cell.low is not None and cell.high is not None:
                    assert cell.low <= cell.value <= cell.high, (table.title, label)
                if cell.unit.startswith("fraction"):
                    assert 0 <= cell.value <= (cell.high or cell.value) <= 1, (table.title, label)


SHARES_2019 = "open_dump landfill incineration composting other"


@pytest.mark.parametrize(
    ("table", "columns"),
    [
        ("2.1", f"generation {SHARES_2019}"),
        ("2.3", " ".join(waste.COMPONENTS)),
        (
            "2A.1",
            f"generation_1990 generation_2000 generation disposal_1990 disposal_2000 {SHARES_2019}",
        ),
        ("2A.2", " ".join(waste.COMPONENTS)),
    ],
)
def test_2019_tables_match_another_transcription(shared: Path, table: str, columns: str) -> None:
    path = shared / "methods" / "ipcc-2019" / f"table-{table.replace('.', '-')}.csv"
    _, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    names = columns.split()
    theirs = {find_place(row[0]): row[1 : len(names) + 1] for row in rows}
    ours = {place: [row[n] for n in names] for place, row in printed_rows(2019, table).items()}
    assert ours == theirs


def test_the_2019_reprint_confirms_the_2006_annex() -> None:
    reprint = printed_rows(2019, "2A.1")
    for country in countries(2006):
        old, new = printed_rows(2006, "2A.1")[country], reprint[country]
        assert old["generation"] == new["generation_2000"], country
        if country not in ("Chile", "Mexico"):  # blank in the reprint
            assert float(old["disposal"] or -1) == float(new["disposal_2000"] or -1), country


def test_table_2_4_matches_the_guidelines(shared: Path) -> None:
    text = (shared / "methods" / "ipcc-2006" / "volume-5-waste.md").read_text(encoding="utf-8")
    lines = text[text.index("Paper/cardboard\t90") :].splitlines()
    order = "paper textiles food wood garden nappies rubber_leather plastics metal glass other"
    for component, line in zip(order.split(), lines, strict=False):
        cells = re.sub("<sup>.*?</sup>", "", line).split("\t")[1:]
        groups = [cells[:1], cells[1:3], cells[3:5], cells[5:7], cells[7:9]]
        for name, group in zip(waste.COMPONENT_PROPERTIES, groups, strict=True):
            printed = {int(number) / 100 for number in re.findall(r"\d+", " ".join(group))}
            ours = with_range(waste.component_property(component, name)) or ()
            assert set(ours) - {None} == printed, (component, name)
