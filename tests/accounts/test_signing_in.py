import re
import smtplib

import pytest
from django.test import Client

from accounts.models import User
from accounts.services.passwords import reset_path
from accounts.services.tokens import create_token, use_token
from tests.support.cast import PASSWORD

NEW_PASSWORD = "quite another password"


def sign_in(client, email, password=PASSWORD, **headers):
    return client.post("/accounts/login/", {"login": email, "password": password}, **headers)


def is_signed_in(client):
    return client.get("/accounts/tokens/").status_code == 200


def choose_password(client, link):
    form = client.get(link).url
    return client.post(form, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD}, follow=True)


def test_sign_in_with_the_address_in_any_case_and_out_again(client, owner):
    assert sign_in(client, "Owner@Example.org").url == "/"
    assert is_signed_in(client)
    client.post("/accounts/logout/")
    assert not is_signed_in(client)


def test_five_wrong_passwords_lock_the_account_from_any_address(client, owner, viewer):
    for attempt in range(5):
        origin = {"REMOTE_ADDR": f"192.0.2.{attempt}", "HTTP_HOST": f"localhost:800{attempt}"}
        assert "not correct" in sign_in(client, owner.email, "wrong", **origin).text
    assert "Too many failed login attempts" in sign_in(client, owner.email).text
    assert not is_signed_in(client)
    assert sign_in(client, viewer.email).status_code == 302


def test_a_flood_of_attempts_is_turned_away(client, db):
    answers = [sign_in(client, f"guess{n}@example.org") for n in range(31)]
    assert answers[-1].status_code == 429
    assert "Too many attempts" in answers[-1].text


def test_a_closed_account_cannot_sign_in(client, owner):
    User.objects.update(is_active=False)
    assert "This account is closed" in sign_in(client, owner.email, follow=True).text
    assert not is_signed_in(client)


def test_there_is_no_sign_up(client, db):
    form = {"email": "new@example.org", "password1": PASSWORD, "password2": PASSWORD}
    assert client.post("/accounts/signup/", form).status_code == 404
    assert not User.objects.exists()


def test_changing_the_password_signs_other_devices_out(client, owner):
    other = Client()
    other.force_login(owner)
    client.force_login(owner)
    form = {"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    assert client.post("/accounts/password/change/", form, follow=True).status_code == 200
    assert is_signed_in(client)
    assert not is_signed_in(other)
    assert sign_in(other, owner.email, NEW_PASSWORD).status_code == 302


def test_with_no_mail_server_a_reset_says_whom_to_ask(client, owner, mailoutbox):
    answer = client.post("/accounts/password/reset/", {"email": owner.email})
    assert "wasteledger resetpassword" in answer.text
    assert not mailoutbox


def test_an_emailed_reset_works_once_and_revokes_tokens(client, owner, settings, mailoutbox):
    settings.EMAIL_HOST = "mail.example.org"
    _, secret = create_token(owner, "Script")
    client.post("/accounts/password/reset/", {"email": owner.email})
    link = re.search(r"http://\S+", mailoutbox[0].body)[0]

    assert "Your password is saved" in choose_password(client, link).text
    assert use_token(secret) is None
    assert "no longer works" in Client().get(link, follow=True).text
    assert sign_in(client, owner.email, NEW_PASSWORD).status_code == 302


@pytest.mark.parametrize("email", ["owner@example.org", "unknown@example.org"])
def test_a_reset_answers_alike_for_any_address(client, owner, settings, monkeypatch, email):
    def refuse(*args, **kwargs):
        raise smtplib.SMTPServerDisconnected

    settings.EMAIL_HOST = "mail.example.org"
    monkeypatch.setattr("django.core.mail.EmailMessage.send", refuse)
    answer = client.post("/accounts/password/reset/", {"email": email}, follow=True)
    assert "Check your email" in answer.text


def test_choosing_a_first_password_keeps_the_token(client, db):
    user = User.objects.create_user("new@example.org")
    token, secret = create_token(user, "Command line")
    choose_password(client, reset_path(user))
    assert sign_in(client, user.email, NEW_PASSWORD).status_code == 302
    assert use_token(secret) == token
