"""Deleting a whole inventory."""

from django.core.files.storage import default_storage

from inventory.models import Inventory, Job, Upload, Value
from tests.support.inventories import api_url, download, upload
from tests.support.review import Member, small_inventory


def delete(me, name):
    return me.client.delete(api_url(me.inventory), query_params={"name": name})


def test_it_goes_with_its_files_and_takes_nothing_else(me, django_capture_on_commit_callbacks):
    other = Member(me.client, small_inventory(me.inventory.organisation))
    download(me.client, other.inventory, "waste-model")
    kept = other.inventory.jobs.get(kind="export").file.name
    values = Value.objects.filter(source__inventory=other.inventory).count()
    upload(me.client, me.inventory, "m.xlsx", download(me.client, me.inventory, "waste-model"))
    me.post("threads/", 201, text="Why?", source=me.source, quantity="docf")
    me.accept(me.findings()[0])
    files = [Upload.objects.get().file.name, me.inventory.jobs.get(kind="export").file.name]
    assert all(map(default_storage.exists, files))
    me.edit("docf", None, 0.4, work=False)

    with django_capture_on_commit_callbacks(execute=True):
        assert delete(me, me.inventory.name).status_code == 204

    me.get("", 404)
    assert [default_storage.exists(name) for name in (*files, kept)] == [False, False, True]
    assert (Value.objects.count(), Job.objects.count()) == (values, 1)


def test_it_needs_its_name(me, client, owner):
    assert me.client.delete(api_url(me.inventory)).status_code == 400
    assert "Nothing was deleted" in delete(me, "Another").json()["message"]
    client.force_login(owner)
    page = f"/inventories/{me.inventory.pk}/delete/"
    assert "Nothing was deleted" in client.post(page, {"name": ""}, follow=True).text
    assert Inventory.objects.exists()
    assert "is deleted" in client.post(page, {"name": me.inventory.name}, follow=True).text
    assert not Inventory.objects.exists()


def test_an_approved_year_and_a_submission_keep_it(me):
    me.approve(2001)
    refusal = delete(me, me.inventory.name)
    assert (refusal.status_code, "Reopen 2001" in refusal.json()["message"]) == (409, True)
    me.post("years/", years=[2001], state="draft", reason="To delete it.")
    submission = me.submit()
    refusal = delete(me, me.inventory.name)
    assert (refusal.status_code, "has a submission" in refusal.json()["message"]) == (409, True)
    me.get(f"submissions/{submission}/")
