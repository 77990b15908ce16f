"""Charts and the waste-flow diagram as SVG, for a PDF or a page."""

import math
from collections.abc import Mapping, Sequence
from xml.sax.saxutils import escape

from inventory.reports.document import shown
from inventory.sheets.reporting.figures import Amount
from inventory.text import _, localised, translate

_COLOURS = ("#11604f", "#d98e04", "#1c5687", "#a8271d", "#5fb0c9", "#7a5ba6", "#8a9a3b", "#8c5a3c")
_GASES = {"CH4": _COLOURS[0], "CO2": _COLOURS[1], "N2O": _COLOURS[2]}
_GREY = "#918d80"
# An opacity, to append to a colour.
_PALE = "59"
_WIDTH = 680


def _svg(height: float, parts: Sequence[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height:.0f}" '
        f'font-family="Libertinus Serif" font-size="12.5" fill="#22261f">{"".join(parts)}</svg>'
    )


def _text(x: float, y: float, text: str, anchor: str = "start") -> str:
    text = translate(text)
    for gas in _GASES:
        text = text.replace(gas, gas.translate(str.maketrans("24", "₂₄")))
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    size = f'width="{width:.2f}" height="{height:.2f}"'
    return f'<rect x="{x:.2f}" y="{y:.2f}" {size} fill="{colour}"/>'


def _size(amount: Amount) -> float:
    return amount if isinstance(amount, float) else 0.0


class _Plot:
    """Axes of years by amounts, and the parts that are drawn on them."""

    LEFT, TOP, HEIGHT = 62, 24, 160

    def __init__(self, years: range, low: float, high: float, unit: str) -> None:
        span = high - low or 1
        magnitude = 10 ** math.floor(math.log10(span / 5))
        step = next(magnitude * each for each in (1, 2, 5, 10, 20) if magnitude * each * 5 >= span)
        ticks = range(math.floor(low / step), max(math.ceil(high / step), 1) + 1)
        self.pitch = (_WIDTH - self.LEFT - 14) / len(years)
        self._scale, self._highest = self.HEIGHT / ((len(ticks) - 1) * step), ticks[-1] * step
        self.parts, self.bottom = [_text(0, 11, unit)], self.TOP + self.HEIGHT + 22
        for amount in (tick * step for tick in ticks):
            self.parts += [
                _box(self.LEFT, self.y(amount), _WIDTH - self.LEFT, 0.5, "#c9c5b9"),
                _text(self.LEFT - 6, self.y(amount) + 4, f"{amount:,.10g}", "end"),
            ]
        every = next(each for each in (1, 2, 5, 10, 20, 50) if each * self.pitch > 40)
        for at, year in enumerate(years):
            if year % every == 0:
                self.parts.append(_text(self.x(at), self.bottom - 6, str(year), "middle"))

    def x(self, at: int) -> float:
        return self.LEFT + (at + 0.5) * self.pitch

    def y(self, amount: float) -> float:
        return float(self.TOP + (self._highest - amount) * self._scale)

    def bar(self, at: int, ends: Sequence[float], colour: str, width: float) -> None:
        top, bottom = sorted(map(self.y, ends))
        self.parts.append(_box(self.x(at) - width / 2, top, width, bottom - top, colour))

    def cross(self, heights: Mapping[int, float], meaning: str) -> None:
        """Put a cross above the given amount in each of these columns."""
        self.parts += [_text(self.x(at), self.y(h) - 3, "×", "middle") for at, h in heights.items()]
        if heights:
            self.parts.append(_text(_WIDTH, 11, meaning, "end"))


