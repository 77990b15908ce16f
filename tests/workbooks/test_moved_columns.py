"""A workbook whose columns were moved gives the same values, or stops and names the place."""

import pytest

from inventory.sheets.entries import Entry
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.files import position_of
from inventory.workbooks.reading import ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.exports import CONTEXT, model, opened, saved
from tests.support.worksheets import annex_workbook
from tests.workbooks.test_waste_model import Pasted


def entries(workbook):
    return read_file(saved(workbook), "file.xlsx", ReadOptions(year=2022)).sources[0].entries


def rearrange(sheet, order, first_row=1, spare_row=0):
    """Put the columns in the order of these letters. "+" is a new column of remarks."""
    for merged in list(sheet.merged_cells.ranges):
        sheet.unmerge_cells(str(merged))
    for row in set(range(first_row, sheet.max_row + 1)) - {spare_row}:
        remark = {3: "Source", 5: "Total of three plants", 6: "Survey"}.get(row)
        values = [remark if each == "+" else sheet[f"{each}{row}"].value for each in order]
        for column, value in enumerate(values, 1):
            sheet.cell(row, column).value = value


@pytest.fixture
def annex():
    rows = [
        ["Composting", "Food", 10, 4, None, 0, None],
        ["Anaerobic digestion", "Sludge", 50, 6, None, 0.1, None],
    ]
    workbook = opened(annex_workbook({"4B CH4": rows}))
    headings = "Treatment system|Waste category|Amount|Emission factor|Gross|Recovered|Net CH4"
    for column, heading in enumerate(headings.split("|"), 1):
        workbook["4B_CH4"].cell(3, column, heading)
    return workbook


@pytest.mark.parametrize("order", ["GFEDCBA", "BACDEFG", "ACBDEFG", "+ABCDEFG", "AB+CDEFG"])
def test_a_worksheets_names_and_figures_are_found_in_any_column(annex, order):
    before = entries(annex)
    rearrange(annex["4B_CH4"], order)
    after = entries(annex)
    assert after == before
    assert after["setup.waste.2", None].text == "Sludge"
    assert after["setup.waste2.treatment", None].text == "digestion"
    assert (after["waste1.amount", 2022].number, after["waste2.amount", 2022].number) == (10, 50)


@pytest.mark.parametrize(
    ("order", "cell"), [("ABGFEDC", "G3"), ("ABCDEGF", "G3"), ("ABC+DEFG", "E3")]
)
def test_a_worksheet_stops_where_letters_and_headings_disagree(annex, order, cell):
    rearrange(annex["4B_CH4"], order, first_row=3)
    with pytest.raises(UnusableFile, match=f"^4B_CH4!{cell}: .* belongs under"):
        entries(annex)


def test_a_worksheet_stops_at_a_letter_that_is_there_twice(annex):
    rearrange(annex["4B_CH4"], "ABCCDEFG")
    with pytest.raises(UnusableFile, match=r"^4B_CH4!D2: The letter A is also in column C"):
        entries(annex)


@pytest.mark.parametrize("order", ["AB+CDEFG", "CDEFGAB"])
def test_a_translated_worksheet_stops_where_its_names_are_not_clear(annex, order):
    annex["4B_CH4"]["A3"], annex["4B_CH4"]["B3"] = "Sistema", "Residuo"
    rearrange(annex["4B_CH4"], order)
    with pytest.raises(UnusableFile, match="which columns name the rows"):
        entries(annex)


def swapped(pasted, sheet, left, right):
    columns = [[position_of(f"{letter}1")[1] for letter in each] for each in (left, right)]
    to = dict(zip(columns[0] + columns[1], columns[1] + columns[0], strict=True))
    cells = pasted.sheets[sheet].items()
    pasted.sheets[sheet] = {(row, to.get(column, column)): value for (row, column), value in cells}
    return pasted


@pytest.fixture
def pasted(shared):
    return Pasted(shared / "workbooks/waste-model/2006-national.xls")


def test_a_waste_models_years_are_found_in_another_column(pasted):
    before = pasted.read().sources[0].entries
    swapped(pasted, "Activity", "BQ", "CR")
    assert swapped(pasted, "MCF", "B", "C").read().sources[0].entries == before


def test_equal_headings_keep_their_order_around_a_moved_column(shared):
    """The 2019 workbook has "Managed well, active aeration" over both Q and R."""
    pasted = Pasted(shared / "workbooks/waste-model/2019-aerated-sites.xls")
    before = pasted.read().sources[0].entries
    assert swapped(pasted, "MCF", "R", "S").read().sources[0].entries == before


@pytest.mark.parametrize(
    ("sheet", "left", "right"),
    [("MCF", "CDEFGH", "IJKLMN"), ("MCF", "CI", "DJ"), ("Activity", "CDEF", "RSTU")],
)
def test_a_waste_model_stops_where_msw_and_industry_cannot_be_told(pasted, sheet, left, right):
    with pytest.raises(UnusableFile, match=f"^{sheet}!.*for MSW or for industrial waste"):
        swapped(pasted, sheet, left, right).read()


@pytest.fixture(scope="module")
def export():
    return write_workbook(
        CONTEXT, [model(changes={("food.doc", None): Entry(0.17, reference="Lab")})]
    )


def row_of(sheet, value):
    return next(cell.row for row in sheet.iter_rows() for cell in row if cell.value == value)


def test_an_export_stops_at_columns_that_were_moved_without_their_marks(export):
    workbook = opened(export, data_only=True)
    sheet = workbook["Activity"]
    rearrange(sheet, "ABDC", spare_row=row_of(sheet, "C"))
    with pytest.raises(UnusableFile, match=r'^Activity!C10: "Waste per capita" was moved'):
        entries(workbook)


def test_an_export_stops_at_rows_that_were_moved_without_their_marks(export):
    workbook = opened(export, data_only=True)
    sheet = workbook["Parameters"]
    row = row_of(sheet, 0.17)
    for column in range(1, 7):
        upper, lower = sheet.cell(row, column), sheet.cell(row + 1, column)
        upper.value, lower.value = lower.value, upper.value
    with pytest.raises(UnusableFile, match=rf"^Parameters!B{row}: .* was moved"):
        entries(workbook)


def test_an_exports_reference_may_be_moved_to_another_row(export):
    workbook = opened(export, data_only=True)
    sheet = workbook["Parameters"]
    sheet.move_range(f"F{row_of(sheet, 'Lab')}", rows=1)
    assert entries(workbook)["food.doc", None] == Entry(0.17)


def test_an_export_stops_at_a_copied_column_that_was_changed(export):
    workbook = opened(export, data_only=True)
    sheet = workbook["Activity"]
    rearrange(sheet, "ACC")
    sheet["B14"] = 9
    with pytest.raises(UnusableFile, match="Column B or column C is a copy"):
        entries(workbook)


def test_an_export_stops_at_a_copied_row_that_was_changed(export):
    workbook = opened(export, data_only=True)
    sheet = workbook["Parameters"]
    row = row_of(sheet, 0.17)
    for cell in sheet[row]:
        sheet.cell(row + 1, cell.column).value = 0.39 if cell.value == 0.17 else cell.value
    with pytest.raises(UnusableFile, match=f"Row {row} or row {row + 1} is a copy"):
        entries(workbook)
