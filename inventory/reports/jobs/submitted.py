"""A report of a submission that was not among those built when it was made."""

from django.core.files.base import ContentFile

from inventory.models import Job, Submission, SubmittedFile
from inventory.reports.base import Export, File, ReportRequest
from inventory.services.common.refusals import Refusal
from inventory.services.store.review_lock import reviewing
from inventory.services.submissions.snapshot import open_snapshot


def check_for_submission(submission: Submission, export: Export) -> None:
    if export.submitted == "never":
        raise Refusal(f'"{export.label}" is made from today\'s data only, not of "{submission}".')


def build_for_submission(job: Job, export: Export) -> File:
    """Only while the software still gives the submitted numbers. The file is then kept for good."""
    submission = Submission.objects.get(pk=job.payload["submission"])
    year, source = job.payload["year"], job.payload["source"]
    with open_snapshot(submission) as frozen:
        order = ReportRequest(frozen.inventory, frozen.sources, year, source, frozen)
        if not order.sources_of(*(export.kinds or {each.kind for each in frozen.sources})):
            raise Refusal(f'"{submission}" has no such source for this export.')
        if year is not None and year not in frozen.inventory.years:
            raise Refusal(f'{year} is not one of the reporting years of "{submission}".')
        if not frozen.is_reproduced():
            raise Refusal(
                f'This file was not built when "{submission}" was made, and the equations or '
                "defaults have changed since, so it would not give the submitted numbers. "
                "The submission's page has the files that were kept, and all of its results."
            )
        file = export.build(order)
    variant = {"export": job.payload["export"], "year": year, "source_id": source}
    with reviewing(submission.inventory_id):
        if not submission.files.filter(**variant).exists():
            kept = SubmittedFile(submission=submission, filename=file.name, **variant)
            kept.file.save("report", ContentFile(file.content))
    return file
