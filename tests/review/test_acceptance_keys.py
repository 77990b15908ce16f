"""Acceptances are stored by key, so the sector's findings keep the keys that 0.1.0 gave them."""

from inventory.services.results import sector_checks
from tests.support.disposal import bulk_values, source
from tests.support.inventories import add_sources, stored_inventory
from tests.support.review import Member

# What the code of release 0.1.0 answered at each step of `keys_at_each_step`.
RELEASED = {
    "more is treated than generated, and categories are empty": [
        "e31eac1a6bd5733c",
        "427f1ae03ff11f0c",
        "c8dbe5514f072106",
        "3081048e61dfc44f",
        "629c549d500576cd",
        "fb4217b261275533",
    ],
    "a number has moved": [
        "4c04b589f0eceb68",
        "e31eac1a6bd5733c",
        "427f1ae03ff11f0c",
        "c8dbe5514f072106",
        "3081048e61dfc44f",
        "629c549d500576cd",
        "ab915e48f103a59c",
    ],
    "a number has gone missing": [
        "35f38df6c0820856",
        "e31eac1a6bd5733c",
        "427f1ae03ff11f0c",
        "c8dbe5514f072106",
        "3081048e61dfc44f",
        "629c549d500576cd",
        "fd3da4fac589c6e3",
    ],
    "more sludge is removed than received": [
        "e31eac1a6bd5733c",
        "427f1ae03ff11f0c",
        "c8dbe5514f072106",
        "3081048e61dfc44f",
        "fb4217b261275533",
        "5a4554cfd52ffe6a",
    ],
    "sludge is received but not removed": [
        "e31eac1a6bd5733c",
        "427f1ae03ff11f0c",
        "c8dbe5514f072106",
        "3081048e61dfc44f",
        "fb4217b261275533",
        "9c9c1b30030df055",
    ],
    "emissions have appeared": [
        "f88e728992891ba5",
        "427f1ae03ff11f0c",
        "c8dbe5514f072106",
        "3081048e61dfc44f",
        "fb4217b261275533",
        "9c9c1b30030df055",
    ],
}


def keys_at_each_step(client, organisation):
    generated = {2000: 90, 2001: 100, 2002: 200}
    model = source(bulk_values([100, 120, 150], msw__generated_waste=generated))
    me = Member(client, stored_inventory(organisation, model, years=(2000, 2002)))
    keys = {}

    def note(step):
        of_sector = (each for each in me.findings() if each["source_id"] is None)
        keys[step] = [each["key"] for each in of_sector]

    note("more is treated than generated, and categories are empty")
    me.approve(2002)
    me.edit("msw.deposited", 2000, 110)
    note("a number has moved")
    me.edit("msw.deposited", 2000, "")
    note("a number has gone missing")
    works = source({"source.organics": {2002: 9e6}}, "industrial-plant", "Works")
    me.post("years/", years=[2002], state="draft", reason="To add a plant.")
    me.edit("msw.deposited", 2000, 100)
    add_sources(me.inventory, works)
    me.edit("sludge.deposited", 2002, 1)
    me.edit("source.sludge", 2002, 2e6, source=works.id)
    note("more sludge is removed than received")
    me.edit("source.sludge", 2002, "", source=works.id)
    note("sludge is received but not removed")
    me.approve(2001)
    add_sources(me.inventory, source({"source.amount": {2002: 15}}, "biological-plant", "Heap"))
    note("emissions have appeared")
    return keys


def test_the_findings_of_the_sector_have_the_keys_of_the_release(api_as, owner, organisation):
    assert keys_at_each_step(api_as(owner), organisation) == RELEASED


def test_the_key_of_a_moved_year_does_not_rest_on_its_wording(me, monkeypatch):
    me.approve(2002)
    me.edit("msw.deposited", 2000, 110)
    me.accept(*me.findings(code="approved-year-moved"))
    monkeypatch.setattr(sector_checks, "_moved_message", lambda year, moves: "Other words.")
    sector_checks.check_sector(me.inventory.pk)
    (finding,) = me.findings(code="approved-year-moved", state="accepted")
    assert finding["message"] == "Other words."
