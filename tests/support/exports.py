"""Invented sources to export, and ways to change and check the workbooks."""

import io
import math
import subprocess

import openpyxl

from inventory.analysis.results import all_batches, calculation_of
from inventory.methods.defaults.disposal import CLIMATES
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.layout import ReferenceOf, Tick, quantity_in
from inventory.workbooks.exported.write.plan import Plan
from inventory.workbooks.exported.write.series_writer import write_calculated_sheet
from tests.support.libreoffice import find_soffice

CONTEXT = Context(range(2005, 2011), 2006, "Western Europe")
YEARS = range(2000, 2011)


def model(name="National", changes=()):
    """A disposal model of 2000 to 2010, with deposits that vary by year."""
    entries = {
        ("setup.first_year", None): Entry(2000.0),
        ("setup.climate", None): Entry(text=list(CLIMATES)[1]),
        **{("msw.population", year): Entry(5 + (year * 7 % 11) / 3) for year in YEARS},
        **dict(changes),
    }
    return SourceData("disposal", name, entries)


def write_sheet(source, key, fmt="csv"):
    """One sheet of a source that stands alone, as it is downloaded."""
    calculation = calculation_of(CONTEXT, source)
    sheet = calculation.declaration.sheet(key)
    return write_calculated_sheet(CONTEXT, source, sheet, calculation, fmt)


def opened(content, data_only=False):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=data_only)


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def converted(folder, content, extension):
    """The workbook as LibreOffice saves it in another format."""
    (folder / "in").mkdir(exist_ok=True)
    (folder / "in" / "book.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", extension, "--outdir", folder, folder / "in/book.xlsx"]
    subprocess.run([find_soffice(), profile, *convert], capture_output=True, timeout=300)
    return (folder / f"book.{extension}").read_bytes()


def assert_cells_match(content, context, sources, year=None):
    """Every numeric cell of every sheet holds what the product calculates from `sources`."""
    workbook = opened(content, data_only=True)
    calculations = {
        id(source): (batch.calculation, index)
        for batch in all_batches(context, sources)
        for index, source in enumerate(batch.sources)
    }
    plan, checked = Plan(context, sources, sources, year), 0
    for member in plan.members:
        calculation, index = calculations[id(member.source)]
        for key, (tab, offset) in member.tabs.items():
            for place in member.layout.sheets[key].placements():
                quantity = quantity_in(place.content)
                is_value = quantity and quantity.format not in ("text", "choice")
                if not is_value or isinstance(place.content, ReferenceOf | Tick):
                    continue
                by_year = place.repeats and place.table.each == "year"
                for row, when in enumerate(member.years) if by_year else [(offset, plan.year)]:
                    ours = calculation.value(quantity, when if quantity.by_year else None, index)
                    theirs = workbook[tab.name][place.cell(row)].value
                    where = f"{tab.name}!{place.cell(row)} ({quantity.key})"
                    if ours is None:
                        assert theirs in (None, "#N/A"), where
                    elif isinstance(ours, str):
                        assert theirs == ours, where
                    else:
                        assert isinstance(theirs, int | float), f"{where} is {theirs}"
                        assert math.isclose(theirs, ours, rel_tol=1e-10, abs_tol=1e-12), where
                    checked += 1
    assert checked > 20
