"""Leases, lost messages, and results that must never go backwards."""

from datetime import timedelta
from math import nan

import numpy as np
import pytest
from django.utils import timezone

from inventory.analysis.results import SourceResult
from inventory.models import Job, ResultBlock
from inventory.services.common import jobs
from inventory.services.editing.edits import Edit, save_edits
from inventory.services.results import recompute, sector_checks
from inventory.services.store import result_blocks
from inventory.sheets.declaration import Series
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url, stored_inventory


@pytest.fixture
def model():
    return source(bulk_values([100] * 5, docf=0.5))


@pytest.fixture
def inventory(organisation, model):
    return stored_inventory(organisation, model)


def deposit(inventory, model, mass):
    save_edits(inventory.pk, None, [Edit(model.id, "msw.deposited", 2000, mass)])
    return Job.objects.filter(status=Job.Status.QUEUED).first()


def stored_carbon(model):
    rows = result_blocks.unpack(ResultBlock.objects.get(pk=model.id)).rows("")
    return next(row.value for row in rows if (row.stream, row.measure) == ("", "stored"))


def test_a_held_job_is_left_alone_until_its_lease_runs_out(inventory, model):
    job = deposit(inventory, model, 8)
    Job.objects.update(status=Job.Status.RUNNING, due=timezone.now() + timedelta(minutes=1))
    jobs.run_job(job.pk)
    assert inventory.stale
    Job.objects.update(due=timezone.now() - timedelta(seconds=1))
    jobs.run_job(job.pk)
    jobs.run_job(job.pk)
    assert (inventory.stale, stored_carbon(model)) == (False, 4)


def test_a_slow_worker_never_replaces_a_newer_result(inventory, model, monkeypatch):
    pack = result_blocks.pack

    def overtaken(*arguments):
        monkeypatch.setattr(result_blocks, "pack", pack)
        deposit(inventory, model, 20)
        jobs.run_pending()
        return pack(*arguments)

    monkeypatch.setattr(result_blocks, "pack", overtaken)
    jobs.run_job(deposit(inventory, model, 8).pk)
    assert (inventory.stale, stored_carbon(model)) == (False, 10)


def test_only_the_sources_that_changed_are_recomputed(organisation, model):
    other = source(bulk_values([1] * 5), name="Other")
    inventory = stored_inventory(organisation, model, other)
    deposit(inventory, model, 8)
    assert [each.pk for each in inventory.sources.filter(stale=True)] == [model.id]


def test_a_failed_recompute_is_told_and_tried_again(inventory, model, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(result_blocks, "pack", lambda *_: 1 / 0)
        jobs.run_job(deposit(inventory, model, 8).pk)
    assert inventory.stale
    assert "unexpected fault" in recompute.failure_of(inventory)
    Job.objects.update(due=timezone.now() - recompute.RETRY_AFTER)
    recompute.catch_up()
    jobs.run_pending()
    assert (recompute.failure_of(inventory), stored_carbon(model)) == ("", 4)


def test_failed_checks_are_told_and_tried_again(inventory, model, monkeypatch, api_as, viewer):
    def status():
        return api_as(viewer).get(api_url(inventory, "status/")).json()

    with monkeypatch.context() as patch:
        patch.setattr(sector_checks, "CHECKS", [lambda _: 1 / 0])
        jobs.run_job(deposit(inventory, model, 8).pk)
    assert not status()["stale"]
    assert "unexpected fault" in status()["failure"]
    Job.objects.update(due=timezone.now() - recompute.RETRY_AFTER)
    recompute.catch_up()
    jobs.run_pending()
    assert status()["failure"] is None


def test_results_of_other_equations_are_stale(inventory):
    recompute.outdate_other_engines()
    assert not inventory.stale
    ResultBlock.objects.update(engine="earlier")
    recompute.outdate_other_engines()
    assert inventory.stale


@pytest.mark.parametrize("rows", [[], [[1, 2]], [[1, nan], [3, 4], [1, nan], [0, 0], [3, 4]]])
def test_a_block_gives_back_its_rows_also_where_they_repeat(rows):
    series = tuple(Series("4A", str(at), "CH4", "emitted", "Gg") for at in range(len(rows)))
    numbers = np.array(rows, float).reshape(-1, 2)
    result = SourceResult(series, range(2000, 2002), numbers, np.zeros(numbers.shape, np.uint8))
    np.testing.assert_array_equal(
        result_blocks.unpack(result_blocks.pack(1, 1, result)).numbers, numbers
    )
