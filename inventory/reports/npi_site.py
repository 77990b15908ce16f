"""One landfill's NPI report for one year, as a PDF."""

from inventory.analysis.reporting.npi import LAND, UNKNOWN, Return, basis, media, tests
from inventory.analysis.results import calculate
from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.landfill.model import model
from inventory.methods.defaults.npi import cite
from inventory.reports.base import File, ReportRequest, file_name
from inventory.reports.document import Document, as_typed
from inventory.reports.xlsx_form import basis_of, date_of
from inventory.sheets.entries import Entry
from inventory.sheets.quantities import Quantity

NOT_ESTIMATED = (
    "NE is not estimated, which is not zero: the manual has no factor for that substance and "
    "medium, or an input is missing."
)
_LINE = ["Substance", "Air", "Water", "Land", "Technique"]


def site_report(order: ReportRequest, each: Return) -> File:
    site, source = model().site, each.source
    place = [
        (field.label, text)
        for field in (site.address, site.postcode, site.coordinates)
        if (text := source.entries.get((field.key, None), Entry()).text)
    ]
    facts = [*place, ("Inventory", order.inventory.name), ("Data", basis_of(order))]
    document = Document(
        f"NPI report for {each.year}", source.name, [*facts, ("Date", f"{date_of(order)}")]
    )
    _thresholds(document, each)
    _substances(document, each)
    _basis(document, order, each)
    return File(file_name(f"{source.name[:90]} NPI {each.year}", "pdf"), document.pdf())


def _thresholds(document: Document, each: Return) -> None:
    thresholds = model().thresholds
    document.heading("Thresholds")
    answers = {name: each.answer(tripped) for name, tripped in thresholds.categories.items()}
    said = [
        f"{words}: {', '.join(sorted(names))}."
        for answer, words in (
            ("Yes", "Categories tripped"),
            (UNKNOWN, "Not decidable for lack of data"),
        )
        if (names := [name for name in answers if answers[name] == answer])
    ]
    document.paragraph(" ".join(said) or "No threshold is tripped, so nothing must be reported.")
    uses = [
        ("1", f"Use of {name}", test)
        for name, test in thresholds.uses.items()
        if each.answer(test.tripped) == "Yes"
    ]
    rows = [
        [
            *(category, what, each.amount(test.amount), _figure(each, test.limit)),
            *(test.amount.unit, each.answer(test.tripped)),
        ]
        for category, what, test in [*uses, *tests()]
    ]
    headings = ["Category", "Test", "Amount", "Limit", "Unit", "Tripped"]
    caption = "Thresholds. Of category 1, only the substances that trip it are listed."
    document.table(caption, headings, rows, "twnntt")


def _substances(document: Document, each: Return) -> None:
    by_medium = media()

    def table(caption: str, names: list[str]) -> None:
        rows = ([name, *each.line(name, by_medium)] for name in names)
        document.table(f"{caption}, in kg.", _LINE, rows, "wnnnw")

    document.heading("Substances")
    must, undecided = each.substances("Yes"), each.substances(UNKNOWN)
    document.note(f"{NOT_ESTIMATED} {LAND}")
    table("Substances that must be reported", must)
    table("Substances whose threshold cannot be decided", undecided)
    estimated = {
        name
        for emissions in by_medium.values()
        for name, emission in emissions.items()
        if each.amount(emission.emitted) != "NE"
    }
    others = sorted(estimated - {*must, *undecided}, key=str.casefold)
    table("Other estimates, which need not be reported", others)


def _figure(each: Return, quantity: Quantity) -> str:
    amount = each.amount(quantity)
    if isinstance(amount, str):
        return amount
    return f"{amount:.0f}" if quantity.format == "year" else as_typed(amount)


def _basis(document: Document, order: ReportRequest, each: Return) -> None:
    document.heading("Basis of the estimates")
    document.paragraph(f"The techniques are those of the {cite('Section 3')}.")
    rows = ([figure.label, _figure(each, figure), figure.unit] for figure in basis())
    document.table("The site.", ["Quantity", "Value", "Unit"], rows, "wnt")
    sources = [*(s for s in order.sources if s.kind == NPI_FACTORS.key), each.source]
    remarks = [
        f"{finding.severity.capitalize()}: {finding.message}"
        for source, result in calculate(order.inventory.context, sources)
        for finding in result.findings
        if source.kind == LANDFILL.key and each.year in (finding.years or [each.year])
    ]
    if remarks:
        document.heading("Assumptions and checks", 3)
        document.items(remarks)
