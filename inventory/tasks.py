"""Celery's way into `run_job`."""

from celery import shared_task

from inventory.services.common import jobs


@shared_task(name=jobs.TASK_NAME)
def run_job(job_id: int) -> None:
    jobs.run_job(job_id)
