from dataclasses import asdict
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
)
from inventory.api.schemas import field_of
from inventory.methods.sampling import DISTRIBUTIONS
from inventory.services.uncertainty import runs, statements
from inventory.services.uncertainty.choices import ChangedChoices, choices_of

_NATIONAL = "Gg CO2-eq, without land use."


class UncertaintyChoicesSerializer(Plain):
    base_year = serializers.IntegerField(required=False, allow_null=True)
    year = serializers.IntegerField(required=False, allow_null=True)
    activity_correlated = serializers.BooleanField(
        required=False,
        help_text="Whether typed activity data have one error in all years. "
        "The results' `trend_ranges` have both assumptions.",
    )
    trials = serializers.IntegerField(required=False)
    seed = serializers.IntegerField(required=False)
    national_base = serializers.FloatField(required=False, allow_null=True, help_text=_NATIONAL)
    national_latest = serializers.FloatField(required=False, allow_null=True, help_text=_NATIONAL)


class UncertaintyRunSerializer(Plain):
    status = serializers.CharField(help_text="none, running, failed, cancelled or done.")
    progress = serializers.FloatField()
    failure = serializers.CharField()


class UncertaintySerializer(Plain):
    choices = UncertaintyChoicesSerializer()
    run = UncertaintyRunSerializer()
    results = field_of(runs.RunResults | None, help_text="See docs/uncertainty.md.")


class Uncertainty(InventoryView):
    @extend_schema(responses=UncertaintySerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """The results of the last run that finished. Their `stale` says if inputs have changed."""
        inventory = self.inventory
        state = {"choices": asdict(choices_of(inventory)), "run": runs.progress_of(inventory)}
        return Response(state | {"results": runs.last_results(inventory)})


class Run(InventoryView):
    @extend_schema(responses=UncertaintyRunSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """How far the latest run has come."""
        return Response(runs.progress_of(self.inventory))

    @extend_schema(request=UncertaintyChoicesSerializer, responses={202: UncertaintyRunSerializer})
    def post(self, request: Request, inventory_id: int) -> Response:
        """Starts a run. The choices that are given are saved, and the others stay as they are."""
        given = checked(UncertaintyChoicesSerializer, request.data, partial=True)
        runs.start_run(inventory_id, self.user, cast(ChangedChoices, given))
        return Response(runs.progress_of(self.inventory), 202)

    @extend_schema(responses={200: UncertaintyRunSerializer})
    def delete(self, request: Request, inventory_id: int) -> Response:
        """Cancels the run that is under way."""
        runs.cancel_run(inventory_id)
        return Response(runs.progress_of(self.inventory))


class StatementSerializer(Plain):
    quantity = serializers.CharField(max_length=100)
    quality = serializers.CharField(required=False, allow_blank=True, help_text="One of `classes`.")
    distribution = serializers.ChoiceField(DISTRIBUTIONS, required=False)
    below = serializers.FloatField(required=False, help_text="Per cent of the value.")
    above = serializers.FloatField(required=False, help_text="Per cent of the value.")
    reference = serializers.CharField(required=False, allow_blank=True)


class StatementsSerializer(Plain):
    statements = serializers.ListField(child=StatementSerializer(), min_length=1, max_length=1000)
    whole_kind = serializers.BooleanField(
        default=False, help_text="Also for every other source of this kind."
    )


class UncertainInputSerializer(Plain):
    quantity = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    is_activity = serializers.BooleanField()
    is_default = serializers.BooleanField()
    range = serializers.CharField(help_text="In words; empty where it is unstated.")
    distribution = serializers.CharField()
    basis = serializers.CharField(help_text="Where the range comes from.")
    takes_statement = serializers.BooleanField()
    statement = serializers.DictField(allow_null=True)
    classes = serializers.DictField(child=serializers.CharField(), help_text="By `quality`.")


class Inputs(InventoryView):
    @extend_schema(responses=UncertainInputSerializer(many=True))
    def get(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """The inputs that move this source's greenhouse gases."""
        return Response(statements.inputs_of(self.inventory, self.source(source_id)))

    @extend_schema(request=StatementsSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """States a class, or a distribution and a range. A quantity alone withdraws a statement."""
        source, body = self.source(source_id), checked(StatementsSerializer, request.data)
        stated = [statements.Statement(**each) for each in body["statements"]]
        draft = statements.save_statements(
            self.inventory, self.user, source, stated, body["whole_kind"]
        )
        return Response(changed(draft))
