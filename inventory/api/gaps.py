from typing import cast

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    ChangedSerializer,
    InventoryView,
    Plain,
    changed,
    checked,
    id_field,
    year_field,
)
from inventory.api.schemas import field_of
from inventory.services.editing.gap_rules import (
    RuleFields,
    add_rule,
    gaps_of,
    preview_rule,
    remove_rule,
)
from inventory.sheets.chart_json import ChartJson
from inventory.sheets.gaps.rules import METHODS
from inventory.sheets.gaps.series import FilledYearJson, RuleJson


class FillRuleSerializer(Plain):
    quantity = serializers.CharField()
    method = serializers.ChoiceField(list(METHODS))
    first_year = year_field()
    last_year = year_field()
    driver = serializers.CharField(required=False, help_text="The key of another series.")
    series = serializers.CharField(
        required=False,
        trim_whitespace=False,
        max_length=50_000,
        help_text="In place of `driver`: lines of a year and its value.",
    )
    basis = year_field(required=False, help_text="How many of the nearest years of data to use.")
    fit_first_year = year_field(
        required=False, help_text="In place of `basis`: the first of the fixed years to fit on."
    )
    fit_last_year = year_field(required=False)
    reference = serializers.CharField(required=False, allow_blank=True)


class FillRuleAddressSerializer(Plain):
    quantity = serializers.CharField()
    number = id_field()


class GappedSeriesSerializer(Plain):
    quantity = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    unit = serializers.CharField(allow_blank=True)
    typed = serializers.ListField(child=serializers.IntegerField())
    gaps = serializers.ListField(child=serializers.IntegerField())
    rules = field_of(list[RuleJson])
    warnings = serializers.ListField(child=serializers.CharField())


class FillPreviewSerializer(Plain):
    values = field_of(list[FilledYearJson])
    warnings = serializers.ListField(child=serializers.CharField())
    chart = field_of(ChartJson)


class Gaps(InventoryView):
    @extend_schema(responses=GappedSeriesSerializer(many=True))
    def get(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """A source's yearly series, with their gaps and the rules that fill them."""
        return Response(gaps_of(self.inventory, self.source(source_id)).listed())

    @extend_schema(request=FillRuleSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """Adds a rule, as a change set."""
        source, given = self.source(source_id), checked(FillRuleSerializer, request.data)
        return Response(
            changed(add_rule(source, self.user, given["quantity"], cast(RuleFields, given)))
        )


class Preview(InventoryView):
    @extend_schema(request=FillRuleSerializer, responses=FillPreviewSerializer)
    def post(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """What a rule would fill. Nothing is saved."""
        source, given = self.source(source_id), checked(FillRuleSerializer, request.data)
        return Response(
            preview_rule(self.inventory, source, given["quantity"], cast(RuleFields, given))
        )


class Removal(InventoryView):
    @extend_schema(request=FillRuleAddressSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """Removes a rule, as a change set."""
        source, given = self.source(source_id), checked(FillRuleAddressSerializer, request.data)
        return Response(changed(remove_rule(source, self.user, given["quantity"], given["number"])))
