import io
import zipfile
from dataclasses import replace

import pytest

from inventory.reports import npi
from inventory.services.refusals import Refusal
from inventory.sheets.results import calculate
from tests.support.landfills import factors, landfill
from tests.support.reports import built, order_of, pdf_text

SITE = {"opening": 1980, "closure": 2020, "rate": {2001: 50_000}, "reported": {2001: "yes"}}
FLARING = {"collected": {2001: "yes"}, "device": {2001: "flare"}, "air.co.measured": {2002: 1234}}


@pytest.fixture(scope="module")
def order():
    small = landfill(SITE | {"rate": {2001: 100}}, "Small")
    return order_of(factors(), landfill(SITE | FLARING, "Large"), small)


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_each_mass_is_that_of_the_results_table(order):
    book = built("npi", order, None)
    ours = {
        (f"npi-{medium.lower()}", row["Landfill"], row["Year"], name.removesuffix(", kg")): value
        for medium in ("Air", "Water")
        for row in records(book[medium])
        for name, value in row.items()
    }
    results = calculate(order.inventory.context, order.sources)
    rows = [row for source, result in results for row in result.rows(source.name)]
    emitted = [row for row in rows if (row.measure, row.unit) == ("emitted", "kg")]
    assert {row.year for row in emitted} == {year for _, _, year, _ in ours} == {*range(2001, 2005)}
    for row in emitted:
        assert ours[row.category, row.site, row.year, row.substance] == pytest.approx(row.value)
    assert ours["npi-water", "Large", 2002, "Total nitrogen"] == "NE"


def test_thresholds_decide_what_is_reported_and_by_which_technique(order):
    book = built("npi", order, 2002)
    tripped = {row["Landfill"]: row for row in records(book["Thresholds"])}
    assert [tripped[name]["Category 2a tripped"] for name in ("Large", "Small")] == ["Yes", "No"]
    assert tripped["Large"]["Category 3 tripped"] == "Unknown"
    listed = {(row[0], row[2]): row[3:] for row in book["To report"].values}
    assert listed["Large", "CO"] == (1234, "NE", "NE", "Direct measurement")
    assert listed["Large", "SO2"][-1] == "Mass balance"
    assert ("Small", "CO") not in listed


def test_one_site_is_a_pdf(order):
    file = npi.build(replace(order, source=2, year=2002))
    assert file.name == "Large NPI 2002.pdf"
    assert "CO 1,234 NE NE Direct measurement" in pdf_text(file.content)


def test_a_year_without_a_record_is_refused(order):
    with pytest.raises(Refusal, match="No landfill is reported to the NPI in 2000"):
        npi.build(replace(order, year=2000))


def test_a_large_register_has_a_workbook_a_year(order, monkeypatch):
    monkeypatch.setattr(npi, "MOST_IN_A_WORKBOOK", 5)
    names = zipfile.ZipFile(io.BytesIO(npi.build(order).content)).namelist()
    assert names == [f"Test NPI {year}.xlsx" for year in range(2001, 2005)]


def test_waste_in_place_above_capacity_is_a_finding():
    order = order_of(factors(), landfill(SITE | {"capacity": 1_100_000}))
    *_, (_, result) = calculate(order.inventory.context, order.sources)
    (finding,) = (each for each in result.findings if each.code == "above-capacity")
    # 22 years at 50,000 t fill it in 2002.
    assert finding.years == (2003, 2004)
    assert finding.cell
    assert "1,150,000 t" in finding.message
