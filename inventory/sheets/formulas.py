"""Writes a quantity's formula by calling its real function with symbols in place of numbers.

So the formula in an exported workbook, or beside a cell, cannot drift from the calculation.
"""

import re
from collections.abc import Callable
from functools import reduce
from operator import add
from typing import Any

import numpy as np

from inventory.methods.citations import citation_of
from inventory.sheets import quantities as q
from inventory.text import _, compose

COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)
ABSENT, ALWAYS, NEVER = "NA()", "TRUE()", "FALSE()"
# Excel takes 8,192 characters; a formula is drafted with some more before it is shortened.
LONGEST = 100_000
_NEVER_MISSING = re.compile(r"[0-9.]+|COUNTA\([^()]*\)")
_UNLESS_BLANK = re.compile(r"IF\(ISBLANK\(([^()]*)\),NA\(\),\1\)")


class Symbol:
    """A piece of an Excel formula, and how tightly it binds.

    `may_be_missing` marks a piece that can be #N/A, which is Excel's NaN.
    """

    def __init__(self, text: str, binding: int = ATOM, may_be_missing: bool = False) -> None:
        if len(text) > LONGEST:
            # An equation that uses its running result more than once doubles it at every step.
            raise ValueError(f"A formula is too long for Excel; split its equation: {text[:80]}…")
        self.text = text
        self.binding = binding
        self.may_be_missing = may_be_missing

    @property
    def is_condition(self) -> bool:
        """Whether Excel would show it as TRUE or FALSE, where NumPy gives 1 or 0."""
        return self.binding == COMPARISON or (
            self.binding == ATOM and self.text.startswith(_CONDITIONS)
        )

    def __str__(self) -> str:
        return self.text

    def __bool__(self) -> bool:
        raise TypeError("An equation must choose with np.where, not with `if`.")

    def __neg__(self) -> "Symbol":
        # Excel's minus sign binds tighter than its power, so anything but an atom needs brackets.
        return Symbol(f"-{_within(self, ATOM)}", PRODUCT, self.may_be_missing)

    def __abs__(self) -> "Symbol":
        return _apply("absolute", self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *arguments: Any) -> "Symbol":
        if ufunc.__name__ in _OPERATORS:
            return _operate(ufunc.__name__, *arguments)
        return _apply(ufunc.__name__, *arguments)

    def __array_function__(self, function: Any, types: Any, arguments: Any, named: Any) -> "Symbol":
        return _apply(function.__name__, *arguments)


_FUNCTIONS = {
    "exp": "EXP({})",
    "log": "LN({})",
    "log10": "LOG10({})",
    "floor": "INT({})",
    "clip": "MIN(MAX({},{}),{})",
    "zeros_like": "0",
    "ones_like": "1",
    "isfinite": "ISNUMBER({})",
    "sqrt": "SQRT({})",
    "absolute": "ABS({})",
    "minimum": "MIN({},{})",
    "maximum": "MAX({},{})",
    "where": "IF({},{},{})",
    "isnan": "NOT(ISNUMBER({}))",
    "logical_and": "AND({},{})",
    "logical_or": "OR({},{})",
    "logical_not": "NOT({})",
}
_CONDITIONS = (ALWAYS, NEVER, "ISBLANK(", "AND(", "OR(", "NOT(", "ISNUMBER(", "IFERROR(")
_OPERATORS = {
    "add": ("add", "+", SUM),
    "subtract": ("sub", "-", SUM),
    "multiply": ("mul", "*", PRODUCT),
    "divide": ("truediv", "/", PRODUCT),
    "power": ("pow", "^", POWER),
    "less": ("lt", "<", COMPARISON),
    "less_equal": ("le", "<=", COMPARISON),
    "greater": ("gt", ">", COMPARISON),
    "greater_equal": ("ge", ">=", COMPARISON),
    "equal": ("eq", "=", COMPARISON),
    "not_equal": ("ne", "<>", COMPARISON),
}


def symbol(value: "Symbol | float") -> Symbol:
    """Return a number as Excel writes it; a symbol stays as it is."""
    if isinstance(value, Symbol):
        return value
    if np.isnan(value):
        return Symbol("NA()")
    return Symbol(repr(float(value)).removesuffix(".0").upper(), ATOM if value >= 0 else SUM)


def call(template: str, *arguments: Symbol | float) -> Symbol:
    parts = [symbol(argument) for argument in arguments]
    return Symbol(template.format(*parts), ATOM, any(part.may_be_missing for part in parts))


def _apply(name: str, *arguments: Symbol | float) -> Symbol:
    if name not in _FUNCTIONS:
        raise TypeError(f"np.{name} has no Excel formula. Use one of: {', '.join(_FUNCTIONS)}.")
    simpler = _simpler(name, [symbol(argument) for argument in arguments])
    return call(_FUNCTIONS[name], *arguments) if simpler is None else simpler


