"""Threads of comments on a cell or a sheet."""

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from inventory.kinds.registry import KINDS
from inventory.models import Inventory, Thread
from inventory.services.common.page_urls import source_url
from inventory.services.common.refusals import SOURCE_GONE, Refusal
from inventory.services.store.loader import SourceLoader
from inventory.services.store.review_lock import clean_user_text, reviewing
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Setup
from inventory.text import _, compose

_EMPTY = _("Write a comment first.")


def threads_of(
    inventory: Inventory, resolved: bool | None = None, **place: object
) -> QuerySet[Thread]:
    threads = inventory.threads.filter(**place).select_related("source")
    if resolved is not None:
        threads = threads.filter(resolved_at__isnull=not resolved)
    return threads.prefetch_related("comments")


def thread_url(inventory: Inventory, thread: Thread) -> str:
    """Return the address of a thread's cell or sheet, or nothing while its source is deleted."""
    if thread.source is None:
        return reverse("register-sheet", args=[inventory.pk, thread.kind, thread.sheet])
    if thread.source.deleted:
        return ""
    if thread.quantity:
        return source_url(inventory, thread.source.pk, thread.quantity, thread.year)
    return reverse("sheet", args=[inventory.pk, thread.source.pk, thread.sheet])


def open_thread(
    inventory_id: int,
    user: User,
    text: str,
    *,
    source: int | None = None,
    kind: str = "",
    sheet: str = "",
    quantity: str = "",
    year: int | None = None,
) -> Thread:
    text = clean_user_text(text)
    if not text:
        raise Refusal(_EMPTY)
    with reviewing(inventory_id) as inventory:
        thread = Thread(inventory=inventory, kind=kind)
        if source is not None:
            thread.source = inventory.live_sources.filter(pk=source).first()
            if thread.source is None:
                raise Refusal(SOURCE_GONE)
            thread.kind = thread.source.kind
            declaration = SourceLoader(inventory).effective(thread.source).declaration
        elif kind not in KINDS or quantity:
            raise Refusal(_("Give the source of the cell or sheet, or the kind of a register."))
        else:
            declaration = KINDS[kind].declaration(Setup.of(inventory.context, {}))
        if quantity:
            about = q.NAME if quantity == q.NAME.key else declaration.quantities.get(quantity)
            if about is None or about.by_year != (year is not None):
                raise Refusal(_no_such_cell(quantity, year))
            thread.quantity, thread.year = quantity, year
            thread.label = (
                compose("{label}, {year}", label=about.label, year=year) if year else about.label
            )
        elif (found := declaration.sheet(sheet)) and (source or found.is_register):
            thread.sheet, thread.label = sheet, _("Sheet {name}", name=found.name)
        else:
            raise Refusal(_('There is no sheet "{key}" to comment on.', key=sheet))
        thread.save()
        thread.comments.create(author=user.email, text=text)
    return thread


def _no_such_cell(key: str, year: int | None) -> str:
    if year:
        return _('There is no cell of "{key}" for {year}.', key=key, year=year)
    return _('There is no cell of "{key}" for all years.', key=key)


def continue_thread(
    thread: Thread, user: User, text: str = "", resolved: bool | None = None
) -> Thread:
    """Adds an answer, resolves or reopens it, or both at once."""
    text = clean_user_text(text)
    if not text and resolved is None:
        raise Refusal(_EMPTY)
    with reviewing(thread.inventory_id):
        thread.refresh_from_db()
        if text:
            thread.comments.create(author=user.email, text=text)
        if resolved is not None and resolved != bool(thread.resolved_at):
            thread.resolved_at = timezone.now() if resolved else None
            thread.resolved_by = user.email if resolved else ""
            thread.save()
    return thread
