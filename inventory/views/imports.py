"""Uploading a file, and its preview."""

from collections.abc import Iterable
from itertools import groupby

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from inventory.kinds.registry import KINDS
from inventory.models import Upload
from inventory.services.common.refusals import Refusal
from inventory.services.importing.preview import ImportOptions
from inventory.services.importing.uploads import read_again, refreshed, start_import
from inventory.text import _
from inventory.views.acting import flash_refusal
from inventory.views.base import InventoryPage
from inventory.views.comparisons import comparison_tables
from inventory.views.forms import year_field
from inventory.workbooks.reading import NEEDS_YEAR, QuestionJson

FINDINGS_SHOWN = 200
ANSWER = "answer:"


class UploadForm(forms.Form):
    file = forms.FileField(allow_empty_file=True)
    year = year_field(_("Reporting year"), required=False)


class Imports(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(UploadForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = UploadForm(request.POST, request.FILES)
        if not form.is_valid():
            return self._page(form)
        file, options = form.cleaned_data["file"], ImportOptions(year=form.cleaned_data["year"])
        upload = start_import(
            self.inventory, self.user, file.name, file.read(), options, apply=False
        )
        return redirect("import", self.inventory.pk, upload.pk)

    def _page(self, form: UploadForm) -> HttpResponse:
        uploads = self.inventory.uploads.defer("preview").select_related("user")
        return self.render("imports", form=form, uploads=uploads)


class YearForm(forms.Form):
    year = year_field(_("Reporting year"), required=False)


class NumberedQuestion(QuestionJson):
    # Its place among all the questions, which gives its field an id.
    number: int


class Preview(InventoryPage):
    def get(self, request: HttpRequest, import_id: int) -> HttpResponse:
        upload = refreshed(get_object_or_404(self.inventory.uploads, pk=import_id))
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
            upload=upload,
            preview=preview,
            open=upload.status == Upload.Status.READY,
            # Every correction is offered, however many findings there are.
            findings=[
                f for at, f in enumerate(findings) if at < FINDINGS_SHOWN or "correction" in f
            ],
            finding_count=len(findings),
            needs_year=any(finding.get("code") == NEEDS_YEAR for finding in findings),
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
            read_again(upload, self.user, options, apply="apply" in sent)
        except Refusal as refusal:
            flash_refusal(request, refusal)
        return redirect("import", self.inventory.pk, upload.pk)


def _in_lines(questions: Iterable[NumberedQuestion]) -> list[list[NumberedQuestion]]:
    """Group the questions that stand side by side."""
    lines: list[list[NumberedQuestion]] = []
    for question in questions:
        if not (lines and question.get("beside")):
            lines.append([])
        lines[-1].append(question)
    return lines
