"""What a source's rules were meant to fill, and have not."""

from collections import defaultdict
from collections.abc import Iterator

from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.filling import Fills


def faults_of(fills: Fills, key: str, years: range) -> Iterator[tuple[list[int], str]]:
    """Of one series: the years of each fault, and what to tell the user."""
    label = fills.known[key].label
    if None in fills.rules.get(key, {}).values():
        yield [], f'A rule for filling "{label}" cannot be read. Remove it under Fill gaps.'
    by_cause = defaultdict(list)
    for (each, year), cause in fills.failures.items():
        if each == key and year and year in years:
            by_cause[cause].append(year)
    for cause, left in by_cause.items():
        message = f'"{label}" is not filled for {year_spans(left)}: {cause}.'
        yield left, f"{message} Type those years, or fill them by another method."
