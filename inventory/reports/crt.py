"""The UNFCCC's Table5 and Tables 5.A to 5.D, a workbook for each year."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.keys import TypedKeys
from inventory.analysis.reporting.sector import ledgers_of
from inventory.kinds.disposal import reporting as disposal
from inventory.kinds.registry import SECTOR_KINDS
from inventory.kinds.worksheets.reporting import burning, wastewater
from inventory.methods.warming import GWP_REMARKS
from inventory.methods.wastewater import N2O_PER_NITROGEN
from inventory.reports import crt_layout as layouts
from inventory.reports.base import Export, File, ReportRequest, file_name, zipped
from inventory.reports.nfr import pollutant
from inventory.reports.xlsx_form import (
    Form,
    basis_of,
    explained,
    landscape,
    notes_on,
    years_of,
)
from inventory.services.submissions.snapshot import potentials
from inventory.sheets.categories import SECTOR, Regime
from inventory.sheets.reporting.figures import Figure
from inventory.sheets.reporting.ledger import Ledger, is_within
from inventory.text import _, sentences

_SIGNS = _(
    "Recovery is negative, and NO where none is entered. Emissions are net of it, and the CH4 "
    "factor is of both together."
)


class FilledTable(NamedTuple):
    layout: layouts.Layout
    # Of each row, the figures of its columns.
    figures: list[Sequence[Figure]]
    notes: Sequence[str]


def _recovery(ledger: Ledger, row: str) -> list[Figure]:
    return [ledger.get(row, column).times(-1) for column in ("flared", "for_energy")]


def _summary(ledger: Ledger, row: str, gwp_set: str) -> list[Figure]:
    if is_within(row, "5.F"):
        return [ledger.get(row, "stored")] * len(layouts.SUMMARY.columns)
    gases = [ledger.get(row, gas) for gas in ("CO2", "CH4", "N2O")]
    air = [pollutant(ledger, row, name) for name in ("NOx", "CO", "NMVOC", "SO2")]
    return [*gases, *air, ledger.co2_equivalent(row, gwp_set)]


def _disposal(ledger: Ledger, row: str) -> list[Figure]:
    waste = ledger.get(row, "waste")
    factors = disposal.mcf_of(ledger, row), ledger.gross_methane(row).per(waste)
    return [waste, *factors, ledger.get(row, "CH4"), *_recovery(ledger, row)]


def _biological(ledger: Ledger, row: str) -> list[Figure]:
    waste, methane, nitrous = (ledger.get(row, column) for column in ("waste", "CH4", "N2O"))
    factors = ledger.gross_methane(row).per(waste, 1000), nitrous.per(waste, 1000)
    return [waste, *factors, methane, nitrous, *_recovery(ledger, row)]


def _burning(ledger: Ledger, row: str) -> list[Figure]:
    waste = ledger.get(row, "waste")
    is_biogenic = any(is_within(row, half) for half in ("5.C.1.a", "5.C.2.a"))
    gases = [ledger.get(row, gas) for gas in ("biogenic" if is_biogenic else "CO2", "CH4", "N2O")]
    return [waste, *(gas.per(waste, 1000) for gas in gases), *gases]


def _wastewater(ledger: Ledger, row: str) -> list[Figure]:
    organics, sludge, nitrogen = (ledger.get(row, each) for each in ("waste", "sludge", "nitrogen"))
    nitrous = ledger.get(row, "N2O").per(nitrogen, 1 / N2O_PER_NITROGEN)
    gases = [ledger.get(row, column) for column in ("CH4", "plants", "effluent")]
    methane = ledger.gross_methane(row).per(organics)
    return [organics, sludge, nitrogen, methane, nitrous, *gases, *_recovery(ledger, row)]


def _tables(ledger: Ledger, gwp_set: str) -> list[FilledTable]:
    def table(
        layout: layouts.Layout, of_row: Callable[[Ledger, str], list[Figure]], *notes: str
    ) -> FilledTable:
        return FilledTable(layout, [of_row(ledger, row.code) for row in layout.rows], notes)

    gwp = potentials(gwp_set)
    warming: str = _(
        "Warming potentials of {gwp_set}: CH4 {ch4:g}, N2O {n2o:g}.",
        gwp_set=gwp_set,
        ch4=gwp["CH4"],
        n2o=gwp["N2O"],
    )
    warming = sentences(warming, GWP_REMARKS.get(gwp_set, ""))
    if gwp_set in ("SAR", "AR4"):
        advice = _("The UNFCCC asks for those of AR5 or later: see the inventory's Settings.")
        warming = sentences(warming, advice)
    transfer = _(
        "These values are for transfer into the UNFCCC's reporting tool, by hand or by copy."
    )
    return [
        table(
            layouts.SUMMARY,
            lambda ledger, row: _summary(ledger, row, gwp_set),
            warming,
            disposal.STORED_CARBON,
            _(
                "A row for which the inventory has no source is NE. Change it to NO where that is "
                "so."
            ),
            transfer,
        ),
        table(layouts.DISPOSAL, _disposal, _SIGNS, *disposal.RULES),
        table(layouts.BIOLOGICAL, _biological, _SIGNS),
        table(layouts.BURNING, _burning, burning.HALVES, burning.ENERGY),
        table(layouts.WASTEWATER, _wastewater, _SIGNS, wastewater.LOADS, wastewater.NITROUS_FACTOR),
    ]


class _Writer:
    def __init__(self, request: ReportRequest, ledger: Ledger, keys: TypedKeys, year: int) -> None:
        self.request, self.ledger, self.year = request, ledger, year
        self.column = year - ledger.years.start
        self.form, self.keys = Form(), list(keys.of(year))

    def write(self, table: FilledTable) -> None:
        layout, form = table.layout, self.form
        sheet = form.book.add_worksheet(layout.name)
        last = len(layout.columns) + 1
        self._headings(sheet, layout, last)
        shown = []
        rows = zip(layout.rows, table.figures, strict=True)
        for row, ((code, name, filled), figures) in enumerate(rows, start=layouts.FIRST_ROW - 1):
            label = f"{code}. {name}" if code else name
            depth = code.count(".") - (1 if layout is layouts.SUMMARY else 2)
            style = f"label {depth}" if depth > 0 else "total"
            form.put(sheet, row, 1, label, style)
            for at, (letter, figure) in enumerate(zip(layout.columns, figures, strict=True), 2):
                if letter in filled:
                    shown.append(figure.at(self.column))
                    form.figure(sheet, row, at, shown[-1])
                else:
                    form.put(sheet, row, at, "", "unused")
        if layout is layouts.WASTEWATER:
            self._additional(sheet)
        notes = [*table.notes, *notes_on(shown)]
        notes += self.ledger.remarks(layout.documents, self.year)
        keys = [key for key in self.keys if is_within(SECTOR[key.category].row, layout.documents)]
        notes += explained(keys)
        top = layouts.FIRST_ROW + len(layout.rows)
        form.put(sheet, top, 1, "Documentation box:", "title")
        for row, note in enumerate(notes, start=top + 1):
            form.paragraph(sheet, row, range(1, last + 1), note, 55 + 16 * len(layout.columns))

    def _headings(self, sheet: Any, layout: layouts.Layout, last: int) -> None:
        form, inventory = self.form, self.request.inventory
        sheet.hide_gridlines(2)
        landscape(sheet)
        sheet.set_column(0, 0, 2)
        sheet.set_column(1, 1, 66)
        sheet.set_column(2, last, 17)
        for row, title in enumerate(layout.titles):
            form.put(sheet, row, 1, title, "title")
        about = str(self.year), basis_of(self.request), inventory.place or inventory.name
        for row, text in enumerate(about):
            form.put(sheet, row, last, text, "right")
        for number in layout.heading_rows:
            sheet.set_row(number - 1, {6: 64, 8: 48, 9: 32}.get(number, 18))
            for column in range(1, last + 1):
                form.put(sheet, number - 1, column, "", "heading")
        for cells, text in layout.headings.items():
            (row, first), *ends = map(xl_cell_to_rowcol, cells.split(":"))
            if ends:
                sheet.merge_range(cells, "", form.styles["heading"])
            form.put(sheet, row, first, text, "heading")

    def _additional(self, sheet: Any) -> None:
        sheet.set_column(12, 12, 2)
        sheet.set_column(13, 13, 36)
        sheet.set_column(14, 14, 14)
        self.form.put(sheet, 5, 13, "Additional information", "title")
        for row, (label, column) in enumerate(layouts.ADDITIONAL.items(), start=6):
            self.form.put(sheet, row, 13, label, "label")
            self.form.figure(sheet, row, 14, self.ledger.get("5.D.1", column).at(self.column))


def build(request: ReportRequest) -> File:
    inventory = request.inventory
    readers = sector_readers(inventory.context, request.sources)
    ledger, keys = ledgers_of(readers, inventory.years).crt, TypedKeys(readers, Regime.UNFCCC)
    tables, files = _tables(ledger, inventory.gwp_set), []
    for year in years_of(request):
        writer = _Writer(request, ledger, keys, year)
        for table in tables:
            writer.write(table)
        name = file_name(f"{inventory.name[:90]} CRT {year}", "xlsx")
        files.append(File(name, writer.form.close()))
    return files[0] if request.year else zipped(files, f"{inventory.name[:90]} CRT")


CRT = Export(
    _("CRT tables"),
    _(
        "The UNFCCC's Table5 and Tables 5.A to 5.D, to transfer into its reporting tool. "
        "All years come as a zip."
    ),
    SECTOR_KINDS,
    build,
    takes_year=True,
    all_years=True,
    by_source=False,
)
