"""The sheets with a row for each source of a kind."""

from typing import cast

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import Settings
from inventory.services.editing.inventories import change_settings
from inventory.services.grid.register_sheet import register_of
from inventory.sheets.declaration import Kind
from inventory.text import _
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import year_field


class YearsForm(forms.Form):
    first_year = year_field(_("First reporting year"))
    last_year = year_field(_("Last reporting year"))


class RegisterStart(InventoryPage):
    """Leads to the first sheet. An inventory without reporting years is asked for them first."""

    def get(self, request: HttpRequest, kind: str) -> HttpResponse:
        found, sheet = register_of(self.inventory, kind, None)
        if self.inventory.years:
            return redirect("register-sheet", self.inventory.pk, kind, sheet.key)
        return self._ask_for_years(found, YearsForm())

    def post(self, request: HttpRequest, kind: str) -> HttpResponse:
        found, _sheet = register_of(self.inventory, kind, None)
        form = YearsForm(request.POST)
        if form.is_valid():
            try:
                change_settings(self.inventory.pk, self.user, cast(Settings, form.cleaned_data))
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                return redirect("register", self.inventory.pk, kind)
        return self._ask_for_years(found, form)

    def _ask_for_years(self, kind: Kind, form: YearsForm) -> HttpResponse:
        return self.render("register_years", kind=kind, form=form)


class RegisterSheet(InventoryPage):
    def get(self, request: HttpRequest, kind: str, sheet: str) -> HttpResponse:
        found, _sheet = register_of(self.inventory, kind, sheet)
        if not self.inventory.years:
            return redirect("register", self.inventory.pk, kind)
        export = next((key for key, each in EXPORTS.items() if kind in each.kinds), None)
        return self.render(
            "register",
            kind=found,
            sheet_url=self.url("api:register-sheet", kind, sheet),
            download=export and self.url("api:export", export),
        )
