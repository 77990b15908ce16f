"""Tables of values by year that do not say, or no longer say, exactly what they hold."""

import pytest

from inventory.sheets.entries import Entry
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.files import open_workbook, text_of
from inventory.workbooks.reading import Destination, ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.exports import CONTEXT, model, write_sheet
from tests.support.file_forms import Share, as_csv, as_xlsx
from tests.support.inventories import results_csv, stored_inventory, upload
from tests.support.landfills import EXAMPLE, landfill
from tests.support.worksheets import added, source

NORTH, SOUTH = model("North"), model("South")


def read(text, *sources, name="table.csv", **choices):
    held = {(each.kind, each.name): each.entries for each in sources or [NORTH]}
    inventory = Destination(CONTEXT, lambda: list(held), lambda *key: held[key])
    content = text.encode() if isinstance(text, str) else text
    return read_file(content, name, ReadOptions(choices=choices, destination=inventory))


def numbers(reading):
    (only,) = reading.sources
    return {address: entry.number for address, entry in only.entries.items()}


def codes(reading):
    return {finding.code: finding.cell for finding in reading.findings}


def download(of=NORTH):
    return write_sheet(of, "activity").decode("utf-8-sig")


@pytest.mark.parametrize(
    ("table", "key", "number"),
    [
        ("Year,Population (thousands)\n2005,5200", "msw.population", 5.2),
        ("Year,Population in millions\n2005,5.2", "msw.population", 5.2),
        ("Year,MSW deposited\n,t/yr\n2005,1500", "msw.deposited", 1.5),
        ("Year,Waste per capita (kg/cap/day)\n2005,2", "msw.per_capita", 730),
        ("Year,% to SWDS\n2005,47", "msw.share_disposed", 0.47),
        ("Year,% to SWDS (fraction)\n2005,0.47", "msw.share_disposed", 0.47),
        ("Year,Food (%)\n2005,30", "food.share", 0.3),
        ("Año;CH4 recovered (Gg)\n2005;1,5", "recovered", 1.5),
        (",2005,2006\nGDP ($ millions),40,", "industrial.gdp", 40),
    ],
)
def test_headings_and_their_units(table, key, number):
    assert numbers(read(table)) == {(key, 2005): number}


@pytest.mark.parametrize(
    ("table", "code", "answer", "key", "number"),
    [
        ("Population\n2005,5200000", "unclear-unit", "people", "msw.population", 5.2),
        ("Total MSW (m3)\n2005,9", "unclear-unit", "tonnes", "msw.generated_waste", 0.009),
        ("% to SWDS\n2005,47\n2006,0.5", "unclear-unit", "per cent", "msw.share_disposed", 0.47),
        ("% to SWDS (%)\n2005,0.47", "unclear-unit", "a fraction", "msw.share_disposed", 0.47),
        ("Waste per capita\n2005,400", "unclear-unit", "kg a head a year", "msw.per_capita", 400),
        ("Food\n2005,30%", "unclear-heading", "food.share", "food.share", 0.3),
    ],
)
def test_what_is_not_clear_is_asked(table, code, answer, key, number):
    reading = read(f"Year,{table}")
    assert reading.blocked
    assert (codes(reading), reading.sources) == ({code: "B1"}, [])
    (question,) = (each for each in reading.questions if each.open)
    answered = read(f"Year,{table}", **{question.key: answer})
    assert numbers(answered)[key, 2005] == number


def test_the_source_is_named_or_asked_for():
    table = "Year,Waste per capita (kg)\n2005,400"
    assert "no-source" in codes(read(table, NORTH, SOUTH))
    assert "no-source" in codes(read(f"Source,West\n{table}"))
    for reading in (
        read(table, NORTH, SOUTH, source="disposal:South"),
        read(table, NORTH, SOUTH, name="South - Activity.csv"),
        read(f"Source,south\n{table}", NORTH, SOUTH),
    ):
        assert reading.sources[0].name == "South"


def test_a_download_that_names_another_source_leaves_its_own_alone():
    text = download().replace("Source,North", "Source,South")
    reading = read(text, NORTH, model("South", {("msw.population", 2003): Entry(1.0)}))
    assert reading.sources[0].name == "South"
    assert numbers(reading) == {("msw.population", 2003): pytest.approx(5 + 7 / 3)}


def test_without_its_last_row_a_download_clears_nothing():
    text = download().replace("\n2002,", "\n2002,,400\n#,").replace(":eJ", ":eK")
    reading = read("\n".join(line for line in text.split("\n") if not line.startswith("#")))
    assert numbers(reading) == {("msw.per_capita", 2002): 400}
    assert "no-baseline" in codes(reading)


