"""Every filled cell is used, is the template's own, or is listed as left out."""

import io
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from inventory.sheets.entries import Entry
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.files import Formatted, Ledger, Unsaved, open_workbook
from inventory.workbooks.files.template_texts import template_digests
from inventory.workbooks.reading import ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support import template_texts
from tests.support.exports import CONTEXT, model, opened, saved
from tests.support.landfills import EXAMPLE_ROW, labs_rows
from tests.support.packages import parts_of, with_shared_formula, xlsx, zipped
from tests.support.worksheets import annex_workbook
from tests.workbooks.test_waste_model import Pasted

CODES = ("left-out", "hidden-cells", "number-format", "added-cells")
FOOTNOTED = CellRichText("435", TextBlock(InlineFont(vertAlign="superscript"), "1"))


def listed(findings):
    return {(f.place, f.code, f.severity) for f in findings if f.code in CODES}


def read(workbook):
    content = workbook if isinstance(workbook, bytes) else saved(workbook)
    return read_file(content, "file.xlsx", ReadOptions(year=2022))


def test_the_ledger_lists_each_block_and_sheet_with_its_reason():
    def fill(book, sheet):
        for row in range(5):
            sheet.write_row(row, 0, ["Site", row])
        sheet.write_column("D1", [7, 8])
        sheet.write_column("A8", ["Source: a survey", " "])
        sheet.set_row(2, None, None, {"hidden": True})
        book.add_worksheet("Empty")
        old = book.add_worksheet("Old")
        old.write("A1", 1)
        old.hide()

    workbook = open_workbook(xlsx(fill), "file")
    ledger = Ledger(workbook)
    cells = ledger[workbook.sheets[0]]
    cells.pass_over(1, [1, 2])
    cells.use(range(2, 5), range(1, 3))
    cells.leave_out("It is a total.", 5)
    assert [(f.severity, f.cell, f.message) for f in ledger.findings("No heading.", "Other.")] == [
        ("warning", "A3", "Row 3 is hidden, but it is read. Check that it should count."),
        ("warning", "D1:D2", '2 cells are left out, starting with "7". No heading.'),
        ("note", "A8", '"Source: a survey" is left out. No heading.'),
        ("note", "A5:B5", '2 cells are left out, starting with "Site". It is a total.'),
        ("note", "", "This hidden sheet is not read. Other."),
    ]


def test_scattered_cells_give_few_findings_that_cover_them_all():
    workbook = open_workbook(b"a,1\n\n" * 1000, "file.csv")
    ledger = Ledger(workbook)
    ledger[workbook.sheets[0]].use(1)
    findings = ledger.findings("No heading.", "Other.")
    assert [f.cell for f in findings] == ["A3:B3", "A5:B5", "A7:B7", "A9:B9", "A11:B1999"]


@pytest.mark.parametrize("reader", template_texts.BLANKS)
def test_the_stored_digests_are_those_of_the_blank_workbooks(shared, reader):
    digests = template_texts.digests(shared / "workbooks", reader)
    assert template_digests(f"inventory.workbooks.{reader}") == digests


@pytest.fixture
def pasted(shared):
    return Pasted(shared / "workbooks/waste-model/2006-national.xls")


def test_what_a_user_adds_to_a_waste_model_is_listed(pasted):
    pasted["Activity!X40"] = 12.5
    pasted["Activity!K3"] = "From the census"
    pasted["MCF!D14"] = 0.9
    pasted["Results!C100"] = 3.0
    pasted["Parameters!I20"] = "Ask the ministry"
    pasted["Instructions!B20"] = 5.0
    pasted["Activity!C60"] = Formatted(pasted["Activity!C60"], 1000.0)
    pasted.sheets["Old activity"] = dict(pasted.sheets["Activity"])
    pasted.sheets["Notes"] = {(1, 1): "To do"}
    assert listed(pasted.read().findings) == {
        ("Activity!X40", "left-out", "warning"),
        ("Activity!K3", "left-out", "note"),
        ("MCF!D14", "left-out", "warning"),
        ("Results!C100", "left-out", "warning"),
        ("Parameters!I20", "left-out", "note"),
        ("Instructions!B20", "left-out", "warning"),
        ("Activity!C60", "number-format", "warning"),
        ("Old activity", "left-out", "note"),
        ("Notes", "left-out", "note"),
    }


@pytest.mark.parametrize("value", ["43¹", "10¹", Unsaved(as_zero=True)])
def test_a_waste_model_stops_at_an_input_that_its_results_may_misread(pasted, value):
    pasted["Activity!C60"] = value
    with pytest.raises(UnusableFile, match=r"^Activity!C60"):
        pasted.read()


