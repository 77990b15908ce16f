"""Guards that apply to every request."""

from collections.abc import Callable, Mapping

from django.conf import settings
from django.db.models import BigIntegerField
from django.http import Http404, HttpRequest, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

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
            message = _(
                "This upload is larger than the limit of %(limit)s MB. Send a smaller file."
            )
            return refusal(request, 413, _("Too large"), message % {"limit": limit})
        return get_response(request)

    return middleware


class RefuseUnstorable(MiddlewareMixin):
    """Refuses an address with a NUL or an oversized id, which would fail in the database."""

    def process_view(
        self, request: HttpRequest, view: object, args: object, kwargs: Mapping[str, object]
    ) -> HttpResponseBase | None:
        ids = [part for part in kwargs.values() if isinstance(part, int)]
        if max(ids, default=0) > BigIntegerField.MAX_BIGINT:
            raise Http404
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            message = _("The address has a NUL (%(code)s). Remove it.") % {"code": "%00"}
            return refusal(request, 400, _("Bad request"), message)
        return None
