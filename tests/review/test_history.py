from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.inventories import download, results_csv, upload
from tests.support.review import Member


def test_a_cells_history_is_in_its_own_terms(me, api_as, compiler):
    me.edit("msw.share_disposed", 2001, "47%")
    me.edit("msw.share_disposed", 2002, "50%")
    Member(api_as(compiler), me.inventory).edit("msw.share_disposed", 2001, 0.6)
    me.edit("msw.share_disposed", 2001, "Census", part="reference")
    me.edit("msw.share_disposed", 2001, "Provisional", part="note")

    items = me.get("changes/", source=me.source, quantity="msw.share_disposed", year=2001)[
        "results"
    ]

    note, reference, second, first = items
    assert [
        (i["author"], c["before"], c["after"]) for i in (first, second) for c in i["cells"]
    ] == [
        ("owner@example.org", "", "47%"),
        ("compiler@example.org", "47%", "60%"),
    ]
    assert reference["cells"][0]["remarks"] == [
        {"part": "reference", "before": "", "after": "Census"}
    ]
    assert note["cells"][0]["remarks"][0]["after"] == "Provisional"
    assert first["cells"][0]["label"] == "% to SWDS"


def test_history_is_paged_in_as_many_queries_however_long(me):
    def queries():
        with CaptureQueriesContext(connection) as made:
            page = me.get("changes/")
        return len(made), page

    few, _ = queries()
    for number in range(55):
        me.edit("msw.deposited", 2001, 101 + number, work=False)
    many, page = queries()

    assert many <= few
    assert len(page["results"]) == 50
    assert page["results"][0]["cells"][0]["after"] == "155"
    last = me.get("changes/", page=2)
    assert (last["next"], last["results"][-1]["cells"][0]["label"]) == (
        None,
        "First reporting year",
    )


def test_an_import_is_undone_whole_after_its_conflicts_are_shown(me, client, owner):
    workbook = download(me.client, me.inventory, "waste-model")
    me.edit("msw.deposited", 2001, 111)
    me.edit("msw.deposited", 2002, 144)
    before = results_csv(me.client, me.inventory)
    assert upload(me.client, me.inventory, "last.xlsx", workbook, apply=True)["status"] == "applied"
    imported = me.get("changes/", source=me.source, quantity="msw.deposited", year=2002)["results"][
        0
    ]
    assert imported["upload"]["filename"] == "last.xlsx"
    me.edit("msw.deposited", 2002, 170)
    undo = f"changes/{imported['id']}/revert/"

    (conflict,) = me.get(undo)["conflicts"]
    assert conflict["message"] == 'owner@example.org has changed "MSW deposited" for 2002 to 170.'
    me.post(undo, 409)

    client.force_login(owner)
    page = f"/inventories/{me.inventory.pk}/history/{imported['id']}/"
    assert "for 2002 to 170" in client.get(f"{page}?undo").content.decode()
    me.edit("msw.deposited", 2001, 125)
    assert client.post(page, {"conflicts": 1}).url.endswith("?undo")  # There are two by now.
    assert me.cell("deposited", "msw.deposited", 2001)["value"] == 125

    me.post(undo, overwrite=True, reason="The wrong file")
    assert results_csv(me.client, me.inventory) == before
    assert me.get("changes/")["results"][0]["reason"] == "The wrong file"


def test_a_source_comes_back_with_its_values_however_it_went(me):
    before = results_csv(me.client, me.inventory)
    added = me.get("changes/")["results"][0]["id"]
    for path, body in (
        ("sources/delete/", {"sources": [me.source]}),
        (f"changes/{added}/revert/", {}),
    ):
        me.post(path, **body)
        assert [each["name"] for each in me.get("sources/deleted/")["results"]] == ["Model"]
        me.post("sources/restore/", sources=[me.source])
        assert results_csv(me.client, me.inventory) == before
    assert me.get("sources/deleted/")["results"] == []
    me.post("sources/restore/", 400, sources=[me.source])


def test_undoing_a_setting_cannot_put_the_years_out_of_order(me):
    me.post("", method="patch", first_year=1990)
    widening = me.get("changes/")["results"][0]["id"]
    me.post("", method="patch", last_year=1995)
    assert "in order" in me.post(f"changes/{widening}/revert/", 400)["message"]
    assert (me.get("")["first_year"], me.get("")["last_year"]) == (1990, 1995)
