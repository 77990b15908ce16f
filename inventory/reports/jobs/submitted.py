"""A report of a submission that was not among those built when it was made."""

from django.core.files.base import ContentFile

from inventory.models import Job, Submission, SubmittedFile
from inventory.reports.base import Export, File, ReportRequest
from inventory.services.common.refusals import Refusal
from inventory.services.store.review_lock import reviewing
from inventory.services.submissions.snapshot import open_snapshot
from inventory.text import _


def check_for_submission(submission: Submission, export: Export) -> None:
    if export.submitted == "never":
        raise Refusal(
            _(
                '"{export}" is made from today\'s data only, not of "{name}".',
                export=export.label,
                name=submission.name,
            )
        )


def build_for_submission(job: Job, export: Export) -> File:
    """Build a report and keep it for good, if the software still gives the submitted numbers."""
    submission = Submission.objects.get(pk=job.payload["submission"])
    year, source = job.payload["year"], job.payload["source"]
    with open_snapshot(submission) as frozen:
        request = ReportRequest(frozen.inventory, frozen.sources, year, source, frozen)
        if not request.sources_of(*(export.kinds or {each.kind for each in frozen.sources})):
            raise Refusal(_('"{name}" has no such source for this export.', name=submission.name))
        if year is not None and year not in frozen.inventory.years:
            raise Refusal(
                _(
                    '{year} is not one of the reporting years of "{name}".',
                    year=year,
                    name=submission.name,
                )
            )
        if not frozen.is_reproduced():
            raise Refusal(
                _(
                    'This file was not built when "{name}" was made, and the equations or '
                    "defaults have changed since, so it would not give the submitted numbers. "
                    "The submission's page has the files that were kept, and all of its results.",
                    name=submission.name,
                )
            )
        file = export.build(request)
    variant = {"export": job.payload["export"], "year": year, "source_id": source}
    with reviewing(submission.inventory_id):
        if not submission.files.filter(**variant).exists():
            kept = SubmittedFile(submission=submission, filename=file.name, **variant)
            kept.file.save("report", ContentFile(file.content))
    return file
