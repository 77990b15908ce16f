"""Guards that apply to every request."""

from collections.abc import Callable, Mapping

from django.conf import settings
from django.db.models import BigIntegerField
from django.http import Http404, HttpRequest, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin

from wasteledger.errors import refusal

Handler = Callable[[HttpRequest], HttpResponseBase]


def content_security_policy(get_response: Handler) -> Handler:
    policy = "; ".join(f"{k} {v}" for k, v in settings.CONTENT_SECURITY_POLICY.items())

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.setdefault("Content-Security-Policy", policy)
        return response

    return middleware


def limit_body_size(get_response: Handler) -> Handler:
    """Refuse an oversized request unread. Django's own limit leaves out uploaded files."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            limit = settings.MAX_UPLOAD_BYTES // 2**20
            message = f"This upload is larger than the limit of {limit} MB. Send a smaller file."
            return refusal(request, 413, "Too large", message)
        return get_response(request)

    return middleware


class RefuseUnstorable(MiddlewareMixin):
    """An address with a NUL or an oversized id would fail in the database, whatever the view."""

    def process_view(
        self, request: HttpRequest, view: object, args: object, kwargs: Mapping[str, object]
    ) -> HttpResponseBase | None:
        ids = [part for part in kwargs.values() if isinstance(part, int)]
        if max(ids, default=0) > BigIntegerField.MAX_BIGINT:
            raise Http404
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return refusal(request, 400, "Bad request", "The address has a NUL (%00). Remove it.")
        return None
