"""No English is left where a user reads in another language.

Run one area with `-k`, such as `-k findings`. A failure lists each bare text once, with a place
where it is. In that list, ~ stands for words that were translated or typed, and 0 for a number.
"""

import io
import re
from collections import deque
from contextlib import contextmanager
from dataclasses import replace
from urllib.parse import urldefrag, urlencode, urljoin, urlsplit

import openpyxl
import pytest
import xlrd
from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connections, transaction
from django.test import Client, override_settings
from django.urls import reverse
from django.utils import translation
from openpyxl.utils import get_column_letter
from playwright.sync_api import expect
from rest_framework.test import APIClient

from accounts.models import Organisation, Role
from accounts.services.invitations import invite
from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import CONTEXT, demo_sources, install_demo
from inventory.sheets.entries import Entry, SourceData
from inventory.text import _, translate
from inventory.views.inventories import Home
from tests.support import pseudo_language
from tests.support.cast import PASSWORD, add_member
from tests.support.file_forms import as_xlsx
from tests.support.inventories import api_url, download, stored_inventory
from tests.support.pseudo_language import LANGUAGE, Page, bare_english, pseudo, texts_in_json
from tests.support.review import Member, small_inventory
from tests.support.sample_files import MODEL, SAMPLES

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module", autouse=True)
def _language(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    pseudo_language.write_catalogues(folder)
    languages = [*settings.LANGUAGES, (LANGUAGE, "Pseudo")]
    with override_settings(LANGUAGES=languages, LOCALE_PATHS=[folder]):
        yield


@pytest.fixture(scope="module")
def demo(django_db_setup, django_db_blocker):
    """The calculated demo, made once. Each test's own changes to it are rolled back."""
    with django_db_blocker.unblock(), transaction.atomic():
        organisation = Organisation.objects.create(name="Equipo Ñu")
        add_member(organisation, "owner@example.org", Role.OWNER)
        inventory = install_demo(organisation)
        run_pending()
        yield inventory
        transaction.set_rollback(True)


class Reader:
    """A member who asks for the pseudo-language, and notes all that comes back."""

    def __init__(self, inventory):
        self.inventory, self.organisation = inventory, inventory.organisation
        self.user = self.organisation.memberships.get(role=Role.OWNER).user
        self.client = Client(headers={"Accept-Language": LANGUAGE})
        self.client.force_login(self.user)
        self.texts = {}
        # Beside what the database says was typed: the summary that `add_sources` gives its change.
        self.typed = {"Added the sources"}

    def colleague(self, inventory=None):
        """Return someone who works in English, so that what they store must be translated later."""
        client = APIClient()
        client.force_authenticate(self.user)
        return Member(client, inventory or self.inventory)

    def read(self, url, data=None, status=200, **options):
        """Return the page or the JSON at `url`, after posting `data` if there is any."""
        send = self.client.get if data is None else self.client.post
        with _language_restored():
            response = send(url, data, follow=True, **options)
        assert response.status_code == status, (url, response.content[:500])
        if "json" in response["Content-Type"]:
            self.note(texts_in_json(response.json()), url)
            return response.json()
        page = Page("" if response.streaming else response.content.decode())
        page.url = response.request["PATH_INFO"]
        self.note(page.texts, url)
        return page

    def api(self, path, body=None, status=200, inventory=None):
        url = api_url(inventory or self.inventory, path)
        if body is None:
            return self.read(url, status=status)
        return self.read(url, body, status, content_type="application/json")

    def page(self, path, data=None, status=200, inventory=None):
        return self.read(f"/inventories/{(inventory or self.inventory).pk}/{path}", data, status)

    def every_page_of(self, url):
        while url:
            answer = self.read(url)
            yield from answer["results"]
            url = answer["next"]

    def crawl(self, start, within="/"):
        """Follow each link. Of those that differ only in the numbers of their query, follow one."""
        waiting, seen = deque([start]), {start}
        while waiting:
            page = self.read(waiting.popleft())
            for link in page.links:
                url = urldefrag(urljoin(page.url, link)).url
                path, _mark, query = url.partition("?")
                shape = path, re.sub(r"\d+", "", query)
                if path.startswith(within) and not path.startswith("/api/") and shape not in seen:
                    seen.add(shape)
                    waiting.append(url)
        return len(seen)

    def note(self, texts, place):
        for text in texts:
            self.texts.setdefault(text, place)

    def bare(self):
        return bare_english(self.texts, self.typed | pseudo_language.typed_texts())

    def assert_no_english(self):
        assert any(re.search("[а-я]", text) for text in self.texts), "Nothing was translated."
        if bare := self.bare():
            lines = [f"{text[:200]}    <- {place}" for text, place in bare.items()]
            pytest.fail("\n".join([f"{len(bare)} texts have English:", *lines]), pytrace=False)


@contextmanager
def _language_restored():
    """A request leaves its language active in this thread, which is also the worker's here."""
    try:
        yield
    finally:
        translation.deactivate()


@pytest.fixture
def reader(demo):
    return Reader(Inventory.objects.get(pk=demo.pk))


# The areas


def pages(reader):
    assert reader.crawl("/") > 100


def forms(reader):
    """Each form sent empty, an inventory with nothing in it, and what a viewer is told."""
    source = reader.colleague().source
    reader.read("/", {})
    for path in ("settings/", "new/disposal/", "new/incinerator/", "submissions/", "years/"):
        reader.page(path, {})
    reader.page(f"gaps/{source}/", {})
    reader.page("uncertainty/", {"trials": "1"})
    empty = Inventory.objects.create(organisation=reader.organisation, name="Vacío")
    reader.crawl(f"/inventories/{empty.pk}/", within=f"/inventories/{empty.pk}/")
    reader.client.force_login(add_member(reader.organisation, "v@example.org", Role.VIEWER))
    for path in ("", "imports/", "years/", "submissions/", "uncertainty/", f"sources/{source}/"):
        reader.page(path)


def accounts(reader):
    user, organisation = reader.user, reader.organisation
    link = urlsplit(invite(user, organisation, "new@example.org", Role.VIEWER)[1]).path
    reader.client.logout()
    key = f"{user_pk_to_url_str(user)}-{default_token_generator.make_token(user)}"
    for path in ("login/", "inactive/", "password/reset/", "password/reset/done/"):
        reader.read(f"/accounts/{path}")
    for path in (key, "1-spent", "done"):
        reader.read(f"/accounts/password/reset/key/{path}/")
    reader.read(link)
    reader.read(link, {})
    reader.read("/accounts/login/", {"login": user.email, "password": "wrong"})
    reader.read("/accounts/login/", {"login": user.email, "password": PASSWORD})
    reader.crawl("/accounts/organisations/", within="/accounts/")
    reader.read("/accounts/password/change/", {"oldpassword": "x", "password1": "1"})
    reader.read("/accounts/tokens/", {"name": "Guión"})
    reader.read(f"/accounts/organisations/{organisation.pk}/", {"role": "viewer"})
    reader.read(reverse("mfa_activate_totp"), {"code": "1"})
    TOTP.activate(user, generate_totp_secret())
    reader.typed.update(RecoveryCodes.activate(user).get_unused_codes())
    for name in ("index", "deactivate_totp", "view_recovery_codes", "generate_recovery_codes"):
        reader.read(reverse(f"mfa_{name}"))
    for name in ("account_reauthenticate", "mfa_reauthenticate", "account_logout"):
        reader.read(reverse(name))
    reader.read("/accounts/logout/", {})
    reader.read("/accounts/login/", {"login": user.email, "password": PASSWORD})
    reader.read(reverse("mfa_authenticate"), {"code": "1"})


def errors(reader):
    source = reader.colleague().source
    reader.read("/nowhere/", status=404)
    reader.read("/?q=%00", status=400)
    reader.read("/", {}, 413, CONTENT_LENGTH=str(2**30))
    reader.api("sources/999999/", status=404)
    for text in ("ñ", "-5", "1,234.5,6", "1e999"):
        edit = {"source": source, "quantity": "msw.population", "year": 2000, "input": text}
        reader.api("edits/", {"edits": [edit]}, 400)
    reader.api("edits/", {"edits": [edit | {"input": "5", "expected": None}]}, 409)
    reader.client.raise_request_exception = False
    for error, status in ((ZeroDivisionError, 500), (OperationalError, 503)):

        def fail(*arguments, error=error, **options):
            raise error

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Home, "get", fail)
            reader.read("/", status=status)
    reader.client.force_login(add_member(reader.organisation, "v@example.org", Role.VIEWER))
    reader.page("settings/", status=403)
    reader.api("edits/", {"edits": [edit]}, 403)
    reader.client = Client(enforce_csrf_checks=True, headers={"Accept-Language": LANGUAGE})
    reader.read("/accounts/login/", {}, 403)
    reader.api("status/", status=401)
    with override_settings(REQUESTS_A_MINUTE=dict.fromkeys(settings.REQUESTS_A_MINUTE, 0)):
        reader.read("/accounts/login/", status=429)


