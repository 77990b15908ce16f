"""The NPI report of all landfills as a workbook, or of one as a PDF."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from inventory.analysis.reporting.npi import LAND, Answer, Return, media, returns, tests
from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.landfill.model import model
from inventory.kinds.landfill.parts import Emission
from inventory.methods.defaults.npi import TECHNIQUES
from inventory.reports.base import Export, File, ReportRequest, file_name, one_or_zipped
from inventory.reports.npi_site import NOT_ESTIMATED, site_report
from inventory.reports.xlsx_form import Form, basis_of, height_of, landscape, years_of
from inventory.services.common.refusals import Refusal
from inventory.text import _, compose, join, sentences, translate

# Above this many landfills times years, each year has a workbook of its own.
MOST_IN_A_WORKBOOK = 20_000
_ROWS_IN_A_SHEET = 1_000_000
_USUAL = TECHNIQUES["factor"]
_KEYS = {"NE", "IE", "C"}


@dataclass
class _Listing:
    """A table with a row for each landfill and year, which goes on to a new sheet when full."""

    title: str
    headings: list[str]
    is_narrow: bool = False
    sheet: Any = None
    rows_written: int = 0


class _Workbook:
    """The report of many landfills. It is written a row at a time, to keep memory low."""

    def __init__(self, request: ReportRequest) -> None:
        self.form, self.media, self.tests = Form(constant_memory=True), media(), tests()
        self.categories = model().thresholds.categories
        masses = [_in_kg(medium.value) for medium in self.media]
        headings = [_("Substance"), *masses, _("Technique")]
        self.to_report = _Listing(_("To report"), headings, is_narrow=True)
        self.thresholds = _Listing(_("Thresholds"), self._threshold_headings())
        self.estimates = {
            medium: _Listing(medium.value, [*map(_in_kg, emissions), _("Technique")])
            for medium, emissions in self.media.items()
        }
        for listing in (self.to_report, self.thresholds, *self.estimates.values()):
            self._start_sheet(listing, translate(listing.title))
        self._write_about(request)

    def _threshold_headings(self) -> list[str]:
        return [
            *(_("Category {category} tripped", category=each) for each in self.categories),
            *(
                compose("{code}: {what}, {unit}", code=code, what=what, unit=test.amount.unit)
                for code, what, test in self.tests
            ),
            _("Substances that cannot be decided"),
        ]

    def _write_about(self, request: ReportRequest) -> None:
        about = self.form.book.add_worksheet(translate(_("About")))
        about.set_column(0, 0, 110)
        landscape(about)
        notes = (
            _(
                "{inventory}: emissions of landfills for the National Pollutant Inventory",
                inventory=request.inventory.name,
            ),
            basis_of(request),
            _(
                "To report has the substances whose threshold a landfill trips. Air, Water and "
                "Land have every estimate, also those below the thresholds."
            ),
            NOT_ESTIMATED,
            LAND,
        )
        for row, note in enumerate(notes):
            self.form.put(about, row, 0, note, "note" if row else "title")
            about.set_row(row, height_of(note, 110) + 4)

    def _start_sheet(self, listing: _Listing, title: str) -> None:
        sheet = listing.sheet = self.form.book.add_worksheet(title)
        last = len(listing.headings) + 1
        sheet.set_column(0, 0, 32)
        sheet.set_column(2, last - 1, 16)
        sheet.set_column(last, last, 60)
        sheet.set_row(0, 48)
        landscape(sheet, narrow=listing.is_narrow)
        if listing.is_narrow:
            sheet.set_column(2, 2, 28)
        else:
            sheet.set_print_scale(55)
        sheet.repeat_rows(0)
        sheet.repeat_columns(0, 1)
        sheet.freeze_panes(1, 2)
        sheet.autofilter(0, 0, 0, last)
        headings = translate([_("Landfill"), _("Year"), *listing.headings])
        sheet.write_row(0, 0, headings, self.form.styles["heading"])

    def _append(self, listing: _Listing, each: Return, cells: Sequence[float | str]) -> None:
        full, row = divmod(listing.rows_written, _ROWS_IN_A_SHEET)
        if full and not row:
            self._start_sheet(listing, f"{translate(listing.title)} {full + 1}")
        listing.rows_written += 1
        sheet, styles = listing.sheet, self.form.styles
        sheet.write_string(row + 1, 0, each.source.name)
        sheet.write_number(row + 1, 1, each.year)
        for column, cell in enumerate(translate(cells), start=2):
            if isinstance(cell, str):
                style = styles["right" if cell in _KEYS else "word"]
                sheet.write_string(row + 1, column, cell, style)
            else:
                sheet.write_number(row + 1, column, cell, styles["mass"])

    def add(self, each: Return) -> None:
        for substance in each.substances(Answer.YES):
            self._append(self.to_report, each, [substance, *each.line(substance, self.media)])
        answers = (each.answer(tripped).value for tripped in self.categories.values())
        amounts = (each.activity(test.amount) for _category, _what, test in self.tests)
        undecided = join("; ", each.substances(Answer.UNKNOWN))
        self._append(self.thresholds, each, [*answers, *amounts, undecided])
        for medium, emissions in self.media.items():
            masses = [each.mass(medium, emission) for emission in emissions.values()]
            self._append(self.estimates[medium], each, [*masses, _techniques(each, emissions)])


def _in_kg(what: str) -> str:
    return compose("{what}, {unit}", what=what, unit="kg")


def _techniques(each: Return, emissions: Mapping[str, Emission]) -> str:
    """Say which technique each substance was estimated by, naming only the exceptions."""
    substances: dict[str, list[str]] = {}
    for name, emission in emissions.items():
        if technique := each.word(emission.technique):
            substances.setdefault(technique, []).append(name)
    by_factor = substances.pop(_USUAL, None)
    if not substances:
        return _USUAL if by_factor else ""
    parts = [
        _("{technique} for {substances}", technique=technique, substances=join(", ", names))
        for technique, names in substances.items()
    ]
    if by_factor:
        parts.append(_("{technique} for the others", technique=_USUAL))
    return join(". ", parts)


def _returns(request: ReportRequest) -> Iterator[Return]:
    factors = [source for source in request.sources if source.kind == NPI_FACTORS.key]
    landfills = sorted(request.sources_of(LANDFILL.key), key=lambda source: source.name.casefold())
    return returns(request.inventory.context, [*factors, *landfills], years_of(request))


def _nothing_to_report(request: ReportRequest) -> Refusal:
    if request.source and request.year:
        fact = _("This landfill is not reported to the NPI in {year}.", year=request.year)
    elif request.source:
        fact = _("This landfill is not reported to the NPI in any reporting year.")
    elif request.year:
        fact = _("No landfill is reported to the NPI in {year}.", year=request.year)
    else:
        fact = _("No landfill is reported to the NPI in any reporting year.")
    return Refusal(sentences(fact, _("Choose a year that has a record.")))


def build(request: ReportRequest) -> File:
    if request.source:
        if latest := max(_returns(request), key=lambda each: each.year, default=None):
            return site_report(request, latest)
        raise _nothing_to_report(request)
    most = len(request.sources_of(LANDFILL.key)) * len(years_of(request))
    yearly = most > MOST_IN_A_WORKBOOK
    books: dict[int, _Workbook] = {}
    for done, each in enumerate(_returns(request)):
        if done % 200 == 0:
            request.progress(done / most)
        year = each.year if yearly else request.year or 0
        if year not in books:
            books[year] = _Workbook(request)
        books[year].add(each)
    if not books:
        raise _nothing_to_report(request)
    stem = f"{request.inventory.name[:90]} NPI"
    files = [
        File(file_name(f"{stem} {y or ''}", "xlsx"), books[y].form.close()) for y in sorted(books)
    ]
    return one_or_zipped(files, stem)


NPI = Export(
    _("NPI report"),
    _(
        "Each landfill's thresholds, substances and techniques. One site's report, as a PDF, is on "
        "its own page."
    ),
    [LANDFILL.key],
    build,
    takes_year=True,
    all_years=True,
    most_submitted=200,
)
