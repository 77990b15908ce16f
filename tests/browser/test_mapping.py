"""The mapping screen in Chromium, against a real server, with published files as they are."""

import csv
import io
import json
import sqlite3
from contextlib import closing

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support.site import Site

PATIENCE = 60_000  # Milliseconds. The import shares its cores with the browser.
COUNT_CLICKS = """addEventListener("pointerdown", () => {
    sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1;
}, true);"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("mapping") / "site") as site:
        site.add_owner()
        site.start()
        yield site


class Screen:
    def __init__(self, site, page):
        self.site, self.page = site, page
        page.set_default_timeout(PATIENCE)
        page.set_viewport_size({"width": 1366, "height": 768})
        page.add_init_script(COUNT_CLICKS)
        site.sign_in(page)
        self.new_inventory()

    def new_inventory(self):
        self.id = json.loads(self.site.fetch("/api/v1/inventories/", {"name": "Tables"})[1])["id"]

    def drop(self, files):
        self.page.goto(f"{self.site.url}/inventories/{self.id}/imports/")
        self.page.evaluate("sessionStorage.clicks = 0")
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_text("Choose files").click()
        chooser.value.set_files(files)
        self.wait()

    def wait(self):
        self.page.locator('[data-mapping][aria-busy="false"]').wait_for()

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def cell(self, name):
        return self.page.locator(f'[data-cell="{name}"]')

    def answer(self, key, option):
        """Answer an open question: by its button if it has one, or else from its list."""
        button = self.page.locator(f'[data-control^="open {key} "]').get_by_text(option, exact=True)
        if button.count():
            button.click()
            self.wait()
        else:
            self.choose(f"open {key}", option)

    def choose(self, control, option):
        self.page.locator(f'[data-control="{control}"]').click()
        self.page.keyboard.type(option)
        self.page.get_by_role("option", name=option, exact=True).first.click()
        self.wait()

    def apply(self):
        """Import, and return the clicks since the import page was opened."""
        self.part("apply").click()
        self.page.get_by_role("link", name="Open the sheets").wait_for()
        clicks = int(self.page.evaluate("sessionStorage.clicks"))
        print(f"Imported with {clicks} clicks.")
        return clicks

    def stored(self, quantity):
        """Return the inventory's numbers, by the source's name and the year."""
        (path,) = self.site.data_dir.glob("*.sqlite3")
        query = """SELECT name, year, number FROM inventory_value JOIN inventory_source s
            ON s.id = source_id WHERE inventory_id = ? AND quantity = ? AND number IS NOT NULL"""
        with closing(sqlite3.connect(path)) as database:
            rows = database.execute(query, [self.id, quantity]).fetchall()
        return {(name, year): number for name, year, number in rows}

    def series(self, quantity):
        return {year: number for (_, year), number in self.stored(quantity).items()}

    def import_again(self, path, quantity):
        """The same file gives the same values in another inventory, with no answer."""
        first = self.stored(quantity)
        self.new_inventory()
        self.drop(path)
        assert self.apply() == 2
        assert self.stored(quantity) == first


@pytest.fixture
def screen(site, page):
    return Screen(site, page)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_oecd_landfilled_waste_of_one_country(screen, shared):
    path = shared / "data/publishers/oecd_municipal_waste_2020.csv"
    screen.drop(path)
    expect(screen.part("apply")).to_be_disabled()
    screen.answer("filter:B", "Austria")
    screen.choose("chip filter:D", "Municipal waste landfilled")
    expect(screen.cell("D427")).to_have_text("Landfill")
    expect(screen.part("samples")).to_contain_text("1,977 Gg")
    expect(screen.part("chart").locator("svg")).to_be_visible(timeout=PATIENCE)
    assert screen.apply() <= 10
    # The file is in thousands of tonnes, which are Gg.
    rows = [row for row in rows_of(path) if (row["COU"], row["VAR"]) == ("AUT", "LANDFILL")]
    assert len(rows) == 29
    expected = {int(row["Year"]): float(row["Value"]) for row in rows}
    assert screen.series("msw.deposited") == pytest.approx(expected)
    screen.import_again(path, "msw.deposited")


def test_a_population_series(screen, shared):
    path = shared / "data/publishers/wdi_sp.pop.totl.csv"
    screen.drop(path)
    screen.answer("filter:A", "Ghana")
    screen.answer("source", "New: disposal model")
    screen.answer("values", "Population")
    screen.answer("unit", "people")
    assert screen.apply() <= 10
    rows = [row for row in rows_of(path) if row["Country Code"] == "GHA"]
    millions = {int(row["Year"]): float(row["Value"]) / 1e6 for row in rows}
    assert len(millions) > 60
    assert screen.series("msw.population") == pytest.approx(millions)
    screen.import_again(path, "msw.population")


def test_scotlands_sites(screen, shared):
    path = shared / "data/landfills/scotland-waste-sites.csv"
    screen.drop(path)
    screen.answer("source", "Landfills")
    screen.answer("filter:H", 'All that contain "Landfill"')
    # The grid has moved to the values, and those shown are not the file's leading zeros.
    expect(screen.page.locator('[data-cell^="J"]#active-cell')).to_be_in_viewport()
    expect(screen.part("samples").locator("b").first).not_to_have_text("0")
    assert screen.apply() <= 10
    rows = [row for row in rows_of(path) if "Landfill" in row["activities"]]
    stored = screen.stored("tonnage")
    assert len(stored) == len(rows) > 100
    names = [" ".join(row["site-name"].split()) for row in rows]
    for name, row in zip(names, rows, strict=True):
        # Only a name that several sites share gets its permit.
        site = f"{name} ({row['permit']})" if names.count(name) > 1 else name
        assert stored[site, int(row["year"])] == float(row["tonnes-input"])
    screen.import_again(path, "tonnage")


def test_cdm_tonnage_and_gas_dropped_together(screen, shared):
    tonnage = shared / "data/landfills/cdm-waste_inflow_annual-45rows.csv"
    gas = shared / "data/landfills/cdm-sudokwon-10-periods.csv"
    screen.drop([tonnage, gas])
    screen.apply()
    screen.page.get_by_role("link", name="Next file").click()
    screen.wait()
    screen.answer("source", "New: landfill")
    assert screen.apply() <= 10
    assert screen.stored("tonnage") == {
        (row["landfill_id"], int(row["year"])): float(row["waste_inflow_tonnes"])
        for row in rows_of(tonnage)
    }
    # 2009 is one period. 2012 is its first half, and 184 of the 365 days of the next period.
    flow = screen.series("flow")
    assert flow[2009] == pytest.approx(269_056_600.8 / (365 * 1440))
    assert flow[2012] == pytest.approx((166_605_094 + 309_553_591.1 * 184 / 365) / (366 * 1440))
    screen.import_again(gas, "flow")


def workbook_file(name, **sheets):
    workbook, content = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(content)
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content.getvalue()}


def test_incinerators_by_financial_year_with_flags_and_marks(screen):
    rows = [["Incinerator", "2018-19", "2019-20"], ["North", "1500 e", ".."], ["South", 250, 400]]
    screen.drop(workbook_file("plants.xlsx", Plants=[*rows, [], ["Source: the councils"]]))
    screen.answer("unit", "tonnes")
    screen.answer("financial_year", "2018, in which it starts")
    for cell in ("B2", "C2", "A5"):
        expect(screen.part("findings")).to_contain_text(cell)
    screen.apply()
    expected = {("North", 2018): 1.5, ("South", 2018): 0.25, ("South", 2019): 0.4}
    assert screen.stored("source.amount") == pytest.approx(expected)


def test_deliveries_without_headings_are_added_up_by_year(screen):
    rows = [["2020-03-15", 5], ["2020-11-20", 6], ["2021-02-14", 7], ["2021-08-30", 8]]
    screen.drop(workbook_file("Hill.xlsx", Loads=rows))
    screen.answer("source", "New: landfill")
    screen.answer("column:B", "Tonnage of the year")
    screen.answer("unit:B:tonnage", "tonnes")
    expect(screen.part("samples")).to_be_empty()
    screen.answer("repeats", "Add them up")
    screen.apply()
    assert screen.stored("tonnage") == {("Hill", 2020): 11, ("Hill", 2021): 15}


def test_by_keyboard_without_losing_the_place(screen):
    rows = [[f"Site {row}", 2020, row] for row in range(2, 501)]
    screen.drop(workbook_file("sites.xlsx", Sites=[["Landfill", "Year", "Waste"], *rows]))
    press = screen.page.keyboard.press
    screen.part("grid").focus()
    press("Control+End")
    expect(screen.cell("C500")).to_have_attribute("data-use", "open")
    expect(screen.part("content")).to_have_text("500")
    for key in ("Tab", "Tab", "Enter"):
        press(key)
    screen.page.keyboard.type("thousand tonnes\n")
    screen.wait()
    expect(screen.cell("C500")).to_have_attribute("data-use", "values")
    expect(screen.cell("C500")).to_be_in_viewport()
    expect(screen.page.locator(":focus")).to_have_text("thousand tonnes")
    expect(screen.part("samples")).to_contain_text("2,000 t")
    press("Control+z")
    expect(screen.part("state")).to_have_text("Answer 1 question first.", timeout=PATIENCE)
    # The answer's button goes with its question, and the focus goes on to Import.
    screen.page.get_by_role("button", name="tonnes", exact=True).press("Enter")
    expect(screen.part("apply")).to_be_focused(timeout=PATIENCE)
    expect(screen.part("apply")).to_be_in_viewport()
    press("Enter")
    screen.page.get_by_role("link", name="Open the sheets").wait_for()
    assert screen.stored("tonnage") == {(name, year): tonnes for name, year, tonnes in rows}


def test_pointing_at_a_sheet_and_its_headings_while_a_colleague_types(screen):
    headings = ["Name", "Year", "Waste accepted (tonnes)"]
    old = [headings, ["Hill", 2020, 5], ["Hill", 2021, 6]]
    screen.drop(workbook_file("old.xlsx", Old=old))
    screen.apply()
    new = [*old, [], headings, ["Hill", 2020, 700], ["Hill", 2021, 800]]
    screen.drop(workbook_file("new.xlsx", Old=old, New=new))
    screen.part("tabs").get_by_text("New").click()
    screen.page.get_by_role("button", name="Read this sheet instead").click()
    screen.wait()
    screen.cell("A5").click()
    screen.page.get_by_role("button", name="Use row 5 as headings").click()
    screen.wait()
    screen.cell("C2").click()
    expect(screen.cell("C2")).to_have_attribute("data-use", "left out")
    expect(screen.part("use")).to_contain_text("above the headings")

    api = f"/api/v1/inventories/{screen.id}/"
    sources = json.loads(screen.site.fetch(f"{api}sources/")[1])
    (source,) = (each for each in sources if each["name"] == "Hill")
    edit = {"source": source["id"], "quantity": "tonnage", "year": 2020, "input": 55}
    assert screen.site.fetch(f"{api}edits/", {"edits": [edit]})[0] == 200
    screen.part("apply").click()
    said = "to 55. The import would replace that with 700."
    expect(screen.part("changes")).to_contain_text(said, timeout=PATIENCE)
    assert screen.series("tonnage") == {2020: 55, 2021: 6}
    screen.apply()
    assert screen.series("tonnage") == {2020: 700, 2021: 800}


def test_one_answer_gives_rows_the_year_above_them(screen):
    rows = [["Year", "Landfill", "Waste accepted (t)"], [2018, "Bay", 1], [None, "Hill", 5]]
    screen.drop(workbook_file("years.xlsx", Data=rows))
    screen.answer("blank_years", "They are of the year above them")
    screen.apply()
    assert screen.stored("tonnage") == {("Bay", 2018): 1, ("Hill", 2018): 5}
