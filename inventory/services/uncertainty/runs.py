"""Starts, follows and cancels an assessment, and hands out its results."""

import json
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import TypedDict, cast

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import User
from inventory.analysis.uncertainty.assessment import Assessment, assess
from inventory.analysis.uncertainty.study import Study
from inventory.models import Inventory, Job, UncertaintyPart, UncertaintyRun
from inventory.services.common import jobs
from inventory.services.common.refusals import refusing
from inventory.services.editing.writing import writing
from inventory.services.store import result_blocks, values
from inventory.services.uncertainty.choices import (
    ChangedChoices,
    check_choices,
    choices_of,
    choices_text,
)
from inventory.services.uncertainty.packing import digest_of, pack_study
from inventory.sheets.entries import SourceData
from inventory.text import _

JOB = "uncertainty"
RUNNING, DONE = UncertaintyRun.Status.RUNNING, UncertaintyRun.Status.DONE


class RunProgress(TypedDict):
    # "none", "running", "failed", "cancelled" or "done".
    status: str
    progress: float
    failure: str


class RunResults(Assessment):
    stale: bool
    started: datetime


def assessment_for(inventory: Inventory, sources: Sequence[SourceData]) -> Assessment:
    """Return the assessment of exactly these inputs: from a finished run, or calculated here."""
    study = study_of(inventory, sources)
    # By the digest alone, which covers the sources' ids: a submission's inventory has no id.
    if run := UncertaintyRun.objects.filter(
        digest=digest_of(pack_study(study)), status=DONE
    ).first():
        return cast(Assessment, run.result)
    with refusing():
        return assess(study)


def study_of(inventory: Inventory, sources: Sequence[SourceData]) -> Study:
    return Study(inventory.context, sources, inventory.gwp_set, choices_of(inventory))


def stamp_of(inventory: Inventory) -> str:
    """What the answer depends on that moves no source's revision."""
    return json.dumps([inventory.gwp_set, inventory.uncertainty, result_blocks.engine()])


def start_run(inventory_id: int, user: User | None, changed: ChangedChoices) -> None:
    """Saves the choices that are given, and takes the place of a run that is under way."""
    with transaction.atomic():
        with writing(inventory_id, user, _("Changed the choices for the uncertainty")) as draft:
            inventory = draft.inventory
            choices = replace(choices_of(inventory), **changed)
            check_choices(inventory, choices)
            inventory.uncertainty = choices_text(choices)
        _jobs(inventory_id).exclude(status=Job.Status.RUNNING).delete()
        inventory.uncertainty_runs.exclude(status=DONE).delete()
        run = UncertaintyRun.objects.create(inventory=inventory)
        jobs.enqueue(inventory, JOB, run=run.pk, part=None)


def cancel_run(inventory_id: int) -> None:
    """Cancel the run. Its jobs stop at their next source, and earlier results stay."""
    with transaction.atomic():
        running = values.lock(inventory_id).uncertainty_runs.filter(status=RUNNING)
        UncertaintyPart.objects.filter(run__in=running).delete()
        running.update(status=UncertaintyRun.Status.CANCELLED, inputs=b"")
        _jobs(inventory_id).exclude(status=Job.Status.RUNNING).delete()


def _jobs(inventory_id: int) -> QuerySet[Job]:
    return Job.objects.filter(inventory_id=inventory_id, kind=JOB)


def progress_of(inventory: Inventory) -> RunProgress:
    """Say how far the latest run has come."""
    run = inventory.uncertainty_runs.order_by("id").values_list("pk", "status").last()
    if run is None or run[1] != RUNNING:
        status = run[1] if run else "none"
        return {"status": status, "progress": float(status == DONE), "failure": ""}
    steps = list(_jobs(inventory.pk).filter(payload__run=run[0]))
    failure = next((job.failure for job in steps if job.status == Job.Status.FAILED), "")
    progress = sum(job.progress for job in steps) / len(steps) if len(steps) > 1 else 0.0
    return {"status": "failed" if failure else "running", "progress": progress, "failure": failure}


def last_results(inventory: Inventory) -> RunResults | None:
    """Return the results of the last finished run, `stale` if anything has changed since."""
    run = inventory.uncertainty_runs.filter(status=DONE).order_by("id").last()
    if run is None:
        return None
    edited = inventory.sources.filter(revision__gt=run.revision).exists()
    stale = edited or run.stamp != stamp_of(inventory)
    return {**cast(Assessment, run.result), "stale": stale, "started": run.started}
