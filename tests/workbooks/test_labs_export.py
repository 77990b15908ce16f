"""The register as a LABS workbook: LibreOffice's results, and the way back."""

import pytest

from inventory.analysis.results import all_batches
from inventory.reports.labs import SHEETS
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.layout import Tick, quantity_in
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.recognise import read_file
from tests.support.exports import converted, opened, saved
from tests.support.landfills import ENGINE, EXAMPLE, factors, landfill, results
from tests.support.libreoffice import recalculate

CONTEXT = Context(range(1998, 2000))
WET = {"depth": 8, "rainfall": {1998: 900}, "lined": {1999: "yes"}, "postcode": "0870"}
SHARED = {"collected": {1998: "yes"}, "share.flare": {1998: 30}, "share.engine": {1998: 70}}
SAMPLED = {"air.benzene.sampled": {1998: 4}, "air.hydrogen_sulfide.sampled": {1999: 20}}


def sources():
    return [
        landfill(EXAMPLE | ENGINE | WET | {"flow": {1999: 2}}, "Engine"),
        landfill({"area": 5000, "depth": 4, "k.choice": "own", "k": 0.07}, "Undated"),
        landfill(EXAMPLE | SHARED | SAMPLED | {"burnt": {1999: 5}}, "=1+1"),
        landfill(WET | {"tonnage": {1996: 10, 1997: 70, 1998: 30, 1999: 5}}, "By year"),
        landfill(EXAMPLE | {"setup.model": "National", "reported": {1998: "no"}}, "Left out"),
        landfill({"address": "Nothing known"}, "Empty"),
        factors({"gas.toluene": 20, "hcl_equation": "mass_balance"}),
    ]


@pytest.fixture(scope="module")
def content():
    return write_workbook(CONTEXT, sources(), sheets=SHEETS)


def assert_matches(workbook, context, landfills):
    checked, rows = 0, {source.name: at for at, source in enumerate(landfills)}
    for members, calculation in all_batches(context, landfills):
        for sheet in (
            each for each in calculation.declaration.register_sheets if each.key in SHEETS
        ):
            for place in sheet.placements():
                quantity = quantity_in(place.content)
                if isinstance(place.content, Tick) or quantity.format == "text":
                    continue
                for index, source in enumerate(members):
                    year = context.years[-1] if quantity.by_year else None
                    ours = calculation.value(quantity, year, index)
                    theirs = workbook[sheet.name][place.cell(rows[source.name])].value
                    wanted = (None, "#N/A") if ours is None else [pytest.approx(ours, rel=1e-10)]
                    assert theirs in wanted, (source.name, quantity.key)
                    checked += 1
    assert checked > 150 * (len(landfills) - 1)


def test_libreoffice_follows_changed_ticks_and_factors(content, soffice, tmp_path):
    assert_matches(opened(content, data_only=True), CONTEXT, sources())
    workbook, changed = opened(content), sources()
    sheet = workbook["Input"]
    sheet["AZ8"], sheet["AX8"], sheet["U8"], sheet["W8"] = None, "x", None, "x"
    changed[0].entries |= landfill({"device": {1999: "flare"}, "k.choice": "arid"}).entries
    row = next(row for row in workbook["Emission Factors"] if row[0].value == "Lead")
    row[1].value, changed[-1].entries["water.lead", None] = 0.5, Entry(0.5)
    (tmp_path / "labs.xlsx").write_bytes(saved(workbook))
    recalculated = recalculate(tmp_path / "labs.xlsx").read_bytes()
    assert_matches(opened(recalculated, data_only=True), CONTEXT, changed)
    reading = read_file(recalculated, "labs.xlsx")
    assert results(*reading.sources) == results(*changed)
    assert not [finding for finding in reading.findings if finding.severity != "note"]


def test_libreoffice_recalculates_a_whole_region(shared, soffice, tmp_path):
    region = read_file((shared / "workbooks/labs/region-60-columns.xlsx").read_bytes(), "r.xlsx")
    everything = [*region.sources, factors()]
    (tmp_path / "labs.xlsx").write_bytes(write_workbook(region.context, everything, sheets=SHEETS))
    recalculated = recalculate(tmp_path / "labs.xlsx").read_bytes()
    assert_matches(opened(recalculated, data_only=True), region.context, everything)


def test_it_imports_again_without_loss(content):
    reading = read_file(content, "labs.xlsx")
    assert reading.sources == sources()
    assert reading.context.years == CONTEXT.years
    assert not reading.findings
    assert opened(content).sheetnames[:3] == ["Input", "Air Emissions", "Water Emissions"]


def test_its_input_sheet_imports_as_csv(soffice, tmp_path):
    plain = sources()[:2]
    content = write_workbook(CONTEXT, [*plain, factors()], sheets=SHEETS)
    reading = read_file(converted(tmp_path, content, "csv"), "input.csv")
    assert not reading.blocked
    assert results(*reading.sources) == pytest.approx(results(*plain))


def test_a_new_current_year_makes_it_next_years_file():
    content = write_workbook(CONTEXT, [sources()[0], sources()[-1]], sheets=SHEETS)
    workbook = opened(content, data_only=True)
    workbook["Input"]["P8"], workbook["Input"]["AP8"] = 2000, 1200
    reading = read_file(saved(workbook), "labs.xlsx")
    assert (reading.blocked, reading.context.years) == ("", range(2000, 2001))
    assert reading.sources[0] == sources()[-1]
    assert reading.sources[1].entries["rainfall", 2000] == Entry(1200)
