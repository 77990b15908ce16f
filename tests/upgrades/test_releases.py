"""What each release stored opens whole, and what was written against it still finds its names.

The records are those releases' own answers, so they show change and not error. Where a wrong result
is corrected on purpose, name its rows here and leave the record as it is.
"""

import gzip
import json

import pytest

from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import ReadOptions
from tests.support.remote import RemoteInventory
from tests.support.services import fresh_postgres_database
from tests.support.site import Site
from tests.upgrades.record import RELEASES, answers_of, interface_of


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def record(release):
    kept = json.loads(gzip.decompress((release / "record.json.gz").read_bytes()))
    if release.name == "0.1.0":
        correct_sludge_nitrous_oxide(kept["answers"])
    return kept


def correct_sludge_nitrous_oxide(answers):
    """0.1.0 took 900 g for each wet tonne of sludge. At 10% dry matter it is 990 × 0.1."""
    for year, sludge in {2022: 60.91, 2023: 62.95, 2024: 65}.items():
        answers["results"][f"4C1|Incineration||{year}|N2O|emitted|Gg"] -= sludge * (900 - 99) / 1e6
    # 2022 was approved with the wrong result, and users must be told so.
    answers["years/"][0]["moved"] = (
        "The results of 2022 have moved since it was approved: 4C1 N2O from 0.0619315 Gg to "
        "0.01314259 Gg. Undo the change, or approve the year again."
    )


def lost(kept, now, place=""):
    """Where `now` lacks or alters something of `kept`. It may have more fields, and later items."""
    if isinstance(kept, dict | list):
        kept, now = (dict(enumerate(x)) if isinstance(x, list) else x for x in (kept, now))
        for key, value in kept.items():
            if isinstance(now, dict) and key in now:
                yield from lost(value, now[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif now != (pytest.approx(kept, rel=1e-9, abs=0) if isinstance(kept, float) else kept):
        yield f"{place} was {kept!r}, and is {now!r}"


def test_a_loss_is_seen():
    kept = {"a": [1.0, {"b": "NO"}], "c": 2}
    assert not list(lost(kept, {"a": [1.0, {"b": "NO", "new": 1}, 3], "c": 2}))
    assert len(list(lost(kept, {"a": [1.001, {"b": "NE"}]}))) == 3


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_its_backup_is_restored_whole(release, record, database, tmp_path):
    with (
        fresh_postgres_database() as url,
        Site(tmp_path, database_url=url if database == "postgres" else "") as site,
    ):
        done = site.run("restore", release / "backup.zip")
        assert done.returncode == 0, done.stderr
        site.token = record["token"]
        site.start()
        inventory = RemoteInventory(site, existing=1)
        # The results in the backup are a cache. These must come from today's equations.
        inventory.call("", {"last_year": 2025}, "PATCH")
        inventory.call("", {"last_year": 2024}, "PATCH")
        assert not list(lost(record["answers"], answers_of(inventory)))
        assert inventory.call("uncertainty/")["results"]["approach_2"]


def test_its_archive_its_workbooks_and_its_interface(release, record, sqlite_site):
    assert not list(lost(record["interface"], interface_of(sqlite_site)))
    empty = json.loads(sqlite_site.fetch("/api/v1/inventories/", {"name": "Empty"})[1])
    inventory = RemoteInventory(sqlite_site, existing=empty["id"])
    upload = inventory.upload("archive.zip", (release / "archive.zip").read_bytes())
    inventory.wait_for(f"imports/{upload}/", "applied")
    assert not list(lost(record["answers"], answers_of(inventory)))

    (submission,) = inventory.call("submissions/")
    submitted = record["answers"]["submitted results"]
    for kind, category in (("labs", "npi-air"), ("worksheets", "4D1")):
        workbook = inventory.download(f"exports/{kind}/?submission={submission['id']}")
        rows = calculate_file(workbook, "kept.xlsx", ReadOptions()).rows()
        ours = {"|".join(map(str, (*row[:-2], row.unit))): row.value for row in rows}
        kept = {key: value for key, value in submitted.items() if key.startswith(f"{category}|")}
        assert kept
        assert not list(lost(kept, ours))
