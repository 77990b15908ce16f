"""The list of inventories, and an inventory's settings and deletion."""

from typing import Any, cast

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views import View

from accounts.access import EDITORS, signed_in
from accounts.models import Organisation, Role, User
from inventory.models import Inventory
from inventory.models.inventories import NAME_LENGTH
from inventory.services.common.access import inventories_of
from inventory.services.common.refusals import Refusal
from inventory.services.editing import draft
from inventory.services.editing.edition_preview import edition_preview
from inventory.services.editing.inventories import (
    change_settings,
    create_inventory,
    delete_inventory,
    obstacle_to_deleting,
)
from inventory.text import _
from inventory.views.acting import flash_refusal, flash_success
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import place_choices, year_field


class NewInventoryForm(forms.Form):
    name = forms.CharField(label=_("Name of the new inventory"), max_length=NAME_LENGTH)
    organisation = forms.ModelChoiceField(
        Organisation.objects.none(), label=_("Organisation"), empty_label=None
    )

    def __init__(self, user: User, data: QueryDict | None = None) -> None:
        super().__init__(data)
        self.organisations = Organisation.objects.filter(
            memberships__user=user, memberships__role__in=EDITORS
        )
        self.fields["organisation"].queryset = self.organisations  # type: ignore[attr-defined]


class Home(View):
    def get(self, request: HttpRequest) -> HttpResponse:
        return self._page(request, NewInventoryForm(signed_in(request)))

    def post(self, request: HttpRequest) -> HttpResponse:
        user = signed_in(request)
        form = NewInventoryForm(user, request.POST)
        if form.is_valid():
            try:
                return redirect("overview", create_inventory(user=user, **form.cleaned_data).pk)
            except Refusal as refusal:
                show_refusal(form, refusal)
        return self._page(request, form)

    def _page(self, request: HttpRequest, form: NewInventoryForm) -> HttpResponse:
        inventories = inventories_of(signed_in(request)).select_related("organisation")
        return render(request, "inventory/home.html", {"inventories": inventories, "form": form})


class SettingsForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=NAME_LENGTH)
    place = forms.ChoiceField(
        label=_("Country or region"),
        choices=place_choices,
        required=False,
        help_text=_("Chooses the regional defaults."),
    )
    first_year = year_field(
        _("First reporting year"),
        required=False,
        help_text=_("Waste disposed of before it still counts."),
    )
    last_year = year_field(
        _("Last reporting year"),
        required=False,
        help_text=_("Values in years that you leave out are kept."),
    )
    edition = forms.TypedChoiceField(
        label=_("IPCC guidelines"),
        choices=Inventory.Edition.choices,
        coerce=int,
        help_text=_("Before a switch you see what it changes. What you have typed stays."),
    )
    gwp_set = forms.ChoiceField(
        label=_("Global warming potentials"), choices=Inventory.GwpSet.choices
    )

    def __init__(
        self, data: QueryDict | None = None, initial: dict[str, Any] | None = None
    ) -> None:
        super().__init__(data, initial=initial)
        # Only what its user changed is saved: an import may have widened the years meanwhile.
        for field in self.fields.values():
            field.show_hidden_initial = True


class Settings(InventoryPage):
    writers_only = True

    def get(self, request: HttpRequest) -> HttpResponse:
        initial = {name: getattr(self.inventory, name) for name in draft.SETTINGS}
        return self._page(SettingsForm(initial=initial))

    def post(self, request: HttpRequest) -> HttpResponse:
        form = SettingsForm(request.POST)
        if form.is_valid():
            changed = {name: form.cleaned_data[name] for name in form.changed_data}
            edition = changed.get("edition", self.inventory.edition)
            switches = edition != self.inventory.edition and self.inventory.live_sources.exists()
            if switches and "confirmed" not in request.POST:
                preview = edition_preview(self.inventory.pk, edition)
                name = Inventory.Edition(edition).label
                return self.render("edition", form=form, preview=preview, edition_name=name)
            try:
                change_settings(self.inventory.pk, self.user, cast(draft.Settings, changed))
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                flash_success(request, _("The settings are saved."))
                return redirect("overview", self.inventory.pk)
        return self._page(form)

    def _page(self, form: SettingsForm) -> HttpResponse:
        is_owner, obstacle = self.role == Role.OWNER, obstacle_to_deleting(self.inventory)
        return self.render("settings", form=form, is_owner=is_owner, obstacle=obstacle)


class InventoryDeletion(InventoryPage):
    writers = frozenset({Role.OWNER})

    def post(self, request: HttpRequest) -> HttpResponse:
        try:
            delete_inventory(self.inventory.pk, request.POST.get("name", ""))
        except Refusal as refusal:
            flash_refusal(request, refusal)
            return redirect("settings", self.inventory.pk)
        flash_success(request, _('"{name}" is deleted.', name=self.inventory.name))
        return redirect("home")
