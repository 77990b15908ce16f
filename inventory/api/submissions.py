from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    CsvRenderer,
    InventoryView,
    Plain,
    checked,
    id_field,
    year_field,
)
from inventory.api.paging import PageQuerySerializer, page_of, page_response
from inventory.api.renderers import JSONRenderer
from inventory.api.schemas import answer_of, field_of
from inventory.models import Submission, SubmittedFile
from inventory.reports.base import file_name
from inventory.services.common.paging import paged
from inventory.services.submissions.recalculation import RecalculationRow, recalculation
from inventory.services.submissions.recalculation_causes import Cause
from inventory.services.submissions.submit import Contents, contents, frozen_submission, submit
from inventory.text import _, translate


class SubmittedFileSerializer(serializers.ModelSerializer[SubmittedFile]):
    class Meta:
        model = SubmittedFile
        fields = ("export", "year", "source", "filename")


class SubmissionSerializer(serializers.ModelSerializer[Submission]):
    status = serializers.CharField(help_text="`building`, `frozen` or `failed`.")
    failure = serializers.CharField()

    class Meta:
        model = Submission
        fields = ("id", "name", "note", "author", "at", "status", "failure", "software", "engine")


class SubmissionDetailSerializer(SubmissionSerializer):
    files = SubmittedFileSerializer(many=True)
    contents = serializers.SerializerMethodField()

    class Meta:
        model = Submission
        fields = (*SubmissionSerializer.Meta.fields, "files", "contents")

    @extend_schema_field(field_of(Contents | None))
    def get_contents(self, submission: Submission) -> Contents | None:
        return contents(submission) if submission.frozen else None


class NewSubmissionSerializer(Plain):
    name = serializers.CharField()
    note = serializers.CharField(default="", allow_blank=True)


class RecalculationQuerySerializer(PageQuerySerializer):
    against = id_field(required=False, help_text="A later submission; without it, today.")
    category = serializers.CharField(default="")
    substance = serializers.CharField(default="")
    year = year_field(default=None)


class CauseQuerySerializer(RecalculationQuerySerializer):
    category = serializers.CharField()
    substance = serializers.CharField()
    year = year_field()


class Submissions(InventoryView):
    @extend_schema(responses=SubmissionSerializer(many=True))
    def get(self, request: Request, inventory_id: int) -> Response:
        """Its submissions, the latest first."""
        submissions = self.inventory.submissions.select_related("job").defer("source_ids")
        return Response(SubmissionSerializer(submissions, many=True).data)

    @extend_schema(request=NewSubmissionSerializer, responses={202: SubmissionSerializer})
    def post(self, request: Request, inventory_id: int) -> Response:
        """Freezes the inventory. Answers 409 while an error is open or the results are stale."""
        body = checked(NewSubmissionSerializer, request.data)
        return Response(SubmissionSerializer(submit(inventory_id, self.user, **body)).data, 202)


class SubmissionDetail(InventoryView):
    @extend_schema(responses=SubmissionDetailSerializer)
    def get(self, request: Request, inventory_id: int, submission_id: int) -> Response:
        """For its results and files, add `?submission=` to those calls."""
        submission = get_object_or_404(self.inventory.submissions, pk=submission_id)
        return Response(SubmissionDetailSerializer(submission).data)


class _Comparison(InventoryView):
    def sides(
        self, submission_id: int, against: int | None
    ) -> tuple[Submission, Submission | None]:
        before = frozen_submission(self.inventory, submission_id)
        return before, None if against is None else frozen_submission(self.inventory, against)


def _title(before: Submission, after: Submission | None) -> str:
    if after is None:
        return _("Recalculation, {before} to today", before=before.name)
    return _("Recalculation, {before} to {after}", before=before.name, after=after.name)


class Recalculation(_Comparison):
    renderer_classes = [JSONRenderer, CsvRenderer]

    @extend_schema(
        parameters=[RecalculationQuerySerializer],
        responses={
            (200, "application/json"): page_of(
                "Recalculation",
                answer_of("RecalculationRow", RecalculationRow),
                count=serializers.IntegerField(),
                gwp_set=serializers.CharField(),
                software_changed=serializers.BooleanField(),
            ),
            (200, "text/csv"): OpenApiTypes.STR,
        },
    )
    def get(self, request: Request, inventory_id: int, submission_id: int) -> HttpResponse:
        """The emissions that differ, each with its first causes. JSON is paged; CSV is whole."""
        query = checked(RecalculationQuerySerializer, request.query_params)
        number = query.pop("page")
        before, after = self.sides(submission_id, query.pop("against", None))
        with recalculation(before, after) as table:
            differences = table.narrowed(**query)
            if request.accepted_renderer.format == "csv":
                name = file_name(translate(_title(before, after)), "csv")
                return HttpResponse(
                    table.as_csv(differences),
                    content_type="text/csv; charset=utf-8",
                    headers={"Content-Disposition": content_disposition_header(True, name)},
                )
            page = paged(differences, number)
            return page_response(
                request,
                page,
                [table.row(at) for at in page.items],
                count=len(differences),
                gwp_set=table.gwp_set,
                software_changed=table.software_changed,
            )


class RecalculationCauses(_Comparison):
    @extend_schema(
        parameters=[CauseQuerySerializer], responses=page_of("Cause", answer_of("Cause", Cause))
    )
    def get(self, request: Request, inventory_id: int, submission_id: int) -> Response:
        """Every changed input and default behind one difference."""
        query = checked(CauseQuerySerializer, request.query_params)
        number = query.pop("page")
        with recalculation(*self.sides(submission_id, query.pop("against", None))) as table:
            return page_response(request, table.all_causes(table.narrowed(**query), number))
