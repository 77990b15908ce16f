"""The Explain panel, gap filling and calibration in Chromium, against a real server."""

import json

from playwright.sync_api import expect

from tests.support.landfills import metered_landfill

PATIENCE = 60_000  # Milliseconds. A recompute shares its cores with the browser.


def sees(locator, text):
    expect(locator).to_contain_text(text, timeout=PATIENCE)


def begin(site, page, kind, name, values):
    """Opens the first sheet of a new source, and returns the inventory's address."""
    settings = {"name": "Test", "place": "Western Europe", "first_year": 2000, "last_year": 2020}
    inventory = json.loads(site.fetch("/api/v1/inventories/", settings)[1])["id"]
    edits = [
        {"new": {"kind": kind}, "quantity": quantity, "year": year, "input": value}
        for (quantity, year), value in ({("name", None): name} | values).items()
    ]
    status, body = site.fetch(f"/api/v1/inventories/{inventory}/edits/", {"edits": edits})
    assert status == 200, body
    site.sign_in(page)
    page.set_default_timeout(PATIENCE)
    url = f"{site.url}/inventories/{inventory}/"
    page.goto(f"{url}sources/{json.loads(body)['created'][0]}/")
    return url


def test_from_ten_years_of_data_back_to_1950_and_from_a_total_down_to_them(sqlite_site, page):
    def press(name, within=page):
        within.get_by_role("button", name=name, exact=True).click()

    values = {("msw.population", year): 10 + (year - 2011) / 10 for year in range(2011, 2021)}
    values["setup.climate", None] = "wet_temperate"
    url = begin(sqlite_site, page, "disposal", "Model", values)
    page.get_by_role("link", name="Fill gaps…").click()
    # The line falls from 10 to 3.9, which is less than half.
    sees(page.locator("#suggestion"), "an exponential trend is offered")
    sees(page.locator(".chart svg"), "Would be filled")
    page.get_by_label("Method").select_option("trend")
    press("Preview")
    sees(page.locator(".chart svg"), "Would be filled")
    sees(page.locator("main"), "The Guidelines advise a surrogate")
    press("Save this rule")
    sees(page.locator("#rules"), "Linear trend for 1950–2010")
    page.get_by_role("link", name="Back to the sheet").click()

    cell = page.locator('[data-cell="C12"].state-filled')
    sees(cell, "3.9")
    cell.click()
    sees(page.locator('[data-part="state"]'), "Filled: linear trend")
    press("Details")
    panel = page.locator(".explain")
    sees(panel, "Volume 1, Section 5.3.3.4")
    press("Population, 2011", panel)
    sees(panel.locator("h4"), "Population, 2011")
    sees(panel, sqlite_site.email)
    page.locator('[data-cell="E12"]').click()
    sees(panel.locator(".explain-formula"), "= a × b")
    sees(panel, "Default: ")

    page.goto(url)
    page.wait_for_selector("#totals:not(.stale *) tfoot button")
    page.locator("#totals tfoot button").first.click()
    press("4A Solid waste disposal, CH4", panel)
    sees(panel, "100-year GWP")
    press("CH4 emitted, 4A", panel)
    press("Model", panel)
    sees(panel, "Equation 3.1")
    sees(panel.locator(".explain-chart svg"), "2000")


def test_calibrating_a_landfill(sqlite_site, page):
    tonnage = {year: 1000 * (year % 7 + 3) for year in range(2000, 2010)}
    site = metered_landfill("Hill", tonnage, dict.fromkeys(range(2005, 2021), 1), 0.09, 65)
    values = {at: entry.text or entry.number for at, entry in site.entries.items()}
    begin(sqlite_site, page, "landfill", "Hill", values)
    page.get_by_role("link", name="Calibration").click()
    page.get_by_label("Hill").check()
    page.get_by_role("button", name="Fit", exact=True).click()
    sees(page.locator("#fit"), "The data determine both k and Lo.")
    sees(page.locator(".chart svg"), "From the meter")
    page.get_by_role("button", name="Adopt for 1 landfill").click()
    sees(page.locator("main"), "Now k 0.0900, Lo 65.0")
