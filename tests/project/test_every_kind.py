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
from inventory.sheets.categories import SECTOR
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.quantities import SETUP, Input
from inventory.sheets.reporting.ledger import is_within
from tests.support.inventories import api_url, download, results_csv, stored_inventory, upload
from tests.support.landfills import factors, landfill
from tests.support.reports import emissions, number, order_of, pdf_text, workbook

YEARS, YEAR = (2000, 2001), 2001
SETTINGS = {"years": YEARS, "place": "Italy"}
CONTEXT = order_of(**SETTINGS).inventory.context
# The exports that can be imported again.
WORKBOOKS = ("waste-model", "labs", "worksheets")


def filled(key):
    """A source with an amount for each activity, and a value for each input that needs one."""
    kind = KINDS[key]
    entries = dict(kind.first_entries)
    for quantity in kind.declaration(Setup.of(CONTEXT, entries)).quantities.values():
        if quantity.key.startswith(SETUP) and quantity.format == "text" and not entries:
            entries[quantity.key, None] = Entry(text="A row")
    for quantity in kind.declaration(Setup.of(CONTEXT, entries)).quantities.values():
        if not isinstance(quantity, Input) or quantity.format not in ("number", "percent"):
            continue
        is_left_out = getattr(quantity.default, "notation", "") == "NE"
        if (quantity.activity and is_left_out) or not (quantity.default or quantity.optional):
            value = quantity.bounds[1] / 2 if quantity.bounds[1] is not None else 40.0
            for year in CONTEXT.years if quantity.by_year else [None]:
                entries.setdefault((quantity.key, year), Entry(number=value))
    return SourceData(key, f"Example of {key}", entries)


def sources_with(key):
    """The source of this kind, and those without which it gives no number."""
    if key in ("landfill", "npi-factors"):
        site = {"opening": 1990, "closure": 2030, "rate": {2000: 5e4}, "reported": {2000: "yes"}}
        return [factors(), landfill(site, "Example of landfill")]
    if key == "disposal":
        entries = {("setup.first_year", None): Entry(number=2000.0)}
        entries |= {("msw.population", year): Entry(number=2.0) for year in CONTEXT.years}
        return [SourceData(key, "Example of disposal", entries)]
    sender = "cremation" if key == "indirect-n2o" else key
    return [filled(each) for each in dict.fromkeys([sender, "indirect-n2o"])]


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
    assert api.get(f"{record}results/?format=csv").getvalue().decode() == table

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
    gases = {(each["category"], each["gas"]): each["values"] for each in totals["emissions"]}
    for (category, substance), amount in results.items():
        if substance in GREENHOUSE_GASES:
            assert gases[category, substance][-1] == pytest.approx(amount)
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
