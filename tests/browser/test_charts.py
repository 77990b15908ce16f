"""A chart in Chromium, with a series that a user has named."""

from playwright.sync_api import expect

from tests.support.processes import wait_until
from tests.support.remote import DEPOSITED, YEARS, RemoteInventory

NAME = "<img src=x><b>=1+1</b>"


def test_a_name_stays_text_in_the_legend_and_the_tooltip(sqlite_site, page):
    inventory = RemoteInventory(sqlite_site)
    model = inventory.add_model()
    edit = {"source": model, "quantity": "setup.streams.1", "input": NAME}
    inventory.call("edits/", {"edits": [edit]})
    cells = [("doc", None, 0.4), ("k", None, 0.1), *(("deposited", year, 50) for year in YEARS)]
    edits = [edit | {"quantity": f"stream1.{key}", "year": y, "input": n} for key, y, n in cells]
    inventory.call("edits/", {"edits": edits})
    sqlite_site.sign_in(page)
    page.goto(f"{sqlite_site.url}/inventories/{inventory.id}/sources/{model}/activity/")

    chart = page.get_by_role("img", name="Chart:")
    expect(chart.locator("svg")).to_contain_text(NAME)
    chart.hover()
    expect(chart.locator("span", has_text=NAME)).to_be_visible()
    expect(chart.locator("img")).to_have_count(0)


def test_the_overview_draws_the_known_methane_of_an_incomplete_year(sqlite_site, page):
    inventory = RemoteInventory(sqlite_site)
    inventory.add_model("Whole")
    edit = {"source": inventory.add_model("With a gap"), "quantity": DEPOSITED, "year": 2003}
    inventory.call("edits/", {"edits": [edit | {"input": ""}]})
    wait_until(lambda: not inventory.call("totals/")["stale"], "fresh totals")
    sqlite_site.sign_in(page)
    page.goto(f"{sqlite_site.url}/inventories/{inventory.id}/")

    by_gas = page.get_by_role("img", name="Chart:").last
    expect(by_gas.locator("svg")).to_contain_text("Incomplete: only the known part is drawn")
    by_gas.hover()
    expect(by_gas).to_contain_text("and a missing part")
