from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import InventoryView, Plain, checked
from inventory.services.history import revert
from inventory.services.writing import Draft


class ChangedSerializer(Plain):
    change_set = serializers.IntegerField(allow_null=True, help_text="Null if nothing changed.")
    revision = serializers.IntegerField()


class RevertSerializer(Plain):
    overwrite = serializers.BooleanField(
        default=False, help_text="Also undo the later changes to the same cells."
    )


def changed(draft: Draft) -> dict[str, Any]:
    change_set = draft.change_set.pk if draft.change_set else None
    return {"change_set": change_set, "revision": draft.inventory.revision}


class Revert(InventoryView):
    @extend_schema(request=RevertSerializer, responses=ChangedSerializer)
    def post(self, request: Request, inventory_id: int, change_set_id: int) -> Response:
        """Undoes a change set as a new one. Answers 409 with the later changes that conflict."""
        change_set = get_object_or_404(self.inventory.change_sets, pk=change_set_id)
        options = checked(RevertSerializer, request.data)
        return Response(changed(revert(change_set, self.user, **options)))
