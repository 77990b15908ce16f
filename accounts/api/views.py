from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, status
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.views import APIView
from rest_framework.viewsets import GenericViewSet

from accounts.access import organisations_of, require_owner, signed_in
from accounts.api import serializers
from accounts.models import ApiToken, Invitation, Membership, Organisation, Role
from accounts.services import invitations, organisations, tokens


def _organisation_of(view: APIView) -> Organisation:
    mine = organisations_of(view.request.user)
    return get_object_or_404(mine, pk=view.kwargs["organisation_id"])


class OrganisationViewSet(
    mixins.ListModelMixin,
    mixins.RetrieveModelMixin,
    mixins.UpdateModelMixin,
    GenericViewSet[Organisation],
):
    """The organisations that you belong to. An owner can rename one."""

    queryset = Organisation.objects.none()  # Tells the schema the model; see get_queryset.
    serializer_class = serializers.OrganisationSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Organisation]:
        return organisations_of(self.request.user)

    def perform_update(self, serializer: BaseSerializer[Organisation]) -> None:
        organisation = serializer.instance
        assert organisation is not None
        name = serializer.validated_data.get("name", organisation.name)
        organisations.rename(signed_in(self.request), organisation, name)


class MemberViewSet(
    mixins.ListModelMixin,
    mixins.UpdateModelMixin,
    mixins.DestroyModelMixin,
    GenericViewSet[Membership],
):
    """An owner changes roles and removes members; anyone may leave. The last owner stays."""

    queryset = Membership.objects.none()
    serializer_class = serializers.MemberSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Membership]:
        return _organisation_of(self).memberships.select_related("user")

    def perform_update(self, serializer: BaseSerializer[Membership]) -> None:
        membership = serializer.instance
        assert membership is not None
        role = Role(serializer.validated_data.get("role", membership.role))
        organisations.change_role(signed_in(self.request), membership, role)

    def perform_destroy(self, instance: Membership) -> None:
        organisations.remove_member(signed_in(self.request), instance)


class InvitationViewSet(
    mixins.ListModelMixin, mixins.DestroyModelMixin, GenericViewSet[Invitation]
):
    """For owners. Inviting an address again replaces its earlier link."""

    queryset = Invitation.objects.none()
    serializer_class = serializers.InvitationSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Invitation]:
        organisation = _organisation_of(self)
        require_owner(self.request.user, organisation.pk)
        return organisation.invitations.all()

    @extend_schema(responses={201: serializers.NewInvitationSerializer})
    def create(self, request: Request, organisation_id: int) -> Response:
        organisation = _organisation_of(self)
        asked = self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        invitation, path = invitations.invite(
            signed_in(request), organisation, **asked.validated_data
        )
        link = invitations.link_to(request, path)
        once = {"link": link, "emailed": invitations.send(invitation, link)}
        return Response(self.get_serializer(invitation).data | once, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: Invitation) -> None:
        invitations.withdraw(signed_in(self.request), instance)


class AcceptInvitationView(APIView):
    """Join an organisation that has invited your address."""

    @extend_schema(
        request=serializers.AcceptanceSerializer, responses=serializers.OrganisationSerializer
    )
    def post(self, request: Request) -> Response:
        asked = serializers.AcceptanceSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        invitation = invitations.find(asked.validated_data["link"].rstrip("/").rpartition("/")[2])
        if invitation is None:
            raise NotFound(_("This link has expired, or was used or withdrawn. Ask for a new one."))
        invitations.accept(invitation, signed_in(request))
        context = {"request": request}
        return Response(
            serializers.OrganisationSerializer(invitation.organisation, context=context).data
        )


class TokenViewSet(mixins.ListModelMixin, mixins.DestroyModelMixin, GenericViewSet[ApiToken]):
    """Your own API tokens. Deleting one revokes it."""

    queryset = ApiToken.objects.none()
    serializer_class = serializers.TokenSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[ApiToken]:
        return tokens.tokens_of(signed_in(self.request))

    @extend_schema(responses={201: serializers.NewTokenSerializer})
    def create(self, request: Request) -> Response:
        asked = self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        token, secret = tokens.create_token(signed_in(request), asked.validated_data["name"])
        answer = self.get_serializer(token).data | {"token": secret}
        return Response(answer, status.HTTP_201_CREATED)

    def perform_destroy(self, instance: ApiToken) -> None:
        tokens.revoke_token(instance)
