"""The uncertainty of an inventory: its choices, a run under way, and the results."""

from dataclasses import asdict
from typing import Any, cast

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from inventory.analysis.uncertainty.caveats import (
    ABOUT_KEY_CATEGORIES_BY_APPROACH_2,
    caveats,
    too_wide_for_approach_1,
)
from inventory.analysis.uncertainty.trend_ranges import WHICH_ASSUMPTION, trend_ranges
from inventory.services.common.refusals import Refusal
from inventory.services.results.stored import ipcc_blocks
from inventory.services.uncertainty import runs
from inventory.services.uncertainty.choices import ChangedChoices, choices_of
from inventory.text import _
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.charts import Chart, plotted
from inventory.views.forms import NumberField

DRIVERS_SHOWN = 10


class ChoicesForm(forms.Form):
    base_year = forms.TypedChoiceField(
        label=_("Base year"), coerce=int, empty_value=None, required=False
    )
    year = forms.TypedChoiceField(
        label=_("Year assessed"), coerce=int, empty_value=None, required=False
    )
    activity_correlated = forms.TypedChoiceField(
        label=_("Errors in activity data"),
        choices=[(True, _("The same every year")), (False, _("Different each year"))],
        coerce=lambda text: text == "True",
        help_text=_(
            "The same, if one survey or method lies behind all years. Different errors "
            "narrow a landfill's range. The trend's range is given both ways."
        ),
    )
    national_base = NumberField(
        label=_("National total, base year"),
        required=False,
        help_text=_("Optional, for key categories. Gg CO2-eq, without land use."),
    )
    national_latest = NumberField(label=_("National total, year assessed"), required=False)
    trials = NumberField(
        label=_("Trials"), whole=True, help_text=_("More give steadier ends to the range.")
    )
    seed = forms.IntegerField(
        label=_("Seed"), help_text=_("The same seed and inputs give the same results.")
    )

    def __init__(self, years: range, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for name, automatic in (
            ("base_year", _("First with a total")),
            ("year", _("Last with a total")),
        ):
            field: Any = self.fields[name]
            field.choices = [("", automatic), *((year, year) for year in years)]


class Uncertainty(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        initial = asdict(choices_of(self.inventory))
        return self._page(ChoicesForm(self.inventory.years, initial=initial))

    def post(self, request: HttpRequest) -> HttpResponse:
        if "cancel" in request.POST:
            runs.cancel_run(self.inventory.pk)
            return redirect("uncertainty", self.inventory.pk)
        form = ChoicesForm(self.inventory.years, request.POST)
        if form.is_valid():
            try:
                runs.start_run(
                    self.inventory.pk, self.user, cast(ChangedChoices, form.cleaned_data)
                )
            except Refusal as refusal:
                show_refusal(form, refusal)
            else:
                return redirect("uncertainty", self.inventory.pk)
        return self._page(form)

    def _page(self, form: ChoicesForm) -> HttpResponse:
        # The run first: if it ends in between, the page then reloads, and is not left behind.
        run, results = runs.progress_of(self.inventory), runs.last_results(self.inventory)
        shown = {}
        if results:
            ranges = trend_ranges(results)
            shown = {
                "trend_ranges": ranges,
                "which_assumption": WHICH_ASSUMPTION,
                "simulated": [
                    (line, [each.lines[row] for each in ranges])
                    for row, line in enumerate(results["approach_2"]["lines"])
                ],
                "total_trend_intervals": [each.total for each in ranges],
                "about_approach_2": ABOUT_KEY_CATEGORIES_BY_APPROACH_2,
                "chart": _chart(results),
                "drivers": results["drivers"][:DRIVERS_SHOWN],
                "caveats": caveats(results),
                "too_wide": too_wide_for_approach_1(results),
            }
        is_empty = not (results or self.inventory.stale or ipcc_blocks(self.inventory).exists())
        return self.render(
            "uncertainty/results", form=form, run=run, results=results, is_empty=is_empty, **shown
        )


def _chart(results: runs.RunResults) -> Chart:
    series = results["series"]
    return {
        "title": _("Emissions of the waste sector with their 95% range"),
        "unit": _("Gg CO2-eq"),
        "years": results["years"],
        "series": [
            {"name": _("Estimate"), "style": "line", "values": plotted(series["estimate"])},
            {
                "name": _("95% range"),
                "style": "band",
                "values": series["high"],
                "lows": series["low"],
            },
        ],
    }
