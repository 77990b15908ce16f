"""Every kind of source, and which kinds depend on which."""

from collections.abc import Iterable, Sequence

from inventory.kinds.cremation import CREMATION
from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.worksheets.biological import BIOLOGICAL, BIOLOGICAL_PLANT
from inventory.kinds.worksheets.incineration import INCINERATION
from inventory.kinds.worksheets.incinerator import INCINERATOR
from inventory.kinds.worksheets.industrial import INDUSTRIAL
from inventory.kinds.worksheets.open_burning import OPEN_BURNING
from inventory.kinds.worksheets.other import INDIRECT, OTHER
from inventory.kinds.worksheets.wastewater import DOMESTIC
from inventory.kinds.worksheets.wastewater_other import OTHER_WASTEWATER
from inventory.kinds.worksheets.wastewater_plants import DOMESTIC_PLANT, INDUSTRIAL_PLANT
from inventory.sheets.declaration import Kind

_REGISTERED = (
    NPI_FACTORS,
    LANDFILL,
    BIOLOGICAL_PLANT,
    BIOLOGICAL,
    INCINERATOR,
    INCINERATION,
    OPEN_BURNING,
    CREMATION,
    DOMESTIC_PLANT,
    DOMESTIC,
    INDUSTRIAL_PLANT,
    INDUSTRIAL,
    OTHER_WASTEWATER,
    OTHER,
    INDIRECT,
    DISPOSAL,
)


def _sends_to(sender: Kind, receiver: Kind) -> bool:
    return any(feed in receiver.receives for feed in sender.publishes)


def in_order_of_calculation(kinds: Sequence[Kind]) -> list[Kind]:
    """Put each kind after those that it receives from, and otherwise keep their order."""
    waiting, ordered = list(kinds), []
    while waiting:
        ready = [each for each in waiting if not any(_sends_to(other, each) for other in waiting)]
        if not ready:
            raise ValueError(f"These kinds wait for each other: {[each.key for each in waiting]}")
        ordered.append(ready[0])
        waiting.remove(ready[0])
    return ordered


KINDS: dict[str, Kind] = {kind.key: kind for kind in in_order_of_calculation(_REGISTERED)}
# The keys of those under 4A to 4E. A landfill reports to the NPI, and counts in 4A through a model.
SECTOR_KINDS = tuple(key for key, kind in KINDS.items() if kind not in (LANDFILL, NPI_FACTORS))
# Those under 4B to 4E, which are exported together as one workbook.
WORKSHEET_KINDS = tuple(KINDS[key] for key in SECTOR_KINDS if key != DISPOSAL.key)


def senders_to(kind: Kind) -> list[str]:
    """Return the kinds that publish what this kind receives."""
    return [other.key for other in KINDS.values() if _sends_to(other, kind)]


def receivers_from(kind: Kind) -> list[str]:
    """Return the kinds that receive what this kind publishes."""
    return [other.key for other in KINDS.values() if _sends_to(kind, other)]


def dependents_of(kinds: Iterable[str]) -> set[str]:
    """Return the kinds whose results can move when sources of these kinds change."""
    changed, dependents = set(kinds), set[str]()
    for kind in KINDS.values():
        if kind.key in changed or kind.key in dependents:
            dependents.update(receivers_from(kind))
    return dependents
