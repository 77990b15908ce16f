"""The API as a stranger meets it: through its schema, and with a client made from that."""

import pytest

from inventory.services.common.jobs import run_pending
from tests.support.inventories import api_url, download, upload
from tests.support.review import Member, small_inventory


@pytest.fixture
def me(api_as, owner, organisation):
    return Member(api_as(owner), small_inventory(organisation))


def test_a_file_is_given_to_a_client_that_accepts_only_files(me):
    imported = upload(
        me.client, me.inventory, "m.xlsx", download(me.client, me.inventory, "waste-model")
    )
    for path, accepted, start in (
        ("exports/waste-model/", "application/octet-stream", b"PK"),
        (f"imports/{imported['id']}/file/", "application/octet-stream", b"PK"),
        (f"sources/{me.source}/sheets/activity/xlsx/", "application/octet-stream", b"PK"),
        ("results/", "text/csv", b"category,"),
        ("results/?format=csv", "application/json", b"category,"),
    ):
        response = me.client.get(api_url(me.inventory, path), headers={"Accept": accepted})
        assert (response.status_code, response.getvalue()[: len(start)]) == (200, start), path


def test_pages_of_results_tell_of_an_edit_between_them(me):
    first = me.get("results/", page_size=5)
    me.edit("docf", None, 0.4, work=False)
    run_pending()
    second = me.client.get(first["next"]).json()
    assert (second["stale"], second["revision"]) == (False, first["revision"] + 1)


def test_the_default_tables_are_listed_with_their_sources(me):
    tables = me.get("defaults/")
    cells = [cell for table in tables for row in table["rows"] for cell in row["cells"] if cell]
    # IPCC 2006, Volume 5, Table 3.1: unmanaged, shallow.
    assert any(cell["value"] == 0.4 and "Table 3.1" in cell["source"] for cell in cells)
    assert all(len(row["cells"]) == len(t["columns"]) for t in tables for row in t["rows"])


def test_the_schema_describes_each_call_and_the_fields_that_come(me):
    schema = me.client.get("/api/v1/schema/?format=json").json()
    for path, calls in schema["paths"].items():
        for call in calls.values():
            assert call.get("description"), path
            assert "4XX" in call["responses"], path

    def declared(name):
        return schema["components"]["schemas"][name]["properties"].keys()

    imported = upload(
        me.client, me.inventory, "m.xlsx", download(me.client, me.inventory, "waste-model")
    )
    assert imported.keys() <= declared("Preview")
    assert me.get("results/")["results"][0].keys() == declared("ResultRow")
    assert me.findings()[0].keys() <= declared("Finding")
    assert me.get("changes/")["results"][0].keys() == declared("ChangeSet")
    assert me.get("sources/0/", 404).keys() == declared("Refusal")
