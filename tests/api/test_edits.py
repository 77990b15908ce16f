"""Editing through the API: change sets, refusals, conflicts, undo and stale results."""

from math import exp

import pytest

from inventory.models import ChangeSet, Job, Value
from inventory.services.common.jobs import run_pending
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url, stored_inventory

PER_DEPOSIT = (1 - exp(-0.1)) * 0.5 * 16 / 12


@pytest.fixture
def model():
    return source(bulk_values([100, 0, 0, 0, 0]))


@pytest.fixture
def inventory(organisation, model):
    return stored_inventory(organisation, model)


@pytest.fixture
def client(api_as, compiler):
    return api_as(compiler)


@pytest.fixture
def edit(client, inventory, model):
    def send(*edits, client=client):
        body = [{"source": model.id, "quantity": "msw.deposited", **each} for each in edits]
        return client.post(api_url(inventory, "edits/"), {"edits": body})

    return send


def emitted(client, inventory, year=2001):
    run_pending()
    page = client.get(api_url(inventory, f"results/?year={year}&substance=CH4")).json()
    assert not page["stale"]
    return sum(row["value"] for row in page["results"] if row["measure"] == "emitted")


def cell(client, inventory, model, sheet, name):
    sheet = client.get(api_url(inventory, f"sources/{model.id}/sheets/{sheet}/")).json()
    return next(
        cell
        for table in sheet["tables"]
        for row in table["rows"]
        for column, cell in zip(table["columns"], row["cells"], strict=True)
        if f"{column['letter']}{row['number']}" == name
    )


def test_an_edit_is_a_change_set_and_results_are_stale_until_recomputed(client, inventory, edit):
    saved = edit({"year": 2000, "input": "250,5"}).json()
    change_set = ChangeSet.objects.get(pk=saved["change_set"])
    assert change_set.author == "compiler@example.org"
    assert change_set.changes.get().cells == [
        ["msw.deposited", 2000, {"number": 100}, {"number": 250.5}]
    ]
    assert client.get(api_url(inventory)).json()["stale"] is True
    assert client.get(api_url(inventory, "results/?format=csv"))["Wasteledger-Stale"] == "true"
    assert emitted(client, inventory) == pytest.approx(250.5 * PER_DEPOSIT)
    assert client.get(api_url(inventory)).json()["stale"] is False


def test_a_burst_of_edits_shares_one_recompute(edit):
    for mass in (1, 2, 3):
        edit({"year": 2000, "input": mass})
    assert Job.objects.filter(kind="recompute").count() == 1


def test_a_paste_with_a_bad_value_saves_nothing_and_names_each(client, inventory, edit):
    response = edit(
        {"year": 2000, "input": "7"},
        {"year": 2001, "input": "lots"},
        {"year": 2002, "input": "-1"},
        {"year": 2030, "input": "1"},
        {"year": 2003, "input": "1", "quantity": "emitted"},
    )
    assert response.status_code == 400
    errors = {error["index"]: error["message"] for error in response.json()["errors"]}
    assert list(errors) == [1, 2, 3, 4]
    assert "not a number" in errors[1]
    assert "at least 0" in errors[2]
    assert "outside 2000–2004" in errors[3]
    assert "is calculated" in errors[4]
    assert emitted(client, inventory) == pytest.approx(100 * PER_DEPOSIT)


def test_the_second_edit_of_a_cell_is_told_of_the_first(api_as, owner, edit):
    seen = {"year": 2000, "expected": {"number": 100}}
    assert edit(seen | {"input": "5"}).status_code == 200
    second = edit(seen | {"input": "6"}, client=api_as(owner))
    assert second.status_code == 409
    (error,) = second.json()["errors"]
    assert (error["shown"], error["by"]) == ("5", "compiler@example.org")
    assert Value.objects.get(quantity="msw.deposited", year=2000).number == 5
    # Two who each add to the value that they saw must not both be told that they did.
    assert edit(seen | {"input": "5"}, client=api_as(owner)).json()["errors"][0]["same"]
    other_cell = {"year": 2001, "expected": {"number": 0}, "input": "6"}
    its_reference = seen | {"part": "reference", "input": "Weighbridge"}
    assert edit(other_cell, its_reference, client=api_as(owner)).status_code == 200


