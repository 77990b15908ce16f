"""Takes an upload from its preview to the inventory."""

from uuid import UUID

from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from accounts.models import User
from inventory.models import Inventory, Job, Upload
from inventory.services.common import jobs
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.writing import writing
from inventory.services.importing import stored_cells
from inventory.services.importing.changed_since import changed_since, previewed_revision
from inventory.services.importing.merge import merge
from inventory.services.importing.preview import ImportOptions, Preview
from inventory.services.importing.previewing import preview_of
from inventory.services.importing.remembered import Recall, forget_used_by, remember
from inventory.services.importing.restore_archive import import_archive, is_archive
from inventory.services.store import values
from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.files import Workbook, open_workbook
from inventory.workbooks.reading import Destination, Reading, ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_workbook


class _NotApplied(Exception):
    """Leaves the transaction of an import with nothing written, and the preview to show."""

    def __init__(self, preview: Preview) -> None:
        super().__init__()
        self.preview = preview


def start_import(
    inventory: Inventory,
    user: User | None,
    filename: str,
    content: bytes,
    options: ImportOptions,
    *,
    apply: bool,
    batch: UUID | None = None,
) -> Upload:
    """Keep the file, and queue the job that reads it. Files dropped together share a `batch`."""
    filename = "".join(filter(str.isprintable, filename))[-255:]
    upload = Upload(
        inventory=inventory, user=user, filename=filename, options=dict(options), batch=batch
    )
    upload.file.save("upload", ContentFile(content), save=False)
    try:
        with transaction.atomic():
            values.lock(inventory.pk)
            _queue(upload, user, apply=apply)
    except Http404:
        # The inventory was deleted while the file came in.
        upload.file.delete(save=False)
        raise
    return upload


def read_again(
    upload: Upload,
    user: User | None,
    options: ImportOptions,
    *,
    apply: bool,
    revision: int | None = None,
) -> Upload:
    """Make a new preview with changed options, or apply the file with them.

    `revision` is that of the preview which the user saw; by default, of the stored preview.
    """
    with transaction.atomic():
        _lock_unapplied(upload)
        seen = previewed_revision(upload) if revision is None else revision
        upload.options = {**upload.options, **options}
        _queue(upload, user, apply=apply, seen=seen)
    return upload


def forget_remembered(upload: Upload, user: User | None) -> Upload:
    """Forget the remembered answers that a file was read with, and read it without them."""
    with transaction.atomic():
        _lock_unapplied(upload)
        forget_used_by(upload)
        upload.recalled = {}
        _queue(upload, user, apply=False)
    return upload


def dropped_with(upload: Upload) -> list[Upload]:
    """Return the files that were dropped together with an upload, and itself, in their order."""
    if upload.batch is None:
        return []
    return list(upload.inventory.uploads.filter(batch=upload.batch).defer("preview").order_by("id"))


def refreshed(upload: Upload) -> Upload:
    """Return the upload as it is stored. One whose job has failed is no longer busy."""
    upload.refresh_from_db()
    if upload.busy:
        job = Job.objects.filter(kind="import", payload__upload=upload.pk).order_by("id").last()
        if job and job.status == Job.Status.FAILED:
            _fail(upload, job.failure)
            upload.refresh_from_db()
    return upload


def _lock_unapplied(upload: Upload) -> None:
    values.lock(upload.inventory_id)
    if refreshed(upload).busy:
        raise Conflict(_("This file is still being read. Wait for its preview."))
    if upload.status == Upload.Status.APPLIED:
        raise Conflict(_("This file has been imported already. Upload it again to repeat that."))


def _queue(upload: Upload, user: User | None, *, apply: bool, seen: int | None = None) -> None:
    upload.status = Upload.Status.QUEUED
    upload.save()
    jobs.enqueue(
        upload.inventory, "import", upload=upload.pk, apply=apply, user=user and user.pk, seen=seen
    )


