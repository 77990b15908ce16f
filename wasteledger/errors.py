"""Every refusal, as a page for people and in one shape for the API:

{"message": "…", "errors": [{"message": "…", "field": "…"}]}
"""

import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.core.exceptions import DisallowedHost, PermissionDenied
from django.core.exceptions import ValidationError as DjangoValidationError
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from rest_framework import exceptions
from rest_framework.renderers import BaseRenderer
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error
from rest_framework.settings import api_settings

NOT_FOUND = gettext_lazy(
    "There is nothing at this address, or it belongs to an organisation you are not in."
)
_WHOLE_OBJECT = {"detail", "non_field_errors", "__all__"}


def error_body(message: str, errors: Iterable[Mapping[str, Any]] = ()) -> dict[str, Any]:
    """Return the API's error shape. `errors` is never empty, so clients can rely on it."""
    return {"message": message, "errors": list(errors) or [{"message": message}]}


def exception_handler(exc: Exception, context: Mapping[str, Any]) -> Response | None:
    """Answer an exception in the API's error shape. Django's ValidationError is answered 400."""
    # Imported late: that module reads the settings that name this one.
    from rest_framework.views import exception_handler as default_handler

    if isinstance(exc, DjangoValidationError):
        exc = exceptions.ValidationError(as_serializer_error(exc))
    elif isinstance(exc, Http404):
        exc = exceptions.NotFound(NOT_FOUND)
    response = default_handler(exc, dict(context))
    if response is None:
        return None
    if isinstance(exc, PermissionDenied) and exc.args:
        # REST framework copies the message as a plain string, which the renderer cannot translate.
        response.data = str(exc)
    errors = list(_flatten(response.data))
    first = errors[0] if errors else {"message": _("The request was refused.")}
    summary = f"{first['field']}: {first['message']}" if "field" in first else first["message"]
    response.data = error_body(summary, errors)
    # A refusal is JSON even where the answer would have been CSV.
    context["request"].accepted_renderer = _json_renderer()
    context["request"].accepted_media_type = "application/json"
    return response


def _json_renderer() -> BaseRenderer:
    """Return the API's own renderer, which translates the texts of the layers without Django."""
    return api_settings.DEFAULT_RENDERER_CLASSES[0]()


def _flatten(detail: object, field: str = "") -> Iterator[dict[str, str]]:
    """List nested validation errors, with fields named like `edits.3.value`."""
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
    """Answer with an error page, or with the error shape under /api/."""
    if request.path.startswith("/api/"):
        body = _json_renderer().render(error_body(message))
        return HttpResponse(body, content_type="application/json", status=status)
    # The top bar needs the database, which may be what failed.
    context_request = request if status < 500 else None
    page = render_to_string("error.html", {"title": title, "message": message}, context_request)
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = _("The request could not be understood.")
    if isinstance(exception, DisallowedHost):
        message = _(
            "Wasteledger does not answer to this host name. "
            "Whoever runs it can add the name to WASTELEDGER_URL or WASTELEDGER_HOSTS."
        )
    return refusal(request, 400, _("Bad request"), message)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = str(exception) or _("Your role does not allow this. An owner can change your role.")
    return refusal(request, 403, _("Not allowed"), message)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _(
        "Nothing was changed. Go back, reload the page and try again, with cookies allowed."
    )
    return refusal(request, 403, _("This form has expired"), message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 404, _("Not found"), str(NOT_FOUND))


def too_many_requests(request: HttpRequest) -> HttpResponse:
    return refusal(
        request, 429, _("Too many attempts"), _("Wait a few minutes, and then try again.")
    )


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        message = _(
            "The database did not answer. What was saved before is safe. Try again shortly."
        )
        return refusal(request, 503, _("The database is away"), message)
    message = _(
        "The server could not finish this request. Its log has the cause. Please try again."
    )
    return refusal(request, 500, _("Something went wrong"), message)
