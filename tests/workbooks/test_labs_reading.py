"""LABS sheets, other lists and tables of tonnage, as people keep them."""

import io

import openpyxl
import pytest

from inventory.sheets.entries import Entry
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import NEEDS_YEAR, ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.landfills import EXAMPLE_ROW, HEADINGS, as_csv, as_xlsx, labs_rows, position

FULL_ROW = EXAMPLE_ROW | {
    **{"C": 870, "F": 9, "H": "x", "L": 742, "M": 40_000, "V": "x", "Y": 0.04, "AC": "x", "AD": 92},
    **{"AH": "x", "AJ": 595, "AL": "y", "AM": 88, "AP": 900, "AR": "yes", "AS": 62, "AX": "x"},
    **{"BA": "x", "BC": 98.5, "BD": 96, "BE": 99, "BF": 0, "BG": 120, "BH": 18},
}
FULL_ENTRIES = {
    **{"postcode": "0870", "capacity": 40_000, "depth": 9, "opening": 1989, "closure": 2003},
    **{"density.choice": "compacted", "k.choice": "ap42", "lo.choice": "own", "lo": 92},
    **{"rate": 2860, "voc.choice": "ap42", "lined": "yes", "liner": 88, "rainfall": 900},
    **{"collected": "yes", "collection": 62, "device": "flare", "efficiency.choice": "own"},
    **{"efficiency.voc": 98.5, "efficiency.halogenated": 96, "efficiency.non_halogenated": 99},
    **{"efficiency.mercury": 0, "sulfur": 120, "chloride": 18, "reported": "yes"},
}


def typed(source):
    return {key: e.text or e.number for (key, _), e in source.entries.items() if e.has_value}


def read(content, name="labs.xlsx", **options):
    return read_file(content, name, ReadOptions(**options))


def places(reading, code):
    return [finding.cell for finding in reading.findings if finding.code == code]


def split_headings():
    """Groups merged over short headings, and a row of units."""
    groups, short = [None] * 60, list(HEADINGS)
    for first, group, names in (
        ("H", "Density of Waste", ["Compacted", "Settled", "Unknown", "Other"]),
        ("U", "Methane Generation Rate Constant", ["Australian", "AP-42", "Arid", "Other", "k"]),
        ("Z", "Methane Generation Potential", ["Australian", "AP-42", "Arid", "Other", "Lo"]),
    ):
        groups[position(first)] = group
        short[position(first) : position(first) + len(names)] = names
    groups[position("AE")], short[position("AE")] = "Annual", "Acceptance Rate"
    return [["My region"], [], groups, short, [None, None, None, None, "(tonnes)", "(m)"]]


def without(rows, *letters):
    gone = set(map(position, letters))
    return [[value for at, value in enumerate(row) if at not in gone] for row in rows]


