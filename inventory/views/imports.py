"""Uploading files, and the preview or the mapping screen of each."""

from collections.abc import Iterable, Mapping
from io import BytesIO
from itertools import groupby
from uuid import uuid4

from django import forms
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from inventory.kinds.registry import KINDS
from inventory.models import Upload
from inventory.services.common.refusals import Refusal
from inventory.services.importing.preview import ImportOptions
from inventory.services.importing.remembered import forget
from inventory.services.importing.uploads import dropped_with, read_again, refreshed, start_import
from inventory.text import _
from inventory.views.acting import flash_refusal, flash_success, whole_number
from inventory.views.base import InventoryPage
from inventory.views.comparisons import comparison_tables
from inventory.views.forms import year_field
from inventory.workbooks.blank_table import blank_workbook
from inventory.workbooks.reading import NEEDS_YEAR, QuestionJson
from inventory.workbooks.tables.templates import templates

FINDINGS_SHOWN = 200
MOST_FILES = 20
ANSWER = "answer:"


class Imports(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page()

    def post(self, request: HttpRequest) -> HttpResponse:
        files, form = request.FILES.getlist("file"), YearForm(request.POST)
        if not files:
            return self._page(_("Choose a file."))
        if len(files) > MOST_FILES:
            return self._page(_("Drop at most {most} files at a time.", most=MOST_FILES))
        if not form.is_valid():
            return self._page(str(form.errors["year"][0]))
        year = form.cleaned_data["year"]
        options = ImportOptions(year=year) if year else ImportOptions()
        batch = uuid4() if len(files) > 1 else None
        uploads = [
            start_import(
                self.inventory,
                self.user,
                file.name or "",
                file.read(),
                options,
                apply=False,
                batch=batch,
            )
            for file in files
        ]
        return redirect("import", self.inventory.pk, uploads[0].pk)

    def _page(self, fault: str = "") -> HttpResponse:
        return self.render(
            "imports",
            fault=fault,
            uploads=self.inventory.uploads.defer("preview").select_related("user"),
            blank_tables=templates(),
            mappings=self.inventory.organisation.mappings.defer("answers"),
        )


class BlankTable(InventoryPage):
    def get(self, request: HttpRequest, key: str) -> FileResponse:
        template = next((each for each in templates() if each.key == key), None)
        if template is None:
            raise Http404
        return FileResponse(
            BytesIO(blank_workbook(template)), as_attachment=True, filename=f"{key}.xlsx"
        )


class Forgetting(InventoryPage):
    def post(self, request: HttpRequest) -> HttpResponse:
        if mapping_id := whole_number(request.POST.get("mapping")):
            forget(self.inventory.organisation, mapping_id)
            flash_success(request, _("The answers are forgotten. No imported value has changed."))
        return redirect("imports", self.inventory.pk)


class YearForm(forms.Form):
    year = year_field(_("Reporting year"), required=False)


class NumberedQuestion(QuestionJson):
    # Its place among all the questions, which gives its field an id.
    number: int


class Preview(InventoryPage):
    def get(self, request: HttpRequest, import_id: int) -> HttpResponse:
        upload = refreshed(get_object_or_404(self.inventory.uploads, pk=import_id))
        files = dropped_with(upload)
        shared = {"upload": upload, "files": files, "next_file": _next_waiting(files, upload)}
        if upload.busy:
            is_mapped = upload.sheets.exists()
        else:
            is_waiting = upload.status == Upload.Status.READY and "table" in upload.preview
            is_mapped = is_waiting and request.GET.get("view") != "report"
        if is_mapped:
            return self.render("mapping", **shared)
        return self._report(upload, shared)

    def _report(self, upload: Upload, shared: Mapping[str, object]) -> HttpResponse:
        preview = upload.preview
        findings = preview.get("findings", [])
        asked = (each | {"number": at} for at, each in enumerate(preview.get("questions", [])))
        questions = groupby(asked, key=lambda question: question["group"])
        names = [name for key in ("new", "changed", "unchanged") for name in preview.get(key, [])]
        listed = [key for key, kind in KINDS.items() if not kind.only_name]
        first_source = self.inventory.live_sources.filter(
            name__in=names[:2], kind__in=listed
        ).first()
        return self.render(
            "import",
            **shared,
            preview=preview,
            open=upload.status == Upload.Status.READY,
            # Every correction is offered, however many findings there are.
            findings=[
                f for at, f in enumerate(findings) if at < FINDINGS_SHOWN or "correction" in f
            ],
            finding_count=preview.get("counts", {}).get("findings", len(findings)),
            needs_year=upload.status == Upload.Status.FAILED
            and any(finding.get("code") == NEEDS_YEAR for finding in findings),
            question_groups=[(group, _in_lines(members)) for group, members in questions],
            comparisons=comparison_tables(preview.get("reconciliation", []), findings),
            has_choices=preview.get("questions") or any("correction" in f for f in findings),
            first_source=first_source,
            in_register=first_source and KINDS[first_source.kind].register and len(names) > 1,
        )

    def post(self, request: HttpRequest, import_id: int) -> HttpResponse:
        upload = get_object_or_404(self.inventory.uploads, pk=import_id)
        sent = request.POST
        answers = {key.removeprefix(ANSWER): sent[key] for key in sent if key.startswith(ANSWER)}
        options: ImportOptions = {
            "correct": sent.getlist("correct"),
            "choices": upload.options.get("choices", {}) | answers,
        }
        if (form := YearForm(sent)).is_valid() and form.cleaned_data["year"]:
            options["year"] = form.cleaned_data["year"]
        try:
            revision = whole_number(sent.get("revision"))
            read_again(upload, self.user, options, apply="apply" in sent, revision=revision)
        except Refusal as refusal:
            flash_refusal(request, refusal)
        return redirect("import", self.inventory.pk, upload.pk)


def _next_waiting(files: list[Upload], upload: Upload) -> Upload | None:
    """Return the next of the files that were dropped together, or else one that was skipped."""
    waiting = [each for each in files if each != upload and each.status != Upload.Status.APPLIED]
    later = (each for each in waiting if each.pk > upload.pk)
    skipped = (each for each in waiting if each.status != Upload.Status.FAILED)
    return next(later, None) or next(skipped, None)


def _in_lines(questions: Iterable[NumberedQuestion]) -> list[list[NumberedQuestion]]:
    """Group the questions that stand side by side."""
    lines: list[list[NumberedQuestion]] = []
    for question in questions:
        if not (lines and question.get("beside")):
            lines.append([])
        lines[-1].append(question)
    return lines
