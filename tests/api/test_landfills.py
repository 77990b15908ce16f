"""LABS files through the command and the upload, and landfills that feed a disposal model."""

import csv

import pytest

from inventory.services.common import jobs
from inventory.services.common.jobs import run_pending
from tests.support.expected import assert_gives
from tests.support.inventories import api_url, download, results_csv, stored_inventory, upload
from tests.support.landfills import ENGINE, EXAMPLE, EXAMPLE_ROW, as_xlsx, labs_rows, landfill
from wasteledger.cli import main

FILES = ["manual-examples", "region-58-columns", "region-60-columns", "us-landfills"]
FLARE = {"AR": "y", "AX": "x"}
BULK = {"setup.option": "bulk", "setup.deposits": "register", "msw.doc": 0.2, "msw.k": 0.038}
BULK |= {"setup.climate": "dry_tropical", "docf": 0.5, "methane_fraction": 0.5, "oxidation": 0.1}


@pytest.fixture
def client(api_as, compiler):
    return api_as(compiler)


def new_inventory(client):
    return client.post("/api/v1/inventories/", {"name": "Region"}).json()["id"]


def values(client, inventory, query, measure="emitted"):
    run_pending()
    rows = csv.DictReader(results_csv(client, inventory, query).splitlines())
    return {
        (row["site"], int(row["year"])): row["value"]
        if row["value"] == "NE"
        else float(row["value"])
        for row in rows
        if row["measure"] == measure and not row["stream"]
    }


def edit(client, inventory, source, **cells):
    edits = [
        {"source": source, "quantity": q.replace("__", "."), "input": v} for q, v in cells.items()
    ]
    response = client.post(api_url(inventory, "edits/"), {"edits": edits}, format="json")
    assert response.status_code == 200, response.content
    run_pending()


@pytest.mark.parametrize("name", FILES)
def test_the_command_and_the_upload_give_the_expected_results(shared, name, client, capsys):
    path = shared / "workbooks" / "labs" / f"{name}.xlsx"
    assert main(["calculate", str(path), "--format", "csv"]) == 0
    assert_gives(capsys.readouterr().out, path.with_suffix(".expected.csv"))
    inventory = new_inventory(client)
    imported = upload(client, inventory, path.name, path.read_bytes(), apply=True)
    assert (imported["status"], imported["findings"]) == ("applied", [])
    assert not any(row["unexplained"] for row in imported["reconciliation"][0]["rows"])
    assert_gives(results_csv(client, inventory), path.with_suffix(".expected.csv"))
    assert client.get(api_url(inventory, "totals/")).json()["total"] is None


def test_a_file_with_a_bad_row_waits_until_it_is_mended(client):
    inventory = new_inventory(client)
    content = as_xlsx(labs_rows(EXAMPLE_ROW | {"O": 1980}))
    preview = upload(client, inventory, "labs.xlsx", content, apply=True)
    assert preview["status"] == "ready"
    assert ("error", "O2") in [(each["severity"], each.get("cell")) for each in preview["findings"]]
    assert client.get(api_url(inventory, "sources/")).json() == []
    answers = {"choices": {"cell:O2": "2003"}, "apply": True}
    client.patch(api_url(inventory, f"imports/{preview['id']}/"), answers, format="json")
    methane = values(client, inventory, "&substance=CH4", "generated")
    assert methane == {("Example", 1999): pytest.approx(99_437, abs=1)}


def test_next_years_file_adds_a_year_and_leaves_the_others(client):
    def send(year, **rows):
        cells = (EXAMPLE_ROW | {"A": name, "P": year} | row for name, row in rows.items())
        return upload(client, inventory, "labs.xlsx", as_xlsx(labs_rows(*cells)), apply=True)

    inventory = new_inventory(client)
    send(1999, Same={}, Stopped=FLARE | {"AE": 100}, Gone={}, Longer={})
    before = values(client, inventory, "&substance=NOx")
    later = send(2000, Same={}, Stopped={}, New={}, Longer={"O": 2010})
    listed = [later[key] for key in ("new", "changed", "unchanged", "missing")]
    assert listed == [["New"], ["Stopped", "Longer"], ["Same"], ["Gone"]]
    assert [each["code"] for each in later["findings"]] == [
        "standing-data-changed",
        "missing-from-file",
    ]
    send(1998, Same=FLARE)
    after = values(client, inventory, "&substance=NOx")
    assert after.items() >= before.items()
    assert after["Stopped", 1999] > 0 == after["Stopped", 2000]
    assert after["Same", 1998] > 0 == after["Same", 1999]
    assert ("New", 1999) not in after


