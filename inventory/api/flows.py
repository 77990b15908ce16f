from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    InventoryView,
    Plain,
)
from inventory.reports.waste_flow import flow_of
from inventory.services.results.waste_flows import flows_of

_AMOUNT = "In Gg: a number, notation keys, or null where it is missing."


class FlowSerializer(Plain):
    year = serializers.IntegerField()
    generated = serializers.JSONField(allow_null=True, help_text=_AMOUNT)
    routes = serializers.DictField(help_text="Municipal waste by its treatment.")
    rest = serializers.JSONField(allow_null=True, help_text="Recycled, or not accounted for.")
    sludge_removed = serializers.JSONField(allow_null=True, help_text="In Gg of BOD or COD.")
    sludge_received = serializers.DictField(help_text="In Gg of wet weight.")


class WasteFlowSerializer(Plain):
    stale = serializers.BooleanField()
    years = FlowSerializer(many=True)


class WasteFlow(InventoryView):
    @extend_schema(responses=WasteFlowSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """Where municipal waste and sludge go, year by year."""
        flows = flows_of(self.inventory)
        years = [flow_of(flows, year) for year in flows.years]
        return Response({"stale": self.inventory.stale, "years": years})
