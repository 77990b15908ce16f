"""Members, roles and invitations, through the pages and the API alike."""

import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from accounts.access import role_in
from accounts.models import Invitation, Membership, Organisation, Role
from accounts.services import invitations, organisations
from tests.support.cast import add_member

INVITEE = {"email": "new@example.org", "role": "viewer"}
# For each owner's action: the page to post to, the API's method and path, and the data.
ACTIONS = {
    "rename": ("rename/", "patch", "", {"name": "Renamed"}),
    "invite": ("", "post", "invitations/", INVITEE),
    "withdraw": ("invitations/{invitation}/withdraw/", "delete", "invitations/{invitation}/", {}),
    "promote": ("members/{member}/role/", "patch", "members/{member}/", {"role": "owner"}),
    "remove": ("members/{member}/remove/", "delete", "members/{member}/", {}),
}
REFUSALS = {"owner": None, "compiler": 403, "reviewer": 403, "viewer": 403, "outsider": 404}


def stored():
    return [list(model.objects.values()) for model in (Organisation, Membership, Invitation)]


@pytest.fixture
def ids(organisation, owner):
    member = add_member(organisation, "member@example.org", Role.VIEWER).memberships.get()
    invitation, _ = invitations.invite(owner, organisation, "invited@example.org", Role.VIEWER)
    return {"member": member.pk, "invitation": invitation.pk}


@pytest.fixture(params=["page", "api"])
def act(request, client, api_as, ids):
    def do(user, organisation, action):
        page, method, path, data = ACTIONS[action]
        base = f"organisations/{organisation.pk}/"
        if request.param == "api":
            return getattr(api_as(user), method)(f"/api/v1/{base}{path.format(**ids)}", data)
        client.force_login(user)
        return client.post(f"/accounts/{base}{page.format(**ids)}", data)

    return do


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize("who", REFUSALS)
def test_only_an_owner_manages_the_organisation(request, act, organisation, who, action):
    user = request.getfixturevalue(who)
    before = stored()
    status = act(user, organisation, action).status_code
    if REFUSALS[who]:
        assert (status, stored()) == (REFUSALS[who], before)
    else:
        assert status < 400
        assert stored() != before


@pytest.mark.parametrize("action", ["withdraw", "promote", "remove"])
def test_ids_from_another_organisation_are_not_found(act, outsider, action):
    before = stored()
    answer = act(outsider, outsider.memberships.get().organisation, action)
    assert (answer.status_code, stored()) == (404, before)


def test_who_sees_members_and_invitations(client, api_as, organisation, ids, viewer, outsider):
    base = f"organisations/{organisation.pk}/"
    client.force_login(viewer)
    page = client.get("/accounts/organisations/", follow=True).text
    assert "member@example.org" in page
    assert "invited@example.org" not in page
    assert api_as(viewer).get("/api/v1/organisations/").json() == [
        {"id": organisation.pk, "name": "Inventory team", "role": "viewer"}
    ]
    assert len(api_as(viewer).get(f"/api/v1/{base}members/").json()) == 3
    assert api_as(viewer).get(f"/api/v1/{base}invitations/").status_code == 403

    client.force_login(outsider)
    assert client.get(f"/accounts/{base}").status_code == 404
    for path in ("", "members/", "invitations/"):
        assert api_as(outsider).get(f"/api/v1/{base}{path}").status_code == 404


def test_the_page_does_not_query_once_for_each_member(
    client, owner, organisation, django_assert_max_num_queries
):
    for n in range(20):
        add_member(organisation, f"member{n}@example.org", Role.VIEWER)
    client.force_login(owner)
    with django_assert_max_num_queries(7):
        assert "member19@" in client.get(f"/accounts/organisations/{organisation.pk}/").text


def test_the_last_owner_stays(client, api_as, owner, organisation):
    member = f"organisations/{organisation.pk}/members/{owner.memberships.get().pk}/"
    client.force_login(owner)
    for answer in (
        api_as(owner).patch(f"/api/v1/{member}", {"role": "viewer"}),
        api_as(owner).delete(f"/api/v1/{member}"),
        client.post(f"/accounts/{member}role/", {"role": "viewer"}, follow=True),
        client.post(f"/accounts/{member}remove/", follow=True),
    ):
        assert "is the only owner" in answer.text
    assert role_in(owner, organisation.pk) is Role.OWNER


@pytest.mark.django_db(transaction=True)
def test_owners_who_all_leave_at_once_leave_one_behind(organisation):
    owners = [add_member(organisation, f"owner{n}@example.org", Role.OWNER) for n in range(6)]
    together = Barrier(len(owners), timeout=30)

    def leave(user):
        membership = user.memberships.get()
        together.wait()
        try:
            organisations.remove_member(user, membership)
        except ValidationError:
            return "refused"
        finally:
            connection.close()
        return "left"

    with ThreadPoolExecutor(len(owners)) as pool:
        assert list(pool.map(leave, owners)).count("refused") == 1
    assert organisation.memberships.count() == 1


def test_anyone_may_leave(client, owner, viewer, organisation):
    client.force_login(viewer)
    member = f"organisations/{organisation.pk}/members/{viewer.memberships.get().pk}/"
    assert "in no organisation" in client.post(f"/accounts/{member}remove/", follow=True).text


def test_with_no_mail_server_the_link_is_shown_once(client, owner, organisation, mailoutbox):
    client.force_login(owner)
    page = f"/accounts/organisations/{organisation.pk}/"
    link = re.search(r'value="(http[^"]+)"', client.post(page, INVITEE).text)[1]
    assert client.get(link).status_code == 200
    assert link not in client.get(page).text
    assert not mailoutbox


def test_invite_and_accept_through_the_api(
    api_as, owner, outsider, organisation, settings, mailoutbox
):
    settings.EMAIL_HOST = "mail.example.org"
    settings.PUBLIC_URL = "https://waste.example.org"
    url = f"/api/v1/organisations/{organisation.pk}/invitations/"
    made = api_as(owner).post(url, {"email": outsider.email, "role": "compiler"}).json()
    assert made["emailed"]
    assert made["link"].startswith("https://waste.example.org/accounts/join/")
    assert made["link"] in mailoutbox[0].body
    assert "link" not in api_as(owner).get(url).json()[0]

    accept = ("/api/v1/invitations/accept/", {"link": made["link"]})
    assert api_as(outsider).post(*accept).json()["role"] == "compiler"
    assert api_as(outsider).post(*accept).status_code == 404


def test_a_failing_mail_server_still_gives_the_link(
    client, owner, organisation, settings, monkeypatch
):
    def refuse(*args, **kwargs):
        raise ConnectionRefusedError

    settings.EMAIL_HOST = "mail.example.org"
    monkeypatch.setattr("django.core.mail.EmailMessage.send", refuse)
    client.force_login(owner)
    page = client.post(f"/accounts/organisations/{organisation.pk}/", INVITEE).text
    assert "did not take the email" in page
    assert "/accounts/join/" in page


@pytest.mark.parametrize(
    ("field", "value"),
    [("email", ""), ("email", "nobody"), ("email", "OWNER@example.org"), ("role", "admin")],
)
def test_a_bad_invitation_names_its_field(client, api_as, owner, organisation, field, value):
    base, data = f"organisations/{organisation.pk}/", INVITEE | {field: value}
    answer = api_as(owner).post(f"/api/v1/{base}invitations/", data)
    assert (answer.status_code, answer.json()["errors"][0]["field"]) == (400, field)
    client.force_login(owner)
    assert f'id="id_{field}_error"' in client.post(f"/accounts/{base}", data).text
    assert not Invitation.objects.exists()
