"""Filling the gaps of a source's series: the rules that it has, and a new one with its preview."""

from typing import Any, cast

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict

from accounts.access import EDITORS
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
from inventory.sheets.gaps.suggestion import Suggestion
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
    fit_first_year = year_field(_("Fit on the data from"), required=False)
    fit_last_year = year_field(pgettext("last year to fit on", "Up to"), required=False)
    reference = forms.CharField(
        label=_("Reference"), required=False, help_text=_("Why this method, and from what data.")
    )

    def __init__(
        self,
        series: SeriesJson,
        listed: list[SeriesJson],
        suggestion: Suggestion | None,
        data: QueryDict | None = None,
    ) -> None:
        super().__init__(data)
        others = [(each["quantity"], each["label"]) for each in listed if each is not series]
        self.fields["driver"].choices = [*others, ("", _("A pasted series"))]  # type: ignore[attr-defined]
        self.initial["driver"] = others[0][0] if others else ""
        if suggestion:
            given = suggestion.rule._asdict()
            self.initial.update({name: value for name, value in given.items() if value})
        elif years := series["gaps"] or series["typed"]:
            self.initial.update(method="surrogate", first_year=years[0], last_year=years[-1])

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
            data["fit_first_year"] = data["fit_last_year"] = None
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
        key = series["quantity"]
        suggestion = gaps.suggestion(key) if self.role in EDITORS and not data else None
        form = RuleForm(series, listed, suggestion, data)
        if suggestion:
            preview = gaps.preview(key, suggestion.rule)
        elif form.is_valid():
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
            suggestion=suggestion,
            preview=preview,
            would_fill=preview and [each["year"] for each in preview["values"]],
            chart=preview["chart"] if preview else gaps.chart(key),
            sheet_url=source_url(self.inventory, source.pk, key, None),
        )
