"""A source's sheets, and adding and deleting sources."""

from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from inventory.models.inventories import NAME_LENGTH
from inventory.reports.exports import EXPORTS
from inventory.services.edits import Edit, NewSource, save_edits
from inventory.services.inventories import delete_sources
from inventory.services.refusals import Refusal
from inventory.services.sheets import cell_url, subject_of
from inventory.sheets.kinds import KINDS
from inventory.views.base import InventoryPage, show_refusal


class SourceStart(InventoryPage):
    """Leads to the cell of `?quantity=` and `?year=`, or else to the source's first sheet."""

    def get(self, request: HttpRequest, source_id: int) -> HttpResponse:
        source = self.source(source_id)
        calculation = subject_of(self.inventory, source).calculation
        year = next((y for y in calculation.years if str(y) == request.GET.get("year")), None)
        return redirect(cell_url(source, calculation, request.GET.get("quantity", ""), year))


class SourceSheet(InventoryPage):
    def get(self, request: HttpRequest, source_id: int, sheet: str) -> HttpResponse:
        source = self.source(source_id)
        if subject_of(self.inventory, source).calculation.declaration.sheet(sheet) is None:
            raise Http404
        downloads = [
            (export.label, f"{self.url('api:export', key)}?{urlencode({'source': source.pk})}")
            for key, export in EXPORTS.items()
            if source.kind in export.kinds
        ]
        return self.render(
            "sheet",
            source=source,
            kind=KINDS[source.kind],
            sheet_url=self.url("api:sheet", source.pk, sheet),
            downloads=downloads[:1],
        )


class SourceDeletion(InventoryPage):
    def post(self, request: HttpRequest, source_id: int) -> HttpResponse:
        source = self.source(source_id)
        delete_sources(self.inventory.pk, self.user, [source.pk])
        messages.success(request, f'"{source.name}" is deleted.')
        if KINDS[source.kind].register:
            return redirect("register", self.inventory.pk, source.kind)
        return redirect("overview", self.inventory.pk)


class NameForm(forms.Form):
    name = forms.CharField(max_length=NAME_LENGTH)


class SourceAddition(InventoryPage):
    writers_only = True

    def get(self, request: HttpRequest, kind: str) -> HttpResponse:
        return self._page(kind, NameForm())

    def post(self, request: HttpRequest, kind: str) -> HttpResponse:
        form = NameForm(request.POST)
        if form.is_valid():
            naming = Edit(NewSource(kind, 0), "name", None, form.cleaned_data["name"])
            try:
                (created,) = save_edits(self.inventory.pk, self.user, [naming]).created
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                return redirect("source", self.inventory.pk, created)
        return self._page(kind, form)

    def _page(self, kind: str, form: NameForm) -> HttpResponse:
        if kind not in KINDS:
            raise Http404
        return self.render("new_source", form=form, kind=KINDS[kind])
