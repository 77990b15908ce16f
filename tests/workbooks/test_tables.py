"""Any table comes in with its true values, or with a question."""

import json
import math

import pytest

from inventory.analysis.calibration import calibrate
from inventory.analysis.results import ResultRow, calculate
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.reading import Destination, ReadOptions
from inventory.workbooks.recognise import read_file
from inventory.workbooks.tables.templates import templates
from tests.support.file_forms import as_csv
from wasteledger.cli import main

LONG = "Landfill,Year,Waste accepted (t)\n"


def read(text, name="table.csv", recall=None, sources=None, **choices):
    inventory = None
    if sources is not None:
        held = {(each.kind, each.name): each.entries for each in sources}
        inventory = Destination(Context(range(2008, 2017)), lambda: list(held), lambda *k: held[k])
    content = text.encode() if isinstance(text, str) else text
    return read_file(content, name, ReadOptions(2022, False, choices, inventory, recall))


def values(reading, key="tonnage"):
    assert not reading.blocked
    found = {}
    for source in reading.sources:
        for (each, year), entry in source.entries.items():
            if each == key and entry.has_value:
                found.setdefault(source.name, {})[year] = entry.text or entry.number
    return found


def asked(reading):
    keys = [question.key for question in reading.questions if question.open]
    assert bool(keys) == bool(reading.blocked)
    return keys


def places(reading, code):
    return [finding.cell for finding in reading.findings if finding.code == code]


def sample(shared, name, folder="tables", **choices):
    (path,) = (shared / folder).glob(f"{name}*")
    return read(path.read_bytes(), path.name, **choices)


def result(shared, name, substance, site=None, year=2022):
    path = shared / "tables" / f"{name}.csv"
    rows = calculate_file(path.read_bytes(), path.name, ReadOptions(year)).rows()
    (value,) = (
        row.value
        for row in rows
        if (row.substance, row.year, row.category) == (substance, year, "npi-air")
        and row.measure != "uncontrolled"
        and site in (None, row.site)
    )
    return value


