"""Finds, for the rows of one sheet, the rows of another that they stand for."""

from collections.abc import Callable, Mapping, Sequence

from inventory.workbooks.annex1.draft import plain
from inventory.workbooks.annex1.rows import FileRow

# What a row is compared by. Nothing, or an empty text, matches no row.
Trait = Callable[[FileRow], object]


def paired(
    rows: Sequence[FileRow], known: Mapping[str, FileRow], *traits: tuple[Trait, Trait]
) -> dict[int, str]:
    """By the number of each row, the key of its one partner in `known`.

    Each pair of traits is tried in turn on the rows that are left. Rows that are alike are paired
    in their order, if both sheets have as many of them.
    """
    found: dict[int, str] = {}
    for of_row, of_known in traits:
        for row in rows:
            if row.number in found or not (trait := of_row(row)):
                continue
            alike = [each for each in rows if each.number not in found and of_row(each) == trait]
            free = [
                k
                for k, each in known.items()
                if k not in found.values() and of_known(each) == trait
            ]
            if len(free) == len(alike):
                found |= {each.number: key for each, key in zip(alike, free, strict=True)}
    return found


def by_name(row: FileRow) -> str:
    return plain(row.name) if any(row.labels) else ""


def both(trait: Trait) -> tuple[Trait, Trait]:
    return trait, trait


def by_figure(field: str, of_known: str) -> tuple[Trait, Trait]:
    def figure(name: str) -> Trait:
        return lambda row: f"{value:.9g}" if (value := row.figure(name)) else None

    return figure(field), figure(of_known)
