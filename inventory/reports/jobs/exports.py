"""Orders an export from the worker, and finds the one that is already built."""

from datetime import timedelta
from functools import partial

from django.core.files.base import ContentFile
from django.db import transaction

from inventory.models import Inventory, Job, Submission
from inventory.reports.archive import ARCHIVE
from inventory.reports.base import Export, ReportRequest
from inventory.reports.chapter import REPORT
from inventory.reports.crt import CRT
from inventory.reports.jobs.submitted import build_for_submission, check_for_submission
from inventory.reports.labs import LABS
from inventory.reports.nfr import NFR
from inventory.reports.npi import NPI
from inventory.reports.uncertainty import UNCERTAINTY
from inventory.reports.waste_model import WASTE_MODEL
from inventory.reports.worksheets import WORKSHEETS
from inventory.services.common import jobs
from inventory.services.common.refusals import Refusal
from inventory.services.store import result_blocks, values
from inventory.services.store.loader import load_inventory
from inventory.text import _

# Long enough for whoever ordered a file to fetch it, although others go on editing.
KEPT_FOR = timedelta(hours=1)
EXPORTS: dict[str, Export] = {
    "waste-model": WASTE_MODEL,
    "labs": LABS,
    "worksheets": WORKSHEETS,
    "crt": CRT,
    "nfr": NFR,
    "npi": NPI,
    "report": REPORT,
    "archive": ARCHIVE,
    "uncertainty": UNCERTAINTY,
}


def request_export(
    inventory_id: int,
    kind: str,
    year: int | None,
    source: int | None,
    submission: Submission | None = None,
) -> Job:
    """The job that builds this file from the inventory as it is now; a new one if there is none."""
    if source is not None and not EXPORTS[kind].by_source:
        raise Refusal(
            _(
                '"{export}" is of the whole sector. Ask without a source.',
                export=EXPORTS[kind].label,
            )
        )
    with transaction.atomic():
        inventory = values.lock(inventory_id)
        order = {"export": kind, "year": year, "source": source}
        if submission:
            check_for_submission(submission, EXPORTS[kind])
            order["submission"] = submission.pk
        else:
            _check(inventory, EXPORTS[kind], year, source)
        stamp = {"revision": inventory.revision, "engine": result_blocks.engine()}
        if (own_stamp := EXPORTS[kind].stamp) and not submission:
            stamp["own"] = own_stamp(inventory)
        for job in inventory.jobs.filter(kind="export", payload__revision=inventory.revision):
            if job.payload == order | stamp:
                if job.status == Job.Status.FAILED:
                    # Told once, and then tried afresh.
                    Job.objects.filter(pk=job.pk).delete()
                return job
        return jobs.enqueue(inventory, "export", **order, **stamp)


def _check(inventory: Inventory, export: Export, year: int | None, source: int | None) -> None:
    sources = inventory.live_sources
    if export.kinds and not (sources := sources.filter(kind__in=export.kinds)).exists():
        raise Refusal(_("This inventory has no {sources} to export.", sources=export.needs))
    if source is not None and not sources.filter(pk=source).exists():
        raise Refusal(_("Source {id} is not one that this export can hold.", id=source))
    if year is not None and year not in inventory.years:
        raise Refusal(_("{year} is not one of this inventory's reporting years.", year=year))


def run(job: Job) -> None:
    export = EXPORTS[job.payload["export"]]
    if "submission" in job.payload:
        file = build_for_submission(job, export)
    else:
        inventory, sources = load_inventory(job.inventory_id)
        part = job.payload["year"], job.payload["source"]
        progress = partial(jobs.report_progress, job)
        file = export.build(ReportRequest(inventory, sources, *part, progress=progress))
    job.file.save("export", ContentFile(file.content), save=False)
    if not jobs.held(job).update(file=job.file.name, result={"filename": file.name}):
        job.file.delete(save=False)
    _discard_outdated(job)


def _discard_outdated(job: Job) -> None:
    outdated = Job.objects.filter(
        inventory_id=job.inventory_id,
        kind="export",
        payload__revision__lt=job.payload["revision"],
        created__lt=job.created - KEPT_FOR,
    )
    for old in outdated.exclude(status__in=Job.ACTIVE):
        old.file.delete(save=False)
        old.delete()
