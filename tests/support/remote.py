"""An inventory on a running site, used over HTTP, with a record of what the site acknowledged."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from inventory.analysis.results import calculate
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url
from tests.support.processes import wait_until

YEARS = range(2000, 2020)
DEPOSITED = "msw.deposited"


class RemoteInventory:
    def __init__(self, site, name="Test inventory", existing=None):
        """A new inventory, unless `existing` is the id of one."""
        self.site, self.id = site, existing
        if existing is None:
            body = {"name": name, "first_year": YEARS[0], "last_year": YEARS[-1]}
            status, content = site.fetch("/api/v1/inventories/", body)
            assert status == 201, content
            self.id = json.loads(content)["id"]
        # What it must hold, by the source's id.
        self.acknowledged = {}

    def fetch(self, path, *arguments, **options):
        return self.site.fetch(api_url(self.id, path), *arguments, **options)

    def call(self, path, *arguments, **options):
        status, content = self.fetch(path, *arguments, **options)
        assert status < 300, content
        return json.loads(content)

    def add_model(self, name="Model"):
        """Adds a disposal model whose deposits differ from year to year, and returns its id."""
        model = source(bulk_values([100 + year * 7 % 11 for year in YEARS], docf=0.5), name=name)
        cells = [("name", None, name)]
        cells += [(*address, e.text or e.number) for address, e in model.entries.items()]
        edits = [
            {"new": {"kind": model.kind}, "quantity": quantity, "year": year, "input": typed}
            for quantity, year, typed in cells
        ]
        (created,) = self.call("edits/", {"edits": edits})["created"]
        self.acknowledged[created] = model
        return created

    def paste(self, source_id, deposits, *, record=True, **more):
        """Saves deposits by year, and returns the status and the answer."""
        edits = [
            {"source": source_id, "quantity": DEPOSITED, "year": year, "input": mass, **more}
            for year, mass in deposits.items()
        ]
        status, content = self.fetch("edits/", {"edits": edits})
        if status == 200 and record:
            self.expect(source_id, deposits)
        return status, json.loads(content)

    def expect(self, source_id, deposits):
        for year, mass in deposits.items():
            self.acknowledged[source_id].entries[DEPOSITED, year] = Entry(float(mass))

    def upload(self, name, content):
        """Starts an import, and returns its id."""
        form = encode_multipart(
            BOUNDARY, {"file": SimpleUploadedFile(name, content), "apply": True}
        )
        return self.call("imports/", form, content_type=MULTIPART_CONTENT)["id"]

    def wait_for(self, path, status):
        def ended():
            now = self.call(path)
            return now["status"] not in ("queued", "running", "building") and now

        assert (end := wait_until(ended, path))["status"] == status, end

    def download(self, path):
        def built():
            status, content = self.fetch(path)
            assert status in (200, 202), content
            return status == 200 and content

        return wait_until(built, path)

    def stored(self):
        """Each source as the site has it."""
        sources = {}
        for listed in self.call("sources/"):
            values = self.call(f"sources/{listed['id']}/")["values"]
            entries = {(v.pop("quantity"), v.pop("year")): Entry(**v) for v in values}
            sources[listed["id"]] = SourceData(listed["kind"], listed["name"], entries)
        return sources

    def wait_for_results(self):
        wait_until(lambda: not self.call("status/")["stale"], "the results to catch up")

    def assert_whole(self):
        """It holds what was acknowledged and no more, and its results come to be those of that."""
        self.wait_for_results()
        assert self.stored() == self.acknowledged
        from_scratch = {
            (*row[:-2], row.unit): row.value
            for data, result in calculate(Context(YEARS), list(self.acknowledged.values()))
            for row in result.rows(data.name)
        }
        rows = self.call("results/?page_size=10000")["results"]
        shown = {tuple(v for k, v in row.items() if k != "value"): row["value"] for row in rows}
        assert len(rows) == len(shown) >= len(YEARS) * len(self.acknowledged)
        assert shown == {
            key: pytest.approx(value, rel=1e-12) if isinstance(value, float) else value
            for key, value in from_scratch.items()
        }
