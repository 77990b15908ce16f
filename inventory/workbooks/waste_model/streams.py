"""Which stream each decay sheet is for, and which of them the workbook's total counts."""

from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np

from inventory.kinds.disposal.activity import COMPONENTS, own_key
from inventory.kinds.disposal.stream_sheets import SHEET_NAMES
from inventory.sheets.values import Numbers
from inventory.text import ngettext
from inventory.workbooks.files import heading_of
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.parameters import stream_named
from inventory.workbooks.waste_model.tables import Cell, YearTable, close, labels

_SYMBOLS = {"doc": "doc", "docf": "docf", "k": "k", "m": "delay", "f": "methane_fraction"}
# The columns of a decay sheet that can be typed over.
YEARLY_INPUTS = ("deposited", "mcf", "yearly_doc")
_TITLE = "methanecalculationfrom"
# Every combination of these is tried against the workbook's total.
MOST_FURTHER_SHEETS = 12


class OwnStream(NamedTuple):
    """A stream that a user has added to the IPCC's, with a decay sheet of its own."""

    number: int
    name: str


@dataclass
class Streams:
    # By our key of the stream. A deleted sheet is absent.
    tables: dict[str, YearTable] = field(default_factory=dict)
    own: dict[str, OwnStream] = field(default_factory=dict)
    # The streams that should be in the workbook's total, but are not.
    uncounted: list[str] = field(default_factory=list)

    def keys_of(self, *fields: str) -> set[str]:
        """Return the keys that these fields have, in every stream."""
        return {f"{stream}.{field}" for stream in (*SHEET_NAMES, *self.own) for field in fields}

    @property
    def own_keys(self) -> set[str]:
        """The keys of all that a workbook can hold for the user's own streams."""
        fields = ("share", *_SYMBOLS.values(), *YEARLY_INPUTS)
        return {f"{stream}.{field}" for stream in self.own for field in fields}


def constants(table: YearTable) -> dict[str, Cell]:
    """The cells above a decay table. The one under "delay" holds the start month."""
    above = labels(table.sheet, 1, table.heading_row - 1)
    return {_SYMBOLS[text]: cell.beside() for text, cell in above if text in _SYMBOLS}


def find_streams(layout: Layout) -> Streams:
    years = range(layout.years.start, max(layout.results.rows) + 1)
    generated = {table: table.series("generated", years) for table in layout.streams}
    reported = {key: layout.results.series(key, years, blank=0) for key in SHEET_NAMES}
    titles = {table: _title(table) for table in layout.streams}

    def evidence(key: str, table: YearTable) -> tuple[bool, bool, bool]:
        return (
            _shows(reported[key], generated[table]),
            heading_of(table.sheet.name) == SHEET_NAMES[key].casefold(),
            titles[table] == key,
        )

    streams = Streams()
    pairs = [(evidence(key, table), key, table) for key in SHEET_NAMES for table in layout.streams]
    for signs, key, table in sorted(pairs, key=lambda p: (sum(p[0]), p[0]), reverse=True):
        if any(signs) and key not in streams.tables and table not in streams.tables.values():
            streams.tables[key] = table
    further = [table for table in layout.streams if table not in streams.tables.values()]
    if len(further) > MOST_FURTHER_SHEETS:
        raise UnusableFile(
            ngettext(
                "The workbook has {count} decay sheet beyond the IPCC's own; at most {most} can "
                "be read. Delete those that are only copies.",
                "The workbook has {count} decay sheets beyond the IPCC's own; at most {most} can "
                "be read. Delete those that are only copies.",
                len(further),
                most=MOST_FURTHER_SHEETS,
            )
        )

    published = [*(["msw"] if layout.parameters.bulk else COMPONENTS), "sludge", "industrial"]
    total = layout.results.series("generated", years)
    # A column that was deleted adds nothing; one that shows errors leaves the total unknown too.
    rest = total - sum(np.nan_to_num(reported[key]) for key in published)
    counted = _adding_up_to(rest, {table: generated[table] for table in further})
    for number, table in enumerate(further, 1):
        streams.tables[own_key(number)] = table
        streams.own[own_key(number)] = OwnStream(number, table.sheet.name.strip())
        if table not in counted:
            streams.uncounted.append(own_key(number))
    accounted = total - rest + sum(np.nan_to_num(generated[table]) for table in counted)
    if close(accounted, total, 1e-9).all():
        streams.uncounted += [key for key in published if not np.nan_to_num(reported[key]).any()]
    return streams


def _title(table: YearTable) -> str | None:
    texts = (text for text, _ in labels(table.sheet, 1, table.heading_row - 1))
    title = next((text for text in texts if text.startswith(_TITLE)), "")
    return stream_named(title.removeprefix(_TITLE))


def _shows(column: Numbers, generated: Numbers) -> bool:
    """Tell whether a column of Results repeats a sheet, even if some years were typed over."""
    return bool((close(column, generated, 1e-9) & (generated != 0)).mean() > 0.25)


def _adding_up_to(rest: Numbers, parts: dict[YearTable, Numbers]) -> tuple[YearTable, ...]:
    """The most parts whose sum is nearest to `rest`."""
    known = np.isfinite(rest)
    if not parts or not known.any():
        return tuple(parts)

    def distance(chosen: tuple[YearTable, ...]) -> float:
        gaps = np.abs(rest - sum(np.nan_to_num(parts[table]) for table in chosen))
        return round(float(gaps[known].sum()), 9)

    sizes = range(len(parts), -1, -1)
    return min((chosen for size in sizes for chosen in combinations(parts, size)), key=distance)
