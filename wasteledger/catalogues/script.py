"""Serves the catalogue that static/js/text.js reads, at an address that browsers may keep."""

import hashlib
from functools import cache

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import translation
from django.utils.cache import patch_cache_control
from django.views.decorators.http import require_safe
from django.views.i18n import JavaScriptCatalog

YEAR_IN_SECONDS = 365 * 24 * 3600


def script_url(language: str) -> str:
    """Return an address that changes whenever the language's catalogue does."""
    return reverse("catalogue", query={"language": language, "version": _version(language)})


@login_not_required
@require_safe
def serve_script(request: HttpRequest) -> HttpResponse:
    language = request.GET.get("language", settings.LANGUAGE_CODE)
    if language not in dict(settings.LANGUAGES):
        raise Http404
    response = HttpResponse(_script(language), "text/javascript; charset=utf-8")
    if request.GET.get("version") == _version(language):
        patch_cache_control(response, max_age=YEAR_IN_SECONDS, immutable=True)
    return response


@cache
def _script(language: str) -> bytes:
    with translation.override(language):
        return JavaScriptCatalog().get(HttpRequest()).content


@cache
def _version(language: str) -> str:
    return hashlib.sha256(_script(language)).hexdigest()[:12]
