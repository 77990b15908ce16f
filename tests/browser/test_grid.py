"""The spreadsheet in Chromium, against a real server."""

import json
import re

import pytest
from playwright.sync_api import expect

PATIENCE = 20_000  # Milliseconds. A recompute shares its cores with the browser.
FIRST_YEAR = 1950
STALE_MARKS = ("Out of date", "Calculated values are out of date")


class Sheet:
    """A disposal model's sheets, as a user meets them and as the server stores them."""

    def __init__(self, site, page):
        self.site, self.page = site, page
        settings = {
            "name": "Test",
            "place": "Western Europe",
            "first_year": 1990,
            "last_year": 2020,
        }
        inventory = self.call("/api/v1/inventories/", settings)["id"]
        self.api = f"/api/v1/inventories/{inventory}/"
        values = [("name", None, "Model"), ("setup.climate", None, "wet_temperate")]
        values += [("msw.population", year, 5) for year in range(FIRST_YEAR, 2021)]
        edits = [
            {"new": {"kind": "disposal"}, "quantity": quantity, "year": year, "input": value}
            for quantity, year, value in values
        ]
        (self.source,) = self.call(f"{self.api}edits/", {"edits": edits})["created"]
        self.url = f"{site.url}/inventories/{inventory}/sources/{self.source}/"

    def call(self, path, body=None):
        status, content = self.site.fetch(path, body)
        assert status < 300, content
        return json.loads(content)

    def open(self, path="activity/", email=None, status="Saved"):
        self.site.sign_in(self.page, email)
        self.page.goto(self.url + path)
        self.wait_for(status)
        self.page.wait_for_selector(".cell.active")

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def cell(self, name):
        return self.page.locator(f'[data-cell="{name}"]')

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def tab(self, name):
        self.page.get_by_role("navigation", name="Sheets").get_by_text(name, exact=True).click()
        expect(self.part("tabs").locator("[aria-current]")).to_have_text(name, timeout=PATIENCE)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def type(self, text, cell=None):
        if cell:
            self.cell(cell).click()
        self.page.keyboard.type(text)

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.press("Control+v")

    def paste_with_html(self, text, html):
        write = """flavours => navigator.clipboard.write([new ClipboardItem(Object.fromEntries(
            flavours.map(([type, content]) => [type, new Blob([content], {type})])))])"""
        self.page.evaluate(write, [["text/plain", text], ["text/html", html]])
        self.press("Control+v")

    def wait_for(self, status="Saved"):
        expect(self.part("status")).to_have_text(status, timeout=PATIENCE)

    def stored(self, quantity, count=3, field="number"):
        """What the server holds for the first `count` years."""
        values = self.call(f"{self.api}sources/{self.source}/")["values"]
        by_year = {v["year"]: v.get(field) for v in values if v["quantity"] == quantity}
        return [by_year.get(FIRST_YEAR + offset) for offset in range(count)]

    def store_elsewhere(self, year, population):
        edit = {"source": self.source, "quantity": "msw.population", "year": year}
        self.call(f"{self.api}edits/", {"edits": [edit | {"input": population}]})


@pytest.fixture
def sheet(sqlite_site, page):
    return Sheet(sqlite_site, page)


def has_class(name):
    return re.compile(rf"\b{name}\b")


def test_the_keys_work_as_in_excel(sheet):
    sheet.open()
    # With no pause between keys, and the first cell typed twice.
    sheet.type("1\n", "C12")
    sheet.press("ArrowUp")
    sheet.type("10.5")
    sheet.press("Tab")
    sheet.type("400\n11\n12.123456789")
    sheet.press("ArrowDown")
    sheet.type("99")
    sheet.press("Escape")
    sheet.wait_for()
    assert sheet.stored("msw.population", 4) == [10.5, 11, 12.123456789, 5]
    expect(sheet.cell("E12")).to_have_text("4,200")

    sheet.press("ArrowUp", "F2")
    expect(sheet.part("editor")).to_have_value("12.123456789")
    sheet.press("Backspace", "Enter")
    # Opening a default and leaving it stores nothing.
    sheet.press("ArrowUp", "ArrowRight", "F2", "Enter")
    sheet.wait_for()
    assert sheet.stored("msw.population")[2] == 12.12345678
    assert sheet.stored("msw.per_capita") == [400, None, None]

    sheet.press("Control+End")
    expect(sheet.cell("V82")).to_be_in_viewport()
    sheet.press("Escape", "Tab")
    expect(sheet.part("editor")).not_to_be_focused()


