from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.access import role_in
from accounts.models import ApiToken, Invitation, Membership, Organisation, Role


class OrganisationSerializer(serializers.ModelSerializer[Organisation]):
    role = serializers.SerializerMethodField(help_text="Your own role in it.")

    class Meta:
        model = Organisation
        fields = ["id", "name", "role"]

    @extend_schema_field(serializers.ChoiceField(Role.choices))
    def get_role(self, organisation: Organisation) -> Role | None:
        return role_in(self.context["request"].user, organisation.pk)


class MemberSerializer(serializers.ModelSerializer[Membership]):
    email = serializers.EmailField(source="user.email", read_only=True)
    name = serializers.CharField(source="user.name", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "email", "name", "role"]


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    email = serializers.EmailField(max_length=254)

    class Meta:
        model = Invitation
        fields = ["id", "email", "role", "expires_at"]
        read_only_fields = ["expires_at"]


class NewInvitationSerializer(InvitationSerializer):
    link = serializers.URLField(read_only=True, help_text="Given only in this answer.")
    emailed = serializers.BooleanField(read_only=True, help_text="If not, pass the link on.")

    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "link", "emailed"]


class AcceptanceSerializer(serializers.Serializer[None]):
    link = serializers.CharField(help_text="The invitation's link, or its last part.")


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "prefix", "created_at", "last_used_at"]
        read_only_fields = ["prefix", "created_at", "last_used_at"]


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(read_only=True, help_text="Given only in this answer.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]
