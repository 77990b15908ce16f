from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
    id_field,
    year_field,
)
from inventory.models import Job
from inventory.reports.jobs.exports import EXPORTS, request_export
from inventory.services.common.refusals import Refusal
from inventory.services.submissions.submit import frozen_submission


class ExportQuerySerializer(Plain):
    year = year_field(required=False)
    source = id_field(required=False, help_text="One source alone.")  # type: ignore[assignment]
    submission = id_field(required=False, help_text="As it was submitted, not as it is today.")
    job = id_field(required=False, help_text="From a 202: that file, whatever has changed since.")


class BuildingSerializer(Plain):
    status = serializers.CharField()
    progress = serializers.FloatField()
    url = serializers.CharField()


class Export(InventoryView):
    @extend_schema(
        parameters=[
            ExportQuerySerializer,
            OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=list(EXPORTS)),
        ],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY, 202: BuildingSerializer},
    )
    def get(self, request: Request, inventory_id: int, kind: str) -> FileResponse | Response:
        """The file, or 202 while the worker builds it: then ask again."""
        if kind not in EXPORTS:
            raise Http404
        query = checked(ExportQuerySerializer, request.query_params)
        if "job" in query:
            job = get_object_or_404(self.inventory.jobs, pk=query["job"], payload__export=kind)
        elif "submission" in query:
            submission = frozen_submission(self.inventory, query["submission"])
            year, source = query.get("year"), query.get("source")
            if kept := submission.files.filter(export=kind, year=year, source=source).first():
                return FileResponse(
                    kept.file.open("rb"), as_attachment=True, filename=kept.filename
                )
            job = request_export(inventory_id, kind, year, source, submission)
        else:
            job = request_export(inventory_id, kind, query.get("year"), query.get("source"))
        if job.status == Job.Status.FAILED:
            raise Refusal(job.failure)
        if job.status == Job.Status.DONE:
            return FileResponse(
                job.file.open("rb"), as_attachment=True, filename=job.result["filename"]
            )
        url = replace_query_param(request.get_full_path(), "job", job.pk)
        building = {"status": job.status, "progress": job.progress, "url": url}
        return Response(building, 202, headers={"Location": url, "Retry-After": "1"})
