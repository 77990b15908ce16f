"""Gathers the findings of an inventory, and records why some of them may stand."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import cast

from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from inventory.analysis.reporting.flows import CODES as FLOW_CODES
from inventory.models import Acceptance, Inventory, Job
from inventory.services.common.page_urls import source_url
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.results.finding_shapes import (
    AcceptanceJson,
    LinkedFinding,
    ListedFinding,
    UnwordedFinding,
)
from inventory.services.results.sector_checks import MOVED, sector_findings
from inventory.services.results.stored import blocks_of, stored_findings
from inventory.services.store.review_lock import clean_user_text, reviewing
from inventory.sheets.findings import SEVERITIES, Finding, FindingJson
from inventory.text import _, from_stored, sentences, translate


class Acceptances:
    """The acceptances in force, read once."""

    def __init__(self, inventory: Inventory) -> None:
        standing = inventory.acceptances.filter(withdrawn_at=None)
        self._by_finding = {(each.source_id, each.key): each for each in standing}

    def of(self, source_id: int | None, key: str) -> Acceptance | None:
        return self._by_finding.get((source_id, key))

    def applied(self, source_id: int | None, findings: Iterable[Finding]) -> list[Finding]:
        """Turn each accepted finding into a note with its justification, and put it last."""
        shown = []
        for finding in findings:
            if acceptance := self.of(source_id, finding.key):
                why = _(
                    "Accepted by {author}: {justification}",
                    author=acceptance.author,
                    justification=acceptance.justification,
                )
                message = sentences(finding.message, why)
                finding = replace(finding, severity="note", message=message, accepted=True)
            shown.append(finding)
        return sorted(shown, key=lambda finding: bool(finding.accepted))


def all_findings(inventory: Inventory, *, problems_only: bool = False) -> list[UnwordedFinding]:
    """List the findings, the gravest first. `problems_only` skips sources that have only notes."""
    acceptances = Acceptances(inventory)
    of_sector = ((None, dict(finding)) for finding in sector_findings(inventory))
    of_sources = stored_findings(inventory, problems_only=problems_only)
    listed: list[UnwordedFinding] = []
    for source_id, fields in chain(of_sector, of_sources):
        finding = cast(UnwordedFinding, fields)
        finding["source_id"] = source_id
        finding["acceptance"] = acceptance_json(acceptances.of(source_id, finding.get("key", "")))
        listed.append(finding)
    return sorted(listed, key=lambda finding: SEVERITIES.index(finding["severity"]))


def acceptance_json(acceptance: Acceptance | None) -> AcceptanceJson | None:
    if acceptance is None:
        return None
    return {
        "id": acceptance.pk,
        "justification": acceptance.justification,
        "author": acceptance.author,
        "at": acceptance.at.isoformat(),
    }


def tally(findings: Iterable[UnwordedFinding]) -> dict[str, int]:
    """Count the open findings by severity, and the accepted ones."""
    counts = dict.fromkeys([*SEVERITIES, "accepted"], 0)
    for finding in findings:
        counts["accepted" if finding["acceptance"] else finding["severity"]] += 1
    return counts


@dataclass(frozen=True)
class FindingFilter:
    # "open", "accepted" or "all".
    state: str = "all"
    severity: str = ""
    code: str = ""
    source: int | None = None
    search: str = ""

    def of(self, findings: Iterable[UnwordedFinding]) -> Iterator[UnwordedFinding]:
        search = self.search.casefold()
        return (
            finding
            for finding in findings
            if self.state in ("all", "accepted" if finding["acceptance"] else "open")
            and self.severity in ("", finding["severity"])
            and self.code in ("", finding.get("code"))
            and self.source in (None, finding["source_id"])
            and (not search or search in _as_read(in_words(finding)).casefold())
        )


def in_words(finding: UnwordedFinding) -> ListedFinding:
    return cast(ListedFinding, from_stored(finding))


def _as_read(finding: FindingJson) -> str:
    return f"{finding.get('source', '')} {translate(finding['message'])}"


def with_url(inventory: Inventory, finding: UnwordedFinding) -> LinkedFinding:
    """Put a finding into words, and add the page that shows it."""
    return {**in_words(finding), "url": _url_of(inventory, finding)}


def _url_of(inventory: Inventory, finding: UnwordedFinding) -> str:
    year = min(finding.get("years", ()), default=None)
    if finding["source_id"] is not None:
        return source_url(inventory, finding["source_id"], finding.get("quantity"), year)
    if finding.get("code") in FLOW_CODES:
        return reverse("waste-flow", args=[inventory.pk], query={"year": year})
    return reverse("years" if finding.get("code") == MOVED else "overview", args=[inventory.pk])


def being_checked(inventory: Inventory) -> bool:
    recomputes = inventory.jobs.filter(kind="recompute", status__in=Job.ACTIVE)
    return inventory.stale or recomputes.exists()


def accept(
    inventory_id: int, user: User, source: int | None, key: str, justification: str
) -> Acceptance:
    justification = clean_user_text(justification)
    if not justification:
        raise Refusal(_("Say why this finding may stand."))
    with reviewing(inventory_id) as inventory:
        if source is None:
            findings = sector_findings(inventory)
        else:
            block = blocks_of(inventory).filter(source_id=source, source__stale=False).first()
            findings = block.findings if block else []
        finding = next((each for each in findings if each.get("key") == key), None)
        if finding is None:
            raise Conflict(
                _("This finding has changed, or is being checked again. Look at it anew.")
            )
        if earlier := Acceptances(inventory).of(source, key):
            raise Conflict(_("{author} has accepted this finding already.", author=earlier.author))
        return inventory.acceptances.create(
            source_id=source,
            key=key,
            message=finding["message"],
            justification=justification,
            author=user.email,
        )


def withdraw(acceptance: Acceptance, user: User) -> None:
    with reviewing(acceptance.inventory_id) as inventory:
        standing = inventory.acceptances.filter(pk=acceptance.pk, withdrawn_at=None)
        standing.update(withdrawn_at=timezone.now(), withdrawn_by=user.email)
