import io
import json

import openpyxl
import pytest
from django.test import Client

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.models import Job, UncertaintyPart, Value
from inventory.services.common.jobs import run_job, run_pending
from inventory.services.store.loader import load_inventory
from inventory.services.uncertainty.runs import study_of
from inventory.sheets.declaration import Context
from tests.support import libreoffice
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url, download, stored_inventory, upload
from tests.support.processes import Process, wait_until
from tests.support.reports import pdf_text

VALUES = bulk_values([100, 140, 90, 200, 260], msw__doc=0.2)
TYPICAL = {"quantity": "msw.deposited", "quality": "typical", "reference": "Weighbridge survey"}


@pytest.fixture
def inventory(organisation):
    return stored_inventory(organisation, source(VALUES), source(VALUES, name="Other"))


@pytest.fixture
def client(api_as, compiler):
    return api_as(compiler)


def inputs_url(inventory, name="Model"):
    return api_url(inventory, f"sources/{inventory.sources.get(name=name).pk}/uncertainty/inputs/")


def state(client, inventory, *statements, **options):
    return client.post(inputs_url(inventory), {"statements": statements, **options}, format="json")


def ranges(client, inventory, name="Model"):
    rows = client.get(inputs_url(inventory, name)).json()
    return {row["quantity"]: row["range"] for row in rows}


def start(client, inventory, **choices):
    return client.post(api_url(inventory, "uncertainty/run/"), choices, format="json")


def current(client, inventory):
    return client.get(api_url(inventory, "uncertainty/")).json()


def results(client, inventory, **choices):
    assert start(client, inventory, **choices).status_code == 202
    run_pending()
    return current(client, inventory)["results"]


def test_a_statement_is_saved_for_one_source_or_all_and_can_be_undone(client, inventory):
    before = ranges(client, inventory)
    assert (before["msw.deposited"], before["methane_fraction"]) == ("", "±5%")
    own = {"quantity": "msw.k", "distribution": "triangular", "below": 20, "above": 62.5}
    assert state(client, inventory, own).status_code == 200
    assert state(client, inventory, TYPICAL, whole_kind=True).status_code == 200
    assert ranges(client, inventory) == before | {
        "msw.k": "−20% to +62.5%",
        "msw.deposited": "±30%",
    }
    assert ranges(client, inventory, "Other") == before | {"msw.deposited": "±30%"}
    client.post(api_url(inventory, f"changes/{inventory.change_sets.first().pk}/revert/"))
    state(client, inventory, {"quantity": "msw.k"})
    assert ranges(client, inventory) == before


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ({"quality": "metered"}, "one of high, typical, poor"),
        ({"distribution": "normal", "below": 10}, "both ends"),
        ({"distribution": "normal", "below": -10, "above": 10}, "without a sign"),
        ({"distribution": "lognormal", "below": 100, "above": 100}, "never reaches zero"),
        ({"quantity": "emitted", "quality": "high"}, 'no uncertain input "emitted"'),
    ],
)
def test_a_bad_statement_is_refused_with_all_the_others(client, inventory, statement, words):
    measured = {"quantity": "docf", "quality": "measured"}
    response = state(client, inventory, measured, {"quantity": "msw.deposited"} | statement)
    assert response.status_code == 400
    assert words in response.json()["message"]
    assert ranges(client, inventory)["docf"] == ""


@pytest.mark.parametrize(
    "choices",
    [{"trials": 50_001}, {"year": 1990}, {"base_year": 2003, "year": 2002}, {"national_base": 9}],
)
def test_impossible_choices_are_refused(client, inventory, choices):
    assert start(client, inventory, **choices).status_code == 400
    assert current(client, inventory)["run"]["status"] == "none"


def test_results_go_stale_with_a_statement_and_with_the_warming_potentials(client, inventory):
    assert results(client, inventory, trials=1000)["stale"] is False
    state(client, inventory, TYPICAL)
    assert current(client, inventory)["results"]["stale"] is True
    found = results(client, inventory)
    assert (found["stale"], found["choices"]["trials"]) == (False, 1000)
    client.patch(api_url(inventory), {"gwp_set": "AR4"}, format="json")
    assert current(client, inventory)["results"]["stale"] is True


