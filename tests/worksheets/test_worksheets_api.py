"""Importing, exporting and switching the edition of the worksheets, as users reach them."""

import csv
import io
from dataclasses import replace

import pytest

from inventory.kinds.registry import WORKSHEET_KINDS
from inventory.kinds.worksheets.other import MEMO_STREAM
from inventory.models import Inventory
from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import CONTEXT, demo_sources
from inventory.workbooks.exported.write.writer import write_workbook
from tests.support.expected import assert_gives
from tests.support.exports import assert_cells_match
from tests.support.inventories import api_url, download, results_csv, stored_inventory, upload
from tests.support.libreoffice import recalculate
from tests.support.worksheets import annex_workbook, source
from wasteledger.cli import main

FILES = ["national-2022.xls", "national-2022-with-plants.xlsx"]


@pytest.fixture
def folder(shared):
    return shared / "workbooks" / "worksheets"


@pytest.fixture
def api(api_as, compiler):
    return api_as(compiler)


def new_inventory(api, **settings):
    return api.post("/api/v1/inventories/", {"name": "National", **settings}).json()["id"]


def emitted(api, inventory, category, substance):
    rows = csv.DictReader(io.StringIO(results_csv(api, inventory, f"&category={category}")))
    wanted = {"stream": "", "substance": substance, "measure": "emitted"}.items()
    values = {int(row["year"]): row["value"] for row in rows if wanted <= row.items()}
    return {year: value if value[0].isalpha() else float(value) for year, value in values.items()}


def worksheet_sources():
    return [each for each in demo_sources() if each.kind in {k.key for k in WORKSHEET_KINDS}]


@pytest.mark.parametrize("name", FILES)
def test_calculate(folder, name, capfd):
    assert main(["calculate", str(folder / name), "--year", "2022", "--format", "csv"]) == 0
    printed = capfd.readouterr()
    assert_gives(printed.out, (folder / name).with_suffix(".expected.csv"))
    assert ("Box 6.1" in printed.err) == ("plants" in name)


@pytest.mark.parametrize("edition", [2006, 2019])
@pytest.mark.parametrize("name", FILES)
def test_upload_export_and_upload_again(api, folder, name, edition):
    inventory = new_inventory(api, edition=edition, place="Kenya")
    done = upload(api, inventory, name, (folder / name).read_bytes(), year=2022, apply=True)
    assert done["status"] == "applied"
    assert len(done["reconciliation"]) == 18
    assert ("other-edition" in {each["code"] for each in done["findings"]}) == (edition == 2019)
    assert Inventory.objects.get(pk=inventory).edition == edition
    expected = (folder / name).with_suffix(".expected.csv")
    assert_gives(results_csv(api, inventory), expected)

    other = new_inventory(api)
    done = upload(api, other, "export.xlsx", download(api, inventory, "worksheets"), apply=True)
    assert done["status"] == "applied"
    assert_gives(results_csv(api, other), expected)


def test_an_export_of_one_year_leaves_later_edits_of_other_years(api, organisation):
    values = {"msw.dry_matter": 0.5, "msw.carbon": 0.6, "msw.fossil": 0.2}
    burning = source("open-burning", values, year=2021)
    inventory = stored_inventory(organisation, burning, years=(2021, 2022))

    def burn(year, amount):
        edit = {"source": burning.id, "quantity": "msw.amount", "year": year, "input": amount}
        assert api.post(api_url(inventory, "edits/"), {"edits": [edit]}).status_code == 200

    burn(2021, 10)
    burn(2022, 20)
    export = download(api, inventory, "worksheets", "?year=2022")
    burn(2021, 11)
    burn(2022, 21)
    assert upload(api, inventory, "export.xlsx", export, apply=True)["status"] == "applied"
    amounts = inventory.sources.get(pk=burning.id).values.filter(quantity="msw.amount")
    assert dict(amounts.values_list("year", "number")) == {2021: 11, 2022: 20}


def test_the_blank_workbook_holds_no_data(api, folder, capfd):
    path = folder / "blank-original.xls"
    assert main(["calculate", str(path), "--year", "2022"]) == 2
    assert "holds no data" in capfd.readouterr().err
    done = upload(api, new_inventory(api), path.name, path.read_bytes(), year=2022)
    assert done["status"] == "failed"
    assert "holds no data" in done["findings"][0]["message"]


def test_further_years_join_the_same_rows_by_name_and_move_no_other_year(api):
    inventory = new_inventory(api)

    def add(year, *rows):
        sheets = {
            "4D1 TOW": [["Country", 1e6, 10, 1, None]],
            "4D1 factor": [[name, 0.6, mcf, None] for name, mcf, _ in rows],
            "4D1 CH4": [["Rural", name, 1, share, *[None] * 5] for name, _, share in rows],
        }
        done = upload(api, inventory, "w.xlsx", annex_workbook(sheets), year=year, apply=True)
        assert done["status"] == "applied"
        return done

    add(2021, ("Septic", 0.5, 0.6), ("Pits", 0.1, 0.4))
    assert add(2022, ("Ponds", 0.2, 0.5), ("septic", 0.5, 0.5))["changed"]
    add(2020, ("Pits", 0.7, 0.9), ("Ditches", 0.3, 0.1))
    expected = {2020: 6 * (0.63 + 0.03), 2021: 6 * (0.3 + 0.04), 2022: 6 * (0.1 + 0.25)}
    assert emitted(api, inventory, "4D1", "CH4") == pytest.approx(expected)
    assert add(2022, ("Ponds", 0.2, 0.5), ("septic", 0.5, 0.5))["unchanged"]
    add(2021, ("Septic", 0.4, 1))
    assert emitted(api, inventory, "4D1", "CH4") == pytest.approx(expected | {2021: 6 * 0.4})
    (stored,) = api.get(api_url(inventory, "sources/")).json()
    values = api.get(api_url(inventory, f"sources/{stored['id']}/")).json()["values"]
    names = [each["text"] for each in values if each["quantity"].startswith("setup.pathway.")]
    assert names == ["Septic", "Pits", "Ponds", "Ditches"]


