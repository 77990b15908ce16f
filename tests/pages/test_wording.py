"""Sentences that pages put together from counts, dates and stored codes."""

from datetime import UTC, datetime

import pytest
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.html import strip_tags

from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import install_demo
from inventory.services.results.findings import all_findings
from inventory.sheets.check_names import CHECK_NAMES
from inventory.templatetags.figures import date_and_time
from inventory.templatetags.labels import acceptance_note
from inventory.text import _
from inventory.views.comparisons import ROWS_SHOWN, comparison_tables

CHANGE = {"label": _("Population"), "year": 2001, "before": "4", "after": "5", "unit": "millions"}


def shown(template, **context):
    return " ".join(strip_tags(render_to_string(f"inventory/{template}.html", context)).split())


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({}, "Population, 2001: 4 → 5 millions"),
        ({"url": "/cell/", "year": None}, "Population: 4 → 5 millions"),
        ({"default": True}, "Default of Population, 2001: 4 → 5 millions"),
        (
            {"default": True, "url": "/cell/", "after": ""},
            "Default of Population, 2001: 4 → not typed",
        ),
        (
            {"after": "4", "remarks": [{"part": "note", "before": "", "after": "Census"}]},
            "Population, 2001: note none → Census",
        ),
    ],
)
def test_a_changed_cell_reads_as_one_line(more, expected):
    assert shown("_cell_change", cell=CHANGE | more) == expected


@pytest.mark.parametrize("more", [{}, {"default": True}, {"default": True, "url": "/cell/"}])
def test_a_typed_name_in_a_sentence_stays_text(more):
    cell = CHANGE | {"label": "<i>100% {year} %(name)s"} | more
    page = render_to_string("inventory/_cell_change.html", {"cell": cell})
    assert "&lt;i&gt;100% {year} %(name)s, 2001" in page


def test_a_time_is_written_as_the_readers_language_writes_dates():
    moment = datetime(2026, 4, 5, 14, 7, tzinfo=UTC)
    with translation.override("en-gb"):
        assert date_and_time(moment) == "5 Apr 2026, 14:07"
    with translation.override("es"):
        assert date_and_time(moment) == "5 de abril de 2026, 14:07"


def test_an_accepted_finding_says_how_grave_it_is():
    acceptance = {"author": "a@example.org", "at": "2026-04-05T14:07:00+00:00"}
    finding = {"severity": "warning", "acceptance": acceptance}
    assert acceptance_note(finding) == "warning accepted by a@example.org, 2026-04-05"


def test_the_checks_that_the_demo_fails_have_names(organisation):
    inventory = install_demo(organisation)
    run_pending()
    codes = {finding["code"] for finding in all_findings(inventory)}
    assert codes
    assert codes <= CHECK_NAMES.keys()


def test_a_long_comparison_shows_the_rows_that_differ_and_counts_them_all():
    same = {"label": "Same", "theirs": 1.0, "ours": 1.0, "causes": [], "unexplained": False}
    rows = [same] * ROWS_SHOWN + [
        same | {"label": "Known", "ours": 1.5, "causes": ["shifted"]},
        same | {"label": "Unknown", "ours": 3.0, "unexplained": True},
        same | {"label": "Absent", "theirs": None},
    ]
    agreeing = {"title": "Water", "unit": "kg", "row_heading": "Landfill", "rows": [same]}
    findings = [{"code": "shifted", "sheet": "MCF", "cell": "X18"}]
    air, water = comparison_tables([agreeing, agreeing | {"title": "Air", "rows": rows}], findings)
    assert (air.title, water.title) == ("Air", "Water")
    assert (air.agreeing, air.explained, air.unexplained, air.unchecked) == (ROWS_SHOWN, 1, 1, 1)
    assert [(row.compared.label, row.difference, row.places) for row in air.rows] == [
        ("Unknown", 2.0, []),
        ("Known", 0.5, ["MCF!X18"]),
    ]
