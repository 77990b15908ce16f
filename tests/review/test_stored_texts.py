"""What one user stores in English, another reads in her own language."""

import gettext
import io

import pytest

from inventory import text
from inventory.models import ChangeSet, Job, ResultBlock
from inventory.services.common import jobs
from inventory.services.editing.inventories import create_inventory
from inventory.text import to_stored
from tests.support.inventories import download, upload
from tests.support.review import Member
from wasteledger.backups import tables


class Marking(gettext.NullTranslations):
    """Translates a message by putting it between guillemets."""

    def gettext(self, message):
        return f"«{message}»"

    def ngettext(self, singular, plural, count):
        return self.gettext(singular if count == 1 else plural)


@pytest.fixture
def read_translated(monkeypatch):
    return lambda: monkeypatch.setattr(text, "_finders", [Marking])


def stored_texts(member):
    (submission,) = member.get("submissions/")
    (imported,) = (each for each in member.get("imports/") if each["filename"] == "m.xlsx")
    contents = member.get(f"submissions/{submission['id']}/")["contents"]
    return {
        "finding of a source": member.findings(code="outside-range")[0]["message"],
        "finding of the sector": member.findings(code="empty-category")[0]["message"],
        "summary": member.get("changes/", source=member.source)["results"][0]["summary"],
        "acceptance": member.get("acceptances/")["results"][0]["message"],
        "thread": member.get("threads/")["results"][0]["label"],
        "preview": member.get(f"imports/{imported['id']}/")["findings"][0]["message"],
        "submitted finding": contents["accepted"][0]["message"],
        "submitted default": contents["defaults"][0]["source"],
    }


def test_stored_texts_are_translated_here_and_after_an_archive(me, read_translated):
    workbook = download(me.client, me.inventory, "waste-model")
    me.edit("name", None, "Renamed")
    upload(me.client, me.inventory, "m.xlsx", workbook, apply=True)
    me.post("threads/", 201, text="Why?", source=me.source, sheet="activity")
    me.accept(me.findings(code="outside-range")[0])
    me.submit()
    copy = Member(me.client, create_inventory(me.inventory.organisation, None, "Copy"))
    archive = download(me.client, me.inventory, "archive")
    assert upload(copy.client, copy.inventory, "a.zip", archive, apply=True)["status"] == "applied"
    english = stored_texts(me)
    assert stored_texts(copy) == english
    assert not any("«" in each for each in english.values())

    read_translated()
    for member in (me, copy):
        for what, translated in stored_texts(member).items():
            assert "«" in translated, what
            assert translated.replace("«", "").replace("»", "") == english[what]
    assert me.findings(search="«", code="outside-range")


def test_a_failure_is_translated(me, read_translated):
    me.edit("msw.k", None, 0.2, work=False)
    Job.objects.update(attempts=jobs.MOST_ATTEMPTS)
    jobs.run_pending()
    read_translated()
    assert me.get("status/")["failure"].startswith("«The worker stopped each time")


def test_an_undo_is_named_by_what_it_reverts_and_not_by_its_words(me, read_translated):
    last = me.edit("msw.k", None, 0.2)["change_set"]
    ChangeSet.objects.filter(pk=last).update(summary="Redid: as 0.1.0 stored it")
    for _ in range(3):
        last = me.post(f"changes/{last}/revert/")["change_set"]
    read_translated()
    assert [each["summary"] for each in me.get("changes/")["results"][:4]] == [
        "«Undid: Redid: as 0.1.0 stored it»",
        "«Redid: Redid: as 0.1.0 stored it»",
        "«Undid: Redid: as 0.1.0 stored it»",
        "Redid: as 0.1.0 stored it",
    ]


def test_a_backup_keeps_the_message_and_slots(me):
    me.edit("name", None, "Renamed")
    lines = io.BytesIO()
    tables.dump(ChangeSet, lines)
    assert b'"message_id":"Changed {labels} in {source}"' in lines.getvalue()

    lines = io.BytesIO()
    table = tables.dump(ResultBlock, lines)
    before = to_stored(ResultBlock.objects.get().findings)
    ResultBlock.objects.all().delete()
    tables.load(ResultBlock, table.columns, lines.getvalue().splitlines())
    assert to_stored(ResultBlock.objects.get().findings) == before
    assert any("message_id" in finding["message"] for finding in before)
