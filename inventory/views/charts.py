"""The data that static/js/chart.js draws. A template passes it through `translated`."""

from collections.abc import Iterable, Sequence
from typing import Literal, NotRequired, TypedDict


class ChartSeries(TypedDict):
    name: str
    style: Literal["area", "band", "bar", "line"]
    values: Sequence[float | None]
    # The lower edge of a band.
    lows: NotRequired[Sequence[float | None]]


class Chart(TypedDict):
    title: str
    unit: str
    years: Sequence[int | str]
    series: list[ChartSeries]


def plotted(values: Iterable[float | str | None]) -> list[float | None]:
    """Return the numbers, with a gap for each notation key or missing value."""
    return [value if isinstance(value, float) else None for value in values]
