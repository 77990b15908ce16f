"""A call that works, with one of its values made absurd, is answered without a server error.

Schemathesis seldom gets this far, as it cannot know which other values belong together.
"""

import json

import pytest
from django.db import transaction

from tests.support.inventories import api_url, download, upload
from tests.support.review import Member, small_inventory

ODD = [None, [[1]], {"a": {}}, "", "x" * 3000, "nan", -1, 2**63 - 1, 10**400, 1e308]


def variants(body):
    """The body with each of its parts in turn replaced by each odd value."""
    yield from ODD
    if isinstance(body, dict):
        for key, value in body.items():
            yield from ({**body, key: odd} for odd in variants(value))
    elif isinstance(body, list):
        yield from ([odd, *body[1:]] for odd in variants(body[0]))


@pytest.fixture
def me(organisation, owner, api_as):
    me = Member(api_as(owner), small_inventory(organisation))
    me.client.raise_request_exception = False
    return me


def working_bodies(me):
    cell = {"source": me.source, "quantity": "msw.deposited", "year": 2001}
    seen = {"source": me.source, "quantity": "msw.k", "expected": {"number": 0.1}}
    new = {"new": {"kind": "landfill", "row": 0}, "quantity": "name", "input": "Tip"}
    workbook = download(me.client, me.inventory, "waste-model")
    preview = upload(me.client, me.inventory, "model.xlsx", workbook)["id"]
    finding = me.findings()[0]
    range_ = {"quantity": "docf", "distribution": "normal", "below": 5, "above": 5}
    settings = {"name": "N", "place": "", "edition": 2019, "first_year": 2000, "last_year": 2004}
    return [
        ("patch", "", settings),
        ("post", "edits/", {"edits": [cell | {"input": 5, "tick": "", "part": ""}], "reason": ""}),
        ("post", "edits/", {"edits": [seen | {"input": "0,2"}]}),
        ("post", "edits/", {"edits": [new]}),
        ("post", "sources/delete/", {"sources": [me.source]}),
        ("patch", f"imports/{preview}/", {"year": 2001, "correct": ["a"], "choices": {"a": "b"}}),
        ("post", "threads/", cell | {"text": "Why?"}),
        ("post", "threads/", {"source": me.source, "sheet": "activity", "text": "Why?"}),
        ("post", "years/", {"years": [2001], "state": "in_review", "reason": ""}),
        (
            "post",
            "acceptances/",
            {"source": finding["source_id"], "key": finding["key"], "justification": "Known"},
        ),
        ("post", f"sources/{me.source}/uncertainty/inputs/", {"statements": [range_]}),
        ("post", "uncertainty/run/", {"year": 2004, "seed": 1, "national_latest": 9}),
    ]


def test_odd_values_in_a_body(me):
    def status(method, path, body):
        with transaction.atomic():
            url = api_url(me.inventory, path)
            answer = me.client.generic(method.upper(), url, json.dumps(body), "application/json")
            transaction.set_rollback(True)
        return answer.status_code

    crashes = []
    for method, path, body in working_bodies(me):
        assert status(method, path, body) < 300, (path, body)
        crashes += [(path, odd) for odd in variants(body) if status(method, path, odd) >= 500]
    assert not crashes, "\n".join(str(crash)[:300] for crash in crashes)


def test_options_is_refused_where_csv_was_asked_for(me):
    assert me.client.options(api_url(me.inventory, "results/?format=csv")).status_code == 405