def test_chunks_in_any_order_give_the_answer_for_the_inputs_at_the_start(client, inventory):
    start(client, inventory, trials=6000, activity_correlated=False)
    expected = assess(study_of(*load_inventory(inventory.pk)))
    queued = Job.objects.filter(kind="uncertainty", status="queued")
    run_job(queued.get().pk)
    state(client, inventory, TYPICAL)
    for done, job in enumerate(queued.order_by("-id")):
        assert current(client, inventory)["run"]["progress"] == pytest.approx((1 + done) / 5)
        run_job(job.pk)
    found = current(client, inventory)["results"]
    assert found["stale"] is True
    assert {key: found[key] for key in expected} == expected
    assert not UncertaintyPart.objects.exists()


def test_cancelling_stops_a_run_and_keeps_the_earlier_results(client, inventory):
    earlier = results(client, inventory)
    start(client, inventory)
    queued = Job.objects.filter(kind="uncertainty", status="queued")
    for _ in range(2):
        run_job(queued.first().pk)
    assert client.delete(api_url(inventory, "uncertainty/run/")).json()["status"] == "cancelled"
    assert not queued.exists()
    assert not UncertaintyPart.objects.exists()
    assert current(client, inventory)["results"] == earlier


def test_roles_and_other_organisations(api_as, inventory, viewer, outsider):
    for user, reading, writing in [(viewer, 200, 403), (outsider, 404, 404)]:
        client = api_as(user)
        assert client.get(api_url(inventory, "uncertainty/")).status_code == reading
        assert client.get(inputs_url(inventory)).status_code == reading
        assert start(client, inventory).status_code == writing
        assert client.delete(api_url(inventory, "uncertainty/run/")).status_code == writing
        assert state(client, inventory, TYPICAL).status_code == writing
    theirs = stored_inventory(outsider.memberships.get().organisation, source(VALUES))
    crossed = api_url(theirs, f"sources/{inventory.sources.first().pk}/uncertainty/inputs/")
    assert client.post(crossed, {"statements": [TYPICAL]}, format="json").status_code == 404


def test_pages_for_each_role(inventory, compiler, viewer, outsider):
    page = f"/inventories/{inventory.pk}/uncertainty/"
    inputs = f"{page}inputs/{inventory.sources.first().pk}/"
    choices = {"activity_correlated": "True", "trials": 1000, "seed": 1}
    stated = {"msw.deposited-how": "high", "whole_kind": "on"}
    for user, reading, writing in [(compiler, 200, 302), (viewer, 200, 403), (outsider, 404, 404)]:
        browser = Client()
        browser.force_login(user)
        assert browser.post(inputs, stated).status_code == writing
        assert browser.post(page, choices).status_code == writing
        run_pending()
        assert [browser.get(url).status_code for url in (page, inputs)] == [reading] * 2
    assert Value.objects.filter(quantity="uncertainty.msw.deposited", text="high").count() == 2


def test_a_newer_workbook_keeps_the_statements(client, organisation):
    inventory = stored_inventory(organisation, source(VALUES))
    unstated = download(client, inventory, "waste-model")
    state(client, inventory, TYPICAL)
    assert upload(client, inventory, "m.xlsx", unstated, apply=True)["status"] == "applied"
    assert ranges(client, inventory)["msw.deposited"] == "±30%"


@pytest.mark.parametrize(("kind", "name"), [("waste-model", "m.xlsx"), ("archive", "a.zip")])
def test_statements_survive_export_and_import(client, organisation, kind, name):
    inventory = stored_inventory(organisation, source(VALUES))
    state(client, inventory, TYPICAL)
    original = results(client, inventory, seed=7)
    copy = stored_inventory(organisation)
    if kind == "archive":
        copy = client.post("/api/v1/inventories/", {"name": "Copy"}).json()["id"]
    done = upload(client, copy, name, download(client, inventory, kind), apply=True)
    assert done["status"] == "applied", done
    choices = {} if kind == "archive" else {"seed": 7}
    assert results(client, copy, **choices)["approach_2"] == original["approach_2"]


def test_the_workbook_is_fresh_and_its_formulas_give_approach_1(
    client, inventory, soffice, tmp_path
):
    results(client, inventory, activity_correlated=False)
    state(client, inventory, TYPICAL)
    content = download(client, inventory, "uncertainty")
    found = results(client, inventory)
    (tmp_path / "u.xlsx").write_bytes(content)
    sheet = openpyxl.load_workbook(libreoffice.recalculate(tmp_path / "u.xlsx"), data_only=True)
    level, trend = (sheet["Approach 1"][cell].value for cell in ("H6", "M6"))
    assert [level, trend] == pytest.approx([found["approach_1"][key] for key in ("level", "trend")])
    assert sheet["Monte Carlo"]["G5"].value == pytest.approx(found["approach_2"]["total"]["high"])
    assert openpyxl.load_workbook(io.BytesIO(content))["Approach 1"]["H6"].value == "=SQRT(H5)"


