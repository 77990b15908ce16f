"""What stands around a table's values can change what they are: titles, notes, the file's name."""

import pytest

from inventory.sheets.declaration import Context
from inventory.workbooks.reading import Destination, ReadOptions
from inventory.workbooks.recognise import read_file

HEADINGS = "Landfill,Year,Waste accepted (t)"
TABLE = f"{HEADINGS}\nBay,2018,41\nBay,2019,50\n"
BARE = TABLE.replace("Waste accepted (t)", "Tonnes")
UNIT = "unit:C:tonnage"


def read(text, choices=None, name="table.csv", sites=(), recall=None):
    present = [("landfill", site) for site in sites]
    inventory = Destination(Context(range(2018, 2022)), lambda: present, lambda *source: {})
    options = ReadOptions(choices=choices or {}, destination=inventory, recall=recall)
    return read_file(text.encode(), name, options)


def asked(reading):
    keys = [question.key for question in reading.questions if question.open]
    assert bool(keys) == bool(reading.blocked)
    return keys


def numbers(reading, key="tonnage"):
    assert not reading.blocked
    return {
        (source.name, year): entry.number
        for source in reading.sources
        for (each, year), entry in source.entries.items()
        if each == key
    }


@pytest.mark.parametrize(
    "text",
    [
        f'"Отходы, тыс. т"\n\n{TABLE}',
        f"单位：万吨\n{TABLE}",
        f"Odpady (tys. ton)\n{TABLE}",
        f"{TABLE}\nEnhet: tusen ton",
        f"{TABLE}\nValori in migliaia",
        f"{HEADINGS},Ед. изм.\nBay,2018,41,тыс. т\nBay,2019,50,тыс. т",
        f"{HEADINGS},UNIT_MULT\nBay,2018,41,3\nBay,2019,50,3",
    ],
)
def test_thousands_in_words_that_are_not_read(text):
    assert asked(read(text)) == [UNIT]
    assert numbers(read(text, {UNIT: "1000 t"}))["Bay", 2019] == 50_000


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (f"{TABLE}\nDry weight", UNIT),
        (f"{TABLE}\nNote: all tonnages are on a dry basis", UNIT),
        (f"Residuos (peso seco)\n{TABLE}", UNIT),
        (f"January to June only\n{TABLE}", UNIT),
        (f"Returns for the first quarter\n{TABLE}", UNIT),
        (f"{HEADINGS},Basis\nBay,2018,41,per day\nBay,2019,50,per day", UNIT),
        (f"{TABLE}\nFigures are cumulative", UNIT),
        (f"Per capita figures\n{TABLE}", UNIT),
        (TABLE.replace("Bay", "Bay (thousand tonnes)"), UNIT),
        (f"Asbestos waste landfilled\n{BARE}", "column:C"),
        (f"Food waste landfilled\n{TABLE}", "column:C"),
        ("Landfill,Year,Type,Tonnes\nBay,2018,Asbestos,4\nBay,2019,Asbestos,5", "filter:C"),
    ],
)
def test_words_that_say_it_is_not_the_whole_wet_waste_of_a_year(text, key):
    assert asked(read(text)) == [key]


@pytest.mark.parametrize(
    "text",
    [
        f"Полигон Северный\n{TABLE}",
        f"Mila landfill\n{TABLE}",
        f"{TABLE}\nWet weight",
        f"{TABLE}\nThe dry matter content was not measured",
        f"Updated in the first quarter\n{TABLE}",
        f"Household waste and sludge\n{TABLE}",
        f"{TABLE}\nSludge is converted from dry solids at 20%",
        f"{TABLE}\nValues for 2018 are estimated from cumulative volume",
        f"July to June\n{TABLE}",
        f"Ash Road landfill\n{BARE}",
        f"Waste landfilled excluding asbestos\n{BARE}",
        f"Bay construction and demolition waste landfill\n{TABLE}",
    ],
)
def test_words_that_do_not(text):
    assert numbers(read(text)) == {("Bay", 2018): 41, ("Bay", 2019): 50}


def test_a_remembered_unit_does_not_answer_a_new_note():
    kept = read(TABLE, {UNIT: "t"}).to_remember.answers
    assert asked(read(f"{TABLE}\nDry weight", recall=lambda signature: kept)) == [UNIT]


def dated(*days):
    return "Landfill,Date,Waste accepted (t)\n" + "".join(f"Bay,{day},10\n" for day in days)


