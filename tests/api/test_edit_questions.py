"""Edits that can mean two things: the decimal mark, a factor's years, and words in tick boxes."""

from math import exp

import pytest

from tests.support import worksheets
from tests.support.inventories import stored_inventory
from tests.support.review import Member, small_inventory

FACTOR = "waste1.ch4_factor"


def stored(member, quantity):
    values = member.get(f"sources/{member.source}/")["values"]
    return {v["year"]: v.get("number") for v in values if v["quantity"] == quantity}


def send(member, quantity, by_year, status=200, **options):
    cell = {"source": member.source, "quantity": quantity}
    edits = [cell | {"year": year, "input": text} for year, text in by_year.items()]
    return member.post("edits/", status, edits=edits, **options)


@pytest.fixture
def model(api_as, owner, organisation):
    return Member(api_as(owner), small_inventory(organisation))


def test_a_german_paste_keeps_its_thousands(model):
    send(model, "msw.deposited", {2000: "2.497", 2001: "987"}, decimal_mark=",")
    rows = model.get("results/", year=2001, substance="CH4")["results"]
    emitted = sum(row["value"] for row in rows if row["measure"] == "emitted")
    assert emitted == pytest.approx(2497 * (1 - exp(-0.1)) * 0.5 * 16 / 12)


@pytest.mark.parametrize(
    ("mark", "text", "number"),
    [
        (",", "1,234", 1.234),
        (",", "1.234,5", 1234.5),
        (",", "1\u202f234,5", 1234.5),
        (",", "1,234e-7", 1.234e-7),
        (".", "1,234", 1234),
        (".", "2.497", 2.497),
        (None, "2.497", 2.497),
        (None, "13,75", 13.75),
    ],
)
def test_a_text_is_read_with_the_stated_mark(model, mark, text, number):
    send(model, "msw.deposited", {2000: text}, **({"decimal_mark": mark} if mark else {}))
    assert stored(model, "msw.deposited")[2000] == number


@pytest.mark.parametrize(
    ("mark", "text", "advice"),
    [
        (",", "1.5", "1,5"),
        (",", "1,234.5", "1234,5"),
        (",", "0.500", "0,500"),
        (",", "1.234e5", "1,234e5"),
        (".", "13,75", "13.75"),
        (".", "1.234.567", "1234567"),
    ],
)
def test_a_text_with_the_other_mark_is_refused(model, mark, text, advice):
    refusal = send(model, "msw.deposited", {2000: text}, 400, decimal_mark=mark)
    assert refusal["message"].endswith(f"If you mean {advice}, type that.")


def test_a_paste_that_contradicts_the_mark_asks_and_saves_nothing(model):
    paste = {2000: "2.497", 2001: "1.5", 2002: "7"}
    asked = send(model, "msw.deposited", paste, 409, decimal_mark=",", ask=["decimal_mark"])
    assert {answer["value"]: answer["outcome"] for answer in asked["question"]["answers"]} == {
        ".": ['"1.5" is stored as 1.5', '"2.497" is stored as 2.497'],
        ",": ['"1.5" is refused', '"2.497" is stored as 2497'],
    }
    assert stored(model, "msw.deposited")[2002] == 150


@pytest.fixture
def plant(api_as, owner, organisation):
    """2000–2004, with the default factor of 4 g of CH4 for each kg."""
    source = worksheets.source(
        "biological", {"setup.waste.1": "Food", "setup.waste1.treatment": "composting"}
    )
    return Member(api_as(owner), stored_inventory(organisation, source))


def test_a_factor_in_a_later_year_asks_only_a_client_that_wants_to_be_asked(plant):
    question = send(plant, FACTOR, {2003: "5"}, 409, ask=["years"])["question"]
    assert question["text"] == "For all years, or from 2003 on?"
    assert "Nothing changes in 2000–2002." in question["answers"][1]["outcome"][0]
    assert stored(plant, FACTOR) == {}
    send(plant, FACTOR, {2003: "5"})
    assert stored(plant, FACTOR) == {2003: 5}


@pytest.mark.parametrize(
    "by_year", [{2000: "5"}, {2003: "4"}, {2003: ""}, {2002: "5", 2003: "6"}], ids=str
)
def test_nothing_is_asked_of_the_first_year_the_same_value_a_blank_or_a_series(plant, by_year):
    send(plant, FACTOR, by_year, ask=["years"])


def test_all_years_replaces_the_other_values_in_one_step(plant):
    send(plant, FACTOR, {2001: "2", 2004: "3"})
    question = send(plant, FACTOR, {2003: "5"}, 409, ask=["years"])["question"]
    assert "It replaces what was typed for 2001, 2004." in question["answers"][0]["outcome"]
    change = send(plant, FACTOR, {2003: "5"}, years="all")["change_set"]
    assert stored(plant, FACTOR) == {2000: 5}
    plant.post(f"changes/{change}/revert/")
    assert stored(plant, FACTOR) == {2001: 2, 2004: 3}


@pytest.mark.parametrize(
    ("years", "expected"),
    [("all", {2000: 5, 2002: None, 2003: 5}), ("from", {2001: 5, 2002: None, 2003: 5})],
)
def test_an_approved_year_keeps_its_default(plant, years, expected):
    plant.approve(2002)
    send(plant, FACTOR, {2001: "5"}, years=years)
    assert stored(plant, FACTOR) == expected
    assert "2002" in send(plant, FACTOR, {2002: "6"}, 400, years=years)["message"]


def test_nothing_is_asked_where_the_earlier_years_are_all_approved(plant):
    plant.approve(2000, 2001)
    send(plant, FACTOR, {2002: "5"}, ask=["years"])
    assert stored(plant, FACTOR) == {2002: 5}


@pytest.mark.parametrize(
    ("word", "status", "ticked"),
    [
        ("none", 400, False),
        ("n/a", 400, False),
        ("non", 200, False),
        ("FALSO", 200, False),
        ("oui", 200, True),
    ],
)
def test_only_a_yes_ticks_gas_collection(api_as, owner, organisation, word, status, ticked):
    site = Member(api_as(owner), stored_inventory(organisation, worksheets.source("landfill", {})))
    site.edit("collected", 2004, word, status, tick="yes")
    assert bool(stored(site, "collected")) is ticked


def test_a_filter_is_read_with_the_stated_mark(api_as, owner, organisation):
    landfill = worksheets.source("landfill", {"rainfall": 900}, year=2004)
    site = Member(api_as(owner), stored_inventory(organisation, landfill))
    (table,) = site.get("registers/landfill/sheets/input/")["tables"]
    letter = next(
        c["letter"] for c in table["columns"] if (c["blank"] or {}).get("quantity") == "rainfall"
    )
    for mark, count in ((".", 1), (",", 0)):
        found = site.get(
            "registers/landfill/sheets/input/", filter=f"{letter}:>1.000", decimal_mark=mark
        )
        assert found["tables"][0]["row_count"] == count
