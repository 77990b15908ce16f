"""Freezes an inventory's inputs under a name. The worker then adds results and reports."""

from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import TypedDict

from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404

from accounts.models import User
from inventory.models import Inventory, Submission
from inventory.services.common import jobs
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.writing import name_fault
from inventory.services.results.finding_shapes import ListedFinding, UnwordedFinding
from inventory.services.results.findings import all_findings, tally
from inventory.services.results.sector_checks import check_sector
from inventory.services.review.years import reporting_years
from inventory.services.store.loader import SourceLoader
from inventory.services.store.review_lock import clean_user_text, reviewing
from inventory.services.submissions.snapshot import About, open_snapshot, write_inputs
from inventory.text import _, ngettext

_STALE = _("The results are out of date. Submit when the recalculation has ended.")


class FrozenDefault(TypedDict):
    label: str
    value: float
    unit: str
    source: str


class Contents(About):
    # How many there are.
    sources: int
    # How many findings were open, by severity, and how many were accepted.
    checks: dict[str, int]
    accepted: list[ListedFinding]
    defaults: list[FrozenDefault]


def obstacle(inventory: Inventory, findings: Iterable[UnwordedFinding]) -> str:
    """Say why the inventory cannot be submitted now, or return an empty text."""
    if not inventory.live_sources.exists():
        return _("There is nothing to submit until the inventory has a source.")
    if inventory.stale:
        return _STALE
    if errors := tally(findings)["error"]:
        return ngettext(
            "{count:,} error is open. Mend it, or accept it with a justification, "
            "under Quality checks.",
            "{count:,} errors are open. Mend each, or accept it with a justification, "
            "under Quality checks.",
            errors,
        )
    return ""


def submit(inventory_id: int, user: User, name: str, note: str = "") -> Submission:
    if fault := name_fault(name, _("Each submission needs a name.")):
        raise Refusal(fault)
    with reviewing(inventory_id) as inventory, TemporaryFile() as file:
        for earlier in inventory.submissions.filter(frozen=False):
            if earlier.failure:
                _discard(earlier)
        if inventory.submissions.filter(name=name.strip()).exists():
            raise Refusal(
                _(
                    'Another submission is called "{name}". Give each its own name.',
                    name=name.strip(),
                )
            )
        # First, since a worker needs no lock to make them fresh once their findings are read.
        if inventory.stale:
            raise Conflict(_STALE)
        # The worker may have stored the last results without having got to these checks yet.
        check_sector(inventory_id)
        findings = all_findings(inventory)
        if why := obstacle(inventory, findings):
            raise Conflict(why)
        submission = Submission(
            inventory=inventory, name=name.strip(), note=clean_user_text(note), author=user.email
        )
        years = {each.year: each.state for each in reporting_years(inventory)}
        sources = SourceLoader(inventory).load_all()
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
        raise Conflict(
            submission.failure or _('"{name}" is still being frozen. Wait.', name=submission.name)
        )
    return submission


def contents(submission: Submission) -> Contents:
    """What was frozen, apart from each source's inputs and results."""
    with open_snapshot(submission) as frozen:
        findings = list(frozen.findings())
        distinct = {id(used): used for used in frozen.defaults.values()}.values()
        defaults = dict.fromkeys(default for used in distinct for default in used.values())
        return {
            **frozen.about,
            "sources": len(frozen.defaults),
            "checks": tally(findings),
            "accepted": [finding for finding in findings if finding["acceptance"]],
            "defaults": [
                FrozenDefault(
                    label=each.label, value=each.value, unit=each.unit, source=each.source
                )
                for each in defaults
            ],
        }
