"""The web process's background threads, which pick up jobs that were lost."""

import logging
import threading
import time

from django.db import close_old_connections, connection
from django.utils import timezone

from inventory.models import Job
from inventory.services.common import jobs
from inventory.services.results.recompute import catch_up

log = logging.getLogger(__name__)

SWEEP_SECONDS = 2


def start_background() -> None:
    """Start the sweeper, and the threads that run or send jobs."""
    if jobs.start_threads():
        threading.Thread(target=_sweep_for_ever, name="sweeper", daemon=True).start()


def sweep() -> None:
    """Send again each job whose message was lost or whose worker died."""
    overdue = Job.objects.filter(status__in=Job.ACTIVE, due__lt=timezone.now())
    for job_id, kind in overdue.order_by("id").values_list("pk", "kind"):
        overdue.filter(pk=job_id, status=Job.Status.QUEUED).update(
            due=timezone.now() + jobs.RESEND_AFTER
        )
        jobs.dispatch(job_id, kind)


def _sweep_for_ever() -> None:
    while True:
        try:
            close_old_connections()
            sweep()
            catch_up()
        except Exception:
            log.exception("The sweep for lost jobs failed")
            connection.close()
        time.sleep(SWEEP_SECONDS)
