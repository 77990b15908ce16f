import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured

from tests.support.site import clean_environment
from wasteledger import environment


def test_those_who_start_together_share_one_private_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        keys = set(pool.map(environment.stored_secret_key, [tmp_path] * 32))
    (path,) = tmp_path.iterdir()
    assert keys == {path.read_text()}
    assert path.stat().st_mode & 0o777 == 0o600

    (tmp_path / "other").mkdir()
    assert environment.stored_secret_key(tmp_path / "other") not in keys


def test_a_mail_servers_password_may_hold_any_character(monkeypatch):
    monkeypatch.setenv("EMAIL_URL", "smtps://mail%40example.org:a%2Fb@mail.example.org")
    server = environment.mail_server()
    assert (server["user"], server["password"], server["port"]) == ("mail@example.org", "a/b", 465)


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("WASTELEDGER_URL", "waste.example.org", environment.public_url),
        ("WASTELEDGER_URL", "https://example.org/waste", environment.public_url),
        ("EMAIL_URL", "mail.example.org", environment.mail_server),
        ("DATABASE_URL", "nonsense", lambda: environment.database(environment.data_dir())),
    ],
)
def test_a_malformed_setting_is_named(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        read()


def test_the_deployment_check_is_clean_behind_a_tls_proxy(tmp_path):
    env = clean_environment(
        WASTELEDGER_DATA=tmp_path,
        WASTELEDGER_URL="https://waste.example.org",
        DJANGO_SETTINGS_MODULE="wasteledger.settings",
    )
    check = [sys.executable, "-m", "django", "check", "--deploy", "--fail-level", "WARNING"]
    done = subprocess.run(check, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
