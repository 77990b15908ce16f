"""How cells look. Fills come from the sheet's colour code; the lettering says what a value is."""

from collections.abc import Iterable
from typing import Any

from inventory.sheets.quantities import Quantity

INK, MUTED, RULE, ACCENT = "#1C2420", "#6B736E", "#B9C2BC", "#1F5C3D"
CELL = {"border": 1, "border_color": RULE, "valign": "vcenter"}
_HEAD = {**CELL, "align": "center", "text_wrap": True}

LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": ACCENT, "valign": "vcenter"},
    "subtitle": {"bold": True, "font_color": ACCENT},
    "note": {"font_color": MUTED, "font_size": 9, "valign": "vcenter"},
    "paragraph": {"text_wrap": True, "valign": "top"},
    "group": {**_HEAD, "bold": True, "bg_color": "#BFE3C6"},
    "heading": {**_HEAD, "bold": True, "bg_color": "#DCF1DF"},
    "unit": {**_HEAD, "bg_color": "#DCF1DF", "font_size": 9},
    "band": {"bold": True, "bg_color": "#DCF1DF", "top": 1, "bottom": 1, "border_color": RULE},
    "legend": {**CELL, "font_size": 8, "align": "center", "shrink": True},
    "plain": CELL,
    "typed": CELL,
    "default": {**CELL, "italic": True, "font_color": MUTED},
    "filled": {**CELL, "italic": True, "underline": 1, "font_color": "#0B6B62"},
    "override": {**CELL, "bold": True, "font_color": "#A8480A"},
}
# Laid over a cell for as long as it is typed over, or lacks a value.
LIVE_LOOKS: dict[str, dict[str, Any]] = {
    "typed": {"italic": False, "font_color": INK},
    "override": {"italic": False, "bold": True, "font_color": "#A8480A"},
    "missing": {"font_color": "#B3B9B5"},
}
# A confidential number still counts, but its cell shows only the key.
CONFIDENTIAL = '"C";"C";"C"'
_DECIMALS = ((1e12, "0.00E+00"), (1e3, "#,##0"), (100, "0.0"), (10, "0.00"), (0.01, "0.000"))


class Styles:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._formats: dict[tuple[Any, ...], Any] = {}
        self.live = {name: workbook.add_format(look) for name, look in LIVE_LOOKS.items()}

    def __call__(self, look: str, fill: str = "", numbers: str = "", **more: Any) -> Any:
        key = (look, fill, numbers, *more.items())
        if key not in self._formats:
            properties = {**LOOKS[look], **more}
            if fill:
                properties["bg_color"] = fill
            if numbers:
                properties["num_format"] = numbers
            self._formats[key] = self._workbook.add_format(properties)
        return self._formats[key]


def number_format(quantity: Quantity, values: Iterable[float | str | None]) -> str:
    """As many decimals as suit the largest of the values."""
    if 2 <= len(quantity.words) <= 3:
        # A number format can choose among three texts at most.
        first, second, *rest = (f'"{word}"' for word in quantity.words)
        return f"[=0]{first};[=1]{second};{rest[0] if rest else 'General'}"
    if quantity.format in ("percent", "year"):
        return "0.0%" if quantity.format == "percent" else "0"
    numbers = [abs(value) for value in values if isinstance(value, float)]
    largest = max(numbers, default=0)
    if largest == 0 or (largest < 1000 and all(round(n, 4) == n for n in numbers)):
        return "General"
    return next((code for least, code in _DECIMALS if largest >= least), "0.00E+00")
