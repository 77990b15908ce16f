"""What must hold of any inventory, tried on every kind with seeded random settings and inputs."""

import re
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations
from random import Random
from typing import NamedTuple

import pytest

from inventory.analysis.results import calculate
from inventory.kinds.registry import KINDS
from inventory.methods.defaults import EDITIONS
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports import crt_layout, nfr
from inventory.sheets.categories import SECTOR, Regime, regime_of
from inventory.sheets.reporting.ledger import is_within
from tests.support.random_sources import random_source
from tests.support.reports import built, number, order_of

YEARS = (2019, 2021)
YEAR = YEARS[1]
PLACES = ("Italy", "Kenya", "Canada", "Western Europe")
CASES = [(edition, seed) for edition in EDITIONS for seed in range(4)]
SUMMARY_COLUMNS = dict(
    zip(("CO2", "CH4", "N2O", "NOx", "CO", "NMVOC", "SO2"), "CDEFGHI", strict=True)
)
# Of each background table: the columns that add up, and those among them of each gas.
BACKGROUND = (
    (crt_layout.DISPOSAL, "CFGH", {"CH4": "F"}),
    (crt_layout.BIOLOGICAL, "CFGHI", {"CH4": "F", "N2O": "G"}),
    (crt_layout.BURNING, "CHI", {"CH4": "H", "N2O": "I"}),
    (crt_layout.WASTEWATER, "", {"CH4": "H", "N2O": "IJ"}),
)
NFR_UNITS = {"kt": 1e6, "t": 1e3, "kg": 1, "g I-TEQ": 1e-3}


class Tried(NamedTuple):
    order: object
    # By source: its rows of the results table, and its findings.
    rows: dict
    findings: dict
    # By category and substance: the sum of the emissions of `YEAR`, or None if one is missing.
    emitted: dict


@cache
def tried(edition, seed):
    settings = {"years": YEARS, "edition": edition, "place": PLACES[seed % len(PLACES)]}
    context = order_of(**settings).inventory.context
    sources = [
        random_source(kind, context, Random(f"{key} {edition} {seed}"))
        for key, kind in KINDS.items()
    ]
    found = Tried(order_of(*sources, **settings), {}, {}, defaultdict(float))
    missing = set()
    for source, result in calculate(context, found.order.sources):
        found.rows[source.kind] = list(result.rows(source.name))
        found.findings[source.kind] = result.findings
        for row in found.rows[source.kind]:
            if (row.year, row.stream, row.measure) == (YEAR, "", "emitted"):
                found.emitted[row.category, row.substance] += number(row.value)
        column = result.years.index(YEAR)
        for series, value in zip(result.series, result.numbers[:, column], strict=True):
            if series.is_emission and value != value:
                missing.add((series.category, series.substance))
    found.emitted.update(dict.fromkeys(missing))
    return found


def has_error(findings, year):
    errors = [each for each in findings if each.severity == "error" and each.code != "missing"]
    return any(year in each.years or not each.years for each in errors)


def near(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-12)


def cells_of(book, layout):
    """By the code of each row, its values by the letter of their column."""
    return {
        row.code: {letter: book[layout.name][f"{letter}{at}"].value for letter in layout.columns}
        for at, row in enumerate(layout.rows, start=crt_layout.FIRST_ROW)
        if row.code and not is_within(row.code, "5.F")
    }


def children(parent, codes):
    return [code for code in codes if code.rpartition(".")[0] == parent]


def assert_parents_add_up(cells, letters):
    for parent, own in cells.items():
        parts = children(parent, cells)
        for letter in letters if parts else ():
            values = [cells[code][letter] for code in parts]
            # A parent is NE if a part of it waits for an input.
            if own[letter] == "NE" and "NE" in values:
                continue
            assert number(own[letter]) == near(sum(map(number, values))), (parent, letter)


def test_the_random_inputs_give_numbers_for_every_kind():
    for edition in EDITIONS:
        counts = Counter(
            key
            for case in CASES
            if case[0] == edition
            for key, rows in tried(*case).rows.items()
            if any(number(row.value) > 0 for row in rows)
        )
        assert {key for key in KINDS if counts[key] < 2} <= {"npi-factors"}


