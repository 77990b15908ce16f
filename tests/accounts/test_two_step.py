"""Signing in with a code from an authenticator app, or with a recovery code."""

import base64
import hmac
import time

import pytest
from django.test import Client

from tests.support.cast import PASSWORD
from wasteledger.cli import main

CODE_PAGE = "/accounts/two-step/code/"


def app_code(secret, steps_ahead=0):
    """RFC 6238, as a phone works it out."""
    step = int(time.time()) // 30 + steps_ahead
    digest = hmac.digest(base64.b32decode(secret), step.to_bytes(8), "sha1")
    return f"{(int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF) % 10**6:06}"


def after_password(user):
    client = Client()
    client.post("/accounts/login/", {"login": user.email, "password": PASSWORD})
    return client


def signed_in(client):
    return client.get("/api/v1/tokens/").status_code == 200


def signs_in(user, code):
    client = after_password(user)
    client.post(CODE_PAGE, {"code": code})
    return signed_in(client)


@pytest.fixture
def client(owner):
    client = after_password(owner)
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})
    return client


@pytest.fixture
def secret(client):
    page = "/accounts/two-step/app/activate/"
    secret = client.get(page).context["form"].secret
    assert "Incorrect code" in client.post(page, {"code": app_code(secret, 9)}).text
    assert client.post(page, {"code": app_code(secret)}).url.endswith("/recovery-codes/")
    return secret


def test_the_password_alone_is_no_longer_enough(owner, secret):
    client = after_password(owner)
    assert not signed_in(client)
    assert client.post(CODE_PAGE).url == CODE_PAGE
    assert "authenticator app" in client.get(CODE_PAGE).text
    code = app_code(secret, 1)
    assert [signs_in(owner, each) for each in ("0", code, code)] == [False, True, False]


def test_a_recovery_code_works_once(owner, client, secret):
    codes = client.get("/accounts/two-step/recovery-codes/download/").text.split()
    assert len(codes) == 10
    assert [signs_in(owner, codes[0]), signs_in(owner, codes[0])] == [True, False]
    assert "You have 9 left" in client.get("/accounts/two-step/").text
    client.post("/accounts/two-step/recovery-codes/generate/")
    assert not signs_in(owner, codes[1])


def test_guessing_codes_is_throttled(owner, secret):
    assert not any(signs_in(owner, "0") for _ in range(5))
    assert not signs_in(owner, app_code(secret, 1))


def test_a_session_that_has_not_just_shown_its_password_cannot_turn_it_off(owner, client, secret):
    page, unattended = "/accounts/two-step/app/deactivate/", Client()
    unattended.force_login(owner)
    assert "Confirm that it is you" in unattended.post(page, follow=True).text
    assert not signed_in(after_password(owner))
    client.post(page)
    assert signed_in(after_password(owner))


def test_only_the_command_turns_it_off_with_a_reset(owner, secret, monkeypatch, capsys):
    monkeypatch.setattr("wasteledger.startup.set_up_django", lambda: None)
    monkeypatch.setattr("wasteledger.startup.migrate", lambda: None)
    assert main(["resetpassword", owner.email]) == 0
    client = Client()
    form = client.get(capsys.readouterr().out.split()[-1]).url
    client.post(form, {"password1": PASSWORD, "password2": PASSWORD})
    assert not signed_in(client)
    assert not signed_in(after_password(owner))
    assert main(["resetpassword", owner.email, "--remove-two-step"]) == 0
    assert signed_in(after_password(owner))
