"""Tables of each kind that can be misread: each gives its true values, or asks."""

import io
from datetime import date

import openpyxl
import pytest

from tests.workbooks.test_tables import LONG, asked, places, read, values

HEADINGS = ["Landfill", "Year", "Waste accepted (t)"]
UNIT = "unit:C:tonnage"
LIST = "Landfill,Opening year,Closure year,Capacity (t)"


def book(hidden="", merged=(), **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for area in merged:
            sheet.merge_cells(area)
        sheet.sheet_state = "hidden" if name == hidden else "visible"
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def months(row):
    return "".join(row.format(month) + "\n" for month in range(1, 13))


UNDERSTOOD = {
    "footnotes on names": (f"{LONG}A,2019,4\nA*,2020,5\na¹,2021,6", {2019: 4, 2020: 5, 2021: 6}),
    "other years below": ("Landfill (t),2018,2019\nA,1,\n,2020,2021\nA,3,", {2018: 1, 2020: 3}),
    "other years, labelled": (
        "Landfill (t),2018,2019\nA,1,\nUp,2020,2021\nA,3,",
        {2018: 1, 2020: 3},
    ),
    "years over groups": (
        ",2019,,2020,\nSite,Recycled (t),Landfilled (t),Recycled (t),Landfilled (t)\nA,1,2,3,4",
        {2019: 2, 2020: 4},
    ),
    "groups over years": (
        ",Landfilled (t),,Recycled (t),\nSite,2019,2020,2019,2020\nA,1,2,3,4",
        {2019: 1, 2020: 2},
    ),
    "a change beside": ("Landfill (t),2019,2020,Change 2019-2020\nA,1,5,4", {2019: 1, 2020: 5}),
    "rows that are no site": (
        "Landfill (t),2019,2020\nA,10,20\nof which inert,1,2\nAverage,10,20\nChange (%),3,4",
        {2019: 10, 2020: 20},
    ),
    "month beside year": ("Landfill,Year,Month,Waste (t)\n" + months("A,2019,{},10"), {2019: 120}),
    "months as dates": ("Landfill,Month,Waste (t)\n" + months("A,2019-{:02}-01,10"), {2019: 120}),
    "quarters down": (
        "Landfill,Year,Quarter,Waste (t)\nA,2019,1,1\nA,2019,2,2\nA,2019,3,3\nA,2019,4,5",
        {2019: 11},
    ),
    "quarters across": (
        "Waste landfilled (t)\nLandfill,Year,Q1,Q2,Q3,Q4,Total\nA,2019,1,2,3,5,11",
        {2019: 11},
    ),
    "the same in two units": (
        "Landfill,Year,Waste accepted (Mg),Waste accepted (short tons)\nA,2019,100,110",
        {2019: 100},
    ),
    "one year, given": ("Landfill,Waste accepted (t)\nA,4", {2022: 4}),
    "year ending": ("Landfill,Year ending 30 June,Waste accepted (t)\nA,2019,4", {2019: 4}),
    "regions": ("Waste accepted (t)\nLandfill,2019,2020\nBurnley\nA,4,", {2019: 4}),
    "a code like a unit": ("Landfill,Year,Waste accepted (t),State\nA,2019,4,KT", {2019: 4}),
    "a remark": ("Landfill,Year,Waste accepted (t),Notes\nA,2019,4,With 300 kg of soil", {2019: 4}),
    "an operator": ("Landfill,Year,Operator,Waste (t)\nA,2019,Acme Recycling,4", {2019: 4}),
    "a unit in prose": ("Tonnes of waste received at each landfill\n,2019,2020\nA,4,", {2019: 4}),
    "a yearly title": ("Annual Landfill Tonnage Report (tonnes)\nSite,2019,2020\nA,4,", {2019: 4}),
    "municipal waste": ("Landfill,Year,MSW disposed (Mg)\nA,2019,4", {2019: 4}),
}


@pytest.mark.parametrize("name", UNDERSTOOD)
def test_a_layout_that_needs_no_question(name):
    table, expected = UNDERSTOOD[name]
    assert values(read(table)) == {"A": expected}


IN_THOUSANDS = {
    "comment": "Landfill,Year,Waste accepted (t),Comment\nA,2019,4,in thousand tonnes",
    "unknown column": "Landfill,Year,Waste accepted (t),Reported in\nA,2019,4,kt",
    "beside the headings": "Landfill,Year,Waste accepted (t),,Figures in thousand tonnes\nA,2019,4",
    "numbered footnote": f"{LONG}A,2019,4\n(1),Figures are in thousand tonnes",
    "factor": f"Multiply by 1000\n{LONG}A,2019,4",
    "another dimension": f"{LONG}A,2019,4\n\nFigures are in cubic metres",
    "cumulative": f"Cumulative waste\n{LONG}A,2019,4",
    "sheet of notes": {"Data": [HEADINGS, ["A", 2019, 4]], "Notes": [["Figures are in kt"]]},
    "name of the sheet": {"thousand tonnes": [HEADINGS, ["A", 2019, 4]]},
}


@pytest.mark.parametrize("name", IN_THOUSANDS)
def test_a_unit_that_is_contradicted_elsewhere_is_asked_for(name):
    table = IN_THOUSANDS[name]
    table = table if isinstance(table, str) else book(**table)
    assert asked(read(table)) == [UNIT]
    assert values(read(table, **{UNIT: "kt"})) == {"A": {2019: 4000}}


@pytest.mark.parametrize(
    ("table", "answers", "expected"),
    [
        (
            "Site,Year,Waste (t)\nLandfilled\nA,2019,4\nRecycled\nB,2019,5",
            {"section:A4": "leave"},
            {"A": {2019: 4}},
        ),
        (
            "Year,Waste accepted (t)\nA\n2019,4\nB\n2020,5",
            {"section:A2": "site", "section:A4": "site"},
            {"A": {2019: 4}, "B": {2020: 5}},
        ),
        (
            "A,,,B,\nYear,Waste accepted (t),,Year,Waste accepted (t)\n2019,4,,2020,5",
            {"site:A2": "A", "site:D2": "B"},
            {"A": {2019: 4}, "B": {2020: 5}},
        ),
        (
            f"{LONG}A,2019,4\n\nWaste recycled\n{LONG}A,2020,5",
            {"heading:C5": ""},
            {"A": {2019: 4}},
        ),
        (
            "Landfill,Year,Route,Waste (t)\nA,2019,Kept,4\nA,2020,Recycled,6",
            {"filter:C": "Kept"},
            {"A": {2019: 4}},
        ),
        (
            "Waste accepted in 2019\nLandfill,Waste accepted (t)\nA,4",
            {"year": "2019"},
            {"A": {2019: 4}},
        ),
    ],
)
def test_rows_that_may_be_of_something_else_are_asked_about(table, answers, expected):
    assert asked(read(table)) == list(answers)
    assert values(read(table, **answers)) == expected


@pytest.mark.parametrize(("title", "name"), [("Soil for cover\n", "a.csv"), ("", "recycled.csv")])
def test_bare_tonnes_are_not_waste_where_the_file_speaks_of_something_else(title, name):
    assert asked(read(f"{title}Landfill,Year,Tonnes\nA,2019,5", name)) == ["column:C"]


@pytest.mark.parametrize("beside", ["Notes", ""])
def test_a_number_split_into_a_spare_column_stops_its_row(beside):
    table = f"Landfill,Year,Waste accepted (t),{beside}\nA,2019,41,200\nA,2020,950,"
    assert places(read(table), "bad-row") == ["C2"]
    assert values(read(table, **{"cell:C2": "41200"})) == {"A": {2019: 41_200, 2020: 950}}
    assert values(read(table.replace(",", ";"))) == {"A": {2019: 41, 2020: 950}}


def test_texts_in_place_of_numbers_are_named_one_by_one():
    assert places(read(f"{LONG}A,2019,<5\nA,2020,~5\nA,2021,5 kt"), "bad-row") == ["C2", "C3", "C4"]


def test_a_row_without_values_and_a_heading_without_cells_are_listed():
    reading = read("Landfill,Year,Waste accepted (t),Checked\nA,2019,4\n\nContact,Town hall")
    assert places(reading, "left-out") == ["A4:B4"]
    assert any('D "Checked"' in finding.message for finding in reading.findings)


def test_a_name_that_is_written_once_can_hold_for_the_rows_below():
    table = f"{LONG}A,2019,4\n,2020,5\nB,2019,6"
    assert places(read(table), "bad-row") == ["A3"]
    assert values(read(table, blank_names="above")) == {"A": {2019: 4, 2020: 5}, "B": {2019: 6}}


def test_only_sites_that_share_a_name_get_their_identifiers():
    table = "Landfill,Permit,Year,Waste (t)\nA,P1,2019,4\nA,P2,2019,5\nB,P3,2019,7"
    assert list(values(read(table))) == ["A (P1)", "A (P2)", "B"]


def test_several_readings_of_a_year_can_be_averaged():
    table = "Landfill,Date,Gas flow (m3/h)\nA,2019-01-15,600\nA,2019-06-15,720"
    assert read(table).blocked
    assert values(read(table, readings="average"), "flow") == {"A": {2019: 11}}


@pytest.mark.parametrize(
    ("rows", "cell"),
    [("North,310,501\nA,104,200\nB,205,300", "A2"), ("A,1,2\nB,30,45\nNorth total,90,95", "A4")],
)
def test_a_total_that_is_rounded_or_only_named_gets_a_warning(rows, cell):
    reading = read(f"Landfill (t),2019,2020\n{rows}")
    assert (places(reading, "not-a-row"), len(reading.sources)) == ([cell], 3)
    assert len(read(f"Landfill (t),2019,2020\n{rows}", **{f"sum:{cell}": "leave"}).sources) == 2


def test_a_labelled_row_that_is_taken_for_years_is_named():
    reading = read("Landfill (t),2018,2019\nA,1,2\nSouth,2020,2021\nB,3,4")
    assert places(reading, "not-a-row") == ["A3"]


def test_sites_may_run_across():
    reading = read("Landfill,A,B\nOpening year,1990,1995\nCapacity (kt),500,600")
    assert values(reading, "opening") == {"A": {None: 1990}, "B": {None: 1995}}
    assert values(reading, "capacity") == {"A": {None: 500_000}, "B": {None: 600_000}}


def test_a_workbook_with_merged_names_months_and_an_old_hidden_sheet():
    first_days = [date(2019, month, 1) for month in range(1, 13)]
    old, new = [HEADINGS, ["A", 2019, 7]], [["Landfill (t)", *first_days], ["A", *[10] * 12]]
    assert values(read(book("Old", Old=old, New=new))) == {"A": {2019: 120}}
    merged = book(merged=["A2:A3"], Data=[HEADINGS, ["A", 2019, 4], [None, 2020, 5]])
    assert values(read(merged)) == {"A": {2019: 4, 2020: 5}}


def test_remaining_capacity_and_megawatts_are_not_a_landfills_capacity():
    table = "Landfill,Opening year,Remaining capacity (t)\nA,1990,500"
    assert values(read(table), "capacity") == {}
    assert asked(read(table.replace("Remaining capacity (t)", "Capacity (MW)"))) == [
        "unit:C:capacity"
    ]


def test_a_word_that_is_neither_yes_nor_no_is_asked_about_once():
    rows = zip("ABCDE", ["Active", "active", "none", "FALSO", "Ja"], strict=True)
    table = f"{LIST},Gas collection\n" + "".join(f"{n},1990,2030,500,{w}\n" for n, w in rows)
    assert asked(read(table)) == ["word:E:active"]
    reading = read(table, **{"word:E:active": "yes"})
    assert list(values(reading, "collected")) == ["A", "B", "E"]
    assert places(reading, "unclear-mark") == ["E4"]


def test_a_plants_treatment_is_asked_for_where_the_table_speaks_of_another():
    key = "setup.source.treatment"
    for table, question in (
        ("Name,Waste digested (t)\nA,9000", f"setting:{key}"),
        ("Plant,Technology,Throughput (t/yr)\nA,Wet digester,9000", "word:B:wet digester"),
    ):
        assert asked(read(table)) == [question]
        reading = read(table, **{question: "digestion"})
        assert values(reading, key) == {"A": {None: "digestion"}}
        assert values(reading, "source.amount") == {"A": {2022: 9}}


def test_a_list_of_transfer_stations_is_not_taken_for_landfills():
    table = "Facility name,Capacity (t),Year opened\nNorth Transfer Station,60000,2005"
    assert asked(read(table)) == ["source"]
