import io
import math
import zipfile
from dataclasses import replace

import openpyxl
import pytest

from inventory.reports.crt import CRT
from inventory.sheets.entries import Entry
from tests.support import worksheets
from tests.support.disposal import bulk_values, source
from tests.support.reports import built, emissions, number, order_of, plain, texts

# The rows from the headings to the last category, and the columns that hold them.
AREAS = {
    "Table5": "B8:J29",
    "Table5.A": "B6:H15",
    "Table5.B": "B6:I15",
    "Table5.C": "B7:I23",
    "Table5.D": "B6:O12",
}


@pytest.fixture(scope="module")
def book(demo):
    return built("crt", demo, 2020)


def test_labels_units_and_filled_cells_are_those_of_italy(book, shared):
    italy = openpyxl.load_workbook(shared / "data" / "crt-italy-2023.xlsx", read_only=True)
    for name, area in AREAS.items():
        assert plain(book[name]["B1"].value) == plain(italy[name]["B1"].value)
        for ours, theirs in zip(book[name][area], italy[name][area], strict=True):
            for cell, other in zip(ours, theirs, strict=True):
                letter, place = cell.coordinate[0], (name, cell.coordinate)
                if letter in "BN" or (cell.row < 10 and letter != "O"):
                    assert plain(cell.value) == plain(other.value), place
                else:
                    assert (cell.value is None) == (other.value is None), place


def test_each_implied_factor_gives_back_its_emission(book):
    factors = {
        "Table5.A": [("E", "C", "FGH", 1)],
        "Table5.B": [("D", "C", "FHI", 1e-3), ("E", "C", "G", 1e-3)],
        "Table5.C": [(factor, "C", gas, 1e-3) for factor, gas in ("DG", "EH", "FI")],
        "Table5.D": [("F", "C", "HKL", 1), ("G", "E", "IJ", 44 / 28)],
    }
    checked = 0
    for name, columns in factors.items():
        for row in range(10, 24):
            cells = {c.coordinate[0]: c.value for c in book[name][row] if c.value is not None}
            for factor, activity, parts, scale in columns:
                if number(cells.get(activity)) and number(cells.get(parts[0])):
                    gross = sum(abs(number(cells.get(part))) for part in parts)
                    assert cells[factor] * cells[activity] * scale == pytest.approx(gross), (
                        name,
                        row,
                    )
                    checked += 1
    assert checked > 40


def test_totals_are_those_of_the_results_table(book, demo):
    results, summary = emissions(demo, 2020), book["Table5"]
    rows = {"4A": 11, "4B": 15, "4C1": 19, "4C2": 20, "4D1": 22, "4D2": 23, "4D3": 24, "4E": 25}
    columns = dict(zip(("CO2", "CH4", "N2O", "NOx", "CO", "NMVOC", "SO2"), "CDEFGHI", strict=True))
    for substance, letter in columns.items():
        scale = 1 if letter in "CDE" else 1e-6
        expected = {row: number(results.get((c, substance))) * scale for c, row in rows.items()}
        for row, amount in (expected | {10: sum(expected.values())}).items():
            assert number(summary[f"{letter}{row}"].value) == pytest.approx(amount, rel=1e-12)
    co2, methane, nitrous = (summary[f"{letter}10"].value for letter in "CDE")
    assert summary["J10"].value == pytest.approx(co2 + 28 * methane + 265 * nitrous)
    assert book["Table5.C"]["G11"].value == pytest.approx(results["4C1", "CO2 biogenic"])
    assert "red NE" not in " ".join(map(texts, book))


def two_site_types(**more):
    """100 Gg to a shallow dump (MCF 0.4) in 2000, and 200 Gg to a managed site in 2001."""
    shares = {
        "msw__managed_anaerobic__share": {2000: 0},
        "msw__unmanaged_shallow__share": {2000: 1},
    }
    return order_of(source(bulk_values([100, 200, 0, 0, 0], **shares | more)))


# Of one Gg of carbon, the methane of its first year of decay.
FIRST = (1 - math.exp(-0.1)) * 0.5 * 16 / 12
DUMP, MANAGED = 40 * math.exp(-0.1) * FIRST, 200 * FIRST


def row_of(sheet, row, letters):
    return [sheet[f"{letter}{row}"].value for letter in letters]


def test_methane_stays_with_the_site_type_that_took_the_waste():
    order = two_site_types(flared={2002: 1}, for_energy={2002: 2}, oxidation=0.1)
    sheet = built("crt", order, 2002)["Table5.A"]
    assert row_of(sheet, 11, "FGH") == pytest.approx([(MANAGED - 3) * 0.9, -1, -2])
    assert row_of(sheet, 14, "CEFGH") == ["NO", "NA", pytest.approx(DUMP * 0.9), "NO", "NO"]
    assert row_of(sheet, 12, "CDEFGH") == ["NO"] * 6
    assert "This concerns" not in texts(sheet)
    assert row_of(built("crt", order, 2000)["Table5.A"], 14, "CD") == pytest.approx([100, 0.4])


