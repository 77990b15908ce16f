import io
import zipfile
from dataclasses import replace

import pytest

from inventory.analysis.results import calculate
from inventory.reports import npi
from inventory.services.common.refusals import Refusal
from inventory.sheets.entries import Entry
from tests.support.landfills import factors, landfill, results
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


def test_leachate_is_divided_between_water_and_land():
    # 2,000,000 L, of which a liner holds back 70%, with 0.063 mg of lead in each.
    wet = SITE | {"leachate": {2001: 2e6}, "lined": {2001: "yes"}, "to_groundwater": {2003: 75}}
    order = order_of(factors(), landfill(wet | {"land.lead.spill": {2002: 4, 2004: 4}}))
    lead = 0.6 * 0.063
    rows = [row for row in built("npi", order, None)["To report"].values if row[2] == "Lead"]
    assert [list(row[4:]) for row in rows] == [
        [pytest.approx(lead), "IE", "Emission factor"],
        [pytest.approx(lead), 4, "Water: emission factor; Land: mass balance"],
        [pytest.approx(lead / 4), pytest.approx(lead * 0.75), "Emission factor"],
        [pytest.approx(lead / 4), pytest.approx(lead * 0.75 + 4), "Emission factor"],
    ]
    found = results(*order.sources, years=range(2001, 2004))
    land = {key[1::2]: value for key, value in found.items() if key[2] == "land"}
    assert [key for key in land if key[0] < 2003] == [(2002, "Lead")]
    assert land[2003, "Leachate"] == pytest.approx(450_000)
    assert found["Example", 2003, "water", "Leachate"] == pytest.approx(150_000)


def test_leachate_to_the_groundwater_is_no_nitrogen_to_a_waterway():
    # 120 million litres with a mature site's 137.5 mg of nitrogen in each are 16.5 t.
    wet = SITE | {"leachate": {2001: 1.2e8}, "to_groundwater": {2002: 50}}
    tests = records(built("npi", order_of(factors(), landfill(wet)), None)["Thresholds"])
    assert [row["Category 3 tripped"] for row in tests[:2]] == ["Yes", "No"]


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


def test_a_confidential_tonnage_cannot_be_read_from_the_report():
    site = landfill({"opening": 2000, "reported": {2001: "yes"}, "tonnage": {2000: 123_400}})
    shown = replace(order_of(factors(), site), year=2001, source=2)
    site.entries["tonnage", 2001] = Entry(0.0)
    assert "123,400" in pdf_text(npi.build(shown).content)
    site.entries["tonnage", 2000] = Entry(123_400.0, notation="C")
    text = pdf_text(npi.build(shown).content)
    assert "Waste in place C" in text
    assert "123,400" not in text
