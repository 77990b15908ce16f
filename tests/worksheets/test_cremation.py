"""Cremation, worked by hand from the EEA's Tier 1 factors for 4,000 bodies."""

from dataclasses import replace

import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.reports.chapter.tier import air_tier
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.jobs import run_pending
from inventory.sheets.entries import Entry
from inventory.workbooks.recognise import read_file
from tests.support.disposal import source
from tests.support.exports import opened, saved
from tests.support.inventories import api_url, download, results_csv, stored_inventory
from tests.support.reports import built, emissions, order_of, pdf_text


def crematorium():
    return source({"cremations": {2001: 4000}}, "cremation", "City")


def test_emissions_are_bodies_times_factors():
    found = emissions(order_of(crematorium()), 2001)
    # 0.825 kg, 1.49 g, 30.03 mg and 0.027 µg for each body.
    expected = {"NOx": 3300, "Hg": 5.96, "Pb": 0.12012, "PCDD/F": 1.08e-7}
    assert {name: found["4C1", name] for name in expected} == pytest.approx(expected, rel=1e-12)
    assert len(found) == 23
    assert emissions(order_of(crematorium()), 2000)["4C1", "Hg"] == "NE"


def test_it_has_its_own_row_in_the_nfr():
    sheet = built("nfr", order_of(crematorium()), 2001)["2001"]
    assert sheet["B133"].value == "5C1bv"
    cells = [sheet[f"{column}133"].value for column in ("E", "P", "W", "AB", "AK")]
    # NOx in kt, Hg in t, dioxins in g, and (13.2 + 7.21 + 6.44 + 6.99) µg of PAHs a body in t.
    assert cells == pytest.approx([0.0033, 0.00596, 1.08e-4, 1.3536e-7, 4000], rel=1e-12)
    assert sheet["E134"].value == "NE"


def test_an_edit_moves_indirect_nitrous_oxide(organisation, compiler, api_as):
    city, api = crematorium(), api_as(compiler)
    inventory = stored_inventory(organisation, city, source({}, "indirect-n2o", "Memo"))
    edit = {"source": city.id, "quantity": "cremations", "year": 2001, "input": 8000}
    assert api.post(api_url(inventory, "edits/"), {"edits": [edit]}).status_code == 200
    run_pending()
    (row,) = results_csv(api, inventory, "&substance=N2O").splitlines()[1:]
    # 6,600 kg NOx × 14/46 × 0.01 × 44/28, in Gg.
    assert float(row.split(",")[-2]) == pytest.approx(3.156522e-5, rel=1e-6)


def test_it_does_not_stand_in_for_the_greenhouse_gases_of_incineration(organisation, owner, api_as):
    inventory = stored_inventory(organisation, crematorium())
    found = api_as(owner).get(api_url(inventory, "findings/?code=empty-category")).json()
    named = [finding["message"].split()[0] for finding in found["results"]]
    assert named == ["4A", "4B", "4C1", "4C2", "4D1", "4D2"]


def test_the_chapter_lists_own_values_with_their_references(organisation, owner, api_as):
    city = crematorium()
    city.entries["cremations", 2004] = Entry(4321.0, notation="C")
    city.entries["air.cremation.hg.factor", 2000] = Entry(0.63, reference="Stack tests")
    text = pdf_text(download(api_as(owner), stored_inventory(organisation, city), "report"))
    assert "0.63 g/body Stack tests" in text
    assert "Cremations C bodies" in text
    assert "4,321" not in text
    assert "0.825" not in text
    assert "which goes beyond Tier 1" in text
    assert text.count("Tier 1") == 1


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({}, "default factors of EMEP/EEA Tier 1"),
        ({"air.cremation.hg.factor": {2000: 1.49}}, "default factors of EMEP/EEA Tier 1"),
        ({"air.cremation.hg.factor": {2002: 0.63}}, "default factors of EMEP/EEA Tier 1"),
        ({"air.cremation.hg.factor": {2000: 0.63}}, "the inventory's own"),
        ({"air.cremation.hg.abatement": {2000: 0.5}}, "the inventory's own"),
        ({"setup.air.carcasses": "yes"}, "default factors of EMEP/EEA Tier 1"),
        ({"setup.air.carcasses": "yes", "cow_carcasses.amount": {2001: 2}}, "Tier 1 or Tier 2"),
    ],
)
def test_the_tier_follows_the_factors_in_use(values, said):
    order = order_of(source({"cremations": {2001: 4000}} | values, "cremation", "City"))
    readers = sector_readers(order.inventory.context, order.sources)
    assert said in air_tier(readers, 2001)
    assert air_tier(readers, 2000) == ""


def test_an_import_compares_the_air_pollutants_of_an_export():
    content = EXPORTS["worksheets"].build(replace(order_of(crematorium()), year=2001)).content
    (comparison,) = read_file(content, "export.xlsx").reconciliation
    assert (comparison.title, comparison.is_emission) == ("City: air pollutants", True)
    rows = {row.label: row for row in comparison.rows}
    assert (len(rows), {row.verdict for row in rows.values()}) == (23, {"agrees"})
    assert rows["NOx emitted, Cremation"].theirs == pytest.approx(3300)

    workbook = opened(content, data_only=True)
    cells = (cell for row in workbook["4C1 Air"].iter_rows() for cell in row)
    (nox,) = (cell for cell in cells if cell.value == pytest.approx(3300))
    nox.value = 33
    (comparison,) = read_file(saved(workbook), "export.xlsx").reconciliation
    differing = [(row.label, row.theirs) for row in comparison.rows if row.verdict != "agrees"]
    assert differing == [("NOx emitted, Cremation", 33)]
