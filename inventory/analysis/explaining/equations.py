"""An equation as a reader gets it, with a letter for each value put in."""

from collections.abc import Callable
from typing import Any

from inventory.analysis.explaining.step_json import EquationJson, OriginKind, StepJson
from inventory.methods.citations import citation_of
from inventory.sheets.formulas import Symbol, spaced, symbol
from inventory.sheets.layout import column_letter
from inventory.text import catalogued


def letter(position: int) -> str:
    return column_letter(position + 1).lower()


def equation(formula: str, citation: str = "", about: str = "") -> EquationJson:
    """Describe an equation: `formula` in Excel's notation, `printed` with the signs of print."""
    return {"formula": formula, "printed": spaced(formula), "citation": citation, "about": about}


def about(function: Callable[..., Any]) -> str:
    """Return the first line of an equation's docstring, unless that names an argument."""
    first = (function.__doc__ or "").strip().partition("\n")[0]
    return "" if not first or "`" in first else catalogued(first)


def of_function(function: Callable[..., Any], count: int) -> EquationJson:
    """Describe the equation that a function applies to `count` arguments."""
    text = symbol(function(*(Symbol(letter(position)) for position in range(count)))).text
    return equation(text, citation_of(function), about(function))


def of_sum(count: int, said: str) -> EquationJson:
    return equation("+".join(map(letter, range(count))) or "0", about=said)


def plain(
    label: str, value: float | str | None, unit: str, kind: OriginKind, said: str
) -> StepJson:
    """Describe a value that is no cell. Its `number`, which equations take, is 0 for a key."""
    return {
        "label": label,
        "value": value,
        "number": 0.0 if isinstance(value, str) else value,
        "unit": unit,
        "format": "number",
        "origin": {"kind": kind, "text": said},
    }
