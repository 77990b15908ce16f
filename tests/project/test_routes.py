"""Every route, for each role, an outsider and an anonymous caller.

The routes come from the URL configuration, so a new one fails here until it is in `WHO_MAY`.
"""

from dataclasses import replace
from http.cookies import SimpleCookie

import pytest
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from accounts.models import Role
from accounts.services.invitations import invite
from accounts.services.tokens import create_token
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.grid.register_sheet import register_of
from inventory.workbooks.tables.templates import templates
from tests.support.cast import add_member
from tests.support.disposal import bulk_values, source
from tests.support.inventories import add_sources, download, stored_inventory, upload
from tests.support.landfills import metered_landfill
from tests.support.review import DEPOSITS, Member, small_inventory

OWNER = {"owner"}
EDITORS = OWNER | {"compiler"}
CONTRIBUTORS = EDITORS | {"reviewer"}
MEMBERS = CONTRIBUTORS | {"viewer"}
SIGNED_IN = MEMBERS | {"outsider"}
ANYONE = SIGNED_IN | {"anonymous"}

READ = {"get": MEMBERS}
EDIT = {"post": EDITORS}
FORM = {"get": EDITORS} | EDIT
REVIEW = {"post": CONTRIBUTORS}
OPEN = {"get": ANYONE}
OPEN_FORM = OPEN | {"post": ANYONE}
OWN = {"get": SIGNED_IN, "post": SIGNED_IN}
OWN_FORM = OWN | {"put": SIGNED_IN}

