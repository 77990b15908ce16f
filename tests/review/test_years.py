import math

import pytest

from tests.support.inventories import download, results_csv, upload
from tests.support.review import Member


def test_each_step_belongs_to_its_role(me, api_as, compiler, reviewer):
    he, she = (Member(api_as(user), me.inventory) for user in (compiler, reviewer))
    for who, state, reason, status in (
        (she, "approved", "", 409),  # Not yet in review.
        (she, "in_review", "", 403),
        (he, "in_review", "", 200),
        (he, "approved", "", 403),
        (she, "approved", "", 200),
        (he, "draft", "A new survey", 403),
        (she, "draft", "", 400),
        (she, "draft", "A new survey", 200),
    ):
        who.post("years/", status, years=[2002], state=state, reason=reason)

    steps = me.get("years/")[2]["steps"]
    assert [(s["state"], s["author"][:8], s["reason"]) for s in steps] == [
        ("draft", "reviewer", "A new survey"),
        ("approved", "reviewer", ""),
        ("in_review", "compiler", ""),
    ]
    me.edit("msw.deposited", 2002, 151)
    me.post("years/", 400, years=[1999], state="in_review")


def test_stale_results_cannot_be_approved(me):
    me.post("years/", years=[2002], state="in_review")
    me.edit("msw.deposited", 2001, 121, work=False)
    me.post("years/", 409, years=[2002], state="approved")


def test_no_way_of_writing_changes_an_approved_year(me):
    workbook = download(me.client, me.inventory, "waste-model")
    change_set = me.edit("msw.deposited", 2002, 155)["change_set"]
    me.approve(2002)
    before = results_csv(me.client, me.inventory)

    paste = [
        {"source": me.source, "quantity": "msw.deposited", "year": year, "input": 140}
        for year in (2001, 2002, 2003)
    ]
    (error,) = me.post("edits/", 400, edits=paste)["errors"]
    assert error["index"] == 1
    assert error["message"].startswith("2002 is locked: owner@example.org approved it")
    new = [
        {"new": {"kind": "disposal"}, "quantity": quantity, "year": year, "input": value}
        for quantity, year, value in (("name", None, "New"), ("msw.population", 2002, 1))
    ]
    imported = upload(me.client, me.inventory, "old.xlsx", workbook, apply=True)
    assert imported["status"] == "failed"
    for refusal in (
        me.edit("msw.deposited", 2002, "", 400),
        me.edit("setup.first_year", None, 2003, 400),
        me.post("edits/", 400, edits=new),
        me.post(f"changes/{change_set}/revert/", 400, overwrite=True),
        me.post("sources/delete/", 400, sources=[me.source]),
        me.post("", 400, method="patch", last_year=2001),
        imported["findings"][0],
    ):
        assert "(locked: 2002)" in refusal["message"]
    assert "(locked: 2002)" in me.get(f"changes/{change_set}/revert/")["locked"]
    assert results_csv(me.client, me.inventory) == before

    cell = me.cell("deposited", "msw.deposited", 2002)
    assert (cell["locked"], cell.get("editable")) == (True, None)
    assert me.cell("deposited", "msw.deposited", 2003)["editable"]


def test_the_page_says_why_a_source_cannot_be_deleted(me, client, owner):
    me.approve(2002)
    client.force_login(owner)
    page = client.post(f"/inventories/{me.inventory.pk}/sources/{me.source}/delete/", follow=True)
    assert "(locked: 2002)" in page.content.decode()


def test_a_deleted_source_cannot_be_restored_into_an_approved_year(me):
    me.post("sources/delete/", sources=[me.source])
    me.approve(2002)
    assert "locked: 2002" in me.post("sources/restore/", 400, sources=[me.source])["message"]


def test_a_move_of_one_part_in_a_hundred_million_is_flagged(me):
    me.approve(2001)
    me.edit("msw.deposited", 2000, 100.000001)
    assert [each["year"] for each in me.get("years/") if each["moved"]] == [2001]


@pytest.mark.parametrize("cleared_by", ["undoing", "approving again"])
def test_an_edit_elsewhere_that_moves_an_approved_year_is_flagged(me, cleared_by):
    me.approve(2000, 2001)
    me.edit("msw.deposited", 2003, 140)
    assert me.findings(code="approved-year-moved") == []

    change_set = me.edit("msw.k", None, 0.2)["change_set"]

    # Nothing decays in the year of its deposit, so 2000 stays at nothing.
    (finding,) = me.findings(code="approved-year-moved")
    was, now = (100 * (1 - math.exp(-k)) * 2 / 3 for k in (0.1, 0.2))
    assert (
        f"2001 have moved since it was approved: 4A CH4 from {was:.7g} Gg to {now:.7g} Gg"
        in finding["message"]
    )
    assert [each["year"] for each in me.get("years/") if each["moved"]] == [2001]
    if cleared_by == "undoing":
        me.post(f"changes/{change_set}/revert/")
    else:
        me.post("years/", years=[2001], state="approved")
    assert me.findings(code="approved-year-moved") == []