def test_a_2006_file_is_not_read_into_the_equations_of_2019(api, organisation):
    domestic = source("domestic-wastewater", {"setup.region.1": "Country"})
    inventory = stored_inventory(organisation, domestic, edition=2019)
    content = annex_workbook({"4D1 TOW": [["Country", 1e6, 10, 1, None]]})
    done = upload(api, inventory, "w.xlsx", content, year=2002, apply=True)
    assert done["status"] == "failed"
    assert "2019 Refinement" in done["findings"][0]["message"]


@pytest.mark.parametrize("edition", [2006, 2019])
def test_libreoffice_recalculates_the_export(soffice, tmp_path, edition):
    context, sources = replace(CONTEXT, edition=edition), worksheet_sources()
    # More plants than a formula adds one by one, and of several types.
    for number, waste in enumerate(["clinical", "sewage_sludge", "fossil_liquid"] * 3):
        values = {"setup.source.type": waste, "source.amount": number, "source.ch4_factor": 5}
        values["source.n2o_factor"] = 40
        sources.append(source("incinerator", values, f"Plant {number}", 2015))
    path = tmp_path / "worksheets.xlsx"
    path.write_bytes(write_workbook(context, sources, year=2015))
    assert_cells_match(recalculate(path).read_bytes(), context, sources, 2015)


def test_a_sheet_is_downloaded_filled_in_and_uploaded(api, organisation):
    compost = source("biological", {"setup.waste.1": "Food"})
    inventory = stored_inventory(organisation, compost, years=(2021, 2022))
    url = api_url(inventory, f"sources/{compost.id}/sheets/ch4/")
    assert api.get(f"{url}xlsx/").status_code == 200
    assert api.get(f"{url}pdf/").status_code == 404
    text = b"".join(api.get(f"{url}csv/").streaming_content).decode()
    filled = text.replace("\n2021,,", "\n2021,250,").replace("\n2022,,", "\n2022,NO,")
    assert upload(api, inventory, "ch4.csv", filled.encode(), apply=True)["status"] == "applied"
    assert emitted(api, inventory, "4B", "CH4") == {2021: pytest.approx(1), 2022: "NO"}
    elsewhere = upload(api, new_inventory(api), "ch4.csv", filled.encode(), apply=True)
    assert elsewhere["status"] == "failed"
    assert "not in this inventory" in elsewhere["findings"][0]["message"]


def test_the_edition_changes_only_after_its_preview(api, client, compiler, organisation):
    values = {"msw.amount": 10, "msw.dry_matter": 0.5, "msw.carbon": 0.6, "msw.fossil": 0.2}
    inventory = stored_inventory(organisation, source("open-burning", values), years=(2022, 2022))
    preview = api.get(api_url(inventory, "edition/preview/?edition=2019")).json()
    (moved,) = preview["emissions"]
    assert (moved["before"], moved["after"]) == pytest.approx((2.2 * 0.58, 2.2 * 0.71))
    assert [each["after"][:4] for each in preview["sources"][0]["defaults"]] == ["0.71"]

    client.force_login(compiler)
    form = {"name": "N", "first_year": 2022, "last_year": 2022, "edition": 2019, "gwp_set": "AR5"}
    page = f"/inventories/{inventory.pk}/settings/"
    assert b"Switch and save" in client.post(page, form).content
    assert Inventory.objects.get().edition == 2006
    client.post(page, form | {"confirmed": "yes"})
    run_pending()
    assert emitted(api, inventory, "4C2", "CO2") == {2022: pytest.approx(2.2 * 0.71)}


def test_the_overview_keeps_memo_items_apart_and_names_the_gaps(api, organisation):
    compost = source("biological", {"setup.waste.1": "Food", "waste1.amount": 100})
    sources = compost, source("indirect-n2o", {})
    inventory = stored_inventory(organisation, *sources, years=(2021, 2022), gwp_set="AR4")
    totals = api.get(api_url(inventory, "totals/")).json()
    assert totals["total"] == ["NE", pytest.approx(0.4 * 25 + 0.024 * 298)]
    memo = {item["name"]: item["values"][-1] for item in totals["memo_items"]}
    assert memo["Indirect N2O from NOx and NH3"] == pytest.approx(0.024 * 14 / 17 * 0.01 * 44 / 28)
    assert MEMO_STREAM in results_csv(api, inventory)
    assert totals["air_pollutants"][0]["values"] == ["NE", pytest.approx(24_000)]
    gaps = {gap["category"]: gap["message"] for gap in totals["gaps"]}
    assert (gaps["4A"], gaps["4B"]) == ("No source yet.", "CH4, N2O: not estimated in 2021.")


def test_the_first_source_asks_for_the_years_and_there_is_only_one(api, client, compiler):
    inventory = new_inventory(api)
    client.force_login(compiler)
    page = f"/inventories/{inventory}/new/biological/"
    assert client.post(page, {"name": "Compost"}).status_code == 200
    added = client.post(page, {"name": "Compost", "first_year": 2000, "last_year": 2003})
    assert added.status_code == 302
    assert Inventory.objects.get().years == range(2000, 2004)
    assert b"An inventory has one" in client.post(page, {"name": "More compost"}).content