WHO_MAY = {
    "healthz": OPEN,
    "catalogue": OPEN,
    "api-schema": OPEN,
    "api-docs": OPEN,
    # Accounts
    "account_login": OPEN_FORM | {"put": ANYONE},
    "account_logout": OPEN_FORM,
    "account_inactive": OPEN,
    "account_change_password": OWN_FORM,
    "account_reset_password": OPEN_FORM,
    "account_reset_password_done": OPEN,
    "account_reset_password_from_key": OPEN_FORM | {"put": ANYONE},
    "account_reset_password_from_key_done": OPEN,
    "account_reauthenticate": OWN_FORM,
    "mfa_index": {"get": SIGNED_IN},
    "mfa_authenticate": OPEN_FORM,
    "mfa_reauthenticate": OWN_FORM,
    "mfa_activate_totp": OWN_FORM,
    "mfa_deactivate_totp": OWN_FORM,
    "mfa_view_recovery_codes": {"get": SIGNED_IN},
    "mfa_generate_recovery_codes": OWN_FORM,
    "mfa_download_recovery_codes": {"get": SIGNED_IN},
    "accounts:welcome": {"get": set(), "post": set()},  # Only until the first user exists.
    "accounts:join": OPEN,
    "accounts:organisations": {"get": SIGNED_IN},
    "accounts:organisation": READ | {"post": OWNER},
    "accounts:rename": {"post": OWNER},
    "accounts:change-role": {"post": OWNER},
    "accounts:remove-member": {"post": OWNER},
    "accounts:withdraw-invitation": {"post": OWNER},
    "accounts:decimal-mark": OWN,
    "accounts:tokens": OWN,
    "accounts:revoke-token": {"post": OWNER},  # The token is the owner's.
    "accounts-api:accept-invitation": {"post": SIGNED_IN},
    "accounts-api:organisation-list": {"get": SIGNED_IN},
    "accounts-api:organisation-detail": READ | {"put": OWNER, "patch": OWNER},
    "accounts-api:membership-list": READ,
    "accounts-api:membership-detail": {"put": OWNER, "patch": OWNER, "delete": OWNER},
    "accounts-api:invitation-list": {"get": OWNER, "post": OWNER},
    "accounts-api:invitation-detail": {"delete": OWNER},
    "accounts-api:apitoken-list": OWN,
    "accounts-api:apitoken-detail": {"delete": OWNER},
    # Pages
    "home": OWN,
    "overview": READ,
    "settings": FORM,
    "delete-inventory": {"post": OWNER},
    "imports": READ | EDIT,
    "import": READ | EDIT,
    "blank-table": READ,
    "forget-mapping": EDIT,
    "downloads": READ,
    "defaults": READ,
    "new-disposal": FORM,
    "new-source": FORM,
    "register": READ | EDIT,
    "register-sheet": READ,
    "source": READ,
    "delete-source": EDIT,
    "sheet": READ,
    "uncertainty": READ | EDIT,
    "uncertain-inputs-start": READ,
    "uncertain-inputs": READ | EDIT,
    "gaps": READ | EDIT,
    "calibration": READ | EDIT,
    "history": READ,
    "deleted": READ | EDIT,
    "change-set": READ | EDIT,
    "checks": READ | REVIEW,
    "acceptances": READ,
    "comments": READ | REVIEW,
    "years": READ | REVIEW,
    "waste-flow": READ,
    "submissions": READ | EDIT,
    "submission": READ,
    "recalculation": READ,
    # The API
    "api:inventories": {"get": SIGNED_IN} | EDIT,
    "api:inventory": READ | {"patch": EDITORS, "delete": OWNER},
    "api:status": READ,
    "api:sources": READ,
    "api:delete-sources": EDIT,
    "api:source": READ,
    "api:sheet": READ,
    "api:sheet-file": READ,
    "api:register-sheet": READ,
    "api:edition-preview": READ,
    "api:defaults": READ,
    "api:edits": EDIT,
    "api:imports": READ | EDIT,
    "api:import": READ | {"patch": EDITORS},
    "api:imported-file": READ,
    "api:imported-cells": READ,
    "api:remembered-answers": {"delete": EDITORS},
    "api:results": READ,
    "api:totals": READ,
    "api:export": READ,
    "api:uncertainty": READ,
    "api:uncertainty-run": READ | EDIT | {"delete": EDITORS},
    "api:uncertain-inputs": READ | EDIT,
    "api:explain-cell": READ,
    "api:explain-result": READ,
    "api:explain-total": READ,
    "api:gaps": READ | EDIT,
    "api:gaps-preview": EDIT,
    "api:gaps-removal": EDIT,
    "api:metered": READ,
    "api:calibration": READ | EDIT,
    "api:history": READ,
    "api:change-set": READ,
    "api:revert": READ | EDIT,
    "api:deleted": READ,
    "api:restore-sources": EDIT,
    "api:threads": READ | REVIEW,
    "api:thread": READ | REVIEW,
    "api:findings": READ,
    "api:acceptances": READ | REVIEW,
    "api:acceptance": {"delete": CONTRIBUTORS},
    "api:years": READ | REVIEW,
    "api:waste-flow": READ,
    "api:submissions": READ | EDIT,
    "api:submission": READ,
    "api:recalculation": READ,
    "api:recalculation-causes": READ,
}

QUERIES = {
    "api:recalculation-causes": {"category": "4A", "substance": "CH4", "year": 2001},
    "api:edition-preview": {"edition": 2019},
    "api:explain-result": {"category": "4A", "substance": "CH4", "year": 2001},
    "api:explain-total": {"year": 2001},
}