def test_an_export_gives_the_same_results_in_another_inventory(client, organisation):
    stopped = landfill(EXAMPLE | ENGINE | {"reported": {1999: "yes"}})
    stopped.entries["collected", 2001] = stopped.entries["collected", 1999]._replace(text="")
    inventory, copy = (
        stored_inventory(organisation, stopped, years=(1999, 2002)),
        new_inventory(client),
    )
    imported = upload(client, copy, "labs.xlsx", download(client, inventory, "labs"), apply=True)
    assert imported["status"] == "applied"
    assert results_csv(client, copy) == results_csv(client, inventory)
    assert values(client, copy, "&substance=NOx")["Example", 2002] == 0


def test_kekaha_gives_what_the_site_reported(shared, client, organisation):
    model = landfill(BULK, "Kauai", "disposal")
    inventory = stored_inventory(organisation, model, years=(2013, 2015))
    content = (shared / "data" / "kekaha-waste-1960-2023.csv").read_bytes()
    assert upload(client, inventory, "Kekaha.csv", content, apply=True)["new"] == ["Kekaha"]
    (site,) = client.get(api_url(inventory, "sources/?kind=landfill")).json()
    edit(client, inventory, site["id"], setup__model="Kauai", setup__site_type="managed_anaerobic")
    found = values(client, inventory, "&category=4A&substance=CH4")
    tonnes = [1000 * found["Kauai", year] for year in (2013, 2014, 2015)]
    assert tonnes == pytest.approx([2626, 2680, 2742], rel=0.002)


def test_a_landfill_feeds_one_model_through_renames_and_deletion(client, organisation):
    def problems():
        sheet = client.get(api_url(inventory, "registers/landfill/sheets/input/")).json()
        return [
            finding["message"] for finding in sheet["findings"] if finding["severity"] == "error"
        ]

    north, south = (landfill(BULK, name, "disposal") for name in ("North", "South"))
    site = landfill(EXAMPLE | ENGINE | {"setup.model": "North", "flow": {1999: 0.1}})
    inventory = stored_inventory(organisation, north, south, site, years=(1999, 1999))
    query = "&category=4A&substance=CH4"
    # Ten years of 2.86 Gg at an uncategorised site, whose MCF is 0.6.
    generated = pytest.approx(2.86 * 0.2 * 0.5 * 0.6 * 0.5 * 16 / 12 * (1 - 2.718281828**-0.38))
    found = values(client, inventory, query, "generated")
    assert found == {("North", 1999): generated, ("South", 1999): "NE"}
    recovered = 0.1 * 0.55 * 525_600 * 16.04 / (0.08205 * 298) / 1e6
    assert values(client, inventory, query, "recovered")["North", 1999] == pytest.approx(recovered)

    edit(client, inventory, north.id, name="Coast")
    assert values(client, inventory, query, "generated")["Coast", 1999] == generated
    assert not problems()
    copy = new_inventory(client)
    for kind, only in (("labs", ""), ("waste-model", f"?source={north.id}")):
        upload(client, copy, "f.xlsx", download(client, inventory, kind, only), apply=True)
    assert values(client, copy, query, "generated") == {("Coast", 1999): generated}

    edit(client, inventory, north.id, setup__deposits="activity")
    assert "does not take its deposits" in problems()[0]
    client.post(api_url(inventory, "sources/delete/"), {"sources": [north.id]}, format="json")
    assert 'no disposal model called "Coast"' in problems()[0]


def test_a_long_export_tells_its_progress(api_as, owner, organisation, monkeypatch):
    sites = [landfill(EXAMPLE, f"Site {number}") for number in range(201)]
    inventory = stored_inventory(organisation, *sites, years=(1999, 1999))
    told = []
    monkeypatch.setattr(jobs, "report_progress", lambda job, share: told.append(share))
    for kind in ("labs", "npi"):
        told.clear()
        download(api_as(owner), inventory, kind)
        assert told == sorted(set(told))
        assert 0.5 < told[-1] <= 1
