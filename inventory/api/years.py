from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
    year_field,
)
from inventory.models import YearStep
from inventory.services.common.access import CONTRIBUTORS
from inventory.services.review.years import move_years, reporting_years


class YearStepSerializer(serializers.ModelSerializer[YearStep]):
    class Meta:
        model = YearStep
        fields = ("state", "author", "at", "reason")


class ReportingYearSerializer(Plain):
    year = serializers.IntegerField()
    state = serializers.ChoiceField(YearStep.State.choices)
    moved = serializers.CharField(help_text="How its results have moved since it was approved.")
    steps = YearStepSerializer(many=True)


class YearMoveSerializer(Plain):
    years = serializers.ListField(child=year_field(), allow_empty=False, max_length=1000)
    state = serializers.ChoiceField(YearStep.State.choices)
    reason = serializers.CharField(default="", allow_blank=True, help_text="Needed to reopen.")


class Years(InventoryView):
    writers = CONTRIBUTORS

    @extend_schema(responses=ReportingYearSerializer(many=True))
    def get(self, request: Request, inventory_id: int) -> Response:
        """Each reporting year's state, with the steps that led to it, the latest first."""
        return Response(ReportingYearSerializer(reporting_years(self.inventory), many=True).data)

    @extend_schema(request=YearMoveSerializer, responses=ReportingYearSerializer(many=True))
    def post(self, request: Request, inventory_id: int) -> Response:
        """Compilers send drafts for review. Reviewers approve and reopen. Owners do both."""
        move_years(inventory_id, self.user, self.role, **checked(YearMoveSerializer, request.data))
        return self.get(request, inventory_id)
