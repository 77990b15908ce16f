"""The trend's range under each assumption about activity data, for the page and the reports."""

from typing import NamedTuple

from inventory.analysis.uncertainty.assessment_json import Assessment, TrendInterval
from inventory.text import _

_ASSUMPTIONS = {
    True: _("If errors in activity data are the same every year"),
    False: _("If errors in activity data are different each year"),
}
_HEADINGS = {
    True: _("Trend's range, same errors every year"),
    False: _("Trend's range, different errors each year"),
}
WHICH_ASSUMPTION = _(
    "An error that is the same every year, as when one survey or method lies behind all years, "
    "cancels out of the trend, wholly or in part. Errors that are different each year, as when "
    "each year is measured anew, do not cancel. Report the range that fits your data, and the "
    "wider range if you do not know."
)


class TrendRange(NamedTuple):
    activity_correlated: bool
    # Whether the rest of the assessment makes this assumption.
    is_chosen: bool
    # Approach 1, to be added to the trend and taken from it.
    by_table: float | None
    by_input: float | None
    # Monte Carlo. `lines` are in the order of the assessment's lines.
    trials: int
    total: TrendInterval
    lines: list[TrendInterval]

    @property
    def assumption(self) -> str:
        return _ASSUMPTIONS[self.activity_correlated]

    @property
    def heading(self) -> str:
        return _HEADINGS[self.activity_correlated]

    @property
    def is_exact(self) -> bool:
        return has_no_width(self.total)


def has_no_width(interval: TrendInterval) -> bool:
    """Return whether the ends differ by rounding alone, as when all errors cancel."""
    low, high = interval["trend_low"], interval["trend_high"]
    return low is not None and high is not None and high - low < 1e-9


def trend_ranges(assessment: Assessment) -> list[TrendRange]:
    """Return a range for each assumption that was assessed, or none if there is only one year."""
    choices, first, second = (
        assessment["choices"],
        assessment["approach_1"],
        assessment["approach_2"],
    )
    chosen = choices["activity_correlated"]
    if choices["base_year"] == choices["year"]:
        return []
    if "trend_ranges" not in second:
        # Release 0.1.0 stored the chosen assumption alone.
        return [
            TrendRange(
                chosen,
                True,
                first["trend"],
                first["trend_by_input"],
                choices["trials"],
                second["total"],
                list(second["lines"]),
            )
        ]
    return [
        TrendRange(
            simulated["activity_correlated"],
            simulated["activity_correlated"] == chosen,
            propagated["trend"],
            propagated["trend_by_input"],
            simulated["trials"],
            simulated,
            list(simulated["lines"]),
        )
        for propagated, simulated in zip(first["trend_ranges"], second["trend_ranges"], strict=True)
    ]
