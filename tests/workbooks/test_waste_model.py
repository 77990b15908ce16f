"""The Waste Model importer, on the IPCC's workbooks and on copies as people rearrange them."""

import csv
import io
import math
import os
import random
from functools import cache

import pytest
import xlsxwriter

from inventory.analysis.results import calculate
from inventory.sheets.entries import Entry
from inventory.workbooks import waste_model
from inventory.workbooks.files import (
    CellError,
    Date,
    Sheet,
    Unsaved,
    Workbook,
    open_workbook,
    position_of,
)
from inventory.workbooks.files.workbook import Allowance, Grid
from inventory.workbooks.reading import ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file

NATIONAL, AERATED = "2006-national.xls", "2019-aerated-sites.xls"
BULK, DELAYED = "2019-bulk-from-1965.xlsx", "2006-delay-9.xlsx"
SHIFTED = {"shifted-region": "Defaults!V12"}
FINDINGS = {
    "2006-original.xls": {},
    NATIONAL: {},
    "2006-bulk-sheets-deleted.xlsx": {"stored-yearly-doc": "Stored_C!C16", "typed-over": "MSW!D64"},
    DELAYED: {"food-delay": "Food!I11", "late-start": "Parameters!E37"},
    "2006-typed-deposits-delay-3.xlsx": {
        "food-delay": "Food!I11",
        "typed-over": "Amnt_Deposited!C51",
    },
    "2019-original.xls": {"bulk-docf": "Industry!I7", "stored-docf": "Stored_C!N16", **SHIFTED},
    AERATED: {"site-types": "MCF!X18", "bulk-docf": "Industry!I7", "stored-docf": "Stored_C!N16"},
    BULK: {"bulk-docf": "MSW!H7", "stored-yearly-doc": "Stored_C!C16", "typed-over": "MSW!D64"},
}


@pytest.fixture
def folder(shared):
    return shared / "workbooks/waste-model"


@cache
def values_of(path):
    workbook = open_workbook(path.read_bytes(), path.name)
    return {sheet.name: {(r, c): v for r, c, v in sheet.cells()} for sheet in workbook.sheets}


class Pasted:
    """A workbook with values pasted over all its formulas, to be changed by a test."""

    def __init__(self, path):
        self.sheets = {name: dict(cells) for name, cells in values_of(path).items()}

    def __getitem__(self, place):
        sheet, cell = place.split("!")
        return self.sheets[sheet].get(position_of(cell))

    def __setitem__(self, place, value):
        sheet, cell = place.split("!")
        self.sheets[sheet][position_of(cell)] = value

    def insert(self, sheet, row=10**6, column=10**6):
        cells = self.sheets[sheet].items()
        self.sheets[sheet] = {(r + (r >= row), c + (c >= column)): v for (r, c), v in cells}

    def workbook(self):
        sheets = []
        for name, cells in self.sheets.items():
            grid, rows = Grid(name, Allowance()), {}
            for (row, column), value in sorted(cells.items()):
                values = rows.setdefault(row, [])
                values += [None] * (column - 1 - len(values)) + [value]
            for row, values in rows.items():
                grid.add_row(row, values)
            sheets.append(Sheet(grid))
        return Workbook("pasted.xlsx", "xlsx", sheets)

    def read(self, correct=False):
        return waste_model.read(self.workbook(), ReadOptions(correct=correct))

    def saved(self):
        file = io.BytesIO()
        with xlsxwriter.Workbook(file, {"strings_to_formulas": False}) as book:
            for position, (name, cells) in enumerate(self.sheets.items()):
                sheet = book.add_worksheet(name)
                if position % 2:
                    sheet.hide()
                for (row, column), value in cells.items():
                    if not isinstance(value, CellError):
                        sheet.write(row - 1, column - 1, value)
        return file.getvalue()


def table(reading):
    ((source, result),) = calculate(reading.context, reading.sources)
    return {(r.stream, r.year, r.substance, r.measure): r.value for r in result.rows(source.name)}