def test_one_celery_worker_and_two_give_the_same_answer(postgres_site):
    site = postgres_site

    def call(path, body=None):
        status, content = site.fetch(f"/api/v1/inventories/{path}", body)
        assert status < 300, content
        return json.loads(content)

    pk = call("", {"name": "Workers", "first_year": 2000, "last_year": 2004})["id"]
    model, new = source(VALUES), {"kind": "disposal", "row": 0}
    edits = [
        {"new": new, "quantity": key, "year": year, "input": entry.text or entry.number}
        for (key, year), entry in model.entries.items()
    ]
    edits.append({"new": new, "quantity": "name", "input": model.name})
    call(f"{pk}/edits/", {"edits": edits})

    def run():
        call(f"{pk}/uncertainty/run/", {"trials": 50_000})
        wait_until(lambda: call(f"{pk}/uncertainty/run/")["status"] != "running", "the run")
        return call(f"{pk}/uncertainty/")["results"]["approach_2"]

    alone = run()
    second = Process(site.worker.command, site.folder / "second.log", " ready.", site.env)
    try:
        second.start()
        done_before = site.worker.log.count("succeeded")
        shared = run()
        assert "succeeded" in second.log
        assert site.worker.log.count("succeeded") > done_before
    finally:
        second.kill()
    here = assess(Study(Context(range(2000, 2005)), [model], "AR5", Choices(trials=50_000)))
    assert alone == shared == here["approach_2"]


def test_both_trend_ranges_and_approach_2_reach_the_page_and_the_reports(
    organisation, client, compiler
):
    values = {
        "source.amount": {2000: 100, 2004: 200} | dict.fromkeys(range(2001, 2004), 150),
        "uncertainty.source.amount": "normal -10% +10%",
    }
    inventory = stored_inventory(organisation, source(values, "biological-plant"))
    found = results(client, inventory, base_year=2000, trials=1000)
    # An error of 10% in each of two years moves a doubling by 2 × 10% × √2.
    by_input = [each["trend_by_input"] for each in found["approach_1"]["trend_ranges"]]
    assert by_input == pytest.approx([0, 0.2828], abs=1e-3)

    browser = Client()
    browser.force_login(compiler)
    page = browser.get(f"/inventories/{inventory.pk}/uncertainty/").text
    assert "The stated errors cancel out" in page
    assert "28.3" in page
    assert "Every default is in column F" in page
    assert "Key categories by size and uncertainty (Approach 2)" in page
    chapter = pdf_text(download(client, inventory, "report"))
    assert "±28.3 points" in chapter
    assert "Key categories by Approach 2, by level in 2004" in chapter
    book = openpyxl.load_workbook(io.BytesIO(download(client, inventory, "uncertainty")))
    assert [book["Trend ranges"][cell].value for cell in ("I4", "I5")] == pytest.approx(by_input)
    assert {book["Key by level, Approach 2"][cell].value for cell in ("B4", "B5")} == {"CH4", "N2O"}


def test_a_result_with_one_trend_range_as_release_0_1_0_stored_it_opens(
    inventory, client, compiler
):
    results(client, inventory, base_year=2001, trials=1000, activity_correlated=False)
    run = inventory.uncertainty_runs.get()
    del run.result["approach_1"]["trend_ranges"], run.result["approach_2"]["trend_ranges"]
    del run.result["key_categories"]["approach_2"]
    run.save()
    browser = Client()
    browser.force_login(compiler)
    page = browser.get(f"/inventories/{inventory.pk}/uncertainty/").text
    assert "If errors in activity data are different each year" in page
    assert "If errors in activity data are the same every year" not in page
    assert "Every default is in column F" not in page


def test_the_page_states_no_uncertainty_of_a_missing_total(organisation, client, compiler):
    deposits = {2000: 100, 2001: 140, 2003: 200, 2004: 260}
    inventory = stored_inventory(organisation, source(VALUES | {"msw.deposited": deposits}))
    assert results(client, inventory, year=2004, trials=1000)["approach_1"]["level"] is None
    browser = Client()
    browser.force_login(compiler)
    page = browser.get(f"/inventories/{inventory.pk}/uncertainty/").text
    assert "no total to give a range for" in page
    assert "is uncertain by" not in page
