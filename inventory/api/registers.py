from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import EDITORS
from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
)
from inventory.api.sources import SheetSerializer
from inventory.services.grid.register_sheet import Selection, register_sheet
from inventory.sheets.parse_number import DECIMAL_MARKS

MOST_ROWS = 500


class RegisterQuerySerializer(Plain):
    year = serializers.IntegerField(required=False)
    offset = serializers.IntegerField(default=0, min_value=0, max_value=10**9)
    limit = serializers.IntegerField(default=100, min_value=0, max_value=MOST_ROWS)
    sort = serializers.CharField(
        default="", allow_blank=True, help_text='A column letter, after "-" to descend.'
    )
    search = serializers.CharField(default="", allow_blank=True, max_length=200)
    filter = serializers.ListField(
        child=serializers.CharField(max_length=200),
        default=list,
        help_text='A column letter and a condition, such as "N:>1990".',
    )
    decimal_mark = serializers.ChoiceField(
        DECIMAL_MARKS, required=False, help_text="That of the numbers in the filters."
    )
    sources = serializers.RegexField(
        rf"^[0-9]{{1,18}}(,[0-9]{{1,18}}){{0,{MOST_ROWS - 1}}}$",
        required=False,
        help_text="Exactly these rows, as ids with commas between.",
    )


class RegisterSheet(InventoryView):
    @extend_schema(parameters=[RegisterQuerySerializer], responses=SheetSerializer)
    def get(self, request: Request, inventory_id: int, kind: str, sheet: str) -> Response:
        """Some rows of a sheet that has one for each source of a kind."""
        query = checked(RegisterQuerySerializer, request.query_params)
        selection = Selection(
            query["sort"], query["search"], tuple(query["filter"]), query.get("decimal_mark")
        )
        ids = [int(pk) for pk in query["sources"].split(",")] if "sources" in query else None
        return Response(
            register_sheet(
                self.inventory,
                kind,
                sheet,
                query.get("year"),
                selection if ids is None else ids,
                offset=query["offset"],
                limit=query["limit"],
                editable=self.role in EDITORS,
            )
        )
