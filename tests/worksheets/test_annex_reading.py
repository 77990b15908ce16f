"""The Annex 1 workbook as users fill it in. Expected values follow the printed formulas."""

import io

import openpyxl
import pytest

from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import NEEDS_YEAR, ReadOptions, UnusableFile
from tests.support.worksheets import YEAR, added, annex_workbook

C, N = 44 / 12, 44 / 28


class Read:
    def __init__(self, content):
        content = annex_workbook(content) if isinstance(content, dict) else content
        self.file = calculate_file(content, "worksheets.xlsx", ReadOptions(YEAR))
        self.findings = {finding.code: finding for finding in self.file.findings()}
        self.compared = [row for each in self.file.reading.reconciliation for row in each.rows]

    def __call__(self, *what):
        return added(list(self.file.rows()), *what)


def test_added_rows_other_labels_keys_and_an_empty_sheet():
    found = Read(
        {
            "4B CH4": [
                ["Composting", "Sludge", 100, 4, None, None, None],
                [None, "Market waste", "1 200,5", 2, None, "NO", None],
                ["Anaerobic digestion at biogas facilities2", "Sludge", 50, 6, None, 0.1, None],
                [None, "Manure", "NO", None, None, None, None],
                ["Total", None, None, None, None, None, 3.001],
            ],
            "4B N2O": [
                ["Anaerobic digestion", "Sludge", 50, 0.01, None],
                ["Composting", "Sludge", 100, 0.3, None],
            ],
            "4C1 CO2": [
                ["Tyres", None, 10, 1, 0.7, 0.8, 1, "44/12", None],
                ["Hazardous waste", None, "IE", *[None] * 6],
                ["Medical waste", None, 5, 0.6, 0.6, 0.4, 1, 3.67, None],
                ["Sewage sludge", None, None, 0.1, 0.45, 0, 1, C, 0],
            ],
            "4C1 CH4": [["Clinical waste", 5, 60, None], ["Wood", 8, 10, None]],
        }
    )
    assert found("4B", "CH4") == pytest.approx(0.4 + 2.401 + 0.3 - 0.1)
    assert found("4B", "N2O") == pytest.approx(0.03 + 0.0005)
    assert found("4C1", "CO2") == pytest.approx(10 * 0.7 * 0.8 * C + 5 * 0.6 * 0.6 * 0.4 * 3.67)
    assert found("4C1", "CH4") == pytest.approx(380e-6)
    assert found("4C1", "N2O") == "IE,NE"
    assert [(row.label, row.causes) for row in found.compared] == [("Total", ())]
    assert "not-on-every-sheet" in found.findings
    assert not [each for each in found.findings.values() if each.severity == "error"]


def test_composition_and_the_amount_left_to_the_previous_sheet():
    region = ["North", 1_500_000, 0.35, 0.57, 0.6, 365, 65.54]
    pointer = "This comes from previous table"
    found = Read(
        {
            "4C1 CO2": [
                ["Municipal Solid Waste (MSW) 4, 5", None, 100, *[None] * 6],
                ["Composition 4,5", "Plastics", 12, 1, 0.75, 1, 1, C, 33],
                [None, "Textiles", 5, 0.8, 0.5, 0.2, 1, C, None],
            ],
            "4C1 CH4": [["Municipal Solid Waste", 100, 6, None]],
            "4C2 amount": [region],
            "4C2 CO2": [["MSW", None, pointer, 0.6, 0.4, 0.3, 0.58, C, None]],
            "4C2 N2O": [["Municipal Solid Waste", 65.53575, 150, None]],
        }
    )
    assert found("4C1", "CO2") == pytest.approx(33 + 0.4 * C)
    assert found("4C1", "CH4") == pytest.approx(600e-6)
    assert found("4C2", "CO2") == pytest.approx(65.53575 * 0.6 * 0.4 * 0.3 * 0.58 * C)
    assert found("4C2", "CH4") == "NE"
    # The N2O sheet has the wet weight where the dry one belongs, and keeps it.
    assert found("4C2", "N2O") == pytest.approx(65.53575 * 150e-6)
    assert found.findings["sheets-disagree"].place == "4C2_N2O!B5"
    assert found.findings["rounded"].severity == "note"
    assert not [each for each in found.findings.values() if each.severity == "error"]


def test_wastewater_rows_that_differ_from_their_earlier_sheets():
    found = Read(
        {
            "4D1 TOW": [["Town", 1e6, 20, 1, None]],
            "4D1 factor": [["Septic system", 0.6, 0.5, None]],
            "4D1 CH4": [
                ["Rural", "Septic tanks", 0.4, 1, 0.3, 2e7, 1e6, None, None],
                ["Cities", "Septic system", 0.6, 0.5, None, 2.2e7, None, 1000, None],
                [None, "Wetland", None, 0.5, 0.06, 2e7, 1e6, None, 1],
            ],
            "4D1 nitrogen": [
                ["East", 6e5, 30, 0.16, 1.1, 1.25, None, None],
                ["West", 4e5, 25, 0.16, 1.4, 1.25, 1000, None],
            ],
            "4D1 N2O": [["East", 3.96e6, 0.005, N, 100, None], ["West", 2.799e6, 0.01, N, 0, None]],
            "4D2 TOW": [["Beer", 1000, 6, 3, None], ["Sugar", 10, 10, 3, None]],
            "4D2 factor": [["Reactor", 0.25, 0.8, None], ["Pond", 0.25, 0.2, None]],
            "4D2 CH4": [
                ["Beer", "Reactor", 12000, 1000, 0.2, 200, None],
                [None, "Pond", 6000, None, 0.05, None, None],
                ["Tanneries", "Pond", 5000, None, 0.05, None, None],
            ],
        }
    )
    rows = 0.4 * 0.3 * 19e6, 0.6 * 0.5 * 0.3 * 22e6 - 1000, 0.6 * 0.5 * 0.06 * 19e6
    assert found("4D1", "CH4") == pytest.approx(sum(rows) / 1e6)
    nitrous = (3.96e6 - 100 / N) * 0.005 * N + 100 + 2.799e6 * 0.01 * N
    assert found("4D1", "N2O") == pytest.approx(nitrous / 1e6)
    assert found("4D2", "CH4") == pytest.approx((2000 + 300 + 250) / 1e6)
    assert {"sheets-disagree", "not-as-printed", "box-6-1", "shares-sum"} <= found.findings.keys()
    assert not [each for each in found.findings.values() if each.severity == "error"]


