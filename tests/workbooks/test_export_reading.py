"""An export comes back with the same entries, and with whatever was changed in it."""

from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from openpyxl.formula.translate import Translator

from inventory.sheets.entries import Entry
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.exports import CONTEXT, YEARS, converted, model, opened, saved
from tests.support.libreoffice import recalculate

ENTRIES = {
    ("setup.streams.1", None): Entry(),
    ("setup.streams.2", None): Entry(text="=1+1"),
    ("stream1.doc", None): Entry(0.2, note="Of a stream that was taken out"),
    ("stream2.doc", None): Entry(0.1 + 0.2, reference='=HYPERLINK("x")\r\nsecond  line'),
    ("stream2.k", None): Entry(1 / 3),
    ("food.doc", None): Entry(0.15),
    ("paper.doc", None): Entry(reference="Default checked in 2020"),
    ("msw.population", 2001): Entry(4.0, notation="IE,NO", note="See 2002"),
    ("msw.population", 2005): Entry(6.5, notation="C"),
    ("msw.population", 1980): Entry(3.0),
    ("wood.deposited", 2004): Entry(12.5),
    ("site_remarks", 2003): Entry(text="007 <b>&amp;</b>"),
}
SOURCE = model("<script>=A1", ENTRIES)


@pytest.fixture(scope="module")
def export():
    return write_workbook(CONTEXT, [SOURCE])


def read(workbook):
    return read_file(workbook if isinstance(workbook, bytes) else saved(workbook), "export.xlsx")


def changes(reading):
    before, after = SOURCE.entries, reading.sources[0].entries
    return {at: after.get(at) for at in {*before, *after} if before.get(at) != after.get(at)}


def codes(reading):
    return {finding.code for finding in reading.findings} - {"no-saved-results"}


def places(reading):
    return [(finding.code, finding.place) for finding in reading.findings]


def compared(reading):
    return [row for comparison in reading.reconciliation for row in comparison.rows]


def assert_unchanged(reading):
    assert (reading.sources, reading.context, reading.whole_sources) == ([SOURCE], CONTEXT, True)
    assert reading.findings == []
    assert len(compared(reading)) > 4 * len(YEARS)
    assert not any(row.causes or row.unexplained for row in compared(reading))


def test_an_untouched_export_comes_back_the_same(export):
    assert_unchanged(read(export))


def test_the_first_releases_export_still_opens():
    reading = read((Path(__file__).parent / "data" / "export-version-1.xlsx").read_bytes())
    assert reading.sources == [SOURCE]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_changes_survive_libreoffice(export, tmp_path, soffice, extension):
    workbook = opened(export)
    workbook["Activity"]["C15"] = 20
    workbook["Parameters"]["E15"] = "=0.2*2.25"
    workbook["Amnt_Deposited"]["C17"] = "=Activity!C18*100"
    workbook["Food"]["K22"] = 0.18
    workbook["Food"]["K23"] = "=K22"
    reading = read(converted(tmp_path, saved(workbook), extension))
    population = SOURCE.entries["msw.population", 2006].number
    assert changes(reading) == {
        ("msw.population", 2003): Entry(20),
        ("paper.doc", None): Entry(0.45, reference="Default checked in 2020"),
        ("food.deposited", 2006): Entry(pytest.approx(population * 100)),
        ("food.yearly_doc", 2003): Entry(0.18),
        ("food.yearly_doc", 2004): Entry(0.18),
    }
    assert codes(reading) == {"overridden"}
    assert compared(reading)
    assert not any(row.causes or row.unexplained for row in compared(reading))


def test_values_pasted_over_all_formulas_are_no_overrides(export):
    assert_unchanged(read(opened(export, data_only=True)))


def test_typed_values_keys_references_and_cleared_cells(export):
    workbook = opened(export)
    activity = workbook["Activity"]
    activity["C12"], activity["C13"], activity["C14"] = "ne", "13,75", None
    activity["C17"], activity["F20"], activity["F21"] = 7, "55%", 47
    workbook["Parameters"]["E13"] = None
    workbook["Recovery_OX"]["D12"] = "Meter readings"
    workbook["Amnt_Deposited"]["F15"] = Translator(
        workbook["Amnt_Deposited"]["F14"].value, "F14"
    ).translate_formula("F15")
    assert changes(read(workbook)) == {
        ("msw.population", 2000): SOURCE.entries["msw.population", 2000]._replace(notation="NE"),
        ("msw.population", 2001): Entry(13.75, note="See 2002"),
        ("msw.population", 2002): None,
        ("msw.population", 2005): Entry(7, notation="C"),
        ("msw.share_disposed", 2008): Entry(0.55),
        ("msw.share_disposed", 2009): Entry(47),
        ("food.doc", None): None,
        ("recovered", 2000): Entry(reference="Meter readings"),
        ("wood.deposited", 2004): None,
    }


def test_a_cleared_default_is_missing_in_the_workbook_and_a_default_again_here(
    export, tmp_path, soffice
):
    workbook = opened(export)
    workbook["Activity"]["D18"] = None
    (tmp_path / "cleared.xlsx").write_bytes(saved(workbook))
    reading = read(recalculate(tmp_path / "cleared.xlsx").read_bytes())
    assert (changes(reading), codes(reading)) == ({}, {"cleared"})
    assert {row.causes for row in compared(reading) if row.theirs is None} == {("cleared",)}
    assert not any(row.unexplained for row in compared(reading))