def sheets(reader):
    assert len(list(_sheets_of(reader, reader.inventory))) > 50


def registers(reader):
    starts = {link for link in reader.page("").links if "/registers/" in link}
    assert starts
    for start in starts:
        address = reader.read(start).url
        if not address.endswith(start):
            list(_tabs(reader, address))


def explanations(reader):
    """Walk down from each total, and explain one cell in each state of each kind of source."""
    waiting, seen = deque(reader.page("").explanations), set()
    assert waiting
    for source in _one_of_each_kind(reader.inventory):
        cells = {
            cell["state"]: {
                name: cell[name] for name in ("source", "quantity", "year") if name in cell
            }
            for sheet in _tabs(reader, reader.page(f"sources/{source.pk}/").url, most=2)
            for cell in _cells(sheet)
            if "quantity" in cell and cell["quantity"] != "name"
        }
        waiting += (
            api_url(reader.inventory, f"explain/cell/?{urlencode(each)}") for each in cells.values()
        )
    while waiting:
        url = waiting.popleft()
        # One stream or row stands for the others: of a quantity's key, only the end counts.
        shape = re.sub(r"(year|source|site|stream)=[^&]*|(?<=quantity=)[^&]*\.", "", url)
        if shape not in seen:
            seen.add(shape)
            waiting += (each["url"] for each in reader.read(url)["inputs"] if each.get("url"))


