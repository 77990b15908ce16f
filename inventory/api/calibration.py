from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.analysis.calibration import SiteJson
from inventory.api.base import (
    ChangedSerializer,
    InventoryView,
    Plain,
    changed,
    checked,
    id_field,
)
from inventory.api.schemas import field_of
from inventory.services.editing.calibration import adopt, fit_of, metered_landfills


class MeteredQuerySerializer(Plain):
    search = serializers.CharField(default="", allow_blank=True)


class FitQuerySerializer(Plain):
    sources = serializers.ListField(child=id_field(), help_text="The landfills' ids.")
    k = serializers.FloatField(default=None, help_text="Holds k, so that only Lo is fitted.")


class AdoptionSerializer(FitQuerySerializer):
    reference = serializers.CharField(default="", allow_blank=True)
    expected_lo = serializers.FloatField(default=None, help_text="That of the fit as last seen.")


class MeteredLandfillSerializer(Plain):
    source = serializers.IntegerField()  # type: ignore[assignment]
    name = serializers.CharField()
    readings = serializers.IntegerField()
    first_year = serializers.IntegerField()
    last_year = serializers.IntegerField()


class FittedValueSerializer(Plain):
    value = serializers.FloatField()
    low = serializers.FloatField(allow_null=True, help_text="Null where the data set no limit.")
    high = serializers.FloatField(allow_null=True)


class FittedRateSerializer(FittedValueSerializer):
    held = serializers.BooleanField()


class FitSerializer(Plain):
    k = FittedRateSerializer()
    lo = FittedValueSerializer()
    scatter = serializers.FloatField()
    points = serializers.IntegerField()
    settled = serializers.BooleanField(help_text="Whether the values can be adopted.")
    verdict = serializers.CharField()
    notes = serializers.ListField(child=serializers.CharField())
    sites = field_of(list[SiteJson])
    reference = serializers.CharField()


class Metered(InventoryView):
    @extend_schema(
        parameters=[MeteredQuerySerializer], responses=MeteredLandfillSerializer(many=True)
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """Up to 200 landfills that have a metered gas flow."""
        query = checked(MeteredQuerySerializer, request.query_params)
        return Response(metered_landfills(self.inventory, query["search"]))


class Fit(InventoryView):
    @extend_schema(parameters=[FitQuerySerializer], responses=FitSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """Fits k and Lo to the metered gas of some landfills, with 95% intervals."""
        query = checked(FitQuerySerializer, request.query_params)
        return Response(fit_of(self.inventory, query["sources"], query["k"]))

    @extend_schema(request=AdoptionSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int) -> Response:
        """Makes the fitted values those landfills' own, as one change set."""
        given = checked(AdoptionSerializer, request.data)
        return Response(changed(adopt(inventory_id, self.user, given.pop("sources"), **given)))
