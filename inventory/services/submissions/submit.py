"""Freezes an inventory's inputs under a name. The worker then adds results and reports."""

from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import Any

from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404

from accounts.models import User
from inventory.models import Inventory, Submission
from inventory.services.common import jobs
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.writing import name_fault
from inventory.services.results.findings import all_findings, tally
from inventory.services.results.sector_checks import check_sector
from inventory.services.review.years import reporting_years
from inventory.services.store import values
from inventory.services.store.review_lock import reviewing, written
from inventory.services.submissions.snapshot import open_snapshot, write_inputs

_STALE = "The results are out of date. Submit when the recalculation has ended."


def obstacle(inventory: Inventory, findings: Iterable[dict[str, Any]]) -> str:
    """Why it cannot be submitted now; empty where it can."""
    if not inventory.live_sources.exists():
        return "There is nothing to submit until the inventory has a source."
    if inventory.stale:
        return _STALE
    if errors := tally(findings)["error"]:
        what = (
            "1 error is open. Mend it" if errors == 1 else f"{errors:,} errors are open. Mend each"
        )
        return f"{what}, or accept it with a justification, under Quality checks."
    return ""


def submit(inventory_id: int, user: User, name: str, note: str = "") -> Submission:
    if fault := name_fault(name, "submission"):
        raise Refusal(fault)
    with reviewing(inventory_id) as inventory, TemporaryFile() as file:
        for earlier in inventory.submissions.filter(frozen=False):
            if earlier.failure:
                _discard(earlier)
        if inventory.submissions.filter(name=name.strip()).exists():
            raise Refusal(f'Another submission is called "{name.strip()}". Give each its own name.')
        # First, since a worker needs no lock to make them fresh once their findings are read.
        if inventory.stale:
            raise Conflict(_STALE)
        # The worker may have stored the last results without having got to these checks yet.
        check_sector(inventory_id)
        findings = all_findings(inventory)
        if why := obstacle(inventory, findings):
            raise Conflict(why)
        submission = Submission(
            inventory=inventory, name=name.strip(), note=written(note), author=user.email
        )
        years = {each.year: each.state for each in reporting_years(inventory)}
        sources = values.load(inventory.live_sources.order_by("id"))
        write_inputs(file, inventory, sources, findings, years)
        submission.file.save("record", File(file))
        submission.job = jobs.enqueue(inventory, "submit", submission=submission.pk)
        submission.save()
    return submission


def _discard(failed: Submission) -> None:
    file = failed.file
    failed.delete()
    transaction.on_commit(lambda: file.delete(save=False))


def frozen_submission(inventory: Inventory, submission_id: int) -> Submission:
    submission = get_object_or_404(inventory.submissions, pk=submission_id)
    if not submission.frozen:
        raise Conflict(submission.failure or f'"{submission.name}" is still being frozen. Wait.')
    return submission


def contents(submission: Submission) -> dict[str, Any]:
    """What was frozen, apart from each source's inputs and results."""
    with open_snapshot(submission) as frozen:
        findings = list(frozen.findings())
        distinct = {id(used): used for used in frozen.defaults.values()}.values()
        defaults = dict.fromkeys(default for used in distinct for default in used.values())
        return frozen.about | {
            "sources": len(frozen.defaults),
            "checks": tally(findings),
            "accepted": [finding for finding in findings if finding["acceptance"]],
            "defaults": [default._asdict() for default in defaults],
        }
