"""The change log, undoing a change, and deleted sources."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from inventory.kinds.registry import KINDS
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing import history
from inventory.services.editing.undo import rehearse_revert, restore_sources, revert
from inventory.services.store.review_lock import clean_user_text
from inventory.text import _
from inventory.views.acting import (
    flash_refusal,
    flash_success,
    flashing_outcome,
    page_number,
    same_page,
    whole_number,
)
from inventory.views.base import InventoryPage

CONFLICTS_SHOWN = 100


class History(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        source = cell = None
        if (source_id := whole_number(request.GET.get("source"))) is not None:
            source = get_object_or_404(self.inventory.sources, pk=source_id)
            if quantity := request.GET.get("quantity"):
                cell = (quantity, whole_number(request.GET.get("year")))
        page = history.history(self.inventory, page_number(request), source, cell)
        return self.render("history", page=page, source=source, cell=cell)


class ChangeSetPage(InventoryPage):
    def get(self, request: HttpRequest, change_set_id: int) -> HttpResponse:
        change_set = get_object_or_404(self.inventory.change_sets, pk=change_set_id)
        rehearsal = rehearse_revert(change_set) if "undo" in request.GET else None
        return self.render(
            "change_set",
            change_set=change_set,
            page=history.changed_cells(self.inventory, change_set, page_number(request)),
            rehearsal=rehearsal,
            conflicts=rehearsal and rehearsal.conflicts[:CONFLICTS_SHOWN],
        )

    def post(self, request: HttpRequest, change_set_id: int) -> HttpResponse:
        change_set = get_object_or_404(self.inventory.change_sets, pk=change_set_id)
        try:
            # Only the conflicts that the user was shown may be overwritten.
            seen = whole_number(request.POST.get("conflicts")) or 0
            if seen and seen != len(rehearse_revert(change_set).conflicts):
                raise Conflict(_("More has changed meanwhile. Look at the later changes again."))
            reason = clean_user_text(request.POST.get("reason", ""))
            revert(change_set, self.user, overwrite=seen > 0, reason=reason)
        except Refusal as refusal:
            flash_refusal(request, refusal)
            return redirect(f"{request.path}?undo")
        flash_success(request, _("It is undone, as a new change."))
        return redirect("history", self.inventory.pk)


class DeletedSources(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        page = history.deleted_sources(self.inventory, page_number(request))
        sources = [(source, KINDS[source["kind"]]) for source in page.items]
        return self.render("deleted", page=page, sources=sources)

    def post(self, request: HttpRequest) -> HttpResponse:
        source_id = whole_number(request.POST.get("source")) or 0
        with flashing_outcome(request, _("It is back in the inventory.")):
            restore_sources(self.inventory.pk, self.user, [source_id])
        return same_page(request)
