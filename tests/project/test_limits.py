"""Past a limit the answer is a clear refusal. The limits on files are tested with their readers."""

from types import SimpleNamespace

import pytest
from django.test import Client

from inventory.services.editing import draft, edits
from tests.support.disposal import source
from tests.support.inventories import api_url, stored_inventory
from wasteledger import parsers, rates

TOKENS = "/api/v1/tokens/"


@pytest.fixture
def clock(settings, monkeypatch):
    settings.REQUESTS_A_MINUTE = dict.fromkeys(settings.REQUESTS_A_MINUTE, 2)
    clock = SimpleNamespace(now=1000, monotonic=lambda: clock.now)
    monkeypatch.setattr(rates, "time", clock)
    return clock


@pytest.fixture
def inventory(organisation):
    return stored_inventory(organisation, source({}, name="First"))


def test_a_token_past_its_rate_waits_and_others_do_not(
    clock, api_as, owner, viewer, django_assert_num_queries
):
    api = api_as(owner)
    assert [api.get(TOKENS).status_code for _ in range(2)] == [200, 200]
    clock.now += 45
    with django_assert_num_queries(0):
        refused = api.get(TOKENS)
    assert (refused.status_code, refused["Retry-After"]) == (429, "15")
    assert refused.json()["message"] == "The limit is 2 reads a minute. Try again in 15 seconds."
    assert api.post(TOKENS, {"name": "Writes are counted apart"}).status_code == 201
    clock.now += 15
    assert [api.get(TOKENS).status_code for _ in range(3)] == [200, 200, 429]
    api.credentials()
    api.force_login(viewer)
    assert [api.get("/").status_code for _ in range(3)] == [200, 200, 429]


def test_strangers_are_counted_by_address_and_shut_no_member_out(clock, owner):
    client = Client()
    guesses = [client.get(TOKENS, headers={"Authorization": f"Token {n}"}) for n in range(3)]
    assert [answer.status_code for answer in guesses] == [401, 401, 429]
    assert client.get("/accounts/login/").status_code == 429
    assert client.get("/accounts/login/", REMOTE_ADDR="127.0.0.2").status_code == 200
    assert client.get("/healthz").status_code == 200
    client.force_login(owner)
    assert client.get(TOKENS).status_code == 200


def test_sources_are_limited_however_they_arrive(api_as, owner, inventory, monkeypatch):
    monkeypatch.setattr(draft, "MOST_SOURCES_OF_A_KIND", 2)
    api = api_as(owner)

    def add(*names):
        rows = [
            {"new": {"kind": "disposal", "row": row}, "quantity": "name", "input": name}
            for row, name in enumerate(names)
        ]
        return api.post(api_url(inventory, "edits/"), {"edits": rows})

    assert "at most 2 sources of one kind" in add("A", "B").json()["message"]
    deleted = api.post(
        api_url(inventory, "sources/delete/"), {"sources": add("A").json()["created"]}
    )
    assert add("B").status_code == 200
    undone = api.post(api_url(inventory, f"changes/{deleted.json()['change_set']}/revert/"))
    assert "at most 2 sources of one kind" in undone.json()["message"]
    assert inventory.live_sources.count() == 2


def test_a_paste_is_limited_by_its_cells_before_its_json(api_as, owner, inventory):
    seen = {"number": 1, "reference": "Survey", "note": "Checked"}
    cell = {"source": 1, "quantity": "q", "year": 2000, "input": "1,5", "expected": seen}
    paste = {"edits": [cell] * (edits.MOST_EDITS + 1)}
    answer = api_as(owner).post(api_url(inventory, "edits/"), paste)
    assert "At most 200,000 cells" in answer.json()["message"]


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (b'{"first_year": 1799, "last_year": 2000}', "between 1800 and 2300"),
        (b'{"last_year": 2301}', "between 1800 and 2300"),
        (b'{"last_year": NaN}', "NaN is not a finite number"),
        (b'{"last_year": 1e999}', "1e999 is not a finite number"),
        (b'{"name": ["a", "\\ud800"]}', "name.1: This text has a NUL or half a character"),
        (b'{"\\u0000": 1}', "This text has a NUL"),
        (b'{"name": "\xff"}', "not usable JSON in UTF-8"),
        (b"[" * 100_000, "nested too deeply"),
        (b"[" + b"{}," * parsers.MOST_VALUES, "at most 3,000,000 values"),
    ],
    ids=lambda value: value[:30],
)
def test_absurd_json_is_refused(api_as, owner, inventory, body, reason):
    answer = api_as(owner).patch(api_url(inventory), body, content_type="application/json")
    assert answer.status_code == 400
    assert reason in answer.json()["message"]


def test_an_address_that_no_database_could_look_up_is_refused(api_as, owner, inventory):
    api = api_as(owner)
    assert api.get(api_url(inventory, f"sources/{2**63}/")).status_code == 404
    assert api.get(api_url(inventory, "sources/?name=%00")).status_code == 400
