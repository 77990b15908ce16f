"""A single sheet is downloaded, filled in, and read back as an update."""

import csv
import io
import re

import pytest
from openpyxl.utils import get_column_letter

from inventory.analysis.results import calculation_of
from inventory.sheets.entries import Entry, SourceData
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.exports import CONTEXT, model, opened, saved, write_sheet

SOURCE = model(
    "=Región",
    {
        ("msw.population", 2001): Entry(4.0, notation="NO", note="Kept"),
        ("recovered", 2003): Entry(0.5, reference="=1+1"),
        ("recovered", 2004): Entry(0.5, reference="'=quoted"),
        ("food.doc", None): Entry(0.17, reference="Survey"),
    },
)
FILLED_IN = {
    ("msw.population", 2000): Entry(1234.5),
    ("msw.population", 2001): Entry(13.75, note="Kept"),
    ("msw.population", 2002): Entry(),
    ("msw.share_disposed", 2003): Entry(0.473),
    ("industrial.gdp", 2003): Entry(notation="IE,NO"),
    ("msw.population", 2011): Entry(9.5),
}


def download(key, fmt="csv"):
    return write_sheet(SOURCE, key, fmt)


def rows_of(key):
    return list(csv.reader(io.StringIO(download(key).decode("utf-8-sig"))))


