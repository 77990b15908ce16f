"""Fixtures for every test. Each skips, with its reason, where what it needs is absent."""

import gc
import os
from pathlib import Path

import pytest
from django.core.cache import cache
from django.db import connections
from rest_framework.test import APIClient

from accounts.models import Organisation, Role
from accounts.services.tokens import create_token
from tests.support import libreoffice
from tests.support.browser import open_page
from tests.support.cast import add_member
from tests.support.services import RedisServer, fresh_postgres_database
from tests.support.site import Site

DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Let `-m database` pick the tests that are worth running again on Postgres."""
    for item in items:
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.database)


def pytest_collection_finish():
    """Look for cycles as seldom as the command does, and never among the loaded modules."""
    gc.freeze()
    gc.set_threshold(50_000, 10, 10)


def _fail_skip_in_ci(report):
    if os.environ.get("CI") == "true" and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"Under CI=true nothing may be skipped. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _fail_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _fail_skip_in_ci((yield))


@pytest.fixture(autouse=True)
def _empty_cache():
    cache.clear()


# Outside the repository


@pytest.fixture(scope="session")
def shared():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "workbooks").is_dir():
        pytest.skip("../shared is absent: the IPCC's workbooks may not be redistributed")
    return folder


@pytest.fixture(scope="session")
def soffice():
    return libreoffice.find_soffice()


@pytest.fixture
def browser_locale():
    """Parametrize this to give the browser another language. It has none by default."""


@pytest.fixture
def page(monkeypatch, browser_locale):
    """A Chromium page. An uncaught error or a breach of the security policy fails the test."""
    # Playwright leaves an event loop running in this thread. Django would take that for async
    # code: it would refuse queries, and hand out a second connection outside the test's own.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    connection = connections["default"]
    with open_page(browser_locale) as (page, problems):
        connections["default"] = connection
        yield page
    assert not problems, "\n".join(problems)


# The cast: one member in each role, and the owner of another organisation


@pytest.fixture
def organisation(db):
    return Organisation.objects.create(name="Inventory team")


@pytest.fixture
def owner(organisation):
    return add_member(organisation, "owner@example.org", Role.OWNER)


@pytest.fixture
def compiler(organisation):
    return add_member(organisation, "compiler@example.org", Role.COMPILER)


@pytest.fixture
def reviewer(organisation):
    return add_member(organisation, "reviewer@example.org", Role.REVIEWER)


@pytest.fixture
def viewer(organisation):
    return add_member(organisation, "viewer@example.org", Role.VIEWER)


@pytest.fixture
def outsider(db):
    other = Organisation.objects.create(name="Another team")
    return add_member(other, "outsider@example.org", Role.OWNER)


@pytest.fixture
def api_as(db):
    def client_for(user):
        _, secret = create_token(user, "Tests")
        client = APIClient()
        client.credentials(HTTP_AUTHORIZATION=f"Token {secret}")
        return client

    return client_for


# Whole installations, as processes


@pytest.fixture
def sqlite_site(tmp_path):
    """`wasteledger serve` on SQLite with the embedded worker, and an owner."""
    with Site(tmp_path / "sqlite-site") as site:
        site.add_owner()
        site.start()
        yield site


@pytest.fixture
def postgres_site(tmp_path):
    """`wasteledger serve` and `wasteledger worker`, with a database and a Redis of their own."""
    with (
        fresh_postgres_database() as database_url,
        RedisServer(tmp_path / "redis") as redis,
        Site(tmp_path / "postgres-site", database_url=database_url, redis=redis) as site,
    ):
        site.add_owner()
        site.start()
        yield site