ROWS = labs_rows(FULL_ROW)
SPLIT = labs_rows(FULL_ROW, headings=split_headings())
FORMS = {
    "60 columns": as_xlsx(ROWS),
    "58 columns": as_xlsx(without(ROWS, "AU", "AV")),
    "csv": as_csv(ROWS),
    "merged headings": as_xlsx(SPLIT, ["H3:K3", "U3:Y3", "Z3:AD3"]),
    "split headings in a csv": as_csv(SPLIT),
    "moved down and right": as_xlsx([["Title"], [], *([None, None, *row] for row in ROWS)]),
    "a column added": as_xlsx([[*r[:5], new, *r[5:]] for r, new in zip(ROWS, "ab", strict=True)]),
    "columns moved": as_xlsx([[*row[20:], *row[:20]] for row in ROWS]),
    "no calculated capacity": as_xlsx(labs_rows(FULL_ROW | {"M": None})),
    "columns reversed": as_xlsx([row[::-1] for row in ROWS]),
    "one heading changed": as_xlsx([[h.replace("Depth", "Tiefe") for h in HEADINGS], ROWS[1]]),
    "another language": as_xlsx([[f"Spalte {h[::-1]}" for h in HEADINGS], ROWS[1]]),
    "totals and a note": as_xlsx([*ROWS, [], ["Total", None, None, None, 40_000], ["See p. 2"]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_columns_are_found(form):
    reading = read(FORMS[form])
    assert not reading.blocked
    assert [typed(source) for source in reading.sources] == [FULL_ENTRIES]
    assert reading.context.years == range(1999, 2000)


@pytest.mark.parametrize(
    ("changes", "cell", "mend"),
    [
        ({"U": "x"}, "U3", ""),
        ({"O": 1980}, "O3", "2003"),
        ({"AD": "?"}, "AD3", "92"),
        ({"AD": None}, "AD3", "92"),
        ({"A": "example"}, "A3", "Second"),
        ({"A": None}, "A3", "Second"),
        ({"AE": "lots"}, "AE3", "2860"),
        ({"AS": 0.62}, "AS3", "62%"),
        ({"F": -9}, "F3", "9"),
        ({"P": None}, "P3", "1999"),
    ],
)
def test_a_bad_row_is_named_and_then_mended_or_left_out(changes, cell, mend):
    content = as_xlsx(labs_rows(FULL_ROW, FULL_ROW | {"A": "Second"} | changes))
    reading = read(content)
    assert reading.blocked
    assert places(reading, "bad-row") == [cell]
    assert {"row:3", f"cell:{cell}"} <= {question.key for question in reading.questions}
    with pytest.raises(UnusableFile):
        calculate_file(content, "labs.xlsx", ReadOptions())
    mended = read(content, choices={f"cell:{cell}": mend})
    assert not mended.blocked
    assert typed(mended.sources[1]) == FULL_ENTRIES
    for knowingly in ({"choices": {"row:3": "leave"}}, {"correct": True}):
        left = read(content, **knowingly)
        assert (left.blocked, len(left.sources), places(left, "bad-row")) == ("", 1, [cell])


def test_no_in_a_tick_column_and_a_value_typed_over_its_tick():
    reading = read(as_xlsx(labs_rows(EXAMPLE_ROW | {"AF": "no", "U": "x", "Y": 0.07})))
    assert (places(reading, "no-in-tick"), places(reading, "typed-over")) == (["AF2"], ["Y2"])
    assert "hazardous" not in typed(reading.sources[0])
    assert typed(reading.sources[0]).items() >= {"k.choice": "own", "k": 0.07}.items()


def test_derived_columns_emission_sheets_and_changed_factors():
    # Example 1 gives 331.36 kg of VOC, and 1.1031 kg of benzene at 1.91 ppmv.
    air = [
        [None, "Uncontrolled Emissions", None, "Controlled Emissions"],
        ["Landfill", "Total VOC", "Benzene", "Total VOC"],
        ["Concentration (ppmv)", None, 3.82],
        ["Example", 331.36, 2.206, 0],
        ["Second", 331.36, 9.9, 0],
    ]
    table = [["Substance", "Leachate (mg/L)", "MW"], ["Lead", 0.1, 207], ["Zinc", 0.68, 65]]
    rows = labs_rows(EXAMPLE_ROW | {"R": 10}, EXAMPLE_ROW | {"A": "Second", "R": 11})
    reading = read(as_xlsx(rows, Air_Emissions=air, Emission_Factors=table))
    assert typed(reading.sources[0]) == {"gas.benzene": 3.82, "water.lead": 0.1}
    assert [[row.unexplained for row in each.rows] for each in reading.reconciliation] == [
        [False, True]
    ] * 2
    assert places(reading, "differs") == ["R3", "C5"]


def test_another_list_takes_a_mapping_with_units():
    rows = [["Landfill name", "Opened", "Capacity (tons)", "Obszar"], ["North", 1990, 1000, 2]]
    assert places(read(as_csv(rows), "list.csv"), NEEDS_YEAR) == [""]
    assert places(read(as_csv(rows), "list.csv", year=2020), "unclear-unit") == ["C1"]
    choices = {"unit:C:capacity": "short tons (US)", "column:D": "area", "unit:D:area": "hectares"}
    (source,) = read(as_csv(rows), "list.csv", year=2020, choices=choices).sources
    wanted = {"opening": 1990, "capacity": 907.18474, "area": 20_000, "reported": "yes"}
    assert typed(source) == pytest.approx(wanted)


def test_the_us_list_is_converted(shared):
    content = (shared / "data" / "us-lmop-landfills.xlsx").read_bytes()
    reading = read(content, year=2020, correct=True)
    assert len(reading.sources) + len(set(places(reading, "bad-row"))) == 2622
    first = typed(reading.sources[0])
    # The same landfill's capacity in the LABS file made from this list.
    assert first["capacity"] == pytest.approx(24_588_915, abs=1)
    assert (first["depth"], first["area"]) == pytest.approx((91.44, 667_731.3))


@pytest.mark.parametrize(
    "rows",
    [
        [["Site", "Year", "Waste (kt)"], ["A", 2000, 1], ["A", 2001, 2], ["B", 2001, 3]],
        [["Waste accepted (kt)"], ["Landfill", 2000, 2001], ["A", 1, 2], ["B", None, 3]],
        [["Landfill waste (kt)"], ["Year", "A", "B"], [2000, 1], [2001, 2, 3], ["Total", 3, 3]],
    ],
)
def test_a_table_of_tonnage(rows):
    assert {source.name: source.entries for source in read(as_csv(rows), "t.csv").sources} == {
        "A": {("tonnage", 2000): Entry(1000), ("tonnage", 2001): Entry(2000)},
        "B": {("tonnage", 2001): Entry(3000)},
    }


def test_a_year_given_twice_is_a_bad_row():
    reading = read(as_csv([["year", "waste_t"], [2000, 1], [2000, 2]]), "t.csv")
    assert reading.blocked
    assert places(reading, "bad-row") == ["A3"]


def test_a_number_with_two_readings_is_asked_about():
    content = b"year;waste_t\n2000;20.665\n"
    assert "decimal-mark" in [finding.code for finding in read(content, "t.csv").findings]
    (source,) = read(content, "t.csv", choices={"decimal_mark": ","}).sources
    assert typed(source) == {"tonnage": 20_665}


def test_a_total_under_any_label_is_known_by_its_figures():
    rows = [["Landfill (tonnes)", 2000, 2001, "Next"], ["Total Waste Ltd", 10, 20, 1]]
    rows += [["South", 5, 7, 2], ["The region", 15, 27, 3]]
    reading = read(as_csv(rows))
    assert [each.name for each in reading.sources] == ["Total Waste Ltd", "South"]
    assert (places(reading, "not-a-row"), places(reading, "not-a-year")) == (["A4"], ["D1"])


@pytest.mark.parametrize("word", ["none", "n/a", "non", "FALSO", "planned"])
def test_only_a_word_for_yes_ticks_gas_collection(word):
    reading = read(as_xlsx(labs_rows(EXAMPLE_ROW | {"AR": word})))
    assert "collected" not in typed(reading.sources[0])
    (finding,) = (each for each in reading.findings if each.code == "no-in-tick")
    assert finding.cell.startswith("AR")
    assert word in finding.message


def test_every_cell_beside_the_list_is_accounted_for():
    rows = [list(row) for row in labs_rows(EXAMPLE_ROW)]
    rows[-1] += [None] * (62 - len(rows[-1])) + [77]
    rows += [[], ["Checked against the weighbridge"]]
    content = io.BytesIO()
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows)))
    book.active.row_dimensions[len(rows) - 2].hidden = True
    book.create_sheet("Old").append(["A", 5])
    book.save(content)
    reading = read(content.getvalue())
    assert places(reading, "left-out") == [f"BK{len(rows) - 2}"]
    assert places(reading, "hidden-cells") == [f"A{len(rows) - 2}"]
    assert places(reading, "not-a-row") == [f"A{len(rows)}"]
    assert any('"Old"' in each.message for each in reading.findings)
