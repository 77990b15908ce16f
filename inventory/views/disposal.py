"""A Tier 1 disposal model from a place, a climate and a population."""

from typing import Any, NamedTuple

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from inventory.kinds.disposal.population import PEOPLE
from inventory.kinds.disposal.settings import OPTION
from inventory.methods.defaults.disposal import CLIMATES
from inventory.models.inventories import NAME_LENGTH
from inventory.services.common.page_urls import gaps_url
from inventory.services.common.refusals import Refusal
from inventory.services.editing.new_disposal_model import start_from_defaults
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import Refused, shown
from inventory.sheets.parse_series import parse_series
from inventory.text import _, translate
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import SeriesField, place_choices, year_field

MOST_PEOPLE = 20 * 10**9


class PopulationUnit(NamedTuple):
    name: str
    people: int


POPULATION_UNITS = {
    "millions": PopulationUnit(_("millions"), 10**6),
    "thousands": PopulationUnit(_("thousands"), 10**3),
    "people": PopulationUnit(_("people"), 1),
}


class DisposalForm(forms.Form):
    name = forms.CharField(
        label=_("Name"), max_length=NAME_LENGTH, initial=lambda: translate(_("Disposal sites"))
    )
    place = forms.ChoiceField(label=_("Country or region"), choices=place_choices)
    climate = forms.ChoiceField(
        label=_("Climate"),
        choices=[("", _("Choose…")), *CLIMATES.items()],
        # IPCC 2006, Volume 5, Table 3.3.
        help_text=_(
            "Tropical is a yearly mean above 20 °C, and dry there is under 1,000 mm of rain. "
            "Elsewhere, dry is less precipitation than could evaporate."
        ),
    )
    option = forms.ChoiceField(label=OPTION.label, choices=list((OPTION.choices or {}).items()))
    first_year = year_field(
        _("First year of deposits"), initial=1950, help_text=_("Good practice is 50 years or more.")
    )
    reported_from = year_field(_("First reporting year"), required=False, initial=1990)
    last_year = year_field(_("Last reporting year"))
    population = SeriesField(
        label=_("Population"),
        rows=9,
        help_text=_(
            "Paste years and values from Excel, or values alone from the first year on. "
            "A few years will do: you estimate the others in the next step."
        ),
    )
    population_counts = forms.ChoiceField(
        label=_("This population is"),
        choices=[("", _("Choose…")), *PEOPLE.items()],
        required=False,
        help_text=_(
            "Many default rates are only for the urban population, or for the people whose waste "
            "is collected. With such a rate and the total population, the Activity sheet asks for "
            "their share."
        ),
    )
    unit = forms.ChoiceField(
        label=_("The population is in"),
        choices=[(key, unit.name) for key, unit in POPULATION_UNITS.items()],
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            data["years"] = range(data.pop("first_year"), data.pop("last_year") + 1)
            if not data["years"]:
                self.add_error(
                    "last_year", translate(_("This is before the first year of deposits."))
                )
                return data
            if (data["reported_from"] or 0) > data["years"][-1]:
                self.add_error(
                    "reported_from", translate(_("This is after the last reporting year."))
                )
            unit = POPULATION_UNITS[data.pop("unit")]
            try:
                data["population"] = _population_in_millions(
                    data["population"], unit, data["years"]
                )
            except Refused as refusal:
                self.add_error("population", translate(str(refusal)))
        return data


def _population_in_millions(pasted: str, unit: PopulationUnit, years: range) -> dict[int, float]:
    series = parse_series(pasted, years.start)
    if outside := [year for year in series if year not in years]:
        raise Refused(
            _(
                "It has values for {years}, outside {first}–{last}. "
                "Change the years, or leave those values out.",
                years=year_spans(outside),
                first=years[0],
                last=years[-1],
            )
        )
    for year, value in series.items():
        if not 0 <= value * unit.people <= MOST_PEOPLE:
            raise Refused(
                _(
                    "{year}: {value} {unit} cannot be right. Check the unit below.",
                    year=year,
                    value=shown(value),
                    unit=unit.name,
                )
            )
    return {year: value / (10**6 / unit.people) for year, value in series.items()}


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
                    advice = _("The model is created. Now fill its other years.")
                    messages.info(request, translate(advice))
                    return redirect(gaps_url(source, "msw.population"))
                return redirect("sheet", self.inventory.pk, source.pk, "activity")
        return self.render("new_disposal", form=form)