@pytest.mark.parametrize(("edition", "seed"), CASES)
def test_no_emission_is_negative_without_an_error(edition, seed):
    found = tried(edition, seed)
    assert not [
        (key, row)
        for key, rows in found.rows.items()
        for row in rows
        if row.measure in ("emitted", "energy-sector") and number(row.value) < -1e-12
        if not has_error(found.findings[key], row.year)
    ]


@pytest.mark.parametrize(("edition", "seed"), CASES)
def test_particle_sizes_are_in_order(edition, seed):
    found = tried(edition, seed)
    for key, rows in found.rows.items():
        emitted = defaultdict(dict)
        for row in rows:
            if row.measure == "emitted" and not isinstance(row.value, str):
                emitted[row.category, row.stream, row.year][row.substance] = row.value
        # Typed measurements and notation keys can break the order, which must then be said.
        named = [each for each in found.findings[key] if each.code == "particles-out-of-order"]
        (source,) = (each for each in found.order.sources if each.kind == key)
        keyed = {quantity for (quantity, _year), entry in source.entries.items() if entry.notation}
        if key != "landfill" and not any(re.search(r"\.(tsp|pm10|pm2_5)\.", k) for k in keyed):
            assert not named, key
        for (_category, _stream, year), amounts in emitted.items():
            if any(year in each.years for each in named):
                continue
            sizes = [name for name in ("BC", "PM2.5", "PM10", "TSP") if name in amounts]
            for fine, coarse in combinations(sizes, 2):
                # A negative amount, which has an error, turns the order round.
                if amounts[fine] >= 0 and amounts[coarse] >= 0:
                    assert amounts[fine] <= amounts[coarse] * (1 + 1e-9), (key, year, fine, coarse)


@pytest.mark.parametrize(("edition", "seed"), CASES)
def test_the_crt_adds_up_and_agrees_with_the_results(edition, seed):
    found = tried(edition, seed)
    book = built("crt", found.order, YEAR)
    summary = cells_of(book, crt_layout.SUMMARY)
    assert_parents_add_up(summary, crt_layout.SUMMARY.columns)
    for code, category in SECTOR.items():
        for substance, letter in SUMMARY_COLUMNS.items():
            printed, amount = summary[category.row][letter], found.emitted.get((code, substance), 0)
            if amount is None:
                assert printed == "NE", (code, substance)
            else:
                scale = 1 if substance in GREENHOUSE_GASES else 1e-6
                assert number(printed) == near(amount * scale), (code, substance)
    for layout, added, gases in BACKGROUND:
        cells = cells_of(book, layout)
        assert_parents_add_up(cells, added)
        for code in cells.keys() & summary.keys():
            for gas, letters in gases.items():
                if (whole := summary[code][SUMMARY_COLUMNS[gas]]) != "NE":
                    parts = [number(cells[code][letter]) for letter in letters]
                    assert sum(parts) == near(number(whole)), (code, gas)
    burning = cells_of(book, crt_layout.BURNING)
    for code in ("4C1", "4C2"):
        for half, substance in (("a", "CO2 biogenic"), ("b", "CO2")):
            row = f"{SECTOR[code].row}.{half}"
            assert_parents_add_up({c: burning[c] for c in burning if is_within(c, row)}, "G")
            if (amount := found.emitted.get((code, substance), 0)) is not None:
                assert number(burning[row]["G"]) == near(amount), row


@pytest.mark.parametrize(("edition", "seed"), CASES)
def test_the_nfr_agrees_with_the_results(edition, seed):
    found = tried(edition, seed)
    sheet = built("nfr", found.order, YEAR)[str(YEAR)]
    for (code, substance), amount in found.emitted.items():
        # The NFR's total of PAHs also adds up the four that have their own rows in the results.
        if regime_of(code, substance) is not Regime.CLRTAP or substance == "Total PAHs":
            continue
        column = nfr.FIRST_POLLUTANT + list(nfr.POLLUTANTS).index(substance) + 1
        printed = [
            sheet.cell(at, column).value
            for at, row in enumerate(nfr.ROWS, start=nfr.FIRST_ROW + 1)
            if is_within(row, SECTOR[code].row)
        ]
        if amount is None:
            assert "NE" in printed, (code, substance)
        else:
            in_kg = sum(map(number, printed)) * NFR_UNITS[nfr.POLLUTANTS[substance][1]]
            assert in_kg == near(amount), (code, substance)
