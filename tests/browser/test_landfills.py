"""The landfill register in Chromium, against a real server."""

import json

from playwright.sync_api import expect

PATIENCE = 90_000  # Milliseconds. The import shares its cores with the browser.


def test_import_filter_and_tick(shared, sqlite_site, page):
    def cell(name):
        return page.locator(f'[data-cell="{name}"]')

    def part(name):
        return page.locator(f'[data-part="{name}"]')

    def tab(name):
        part("tabs").get_by_text(name, exact=True).click()
        expect(part("tabs").locator("[aria-current]")).to_have_text(name, timeout=PATIENCE)

    _, created = sqlite_site.fetch("/api/v1/inventories/", {"name": "United States"})
    sqlite_site.sign_in(page)
    page.set_default_timeout(PATIENCE)
    page.goto(f"{sqlite_site.url}/inventories/{json.loads(created)['id']}/imports/")
    page.locator("input[type=file]").set_input_files(shared / "workbooks/labs/us-landfills.xlsx")
    expect(page.get_by_text("All 1293 agree")).to_be_visible(timeout=PATIENCE)
    page.get_by_role("button", name="Import into the inventory").click()
    page.get_by_role("link", name="Open the sheets").click()
    expect(part("rowCount")).to_contain_text("1,293", timeout=PATIENCE)

    cell("A8").click()
    part("filter").click()
    part("filterText").fill("Capitol Disposal")
    page.keyboard.press("Enter")
    expect(cell("A8")).to_contain_text("Capitol Disposal", timeout=PATIENCE)
    tab("Air Emissions")
    # 1,599,325 t over 75 years, with k 0.04 and Lo 100, 53 years after opening.
    expect(cell("A9")).to_contain_text("Capitol Disposal")
    expect(cell("E9")).to_have_text("1,876,474")

    tab("Input")
    part("search").fill("Capitol Disposal")
    expect(cell("A8")).to_contain_text("Capitol Disposal", timeout=PATIENCE)
    cell("A8").click()
    for _ in range(22):
        page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    expect(cell("Y8")).to_have_text("0.02", timeout=PATIENCE)
    tab("Air Emissions")
    expect(cell("E9")).to_have_text("1,393,639", timeout=PATIENCE)


def test_a_word_typed_into_a_tick_box_is_read_whole(sqlite_site, page):
    settings = {"name": "Region", "first_year": 1999, "last_year": 1999}
    _, created = sqlite_site.fetch("/api/v1/inventories/", settings)
    inventory = json.loads(created)["id"]
    name = {"new": {"kind": "landfill"}, "quantity": "name", "year": None, "input": "Hill"}
    sqlite_site.fetch(f"/api/v1/inventories/{inventory}/edits/", {"edits": [name]})
    sqlite_site.sign_in(page)
    page.goto(f"{sqlite_site.url}/inventories/{inventory}/")
    page.get_by_role("link", name="Landfills").first.click()
    page.locator('[data-cell="A8"]').click(timeout=PATIENCE)
    for _ in range(43):
        page.keyboard.press("ArrowRight")
    collected, status = page.locator('[data-cell="AR8"]'), page.locator('[data-part="status"]')
    for word, shown in (("faux", ""), ("sim", "✓"), ("nein", ""), ("x", "✓"), ("x", "")):
        page.keyboard.type(word)
        page.keyboard.press("Tab")
        page.keyboard.press("ArrowLeft")
        expect(status).to_have_text("Saved", timeout=PATIENCE)
        expect(collected).to_have_text(shown)
    page.keyboard.type("none\n")
    alerts = page.locator('[data-part="alerts"]')
    expect(alerts).to_contain_text('"none" is neither yes nor no', timeout=PATIENCE)
