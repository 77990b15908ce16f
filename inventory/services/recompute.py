"""Brings stored results up to date with the values, for the sources that changed."""

import math
from collections.abc import Iterable, Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from inventory.models import Inventory, Job, Published, ResultBlock, Source
from inventory.services import blocks, jobs, values
from inventory.services.sector_checks import check_sector
from inventory.sheets import results
from inventory.sheets.calculation import Channels
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import SourceData
from inventory.sheets.kinds import KINDS
from inventory.sheets.quantities import Received

RETRY_AFTER = timedelta(minutes=1)


def request_recompute(inventory: Inventory) -> None:
    """Call it under the inventory's lock. A burst of edits shares the one job that is waiting."""
    if not inventory.jobs.filter(kind="recompute", status=Job.Status.QUEUED).exists():
        jobs.enqueue(inventory, "recompute")


def run(job: Job) -> None:
    with transaction.atomic():
        # A write that saw this job still queued has committed by the time that the lock is ours.
        inventory = values.lock(job.inventory_id)
        stale = list(inventory.live_sources.filter(stale=True).order_by("id"))
    done = 0
    for kind in KINDS:
        for sources in values.chunks((s for s in stale if s.kind == kind), results.BATCH):
            if done:
                jobs.report_progress(job, done / len(stale))
            _recompute(inventory, sources)
            done += len(sources)
    check_sector(inventory.pk)
    # Nothing is left to know about it, or about any that failed before it.
    inventory.jobs.filter(kind="recompute", status=Job.Status.FAILED).delete()
    jobs.held(job).delete()


def _recompute(inventory: Inventory, sources: Sequence[Source]) -> None:
    data = values.load(sources)
    revisions = {source.pk: source.revision for source in sources}
    calculated = {
        source.id or 0: result
        for batch in results.batches(inventory.context, data, channels_for(inventory, data))
        for source, result in results.results_of(inventory.context, batch)
    }
    packed = {pk: blocks.pack(pk, revisions[pk], result) for pk, result in calculated.items()}
    with transaction.atomic():
        values.lock(inventory.pk)
        now = Source.objects.filter(pk__in=revisions, stale=True).values_list("pk", "revision")
        # A source that has changed again has another job coming, whose results must stand.
        current = [pk for pk, revision in now if revision == revisions[pk]]
        ResultBlock.objects.filter(pk__in=current).delete()
        ResultBlock.objects.bulk_create([packed[pk] for pk in current])
        Published.objects.filter(source_id__in=current).delete()
        Published.objects.bulk_create(
            Published(source_id=pk, channel=channel, values=_pairs(by_year.items()))
            for pk in current
            for channel, by_year in calculated[pk].published.items()
        )
        Source.objects.filter(pk__in=current).update(stale=False)


def _pairs(by_year: Iterable[tuple[int | None, float]]) -> list[tuple[int | None, float | None]]:
    return [(year, value if math.isfinite(value) else None) for year, value in by_year]


def channels_for(inventory: Inventory, sources: Iterable[SourceData]) -> Channels:
    """What other sources last published on the channels that these receive."""
    setups = {(source.kind, Setup.of(inventory.context, source.entries)) for source in sources}
    wanted = {
        quantity.channel
        for kind, setup in setups
        for quantity in KINDS[kind].declaration(setup).quantities.values()
        if isinstance(quantity, Received)
    }
    published = Published.objects.filter(
        channel__in=wanted, source__inventory=inventory, source__deleted=False
    )
    channels: dict[str, dict[int | None, float]] = {}
    results.add_channels(
        channels,
        (
            (channel, {year: math.nan if value is None else value for year, value in pairs})
            for channel, pairs in published.order_by("source_id").values_list("channel", "values")
        ),
    )
    return channels


def failure_of(inventory: Inventory) -> str:
    failed = inventory.jobs.filter(kind="recompute", status=Job.Status.FAILED).last()
    return failed.failure if failed else ""


def outdate_other_engines() -> None:
    """After an upgrade, results of the earlier equations are stale."""
    Source.objects.filter(stale=False).exclude(block__engine=blocks.engine()).update(stale=True)


def catch_up() -> None:
    """Queues a recompute for stale results that no job is seeing to."""
    recomputes = Job.objects.filter(kind="recompute")
    seen_to = recomputes.filter(status__in=Job.ACTIVE) | recomputes.filter(
        due__gt=timezone.now() - RETRY_AFTER
    )
    stale = Source.objects.filter(stale=True, deleted=False)
    forgotten = stale.exclude(inventory_id__in=seen_to.values("inventory_id"))
    for inventory_id in forgotten.values_list("inventory_id", flat=True).distinct():
        with transaction.atomic():
            request_recompute(values.lock(inventory_id))
