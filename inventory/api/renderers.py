"""Writes the API's answers as JSON, in the reader's language."""

from collections.abc import Mapping
from typing import Any

from rest_framework import renderers
from rest_framework.request import Request

from accounts.models import User
from accounts.services.decimal_marks import decimal_mark_for
from inventory.text import DecimalMark, translate, using_decimal_mark


class JSONRenderer(renderers.JSONRenderer):
    def render(
        self,
        data: Any,
        accepted_media_type: str | None = None,
        renderer_context: Mapping[str, Any] | None = None,
    ) -> bytes:
        with using_decimal_mark(_decimal_mark((renderer_context or {}).get("request"))):
            return super().render(translate(data), accepted_media_type, renderer_context)


def _decimal_mark(request: Request | None) -> DecimalMark:
    """Return the mark for the numbers in messages. A program with a token always gets the point."""
    if request is None or request.auth is not None or not isinstance(request.user, User):
        return "."
    return decimal_mark_for(request.user)
