"""What a cell shows, beyond its stored value: hidden, merged, raised, scaled or uncalculated."""

import datetime
import io
import random
import re

import openpyxl
import pytest

from inventory.sheets.parse_number import Refused
from inventory.workbooks.files import (
    Date,
    Formatted,
    Percent,
    Unsaved,
    number_in,
    open_workbook,
    split_footnote,
    year_in,
)
from inventory.workbooks.files.number_formats import mark_of
from tests.support.exports import converted, saved
from tests.support.packages import parts_of, with_shared_formula, xlsx, zipped


def first_sheet(content):
    return open_workbook(content, "file").sheets[0]


def dressed(book, sheet):
    raised = book.add_format({"font_script": 1})
    sheet.write_rich_string("A1", "43500", raised, "1")
    sheet.write_rich_string("B1", "10", raised, "3", " m", raised, "3")
    sheet.write_rich_string("C1", "CH", book.add_format({"font_script": 2}), "4")
    sheet.write("A2", 41_200_000, book.add_format({"num_format": "#,##0,"}))
    sheet.write("B2", 412, book.add_format({"num_format": '0.0" kt";[Red]-0.0" kt"'}))
    sheet.write("C2", 412, book.add_format({"num_format": "#,##0.00"}))
    sheet.write("D2", datetime.date(2019, 7, 1), book.add_format({"num_format": "yyyy-mm-dd"}))
    sheet.merge_range("A3:B4", "yes")
    sheet.write_column("C3", [1, 2, 3])
    sheet.set_row(4, None, None, {"hidden": True})
    sheet.set_column("C:C", None, None, {"hidden": True})
    book.add_worksheet("Old").very_hidden()


@pytest.mark.parametrize("form", ["xlsx", "inline texts", "xls", "ods"])
def test_every_format_knows_how_its_cells_look(form, tmp_path):
    content = xlsx(dressed, date_1904=True)
    if form == "inline texts":
        content = saved(openpyxl.load_workbook(io.BytesIO(content), rich_text=True))
    elif form != "xlsx":
        content = converted(tmp_path, content, form)
    sheet, old = open_workbook(content, "file").sheets
    assert sheet.row(1) == ["43500¹", "10³ m³", "CH4"]
    scaled, with_unit, plain, date = sheet.row(2)
    assert (scaled, scaled.shown, scaled.unit) == (41_200_000, 41_200, "")
    assert (with_unit, with_unit.shown, with_unit.unit) == (412, 412, "kt")
    assert type(plain) is float
    assert date.day == datetime.date(2019, 7, 1)
    assert [sheet.shown(4, 2), sheet.value(4, 2), sheet.shown(5, 1)] == ["yes", None, None]
    assert [row for row in range(1, 7) if sheet.row_hidden(row)] == [5]
    assert [column for column in range(1, 6) if sheet.column_hidden(column)] == [3]
    assert (sheet.hidden, old.hidden) == (False, True)


@pytest.mark.parametrize(
    ("code", "shown", "unit"),
    [
        ("#,##0,", 41_200, ""),
        ('0.0,," Mt"', 41.2, "Mt"),
        ("#,##0,.0", 41_200, ""),
        (r"0\ \t\/\d", 41_200_000, "t/d"),
        ('General" t"', 41_200_000, "t"),
        ('0.0"%"', 41_200_000, "%"),
        ("#,##0 [$€-407]", 41_200_000, "€"),
        ('[>=1000000000]0,,,"G";[>=1000000]0.0,,"M";0', 41.2, "M"),
        ('_(* #,##0,_);_(* (#,##0,);_(* "-"_);_(@_)', 41_200, ""),
    ],
)
def test_a_format_gives_its_scale_and_unit(code, shown, unit):
    number = mark_of(code, False)(41_200_000.0)
    assert isinstance(number, Formatted)
    assert (number, number.shown, number.unit) == (41_200_000, shown, unit)


@pytest.mark.parametrize(
    "code", ["General", "#,##0", "0.00E+00", '#,##0;(#,##0);"-"', "# ##0", "@", "[Red]0", "# ?/?"]
)
def test_other_formats_leave_a_number_alone(code):
    assert mark_of(code, False) is None


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("43500¹", ("43500", "¹")),
        ("43 510 ²,³", ("43 510", "²,³")),
        ("Hill Road¹⁾", ("Hill Road", "¹⁾")),
        ("Farm²", ("Farm", "²")),
        ("Nm³", ("Nm³", "")),
        ("10³", ("10³", "")),
        ("yr⁻¹", ("yr⁻¹", "")),
    ],
)
def test_a_footnote_is_told_from_a_power(text, parts):
    assert split_footnote(text) == parts


@pytest.mark.parametrize("text", ["43500¹", "¹43500", "10³", "4.5⁽²⁾"])
def test_a_raised_digit_never_joins_a_number(text):
    with pytest.raises(Refused):
        number_in(text)


def test_digits_of_other_scripts_are_read():
    assert [number_in(text) for text in ("٤٣٥", "۴۳۵", "४३५", "๔๓๕", "４３５")] == [435] * 5
    assert number_in("٤١٬٢٠٠٫٣٠٠", ",") == 41_200.3
    assert year_in("٢٠٢٠") == year_in("٢٠٢٠/٠٣/٠١") == 2020


