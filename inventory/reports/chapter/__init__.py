"""The waste chapter of an inventory report, as a PDF."""

from importlib.metadata import version

from django.db.models import Count, Max

from inventory.models import Inventory
from inventory.reports.chapter import categories, review, summary, uncertainty
from inventory.reports.chapter.subject import Subject
from inventory.reports.document import Document
from inventory.reports.files import Export, File, Order, file_name
from inventory.reports.forms import basis_of, date_of
from inventory.sheets.findings import year_spans
from inventory.sheets.reporting.sector import SECTOR_KINDS


def build(order: Order) -> File:
    inventory, subject = order.inventory, Subject(order)
    facts = {
        "Country or region": inventory.place,
        "Years": year_spans(subject.years),
        "Guidelines": f"IPCC {inventory.get_edition_display()}",
        "Warming potentials": subject.warming,
        "Data": basis_of(order),
        "Date": f"{date_of(order)}",
        "Software": f"Wasteledger {version('wasteledger')}",
    }
    document = Document(
        "Waste sector", inventory.name, [(name, fact) for name, fact in facts.items() if fact]
    )
    document.contents()
    with review.recalculation_of(order) as recalculation:
        summary.write(document, subject)
        categories.write(document, subject, recalculation)
        summary.write_air(document, subject)
        uncertainty.write(document, order)
        review.write_sector(document, subject)
    return File(file_name(f"{inventory.name[:90]} waste {subject.year}", "pdf"), document.pdf())


def _review_state(inventory: Inventory) -> str:
    accepted = inventory.acceptances.filter(withdrawn_at=None).aggregate(Count("id"), Max("id"))
    return repr([accepted, inventory.submissions.filter(frozen=True).count()])


REPORT = Export(
    "Waste chapter",
    "A PDF with the summary, trends, methods, data, parameters, uncertainty, checks and "
    "recalculations, up to the year that you choose.",
    SECTOR_KINDS,
    build,
    takes_year=True,
    by_source=False,
    stamp=_review_state,
    submitted="last year",
)
