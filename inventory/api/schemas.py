"""Describes the typed shapes of the services in OpenAPI, so that each is declared only once."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from drf_spectacular.utils import extend_schema_field, inline_serializer
from rest_framework import serializers

_SIMPLE: dict[object, dict[str, object]] = {
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: {"type": "number"},
    str: {"type": "string"},
    datetime: {"type": "string", "format": "date-time"},
    object: {},
}


def answer_of(name: str, shape: type, **field_shapes: object) -> Any:
    """Return a serializer that describes a TypedDict. `field_shapes` narrow some of its fields."""
    hints = get_type_hints(shape) | field_shapes
    required = _required_keys(shape)
    fields = {key: field_of(hint, required=key in required) for key, hint in hints.items()}
    return type(inline_serializer(name, fields))


def field_of(hint: object, **options: Any) -> "serializers.Field[Any, Any, Any, Any]":
    """Return a field that passes on a value of this type as it is."""

    @extend_schema_field(_schema_of(hint))
    class TypedField(serializers.JSONField):
        pass

    return TypedField(allow_null=NoneType in get_args(hint), **options)


def _schema_of(hint: Any) -> dict[str, object]:
    origin, arguments = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        properties = {key: _schema_of(each) for key, each in get_type_hints(hint).items()}
        required = {"required": keys} if (keys := _required_keys(hint)) else {}
        return {"type": "object", "properties": properties, **required}
    if origin in (Union, UnionType):
        return _any_of(arguments)
    if origin in (list, Sequence):
        return {"type": "array", "items": _schema_of(arguments[0])}
    if origin in (dict, Mapping):
        return {"type": "object", "additionalProperties": _schema_of(arguments[1])}
    if origin is Literal:
        # Not an `enum`, which would make a generated client refuse the values of later releases.
        return {"type": "string", "description": f"One of: {', '.join(arguments)}."}
    return dict(_SIMPLE[hint])


def _any_of(hints: Sequence[object]) -> dict[str, object]:
    nullable = {"nullable": True} if NoneType in hints else {}
    schemas = [_schema_of(hint) | nullable for hint in hints if hint is not NoneType]
    return schemas[0] if len(schemas) == 1 else {"anyOf": schemas, **nullable}


def _required_keys(shape: Any) -> list[str]:
    return sorted(shape.__required_keys__)
