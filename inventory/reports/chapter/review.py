"""The chapter's quality checks, and its recalculations since the last submission."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from inventory.analysis.reporting import flows
from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.results import Batch, results_of
from inventory.analysis.substance_totals import Emission, EmissionSum
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports import waste_flow
from inventory.reports.base import ReportRequest, withheld
from inventory.reports.chapter.subject import Subject
from inventory.reports.document import Document, per_cent
from inventory.services.results.finding_shapes import ListedFinding
from inventory.services.submissions.recalculation import Recalculation, Today, in_words
from inventory.services.submissions.snapshot import open_snapshot
from inventory.sheets.findings import SEVERITY_NAMES
from inventory.text import _, compose, ngettext, sentences

MOST_FINDINGS, MOST_CAUSES, MOST_DIFFERENCES = 25, 10, 8


class _Requested(Today):
    """Today's emissions, calculated from the request's sources without waiting for a worker."""

    def __init__(self, request: ReportRequest) -> None:
        self.inventory, self.sources = request.inventory, list(request.sources)
        context = request.inventory.context
        batches = (
            Batch(r.sources, r.calculation) for r in sector_readers(context, request.sources)
        )
        results = (result for batch in batches for _, result in results_of(context, batch))
        self.emissions = EmissionSum(results).emissions()


@contextmanager
def recalculation_of(request: ReportRequest) -> Iterator[Recalculation | None]:
    """Compare with the last submission or, for a submission's report, with the one before it."""
    if request.frozen:
        own = request.frozen.submission
        earlier = own.inventory.submissions.filter(pk__lt=own.pk)
    else:
        earlier = request.inventory.submissions.all()
    if last := earlier.filter(frozen=True).order_by("pk").last():
        with open_snapshot(last) as before:
            yield Recalculation(before, request.frozen or _Requested(request))
    else:
        yield None


def write_checks(document: Document, subject: Subject, category: str) -> None:
    document.heading(_("Quality checks"), 3)
    found = [f for f in subject.findings if subject.category_of.get(f["source_id"]) == category]
    _findings(document, subject, found)


def _findings(document: Document, subject: Subject, findings: list[ListedFinding]) -> None:
    if not findings:
        document.paragraph(_("The automatic checks found nothing."))
    document.items(_finding_in_words(subject, finding) for finding in findings[:MOST_FINDINGS])
    if (more := len(findings) - MOST_FINDINGS) > 0:
        document.note(_("Further findings, none graver than these: {count:,}.", count=more))


def _finding_in_words(subject: Subject, finding: ListedFinding) -> str:
    message, severity = finding["message"], SEVERITY_NAMES[finding["severity"]]
    if subject.category_of.get(finding["source_id"]) in subject.confidential:
        message = withheld(finding.get("code", ""))
    if source := finding.get("source"):
        severity = compose("{severity} ({source})", severity=severity, source=source)
    text = _("{label}: {value}", label=severity, value=message)
    if accepted := finding["acceptance"]:
        return sentences(text, _("Accepted: {reason}", reason=accepted["justification"]))
    return text


def write_recalculation(
    document: Document, subject: Subject, recalculation: Recalculation | None, category: str
) -> None:
    document.heading(_("Recalculations"), 3)
    if recalculation is None:
        document.paragraph(_("There is no earlier submission to compare with."))
        return
    name = recalculation.before.submission.name
    moved = [
        at
        for at in recalculation.narrowed(category)
        if at.substance in GREENHOUSE_GASES
        and at.year in subject.years
        and at.year in recalculation.before.inventory.years
    ]
    if not moved:
        document.paragraph(
            _('No greenhouse gas of a year in the submission "{name}" has changed.', name=name)
        )
        return
    years = sorted({at.year for at in moved})
    listed = {*subject.shown_years, years[0], years[-1]} if len(years) > MOST_DIFFERENCES else years
    rows = []
    for at in (at for at in moved if at.year in listed):
        row = recalculation.row(at, causes=0)
        sides = [_("no source") if row[side] == "" else row[side] for side in ("before", "after")]
        share = None if row["percent"] is None else row["percent"] / 100
        equivalent = "–" if row["difference_co2e"] is None else row["difference_co2e"]
        rows.append([at.substance, str(at.year), *sides, per_cent(share, "+"), equivalent])
    caption: str = _(
        'Recalculations of {category} since the submission "{name}".', category=category, name=name
    )
    if len(rows) < len(moved):
        some = ngettext(
            "Of {count} year that changed, some gases are shown.",
            "Of {count} years that changed, some are shown.",
            len(years),
        )
        caption = sentences(caption, some)
    headings = [
        _("Gas"),
        _("Year"),
        _("Before, Gg"),
        _("Now, Gg"),
        _("Change"),
        _("Change, Gg CO2-eq"),
    ]
    document.table(caption, headings, rows)
    causes = list(islice(_distinct_causes(recalculation, moved), MOST_CAUSES + 1))
    if recalculation.software_changed:
        causes.insert(0, _("The software's equations or defaults differ"))
    if causes:
        document.paragraph(_("These changes lie behind them:"))
        if len(causes) > MOST_CAUSES:
            causes[MOST_CAUSES:] = [_("There are further changes.")]
        document.items(causes)


def _distinct_causes(recalculation: Recalculation, moved: list[Emission]) -> Iterator[str]:
    seen = set()
    for at in moved:
        for text in map(in_words, recalculation.causes.behind(at)):
            if text not in seen:
                seen.add(text)
                yield text


def write_sector(document: Document, subject: Subject) -> None:
    flow = waste_flow.flow_of(subject.flows, subject.year)
    document.heading(_("Checks across categories"))
    document.paragraph(
        _(
            "Each source is checked for missing inputs, shares that do not add up, recovery above "
            "generation, negative emissions, parameters outside their published ranges and jumps "
            "in a series; what was found is listed with its category. The balances below follow "
            "Volume 5, Sections 5.8.1, 6.2.2.6 and 6.2.3.6."
        )
    )
    document.paragraph(waste_flow.ABOUT)
    if not isinstance(flow["generated"], float):
        document.paragraph(_("The waste generated is not known, so the balance is not checked."))
    caption = _(
        "Where municipal waste went in {year} (Volume 5, Section 5.8.1).", year=subject.year
    )
    document.picture(waste_flow.diagram_of(flow), caption)
    rows = waste_flow.sludge_rows(flow)
    caption, note = _("Sludge in {year}.", year=subject.year), waste_flow.ABOUT_SLUDGE
    document.table(caption, ["", _("Amount"), _("Unit")], rows, "wnt", note=note)
    _findings(document, subject, [f for f in subject.findings if f.get("code") in flows.CODES])
