"""The manual's examples run as they are printed, and its links lead somewhere."""

import csv
import io
import json
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.support.inventories import api_url
from tests.support.site import clean_environment

ROOT = Path(__file__).resolve().parents[2]


def example(page):
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)
    return code


def test_results_load_into_pandas(sqlite_site):
    settings = {"name": "Example", "first_year": 2000, "last_year": 2002}
    sqlite_site.fetch("/api/v1/inventories/", settings)
    values = {"name": "Sites", "setup.option": "bulk", "setup.first_year": 2000}
    values |= {"msw.doc": 0.2, "msw.k": 0.1}
    edits = [{"quantity": key, "input": value} for key, value in values.items()]
    edits += [{"quantity": "msw.deposited", "year": year, "input": 100} for year in (2000, 2001)]
    body = {"edits": [edit | {"new": {"kind": "disposal"}} for edit in edits]}
    assert sqlite_site.fetch(api_url(1, "edits/"), body)[0] == 200
    for _ in range(600):
        if not json.loads(sqlite_site.fetch(api_url(1))[1])["stale"]:
            break
        time.sleep(0.1)

    environment = clean_environment(
        WASTELEDGER_URL=sqlite_site.url, WASTELEDGER_TOKEN=sqlite_site.token, no_proxy="127.0.0.1"
    )
    command = [sys.executable, "-c", example("api.md")]
    printed = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    by_year = {row["year"]: row["value"] for row in csv.DictReader(io.StringIO(printed.stdout))}
    # 100 Gg × 0.2 × 0.5 × 0.6 × (1 − exp(−0.1)) × 0.5 × 16/12
    assert float(by_year["2001"]) == pytest.approx(0.380650, rel=1e-5)
    assert by_year["2002"] == ""


def test_the_worked_example_of_a_kind_is_the_real_one():
    assert example("architecture.md") == (ROOT / "inventory/kinds/cremation.py").read_text("utf-8")


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
