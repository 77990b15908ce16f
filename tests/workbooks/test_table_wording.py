"""Headings as people write them. A word left over means a question, and no unit is assumed."""

import datetime
import unicodedata

import pytest

from inventory.workbooks.reading import ReadOptions
from inventory.workbooks.recognise import read_file
from tests.support.file_forms import as_csv, as_xlsx

LONG = ["Landfill", "Year", "Waste accepted (t)"]


def read(*rows, **choices):
    return read_file(as_csv({"Data": rows}), "table.csv", ReadOptions(2022, choices=choices))


def under(heading, **choices):
    return read(["Landfill", "Year", heading], ["Bay", 2018, 41], ["Bay", 2019, 50], **choices)


def numbers(reading, key="tonnage"):
    assert not reading.blocked
    return {
        (source.name, year): entry.number
        for source in reading.sources
        for (each, year), entry in source.entries.items()
        if each == key
    }


def asks(reading):
    return bool(reading.blocked) and any(question.open for question in reading.questions)


@pytest.mark.parametrize(
    ("heading", "tonnes"),
    [
        ("Waste sent to landfill (t x 10^3)", 50_000),
        ("Residuos dispuestos (Tm)", 50),
        ("Cantidad de residuos (miles de t)", 50_000),
        ("Resíduos recebidos (t/dia)", 50 * 365),
        ("Déchets mis en décharge (en milliers de tonnes)", 50_000),
        ("Ablagerungsmenge (Mg/a)", 50),
        ("Deponierte Abfälle in 1 000 t", 50_000),
    ],
)
def test_a_heading_that_is_wholly_understood(heading, tonnes):
    assert numbers(under(heading))["Bay", 2019] == tonnes


@pytest.mark.parametrize(
    "heading",
    [
        "Waste accepted",
        "Waste accepted (M.T.)",
        "Waste accepted (M. tonnes)",
        "Waste accepted per capita (kg)",
        "Average daily tonnage (t)",
        "Waste accepted to date (t)",
        "Residuos depositados acumulados (t)",
        "Residuos depositados (ton)",
        "Resíduos coletados (t)",
        "Déchets enfouis (t MS)",
        "Verwertete Abfälle (t)",
    ],
)
def test_a_heading_that_is_not(heading):
    assert asks(under(heading))


@pytest.mark.parametrize("heading", ["Waste_accepted_tys._t", "Waste accepted ribu tonnes"])
def test_saying_what_a_column_holds_does_not_settle_an_unknown_multiplier(heading):
    assert asks(under(heading, **{"column:C": "tonnage"}))


def test_no_part_of_a_unit_is_dropped():
    assert asks(read(["Year", "GDP per capita ($)"], [2018, 4100], [2019, 5000]))
    headings = ["Landfill", "Opening year", "Annual capacity (t)"]
    assert asks(read(headings, ["Bay", 1990, 5000], ["Hill", 1991, 4000]))


def test_kilograms_a_person_may_be_a_days():
    headings = ["Year", "Waste per capita (kg)"]
    assert asks(read(headings, [2018, 1.2], [2019, 1.25]))
    assert 410 in numbers(read(headings, [2018, 400], [2019, 410]), "msw.per_capita").values()


@pytest.mark.parametrize(
    ("title", "is_understood"),
    [
        ("Waste landfilled in Fife (tonnes)", True),
        ("Kenya: waste landfilled, 2018-2019 (tonnes)", True),
        ("Waste landfilled: Plastics (tonnes)", False),
        ("Waste landfilled, Accumulated (tonnes)", False),
    ],
)
def test_a_capital_does_not_make_a_place(title, is_understood):
    reading = read([title], [], ["Landfill", 2018, 2019], ["Bay", 41, 50], ["Hill", 4, 7])
    assert asks(reading) != is_understood


