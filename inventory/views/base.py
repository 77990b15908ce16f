"""What every page of an inventory shares: finding it, the user's role, and the list on the left."""

from collections.abc import Collection
from typing import Any, ClassVar

from django.forms import BaseForm
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.views import View

from accounts.access import EDITORS, signed_in
from accounts.models import Role, User
from accounts.services.decimal_marks import decimal_mark_for
from inventory.models import Inventory, Source
from inventory.services.common.access import CONTRIBUTORS, inventory_for, require_role
from inventory.services.common.refusals import Refusal
from inventory.text import translate, using_decimal_mark
from inventory.views.navigation import sections


class InventoryPage(View):
    """A page of one inventory. Any member may look; `writers` may also post."""

    writers: ClassVar[Collection[Role]] = EDITORS
    # A page that is nothing but a form is of no use to those who may not send it.
    writers_only: ClassVar[bool] = False
    inventory: Inventory
    role: Role
    user: User

    def dispatch(self, request: HttpRequest, inventory_id: int, **kwargs: Any) -> HttpResponseBase:
        self.user = signed_in(request)
        self.inventory, self.role = inventory_for(self.user, inventory_id)
        if self.writers_only or request.method not in ("GET", "HEAD"):
            require_role(self.role, self.writers)
        mark = decimal_mark_for(self.user, request.headers.get("Accept-Language", ""))
        with using_decimal_mark(mark):
            return super().dispatch(request, **kwargs)

    def render(self, template: str, **context: object) -> HttpResponse:
        shared: dict[str, object] = {
            "inventory": self.inventory,
            "can_edit": self.role in EDITORS,
            "can_comment": self.role in CONTRIBUTORS,
            "sections": sections(self.inventory),
            "api_url": self.url("api:inventory"),
        }
        return render(self.request, f"inventory/{template}.html", shared | context)

    def url(self, name: str, *arguments: object) -> str:
        return reverse(name, args=[self.inventory.pk, *arguments])

    def source(self, source_id: int) -> Source:
        source = self.inventory.live_sources.filter(pk=source_id).first()
        if source is None:
            raise Http404
        return source


def show_refusal(form: BaseForm, refusal: Refusal) -> None:
    """Put a service's refusal beside the field that it names, or above the form."""
    field = refusal.errors[0].get("field") if refusal.errors else None
    form.add_error(field if field in form.fields else None, translate(str(refusal)))
