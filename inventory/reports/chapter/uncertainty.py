"""The chapter's uncertainty and key categories."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

from inventory.analysis.uncertainty.assessment import Assessment
from inventory.analysis.uncertainty.assessment_json import (
    BothYears,
    LineJson,
    SimulatedLine,
    SimulatedTotal,
    TrendInterval,
)
from inventory.analysis.uncertainty.caveats import (
    ABOUT_KEY_CATEGORIES_BY_APPROACH_2,
    caveats,
    too_wide_for_approach_1,
)
from inventory.analysis.uncertainty.trend_ranges import (
    WHICH_ASSUMPTION,
    TrendRange,
    has_no_width,
    trend_ranges,
)
from inventory.models import Inventory
from inventory.reports.chapter.subject import Subject
from inventory.reports.chapter.summary import unlike_years
from inventory.reports.document import Document, per_cent, shown
from inventory.reports.drawings import band
from inventory.reports.uncertainty import (
    ALL_RANGES,
    DEFAULTS_ARE_FACTORS,
    activity_errors,
    national_totals,
    sources_of,
)
from inventory.services.common.refusals import Refusal
from inventory.services.uncertainty.choices import choices_of, choices_text
from inventory.services.uncertainty.runs import assessment_for
from inventory.sheets.reporting.figures import Amount
from inventory.text import _, compose, sentences

DRIVERS_LISTED = 10


def _for_its_years(subject: Subject) -> Inventory:
    """Return the inventory with the choices of the Uncertainty page, within the chapter's years."""
    inventory = copy(subject.request.inventory)
    choices = choices_of(inventory)
    if (choices.year or inventory.years[-1]) > subject.year:
        choices = replace(choices, year=subject.year, national_latest=None)
    if subject.base_year != (choices.base_year or inventory.years[0]):
        base_year = min(subject.base_year, choices.year or subject.year)
        choices = replace(choices, base_year=base_year, national_base=None)
    inventory.uncertainty = choices_text(choices)
    return inventory


def write(document: Document, subject: Subject) -> None:
    document.heading(_("Uncertainty and key categories"))
    try:
        assessment = assessment_for(_for_its_years(subject), subject.request.sources)
    except Refusal as refusal:
        document.paragraph(sentences(_("The uncertainty is not assessed."), str(refusal)))
        return
    total = assessment["approach_2"]["total"]
    if assessment["unstated"] and total["low"] is not None and total["low"] == total["high"]:
        document.paragraph(_("No range is given, since no input has a stated uncertainty."))
    else:
        _ranges(document, subject, assessment)
        _approach_1(document, assessment)
        _trend(document, assessment)
    document.table(
        _("The inputs that drive the uncertainty of the total."),
        [_("Input"), _("Source"), _("Moves the total by"), _("Share of variance")],
        (
            [
                row["label"],
                sources_of(row),
                per_cent(row["level"]),
                per_cent(row["share"]),
            ]
            for row in assessment["drivers"][:DRIVERS_LISTED]
        ),
        "ww",
    )
    _key_categories(document, assessment)
    _key_categories_with_uncertainty(document, assessment)


def _named(line: LineJson) -> str:
    return compose(
        "{code} {name}, {gas}", code=line["category"], name=line["name"], gas=line["gas"]
    )


def _ranges(document: Document, subject: Subject, assessment: Assessment) -> None:
    choices, trials = assessment["choices"], assessment["approach_2"]
    total, year = trials["total"], choices["year"]
    parts = [
        _(
            "The uncertainty is assessed by error propagation (Approach 1) and by Monte Carlo "
            "(Approach 2, {trials:,} trials), as in Volume 1, Chapter 3.",
            trials=choices["trials"],
        ),
        activity_errors(choices["activity_correlated"]),
        ALL_RANGES,
    ]
    if total["low"] is not None:
        level = _("By Monte Carlo, the total of {year} lies between {low} and {high} Gg CO2-eq.")
        parts.append(level.fill(year=year, low=shown(total["low"]), high=shown(total["high"])))
    document.paragraph(sentences(*parts))
    document.items([*caveats(assessment), *unlike_years(subject)])
    by_year, count = assessment["series"], len(subject.years)
    series: dict[str, Sequence[Amount]] = {
        "low": by_year["low"][:count],
        "high": by_year["high"][:count],
        "estimate": by_year["estimate"][:count],
    }
    if len(subject.years) > 1 and any(series["high"]):
        drawn = band(subject.years, series, _("Gg CO2-eq"))
        document.picture(drawn, _("The sector's total, with its 95% range."))
    lines = [(_named(line), line) for line in trials["lines"] if _has_a_number(line)]
    rows = [*([name, *_range(line)] for name, line in lines), [_("Total"), *_range(total)]]
    headings = [_("Category and gas"), _("Estimate"), _("From"), _("To")]
    caption = _("Monte Carlo: {year} in Gg CO2-eq.", year=year)
    exact = any(line["low"] == line["high"] is not None for _name, line in lines)
    note = _("A category without a range has no input with a stated uncertainty, or no emission.")
    document.table(caption, headings, rows, total=True, note=note if exact else "")


def _range(line: SimulatedLine | SimulatedTotal) -> list[object]:
    """Return a line's cells. A range of no width is left out, or it would pass for certainty."""
    if line["low"] == line["high"]:
        return [line["latest"], "–", "–"]
    return [line["latest"], line["low"], line["high"]]