def test_unsplit_recovery_beyond_the_managed_sites_is_explained():
    sheet = built("crt", two_site_types(recovered={2002: MANAGED + 1}), 2002)["Table5.A"]
    assert row_of(sheet, 11, "FGH") == [pytest.approx(0), pytest.approx(-MANAGED), "IE"]
    assert row_of(sheet, 14, "FGH") == [pytest.approx(DUMP - 1), pytest.approx(-1), "IE"]
    assert "not split into flaring and energy" in texts(sheet)
    assert "than the managed sites generate" in texts(sheet)


def test_an_overridden_mcf_is_followed_and_explained():
    order = two_site_types(msw__weighted_mcf={2000: 0.8})
    sheet = built("crt", order, 2002)["Table5.A"]
    assert [sheet["F11"].value, sheet["F14"].value] == pytest.approx([MANAGED, 2 * DUMP])
    assert "The MCF is typed over" in texts(sheet)
    assert built("crt", order, 2000)["Table5.A"]["D14"].value == pytest.approx(0.8)


def test_stored_carbon_is_given_as_co2():
    sheet = built("crt", two_site_types(docf=0.5), 2001)["Table5"]
    assert [sheet["C27"].value, sheet["C28"].value] == pytest.approx([120 * 44 / 12, 100 * 44 / 12])


def test_what_is_missing_is_never_zero():
    order = two_site_types()
    del order.sources[0].entries["msw.deposited", 2001]
    sheet = built("crt", order, 2003)["Table5"]
    assert (
        row_of(sheet, 10, "DJ") == row_of(sheet, 12, "DJ") == row_of(sheet, 22, "DJ") == ["NE"] * 2
    )
    assert "red NE" in texts(sheet)


def test_a_confidential_amount_counts_but_cannot_be_read_back():
    order = two_site_types()
    order.sources[0].entries["msw.deposited", 2001] = Entry(200, notation="C")
    assert row_of(built("crt", order, 2001)["Table5.A"], 10, "CE") == ["C", "C"]
    assert built("crt", order, 2002)["Table5.A"]["F11"].value == pytest.approx(MANAGED)


def test_a_confidential_value_stays_hidden_in_the_years_that_it_is_carried_to():
    years = 2020, 2021, 2022
    values = {"source.amount": dict.fromkeys(years, 100), "source.energy_share": {2020: 0.2}}
    plant = worksheets.source("incinerator", values)
    plant.entries["source.energy_share", 2021] = Entry(0.3, notation="C")
    order = order_of(plant, years=(2020, 2022))
    burnt = [built("crt", order, year)["Table5.C"]["C10"].value for year in years]
    assert burnt == [pytest.approx(80), "C", "C"]


def test_burning_is_divided_as_its_carbon_is():
    values = {"amount": 100, "dry_matter": 0.5, "carbon": 0.4, "fossil": 0.25, "energy_share": 0.2}
    values |= {"ch4_factor": 60, "n2o_factor": 50}
    plant = worksheets.source("incinerator", {f"source.{k}": v for k, v in values.items()})
    sheet = built("crt", order_of(plant, years=(2022, 2022)), 2022)["Table5.C"]
    assert row_of(sheet, 12, "CGH") == pytest.approx([60, 12 * 44 / 12, 60 * 60e-6])
    assert row_of(sheet, 10, "CG") == pytest.approx([80, 4 * 44 / 12])


def test_waste_that_is_all_burnt_for_energy_is_included_elsewhere():
    values = {"amount": 100, "dry_matter": 0.5, "carbon": 0.4, "fossil": 0.25, "energy_share": 1}
    values |= {"ch4_factor": 60, "n2o_factor": 50}
    plant = worksheets.source("incinerator", {f"source.{k}": v for k, v in values.items()})
    order = order_of(plant, years=(2022, 2022))
    sheet = built("crt", order, 2022)["Table5.C"]
    assert row_of(sheet, 12, "CDGHI") == row_of(sheet, 15, "CDGHI") == ["IE"] * 5
    assert row_of(built("nfr", order, 2022)["2022"], 128, ["E", "AK"]) == ["IE", "IE"]


def test_a_notation_key_is_explained_in_the_box_of_its_table():
    burning = worksheets.source("incineration", {"clinical.amount": "NE", "msw.amount": "NO"})
    burning.entries["hazardous.amount", 2022] = Entry(notation="IE", reference="With industrial.")
    book = built("crt", order_of(burning, years=(2022, 2022)), 2022)
    said = texts(book["Table5.C"])
    assert "IE for Amount incinerated, Hazardous waste (incineration): With industrial." in said
    assert "Clinical waste (incineration): No explanation is given." in said
    assert "NO for" not in said
    assert "IE for" not in texts(book["Table5.A"])


def test_plant_n2o_without_a_share_of_people_has_no_tplant_of_zero():
    values = {"setup.region.1": "All", "region1.population": 1e6, "nitrogen.plants": 900}
    order = order_of(worksheets.source("domestic-wastewater", values), years=(2022, 2022))
    assert built("crt", order, 2022)["Table5.D"]["O12"].value == "NE"


def test_no_year_gives_a_zip_of_all():
    file = CRT.build(replace(two_site_types(), year=None))
    names = zipfile.ZipFile(io.BytesIO(file.content)).namelist()
    assert names == [f"Test CRT {year}.xlsx" for year in range(2000, 2005)]
