"""Fitting k and Lo to metered gas, and adopting the values."""

from django import forms
from django.http import HttpRequest, HttpResponse

from inventory.services.common.refusals import Refusal
from inventory.services.editing.calibration import MOST_SITES, adopt, fit_of, metered_landfills
from inventory.text import _
from inventory.views.acting import flashing_outcome, same_page, whole_number
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import NumberField

CHARTS_SHOWN = 6


class FitForm(forms.Form):
    search = forms.CharField(required=False)
    k = NumberField(
        label=_("Hold k at (1/yr)"),
        required=False,
        help_text=_("Leave it empty to fit both k and Lo."),
    )


class AdoptionForm(forms.Form):
    reference = forms.CharField(required=False)
    expected_lo = forms.FloatField()


def _chosen_landfills(request: HttpRequest) -> list[int]:
    return [pk for text in request.GET.getlist("sources") if (pk := whole_number(text))]


class Calibration(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        form, chosen, fit = FitForm(request.GET), _chosen_landfills(request), None
        if form.is_valid() and chosen:
            try:
                fit = fit_of(self.inventory, chosen, form.cleaned_data["k"])
            except Refusal as refusal:
                show_refusal(form, refusal)
        search = form.cleaned_data.get("search", "")
        landfills = metered_landfills(self.inventory, search)
        return self.render(
            "calibration",
            form=form,
            chosen=chosen,
            landfills=landfills,
            searchable=bool(search) or len(landfills) == MOST_SITES,
            fit=fit,
            estimates=fit and [("k", _("1/yr"), fit["k"]), ("Lo", "m3/t", fit["lo"])],
            charted=fit and fit["sites"][:CHARTS_SHOWN],
            expected_lo=fit and repr(fit["lo"]["value"]),
        )

    def post(self, request: HttpRequest) -> HttpResponse:
        form, given = FitForm(request.GET), AdoptionForm(request.POST)
        with flashing_outcome(
            request, _("The values are adopted. That can be undone under History.")
        ):
            if not (form.is_valid() and given.is_valid()):
                raise Refusal(_("Nothing was adopted. Make the fit again."))
            k = form.cleaned_data["k"]
            adopt(self.inventory.pk, self.user, _chosen_landfills(request), k, **given.cleaned_data)
        return same_page(request)