def test_cells_say_how_they_came_about_and_an_override_can_be_removed(
    client, inventory, model, edit
):
    def state(sheet, name):
        found = cell(client, inventory, model, sheet, name)
        return found["state"], found["value"]

    assert state("parameters", "E27") == ("typed", 0.1)
    assert state("parameters", "E39") == ("default", 0.5)
    assert state("activity", "C12") == ("missing", None)
    edit({"quantity": "msw.mcf", "year": 2000, "input": "40%"})
    assert state("msw", "C19") == ("overridden", 0.4)
    edit({"quantity": "msw.mcf", "year": 2000, "input": ""})
    assert state("msw", "C19") == ("derived", 1)


def test_undo_and_redo(client, inventory, edit):
    def revert(change_set):
        return client.post(api_url(inventory, f"changes/{change_set}/revert/"))

    undone = revert(edit({"year": 2000, "input": 300}).json()["change_set"]).json()
    assert emitted(client, inventory) == pytest.approx(100 * PER_DEPOSIT)
    redone = revert(undone["change_set"]).json()
    assert emitted(client, inventory) == pytest.approx(300 * PER_DEPOSIT)
    edit({"year": 2000, "input": 400})
    assert revert(redone["change_set"]).status_code == 409
    assert emitted(client, inventory) == pytest.approx(400 * PER_DEPOSIT)


def test_several_models_add_up_and_a_deleted_one_comes_back(client, organisation, model):
    second = source(bulk_values([50, 0, 0, 0, 0]), name="Second")
    inventory = stored_inventory(organisation, model, second, gwp_set="AR4")
    totals = client.get(api_url(inventory, "totals/")).json()
    assert totals["total"][1] == pytest.approx(150 * PER_DEPOSIT * 25)
    deleted = client.post(api_url(inventory, "sources/delete/"), {"sources": [second.id]}).json()
    assert emitted(client, inventory) == pytest.approx(100 * PER_DEPOSIT)
    client.post(api_url(inventory, f"changes/{deleted['change_set']}/revert/"))
    assert emitted(client, inventory) == pytest.approx(150 * PER_DEPOSIT)


def test_a_total_is_missing_where_one_model_is(client, organisation, model):
    inventory = stored_inventory(organisation, model, source(bulk_values([50, 0]), name="Short"))
    total = client.get(api_url(inventory, "totals/")).json()["total"]
    assert total[1] > 0
    assert total[2:] == [None, None, None]


def test_a_removed_streams_data_never_pass_to_a_new_one(client, inventory, model, edit):
    edit(
        {"quantity": "setup.streams.1", "input": "Rubber"}, {"quantity": "stream1.k", "input": 0.5}
    )
    edit({"quantity": "setup.streams.1", "input": ""})
    assert cell(client, inventory, model, "parameters", "E55")["quantity"] == "setup.streams.2"


def test_names_are_unique(client, inventory):
    new = {"new": {"kind": "disposal", "row": 0}, "quantity": "name", "input": "Model"}
    response = client.post(api_url(inventory, "edits/"), {"edits": [new]})
    assert (response.status_code, inventory.sources.count()) == (400, 1)
    assert 'called "Model"' in response.json()["message"]


def test_an_id_in_the_body_does_not_reach_another_organisation(api_as, outsider, inventory, model):
    theirs = stored_inventory(outsider.memberships.get().organisation)
    client = api_as(outsider)
    edits = [{"source": model.id, "quantity": "msw.k", "input": 0.9}]
    assert client.post(api_url(theirs, "edits/"), {"edits": edits}).status_code == 400
    assert (
        client.post(api_url(theirs, "sources/delete/"), {"sources": [model.id]}).status_code == 400
    )
    assert Value.objects.get(source=model.id, quantity="msw.k").number == 0.1
    assert inventory.live_sources.exists()


def test_pages_of_results_join_up_to_the_csv(client, organisation, model):
    inventory = stored_inventory(organisation, model, source(bulk_values([5] * 5), name="=1+1"))
    rows, url = [], api_url(inventory, "results/?page_size=23")
    while url:
        page = client.get(url).json()
        rows, url = rows + page["results"], page["next"]
    lines = client.get(api_url(inventory, "results/?format=csv")).getvalue().decode().splitlines()
    assert lines[0] == "category,site,stream,year,substance,measure,value,unit"
    as_text = [",".join(map(str, row.values())).replace(",=1+1,", ",'=1+1,") for row in rows]
    assert as_text == lines[1:]
