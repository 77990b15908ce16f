"""What a reader of an assessment must be told, in the same words on the page and in reports."""

from typing import Any

from inventory.analysis.uncertainty.assessment import Assessment

# Volume 1, Section 3.2.3.1: a standard deviation of 30% of the mean, as half a 95% interval.
WIDEST_FOR_APPROACH_1 = 0.3 * 1.96


def caveats(assessment: Assessment) -> list[str]:
    choices, found = assessment["choices"], []
    for cell, year in (("latest", choices["year"]), ("base", choices["base_year"])):
        lines = [line for line in assessment["lines"] if line[cell] is None]
        if lines and (cell == "latest" or year != choices["year"]):
            names = ", ".join(f"{line['category']} {line['gas']}" for line in lines)
            found.append(
                f"The emissions of {names} are missing in {year}, so there is no total to give a "
                "range for. Complete the inputs, or choose another year."
            )
    if uneven := [line for line in assessment["lines"] if _estimated_in_one_year(line)]:
        names = ", ".join(dict.fromkeys(line["category"] for line in uneven))
        found.append(
            f"Emissions of {names} are estimated in only one of {choices['base_year']} and "
            f"{choices['year']}, so part of the change between them is not real. Estimate both "
            "years, or choose others."
        )
    if count := len(assessment["unstated"]):
        subject = "1 input has" if count == 1 else f"{count:,} inputs have"
        found.append(
            f"{subject} no stated uncertainty. Such inputs count as exact, so the ranges are "
            "narrower than they should be."
        )
    if (share := assessment["approach_2"]["floored_share"]) >= 0.001:
        found.append(
            f"In {share:.1%} of the trials a source would have emitted less than nothing, as when "
            "it recovers more than it generated. It counts as zero there. Most often: "
            f"{', '.join(assessment['approach_2']['floored_sources'])}."
        )
    if assessment["key_categories"]["national_too_small"]:
        found.append(
            "A national total is smaller than the waste sector's emissions, so it is not used. "
            "Type it in Gg CO2-eq, without land use."
        )
    return found


def _estimated_in_one_year(line: dict[str, Any]) -> bool:
    cells = line["base"], line["latest"]
    is_left_out = any(isinstance(cell, str) and "NE" in cell for cell in cells)
    return is_left_out and any(isinstance(cell, float) and cell != 0 for cell in cells)


def too_wide_for_approach_1(assessment: Assessment) -> bool:
    combined = (line["combined"] or 0 for line in assessment["approach_1"]["lines"])
    return max(combined, default=0) > WIDEST_FOR_APPROACH_1