def test_copy_and_paste(sheet):
    sheet.open()
    sheet.cell("B12").click()
    sheet.paste('1950\t1.23456789\t300\t\t50%\r\n1999\t"2"\t310\t\t0.6\r\n')
    expect(sheet.part("message")).to_contain_text("Skipped 1 cell that cannot be edited: B13")
    sheet.wait_for()
    assert sheet.stored("msw.population") == [1.23456789, 2, 5]
    assert sheet.stored("msw.share_disposed") == [0.5, 0.6, None]

    sheet.cell("B12").click()
    sheet.cell("C13").click(modifiers=["Shift"])
    sheet.press("Control+c")
    copied = sheet.page.evaluate("navigator.clipboard.readText()")
    assert copied.splitlines() == ["1950\t1.23456789", "1951\t2"]

    sheet.cell("D12").drag_to(sheet.cell("D14"))
    sheet.paste("250\r\n")
    expect(sheet.cell("D14")).to_have_text("250")
    sheet.paste("1\n" * 72)
    expect(sheet.part("message")).to_contain_text("run 1 row past the end")
    sheet.wait_for()
    assert sheet.stored("msw.per_capita", 4) == [250, 250, 250, None]


def test_fill_down_clear_undo_and_redo(sheet):
    sheet.open()
    sheet.type("7\n", "C12")
    sheet.press("ArrowUp", "Shift+ArrowDown", "Shift+ArrowDown", "Control+d", "Delete")
    sheet.wait_for()
    assert sheet.stored("msw.population", 4) == [None, None, None, 5]
    expect(sheet.cell("C13")).to_have_class(has_class("state-missing"))
    for key, populations in [("z", [7, 7, 7]), ("z", [7, 5, 5]), ("y", [7, 7, 7])]:
        sheet.press(f"Control+{key}")
        sheet.wait_for()
        assert sheet.stored("msw.population") == populations
        expect(sheet.cell("C14")).to_have_text(str(populations[2]))


def test_a_refused_value_stays_in_its_cell_with_the_reason(sheet):
    sheet.open()
    sheet.cell("F12").click()
    sheet.paste("40%\n47\n<img src=x>\n")
    sheet.wait_for("2 values not saved")
    assert sheet.stored("msw.share_disposed") == [0.4, None, None]
    expect(sheet.part("alerts")).to_contain_text(re.compile("F13: .*between 0% and 100%"))
    sheet.tab("Results")
    sheet.button("Show").click()
    expect(sheet.part("name")).to_have_text("F13")
    expect(sheet.cell("F13")).to_have_class(has_class("edit-refused"))
    expect(sheet.cell("F14")).to_have_text("<img src=x>")

    sheet.type("47%\n")
    sheet.press("Delete")
    sheet.wait_for()
    assert sheet.stored("msw.share_disposed") == [0.4, 0.47, None]


def test_an_override_takes_a_reference_and_can_be_removed(sheet):
    sheet.open("deposited/#C11")
    calculated = sheet.cell("C11").inner_text()
    sheet.type("123\n")
    sheet.press("ArrowUp")
    sheet.part("reference").fill("Weighbridge survey")
    sheet.press("Enter")
    sheet.wait_for()
    expect(sheet.part("state")).to_have_text("Overridden")
    assert sheet.stored("food.deposited", 1, "reference") == ["Weighbridge survey"]
    sheet.button("Remove override").click()
    expect(sheet.part("state")).to_have_text("Calculated", timeout=PATIENCE)
    expect(sheet.cell("C11")).to_have_text(calculated)


def test_a_choice_is_picked_and_the_tabs_follow(sheet):
    sheet.open("parameters/#E5")
    sheet.press("Space")
    expect(sheet.page.get_by_role("option")).to_have_text(["By composition", "In bulk"])
    sheet.type("bul\n")
    sheet.wait_for()
    expect(sheet.cell("E5")).to_have_text("In bulk")
    expect(sheet.part("tabs")).to_contain_text("MSW")


