"""The waste chapter of an inventory report, as a PDF."""

from importlib.metadata import version

from django.db.models import Count, Max

from inventory.kinds.place_and_edition import EDITION_NAMES
from inventory.kinds.registry import SECTOR_KINDS
from inventory.models import Inventory
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.reports.chapter import categories, review, summary, uncertainty
from inventory.reports.chapter.subject import Subject, edition_of
from inventory.reports.document import Document
from inventory.reports.xlsx_form import basis_of, date_of
from inventory.sheets.findings import year_spans
from inventory.text import _, all_of


def build(request: ReportRequest) -> File:
    inventory, subject = request.inventory, Subject(request)
    used = {str(inventory.edition), *(edition_of(reader) for reader in subject.readers)}
    editions = [name for edition, name in EDITION_NAMES.items() if edition in used]
    facts = {
        _("Country or region"): inventory.place,
        _("Years"): year_spans(subject.years),
        _("Guidelines"): _("IPCC {editions}", editions=all_of(editions)),
        _("Warming potentials"): subject.warming,
        _("Data"): basis_of(request),
        _("Date"): f"{date_of(request)}",
        _("Software"): f"Wasteledger {version('wasteledger')}",
    }
    document = Document(
        _("Waste sector"), inventory.name, [(name, fact) for name, fact in facts.items() if fact]
    )
    document.contents()
    with review.recalculation_of(request) as recalculation:
        summary.write(document, subject)
        categories.write(document, subject, recalculation)
        summary.write_air(document, subject)
        uncertainty.write(document, subject)
        review.write_sector(document, subject)
        summary.write_series(document, subject)
    return File(file_name(f"{inventory.name[:90]} waste {subject.year}", "pdf"), document.pdf())


def _review_state(inventory: Inventory) -> str:
    accepted = inventory.acceptances.filter(withdrawn_at=None).aggregate(Count("id"), Max("id"))
    return repr([accepted, inventory.submissions.filter(frozen=True).count()])


REPORT = Export(
    _("Waste chapter"),
    _(
        "A PDF with the summary, trends, methods, data, parameters, uncertainty, checks and "
        "recalculations, up to the year that you choose."
    ),
    SECTOR_KINDS,
    build,
    takes_year=True,
    by_source=False,
    stamp=_review_state,
    submitted="last year",
)
