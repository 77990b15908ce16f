"""Works out which column of a LABS sheet holds what: by heading first, and then by position."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

from inventory.workbooks.files import Sheet, Value, Workbook, text_of, year_or_none
from inventory.workbooks.labs.fields import (
    Field,
    Words,
    labs_fields,
    plain,
    without_flow,
    words_of,
)
from inventory.workbooks.labs.header import Header, candidates, is_number

# With this many of LABS's own headings, a sheet is taken to be in its layout.
ENOUGH_FOR_LABS = 16
SAMPLE = 50


@dataclass
class Match:
    header: Header
    columns: dict[int, Field]
    by_position: list[int] = field(default_factory=list)

    def column_of(self, key: str) -> int | None:
        return next((column for column, each in self.columns.items() if each.key == key), None)


def find_list(workbook: Workbook) -> Match | None:
    """Return the first sheet in LABS's layout, with its headings."""
    for sheet in sorted(workbook.sheets, key=lambda s: (s.hidden, plain(s.name) != "input")):
        matches = [match for header in candidates(sheet) if (match := _matched(header))]
        if best := max(matches, key=_merit, default=None):
            return _with_unit_rows(best)
    return None


def _merit(match: Match) -> tuple[int, int]:
    return len(match.columns) - len(match.by_position), len(match.columns)


def _with_unit_rows(match: Match) -> Match:
    """Rows of text under the headings belong to them, for as long as they name no landfill."""
    header, name = match.header, match.column_of("name")
    for taller in candidates(header.sheet):
        added = [row for row in taller.rows if row > header.rows[-1]]
        names = (text_of(header.sheet.value(row, name or 0)) for row in added)
        if (
            added
            and header.rows[-1] in taller.rows
            and not any(words_of(n) - {"name"} for n in names)
        ):
            match.header = taller
    return match


def _matched(header: Header) -> Match | None:
    match = Match(header, _by_heading(header))
    if len(match.columns) >= ENOUGH_FOR_LABS:
        _fill_by_position(match)
        return match
    return _wholly_by_position(header)


@cache
def _by_words() -> dict[Words, list[int]]:
    found: dict[Words, list[int]] = defaultdict(list)
    for position, each in enumerate(labs_fields()):
        for words in set(each.headings):
            found[words].append(position)
    return dict(found)


def _readings(texts: Sequence[str]) -> Iterator[tuple[int, list[int]]]:
    """The fields that a column's texts could name, likeliest first, with the rows passed over."""
    parts = [words for text in texts if (words := words_of(text))]
    for dropped in range(len(parts)):
        kept = parts[: len(parts) - dropped]
        for start in range(len(kept)):
            if positions := _by_words().get(frozenset().union(*kept[start:])):
                yield dropped, positions


def _by_heading(header: Header) -> dict[int, Field]:
    readings = {
        column: best for column, t in header.texts.items() if (best := next(_readings(t), None))
    }
    placed: dict[int, int] = {}
    for column, (dropped, positions) in readings.items():
        rivals = (d for c, (d, others) in readings.items() if c != column and others == positions)
        if len(positions) == 1 and all(other > dropped for other in rivals):
            placed[column] = positions[0]
    # "Capacity" and "Australian" stand in several places, so their neighbours decide.
    for strict in (True, True, True, False):
        for column, (_, positions) in readings.items():
            free = [each for each in positions if each not in placed.values()]
            beside = [
                each
                for each in free
                if placed.get(column - 1) == each - 1
                or placed.get(column + 1) == each + 1
                or (placed.get(column - 1), placed.get(column + 1)) == (each + 1, each - 1)
            ]
            if column not in placed and (fitting := beside if strict else beside or free):
                if len(fitting) > 1:
                    fitting = [each for each in fitting if _suits(header, column, each)] or fitting
                before = placed.get(max((c for c in placed if c < column), default=0), -1)
                placed[column] = next((each for each in fitting if each > before), fitting[0])
    return {column: labs_fields()[placed[column]] for column in sorted(placed)}


def _suits(header: Header, column: int, position: int) -> bool:
    """Whether a column's first values are of the kind that a field holds."""
    sheet, each = header.sheet, labs_fields()[position]
    rows = [row for row, _ in sheet.rows(header.first_row, header.first_row + SAMPLE)]

    def filled(at: int) -> list[Value]:
        return [value for row in rows if text_of(value := sheet.value(row, at))]

    if each.key in ("capacity", "capacity.used"):
        # The calculated capacity is there wherever the stated one is.
        twins = [c for c, texts in header.texts.items() if words_of(texts[-1]) in each.headings]
        fewest = min((count for twin in twins if (count := len(filled(twin)))), default=0)
        return (len(filled(column)) == fewest) == (each.key == "capacity")
    numbers = [is_number(value) for value in filled(column) if text_of(value) not in ("0", "1")]
    return not numbers or any(numbers) != bool(each.tick)


def _fill_by_position(match: Match) -> None:
    """Columns with unknown headings, where as many of LABS's are missing in the same place."""
    ends = min(match.header.texts) - 1, max(match.header.texts) + 1
    for layout in (list(labs_fields()), without_flow(labs_fields())):
        known = sorted(
            (c, layout.index(each)) for c, each in match.columns.items() if each in layout
        )
        for (left, first), (right, last) in pairwise(
            [(ends[0], -1), *known, (ends[1], len(layout))]
        ):
            gap = dict(zip(range(left + 1, right), layout[first + 1 : last], strict=False))
            is_free = not set(gap.values()) & set(match.columns.values())
            if right - left == last - first and is_free and not gap.keys() & match.columns.keys():
                match.columns |= gap
                match.by_position += gap


def _wholly_by_position(header: Header) -> Match | None:
    """Headings in another language: LABS's number of columns, with a year in column P."""
    # A column without a heading may be one of LABS's, or one that was inserted.
    for places in (list(header.texts), range(min(header.texts), max(header.texts) + 1)):
        for layout in (list(labs_fields()), without_flow(labs_fields())):
            if len(places) == len(layout) and _has_year(header, places[15]):
                return Match(header, dict(zip(places, layout, strict=True)), list(places))
    return None


def _has_year(header: Header, column: int) -> bool:
    sheet: Sheet = header.sheet
    row = next((row for row, _ in sheet.rows(header.first_row, header.first_row + 5)), 0)
    return 1900 <= (year_or_none(sheet.value(row, column)) or 0) < 2100
