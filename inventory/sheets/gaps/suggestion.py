"""The rule that the Guidelines advise for a series' first open gap.

The choice follows Volume 1, Table 5.1, and for amounts of waste Volume 5, Section 3.2.2.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from inventory.methods import splicing
from inventory.sheets.gaps.filling import Fills, numbers_in, typed_years
from inventory.sheets.gaps.rules import Rule
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _

# The Guidelines extrapolate "from the closest" estimates, and give no figures. These are ours: a
# trend is fitted on the data of five years, and a line may lose half of the nearest value.
NEARBY_YEARS, LEAST_KEPT = 5, 0.5


class Suggestion(NamedTuple):
    rule: Rule
    reason: str


def suggested(fills: Fills, quantity: Quantity, gaps: Sequence[int]) -> Suggestion | None:
    """Return the first advised rule that fills a year, or None where there is none."""
    for each in _advised(fills, quantity, gaps):
        if fills.with_rule(quantity.key, each.rule)[1]:
            return each
    return None


def _advised(fills: Fills, quantity: Quantity, gaps: Sequence[int]) -> Iterator[Suggestion]:
    data = numbers_in(typed_years(fills.entries, quantity.key))
    if not data:
        return
    years = list(data)
    if between := [year for year in gaps if years[0] < year < years[-1]]:
        reason = _(
            "For years between data, the Guidelines advise interpolation, unless the series "
            "varies much from year to year (Volume 1, Table 5.1)."
        )
        yield Suggestion(Rule("interpolation", between[0], between[-1]), reason)
    if before := [year for year in gaps if year < years[0]]:
        yield from _for_end(fills, quantity, before, years)
    # A carried value already holds in the years after it.
    is_carried = isinstance(quantity, Input) and quantity.carried
    if not is_carried and (after := [year for year in gaps if year > years[-1]]):
        yield from _for_end(fills, quantity, after, years[::-1])


def _for_end(
    fills: Fills, quantity: Quantity, gap: Sequence[int], nearest_first: Sequence[int]
) -> Iterator[Suggestion]:
    """Yield the rules for the years before or after all data, the best first."""
    if quantity.surrogate:
        reason = _(
            "The Guidelines estimate missing amounts of waste in proportion to a driver, here "
            '"{driver}" (Volume 5, Section 3.2.2).',
            driver=quantity.surrogate.label,
        )
        yield Suggestion(Rule("surrogate", gap[0], gap[-1], quantity.surrogate.key), reason)
    if len(nearest_first) < 2:
        return
    nearest = nearest_first[0]
    nearby = [year for year in nearest_first if abs(year - nearest) < NEARBY_YEARS]
    fitted = nearest_first[: max(2, len(nearby))]
    line = Rule("trend", gap[0], gap[-1], fit_first_year=min(fitted), fit_last_year=max(fitted))
    farthest = gap[0] if gap[0] < nearest else gap[-1]
    if _line_falls_too_far(fills, quantity.key, line, nearest, farthest):
        reason = _(
            "A straight line through the nearest years would fall below half of the nearest "
            "value, so an exponential trend is offered. The Guidelines ask you to give the "
            "reason for such a trend (Volume 1, Section 5.3.3.4)."
        )
        yield Suggestion(line._replace(method="growth"), reason)
    reason = _(
        "For years before or after all data, and with no driver, the Guidelines advise the trend "
        "of the nearest years (Volume 1, Section 5.3.3.4)."
    )
    yield Suggestion(line, reason)


def _line_falls_too_far(fills: Fills, key: str, line: Rule, nearest: int, farthest: int) -> bool:
    data = numbers_in(typed_years(fills.entries, key))
    years = line.fitted_among(data)
    change = splicing.yearly_change(np.array(years, float), np.array([data[y] for y in years]))
    end = splicing.on_linear_trend(farthest, nearest, data[nearest], change)
    return bool(end < LEAST_KEPT * data[nearest])