def _simpler(name: str, parts: list[Symbol]) -> Symbol | None:
    """Settle what is known as the formula is written, to keep it short enough to read."""
    texts = [part.text for part in parts]
    match name, texts:
        case "isnan", [text] if text == ABSENT or _NEVER_MISSING.fullmatch(text):
            return Symbol(ALWAYS if text == ABSENT else NEVER)
        case "isnan", [text] if cell := _UNLESS_BLANK.fullmatch(text):
            return Symbol(f"ISBLANK({cell[1]})")
        case "where", [condition, _, _] if condition in (ALWAYS, NEVER):
            return parts[1 if condition == ALWAYS else 2]
        case "where", [condition, then, other] if cell := _UNLESS_BLANK.fullmatch(other):
            if condition == f"ISBLANK({cell[1]})":
                return Symbol(f"IF({condition},{then},{cell[1]})", may_be_missing=True)
        case "logical_and", _ if set(texts) == {ALWAYS}:
            return parts[0]
        case "logical_or", [first, _] if NEVER in texts:
            return parts[first == NEVER]
        case "maximum" | "minimum", _ if ABSENT in texts:
            return Symbol(ABSENT, may_be_missing=True)
    return None


def _within(part: Symbol, binding: int) -> str:
    return part.text if part.binding >= binding else f"({part.text})"


def _operate(name: str, left: Symbol | float, right: Symbol | float) -> Symbol:
    sign, binding = _OPERATORS[name][1:]
    left, right = symbol(left), symbol(right)
    if binding != COMPARISON and ABSENT in (left.text, right.text):
        return Symbol(ABSENT, may_be_missing=True)
    first = _within(left, binding + 1 if binding in (POWER, COMPARISON) else binding)
    text = f"{first}{sign}{_within(right, binding + 1)}"
    may_be_missing = left.may_be_missing or right.may_be_missing
    if binding == COMPARISON and may_be_missing:
        # NumPy compares with a missing value, and finds it unequal to everything.
        return Symbol(f"IFERROR({text},{'TRUE' if name == 'not_equal' else 'FALSE'})")
    return Symbol(text, binding, may_be_missing)


def _give_operators() -> None:
    for name, (method, _sign, binding) in _OPERATORS.items():
        setattr(Symbol, f"__{method}__", lambda a, b, name=name: _operate(name, a, b))
        if binding != COMPARISON:
            setattr(Symbol, f"__r{method}__", lambda a, b, name=name: _operate(name, b, a))
    for method, name in (("and", "logical_and"), ("or", "logical_or"), ("invert", "logical_not")):
        setattr(Symbol, f"__{method}__", lambda *parts, name=name: _apply(name, *parts))


_give_operators()

# How a formula refers to a quantity, so many years ago.
Refer = Callable[[q.Quantity, int], Symbol]


def formula(quantity: q.Formula, refer: Refer) -> Symbol:
    """Return a quantity's Excel formula, with each input as `refer` writes it."""
    parts: list[Any] = [refer(needed, 0) for needed in quantity.of]
    match quantity:
        case q.Derived():
            return symbol(quantity.function(*parts))  # type: ignore[arg-type]
        case q.Earlier():
            return refer(quantity.of[0], quantity.lag)
        case q.Chosen(of=[q.Input(choices=choices)]) if choices:
            label = choices[quantity.choice].replace('"', '""')
            return Symbol(f'IF({parts[0]}="{label}",1,0)')
        case q.Stock():
            last: Any = refer(quantity, 1)
            parts.append(last * refer(quantity.survival, 0) if quantity.survival else last)
    return symbol(reduce(add, parts) if parts else 0)


def in_words(quantity: q.Formula) -> str:
    """Return the formula with the labels of its inputs: "Population × Waste per capita"."""
    if isinstance(quantity, q.Earliest):
        return _("the first {label}", label=quantity.of[0].label)
    labels: dict[str, str] = {}

    def refer(needed: q.Quantity, lag: int) -> Symbol:
        slot = str(len(labels))
        labels[slot] = _label_within(quantity.origin.part_name, needed, lag)
        return Symbol(f"{{{slot}}}")

    if isinstance(quantity, q.Chosen):
        return choice_test(quantity, _label_within(quantity.origin.part_name, quantity.of[0], 0))
    return compose(spaced(formula(quantity, refer).text), **labels)


def choice_test(quantity: q.Chosen, asked: str) -> str:
    """Print the test for a choice, whose label can be translated. `asked` names the input."""
    (choice,) = quantity.of
    assert isinstance(choice, q.Input)
    label = (choice.choices or {})[quantity.choice]
    return compose('IF({asked}="{label}", 1, 0)', asked=asked, label=label)


def _label_within(part_name: str, needed: q.Quantity, lag: int) -> str:
    """Return an input's label, without its part's name if the formula is in that part too.

    Within "DDOCm, Food" it goes without saying that "MCF, Food" is the food's.
    """
    if isinstance(needed, q.Earlier):
        return _label_within(part_name, needed.of[0], lag + needed.lag)
    in_same_part = part_name and needed.origin.part_name == part_name
    label = needed.origin.label if in_same_part else needed.label
    return q.earlier(q.Quantity(needed.key, label), lag).label if lag else label


def spaced(text: str) -> str:
    """Return an Excel formula with the signs and spaces of print."""
    for sign, printed in (("*", " × "), ("/", " ÷ "), ("+", " + "), (",", ", ")):
        text = text.replace(sign, printed)
    pieces = text.split("-")
    binary = (piece[-1:] not in ("", "(", " ", "E") for piece in pieces)
    signs = [" − " if is_binary else "−" for is_binary in binary]
    return "".join(piece + sign for piece, sign in zip(pieces, [*signs[:-1], ""], strict=True))


def citation(quantity: q.Quantity) -> str:
    """Return the source of a quantity's equation, or "" if it has none."""
    if isinstance(quantity, q.Stock) and quantity.survival:
        return quantity.citation
    return citation_of(quantity.function) if isinstance(quantity, q.Derived) else ""
