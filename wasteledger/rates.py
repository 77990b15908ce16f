"""Limits how often one client may call. The counts are in each web process's memory."""

import math
import threading
import time
from collections import Counter

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from rest_framework.permissions import SAFE_METHODS

from wasteledger.errors import refusal
from wasteledger.middleware import Handler

MINUTE = 60
# The keys of `settings.REQUESTS_A_MINUTE`.
READS, WRITES, STRANGERS = "reads", "writes", "requests without signing in"


class RateLimit:
    """Counts by token or by user, so that colleagues behind one address do not share a limit."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response
        self.lock = threading.Lock()
        self.counts: Counter[tuple[str, int]] = Counter()
        self.minute_ends = 0.0

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if request.path == "/healthz":
            return self.get_response(request)
        kind = READS if request.method in SAFE_METHODS else WRITES
        token = request.headers.get("Authorization", "")
        if not (token.lower().startswith("token ") and request.path.startswith("/api/")):
            if request.user.is_authenticated:
                refused = self._count(request, kind, request.user.pk)
            else:
                refused = self._count_stranger(request)
            return refused or self.get_response(request)
        response = self._count(request, kind, token) or self.get_response(request)
        if response.status_code == 401:
            return self._count_stranger(request) or response
        return response

    def _count_stranger(self, request: HttpRequest) -> HttpResponseBase | None:
        forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_TLS_PROXY else ""
        address = forwarded.rpartition(",")[2].strip() or request.META.get("REMOTE_ADDR")
        return self._count(request, STRANGERS, address)

    def _count(self, request: HttpRequest, kind: str, who: object) -> HttpResponseBase | None:
        """Count a request, and return a refusal if it is one too many."""
        limit = settings.REQUESTS_A_MINUTE[kind]
        with self.lock:
            now = time.monotonic()
            if now >= self.minute_ends:
                self.counts.clear()
                self.minute_ends = now + MINUTE
            self.counts[kind, hash(who)] += 1
            if self.counts[kind, hash(who)] <= limit:
                return None
            wait = math.ceil(self.minute_ends - now)
        advice = ngettext("Try again in %(count)s second.", "Try again in %(count)s seconds.", wait)
        message = f"{_limit_stated(kind, limit)} {advice % {'count': wait}}"
        response = refusal(request, 429, _("Too many requests"), message)
        response["Retry-After"] = wait
        return response


def _limit_stated(kind: str, limit: int) -> str:
    if kind == READS:
        sentence = ngettext(
            "The limit is %(limit)s read a minute.", "The limit is %(limit)s reads a minute.", limit
        )
    elif kind == WRITES:
        sentence = ngettext(
            "The limit is %(limit)s write a minute.",
            "The limit is %(limit)s writes a minute.",
            limit,
        )
    else:
        sentence = ngettext(
            "The limit is %(limit)s request without signing in a minute.",
            "The limit is %(limit)s requests without signing in a minute.",
            limit,
        )
    return sentence % {"limit": f"{limit:,}"}