@pytest.mark.parametrize(
    ("content", "cause"),
    [("#DIV/0!", "#DIV/0!"), ("#N/A", "#N/A"), ("about 5", "not a number"), ("=2*3", "no saved")],
)
@pytest.mark.parametrize("cell", ["C16", "D16", "E16"])
def test_an_unreadable_cell_is_named(export, cell, content, cause):
    workbook = opened(export)
    workbook["Activity"][cell] = content
    with pytest.raises(UnusableFile, match=f"Activity!{cell}: .*{cause}"):
        read(workbook)


def test_inserted_rows_and_columns_and_renamed_sheets(export):
    workbook = opened(export, data_only=True)
    for name in ("Activity", "Parameters"):
        for merged in list(workbook[name].merged_cells.ranges):
            workbook[name].unmerge_cells(str(merged))
        workbook[name].insert_rows(14, 2)
        workbook[name].insert_rows(1)
        workbook[name].insert_cols(3)
        workbook[name].title = f"{name[:3]} 2024"
    workbook.move_sheet("Results", -4)
    workbook.create_sheet("Notes", 0)["A1"] = "Ours"
    reading = read(workbook)
    # openpyxl does not move a column's hidden flag, so an input has come to stand under it.
    assert places(reading) == [("left-out", "Notes"), ("hidden-cells", "Act 2024!Y1")]
    assert_unchanged(replace(reading, findings=[]))


def test_a_mark_with_other_spaces_is_still_found(export):
    workbook = opened(export, data_only=True)
    (mark,) = (c for row in workbook["Parameters"] for c in row if ": sheet" in str(c.value))
    mark.value = " " + mark.value.replace(" ", "\xa0")
    assert_unchanged(read(workbook))


def test_years_added_below_the_last_row_come_along(export):
    workbook = opened(export)
    activity = workbook["Activity"]
    activity["B23"], activity["C23"], activity["B24"], activity["C24"] = 2011, 9.5, "2012", 9.75
    activity["B26"], activity["C26"] = "Total", 99
    reading = read(workbook)
    assert reading.context == replace(CONTEXT, years=range(2005, 2013))
    assert changes(reading) == {
        ("msw.population", 2011): Entry(9.5),
        ("msw.population", 2012): Entry(9.75),
    }
    assert [f.place for f in reading.findings if f.code == "added-cells"] == ["Activity!C26"]


def test_a_changed_setting_is_honoured_and_explains_the_difference(export):
    workbook = opened(export, data_only=True)
    workbook["Parameters"]["E5"] = "In bulk"
    reading = read(workbook)
    assert changes(reading) == {("setup.option", None): Entry(text="bulk")}
    assert codes(reading) == {"setting-changed"}
    assert {row.causes for row in compared(reading)} == {(), ("setting-changed",)}


def test_a_result_that_was_typed_over_is_reported(export):
    workbook = opened(export, data_only=True)
    workbook["Results"]["O20"] = 1.5
    reading = read(workbook)
    assert changes(reading) == {}
    assert [(f.code, f.place) for f in reading.findings] == [("not-typeable", "Results!O20")]
    assert [(row.label, row.theirs) for row in compared(reading) if row.unexplained] == [
        ("2005", 1.5)
    ]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda book: book["Wasteledger"].cell(1, 2, 2), "later release"),
        (lambda book: book["Wasteledger"].cell(2, 1, ":AAAA"), "changed or damaged"),
        (lambda book: book.remove(book["Wasteledger"]), "lost its hidden sheet"),
        (lambda book: book["Activity"].delete_cols(20, 10), "lost the hidden row or column"),
        (lambda book: book["Activity"].cell(14, 2, 2001), "2001 is also the year of row 13"),
    ],
)
def test_an_export_that_cannot_be_trusted_is_refused(export, damage, message):
    workbook = opened(export)
    damage(workbook)
    with pytest.raises(UnusableFile, match=message):
        read(workbook)


_TEXTS = st.text(st.characters(exclude_categories=("Cs", "Cc", "Cn")), max_size=12).map(str.strip)
_SHARES = st.none() | st.floats(0, 1)
_AMOUNTS = st.builds(
    Entry,
    number=st.none() | st.floats(0, 1e9),
    text=st.just(""),
    notation=st.sampled_from(["", "", "NO", "C", "IE,NE"]),
    reference=_TEXTS,
    note=_TEXTS,
)
_FACTORS = st.builds(lambda number, text: Entry(number, reference=text), _SHARES, _TEXTS)


def _entries(keys, years, entries):
    return st.dictionaries(st.tuples(st.sampled_from(keys), st.sampled_from(years)), entries)


@seed(2006)
# Shrinking a failure would write workbooks for minutes.
@settings(
    max_examples=15,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(
    name=_TEXTS.filter(bool),
    stream=_TEXTS,
    option=st.sampled_from(["bulk", "composition"]),
    amounts=_entries(
        ["msw.population", "msw.deposited", "food.deposited", "recovered", "flared"],
        YEARS,
        _AMOUNTS,
    ),
    yearly=_entries(["paper.mcf", "inert.share", "yearly_oxidation"], YEARS, _FACTORS),
    standing=_entries(["docf", "wood.docf", "paper.k", "stream1.doc", "msw.k"], [None], _FACTORS),
)
def test_any_entries_come_back_exactly(name, stream, option, amounts, yearly, standing):
    setup = {
        ("setup.option", None): Entry(text=option),
        ("setup.streams.1", None): Entry(text=stream),
    }
    source = model(name, setup | amounts | yearly | standing)
    reading = read(write_workbook(CONTEXT, [source]))
    assert reading.sources == [source]
    assert reading.findings == []