def expected(path, correct=False):
    corrected = path.with_suffix(".corrected.csv")
    chosen = corrected if correct and corrected.exists() else path.with_suffix(".expected.csv")
    rows = csv.DictReader(chosen.read_text().splitlines())
    return {
        (r["stream"], int(r["year"]), r["substance"], r["measure"]): float(r["value"]) for r in rows
    }


def assert_gives(reading, rows):
    ours = table(reading)
    assert {key: ours[key] for key in rows} == pytest.approx(rows, rel=1e-9)


def places(reading):
    return {finding.code: finding.place for finding in reading.findings}


def finding(reading, code):
    (only,) = [each for each in reading.findings if each.code == code]
    return only


def unexplained(reading):
    return [int(row.label) for row in reading.reconciliation[0].rows if row.unexplained]


@pytest.mark.parametrize("correct", [False, True])
@pytest.mark.parametrize("name", FINDINGS)
def test_each_workbook_gives_its_results_and_only_its_findings(folder, name, correct):
    reading = read_file((folder / name).read_bytes(), name, ReadOptions(correct=correct))
    assert_gives(reading, expected(folder / name, correct))
    assert places(reading) == FINDINGS[name]
    assert all(f.effect for f in reading.findings if f.code != "typed-over")
    for comparison in reading.reconciliation:
        for row in comparison.rows:
            assert not row.unexplained
            assert bool(row.causes) != (row.ours == pytest.approx(row.theirs, rel=1e-9))
            assert set(row.causes) <= FINDINGS[name].keys()


def test_an_effect_is_corrected_less_uncorrected(folder):
    before, after = expected(folder / BULK), expected(folder / BULK, correct=True)
    change = {key[1]: after[key] - before[key] for key in before if key[3] == "emitted"}
    effect = finding(Pasted(folder / BULK).read(), "bulk-docf").effect
    assert (effect.unit, effect.largest_year) == ("Gg CH4", min(change, key=change.get))
    assert (effect.total, effect.largest) == pytest.approx(
        (sum(change.values()), min(change.values()))
    )


def test_corrections_are_accepted_one_by_one(folder):
    reading = Pasted(folder / AERATED).read(frozenset({"site-types"}))
    accepted = {f.correction.key: f.correction.accepted for f in reading.findings if f.correction}
    assert accepted == {"site-types": True, "bulk-docf": False}
    food = {k: v for k, v in expected(folder / AERATED, correct=True).items() if k[0] == "food"}
    assert_gives(reading, food)
    assert reading.sources[0].entries["industrial.docf", None].number == 0.7


def test_defaults_stay_defaults_and_drivers_stay_drivers(folder):
    content = (folder / "2006-original.xls").read_bytes()
    (source,) = read_file(content, "x.xls", ReadOptions(choices={"name": "North"})).sources
    keys = {key for key, _ in source.entries}
    assert (source.kind, source.name) == ("disposal", "North")
    assert source.entries["setup.place", None].text == "Western Europe"
    assert source.entries["setup.climate", None].text == "wet_temperate"
    assert source.entries["msw.unmanaged_deep.fixed_share", None].number == 0.3
    assert source.entries["msw.population", 1950].number == 10
    assert keys.isdisjoint({"food.doc", "food.k", "food.share", "food.deposited", "msw.per_capita"})


def test_references_and_remarks_come_along(folder):
    book = Pasted(folder / NATIONAL)
    book["Parameters!F13"], book["Parameters!F14"] = "Sorting study", "Kept the default"
    book["MCF!O20"], book["Recovery_OX!D70"] = "Site survey", "Meter " * 400
    reading = book.read()
    entries = reading.sources[0].entries
    assert ("Country", "Exampleland") in reading.summary
    assert entries["food.doc", None] == Entry(0.16, reference="Sorting study")
    assert entries["garden.doc", None] == Entry(reference="Kept the default")
    assert entries["site_remarks", 1952].text == "Site survey"
    assert entries["recovered", 2008].reference.startswith("Meter Meter")
    assert places(reading) == {"long-remark": "Recovery_OX!D70"}


