"""What an Excel number format says about its number: a date, a percentage, a scale or a unit."""

import operator
import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from inventory.workbooks.files.cells import Date, Formatted, Percent, Value

# Turns a stored number into the value of a cell that has the format.
Mark: TypeAlias = Callable[[float], Value]

# Formats that a file uses by number (ECMA-376, part 1, 18.8.30). openpyxl lacks these dates.
_EAST_ASIAN_AND_THAI_DATES = (*range(27, 37), *range(50, 59), *range(71, 82))
# The commonest need no look-up: General, 0, 0.00, #,##0, #,##0.00, scientific, text; 0%, 0.00%.
_PLAIN, _PER_CENT = (0, 1, 2, 3, 4, 11, 49), (9, 10)
_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_SCALING_COMMAS = re.compile(r"[0#?](,+)(?![,0#?])")
_UNIT = re.compile(r"[^\W\d_]|[%‰$€£¥]|000")


class _Section(NamedTuple):
    """The part of a format that shows some of the numbers, such as the negative ones."""

    condition: tuple[str, float] | None
    # Without quoted text, colours and padding.
    code: str
    scale: float
    unit: str

    def value(self, number: float) -> Value:
        if "%" in self.code:
            return Percent(number)
        if self.scale != 1 or self.unit:
            return Formatted(number, self.scale, self.unit)
        return number


def built_in(number: int) -> str:
    """Return the code of a format that a file names only by its number."""
    if number in _PLAIN:
        return "General"
    if number in _PER_CENT:
        return "0%"
    if number in _EAST_ASIAN_AND_THAI_DATES:
        return "yyyy-mm-dd"
    # Importing any part of openpyxl loads all of it, which takes a fifth of a second.
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    return BUILTIN_FORMATS.get(number, "General")


def mark_of(number_format: str, from_1904: bool) -> Mark | None:
    """Return what marks the numbers of a format, or None where they are shown as they are."""
    sections = _sections(number_format)
    if _is_date(sections[0].code):
        return partial(Date, from_1904=from_1904)
    if not any("%" in each.code or each.scale != 1 or each.unit for each in sections):
        return None
    if not any(section.condition for section in sections):
        # Zero and negative numbers have the meaning of the others, however they are shown.
        return sections[0].value
    return partial(_by_condition, sections)


def _is_date(code: str) -> bool:
    # Programs leave units unquoted, as in 0.0 m3. Only parts of a second have digits in a date.
    if not re.search("[dmyhs]", code) or re.search(r"[#?]|(?<!s\.)(?<!0)0", code):
        return False
    from openpyxl.styles.numbers import is_date_format

    return is_date_format(code)


def _by_condition(sections: list[_Section], number: float) -> Value:
    for section in sections:
        if not section.condition:
            return section.value(number)
        sign, limit = section.condition
        if _COMPARISONS[sign](number, limit):
            return section.value(number)
    return number


def _sections(number_format: str) -> list[_Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return [_section(tokens) for tokens in parts[:3]]


def _section(tokens: list[str]) -> _Section:
    condition, code, text = None, "", ""
    for token in tokens:
        if found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif token.startswith("[$"):
            text += token[2:-1].partition("-")[0]
        elif token[0] in '"\\':
            text += token[1:].removesuffix('"')
        elif token.lower() in ("general", "e+", "e-"):
            code += "0"
        elif token[0] not in "[_*":
            code += token.lower()
            if token not in "0#?.,%@":
                text += token
    commas = sum(map(len, _SCALING_COMMAS.findall(code)))
    # A text that stands in place of the number, such as the key "C", is not its unit.
    has_unit = _UNIT.search(text) and re.search("[0#?]", code)
    unit = text.strip(" \xa0()+-") if has_unit else ""
    return _Section(condition, code, 1000.0**commas, unit)
