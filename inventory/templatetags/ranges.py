"""Uncertainties on pages. A dash stands where there is none to give."""

from django import template

from inventory.text import _, localised

register = template.Library()


@register.filter
def percent(share: float | None, decimals: int = 1) -> str:
    return "–" if share is None else localised(f"{share:,.{decimals}%}")


@register.filter
def signed_percent(share: float | None) -> str:
    return "–" if share is None else localised(f"{round(share, 3) + 0.0:+,.1%}".replace("-", "−"))


@register.filter
def negated(share: float | None) -> float | None:
    return None if share is None else -share


@register.filter
def plus_or_minus(share: float | None) -> str:
    return "–" if share is None else localised(f"±{share:,.1%}")


@register.filter
def points(share: float | None) -> str:
    return "–" if share is None else _("±{points:,.1f} points", points=share * 100)


@register.filter
def decimals(number: float | None, places: int = 4) -> str:
    return "–" if number is None else localised(f"{number:.{places}f}")
