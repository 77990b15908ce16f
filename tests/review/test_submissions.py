import csv
import io
import math
from contextlib import contextmanager
from dataclasses import replace

import pytest

from inventory.methods import disposal as equations
from inventory.methods.defaults import disposal as defaults
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.jobs import run_pending
from inventory.services.results.recompute import catch_up, outdate_other_engines
from inventory.services.store import result_blocks
from inventory.sheets.declaration import _declared
from tests.support.inventories import api_url, download, results_csv

DECAYS = 1 - math.exp(-0.1)


@contextmanager
def later_release(module, name, value):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, name, value)
        patch.setattr(result_blocks, "engine", lambda: "a-later-release")
        _declared.cache_clear()
        outdate_other_engines()
        catch_up()
        run_pending()
        try:
            yield
        finally:
            _declared.cache_clear()


def test_open_errors_and_stale_results_block_a_submission(me):
    me.edit("recovered", 2003, 500, work=False)
    assert "out of date" in me.post("submissions/", 409, name="First")["message"]
    assert "1 error is open" in me.post("submissions/", 409, name="First")["message"]
    me.accept(*me.findings(severity="error"), "Metered.")

    frozen = me.get(f"submissions/{me.submit()}/")

    assert frozen["contents"]["accepted"][0]["acceptance"]["justification"] == "Metered."
    assert frozen["software"]
    me.post("submissions/", 400, name="First")
    for method in ("put", "patch", "delete"):
        me.post(f"submissions/{frozen['id']}/", 405, method=method)


def test_what_is_frozen_is_what_stood_when_it_was_submitted(me):
    before = results_csv(me.client, me.inventory)
    pk = me.post("submissions/", 202, work=False, name="First")["id"]
    me.get("results/", 409, submission=pk)
    me.edit("msw.deposited", 2000, 110)

    assert results_csv(me.client, me.inventory, f"&submission={pk}") == before
    assert results_csv(me.client, me.inventory) != before
    rows, url = [], api_url(me.inventory, f"results/?submission={pk}&page_size=20")
    while url:
        page = me.client.get(url).json()
        rows, url = rows + page["results"], page["next"]
    assert len(rows) == len(before.splitlines()) - 1


def test_a_report_that_fails_submits_nothing_and_frees_the_name(me, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(EXPORTS, "waste-model", replace(EXPORTS["waste-model"], build=None))
        pk = me.post("submissions/", 202, name="First")["id"]
    assert me.get(f"submissions/{pk}/")["status"] == "failed"
    me.get("results/", 409, submission=pk)
    me.submit("First")
    assert len(me.get("submissions/")) == 1


@pytest.mark.parametrize("changed", ["default", "equation"])
def test_a_later_release_changes_today_but_not_a_submission(me, changed):
    pk = me.submit()
    of_it = f"submission={pk}"
    results = results_csv(me.client, me.inventory)
    files = {
        query: download(me.client, me.inventory, "waste-model", query)
        for query in (f"?{of_it}", f"?{of_it}&source={me.source}")
    }
    change = {
        "default": (defaults, "METHANE_FRACTION", replace(defaults.METHANE_FRACTION, value=0.6)),
        "equation": (equations, "methane_generated", lambda carbon, f, c: carbon * f * c * 1.2),
    }[changed]

    with later_release(*change):
        assert results_csv(me.client, me.inventory) != results
        assert results_csv(me.client, me.inventory, f"&{of_it}") == results
        for query, content in files.items():
            assert download(me.client, me.inventory, "waste-model", query) == content

        # A file that was never built is refused, not built with other numbers.
        url = me.get("exports/waste-model/", 202, submission=pk, year=2001)["url"]
        run_pending()
        assert "have changed since" in me.client.get(url).json()["message"]

        table = me.get(f"submissions/{pk}/recalculation/")
    assert table["software_changed"]
    assert [row["percent"] for row in table["results"]] == pytest.approx([20] * 4)
    causes = [
        (c["label"], c["default"], c["before"], c["after"]) for c in table["results"][0]["causes"]
    ]
    assert causes == (
        [("Fraction of methane (F)", True, "0.5", "0.6")] if changed == "default" else []
    )


def test_a_release_that_gives_the_same_numbers_is_not_named_as_a_cause(me):
    first = me.submit()
    with later_release(equations, "__doc__", "Only a comment has changed."):
        me.edit("msw.deposited", 2001, 150)
        second = me.submit("Second")
        for query in ("", f"&against={second}"):
            path = f"submissions/{first}/recalculation/?format=csv{query}"
            text = me.client.get(api_url(me.inventory, path)).content.decode()
            assert "120 to 150" in text
            assert "software" not in text
        assert me.get(f"submissions/{first}/recalculation/")["software_changed"] is False


def test_a_recalculation_gives_each_difference_and_only_the_changes_that_reach_it(me):
    first = me.submit()
    assert me.get(f"submissions/{first}/recalculation/")["results"] == []
    me.edit("msw.deposited", 2001, 150)
    me.edit("recovered", 2003, 2)
    me.edit("msw.deposited", 2000, "Weighbridge", part="reference")
    me.edit("industrial.paper_share", None, 0.1)  # Moves stored carbon only.

    table = me.get(f"submissions/{first}/recalculation/")

    assert [(r["category"], r["substance"], r["year"]) for r in table["results"]] == [
        *(("4A", "CH4", year) for year in (2002, 2003, 2004)),
        *(("4A", pollutant, 2001) for pollutant in ("NMVOC", "PM10", "PM2.5", "TSP")),
    ]
    rows, nmvoc = table["results"][:3], table["results"][3]
    assert nmvoc["difference"] == pytest.approx(30_000 * 1.56)  # EMEP/EEA 5.A, in kg/Mg.
    more = [30 * DECAYS * math.exp(-0.1 * age) * 2 / 3 for age in range(3)]
    assert [r["difference"] for r in rows] == pytest.approx([more[0], more[1] - 2, more[2]])
    assert rows[0]["difference_co2e"] == pytest.approx(28 * more[0])
    deposit, recovery = ("msw.deposited", 2001, "120", "150"), ("recovered", 2003, "", "2")
    assert [
        [(c["quantity"], c["year"], c["before"], c["after"]) for c in r["causes"]] for r in rows
    ] == [[deposit], [deposit, recovery], [deposit]]
    at = {"category": "4A", "substance": "CH4", "year": 2003}
    assert (
        me.get(f"submissions/{first}/recalculation/causes/", **at)["results"] == rows[1]["causes"]
    )

    second = me.submit("Second")
    me.post("sources/delete/", sources=[me.source])
    assert me.get(f"submissions/{first}/recalculation/", against=second) == table
    text = me.client.get(
        api_url(me.inventory, f"submissions/{first}/recalculation/?against={second}&format=csv")
    ).content.decode()
    line = next(csv.DictReader(io.StringIO(text)))
    assert float(line["difference"]) == rows[0]["difference"]
    assert line["explanation"] == "Model, MSW deposited, 2001: 120 to 150"

    gone = me.get(f"submissions/{second}/recalculation/", substance="CH4")["results"][-1]
    assert (gone["after"], gone["difference"]) == ("", None)
    assert [(c["label"], c["after"]) for c in gone["causes"]] == [("In the inventory", "no")]


def test_today_is_not_compared_while_it_is_stale(me):
    pk = me.submit()
    me.edit("msw.deposited", 2001, 150, work=False)
    me.get(f"submissions/{pk}/recalculation/", 409)