def history(reader):
    inventory = small_inventory(reader.organisation)
    colleague = reader.colleague(inventory)
    source = colleague.source
    edit = colleague.edit("docf", None, "0.6")
    colleague.post(f"changes/{edit['change_set']}/revert/")
    colleague.post("", method="patch", gwp_set="AR6", last_year=2005)
    thread = colleague.post("threads/", 201, text="¿Ñ?", source=source, quantity="docf")["id"]
    colleague.accept(colleague.findings()[0], why="Ñ")
    colleague.post("years/", years=[2000, 2001], state="in_review")
    colleague.post("years/", years=[2000], state="approved")
    colleague.post("years/", years=[2000], state="draft", reason="Ñ")
    reader.api(f"threads/{thread}/", inventory=inventory)
    for path in ("comments/", "years/", "checks/acceptances/"):
        reader.page(path, inventory=inventory)
    colleague.post("sources/delete/", sources=[source])
    reader.page("history/deleted/", inventory=inventory)
    colleague.post("sources/restore/", sources=[source])
    for each in (inventory, reader.inventory):
        reader.page("history/", inventory=each)
        for change_set in list(reader.every_page_of(api_url(each, "changes/"))):
            reader.page(f"history/{change_set['id']}/", inventory=each)
    reader.api(f"changes/?source={source}&quantity=docf", inventory=inventory)


def findings(reader):
    """The demo's, and those of the demo with faults, under the other edition."""
    sources = [*map(_with_faults, demo_sources())]
    kinds = {source.kind for source in sources}
    sources += [SourceData(kind, f"Ñ {at}") for at, kind in enumerate(KINDS) if kind not in kinds]
    years = CONTEXT.years[0], CONTEXT.years[-1]
    faulty = stored_inventory(
        reader.organisation, *sources, years=years, edition=2019, place=CONTEXT.place
    )
    for inventory in (reader.inventory, faulty):
        found = list(reader.every_page_of(api_url(inventory, "findings/")))
        reader.page("checks/", inventory=inventory)
        reader.page("", inventory=inventory)
    assert {finding["severity"] for finding in found} == {"error", "warning", "note"}
    list(_sheets_of(reader, faulty, _one_of_each_kind(faulty)))