HILL = {2019: 41_200, 2020: 43_500, 2021: 44_800}
TONNES = {"unit": "tonnes"}
# Each file with the answers that it asks for, and its right values.
SAMPLES = {
    "01": ({}, {"Hill Road": {2019: 412_000, 2020: 435_000}}),
    "02": ({}, {"Hill Road": {2019: 412_000, 2020: 435_000}}),
    "03": ({}, {"Hill Road": {2019: 41_200, 2020: 43_500}, "Bay": {2019: 9000, 2020: 9100}}),
    "04": ({}, {"Hill Road": HILL}),
    "05": ({}, {"Hill Road": HILL}),
    "10": ({}, {"Hill Road": HILL}),
    "11": ({"scale:C": "shown"}, {"Hill Road": HILL}),
    "12": ({}, {"Hill Road": {2019: 9000, 2020: 9100}}),
    "15": ({}, {"Hill Road": HILL}),
    "16": (TONNES, {"Hill Road": {2018: 399, 2019: 400, 2020: 401, 2021: 402}}),
    "17": (TONNES | {"financial_year": "end"}, {"Hill Road": {2019: 400, 2020: 401, 2021: 402}}),
    "19": (
        TONNES,
        {"Hill Road": {2019: 41_200, 2021: 44_800}, "Bay": {2019: 9000, 2020: 9100, 2021: 9200}},
    ),
    "20": ({}, {"Hill Road": {2019: 412, 2020: 435, 2021: 448}}),
    "21": ({}, {"21-landgem-inputs": {2019: 41_200, 2020: 43_500}}),
    "fy-tonnage": ({"financial_year": "start"}, {"A": dict.fromkeys(range(2019, 2023), 1000)}),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_shared_tables_of_tonnage(shared, name):
    answers, expected = SAMPLES[name]
    assert asked(sample(shared, name)) == list(answers)
    assert values(sample(shared, name, **answers)) == expected


@pytest.mark.parametrize(
    ("name", "answers", "key", "expected"),
    [
        ("08", {"unit:C:msw.share_disposed": "%"}, "msw.share_disposed", [0.009, 0.007]),
        ("09", {"decimal_mark": ","}, "msw.generated_waste", [412.3, 435.15]),
        ("14", {}, "collected", ["yes", "yes"]),
        ("18", {}, "msw.population", [5.2, 5.26, 5.31]),
        ("fy-list", {"financial_year": "end"}, "rate.own", [50_000]),
        ("incinerator-list", {}, "source.amount", [90, 23]),
        ("compost-list", {}, "source.amount", [40, 30]),
    ],
)
def test_the_other_shared_tables(shared, name, answers, key, expected):
    assert asked(sample(shared, name)) == list(answers)
    found = values(sample(shared, name, **answers), key)
    assert [value for site in found.values() for value in site.values()] == expected


@pytest.mark.parametrize(
    ("name", "code", "cells"),
    [
        ("04", "left-out", [""]),
        ("06", "bad-row", ["C2", "C3"]),
        ("07", "bad-row", ["C3", "C4"]),
        ("12", "added-cells", ["C1"]),
        ("13", "hidden-cells", ["A4"]),
    ],
)
def test_what_a_shared_table_must_name(shared, name, code, cells):
    reading = sample(shared, name)
    assert places(reading, code) == cells
    assert bool(reading.blocked) == (code == "bad-row")


def test_the_shared_lists_go_to_their_own_registers(shared):
    kinds = {"incinerator-list": "incinerator", "compost-list": "biological-plant"}
    for name, kind in kinds.items():
        assert {source.kind for source in sample(shared, name).sources} == {kind}


def test_the_shared_landfills_give_their_results(shared):
    assert result(shared, "landgem-inputs", "CH4", "Kekaha") == pytest.approx(4_992_963, abs=1)
    assert result(shared, "mw-as-capacity", "CH4") == pytest.approx(39e6, rel=0.03)
    epperson = result(shared, "zero-rate", "CH4", "Epperson Waste Disposal")
    assert epperson == pytest.approx(20e6, rel=0.03)
    nox = result(shared, "flow-m3-a-year-list", "NOx", year=2009)
    assert nox == pytest.approx(96_188, abs=1)
    (site,) = sample(shared, "tonnage-and-gas").sources
    assert site.entries["tonnage", 2023] == Entry(80_247)
    assert site.entries["flow", 2023].number == pytest.approx(446 * 0.3048**3)


def test_next_years_rate_is_that_years_own(shared):
    for year, rate in ((2024, 100_000), (2025, 20_000)):
        reading = sample(shared, f"rate-{year}")
        assert (values(reading, "rate.own"), values(reading, "rate")) == ({"A": {year: rate}}, {})


def test_sudokwons_gas_in_three_forms(shared):
    years = (2008, 2009, 2010, 2012, 2013, 2014, 2015, 2016)
    long = sample(shared, "sudokwon-long")
    flow, methane = (values(long, key)["Sudokwon"] for key in ("flow", "methane_share"))
    assert (tuple(flow), flow[2008], methane[2016]) == (years, 494.41, 46.55)
    site = sample(shared, "sudokwon-site").sources
    hourly = sample(shared, "sudokwon-m3h", sources=site)
    periods = sample(shared, "cdm-sudokwon", "data/landfills", sources=site, source="Sudokwon")
    for reading in (hourly, periods):
        assert values(reading, "flow") == {"Sudokwon": pytest.approx(flow, abs=0.02)}
        assert values(reading, "methane_share") == {"Sudokwon": pytest.approx(methane, abs=0.01)}
    assert places(periods, "part-of-year")


def test_one_country_of_the_oecd_and_the_landfills_of_scotland(shared):
    assert asked(sample(shared, "oecd", "data/publishers")) == ["filter:B"]
    rows = {"filter:B": "Austria", "filter:D": "Landfill"}
    (austria,) = sample(shared, "oecd", "data/publishers", **rows).sources
    assert {key for key, year in austria.entries if year} == {"msw.deposited"}
    scotland = sample(shared, "scotland", "data/landfills", source="landfill:")
    (question,) = (each for each in scotland.questions if each.open)
    answers = {"source": "landfill:", question.key: question.options[1][0]}
    sites = values(sample(shared, "scotland", "data/landfills", **answers))
    assert "Pitdrichie Landfill" in sites
    assert "Crofthead Anaerobic Digestion Facility" not in sites


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Landfill,Year,Waste accepted\n,,thousand tonnes\nA,2019,4", {2019: 4000}),
        ("Landfill,Year,Waste,Unit\nA,2019,4,kt\nA,2020,5,t", {2019: 4000, 2020: 5}),
        ("Landfill,Year,Waste accepted (t/d)\nA,2019,2", {2019: 730}),
        ("Landfill,Waste 2019 (t),Waste 2020 (t)\nA,5,6", {2019: 5, 2020: 6}),
        ("Landfill,Year,Route,Tonnes\nA,2019,Landfilled,5\nA,2019,Recycled,6", {2019: 5}),
        (f"{LONG}A,2019,435 e\nA,2020,..\nA,2021,:\nA,2022*,5", {2019: 435, 2022: 5}),
        (LONG + "".join(f"A,2019-{month:02},10\n" for month in range(1, 13)), {2019: 120}),
        ("Landfill,From,To,Waste (t)\nA,2018-01-01,2019-12-31,730", {2018: 365, 2019: 365}),
        ("Waste (t)\nSite,2018,2019\nA,1,2\n\nSite,2020,2021\nA,3,", {2018: 1, 2019: 2, 2020: 3}),
        (
            "Waste (t)\nSite,2018,2019\nA,1,\n\nWaste (kt)\nSite,2020,2021\nA,3,",
            {2018: 1, 2020: 3000},
        ),
        (
            "Waste at Scottish landfills (kt)\nSite,2019,2020,Total\nA,5,6,11",
            {2019: 5e3, 2020: 6e3},
        ),
    ],
)
def test_what_is_wholly_understood_needs_no_question(table, expected):
    assert values(read(table)) == {"A": expected}


