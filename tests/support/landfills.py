"""Invented landfills, and small LABS files of them."""

import csv
import io
import math

import openpyxl

from inventory.analysis.results import calculate
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.layout import column_letter, column_number

# Appendix 1's headings, in the order of the 60 columns.
HEADINGS = """Landfill|Address|Postcode|Latitude and Longitude or AMG Coordinates|Capacity|Depth|
Area|Compacted|Settled|Unknown|Other|Density of Waste|Capacity|Approx. Opening Year|
Approx. Closure Year|Current Year|Time Since Landfill Closure|Time Since Refuse Placed|CH4 Conc.|
CO2 + Other Constituents Conc.|Australian Methane Generation Rate Constant|
AP-42 Methane Generation Rate Constant|Arid Methane Generation Rate Constant|
Other Methane Generation Rate Constant|Methane Generation Rate Constant k|
Australian Methane Generation Potential|AP-42 Methane Generation Potential|
Arid Methane Generation Potential|Other Methane Generation Potential|
Methane Generation Potential Lo|Annual Acceptance Rate|Accepted Hazardous Waste|Australian VOC|
AP-42 VOC|Site-specific VOC|VOC conc.|Temperature of Landfill Gas|Is the Landfill Lined?|
Site-Specific Control Efficiency?|Efficiency of Leachate Collection|
Site-Specific Leachate Generation Rate|Annual Rainfall|Leachate generation|
Gas Collection and Control System?|Site-Specific Collection Efficiency|
Efficiency of Collection System|Flow Rate Before Control|Methane Flow Rate|Boiler/Steam Turbine|
Flare|Gas Turbine|IC Engine|Site-Specific Control Efficiency|Assumed Control Efficiency|
VOC Control Efficiency|Halogenated Species Control Efficiency|
Non-Halogenated Species Control Efficiency|Mercury Control Efficiency|Sulfur Conc. in Gas|
Chloride Conc. in Gas""".replace("\n", "").split("|")

# The landfill of the manual's Example 1: 99,437 m3 of methane in 1999.
EXAMPLE = {"capacity": 40_000, "opening": 1989, "closure": 2003, "rate": {1999: 2860}}
EXAMPLE_ROW = {"A": "Example", "E": 40_000, "N": 1989, "O": 2003, "P": 1999, "AE": 2860}
ENGINE = {"collected": {1999: "yes"}, "device": {1999: "engine"}}


def landfill(values, name="Example", kind="landfill"):
    """A value is standing, or a mapping from years."""
    entries = {
        (key, year): Entry(text=each) if isinstance(each, str) else Entry(float(each))
        for key, value in values.items()
        for year, each in (value.items() if isinstance(value, dict) else [(None, value)])
    }
    return SourceData(kind, name, entries)


def factors(values=None):
    return landfill(values or {}, "NPI emission factors", "npi-factors")


def table(rows):
    """Results by site, year, medium and substance."""
    wanted = (row for row in rows if row.measure != "uncontrolled")
    return {(r.site, r.year, r.category.removeprefix("npi-"), r.substance): r.value for r in wanted}


def results(*sources, years=range(1999, 2000)):
    found = calculate(Context(years), sources)
    return table(row for source, result in found for row in result.rows(source.name))


def labs_rows(*rows, headings=None):
    cells = [[row.get(column_letter(at + 1)) for at in range(len(HEADINGS))] for row in rows]
    return [*(headings or [HEADINGS]), *cells]


def position(letter):
    return column_number(letter) - 1


def as_xlsx(rows, merged=(), **other_sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, content in {"Input": rows, **other_sheets}.items():
        sheet = workbook.create_sheet(name.replace("_", " "))
        for row in content:
            sheet.append(row)
    for area in merged:
        workbook["Input"].merge_cells(area)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def metered_landfill(name, tonnage, errors, k, lo):
    """Its meter reads, in the years of `errors`, 70% of a gas that is half methane, times those."""

    def methane(year):
        earlier = ((year - 1 - laid, tonnes) for laid, tonnes in tonnage.items() if laid < year)
        return sum(lo * tonnes * math.exp(-k * age) * (1 - math.exp(-k)) for age, tonnes in earlier)

    first = min(errors)
    values = {
        "opening": min(tonnage),
        "closure": max(tonnage) + 1,
        "tonnage": tonnage,
        "collected": {first: "yes"},
        "device": {first: "flare"},
        "collection": {first: 70},
        "methane_share": {first: 50},
        "other_share": {first: 50},
        "minutes": {first: 500_000},
        "flow": {y: methane(y) * error * 0.7 / 0.5 / 500_000 for y, error in errors.items()},
    }
    return landfill(values, name)
