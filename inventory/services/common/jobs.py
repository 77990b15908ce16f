"""Queues jobs and runs them, on Celery or in threads of the web process."""

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import (
    InterfaceError,
    OperationalError,
    close_old_connections,
    connection,
    transaction,
)
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from inventory.models import Inventory, Job
from inventory.services.common.refusals import Refusal
from inventory.text import _

log = logging.getLogger(__name__)

TASK_NAME = "inventory.run_job"
# Named, not imported: the handlers queue jobs themselves.
HANDLERS = {
    "recompute": "inventory.services.results.recompute.run",
    "import": "inventory.services.importing.uploads.run",
    "export": "inventory.reports.jobs.exports.run",
    "uncertainty": "inventory.services.uncertainty.jobs.run",
    "submit": "inventory.reports.jobs.submitting.run",
}
# Recomputes have a queue of their own, so that an edit never waits in line behind exports.
RECOMPUTES, LONG_JOBS = "recompute", "celery"
LEASE = timedelta(seconds=12)
RESEND_AFTER = timedelta(seconds=5)
# A job that kills its worker this often would go on doing so.
MOST_ATTEMPTS = 4

_threads: dict[str, ThreadPoolExecutor] = {}
_handed_to_threads: set[int] = set()


def enqueue(inventory: Inventory, kind: str, **payload: Any) -> Job:
    """Queue a job. Call it in the transaction of its write, so that both commit or neither."""
    due = timezone.now() + RESEND_AFTER
    job = Job.objects.create(inventory=inventory, kind=kind, payload=payload, due=due)
    transaction.on_commit(lambda: dispatch(job.pk, kind))
    return job


def run_job(job_id: int) -> None:
    """Runs a job unless it is finished or another worker holds it. Safe to call twice."""
    now = timezone.now()
    free = Q(status=Job.Status.QUEUED) | Q(status=Job.Status.RUNNING, due__lt=now)
    claim = {"status": Job.Status.RUNNING, "due": now + LEASE, "attempts": F("attempts") + 1}
    if not Job.objects.filter(free, pk=job_id).update(**claim):
        return
    if (job := Job.objects.filter(pk=job_id).first()) is None:
        return
    handler: Callable[[Job], None] = import_string(HANDLERS[job.kind])
    try:
        if job.attempts > MOST_ATTEMPTS:
            raise Refusal(_("The worker stopped each time that it tried this. It may lack memory."))
        with _renewing_lease(job):
            handler(job)
    except (OperationalError, InterfaceError):
        # The database is away. The lease runs out, and the job is picked up again.
        log.exception("Job %s lost the database", job)
    except Exception as error:
        failure = str(error)
        # A job that was deleted, as with its inventory, has not failed.
        if not isinstance(error, Refusal) and Job.objects.filter(pk=job_id).exists():
            log.exception("Job %s failed", job)
            failure = _("An unexpected fault stopped this. The worker's log has the cause.")
        held(job).update(status=Job.Status.FAILED, failure=failure, due=timezone.now())
    else:
        held(job).update(status=Job.Status.DONE, progress=1)


def held(job: Job) -> QuerySet[Job]:
    """The job's row, as long as this worker still holds it."""
    return Job.objects.filter(pk=job.pk, attempts=job.attempts, status=Job.Status.RUNNING)


def report_progress(job: Job, share: float) -> None:
    held(job).update(progress=share)


def run_pending() -> None:
    """Runs all queued jobs here and now, for scripts and tests that have no worker."""
    while job := Job.objects.filter(status=Job.Status.QUEUED).order_by("id").first():
        run_job(job.pk)


@contextmanager
def _renewing_lease(job: Job) -> Iterator[None]:
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(LEASE.total_seconds() / 4):
            try:
                held(job).update(due=timezone.now() + LEASE)
            except (OperationalError, InterfaceError):
                log.warning("Job %s could not renew its lease", job)
            finally:
                connection.close()

    threading.Thread(target=renew, name=f"lease-{job.pk}", daemon=True).start()
    try:
        yield
    finally:
        finished.set()


def start_threads() -> bool:
    """Start the threads that run or send jobs. Return False if they were running already."""
    if _threads:
        return False
    _threads[RECOMPUTES] = ThreadPoolExecutor(1, "recompute")
    _threads[LONG_JOBS] = ThreadPoolExecutor(2, "job")
    return True


def dispatch(job_id: int, kind: str) -> None:
    queue = RECOMPUTES if kind == "recompute" else LONG_JOBS
    if not _threads:
        if not settings.EMBEDDED_WORKER:
            _send(job_id, queue)
    elif job_id not in _handed_to_threads:
        _handed_to_threads.add(job_id)
        _threads[queue].submit(_in_thread, job_id, queue)


def _in_thread(job_id: int, queue: str) -> None:
    try:
        if settings.EMBEDDED_WORKER:
            close_old_connections()
            run_job(job_id)
        else:
            _send(job_id, queue)
    except Exception:
        log.exception("Job %s could not be run", job_id)
        connection.close()
    finally:
        _handed_to_threads.discard(job_id)


def _send(job_id: int, queue: str) -> None:
    try:
        current_app.send_task(TASK_NAME, [job_id], queue=queue)
    except Exception as error:
        log.warning("Job %s waits for Redis: %s", job_id, error)
