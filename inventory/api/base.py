"""What every call on an inventory shares: finding it, the user's role, and refusals."""

from collections.abc import Collection, Iterable
from typing import Any, ClassVar, TypedDict

from django.http import Http404
from rest_framework import serializers
from rest_framework.exceptions import NotAcceptable
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.permissions import SAFE_METHODS
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.access import EDITORS, signed_in
from accounts.models import Role, User
from inventory.api.renderers import JSONRenderer
from inventory.models import Inventory, Source
from inventory.services.common.access import inventory_for, require_role
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.draft import Draft
from wasteledger.errors import error_body

LARGEST_ID = 2**63 - 1

# The base classes have no docstrings: the schema would show them wherever another is lacking.


class AnyAccepted(DefaultContentNegotiation):
    """A file's type is its own, and `?format=` outranks `Accept`, so no answer is 406."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except NotAcceptable:
            wanted = request.query_params.get("format", "json")
            (renderer,) = (each for each in renderers if each.format == wanted)
            return renderer, renderer.media_type


class CsvRenderer(BaseRenderer):
    """Only lets `?format=csv` be chosen; the view writes the rows itself."""

    media_type = "text/csv"
    format = "csv"


class View(APIView):
    content_negotiation_class = AnyAccepted

    @property
    def user(self) -> User:
        return signed_in(self.request)

    def handle_exception(self, exc: Exception) -> Response:
        if not isinstance(exc, Refusal):
            return super().handle_exception(exc)
        self.request.accepted_renderer = JSONRenderer()
        self.request.accepted_media_type = JSONRenderer.media_type
        return Response(error_body(str(exc), exc.errors), 409 if isinstance(exc, Conflict) else 400)


class InventoryView(View):
    # Any member may read.
    writers: ClassVar[Collection[Role]] = EDITORS
    inventory: Inventory
    role: Role

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.inventory, self.role = inventory_for(self.user, kwargs["inventory_id"])
        if request.method not in SAFE_METHODS:
            require_role(self.role, self.writers)

    def source(self, source_id: int) -> Source:
        source = self.inventory.live_sources.filter(pk=source_id).first()
        if source is None:
            raise Http404
        return source


class Plain(serializers.Serializer[Any]):
    pass


class ChangedSerializer(Plain):
    change_set = serializers.IntegerField(allow_null=True, help_text="Null if nothing changed.")
    revision = serializers.IntegerField()


class Changed(TypedDict):
    change_set: int | None
    revision: int


def changed(draft: Draft) -> Changed:
    change_set = draft.change_set.pk if draft.change_set else None
    return {"change_set": change_set, "revision": draft.inventory.revision}


def id_field(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=LARGEST_ID, **options)


def year_field(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=9999, **options)


def checked(shape: type[serializers.Serializer[Any]], data: Any, **options: Any) -> dict[str, Any]:
    serializer = shape(data=data, **options)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
