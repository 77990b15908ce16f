"""What a user states about an input's uncertainty: a class of data quality, or a range.

A statement is an entry of its source like any other, under `uncertainty.` and the input's key. Its
text is a stored format: the key of a class, or a range such as "lognormal -30% +60%".
"""

import re

from inventory.methods.sampling import DISTRIBUTIONS, Spread
from inventory.sheets.data_classes import DataClass, Quality
from inventory.sheets.entries import UNCERTAINTY, Address
from inventory.sheets.parse_number import Refused, shortened
from inventory.text import _, compose, numeral

WIDEST_PERCENT = 100_000
_RANGE = re.compile(r"([a-z]+) -([0-9]{1,6}(?:\.[0-9]+)?)% \+([0-9]{1,6}(?:\.[0-9]+)?)%")


def address_of(key: str) -> Address:
    return UNCERTAINTY + key, None


def text_of(quality: str, distribution: str, below: float | None, above: float | None) -> str:
    """Return a statement's stored text. `below` and `above` are in per cent of the value."""
    if not distribution and below is None and above is None:
        return quality
    if quality or not distribution or below is None or above is None:
        raise Refused(_("Give either a class, or a distribution with both ends of its range."))
    _check_range(below, above)
    low, high = (f"{abs(end):.4f}".rstrip("0").rstrip(".") for end in (below, above))
    return f"{distribution} -{low}% +{high}%"


def fields_of(text: str) -> dict[str, str | float]:
    if match := _RANGE.fullmatch(text):
        return {"distribution": match[1], "below": float(match[2]), "above": float(match[3])}
    return {"quality": text}


def _check_range(below: float, above: float) -> None:
    if not (0 <= below <= 100 and 0 <= above <= WIDEST_PERCENT):
        raise Refused(
            _(
                "A range reaches 0% to 100% below the value, and 0% to {widest:,}% above it. "
                "Type both without a sign: 30 and 60 for −30% to +60%.",
                widest=WIDEST_PERCENT,
            )
        )


def quality_of(text: str, data_class: DataClass) -> Quality:
    if text in data_class.classes:
        return data_class.classes[text]
    match = _RANGE.fullmatch(text)
    distribution = next((each for each in DISTRIBUTIONS if match and each == match[1]), None)
    if match is None or distribution is None:
        raise Refused(_not_a_class(shortened(text), data_class))
    below, above = float(match[2]), float(match[3])
    _check_range(below, above)
    if distribution == "lognormal" and below == 100:
        raise Refused(
            _(
                "A lognormal distribution never reaches zero. Type less than 100% below the value, "
                "or choose another distribution."
            )
        )
    return Quality(_("Own range"), Spread(1 - below / 100, 1, 1 + above / 100, distribution), "")


def _not_a_class(text: str, data_class: DataClass) -> str:
    if not data_class.classes:
        return _('"{text}" is not a class for this input. Give a range.', text=text)
    return _(
        '"{text}" is not a class for this input. Give one of {classes}, or a range.',
        text=text,
        classes=", ".join(data_class.classes),
    )


def described(spread: Spread) -> str:
    """Return a range as people write it: "±20%", or "−50% to +100%"."""
    if spread.value == 0:
        return _("{low:g} to {high:g}", low=spread.low, high=spread.high)
    below, above = (
        numeral(f"{float(f'{abs(end / spread.value - 1) * 100:.3g}'):,g}%")
        for end in (spread.low, spread.high)
    )
    return (
        compose("±{share}", share=below)
        if below == above
        else _("−{below} to +{above}", below=below, above=above)
    )
