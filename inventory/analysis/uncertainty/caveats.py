"""What a reader of an assessment must be told, in the same words on the page and in reports."""

from inventory.analysis.uncertainty.assessment_json import Assessment, LineJson
from inventory.text import _, ngettext

# Volume 1, Section 3.2.3.1: a standard deviation of 30% of the mean, as half a 95% interval.
WIDEST_FOR_APPROACH_1 = 0.3 * 1.96
ABOUT_KEY_CATEGORIES_BY_APPROACH_2 = _(
    "Approach 2 multiplies each category's level and trend by its Monte Carlo uncertainty: the "
    "wider side of its range, measured from the mean of the trials and not from the estimate. The "
    "categories that make up 90% of the sum are key, in addition to those of Approach 1 "
    "(Volume 1, Section 4.3.2). Inputs with no stated uncertainty lower a category's rank."
)


def caveats(assessment: Assessment) -> list[str]:
    base_year, year = assessment["choices"]["base_year"], assessment["choices"]["year"]
    lines, found = assessment["lines"], list[str]()
    if missing := [line for line in lines if line["latest"] is None]:
        found.append(_missing_in(year, missing))
    if base_year != year and (missing := [line for line in lines if line["base"] is None]):
        found.append(_missing_in(base_year, missing))
    if uneven := [line for line in lines if _estimated_in_one_year(line)]:
        found.append(
            _(
                "Emissions of {categories} are estimated in only one of {base_year} and {year}, so "
                "part of the change between them is not real. Estimate both years, or choose "
                "others.",
                categories=", ".join(dict.fromkeys(line["category"] for line in uneven)),
                base_year=base_year,
                year=year,
            )
        )
    if count := len(assessment["unstated"]):
        found.append(
            ngettext(
                "{count:,} input has no stated uncertainty. Such inputs count as exact, so the "
                "ranges are narrower than they should be.",
                "{count:,} inputs have no stated uncertainty. Such inputs count as exact, so the "
                "ranges are narrower than they should be.",
                count,
            )
        )
    if (share := assessment["approach_2"]["floored_share"]) >= 0.001:
        found.append(
            _(
                "In {share:.1%} of the trials a source would have emitted less than nothing, as "
                "when it recovers more than it generated. It counts as zero there. Most often: "
                "{sources}.",
                share=share,
                sources=", ".join(assessment["approach_2"]["floored_sources"]),
            )
        )
    if assessment["key_categories"]["national_too_small"]:
        found.append(
            _(
                "A national total is smaller than the waste sector's emissions, so it is not used. "
                "Type it in Gg CO2-eq, without land use."
            )
        )
    return found


def _missing_in(year: int, lines: list[LineJson]) -> str:
    return _(
        "The emissions of {categories} are missing in {year}, so there is no total to give a "
        "range for. Complete the inputs, or choose another year.",
        categories=", ".join(f"{line['category']} {line['gas']}" for line in lines),
        year=year,
    )


def _estimated_in_one_year(line: LineJson) -> bool:
    cells = line["base"], line["latest"]
    is_left_out = any(isinstance(cell, str) and "NE" in cell for cell in cells)
    return is_left_out and any(isinstance(cell, float) and cell != 0 for cell in cells)


def too_wide_for_approach_1(assessment: Assessment) -> bool:
    combined = (line["combined"] or 0 for line in assessment["approach_1"]["lines"])
    return max(combined, default=0) > WIDEST_FOR_APPROACH_1