def stacked_bars(
    years: range,
    series: Mapping[str, Sequence[Amount]],
    unit: str,
    known_parts: Mapping[str, Sequence[float | None]],
) -> str:
    """Draw a bar a year. A year with a missing amount is pale and has a cross, as it is no total.

    `known_parts` has what to draw in place of the missing amounts of a series.
    """
    nothing = [None] * len(years)
    stacks = [
        [
            _size(known_parts.get(name, nothing)[at] if each[at] is None else each[at])
            for name, each in series.items()
        ]
        for at in range(len(years))
    ]
    tops = [sum(max(part, 0) for part in stack) for stack in stacks]
    low = min(sum(min(part, 0) for part in stack) for stack in stacks)
    plot = _Plot(years, low, max(tops), unit)
    colours = [_GASES.get(name, colour) for name, colour in zip(series, _COLOURS, strict=False)]
    incomplete = {
        at: top for at, top in enumerate(tops) if any(each[at] is None for each in series.values())
    }
    for at, stack in enumerate(stacks):
        reached = {True: 0.0, False: 0.0}
        for amount, colour in zip(stack, colours, strict=True):
            start = reached[amount < 0]
            reached[amount < 0] += amount
            fill = colour + _PALE if at in incomplete else colour
            plot.bar(at, (start, start + amount), fill, min(0.8 * plot.pitch, 60))
    plot.cross(incomplete, _("× incomplete: only the known part is drawn"))
    for at, (name, colour) in enumerate(zip(series, colours, strict=True)):
        x, y = plot.LEFT + at % 3 * 205, plot.bottom + 16 + at // 3 * 17
        plot.parts += [_box(x, y - 9, 10, 10, colour), _text(x + 15, y, name)]
    return _svg(plot.bottom + 6 + 17 * math.ceil(len(series) / 3), plot.parts)


def band(years: range, series: Mapping[str, Sequence[Amount]], unit: str) -> str:
    """Draw each year's `estimate` as a mark, on a bar from its `low` to its `high`."""
    rows = enumerate(zip(series["low"], series["high"], series["estimate"], strict=True))
    known = {at: list(map(_size, row)) for at, row in rows if None not in row}
    ends = [0.0, *(amount for row in known.values() for amount in row)]
    plot = _Plot(years, min(ends), max(ends), unit)
    plot.cross({at: 0 for at in range(len(years)) if at not in known}, _("× missing"))
    width = min(plot.pitch * 0.9, 60)
    for at, (low, high, estimate) in known.items():
        plot.bar(at, (low, high), "#a9d0c3", width)
        plot.parts.append(_box(plot.x(at) - width / 2, plot.y(estimate) - 1, width, 2, _COLOURS[0]))
    return _svg(plot.bottom, plot.parts)


def flow_diagram(source: str, whole: Amount, routes: Mapping[str, Amount], unit: str) -> str:
    """Draw bands from one amount to its routes, each as wide as its share."""

    def with_unit(amount: Amount) -> str:
        return shown(amount) + (f" {unit}" if isinstance(amount, float) else "")

    drawn = sum(max(_size(amount), 0) for amount in routes.values())
    scale = 170 / (max(drawn, _size(whole)) or 1)
    left, right, start, end, parts = 130, 370, 50.0, 6.0, []
    for at, (name, amount) in enumerate(routes.items()):
        size, colour = max(_size(amount), 0) * scale, (*_COLOURS[:6], _GREY)[at]
        slot = max(size, 14)
        y, bend = end + (slot - size) / 2, (left + right) / 2
        outline = (
            f"M{left},{start:.1f} C{bend},{start:.1f} {bend},{y:.1f} {right},{y:.1f} v{size:.1f} "
            f"C{bend},{y + size:.1f} {bend},{start + size:.1f} {left},{start + size:.1f} Z"
        )
        share = (
            localised(f" ({amount / _size(whole):.1%})")
            if isinstance(amount, float) and _size(whole)
            else ""
        )
        parts += [
            f'<path d="{outline}" fill="{colour}" fill-opacity="0.4"/>',
            _box(right, y, 10, size, colour),
            _text(
                right + 16,
                end + slot / 2 + 4,
                _("{label}: {value}", label=name, value=with_unit(amount) + share),
            ),
        ]
        start, end = start + size, end + slot + 10
    parts += [
        _box(left - 10, 50, 10, max(_size(whole), 0) * scale, "#22261f"),
        _text(left - 18, 130, source, "end"),
        _text(left - 18, 146, with_unit(whole), "end"),
    ]
    return _svg(max(end, 226), parts)