def upload(rows, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return read_file(text.getvalue().encode(encoding), "sheet.csv")


def filled_in(large="1234.5", small="13.75", share="47.3%"):
    rows = rows_of("activity")
    gdp = next(at for at, heading in enumerate(rows[4]) if "[industrial.gdp]" in heading)
    rows[5][1], rows[6][1], rows[7][1], rows[8][4], rows[8][gdp] = large, small, "", share, "no, IE"
    rows.insert(16, ["2011", "9.5" if "." in small else "9,5"])
    return rows


@pytest.mark.parametrize("fmt", ["csv", "xlsx"])
def test_every_untouched_sheet_changes_nothing(fmt):
    for sheet in calculation_of(CONTEXT, SOURCE).declaration.sheets:
        reading = read_file(download(sheet.key, fmt), f"sheet.{fmt}")
        assert [(s.name, s.entries) for s in reading.sources] == [("=Región", {})], sheet.key
        assert [finding.code for finding in reading.findings] == ["no-changes"], sheet.key


def test_a_parameter_without_a_number_is_not_taken_for_the_headings_below_it():
    entries = {("opening", None): Entry(1990.0), ("postcode", None): Entry(text="0872")}
    landfill = SourceData("landfill", "Tip", entries)
    for key in ("input", "air"):
        reading = read_file(write_sheet(landfill, key), "sheet.csv")
        assert [finding.code for finding in reading.findings] == ["no-changes"], key
    edited = write_sheet(landfill, "input").replace(b"[k],,", b"[k],0.03,")
    assert read_file(edited, "sheet.csv").sources[0].entries == {("k", None): Entry(0.03)}


def test_no_text_would_run_as_a_formula():
    assert not [cell for row in rows_of("recovery") for cell in row if cell.startswith("=")]
    cells = opened(download("recovery", "xlsx")).active.iter_rows()
    assert not [cell for row in cells for cell in row if cell.data_type == "f"]


def test_only_what_changed_comes_back():
    reading = upload(filled_in())
    assert reading.sources[0].entries == FILLED_IN
    assert (reading.whole_sources, reading.context.years) == (False, range(2005, 2012))


@pytest.mark.parametrize(
    ("encoding", "delimiter", "numbers"),
    [
        ("utf-16", "\t", ("1,234.5", "13.75", "0.473")),
        ("cp1252", ";", ("1 234,5", "13,75", "47,3 %")),
    ],
)
def test_files_as_people_save_them(encoding, delimiter, numbers):
    rows = filled_in(*numbers)
    if delimiter == ";":
        rows[5:16] = [[cell.replace(".", ",") for cell in row] for row in rows[5:16]]
    rows[4] = [f" {heading.upper()} " for heading in rows[4]]
    rows[6][0] = "2001-01-01"
    rows[17:17] = [["Total", "99"]]
    rows[9:9] = [[]]
    assert upload([["Our own title"], *rows], encoding, delimiter).sources[0].entries == FILLED_IN


def test_columns_may_be_reordered_or_left_out():
    rows = [[*row, "", ""] for row in filled_in()]
    reading = upload([[row[1], row[0]] for row in rows])
    population = {at: entry for at, entry in FILLED_IN.items() if at[0] == "msw.population"}
    assert reading.sources[0].entries == population


def test_parameters_in_excel():
    workbook = opened(download("parameters", "xlsx"))
    rows = {row[0].value.rpartition("[")[2][:-1]: row for row in workbook.active if row[0].value}
    rows["food.doc"][1].value = None
    rows["paper.doc"][1].value, rows["paper.doc"][2].value = 0.42, "Sorting study"
    rows["setup.option"][1].value = "in bulk"
    assert read_file(saved(workbook), "sheet.xlsx").sources[0].entries == {
        ("food.doc", None): Entry(reference="Survey"),
        ("paper.doc", None): Entry(0.42, reference="Sorting study"),
        ("setup.option", None): Entry(text="bulk"),
    }


@pytest.mark.parametrize(
    ("row", "column", "text", "message"),
    [
        (5, 4, "47", "E6: .*For 47%, type 47% or 0.47"),
        (5, 1, "#REF!", "B6: .*#REF!"),
        (6, 0, "2000", "B7: .*also given in B6"),
        (6, 0, "", "A7: .*no year"),
        (6, 0, "20001", "A7: .*not a year"),
    ],
)
def test_what_cannot_be_read_is_named(row, column, text, message):
    rows = rows_of("activity")
    rows[row][column] = text
    with pytest.raises(UnusableFile, match=message):
        upload(rows)


def test_what_is_typed_in_a_read_only_column_is_named():
    rows = rows_of("activity")
    column = next(at for at, heading in enumerate(rows[4]) if heading.endswith("(read only)"))
    for row in rows[5:16]:
        # As Excel shortens numbers in a CSV file, which is no typing.
        row[column:] = [f"{float(cell):.5E}" if "." in cell else cell for cell in row[column:]]
    rows[7][column], rows[8][column], rows[9][column] = "777", "NO", ""
    reading = upload(rows)
    (finding,) = (each for each in reading.findings if each.severity == "warning")
    assert (finding.code, finding.cell) == ("read-only", f"{get_column_letter(column + 1)}8")
    assert re.search(r"typed there for 2002\D+2003 is not imported", finding.message)
    assert reading.sources[0].entries == {}


def test_a_parameter_typed_as_its_value_used_is_named():
    rows = rows_of("parameters")
    at = next(at for at, row in enumerate(rows) if row[0].endswith("[paper.doc]"))
    rows[at][3] = "0.42"
    reading = upload(rows)
    assert [each.cell for each in reading.findings if each.code == "read-only"] == [f"D{at + 1}"]
    assert reading.sources[0].entries == {}


@pytest.mark.parametrize(
    ("stored", "saved", "is_changed"),
    [
        (1 / 15, "0.066666667", False),
        (1 / 81_000, "1.23457E-05", False),
        (1 / 81_000, "1.23E-05", False),
        (1 / 81_000, "1.24E-05", True),
        (1 / 15, "0.066666668", True),
        (0.3751, "0.4", True),
    ],
)
def test_a_number_that_excel_shortened_is_no_change(stored, saved, is_changed):
    source = model("North", {("msw.share_disposed", 2003): Entry(stored)})
    content = write_sheet(source, "activity").replace(repr(stored).encode(), saved.encode(), 1)
    assert saved.encode() in content
    assert bool(read_file(content, "sheet.csv").sources[0].entries) == is_changed


@pytest.mark.parametrize(("delimiter", "mark"), [(",", "."), (";", ",")])
def test_a_whole_sheet_that_excel_saved_again_changes_only_what_was_typed(delimiter, mark):
    def general(text):
        """Excel's General format has room for eleven characters."""
        if not re.fullmatch(r"\d+\.\d+", text):
            return text
        decimals = max(10 - text.index("."), 0)
        return f"{float(text):.{decimals}f}".rstrip("0").rstrip(".").replace(".", mark)

    stored = {
        ("msw.population", 2000): Entry(200 / 3),
        ("msw.population", 2001): Entry(1234 + 1 / 7),
        ("msw.per_capita", 2002): Entry(1000 / 3),
        ("msw.share_disposed", 2003): Entry(1 / 15),
        ("msw.share_disposed", 2004): Entry(1 / 700),
    }
    text = write_sheet(model("North", stored), "activity").decode("utf-8-sig")
    rows = [list(map(general, row)) for row in csv.reader(io.StringIO(text))]
    assert f"0{mark}066666667" in rows[8]
    rows[9][1] = f"7{mark}5"
    reading = upload(rows, delimiter=delimiter)
    assert reading.sources[0].entries == {("msw.population", 2004): Entry(7.5)}
    assert "read-only" not in {finding.code for finding in reading.findings}
