"""Reads a cell's number with its flag, and finds the decimal mark that a column settles.

>>> read_number("1,200*", ".")
Number(value=1200.0, flag='*', is_percent=False, no_value='', notation='')
>>> read_number("..").no_value, read_number("NE").notation, read_number("٤٣٥").value
('..', 'NE', 435.0)
>>> decimal_mark_in(["412.300", "435.150"])
ColumnMark(mark=None, unsettled='412.300')
>>> decimal_mark_in(["412.300", "1.435.150"]).mark
','
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from inventory.sheets.parse_number import (
    DecimalMark,
    Refused,
    decimal_mark_of,
    parse_notation,
    parse_number,
    shortened,
    shown,
)
from inventory.text import _
from inventory.workbooks.files import Percent, Value, number_in


class Number(NamedTuple):
    """What a cell holds. All is empty for a blank."""

    value: float | None = None
    # What followed the number or the mark: "e", "(p)", "*".
    flag: str = ""
    # The cell shows its own % sign, and `value` is the fraction, whatever the column's unit.
    is_percent: bool = False
    # The mark that stands for no value: "-", "..", "n/a".
    no_value: str = ""
    # Notation keys in their usual form.
    notation: str = ""


class ColumnMark(NamedTuple):
    """The decimal mark of a column. Ask for it if there is an `unsettled` cell."""

    mark: DecimalMark | None = None
    # The first cell that can be read in two ways, where the other cells do not say which.
    unsettled: str = ""


_BLANK = Number()
_NO_VALUE = re.compile(
    r"[-–—−‒]{1,3}|\.{1,4}|…|:|\[?[xz]\]?|\(x\)|n/[ad]|n\. ?[ad]\.?|s/[di]|s\. ?[do]\.?|k\. ?a\.?"
    r"|nan|null|no data|not available|unknown|sin datos?|sem dados|non disponible|keine angabe",
    re.IGNORECASE,
)
# Letters are the flags of statistical offices. Those that may be a unit (k, m, t) are not flags.
_LETTERS = r"(?=[a-z])b?d?e?i?p?r?s?u?|[cfnz]|[EPR]|est\.?|prov\.?|rev\.?"
_FLAG = re.compile(
    rf"(?:\s*(?:[*†‡]+|[⁰¹²³⁴-⁹ᵃ-ᶻ⁽⁾]+|\((?:{_LETTERS}|a|\d\d?|\*+)\)"
    r"|\[(?:[a-z]|\d\d?|note \d+)\])"
    rf"|\s+(?:{_LETTERS})|(?<=\d)[epr]){{1,3}}$"
)
# By decimal mark, the commonest forms, which are read without the slower general rules.
_PLAIN: dict[DecimalMark | None, re.Pattern[str]] = {
    None: re.compile(r"-?[0-9]{1,15}"),
    ".": re.compile(r"-?(?:[0-9]{1,15}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4})(?:\.[0-9]+)?"),
    ",": re.compile(r"-?(?:[0-9]{1,15}|[1-9][0-9]{0,2}(?:\.[0-9]{3}){1,4})(?:,[0-9]+)?"),
}
_SHAPE = str.maketrans("23456789", "11111111")
_MARKS = str.maketrans({"٫": ".", "٬": " ", "٪": "%", "\u200e": "", "\u200f": "", "\u061c": ""})
_LONGEST = 80


def read_number(value: Value, decimal_mark: DecimalMark | None = None) -> Number:
    """Return what a cell holds, or raise `Refused`.

    Without a `decimal_mark`, "412.300" and "41,200" are refused. With one, so is a number
    that is written with the other.
    """
    if not isinstance(value, str):
        return Number(number_in(value), is_percent=isinstance(value, Percent))
    if _PLAIN[decimal_mark].fullmatch(value):
        if decimal_mark == ",":
            return Number(float(value.replace(".", "").replace(",", ".")))
        return Number(float(value.replace(",", "")))
    text, flag = split_flag(value)
    if not text:
        return Number(no_value=flag) if flag else _BLANK
    if not text[-1].isdigit():
        if _NO_VALUE.fullmatch(text):
            return Number(flag=flag, no_value=text)
        if notation := parse_notation(text):
            return Number(flag=flag, notation=notation)
    shown_mark, is_ambiguous = _marks(text.translate(_SHAPE))
    if is_ambiguous and decimal_mark is None:
        raise Refused(
            _(
                '"{text}" could mean {with_point} or {with_comma}. Choose the decimal mark.',
                text=text,
                with_point=shown(parse_number(text, ".")),
                with_comma=shown(parse_number(text, ",")),
            )
        )
    if decimal_mark and shown_mark and shown_mark != decimal_mark:
        raise Refused(
            _(
                '"{text}" is not a number with the decimal mark "{mark}".',
                text=shortened(text),
                mark=decimal_mark,
            )
        )
    return Number(parse_number(text, shown_mark or decimal_mark), flag, text.endswith("%"))


def is_number(value: Value) -> bool:
    """Return whether a cell holds a number under either decimal mark, with or without a flag."""
    if not isinstance(value, str):
        return isinstance(value, float)
    return len(value) <= _LONGEST and _is_number(value.translate(_SHAPE))


def is_no_value(value: Value) -> bool:
    return isinstance(value, str) and bool(_NO_VALUE.fullmatch(split_flag(value)[0]))


def decimal_mark_in(values: Iterable[Value]) -> ColumnMark:
    """Return the decimal mark that a column's own cells show, if they agree."""
    examples = {}
    for value in values:
        if isinstance(value, str) and (shape := value.translate(_SHAPE)) not in examples:
            examples[shape] = value
    marks: set[DecimalMark] = set()
    unsettled = ""
    for shape, example in examples.items():
        mark, is_ambiguous = _marks(split_flag(shape)[0])
        if mark:
            marks.add(mark)
        if is_ambiguous and not unsettled:
            unsettled = example.strip()
    return ColumnMark(marks.pop()) if len(marks) == 1 else ColumnMark(None, unsettled)


def split_flag(text: str) -> tuple[str, str]:
    """Return a text in ASCII digits and without the flag at its end, and that flag."""
    text = ascii_digits(text).strip()
    if not text or text[-1] in "0123456789" or len(text) > _LONGEST:
        return text, ""
    flag = _FLAG.search(text)
    # "10³" and "4×10³" are powers, and "(435)" may be a negative number.
    if not flag or re.search(r"(?<![\d.,])10[⁰¹²³⁴-⁹]|^\(\d", text) or _NO_VALUE.fullmatch(text):
        return text, ""
    return text[: flag.start()], flag[0].strip()


def ascii_digits(text: str) -> str:
    """Return a text with the digits of any script as 0 to 9. Superscripts stay as they are."""
    if text.isascii():
        return text
    # The Arabic decimal mark is never a mark between thousands.
    text = re.sub(r"(?<=٫)\d{3}(?!\d)", r"\g<0>0", text).translate(_MARKS)
    return re.sub(r"\d", lambda digit: str(unicodedata.decimal(digit[0])), text)


@lru_cache(maxsize=4096)
def _marks(shape: str) -> tuple[DecimalMark | None, bool]:
    """Return the decimal mark that numbers of this shape show, and whether they have two values."""
    if mark := decimal_mark_of([shape]):
        return mark, False
    try:
        return None, parse_number(shape, ".") != parse_number(shape, ",")
    except Refused:
        return None, False


@lru_cache(maxsize=4096)
def _is_number(shape: str) -> bool:
    text = split_flag(shape)[0]
    try:
        parse_number(text, _marks(text)[0] or ".")
    except Refused:
        return False
    return True
