"""The chapter's uncertainty and key categories."""

from copy import copy
from dataclasses import replace
from typing import Any

from inventory.analysis.uncertainty.assessment import Assessment
from inventory.analysis.uncertainty.caveats import caveats, too_wide_for_approach_1
from inventory.models import Inventory
from inventory.reports.chapter.subject import Subject
from inventory.reports.chapter.summary import unlike_years
from inventory.reports.document import Document, per_cent, shown
from inventory.reports.drawings import band
from inventory.reports.uncertainty import national_totals
from inventory.services.common.refusals import Refusal
from inventory.services.uncertainty.choices import choices_of, choices_text
from inventory.services.uncertainty.runs import assessment_for

DRIVERS_LISTED = 10


def _for_its_years(subject: Subject) -> Inventory:
    """The choices of the Uncertainty page, kept to the years that the chapter is about."""
    inventory = copy(subject.order.inventory)
    choices = choices_of(inventory)
    if (choices.year or inventory.years[-1]) > subject.year:
        choices = replace(choices, year=subject.year, national_latest=None)
    if subject.base_year != (choices.base_year or inventory.years[0]):
        base_year = min(subject.base_year, choices.year or subject.year)
        choices = replace(choices, base_year=base_year, national_base=None)
    inventory.uncertainty = choices_text(choices)
    return inventory


def write(document: Document, subject: Subject) -> None:
    document.heading("Uncertainty and key categories")
    try:
        assessment = assessment_for(_for_its_years(subject), subject.order.sources)
    except Refusal as refusal:
        document.paragraph(f"The uncertainty is not assessed. {refusal}")
        return
    total = assessment["approach_2"]["total"]
    if assessment["unstated"] and total["low"] is not None and total["low"] == total["high"]:
        document.paragraph("No range is given, since no input has a stated uncertainty.")
    else:
        _ranges(document, subject, assessment)
        _approach_1(document, assessment)
    document.table(
        "The inputs that drive the uncertainty of the total.",
        ["Input", "Source", "Moves the total by", "Share of variance"],
        (
            [
                row["label"],
                row["source_name"]
                if row["source_count"] == 1
                else f"{row['source_count']:,} sources",
                per_cent(row["level"]),
                per_cent(row["share"]),
            ]
            for row in assessment["drivers"][:DRIVERS_LISTED]
        ),
        "ww",
    )
    _key_categories(document, assessment)


def _named(line: dict[str, Any]) -> str:
    return f"{line['category']} {line['name']}, {line['gas']}"


def _ranges(document: Document, subject: Subject, assessment: Assessment) -> None:
    choices, trials = assessment["choices"], assessment["approach_2"]
    total, year = trials["total"], choices["year"]
    errors = "the same" if choices["activity_correlated"] else "different"
    text = (
        "The uncertainty is assessed by error propagation (Approach 1) and by Monte Carlo "
        f"(Approach 2, {choices['trials']:,} trials), as in Volume 1, Chapter 3. Errors in typed "
        f"activity data are taken to be {errors} in each year. All ranges are 95% intervals."
    )
    if total["low"] is not None:
        low, high = shown(total["low"]), shown(total["high"])
        text += f" By Monte Carlo, the total of {year} lies between {low} and {high} Gg CO2-eq."
    if None not in (total["trend_low"], total["trend_high"]):
        trend, low, high = (
            per_cent(total[end], "+") for end in ("trend", "trend_low", "trend_high")
        )
        text += (
            f" The trend since {choices['base_year']} is {trend}, with a range of {low} to {high}."
        )
    document.paragraph(text)
    document.items([*caveats(assessment), *unlike_years(subject)])
    series = {name: each[: len(subject.years)] for name, each in assessment["series"].items()}
    if len(subject.years) > 1 and any(series["high"]):
        drawn = band(subject.years, series, "Gg CO2-eq")
        document.picture(drawn, "The sector's total, with its 95% range.")
    lines = [(_named(line), line) for line in trials["lines"] if _has_a_number(line)]
    rows = [[name, *_range(line)] for name, line in [*lines, ("Total", total)]]
    headings = ["Category and gas", "Estimate", "From", "To", "Trend", "From", "To"]
    caption = f"Monte Carlo: {year} in Gg CO2-eq, and the trend since {choices['base_year']}."
    exact = any(line["low"] == line["high"] is not None for _, line in lines)
    note = "A category without a range has no input with a stated uncertainty, or no emission."
    document.table(caption, headings, rows, total=True, note=note * exact)


def _range(line: dict[str, Any]) -> list[object]:
    """A range of no width would pass for certainty."""
    level, trend = [line["low"], line["high"]], [line["trend_low"], line["trend_high"]]
    if line["low"] == line["high"]:
        level, trend = ["–", "–"], [None, None]
    return [line["latest"], *level, *(per_cent(each, "+") for each in (line["trend"], *trend))]


def _has_a_number(line: dict[str, Any]) -> bool:
    return not (isinstance(line["base"], str) and isinstance(line["latest"], str))


def _approach_1(document: Document, assessment: Assessment) -> None:
    table = assessment["approach_1"]
    rows = [
        [
            _named(line),
            *(per_cent(line[key] or None) for key in ("activity", "factor", "combined")),
            *(
                per_cent(None if table[whole] is None or not line[key] else line[key] ** 0.5)
                for key, whole in (("variance", "level"), ("trend_variance", "trend"))
            ),
        ]
        for line in filter(_has_a_number, table["lines"])
    ]
    rows.append(["Total", "", "", "", per_cent(table["level"]), per_cent(table["trend"])])
    note = "A dash is an uncertainty that is not stated. The last two columns add up in quadrature."
    if too_wide_for_approach_1(assessment):
        note += " Some ranges are too wide for Approach 1, so those of Monte Carlo hold."
    document.table(
        "Approach 1, in ± per cent (Volume 1, Table 3.2).",
        [
            "Category and gas",
            "Activity data",
            "Factors",
            "Combined",
            "In the total",
            "In the trend",
        ],
        rows,
        total=True,
        note=note,
    )


def _key_categories(document: Document, assessment: Assessment) -> None:
    ranked, choices = assessment["key_categories"], assessment["choices"]
    for key, what in (
        ("level", f"level in {choices['year']}"),
        ("trend", f"trend since {choices['base_year']}"),
    ):
        lines = [line for line in ranked[key] if line["key"]]
        national = any(line["national"] is not None for line in lines)
        document.table(
            f"Key categories within the waste sector, by {what} (Volume 1, Chapter 4).",
            ["Category and gas", "Share", "Cumulative", *["National assessment"] * national],
            (
                [
                    *(_named(line), per_cent(line["share"]), per_cent(line["cumulative"])),
                    *[line["national"]] * national,
                ]
                for line in lines
            ),
        )
    if ranked["level"]:
        document.note(
            f"{national_totals(choices)} Whether a category is key for the country depends on the "
            "other sectors."
        )
