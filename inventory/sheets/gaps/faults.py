"""What a source's rules were meant to fill, and have not."""

from collections import defaultdict
from collections.abc import Iterator

from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.filling import Fills
from inventory.text import _, sentences


def faults_of(fills: Fills, key: str, years: range) -> Iterator[tuple[list[int], str]]:
    """Yield the years and the message of each fault in one series."""
    label = fills.known[key].label
    if None in fills.rules.get(key, {}).values():
        yield (
            [],
            _(
                'A rule for filling "{label}" cannot be read. Remove it under Fill gaps.',
                label=label,
            ),
        )
    by_cause = defaultdict(list)
    for (each, year), cause in fills.failures.items():
        if each == key and year and year in years:
            by_cause[cause].append(year)
    for cause, left in by_cause.items():
        fault = cause.fill(label=label, years=year_spans(left))
        yield left, sentences(fault, _("Type those years, or fill them by another method."))
