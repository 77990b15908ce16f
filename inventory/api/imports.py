from typing import Any, cast

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
    id_field,
)
from inventory.api.quality import FileFindingSerializer
from inventory.api.schemas import answer_of, field_of
from inventory.models import Upload
from inventory.services.common.refusals import Refusal
from inventory.services.importing.preview import Counts, Fact, ImportOptions
from inventory.services.importing.stored_cells import WindowJson, window
from inventory.services.importing.uploads import (
    forget_remembered,
    read_again,
    refreshed,
    start_import,
)
from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.text import _
from inventory.workbooks.mapping_json import TableJson
from inventory.workbooks.reading import ComparisonJson, QuestionJson

ROWS_A_WINDOW = 400


@extend_schema_field(
    {"oneOf": [{"type": "boolean"}, {"type": "array", "items": {"type": "string"}}]}
)
class CorrectField(serializers.Field[bool | list[str], Any, Any, Any]):
    def to_internal_value(self, data: Any) -> bool | list[str]:
        if isinstance(data, list):
            return list(serializers.ListField(child=serializers.CharField()).run_validation(data))
        return serializers.BooleanField().to_internal_value(data)


class ImportOptionsSerializer(Plain):
    year = serializers.IntegerField(
        required=False,
        min_value=EARLIEST_YEAR,
        max_value=LATEST_YEAR,
        help_text="The reporting year of a file that names none.",
    )
    correct = CorrectField(required=False, help_text="True for all corrections, or their keys.")
    choices = serializers.DictField(
        child=serializers.CharField(allow_blank=True, trim_whitespace=False),
        required=False,
        help_text="Answers to the preview's `questions`, by key.",
    )
    apply = serializers.BooleanField(default=False, help_text="Without it, stop at a preview.")


class ChangedImportSerializer(ImportOptionsSerializer):
    revision = id_field(
        required=False, help_text="That of the preview which you saw; by default, of the latest."
    )


class NewImportSerializer(ImportOptionsSerializer):
    file = serializers.FileField(allow_empty_file=True, max_length=None)


class ImportSerializer(serializers.ModelSerializer[Upload]):
    at = serializers.DateTimeField(source="created")

    class Meta:
        model = Upload
        fields = ("id", "filename", "at", "status")


def _names(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), required=False, help_text=help_text)


class PreviewSerializer(ImportSerializer):
    options = field_of(ImportOptions)
    findings = FileFindingSerializer(many=True)
    reconciliation = field_of(list[ComparisonJson], help_text="Our results beside the file's own.")
    format = serializers.CharField(required=False, help_text="The kind of file that it is.")
    summary = field_of(list[Fact], required=False)
    archive = serializers.BooleanField(required=False)
    blocked = serializers.CharField(
        required=False, help_text="Why it cannot be applied as it is; empty where it can."
    )
    questions = field_of(list[QuestionJson], required=False, help_text="To answer in `choices`.")
    new = _names("The sources that it adds.")
    changed = _names("The sources that it changes.")
    unchanged = _names("The sources that it leaves as they are.")
    missing = _names("The inventory's sources that it lacks. They stay.")
    counts = field_of(
        Counts, required=False, help_text="The full lengths of lists that a table cuts short."
    )
    table = field_of(TableJson, required=False, help_text="How a table is read.")
    revision = serializers.IntegerField(required=False, help_text="The inventory's, at the time.")
    changed_since = _names("Why it was not applied: what has changed since its last preview.")
    has_cells = serializers.BooleanField(
        required=False, help_text="While it is being read: whether `cells/` has its first rows."
    )

    class Meta:
        model = Upload
        fields = (
            *ImportSerializer.Meta.fields,
            *("options", "findings", "reconciliation", "format", "summary", "archive", "blocked"),
            *("questions", "new", "changed", "unchanged", "missing", "counts", "table", "revision"),
            *("changed_since", "has_cells"),
        )


def _preview(upload: Upload) -> dict[str, object]:
    empty: dict[str, object] = {"findings": [], "reconciliation": [], "options": upload.options}
    known = {"has_cells": upload.sheets.exists()} if upload.busy else upload.preview
    return {**ImportSerializer(upload).data, **empty, **known}


