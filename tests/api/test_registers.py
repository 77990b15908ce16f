"""Reading and editing a register."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from inventory.services.common.jobs import run_pending
from tests.support.disposal import source
from tests.support.inventories import api_url, stored_inventory
from tests.support.landfills import ENGINE, EXAMPLE, landfill, position


@pytest.fixture
def client(api_as, compiler):
    return api_as(compiler)


@pytest.fixture
def sites():
    return [
        landfill(EXAMPLE | {"address": "Quarry Road"}, "birch"),
        landfill(EXAMPLE | ENGINE | {"opening": 1970}, "Ash"),
        landfill({"capacity": 900}, "Cedar"),
    ]


@pytest.fixture
def inventory(organisation, sites):
    return stored_inventory(organisation, *sites, years=(1998, 1999))


def rows(client, inventory, query="", sheet="input"):
    response = client.get(api_url(inventory, f"registers/landfill/sheets/{sheet}/?{query}"))
    assert response.status_code == 200, response.content
    return response.json()["tables"][0]["rows"]


def save(client, inventory, *edits):
    response = client.post(api_url(inventory, "edits/"), {"edits": edits}, format="json")
    assert response.status_code == 200, response.content
    return response.json()


def test_sorting_filtering_and_searching(client, inventory, sites):
    for query, wanted in {
        "": "birch Ash Cedar",
        "offset=1&limit=1": "Ash",
        "sort=A": "Ash birch Cedar",
        "sort=N": "Ash birch Cedar",
        "sort=-N": "birch Ash Cedar",
        "filter=N:>1980": "birch",
        "filter=N:=": "Cedar",
        "filter=AR:yes": "Ash",
        "filter=AR:yes&year=1998": "",
        "filter=AR:no&filter=R:>=25": "Cedar",
        "search=quarry": "birch",
        f"sources={sites[2].id},{sites[0].id},999999": "Cedar birch",
    }.items():
        assert [
            row["cells"][0]["value"] for row in rows(client, inventory, query)
        ] == wanted.split()
    for query in ("sort=ZZ", "filter=N:>soon", "sources=x"):
        url = api_url(inventory, f"registers/landfill/sheets/input/?{query}")
        assert client.get(url).status_code == 400


@pytest.mark.parametrize(
    "rule",
    [
        # Halfway from 10 to 50.
        {"method": "interpolation"},
        # 10 × 0.6 ÷ 0.2, by a series that the column does not otherwise rest on.
        {"method": "surrogate", "driver": "source.dry_matter"},
    ],
    ids=lambda rule: rule["method"],
)
def test_a_filled_value_is_filtered_and_sorted_as_it_is_shown(client, organisation, rule):
    values = {"source.amount": {2000: 10, 2002: 50}, "source.dry_matter": {2000: 0.2, 2001: 0.6}}
    filled = source(values, "biological-plant", "Filled")
    others = [
        source({"source.amount": {2001: amount}}, "biological-plant", name)
        for name, amount in (("Small", 20), ("Large", 40))
    ]
    inventory = stored_inventory(organisation, filled, *others, years=(2000, 2002))

    def names(query):
        url = api_url(inventory, f"registers/biological-plant/sheets/register/?year=2001&{query}")
        return [row["cells"][0]["value"] for row in client.get(url).json()["tables"][0]["rows"]]

    assert names("filter=E:>0") == ["Small", "Large"]
    rule = rule | {"quantity": "source.amount", "first_year": 2001, "last_year": 2001}
    assert client.post(api_url(inventory, f"sources/{filled.id}/gaps/"), rule).status_code == 200
    assert names("filter=E:>0") == ["Filled", "Small", "Large"]
    assert names("filter=E:=30") == ["Filled"]
    assert names("sort=E") == ["Small", "Filled", "Large"]


def test_roles_and_other_organisations(api_as, viewer, outsider, inventory, sites):
    assert "editable" not in rows(api_as(viewer), inventory)[0]["cells"][0]
    stranger = api_as(outsider)
    assert stranger.get(api_url(inventory, "registers/landfill/sheets/input/")).status_code == 404
    theirs = stored_inventory(outsider.memberships.get().organisation)
    assert rows(stranger, theirs, f"sources={sites[0].id}") == []


def test_queries_do_not_grow_with_rows(client, organisation, inventory):
    many = stored_inventory(organisation, *(landfill(EXAMPLE, f"Site {n}") for n in range(60)))
    counts = []
    rows(client, inventory)  # The first use of a token is recorded.
    for each in (inventory, many):
        with CaptureQueriesContext(connection) as queries:
            rows(client, each)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_pasted_row_follows_its_ticks_and_a_typed_value_moves_them(client, inventory):
    def shown(*letters):
        cells = rows(client, inventory, f"sources={source}")[0]["cells"]
        return [cells[position(letter)]["value"] for letter in letters]

    pasted = [("name", "Pasted"), ("density", "742"), ("k", "0.04")]
    edits = [{"quantity": key, "input": text} for key, text in pasted]
    edits += [
        {"quantity": "density.choice", "tick": "compacted", "input": "x"},
        {"quantity": "k.choice", "tick": "ap42", "input": "x"},
        {"quantity": "methane_share", "year": 1999, "input": "48%"},
    ]
    (source,) = save(client, inventory, *(e | {"new": {"kind": "landfill"}} for e in edits))[
        "created"
    ]
    assert shown("H", "L", "V", "Y", "S") == [True, 742, True, 0.04, 48]
    tick = {"source": source, "quantity": "k.choice", "tick": "arid", "input": "x"}
    save(client, inventory, tick)
    assert shown("V", "W", "Y") == [False, True, 0.02]
    save(client, inventory, {"source": source, "quantity": "k", "input": "0.07"})
    assert shown("W", "X", "Y") == [False, True, 0.07]
    change = save(client, inventory, tick)["change_set"]
    assert shown("W", "X", "Y") == [True, False, 0.02]
    client.post(api_url(inventory, f"changes/{change}/revert/"))
    assert shown("W", "X", "Y") == [False, True, 0.07]


def test_the_factors_come_with_the_first_landfill_and_reach_all(client, inventory):
    def benzene():
        run_pending()
        url = api_url(inventory, "results/?site=birch&year=1999&substance=Benzene&category=npi-air")
        return client.get(url).json()["results"][0]["value"]

    (own,) = client.get(api_url(inventory, "sources/?kind=npi-factors")).json()
    before = benzene()
    save(client, inventory, {"source": own["id"], "quantity": "gas.benzene", "input": "3.82"})
    client.post(api_url(inventory, "sources/delete/"), {"sources": [own["id"]]}, format="json")
    assert benzene() == pytest.approx(2 * before)
    second = [{"new": {"kind": "npi-factors"}, "quantity": "name", "input": "More"}]
    assert (
        client.post(api_url(inventory, "edits/"), {"edits": second}, format="json").status_code
        == 400
    )


def test_a_landfills_page_shows_its_past_and_future(client, inventory, sites):
    url = api_url(inventory, f"sources/{sites[0].id}/sheets/")
    tabs = [tab["key"] for tab in client.get(f"{url}site/").json()["tabs"]]
    sheets = {key: client.get(f"{url}{key}/").json() for key in tabs}
    assert list(sheets) == ["site", "tonnage", "to-air", "to-water", "to-land", "tests", "stack"]
    chart = sheets["site"]["chart"]
    curve = dict(zip(chart["years"], chart["series"][0]["values"], strict=True))
    assert max(curve, key=curve.get) == 2003
    assert 0 == curve[1989] < curve[1990] < curve[2030] < curve[1999]
    assert sheets["tonnage"]["tables"][0]["rows"][0]["key"] == "1989"
