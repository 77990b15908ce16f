"""Writes the API's answers as JSON, in the reader's language."""

from collections.abc import Mapping
from typing import Any

from rest_framework import renderers

from inventory.text import translate


class JSONRenderer(renderers.JSONRenderer):
    def render(
        self,
        data: Any,
        accepted_media_type: str | None = None,
        renderer_context: Mapping[str, Any] | None = None,
    ) -> bytes:
        return super().render(translate(data), accepted_media_type, renderer_context)