def submission(reader):
    colleague = reader.colleague()
    with pytest.MonkeyPatch.context() as patch:
        # Building the files takes long, and the page names them by their titles in any case.
        for key in EXPORTS.keys() - {"nfr"}:
            patch.setitem(EXPORTS, key, replace(EXPORTS[key], submitted="never"))
        submitted = colleague.submit("Envío")
    colleague.edit("msw.population", 2000, "12")
    colleague.post("", method="patch", gwp_set="AR6")
    start = f"/inventories/{reader.inventory.pk}/submissions/"
    reader.crawl(start, within=start)
    reader.page(f"downloads/?submission={submitted}")


def uncertainty(reader):
    reader.colleague().post("uncertainty/run/", 202, work=False, trials=1000)
    reader.page("uncertainty/")
    run_pending()
    assert reader.colleague().get("uncertainty/run/")["status"] == "done"
    reader.page("uncertainty/")


AREAS = [pages, forms, accounts, errors, sheets, registers, explanations, history, findings]
AREAS += [submission, uncertainty]


@pytest.mark.parametrize("area", AREAS, ids=lambda area: area.__name__)
def test_area(reader, area):
    area(reader)
    reader.assert_no_english()


def _one_of_each_kind(inventory):
    return {source.kind: source for source in inventory.live_sources.order_by("-id")}.values()


def _sheets_of(reader, inventory, sources=None):
    for source in sources or inventory.live_sources:
        start = reader.client.get(f"/inventories/{inventory.pk}/sources/{source.pk}/").url
        yield from _tabs(reader, start)


def _tabs(reader, address, most=None):
    """Yield the JSON of the sheet whose page is at `address`, and of the tabs beside it."""

    def sheet_at(page_url, query=""):
        parent, _slash, key = urlsplit(page_url).path.rstrip("/").rpartition("/")
        return reader.read(f"/api/v1{parent}/sheets/{key}/{query}")

    first = sheet_at(address)
    for tab in first["tabs"][:most]:
        sheet = first if tab["key"] == first["key"] else sheet_at(tab["url"])
        yield sheet
        if sheet.get("across") is False and not most:
            sheet_at(tab["url"], "?across=true")


def _cells(sheet):
    rows = (row for table in sheet["tables"] for row in table["rows"])
    return [cell for row in rows for cell in row["cells"] if cell]


