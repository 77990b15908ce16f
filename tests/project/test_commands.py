"""The `wasteledger` command, as real processes."""

import http.client
import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

from playwright.sync_api import expect

from accounts.models import Role
from tests.support.processes import free_port
from tests.support.site import Site
from wasteledger.commands import adduser


def assert_refused(done, reason):
    assert done.returncode == 2
    (message,) = done.stderr.splitlines()
    assert reason in message


def test_the_parser_is_built_without_django():
    script = "import sys, wasteledger.cli as c; c.build_parser(); sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_adduser_offers_every_role():
    assert list(adduser.ROLES) == Role.values


def test_the_first_start_leads_to_an_owner_who_sees_the_demo(page, tmp_path):
    with Site(tmp_path, demo=True) as site:
        site.start()
        page.goto(re.search(r"http\S+/welcome/\S+", site.web.log)[0])
        page.get_by_label("Organisation").fill(site.organisation)
        page.get_by_label("Email").fill(site.email)
        page.get_by_label("Password").fill(site.password)
        page.get_by_label("The same again").fill(site.password)
        page.get_by_role("button", name="Create account").click()
        expect(page.locator("body")).to_contain_text(re.compile("demo", re.IGNORECASE))
        inventories = page.request.get(f"{site.url}/api/v1/inventories/").json()

        site.web.popen.terminate()
        assert site.web.popen.wait(30) == 0
        site.web.restart()

        # Still signed in, with no second link and no second demo.
        assert site.web.log.count("/welcome/") == 1
        again = page.request.get(f"{site.url}/api/v1/inventories/")
        assert again.status == 200
        assert again.text().count('"id"') == json.dumps(inventories).count('"id"') > 0


def test_commands_beside_a_running_server(sqlite_site):
    site = sqlite_site
    (organisation,) = json.loads(site.fetch("/api/v1/organisations/")[1])
    assert (organisation["name"], organisation["role"]) == (site.organisation, "owner")

    link = site.run("resetpassword", site.email.upper()).stdout.split()[-1]
    assert urlsplit(link).path.startswith("/accounts/password/reset/key/")
    assert_refused(site.run("resetpassword", "unknown@example.org"), "No user has the address")
    assert_refused(site.run("adduser", "nobody", "--organisation", "Team"), "not an email address")
    assert_refused(site.run("serve", "--port", urlsplit(site.url).port), "Cannot listen")
    assert_refused(site.run("worker"), "REDIS_URL is not set")


def test_commands_that_start_together_migrate_in_turn(tmp_path):
    site = Site(tmp_path)
    with ThreadPoolExecutor(2) as pool:
        assert len(set(pool.map(site.add_user, ["one@example.org", "two@example.org"]))) == 2


def test_a_database_that_is_down_gives_one_message(tmp_path):
    site = Site(tmp_path, database_url=f"postgres://postgres@127.0.0.1:{free_port()}/absent")
    assert_refused(site.run("serve"), "The database does not answer")


def test_behind_a_tls_proxy(tmp_path):
    with Site(tmp_path, WASTELEDGER_URL="https://waste.example.org") as site:
        site.start()

        def get(path, headers):
            connection = http.client.HTTPConnection(urlsplit(site.url).netloc, timeout=60)
            connection.request("GET", path, headers=headers)
            answer = connection.getresponse()
            connection.close()
            return answer

        proxied = get(
            "/accounts/login/", {"Host": "waste.example.org", "X-Forwarded-Proto": "https"}
        )
        assert proxied.status == 200
        assert "Secure" in proxied.headers["Set-Cookie"]
        assert "max-age" in proxied.headers["Strict-Transport-Security"]
        assert get("/", {}).headers["Location"] == "https://waste.example.org/"
        assert get("/healthz", {}).status == 200
        assert "https://waste.example.org/accounts/welcome/" in site.web.log
