"""The data that static/js/chart.js draws. A template passes it through `translated`."""

from collections.abc import Iterable, Sequence
from typing import Literal, NotRequired, TypedDict


class ChartSeries(TypedDict):
    name: str
    style: Literal["area", "band", "bar", "line"]
    values: Sequence[float | None]
    # The lower edge of a band.
    lows: NotRequired[Sequence[float | None]]
    # Of a bar: the years in which it is missing. Its value there is the part that is known.
    incomplete: NotRequired[Sequence[bool]]


class Chart(TypedDict):
    title: str
    unit: str
    years: Sequence[int | str]
    series: list[ChartSeries]


def plotted(values: Iterable[float | str | None]) -> list[float | None]:
    """Return the numbers, with a gap for each notation key or missing value."""
    return [value if isinstance(value, float) else None for value in values]


def bar_series(
    name: str, amounts: Sequence[float | str | None], known_parts: Sequence[float | None]
) -> ChartSeries:
    """Return bars that show the known part of each missing amount, and are marked there."""
    shown = (known if a is None else a for a, known in zip(amounts, known_parts, strict=True))
    incomplete = [amount is None for amount in amounts]
    return {"name": name, "style": "bar", "values": plotted(shown), "incomplete": incomplete}
