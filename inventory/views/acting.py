"""What the pages of the review share: reading a query, and acting on a small form."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from inventory.services.common.paging import LAST_PAGE
from inventory.services.common.refusals import Refusal


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 19 else None


def page_number(request: HttpRequest) -> int:
    return min(whole_number(request.GET.get("page")) or 1, LAST_PAGE)


@contextmanager
def telling(request: HttpRequest, done: str) -> Iterator[None]:
    """Says on the next page that it was done, or why it was refused."""
    try:
        yield
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, done)


def same_page(request: HttpRequest) -> HttpResponse:
    return redirect(request.get_full_path())
