"""The worker's part of a submission: its results, and its reports as files that are kept."""

from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from importlib.metadata import version
from math import inf
from tempfile import TemporaryFile
from zipfile import ZipFile

from django.core.files import File as StoredFile
from django.core.files.base import ContentFile

from inventory.models import Job, Submission, SubmittedFile
from inventory.reports.base import File, ReportRequest
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common import jobs
from inventory.services.common.refusals import Refusal
from inventory.services.store import result_blocks
from inventory.services.store.review_lock import reviewing
from inventory.services.submissions.snapshot import Snapshot, open_snapshot, write_with_results


def run(job: Job) -> None:
    submission = Submission.objects.get(pk=job.payload["submission"])
    if submission.frozen:
        return
    submission.software, submission.engine = version("wasteledger"), result_blocks.engine()
    inputs_alone = str(submission.file.name)
    with TemporaryFile() as record, ExitStack() as undo:
        with open_snapshot(submission) as inputs:
            write_with_results(record, inputs)
        reports = []
        with ZipFile(record) as package:
            for report in _reports(job, Snapshot(submission, package)):
                undo.callback(report.file.delete, save=False)
                reports.append(report)
        submission.file.save("record", StoredFile(record), save=False)
        undo.pop_all()
    with reviewing(submission.inventory_id):
        # Under the lock, so a second worker with the same job finds it frozen.
        first = Submission.objects.filter(pk=submission.pk, frozen=False).exists()
        if first:
            submission.frozen = True
            submission.save(update_fields=["frozen", "file", "software", "engine"])
            SubmittedFile.objects.bulk_create(reports)
    ours = [submission.file.name, *(report.file.name for report in reports)]
    for name in [inputs_alone] if first else ours:
        submission.file.storage.delete(str(name))


def _reports(job: Job, frozen: Snapshot) -> Iterator[SubmittedFile]:
    counts = Counter(source.kind for source in frozen.sources)
    wanted = [
        (key, year)
        for key, export in EXPORTS.items()
        if 0
        < sum(counts[kind] for kind in export.kinds or counts)
        <= (export.most_submitted or inf)
        for year in export.years_submitted(frozen.inventory.years)
    ]
    whole: dict[str, File] = {}
    for done, (key, year) in enumerate(wanted):
        jobs.report_progress(job, done / len(wanted))
        order = ReportRequest(frozen.inventory, frozen.sources, year, None, frozen)
        try:
            file = whole.get(key) or EXPORTS[key].build(order)
        except Refusal:
            # This inventory has nothing for it. Ordering it later gives the same reason.
            continue
        if EXPORTS[key].submitted == "last year":
            whole[key] = file
        kept = SubmittedFile(
            submission=frozen.submission, export=key, year=year, filename=file.name
        )
        kept.file.save("report", ContentFile(file.content), save=False)
        yield kept
