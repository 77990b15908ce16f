"""A set of warming potentials, wherever an inventory takes it."""

import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.methods.warming import GWP_SETS
from inventory.models import Inventory
from inventory.sheets.declaration import Context
from tests.support import worksheets
from tests.support.inventories import api_url, download, upload
from tests.support.reports import built, order_of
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


def test_methane_from_burning_fossil_waste_takes_the_same_value():
    values = {"setup.waste.1": "Plastics", "waste1.amount": 100, "waste1.ch4_factor": 10_000}
    for field in ("dry_matter", "carbon", "fossil", "oxidation"):
        values[f"waste1.{field}"] = 0.75 if field == "carbon" else 1
    burnt = worksheets.source("incineration", values | {"waste1.n2o_factor": 100}, year=2004)
    # 275 Gg of CO2, 1 Gg of CH4 and 0.01 Gg of N2O.
    expected = {"CO2": 275, "CH4": 27, "N2O": 2.73}
    order = order_of(burnt, years=(2004, 2004), gwp_set=NON_FOSSIL)
    assert built("crt", order, 2004)["Table5"]["J10"].value == pytest.approx(sum(expected.values()))
    found = assess(Study(Context(range(2004, 2005)), [burnt], NON_FOSSIL, Choices(trials=1000)))
    assert {line["gas"]: line["latest"] for line in found["lines"]} == pytest.approx(expected)