@pytest.mark.parametrize("name", [AERATED, BULK, DELAYED])
def test_sheets_rows_and_columns_may_be_anywhere(folder, name):
    rng, book = random.Random(name), Pasted(folder / name)
    for sheet in book.sheets:
        for _ in range(4):
            book.insert(sheet, row=rng.randint(1, 40), column=rng.randint(1, 14))
    sheets = [*book.sheets.values(), {(1, 1): "Year", (1, 2): "Food", (2, 1): 1990.0}]
    rng.shuffle(sheets)
    book.sheets = {f"Hoja {number}": cells for number, cells in enumerate(sheets)}
    reading = read_file(book.saved(), "wrong.csv", ReadOptions(correct=True))
    assert_gives(reading, expected(folder / name, correct=True))
    # Every other sheet is saved hidden, and one is not the template's.
    assert places(reading).keys() == {*FINDINGS[name], "hidden-cells", "left-out"}
    assert [f.cell for f in reading.findings if f.code == "left-out"] == [""]


def test_a_finding_names_the_cell_where_it_is_now(folder):
    book = Pasted(folder / DELAYED)
    book.insert("Food", row=3, column=2)
    book.sheets["Alimentos"] = book.sheets.pop("Food")
    assert places(book.read())["food-delay"] == "Alimentos!J12"


def test_numbers_and_years_as_text_and_dates(folder):
    book = Pasted(folder / NATIONAL)
    for row in range(12, 93):
        book[f"Activity!C{row}"] = str(book[f"Activity!C{row}"]).replace(".", ",")
        book[f"Activity!B{row}"] = str(1938 + row)
        book[f"Results!B{row + 3}"] = Date.of(f"{1938 + row}-12-31")
    book["Activity!B94"], book["Activity!B97"] = "Total", 2000.0
    reading = book.read()
    assert_gives(reading, expected(folder / NATIONAL))
    assert {f.place for f in reading.findings} == {"Activity!B94", "Activity!B97"}


def test_sheets_that_the_results_do_not_need_may_be_deleted(folder):
    book = Pasted(folder / NATIONAL)
    for name in ("Instructions", "Activity", "Defaults", "Stored_C", "HWP", "MSW", "Wood"):
        del book.sheets[name]
    reading = book.read()
    assert_gives(reading, expected(folder / NATIONAL))
    assert places(reading)["missing-sheet"] == "Amnt_Deposited!F9"
    del book.sheets["Recovery_OX"]
    with pytest.raises(UnusableFile, match='no sheet with the headings of "Recovery_OX"'):
        book.read()


def test_a_reworded_heading_is_read_by_its_place(folder):
    book = Pasted(folder / NATIONAL)
    book["Activity!L10"], book["Activity!C10"] = "Diapers", "  POPULATION "
    reading = book.read()
    assert reading.sources[0].entries["nappies.share", 1950].number == 0.235
    assert places(reading) == {"reworded-heading": "Activity!L10"}


def test_years_added_to_activity_alone_are_calculated_and_said_to_be_unchecked(folder):
    book = Pasted(folder / "2006-original.xls")
    for year in (2031, 2032):
        for (row, column), value in list(book.sheets["Activity"].items()):
            if row == 92:
                book.sheets["Activity"][year - 1938, column] = value
        book[f"Activity!B{year - 1938}"] = float(year)
    reading = book.read()
    assert reading.context.years == range(1950, 2033)
    ours = table(reading)
    assert ours["", 2032, "C", "stored"] == pytest.approx(book["Stored_C!N96"])
    assert [row.theirs for row in reading.reconciliation[0].rows[-2:]] == [None, None]
    assert {"no-result", "years"} <= places(reading).keys()


def test_a_copy_of_a_sheet_that_the_total_ignores_stays_out_until_asked_for(folder):
    book = Pasted(folder / NATIONAL)
    book.sheets = {"Wood (2)": dict(book.sheets["Wood"]), **book.sheets}
    rows = expected(folder / NATIONAL)
    reading = book.read()
    assert_gives(reading, rows)
    assert places(reading) == {"uncounted-stream": "Wood (2)!J15"}
    counted = table(book.read(correct=True))
    wood = rows["wood", 2000, "CH4", "generated"]
    assert counted["Wood (2)", 2000, "CH4", "generated"] == pytest.approx(wood)