@pytest.mark.parametrize(("choice", "kept"), [("Keep theirs", 8), ("Use mine", 61)])
def test_the_second_of_two_editors_is_told(sheet, choice, kept):
    sheet.site.add_user("second@example.org", "compiler")
    sheet.open(email="second@example.org")
    sheet.type("6", "C12")
    sheet.store_elsewhere(1950, 8)
    sheet.store_elsewhere(1951, 9)
    # The colleague's edits arrive in the middle of the typing.
    expect(sheet.cell("C13")).to_have_text("9", timeout=PATIENCE)
    sheet.type("1\n")
    told = "C12: owner@example.org changed this to 8 first. You typed 61."
    expect(sheet.part("alerts")).to_contain_text(told)
    sheet.button(choice).click()
    sheet.wait_for()
    assert sheet.stored("msw.population") == [kept, 9, 5]
    expect(sheet.cell("C12")).to_have_text(str(kept))


def test_results_are_marked_until_they_catch_up_and_the_scroll_is_kept(sheet):
    sheet.open("activity/#C70")
    reads = []
    sheet.page.route("**/sheets/activity/*", lambda route: reads.append(route))
    before, place = sheet.cell("E70").inner_text(), sheet.cell("C70").bounding_box()
    sheet.type("50")
    sheet.press("Control+Enter")
    sheet.wait_for("Recalculating…")
    marks = [sheet.page.get_by_text(text, exact=True) for text in STALE_MARKS]
    for mark in marks:
        expect(mark).to_be_visible()
    sheet.page.unroute_all()
    sheet.wait_for()
    for mark in marks:
        expect(mark).to_be_hidden()
    expect(sheet.cell("E70")).not_to_have_text(before)
    assert sheet.cell("C70").bounding_box() == place


def test_edits_wait_for_a_server_that_is_down(sheet):
    sheet.open()
    sheet.site.web.kill()
    sheet.type("1\n2\n", "C12")
    sheet.wait_for("Offline: 2 edits waiting")
    expect(sheet.cell("C13")).to_have_text("2")
    with sheet.page.expect_event("dialog") as leaving:
        sheet.page.close(run_before_unload=True)
    leaving.value.dismiss()
    sheet.site.start()
    sheet.wait_for()
    assert sheet.stored("msw.population") == [1, 2, 5]


def test_an_edit_outlasts_signing_in_again(sheet):
    sheet.open()
    sheet.page.context.clear_cookies()
    sheet.type("7\n", "C12")
    sheet.wait_for("1 value not saved")
    sheet.site.sign_in(sheet.page.context.new_page())
    sheet.page.bring_to_front()
    sheet.button("Try again").click()
    sheet.wait_for()
    assert sheet.stored("msw.population") == [7, 5, 5]


def test_a_finding_leads_to_its_cell(sheet):
    sheet.store_elsewhere(2015, "")
    sheet.open("results/")
    sheet.part("findings").get_by_text("Activity!C77").first.click()
    expect(sheet.part("name")).to_have_text("C77", timeout=PATIENCE)
    expect(sheet.cell("C77")).to_be_in_viewport()
    sheet.page.go_back()
    expect(sheet.part("tabs").locator("[aria-current]")).to_have_text("Results")


def test_a_viewer_cannot_edit(sheet):
    sheet.site.add_user("viewer@example.org", "viewer")
    sheet.open(email="viewer@example.org", status="Read-only")
    sheet.type("1\n", "C12")
    sheet.paste("2")
    expect(sheet.part("message")).to_contain_text("read-only")
    expect(sheet.button("Fill down")).to_be_hidden()
    assert sheet.stored("msw.population") == [5, 5, 5]


def test_a_new_name_reaches_the_heading_and_the_sidebar(sheet):
    sheet.open("parameters/")
    sheet.type("Uplands\n", "E2")
    for place in ("h1", ".sidebar [aria-current]"):
        expect(sheet.page.locator(place)).to_have_text("Uplands", timeout=PATIENCE)
    assert sheet.page.title() == "Uplands · Test"


def excel_html(mark, *texts):
    """What Excel copies beside the text. It states its decimal mark, and no raw values."""
    rows = "".join(f"<tr><td class=xl65 align=right>{text}</td></tr>" for text in texts)
    style = f'<!--table {{mso-displayed-decimal-separator:"\\{mark}";}}-->'
    return f"<html><head><style>{style}</style></head><body><table>{rows}</table></body></html>"


