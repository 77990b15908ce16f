"""Numbers on pages, written as the sheets write them, and times."""

import math
from datetime import datetime

from django import template
from django.utils.formats import date_format, time_format

from inventory.sheets.findings import year_spans
from inventory.text import _, localised

register = template.Library()
register.filter("spans", year_spans)


@register.filter
def figure(value: object, digits: int = 4) -> object:
    """Write a number with at least `digits` significant digits.

    Notation keys pass through, and None is shown as missing.
    """
    if value is None:
        return _("missing")
    if not isinstance(value, int | float):
        return value
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -6 <= magnitude < 15:
        return localised(f"{value:.{digits - 1}e}")
    return localised(f"{value:,.{max(0, digits - 1 - magnitude)}f}")


@register.filter
def signed_figure(value: object) -> object:
    return f"+{figure(value)}" if isinstance(value, int | float) and value > 0 else figure(value)


@register.filter
def as_printed(value: float) -> str:
    """Write a published value without digits that its table does not have."""
    return localised(f"{value:,.6g}" if abs(value) < 10**6 else f"{value:,.0f}")


@register.filter(expects_localtime=True)
def date_and_time(moment: datetime) -> str:
    """Write the date as the reader's language does, and the time on the 24-hour clock."""
    return f"{date_format(moment)}, {time_format(moment, 'H:i')}"
