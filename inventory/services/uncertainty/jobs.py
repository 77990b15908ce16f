"""The jobs of a run. The first reads the inputs, and queues Approach 1 and each chunk of trials."""

import json
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from django.db import transaction
from django.db.models import QuerySet

from inventory.analysis.uncertainty.assessment import propagated, settled, with_trials
from inventory.analysis.uncertainty.monte_carlo import chunk_count, simulate
from inventory.analysis.uncertainty.study import Choices
from inventory.models import Job, UncertaintyPart, UncertaintyRun
from inventory.services.common import jobs
from inventory.services.common.refusals import Refusal, refusing
from inventory.services.store import values
from inventory.services.store.loader import load_inventory
from inventory.services.uncertainty import packing
from inventory.services.uncertainty.runs import DONE, JOB, RUNNING, stamp_of, study_of
from inventory.text import TextDecoder, TextEncoder, _

SECONDS_BETWEEN_REPORTS = 0.5


class _Stopped(Exception):
    """The run was cancelled, or another has taken its place."""


def run(job: Job) -> None:
    with suppress(_Stopped):
        if (current := _running(job).first()) is None:
            return
        if job.payload["part"] is None:
            _prepare(job)
        else:
            _calculate(job, current)
            _finish(job, current)


def _running(job: Job) -> QuerySet[UncertaintyRun]:
    return UncertaintyRun.objects.filter(pk=job.payload["run"], status=RUNNING)


def _prepare(job: Job) -> None:
    inventory, sources = load_inventory(job.inventory_id)
    study = study_of(inventory, sources)
    with refusing():
        estimates = settled(study)[1]
    packed = packing.pack_study(study)
    read = {"revision": inventory.revision, "stamp": stamp_of(inventory), "result": estimates}
    digest = packing.digest_of(packed)
    with transaction.atomic():
        values.lock(inventory.pk)
        if _running(job).filter(digest="").update(inputs=packed, digest=digest, **read):
            for part in range(1 + chunk_count(study.choices)):
                jobs.enqueue(inventory, JOB, run=job.payload["run"], part=part)


def _calculate(job: Job, current: UncertaintyRun) -> None:
    packed, number = bytes(current.inputs), job.payload["part"]
    if packing.digest_of(packed) != current.digest:
        raise Refusal(
            _("The workers run different releases. Upgrade them all, and calculate again.")
        )
    study = replace(packing.unpack_study(packed), choices=Choices(**current.result["choices"]))
    if number == 0:
        approach_1 = propagated(study, current.result, _reporter(job))
        content = json.dumps(approach_1, cls=TextEncoder).encode()
    else:
        content = packing.pack_chunk(simulate(study, number - 1, _reporter(job)))
    with transaction.atomic():
        values.lock(job.inventory_id)
        if not _running(job).exists():
            raise _Stopped
        UncertaintyPart.objects.get_or_create(
            run=current, number=number, defaults={"content": content}
        )


def _reporter(job: Job) -> Callable[[float], None]:
    last = time.monotonic()

    def report(share: float) -> None:
        nonlocal last
        if time.monotonic() - last >= SECONDS_BETWEEN_REPORTS:
            last = time.monotonic()
            if not _running(job).exists():
                raise _Stopped
            jobs.report_progress(job, share)

    return report


def _finish(job: Job, current: UncertaintyRun) -> None:
    """Whichever job finds every part there puts them together; two at once do no harm."""
    expected = 1 + chunk_count(Choices(**current.result["choices"]))
    if current.parts.count() < expected:
        return
    parts = [bytes(c) for c in current.parts.order_by("number").values_list("content", flat=True)]
    if len(parts) < expected:
        return
    approach_1 = json.loads(parts[0], cls=TextDecoder)
    result = with_trials(approach_1, [packing.unpack_chunk(part) for part in parts[1:]])
    with transaction.atomic():
        inventory = values.lock(job.inventory_id)
        if _running(job).update(status=DONE, result=result, inputs=b""):
            current.parts.all().delete()
            inventory.uncertainty_runs.filter(pk__lt=current.pk).delete()
