"""Numbers on pages, written as the sheets write them."""

import math

from django import template

from inventory.sheets.findings import year_spans

register = template.Library()
register.filter("spans", year_spans)


@register.filter
def figure(value: object, digits: int = 4) -> object:
    """At least `digits` significant digits. Keys pass through, and None says that it is missing."""
    if value is None:
        return "missing"
    if not isinstance(value, int | float):
        return value
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -6 <= magnitude < 15:
        return f"{value:.{digits - 1}e}"
    return f"{value:,.{max(0, digits - 1 - magnitude)}f}"


@register.filter
def signed_figure(value: object) -> object:
    return f"+{figure(value)}" if isinstance(value, int | float) and value > 0 else figure(value)


@register.filter
def as_printed(value: float) -> str:
    """A published value, without digits that its table does not have."""
    return f"{value:,.6g}" if abs(value) < 10**6 else f"{value:,.0f}"