def test_a_stream_taken_out_of_the_total_stays_out(folder):
    book = Pasted(folder / NATIONAL)
    for row in range(15, 96):
        book[f"Results!L{row}"] -= book[f"Results!K{row}"]
        book[f"Results!O{row}"] -= book[f"Results!K{row}"] * 0.9
        book[f"Results!K{row}"] = None
    reading = book.read()
    assert table(reading)["", 2000, "CH4", "emitted"] == pytest.approx(book["Results!O65"])
    assert places(reading)["uncounted-stream"] == "Results!K11"
    assert not unexplained(reading)
    assert_gives(book.read(correct=True), expected(folder / NATIONAL))


@pytest.mark.parametrize("name", [NATIONAL, DELAYED])
def test_a_difference_that_no_cause_accounts_for_is_unexplained(folder, name):
    book = Pasted(folder / name)
    book["Paper!J69"] += 1
    book["Results!L65"] += 1
    book["Results!O65"] += 0.9
    reading = book.read()
    assert unexplained(reading) == [2000]
    assert reading.reconciliation[0].rows[50].causes == ()
    assert finding(reading, "unexplained").place == "Paper!J69"
    assert finding(reading, "unexplained").effect.total == pytest.approx(-0.9)


def test_recovery_above_generation_is_kept_as_an_error(folder):
    book = Pasted(folder / NATIONAL)
    book["Recovery_OX!C12"] = book["Results!M15"] = 5.0
    book["Results!O15"] = -4.5
    reading = book.read()
    assert table(reading)["", 1950, "CH4", "emitted"] == pytest.approx(-4.5)
    assert [(f.severity, f.place) for f in reading.findings] == [("error", "Recovery_OX!C12")]


def test_values_typed_where_the_formulas_do_not_look(folder):
    book = Pasted(folder / NATIONAL)
    book["Wood!I7"], book["Paper!I13"] = 0.25, 0.6
    rows = expected(folder / NATIONAL)
    assert_gives(book.read(), rows)
    assert places(book.read()) == {"unused-docf": "Wood!I7", "unused-fraction": "Paper!I13"}
    key = ("wood", 2000, "CH4", "generated")
    assert table(book.read(correct=True))[key] == pytest.approx(rows[key] / 2)


@pytest.mark.parametrize(
    ("value", "cause"),
    [(CellError("#DIV/0!"), "#DIV/0!"), ("tbc", "not a number"), (Unsaved(), "no saved result")],
)
@pytest.mark.parametrize("place", ["Garden!C40", "Parameters!E39", "Recovery_OX!F20", "Wood!I8"])
def test_a_needed_cell_that_cannot_be_read_is_named(folder, place, value, cause):
    book = Pasted(folder / NATIONAL)
    book[place] = value
    with pytest.raises(UnusableFile, match=f"^{place}: .*{cause}"):
        book.read()


def test_a_driver_that_cannot_be_read_is_left_missing(folder):
    book = Pasted(folder / NATIONAL)
    book["Activity!C20"] = "tbc"
    reading = book.read()
    assert_gives(reading, expected(folder / NATIONAL))
    assert ("msw.population", 1958) not in reading.sources[0].entries
    assert places(reading)["unreadable-cell"] == "Activity!C20"


def test_a_gap_in_the_years_and_an_impossible_delay_are_refused(folder):
    book = Pasted(folder / NATIONAL)
    book["Wood!I11"] = 31.0
    with pytest.raises(UnusableFile, match=r"^Wood!I11: .*delay of 24 months"):
        book.read()
    book["Results!B20"] = 1965.0
    with pytest.raises(UnusableFile, match=r"^Results!B20: The year is 1965, but must be 1955"):
        book.read()


