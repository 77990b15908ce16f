"""Numbers with flags, marks for no value, and the decimal mark of a column."""

import doctest

import pytest

from inventory.sheets.parse_number import Refused
from inventory.workbooks.files import CellError, Percent
from inventory.workbooks.tables.vocabulary import numbers
from inventory.workbooks.tables.vocabulary.numbers import (
    Number,
    decimal_mark_in,
    is_no_value,
    is_number,
    read_number,
)


@pytest.mark.parametrize(
    ("cell", "mark", "number"),
    [
        ("435 e", None, Number(435, "e")),
        ("435e", None, Number(435, "e")),
        ("435 bep", None, Number(435, "bep")),
        ("412 (p)", None, Number(412, "(p)")),
        ("1,200*", ".", Number(1200, "*")),
        ("43500¹", None, Number(43_500, "¹")),
        ("43500 [2]", None, Number(43_500, "[2]")),
        ("4e3", None, Number(4000)),
        ("1 234 567,5", None, Number(1_234_567.5)),
        ("41\u202f200", None, Number(41_200)),
        ("41’200", ",", Number(41_200)),
        ("12,34,567", None, Number(1_234_567)),
        ("412.300", ",", Number(412_300)),
        ("412.300", ".", Number(412.3)),
        ("0.514", None, Number(0.514)),
        ("४१२", None, Number(412)),
        ("۴۱۲", None, Number(412)),
        ("٤١٢٫٣٠٠", None, Number(412.3)),
        ("٤١٢٬٣٠٠", None, Number(412_300)),
        ("47 %", None, Number(0.47, is_percent=True)),
        (Percent(0.47), None, Number(0.47, is_percent=True)),
        (412.3, ",", Number(412.3)),
        (": c", None, Number(flag="c", no_value=":")),
        ("ie, no", None, Number(notation="IE,NO")),
        (" ", None, Number()),
        (None, None, Number()),
    ],
)
def test_a_cell(cell, mark, number):
    assert read_number(cell, mark) == number
    assert is_number(cell) == (number.value is not None)


@pytest.mark.parametrize("mark", ["-", "–", "..", "...", ":", "n/a", "N/A", "n.a.", "x", "[x]"])
def test_a_mark_for_no_value_is_never_zero(mark):
    assert read_number(mark) == Number(no_value=mark)
    assert is_no_value(mark)


@pytest.mark.parametrize("key", ["NA", "NE", "NO", "IE", "C"])
def test_a_notation_key_is_not_such_a_mark(key):
    assert read_number(key) == Number(notation=key)
    assert not is_no_value(key)


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "412.300",
            "41,200",
            "412 k",
            "412 t",
            "1.2 m",
            "1.2b",
            "412 cf",
            "10³",
            "4×10³",
            "(435)",
        ),
        *("<5", "400-450", "nil", "41 20", True, CellError("#REF!")),
    ],
)
def test_what_could_be_another_number_is_refused(cell):
    with pytest.raises(Refused):
        read_number(cell)


def test_a_number_with_the_other_mark_is_refused():
    with pytest.raises(Refused, match="decimal mark"):
        read_number("41,20", ".")


@pytest.mark.parametrize(
    ("column", "mark", "unsettled"),
    [
        (["412", 412.3, None, "-"], None, ""),
        (["41,200 e", "900"], None, "41,200 e"),
        (["41,200", "1,041,200*"], ".", ""),
        (["412.300", "13,75"], ",", ""),
        (["5.795", "0.514"], ".", ""),
        (["1.5", "2,5", "1,234"], None, "1,234"),
    ],
)
def test_the_mark_that_a_column_settles(column, mark, unsettled):
    assert decimal_mark_in(column) == (mark, unsettled)


def test_the_examples_in_the_docstring():
    assert doctest.testmod(numbers).failed == 0