class Imports(InventoryView):
    parser_classes = [MultiPartParser]

    @extend_schema(responses=ImportSerializer(many=True))
    def get(self, request: Request, inventory_id: int) -> Response:
        """The files that were uploaded, the latest first."""
        return Response(ImportSerializer(self.inventory.uploads.defer("preview"), many=True).data)

    @extend_schema(request=NewImportSerializer, responses={202: PreviewSerializer})
    def post(self, request: Request, inventory_id: int) -> Response:
        """Uploads a file. Poll the import until its status is `ready`, `applied` or `failed`."""
        options = checked(NewImportSerializer, request.data)
        file, apply = options.pop("file"), options.pop("apply")
        upload = start_import(
            self.inventory,
            self.user,
            file.name,
            file.read(),
            cast(ImportOptions, options),
            apply=apply,
        )
        return Response(_preview(upload), 202)


class ImportDetail(InventoryView):
    @extend_schema(responses=PreviewSerializer)
    def get(self, request: Request, inventory_id: int, import_id: int) -> Response:
        """Its status, its findings, and our results beside the file's own."""
        upload = get_object_or_404(self.inventory.uploads, pk=import_id)
        return Response(_preview(refreshed(upload)))

    @extend_schema(request=ChangedImportSerializer, responses={202: PreviewSerializer})
    def patch(self, request: Request, inventory_id: int, import_id: int) -> Response:
        """Reads the file again with changed options; with `apply`, imports it."""
        upload = get_object_or_404(self.inventory.uploads, pk=import_id)
        options = checked(ChangedImportSerializer, request.data)
        apply, revision = options.pop("apply"), options.pop("revision", None)
        upload = read_again(
            upload, self.user, cast(ImportOptions, options), apply=apply, revision=revision
        )
        return Response(_preview(upload), 202)


class RememberedAnswers(InventoryView):
    @extend_schema(request=None, responses={202: PreviewSerializer})
    def delete(self, request: Request, inventory_id: int, import_id: int) -> Response:
        """Makes the organisation forget its answers for this layout, and reads the file again."""
        upload = get_object_or_404(self.inventory.uploads, pk=import_id)
        return Response(_preview(forget_remembered(upload, self.user)), 202)


class WindowSerializer(Plain):
    sheet = serializers.CharField(
        required=False, trim_whitespace=False, help_text="By default, the first."
    )
    rows = serializers.RegexField(
        r"^[0-9]{1,8}(-[0-9]{1,8})?(,[0-9]{1,8}(-[0-9]{1,8})?)*$",
        default="1-100",
        help_text=f"Such as 1-40,512. At most {ROWS_A_WINDOW} rows.",
    )
    column = serializers.IntegerField(
        default=1, min_value=1, max_value=10**8, help_text="Columns come 100 at a time."
    )

    def validate_rows(self, text: str) -> list[int]:
        ends = (span.split("-") for span in text.split(","))
        spans = [range(int(each[0]), int(each[-1]) + 1) for each in ends]
        if sum(map(len, spans)) > ROWS_A_WINDOW:
            raise Refusal.of_field(
                "rows", _("Ask for at most {most} rows at a time.", most=ROWS_A_WINDOW)
            )
        return [row for span in spans for row in span]


class ImportedCells(InventoryView):
    @extend_schema(parameters=[WindowSerializer], responses=answer_of("Window", WindowJson))
    def get(self, request: Request, inventory_id: int, import_id: int) -> Response:
        """Some cells of a table that has not been imported yet, as texts."""
        upload = get_object_or_404(self.inventory.uploads.defer("preview"), pk=import_id)
        asked = checked(WindowSerializer, request.query_params)
        return Response(window(upload, asked.get("sheet"), asked["rows"], asked["column"]))


class ImportedFile(InventoryView):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, inventory_id: int, import_id: int) -> FileResponse:
        """The file, exactly as it was uploaded."""
        upload = get_object_or_404(self.inventory.uploads, pk=import_id)
        return FileResponse(
            upload.file.open("rb"),
            as_attachment=True,
            filename=upload.filename,
            content_type="application/octet-stream",
        )