def run(job: Job) -> None:
    upload = Upload.objects.select_related("inventory").get(pk=job.payload["upload"])
    if not _unfinished(upload).update(status=Upload.Status.RUNNING):
        return
    try:
        with upload.file.open("rb") as file:
            content = file.read()
        user = User.objects.filter(pk=job.payload["user"]).first()
        if is_archive(content):
            import_archive(upload, content, user, apply=job.payload["apply"])
        else:
            _import(job, upload, open_workbook(content, upload.filename, upload.encoding), user)
    except UnusableFile as error:
        _fail(upload, str(error), error.findings)
    except Refusal as error:
        _fail(upload, str(error))


def _import(job: Job, upload: Upload, workbook: Workbook, user: User | None) -> None:
    applying = job.payload["apply"]
    if not applying and not upload.preview:
        stored_cells.store_first_rows(upload, workbook)
    recall = Recall(upload, applying=applying)
    reading = read_workbook(workbook, _read_options(upload, recall))
    jobs.report_progress(job, 0.6)
    if applying and not reading.blocked:
        try:
            # A job that release 0.1.0 queued has no "seen".
            _apply(upload, reading, user, job.payload.get("seen"))
            return
        except _NotApplied as stopped:
            preview = stopped.preview
    else:
        preview = preview_of(upload.inventory, reading)
    if reading.table:
        stored_cells.store_cells(upload, workbook)
    else:
        stored_cells.discard_cells(upload)
    _unfinished(upload).update(status=Upload.Status.READY, preview=preview, recalled=recall.used)


def _unfinished(upload: Upload) -> QuerySet[Upload]:
    busy = (Upload.Status.QUEUED, Upload.Status.RUNNING)
    return Upload.objects.filter(pk=upload.pk, status__in=busy)


def _read_options(upload: Upload, recall: Recall) -> ReadOptions:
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
        recall,
    )


def _apply(upload: Upload, reading: Reading, user: User | None, seen: int | None) -> None:
    """Import the reading. `seen` is the revision of the preview, if the user was shown one."""
    summary = _("Imported {file}", file=upload.filename)
    preview = None
    try:
        with writing(upload.inventory_id, user, summary, upload=upload) as draft:
            preview = preview_of(draft.inventory, reading)
            # Under the lock, so a second worker with the same job finds nothing left to do.
            if not _unfinished(upload).update(status=Upload.Status.APPLIED, preview=preview):
                return
            merge(draft, reading)
            if seen is not None and (changes := changed_since(draft, seen, _names(upload.preview))):
                preview["changed_since"] = changes
                raise _NotApplied(preview)
            if reading.to_remember:
                remember(upload, reading.to_remember)
            stored_cells.discard_cells(upload)
            _read_batch_again(upload, user)
    except Refusal as refusal:
        # Other answers may get a table past what was refused, such as an approved year.
        if preview is None or not reading.table:
            raise
        preview["blocked"] = str(refusal)
        raise _NotApplied(preview) from None


def _names(preview: Preview) -> list[str]:
    return [*preview.get("new", []), *preview.get("changed", []), *preview.get("unchanged", [])]


def _read_batch_again(upload: Upload, user: User | None) -> None:
    """Renew the previews of the files dropped with this one, for its sources and its answers."""
    for other in dropped_with(upload):
        if other.status == Upload.Status.READY:
            other.recalled = {}
            _queue(other, user, apply=False)


def _fail(upload: Upload, message: str, findings: list[Finding] | None = None) -> None:
    said = [finding.as_json() for finding in (Finding("error", message), *(findings or []))]
    if "table" in upload.preview:
        # The file does hold a table. Its screen stays, so that the last answer can be taken back.
        preview = upload.preview | {"blocked": message, "findings": said}
        _unfinished(upload).update(status=Upload.Status.READY, preview=preview)
    elif _unfinished(upload).update(status=Upload.Status.FAILED, preview=Preview(findings=said)):
        stored_cells.discard_cells(upload)
