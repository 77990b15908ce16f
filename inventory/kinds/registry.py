"""Every kind of source, each after those that it receives values from."""

from collections.abc import Iterable

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.worksheets import WORKSHEET_KINDS
from inventory.sheets.declaration import Kind

KINDS: dict[str, Kind] = {
    kind.key: kind
    for kind in (
        NPI_FACTORS,
        LANDFILL,
        *WORKSHEET_KINDS,
        DISPOSAL,
    )
}


def dependents_of(kinds: Iterable[str]) -> set[str]:
    """The kinds whose results can move when sources of these kinds change."""
    changed, dependents = set(kinds), set[str]()
    for kind in KINDS.values():
        if (changed | dependents).intersection(kind.depends_on):
            dependents.add(kind.key)
    return dependents
