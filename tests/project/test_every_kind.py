"""Takes every registered kind through all that a kind must reach, so none can be half added."""

import csv
import io
from dataclasses import replace

import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.sector import LOWEST_CRT_ROWS, ledgers_of
from inventory.kinds.registry import KINDS, SECTOR_KINDS
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports import nfr
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.jobs import run_pending
from inventory.services.common.page_urls import source_url
from inventory.services.editing.demo import demo_sources
from inventory.sheets.categories import SECTOR
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.quantities import Input
from inventory.sheets.reporting.ledger import is_within
from tests.support.inventories import api_url, download, results_csv, stored_inventory, upload
from tests.support.reports import emissions, number, order_of, pdf_text, workbook

# More years than the chapter's tables show, so that it has its table of all years too.
YEARS, YEAR = (2004, 2011), 2011
SETTINGS = {"years": YEARS, "place": "Southern Europe"}
CONTEXT = order_of(**SETTINGS).inventory.context
# The exports that can be imported again.
WORKBOOKS = ("waste-model", "labs", "worksheets")


def example_of(key):
    """The demo's last source of this kind, or else one with an amount for each activity."""
    if found := [each for each in demo_sources() if each.kind == key]:
        return found[-1]
    kind = KINDS[key]
    entries = dict(kind.first_entries)
    for quantity in kind.declaration(Setup.of(CONTEXT, entries)).quantities.values():
        if isinstance(quantity, Input) and quantity.activity:
            entries |= {(quantity.key, year): Entry(number=40.0) for year in CONTEXT.years}
    return SourceData(key, kind.only_name or f"Example of {key}", entries)


def sources_with(key):
    """The source of this kind, with those that it takes from or that show what it passes on."""
    if key in ("landfill", "npi-factors"):
        return [example_of("npi-factors"), example_of("landfill")]
    sender = "cremation" if key == "indirect-n2o" else key
    return [example_of(sender), example_of("indirect-n2o")]


def emitted(order):
    return {at: each for at, each in emissions(order, YEAR).items() if number(each)}


@pytest.mark.parametrize("key", SECTOR_KINDS)
def test_each_emission_is_in_the_crt_and_the_nfr(key):
    order = order_of(*sources_with(key), **SETTINGS)
    results = emitted(order)
    assert results, "The example gives no number, so nothing would be tested."
    ledgers = ledgers_of(sector_readers(CONTEXT, order.sources), CONTEXT.years)
    for (category, substance), amount in results.items():
        row = SECTOR[category].row
        if substance in GREENHOUSE_GASES:
            ledger, rows = ledgers.crt, LOWEST_CRT_ROWS[substance]
        elif substance == "CO2 biogenic":
            ledger, rows, substance = ledgers.crt, [row], "biogenic"
        else:
            assert substance in nfr.POLLUTANTS
            assert ledgers.crt.get(row, substance).at(-1) == pytest.approx(amount)
            ledger, rows = ledgers.nfr, nfr.ROWS
        printed = [ledger.get(each, substance).at(-1) for each in rows if is_within(each, row)]
        assert sum(map(number, printed)) == pytest.approx(amount), substance


@pytest.mark.parametrize("key", KINDS)
def test_a_kind_reaches_every_page_and_file(key, organisation, owner, api_as, client):
    sources = sources_with(key)
    (own,) = (source for source in sources if source.kind == key)
    inventory, api = stored_inventory(organisation, *sources, **SETTINGS), api_as(owner)
    order = replace(order_of(*sources, **SETTINGS), year=YEAR)
    results, table = emitted(order), results_csv(api, inventory)
    declaration = KINDS[key].declaration(Setup.of(CONTEXT, own.entries))
    assert results

    client.force_login(owner)
    assert client.get(source_url(inventory, own.id), follow=True).status_code == 200
    for sheet in declaration.own_sheets:
        shown = api.get(api_url(inventory, f"sources/{own.id}/sheets/{sheet.key}/"))
        assert shown.json()["tables"]
    assert client.get(f"/inventories/{inventory.pk}/").status_code == 200

    if key in SECTOR_KINDS:
        _assert_in_totals(api.get(api_url(inventory, "totals/")).json(), results)
        _assert_indirect_nitrous_oxide(table, results)
        chapter = pdf_text(download(api, inventory, "report"))
        if key != "indirect-n2o":
            assert declaration.method.description.split(",")[0].split(" (")[0] in chapter
            assert own.name in chapter
        for export in ("crt", "nfr"):
            assert workbook(download(api, inventory, export, f"?year={YEAR}")).sheetnames

    submitted = api.post(api_url(inventory, "submissions/"), {"name": "First"}).json()
    run_pending()
    record = api_url(inventory, f"submissions/{submitted['id']}/")
    assert api.get(record).json()["status"] == "frozen"
    assert results_csv(api, inventory, f"&submission={submitted['id']}") == table

    holder = "landfill" if key == "npi-factors" else key
    (export,) = (name for name in WORKBOOKS if holder in EXPORTS[name].kinds)
    content = download(api, inventory, export)
    copy = stored_inventory(organisation, **SETTINGS)
    assert upload(api, copy, "export.xlsx", content, apply=True)["status"] == "applied"
    assert _rows_of(results_csv(api, copy), own) == _rows_of(table, own)


def _rows_of(table, source):
    rows = csv.DictReader(io.StringIO(table))
    return [row for row in rows if source.name == row["site"] or source.kind == "npi-factors"]


def _assert_in_totals(totals, results):
    air = {each["substance"]: each["categories"] for each in totals["air_pollutants"]}
    gases = {each["category"]: each["gases"] for each in totals["categories"]}
    for (category, substance), amount in results.items():
        if substance in GREENHOUSE_GASES:
            in_co2 = amount * {"CO2": 1, "CH4": 28, "N2O": 265}[substance]
            assert gases[category][substance][-1] == pytest.approx(in_co2)
        elif substance != "CO2 biogenic":
            assert air[substance][category][-1] == pytest.approx(amount)


def _assert_indirect_nitrous_oxide(table, results):
    def of(name):
        return sum(amount for (_, substance), amount in results.items() if substance == name)

    # IPCC 2006, Volume 1, Equation 7.1, with EF4 = 0.01.
    expected = (of("NOx") * 14 / 46 + of("NH3") * 14 / 17) * 0.01 * 44 / 28 * 1e-6
    rows = csv.DictReader(io.StringIO(table))
    memo = [row for row in rows if "indirect" in row["stream"] and row["year"] == str(YEAR)]
    assert sum(float(row["value"]) for row in memo) == pytest.approx(expected)
