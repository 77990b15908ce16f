"""Reads a request's JSON, refusing what neither a database nor an answer could hold."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework import parsers
from rest_framework.exceptions import ParseError, ValidationError

# Room for the largest paste. Without it, 50 MB of "{}," would take over a gigabyte to read.
MOST_VALUES = 3_000_000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_ESCAPED_UNSTORABLE = re.compile(r"\\u(0000|[dD][89a-fA-F])")


class JSONParser(parsers.JSONParser):
    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        content = stream.read()
        if sum(map(content.count, b",[{")) > MOST_VALUES:
            message = _("A request can hold at most %(limit)s values. Send it in parts.")
            raise ParseError(message % {"limit": f"{MOST_VALUES:,}"})
        try:
            text = content.decode("utf-8-sig")
            data = json.loads(text, parse_float=_finite, parse_constant=_finite)
            if _ESCAPED_UNSTORABLE.search(text) and (field := next(_unstorable(data), None)):
                message = _("This text has a NUL or half a character. Remove it.")
                raise ValidationError({field.removeprefix("."): message})
        except RecursionError as error:
            raise ParseError(_("The JSON is nested too deeply.")) from error
        except ValueError as error:
            message = _("The request is not usable JSON in UTF-8: %(cause)s")
            raise ParseError(message % {"cause": error}) from error
        return data


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(_("%(text)s is not a finite number.") % {"text": text[:30]})
    return number


def _unstorable(data: object, field: str = "") -> Iterator[str]:
    """Yield the fields whose text cannot be stored, named like `edits.3.input`."""
    if isinstance(data, str) and _UNSTORABLE.search(data):
        yield field or "detail"
    elif isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _unstorable(key, field)
            yield from _unstorable(value, f"{field}.{key}")
