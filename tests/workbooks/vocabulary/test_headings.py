"""Headings, titles and footnotes."""

import doctest

import pytest

from inventory.workbooks.tables.vocabulary import headings
from inventory.workbooks.tables.vocabulary.headings import Heading, split_heading, splits, units_in
from inventory.workbooks.tables.vocabulary.units import is_unit, read_unit


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("Waste accepted (thousand metric tons)", "Waste accepted", "1000 t"),
        ("Waste accepted [kt]", "Waste accepted", "1000 t"),
        ("Waste, '000 t", "Waste", "1000 t"),
        ("Waste ('000) tonnes", "Waste", "1000 t"),
        ("Waste (t) (t)", "Waste", "t"),
        ("Waste¹ (t)²", "Waste", "t"),
        ("Waste (kg) per day", "Waste", "kg/d"),
        ("Daily intake, tonnes", "intake", "t/d"),
        ("Waste, dry tonnes", "Waste", "t dry"),
        ("waste_inflow_tonnes", "waste inflow", "t"),
        ("tonnes-input", "input", "t"),
        ("wasteTonnes", "waste", "t"),
        ("Tonnes of waste landfilled", "waste landfilled", "t"),
        ("Landfill gas m³/h", "Landfill gas", "m3/h"),
        ("Déchets enfouis en milliers de tonnes", "Déchets enfouis", "1000 t"),
        ("Abfall in 1.000 t", "Abfall", "1000 t"),
        ("ch4_fraction", "ch4", "fraction"),
        ("Population in millions", "Population", "1000000 number"),
    ],
)
def test_a_name_and_its_unit(text, name, unit):
    heading = split_heading(text)
    assert (heading.name, read_unit(heading.unit).unit.key, heading.left_over) == (name, unit, ())


@pytest.mark.parametrize(
    "text", ["Opening year", "Landfill A", "Number of fires", "Waste in place"]
)
def test_words_of_a_name_are_no_unit(text):
    assert splits(text) == (Heading(text),)


def test_a_unit_that_is_partly_unknown_is_left_over():
    assert split_heading("Waste (tys. t)") == Heading("Waste", left_over=("tys. t",))
    assert split_heading("Waste (t, recycled)") == Heading("Waste", "t", left_over=("recycled",))
    assert split_heading("Waste tys. t").name == "Waste tys"


def test_a_year_and_a_key():
    assert split_heading("Waste (t, 2019)") == Heading("Waste", "t", 2019)
    assert split_heading("tonnes_2019") == Heading("", "tonnes", 2019)
    assert split_heading("Waste 2018-19").year is None
    assert split_heading("Food (Gg) [food.deposited]") == Heading(
        "Food", "Gg", key="food.deposited"
    )


def test_the_callers_names_decide_between_splits():
    known = {"Waste per capita", "Sludge removed (S)"}.__contains__
    assert split_heading("Waste per capita (kg)", known) == Heading("Waste per capita", "kg")
    assert split_heading("Sludge removed (S) (kg)", known) == Heading("Sludge removed (S)", "kg")


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Waste accepted at landfills (thousand tonnes)", ["thousand tonnes"]),
        ("Table 3. Waste, 2019-2021, in 10,000 t", ["10,000 t"]),
        ("Unit: kt", ["kt"]),
        ("Angaben in Tsd. Tonnen", ["Tsd. Tonnen"]),
        ("Figures in thousands", ["thousands"]),
        ("Waste in place at the end of a year, by people served", []),
    ],
)
def test_units_in_a_title_or_note(text, found):
    assert units_in(text) == found


@pytest.mark.parametrize(
    "text",
    ["Odpady (tys. t)", "In tonnes per fortnight", "Waste (tonnes recycled)", "In 5 kg bags"],
)
def test_a_note_is_not_understood_in_part(text):
    (found,) = units_in(text)
    assert not is_unit(found)


def test_the_examples_in_the_docstring():
    assert doctest.testmod(headings).failed == 0
