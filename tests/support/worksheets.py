"""Sources of the worksheet categories, and Annex 1 workbooks to import."""

import io

import openpyxl

from inventory.analysis.results import calculate
from inventory.sheets.declaration import Context
from inventory.sheets.entries import NOTATION_KEYS, Entry, SourceData
from inventory.workbooks.annex1.layout import FORMS

YEAR = 2022


def source(kind, values, name=None, year=YEAR):
    """A key under `setup.` stands for all years; any other is for `year`, or by year in a dict."""
    entries = {}
    for key, value in values.items():
        when = None if key.startswith("setup.") else year
        for its_year, each in (value if isinstance(value, dict) else {when: value}).items():
            if isinstance(each, str):
                entry = Entry(notation=each) if each in NOTATION_KEYS else Entry(text=each)
            else:
                entry = Entry(float(each))
            entries[key, its_year] = entry
    return SourceData(kind, name or kind, entries)


class Outcome:
    def __init__(self, *sources, edition=2006, place="", years=(YEAR, YEAR)):
        context = Context(range(years[0], years[1] + 1), edition, place)
        results = list(calculate(context, sources))
        self.rows = [row for each, result in results for row in result.rows(each.name)]
        self.findings = [finding for _, result in results for finding in result.findings]
        self.codes = [finding.code for finding in self.findings]

    def __call__(self, category, substance, measure="emitted", stream="", year=YEAR):
        return added(self.rows, category, substance, measure, stream, year)


def added(rows, category, substance, measure="emitted", stream="", year=YEAR):
    """The sum over the sources, or their notation keys where none has a number."""
    wanted = category, stream, year, substance, measure
    values = [row.value for row in rows if (row.category, *row[2:6]) == wanted]
    numbers = [value for value in values if not isinstance(value, str)]
    return sum(numbers) if numbers else ",".join(values)


def annex_workbook(sheets):
    """By the key of each form, its rows: one or two labels, and then a cell for each letter."""
    workbook = openpyxl.Workbook()
    for key, rows in sheets.items():
        form = FORMS[key]
        sheet = workbook.create_sheet(form.tab.upper())
        labels = len(rows[0]) - len(form.letters)
        sheet.append(["Sector", "Waste"])
        sheet.append([None] * labels + list(form.letters))
        sheet.append(["Type"] * labels + ["Heading"] * len(form.letters))
        sheet.append([None] * (len(rows[0]) - 1) + [f"{form.letters[-1]} = as printed"])
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()
