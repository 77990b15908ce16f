import re

from rest_framework.test import APIClient

from accounts.models import ApiToken, User
from accounts.services.tokens import create_token


def status_with(secret):
    headers = {"Authorization": f"Token {secret}"}
    return APIClient().get("/api/v1/organisations/", headers=headers).status_code


def test_a_token_is_shown_once_stored_hashed_and_revocable(client, viewer):
    client.force_login(viewer)
    answer = client.post("/accounts/tokens/", {"name": "Script"})
    secret = re.search(r'value="(wl_\w+)"', answer.text)[1]
    assert "no-store" in answer["Cache-Control"]
    assert secret not in client.get("/accounts/tokens/").text
    assert secret not in str(ApiToken.objects.values().get())

    assert status_with(secret) == 200
    token = ApiToken.objects.get()
    assert token.last_used_at is not None
    assert status_with(token.digest) == 401

    client.post(f"/accounts/tokens/{token.pk}/revoke/")
    assert status_with(secret) == 401


def test_tokens_through_the_api(api_as, viewer):
    api = api_as(viewer)
    made = api.post("/api/v1/tokens/", {"name": "Script"}).json()
    assert status_with(made["token"]) == 200
    assert made["token"] not in api.get("/api/v1/tokens/").text
    assert api.delete(f"/api/v1/tokens/{made['id']}/").status_code == 204
    assert status_with(made["token"]) == 401
    assert [token["name"] for token in api.get("/api/v1/tokens/").json()] == ["Tests"]


def test_not_even_an_owner_reaches_a_members_token(client, api_as, owner, viewer):
    token, secret = create_token(viewer, "Private script")
    client.force_login(owner)
    assert "Private script" not in client.get("/accounts/tokens/").text
    assert client.post(f"/accounts/tokens/{token.pk}/revoke/").status_code == 404
    assert api_as(owner).delete(f"/api/v1/tokens/{token.pk}/").status_code == 404
    assert status_with(secret) == 200


def test_a_closed_accounts_token_is_refused(viewer):
    _, secret = create_token(viewer, "Script")
    User.objects.update(is_active=False)
    assert status_with(secret) == 401
