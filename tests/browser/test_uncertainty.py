import re

from playwright.sync_api import expect

from tests.support.site import Site


def test_stating_an_uncertainty_and_running_monte_carlo(page, tmp_path):
    with Site(tmp_path / "site", demo=True) as site:
        site.add_owner()
        site.start()
        withdrawn = {"statements": [{"quantity": "msw.per_capita"}]}
        assert (
            site.fetch("/api/v1/inventories/1/sources/1/uncertainty/inputs/", withdrawn)[0] == 200
        )
        site.sign_in(page)
        page.set_default_timeout(60_000)
        page.goto(f"{site.url}/inventories/1/")
        page.get_by_role("link", name="Uncertainty").click()
        page.get_by_label("Trials").fill("5000")
        page.get_by_role("button", name="Calculate").click()
        page.wait_for_selector("#results .chart svg")
        expect(page.locator("#results .chart")).to_contain_text("95% range")
        expect(page.locator(".answers")).to_contain_text("95% likely to lie between")
        expect(page.locator("#trend-ranges tbody tr")).to_have_count(2)
        expect(page.locator("#key-categories table")).to_have_count(4)
        before = page.locator("#approach-1-level").inner_text()

        link = page.get_by_role("link", name="State it for").first
        label = link.get_attribute("aria-label").removeprefix("State it for ")
        link.click()
        row = page.locator("tr:target")
        row.get_by_role("combobox").select_option("lognormal")
        row.get_by_label("Per cent below").fill("100")
        row.get_by_label("Per cent above").fill("900")
        page.get_by_role("button", name="Save").click()
        row = page.locator("tr", has_text="never reaches zero")
        row.get_by_label("Per cent below").fill("90")
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_text("−90% to +900%, lognormal")).to_be_visible()

        page.get_by_role("link", name="Results").click()
        expect(page.get_by_text("These results are out of date")).to_be_visible()
        page.get_by_role("button", name="Calculate again").click()
        page.wait_for_selector("#results:not(.stale)")
        assert page.locator("#approach-1-level").inner_text() != before
        page.locator("#drivers").get_by_role("link", name=label, exact=True).first.click()
        expect(page).to_have_url(re.compile(r"/sources/\d+/.+#[A-Z]+\d+"))
