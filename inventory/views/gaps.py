"""Filling the gaps of a source's series: the rules that it has, and a new one with its preview."""

from typing import Any, cast

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict

from inventory.models import Source
from inventory.services.common.page_urls import source_url
from inventory.services.common.refusals import Refusal
from inventory.services.editing.gap_rules import (
    RuleFields,
    add_rule,
    gaps_of,
    preview_rule,
    remove_rule,
)
from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.rules import METHODS, WITH_BASIS, WITH_DRIVER
from inventory.sheets.gaps.series import SeriesJson
from inventory.text import _, pgettext
from inventory.views.acting import (
    flash_success,
    flashing_outcome,
    same_page,
    whole_number,
)
from inventory.views.base import InventoryPage, show_refusal
from inventory.views.forms import SeriesField, year_field


class RuleForm(forms.Form):
    method = forms.ChoiceField(label=_("Method"), choices=list(METHODS.items()))
    first_year = year_field(_("Fill from"))
    last_year = year_field(pgettext("last year to fill", "To"))
    driver = forms.ChoiceField(label=_("Other series"), required=False)
    series = SeriesField(
        label=_("Pasted series"),
        rows=4,
        max_length=50_000,
        help_text=_("Years and values from Excel, in any unit. Include a year that has data."),
    )
    basis = forms.IntegerField(
        label=_("Years of data to rest on"),
        required=False,
        min_value=1,
        max_value=500,
        help_text=_("The nearest ones. Leave it empty for all."),
    )
    reference = forms.CharField(
        label=_("Reference"), required=False, help_text=_("Why this method, and from what data.")
    )

    def __init__(
        self, series: SeriesJson, listed: list[SeriesJson], data: QueryDict | None = None
    ) -> None:
        super().__init__(data)
        if years := series["gaps"] or series["typed"]:
            self.initial.update(first_year=years[0], last_year=years[-1])
        typed = series["typed"]
        if between := [year for year in series["gaps"] if typed and typed[0] < year < typed[-1]]:
            self.initial.update(first_year=between[0], last_year=between[-1])
        elif series["gaps"] and typed:
            self.initial["method"] = "trend" if len(typed) > 1 else "surrogate"
        others = [(each["quantity"], each["label"]) for each in listed if each is not series]
        self.fields["driver"].choices = [*others, ("", _("A pasted series"))]  # type: ignore[attr-defined]
        self.initial["driver"] = others[0][0] if others else ""

    def clean(self) -> dict[str, Any]:
        """Empty the fields that the page hides for this method: they may hold earlier typing."""
        data = self.cleaned_data
        if data.get("method") not in WITH_DRIVER:
            data["driver"] = data["series"] = ""
        if data.get("driver"):
            data["series"] = ""
        if data.get("series") == "":
            self.errors.pop("series", None)
        if data.get("method") not in WITH_BASIS:
            data["basis"] = None
        return data


class Gaps(InventoryPage):
    def get(self, request: HttpRequest, source_id: int) -> HttpResponse:
        return self._page(self.source(source_id))

    def post(self, request: HttpRequest, source_id: int) -> HttpResponse:
        source = self.source(source_id)
        if (number := whole_number(request.POST.get("remove"))) is None:
            return self._page(source, request.POST)
        with flashing_outcome(request, _("The rule is removed. That can be undone under History.")):
            remove_rule(source, self.user, request.POST.get("quantity", ""), number)
        return same_page(request)

    def _page(self, source: Source, data: QueryDict | None = None) -> HttpResponse:
        gaps = gaps_of(self.inventory, source)
        listed, asked = gaps.listed(), (data or self.request.GET).get("quantity")
        ranked = sorted(
            listed, key=lambda s: (s["quantity"] != asked, not s["rules"], not s["gaps"])
        )
        if not ranked or (data and ranked[0]["quantity"] != asked):
            return self.render("gaps", source=source)
        series, preview = ranked[0], None
        key, form = series["quantity"], RuleForm(series, listed, data)
        if form.is_valid():
            rule = cast(RuleFields, form.cleaned_data)
            try:
                preview = preview_rule(self.inventory, source, key, rule)
                if "save" in self.request.POST:
                    add_rule(source, self.user, key, rule)
                    years = year_spans(each["year"] for each in preview["values"])
                    done = _(
                        '"{series}" is filled for {years}.', series=series["label"], years=years
                    )
                    flash_success(self.request, done)
                    return same_page(self.request)
            except Refusal as refusal:
                show_refusal(form, refusal)
        return self.render(
            "gaps",
            source=source,
            listed=listed,
            series=series,
            form=form,
            preview=preview,
            would_fill=preview and [each["year"] for each in preview["values"]],
            chart=preview["chart"] if preview else gaps.chart(key),
            sheet_url=source_url(self.inventory, source.pk, key, None),
        )
