from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
    id_field,
)
from inventory.api.paging import PageQuerySerializer, page_of, page_response
from inventory.api.schemas import field_of
from inventory.models import Acceptance
from inventory.services.common.access import CONTRIBUTORS
from inventory.services.common.paging import paged
from inventory.services.results import findings
from inventory.services.results.finding_shapes import AcceptanceJson


class FindingQuerySerializer(PageQuerySerializer):
    state = serializers.RegexField("^(all|open|accepted)$", default="all")
    severity = serializers.RegexField("^(error|warning|note)$", required=False)
    code = serializers.CharField(required=False)
    source = id_field(required=False)  # type: ignore[assignment]
    search = serializers.CharField(required=False)


class FileFindingSerializer(Plain):
    severity = serializers.CharField(help_text="`error`, `warning` or `note`.")
    message = serializers.CharField()
    sheet = serializers.CharField(required=False)
    cell = serializers.CharField(required=False)
    code = serializers.CharField(required=False, help_text="Its kind, whatever the wording.")
    source = serializers.CharField(required=False, help_text="The source's name.")  # type: ignore[assignment]
    quantity = serializers.CharField(required=False)
    years = serializers.ListField(child=serializers.IntegerField(), required=False)


class FindingSerializer(FileFindingSerializer):
    source_id = serializers.IntegerField(allow_null=True, help_text="Null for the whole sector.")
    key = serializers.CharField(required=False, help_text="To accept it by.")
    acceptance = field_of(AcceptanceJson | None)
    url = serializers.CharField(help_text="The page that shows it.")


class AcceptanceSerializer(serializers.ModelSerializer[Acceptance]):
    message = serializers.CharField()

    class Meta:
        model = Acceptance
        exclude = ("inventory",)


class NewAcceptanceSerializer(Plain):
    source = id_field(  # type: ignore[assignment]
        default=None, allow_null=True, help_text="The finding's `source_id`."
    )
    key = serializers.CharField(help_text="The finding's `key`.")
    justification = serializers.CharField()


class Findings(InventoryView):
    @extend_schema(
        parameters=[FindingQuerySerializer],
        responses=page_of(
            "Finding",
            FindingSerializer,
            stale=serializers.BooleanField(),
            counts=serializers.DictField(child=serializers.IntegerField()),
        ),
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """The quality checks' findings, gravest first. `counts` are of the whole inventory."""
        query = checked(FindingQuerySerializer, request.query_params)
        number, stale = query.pop("page"), findings.being_checked(self.inventory)
        found = findings.all_findings(self.inventory)
        page = paged(findings.FindingFilter(**query).of(found), number)
        results = [findings.with_url(self.inventory, finding) for finding in page.items]
        return page_response(request, page, results, stale=stale, counts=findings.tally(found))


class Acceptances(InventoryView):
    writers = CONTRIBUTORS

    @extend_schema(
        parameters=[PageQuerySerializer], responses=page_of("Acceptance", AcceptanceSerializer)
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """Every acceptance, also those that were withdrawn or have lapsed."""
        number = checked(PageQuerySerializer, request.query_params)["page"]
        page = paged(self.inventory.acceptances.all(), number)
        return page_response(request, page, AcceptanceSerializer(page.items, many=True).data)

    @extend_schema(request=NewAcceptanceSerializer, responses={201: AcceptanceSerializer})
    def post(self, request: Request, inventory_id: int) -> Response:
        """Accepts a finding, for as long as the values behind it stay as they are."""
        body = checked(NewAcceptanceSerializer, request.data)
        acceptance = findings.accept(inventory_id, self.user, **body)
        return Response(AcceptanceSerializer(acceptance).data, 201)


class AcceptanceDetail(InventoryView):
    writers = CONTRIBUTORS

    @extend_schema(responses={204: None})
    def delete(self, request: Request, inventory_id: int, acceptance_id: int) -> Response:
        """Withdraws it. It stays on record."""
        findings.withdraw(
            get_object_or_404(self.inventory.acceptances, pk=acceptance_id), self.user
        )
        return Response(status=204)
