"""The main job in Chromium: bring a workbook, work on it, and take it away again."""

import csv

import openpyxl
import pytest
from playwright.sync_api import expect

PATIENCE = 60_000  # Milliseconds. The worker shares its cores with the browser.


def start_inventory(site, page):
    site.sign_in(page)
    page.get_by_label("Name of the new inventory").fill("National")
    page.get_by_role("button", name="Create inventory").click()


def wait_until_saved(page):
    expect(page.locator('[data-part="status"]')).to_have_text("Saved", timeout=PATIENCE)


def emitted_in(year, rows):
    wanted = {"stream": "", "year": str(year), "substance": "CH4", "measure": "emitted"}
    (row,) = (row for row in csv.DictReader(rows.splitlines()) if wanted.items() <= row.items())
    return float(row["value"])


@pytest.mark.parametrize("installation", ["sqlite_site", "postgres_site"])
def test_upload_paste_undo_and_download(installation, request, page, shared):
    site = request.getfixturevalue(installation)
    workbook = shared / "workbooks" / "waste-model" / "2006-national.xls"
    original = emitted_in(1952, workbook.with_suffix(".expected.csv").read_text())

    def stored():
        return emitted_in(1952, site.fetch("/api/v1/inventories/1/results/?format=csv")[1].decode())

    start_inventory(site, page)
    page.set_input_files("input[type=file]", workbook)
    expect(page.get_by_text("All 81 agree").first).to_be_visible(timeout=PATIENCE)
    page.get_by_role("button", name="Import into the inventory").click()
    page.get_by_role("link", name="Open the sheets").click(timeout=PATIENCE)
    tabs = page.get_by_role("navigation", name="Sheets")
    tabs.get_by_text("Results", exact=True).click()
    wait_until_saved(page)
    result = page.locator('[data-cell="O17"]')
    shown = result.inner_text()
    assert stored() == pytest.approx(original, rel=1e-9)

    tabs.get_by_text("Recovery_OX").click()
    expect(page.locator('[data-part="title"]')).to_contain_text("recovered")
    page.locator('[data-cell="C13"]').click()
    page.evaluate("text => navigator.clipboard.writeText(text)", "1\tMeter\r\n2.5\tMeter\r\n")
    page.keyboard.press("Control+v")
    expect(page.locator('[data-cell="D14"]')).to_have_text("Meter", timeout=PATIENCE)
    tabs.get_by_text("Results", exact=True).click()
    expect(result).not_to_have_text(shown, timeout=PATIENCE)
    wait_until_saved(page)
    # This workbook oxidises a tenth of what is not recovered.
    assert stored() == pytest.approx(original - 2.5 * 0.9, rel=1e-9)

    page.get_by_role("button", name="Undo").click()
    expect(result).to_have_text(shown, timeout=PATIENCE)
    wait_until_saved(page)
    assert stored() == pytest.approx(original, rel=1e-9)

    with page.expect_download(timeout=PATIENCE) as saving:
        page.get_by_role("button", name="Download as Excel").click()
    assert saving.value.suggested_filename == "2006-national.xlsx"
    with saving.value.path().open("rb") as export:
        results = openpyxl.load_workbook(export, data_only=True)["Results"]
    assert results["O17"].value == pytest.approx(original, rel=1e-9)


def test_a_tier_1_estimate_from_a_place_and_a_population(sqlite_site, page):
    start_inventory(sqlite_site, page)
    page.get_by_role("link", name="Start from the defaults").click()
    page.get_by_label("Country or region").select_option("Western Europe")
    page.get_by_label("Climate").select_option("wet_temperate")
    page.get_by_label("First year of deposits").fill("2000")
    page.get_by_label("Last reporting year").fill("2002")
    page.get_by_label("Population", exact=True).fill(
        "2000\t10 000 000\n2001\t11 000 000\n2002\t12 000 000"
    )
    page.get_by_role("button", name="Create the model").click()
    expect(page.get_by_text("Check the unit below")).to_be_visible()

    page.get_by_label("The population is in").select_option("people")
    page.get_by_role("button", name="Create the model").click()
    wait_until_saved(page)
    # Table 2.1: 0.56 t a head.
    expect(page.locator('[data-cell="E12"]')).to_have_text("5,600")
    page.get_by_role("link", name="Overview").click()
    expect(page.locator("#totals tbody tr").first).not_to_contain_text("missing")
    expect(page.locator("[data-chart] canvas, [data-chart] svg").first).to_be_visible()
