"""Who may see and do what. Every query for an organisation's data starts here."""

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _

from accounts.models import Membership, Organisation, Role, User

Visitor = AbstractBaseUser | AnonymousUser

EDITORS = frozenset({Role.OWNER, Role.COMPILER})


def organisations_of(user: Visitor) -> QuerySet[Organisation]:
    if not isinstance(user, User):
        return Organisation.objects.none()
    return Organisation.objects.filter(memberships__user=user)


def role_in(user: Visitor, organisation_id: int) -> Role | None:
    if not isinstance(user, User):
        return None
    membership = Membership.objects.filter(user=user, organisation_id=organisation_id).first()
    return Role(membership.role) if membership else None


def require_owner(user: Visitor, organisation_id: int) -> None:
    if role_in(user, organisation_id) != Role.OWNER:
        raise PermissionDenied(_("Only an owner of the organisation can do this."))


def signed_in(request: HttpRequest) -> User:
    """Return the user of a request that has passed authentication."""
    if not isinstance(request.user, User):
        raise PermissionDenied(_("Sign in first."))
    return request.user
