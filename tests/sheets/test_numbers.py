import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from inventory.sheets.entries import Entry
from inventory.sheets.parse_entry import parse_entry
from inventory.sheets.parse_number import Refused, decimal_mark_of, parse_notation, parse_number
from inventory.sheets.parse_series import parse_series
from inventory.sheets.quantities import FRACTION, Input

SHARE = Input("share", "% to SWDS", format="percent", bounds=FRACTION)
MASS = Input("mass", "Mass", activity=True)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("13,75", 13.75),
        ("1 234,5", 1234.5),
        ("1\u202f234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("1,234,567", 1234567),
        ("12,34,567", 1234567),
        ("0,185", 0.185),
        ("1.234", 1.234),
        (".5", 0.5),
        ("47%", 0.47),
        ("47,3 %", 0.473),
        ("−2.5E-3", -0.0025),
    ],
)
def test_numbers_as_people_write_them(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "12 34", "1..2", "٣"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(Refused):
        parse_number(text)


def test_one_comma_before_three_digits_is_never_guessed():
    with pytest.raises(Refused, match=r"could mean 1234 or 1\.234"):
        parse_number("1,234")
    assert parse_number("1,234", decimal_mark_of(["1,234", "2,5"])) == 1.234
    assert parse_number("1,234", decimal_mark_of(["1,234", "2.5"])) == 1234
    assert parse_number("1.234", decimal_mark_of(["1.234", "2,5"])) == 1234
    assert decimal_mark_of(["2.5", "2,5"]) is None


@seed(7)
@settings(database=None)
@given(
    st.integers(-(10**12), 10**12),
    st.text("0123456789", min_size=1, max_size=6),
    st.sampled_from([(".", ","), (".", ""), (".", " "), (",", "."), (",", " "), (",", "")]),
)
def test_any_number_in_any_convention_is_read_back(whole, decimals, convention):
    mark, group = convention
    text = f"{whole:,}".replace(",", group) + mark + decimals
    assert parse_number(text, mark) == float(f"{whole}.{decimals}")


@seed(8)
@settings(database=None)
@given(st.floats(-1e30, 1e30))
def test_a_copied_number_is_pasted_back_exactly(number):
    assert parse_number(repr(number)) == number


def test_notation_keys():
    assert parse_notation(" ie, NO") == "IE,NO"
    assert parse_notation("NA") == "NA"
    assert parse_notation("none") is None


def test_47_for_47_per_cent_is_refused_with_the_way_out():
    with pytest.raises(Refused) as refusal:
        parse_entry(SHARE, "47")
    assert str(refusal.value) == (
        '"% to SWDS" is 47, but must be between 0% and 100%. For 47%, type 47% or 0.47.'
    )


def test_a_key_keeps_the_number_under_it():
    keyed = parse_entry(MASS, "no", Entry(5.0, reference="Survey"))
    assert keyed == Entry(5.0, notation="NO", reference="Survey")
    assert parse_entry(MASS, "", keyed) == Entry(5.0, reference="Survey")
    with pytest.raises(Refused, match="needs a number"):
        parse_entry(SHARE, "NO")


@pytest.mark.parametrize(
    "text",
    [
        "1990\t4.5\n1991\t\n1992\t1950\n",
        "Year;People\r\n1990;4,5\r\n1992;1950",
        "1990,4.5\n1992,1950",
        "1990\t1991\t1992\n4.5\t\t1950",
        "4.5\n\n1950",
        "4.5\t\t1950",
    ],
)
def test_a_pasted_series(text):
    assert parse_series(text, 1990) == {1990: 4.5, 1992: 1950}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1990\t1\n1991\tx", 'Line 2: "x" is not'),
        ("1990\t1\n1990\t2", "twice"),
        ("1990\t1\n7", "Line 2"),
    ],
)
def test_a_bad_line_of_a_series_is_named(text, message):
    with pytest.raises(Refused, match=message):
        parse_series(text, 1990)
