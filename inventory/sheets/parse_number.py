"""Reads numbers as people write them. Uploads, pastes and form fields share these rules."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from inventory.sheets.entries import NOTATION_KEYS
from inventory.text import DecimalMark as DecimalMark
from inventory.text import _, numeral

DECIMAL_MARKS: tuple[DecimalMark, ...] = (".", ",")
# What a user can answer when asked which mark some numbers have.
MARK_ANSWERS: dict[DecimalMark, str] = {".": _("Decimal point"), ",": _("Decimal comma")}

# Far beyond any real quantity, and small enough that products of them stay finite.
LARGEST = 1e30

_NUMBER = re.compile(r"([+-]?)([0-9.,' ]*[0-9][.,]?)(?:[eE]([+-]?[0-9]{1,3}))?\s?(%?)")
# Groups of three, or the Indian groups of two before a last group of three.
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])(?:(?:[0-9]{3}\1)*|(?:[0-9]{2}\1)+)[0-9]{3}")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "\xa0": " ", "\u202f": " ", "\u2009": " "}
    # The full-width forms that East Asian keyboards type.
    | {chr(ord(plain) + 0xFEE0): plain for plain in "0123456789.,%+-"}
)


class Refused(ValueError):
    """A value that cannot be used. The message says why and what to do, but not where."""


class OtherDecimalMark(Refused):
    """A number that can be read only with the decimal mark that the user does not have."""


def parse_number(text: str, decimal_mark: DecimalMark | None = None) -> float:
    """Return the number in "13,75", "1 234,5", "1,234.5" or "47%".

    "1,234" can be read in two ways, so it needs the `decimal_mark` that the values around it
    use. "1.234" is read with a decimal point unless they use a decimal comma.
    """
    match = _NUMBER.fullmatch(text.translate(_LOOKALIKES).strip())
    if not match:
        raise Refused(_('"{text}" is not a number.', text=shortened(text)))
    sign, digits, exponent, percent = match.groups()
    readings = _readings(digits)
    if not readings:
        raise Refused(_('"{text}" is not a number.', text=shortened(text)))
    if len(set(readings.values())) > 1:
        if decimal_mark is None and "," in digits:
            raise Refused(
                _(
                    '"{text}" could mean {with_point} or {with_comma}. '
                    "Write the one that you mean, without the comma.",
                    text=text.strip(),
                    with_point=readings["."],
                    with_comma=readings[","],
                )
            )
        digits = readings[decimal_mark or "."]
    else:
        digits = next(iter(readings.values()))
    # Shifting the exponent keeps "47.3%" exactly equal to 0.473.
    return finite(float(f"{sign}{digits}e{int(exponent or 0) - (2 if percent else 0)}"))


def parse_with_mark(text: str, decimal_mark: DecimalMark) -> float:
    """Return the number that a text is with this decimal mark, and never with the other.

    With a comma, "2.497" is 2497 and "1.5" is refused.
    """
    match = _NUMBER.fullmatch(text.translate(_LOOKALIKES).strip())
    if match and (readings := _readings(match[2])):
        other: DecimalMark = "," if decimal_mark == "." else "."
        # Nobody parts the thousands of "1.234e5".
        is_scientific = bool(match[3]) and other in match[2] and other in readings
        if decimal_mark not in readings or is_scientific:
            plain = f"{match[1]}{readings[other]}".replace(".", decimal_mark)
            exponent = f"e{match[3]}" if match[3] else ""
            raise OtherDecimalMark(_misfit(text, f"{plain}{exponent}{match[4]}", decimal_mark))
    return parse_number(text, decimal_mark)


def _misfit(text: str, retyped: str, decimal_mark: DecimalMark) -> str:
    if decimal_mark == ",":
        message = _(
            '"{text}" is not written with a decimal comma. If you mean {number}, type that.'
        )
    else:
        message = _(
            '"{text}" is not written with a decimal point. If you mean {number}, type that.'
        )
    return message.fill(text=shortened(text), number=shortened(retyped))


def _readings(digits: str) -> dict[DecimalMark, str]:
    """Return the plain digits under each decimal mark that they can be read with."""
    readings: dict[DecimalMark, str] = {}
    for mark in DECIMAL_MARKS:
        whole, _, fraction = digits.partition(mark)
        if grouped := _GROUPED.fullmatch(whole):
            whole = whole.replace(grouped[1], "")
        if (whole + fraction).isdigit():
            readings[mark] = f"{whole or 0}.{fraction}" if fraction else whole
    return readings


def decimal_mark_of(texts: Iterable[str]) -> DecimalMark | None:
    """Return the decimal mark of values that came together, if some show it and all agree."""
    shown: set[DecimalMark] = set()
    for text in texts:
        if match := _NUMBER.fullmatch(text.translate(_LOOKALIKES).strip()):
            readings = _readings(match[2])
            if len(readings) == 1:
                shown.update(readings)
    return shown.pop() if len(shown) == 1 else None


def finite(number: float) -> float:
    if not math.isfinite(number) or abs(number) > LARGEST:
        raise Refused(_("The number is too large to be real."))
    return number


def parse_notation(text: str) -> str | None:
    """Return notation keys in their usual form ("IE, no" is "IE,NO"), or None for anything else."""
    keys = {key for key in re.split(r"[\s,;]+", text.upper()) if key}
    return ",".join(sorted(keys)) if keys and keys <= NOTATION_KEYS.keys() else None


def shown(number: float, percent: bool = False) -> str:
    """Return a number for a message: short, and never in a form that hides its size."""
    text = f"{Decimal(f'{number * 100 if percent else number:.8g}'):f}"
    if len(text) > 16:
        text = f"{float(text):.6g}"
    return numeral(f"{text}%" if percent else text)


def shortened(text: str, length: int = 40) -> str:
    text = text.strip()
    return text if len(text) <= length else f"{text[: length - 1]}…"
