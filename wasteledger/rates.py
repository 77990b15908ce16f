"""Limits how often one client may call. The counts are in each web process's memory."""

import math
import threading
import time
from collections import Counter

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from rest_framework.permissions import SAFE_METHODS

from wasteledger.errors import refusal
from wasteledger.middleware import Handler

MINUTE = 60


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
        kind = "reads" if request.method in SAFE_METHODS else "writes"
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
        return self._count(request, "requests without signing in", address)

    def _count(self, request: HttpRequest, kind: str, who: object) -> HttpResponseBase | None:
        """The refusal, if this request is one too many."""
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
        message = f"The limit is {limit:,} {kind} a minute. Try again in {wait} seconds."
        response = refusal(request, 429, "Too many requests", message)
        response["Retry-After"] = wait
        return response
