"""An import never overwrites, unseen, what was typed after its preview."""

import pytest

from inventory.models import Upload, Value
from tests.support.disposal import bulk_values, source
from tests.support.inventories import add_sources, download, upload
from tests.support.review import DEPOSITS, Member, small_inventory

DEPOSITED = "msw.deposited"


@pytest.fixture
def me(organisation, owner, api_as):
    return Member(api_as(owner), small_inventory(organisation))


@pytest.fixture
def colleague(me, compiler, api_as):
    return Member(api_as(compiler), me.inventory)


@pytest.fixture
def workbook(me):
    """The whole model, which has 120 Gg in 2001."""
    return download(me.client, me.inventory, "waste-model")


@pytest.fixture
def preview(me, workbook):
    return upload(me.client, me.inventory, "model.xlsx", workbook)


def apply(member, preview, **more):
    path = f"imports/{preview['id']}/"
    member.post(path, 202, "patch", apply=True, **more)
    return member.get(path)


def deposited(member):
    return Value.objects.get(source=member.source, quantity=DEPOSITED, year=2001).number


def test_the_preview_is_shown_again_and_can_then_be_applied(me, colleague, compiler, preview):
    colleague.edit(DEPOSITED, 2001, 777)
    again = apply(me, preview)
    assert (again["status"], again["changed"], deposited(me)) == ("ready", ["Model"], 777)
    (change,) = again["changed_since"]
    assert change.startswith(f"{compiler.email} has changed")
    assert change.endswith('2001" of "Model" to 777. The import would replace that with 120.')
    assert (apply(me, preview)["status"], deposited(me)) == ("applied", 120)


def test_the_page_says_what_changed(me, colleague, owner, client, preview):
    client.force_login(owner)
    page = f"/inventories/{me.inventory.pk}/imports/{preview['id']}/"
    assert f'name="revision" value="{preview["revision"]}"' in client.get(page).text
    colleague.edit(DEPOSITED, 2001, 777)
    apply(me, preview)
    assert "to 777. The import would replace that with 120." in client.get(page).text


def test_a_change_that_the_import_does_not_touch_does_not_stop_it(me, colleague, preview):
    add_sources(me.inventory, source(bulk_values(DEPOSITS), name="Other"))
    colleague.edit(DEPOSITED, 2001, 777)
    colleague.edit(DEPOSITED, 2001, 120)
    assert apply(me, preview)["status"] == "applied"


def test_a_first_upload_with_apply_has_no_preview_to_keep_to(me, colleague, workbook):
    colleague.edit(DEPOSITED, 2001, 777)
    assert upload(me.client, me.inventory, "m.xlsx", workbook, apply=True)["status"] == "applied"
    assert deposited(me) == 120


def test_a_preview_that_a_colleague_renewed_was_not_seen(me, colleague, preview):
    colleague.edit(DEPOSITED, 2001, 777)
    colleague.post(f"imports/{preview['id']}/", 202, "patch")
    assert apply(me, preview, revision=preview["revision"])["status"] == "ready"
    assert deposited(me) == 777


def test_a_deleted_source_does_not_come_back_unseen(me, colleague, compiler, preview):
    colleague.post("sources/delete/", sources=[me.source])
    assert apply(me, preview)["changed_since"] == [f'{compiler.email} has deleted "Model".']
    assert not me.inventory.live_sources.exists()


def test_a_renamed_source_is_not_doubled_unseen(me, colleague, compiler, preview):
    colleague.edit("name", None, "National")
    said = f'{compiler.email} has renamed "Model" to "National".'
    assert apply(me, preview)["changed_since"] == [said]
    assert me.inventory.live_sources.count() == 1


def test_a_preview_without_a_revision_dates_from_its_upload(me, colleague, preview):
    stored = Upload.objects.get()
    del stored.preview["revision"]
    stored.save()
    colleague.edit(DEPOSITED, 2001, 777)
    assert (apply(me, preview)["status"], deposited(me)) == ("ready", 777)
