"""The chapter's quality checks, and its recalculations since the last submission."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from inventory.analysis.reporting import flows
from inventory.analysis.reporting.figures import sector_readers
from inventory.analysis.results import Batch, results_of
from inventory.analysis.substance_totals import EmissionSum
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports import waste_flow
from inventory.reports.base import ReportRequest
from inventory.reports.chapter.subject import Subject
from inventory.reports.document import Document, per_cent
from inventory.services.submissions.recalculation import Recalculation, Today, in_words
from inventory.services.submissions.snapshot import open_snapshot

MOST_FINDINGS, MOST_CAUSES, MOST_DIFFERENCES = 25, 10, 8


class _Ordered(Today):
    """Calculated from the order's own sources, so it need not wait for the stored results."""

    def __init__(self, order: ReportRequest) -> None:
        self.inventory, self.sources = order.inventory, list(order.sources)
        context = order.inventory.context
        batches = (Batch(r.sources, r.calculation) for r in sector_readers(context, order.sources))
        results = (result for batch in batches for _, result in results_of(context, batch))
        self.emissions = EmissionSum(results).emissions()


@contextmanager
def recalculation_of(order: ReportRequest) -> Iterator[Recalculation | None]:
    """A submission is compared with the one before it, which can never change either."""
    if order.frozen:
        own = order.frozen.submission
        earlier = own.inventory.submissions.filter(pk__lt=own.pk)
    else:
        earlier = order.inventory.submissions.all()
    if last := earlier.filter(frozen=True).order_by("pk").last():
        with open_snapshot(last) as before:
            yield Recalculation(before, order.frozen or _Ordered(order))
    else:
        yield None


def write_checks(document: Document, subject: Subject, category: str) -> None:
    document.heading("Quality checks", 3)
    found = [f for f in subject.findings if subject.category_of.get(f["source_id"]) == category]
    _findings(document, subject, found)


def _findings(document: Document, subject: Subject, findings: list[dict[str, Any]]) -> None:
    if not findings:
        document.paragraph("The automatic checks found nothing.")
    document.items(_worded(subject, finding) for finding in findings[:MOST_FINDINGS])
    if (more := len(findings) - MOST_FINDINGS) > 0:
        document.note(f"Further findings, none graver than these: {more:,}.")


def _worded(subject: Subject, finding: dict[str, Any]) -> str:
    message, where = finding["message"], finding.get("source")
    if subject.category_of.get(finding["source_id"]) in subject.confidential:
        name = finding.get("code", "").replace("-", " ").capitalize()
        message = f"{name}. Its figures are withheld, as some are confidential."
    text = f"{finding['severity'].capitalize()}{f' ({where})' if where else ''}: {message}"
    accepted = finding["acceptance"]
    return f"{text} Accepted: {accepted['justification']}" if accepted else text


def write_recalculation(
    document: Document, subject: Subject, recalculation: Recalculation | None, category: str
) -> None:
    document.heading("Recalculations", 3)
    if recalculation is None:
        document.paragraph("There is no earlier submission to compare with.")
        return
    since = f'the submission "{recalculation.before.submission.name}"'
    moved = [
        at
        for at in recalculation.narrowed(category)
        if at.substance in GREENHOUSE_GASES
        and at.year in subject.years
        and at.year in recalculation.before.inventory.years
    ]
    if not moved:
        document.paragraph(f"No greenhouse gas of a year in {since} has changed.")
        return
    years = sorted({at.year for at in moved})
    listed = {*subject.shown_years, years[0], years[-1]} if len(years) > MOST_DIFFERENCES else years
    rows = []
    for at in (at for at in moved if at.year in listed):
        row = recalculation.row(at, causes=0)
        sides = ["no source" if row[side] == "" else row[side] for side in ("before", "after")]
        share = None if row["percent"] is None else row["percent"] / 100
        equivalent = "–" if row["difference_co2e"] is None else row["difference_co2e"]
        rows.append([at.substance, str(at.year), *sides, per_cent(share, "+"), equivalent])
    some = (
        "" if len(rows) == len(moved) else f" Of {len(years)} years that changed, some are shown."
    )
    headings = ["Gas", "Year", "Before, Gg", "Now, Gg", "Change", "Change, Gg CO2-eq"]
    document.table(f"Recalculations of {category} since {since}.{some}", headings, rows)
    causes = list(islice(_distinct_causes(recalculation, moved), MOST_CAUSES + 1))
    if recalculation.software_changed:
        causes.insert(0, "The software's equations or defaults differ")
    if causes:
        document.paragraph("These changes lie behind them:")
        document.items([*causes[:MOST_CAUSES], *["and more"] * (len(causes) > MOST_CAUSES)])


def _distinct_causes(recalculation: Recalculation, moved: list[Any]) -> Iterator[str]:
    seen = set()
    for at in moved:
        for text in map(in_words, recalculation.causes.behind(at)):
            if text not in seen:
                seen.add(text)
                yield text


def write_sector(document: Document, subject: Subject) -> None:
    flow = waste_flow.flow_of(subject.flows, subject.year)
    document.heading("Checks across categories")
    document.paragraph(
        "Each source is checked for missing inputs, shares that do not add up, recovery above "
        "generation, negative emissions, parameters outside their published ranges and jumps in a "
        "series; what was found is listed with its category. The balances below follow Volume 5, "
        "Sections 5.8.1, 6.2.2.6 and 6.2.3.6."
    )
    document.paragraph(waste_flow.ABOUT)
    if not isinstance(flow["generated"], float):
        document.paragraph("The waste generated is not known, so the balance is not checked.")
    caption = f"Where municipal waste went in {subject.year} (Volume 5, Section 5.8.1)."
    document.picture(waste_flow.diagram_of(flow), caption)
    rows = waste_flow.sludge_rows(flow)
    caption, note = f"Sludge in {subject.year}.", waste_flow.ABOUT_SLUDGE
    document.table(caption, ["", "Amount", "Unit"], rows, "wnt", note=note)
    _findings(document, subject, [f for f in subject.findings if f.get("code") in flows.CODES])
