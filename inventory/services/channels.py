"""What sources last published for others to receive."""

import math
from collections.abc import Iterable

from inventory.models import Inventory, Published
from inventory.services.subtotals import subtotals
from inventory.sheets import results
from inventory.sheets.calculation import Channels
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import SourceData
from inventory.sheets.kinds import KINDS
from inventory.sheets.quantities import Received


def channels_for(inventory: Inventory, sources: Iterable[SourceData]) -> Channels:
    """What other sources last published on the channels that these receive."""
    setups = {(source.kind, Setup.of(inventory.context, source.entries)) for source in sources}
    wanted = {
        quantity.channel
        for kind, setup in setups
        for quantity in KINDS[kind].declaration(setup).quantities.values()
        if isinstance(quantity, Received)
    }
    channels: dict[str, dict[int | None, float]] = {}
    if wanted:
        published = Published.objects.filter(
            channel__in=wanted, source__inventory=inventory, source__deleted=False
        )
        what = "channels", frozenset(wanted)
        for subtotal in subtotals(inventory, what, published, "id", _channels_of):
            results.add_channels(channels, subtotal.items())
    return channels


def _channels_of(published: Iterable[Published]) -> Channels:
    channels: dict[str, dict[int | None, float]] = {}
    results.add_channels(
        channels,
        (
            (each.channel, {year: math.nan if at is None else at for year, at in each.values})
            for each in published
        ),
    )
    return channels
