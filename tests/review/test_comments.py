from tests.support.review import Member, small_inventory


def test_a_thread_marks_its_cell_until_it_is_resolved(me, api_as, reviewer):
    her = Member(api_as(reviewer), me.inventory)
    cell = {"source": me.source, "quantity": "msw.deposited", "year": 2002}
    thread = her.post("threads/", 201, text="Why the peak?", **cell)
    her.post("threads/", 201, text="Looks fine.", source=me.source, sheet="activity")
    assert thread["label"] == "MSW deposited, 2002"
    assert me.cell("deposited", "msw.deposited", 2002)["comments"] == 1
    assert "comments" not in me.cell("deposited", "msw.deposited", 2003)

    me.post(f"threads/{thread['id']}/", text="Flood debris.")
    her.post(f"threads/{thread['id']}/", resolved=True)

    (found,) = me.get("threads/", **cell)["results"]
    assert [(c["author"], c["text"]) for c in found["comments"]] == [
        ("reviewer@example.org", "Why the peak?"),
        ("owner@example.org", "Flood debris."),
    ]
    assert found["resolved_by"] == "reviewer@example.org"
    assert "comments" not in me.cell("deposited", "msw.deposited", 2002)
    assert [t["label"] for t in me.get("threads/", resolved=False)["results"]] == ["Sheet Activity"]


def test_a_thread_needs_text_and_a_place_in_this_inventory(me, outsider):
    theirs = small_inventory(outsider.memberships.get().organisation).sources.get().pk
    for place in (
        {"source": theirs, "quantity": "docf"},
        {"source": me.source, "quantity": "docf", "year": 2000},
        {"source": me.source, "quantity": "nothing"},
        {"source": me.source, "sheet": "nothing"},
        {"kind": "disposal", "sheet": "activity"},
        {},
    ):
        me.post("threads/", 400, text="Hello", **place)
    me.post("threads/", 400, text=" ", source=me.source, quantity="docf")
    assert me.get("threads/")["results"] == []


def test_comments_stay_text_on_their_page(me, client, owner):
    me.post("threads/", 201, text="<script>x</script>", source=me.source, quantity="docf")
    client.force_login(owner)
    page = client.get(f"/inventories/{me.inventory.pk}/comments/").content.decode()
    assert "&lt;script&gt;x&lt;/script&gt;" in page
