"""What the pages of gap filling and calibration say when they cannot do as asked."""

from tests.support.disposal import bulk_values, source
from tests.support.inventories import stored_inventory
from tests.support.landfills import metered_landfill


def test_a_pasted_surrogate_is_mended_saved_and_removed(organisation, owner, client):
    model = source(bulk_values([]) | {"msw.deposited": {2004: 80}})
    url = f"/inventories/{stored_inventory(organisation, model).pk}/gaps/{model.id}/"
    client.force_login(owner)
    rule = {"quantity": "msw.deposited", "method": "surrogate", "basis": 5, "save": ""}
    rule |= {"first_year": 2000, "last_year": 2003}
    assert "Line 2" in client.post(url, rule | {"series": "2002\t1\n2004\tx"}).text
    page = client.post(url, rule | {"series": "2002\t1\n2004\t2"}, follow=True).text
    assert "Surrogate for 2000–2003, with a pasted series" in page
    assert "not filled for 2000–2001, 2003" in page
    page = client.post(url, {"quantity": "msw.deposited", "remove": 1}, follow=True).text
    assert "Surrogate for" not in page


def test_values_that_the_data_do_not_determine_cannot_be_adopted(organisation, owner, client):
    tonnage = {year: 1000 + year % 3 * 200 for year in range(1980, 2005)}
    site = metered_landfill("Hill", tonnage, {2002: 1.1, 2003: 0.9, 2004: 1.05}, 0.05, 80)
    url = f"/inventories/{stored_inventory(organisation, site).pk}/calibration/?sources={site.id}"
    client.force_login(owner)
    page = client.get(url).text
    assert "cannot tell k and Lo apart" in page
    assert "Adopt for" not in page
    assert "Adopt for 1 landfill" in client.get(f"{url}&k=0.05").text