def _with_faults(source):
    """Spoil the numbers in turn: far too large, gone, negative, zero, a notation key, untouched."""
    quantities = sorted({key for (key, _year), entry in source.entries.items() if entry.number})
    for turn, quantity in enumerate(quantities, start=len(source.name)):
        addresses = [address for address in source.entries if address[0] == quantity]
        address = addresses[len(addresses) // 2]
        number = source.entries[address].number or 1
        faults = [Entry(number * 1000), None, Entry(-number), Entry(0.0), Entry(notation="NE")]
        fault = [*faults, source.entries[address]][turn % 6]
        if fault is None:
            del source.entries[address]
        else:
            source.entries[address] = fault
    return source


# Imports

SHARED_FILES = [
    "waste-model/2006-delay-9.xlsx",
    "waste-model/2019-aerated-sites.xls",
    "worksheets/national-2022.xls",
    "labs/manual-examples.xlsx",
]
MADE_FILES = ["LABS", "tonnage list", "downloaded", "by hand", "Annex 1"]


@pytest.mark.parametrize("sample", [*SHARED_FILES, *MADE_FILES, "export", "archive", "unusable"])
def test_import(reader, request, sample):
    existing = [replace(MODEL)] if sample in ("downloaded", "by hand") else []
    inventory = stored_inventory(reader.organisation, *existing, years=(2000, 2010))
    if sample in SHARED_FILES:
        path = request.getfixturevalue("shared") / "workbooks" / sample
        name, content = path.name, path.read_bytes()
        reader.typed.add("Exampleland")  # The country that is typed in these files.
    elif sample in MADE_FILES:
        name, content = "ñ.xlsx", as_xlsx(SAMPLES[sample].book())
    elif sample == "unusable":
        name, content = "ñ.xlsx", as_xlsx({"Ñ": [["ñ"]]})
    else:
        kind, name = {"export": ("waste-model", "ñ.xlsx"), "archive": ("archive", "ñ.zip")}[sample]
        content = download(reader.colleague().client, small_inventory(reader.organisation), kind)
        inventory = Inventory.objects.create(organisation=reader.organisation, name="Vacío")
    reader.typed |= _quotable(name, content)

    address = reader.page(
        "imports/", {"file": SimpleUploadedFile(name, content)}, 200, inventory
    ).url
    run_pending()
    reader.read(address)
    # Importing also stores the file's names, which are then known as typed.
    colleague, upload = reader.colleague(inventory), inventory.uploads.get()
    colleague.client.patch(api_url(inventory, f"imports/{upload.pk}/"), {"apply": True})
    run_pending()
    reader.read(address)
    reader.page("imports/", inventory=inventory)
    reader.page("history/", inventory=inventory)
    reader.assert_no_english()


def _quotable(name, content):
    """Return what a preview may repeat of a file: a sheet's name, or a cell's text if quoted.

    A text after its cell's address counts as quoted.
    """
    if name.endswith(".xls"):
        book = xlrd.open_workbook(file_contents=content)
        rows = {each.name: map(each.row_values, range(each.nrows)) for each in book.sheets()}
    elif name.endswith(".xlsx"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        rows = {each.title: each.iter_rows(max_row=40, values_only=True) for each in book}
    else:
        return set()
    quotable = set(rows)
    for sheet in rows.values():
        for number, row in enumerate(sheet, start=1):
            texts = {at: each.strip() for at, each in enumerate(row, 1) if isinstance(each, str)}
            for at, text in texts.items():
                quotable |= {f'"{text}"', f"“{text}”", f"{get_column_letter(at)}{number} {text}"}
    return quotable


# The scripts


def test_a_choice_can_be_saved_by_the_label_that_is_shown(reader):
    """The editor sends the label that the user picked."""
    plant = reader.inventory.live_sources.filter(kind="incinerator").earliest("id")
    sheet, cell = next(
        (sheet, cell)
        for sheet in _sheets_of(reader, reader.inventory, [plant])
        for cell in _cells(sheet)
        if cell.get("quantity") == "setup.source.technology"
    )
    label = next(each for each in sheet["choices"][cell["choices"]] if each != cell["value"])
    reader.api(
        "edits/", {"edits": [{"source": plant.pk, "quantity": cell["quantity"], "input": label}]}
    )
    saved = reader.api(f"sources/{plant.pk}/sheets/{sheet['key']}/")
    assert label in [
        each["value"] for each in _cells(saved) if each.get("quantity") == cell["quantity"]
    ]


class Screen:
    """Chromium, whose requests the reader's client answers: no server sees the test's data."""

    def __init__(self, page, reader):
        self.page, self.reader, self.connection = page, reader, connections["default"]
        page.route("**/*", self._answer)
        # No browser has months' names in the pseudo-language, so it falls back on its own.
        session = page.context.new_cdp_session(page)
        session.send("Emulation.setLocaleOverride", {"locale": "ru-RU"})

    def _answer(self, route):
        # Playwright calls this in a context of its own, where Django would connect again.
        connections["default"] = self.connection
        request = route.request
        with _language_restored():
            response = self.reader.client.generic(
                request.method, request.url, request.post_data or "", "application/json"
            )
        if request.method == "POST":
            run_pending()
        route.fulfill(
            status=response.status_code, headers=dict(response.headers), body=response.getvalue()
        )

    def open(self, path):
        self.page.goto(f"http://localhost{self.reader.page(path).url}")
        expect(self.part("status")).to_have_attribute("data-status", "saved")
        expect(self.page.locator(".cell.active")).to_be_visible()

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def type(self, cell, text):
        cell.click()
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")

    def note(self, place, selector):
        """Wait for `selector`, and note the page's texts with those that its styles add."""
        expect(self.page.locator(selector).first).to_be_visible()
        self.reader.note(Page(self.page.evaluate(_HTML)).texts, place)
        self.reader.note(self.page.evaluate(_STYLED_TEXTS), place)


# Less RevoGrid's credit to its makers, whose words are not ours to change.
_HTML = """document.documentElement.outerHTML
    .replace(/<revogr-attribution.*?<.revogr-attribution>/gs, "")"""
_STYLED_TEXTS = """[...document.querySelectorAll("body *")]
    .flatMap((node) => ["::before", "::after"].map((at) => getComputedStyle(node, at).content))
    .filter((content) => content.startsWith('"'))"""


def test_a_sheet_and_a_register_in_chromium(reader, page):
    screen = Screen(page, reader)
    source = reader.inventory.live_sources.filter(kind="disposal").earliest("id")
    screen.open(f"sources/{source.pk}/activity/")
    assert page.locator("html").get_attribute("lang") == LANGUAGE
    typed = page.locator(".cell.editable.state-typed.format-number").first
    address = typed.get_attribute("data-cell")
    cell = page.locator(f'[data-cell="{address}"]')
    screen.type(cell, "7")
    expect(cell).to_have_class(re.compile("state-typed"))
    cell.click()
    page.keyboard.press("Shift+ArrowDown")
    screen.note("a range", '[data-part="summary"]:not(:empty)')
    screen.part("toggleDetails").click()
    screen.note("the explanation", ".explain-value")
    tabs = screen.part("detailsTabs").locator("button")
    tabs.nth(1).click()
    screen.note("the history", '[data-part="details"] li')
    tabs.nth(2).click()
    screen.part("details").locator("textarea").fill("¿Ñ?")
    screen.part("details").locator("button").first.click()
    screen.note("the comments", '[data-part="details"] .said')
    screen.part("undo").click()
    screen.note("after undoing", '[data-part="message"] .notice')
    screen.type(cell, "-5")
    screen.note("a refused value", '[data-part="alerts"] .notice')
    screen.part("alerts").locator("button").last.click()

    screen.open(f"sources/{source.pk}/results/")
    screen.part("detailsTabs").locator("button").first.click()
    page.locator(".cell.state-derived").nth(20).click()
    screen.note("an equation", ".explain-formula")
    screen.part("toggleDetails").click()
    page.locator(".sheet-chart svg").hover()
    screen.note("the chart", ".sheet-chart b")

    screen.open("registers/landfill/input/")
    screen.part("filter").click()
    screen.note("the filter", '[data-part="filterHint"]')
    screen.part("filterText").fill("e")
    page.keyboard.press("Enter")
    screen.note("a filtered register", ".sheet-chip")
    screen.part("deleteRows").click()
    screen.note("after deleting", '[data-part="message"] .notice')
    page.unroute_all(behavior="wait")
    reader.assert_no_english()


# The test itself


def test_english_is_found_however_it_escapes(reader):
    marked = _("{others} and {last}", others="CH4", last="Heron Marsh")
    with translation.override(LANGUAGE):
        assert translate(marked) == f"CH4 {pseudo('and')} Heron Marsh"
        escaped = {
            "not extracted": translate(_("Only in this test")),
            "added to": translate(marked + "."),
            "in a slot": translate(_("{others} or {last}", others="NE", last="nothing")),
        }
        html = f"""<p title="Tip">{translate(marked)}, 5 kg</p> <img alt="Picture">
            <b translate="no"><b>serve</b> now</b> <i>After</i>
            <script type="application/json">{{"style": "line", "name": "Food"}}</script>"""
    for place, text in escaped.items():
        reader.note([text], place)
    reader.note(Page(html).texts, "page")
    assert reader.bare() == {
        "Only in this test": "not extracted",
        "CH4 and ~.": "added to",
        "NE ~ nothing": "in a slot",
        **dict.fromkeys(["Tip", "Picture", "After", "Food"], "page"),
    }
    with pytest.raises(pytest.fail.Exception, match="7 texts have English"):
        reader.assert_no_english()
