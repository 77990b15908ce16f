"""The waste rows of the CLRTAP's Annex I (NFR 2019-1), a sheet for each year."""

from typing import Any

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.keys import TypedKeys
from inventory.analysis.reporting.sector import ledgers_of
from inventory.kinds.registry import SECTOR_KINDS
from inventory.kinds.worksheets.reporting.burning import ENERGY
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.reports.xlsx_form import (
    Form,
    basis_of,
    date_of,
    explained,
    landscape,
    notes_on,
    years_of,
)
from inventory.sheets.categories import Regime
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger, is_within
from inventory.text import _, translate

# Counted from 0, as are the columns.
FIRST_ROW, FIRST_POLLUTANT, FIRST_FUEL, OTHER_ACTIVITY = 124, 4, 31, 36
_PER_KG = {"kt": 1e-6, "t": 1e-3, "kg": 1.0, "g I-TEQ": 1e3}
_PAHS = {
    "Benzo(a)pyrene": "benzo(a) pyrene",
    "Benzo(b)fluoranthene": "benzo(b) fluoranthene",
    "Benzo(k)fluoranthene": "benzo(k) fluoranthene",
    "Indeno(1,2,3-cd)pyrene": "Indeno (1,2,3-cd) pyrene",
}
# By substance of the results table: its heading and unit.
POLLUTANTS = {
    "NOx": ("NOx\n(as NO2)", "kt"),
    "NMVOC": ("NMVOC", "kt"),
    "SO2": ("SOx\n(as SO2)", "kt"),
    **{name: (name, "kt") for name in ("NH3", "PM2.5", "PM10", "TSP", "BC", "CO")},
    **{name: (name, "t") for name in ("Pb", "Cd", "Hg", "As", "Cr", "Cu", "Ni", "Se", "Zn")},
    "PCDD/F": ("PCDD/ PCDF\n(dioxins/ furans)", "g I-TEQ"),
    **{name: (heading, "t") for name, heading in _PAHS.items()},
    "Total PAHs": ("Total 1-4", "t"),
    "HCB": ("HCB", "kg"),
    "PCB": ("PCBs", "kg"),
}
# EMEP/EEA Guidebook 2016, 5.A, Table 3-1, which lists all others as not applicable.
_OF_DISPOSAL = ("NMVOC", "TSP", "PM10", "PM2.5", "NH3", "Hg", "CO")
_FUELS = ("Liquid Fuels", "Solid Fuels", "Gaseous Fuels", "Biomass", "Other Fuels")
_GROUPS = {
    "B10:D12": "NFR sectors to be reported",
    "E10:H11": "Main Pollutants\n(from 1990)",
    "I10:L11": "Particulate Matter\n(from 2000)",
    "M10:M11": "Other\n(from 1990)",
    "N10:P11": "Priority Heavy Metals\n(from 1990)",
    "Q10:V11": "Additional Heavy Metals\n(from 1990, voluntary reporting)",
    "W10:AD10": "POPs\n(from 1990)",
    "X11:AB11": "PAHs",
    "AF10:AL11": "Activity Data\n(from 1990)",
}
_TREATED, _BURNT = "Waste treated, wet weight [kt]", "Waste incinerated [kt]"
_BIOLOGICAL = "Biological treatment of waste - "
# Each row's name, and the unit of its activity.
ROWS = {
    "5.A": (f"{_BIOLOGICAL}Solid waste disposal on land", "Waste deposited [kt]"),
    "5.B.1": (f"{_BIOLOGICAL}Composting", _TREATED),
    "5.B.2": (f"{_BIOLOGICAL}Anaerobic digestion at biogas facilities", _TREATED),
    "5.C.1.a": ("Municipal waste incineration", _BURNT),
    "5.C.1.b.i": ("Industrial waste incineration", _BURNT),
    "5.C.1.b.ii": ("Hazardous waste incineration", _BURNT),
    "5.C.1.b.iii": ("Clinical waste incineration", _BURNT),
    "5.C.1.b.iv": ("Sewage sludge incineration", _BURNT),
    "5.C.1.b.v": ("Cremation", "Cremations [number]"),
    "5.C.1.b.vi": ("Other waste incineration (please specify in the IIR)", _BURNT),
    "5.C.2": ("Open burning of waste", "Waste burnt [kt]"),
    "5.D.1": ("Domestic wastewater handling", "Population Size (1000 head)"),
    "5.D.2": ("Industrial wastewater handling", "COD wastewater [Gg]"),
    "5.D.3": ("Other wastewater handling", "Wastewater handled [m3]"),
    "5.E": ("Other waste (please specify in the IIR)", "Fires [number]"),
}
_NOTES = (
    _(
        "Only the waste rows are given, in their places in the template; rows 14 to 124 are "
        "hidden. Type the country's code in B4 and the version in B7."
    ),
    _(
        "NE stands where the inventory has no factor or no source. Change it to NA or NO where "
        "that is so. The NA of 5A are those of the EMEP/EEA Guidebook."
    ),
    ENERGY,
    _("Total 1-4 adds up those of the four PAHs that are estimated, or is a published total."),
)


