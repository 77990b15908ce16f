"""Who put a value in its cell, when, and from which cell of which file."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from inventory.models import Change, ChangeSet
from inventory.sheets.entries import Address, Entry


class Origin(NamedTuple):
    change_set: ChangeSet
    # "Activity!C12", where it was imported from a cell.
    cell: str


def packed_origins(cells: Iterable[str | None]) -> list[str]:
    """Return the cells in the short form of `Change.origins`."""
    packed, last = [], ""
    for cell in cells:
        if cell and last and cell.startswith(last) and "!" not in cell[len(last) :]:
            cell = cell[len(last) :]
        elif cell:
            last = cell[: cell.rfind("!") + 1]
        packed.append(cell or "")
    return packed


def _unpacked(packed: object, position: int) -> str:
    # An archive may hold anything here.
    cells = [str(cell) for cell in packed[: position + 1]] if isinstance(packed, list) else []
    if len(cells) <= position or not cells[-1]:
        return ""
    sheet = next((cell[: cell.rfind("!") + 1] for cell in reversed(cells) if "!" in cell), "")
    return sheet + cells[-1].rpartition("!")[2]


def origins_of(source_id: int, addresses: Collection[Address]) -> dict[Address, Origin]:
    """Find the change that gave each cell its value, passing over notes and undone changes."""
    found: dict[Address, Origin] = {}
    wanted, undone = set(addresses), set[int]()
    # What an undo has set, in case it overwrote a later change and so brought back no earlier one.
    now: dict[Address, object] = {}
    changes = Change.objects.filter(source_id=source_id).select_related("change_set__upload")
    changes = changes.defer("change_set__upload__preview").order_by("-id")
    for change in changes.iterator(50) if wanted else ():
        change_set = change.change_set
        if change_set.pk in undone:
            continue
        if change_set.reverts_id:
            undone.add(change_set.reverts_id)
        for position, (key, year, before, after) in enumerate(change.cells):
            if (key, year) not in wanted or (value := _value(after)) == _value(before):
                continue
            if now.setdefault((key, year), value) == value:
                found[key, year] = Origin(change_set, _unpacked(change.origins, position))
                if not change_set.reverts_id:
                    wanted.remove((key, year))
        if not wanted:
            break
    return found


def _value(logged: dict[str, object] | None) -> object:
    return [(logged or {}).get(name) for name in Entry._fields[:3]]
