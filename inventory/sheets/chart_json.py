"""A chart as the browser gets it: see docs/sheet-protocol.md."""

from typing import Literal, TypedDict


class ChartSeriesJson(TypedDict):
    name: str
    style: Literal["area", "line", "bar", "points"]
    # One for each year. None is drawn as a gap.
    values: list[float | None]


class ChartJson(TypedDict):
    title: str
    unit: str
    years: list[int]
    series: list[ChartSeriesJson]
