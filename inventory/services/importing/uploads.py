"""Takes an upload from its preview to the inventory."""

from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from accounts.models import User
from inventory.models import Inventory, Job, Upload
from inventory.services.common import jobs
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.writing import writing
from inventory.services.importing.merge import merge, plan_of
from inventory.services.importing.preview import ImportOptions, Preview
from inventory.services.importing.restore_archive import import_archive, is_archive
from inventory.services.store import values
from inventory.sheets.findings import SEVERITIES, Finding
from inventory.text import _
from inventory.workbooks.reading import Destination, Reading, ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file


def start_import(
    inventory: Inventory,
    user: User | None,
    filename: str,
    content: bytes,
    options: ImportOptions,
    *,
    apply: bool,
) -> Upload:
    """Keep the file, and queue the job that reads it."""
    filename = "".join(filter(str.isprintable, filename))[-255:]
    upload = Upload(inventory=inventory, user=user, filename=filename, options=dict(options))
    upload.file.save("upload", ContentFile(content), save=False)
    try:
        with transaction.atomic():
            values.lock(inventory.pk)
            upload.save()
            jobs.enqueue(inventory, "import", upload=upload.pk, apply=apply, user=user and user.pk)
    except Http404:
        # The inventory was deleted while the file came in.
        upload.file.delete(save=False)
        raise
    return upload


def read_again(upload: Upload, user: User | None, options: ImportOptions, *, apply: bool) -> Upload:
    """Makes a new preview with changed options, or applies the file with them."""
    with transaction.atomic():
        inventory = values.lock(upload.inventory_id)
        upload = refreshed(upload)
        if upload.busy:
            raise Conflict(_("This file is still being read. Wait for its preview."))
        if upload.status == Upload.Status.APPLIED:
            raise Conflict(
                _("This file has been imported already. Upload it again to repeat that.")
            )
        upload.options = {**upload.options, **options}
        upload.status = Upload.Status.QUEUED
        upload.save()
        jobs.enqueue(inventory, "import", upload=upload.pk, apply=apply, user=user and user.pk)
    return upload


def refreshed(upload: Upload) -> Upload:
    """The upload as it is now. One whose job has failed would otherwise look busy for ever."""
    upload.refresh_from_db()
    if upload.busy:
        job = Job.objects.filter(kind="import", payload__upload=upload.pk).order_by("id").last()
        if job and job.status == Job.Status.FAILED:
            _fail(upload, job.failure)
            upload.refresh_from_db()
    return upload


def run(job: Job) -> None:
    upload = Upload.objects.get(pk=job.payload["upload"])
    if not _unfinished(upload).update(status=Upload.Status.RUNNING):
        return
    try:
        with upload.file.open("rb") as file:
            content = file.read()
        user = User.objects.filter(pk=job.payload["user"]).first()
        if is_archive(content):
            import_archive(upload, content, user, apply=job.payload["apply"])
            return
        reading = read_file(content, upload.filename, _read_options(upload))
        jobs.report_progress(job, 0.6)
        if job.payload["apply"] and not reading.blocked:
            _apply(upload, reading, user)
        else:
            preview = _preview(upload.inventory, reading)
            _unfinished(upload).update(status=Upload.Status.READY, preview=preview)
    except UnusableFile as error:
        _fail(upload, str(error), error.findings)
    except Refusal as error:
        _fail(upload, str(error))


def _unfinished(upload: Upload) -> QuerySet[Upload]:
    busy = (Upload.Status.QUEUED, Upload.Status.RUNNING)
    return Upload.objects.filter(pk=upload.pk, status__in=busy)


def _read_options(upload: Upload) -> ReadOptions:
    options, sources = upload.options, upload.inventory.live_sources.order_by("id")
    correct = options.get("correct", False)
    return ReadOptions(
        options.get("year"),
        correct if isinstance(correct, bool) else frozenset(correct),
        options.get("choices", {}),
        Destination(
            upload.inventory.context,
            lambda: list(sources.values_list("kind", "name")),
            lambda kind, name: {
                address: entry
                for source in values.load(sources.filter(kind=kind, name=name))
                for address, entry in source.entries.items()
            },
        ),
    )


def _apply(upload: Upload, reading: Reading, user: User | None) -> None:
    summary = _("Imported {file}", file=upload.filename)
    with writing(upload.inventory_id, user, summary, upload=upload) as draft:
        preview = _preview(draft.inventory, reading)
        # Under the lock, so a second worker with the same job finds nothing left to do.
        if _unfinished(upload).update(status=Upload.Status.APPLIED, preview=preview):
            merge(draft, reading)


def _fail(upload: Upload, message: str, findings: list[Finding] | None = None) -> None:
    said = [Finding("error", message), *(findings or [])]
    preview = Preview(findings=[finding.as_json() for finding in said])
    _unfinished(upload).update(status=Upload.Status.FAILED, preview=preview)


def _preview(inventory: Inventory, reading: Reading) -> Preview:
    plan = plan_of(inventory, reading)
    findings = sorted(
        [*plan.findings, *reading.findings], key=lambda f: SEVERITIES.index(f.severity)
    )
    return {
        "format": reading.format,
        "summary": [{"label": label, "value": value} for label, value in reading.summary],
        "findings": [finding.as_json() for finding in findings],
        "reconciliation": [comparison.as_json() for comparison in reading.reconciliation],
        "blocked": reading.blocked,
        "questions": [question.as_json() for question in reading.questions],
        "new": plan.new,
        "changed": plan.changed,
        "unchanged": plan.unchanged,
        "missing": plan.missing,
    }
