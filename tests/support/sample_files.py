"""A small file of each kind that people upload, with what it must give, worked by hand."""

import csv
import io
import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from inventory.analysis.results import calculate
from inventory.sheets.entries import Entry
from inventory.workbooks.reading import Destination
from tests.support.exports import CONTEXT, model, write_sheet
from tests.support.file_forms import Heading, Share, Vital, Year
from tests.support.landfills import EXAMPLE_ROW, HEADINGS, labs_rows
from tests.support.worksheets import added

MODEL = model("Región", {("msw.population", y): Entry(y / 4 - 495) for y in range(2000, 2011)})
INVENTORY = Destination(CONTEXT, lambda: [("disposal", "Región")], lambda *_: MODEL.entries)


class Sample(NamedTuple):
    book: Callable[[], dict]
    outcome: Callable
    expected: object


def headings(*texts):
    return [text and Heading(text) for text in texts]


def transposed(rows):
    return [list(row) for row in zip(*rows, strict=True)]


def results(reading):
    found = calculate(reading.context, reading.sources)
    return [row for source, result in found for row in result.rows(source.name)]


def labs(titles=HEADINGS):
    years = {letter: Year(EXAMPLE_ROW[letter]) for letter in "NOP"}
    example = EXAMPLE_ROW | years | {"E": 40_000.0, "F": 13.75, "AE": Vital(2860)}
    south = example | {"A": "Süd", "AE": 1234.5, "S": 55.0, "AC": "x", "AD": 158.0}
    east = example | {"A": "East", "F": 9.0, "AE": 5720.0}
    return {"Input": labs_rows(example, south, east, headings=[headings(*titles)])}


def methane(reading):
    return {row.site: row.value for row in results(reading) if row.substance == "CH4"}


# The manual's Example 1, Lo × R × (1 − exp(−kt)), at other rates and potentials too.
DECAYED = 1 - math.exp(-0.058 * 10)
METHANE = {"Example": 79 * 2860, "Süd": 158 * 1234.5, "East": 79 * 5720}
METHANE = {name: potential * DECAYED for name, potential in METHANE.items()}

YEARS = [Year(year) for year in (2005, 2006, 2007)]
TONNES = {"Süd": [Vital(1234.5), 13.75, 900.0], "North": [7000.0, 7100.25, 7300.0]}
TONNAGE = {
    (name, "tonnage", year): tonnes
    for name, amounts in TONNES.items()
    for year, tonnes in zip(YEARS, amounts, strict=True)
}


def tonnage_list():
    rows = [[name, year, tonnes] for (name, _, year), tonnes in TONNAGE.items()]
    return {"Tonnage": [headings("Landfill", "Year", "Waste accepted (t)"), *rows]}


def tonnage_across():
    rows = [[name, *amounts] for name, amounts in TONNES.items()]
    return {"Tonnage": [["Waste accepted (t)"], [Heading("Landfill"), *YEARS], *rows]}


def tonnage_down():
    rows = transposed([YEARS, *TONNES.values()])
    return {"Tonnage": [["Waste accepted by landfill (t)"], [Heading("Year"), *TONNES], *rows]}


def entries(reading):
    return {
        (source.name, *address): entry.notation or entry.number
        for source in reading.sources
        for address, entry in source.entries.items()
    }


# The last year is one that the inventory does not have yet.
SERIES_YEARS = [Year(year) for year in (2008, 2009, 2010, 2011)]
SERIES = {
    "msw.population": [13.75, Vital(14.5), 15.0, 15.25],
    "msw.per_capita": [1234.5, 480.0, None, 500.0],
    "msw.share_disposed": [Share(0.47), Share(0.5), Share(0.55), Share(0.6)],
    "industrial.gdp": ["IE, NO", "NA", 2500.5, None],
}
FILLED_IN = {
    ("Región", key, year): "IE,NO" if value == "IE, NO" else value
    for key, values in SERIES.items()
    for year, value in zip(SERIES_YEARS, values, strict=True)
    if value
}


