"""The IPCC's real workbooks, through the command and through the upload."""

import json
import subprocess

import openpyxl
import pytest

from inventory.models import Source, Value
from inventory.services.common.jobs import run_pending
from inventory.services.store import values
from tests.support.expected import assert_gives
from tests.support.inventories import api_url, download, results_csv, upload
from tests.support.site import COMMAND, clean_environment
from wasteledger.cli import main

FILES = [
    "2006-original.xls",
    "2006-national.xls",
    "2006-delay-9.xlsx",
    "2006-bulk-sheets-deleted.xlsx",
    "2006-typed-deposits-delay-3.xlsx",
    "2019-original.xls",
    "2019-aerated-sites.xls",
    "2019-bulk-from-1965.xlsx",
]


@pytest.fixture
def folder(shared):
    return shared / "workbooks" / "waste-model"


@pytest.fixture
def client(api_as, compiler):
    return api_as(compiler)


@pytest.fixture
def inventory(client):
    response = client.post("/api/v1/inventories/", {"name": "National"})
    assert response.status_code == 201
    return response.json()["id"]


def expected(path, correct):
    corrected = path.with_suffix(".corrected.csv")
    return corrected if correct and corrected.exists() else path.with_suffix(".expected.csv")


def test_no_workbook_is_left_out(folder):
    assert sorted(path.name for path in folder.glob("*.xls*")) == sorted(FILES)


@pytest.mark.parametrize("correct", [False, True])
@pytest.mark.parametrize("name", FILES)
def test_calculate(folder, name, correct, capfd):
    arguments = ["calculate", str(folder / name), "--format", "csv", *["--correct"] * correct]
    assert main(arguments) == 0
    assert_gives(capfd.readouterr().out, expected(folder / name, correct))


@pytest.mark.parametrize("correct", [False, True])
@pytest.mark.parametrize("name", FILES)
def test_upload(client, inventory, folder, name, correct):
    done = upload(
        client, inventory, name, (folder / name).read_bytes(), apply=True, correct=correct
    )
    assert done["status"] == "applied"
    assert done["reconciliation"]
    assert not any(row["unexplained"] for each in done["reconciliation"] for row in each["rows"])
    assert_gives(results_csv(client, inventory), expected(folder / name, correct))


def test_a_preview_stores_nothing_until_it_is_applied_with_a_correction(client, inventory, folder):
    path = folder / "2006-delay-9.xlsx"
    preview = upload(client, inventory, path.name, path.read_bytes())
    assert (preview["status"], Source.objects.count()) == ("ready", 0)
    (finding,) = (finding for finding in preview["findings"] if "correction" in finding)
    assert (finding["sheet"], finding["cell"]) == ("Food", "I11")

    url = api_url(inventory, f"imports/{preview['id']}/")
    options = {"apply": True, "correct": [finding["correction"]["key"]]}
    assert client.patch(url, options).status_code == 202
    run_pending()
    assert_gives(results_csv(client, inventory), expected(path, correct=True))
    assert client.patch(url, options).status_code == 409
    assert b"".join(client.get(f"{url}file/").streaming_content) == path.read_bytes()


def test_a_workbook_of_the_other_edition_keeps_its_own_defaults(client, inventory, folder):
    for name in ("2006-national.xls", "2019-bulk-from-1965.xlsx"):
        done = upload(client, inventory, name, (folder / name).read_bytes(), apply=True)
    assert "added-beside" in [finding.get("code") for finding in done["findings"]]
    for name in ("2006-national.xls", "2019-bulk-from-1965.xlsx"):
        rows = results_csv(client, inventory, f"&site={name.partition('.')[0]}")
        assert_gives(rows, expected(folder / name, correct=False))


def test_an_import_that_fails_halfway_leaves_nothing(client, inventory, folder, monkeypatch):
    monkeypatch.setattr("inventory.services.editing.writing._outdate_results", lambda *_: 1 / 0)
    done = upload(client, inventory, "a.xls", (folder / FILES[0]).read_bytes(), apply=True)
    assert (done["status"], Source.objects.count(), Value.objects.count()) == ("failed", 0, 0)


def test_an_export_imports_again_with_the_same_inputs(client, inventory, folder):
    path = folder / "2019-aerated-sites.xls"
    upload(client, inventory, path.name, path.read_bytes(), apply=True)
    other = client.post("/api/v1/inventories/", {"name": "Copy"}).json()["id"]
    upload(client, other, "export.xlsx", download(client, inventory, "waste-model"), apply=True)
    first, second = values.load(Source.objects.order_by("id"))
    assert (first.name, first.entries) == (second.name, second.entries)
    assert_gives(results_csv(client, other), expected(path, correct=False))


def test_an_unusable_upload_fails_with_a_message(client, inventory):
    done = upload(client, inventory, "notes.xlsx", b"\x00\x01 not a workbook")
    assert done["status"] == "failed"
    assert done["findings"][0]["severity"] == "error"


def test_the_command_needs_no_database_and_keeps_findings_off_its_output(folder, tmp_path):
    environment = clean_environment(WASTELEDGER_DATA=tmp_path / "data")
    summary = tmp_path / "summary.xlsx"
    options = ["--format", "json", "--output", summary]
    command = [*COMMAND, "calculate", folder / "2006-delay-9.xlsx", *options]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    rows = json.loads(done.stdout)
    assert "Food!I11" in done.stderr
    assert not (tmp_path / "data").exists()
    book = openpyxl.load_workbook(summary)
    assert book["Results"].max_row == len(rows) + 1
    *_, year, mass, potential, equivalent = list(book["Totals"].values)[-1]
    assert (year, potential, equivalent) == (2030, 28, pytest.approx(mass * 28))


def test_the_summary_is_not_written_under_another_formats_name(folder, tmp_path, capfd):
    summary = tmp_path / "results.csv"
    assert main(["calculate", str(folder / "2006-delay-9.xlsx"), "--output", str(summary)]) == 2
    assert (".xlsx" in capfd.readouterr().err, summary.exists()) == (True, False)


def test_the_command_refuses_an_unusable_file_with_one_message(tmp_path, capfd):
    (tmp_path / "empty.xls").write_bytes(b"")
    for name in ("empty.xls", "absent.xls"):
        assert main(["calculate", str(tmp_path / name)]) == 2
        output, errors = capfd.readouterr()
        assert (output, len(errors.splitlines())) == ("", 1)
        assert name in errors
