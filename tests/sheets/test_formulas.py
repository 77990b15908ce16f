"""Equations called with symbols give formulas that mean the same in Excel as in NumPy."""

from functools import reduce

import numpy as np
import pytest

from inventory.sheets import quantities as q
from inventory.sheets.formulas import Symbol, in_words
from inventory.sheets.part import Part
from inventory.text import Text, _


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        (lambda a, b: (a - b) * (1 - b), "(A-B)*(1-B)"),
        (lambda a, b: a - (b - 1), "A-(B-1)"),
        (lambda a, b: a / (b * 2), "A/(B*2)"),
        (lambda a, b: -(a**2), "-(A^2)"),
        (lambda a, b: a ** (b**2), "A^(B^2)"),
        (lambda a, b: a * -1.5e-7, "A*(-1.5E-07)"),
        (lambda a, b: np.exp(-a * np.maximum(b, 0)), "EXP(-A*MAX(B,0))"),
        (lambda a, b: np.where((a > 0) & (b <= 1), a, np.nan), "IF(AND(A>0,B<=1),A,NA())"),
        (lambda a, b: np.where(np.isnan(a), b, a), "IF(NOT(ISNUMBER(A)),B,A)"),
    ],
)
def test_brackets_and_functions(equation, expected):
    assert equation(Symbol("A"), Symbol("B")).text == expected


def test_a_missing_value_compares_as_in_numpy():
    missing = Symbol("A", may_be_missing=True)
    assert (missing * 2 > 0).text == "IFERROR(A*2>0,FALSE)"
    assert (missing != 0).text == "IFERROR(A<>0,TRUE)"


def test_what_excel_cannot_do_is_refused():
    with pytest.raises(TypeError, match=r"np\.where"):
        bool(Symbol("A") > 0)
    with pytest.raises(TypeError, match=r"np\.cumsum has no Excel formula"):
        np.cumsum(Symbol("A"))


def test_a_formula_that_doubles_at_every_step_is_refused_before_it_fills_the_memory():
    with pytest.raises(ValueError, match="too long"):
        reduce(lambda total, _: total + total, range(60), Symbol("A"))


def test_a_formula_in_words():
    parts = [q.Input("a", "Generated"), q.Input("b", "Recovered")]
    emitted = q.Derived("c", "Emitted", function=lambda a, b: (a - b) * 0.9, of=parts)
    assert in_words(emitted) == "(Generated − Recovered) × 0.9"


def test_words_leave_out_only_the_formulas_own_part():
    own, other = Part("rubber", "Rubber, leather"), Part("shoes", "Shoes, leather")
    added = own.amount("added", _("Added"), "Gg"), other.amount("added", "Added", "Gg")
    words = in_words(own.stock("stock", "Stock", "Gg", *added))
    assert words == "Added + Added, Shoes, leather + Stock last year"
    assert isinstance(words.slots["0"], Text)


def test_a_choice_keeps_its_commas_and_hyphens_in_words():
    site = Part("site")
    site.input("type", "Type", choices={"semi": "Semi-aerobic, well managed"})
    words = in_words(site.is_chosen("is_semi", "Semi-aerobic", "type", "semi"))
    assert words == 'IF(Type="Semi-aerobic, well managed", 1, 0)'
