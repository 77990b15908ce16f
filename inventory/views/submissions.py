"""Submitting, a submission's record, and the recalculation table."""

from typing import NamedTuple

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from inventory.models.inventories import NAME_LENGTH
from inventory.services.common.paging import paged
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.results.findings import all_findings, tally
from inventory.services.review.years import State, reporting_years
from inventory.services.submissions.recalculation import recalculation
from inventory.services.submissions.submit import contents, obstacle, submit
from inventory.sheets.findings import year_spans
from inventory.text import _
from inventory.views.acting import page_number, whole_number
from inventory.views.base import InventoryPage, show_refusal


class SubmissionForm(forms.Form):
    name = forms.CharField(
        label=_("Name"), max_length=NAME_LENGTH, help_text=_('Such as "April 2026".')
    )
    note = forms.CharField(label=_("Note"), required=False, widget=forms.Textarea({"rows": 2}))


class Submissions(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(SubmissionForm())

    def post(self, request: HttpRequest) -> HttpResponse:
        form = SubmissionForm(request.POST)
        if form.is_valid():
            try:
                submission = submit(self.inventory.pk, self.user, **form.cleaned_data)
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                return redirect("submission", self.inventory.pk, submission.pk)
        return self._page(form)

    def _page(self, form: SubmissionForm) -> HttpResponse:
        findings, years = all_findings(self.inventory), reporting_years(self.inventory)
        return self.render(
            "submissions",
            form=form,
            submissions=self.inventory.submissions.select_related("job").defer("source_ids"),
            obstacle=obstacle(self.inventory, findings),
            counts=tally(findings),
            unapproved=year_spans(each.year for each in years if each.state != State.APPROVED),
            open_threads=self.inventory.threads.filter(resolved_at=None).count(),
        )


class SubmissionPage(InventoryPage):
    def get(self, request: HttpRequest, submission_id: int) -> HttpResponse:
        submission = get_object_or_404(self.inventory.submissions, pk=submission_id)
        if not submission.frozen:
            return self.render("submission", submission=submission)
        frozen = contents(submission)
        approved = (int(year) for year, state in frozen["years"].items() if state == State.APPROVED)
        return self.render(
            "submission", submission=submission, frozen=frozen, approved=year_spans(approved)
        )


class Filter(NamedTuple):
    """A list that narrows the recalculation table by one of its columns."""

    name: str
    label: str
    any_label: str
    options: list[str]
    chosen: str | None


_FILTERED_COLUMNS = (
    ("category", _("Category"), _("Any category")),
    ("substance", _("Substance"), _("Any substance")),
    ("year", _("Year"), _("Any year")),
)


class Recalculation(InventoryPage):
    def get(self, request: HttpRequest, submission_id: int) -> HttpResponse:
        asked, frozen = request.GET, self.inventory.submissions.filter(frozen=True)
        before, against = get_object_or_404(frozen, pk=submission_id), asked.get("against")
        after = get_object_or_404(frozen, pk=whole_number(against)) if against else None
        others = frozen.exclude(pk=before.pk).defer("source_ids")
        sides = {"before": before, "after": after, "others": others}
        try:
            with recalculation(before, after) as table:
                differences = table.narrowed(
                    asked.get("category", ""),
                    asked.get("substance", ""),
                    whole_number(asked.get("year")),
                )
                # One row alone is shown with all of its causes.
                alone, number = len(differences) == 1, page_number(request)
                page = paged(differences, 1 if alone else number)
                causes = table.all_causes(differences, number) if alone else None
                return self.render(
                    "recalculation",
                    table=table,
                    rows=[table.row(at, causes=2) for at in page.items],
                    page=causes or page,
                    causes=causes,
                    count=len(differences),
                    filters=[
                        Filter(
                            name,
                            label,
                            any_label,
                            sorted({str(getattr(at, name)) for at in table.differences}),
                            asked.get(name),
                        )
                        for name, label, any_label in _FILTERED_COLUMNS
                    ],
                    **sides,
                )
        except Conflict as conflict:
            return self.render("recalculation", waiting=str(conflict), **sides)
