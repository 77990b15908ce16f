"""Tables whose every heading is understood, and which could still give a wrong number."""

import json

import pytest

from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import ReadOptions
from tests.workbooks.test_table_surroundings import HEADINGS, ONE_SITE, UNIT, asked, numbers, read
from wasteledger.cli import main

PEOPLE = "unit:B:msw.population"


def population(number, kept, choices=None):
    text = f"Year,Population\n2019,{number}\n2020,{number + 1}"
    reading = read(text, {"source": "disposal:", **(choices or {})}, recall=lambda signature: kept)
    if not reading.blocked:
        kept |= reading.to_remember.answers
    return reading


def test_a_unit_is_remembered_for_numbers_of_its_size():
    kept = {}
    population(2_500_000, kept, {PEOPLE: "people"})
    assert numbers(population(4_000_000, kept), "msw.population")["table", 2019] == 4
    thousands = population(2_500, kept)
    assert asked(thousands) == [PEOPLE]
    assert "much larger or smaller" in thousands.blocked
    population(2_500, kept, {PEOPLE: "thousands"})
    for number in (2_500, 2_500_000):
        assert numbers(population(number, kept), "msw.population")["table", 2019] == 2.5


def test_a_remembered_unit_that_overrules_the_heading_is_asked_about_too():
    kept = read(f"{HEADINGS}\nBay,2018,41", {UNIT: "1000 t"}).to_remember.answers
    assert asked(read(f"{HEADINGS}\nBay,2019,41000", recall=lambda signature: kept)) == [UNIT]


def two_hills(heading, first, second):
    return f"{HEADINGS},{heading}\nHill,2018,41,{first}\nHill,2019,50,{second}\nBay,2019,7,{first}"


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("County", "Kent", "Fife"),
        ("Site ID", "A1", "B2"),
        ("ID", "7", "8"),
        ("Site code", "A", "B"),
    ],
)
def test_two_sites_of_one_name(heading, first, second):
    text = two_hills(heading, first, second)
    assert asked(read(text)) == ["namesakes:D"]
    apart = read(text, {"namesakes:D": "apart"})
    expected = {(f"Hill ({first})", 2018): 41, (f"Hill ({second})", 2019): 50, ("Bay", 2019): 7}
    assert numbers(apart) == expected
    assert numbers(read(text, recall=lambda signature: apart.to_remember.answers)) == expected
    assert numbers(read(text, {"namesakes:D": "same"}))["Hill", 2019] == 50


def test_two_sites_of_one_name_with_years_across():
    text = "Waste landfilled (t)\nLandfill,County,2018,2019\nHill,Kent,41,\nHill,Fife,,50"
    assert "namesakes:B" in asked(read(text, {"filter:B": "*"}))


@pytest.mark.parametrize(
    "text",
    [
        two_hills("County", "Kent", "KENT"),
        two_hills("County", "Kent", ""),
        two_hills("Operator", "Acme", "Brown"),
        f"{HEADINGS},ID\nHill,2018,41,1\nHill,2019,50,2\nBay,2019,7,3",
    ],
)
def test_one_site_stays_one(text):
    assert numbers(read(text)) == {("Hill", 2018): 41, ("Hill", 2019): 50, ("Bay", 2019): 7}


def remarked(remark, heading="Notes"):
    return f"{HEADINGS},{heading}\nBay,2018,41000,\nBay,2019,50,{remark}\nBay,2020,43000,"


@pytest.mark.parametrize("remark", ["half year only", "Jan-Jun", "5 months", "cumulative"])
@pytest.mark.parametrize("heading", ["Notes", "Coverage"])
def test_a_remark_on_the_part_of_a_year_is_named(remark, heading):
    findings = read(remarked(remark, heading), {UNIT: "t"}).findings
    assert [(f.severity, f.cell) for f in findings if f.code == "row-remark"] == [("warning", "D3")]


@pytest.mark.parametrize(
    "remark",
    [
        "in thousands",
        "kt",
        "dry",
        "dry weight",
        "тыс. т",
        "per day",
        "m3",
        "m3 not tonnes",
        "dry tonnes",
        "this figure is in kg",
    ],
)
def test_a_remark_on_the_unit_is_asked_about(remark):
    text = remarked(remark)
    assert asked(read(text))
    assert asked(read(text, {UNIT: "t"})) == ["remark:D3"]
    left = read(text, {UNIT: "t", "remark:D3": "leave"})
    assert numbers(left) == {("Bay", 2018): 41_000, ("Bay", 2020): 43_000}
    assert numbers(read(text, recall=lambda signature: left.to_remember.answers)) == numbers(left)
    assert numbers(read(text, {UNIT: "t", "remark:D3": "keep"}))["Bay", 2019] == 50


