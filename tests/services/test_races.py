"""Two things at once, each stopped at the moment that is worst for the other."""

import os
import re
import signal
import threading
import time
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace

import pytest
from django.core.files.storage import default_storage
from django.db import connection
from django.http import Http404

from inventory.api import edits as edits_api
from inventory.models import Inventory, Job, ResultBlock, Submission, Upload
from inventory.reports.jobs.exports import EXPORTS, request_export
from inventory.services import background
from inventory.services.common import jobs
from inventory.services.editing.inventories import delete_inventory
from inventory.services.importing import uploads
from inventory.services.store import bulk_insert
from inventory.services.submissions import submit
from tests.support.review import Member, small_inventory
from wasteledger.commands import serve

WAITING_FOR_US = "SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))"


@pytest.fixture
def me(api_as, owner, organisation, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return Member(api_as(owner), small_inventory(organisation))


def stored_files(folder):
    return default_storage.listdir(folder)[1] if default_storage.exists(folder) else []


def test_results_that_arrive_during_a_submission_cannot_hide_their_errors(me, monkeypatch):
    me.edit("msw.deposited", 2001, "", work=False)
    read = submit.all_findings

    def overtaken(inventory):
        found = read(inventory)
        jobs.run_pending()
        return found

    monkeypatch.setattr(submit, "all_findings", overtaken)
    me.post("submissions/", 409, name="First")
    assert me.findings(severity="error")
    assert not Submission.objects.exists()


def test_a_write_to_an_inventory_that_has_just_gone_is_not_found(me, monkeypatch):
    save = edits_api.save_edits

    def too_late(*arguments, **named):
        delete_inventory(me.inventory.pk, me.inventory.name)
        return save(*arguments, **named)

    monkeypatch.setattr(edits_api, "save_edits", too_late)
    me.edit("docf", None, 0.4, status=404)


def test_an_upload_to_an_inventory_that_has_just_gone_leaves_no_file(me):
    delete_inventory(me.inventory.pk, me.inventory.name)
    with pytest.raises(Http404):
        uploads.start_import(me.inventory, None, "late.csv", b"year", {}, apply=False)
    assert (stored_files("uploads"), Upload.objects.count()) == ([], 0)


def test_a_submission_that_fails_keeps_no_reports(me, monkeypatch):
    broken = replace(EXPORTS["waste-model"], build=lambda _: 1 / 0)
    for key in EXPORTS.keys() - {"waste-model"}:
        monkeypatch.delitem(EXPORTS, key)
    monkeypatch.setitem(EXPORTS, "broken", broken)
    me.post("submissions/", 202, name="First")
    submission = Submission.objects.get()
    assert submission.status == "failed"
    assert [f"submissions/{name}" for name in stored_files("submissions")] == [submission.file.name]


@contextmanager
def another_process(work):
    def run():
        try:
            return work()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        started = pool.submit(run)
        yield started
        started.result(20)


def wait_until_blocked_or_done(other):
    """Until `other` waits for a lock, or has ended without needing one."""
    if connection.vendor == "sqlite":
        return  # It lets only one transaction write.
    with connection.cursor() as cursor:
        while not other.done():
            cursor.execute(WAITING_FOR_US)
            if cursor.fetchone():
                return
            time.sleep(0.01)


def test_an_inventory_is_deleted_while_its_results_are_stored(transactional_db, me, monkeypatch):
    me.edit("docf", None, 0.4, work=False)
    storing, insert = threading.Event(), bulk_insert.insert_all

    def delete():
        storing.wait(10)
        delete_inventory(me.inventory.pk, me.inventory.name)

    with another_process(delete) as deletion:

        def slowly(*arguments):
            insert(*arguments)
            storing.set()
            wait_until_blocked_or_done(deletion)

        monkeypatch.setattr(bulk_insert, "insert_all", slowly)
        jobs.run_pending()
    assert (Inventory.objects.count(), ResultBlock.objects.count()) == (0, 0)


def test_an_export_that_ends_during_a_deletion_leaves_no_file(transactional_db, me, monkeypatch):
    job = request_export(me.inventory.pk, "waste-model", None, None)
    export, delete = EXPORTS["waste-model"], Inventory.delete
    built, deleting = threading.Event(), threading.Event()

    def build(order):
        file = export.build(order)
        built.set()
        deleting.wait(10)
        return file

    monkeypatch.setitem(EXPORTS, "waste-model", replace(export, build=build))
    with another_process(lambda: jobs.run_job(job.pk)) as worker:

        def slowly(inventory):
            deleting.set()
            wait_until_blocked_or_done(worker)
            return delete(inventory)

        monkeypatch.setattr(Inventory, "delete", slowly)
        built.wait(10)
        delete_inventory(me.inventory.pk, me.inventory.name)
    assert (stored_files("exports"), Job.objects.count()) == ([], 0)


def test_saving_the_settings_keeps_what_a_colleague_changed_meanwhile(me, client, owner):
    def fields(page):
        form = page.context["form"]
        hidden = re.findall(r'<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?', page.text)
        return {name: form[name].value() or "" for name in form.fields} | dict(hidden)

    client.force_login(owner)
    url = f"/inventories/{me.inventory.pk}/settings/"
    opened = fields(client.get(url))
    me.post("", method="patch", last_year=2010, gwp_set="AR4")
    asked = client.post(url, opened | {"name": "Renamed", "edition": 2019})
    assert client.post(url, fields(asked) | {"confirmed": ""}).status_code == 302
    saved = [me.get("")[name] for name in ("name", "edition", "last_year", "gwp_set")]
    assert saved == ["Renamed", 2019, 2010, "AR4"]


def test_no_request_after_an_upgrade_finds_old_results_fresh(transactional_db, me, monkeypatch):
    ResultBlock.objects.update(engine="earlier")
    answers = []
    monkeypatch.setattr(os, "environ", dict(os.environ))
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    # The threads have not had their first turn when a waiting request is served.
    monkeypatch.setattr(background, "start_background", lambda: None)
    monkeypatch.setattr(serve, "_listen", lambda *_: lambda: answers.append(me.get("")["stale"]))
    serve.run(Namespace(host="127.0.0.1", port=0, demo=False))
    assert answers == [True]