def test_a_numbered_row_of_another_source_is_not_taken_by_its_key():
    compost = source("biological", {"setup.waste.1": "Garden", "setup.waste.2": "Food"})
    reading = read('Year,"Amount treated, Food (Gg) [waste1.amount]"\n2005,9', compost)
    assert numbers(reading) == {("waste2.amount", 2005): 9}


def test_a_calculated_column_is_typed_over_only_where_it_differs():
    headings = "Year,Population (millions),Waste per capita (kg/cap/yr),Total MSW (Gg)"
    reading = read(f"{headings}\n2005,4,500,2000\n2006,4,500,2100")
    assert [at for at in numbers(reading) if at[0] == "msw.generated_waste"] == [
        ("msw.generated_waste", 2006)
    ]
    assert codes(reading)["typed-over"] == "D1"


def test_the_waste_models_activity_sheet_alone(shared):
    path = shared / "workbooks/waste-model/2006-delay-9.xlsx"
    sheet = open_workbook(path.read_bytes(), path.name).sheet("Activity")
    rows = [list(map(text_of, sheet.row(row))) for row in range(1, 14)]
    # Saved without their format, its shares stand as 0.87 under "%".
    content = as_csv({"": rows})
    answers = {each.key: "fraction" for each in read(content).questions if each.open}
    found = numbers(read(content, **answers))
    for key, cell in {"food.share": "G", "msw.share_disposed": "F", "industrial.gdp": "R"}.items():
        assert found[key, 1951] == sheet[f"{cell}13"]
    assert found["industrial.share_disposed", 1951] == sheet["U13"]


def test_a_share_shown_as_a_percentage_where_we_hold_per_cent():
    rows = [["Source", "Example"], ["Year", "Methane in the gas"], [2005, Share(0.55)]]
    reading = read(as_xlsx({"Gas": rows}), landfill(EXAMPLE))
    assert numbers(reading) == {("methane_share", 2005): 55}


def test_a_second_table_in_the_workbook_is_named():
    book = {str(gdp): [["Year", "GDP ($ millions)"], [2005, gdp]] for gdp in (40, 50)}
    assert "sheets-left-out" in codes(read(as_xlsx(book)))
    assert numbers(read(as_xlsx(book), sheet="50")) == {("industrial.gdp", 2005): 50}


def test_the_command_calculates_a_table_but_not_a_part_of_a_source():
    table = b'Year,"Amount treated, Municipal waste, composted (t)"\n2005,250000'
    rows = list(calculate_file(table, "a.csv", ReadOptions()).rows())
    # Table 4.1 gives 4 g of methane a kilogram.
    assert added(rows, "4B", "CH4", year=2005) == pytest.approx(1)
    with pytest.raises(UnusableFile, match="cannot be calculated without the others"):
        calculate_file(download().encode(), "a.csv", ReadOptions())


def test_a_table_is_asked_about_and_imported_through_the_api(api_as, compiler, organisation):
    api = api_as(compiler)
    values = {"setup.waste.1": "Food", "waste1.amount": {2021: 100, 2022: 500}}
    inventory = stored_inventory(organisation, source("biological", values), years=(2021, 2022))
    table = b"Year,Amount treated (Gg)\n2020,750\n2021,250\n2022,"
    assert upload(api, inventory, "a.csv", table, apply=True)["status"] == "applied"
    lines = results_csv(api, inventory, "&substance=CH4").splitlines()
    emitted = [line.split(",") for line in lines if ",,20" in line and "emitted" in line]
    assert {line[3]: float(line[6]) for line in emitted} == {"2020": 3, "2021": 1, "2022": 2}
    asked = upload(api, inventory, "a.csv", table.replace(b"(Gg)", b"(m3)"), apply=True)
    assert asked["status"] == "ready"
    assert [each["code"] for each in asked["findings"]] == ["unclear-unit"]


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("東京の処分場", "cp932"),
        ("수도권 매립지", "cp949"),
        ("上海填埋场", "gbk"),
        ("臺北", "cp950"),
    ],
)
def test_east_asian_code_pages_are_guessed_or_chosen(name, code_page):
    content = f"Landfill,Year,Waste accepted (t)\n{name},2005,9".encode(code_page)
    question = read(content).questions[-1]
    assert code_page in dict(question.options)
    assert question.answer == code_page or code_page == "cp950"
    assert read(content, **{question.key: code_page}).sources[0].name == name
