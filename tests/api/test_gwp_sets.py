"""A set of warming potentials, wherever an inventory takes it."""

import pytest

from inventory.methods.warming import GWP_SETS
from inventory.models import Inventory
from tests.support.inventories import api_url, download, upload
from tests.support.review import Member, small_inventory

NON_FOSSIL = "AR6-non-fossil"


def test_every_set_can_be_chosen():
    assert Inventory.GwpSet.values == list(GWP_SETS)


def test_non_fossil_methane_reaches_totals_submissions_and_archives(
    organisation, owner, api_as, client
):
    api, inventory = api_as(owner), small_inventory(organisation)
    member = Member(api, inventory)
    by_ar5 = api.get(api_url(inventory, "totals/")).json()["total"][-1]
    member.post("", method="patch", gwp_set=NON_FOSSIL)
    totals = api.get(api_url(inventory, "totals/")).json()
    assert totals["total"][-1] == pytest.approx(by_ar5 * 27 / 28)
    explained = api.get(api_url(inventory, "explain/total/?year=2004&category=4A&gas=CH4"))
    assert "Table 7.15" in explained.text

    client.force_login(owner)
    page = client.get(f"/inventories/{inventory.pk}/submissions/{member.submit()}/")
    assert "AR6-non-fossil (CH4 27, N2O 273)" in page.text

    copy = api.post("/api/v1/inventories/", {"name": "Copy"}).json()["id"]
    done = upload(api, copy, "a.zip", download(api, inventory, "archive"), apply=True)
    assert done["status"] == "applied", done
    assert Inventory.objects.get(pk=copy).gwp_set == NON_FOSSIL
