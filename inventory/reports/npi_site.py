"""One landfill's NPI report for one year, as a PDF."""

from inventory.analysis.reporting.npi import LAND, Answer, Return, basis, media, tests
from inventory.analysis.results import calculate
from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.landfill.model import model
from inventory.methods import citations
from inventory.reports.base import File, ReportRequest, file_name, withheld
from inventory.reports.document import Document, as_typed
from inventory.reports.xlsx_form import basis_of, date_of
from inventory.sheets.entries import Entry
from inventory.sheets.findings import SEVERITY_NAMES
from inventory.sheets.quantities import Quantity
from inventory.text import _, sentences

NOT_ESTIMATED = _(
    "NE is not estimated, which is not zero: the manual has no factor for that substance and "
    "medium, or an input is missing."
)
_LINE = [_("Substance"), _("Air"), _("Water"), _("Land"), _("Technique")]


def site_report(request: ReportRequest, each: Return) -> File:
    site, source = model().site, each.source
    place = [
        (field.label, text)
        for field in (site.address, site.postcode, site.coordinates)
        if (text := source.entries.get((field.key, None), Entry()).text)
    ]
    facts = [*place, (_("Inventory"), request.inventory.name), (_("Data"), basis_of(request))]
    document = Document(
        _("NPI report for {year}", year=each.year),
        source.name,
        [*facts, (_("Date"), f"{date_of(request)}")],
    )
    _thresholds(document, each)
    _substances(document, each)
    _basis(document, request, each)
    return File(file_name(f"{source.name[:90]} NPI {each.year}", "pdf"), document.pdf())


def _thresholds(document: Document, each: Return) -> None:
    thresholds = model().thresholds
    document.heading(_("Thresholds"))
    answers = {name: each.answer(tripped) for name, tripped in thresholds.categories.items()}
    outcomes = []
    for answer, sentence in (
        (Answer.YES, _("Categories tripped: {categories}.")),
        (Answer.UNKNOWN, _("Not decidable for lack of data: {categories}.")),
    ):
        if names := sorted(name for name in answers if answers[name] is answer):
            outcomes.append(sentence.fill(categories=", ".join(names)))
    none_tripped = _("No threshold is tripped, so nothing must be reported.")
    document.paragraph(sentences(*outcomes) or none_tripped)
    uses = [
        ("1", _("Use of {substance}", substance=name), test)
        for name, test in thresholds.uses.items()
        if each.answer(test.tripped) is Answer.YES
    ]
    rows = [
        [
            *(category, what, each.activity(test.amount), _figure(each, test.limit)),
            *(test.amount.unit, each.answer(test.tripped).value),
        ]
        for category, what, test in [*uses, *tests()]
    ]
    headings = [_("Category"), _("Test"), _("Amount"), _("Limit"), _("Unit"), _("Tripped")]
    caption = _("Thresholds. Of category 1, only the substances that trip it are listed.")
    document.table(caption, headings, rows, "twnntt")


def _substances(document: Document, each: Return) -> None:
    by_medium = media()

    def table(caption: str, names: list[str]) -> None:
        rows = ([name, *each.line(name, by_medium)] for name in names)
        document.table(caption, _LINE, rows, "wnnnw")

    document.heading(_("Substances"))
    must, undecided = each.substances(Answer.YES), each.substances(Answer.UNKNOWN)
    document.note(sentences(NOT_ESTIMATED, LAND))
    table(_("Substances that must be reported, in kg."), must)
    table(_("Substances whose threshold cannot be decided, in kg."), undecided)
    estimated = {
        name
        for emissions in by_medium.values()
        for name, emission in emissions.items()
        if each.amount(emission.emitted) != "NE"
    }
    others = sorted(estimated - {*must, *undecided}, key=str.casefold)
    table(_("Other estimates, which need not be reported, in kg."), others)


def _figure(each: Return, quantity: Quantity) -> str:
    amount = each.activity(quantity)
    if isinstance(amount, str):
        return amount
    return f"{amount:.0f}" if quantity.format == "year" else as_typed(amount)


def _basis(document: Document, request: ReportRequest, each: Return) -> None:
    document.heading(_("Basis of the estimates"))
    document.paragraph(
        _("The techniques are those of the {source}.", source=citations.npi(section="3"))
    )
    rows = ([figure.label, _figure(each, figure), figure.unit] for figure in basis())
    document.table(_("The site."), [_("Quantity"), _("Value"), _("Unit")], rows, "wnt")
    sources = [*(s for s in request.sources if s.kind == NPI_FACTORS.key), each.source]
    remarks = [
        _(
            "{label}: {value}",
            label=SEVERITY_NAMES[finding.severity],
            value=withheld(finding.code) if each.confidential_keys else finding.message,
        )
        for source, result in calculate(request.inventory.context, sources)
        for finding in result.findings
        if source.kind == LANDFILL.key and each.year in (finding.years or [each.year])
    ]
    if remarks:
        document.heading(_("Assumptions and checks"), 3)
        document.items(remarks)