def spoil(book, rng):
    oddities = [None, "", "x", "NO", "1,234", True, 0.0, -1.0, 47.0, 1e30, 1e300, float("nan")]
    oddities += [2000.0, "Year", "Food", CellError("#REF!"), CellError("#VALUE!"), Date(1e99)]
    for _ in range(rng.choice([1, 3, 10])):
        name = rng.choice([n for n in book.sheets if n not in ("Theory", "Instructions", "HWP")])
        cells = book.sheets[name]
        top = [cell for cell in cells if cell[0] < rng.choice([14, 22, 60])] or [(1, 1)]
        row, column = rng.choice(top)
        match rng.randrange(12):
            case 0:
                del book.sheets[name]
            case 1:
                book.sheets[name] = {at: v for at, v in cells.items() if at[0] != row}
            case 2:
                book.sheets[name] = {at: v for at, v in cells.items() if at[1] != column}
            case 3:
                book.sheets[name] = {at: v for at, v in cells.items() if at[0] <= row}
            case 4:
                book.sheets[f"{name} copy"] = dict(cells)
            case _:
                cells[row, column] = rng.choice(oddities)


@pytest.mark.parametrize("seed", range(int(os.environ.get("WASTE_MODEL_SPOILED", 12))))
def test_a_spoiled_workbook_is_refused_or_says_where_it_differs(folder, seed):
    rng = random.Random(seed)
    book = Pasted(folder / rng.choice([AERATED, BULK, DELAYED]))
    spoil(book, rng)
    try:
        reading = book.read(correct=rng.random() < 0.5)
    except UnusableFile:
        return
    ours = table(reading)
    for row in reading.reconciliation[0].rows:
        emitted = ours["", int(row.label), "CH4", "emitted"]
        assert emitted == pytest.approx(row.ours) or isinstance(emitted, str)
        if row.theirs is None or row.ours != pytest.approx(row.theirs):
            assert row.causes or places(reading).keys() & {"unexplained", "no-result"}


def translated(path):
    """Every word of it, and its sheets' names, in a language that the reader cannot know."""
    book = Pasted(path)
    book.sheets = {
        f"Лист {number}": {at: "слово" if isinstance(v, str) else v for at, v in cells.items()}
        for number, cells in enumerate(book.sheets.values())
    }
    return book


@pytest.mark.parametrize("name", [NATIONAL, AERATED, BULK, "2006-bulk-sheets-deleted.xlsx"])
def test_a_translated_workbook_is_read_by_position(folder, name):
    book = translated(folder / name)
    assert waste_model.recognises(book.workbook())
    reading = book.read(correct=True)
    assert_gives(reading, expected(folder / name, correct=True))
    assert places(reading).keys() == {"read-by-position", "left-out", *FINDINGS[name]}
    # Instructions, HWP, Theory and Defaults cannot be told from a user's own sheets.
    assert [f.cell for f in reading.findings if f.code == "left-out"] == [""] * 4


def test_reading_by_position_must_give_the_workbooks_results(folder):
    book = translated(folder / NATIONAL)
    food = list(book.sheets)[list(values_of(folder / NATIONAL)).index("Food")]
    book[f"{food}!I8"], book[f"{food}!I13"] = book[f"{food}!I13"], book[f"{food}!I8"]
    with pytest.raises(UnusableFile, match="by position does not give the workbook's own results"):
        book.read()


def test_one_reworded_parameter_is_read_by_position(folder):
    book = Pasted(folder / BULK)
    book["Parameters!B30"] = "Residuos mezclados"
    reading = book.read()
    assert_gives(reading, expected(folder / BULK))
    assert "read-by-position" in places(reading)


def test_a_fault_that_another_hides_is_corrected_too(folder):
    book = Pasted(folder / "2019-original.xls")
    for year in range(81):
        for column in "LMNOPSY":
            book[f"MCF!{column}{18 + year}"] = float(column == "P")
        book[f"Industry!D{19 + year}"] = 0.0
    assert table(book.read())["industrial", 1951, "CH4", "generated"] == 0
    assert "only together" in finding(book.read(), "bulk-docf").message
    # 500 Gg with a DOC of 0.15 and a DOCf of 0.5, at a site whose MCF is 0.7.
    decomposed = 500 * 0.15 * 0.5 * 0.7 * (1 - math.exp(-book["Industry!I8"]))
    corrected = table(book.read(correct=True))["industrial", 1951, "CH4", "generated"]
    assert corrected == pytest.approx(decomposed * 0.5 * 16 / 12)
