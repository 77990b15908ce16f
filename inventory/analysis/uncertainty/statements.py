"""What a user states about an input's uncertainty: a class of data quality, or a range.

A statement is an entry of its source like any other, under `uncertainty.` and the input's key. Its
text is a stored format: the key of a class, or a range such as "lognormal -30% +60%".
"""

import re

from inventory.methods.sampling import DISTRIBUTIONS, Spread
from inventory.sheets.data_classes import DataClass, Quality
from inventory.sheets.entries import UNCERTAINTY, Address
from inventory.sheets.parse_number import Refused, shortened

WIDEST_PERCENT = 100_000
_RANGE = re.compile(r"([a-z]+) -([0-9]{1,6}(?:\.[0-9]+)?)% \+([0-9]{1,6}(?:\.[0-9]+)?)%")


def address_of(key: str) -> Address:
    return UNCERTAINTY + key, None


def text_of(quality: str, distribution: str, below: float | None, above: float | None) -> str:
    """`below` and `above` are in per cent of the value. With nothing given, it is empty."""
    if not distribution and below is None and above is None:
        return quality
    if quality or not distribution or below is None or above is None:
        raise Refused("Give either a class, or a distribution with both ends of its range.")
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
            f"A range reaches 0% to 100% below the value, and 0% to {WIDEST_PERCENT:,}% above it. "
            "Type both without a sign: 30 and 60 for −30% to +60%."
        )


def quality_of(text: str, topic: DataClass) -> Quality:
    if text in topic.classes:
        return topic.classes[text]
    match = _RANGE.fullmatch(text)
    distribution = next((each for each in DISTRIBUTIONS if match and each == match[1]), None)
    if match is None or distribution is None:
        classes = f"one of {', '.join(topic.classes)}, or " if topic.classes else ""
        raise Refused(f'"{shortened(text)}" is not a class for this input. Give {classes}a range.')
    below, above = float(match[2]), float(match[3])
    _check_range(below, above)
    if distribution == "lognormal" and below == 100:
        raise Refused(
            "A lognormal distribution never reaches zero. Type less than 100% below the value, "
            "or choose another distribution."
        )
    return Quality("Own range", Spread(1 - below / 100, 1, 1 + above / 100, distribution), "")


def described(spread: Spread) -> str:
    """A range as people write it: "±20%", or "−50% to +100%"."""
    if spread.value == 0:
        return f"{spread.low:g} to {spread.high:g}"
    below, above = (
        f"{float(f'{abs(end / spread.value - 1) * 100:.3g}'):,g}%"
        for end in (spread.low, spread.high)
    )
    return f"±{below}" if below == above else f"−{below} to +{above}"
