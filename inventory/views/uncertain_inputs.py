"""The uncertainty of one source's inputs, and the form that states it."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from inventory.kinds.registry import KINDS
from inventory.methods.sampling import DISTRIBUTIONS
from inventory.models import Source
from inventory.services.common.refusals import Refusal
from inventory.services.uncertainty.statements import (
    Statement,
    UncertainInput,
    inputs_of,
    save_statements,
)
from inventory.templatetags.labels import distribution_name
from inventory.text import _, compose, translate
from inventory.views.acting import flash_success
from inventory.views.base import InventoryPage
from inventory.views.forms import NumberField

# Of one kind. A register's other sources are reached from the results, or stated all at once.
SOURCES_LISTED = 300


class StatementForm(forms.Form):
    """States the uncertainty of one input.

    It remembers what it showed, so that saving leaves a colleague's other rows alone.
    """

    how = forms.ChoiceField(required=False, show_hidden_initial=True)
    below = NumberField(required=False, show_hidden_initial=True)
    above = NumberField(required=False, show_hidden_initial=True)
    reference = forms.CharField(required=False, show_hidden_initial=True)

    def __init__(self, row: UncertainInput, data: QueryDict | None) -> None:
        stated = row["statement"] or {}
        initial = stated | {"how": stated.get("quality") or stated.get("distribution")}
        super().__init__(data, prefix=row["quantity"], initial=initial)
        self.key = row["quantity"]
        has_published_range = row["is_default"] and (row["range"] or stated)
        how: Any = self.fields["how"]
        how.choices = [
            ("", _("As published") if has_published_range else _("Not stated")),
            *row["classes"].items(),
            (
                _("Own range"),
                [
                    (each, _("Own range, {distribution}", distribution=distribution_name(each)))
                    for each in DISTRIBUTIONS
                ],
            ),
        ]
        spoken_labels = {
            "how": _("Uncertainty of {input}", input=row["label"]),
            "below": _("Per cent below, {input}", input=row["label"]),
            "above": _("Per cent above, {input}", input=row["label"]),
            "reference": _("Reference for {input}", input=row["label"]),
        }
        for name, label in spoken_labels.items():
            self.fields[name].widget.attrs["aria-label"] = translate(label)
        self.fields["reference"].widget.attrs["placeholder"] = translate(_("Reference"))

    def statement(self) -> Statement:
        typed = self.cleaned_data
        if (how := typed["how"]) in DISTRIBUTIONS:
            return Statement(self.key, "", how, typed["below"], typed["above"], typed["reference"])
        return Statement(self.key, how, reference=typed["reference"])


class InputRow(UncertainInput):
    # None where the row is of defaults, for which nothing can be stated.
    form: StatementForm | None


class InputsStart(InventoryPage):
    """Leads to the source of `?source=`, or else to the first."""

    def get(self, request: HttpRequest) -> HttpResponse:
        ids = self.inventory.live_sources.order_by("id").values_list("pk", flat=True)
        asked = request.GET.get("source", "")
        chosen = next((pk for pk in ids if str(pk) == asked), None) or ids.first()
        if chosen is None:
            return redirect("uncertainty", self.inventory.pk)
        return redirect("uncertain-inputs", self.inventory.pk, chosen)


class Inputs(InventoryPage):
    def get(self, request: HttpRequest, source_id: int) -> HttpResponse:
        source = self.source(source_id)
        return self._page(source, self._rows(source, None))

    def post(self, request: HttpRequest, source_id: int) -> HttpResponse:
        source, whole_kind = self.source(source_id), "whole_kind" in request.POST
        rows = self._rows(source, request.POST)
        sent = [row["form"] for row in rows if row["form"] and row["form"].is_bound]
        if any(form.errors for form in sent):
            return self._page(source, rows, refused=True)
        sent = [f for f in sent if f.has_changed() or (whole_kind and f.cleaned_data["how"])]
        try:
            stated = [form.statement() for form in sent]
            draft = save_statements(self.inventory, self.user, source, stated, whole_kind)
        except Refusal as refusal:
            for error in refusal.errors:
                sent[error["index"]].add_error(None, translate(error["message"]))
            return self._page(source, rows, refused=True)
        if draft.change_set:
            flash_success(request, compose("{summary}.", summary=draft.summary))
        else:
            flash_success(request, _("Nothing changed."))
        return redirect("uncertain-inputs", self.inventory.pk, source.pk)

    def _rows(self, source: Source, data: QueryDict | None) -> list[InputRow]:
        rows: list[InputRow] = []
        for row in inputs_of(self.inventory, source):
            own = data if data and f"{row['quantity']}-how" in data else None
            form = StatementForm(row, own) if row["takes_statement"] else None
            rows.append({**row, "form": form})
        return rows

    def _page(self, source: Source, rows: list[InputRow], refused: bool = False) -> HttpResponse:
        by_kind: dict[str, list[tuple[int, str]]] = {kind: [] for kind in KINDS}
        sources = self.inventory.live_sources.order_by("name").values_list("kind", "pk", "name")
        for kind, pk, name in sources:
            if len(by_kind[kind]) < SOURCES_LISTED or pk == source.pk:
                by_kind[kind].append((pk, name))
        return self.render(
            "uncertainty/inputs",
            source=source,
            kind=KINDS[source.kind],
            alike=sum(kind == source.kind for kind, _pk, _name in sources),
            listed=[(KINDS[kind].plural, listed) for kind, listed in by_kind.items() if listed],
            rows=rows,
            unstated=sum(not row["range"] for row in rows),
            refused=refused,
        )
