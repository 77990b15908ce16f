"""The pages say what to do next, where a new user would otherwise be left standing."""

import re
from html import unescape

import pytest
from django.utils import timezone

from inventory.methods.defaults import EDITIONS
from inventory.methods.defaults.category_tables import all_tables
from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import demo_sources
from tests.support import worksheets
from tests.support.inventories import stored_inventory
from tests.support.landfills import metered_landfill
from tests.support.review import Member, small_inventory


@pytest.fixture
def browser(client, owner):
    client.force_login(owner)
    return client


@pytest.fixture
def council(organisation):
    site = metered_landfill("Hill", {1999: 900}, {2000: 1, 2001: 1}, 0.1, 70)
    return stored_inventory(organisation, site, years=(2000, 2001)), site


def pages(inventory):
    return f"/inventories/{inventory.pk}/"


def test_a_few_years_of_population_lead_on_to_an_estimate(organisation, browser):
    inventory = organisation.inventories.create(name="New")
    model = {"name": "Sites", "place": "Kenya", "climate": "dry_temperate", "option": "bulk"}
    model |= {"first_year": 1960, "reported_from": 1990, "last_year": 2000, "unit": "millions"}
    url = f"{pages(inventory)}new/disposal/"
    late = browser.post(url, model | {"reported_from": 2001})
    assert "after the last reporting year" in late.text

    page = browser.post(url, model | {"population": "1960\t8\n1995\t27"}, follow=True)
    ((gaps, _),) = page.redirect_chain
    run_pending()
    assert "There are open errors" in browser.get(pages(inventory)).text
    for method in ("interpolation", "trend"):
        offered = page.context["form"].initial
        assert offered.get("method", "interpolation") == method
        rule = offered | {"method": method, "quantity": "msw.population", "save": ""}
        page = browser.post(gaps, rule, follow=True)
    run_pending()
    totals = browser.get(pages(inventory)).context["totals"]
    assert totals["years"] == list(range(1990, 2001))
    assert all(total > 0 for total in totals["total"])


def test_years_that_are_still_to_come_are_pointed_out(organisation, browser):
    now = timezone.now().year
    for last_year, is_told in ((now, False), (now + 1, True)):
        inventory = organisation.inventories.create(name="N", first_year=2000, last_year=last_year)
        assert ("still to come" in browser.get(f"{pages(inventory)}submissions/").text) == is_told


def test_the_next_year_is_added_once_and_not_by_a_reviewer(organisation, browser, reviewer):
    inventory = small_inventory(organisation)
    for _ in range(2):
        browser.post(f"{pages(inventory)}years/", {"add": 2005})
    browser.force_login(reviewer)
    assert browser.post(f"{pages(inventory)}years/", {"add": 2006}).status_code == 403
    inventory.refresh_from_db()
    assert inventory.years == range(2000, 2006)


def test_an_inventory_of_landfills_alone_is_led_to_its_register(council, browser):
    url = pages(council[0])
    overview = browser.get(url).text
    assert "1 landfill in the NPI register" in overview
    assert "CO2-equivalent" not in overview
    assert "has no source there yet" in browser.get(f"{url}uncertainty/").text
    assert "The diagram appears when" in browser.get(f"{url}waste-flow/").text


def test_a_metered_flow_is_not_drawn_into_the_future(council, api_as, owner):
    inventory, site = council
    chart = Member(api_as(owner), inventory).get(f"sources/{site.id}/sheets/site/")["chart"]
    last_drawn = {
        line["name"]: max(y for y, v in zip(chart["years"], line["values"], strict=True) if v)
        for line in chart["series"]
    }
    assert last_drawn["Burnt"] == 2001 < last_drawn["Generated"]


def test_the_demos_metered_landfill_gives_its_k_and_lo(organisation, api_as, owner):
    (quarry,) = (each for each in demo_sources() if each.name == "Old Quarry")
    me = Member(api_as(owner), stored_inventory(organisation, quarry, years=(2010, 2024)))
    fit = me.get("calibration/fit/", sources=quarry.id)
    # Its readings were invented from these, with a scatter of 4%.
    assert (fit["k"]["value"], fit["lo"]["value"]) == pytest.approx((0.07, 90), rel=0.05)
    cell = me.get("explain/cell/", source=quarry.id, quantity="methane.generated", year=2024)
    assert cell["equation"]["citation"].endswith("Equation 1")


def test_no_sludge_is_said_to_be_removed_in_a_year_without_data(organisation, api_as, owner):
    plant = worksheets.source("domestic-plant", {"source.population": 9000}, year=2001)
    inventory = stored_inventory(organisation, plant, years=(2000, 2001), place="Italy")
    years = Member(api_as(owner), inventory).get("waste-flow/")["years"]
    assert [year["sludge_removed"] for year in years] == ["NE", 0]


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_default_table_shows_its_units(organisation, browser, edition):
    inventory = organisation.inventories.create(name="New", edition=edition)
    for number, table in enumerate(all_tables(edition)):
        page = browser.get(f"{pages(inventory)}defaults/?table={number}").text
        shown = unescape(re.sub("<[^>]*>", "", page))
        units = {cell.unit for _, cells in table.rows for cell in cells if cell}
        assert [unit for unit in units if unit not in shown] == [], table.title


def test_a_new_model_asks_which_population_it_is_given(organisation, browser):
    inventory = organisation.inventories.create(name="New", edition=2006)
    model = {"name": "Sites", "place": "Nigeria", "climate": "wet_tropical", "option": "bulk"}
    model |= {"first_year": 2000, "last_year": 2000, "unit": "millions", "population": "126"}
    browser.post(f"{pages(inventory)}new/disposal/", model | {"population_counts": "total"})
    run_pending()
    assert "% with waste collection" in browser.get(f"{pages(inventory)}checks/").text
