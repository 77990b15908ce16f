"""Redoes an explanation from nothing but the formula and the values that it shows."""

import re

import numpy as np
import pytest

FUNCTIONS = {
    "IF": lambda test, then, other: then if test else other,
    "AND": lambda *tests: all(tests),
    "OR": lambda *tests: any(tests),
    "NOT": lambda test: not test,
    "ISNUMBER": lambda value: bool(np.isfinite(value)),
    "NA": lambda: np.float64("nan"),
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "EXP": np.exp,
    "LN": np.log,
    "LOG10": np.log10,
    "SQRT": np.sqrt,
    "ABS": abs,
    "INT": np.floor,
    "MIN": np.minimum,
    "MAX": np.maximum,
}


def redone(step):
    formula, inputs = step["equation"]["formula"], step["inputs"]
    if choice := re.fullmatch(r'IF\(a="(.*)",1,0\)', formula):
        return float(inputs[0]["value"] == choice[1].replace('""', '"'))
    values = {
        each["symbol"]: np.float64("nan" if each["number"] is None else each["number"])
        for each in inputs
    }
    python = re.sub(r"\b[a-z]+\b", r"v['\g<0>']", formula).replace("^", "**")
    python = re.sub(r"(?<![<>])=", "==", python).replace("<>", "!=")
    with np.errstate(all="ignore"):
        return float(eval(python, {"v": values, **FUNCTIONS}))


def keys_in(cell):
    is_key = isinstance(cell["value"], str) and cell["format"] not in ("text", "choice")
    return set(cell["value"].split(",")) if is_key else set()


def assert_follows(step):
    """Returns whether a number was redone, as against a notation key or a missing value."""
    where = f"{step['label']} ({step.get('quantity')}, {step.get('year')})"
    if keys_in(step):
        assert keys_in(step) <= set().union(*map(keys_in, step["inputs"])), where
        return False
    if step["number"] is None:
        assert not np.isfinite(redone(step)), where
        return False
    assert redone(step) == pytest.approx(step["number"], rel=1e-9, abs=1e-13), where
    if isinstance(step["value"], float):
        assert step["value"] == step["number"], where
    return True