def _trend(document: Document, assessment: Assessment) -> None:
    """Write the trend's range under both assumptions about the errors of activity data."""
    simulated, base_year = assessment["approach_2"], assessment["choices"]["base_year"]
    if simulated["total"]["trend"] is None:
        return
    ranges, trend = trend_ranges(assessment), per_cent(simulated["total"]["trend"], "+")
    lead = _(
        "The trend since {base_year} is {trend}. Its range depends on the errors in activity data.",
        base_year=base_year,
        trend=trend,
    )
    document.paragraph(sentences(lead, WHICH_ASSUMPTION))
    document.table(
        _("The range of the total's trend since {base_year}.", base_year=base_year),
        [
            _("Assumption"),
            _("Monte Carlo"),
            _("Trials"),
            _("Approach 1, by Table 3.2"),
            _("Approach 1, input by input"),
        ],
        map(_range_of_the_total, ranges),
        note=_("A dash is a trend without a range: its errors cancel out, or are not stated."),
    )
    document.table(
        _("Monte Carlo: the trend of each category since {base_year}.", base_year=base_year),
        [_("Category and gas"), _("Trend"), *(each.heading for each in ranges)],
        (
            [_named(line), per_cent(line["trend"], "+"), *(_ends(r.lines[row]) for r in ranges)]
            for row, line in enumerate(simulated["lines"])
            if line["trend"] is not None
        ),
    )


def _range_of_the_total(found: TrendRange) -> list[str]:
    by_approach_1 = [
        _("±{points:,.1f} points", points=share * 100) if share and round(share, 9) else "–"
        for share in (found.by_table, found.by_input)
    ]
    trials = compose("{count:,}", count=found.trials)
    return [found.assumption, _ends(found.total), trials, *by_approach_1]


def _ends(interval: TrendInterval) -> str:
    if has_no_width(interval):
        return "–"
    low, high = per_cent(interval["trend_low"], "+"), per_cent(interval["trend_high"], "+")
    return _("{low} to {high}", low=low, high=high)


def _has_a_number(line: BothYears) -> bool:
    return not (isinstance(line["base"], str) and isinstance(line["latest"], str))


def _contribution(variance: float | None, whole: float | None) -> str:
    return per_cent(variance**0.5 if variance and whole is not None else None)


def _approach_1(document: Document, assessment: Assessment) -> None:
    table = assessment["approach_1"]
    rows = [
        [
            _named(line),
            *(
                per_cent(each or None)
                for each in (line["activity"], line["factor"], line["combined"])
            ),
            _contribution(line["variance"], table["level"]),
            _contribution(line["trend_variance"], table["trend"]),
        ]
        for line in table["lines"]
        if _has_a_number(line)
    ]
    rows.append([_("Total"), "", "", "", per_cent(table["level"]), per_cent(table["trend"])])
    note: str = _(
        "A dash is an uncertainty that is not stated. The last two columns add up in quadrature."
    )
    assumed = activity_errors(assessment["choices"]["activity_correlated"])
    note = sentences(note, DEFAULTS_ARE_FACTORS, assumed)
    if too_wide_for_approach_1(assessment):
        too_wide = _("Some ranges are too wide for Approach 1, so those of Monte Carlo hold.")
        note = sentences(note, too_wide)
    document.table(
        _("Approach 1, in ± per cent (Volume 1, Table 3.2)."),
        [
            _("Category and gas"),
            _("Activity data"),
            _("Factors"),
            _("Combined"),
            _("In the total"),
            _("In the trend"),
        ],
        rows,
        total=True,
        note=note,
    )


def _key_categories(document: Document, assessment: Assessment) -> None:
    ranked, choices = assessment["key_categories"], assessment["choices"]
    by_level = _(
        "Key categories within the waste sector, by level in {year} (Volume 1, Chapter 4).",
        year=choices["year"],
    )
    by_trend = _(
        "Key categories within the waste sector, by trend since {year} (Volume 1, Chapter 4).",
        year=choices["base_year"],
    )
    for caption, ranking in ((by_level, ranked["level"]), (by_trend, ranked["trend"])):
        lines = [line for line in ranking if line["key"]]
        headings = [_("Category and gas"), _("Share"), _("Cumulative")]
        rows: list[list[object]] = [
            [_named(line), per_cent(line["share"]), per_cent(line["cumulative"])] for line in lines
        ]
        if any(line["national"] is not None for line in lines):
            headings.append(_("National assessment"))
            rows = [[*row, line["national"]] for row, line in zip(rows, lines, strict=True)]
        document.table(caption, headings, rows)
    if ranked["level"]:
        others = _("Whether a category is key for the country depends on the other sectors.")
        document.note(sentences(national_totals(choices), others))


def _key_categories_with_uncertainty(document: Document, assessment: Assessment) -> None:
    ranked, choices = assessment["key_categories"]["approach_2"], assessment["choices"]
    if not ranked["level"]:
        return
    document.paragraph(ABOUT_KEY_CATEGORIES_BY_APPROACH_2)
    by_level = _(
        "Key categories by Approach 2, by level in {year} (Volume 1, Equation 4.4).",
        year=choices["year"],
    )
    by_trend = _(
        "Key categories by Approach 2, by trend since {year} (Volume 1, Equation 4.5).",
        year=choices["base_year"],
    )
    headings = [_("Category and gas"), _("Uncertainty"), _("Share"), _("Cumulative")]
    for caption, ranking in ((by_level, ranked["level"]), (by_trend, ranked["trend"])):
        rows = (
            [_named(line), *map(per_cent, (line["uncertainty"], line["share"], line["cumulative"]))]
            for line in ranking
            if line["key"]
        )
        document.table(caption, headings, rows)
