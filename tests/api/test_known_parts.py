"""A missing total stays missing, and the charts show the part of it that is known."""

import json
import math
import re

import pytest

from tests.support import worksheets
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url, download, stored_inventory
from tests.support.reports import pdf_text

YEARS = range(2000, 2005)
# In Gg CO2-eq: 50 Gg of compost at 4 g CH4/kg and 0.24 g N2O/kg.
CH4, N2O = 0.2 * 28, 0.012 * 265
# Of the 100 Gg that were deposited in 2000.
DECAYED_IN_2001 = 100 * (1 - math.exp(-0.1)) * 2 / 3 * 28


@pytest.fixture
def inventory(organisation):
    model = source(bulk_values([100] * 5))
    del model.entries["msw.deposited", 2002]
    compost = worksheets.source("biological-plant", {"source.amount": dict.fromkeys(YEARS, 50)})
    return stored_inventory(organisation, model, compost)


def test_the_known_part_is_beside_the_total_and_never_in_it(inventory, owner, api_as):
    totals = api_as(owner).get(api_url(inventory, "totals/")).json()
    assert totals["gases"]["CH4"][2:] == totals["total"][2:] == [None] * 3
    known = totals["known_parts"]
    assert known["gases"]["CH4"] == [None, None, *[pytest.approx(CH4)] * 3]
    assert known["gases"]["N2O"] == known["categories"]["4A"] == [None] * 5


def test_the_chart_by_gas_keeps_the_known_methane_and_marks_its_years(inventory, owner, client):
    client.force_login(owner)
    page = client.get(f"/inventories/{inventory.pk}/").text
    charts = [json.loads(each) for each in re.findall(r'json">(\{"title.*?)</script>', page)]
    series = {each["name"]: each for chart in charts for each in chart["series"]}
    assert series["CH4"]["values"] == pytest.approx([CH4, CH4 + DECAYED_IN_2001, CH4, CH4, CH4])
    assert series["CH4"]["incomplete"] == [False, False, True, True, True]
    assert series["N2O"]["values"] == pytest.approx([N2O] * 5)
    assert not any(series["N2O"]["incomplete"])


def test_the_chapter_marks_an_incomplete_bar(inventory, owner, api_as):
    text = pdf_text(download(api_as(owner), inventory, "report"))
    assert "incomplete: only the known part is drawn" in text
