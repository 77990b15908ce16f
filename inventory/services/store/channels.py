"""What sources last published for others to receive."""

import math
from collections import defaultdict
from collections.abc import Iterable

from inventory.kinds.registry import KINDS
from inventory.models import Inventory, Published
from inventory.services.store.subtotal_cache import subtotals
from inventory.sheets.calculation import Channels
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import SourceData

# By channel and year, numbers that add up to its value.
_Terms = dict[tuple[str, int | None], list[float]]


def channels_for(inventory: Inventory, sources: Iterable[SourceData]) -> Channels:
    """What other sources last published on the channels that these receive."""
    setups = {(source.kind, Setup.of(inventory.context, source.entries)) for source in sources}
    wanted = {
        channel
        for kind, setup in setups
        for channel in KINDS[kind].declaration(setup).received_channels
    }
    channels: dict[str, dict[int | None, float]] = {}
    if wanted:
        published = Published.objects.filter(
            channel__in=wanted, source__inventory=inventory, source__deleted=False
        )
        what = "channels", frozenset(wanted)
        terms: _Terms = defaultdict(list)
        for subtotal in subtotals(inventory, what, published, "id", _subtotal_of):
            for at, parts in subtotal.items():
                terms[at] += parts
        for (channel, year), parts in terms.items():
            channels.setdefault(channel, {})[year] = math.fsum(parts)
    return channels


def _subtotal_of(published: Iterable[Published]) -> _Terms:
    """Each sum with its rounding error, so that the total is the same however ids are grouped."""
    terms: _Terms = defaultdict(list)
    for each in published:
        for year, value in each.values:
            terms[each.channel, year].append(math.nan if value is None else value)
    sums = {at: math.fsum(parts) for at, parts in terms.items()}
    return {at: [total, math.fsum([*terms[at], -total])] for at, total in sums.items()}