@pytest.mark.parametrize(
    ("table", "answers", "tonnes"),
    [
        ("Landfill,Year,Waste accepted\nA,2019,4", {"unit:C:tonnage": "kg"}, 0.004),
        ("Landfill,Year,Waste accepted (bales)\nA,2019,4", {"unit:C:tonnage": "t"}, 4),
        (f"{LONG}A,2019,4\n\nNote: all figures in thousands", {"unit:C:tonnage": "1000 t"}, 4000),
        ("w tys. (t)\nLandfill,Year,Waste accepted\nA,2019,4", {"unit:C:tonnage": "kt"}, 4000),
        (f"{LONG}A,2019,1.200", {"decimal_mark": ","}, 1200),
        (f"{LONG}A,2019-2021,9", {"periods": "total"}, 3),
        ("Site,Year,Type,Waste (t)\nA,2019,Food,5\nA,2019,Paper,6", {"filter:C": "Paper"}, 6),
    ],
)
def test_what_is_not_is_asked(table, answers, tonnes):
    assert (asked(read(table)), read(table).sources) == (list(answers), [])
    assert values(read(table, **answers))["A"][2019] == tonnes


@pytest.mark.parametrize(
    ("table", "meaning", "unit"),
    [
        ("Landfill,Year,Waste recycled (t)\nA,2019,4", "column:C", "unit:C:tonnage"),
        ("Landfill,Year,Odpady tys. t\nA,2019,4", "column:C", "unit:C:tonnage"),
        ("Landfill,Year,Waste accepted (t) (tys.)\nA,2019,4", "column:C", "unit:C:tonnage"),
        ("Gas flared (t)\nLandfill,2019,2020\nA,4,", "values", "unit"),
    ],
)
def test_a_word_left_over_asks_for_the_meaning_and_then_the_unit(table, meaning, unit):
    assert asked(read(table)) == [meaning]
    assert asked(read(table, **{meaning: "tonnage"})) == [unit]
    assert values(read(table, **{meaning: "tonnage", unit: "kt"})) == {"A": {2019: 4000}}


def test_a_title_of_something_else_unsettles_a_vague_heading():
    assert asked(read("Waste recycled\nLandfill,Year,Amount (t)\nA,2019,4")) == ["column:C"]


def test_a_table_with_nothing_known_is_mapped_by_its_answers():
    table = "Ort,Wann,Wieviel\nA,2019,4\nB,2019,5"
    assert "source" in asked(read(table))
    answers = {"source": "landfill:", "column:A": "name", "column:B": "year"}
    answers |= {"column:C": "tonnage", "unit:C:tonnage": "thousand tonnes"}
    assert values(read(table, **answers)) == {"A": {2019: 4000}, "B": {2019: 5000}}


def test_several_amounts_of_a_year_can_be_added_up():
    table = f"{LONG}A,2019-03-01,4\nA,2019-09-01,5"
    assert places(read(table), "bad-row") == ["B3"]
    assert values(read(table, repeats="add")) == {"A": {2019: 9}}


def test_a_sum_above_its_sites_is_left_out_unless_it_is_a_site():
    table = "Waste (t)\nLandfill,2019,2020\nNorth,30,50\nA,10,20\nB,20,30"
    assert (list(values(read(table))), places(read(table), "not-a-row")) == (["A", "B"], ["A3"])
    assert "North" in values(read(table, **{"sum:A3": "keep"}))