@cache
def download():
    return write_sheet(MODEL, "activity").decode("utf-8-sig")


def downloaded(keep_last_row=True):
    title, source, note, _, heading, *years, _, last = csv.reader(io.StringIO(download()))
    rows = [
        [Year(row[0]), *(float(c) if c[:1].isdigit() else c or None for c in row[1:])]
        for row in years[:8]
    ]
    for at, year in enumerate(SERIES_YEARS):
        given = {key: values[at] for key, values in SERIES.items()}
        rows.append([year, *(given.get(text.rpartition("[")[2][:-1]) for text in heading[1:])])
    top = [title[:2], source[:2], note[:1], [], headings(*heading)]
    return {"Sheet": [*top, *rows, [], *[last[:1]] * keep_last_row]}


def by_hand():
    titles = headings("Year", "Population (millions)", "Waste per capita (kg/cap/yr)")
    titles += headings("% to SWDS (fraction)", "GDP ($ millions)")
    return {"Data": [titles, *transposed([SERIES_YEARS, *SERIES.values()])]}


def by_hand_across():
    return {"Data": transposed(by_hand()["Data"])}


def annex(titles=None):
    def sheet(code, title, letters, *rows):
        head = [["Category Code", code], ["Sheet", Heading(titles[title] if titles else title)]]
        names = headings("Waste", *(f"Value {letter}" for letter in letters))
        formula = [*[None] * len(letters), f"{letters[-1]} = A x B"]
        return [*head, [None, *letters], names, formula, *rows]

    return {
        "4B_CH4 emissions": sheet(
            "4B",
            "Estimation of CH4 emissions from Biological Treatment",
            "ABCDE",
            ["Food", Vital(1234.5), 4.0, 4.938, 0.0, 4.938],
            ["Garden", 13.75, 2.0, 0.0275, "NA", 0.0275],
        ),
        "4C1_CO2_Incineration": sheet(
            "4C1",
            "Estimation of CO2 emissions from Incineration",
            "ABCDEFG",
            ["Clinical waste", 30.0, Share(0.5), Share(0.6), 0.4, 1.0, "44/12", 13.2],
            ["Hazardous waste", "IE, NO"],
        ),
        "4C1_N2O_Incineration": sheet(
            "4C1",
            "Estimation of N2O emissions from Incineration",
            "ABC",
            ["Clinical waste", 30.0, 60.0, 0.0018],
        ),
    }


TITLES = {
    "Estimation of CH4 emissions from Biological Treatment": "CH₄ del tratamiento biológico",
    "Estimation of CO2 emissions from Incineration": "CO₂ de la incineración",
    "Estimation of N2O emissions from Incineration": "N₂O de la incineración",
}


def gases(reading):
    rows = results(reading)
    return {gas: added(rows, *gas.split()) for gas in GASES}


GASES = {
    "4B CH4": (1234.5 * 4 + 13.75 * 2) / 1000,
    "4C1 CO2": 30 * 0.5 * 0.6 * 0.4 * 44 / 12,
    "4C1 N2O": 30 * 60 / 1e6,
}
SAMPLES = {
    "LABS": Sample(labs, methane, METHANE),
    "LABS translated": Sample(lambda: labs([f"Dato {n}a" for n in range(60)]), methane, METHANE),
    "tonnage list": Sample(tonnage_list, entries, TONNAGE),
    "tonnage across": Sample(tonnage_across, entries, TONNAGE),
    "tonnage down": Sample(tonnage_down, entries, TONNAGE),
    "downloaded": Sample(downloaded, entries, FILLED_IN),
    "downloaded, last row gone": Sample(lambda: downloaded(False), entries, FILLED_IN),
    "by hand": Sample(by_hand, entries, FILLED_IN),
    "by hand, across": Sample(by_hand_across, entries, FILLED_IN),
    "Annex 1": Sample(annex, gases, GASES),
    "Annex 1 translated": Sample(lambda: annex(TITLES), gases, GASES),
}
