from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.analysis.co2e_totals import CATEGORIES
from inventory.analysis.explaining.step_json import EquationJson, OriginJson, VintagesJson
from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
    id_field,
    year_field,
)
from inventory.api.schemas import field_of
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.services.explaining.cells import explain_cell
from inventory.services.explaining.totals import explain_result, explain_total


class SkipSerializer(Plain):
    skip = id_field(default=0, help_text="Of a sum over sources, how many to pass over.")


class CellQuerySerializer(SkipSerializer):
    source = id_field()  # type: ignore[assignment]
    quantity = serializers.CharField()
    year = year_field(default=None)


class RowQuerySerializer(SkipSerializer):
    category = serializers.CharField()
    site = serializers.CharField(required=False, help_text="Leave out for the sum over sources.")
    stream = serializers.CharField(required=False, allow_blank=True)
    year = year_field()
    substance = serializers.CharField()
    measure = serializers.CharField(default="emitted")


class TotalQuerySerializer(Plain):
    year = year_field()
    category = serializers.ChoiceField(list(CATEGORIES), required=False)
    gas = serializers.ChoiceField(GREENHOUSE_GASES, required=False)


class ExplainedValueSerializer(Plain):
    symbol = serializers.CharField(required=False, help_text="Its letter in the equation.")
    label = serializers.CharField()  # type: ignore[assignment]
    value = serializers.JSONField(allow_null=True, help_text="As its cell shows it.")
    number = serializers.FloatField(allow_null=True, help_text="As an equation takes it.")
    unit = serializers.CharField(allow_blank=True)
    origin = field_of(OriginJson)
    url = serializers.CharField(required=False, help_text="Explains this value in turn.")


class ExplanationSerializer(ExplainedValueSerializer):
    equation = field_of(EquationJson | None)
    inputs = ExplainedValueSerializer(many=True)
    vintages = field_of(VintagesJson | None, required=False)
    stale = serializers.BooleanField()


class Cell(InventoryView):
    @extend_schema(parameters=[CellQuerySerializer], responses=ExplanationSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """A cell's equation, the values put in, and where each came from."""
        query = checked(CellQuerySerializer, request.query_params)
        source, key = self.source(query["source"]), query["quantity"]
        return Response(explain_cell(self.inventory, source, key, query["year"], query["skip"]))


class Result(InventoryView):
    @extend_schema(parameters=[RowQuerySerializer], responses=ExplanationSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """Explains a row of the results table, given by its columns."""
        query = checked(RowQuerySerializer, request.query_params)
        return Response(explain_result(self.inventory, **query))


class Total(InventoryView):
    @extend_schema(parameters=[TotalQuerySerializer], responses=ExplanationSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """Explains a total in CO2-equivalent."""
        query = checked(TotalQuerySerializer, request.query_params)
        return Response(explain_total(self.inventory, **query))
