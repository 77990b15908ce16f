"""Landfills: values that are carried on, sheets with a row for each, and shared factors."""

from dataclasses import replace

import pytest

from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.jobs import run_pending
from inventory.services.editing.writing import writing
from inventory.sheets.entries import Entry
from tests.support.disposal import source
from tests.support.inventories import download, stored_inventory

VALUES = {
    "capacity": 2_400_000,
    "depth": 18,
    "opening": 1984,
    "closure": 2036,
    "reported": {2000: "yes"},
    "rate": {2000: 46_000},
    "rainfall": {2000: 820},
}


@pytest.fixture
def inventory(organisation):
    return stored_inventory(organisation, source(VALUES, "landfill", "Heron Marsh"))


def test_a_register_shows_locks_and_comments(me):
    me.approve(2002)
    me.post("threads/", 201, text="Which gauge?", source=me.source, quantity="rainfall", year=2002)
    sheet = me.get("registers/landfill/sheets/input/", year=2002)
    cells = {cell.get("quantity"): cell for cell in sheet["tables"][0]["rows"][0]["cells"] if cell}
    assert (cells["rainfall"]["locked"], cells["rainfall"]["comments"]) == (True, 1)
    assert cells["capacity"]["editable"]
    assert "2002 is locked" in sheet["locks"]["2002"]


def test_an_earlier_year_can_change_if_the_approved_one_keeps_its_value(me):
    me.approve(2002)
    me.edit("rainfall", 2002, 900, status=400)
    with writing(me.inventory.pk, None, "As an import of 2001 writes it") as draft:
        landfill = draft.open([me.source])[me.source]
        landfill.set(("rainfall", 2001), Entry(700))
        landfill.set(("rainfall", 2002), Entry(820))
    me.edit("rainfall", 2002, "", status=400)


def test_a_change_in_one_source_is_traced_to_those_that_receive_from_it(me):
    first = me.submit()
    factors = me.inventory.sources.exclude(kind="landfill").get().pk
    sheet = me.get(f"sources/{factors}/")["sheets"][0]
    shown = me.get(f"sources/{factors}/sheets/{sheet}/")
    cells = (cell for t in shown["tables"] for row in t["rows"] for cell in row["cells"] if cell)
    cell = next(c for c in cells if c.get("editable") and "acetone" in c["quantity"])
    me.edit(cell["quantity"], None, 2 * cell["value"], source=factors)

    rows = me.get(f"submissions/{first}/recalculation/")["results"]

    assert {(row["substance"], round(row["percent"], 9)) for row in rows} == {("Acetone", 100)}
    assert {(c["source"], c["quantity"]) for row in rows for c in row["causes"]} == {
        (factors, cell["quantity"])
    }


def test_a_large_registers_workbook_waits_until_it_is_ordered(me, monkeypatch):
    def kept(pk):
        return [(file["export"], file["year"]) for file in me.get(f"submissions/{pk}/")["files"]]

    monkeypatch.setitem(EXPORTS, "labs", replace(EXPORTS["labs"], most_submitted=1))
    assert kept(me.submit("One")) == [("labs", None), ("labs", 2004)]
    with writing(me.inventory.pk, None, "Added another") as draft:
        another = draft.create("landfill", "Copper Ridge")
        for address, entry in source(VALUES).entries.items():
            another.set(address, entry)
    run_pending()
    pk = me.submit("Two")
    assert kept(pk) == []
    download(me.client, me.inventory, "labs", f"?submission={pk}&year=2003")
    assert kept(pk) == [("labs", 2003)]
