"""The results table as CSV, the same from the command and from the API."""

import csv
import io
from collections.abc import Iterable, Iterator
from itertools import islice

from inventory.analysis.results import ResultRow


def csv_chunks(rows: Iterable[ResultRow]) -> Iterator[str]:
    """The header and the rows, a few thousand at a time, at full precision."""
    yield ",".join(ResultRow._fields) + "\r\n"
    remaining = iter(rows)
    while some := list(islice(remaining, 2000)):
        text = io.StringIO()
        csv.writer(text).writerows(
            (row.category, inert(row.site), inert(row.stream), *row[3:]) for row in some
        )
        yield text.getvalue()


def inert(text: str) -> str:
    """A name that a spreadsheet would run as a formula gets the apostrophe that marks text."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text
