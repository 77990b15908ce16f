"""How the calls of the API are named and grouped in its OpenAPI schema."""

from typing import Any

from drf_spectacular import openapi
from rest_framework import serializers


class RefusedSerializer(serializers.Serializer[None]):
    message = serializers.CharField()
    field = serializers.CharField(required=False)
    index = serializers.IntegerField(required=False, help_text="Of the edit or statement, from 0.")


class RefusalSerializer(serializers.Serializer[None]):
    message = serializers.CharField()
    errors = RefusedSerializer(many=True, help_text="Never empty.")  # type: ignore[assignment]


class AutoSchema(openapi.AutoSchema):
    def get_tags(self) -> list[str]:
        package, _, module = type(self.view).__module__.rpartition(".")
        return [module] if package == "inventory.api" else super().get_tags()

    def get_operation_id(self) -> str:
        """As `sources_list` or `sources_gaps_create`: a client's names for its methods."""
        parts = self.path.strip("/").replace("-", "_").split("/")[2:]
        words = [part for part in parts if not part.startswith("{")]
        if words[0] == "inventories":
            words = words[1:] or words
        is_list = self.method == "GET" and parts[-1].endswith("s") and parts[-1] != "status"
        return "_".join([*words, "list" if is_list else self.method_mapping[self.method.lower()]])

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        if operation := super().get_operation(*args, **kwargs):
            refusal = self.resolve_serializer(RefusalSerializer(), "response")
            operation["responses"]["4XX"] = {
                "description": "Refused, and nothing was changed.",
                "content": {"application/json": {"schema": refusal.ref}},
            }
        return operation
