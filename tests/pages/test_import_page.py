"""The import page: several files at once, and blank tables."""

import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inventory.services.common.jobs import run_pending
from inventory.views.comparisons import comparison_tables
from inventory.workbooks.tables.templates import templates
from tests.support.review import small_inventory


@pytest.fixture
def inventory(organisation):
    return small_inventory(organisation)


@pytest.fixture
def page_url(inventory, client, owner):
    client.force_login(owner)
    return f"/inventories/{inventory.pk}/imports/"


def tonnage(name, tonnes):
    return SimpleUploadedFile(name, f"Name,Year,Waste (tonnes)\nHill,2001,{tonnes}\n".encode())


def test_files_dropped_together_follow_each_other(client, inventory, page_url):
    files = [tonnage("a.csv", 500), SimpleUploadedFile("empty.csv", b""), tonnage("c.csv", 600)]
    response = client.post(page_url, {"file": files})
    run_pending()
    first, empty, last = inventory.uploads.order_by("id")
    assert response.url == f"{page_url}{first.pk}/"
    assert last.preview["new"] == ["Hill"]

    client.post(response.url, {"apply": ""})
    run_pending()
    assert client.get(response.url).context["next_file"] == empty
    assert client.get(f"{page_url}{empty.pk}/").context["next_file"] == last
    # The last file's preview knows of what the first has added.
    last.refresh_from_db()
    assert (last.preview["new"], last.preview["changed"]) == ([], ["Hill"])
    client.post(f"{page_url}{last.pk}/", {"apply": ""})
    run_pending()
    shown = client.get(f"{page_url}{last.pk}/").context
    assert (shown["upload"].status, shown["next_file"]) == ("applied", None)


def test_no_files_or_too_many_are_refused(client, inventory, page_url):
    assert "Choose a file." in client.post(page_url).text
    many = [tonnage(f"{number}.csv", 1) for number in range(21)]
    assert "at most 20 files" in client.post(page_url, {"file": many}).text
    assert not inventory.uploads.exists()


def test_a_blank_table_has_its_headings_and_nothing_else(client, page_url):
    template = templates()[0]
    assert f"{page_url}blank/{template.key}/" in client.get(page_url).text
    content = client.get(f"{page_url}blank/{template.key}/").getvalue()
    assert list(openpyxl.load_workbook(io.BytesIO(content)).active.values) == [
        (*template.headings,)
    ]
    assert client.get(f"{page_url}blank/nothing/").status_code == 404


@pytest.mark.parametrize(
    "emission",
    [
        {"title": "CH4", "row_heading": "Año", "is_emission": True, "by_year": True},
        # As release 0.1.0 stored it.
        {"title": "Methane emitted", "row_heading": "Year"},
    ],
)
def test_emissions_by_year_are_compared_first_and_in_a_chart(emission):
    row = {"theirs": 1.0, "ours": 1.0, "causes": [], "unexplained": False}
    common = {"unit": "Gg", "rows": [row | {"label": "2000"}, row | {"label": "2001"}]}
    other = {"title": "Not emitted", "row_heading": "Year", "is_emission": False, "by_year": False}
    first, second = comparison_tables([other | common, emission | common], [])
    assert (first.title, first.chart["years"]) == (emission["title"], ["2000", "2001"])
    assert second.chart is None
