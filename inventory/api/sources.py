from io import BytesIO

from django.http import FileResponse, Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import EDITORS
from inventory.api.base import (
    ChangedSerializer,
    InventoryView,
    Plain,
    changed,
    checked,
    id_field,
)
from inventory.api.schemas import answer_of, field_of
from inventory.grid.protocol import SheetJson
from inventory.kinds.registry import KINDS
from inventory.models import Source
from inventory.reports.single_sheet import sheet_file
from inventory.services.editing.inventories import delete_sources
from inventory.services.grid.sheet_shapes import SheetFinding
from inventory.services.grid.source_sheet import source_sheet, subject_of
from inventory.sheets.entries import EntryJson


class SourceSerializer(serializers.ModelSerializer[Source]):
    class Meta:
        model = Source
        fields = ("id", "kind", "name", "stale")


class TypedValue(EntryJson):
    quantity: str
    year: int | None


class SourceDetailSerializer(SourceSerializer):
    sheets = serializers.ListField(child=serializers.CharField(), help_text="Their keys.")
    values = field_of(list[TypedValue])

    class Meta:
        model = Source
        fields = (*SourceSerializer.Meta.fields, "sheets", "values")


SheetSerializer = answer_of("Sheet", SheetJson, findings=list[SheetFinding])


class SourceFilterSerializer(Plain):
    kind = serializers.ChoiceField(list(KINDS), required=False)
    name = serializers.CharField(required=False, trim_whitespace=False)


class SheetQuerySerializer(Plain):
    year = serializers.IntegerField(required=False)
    across = serializers.BooleanField(default=False)


class DeletionSerializer(Plain):
    sources = serializers.ListField(child=id_field(), allow_empty=False)


class Sources(InventoryView):
    @extend_schema(
        parameters=[SourceFilterSerializer],
        responses=SourceSerializer(many=True),
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """Its sources. To add one, send edits with `new`."""
        wanted = checked(SourceFilterSerializer, request.query_params)
        sources = self.inventory.live_sources.filter(**wanted).order_by("id")
        return Response(list(sources.values(*SourceSerializer.Meta.fields)))


class SourceDetail(InventoryView):
    @extend_schema(responses=SourceDetailSerializer)
    def get(self, request: Request, inventory_id: int, source_id: int) -> Response:
        """A source, the keys of its sheets, and all that is typed for it."""
        source = self.source(source_id)
        subject = subject_of(self.inventory, source)
        values: list[TypedValue] = [
            {"quantity": quantity, "year": year, **entry.as_json()}
            for (quantity, year), entry in subject.source.entries.items()
        ]
        values.sort(key=lambda value: (value["quantity"], value["year"] or 0))
        sheets = [sheet.key for sheet in subject.calculation.declaration.sheets]
        return Response({**SourceSerializer(source).data, "sheets": sheets, "values": values})


class SourceSheet(InventoryView):
    @extend_schema(parameters=[SheetQuerySerializer], responses=SheetSerializer)
    def get(self, request: Request, inventory_id: int, source_id: int, sheet: str) -> Response:
        """A sheet with all its cells, as the browser draws it."""
        query = checked(SheetQuerySerializer, request.query_params)
        return Response(
            source_sheet(
                self.inventory,
                self.source(source_id),
                sheet,
                query.get("year"),
                across=query["across"],
                editable=self.role in EDITORS,
            )
        )


class SheetFile(InventoryView):
    @extend_schema(
        operation_id="sources_sheets_download",
        parameters=[
            OpenApiParameter("extension", str, OpenApiParameter.PATH, enum=["csv", "xlsx"])
        ],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(
        self, request: Request, inventory_id: int, source_id: int, sheet: str, extension: str
    ) -> FileResponse:
        """A sheet with all its years as a plain table, to fill in and import."""
        if extension not in ("csv", "xlsx"):
            raise Http404
        file = sheet_file(self.source(source_id), sheet, "csv" if extension == "csv" else "xlsx")
        return FileResponse(BytesIO(file.content), as_attachment=True, filename=file.name)


class SourceDeletion(InventoryView):
    @extend_schema(request=DeletionSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int) -> Response:
        """Deletes sources. Reverting the change set brings them back."""
        ids = checked(DeletionSerializer, request.data)["sources"]
        return Response(changed(delete_sources(inventory_id, self.user, ids)))
