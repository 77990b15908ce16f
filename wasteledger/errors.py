"""Every refusal, as a page for people and in one shape for the API:

{"message": "…", "errors": [{"message": "…", "field": "…"}]}
"""

import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.core.exceptions import DisallowedHost
from django.core.exceptions import ValidationError as DjangoValidationError
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from rest_framework import exceptions
from rest_framework.renderers import JSONRenderer
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error

NOT_FOUND = "There is nothing at this address, or it belongs to an organisation you are not in."
_WHOLE_OBJECT = {"detail", "non_field_errors", "__all__"}


def error_body(message: str, errors: Iterable[Mapping[str, Any]] = ()) -> dict[str, Any]:
    """The API's error shape. `errors` is never empty, so a client can rely on it alone."""
    return {"message": message, "errors": list(errors) or [{"message": message}]}


def exception_handler(exc: Exception, context: Mapping[str, Any]) -> Response | None:
    """REST framework's handler. A service refuses with Django's ValidationError, answered 400."""
    # Imported late: that module reads the settings that name this one.
    from rest_framework.views import exception_handler as default_handler

    if isinstance(exc, DjangoValidationError):
        exc = exceptions.ValidationError(as_serializer_error(exc))
    elif isinstance(exc, Http404):
        exc = exceptions.NotFound(NOT_FOUND)
    response = default_handler(exc, dict(context))
    if response is None:
        return None
    errors = list(_flatten(response.data))
    first = errors[0] if errors else {"message": "The request was refused."}
    summary = f"{first['field']}: {first['message']}" if "field" in first else first["message"]
    response.data = error_body(summary, errors)
    # A refusal is JSON even where the answer would have been CSV.
    context["request"].accepted_renderer = JSONRenderer()
    context["request"].accepted_media_type = JSONRenderer.media_type
    return response


def _flatten(detail: object, field: str = "") -> Iterator[dict[str, str]]:
    """Nested validation errors as a flat list, with fields named like `edits.3.value`."""
    if isinstance(detail, dict):
        for key, value in detail.items():
            yield from _flatten(value, field if key in _WHOLE_OBJECT else f"{field}.{key}")
    elif isinstance(detail, list):
        for index, value in enumerate(detail):
            yield from _flatten(value, field if isinstance(value, str) else f"{field}.{index}")
    elif field:
        yield {"message": str(detail), "field": field.removeprefix(".")}
    else:
        yield {"message": str(detail)}


def refusal(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(message), status=status)
    # The top bar needs the database, which may be what failed.
    context_request = request if status < 500 else None
    page = render_to_string("error.html", {"title": title, "message": message}, context_request)
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = "The request could not be understood."
    if isinstance(exception, DisallowedHost):
        message = (
            "Wasteledger does not answer to this host name. "
            "Whoever runs it can add the name to WASTELEDGER_URL or WASTELEDGER_HOSTS."
        )
    return refusal(request, 400, "Bad request", message)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = str(exception) or "Your role does not allow this. An owner can change your role."
    return refusal(request, 403, "Not allowed", message)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = "Nothing was changed. Go back, reload the page and try again, with cookies allowed."
    return refusal(request, 403, "This form has expired", message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 404, "Not found", NOT_FOUND)


def too_many_requests(request: HttpRequest) -> HttpResponse:
    return refusal(request, 429, "Too many attempts", "Wait a few minutes, and then try again.")


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        message = "The database did not answer. What was saved before is safe. Try again shortly."
        return refusal(request, 503, "The database is away", message)
    message = "The server could not finish this request. Its log has the cause. Please try again."
    return refusal(request, 500, "Something went wrong", message)
