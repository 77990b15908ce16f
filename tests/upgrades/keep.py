"""Keeps what this version stores, for later ones to open: `python -m tests.upgrades.keep`."""

import gzip
import json
import os
import tempfile
from importlib.metadata import version
from pathlib import Path

import django


def work_on(demo):
    """Leaves some of everything that users store, in the demo with its every kind of source."""
    demo.call("", {"first_year": 2022, "name": "Kept (invented data)"}, "PATCH")
    model = demo.add_model("Capital")
    demo.paste(model, {2020: 90, 2022: 120.5, 2023: "NO", 2024: 1 / 3}, record=False)
    rule = {"method": "interpolation", "first_year": 2000, "last_year": 2024}
    demo.call(f"sources/{model}/gaps/", rule | {"quantity": "msw.deposited"})
    statement = {"quantity": "msw.deposited", "distribution": "lognormal", "below": 10, "above": 25}
    demo.call(f"sources/{model}/uncertainty/inputs/", {"statements": [statement]})
    workbook = demo.download(f"exports/waste-model/?source={model}")
    demo.paste(model, {2005: 7})
    demo.wait_for(f"imports/{demo.upload('Capital.xlsx', workbook)}/", "applied")
    cell = {"source": model, "quantity": "msw.k"}
    demo.call("edits/", {"edits": [cell | {"part": "reference", "input": "Étude de terrain, §2"}]})
    demo.call(f"changes/{demo.paste(model, {2006: 8})[1]['change_set']}/revert/", {})
    demo.call("sources/delete/", {"sources": [demo.add_model("=Gone")]})
    demo.call("threads/", cell | {"text": "From which year's study?"})
    demo.wait_for_results()
    for finding in demo.call("findings/?code=short-history")["results"]:
        place = {"source": finding["source_id"], "key": finding["key"]}
        demo.call("acceptances/", place | {"justification": "The site opened then."})
    for state in ("in_review", "approved"):
        demo.call("years/", {"years": [2022], "state": state})
    demo.call("uncertainty/run/", {"trials": 1000, "seed": 7})
    demo.wait_for("uncertainty/run/", "done")
    demo.wait_for_results()
    demo.wait_for(f"submissions/{demo.call('submissions/', {'name': 'First'})['id']}/", "frozen")
    demo.paste(model, {2024: 130})


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.support.settings"
    django.setup()
    from tests.support.remote import RemoteInventory
    from tests.support.site import Site
    from tests.upgrades.record import RELEASES, answers_of, interface_of

    folder = RELEASES / version("wasteledger")
    folder.mkdir(parents=True)  # What a release has kept is never written again.
    with tempfile.TemporaryDirectory() as scratch, Site(Path(scratch), demo=True) as site:
        site.add_owner()
        site.start()
        demo = RemoteInventory(site, existing=1)
        work_on(demo)
        record = {"token": site.token, "answers": answers_of(demo), "interface": interface_of(site)}
        (folder / "record.json.gz").write_bytes(gzip.compress(json.dumps(record).encode()))
        assert site.run("backup", folder / "backup.zip").returncode == 0
        (folder / "archive.zip").write_bytes(demo.download("exports/archive/"))


if __name__ == "__main__":
    main()