@pytest.mark.parametrize("title", ["Residuos reciclados", "Verwertete Abfälle", "Intake per day"])
def test_a_title_can_contradict_a_vague_heading(title):
    assert asks(read([title], [], ["Landfill", "Year", "Tonnes"], ["Bay", 2019, 50]))


@pytest.mark.parametrize(
    ("note", "disagrees"),
    [
        ("Values are daily averages.", True),
        ("Valores em mil", True),
        ("Multiply by 1,000", True),
        ("Updated monthly", False),
        ("Excludes 500 kg of asbestos", False),
        ("Sites under 1,000 tonnes are left out", False),
    ],
)
def test_a_note_can_contradict_a_unit(note, disagrees):
    assert asks(read(LONG, ["Bay", 2018, 41], ["Bay", 2019, 50], [], [note])) == disagrees


@pytest.mark.parametrize(
    "other", ["Béthune.", "Ｂéthune", unicodedata.normalize("NFD", "Béthune"), "BÉTHUNE"]
)
def test_one_site_however_its_name_was_typed(other):
    reading = read(LONG, ["Béthune", 2018, 41], [other, 2019, 50])
    assert numbers(reading) == {("Béthune", 2018): 41, ("Béthune", 2019): 50}


WIDE = [["Landfill", "Unit", 2018, 2019], ["Bay", "kt", 1, 2], ["Hill", "kt", 4, 7]]


@pytest.mark.parametrize(
    "rows",
    [
        [["Details", None, "Values", None], *WIDE],
        [WIDE[0], [None, None, "-", "-"], *WIDE[1:]],
        [*WIDE, ["Total", None, 5, 9]],
    ],
    ids=["a heading over the years", "a row of dashes", "a total without a unit"],
)
def test_rows_around_a_wide_table(rows):
    expected = {("Bay", 2018): 1e3, ("Bay", 2019): 2e3, ("Hill", 2018): 4e3, ("Hill", 2019): 7e3}
    assert numbers(read(*rows)) == expected


def test_a_date_that_lost_its_format_is_named():
    reading = read(["Landfill", "Date", LONG[2]], ["Bay", 43465, 41], ["Bay", 43830, 50])
    assert reading.blocked
    assert any("lost its format" in each.message for each in reading.findings)


def test_a_hidden_sheet_does_not_win_by_its_headings():
    shown = [["Waste landfilled (t)"], [], ["Year", "Bay", "Hill"], [2018, 41, 4], [2019, 50, 7]]
    content = as_xlsx({"Old": [LONG, ["Bay", 2018, 1]], "New": shown}, ["Old"])
    assert numbers(read_file(content, "table.xlsx"))["Bay", 2018] == 41


def test_a_row_of_units_with_a_dash():
    reading = read([*LONG, "Methane content"], [None, None, "-", "%"], ["Bay", 2019, 41, 50])
    assert numbers(reading) == {("Bay", 2019): 41}


@pytest.mark.parametrize("heading", ["Mes", "Mois", "Monat"])
def test_months_beside_the_year(heading):
    rows = (["Bay", month, 2019, 10] for month in range(1, 13))
    assert numbers(read(["Vertedero", heading, "Año", LONG[2]], *rows)) == {("Bay", 2019): 120}


def test_quarters_beside_the_year():
    rows = (["Bay", 2019, quarter, 10] for quarter in range(1, 5))
    assert numbers(read(["Deponie", "Jahr", "Quartal", LONG[2]], *rows)) == {("Bay", 2019): 40}


def test_the_year_goes_before_a_date():
    reading = read(["Vertedero", "Fecha", "Año", LONG[2]], ["Bay", "2021-03-04", 2019, 41])
    assert numbers(reading) == {("Bay", 2019): 41}


def test_months_as_excel_saves_them():
    rows = (["Bay", f"{datetime.date(2019, month, 1):%b-%y}", 10] for month in range(1, 13))
    assert numbers(read(["Landfill", "Month", LONG[2]], *rows)) == {("Bay", 2019): 120}
