from django.shortcuts import get_object_or_404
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
    id_field,
    year_field,
)
from inventory.api.paging import PageQuerySerializer, page_of, page_response
from inventory.api.schemas import answer_of, field_of
from inventory.services.common.refusals import Refusal, RefusedItem
from inventory.services.editing import history
from inventory.services.editing.change_text import ChangedRemark
from inventory.services.editing.undo import rehearse_revert, restore_sources, revert
from inventory.text import _


class ChangedCellSerializer(Plain):
    source = serializers.IntegerField(allow_null=True, help_text="Null for a setting.")  # type: ignore[assignment]
    source_name = serializers.CharField()
    quantity = serializers.CharField()
    year = serializers.IntegerField(allow_null=True)
    label = serializers.CharField()  # type: ignore[assignment]
    unit = serializers.CharField()
    before = serializers.CharField(help_text="As its cell showed it; empty for nothing typed.")
    after = serializers.CharField()
    remarks = field_of(list[ChangedRemark], help_text="Changes of its reference and note.")
    url = serializers.CharField(help_text="The page that shows it.")


class ChangeSetSerializer(Plain):
    id = serializers.IntegerField()
    at = serializers.DateTimeField()
    author = serializers.CharField()
    summary = serializers.CharField()
    reason = serializers.CharField()
    upload = field_of(history.ImportedFile | None)
    reverts = serializers.IntegerField(allow_null=True, help_text="The change set that it undid.")
    cells = ChangedCellSerializer(many=True)
    more_cells = serializers.BooleanField()


class RevertSerializer(Plain):
    overwrite = serializers.BooleanField(
        default=False, help_text="Also undo the later changes to the same cells."
    )
    reason = serializers.CharField(default="", allow_blank=True, max_length=2000)


class RehearsalSerializer(Plain):
    conflicts = field_of(list[RefusedItem])
    locked = serializers.CharField(help_text="Why an approved year forbids it, if one does.")
    changes_anything = serializers.BooleanField()


class HistoryQuerySerializer(PageQuerySerializer):
    source = id_field(required=False)  # type: ignore[assignment]
    quantity = serializers.CharField(required=False, help_text="With `source`: one cell.")
    year = year_field(required=False, help_text="The cell's year, if it has one.")


class RestorationSerializer(Plain):
    sources = serializers.ListField(child=id_field(), allow_empty=False)


class History(InventoryView):
    @extend_schema(
        parameters=[HistoryQuerySerializer],
        responses=page_of("ChangeSet", ChangeSetSerializer),
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """The change sets of the inventory, a source or a cell, each with its first few cells."""
        query = checked(HistoryQuerySerializer, request.query_params)
        source = cell = None
        if "source" in query:
            source = get_object_or_404(self.inventory.sources, pk=query["source"])
        if query.keys() & {"quantity", "year"}:
            if source is None or "quantity" not in query:
                raise Refusal(
                    _("Name a cell by its source and quantity, and its year if it has one.")
                )
            cell = (query["quantity"], query.get("year"))
        return page_response(request, history.history(self.inventory, query["page"], source, cell))


class ChangeSetDetail(InventoryView):
    @extend_schema(
        parameters=[PageQuerySerializer],
        responses=page_of(
            "ChangedCell", ChangedCellSerializer, change_set=field_of(history.ChangeSetHeading)
        ),
    )
    def get(self, request: Request, inventory_id: int, change_set_id: int) -> Response:
        """All the cells of a change set, before and after."""
        change_set = get_object_or_404(self.inventory.change_sets, pk=change_set_id)
        number = checked(PageQuerySerializer, request.query_params)["page"]
        page = history.changed_cells(self.inventory, change_set, number)
        return page_response(request, page, change_set=history.heading(change_set))


class Revert(InventoryView):
    @extend_schema(responses=RehearsalSerializer)
    def get(self, request: Request, inventory_id: int, change_set_id: int) -> Response:
        """What stands in the way of undoing it. Nothing is changed."""
        change_set = get_object_or_404(self.inventory.change_sets, pk=change_set_id)
        return Response(rehearse_revert(change_set)._asdict())

    @extend_schema(request=RevertSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int, change_set_id: int) -> Response:
        """Undoes a change set as a new one. Answers 409 with the later changes that conflict."""
        change_set = get_object_or_404(self.inventory.change_sets, pk=change_set_id)
        options = checked(RevertSerializer, request.data)
        return Response(changed(revert(change_set, self.user, **options)))


class DeletedSources(InventoryView):
    @extend_schema(
        parameters=[PageQuerySerializer],
        responses=page_of("DeletedSource", answer_of("DeletedSource", history.DeletedSource)),
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """Its deleted sources, the latest first, each with the change set that deleted it."""
        number = checked(PageQuerySerializer, request.query_params)["page"]
        return page_response(request, history.deleted_sources(self.inventory, number))


class SourceRestoration(InventoryView):
    @extend_schema(request=RestorationSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int) -> Response:
        """Brings deleted sources back, with their values."""
        ids = checked(RestorationSerializer, request.data)["sources"]
        return Response(changed(restore_sources(inventory_id, self.user, ids)))
