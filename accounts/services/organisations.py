"""An organisation's name, and its members' roles."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import require_owner
from accounts.models import Membership, Organisation, Role, User


def lock(organisation_id: int) -> None:
    """Make changes of membership take turns, or two owners could step down at once."""
    Organisation.objects.select_for_update(no_key=True).get(pk=organisation_id)


def rename(actor: User, organisation: Organisation, name: str) -> None:
    require_owner(actor, organisation.pk)
    organisation.name = name
    organisation.save(update_fields=["name"])


@transaction.atomic
def change_role(actor: User, membership: Membership, role: Role) -> None:
    lock(membership.organisation_id)
    require_owner(actor, membership.organisation_id)
    assign_role(membership, role)


def assign_role(membership: Membership, role: Role) -> None:
    """Set a member's role. The caller holds the lock, and has checked the right to do so."""
    if role != Role.OWNER:
        _give_up_ownership(membership)
    membership.role = role
    Membership.objects.filter(pk=membership.pk).update(role=role)


@transaction.atomic
def remove_member(actor: User, membership: Membership) -> None:
    """Remove a member. An owner removes anyone; anyone may leave."""
    lock(membership.organisation_id)
    if membership.user_id != actor.pk:
        require_owner(actor, membership.organisation_id)
    _give_up_ownership(membership)
    membership.delete()


def _give_up_ownership(membership: Membership) -> None:
    organisation = membership.organisation
    owners = organisation.memberships.filter(role=Role.OWNER).values_list("pk", flat=True)
    if list(owners) == [membership.pk]:
        raise ValidationError(
            _("%(person)s is the only owner of %(organisation)s. Make someone else an owner first.")
            % {"person": membership.user, "organisation": organisation}
        )
    # Otherwise a link that they kept would let them back in.
    organisation.invitations.filter(invited_by=membership.user).delete()
