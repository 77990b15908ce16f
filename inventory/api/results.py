from collections.abc import Iterator
from functools import partial
from itertools import islice

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from inventory.analysis.results import ResultRow
from inventory.api.base import (
    CsvRenderer,
    InventoryView,
    Plain,
    checked,
    id_field,
    year_field,
)
from inventory.api.renderers import JSONRenderer
from inventory.api.schemas import answer_of
from inventory.reports.base import file_name
from inventory.services.results.overview import SectorTotals, sector_totals
from inventory.services.results.stored import ResultFilter, result_rows
from inventory.services.submissions.snapshot import frozen_rows
from inventory.services.submissions.submit import frozen_submission
from inventory.text import _, translate
from inventory.workbooks.results_table import csv_chunks


class ResultQuerySerializer(Plain):
    category = serializers.CharField(required=False)
    site = serializers.CharField(required=False, help_text="A source's name.")
    year = year_field(required=False)
    substance = serializers.CharField(required=False)
    submission = id_field(required=False, help_text="As they were submitted.")
    cursor = serializers.RegexField(
        r"^[0-9]{1,18}-[0-9]{1,9}$", required=False, help_text="From `next`."
    )
    page_size = serializers.IntegerField(default=1000, min_value=1, max_value=10_000)


class ResultRowSerializer(Plain):
    category = serializers.CharField()
    site = serializers.CharField(help_text="The source's name.")
    stream = serializers.CharField(help_text="A part of the source; empty on its total.")
    year = serializers.IntegerField()
    substance = serializers.CharField()
    measure = serializers.CharField()
    value = serializers.JSONField(help_text="A number, or notation keys.")
    unit = serializers.CharField()


class ResultPageSerializer(Plain):
    stale = serializers.BooleanField()
    revision = serializers.IntegerField(help_text="If it differs between pages, start again.")
    next = serializers.URLField(allow_null=True)
    results = ResultRowSerializer(many=True)


class Results(InventoryView):
    renderer_classes = [JSONRenderer, CsvRenderer]

    @extend_schema(
        parameters=[ResultQuerySerializer],
        responses={
            (200, "application/json"): ResultPageSerializer,
            (200, "text/csv"): OpenApiTypes.STR,
        },
    )
    def get(self, request: Request, inventory_id: int) -> Response | StreamingHttpResponse:
        """The results table. JSON is paged; CSV is whole, with the header `Wasteledger-Stale`."""
        query = checked(ResultQuerySerializer, request.query_params)
        cursor, size = query.pop("cursor", "0-0"), query.pop("page_size")
        if "submission" in query:
            submission = frozen_submission(self.inventory, query.pop("submission"))
            read, stale, name = partial(frozen_rows, submission), False, submission.name
        else:
            read, stale = partial(result_rows, self.inventory), self.inventory.stale
            name = self.inventory.name
        wanted = ResultFilter(**query)
        if request.accepted_renderer.format == "csv":
            return self._csv((row for _, row in read(wanted)), name, stale)
        source, skipped = map(int, cursor.split("-"))
        rows = list(islice(read(wanted, source), skipped, skipped + size + 1))
        page: dict[str, object] = {
            "stale": stale,
            "revision": self.inventory.revision,
            "next": None,
        }
        if len(rows) > size:
            following = rows.pop()[0]
            done = sum(pk == following for pk, _ in rows)
            if done == size:
                # The page did not leave the source that it began in.
                done += skipped
            url = request.build_absolute_uri()
            page["next"] = replace_query_param(url, "cursor", f"{following}-{done}")
        return Response(page | {"results": [row._asdict() for _, row in rows]})

    def _csv(self, rows: Iterator[ResultRow], of: str, stale: bool) -> StreamingHttpResponse:
        title = _("{name} results (stale)", name=of) if stale else _("{name} results", name=of)
        name = file_name(translate(title), "csv")
        return StreamingHttpResponse(
            csv_chunks(rows),
            content_type="text/csv; charset=utf-8",
            headers={
                "Content-Disposition": content_disposition_header(True, name) or "",
                "Wasteledger-Stale": str(stale).lower(),
            },
        )


class Totals(InventoryView):
    @extend_schema(responses=answer_of("SectorTotals", SectorTotals))
    def get(self, request: Request, inventory_id: int) -> Response:
        """The sector in CO2-equivalent, by category and gas. Null is missing, never zero."""
        return Response(sector_totals(self.inventory))