@pytest.mark.parametrize("browser_locale", ["de-DE"])
def test_a_german_browser_types_pastes_and_copies_with_a_comma(sheet):
    sheet.open()
    sheet.cell("D12").click()
    sheet.paste("2.497\r\n987\r\n1.204\r\n")
    expect(sheet.part("message")).to_contain_text('"2.497" was read as 2497.')
    sheet.wait_for()
    assert sheet.stored("msw.per_capita") == [2497, 987, 1204]
    expect(sheet.cell("D12")).to_have_text("2\u202f497")

    sheet.type("1,234\n1.5\n", "C12")
    sheet.wait_for("1 value not saved")
    expect(sheet.part("alerts")).to_contain_text("If you mean 1,5, type that.")
    sheet.button("Discard").click()

    # Its own copy comes back the same, also after the mark has changed.
    sheet.cell("C12").click()
    expect(sheet.part("value")).to_have_text("1,234")
    sheet.press("Control+c", "ArrowDown", "Control+v")
    assert sheet.page.evaluate("navigator.clipboard.readText()").strip() == "1,234"
    sheet.wait_for()
    sheet.button("Decimal comma").click()
    sheet.page.get_by_label("Point: 1,234.5").check()
    sheet.button("Use this mark").click()
    expect(sheet.cell("D12")).to_have_text("2,497", timeout=PATIENCE)
    sheet.cell("C14").click()
    sheet.press("Control+v")
    sheet.wait_for()
    assert sheet.stored("msw.population") == [1.234, 1.234, 1.234]


def test_an_english_browser_takes_a_german_paste(sheet):
    sheet.open()
    sheet.cell("D12").click()
    sheet.paste("2.497\r\n310,5\r\n")
    question = sheet.part("question")
    expect(question.get_by_role("button", name="Decimal comma")).to_contain_text(
        '"2.497" is stored as 2497'
    )
    sheet.press("Escape")
    sheet.wait_for()
    assert sheet.stored("msw.per_capita") == [None, None, None]

    sheet.press("Control+v")
    expect(question).to_be_visible()
    sheet.press("Enter")
    sheet.wait_for()
    assert sheet.stored("msw.per_capita") == [2497, 310.5, None]
    sheet.press("Control+z")
    sheet.wait_for()
    assert sheet.stored("msw.per_capita") == [None, None, None]

    # Nothing in the text shows the mark, but the programs say more.
    sheet.paste_with_html("2.497\r\n987\r\n", excel_html(",", "2.497", "987"))
    expect(sheet.cell("D12")).to_have_text("2,497")
    sheet.cell("D14").click()
    sheet.paste_with_html("1.204\n", '<table><tr><td sdval="1204.3">1.204</td></tr></table>')
    sheet.press("ArrowDown", "F2", "Control+a")
    sheet.paste_with_html("1.310\r\n", excel_html(",", "1.310"))
    sheet.press("Enter")
    sheet.wait_for()
    assert sheet.stored("msw.per_capita", 4) == [2497, 987, 1204.3, 1310]


def test_a_factor_typed_in_a_later_year_asks_for_which_years(sheet):
    edit = {"new": {"kind": "biological"}, "quantity": "name", "input": "Composting"}
    (source,) = sheet.call(f"{sheet.api}edits/", {"edits": [edit]})["created"]
    sheet.url = sheet.url.replace(f"sources/{sheet.source}/", f"sources/{source}/")

    def typed_years():
        values = sheet.call(f"{sheet.api}sources/{source}/")["values"]
        return {v["year"]: v["number"] for v in values if v["year"]}

    sheet.open("ch4/?year=2020")
    expect(sheet.page.locator(".head-heading.lettered").first).to_be_visible()
    sheet.type("5\n", "D16")
    expect(sheet.part("question")).to_contain_text("For all years, or from 2020 on?")
    # The next value, typed blind, is no answer.
    sheet.type("6\n")
    expect(sheet.part("question")).to_be_visible()
    sheet.press("ArrowRight", "Enter")
    sheet.wait_for()
    assert typed_years() == {1990: 5}
    sheet.press("Control+z")
    sheet.wait_for()
    assert typed_years() == {}
    sheet.type("6\n")
    expect(sheet.part("question")).to_be_visible()
    sheet.press("ArrowRight", "Enter")
    sheet.wait_for()
    assert typed_years() == {2020: 6}
