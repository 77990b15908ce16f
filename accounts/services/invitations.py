"""Invitations: the only way into an organisation from the browser."""

import logging
import secrets

from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.mail import send_mail
from django.db import transaction
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import require_owner
from accounts.models import Invitation, Organisation, Role, User
from accounts.services.digests import digest_of
from accounts.services.organisations import lock

logger = logging.getLogger(__name__)


@transaction.atomic
def invite(
    actor: User, organisation: Organisation, email: str, role: Role
) -> tuple[Invitation, str]:
    """Create an invitation. Return it with its link's path, which cannot be had again."""
    lock(organisation.pk)
    require_owner(actor, organisation.pk)
    email = email.strip().lower()
    if organisation.memberships.filter(user__email=email).exists():
        raise ValidationError({"email": _("%(email)s is already a member.") % {"email": email}})
    return issue(organisation, email, role, invited_by=actor)


def issue(
    organisation: Organisation, email: str, role: Role, *, invited_by: User | None
) -> tuple[Invitation, str]:
    organisation.invitations.filter(email=email).delete()
    secret = secrets.token_urlsafe(32)
    invitation = organisation.invitations.create(
        email=email, role=role, digest=digest_of(secret), invited_by=invited_by
    )
    return invitation, reverse("accounts:join" if email else "accounts:welcome", args=[secret])


def link_to(request: HttpRequest, path: str) -> str:
    """Return a full link, at the public address if any: the owner may be on the server itself."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def send(invitation: Invitation, link: str) -> bool:
    """Email the link, and return whether it went out. If not, the owner passes it on."""
    if not settings.EMAIL_HOST:
        return False
    body = render_to_string("accounts/invitation.txt", {"invitation": invitation, "link": link})
    subject = settings.ACCOUNT_EMAIL_SUBJECT_PREFIX + _("You are invited")
    try:
        send_mail(subject, body, None, [invitation.email])
    except OSError as error:
        logger.warning("The mail server did not take an invitation: %s", error)
        return False
    return True


def withdraw(actor: User, invitation: Invitation) -> None:
    require_owner(actor, invitation.organisation_id)
    invitation.delete()


def find(secret: str) -> Invitation | None:
    live = Invitation.objects.filter(expires_at__gt=timezone.now())
    return live.select_related("organisation").filter(digest=digest_of(secret)).first()


def spend(invitation: Invitation) -> None:
    """Use up an invitation. Of two requests with one link, only one succeeds."""
    deleted, _by_model = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise PermissionDenied(_("This link has just been used or withdrawn."))


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    if user.email != invitation.email:
        raise PermissionDenied(_("This invitation is for another address. Sign in with that one."))
    spend(invitation)
    user.memberships.get_or_create(
        organisation=invitation.organisation, defaults={"role": invitation.role}
    )


@transaction.atomic
def accept_as_new_user(invitation: Invitation, *, name: str, password: str) -> User:
    spend(invitation)
    user = User.objects.create_user(invitation.email, password, name)
    user.memberships.create(organisation=invitation.organisation, role=invitation.role)
    return user
