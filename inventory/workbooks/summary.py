"""The summary workbook of calculated files: totals, findings and the whole results table."""

import io
from collections.abc import Iterable, Sequence
from itertools import chain, islice

import xlsxwriter

from inventory.analysis.co2e_totals import CATEGORIES, listed, totals_of
from inventory.analysis.results import ResultRow
from inventory.methods.warming import warming_potential
from inventory.sheets.layout import COLOURS
from inventory.text import _, compose, translate
from inventory.workbooks.calculated import SEVERITY_NAMES, Calculated

GWP_SET = "AR5"
ROWS_IN_A_SHEET = 1_000_000


def summary_workbook(files: Sequence[Calculated]) -> bytes:
    content = io.BytesIO()
    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with xlsxwriter.Workbook(content, options) as book:
        heading = book.add_format({"bold": True, "bg_color": COLOURS["label"].fill, "bottom": 1})

        def sheet(name: str, columns: dict[str, int], rows: Iterable[Sequence[object]]) -> None:
            page = book.add_worksheet(name)
            for column, width in enumerate(columns.values()):
                page.set_column(column, column, width)
            page.write_row(0, 0, translate(list(columns)), heading)
            page.freeze_panes(1, 0)
            for number, row in enumerate(rows, start=1):
                page.write_row(number, 0, row)

        totals: dict[str, int] = {
            _("File"): 30,
            _("Category"): 28,
            _("Gas"): 8,
            _("Year"): 8,
            _("Emitted, Gg"): 16,
            _("GWP ({gwp_set})", gwp_set=GWP_SET): 12,
            _("Gg CO2-eq"): 16,
        }
        sheet("Totals", totals, map(translate, _totals(files)))
        findings = (
            (
                file.name,
                SEVERITY_NAMES[finding.severity],
                finding.source,
                finding.place,
                finding.message,
            )
            for file in files
            for finding in file.findings()
        )
        sheet(
            "Findings",
            {_("File"): 30, _("Severity"): 10, _("Source"): 24, _("Cell"): 22, _("Finding"): 140},
            map(translate, findings),
        )
        rows = chain.from_iterable(file.rows() for file in files)
        columns = dict(zip(ResultRow._fields, (10, 30, 12, 8, 24, 14, 16, 8), strict=True))
        parts = iter(lambda: list(islice(rows, ROWS_IN_A_SHEET)), [])
        for number, part in enumerate(parts, start=1):
            sheet("Results" if number == 1 else f"Results {number}", columns, part)
    return content.getvalue()


def _totals(files: Sequence[Calculated]) -> Iterable[Sequence[object]]:
    """Yield the totals file by file: two files may well be two versions of one inventory."""
    for file in files:
        totals = totals_of((result for _, result in file.results), file.reading.context.years)
        for (category, gas), values in totals.by_category_and_gas.items():
            potential = warming_potential(gas, GWP_SET)
            equivalents = totals.in_co2_equivalent(GWP_SET, category, gas)
            if potential is None or equivalents is None:
                continue
            label = compose("{code} {name}", code=category, name=CATEGORIES[category])
            for year, *amounts in zip(
                totals.years, listed(values), listed(equivalents), strict=True
            ):
                mass, equivalent = ("NE" if amount is None else amount for amount in amounts)
                yield file.name, label, gas, year, mass, potential.value, equivalent
