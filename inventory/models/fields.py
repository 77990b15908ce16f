"""Columns that keep each `Text` as its message and slots, so that every reader gets her language.

A plain string in one of them is shown as it is. Release 0.1.0 stored all its texts so.
"""

from typing import Any

from django.db import models

from inventory.text import TextDecoder, TextEncoder


class TranslatableJSONField(models.JSONField):
    """JSON with texts anywhere inside it."""

    def __init__(self, *args: Any, **options: Any) -> None:
        options.update(encoder=TextEncoder, decoder=TextDecoder)
        super().__init__(*args, **options)

    def deconstruct(self) -> Any:
        name, path, args, options = super().deconstruct()
        del options["encoder"], options["decoder"]
        return name, path, args, options


class TranslatableTextField(TranslatableJSONField):
    """One text. It reads as a `str`, but the database cannot search or sort by its words."""
