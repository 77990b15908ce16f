"""A year's work in Chromium: from an imported workbook to a submission and its recalculation."""

import json
import re

from playwright.sync_api import expect

from inventory.sheets.declaration import Context
from inventory.workbooks.exported.write.writer import write_workbook
from tests.support.disposal import source

PATIENCE = 60_000  # Milliseconds. The worker shares its cores with the browser.


def last_years_workbook(folder):
    """Its recovery for 1998 was typed in tonnes."""
    values = {
        "setup.climate": "wet_temperate",
        "msw.population": {year: 5 + (year - 1950) / 50 for year in range(1950, 2001)},
        "recovered": {1998: 2000},
    }
    context = Context(range(1950, 2001), place="Western Europe")
    path = folder / "Model.xlsx"
    path.write_bytes(write_workbook(context, [source(values)]))
    return path


def test_from_an_import_to_a_recalculation(sqlite_site, page, tmp_path):
    site = sqlite_site
    site.add_user("reviewer@example.org", "reviewer")
    inventory = json.loads(site.fetch("/api/v1/inventories/", {"name": "Cycle"})[1])["id"]
    page.set_default_timeout(PATIENCE)

    def sees(locator, text):
        expect(locator).to_contain_text(text, timeout=PATIENCE)

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    def go(name):
        page.locator(".sidebar").get_by_role("link", name=name, exact=True).click()

    def become(email):
        page.context.clear_cookies()
        site.sign_in(page, email)
        page.goto(f"{site.url}/inventories/{inventory}/")

    def part(name):
        return page.locator(f'[data-part="{name}"]')

    def type_in(text):
        page.keyboard.type(text)
        with page.expect_response(re.compile("/edits/")) as saved:
            page.keyboard.press("Enter")
        assert saved.value.ok

    def open_population(year):
        page.goto(f"{model}?quantity=msw.population&year={year}")
        sees(part("label"), f"Population, {year}")

    def move_year(year, action):
        go("Reporting years")
        expect(page.locator("[data-reload-when-fresh]")).to_have_count(0, timeout=PATIENCE)
        page.get_by_label(str(year), exact=True).check()
        press(action)

    def downloaded(locator):
        with page.expect_download() as download:
            locator.click()
        return download.value.path().read_bytes()

    main = page.locator("main")
    become(site.email)
    page.set_input_files("#file", last_years_workbook(tmp_path))
    press("Import into the inventory")
    sees(main, "Imported")

    # The error blocks a submission until it is mended in its cell.
    go("Submissions")
    sees(main, "1 error is open")
    go("Quality checks")
    page.locator("#findings li", has_text="is recovered but only").get_by_role("link").click()
    sees(part("label"), "CH4 recovered, 1998")
    model = re.sub(r"[^/]+/(\?.*)?#.*", "", page.url)
    type_in("2")
    page.keyboard.press("ArrowUp")
    press("Details")
    part("detailsTabs").get_by_role("button", name="History").click()
    sees(part("details"), "2000 → 2")
    sees(part("details"), "Imported from Model.xlsx")
    part("note").click()
    type_in("Was in tonnes")
    sees(part("details"), "The note: none → Was in tonnes")
    move_year(2000, "Send for review")

    become("reviewer@example.org")
    open_population(2000)
    press("Comments")
    page.get_by_label("New comment").fill("Is this the census?")
    press("Comment on the cell")
    expect(page.locator(".cell.commented.active")).to_be_visible(timeout=PATIENCE)
    go("Comments")
    sees(main, "Is this the census?")
    press("Resolve")
    go("Quality checks")
    finding = page.locator("#findings li", has_text="4C2 Open burning")
    finding.get_by_text("Accept…").click()
    finding.get_by_label("Justification").fill("Banned, and not seen.")
    finding.get_by_role("button", name="Accept").click()
    sees(main, "1 accepted")
    move_year(2000, "Approve")
    sees(page.locator("#years tbody tr").first, "Approved")

    become(site.email)
    open_population(2000)
    page.keyboard.type("7")
    sees(part("message"), "2000 is locked: reviewer@example.org approved it")
    go("Submissions")
    page.get_by_label("Name").fill("April")
    press("Submit")
    links = (".files a[href*='waste-model']", ".files a[href*='results']")
    submitted = [downloaded(page.locator(link)) for link in links]

    open_population(1990)
    type_in("6.3")
    go("Quality checks")
    sees(main, "The results of 2000 have moved since it was approved")
    go("Submissions")
    page.get_by_role("link", name="Recalculations since").click()
    rows = page.locator("#recalculation tbody tr")
    # Methane from 1991 to 2000, and the four air pollutants of 1990's own waste.
    expect(rows).to_have_count(10 + 4, timeout=PATIENCE)
    methane = rows.filter(has_text="CH4")
    expect(methane).to_have_count(10)
    sees(methane.first, "1991")
    sees(methane.last, "Population, 1990: 5.8 → 6.3")

    go("Download")
    buttons = [
        page.get_by_role("button", name="Download the Waste Model workbook"),
        page.get_by_role("link", name="Download the results table"),
    ]
    assert downloaded(buttons[1]) != submitted[1]
    page.get_by_label("Data").select_option(label="April")
    sees(main, "The files of April")
    assert [downloaded(button) for button in buttons] == submitted
