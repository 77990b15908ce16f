"""The shapes of an assessment, as it is stored and sent.

Emissions are in Gg CO2-equivalent and uncertainties are fractions. None is missing.
An assessment stored by release 0.1.0 has no `trend_ranges`, and no key categories by Approach 2.
"""

from typing import NotRequired, TypedDict

from inventory.sheets.reporting.figures import Amount


class ChoicesJson(TypedDict):
    """The fields of `Choices`, with both years chosen."""

    base_year: int
    year: int
    activity_correlated: bool
    trials: int
    seed: int
    national_base: float | None
    national_latest: float | None


class BothYears(TypedDict):
    """The emissions of the base year and of year t."""

    base: Amount
    latest: Amount


class LineJson(BothYears):
    """A category and a gas: a row of Table 3.2."""

    category: str
    name: str
    gas: str


class TotalJson(BothYears):
    # Added with Approach 1.
    trend: NotRequired[float | None]


class SeriesJson(TypedDict):
    """The sector's total by year. Approach 2 adds its mean and its 95% interval."""

    estimate: list[Amount]
    low: NotRequired[list[float | None]]
    mean: NotRequired[list[float | None]]
    high: NotRequired[list[float | None]]


class Estimates(TypedDict):
    """The emissions that an assessment is about."""

    choices: ChoicesJson
    gwp_set: str
    years: list[int]
    series: SeriesJson
    lines: list[LineJson]
    total: TotalJson


class PropagatedLine(LineJson):
    """Columns E to M of Table 3.2."""

    activity: float | None
    factor: float | None
    combined: float | None
    variance: float | None
    type_a: float | None
    type_b: float | None
    trend_from_factors: float | None
    trend_from_activity: float | None
    trend_variance: float | None


class PropagatedTrend(TypedDict):
    """The uncertainty of the total's trend, under one assumption about activity data."""

    activity_correlated: bool
    trend: float | None
    trend_by_input: float | None


class Approach1(TypedDict):
    lines: list[PropagatedLine]
    variance: float | None
    trend_variance: float | None
    level: float | None
    trend: float | None
    trend_by_input: float | None
    trend_ranges: NotRequired[list[PropagatedTrend]]


class RankedInput(TypedDict):
    """One draw, and how far it moves the total and the trend."""

    label: str
    # The labels of the other inputs that take the same draw.
    also: list[str]
    quantity: str
    source: int | None
    source_name: str
    source_count: int
    is_default: bool
    is_activity: bool
    range: str
    basis: str
    level: float | None
    trend: float | None


class Driver(RankedInput):
    # Of the variance of the total in year t.
    share: float | None


class RankedLine(LineJson):
    """A row of Table 4.2 or 4.3."""

    assessment: float | None
    share: float | None
    cumulative: float | None
    key: bool
    national: float | None


class WeightedLine(RankedLine):
    """A row of Table 4.9 or 4.10. Its `national` is that of Approach 1 times `uncertainty`."""

    uncertainty: float | None


class WeightedKeyCategories(TypedDict):
    level: list[WeightedLine]
    trend: list[WeightedLine]


class KeyCategories(TypedDict):
    level: list[RankedLine]
    base_level: list[RankedLine]
    trend: list[RankedLine]
    national_too_small: bool
    approach_2: NotRequired[WeightedKeyCategories]


class Propagated(Estimates):
    """An assessment before its trials are run."""

    approach_1: Approach1
    drivers: list[Driver]
    unstated: list[RankedInput]
    key_categories: KeyCategories


class Intervals(TypedDict):
    """The 95% intervals of year t and of the trend. `below` and `above` are relative."""

    low: float | None
    mean: float | None
    high: float | None
    below: float | None
    above: float | None
    trend: float | None
    trend_low: float | None
    trend_high: float | None


class SimulatedLine(LineJson, Intervals):
    pass


class SimulatedTotal(BothYears, Intervals):
    pass


class TrendInterval(TypedDict):
    trend_low: float | None
    trend_high: float | None


class LineTrendInterval(TrendInterval):
    category: str
    gas: str


class SimulatedTrend(TrendInterval):
    """The 95% interval of the total's trend, under one assumption about activity data."""

    activity_correlated: bool
    trials: int
    # In the order of the assessment's lines.
    lines: list[LineTrendInterval]


class Approach2(TypedDict):
    lines: list[SimulatedLine]
    total: SimulatedTotal
    # The share of trials in which a source would have emitted less than nothing.
    floored_share: float
    floored_sources: list[str]
    trend_ranges: NotRequired[list[SimulatedTrend]]


class Assessment(Propagated):
    approach_2: Approach2