def test_a_second_workbook_property_keeps_the_1904_flag():
    parts = parts_of(xlsx(dressed, date_1904=True))
    second = b'<extLst><ext><x15:workbookPr chartTrackingRefBase="1"/></ext></extLst></workbook>'
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b"</workbook>", second)
    assert year_in(first_sheet(zipped(parts))["D2"]) == 2019


def test_a_scripts_zero_is_no_result_but_excels_is():
    def fill(book, sheet):
        sheet.write_row("A1", [0, "=A1+5"])
        sheet.write_array_formula("C1:C2", "{=A1:A2+5}")

    sheet = first_sheet(xlsx(fill))
    assert [*sheet.row(1), sheet["C2"]] == [0, *[Unsaved(as_zero=True)] * 3]
    with pytest.raises(Refused, match="no saved result"):
        number_in(sheet["B1"])
    parts = parts_of(xlsx(fill))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    assert first_sheet(zipped(parts)).row(1) == [0, 0, 0]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Site,Year,Waste\nA,2019,41,200\nA,2020,435\n", [2]),
        ("Site,Year,Waste,Note\nA,2019,41,200,\nA,2020,435,\n", [2]),
        ("Site,Year,Waste\nA,2019,412,\nA,2020,435,\nEnd\n", []),
        ('Site,Year,Waste\nA,2019,"41,200"\n', []),
    ],
)
def test_csv_rows_with_more_cells_than_headings_are_found(text, rows):
    assert first_sheet(text.encode()).overlong_rows(1) == rows


def test_a_filled_down_formula_is_translated():
    def fill(book, sheet):
        sheet.write_column("B1", [f"=$A$1*A{row}+SUM(A$1:A{row})" for row in (1, 2, 3)])

    sheet = first_sheet(with_shared_formula(xlsx(fill), 1, "B1:B3"))
    assert sheet.formula(3, 2) == "=$A$1*A3+SUM(A$1:A3)"


def test_the_top_of_a_sheet_is_known_without_parsing_the_rest():
    def fill(book, sheet):
        sheet.merge_range("A1:B1", "Title")
        sheet.write_column("A2", [f"Site {row}" for row in range(5000)])

    parts = parts_of(xlsx(fill))
    for part in ("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"):
        parts[part] = re.sub(rb"</(sheetData|sst)>", b"</broken>", parts[part])
    sheet = first_sheet(zipped(parts))
    assert (sheet.shown(1, 2), sheet["A9"], sheet.row_hidden(9)) == ("Title", "Site 7", False)


DATES = ["yyyy-mm-dd", "mm-dd-yy", "d-mmm-yy", "dd.mm.yyyy hh:mm", "[$-409]mmmm yyyy;@"]
NUMBERS = ["General", "0.00", "#,##0", "0%", "0.00%", "0.00E+00", '0" days"', "#,##0,", "# ?/?"]


def random_workbook(chance):
    book = openpyxl.Workbook(iso_dates=chance.random() < 0.2)
    if chance.random() < 0.5:
        book.epoch = openpyxl.utils.datetime.MAC_EPOCH
    for number in range(3):
        sheet = book.create_sheet(f"Sheet '{number} é")
        sheet.sheet_state = chance.choice(["visible", "hidden", "veryHidden"])
        for _ in range(80):
            cell = sheet.cell(chance.randint(1, 25), chance.randint(1, 30))
            day = datetime.datetime(1950, 1, 1) + datetime.timedelta(chance.randrange(40_000))
            cell.value, cell.number_format = chance.choice(
                [
                    (chance.uniform(-1e6, 1e6), chance.choice(NUMBERS)),
                    (chance.randrange(10**9), chance.choice(NUMBERS)),
                    (day, chance.choice(DATES)),
                    ("".join(chance.choices("a <&é廃\n1,", k=6)), "General"),
                    (chance.random() < 0.5, "General"),
                    (f"=A{cell.row}*2", "General"),
                ]
            )
        sheet.row_dimensions[chance.randint(1, 25)].hidden = True
        sheet.column_dimensions[chance.choice("ABCDE")].hidden = True
        top, left = chance.randint(1, 20), chance.randint(1, 20)
        sheet.merge_cells(None, top, left, top + chance.randint(1, 3), left + chance.randint(0, 3))
    return saved(book)


@pytest.mark.parametrize("seed", range(12))
def test_generated_workbooks_read_as_in_openpyxl(seed):
    content = random_workbook(random.Random(seed))
    theirs = openpyxl.load_workbook(io.BytesIO(content))
    for sheet, other in zip(open_workbook(content, "file").sheets, theirs, strict=True):
        assert (sheet.name, sheet.hidden) == (other.title, other.sheet_state != "visible")
        filled = {(c.row, c.column): c for row in other for c in row if c.value is not None}
        assert {(row, column) for row, column, _ in sheet.cells()} == filled.keys()
        for (row, column), cell in filled.items():
            value = sheet.value(row, column)
            if cell.data_type == "f":
                assert (value, sheet.formula(row, column)) == (Unsaved(), cell.value)
            elif cell.is_date:
                assert isinstance(value, Date)
                assert value.day == cell.value.date()
            else:
                assert value == cell.value
                assert isinstance(value, Percent) == ("%" in cell.number_format)
            assert sheet.row_hidden(row) == other.row_dimensions[row].hidden
            assert sheet.column_hidden(column) == other.column_dimensions[cell.column_letter].hidden
        merged = [(area.left, area.top, area.right, area.bottom) for area in sheet.merged]
        assert merged == [area.bounds for area in other.merged_cells.ranges]
