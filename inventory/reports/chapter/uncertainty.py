"""The chapter's uncertainty and key categories."""

from typing import Any

from inventory.reports.document import Document, per_cent, shown
from inventory.reports.drawings import band
from inventory.reports.files import Order
from inventory.services.refusals import Refusal
from inventory.services.uncertainty.runs import assessment_for
from inventory.sheets.uncertainty.assessment import Assessment
from inventory.sheets.uncertainty.caveats import caveats

DRIVERS_LISTED = 10


def write(document: Document, order: Order) -> None:
    document.heading("Uncertainty and key categories")
    try:
        assessment = assessment_for(order.inventory, order.sources)
    except Refusal as refusal:
        document.paragraph(f"The uncertainty is not assessed. {refusal}")
        return
    total = assessment["approach_2"]["total"]
    if assessment["unstated"] and total["low"] is not None and total["low"] == total["high"]:
        document.paragraph("No range is given, since no input has a stated uncertainty.")
    else:
        _ranges(document, assessment)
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


def _ranges(document: Document, assessment: Assessment) -> None:
    choices, trials = assessment["choices"], assessment["approach_2"]
    total, year = trials["total"], choices["year"]
    text = (
        "The uncertainty is assessed by error propagation (Approach 1) and by Monte Carlo "
        f"(Approach 2, {choices['trials']:,} trials), as in Volume 1, Chapter 3. "
        "All ranges are 95% intervals."
    )
    if total["low"] is not None:
        low, high = shown(total["low"]), shown(total["high"])
        text += f" The range in {year} is {low} to {high} Gg CO2-eq."
    if None not in (total["trend_low"], total["trend_high"]):
        trend, low, high = (
            per_cent(total[end], "+") for end in ("trend", "trend_low", "trend_high")
        )
        text += (
            f" The trend since {choices['base_year']} is {trend}, with a range of {low} to {high}."
        )
    document.paragraph(text)
    document.items(caveats(assessment))
    series, years = assessment["series"], assessment["years"]
    if len(years) > 1 and any(series["high"]):
        drawn = band(range(years[0], years[-1] + 1), series, "Gg CO2-eq")
        document.picture(drawn, "The sector's total, with its 95% range.")
    first = assessment["approach_1"]
    lines = [
        *zip(map(_named, first["lines"]), trials["lines"], first["lines"], strict=True),
        ("Total", total, {"combined": first["level"]}),
    ]
    rows = [
        [name, line["latest"], per_cent(own["combined"]), line["low"], line["high"]]
        if not isinstance(line["latest"], str)
        else [name, line["latest"], "–", "–", "–"]
        for name, line, own in lines
    ]
    headings = [
        "Category and gas",
        "Estimate",
        "Approach 1, ±",
        "2.5th percentile",
        "97.5th percentile",
    ]
    document.table(f"Uncertainty in {year}, in Gg CO2-eq.", headings, rows, total=True)


def _key_categories(document: Document, assessment: Assessment) -> None:
    ranked, choices = assessment["key_categories"], assessment["choices"]
    for key, what in (
        ("level", f"level in {choices['year']}"),
        ("trend", f"trend since {choices['base_year']}"),
    ):
        document.table(
            f"Key categories within the waste sector, by {what} (Volume 1, Chapter 4).",
            ["Category and gas", "Share", "Cumulative"],
            (
                [_named(line), per_cent(line["share"]), per_cent(line["cumulative"])]
                for line in ranked[key]
                if line["key"]
            ),
        )
    if ranked["level"]:
        document.note("Whether a category is key for the country depends on the other sectors.")