@pytest.mark.parametrize("heading", ["Notes", "Status"])
def test_a_remark_gives_its_own_row_another_unit(heading):
    text = remarked("In thousands", heading)
    (question,) = (each for each in read(text, {UNIT: "t"}).questions if each.open)
    reading = read(text, {UNIT: "t", question.key: question.options[1][0]})
    assert list(numbers(reading).values()) == [41_000, 50_000, 43_000]


@pytest.mark.parametrize(
    ("remark", "heading"),
    [
        ("estimated", "Notes"),
        ("dry summer", "Notes"),
        ("tonnes", "Notes"),
        ("wet weight", "Notes"),
        ("took 5 t of soil", "Notes"),
        ("dry", "Weather"),
        ("weighed in tonnes", "Notes"),
        ("closed in May", "Notes"),
        ("Thousand Oaks", "Haulier"),
    ],
)
def test_remarks_that_change_nothing(remark, heading):
    reading = read(remarked(remark, heading))
    assert numbers(reading)["Bay", 2019] == 50
    assert "row-remark" not in {each.code for each in reading.findings}


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADINGS},dry\nBay,2018,41,\nBay,2019,50,",
        f"{HEADINGS},Dry\nBay,2018,41,x\nBay,2019,50,",
        f"{HEADINGS}\n,,dry\nBay,2018,41\nBay,2019,50",
        f",,dry\n{HEADINGS}\nBay,2018,41\nBay,2019,50",
        f"{HEADINGS},Basis\nBay,2018,41,dry\nBay,2019,50,dry",
        "Landfill,Year,Waste accepted (t) dry\nBay,2018,41",
        "Waste landfilled (t)\nYear,dry\n2018,41\n2019,50",
        "Waste landfilled (t)\nYear,Wet,Dry\n2018,41,20\n2019,50,30",
    ],
)
def test_a_heading_that_only_says_dry(text):
    assert asked(read(text))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Waste landfilled (t)\nWaste stream,2018,2019\nKerbside,41,50\nSkips,3,4", "t.csv"),
        ("Waste landfilled (t)\n,2018,2019\nHousehold waste,41,50\nC&D,3,4", "t.csv"),
        ("Waste landfilled (t)\nYear,Household,Commercial\n2018,41,3\n2019,50,4", "t.csv"),
        ("Name,Year,Waste disposed (t)\nPaper,2018,41\nFood waste,2018,4", "t.csv"),
        ("Region,Year,Waste landfilled (t)\nNorth,2018,41\nSouth,2018,4", "t.csv"),
        ("Region,Year,Waste disposed (t)\nNorth,2018,41\nNorth,2019,4", "t.csv"),
        ("Waste landfilled (t)\n,2018,2019\nNorth region,41,50\nSouth region,3,4", "t.csv"),
        ("National totals\nYear,Waste disposed (t)\n2018,41\n2019,50", "t.csv"),
        ("Waste disposed in Kenya\nYear,Waste disposed (t)\n2018,41\n2019,50", "t.csv"),
        ("Year,Waste disposed (t)\n2018,41\n2019,50", "national_waste_2019.csv"),
    ],
)
def test_wastes_and_areas_are_not_taken_for_landfills(text, name):
    assert asked(read(text, name=name))


@pytest.mark.parametrize(
    "title", ["Hill Regional Landfill", "Dandora, Kenya", "Regional waste authority"]
)
def test_a_site_in_a_region_is_still_a_site(title):
    assert numbers(read(f'"{title}"\n{ONE_SITE}')) == {("table", 2019): 41, ("table", 2020): 50}


def test_a_year_of_statistics_netherlands():
    text = f"{HEADINGS}\nBay,2018JJ00,41\nBay,2019JJ00,50"
    assert numbers(read(text)) == {("Bay", 2018): 41, ("Bay", 2019): 50}


def test_calculate_names_an_unknown_key_and_an_unknown_answer(tmp_path, capsys):
    table, answers = tmp_path / "bay.csv", tmp_path / "answers.json"
    table.write_text("Landfill,Year,Waste accepted\nBay,2018,41")
    answers.write_text(json.dumps({UNIT: "sacks", "units": "t"}))
    assert main(["calculate", str(table), "--choices", str(answers)]) != 0
    report = capsys.readouterr().err
    assert f'"sacks" is not an answer to "{UNIT}"' in report
    assert 'No question so far has the key "units"' in report


@pytest.mark.parametrize(
    ("choices", "count"),
    [({UNIT: "tonnes", "heading:C1": "tonnage"}, 0), ({UNIT: "sacks"}, 1), ({"units": "kt"}, 1)],
)
def test_an_unknown_choice_is_named_where_nothing_is_asked(choices, count):
    content = f"{HEADINGS}\nBay,2018,41".encode()
    findings = calculate_file(content, "bay.csv", ReadOptions(choices=choices)).findings()
    assert sum(each.code == "unknown-choice" for each in findings) == count