def routes(patterns=None, namespace="", parameters=()):
    """Each route's name, with its view and the names of its parameters."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        names = (*parameters, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            within = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            yield from routes(pattern.url_patterns, within, names)
        else:
            yield f"{namespace}{pattern.name}", (pattern.callback, names)


ROUTES = dict(routes())


def methods_of(view):
    """None for a function, which does not say what it answers."""
    handler = getattr(view, "view_class", None) or getattr(view, "cls", None)
    offered = getattr(view, "actions", None) or dir(handler)
    return {"get", "post", "put", "patch", "delete"} & set(offered) if handler else None


def test_every_route_and_method_is_classified():
    assert len(ROUTES) == len(list(routes())), "Give each route a name of its own."
    assert ROUTES.keys() == WHO_MAY.keys()
    for name, (view, _) in ROUTES.items():
        assert methods_of(view) in (None, WHO_MAY[name].keys()), name


class World:
    """An organisation with one of everything that an address can name."""

    def __init__(self, organisation, owner, api_as):
        metered = metered_landfill("Hill", {1999: 900}, {2000: 1, 2001: 1, 2002: 1}, 0.1, 70)
        stored = stored_inventory(organisation, source(bulk_values(DEPOSITS)), metered)
        me = Member(api_as(owner), stored)
        self.me, inventory = me, me.inventory
        self.workbook = workbook = download(me.client, inventory, "waste-model")
        invitation, link = invite(owner, organisation, "invited@example.org", Role.VIEWER)
        member = add_member(organisation, "colleague@example.org", Role.VIEWER).memberships.get()
        thread = me.post("threads/", 201, text="Why?", source=me.source, quantity="docf")["id"]
        self.ids = {
            "inventory_id": inventory.pk,
            "source_id": me.source,
            "import_id": upload(me.client, inventory, "model.xlsx", workbook)["id"],
            "change_set_id": inventory.change_sets.first().pk,
            "thread_id": thread,
            "acceptance_id": me.accept(me.findings()[0])["id"],
            "submission_id": me.submit(),
            "organisation_id": organisation.pk,
            "pk": organisation.pk,
            "member_pk": member.pk,
            "invitation_pk": invitation.pk,
            "secret": link.split("/")[-2],
            "uidb36": "1",
            "key": "spent",
            "kind": "disposal",
            "sheet": "activity",
            "extension": "csv",
        }
        token = create_token(owner, "Spare")[0].pk
        landfills = {"kind": "landfill", "sheet": register_sheet(inventory)}
        self.other_ids = {
            "accounts:revoke-token": {"pk": token},
            "accounts-api:apitoken-detail": {"pk": token},
            "accounts-api:membership-detail": {"pk": member.pk},
            "accounts-api:invitation-detail": {"pk": invitation.pk},
            "api:export": {"kind": "waste-model"},
            "blank-table": {"key": templates()[0].key},
            "register": landfills,
            "register-sheet": landfills,
            "api:register-sheet": landfills,
        }
        self.queries = QUERIES | {
            "api:explain-cell": {"source": me.source, "quantity": "docf"},
            "api:calibration": {"sources": metered.id},
        }
        # Enough to get past the checks of the body, which some views make before that of the role.
        self.body = {
            "name": "New",
            "role": "compiler",
            "email": "new@example.org",
            "organisation": organisation.pk,
            "thread": thread,
        }

    def grow(self, number):
        """One more of everything that a page can list."""
        me, name = self.me, f"More {number}"
        metered = metered_landfill(name, {1999: 900}, {2000: 1, 2001: 1, 2002: 1}, 0.1, 70)
        model, gone = (source(bulk_values(DEPOSITS), name=each) for each in (name, f"No {name}"))
        add_sources(me.inventory, metered, model, gone)
        me.post("sources/delete/", sources=[gone.id])
        me.post("threads/", 201, text="Why?", source=model.id, quantity="docf")
        me.accept(next(each for each in me.findings() if each["source_id"] == model.id))
        upload(me.client, me.inventory, f"{name}.xlsx", self.workbook)
        me.post("years/", years=[2004 - number], state="in_review")
        me.submit(name)
        add_member(me.inventory.organisation, f"more{number}@example.org", Role.VIEWER)

    def call(self, client, name, method, **ids):
        ids = self.ids | self.other_ids.get(name, {}) | ids
        url = reverse(name, kwargs={parameter: ids[parameter] for parameter in ROUTES[name][1]})
        data = self.queries.get(name, {}) if method == "get" else self.body
        with transaction.atomic():
            if url.startswith("/api/") and method != "get" and name != "api:imports":
                response = getattr(client, method)(url, data, content_type="application/json")
            else:
                response = getattr(client, method)(url, data)
            transaction.set_rollback(True)
        if response.status_code == 302 and response.url.startswith("/accounts/login/?next="):
            return 401
        return response.status_code


def register_sheet(inventory):
    return register_of(inventory, "landfill", None)[1].key


@pytest.fixture
def world(organisation, owner, api_as, monkeypatch):
    # Only so that its submissions are quick.
    for key in EXPORTS.keys() - {"waste-model"}:
        monkeypatch.setitem(EXPORTS, key, replace(EXPORTS[key], submitted="never"))
    return World(organisation, owner, api_as)


def client_of(user):
    client = Client()
    if user:
        client.force_login(user)
    return client


def test_each_caller_gets_what_their_role_allows(
    world, owner, compiler, reviewer, viewer, outsider
):
    users = {
        user.email.split("@")[0]: user for user in (owner, compiler, reviewer, viewer, outsider)
    }
    for user in users.values():
        TOTP.activate(user, generate_totp_secret())
        RecoveryCodes.activate(user)
    wrong = []
    for caller, user in (users | {"anonymous": None}).items():
        client = client_of(user)
        session = {name: cookie.value for name, cookie in client.cookies.items()}
        for name, methods in WHO_MAY.items():
            for method, allowed in methods.items():
                client.cookies = SimpleCookie(
                    session
                )  # Signing out is rolled back, but not its cookie.
                status = world.call(client, name, method)
                if caller in allowed:
                    expected = (
                        {200, 202, 302} if method == "get" else {200, 201, 202, 204, 302, 400, 409}
                    )
                elif not allowed:
                    expected = {404}
                elif caller == "anonymous":
                    expected = {401}
                else:
                    # Another organisation's objects, and another person's token, do not exist.
                    expected = {404} if caller == "outsider" or "token" in name else {403}
                if status not in expected:
                    wrong.append(f"{caller}: {method} {name} gave {status}")
    assert not wrong, "\n".join(wrong)


def test_an_id_of_another_inventory_is_not_found_under_ones_own(world, outsider):
    theirs = small_inventory(outsider.memberships.get().organisation)
    client, tried = client_of(outsider), 0
    for name, (_, parameters) in ROUTES.items():
        if "inventory_id" in parameters and sum(p.endswith("_id") for p in parameters) > 1:
            for method in WHO_MAY[name]:
                assert world.call(client, name, method, inventory_id=theirs.pk) == 404, name
                tried += 1
    assert tried > 20

    submission, source = world.ids["submission_id"], world.ids["source_id"]
    page, api = f"/inventories/{theirs.pk}/", f"/api/v1/inventories/{theirs.pk}/"
    own = Member(client, theirs).submit()
    for url in (
        f"{api}results/?submission={submission}",
        f"{api}exports/waste-model/?submission={submission}",
        f"{api}submissions/{own}/recalculation/?against={submission}",
        f"{api}changes/?source={source}",
        f"{page}downloads/?submission={submission}",
        f"{page}submissions/{own}/recalculation/?against={submission}",
        f"{page}history/?source={source}",
    ):
        assert client.get(url).status_code == 404, url
    assert client.post(f"{page}comments/", world.body | {"text": "Hello"}).status_code == 404
    assert (
        client.post(f"{page}checks/", {"withdraw": world.ids["acceptance_id"]}).status_code == 404
    )


def test_the_queries_of_a_page_do_not_grow_with_its_rows(world, owner):
    client = client_of(owner)

    def queries(name):
        world.call(client, name, "get")  # What is kept from one request to the next.
        with CaptureQueriesContext(connection) as made:
            world.call(client, name, "get")
        return len(made)

    pages = [name for name, methods in WHO_MAY.items() if methods.get("get") == MEMBERS]
    world.grow(0)
    few = {name: queries(name) for name in pages}
    world.grow(1)
    world.grow(2)
    assert {name: queries(name) for name in pages} == few
