"""A new installation: an organisation with no members yet, and the link that claims it."""

from django.db import transaction

from accounts.models import Invitation, Organisation, Role, User
from accounts.services import invitations

PLACEHOLDER_NAME = "My organisation"


def first_organisation() -> Organisation:
    """Return the oldest organisation, or create one for the first user to name."""
    oldest = Organisation.objects.order_by("pk").first()
    return oldest or Organisation.objects.create(name=PLACEHOLDER_NAME)


@transaction.atomic
def issue_link() -> str | None:
    """Return the path of a new link for the first owner, or None once there is a user."""
    if User.objects.exists():
        return None
    _, path = invitations.issue(first_organisation(), "", Role.OWNER, invited_by=None)
    return path


def claim(name: str) -> Organisation:
    """Name the waiting organisation for its first member. The link is then spent."""
    Invitation.objects.filter(email="").delete()
    organisation = first_organisation()
    organisation.name = name
    organisation.save(update_fields=["name"])
    return organisation


@transaction.atomic
def create_first_owner(
    invitation: Invitation, *, organisation: str, email: str, name: str, password: str
) -> User:
    invitations.spend(invitation)
    user = User.objects.create_user(email, password, name)
    user.memberships.create(organisation=claim(organisation), role=Role.OWNER)
    return user
