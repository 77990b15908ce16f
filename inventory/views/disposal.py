"""A Tier 1 disposal model from a place, a climate and a population."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from inventory.kinds.disposal.settings import OPTION
from inventory.methods.defaults.disposal import CLIMATES
from inventory.models.inventories import NAME_LENGTH
from inventory.services.common.page_urls import gaps_url
from inventory.services.common.refusals import Refusal
from inventory.services.editing.new_disposal_model import start_from_defaults
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import Refused, shown
from inventory.sheets.parse_series import parse_series
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import place_choices, year_field

PEOPLE_IN = {"millions": 10**6, "thousands": 10**3, "people": 1}
MOST_PEOPLE = 20 * 10**9


class DisposalForm(forms.Form):
    name = forms.CharField(max_length=NAME_LENGTH, initial="Disposal sites")
    place = forms.ChoiceField(label="Country or region", choices=place_choices)
    climate = forms.ChoiceField(
        choices=[("", "Choose…"), *CLIMATES.items()],
        # IPCC 2006, Volume 5, Table 3.3.
        help_text="Tropical is a yearly mean above 20 °C, and dry there is under 1,000 mm of rain. "
        "Elsewhere, dry is less precipitation than could evaporate.",
    )
    option = forms.ChoiceField(label=OPTION.label, choices=list((OPTION.choices or {}).items()))
    first_year = year_field(
        "First year of deposits", initial=1950, help_text="Good practice is 50 years or more."
    )
    reported_from = year_field("First reporting year", required=False, initial=1990)
    last_year = year_field("Last reporting year")
    population = forms.CharField(
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "placeholder": "1950\t4.10\n1951\t4.16\n1952\t4.22\n…"}),
        help_text="Paste years and values from Excel, or values alone from the first year on. "
        "Where waste is collected in towns only, use the urban population. A few years will do: "
        "you estimate the others in the next step.",
    )
    unit = forms.ChoiceField(label="The population is in", choices=[(u, u) for u in PEOPLE_IN])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            data["years"] = range(data.pop("first_year"), data.pop("last_year") + 1)
            if not data["years"]:
                self.add_error("last_year", "This is before the first year of deposits.")
                return data
            if (data["reported_from"] or 0) > data["years"][-1]:
                self.add_error("reported_from", "This is after the last reporting year.")
            try:
                data["population"] = _millions(data["population"], data.pop("unit"), data["years"])
            except Refused as refusal:
                self.add_error("population", str(refusal))
        return data


def _millions(text: str, unit: str, years: range) -> dict[int, float]:
    series = parse_series(text, years.start)
    if outside := [year for year in series if year not in years]:
        raise Refused(
            f"It has values for {year_spans(outside)}, outside {years[0]}–{years[-1]}. "
            "Change the years, or leave those values out."
        )
    for year, value in series.items():
        if not 0 <= value * PEOPLE_IN[unit] <= MOST_PEOPLE:
            raise Refused(f"{year}: {shown(value)} {unit} cannot be right. Check the unit below.")
    return {year: value / (10**6 / PEOPLE_IN[unit]) for year, value in series.items()}


class DisposalAddition(InventoryPage):
    writers_only = True

    def get(self, request: HttpRequest) -> HttpResponse:
        last_year = self.inventory.last_year or timezone.now().year - 2
        form = DisposalForm(initial={"place": self.inventory.place, "last_year": last_year})
        return self.render("new_disposal", form=form)

    def post(self, request: HttpRequest) -> HttpResponse:
        form = DisposalForm(request.POST)
        if form.is_valid():
            try:
                source = start_from_defaults(self.inventory.pk, self.user, **form.cleaned_data)
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                if 1 < len(form.cleaned_data["population"]) < len(form.cleaned_data["years"]):
                    messages.info(request, "The model is created. Now fill its other years.")
                    return redirect(gaps_url(source, "msw.population"))
                return redirect("sheet", self.inventory.pk, source.pk, "activity")
        return self.render("new_disposal", form=form)
