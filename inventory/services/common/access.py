"""The one way from a user and an id to an inventory."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db.models import F, QuerySet
from django.http import Http404

from accounts.models import Role, User
from inventory.models import Inventory
from inventory.text import _, any_of, translate

# Those who may comment and accept findings, and those who may approve and reopen years.
CONTRIBUTORS = frozenset({Role.OWNER, Role.COMPILER, Role.REVIEWER})
APPROVERS = frozenset({Role.OWNER, Role.REVIEWER})


def inventories_of(user: User) -> QuerySet[Inventory]:
    return Inventory.objects.filter(organisation__memberships__user=user)


def inventory_for(user: User, inventory_id: int) -> tuple[Inventory, Role]:
    """Return an inventory and the user's role in it. Another organisation's is not found."""
    found = inventories_of(user).annotate(role=F("organisation__memberships__role"))
    inventory = found.filter(pk=inventory_id).first()
    if inventory is None:
        raise Http404
    return inventory, Role(inventory.role)


def require_role(role: Role | None, allowed: Collection[Role]) -> None:
    if role not in allowed:
        roles = any_of(str(each.label).lower() for each in sorted(allowed))
        message = _("This needs the role of {roles}. An owner can change your role.", roles=roles)
        raise PermissionDenied(translate(message))
