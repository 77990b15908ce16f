"""A facility in Chromium, from its register to the sector's total."""

from playwright.sync_api import expect

PATIENCE = 60_000  # Milliseconds. The worker shares its cores with the browser.


def paste(page, cell, text):
    page.locator(f'[data-cell="{cell}"]').click()
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def test_add_an_incinerator_paste_a_series_and_see_the_overview_change(sqlite_site, page):
    sqlite_site.sign_in(page)
    page.get_by_label("Name of the new inventory").fill("National")
    page.get_by_role("button", name="Create inventory").click()
    page.get_by_role("link", name="Incinerators").click()
    page.get_by_label("First reporting year").fill("2020")
    page.get_by_label("Last reporting year").fill("2022")
    page.keyboard.press("Enter")
    status = page.locator('[data-part="status"]')
    expect(status).to_have_text("Saved", timeout=PATIENCE)
    paste(page, "A1", "Harbour\tMunicipal solid waste\tBatch, stoker")
    page.get_by_role("link", name="Open this incinerator").click(timeout=PATIENCE)
    expect(page.get_by_role("heading", name="Harbour")).to_be_visible(timeout=PATIENCE)
    sheet = page.url

    def overview_shows(text):
        expect(status).to_have_text("Saved", timeout=PATIENCE)
        page.get_by_role("link", name="Overview").click()
        row = page.locator("#totals tr", has_text="4C1")
        expect(row.locator("td").last).to_have_text(text, timeout=PATIENCE)

    overview_shows("NE")
    page.goto(sheet)
    expect(status).to_have_text("Saved", timeout=PATIENCE)
    paste(page, "B8", "".join(f"{amount}\t0.5\t0.6\t0.2\r\n" for amount in (100, 120, 150)))
    expect(page.locator('[data-cell="B10"]')).to_contain_text("150", timeout=PATIENCE)
    paste(page, "B8", "NO")
    page.get_by_label("Explanation of the key").fill("Opened in 2021")
    page.keyboard.press("Enter")
    expect(page.locator('[data-part="hint"]')).to_contain_text("Opened in 2021", timeout=PATIENCE)
    # 150 × 0.5 × 0.6 × 0.2 × 44/12 = 33, and 0.009 Gg each of CH4 and N2O under AR5.
    overview_shows("35.64")
