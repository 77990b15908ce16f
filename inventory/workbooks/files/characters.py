"""Raised digits and the digits of other scripts, in the text of a cell."""

import re
import unicodedata
from collections.abc import Iterable

_RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_DIGITS_AND_SIGN = re.compile("[-+−]?[0-9]+")
_OTHER_DIGIT = re.compile(r"(?![0-9])\d")
ARABIC_DECIMAL_MARK = "\u066b"
# The Arabic marks for decimals, thousands and per cent, and the unseen marks of direction.
_MARKS = str.maketrans("\u066b\u066c\u066a", ".'%", "\u200e\u200f\u061c")
_FOOTNOTE = re.compile(r"(?<=[^\s⁰¹²³⁴-⁹])\s?([(⁽]?[⁰¹²³⁴-⁹ᵃ-ᵛᶜᶠ][⁰¹²³⁴-⁹ᵃ-ᵛᶜᶠ,˒ ]{0,8}[)⁾]?)$")
# What stands before a power: ten, or a unit of length.
_BASE = re.compile(r"(?<![\d.,])(?<!\d )10$|⁻$|(?<![^\W\d])(?:[NSkcdMh]?m|ft|yd|м)$")


def raised(text: str) -> str:
    """Return a run of superscript text with Unicode's raised digits, which no number takes in."""
    return _DIGITS_AND_SIGN.sub(lambda digits: digits[0].translate(_RAISED), text)


def lowered(label: str) -> str:
    """Return a label with plain digits for its raised ones: "m³" is "m3". Never for a number."""
    return label.translate(_LOWERED)


def joined(runs: Iterable[tuple[str, bool]]) -> str:
    """Return the text of a cell from its runs, each with whether it is superscript."""
    return "".join(raised(text) if is_raised else text for text, is_raised in runs)


def split_footnote(text: str) -> tuple[str, str]:
    """Return a text and the raised mark at its end, if any. The powers in m³ and 10³ are none."""
    text = text.strip()
    mark = _FOOTNOTE.search(text)
    if not mark or _BASE.search(text[: mark.start()]):
        return text, ""
    return text[: mark.start()], mark[1]


def plain_digits(text: str) -> str:
    """Return a text with the digits of any script as 0 to 9. Raised digits stay raised."""
    if text.isascii():
        return text
    return _OTHER_DIGIT.sub(lambda digit: str(unicodedata.decimal(digit[0])), text).translate(
        _MARKS
    )
