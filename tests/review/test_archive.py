import io
import json
import zipfile

import pytest

from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import install_demo
from inventory.services.editing.inventories import create_inventory
from inventory.services.importing.archive_format import MANIFEST, VERSION
from tests.support.inventories import api_url, download, results_csv, upload
from tests.support.review import Member

# What an installation numbers for itself.
OWN = {"id", "source", "source_id", "url", "reverts", "next"}


def plain(answer):
    if isinstance(answer, dict):
        return {key: plain(value) for key, value in answer.items() if key not in OWN}
    return [plain(each) for each in answer] if isinstance(answer, list) else answer


@pytest.fixture
def elsewhere(api_as, outsider):
    """An empty inventory of another organisation."""
    organisation = outsider.memberships.get().organisation
    return Member(api_as(outsider), create_inventory(organisation, outsider, "Copy"))


def restore(member, archive):
    return upload(member.client, member.inventory, "archive.zip", archive, apply=True)


def test_everything_survives_the_round_trip(me, elsewhere, api_as):
    workbook = download(me.client, me.inventory, "waste-model")
    me.edit("msw.deposited", 2001, 125)
    upload(me.client, me.inventory, "last year.xlsx", workbook, apply=True)
    me.edit("msw.k", None, "Field study, §2", part="reference")
    me.post(f"changes/{me.edit('msw.deposited', 2003, 'NO')['change_set']}/revert/")
    naming = {"new": {"kind": "disposal"}, "quantity": "name", "input": "=Gone"}
    me.post("sources/delete/", sources=me.post("edits/", edits=[naming])["created"])
    me.post("threads/", 201, text="Why?", source=me.source, quantity="msw.k")
    me.accept(*me.findings(code="short-history"))
    me.approve(2002)
    submission = me.submit()
    me.edit("msw.deposited", 2000, 110)
    archive = download(me.client, me.inventory, "archive")

    preview = upload(elsewhere.client, elsewhere.inventory, "a.zip", archive)
    assert (preview["status"], preview["format"]) == ("ready", "Wasteledger archive")
    assert elsewhere.get("sources/") == []
    assert restore(elsewhere, archive)["status"] == "applied"
    # And once more, since ids are renumbered at each move.
    third = Member(me.client, create_inventory(me.inventory.organisation, None, "Third"))
    assert (
        restore(third, download(elsewhere.client, elsewhere.inventory, "archive"))["status"]
        == "applied"
    )

    for copy in (elsewhere, third):
        (its,) = (each["id"] for each in copy.get("submissions/"))
        assert results_csv(copy.client, copy.inventory) == results_csv(me.client, me.inventory)
        for path in ("sources/deleted/", "threads/", "years/", "findings/", "acceptances/"):
            assert plain(copy.get(path)) == plain(me.get(path)), path
        for path, ours, theirs in (
            ("sources/{}/", me.source, copy.source),
            ("submissions/{}/", submission, its),
            ("submissions/{}/recalculation/", submission, its),
        ):
            assert plain(copy.get(path.format(theirs))) == plain(me.get(path.format(ours))), path
        history = plain(me.get("changes/")["results"])
        assert plain(copy.get("changes/")["results"])[-len(history) :] == history
        assert download(
            copy.client, copy.inventory, "waste-model", f"?submission={its}"
        ) == download(me.client, me.inventory, "waste-model", f"?submission={submission}")
        (original,) = (u["id"] for u in copy.get("imports/") if u["filename"] == "last year.xlsx")
        assert (
            copy.client.get(api_url(copy.inventory, f"imports/{original}/file/")).getvalue()
            == workbook
        )
        copy.edit("msw.deposited", 2002, 1, status=400)


def test_the_demo_with_every_kind_of_source_gives_the_same_results(me, elsewhere):
    demo = install_demo(me.inventory.organisation)
    run_pending()
    assert restore(elsewhere, download(me.client, demo, "archive"))["status"] == "applied"
    assert results_csv(elsewhere.client, elsewhere.inventory) == results_csv(me.client, demo)


def rewritten(archive, name, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(packed, "w", 8) as new:
        for member in old.namelist():
            content = old.read(member)
            if (content := change(content) if member.startswith(name) else content) is not None:
                new.writestr(member, content)
    return packed.getvalue()


def test_an_archive_that_cannot_be_restored_whole_restores_nothing(me, elsewhere):
    me.submit()
    archive = download(me.client, me.inventory, "archive")
    middle = len(archive) // 2

    def swapped(old, new):
        return lambda content: content.replace(old, new)

    def in_record(name, old, new):
        return lambda record: rewritten(record, name, swapped(old, new))

    def newer(content):
        return json.dumps(json.loads(content) | {"version": VERSION + 1}).encode()

    for content, message in (
        (archive[:middle], "damaged"),
        (archive[:middle] + bytes(20) + archive[middle + 20 :], "damaged"),
        (rewritten(archive, "comments", lambda _: None), "damaged"),
        (rewritten(archive, "changes", lambda _: b""), "damaged"),
        (rewritten(archive, "changes", swapped(b'"source": ', b'"source": 9')), "damaged"),
        (rewritten(archive, "sources", swapped(b"120.0", b"NaN")), "damaged"),
        (rewritten(archive, "sources", swapped(b"2001", b"99999")), "damaged"),
        (rewritten(archive, "submissions/", lambda content: content[:-50]), "damaged"),
        (rewritten(archive, "sources", swapped(b'"disposal"', b'"future"')), "newer"),
        (rewritten(archive, MANIFEST, swapped(b'tainty": ""', b'tainty": "[1]"')), "damaged"),
        (rewritten(archive, "change_sets", swapped(b'_id": "', b'_id": 1, "x": "')), "damaged"),
        (rewritten(archive, "change_sets", swapped(b'"message_id"', b'"other"')), "damaged"),
        (rewritten(archive, "change_sets", swapped(b'"Added the sources"', b"[]")), "damaged"),
        (
            rewritten(
                archive, "submissions/", in_record("findings", b'_id": "', b'_id": 1, "x": "')
            ),
            "damaged",
        ),
        (rewritten(archive, "submissions/", in_record("version", b"2", b"99")), "damaged"),
        (rewritten(archive, MANIFEST, newer), "newer"),
        (rewritten(archive, "comments", lambda _: bytes(40 * 2**20)), "unpacks to 40 MB"),
    ):
        imported = restore(elsewhere, content)
        assert imported["status"] == "failed"
        assert message in imported["findings"][0]["message"]
        assert not elsewhere.inventory.sources.exists()
        assert elsewhere.get("changes/")["results"] == []

    assert "empty inventory" in restore(me, archive)["findings"][0]["message"]


def test_an_archive_is_restored_from_its_preview_page(me, elsewhere, client, outsider):
    archive = download(me.client, me.inventory, "archive")
    preview = upload(elsewhere.client, elsewhere.inventory, "a.zip", archive)
    url = f"/inventories/{elsewhere.inventory.pk}/imports/{preview['id']}/"
    client.force_login(outsider)
    assert "Test inventory" in client.get(url).content.decode()
    client.post(url, {"apply": ""})
    run_pending()
    assert client.get(url).status_code == 200
    assert [each["name"] for each in elsewhere.get("sources/")] == ["Model"]