def test_an_answer_is_remembered_only_while_its_heading_and_units_stay():
    def again(table, first, **answers):
        signature, kept = read(first, **answers).to_remember
        return read(table, recall={signature: kept}.get)

    first, wider = "Landfill,2019,2020\nA,1,2", "Landfill,2019,2020,2021\nA,1,2,3\nB,7,,"
    assert values(again(wider, first, unit="kt"))["A"] == {2019: 1000, 2020: 2000, 2021: 3000}
    assert asked(again(f"{wider}\n* in short tons", first, unit="kt")) == ["unit"]
    first = "Landfill,Year,Waste (bales)\nA,2019,1"
    changed = again(first.replace("bales", "loads"), first, **{"unit:C:tonnage": "t"})
    assert asked(changed) == ["unit:C:tonnage"]


@pytest.mark.parametrize("template", templates(), ids=lambda template: template.key)
def test_a_filled_template_imports_with_no_question(template):
    def cell(heading):
        if "(" in heading:
            return 5
        return 2020 if heading.casefold().endswith("year") else None

    row = [cell(heading) for heading in template.headings]
    reading = read(as_csv({"": [template.headings, [row[0] or "A", *row[1:]]]}))
    assert not reading.blocked
    (source,) = reading.sources
    assert source.kind == template.key.removesuffix("-list")
    assert sum(entry.number == 5 for entry in source.entries.values()) == row.count(5)


def test_the_mapping_of_a_long_table_is_of_bounded_size():
    def size(sites):
        rows = (f"S{n},{year},{n * year}" for n in range(1, sites) for year in (2019, 2020))
        return len(json.dumps(read(LONG + "\n".join(rows)).table))

    assert size(3000) < 1.05 * size(600)


def test_the_command_prints_its_questions_and_takes_their_answers(tmp_path, capsys):
    table, answers = tmp_path / "table.csv", tmp_path / "answers.json"
    table.write_text("Landfill,2019,2020\nA,1,2")
    assert main(["calculate", str(table)]) != 0
    printed = capsys.readouterr().err
    assert '"unit": Unit of the table' in printed
    assert '"1000 t"  thousand tonnes' in printed
    answers.write_text('{"unit": "1000 t"}')
    assert main(["calculate", str(table), "--choices", str(answers)]) == 0
    answers.write_text("[]")
    assert main(["calculate", str(table), "--choices", str(answers)]) != 0


def test_the_results_as_a_frame():
    table = b'Year,"Amount treated, Municipal waste, composted (t)"\n2005,250000'
    frame = calculate_file(table, "a.csv", ReadOptions()).to_frame()
    assert tuple(frame.columns) == ResultRow._fields
    # Table 4.1 gives 4 g of methane a kilogram.
    emitted = frame.query("substance == 'CH4' and measure == 'emitted' and stream == ''")
    assert emitted["value"].tolist() == pytest.approx([1])


@pytest.mark.parametrize("files", [["sudokwon-long"], ["sudokwon-site", "sudokwon-m3h"]])
def test_sudokwons_readings_calibrate_to_its_known_parameters(shared, files):
    (site,) = sample(shared, files[0], year="2008").sources
    for name in files[1:]:
        site.entries |= sample(shared, name, sources=[site]).sources[0].entries
    fit = calibrate(Context(range(2008, 2023)), [site], {})
    assert fit["points"] == 8
    assert round(fit["k"]["value"], 3) == 0.058
    # The NPI manual's Equation 1 for 2013, solved for Lo, with 75% of the gas collected.
    generated = 554.14 * 525_600 * 0.4669 / 0.75
    by_hand = generated / (97_074_000 / 20 * (math.exp(-0.058) - math.exp(-0.058 * 21)))
    assert fit["lo"]["value"] == pytest.approx(by_hand, rel=0.05)


def test_next_years_rate_does_not_rewrite_the_past(shared):
    (site,) = sample(shared, "rate-2024").sources
    site.entries |= sample(shared, "rate-2025", sources=[site]).sources[0].entries
    ((_site, results),) = calculate(Context(range(2024, 2026)), [site])
    methane = {
        row.value
        for row in results.rows("A")
        if (row.substance, row.year, row.category) == ("CH4", 2025, "npi-air")
    }
    assert [round(each) for each in methane] == [6_046_895]