def pollutant(ledger: Ledger, row: str, substance: str) -> Figure:
    """Return a row's emission of one substance, in the unit of its column."""
    parts = [substance, *(_PAHS if substance == "Total PAHs" else ())]
    # What does not occur, or is counted elsewhere, is so for every pollutant.
    activity = ledger.get(row, "activity")
    if found := [ledger.get(row, name) for name in parts if ledger.has(row, name)]:
        emitted = added(found).times(_PER_KG[POLLUTANTS[substance][1]])
        nothing = (emitted.numbers == 0) & (emitted.keys == 0)
        return emitted.unless(nothing & (activity.keys > 0), activity)
    applies = not is_within(row, "5.A") or substance in _OF_DISPOSAL
    return Figure.keyed("NE" if applies else "NA", ledger.years).unless(activity.keys > 0, activity)


def build(request: ReportRequest) -> File:
    inventory, form = request.inventory, Form()
    readers = sector_readers(inventory.context, request.sources)
    ledger, keys = ledgers_of(readers, inventory.years).nfr, TypedKeys(readers, Regime.CLRTAP)
    figures = {row: [pollutant(ledger, row, name) for name in POLLUTANTS] for row in ROWS}
    for year in years_of(request):
        sheet, column = form.book.add_worksheet(str(year)), year - inventory.years.start
        _about(form, sheet, request, year)
        _headings(form, sheet)
        shown = []
        for row, (code, (name, unit)) in enumerate(ROWS.items(), start=FIRST_ROW):
            for at, text in enumerate(("J_Waste", code.replace(".", ""), name, "")):
                form.put(sheet, row, at, text, "label")
            amounts = [figure.at(column) for figure in figures[code]]
            activity = ledger.get(code, "activity").at(column)
            for at, amount in enumerate(amounts, start=FIRST_POLLUTANT):
                form.figure(sheet, row, at, amount)
            for at, amount in enumerate([*["NA"] * len(_FUELS), activity], start=FIRST_FUEL):
                form.figure(sheet, row, at, amount)
            its_unit = activity if isinstance(activity, str) and activity != "C" else unit
            form.put(sheet, row, OTHER_ACTIVITY + 1, its_unit, "label")
            shown += [*amounts, activity]
        notes = [*_NOTES, *notes_on(shown)]
        notes += explained(list(keys.of(year)))
        for row, note in enumerate(notes, start=FIRST_ROW + len(ROWS) + 3):
            form.paragraph(sheet, row, range(3), note, 90)
    stem = f"{inventory.name[:90]} NFR {request.year or ''}"
    return File(file_name(stem, "xlsx"), form.close())


def _about(form: Form, sheet: Any, request: ReportRequest, year: int) -> None:
    title = (
        "ANNEX 1: National sector emissions: Main pollutants, particulate matter, heavy metals "
        "and persistent organic pollutants"
    )
    form.put(sheet, 0, 0, title, "title")
    form.put(sheet, 1, 0, "NFR 2019-1")
    form.put(sheet, 2, 0, f"{request.inventory.name}. {translate(basis_of(request))}")
    lines = (
        ("COUNTRY:", "", "(as ISO2 code)"),
        ("DATE:", f"{date_of(request):%d.%m.%Y}", "(as DD.MM.YYYY)"),
        ("YEAR:", year, "(as YYYY, year of emissions and activity data)"),
        ("Version:", "", "(as v1.0 for the initial submission)"),
    )
    for row, (label, value, hint) in enumerate(lines, start=3):
        form.put(sheet, row, 0, label)
        form.put(sheet, row, 1, value, "figure" if value else "open")
        form.put(sheet, row, 2, hint)


def _headings(form: Form, sheet: Any) -> None:
    for columns, width in {"A:B": 13, "C:C": 66, "D:AK": 12, "AE:AE": 2, "AL:AL": 30}.items():
        sheet.set_column(columns, width)
    for row, height in {9: 32, 11: 48, 12: 78}.items():
        sheet.set_row(row, height)
    for row in range(13, FIRST_ROW):
        sheet.set_row(row, None, None, {"hidden": True})
    sheet.freeze_panes(0, 2)
    landscape(sheet, narrow=False)
    sheet.fit_to_pages(3, 1)
    sheet.repeat_columns(0, 1)
    for cells, text in _GROUPS.items():
        sheet.merge_range(cells, text, form.styles["heading"])
    labels = "NFR Aggregation for Gridding and LPS (GNFR)", "NFR Code", "Long name", "Notes"
    for at, text in enumerate(labels):
        form.put(sheet, 12, at, text, "heading")
    activity = [(fuel, "TJ NCV") for fuel in _FUELS]
    activity += [("Other activity (specified)", ""), ("Other Activity Units", "")]
    headings = [*enumerate(POLLUTANTS.values(), FIRST_POLLUTANT), *enumerate(activity, FIRST_FUEL)]
    for at, (heading, unit) in headings:
        form.put(sheet, 11, at, heading, "heading")
        form.put(sheet, 12, at, unit, "heading")


NFR = Export(
    _("NFR table"),
    _("Air pollutants in the waste rows of the CLRTAP's Annex I, with a sheet for each year."),
    SECTOR_KINDS,
    build,
    takes_year=True,
    all_years=True,
    by_source=False,
)
