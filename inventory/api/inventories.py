from typing import cast

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import EDITORS, organisations_of, role_in
from accounts.models import Organisation, Role
from inventory.api.base import (
    InventoryView,
    Plain,
    View,
    checked,
    id_field,
)
from inventory.api.schemas import answer_of
from inventory.methods.defaults import EDITIONS
from inventory.models import Inventory
from inventory.services.common.access import inventories_of, require_role
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import SETTINGS, Settings
from inventory.services.editing.edition_preview import EditionChanges, edition_preview
from inventory.services.editing.inventories import (
    change_settings,
    create_inventory,
    delete_inventory,
)
from inventory.services.results.recompute import failure_of
from inventory.text import _


class SettingsSerializer(serializers.ModelSerializer[Inventory]):
    class Meta:
        model = Inventory
        fields = SETTINGS


class NewInventorySerializer(SettingsSerializer):
    organisation = id_field(required=False, help_text="Needed only if you compile for several.")

    class Meta:
        model = Inventory
        fields = (*SETTINGS, "organisation")


class InventorySerializer(serializers.ModelSerializer[Inventory]):
    stale = serializers.BooleanField(help_text="True until the results match the inputs.")

    class Meta:
        model = Inventory
        fields = ("id", "organisation", *SETTINGS, "is_demo", "revision", "stale")


class ConfirmationSerializer(Plain):
    name = serializers.CharField(help_text="The inventory's name, to confirm.")


class StatusSerializer(Plain):
    revision = serializers.IntegerField()
    stale = serializers.BooleanField()
    failure = serializers.CharField(
        allow_null=True, help_text="Of the last recompute or, with fresh results, of its checks."
    )


class Inventories(View):
    @extend_schema(responses=InventorySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The inventories of your organisations."""
        return Response(InventorySerializer(inventories_of(self.user), many=True).data)

    @extend_schema(request=NewInventorySerializer, responses={201: InventorySerializer})
    def post(self, request: Request) -> Response:
        """Creates an empty inventory. Its first import sets its reporting years."""
        settings = checked(NewInventorySerializer, request.data)
        organisation = self._organisation(settings.pop("organisation", None))
        require_role(role_in(self.user, organisation.pk), EDITORS)
        inventory = create_inventory(organisation, self.user, **settings)
        return Response(InventorySerializer(inventory).data, 201)

    def _organisation(self, wanted: int | None) -> Organisation:
        mine = organisations_of(self.user)
        if wanted is not None:
            mine = mine.filter(pk=wanted)
        editable = [each for each in mine if role_in(self.user, each.pk) in EDITORS]
        if len(editable) > 1:
            raise Refusal(_("You compile for several organisations. Give the id of one."))
        if (organisation := editable[0] if editable else mine.first()) is None:
            raise Http404
        return organisation


class InventoryDetail(InventoryView):
    @extend_schema(responses=InventorySerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """Its settings, and whether its results match its inputs."""
        return Response(InventorySerializer(self.inventory).data)

    @extend_schema(request=SettingsSerializer, responses=InventorySerializer)
    def patch(self, request: Request, inventory_id: int) -> Response:
        """Changes its settings, as a change set."""
        settings = cast(Settings, checked(SettingsSerializer, request.data, partial=True))
        return Response(
            InventorySerializer(change_settings(inventory_id, self.user, settings)).data
        )

    @extend_schema(parameters=[ConfirmationSerializer], responses={204: None})
    def delete(self, request: Request, inventory_id: int) -> Response:
        """Deletes it for good, unless it has a submission or an approved year. For owners."""
        require_role(self.role, {Role.OWNER})
        delete_inventory(inventory_id, **checked(ConfirmationSerializer, request.query_params))
        return Response(status=204)


class EditionSerializer(Plain):
    edition = serializers.ChoiceField(EDITIONS)


class EditionPreview(InventoryView):
    @extend_schema(
        parameters=[EditionSerializer], responses=answer_of("EditionChanges", EditionChanges)
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """What switching to this edition would change. To switch, patch the inventory."""
        edition = checked(EditionSerializer, request.query_params)["edition"]
        return Response(edition_preview(self.inventory.pk, edition))


class Status(InventoryView):
    @extend_schema(responses=StatusSerializer)
    def get(self, request: Request, inventory_id: int) -> Response:
        """Whether the worker has caught up. Cheap enough to poll."""
        stale, failure = self.inventory.stale, failure_of(self.inventory) or None
        return Response({"revision": self.inventory.revision, "stale": stale, "failure": failure})
