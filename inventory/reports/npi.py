"""The NPI report of all landfills as a workbook, or of one as a PDF."""

from collections.abc import Iterator, Sequence
from typing import Any

from inventory.analysis.reporting.npi import LAND, UNKNOWN, Return, media, returns, tests
from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.landfill.model import model
from inventory.methods.defaults.npi import TECHNIQUES
from inventory.reports.base import Export, File, ReportRequest, file_name, one_or_zipped
from inventory.reports.npi_site import NOT_ESTIMATED, site_report
from inventory.reports.xlsx_form import Form, basis_of, height_of, landscape, years_of
from inventory.services.common.refusals import Refusal

# Above this many landfills times years, each year has a workbook of its own.
MOST_IN_A_WORKBOOK = 20_000
_ROWS_IN_A_SHEET = 1_000_000
_USUAL = TECHNIQUES["factor"]
_KEYS = {"NE", "IE"}


class _Workbook:
    """Written a row at a time, so that its size does not show in memory."""

    def __init__(self, order: ReportRequest) -> None:
        self.form, self.media, self.tests = Form(constant_memory=True), media(), tests()
        self.categories = model().thresholds.categories
        self.headings = {
            "To report": ["Substance", "Air, kg", "Water, kg", "Land, kg", "Technique"],
            "Thresholds": [
                *(f"Category {category} tripped" for category in self.categories),
                *(f"{category}: {what}, {t.amount.unit}" for category, what, t in self.tests),
                "Substances that cannot be decided",
            ],
            **{
                medium: [*(f"{name}, kg" for name in emissions), "Technique"]
                for medium, emissions in self.media.items()
            },
        }
        self.sheets: dict[str, Any] = {name: self._sheet(name, name) for name in self.headings}
        self.counts = dict.fromkeys(self.headings, 0)
        about = self.form.book.add_worksheet("About")
        about.set_column(0, 0, 110)
        landscape(about)
        notes = (
            f"{order.inventory.name}: emissions of landfills for the National Pollutant Inventory",
            basis_of(order),
            "To report has the substances whose threshold a landfill trips. Air, Water and Land "
            "have every estimate, also those below the thresholds.",
            NOT_ESTIMATED,
            LAND,
        )
        for row, note in enumerate(notes):
            self.form.put(about, row, 0, note, "note" if row else "title")
            about.set_row(row, height_of(note, 110) + 4)

    def _sheet(self, name: str, title: str) -> Any:
        sheet, headings = self.form.book.add_worksheet(title), self.headings[name]
        sheet.set_column(0, 0, 32)
        sheet.set_column(2, len(headings), 16)
        if name == "To report":
            sheet.set_column(2, 2, 28)
        sheet.set_column(len(headings) + 1, len(headings) + 1, 60)
        sheet.set_row(0, 48)
        landscape(sheet, narrow=name == "To report")
        if name != "To report":
            sheet.set_print_scale(55)
        sheet.repeat_rows(0)
        sheet.repeat_columns(0, 1)
        sheet.freeze_panes(1, 2)
        sheet.autofilter(0, 0, 0, len(headings) + 1)
        sheet.write_row(0, 0, ["Landfill", "Year", *headings], self.form.styles["heading"])
        return sheet

    def _append(self, name: str, each: Return, cells: Sequence[float | str]) -> None:
        full, row = divmod(self.counts[name], _ROWS_IN_A_SHEET)
        if full and not row:
            self.sheets[name] = self._sheet(name, f"{name} {full + 1}")
        self.counts[name] += 1
        sheet, styles = self.sheets[name], self.form.styles
        sheet.write_string(row + 1, 0, each.source.name)
        sheet.write_number(row + 1, 1, each.year)
        for column, cell in enumerate(cells, start=2):
            if isinstance(cell, str):
                style = styles["right" if cell in _KEYS else "word"]
                sheet.write_string(row + 1, column, cell, style)
            else:
                sheet.write_number(row + 1, column, cell, styles["mass"])

    def add(self, each: Return) -> None:
        for substance in each.substances("Yes"):
            self._append("To report", each, [substance, *each.line(substance, self.media)])
        answers = map(each.answer, self.categories.values())
        amounts = (each.amount(test.amount) for _, _, test in self.tests)
        self._append("Thresholds", each, [*answers, *amounts, "; ".join(each.substances(UNKNOWN))])
        for medium, emissions in self.media.items():
            others: dict[str, list[str]] = {}
            for name, emission in emissions.items():
                if technique := each.word(emission.technique):
                    others.setdefault(technique, []).append(name)
            by_factor = others.pop(_USUAL, None)
            said = [f"{technique} for {', '.join(names)}" for technique, names in others.items()]
            if by_factor:
                said.append(f"{_USUAL} for the others" if said else _USUAL)
            masses = [each.mass(medium, emission) for emission in emissions.values()]
            self._append(medium, each, [*masses, ". ".join(said)])


def _returns(order: ReportRequest) -> Iterator[Return]:
    factors = [source for source in order.sources if source.kind == NPI_FACTORS.key]
    landfills = sorted(order.sources_of(LANDFILL.key), key=lambda source: source.name.casefold())
    return returns(order.inventory.context, [*factors, *landfills], years_of(order))


def build(order: ReportRequest) -> File:
    nothing = Refusal(
        f"{'This landfill is not' if order.source else 'No landfill is'} reported to the NPI in "
        f"{order.year or 'any reporting year'}. Choose a year that has a record."
    )
    if order.source:
        if latest := max(_returns(order), key=lambda each: each.year, default=None):
            return site_report(order, latest)
        raise nothing
    most = len(order.sources_of(LANDFILL.key)) * len(years_of(order))
    yearly = most > MOST_IN_A_WORKBOOK
    books: dict[int, _Workbook] = {}
    for done, each in enumerate(_returns(order)):
        if done % 200 == 0:
            order.progress(done / most)
        year = each.year if yearly else order.year or 0
        if year not in books:
            books[year] = _Workbook(order)
        books[year].add(each)
    if not books:
        raise nothing
    stem = f"{order.inventory.name[:90]} NPI"
    files = [
        File(file_name(f"{stem} {y or ''}", "xlsx"), books[y].form.close()) for y in sorted(books)
    ]
    return one_or_zipped(files, stem)


NPI = Export(
    "NPI report",
    "Each landfill's thresholds, substances and techniques. One site's report, as a PDF, is on "
    "its own page.",
    [LANDFILL.key],
    build,
    takes_year=True,
    all_years=True,
    most_submitted=200,
)