def test_a_date_with_a_short_year_is_asked_about():
    text = dated("18/12/19", "20/12/21")
    assert asked(read(text)) == ["date_order"]
    assert set(numbers(read(text, {"date_order": "day first"}))) == {("Bay", 2019), ("Bay", 2021)}
    assert set(numbers(read(text, {"date_order": "year first"}))) == {("Bay", 2018), ("Bay", 2020)}


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        (["12/31/18", "12/31/19"], {2018: 10, 2019: 10}),
        (["31.12.99", "31.12.00"], {1999: 10, 2000: 10}),
        (["31-Dec-18", "31-Dec-19"], {2018: 10, 2019: 10}),
        (["20181231", "20191231"], {2018: 10, 2019: 10}),
        ([f"2019{month:02}" for month in range(1, 13)], {2019: 120}),
        (["jan/20", "fev/20", "mar/20", "abr/20", "mai/20", "jun/20", "2020-H2"], {2020: 70}),
        (["2019-03-31", "2019-06-30", "2019-09-30", "2019-12-31", "2020-03-31"], {2019: 40}),
    ],
)
def test_dates_that_have_one_meaning(days, expected):
    assert numbers(read(dated(*days))) == {("Bay", year): t for year, t in expected.items()}


@pytest.mark.parametrize(("key", "is_gap"), [("NE", True), ("C", True), ("NO", False)])
def test_a_month_with_a_notation_key(key, is_gap):
    text = dated(*(f"2019-{month:02}" for month in range(1, 12))) + f"Bay,2019-12,{key}"
    assert asked(read(text)) == (["partial_years"] if is_gap else [])


def test_deliveries_that_cover_a_part_of_a_year():
    reading = read(dated("2018-10-04", "2019-01-05", "2019-12-20"), {"repeats": "add"})
    assert numbers(reading) == {("Bay", 2018): 10, ("Bay", 2019): 20}
    assert any("only part of 2018." in each.message for each in reading.findings)


def test_a_year_that_is_written_once_for_several_rows():
    text = "Year,Landfill,Waste accepted (t)\n2018,Bay,1\n,Hill,5\n2019,Bay,3\n,Hill,9"
    assert "row:3" in asked(read(text))
    expected = {("Bay", 2018): 1, ("Hill", 2018): 5, ("Bay", 2019): 3, ("Hill", 2019): 9}
    assert numbers(read(text, {"blank_years": "above"})) == expected


ONE_SITE = "Year,Waste accepted (t)\n2019,41\n2020,50\n"


@pytest.mark.parametrize(
    ("name", "site"),
    [("Hill 2021.csv", "Hill 2020"), ("hill_v2.csv", "Hill 2020"), ("Hill 2.csv", "Hill 2")],
)
def test_next_years_file_does_not_add_its_site_again(name, site):
    reading = read(ONE_SITE, name=name, sites=["Bay", "Hill 2020"])
    assert numbers(reading) == {(site, 2019): 41, (site, 2020): 50}


def test_a_file_named_much_like_a_site_is_asked_about():
    reading = read(ONE_SITE, name="Hill tonnage (final).csv", sites=["Bay", "Hill 2020"])
    (question,) = (each for each in reading.questions if each.open)
    assert question.options[1][0] == "landfill:Hill 2020"


def test_one_column_of_numbers():
    text, choices = "Tonnes\n41\n50", {"source": "landfill:", "year": "2019", "repeats": "add"}
    assert asked(read(text))
    choices |= {"column:A": "tonnage", "unit:A:tonnage": "t"}
    assert numbers(read(text, choices)) == {("table", 2019): 91}


@pytest.mark.parametrize("text", ["Landfill\nBay\nHill", "Year Tonnes\n2018 41\n2019 50"])
def test_one_column_of_texts_opens_and_says_what_it_lacks(text):
    reading = read(text)
    assert reading.table
    assert "only one column" in reading.blocked


def test_values_without_a_heading_are_not_called_by_a_cell():
    reading = read("Landfill,2018,2019\nBay,41,50", {"unit": "1000 t"})
    (warning,) = (each for each in reading.findings if each.code == "units-converted")
    assert warning.message.startswith("The values are read as")


def test_no_filter_is_asked_for_before_the_names_are_known():
    text = "Składowisko,Gmina,Year,Waste accepted (t)\nA,x,2018,4\nA,x,2019,5\nB,y,2018,3"
    assert asked(read(text)) == ["column:A"]
    assert numbers(read(text, {"filter:A": "B"})) == {("table", 2018): 3}


def test_countries_are_not_landfills():
    text = "Waste landfilled (kt)\n,2018,2019\nFrance,41,50\nSpain,30,35\nEU,300,350"
    assert asked(read(text)) == ["filter:A"]
    reading = read(text, {"filter:A": "Spain"})
    assert list(numbers(reading, "msw.deposited").values()) == [30, 35]


