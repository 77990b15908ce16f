"""A table of 100,000 rows in the mapping screen, against shorter ones."""

import json
from collections.abc import Iterator
from functools import partial
from statistics import median

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, encode_multipart

from benchmarks.figures import Figure, in_turns, ratio, seconds
from benchmarks.installation import Client, peak_bytes
from tests.support.browser import open_page
from tests.support.site import Site

FEW, SOME, HALF, MANY = 1_000, 10_000, 50_000, 100_000
YEARS = 20


def tonnage_table(rows: int) -> bytes:
    """Return a row for each invented landfill and year."""
    lines = (
        f"Landfill {row // YEARS},Region {row // YEARS % 9},{2000 + row % YEARS},{9000 + row}\n"
        for row in range(rows)
    )
    return "".join(["Name,Region,Year,Waste (tonnes)\n", *lines]).encode()


def _previewed(client: Client, content: bytes) -> str:
    """Upload a table, wait for its preview, and return the preview's path."""
    form = {"file": SimpleUploadedFile("tonnage.csv", content)}
    path = f"imports/{client.call('imports/', encode_multipart(BOUNDARY, form))['id']}/"
    preview = client.ask_until(path, "status", "ready", "failed", pause=0.05)
    assert preview["table"]["rows_read"] == content.count(b"\n") - 1
    return path


def reading(site: Site) -> Iterator[Figure]:
    tables = {rows: tonnage_table(rows) for rows in (FEW, SOME, HALF, MANY)}
    site.worker.restart()
    client, paths, peaks = Client(site), {}, {}
    for rows, content in tables.items():
        paths[rows], peaks[rows] = _previewed(client, content), peak_bytes(site.worker)
    # Not against 10,000 rows, which fit partly into memory that the worker has freed.
    half, many = ((peaks[rows] - peaks[FEW]) / 1e6 for rows in (HALF, MANY))
    measured = f"{many:.0f} MB more than for 1,000 rows, against {half:.0f} MB more for 50,000"
    yield Figure("The worker's memory for 100,000 rows", many / half, measured, at_most=2.3)

    works = (partial(_previewed, client, tables[rows]) for rows in (SOME, MANY))
    some, many = map(median, in_turns(3, *works))
    yield ratio(
        "From the upload of 100,000 rows to their preview", many, some, "for 10,000", at_most=12
    )

    windows = (f"{paths[rows]}cells/?rows={rows - 100}-{rows}" for rows in (FEW, MANY))
    few, many = map(median, in_turns(50, *(partial(client.call, each) for each in windows)))
    yield ratio("Fetching the last 100 of 100,000 rows", many, few, "among 1,000", at_most=2)

    size = len(json.dumps(client.call(paths[MANY]))) / 1e6
    yield Figure("Their preview, MB", size, "as JSON", at_most=0.5)


def opening(site: Site) -> Iterator[Figure]:
    client = Client(site)
    with open_page() as (page, _problems):
        site.sign_in(page)
        page.set_default_timeout(120_000)

        def until_first_rows(rows: int) -> float:
            page.goto(f"{site.url}/inventories/{client.id}/imports/")
            file = {"name": "tonnage.csv", "mimeType": "text/csv", "buffer": tonnage_table(rows)}

            def drop() -> None:
                page.locator("input[type=file]").set_input_files(file)
                page.locator('[data-cell="A2"]', has_text="Landfill 0").wait_for()

            taken = seconds(drop)
            page.locator('[data-mapping][aria-busy="false"]').wait_for()
            return taken

        times = [[until_first_rows(rows) for rows in (FEW, MANY)] for _ in range(4)]
    few, many = map(median, zip(*times[1:], strict=True))
    work = "From dropping 100,000 rows to seeing the first in Chromium"
    yield ratio(work, many, few, "for 1,000", at_most=2)