@pytest.fixture
def annex():
    rows = [["Composting", 10, 4, None, None, None], ["Home", 2, 4, None, None, None]]
    workbook = opened(annex_workbook({"4B CH4": rows}))
    workbook["4B_CH4"]["A3"] = None
    return workbook


def test_what_a_user_adds_to_a_worksheet_is_listed(annex):
    assert listed(read(annex).findings) == set()
    sheet = annex["4B_CH4"]
    sheet["H5"] = 99
    sheet["A8"], sheet["C8"] = "Planned", 4
    sheet["A10"] = "Weighed at the gate"
    sheet.row_dimensions[6].hidden = True
    annex.create_sheet("Contacts")["A1"] = "The ministry"
    assert listed(read(annex).findings) == {
        ("4B_CH4!H5", "left-out", "warning"),
        ("4B_CH4!A8:C8", "left-out", "note"),
        ("4B_CH4!A10", "left-out", "note"),
        ("4B_CH4!A6", "hidden-cells", "warning"),
        ("Contacts", "left-out", "note"),
    }


def test_a_number_under_a_worksheets_total_is_no_source(annex):
    sheet = annex["4B_CH4"]
    sheet["A7"], sheet["B10"], sheet["C1"] = "Total", 888, "All in tonnes"
    sheet["A8"], sheet["B8"], sheet["C8"] = "Added later", 3, 4
    reading = read(annex)
    entries = reading.sources[0].entries
    assert [e.number for (key, _), e in entries.items() if key.endswith(".amount")] == [10, 2, 3]
    assert listed(reading.findings) == {
        ("4B_CH4!B10", "left-out", "warning"),
        ("4B_CH4!C1", "left-out", "note"),
    }


def test_a_worksheets_changed_unit_is_named(shared):
    path = shared / "workbooks/worksheets/national-2022-with-plants.xlsx"
    workbook = opened(path.read_bytes(), data_only=True)
    workbook["4B_CH4 emissions"]["C9"] = "(tonnes)"
    changed = [each.place for each in read(workbook).findings if each.code == "changed-heading"]
    assert changed == ["4B_CH4 emissions!C9"]


def test_a_format_that_scales_a_labs_number_is_named():
    workbook = openpyxl.Workbook()
    for row in labs_rows(EXAMPLE_ROW):
        workbook.active.append(row)
    cell = workbook.active[f"AE{workbook.active.max_row}"]
    cell.number_format = "#,##0,"
    assert (f"Sheet!{cell.coordinate}", "number-format", "warning") in listed(
        read(workbook).findings
    )


@pytest.mark.parametrize("value", [FOOTNOTED, "=5*2"])
def test_a_worksheet_stops_at_a_footnote_or_an_uncalculated_formula(annex, value):
    annex["4B_CH4"]["B5"] = value
    with pytest.raises(UnusableFile, match=r"^4B_CH4!B5"):
        read(annex)


@pytest.fixture(scope="module")
def export():
    return write_workbook(CONTEXT, [model()])


def test_what_a_user_adds_to_an_export_is_listed(export):
    workbook = opened(export)
    workbook["Activity"]["AH14"] = 12.5
    workbook["Activity"].row_dimensions[13].hidden = True
    workbook["Parameters"]["A13"] = "Ask the ministry"
    workbook["About"]["B30"] = "Checked"
    workbook.create_sheet("Mine")["A1"] = 1
    assert listed(read(workbook).findings) == {
        ("Activity!AH14", "left-out", "warning"),
        ("Activity!A13", "hidden-cells", "warning"),
        ("Parameters!A13", "left-out", "note"),
        ("About!B30", "left-out", "note"),
        ("Mine", "left-out", "note"),
    }


def test_the_first_releases_export_has_nothing_left_out():
    content = (Path(__file__).parent / "data" / "export-version-1.xlsx").read_bytes()
    assert listed(read(content).findings) == set()


@pytest.mark.parametrize("value", [FOOTNOTED, "=5*2"])
def test_an_export_stops_at_a_footnote_or_an_uncalculated_formula(export, value):
    workbook = opened(export)
    workbook["Activity"]["C14"] = value
    with pytest.raises(UnusableFile, match=r"^Activity!C14"):
        read(workbook)


def test_an_exports_filled_down_formulas_stay_formulas(export):
    """The saved results are those of the old population, as with calculation set to manual."""
    number = openpyxl.load_workbook(io.BytesIO(export), True).sheetnames.index("Activity") + 1
    parts = parts_of(with_shared_formula(export, number, "E12:E22"))
    part = f"xl/worksheets/sheet{number}.xml"
    parts[part] = re.sub(rb'(<c r="C14"[^>]*><v>)[^<]*', rb"\g<1>9", parts[part])
    expected = model(changes={("msw.population", 2002): Entry(9.0)}).entries
    assert read(zipped(parts)).sources[0].entries == expected
