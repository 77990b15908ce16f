"""Reports as users order them: through the worker, of today's data and of a submission."""

import math
import re

import pytest

from inventory.services.common.jobs import run_pending
from inventory.sheets.entries import Entry
from inventory.templatetags.figures import figure
from tests.support import worksheets
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url, download, stored_inventory
from tests.support.landfills import factors, landfill
from tests.support.reports import pdf_text, texts, workbook
from tests.support.review import DEPOSITS, Member, small_inventory

# What "Model" emits in 2001, from the 100 Gg of 2000.
METHANE = 100 * (1 - math.exp(-0.1)) * 2 / 3


@pytest.fixture
def member(organisation, owner, api_as):
    return Member(api_as(owner), small_inventory(organisation))


def fetched(member, kind, query=""):
    return download(member.client, member.inventory, kind, query)


def test_a_change_of_gwp_set_changes_the_screen_and_the_reports_alike(member, owner, client):
    client.force_login(owner)
    for gwp_set, potential in (("AR5", 28), ("AR6-non-fossil", 27)):
        member.post("", method="patch", gwp_set=gwp_set)
        total = METHANE * potential
        summary = workbook(fetched(member, "crt", "?year=2001"))["Table5"]
        assert summary["J10"].value == pytest.approx(total)
        assert f"{gwp_set}: CH4 {potential}" in texts(summary)
        chapter = pdf_text(fetched(member, "report", "?year=2001"))
        assert f"emitted {figure(total)} Gg" in chapter
        assert "tier in 2001" in chapter
        for text in (texts(summary), chapter):
            assert ("burning fossil waste" in text) == (potential == 27)
        last = workbook(fetched(member, "crt", "?year=2004"))["Table5"]["J10"].value
        assert figure(last) in client.get(f"/inventories/{member.inventory.pk}/").text


def test_a_submission_keeps_its_reports_and_today_shows_the_recalculation(member):
    assert "no earlier submission" in pdf_text(fetched(member, "report"))
    of_it = f"?submission={member.submit('First')}"
    assert "No greenhouse gas of a year in the submission" in pdf_text(fetched(member, "report"))
    kept = {kind: fetched(member, kind, of_it) for kind in ("crt", "nfr", "report")}
    member.edit("msw.deposited", 2000, 200)
    assert kept == {kind: fetched(member, kind, of_it) for kind in kept}
    then = workbook(fetched(member, "crt", f"{of_it}&year=2001"))["Table5"]
    assert then["D10"].value == pytest.approx(METHANE)
    today = fetched(member, "report")
    second = fetched(member, "report", f"?submission={member.submit('Second')}")
    for text in map(pdf_text, (today, second)):
        assert (
            f"2001 {figure(METHANE)} {figure(2 * METHANE)} +100.0% {figure(28 * METHANE)}" in text
        )
        assert "MSW deposited, 2000: 100 to 200" in text


def test_the_chapter_shows_acceptances_references_and_no_confidential_number(
    organisation, owner, api_as
):
    values = bulk_values(DEPOSITS, msw__k=Entry(0.1, reference="Field study 12"))
    values["msw.deposited"][2004] = Entry(167.25, notation="C")
    member = Member(api_as(owner), stored_inventory(organisation, source(values)))
    fetched(member, "report")
    member.accept(member.findings(code="short-history")[0], "The site opened then.")
    text = pdf_text(fetched(member, "report"))
    assert "Accepted: The site opened then." in text
    assert "0.1 1/yr Field study 12" in text
    assert "167.2" not in text


def test_a_recalculation_does_not_give_a_confidential_number_away(member):
    member.submit()
    member.edit("msw.deposited", 2001, 167.25)
    member.edit("msw.deposited", 2001, "C")
    text = pdf_text(fetched(member, "report"))
    assert "MSW deposited, 2001" in text
    assert "167.2" not in text


def test_a_chapter_keeps_to_its_years_and_says_if_they_are_comparable(organisation, owner, api_as):
    compost = worksheets.source("biological-plant", {"source.amount": {2003: 50, 2004: 50_000}})
    inventory = stored_inventory(organisation, source(bulk_values(DEPOSITS)), compost)
    Member(api_as(owner), inventory).post("uncertainty/run/", 202, base_year=2001, trials=1000)
    text = pdf_text(download(api_as(owner), inventory, "report", "?year=2003"))
    assert "2004" not in text
    assert "the total of 2003 lies between" in text
    assert "totals of 2001 and 2003 are not comparable" in text
    assert "in only one of them: 4B CH4, 4B N2O." in text
    assert "no tier" not in text
    earlier = pdf_text(download(api_as(owner), inventory, "report", "?year=2002"))
    assert "No emission is estimated for 2002, so it has no tier." in earlier


def test_the_chapter_gives_each_parameter_once_with_its_source(organisation, owner, api_as):
    model = source(bulk_values(DEPOSITS, oxidation=0.05, yearly_oxidation={2004: 0.1}))
    rows = {"setup.waste.1": "Garden", "setup.waste.2": "Food"}
    compost = worksheets.source(
        "biological", rows | {"waste1.amount": 7, "waste2.amount": 9}, year=2004
    )
    compost.entries["waste2.ch4_factor", 2004] = Entry(3.3, reference="Trial 5")
    text = pdf_text(
        download(api_as(owner), stored_inventory(organisation, model, compost), "report")
    )
    assert "Methane oxidised (OX) 0.1" in text
    assert "Oxidation factor (OX)" not in text
    own, default = re.search(r"Food9a3\.3(.)0\.24(.)", text.replace(" ", "")).groups()
    assert f"({own}) Trial 5" in text
    assert f"({default}) IPCC 2006, Volume 5, Table 4.1" in text


def test_a_missing_year_is_missing_in_the_chapter(member):
    member.edit("msw.deposited", 2002, "")
    text = pdf_text(fetched(member, "report"))
    assert "waste sector in 2004 are missing" in text
    assert "provisional" in text


@pytest.mark.parametrize("name", ['{=1+1} <script> #panic("x") *a* $', "=1+1"])
def test_names_stay_text(organisation, owner, api_as, name):
    site = landfill({"opening": 1980, "rate": {2001: 500}, "reported": {2001: "yes"}}, name)
    model = source(bulk_values(DEPOSITS, recovered={2004: 1}), name=f"{name} model")
    member = Member(api_as(owner), stored_inventory(organisation, factors(), site, model))
    member.post("", method="patch", name=name)
    for kind, query in (("crt", ""), ("nfr", ""), ("npi", ""), ("report", ""), ("npi", site.id)):
        url = api_url(member.inventory, f"exports/{kind}/?year=2004&source={query}")
        member.client.get(url)
        run_pending()
        response = member.client.get(url)
        assert re.search(r'filename="[\w(),. -]+"$', response["Content-Disposition"])
        content = response.getvalue()
        if content.startswith(b"%PDF"):
            assert name in pdf_text(content)
        else:
            book = workbook(content)
            assert name in " ".join(map(texts, book))
            assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)


def test_the_download_page_offers_all_years_and_the_tables_take_no_source(member, owner, client):
    client.force_login(owner)
    assert "All years" in client.get(f"/inventories/{member.inventory.pk}/downloads/").text
    assert "whole sector" in member.get("exports/crt/", 400, source=member.source)["message"]
