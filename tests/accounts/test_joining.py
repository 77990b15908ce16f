from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.utils import timezone

from accounts.access import organisations_of, role_in
from accounts.models import Invitation, Organisation, Role, User
from accounts.services import first_owner, invitations, organisations
from tests.support.cast import PASSWORD

NEW_USER = {"name": "", "password": PASSWORD, "password_again": PASSWORD}
FIRST_OWNER = NEW_USER | {"organisation": "Agency", "email": "First@Example.org"}


@pytest.fixture
def link(owner, organisation):
    return invitations.invite(owner, organisation, "New@example.org", Role.REVIEWER)[1]


def test_the_first_owner_lands_in_the_waiting_organisation(client, db):
    waiting = first_owner.first_organisation()
    link = first_owner.issue_link()
    assert "There is no account yet" in client.get("/accounts/login/").text

    assert client.post(link, FIRST_OWNER).url == "/"

    user = User.objects.get(email="first@example.org")
    assert role_in(user, waiting.pk) is Role.OWNER
    assert [each.name for each in Organisation.objects.all()] == ["Agency"]
    assert client.get("/accounts/tokens/").status_code == 200
    assert Client().post(link, FIRST_OWNER | {"email": "late@example.org"}).status_code == 404
    assert first_owner.issue_link() is None


def test_only_the_newest_first_owner_link_works(client, db):
    old, new = first_owner.issue_link(), first_owner.issue_link()
    assert (client.get(old).status_code, client.get(new).status_code) == (404, 200)


def test_the_two_kinds_of_link_are_not_interchangeable(client, link):
    assert client.post(link.replace("/join/", "/welcome/"), FIRST_OWNER).status_code == 404
    User.objects.all().delete()
    welcome = first_owner.issue_link()
    assert client.post(welcome.replace("/welcome/", "/join/"), NEW_USER).status_code == 404


@pytest.mark.parametrize(
    ("password", "again", "reason"),
    [
        ("short", "short", "too short"),
        ("new@example.org", "new@example.org", "too similar"),
        (PASSWORD, "something else", "passwords differ"),
    ],
)
def test_a_poor_password_is_refused_and_the_link_survives(client, link, password, again, reason):
    assert reason in client.post(link, {"password": password, "password_again": again}).text
    assert client.post(link, NEW_USER).status_code == 302


def test_an_invitation_creates_one_account_with_its_role(client, organisation, link):
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    client.post(link, NEW_USER | {"email": "other@example.org", "role": "owner"})
    assert role_in(User.objects.get(email="new@example.org"), organisation.pk) is Role.REVIEWER
    assert Client().get(link).status_code == 404


def test_of_two_requests_with_one_link_only_one_wins(link):
    first, second = Invitation.objects.get(), Invitation.objects.get()
    invitations.accept_as_new_user(first, name="", password=PASSWORD)
    with pytest.raises(PermissionDenied):
        invitations.accept_as_new_user(second, name="", password=PASSWORD)


def test_an_invitation_expires_after_a_week(client, link, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=6, hours=23))
    assert client.get(link).status_code == 200
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=7))
    assert client.post(link, NEW_USER).status_code == 404


def test_inviting_again_replaces_the_link(client, owner, organisation, link):
    _, newer = invitations.invite(owner, organisation, "new@example.org", Role.VIEWER)
    assert (client.get(link).status_code, client.get(newer).status_code) == (404, 200)


def test_a_link_never_opens_an_existing_account(client, owner, organisation, outsider):
    _, link = invitations.invite(owner, organisation, outsider.email, Role.VIEWER)
    assert "Sign in to accept" in client.get(link).text
    assert client.post(link, NEW_USER).status_code == 403

    client.force_login(owner)
    assert "for another address" in client.get(link).text
    assert client.post(link).status_code == 403
    assert role_in(outsider, organisation.pk) is None

    client.force_login(outsider)
    client.post(link)
    assert role_in(outsider, organisation.pk) is Role.VIEWER
    assert organisations_of(outsider).count() == 2


def test_a_former_owners_invitations_stop_working(client, owner, compiler, link):
    organisations.change_role(owner, compiler.memberships.get(), Role.OWNER)
    organisations.remove_member(compiler, owner.memberships.get())
    assert client.get(link).status_code == 404
