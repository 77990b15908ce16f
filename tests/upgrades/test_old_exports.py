"""A workbook of release 0.1.0 brings back what was typed, and none of the defaults since corrected.

The release exported it for 2021, under the 2019 Refinement, from invented data: 1,000 Gg of
municipal waste in a plant that meets the EU directive, 100 Gg of sludge behind a fabric filter,
10 Gg of hazardous waste, a mill that treats 1 Mt of pulp aerobically, and untreated sewers.
"""

from pathlib import Path

import pytest

from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.exported.read.reader import manifest_of
from inventory.workbooks.files import open_workbook
from inventory.workbooks.reading import ReadOptions
from tests.support.exports import converted, opened, saved

EXPORT = (Path(__file__).parent / "exports/0.1.0/worksheets.xlsx").read_bytes()
SLUDGE_FACTOR = "sewage_sludge.n2o_factor", 2021


def with_values_pasted(changes=()):
    """Without its formulas, as an .xls is read too."""
    workbook = opened(EXPORT, data_only=True)
    for (sheet, cell), value in dict(changes).items():
        workbook[sheet][cell] = value
    return saved(workbook)


def read(content):
    return calculate_file(content, "worksheets.xlsx", ReadOptions())


def entries_of(sources):
    return {source.name: source.entries for source in sources}


@pytest.mark.parametrize("pasted", [False, True])
def test_unchanged_it_brings_only_its_entries_and_says_what_was_corrected(pasted):
    calculated = read(with_values_pasted() if pasted else EXPORT)
    reading = calculated.reading
    exported = manifest_of(open_workbook(EXPORT, "worksheets.xlsx")).sources
    assert entries_of(reading.sources) == entries_of(exported)
    (finding,) = reading.findings
    assert finding.code == "corrected-since"
    assert "Incineration, Mill" in finding.message
    verdicts = {row.verdict for each in reading.reconciliation for row in each.rows}
    assert verdicts <= {"agrees", "explained"}
    (methane,) = (
        row.value
        for row in calculated.rows()
        if (row.site, row.year, row.substance, row.measure) == ("Mill", 2021, "CH4", "emitted")
    )
    # 162 m3/t and 9 kg COD/m3, of which 15% is left, at a Bo of 0.25 and an MCF of 0.11.
    assert methane == pytest.approx(1e6 * 162 * 9 * 0.15 * 0.25 * 0.11 / 1e6)


@pytest.mark.parametrize("factor", [99, 450])
def test_a_factor_typed_over_an_old_default_is_taken(factor):
    reading = read(with_values_pasted({("4C1 N2O", "C20"): factor})).reading
    assert entries_of(reading.sources)["Incineration"][SLUDGE_FACTOR].number == factor


def test_a_default_that_was_really_cleared_is_still_named():
    reading = read(with_values_pasted({("4C1 CO2", "D20"): None})).reading
    assert [each.cell for each in reading.findings if each.code == "cleared"] == ["D20"]


def test_default_keys_that_an_xls_saves_as_zero_stay_keys(tmp_path, soffice):
    reading = calculate_file(converted(tmp_path, EXPORT, "xls"), "a.xls", ReadOptions()).reading
    assert entries_of(reading.sources) == entries_of(read(EXPORT).reading.sources)
    assert {each.code for each in reading.findings} <= {"corrected-since", "key-or-zero"}
