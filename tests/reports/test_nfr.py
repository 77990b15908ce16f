import openpyxl
import pytest

from inventory.reports.nfr import POLLUTANTS
from tests.support.disposal import bulk_values, source
from tests.support.reports import built, emissions, number, order_of, plain


@pytest.fixture(scope="module")
def sheet(demo):
    return built("nfr", demo, 2020)["2020"]


def test_labels_units_and_positions_are_those_of_the_uk(sheet, shared):
    book = openpyxl.load_workbook(shared / "data" / "nfr-uk-1990-2022.xlsx", read_only=True)
    uk = book["NFR-19 2022"]
    for area in ("A1:A2", "A4:A7", "C4:C7", "B10:AL13", "A125:C139"):
        ours, theirs = ([plain(c.value) for row in each[area] for c in row] for each in (sheet, uk))
        assert ours == theirs
    assert sheet["B6"].value == 2020
    assert all(cell.value is not None for row in sheet["E125:AD139"] for cell in row)


def test_every_pollutant_of_the_results_is_there_in_its_unit(sheet, demo):
    expected = {}
    for (category, substance), amount in emissions(demo, 2020).items():
        if category.startswith("4") and substance not in ("CO2", "CO2 biogenic", "CH4", "N2O"):
            expected[substance] = expected.get(substance, 0) + number(amount)
    expected["Total PAHs"] += sum(v for k, v in expected.items() if k.startswith(("Benzo", "Ind")))
    kilograms = {"kt": 1e6, "t": 1e3, "kg": 1, "g I-TEQ": 1e-3}
    for substance, amount in expected.items():
        column = 5 + list(POLLUTANTS).index(substance)
        whole = sum(number(sheet.cell(row, column).value) for row in range(125, 140))
        assert whole * kilograms[sheet.cell(13, column).value] == pytest.approx(amount), substance


def test_a_sheet_a_year_with_keys_where_nothing_is_estimated():
    book = built("nfr", order_of(source(bulk_values([100, 120, 150, 130]))), None)
    assert book.sheetnames == ["2000", "2001", "2002", "2003", "2004"]
    # 1.56 kg of NMVOC a tonne.
    assert [book["2001"][cell].value for cell in ("F125", "AK125")] == pytest.approx([0.1872, 120])
    # Table 3-1 of the Guidebook's 5.A: NOx is not applicable, and NH3 not estimated.
    assert [book["2001"][cell].value for cell in ("E125", "H125", "F126")] == ["NA", "NE", "NE"]
    assert {book["2004"]["F125"].value, book["2004"]["AK125"].value} == {"NE"}
