"""Reads numbers from a request, and tells the user on the next page how an action went."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from inventory.services.common.paging import LAST_PAGE
from inventory.services.common.refusals import Refusal
from inventory.text import translate


def whole_number(text: str | None) -> int | None:
    """Return the number that the text spells, if a database can hold it."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 19 else None


def page_number(request: HttpRequest) -> int:
    return min(whole_number(request.GET.get("page")) or 1, LAST_PAGE)


def flash_success(request: HttpRequest, message: str) -> None:
    messages.success(request, translate(message))


def flash_refusal(request: HttpRequest, refusal: Refusal) -> None:
    messages.error(request, translate(str(refusal)))


@contextmanager
def flashing_outcome(request: HttpRequest, done: str) -> Iterator[None]:
    """Say on the next page that the action was done, or why it was refused."""
    try:
        yield
    except Refusal as refusal:
        flash_refusal(request, refusal)
    else:
        flash_success(request, done)


def same_page(request: HttpRequest) -> HttpResponse:
    return redirect(request.get_full_path())
