"""The reports of inventories that are imported, fed by the register, or hardly begun."""

import csv
from dataclasses import replace

import pytest

from inventory.kinds.registry import KINDS, SECTOR_KINDS
from inventory.reports.jobs.exports import EXPORTS
from inventory.sheets.categories import SECTOR
from inventory.sheets.entries import OWN_NAME, SourceData
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import ReadOptions
from inventory.workbooks.summary import summary_workbook
from tests.support.disposal import bulk_values, source
from tests.support.inventories import download, stored_inventory
from tests.support.landfills import factors, landfill
from tests.support.reports import built, emissions, number, order_of, pdf_text, workbook


@pytest.mark.parametrize("name", ["2019-aerated-sites", "2006-national"])
def test_site_types_add_up_to_the_waste_model(shared, name):
    path = shared / "workbooks" / "waste-model" / f"{name}.xls"
    calculated = calculate_file(path.read_bytes(), "{=1+1}", ReadOptions())
    context = calculated.reading.context
    sources = [each for each, _ in calculated.results]
    years = context.years[0], context.years[-1]
    order = order_of(*sources, years=years, edition=context.edition, place=context.place)
    with path.with_suffix(".expected.csv").open() as file:
        (expected,) = (
            float(row["value"])
            for row in csv.DictReader(file)
            if (row["year"], row["stream"], row["measure"]) == ("2020", "", "emitted")
            and row["substance"] == "CH4"
        )
    sheet = built("crt", order, 2020)["Table5.A"]
    assert sum(number(sheet[f"F{row}"].value) for row in range(11, 16)) == pytest.approx(expected)
    assert workbook(summary_workbook([calculated]))["Totals"]["A2"].data_type == "s"


def test_a_model_fed_by_the_register_keeps_its_landfills_site_types():
    values = bulk_values([], setup__deposits="register") | {OWN_NAME[0]: "Model"}
    site = {"opening": 2000, "closure": 2030, "setup.model": "Model", "reported": {2000: "yes"}}
    sites = [
        landfill(site | {"rate": {2000: tonnes}, "setup.site_type": kind}, kind)
        for kind, tonnes in (("semi_aerobic", 30_000), ("unmanaged_deep", 10_000))
    ]
    order = order_of(factors(), *sites, source(values))
    sheet, whole = built("crt", order, 2003)["Table5.A"], emissions(order, 2003)["4A", "CH4"]
    assert [cell.value for cell in (*sheet["C12:D12"][0], *sheet["C14:D14"][0])] == pytest.approx(
        [30, 0.5, 10, 0.8]
    )
    assert sheet["F12"].value == pytest.approx(whole * 15 / 23)


@pytest.mark.parametrize("edition", [2006, 2019])
@pytest.mark.parametrize("with_rows", [True, False])
def test_sources_without_data_give_no_number(organisation, owner, api_as, edition, with_rows):
    sources = [
        SourceData(key, key, dict(KINDS[key].first_entries) if with_rows else {})
        for key in SECTOR_KINDS
    ]
    inventory = stored_inventory(organisation, *sources, edition=edition)
    order = replace(order_of(*sources, edition=edition), year=2002)
    for sheet in workbook(EXPORTS["crt"].build(order).content):
        cells = (cell for row in sheet["C10:L29"] for cell in row)
        assert [cell.coordinate for cell in cells if isinstance(cell.value, int | float)] == []
    text = pdf_text(download(api_as(owner), inventory, "report"))
    assert all(f"({category})" in text for category in SECTOR)
    assert "waste sector in 2004 are missing" in text
