"""Registers, ticks, one-year sheets and channels, on small kinds of source invented for it."""

from copy import deepcopy

import numpy as np
import pytest

from inventory.kinds.registry import KINDS
from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Context, Declaration, Kind, Output, Series
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Column, Echo, Row, Sheet, Table, Tick
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.exports import assert_cells_match, opened, saved
from tests.support.libreoffice import recalculate

CONTEXT = Context(range(2018, 2022))
INVENTED = Feed("invented")
FACTOR, EMITTED = INVENTED.channel("factor"), INVENTED.channel("emitted")


def one_cell(key, quantity):
    table = Table(key, [Column("B", "Value")], heading_row=3, rows=[Row(4, {"B": quantity})])
    return Sheet(key, key.title(), key.title(), [table])


def factors(setup):
    factor = q.Input("factor", "Factor", default=Default(2.0, "", "Invented"))
    return Declaration([one_cell("factors", factor)], publishes={FACTOR: factor})


def sites(setup):
    tonnes = q.Input("tonnes", "Tonnes", carried=True, activity=True)
    measured = q.Input("measured", "Measured", yearly=True, optional=True)
    unshown = q.Input("unshown", "Unshown", default=Default(1.0, "", "Invented"))
    cover = q.Input("cover", "Cover", format="choice", choices={"a": "A", "b": "B"}, default="a")
    covered = q.Chosen("covered", "Covered", of=[cover], choice="b")
    factor = q.Received("factor", "Factor", channel=FACTOR, yearly=False)
    estimate = q.Derived(
        "estimate",
        "Estimate",
        function=lambda t, f, c, u: t * f * (1 - c / 4) * u,
        of=[tonnes, factor, covered, unshown],
    )
    long = q.Total("long", "Thirty estimates", of=[estimate] * 30)
    emitted = q.Derived(
        "emitted",
        "Emitted",
        function=lambda m, e: np.where(m > 0, m, e / 30),
        of=[measured, long],
        overridable=True,
    )
    contents = (q.NAME, tonnes, Tick(cover, "a"), Tick(cover, "b"), measured)

    def register(key, first_row, *contents):
        columns = [Column(letter, letter, each) for letter, each in zip("ABCDE", contents)]  # noqa: B905
        table = Table(key, columns, heading_row=1, each="source", first_row=first_row)
        return Sheet(key, key.title(), key.title(), [table])

    return Declaration(
        [register("input", 2, *contents), register("air", 4, Echo(q.NAME), emitted)],
        outputs=[Output(Series("npi-air", "", "CH4", "emitted", "m3"), emitted)],
        publishes={EMITTED: emitted},
    )


def totals(setup):
    return Declaration([one_cell("total", q.Received("total", "Total", channel=EMITTED))])


@pytest.fixture(autouse=True)
def _kinds(monkeypatch):
    for declare in (factors, sites, totals):
        key = f"invented-{declare.__name__}"
        kind = Kind(key, "site", "sites", "", declare, publishes=[INVENTED], receives=[INVENTED])
        monkeypatch.setitem(KINDS, key, kind)


def inventory(count=10):
    register = [
        SourceData("invented-sites", f"Site {n}", {("tonnes", 2018): Entry(100.0 + n)})
        for n in range(count)
    ]
    register[0].name = "=1+1"
    register[1].entries |= {("cover", None): Entry(text="b"), ("unshown", None): Entry(3.0)}
    register[2].entries |= {("measured", 2020): Entry(7.0), ("tonnes", 2021): Entry(1.0)}
    register[3].entries |= {("tonnes", 2019): Entry(5.0, notation="NO")}
    return [SourceData("invented-factors", "F"), *register, SourceData("invented-totals", "T")]


def test_a_register_recalculates_and_comes_back_with_its_changes(tmp_path, soffice):
    sources = inventory()
    content = write_workbook(CONTEXT, sources, year=2020)
    assert_cells_match(content, CONTEXT, sources, 2020)
    reading = read_file(content, "sites.xlsx")
    assert (reading.sources, reading.findings) == (sources, [])
    # It shows 2020, and holds values from 2018 to 2021.
    assert (reading.whole_sources, reading.context.years) == (False, range(2018, 2022))

    workbook, changed = opened(content), deepcopy(sources)
    sheet = workbook["Input"]
    workbook["Factors"]["B4"] = 2.5
    changed[0].entries["factor", None] = Entry(2.5)
    sheet["B2"], sheet["C2"], sheet["D2"] = 40, None, "x"
    changed[1].entries |= {("tonnes", 2020): Entry(40), ("cover", None): Entry(text="b")}
    sheet["E4"] = None
    changed[3].entries["measured", 2020] = Entry()
    workbook["Air"]["B9"] = 11
    changed[6].entries["emitted", 2020] = Entry(11)
    (tmp_path / "sites.xlsx").write_bytes(saved(workbook))
    content = recalculate(tmp_path / "sites.xlsx").read_bytes()

    assert_cells_match(content, CONTEXT, changed, 2020)
    assert opened(content, data_only=True)["Air"]["B4"].value == pytest.approx(40 * 2.5 * 0.75)
    reading = read_file(content, "sites.xlsx")
    assert reading.sources == changed
    assert not any(row.unexplained for each in reading.reconciliation for row in each.rows)


def test_rows_may_be_sorted_added_renamed_and_deleted():
    sources = inventory(5)
    workbook = opened(write_workbook(CONTEXT, sources, year=2020))
    sheet = workbook["Input"]
    for first, second in zip(sheet[2][:5], sheet[3][:5], strict=True):
        first.value, second.value = second.value, first.value
    sheet["A3"].data_type = "s"  # openpyxl takes the name "=1+1" for a formula.
    sheet["A4"] = "Renamed"
    sheet.delete_rows(6)
    sheet["A7"], sheet["B7"] = "New", 9
    reading = read_file(saved(workbook), "sites.xlsx")
    found = {source.name: source.entries for source in reading.sources}
    assert found["=1+1"] == sources[1].entries
    assert found["Site 1"] == sources[2].entries
    assert found["Renamed"] == sources[3].entries
    assert found["New"] == {("tonnes", 2020): Entry(9)}
    assert "Site 4" not in found
    assert {"renamed", "deleted-cells"} <= {finding.code for finding in reading.findings}


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [("D2", "x", "Input!C2: .*2 ticks"), ("A4", "site 1", "Input!A4: .*also the name in row 3")],
)
def test_a_bad_row_is_named(cell, value, message):
    workbook = opened(write_workbook(CONTEXT, inventory(4)))
    workbook["Input"][cell] = value
    with pytest.raises(UnusableFile, match=message):
        read_file(saved(workbook), "sites.xlsx")


def test_sources_that_are_not_shown_give_their_values_and_stay_out():
    sources = inventory(4)
    content = write_workbook(CONTEXT, sources, shown=sources[1:2])
    assert opened(content, data_only=True)["Air"]["B4"].value == pytest.approx(200)
    reading = read_file(content, "sites.xlsx")
    assert reading.sources == sources[1:2]
    assert [finding.code for finding in reading.findings] == ["other-sources"]


def test_a_long_register_is_written_row_by_row():
    sources = inventory(1100)
    content = write_workbook(CONTEXT, sources)
    assert_cells_match(content, CONTEXT, sources)
    assert read_file(content, "sites.xlsx").sources == sources
