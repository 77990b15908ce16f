"""An import keeps a factor that equals its default, which must not cost it the published range."""

import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.statements import address_of
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.workbooks.reading import ReadOptions
from inventory.workbooks.recognise import read_file
from tests.support.worksheets import YEAR, annex_workbook


def imported(sheets):
    return read_file(annex_workbook(sheets), "worksheets.xlsx", ReadOptions(YEAR)).sources


def combined(sources, gas):
    context = Context(range(YEAR, YEAR + 1))
    found = assess(Study(context, sources, "AR5", Choices(trials=1000)))
    return next(line["combined"] for line in found["approach_1"]["lines"] if line["gas"] == gas)


def compost(*factors):
    rows = [["Composting", f"MSW {at}", 100, ef, None, 0, None] for at, ef in enumerate(factors)]
    return imported({"4B CH4": rows})


@pytest.mark.parametrize(("factors", "expected"), [([4], 1), ([4, 4], 1), ([4, 6], 0.4), ([6], 0)])
def test_a_factor_equal_to_its_default_is_that_one_parameter(factors, expected):
    # Table 4.1 has 4 g/kg and reaches up to 8, so 100% of what the rows with a 4 emit.
    assert combined(compost(*factors), "CH4") == pytest.approx(expected, rel=1e-3)


def test_a_stated_range_comes_first():
    (stated,) = compost(4)
    stated.entries[address_of("waste1.ch4_factor")] = Entry(text="normal -10% +10%")
    assert combined([stated], "CH4") == pytest.approx(0.1, rel=1e-3)


def test_typed_defaults_of_a_burnt_waste_share_one_range():
    clinical = ["Clinical waste", None, 10, 0.65, 0.6, 0.4, 1, "44/12", None]
    # Section 5.7.1 gives 40% for them together.
    assert combined(imported({"4C1 CO2": [clinical]}), "CO2") == pytest.approx(0.4, rel=1e-3)
