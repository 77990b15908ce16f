from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    LARGEST_ID,
    ChangedSerializer,
    InventoryView,
    Plain,
    changed,
    checked,
)
from inventory.api.schemas import field_of
from inventory.services.common.refusals import Refusal
from inventory.services.editing.edit_questions import Unanswered
from inventory.services.editing.edits import Edit, NewSource, save_edits
from inventory.sheets.entries import Entry, EntryJson
from inventory.sheets.parse_number import DECIMAL_MARKS, LARGEST
from inventory.text import _, translate

_EDIT_SCHEMA = {
    "type": "object",
    "required": ["quantity", "input"],
    "properties": {
        "source": {"type": "integer"},
        "new": {
            "type": "object",
            "description": "In place of `source`. Edits with the same `row` make one new source.",
            "properties": {"kind": {"type": "string"}, "row": {"type": "integer"}},
        },
        "quantity": {"type": "string"},
        "year": {"type": "integer", "nullable": True},
        "input": {"oneOf": [{"type": "string"}, {"type": "number"}]},
        "part": {"type": "string", "enum": ["reference", "note"]},
        "tick": {"type": "string"},
        "expected": {"type": "object", "nullable": True},
    },
}


@extend_schema_field({"type": "array", "items": _EDIT_SCHEMA})
class EditsField(serializers.Field[list[Edit], Any, Any, Any]):
    """Read by hand: a serializer for each cell would be most of a large paste's time."""

    def to_internal_value(self, data: Any) -> list[Edit]:
        if not isinstance(data, list) or not data:
            raise serializers.ValidationError(translate(_("Give a list of at least one edit.")))
        return [_edit(index, item) for index, item in enumerate(data)]


def _edit(index: int, item: Any) -> Edit:
    def field(within: Any, name: str, *kinds: type | None) -> Any:
        value = within.get(name) if isinstance(within, dict) else ...
        wrong = (None if value is None else type(value)) not in kinds
        if wrong or (
            type(value) is int and abs(value) > (LARGEST if float in kinds else LARGEST_ID)
        ):
            message = _('Edit {index} has no usable "{field}".', index=index, field=name)
            raise Refusal(message, [{"index": index, "field": name, "message": message}])
        return value

    new = field(item, "new", dict, None)
    if (part := field(item, "part", str, None) or "") not in ("", "reference", "note"):
        field(item, "part")
    expected = field(item, "expected", dict, None) or {}
    return Edit(
        NewSource(field(new, "kind", str), field(new, "row", int, None) or 0)
        if new
        else field(item, "source", int),
        field(item, "quantity", str),
        field(item, "year", int, None),
        field(item, "input", str, int, float),
        part,
        field(item, "tick", str, None) or "",
        Entry(**{name: expected[name] for name in Entry._fields if name in expected})
        if "expected" in item
        else None,
    )


class EditsSerializer(Plain):
    edits = EditsField()
    reason = serializers.CharField(default="", allow_blank=True, max_length=2000)
    decimal_mark = serializers.ChoiceField(
        DECIMAL_MARKS,
        required=False,
        help_text="Texts are read with this mark, and one with the other mark is refused.",
    )
    years = serializers.ChoiceField(
        ["all", "from"],
        required=False,
        help_text="Whether a factor is for all years or from its own on. Approved years stay.",
    )
    ask = serializers.ListField(
        child=serializers.ChoiceField(["decimal_mark", "years"]),
        required=False,
        help_text="Where one of these is in doubt, the answer is 409 with a `question`.",
    )


class SavedSerializer(ChangedSerializer):
    created = serializers.ListField(child=serializers.IntegerField())
    entries = field_of(list[EntryJson | None])


class Edits(InventoryView):
    @extend_schema(request=EditsSerializer, responses=SavedSerializer)
    def post(self, request: Request, inventory_id: int) -> Response:
        """Saves cells as one change set, or none of them.

        Answers 400 with each refused value, or 409 where `expected` is no longer what is stored.
        """
        try:
            saved = save_edits(inventory_id, self.user, **checked(EditsSerializer, request.data))
        except Unanswered as unanswered:
            body = {"message": str(unanswered), "errors": [], "question": unanswered.question}
            return Response(body, status=409)
        entries = [None if entry is None else entry.as_json() for entry in saved.entries]
        return Response({**changed(saved.draft), "created": saved.created, "entries": entries})
