"""The words that tick a box, those that do not, and those that are neither."""

import pytest

from inventory.sheets.parse_entry import parse_entry
from inventory.sheets.parse_number import Refused
from inventory.sheets.quantities import Input
from inventory.sheets.yes_no import NO, YES, parse_tick, yes_or_no


@pytest.mark.parametrize(
    "mark",
    ["x", " X ", "✓", "✔\ufe0f", "Sí", "si\u0301", "WAHR", "VRAI", "ИСТИНА", "DOĞRU", 1, True],
)
def test_a_yes_ticks(mark):
    assert yes_or_no(mark) is True
    assert parse_tick(mark)


@pytest.mark.parametrize("mark", ["non", "FALSO", "Não", "FALSCH", "YANLIŞ", "-", "0", 0.0, False])
def test_a_no_does_not_tick(mark):
    assert yes_or_no(mark) is False
    assert not parse_tick(mark)


@pytest.mark.parametrize("mark", ["none", "n/a", "NE", "?", "planned", "✗", "yes?", "2", 0.5])
def test_anything_else_is_refused(mark):
    assert yes_or_no(mark) is None
    with pytest.raises(Refused, match="is neither yes nor no"):
        parse_tick(mark)


def test_a_blank_is_no_answer_and_no_tick():
    assert yes_or_no(" ") is None
    assert not parse_tick(" ")


def test_no_word_is_on_both_lists():
    assert not YES & NO


def test_a_choice_of_yes_or_no_takes_the_same_words():
    lined = Input("lined", "Lined", format="choice", choices={"yes": "Yes", "no": "No"})
    assert parse_entry(lined, "WAHR").text == "yes"
    assert parse_entry(lined, "non").text == "no"
    with pytest.raises(Refused):
        parse_entry(lined, "none")
