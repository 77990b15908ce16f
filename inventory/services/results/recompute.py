"""Brings stored results up to date with the values, for the sources that changed."""

import math
from collections.abc import Iterable, Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from inventory.analysis import results
from inventory.kinds.registry import dependents_of
from inventory.models import Inventory, Job, Published, ResultBlock, Source
from inventory.services.common import jobs
from inventory.services.results.sector_checks import check_sector
from inventory.services.store import bulk_insert, result_blocks, values
from inventory.services.store.loader import SourceLoader

RETRY_AFTER = timedelta(minutes=1)


def request_recompute(inventory: Inventory) -> None:
    """Queue a recompute, unless one is waiting. Call it under the inventory's lock."""
    if not inventory.jobs.filter(kind="recompute", status=Job.Status.QUEUED).exists():
        jobs.enqueue(inventory, "recompute")


def run(job: Job) -> None:
    """Does about one batch and queues the rest, so that workers share it and others get a turn."""
    done = 0
    while done < results.BATCH:
        inventory, part = _claim(job)
        if not part:
            break
        _recompute(inventory, part)
        done += len(part)
    else:
        with transaction.atomic():
            request_recompute(values.lock(job.inventory_id))
    check_sector(job.inventory_id)
    # Nothing is left to know about it, or about any that failed before it.
    inventory.jobs.filter(kind="recompute", status=Job.Status.FAILED).delete()
    jobs.held(job).delete()


@transaction.atomic
def _claim(job: Job) -> tuple[Inventory, list[Source]]:
    """Claim stale sources that wait for no publisher and no other job, latest edits first."""
    # A write that saw this job still queued has committed by the time that the lock is ours.
    inventory = values.lock(job.inventory_id)
    stale = inventory.live_sources.filter(stale=True)
    if not (kinds := set(stale.values_list("kind", flat=True).distinct())):
        return inventory, []
    free = stale.filter(kind__in=kinds - dependents_of(kinds))
    others = list(inventory.jobs.filter(kind="recompute").exclude(pk=job.pk))
    for other in others:
        if other.status == Job.Status.RUNNING and (claim := other.payload):
            free = free.exclude(pk__in=claim["sources"], revision__lte=claim["revision"])
    found = list(free.order_by("-revision", "id")[: results.BATCH + 1])
    part = found[: results.BATCH]
    claim = {"sources": [source.pk for source in part], "revision": inventory.revision}
    if not jobs.held(job).update(payload=claim):
        return inventory, []
    # After a failure, each job would call another to fail on the same part.
    if found != part and all(other.status != Job.Status.FAILED for other in others):
        request_recompute(inventory)
    return inventory, part


def _recompute(inventory: Inventory, sources: Sequence[Source]) -> None:
    loader = SourceLoader(inventory)
    revisions = {source.pk: source.revision for source in sources}
    calculated = {
        source.id or 0: result
        for batch in loader.batches(loader.load(sources))
        for source, result in results.results_of(inventory.context, batch)
    }
    packed = {
        pk: result_blocks.pack(pk, revisions[pk], result) for pk, result in calculated.items()
    }
    with transaction.atomic():
        # Not the inventory's lock, or workers and edits would all wait while blocks are written.
        # A source that someone else holds stays stale, so it is claimed again.
        stale = Source.objects.filter(pk__in=revisions, stale=True)
        held = stale.select_for_update(skip_locked=True, no_key=True).values_list("pk", "revision")
        # A source that has changed again has another job coming, whose results must stand.
        current = [pk for pk, revision in held if revision == revisions[pk]]
        ResultBlock.objects.filter(pk__in=current).delete()
        bulk_insert.insert_all(ResultBlock, (packed[pk] for pk in current))
        Published.objects.filter(source_id__in=current).delete()
        published = [
            (pk, channel, _pairs(by_year.items()))
            for pk in current
            for channel, by_year in calculated[pk].published.items()
        ]
        bulk_insert.insert(Published, ("source_id", "channel", "values"), published)
        Source.objects.filter(pk__in=current).update(stale=False)


def _pairs(by_year: Iterable[tuple[int | None, float]]) -> list[tuple[int | None, float | None]]:
    return [(year, value if math.isfinite(value) else None) for year, value in by_year]


def failure_of(inventory: Inventory) -> str:
    failed = inventory.jobs.filter(kind="recompute", status=Job.Status.FAILED).last()
    return str(failed.failure) if failed else ""


def outdate_other_engines() -> None:
    """Mark as stale the results that an earlier release calculated."""
    Source.objects.filter(stale=False).exclude(block__engine=result_blocks.engine()).update(
        stale=True
    )


def catch_up() -> None:
    """Queues a recompute for stale results, and failed checks, that no job is seeing to."""
    recomputes = Job.objects.filter(kind="recompute")
    seen_to = recomputes.filter(status__in=Job.ACTIVE) | recomputes.filter(
        due__gt=timezone.now() - RETRY_AFTER
    )
    stale = Source.objects.filter(stale=True, deleted=False)
    for rows in (stale, recomputes.filter(status=Job.Status.FAILED)):
        forgotten = rows.exclude(inventory_id__in=seen_to.values("inventory_id"))
        for inventory_id in forgotten.values_list("inventory_id", flat=True).distinct():
            with transaction.atomic():
                request_recompute(values.lock(inventory_id))