def test_a_unit_under_the_first_year_only():
    text = "Waste landfilled\nLandfill,2018,2019\n,kt,\nBay,41,50"
    assert numbers(read(text)) == {("Bay", 2018): 41_000, ("Bay", 2019): 50_000}


def test_people_as_a_whole_heading_are_a_unit():
    choices = {"source": "disposal:", "column:B": "msw.population"}
    reading = read("Year,Persons\n2019,2500000", choices)
    assert list(numbers(reading, "msw.population").values()) == [2.5]


@pytest.mark.parametrize("corner", ["", "Quarter"])
def test_quarters_down_and_years_across_are_not_sites(corner):
    text = (
        f"Waste landfilled (t)\n{corner},2018,2019\nQ1,1,2\nQ2,3,4\nQ3,5,7\nQ4,11,13\nTotal,20,26"
    )
    assert numbers(read(text)) == {("table", 2018): 20, ("table", 2019): 26}


def test_tonnes_a_month_add_up_over_the_months():
    rows = "".join(f"Bay,2019-{month:02},{month}\n" for month in range(1, 13))
    reading = read(f"Landfill,Month,Waste accepted (t/month)\n{rows}")
    assert numbers(reading) == {("Bay", 2019): 78}


def by_type(**amounts):
    rows = "".join(f"Bay,2019,{kind},{amount}\n" for kind, amount in amounts.items())
    choices = {"filter:C": "*", "repeats": "add"}
    return read(f"Landfill,Year,Type,Waste accepted (t)\n{rows}", choices)


def test_a_total_is_not_added_to_its_parts():
    assert numbers(by_type(Household=4, Trade=6, Total=10)) == {("Bay", 2019): 10}
    assert "row:3" in asked(by_type(Household=4, Total=10))
    unnamed = by_type(Household=4, Trade=6, Both=10).findings
    assert any(each.cell == "D4" and "counts twice" in each.message for each in unnamed)


def test_the_year_of_the_report_is_not_taken_for_the_year_of_disposal():
    text = "Landfill,Reporting year,Disposal year,Waste accepted (t)\nBay,2021,1990,4"
    assert asked(read(text)) == ["column:C"]
    assert numbers(read(text, {"column:C": "year"})) == {("Bay", 1990): 4}
    assert numbers(read(text, {"column:C": ""})) == {("Bay", 2021): 4}


def test_ditto_marks_and_counts_are_not_sites():
    text = f"{HEADINGS}\nBay,2018,41\n〃,2019,50\nNumber of loads,2019,7\nRecycled,2019,3"
    assert numbers(read(text, {"blank_names": "above"})) == {("Bay", 2018): 41, ("Bay", 2019): 50}


def test_the_first_option_shares_a_word_with_the_heading():
    text = "Year,Protein supply (g/person/day)\n2019,80"
    questions = read(text, {"source": "domestic-wastewater:"}).questions
    assert [each.options[1][0] for each in questions if each.open] == ["nitrogen.protein"]


def test_many_columns_of_other_things_are_listed_and_not_asked_about():
    others = [f"budget_line{line}_usd_2019" for line in range(10)]
    reading = read(f"Landfill,Waste accepted 2019 (t),{','.join(others)}\nBay,41" + ",7" * 10)
    assert numbers(reading) == {("Bay", 2019): 41}
    assert any(each.code == "columns-left-out" for each in reading.findings)


def typed(heading, first, second):
    return read(f"Landfill,Year,{heading}\nBay,2018,{first}\nBay,2019,{second}")


def test_a_unit_after_each_number():
    assert numbers(typed("Waste accepted", "41 kt", "50kt"))["Bay", 2019] == 50_000
    assert numbers(typed("Waste accepted (t)", "41 t", "50 t"))["Bay", 2019] == 50
    assert numbers(typed("Waste accepted (t)", "41 d", "50 d"))["Bay", 2019] == 50
    assert asked(typed("Waste accepted (t)", "41 kt", "50 kt")) == [UNIT]
    assert "row:3" in asked(typed("Waste accepted", "41 t", "50 kt"))
    assert "row:3" in asked(typed("Waste accepted (t)", "41 m", "50 m"))


def test_a_list_keeps_its_postcode_and_shows_its_years_as_years():
    text = "Landfill,Opening year,Capacity (t),Postcode\nBay,1990,500,1234 HA"
    samples = read(text, {"year": "2020"}).table["samples"]
    assert [each["value"] for each in samples] == ["1990", 500, "1234 HA"]
