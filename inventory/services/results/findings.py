"""Gathers the findings of an inventory, and records why some of them may stand."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from inventory.analysis.reporting.flows import CODES as FLOW_CODES
from inventory.grid.cells import Json
from inventory.models import Acceptance, Inventory, Job
from inventory.services.common.page_urls import source_url
from inventory.services.common.refusals import Conflict
from inventory.services.results.sector_checks import MOVED, sector_findings
from inventory.services.results.stored import blocks_of, stored_findings
from inventory.services.store.review_lock import reviewing, written
from inventory.sheets.findings import SEVERITIES, Finding


class Acceptances:
    """Those in force, read once."""

    def __init__(self, inventory: Inventory) -> None:
        standing = inventory.acceptances.filter(withdrawn_at=None)
        self._by_finding = {(each.source_id, each.key): each for each in standing}

    def of(self, source_id: int | None, key: str) -> Acceptance | None:
        return self._by_finding.get((source_id, key))

    def applied(self, source_id: int | None, findings: Iterable[Finding]) -> list[Finding]:
        """For a sheet: an accepted finding becomes a note with its justification, and goes last."""
        shown = []
        for finding in findings:
            if acceptance := self.of(source_id, finding.key):
                why = f"Accepted by {acceptance.author}: {acceptance.justification}"
                message = f"{finding.message} {why}"
                finding = replace(finding, severity="note", message=message, accepted=True)
            shown.append(finding)
        return sorted(shown, key=lambda finding: bool(finding.accepted))


def all_findings(inventory: Inventory) -> list[Json]:
    """The gravest first, each with its `source_id` and any `acceptance`."""
    acceptances = Acceptances(inventory)
    found: list[tuple[int | None, Json]] = [(None, each) for each in sector_findings(inventory)]
    found += [(source_id, finding) for source_id, _, finding in stored_findings(inventory)]
    for source_id, finding in found:
        acceptance = acceptances.of(source_id, finding.get("key", ""))
        finding["source_id"] = source_id
        finding["acceptance"] = acceptance and {
            "id": acceptance.pk,
            "justification": acceptance.justification,
            "author": acceptance.author,
            "at": acceptance.at.isoformat(),
        }
    return sorted((each for _, each in found), key=lambda f: SEVERITIES.index(f["severity"]))


def tally(findings: Iterable[Json]) -> dict[str, int]:
    """The open ones by severity, and the accepted ones."""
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

    def of(self, findings: Iterable[Json]) -> Iterator[Json]:
        search = self.search.casefold()
        return (
            finding
            for finding in findings
            if self.state in ("all", "accepted" if finding["acceptance"] else "open")
            and self.severity in ("", finding["severity"])
            and self.code in ("", finding.get("code"))
            and self.source in (None, finding["source_id"])
            and search in f"{finding.get('source', '')} {finding['message']}".casefold()
        )


def with_url(inventory: Inventory, finding: Json) -> Json:
    if finding["source_id"] is None:
        if finding.get("code") in FLOW_CODES:
            url = reverse("waste-flow", args=[inventory.pk])
            return finding | {"url": f"{url}?year={finding['years'][0]}"}
        page = "years" if finding.get("code") == MOVED else "overview"
        return finding | {"url": reverse(page, args=[inventory.pk])}
    year = min(finding.get("years", ()), default=None)
    return finding | {
        "url": source_url(inventory, finding["source_id"], finding.get("quantity"), year)
    }


def being_checked(inventory: Inventory) -> bool:
    recomputes = inventory.jobs.filter(kind="recompute", status__in=Job.ACTIVE)
    return inventory.stale or recomputes.exists()


def accept(
    inventory_id: int, user: User, source: int | None, key: str, justification: str
) -> Acceptance:
    justification = written(justification, "Say why this finding may stand.")
    with reviewing(inventory_id) as inventory:
        if source is None:
            findings = sector_findings(inventory)
        else:
            block = blocks_of(inventory).filter(source_id=source, source__stale=False).first()
            findings = block.findings if block else []
        finding = next((each for each in findings if each.get("key") == key), None)
        if finding is None:
            raise Conflict("This finding has changed, or is being checked again. Look at it anew.")
        if earlier := Acceptances(inventory).of(source, key):
            raise Conflict(f"{earlier.author} has accepted this finding already.")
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
