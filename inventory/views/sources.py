"""A source's sheets, and adding and deleting sources."""

from typing import cast
from urllib.parse import urlencode

from django import forms
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.models.inventories import NAME_LENGTH
from inventory.reports.jobs.exports import EXPORTS
from inventory.reports.npi import NPI
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import Settings
from inventory.services.editing.edits import Edit, NewSource, save_edits
from inventory.services.editing.inventories import change_settings, delete_sources
from inventory.services.grid.source_sheet import cell_url, subject_of
from inventory.sheets.declaration import Kind
from inventory.text import _, translate
from inventory.views.acting import flash_refusal, flash_success
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import place_choices, year_field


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
            f"{self.url('api:export', key)}?{urlencode({'source': source.pk})}"
            for key, export in EXPORTS.items()
            if source.kind in export.kinds and export.by_source
        ]
        return self.render(
            "sheet",
            source=source,
            kind=KINDS[source.kind],
            sheet_url=self.url("api:sheet", source.pk, sheet),
            download=downloads[0] if downloads else "",
            has_npi_report=source.kind in NPI.kinds,
        )


class SourceDeletion(InventoryPage):
    def post(self, request: HttpRequest, source_id: int) -> HttpResponse:
        source = self.source(source_id)
        try:
            delete_sources(self.inventory.pk, self.user, [source.pk])
        except Refusal as refusal:
            flash_refusal(request, refusal)
            return redirect("source", self.inventory.pk, source.pk)
        flash_success(request, _('"{name}" is deleted.', name=source.name))
        if KINDS[source.kind].register:
            return redirect("register", self.inventory.pk, source.kind)
        return redirect("overview", self.inventory.pk)


class NewSourceForm(forms.Form):
    """Asks for a source's name, and for the years and place if the inventory lacks them."""

    name = forms.CharField(label=_("Name"), max_length=NAME_LENGTH)
    first_year = year_field(_("First reporting year"))
    last_year = year_field(_("Last reporting year"))
    place = forms.ChoiceField(
        label=_("Country or region"),
        choices=place_choices,
        required=False,
        help_text=_("Chooses the regional defaults."),
    )

    def __init__(self, inventory: Inventory, data: QueryDict | None = None, name: str = "") -> None:
        super().__init__(data, initial={"name": name})
        if inventory.years:
            del self.fields["first_year"], self.fields["last_year"]
        if inventory.years or inventory.place:
            del self.fields["place"]


class SourceAddition(InventoryPage):
    writers_only = True

    def get(self, request: HttpRequest, kind: str) -> HttpResponse:
        found = _kind_or_404(kind)
        form = NewSourceForm(self.inventory, name=translate(found.single_name))
        return self.render("new_source", form=form, kind=found)

    def post(self, request: HttpRequest, kind: str) -> HttpResponse:
        found, form = _kind_or_404(kind), NewSourceForm(self.inventory, request.POST)
        if form.is_valid():
            settings = dict(form.cleaned_data)
            naming = Edit(NewSource(kind, 0), "name", None, settings.pop("name"))
            try:
                with transaction.atomic():
                    change_settings(self.inventory.pk, self.user, cast(Settings, settings))
                    (created,) = save_edits(self.inventory.pk, self.user, [naming]).created
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                return redirect("source", self.inventory.pk, created)
        return self.render("new_source", form=form, kind=found)


def _kind_or_404(key: str) -> Kind:
    if key not in KINDS:
        raise Http404
    return KINDS[key]
