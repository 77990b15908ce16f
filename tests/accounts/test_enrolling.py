"""What `wasteledger adduser` does to the database."""

import pytest
from django.core.exceptions import ValidationError

from accounts.access import role_in
from accounts.models import Invitation, Organisation, Role, User
from accounts.services import first_owner
from accounts.services.users import enrol
from tests.support.cast import PASSWORD


def test_the_first_user_takes_over_the_waiting_organisation(db):
    waiting = first_owner.first_organisation()
    first_owner.issue_link()
    membership = enrol("First@example.org", "Agency", Role.OWNER, None)
    assert (membership.organisation, membership.organisation.name) == (waiting, "Agency")
    assert not membership.user.has_usable_password()
    assert not Invitation.objects.exists()


def test_an_existing_user_changes_role_and_keeps_their_password(owner, viewer, organisation):
    enrol(viewer.email, organisation.name, Role.COMPILER, None)
    assert role_in(viewer, organisation.pk) is Role.COMPILER
    assert User.objects.get(pk=viewer.pk).check_password(PASSWORD)


def test_a_new_name_is_a_new_organisation(owner, organisation):
    membership = enrol("new@example.org", "Another team", Role.OWNER, PASSWORD)
    assert membership.organisation != organisation
    assert role_in(membership.user, organisation.pk) is None


def test_an_ambiguous_name_is_refused(owner, organisation):
    Organisation.objects.create(name=organisation.name)
    with pytest.raises(ValidationError, match="2 organisations are named"):
        enrol("new@example.org", organisation.name, Role.VIEWER, None)


@pytest.mark.parametrize(
    ("email", "name", "password", "reason"),
    [
        ("nobody", "New team", None, "not an email address"),
        ("new@example.org", " ", None, "1 to 200 characters"),
        ("new@example.org", "New team", "short", "too short"),
        ("owner@example.org", "Inventory team", None, "only owner"),
    ],
)
def test_a_refusal_stores_nothing(owner, email, name, password, reason):
    with pytest.raises(ValidationError, match=reason):
        enrol(email, name, Role.VIEWER, password)
    assert (User.objects.count(), Organisation.objects.count()) == (1, 1)
