"""Names that look like formulas or markup go in, and come out again, as mere text."""

import re

from inventory.workbooks.recognise import read_file
from tests.support.exports import opened
from tests.support.inventories import api_url, download, stored_inventory, upload
from tests.support.landfills import EXAMPLE_ROW, as_csv, labs_rows

NAMES = {"=1+1", "<script>alert(1)</script>", '#panic("x") *a* $', "'quoted", "../@a;b"}


def test_through_an_import_the_pages_and_the_downloads(api_as, client, compiler, organisation):
    api, inventory = api_as(compiler), stored_inventory(organisation, years=(1999, 1999))
    sheet = as_csv(labs_rows(*(EXAMPLE_ROW | {"A": name} for name in NAMES)))
    imported = upload(api, inventory, "labs.csv", sheet, apply=True)
    client.force_login(compiler)
    page = client.get(f"/inventories/{inventory.pk}/imports/{imported['id']}/").text
    assert "&lt;script&gt;alert" in page
    assert "<script>alert" not in page

    exported = download(api, inventory, "labs")
    assert {each.name for each in read_file(exported, "labs.xlsx").sources} >= NAMES
    cells = [cell for row in opened(exported)["Input"].iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value in NAMES} == {"s"}

    landfills = inventory.live_sources.filter(kind="landfill")
    assert {each.name for each in landfills} == NAMES
    for each in landfills:
        response = api.get(api_url(inventory, f"sources/{each.pk}/sheets/tonnage/csv/"))
        assert re.fullmatch(r'attachment; filename="[\w ().-]+"', response["Content-Disposition"])
        content = b"".join(response.streaming_content)
        assert b",=" not in content
        assert read_file(content, "a.csv").sources[0].name == each.name