def test_a_blank_factor_is_never_zero_and_a_percentage_is_never_guessed():
    found = Read(
        {
            "4C1 liquid": [
                ["Solvents", 3, None, 1, C, None],
                ["Paint", 2, None, None, None, 5],
                ["Waste oil", 1, 80, 1, C, None],
            ]
        }
    )
    assert found("4C1", "CO2") == pytest.approx(5 + 80 * C)
    assert found.findings["empty-factor"].cell == "C5"
    assert found.findings["result-only"].cell == "C6"
    assert (found.findings["out-of-bounds"].cell, found.findings["out-of-bounds"].severity) == (
        "C7",
        "error",
    )


def test_a_row_whose_name_cannot_be_printed_still_counts():
    found = Read({"4B CH4": [["\u200b", 250, 4, 1, 0, 1]]})
    assert found("4B", "CH4") == pytest.approx(1)


@pytest.mark.parametrize("factor", [None, 6])
def test_a_total_under_any_label_is_not_counted_again(factor):
    rows = [["Food", 250, 4, 1, 0, 1], ["Garden", 1000, 2, 2, 0, 2], ["All", 1250, factor, 3, 0, 3]]
    assert Read({"4B CH4": rows})("4B", "CH4") == pytest.approx(3)


def test_a_row_that_repeats_the_one_above_is_doubted_unless_the_total_counts_both():
    rows = [["Food", 250, 4, 1, 0, 1], ["Whole country", 250, 4, 1, 0, 1]]
    found = Read({"4B CH4": rows})
    assert found("4B", "CH4") == pytest.approx(2)
    finding = found.findings["repeated-row"]
    assert (finding.severity, finding.place) == ("warning", "4B_CH4!F6")
    assert "repeated-row" not in Read({"4B CH4": [*rows, ["Total", *[None] * 4, 2]]}).findings


def test_formulas_that_repeat_empty_cells_are_no_estimate_of_zero():
    found = Read(
        {
            "4C1 CO2": [["Clinical waste", None, 0, *[None] * 6]],
            "4C1 CH4": [["Clinical waste", 0, None, 0], ["Sewage sludge", 0, 9.7, 0]],
            "4C2 CH4": [["Municipal Solid Waste", 0, 6500, 0]],
            "4D1 factor": [[None, 0.6, None, 0]],
            "4D1 N2O": [[None, 0, 0.005, N, 0, 0]],
        }
    )
    assert [each.kind for each in found.file.reading.sources] == ["incineration"]
    assert [found("4C1", gas) for gas in ("CO2", "CH4", "N2O")] == [0, 0, 0]
    # Only the factors of the rows without an amount are named.
    assert found.findings.keys() == {"left-out"}


@pytest.mark.parametrize("cell", ["about 3", "=1+2"])
def test_an_unreadable_amount_is_named(cell):
    with pytest.raises(UnusableFile, match="4C1_CO2_FOSSIL!B5"):
        Read({"4C1 liquid": [["Solvents", cell, 0.8, 1, C, None]]})


def test_the_year_is_asked_for():
    content = annex_workbook({"4C1 liquid": [["Solvents", 3, 0.8, 1, C, None]]})
    with pytest.raises(UnusableFile) as refusal:
        calculate_file(content, "worksheets.xlsx", ReadOptions())
    assert [finding.code for finding in refusal.value.findings] == [NEEDS_YEAR]


def test_the_real_layout_with_rows_and_columns_inserted_and_tabs_renamed(shared):
    workbook = openpyxl.load_workbook(
        shared / "workbooks/worksheets/national-2022-with-plants.xlsx"
    )
    for number, sheet in enumerate(workbook):
        for area in list(sheet.merged_cells.ranges):
            sheet.unmerge_cells(str(area))
        sheet.title = f"Feuille {number}"
    sheet = workbook.worksheets[2]
    sheet.insert_rows(24)
    for letter, value in zip("ACDEFGH", ("Tyres", 10, 1, 0.7, 0.8, 1, "=44/12"), strict=True):
        sheet[f"{letter}24"] = value
    sheet["I24"] = "=PRODUCT(C24:H24)"
    for sheet in workbook:
        sheet.insert_cols(1)
        sheet.insert_rows(1, 2)
    file = io.BytesIO()
    workbook.save(file)
    found = Read(file.getvalue())
    assert found("4C1", "CO2") == pytest.approx(568.74208013333 + 5.6 * C)
    assert found("4D1", "CH4") == pytest.approx(49.955312)
    assert found("4D2", "CH4") == pytest.approx(25.522029)
    assert found.findings.keys() == {"box-6-1", "not-on-every-sheet"}
