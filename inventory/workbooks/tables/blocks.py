"""Finds the blocks of a sheet: each has headings, rows under them, and titles and notes around."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

from inventory.workbooks.files import Sheet, Value
from inventory.workbooks.tables.cells import (
    is_figure,
    is_filled,
    period_in_heading,
    periods_in,
    spaced,
    stands_for_number,
)
from inventory.workbooks.tables.lexicon import CAPTION, names_a_quantity, names_a_year, role_of
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.vocabulary.periods import read_period
from inventory.workbooks.tables.vocabulary.units import is_unit

# Headings are looked for among so many filled rows, down to this row.
TOP_ROWS, DEEPEST = 60, 200
MOST_BLOCKS, MOST_ROWS_OF_HEADINGS, MOST_SCORED, MOST_COLUMNS = 200, 3, 80, 1000
# A row of years further than this from those in the headings is taken for amounts.
FURTHEST_YEARS = 40
# In a row of units, under a column that has none.
_NO_UNIT = ("-", "–", "[-]", "(-)")
# The filled cells of a row, by column.
Line = dict[int, Value]
_FOOTNOTE_MARK = re.compile(r"[(\[]?[\da-z¹²³⁴-⁹][)\].]?")


class Note(NamedTuple):
    """A row beside a table: a title, a footnote, or a pair such as "Source", "North"."""

    row: int
    texts: Sequence[str]

    @property
    def text(self) -> str:
        return " ".join(self.texts)


class Start(NamedTuple):
    """A sheet's first row of headings, and how many of them are known."""

    row: int
    score: int


@dataclass(eq=False)
class Block:
    sheet: Sheet
    # The row that most headings are in, and all rows with a part of them.
    row: int
    heading_rows: list[int]
    # By column: its texts from the top down, and its cell in `row`.
    texts: dict[int, list[str]]
    headings: Line
    titles: list[Note]
    notes: list[Note] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)
    # The rows that only repeat the headings.
    repeats: list[int] = field(default_factory=list)
    # Its first column and its last.
    span: tuple[int, int] = (1, MOST_COLUMNS)

    @property
    def is_beside_another(self) -> bool:
        return self.span != (1, MOST_COLUMNS)

    def heading(self, column: int) -> str:
        return " ".join(self.texts.get(column, ()))

    @cached_property
    def years(self) -> dict[int, int]:
        """By column, the year that heads it."""
        periods = {column: periods_in(value) for column, value in self.headings.items()}
        return {column: each[0].years[0] for column, each in periods.items() if each}

    @cached_property
    def cells(self) -> dict[int, list[Value]]:
        """By column, a value for each of `rows`. A merged cell counts in each of its rows."""
        lines = [self.sheet.row(row) for row in self.rows]
        last = min(max(map(len, lines), default=0), self.span[1])
        merged = {area.left for area in self.sheet.merged if area.bottom > self.heading_rows[-1]}
        found = {}
        for column in range(self.span[0], max([last, *self.texts]) + 1):
            values = [line[column - 1] if column <= len(line) else None for line in lines]
            if column in merged:
                values = [self._shown(r, column, v) for r, v in zip(self.rows, values, strict=True)]
            if column in self.texts or any(map(is_filled, values)):
                found[column] = values
        return found

    def _shown(self, row: int, column: int, value: Value) -> Value:
        area = self.sheet.merged_area(row, column)
        if value is None and area and area.left == column and area.top > self.heading_rows[-1]:
            return self.sheet.shown(row, column)
        return value

    @cached_property
    def samples(self) -> dict[int, list[Value]]:
        """By column, its first filled cells."""
        return {c: list(islice(filter(is_filled, v), 200)) for c, v in self.cells.items()}

    def is_numeric(self, column: int) -> bool:
        sample = self.samples[column]
        return any(map(is_figure, sample)) and 2 * sum(map(stands_for_number, sample)) >= len(
            sample
        )

    def holds_periods(self, column: int) -> bool:
        sample = self.samples[column]
        return 2 * sum(bool(periods_in(value)) for value in sample) > len(sample)


def _line(values: Sequence[Value]) -> Line:
    return {at: value for at, value in enumerate(values[:MOST_COLUMNS], 1) if is_filled(value)}


def _has_years_across(line: Line) -> bool:
    """Return whether all of a row's figures are years in order, perhaps in several runs."""
    figures = [value for value in line.values() if is_figure(value)]
    periods = [read_period(value) or periods_in(value) for value in figures]
    if not figures or not all(periods):
        return False
    years = [each[0].years[0] for each in periods]
    steps = [after - before for before, after in pairwise(years)]
    in_order = all(step > 0 for step in steps) or all(step < 0 for step in steps)
    is_near = sum(abs(step) <= 10 for step in steps) * 2 > len(steps)
    return in_order or is_near


def _could_head(line: Line) -> bool:
    if any(map(is_figure, line.values())) and names_a_year(spaced(line[min(line)])):
        return False
    return len(line) > 1 and (_has_years_across(line) or not any(map(is_figure, line.values())))


def _score(line: Line) -> int:
    texts = {spaced(v) for v in islice(line.values(), MOST_SCORED) if not is_figure(v)}
    roles = {text for text in texts if role_of(text) not in ("", CAPTION)}
    known = sum(names_a_quantity(text) for text in texts - roles if len(text) > 1)
    years = sum(bool(period_in_heading(value)) for value in line.values())
    return len(roles) + known + (min(years, 2) if roles or years > 1 else 0)


def _is_caption(line: Line) -> bool:
    """Return whether a row is a label with its text, such as "Source:", "survey"."""
    label = spaced(next(iter(line.values())))
    return len(line) <= 3 and (label.endswith(":") or role_of(label) == CAPTION or label in "**†")


def find_start(sheet: Sheet) -> Start | None:
    """Return the first row of headings. None if the sheet holds no table."""
    lines = [(row, line) for row, values in sheet.rows(last=DEEPEST) if (line := _line(values))]
    lines = lines[:TOP_ROWS]
    widest = max((len(line) for _row, line in lines), default=0)
    best: tuple[int, int, int] | None = None
    for row, line in lines[:-1] or lines:
        has_figures = any(map(is_figure, line.values()))
        if len(line) < 2 or (_is_caption(line) and (has_figures or _score(line) < 2)):
            continue
        score = _score(line) if _could_head(line) else 0
        # Under known headings, a row of years is a site's opening and closure.
        if has_figures and best and (not score or best[0] > 2 or (best[0] > 1 and best[1] > 2)):
            if len(line) > 2 or best[1] <= 3 or best[0] > 1:
                break
        elif _could_head(line) and (score or 2 * len(line) >= widest):
            best = max(best or (0, 0, -DEEPEST), (score, len(line), -row))
    if best:
        return Start(-best[2], best[0])
    # A table without headings starts under an empty row of them.
    first = next((row for row, line in lines if len(line) > 1), None)
    return None if first is None else Start(first - 1, 0)


def find_lone_column(sheet: Sheet) -> Start | None:
    """Return the heading of a sheet that has one filled cell in each row. None if it is prose."""
    cells = [(row, v) for row, values in sheet.rows(last=DEEPEST) for v in _line(values).values()]
    figures = [row for row, value in cells if is_figure(value)]
    if figures:
        return Start(max((row for row, _value in cells if row < figures[0]), default=0), 0)
    known = (row for row, value in cells[:-1] if _score({1: value}))
    has_digits = 2 * sum(spaced(value)[0].isdecimal() for _row, value in cells) >= len(cells) > 1
    row = next(known, cells[0][0] if has_digits else None)
    return None if row is None else Start(row, 0)


def find_blocks(sheet: Sheet, start: int) -> list[Block]:
    """Return the block whose headings are in row `start`, and those beside and below it."""
    above = [(row, line) for row, values in sheet.rows(last=start - 1) if (line := _line(values))]
    blocks = [_headed(sheet, start, above if start else [])]
    loose: list[tuple[int, Line]] = []
    last = blocks[0].heading_rows[-1]
    for row, values in sheet.rows(last + 1):
        block, line = blocks[-1], _line(values)
        if not line or row <= block.heading_rows[-1]:
            continue
        if _is_note(block, row, line):
            loose.append((row, line))
            continue
        if len(blocks) < MOST_BLOCKS and _heads_a_block(block, row, line, row > last + 1):
            # Texts that touch the rows above are their footnotes, unless nothing parts the blocks.
            touching = [each for at, each in enumerate(loose) if each[0] == last + 1 + at]
            notes = touching if last + len(touching) + 1 < row else []
            block.notes += [_note(*each) for each in notes]
            following = _headed(sheet, row, loose[len(notes) :])
            _take_over_labels(following, block)
            if following.texts == block.texts and not following.titles:
                block.notes += following.notes
                block.repeats += following.heading_rows
            else:
                blocks.append(following)
        elif row not in block.repeats[-MOST_ROWS_OF_HEADINGS:]:
            block.notes += [_note(*each) for each in loose]
            block.rows.append(row)
        loose, last = [], row
    for block in blocks:
        block.notes += [_note(*each) for each in loose]
    return [part for block in blocks for part in _side_by_side(block)]


def _take_over_labels(block: Block, above: Block) -> None:
    """Give a further row of years the headings of the labels above it, if it has none of those."""
    years = [column for column, value in block.headings.items() if is_figure(value)]
    labels = {c: texts for c, texts in above.texts.items() if years and c < years[0]}
    own = [spaced(value) for column, value in block.headings.items() if column in labels]
    if not (labels and _has_years_across(above.headings)) or any(map(role_of, own)):
        return
    if own and own != [spaced(above.headings[c]) for c in labels if c in above.headings]:
        if names_a_quantity(" ".join(own)):
            return
        block.notes.append(Note(block.row, own))
    block.texts = dict(sorted((block.texts | labels).items()))
    block.headings |= {c: above.headings[c] for c in labels if c in above.headings}


def _note(row: int, line: Line) -> Note:
    return Note(row, [spaced(value) for value in line.values()])


def _is_note(block: Block, row: int, line: Line) -> bool:
    if len(line) == 2 < len(block.texts):
        mark, text = map(spaced, line.values())
        if _FOOTNOTE_MARK.fullmatch(mark) and len(text.split()) > 2 and not is_figure(text):
            return True
    if len(line) > 1:
        return len(line) <= 3 and not any(map(is_figure, line.values())) and _is_caption(line)
    ((column, value),) = line.items()
    if list(block.texts) == [column] and not (block.rows and is_figure(_first_cell(block, column))):
        return False
    area = block.sheet.merged_area(row, column + 1)
    return not (is_figure(value) or (area and block.row < area.top < row))


def _first_cell(block: Block, column: int) -> Value:
    return block.sheet.value(block.rows[0], column)


def _has_other_years(block: Block, line: Line) -> bool:
    """Return whether a row has a year under each of a block's years, with the same steps."""
    if not (years := block.years):
        return False
    shifts = set()
    for column, year in years.items():
        if not (periods := periods_in(line.get(column))):
            return False
        shifts.add(periods[0].years[0] - year)
    return len(years) > 1 and len(shifts) == 1 and abs(shifts.pop()) <= FURTHEST_YEARS


def _heads_a_block(block: Block, row: int, line: Line, after_gap: bool) -> bool:
    label = next(iter(line))
    is_repeat = spaced(line[label]).casefold() == spaced(block.headings.get(label)).casefold()
    if not (is_repeat or after_gap or isinstance(line[label], str)):
        return False
    is_labelled = is_repeat or role_of(spaced(line[label])) in tuple(Role)
    if block.rows and _has_other_years(block, line):
        return True
    # Without a gap, only a known first heading, or an empty corner, starts a block.
    if not (is_labelled or after_gap or label > min(block.headings, default=0)):
        return False
    if not block.rows or not _could_head(line):
        return False
    years = [periods_in(value)[0].years[0] for value in line.values() if is_figure(value)]
    if years:
        runs_on = len(years) > 1 and all(b - a == 1 for a, b in pairwise(years))
        is_unlabelled = len(years) == len(line) and label > min(block.headings, default=0)
        has_text = not is_figure(line[label])
        return (is_labelled and has_text) or (
            runs_on and (is_unlabelled or (after_gap and len(years) > 2))
        )
    if any(map(stands_for_number, line.values())):
        return False
    if is_labelled or 2 * _score(line) > len(line):
        return True
    # Texts over every column of numbers, with numbers under them again.
    before, below = _line(block.sheet.row(block.rows[-1])), _line(block.sheet.row(row + 1))
    numeric = [column for column, value in before.items() if is_figure(value)]
    covers = len(numeric) > 1 and all(column in line for column in numeric)
    return after_gap and covers and any(map(is_figure, below.values()))


def _headed(sheet: Sheet, row: int, above: list[tuple[int, Line]]) -> Block:
    headings = _line(sheet.row(row)) if row else {}
    first = min(headings, default=1)
    rows, above = [row], list(above)
    years = _years_over(headings, above[-1][1]) if above and above[-1][0] == row - 1 else {}
    if years:
        rows.insert(0, above.pop()[0])
    while (
        above and len(rows) <= MOST_ROWS_OF_HEADINGS and _is_upper_part(*above[-1], rows[0], first)
    ):
        rows.insert(0, above.pop()[0])
    for below, values in islice(sheet.rows(row + 1, row + 2 * MOST_ROWS_OF_HEADINGS), 2):
        if not _is_lower_part(_line(values), headings):
            break
        rows.append(below)
    width = min(max(len(sheet.row(each)) for each in rows), MOST_COLUMNS)
    texts: dict[int, list[str]] = {}
    for column in range(1, max([width, *(a.right for a in sheet.merged if a.top == row)]) + 1):
        shown = [spaced(sheet.shown(each, column)) for each in rows if each]
        shown = [text for at, text in enumerate(shown) if not (at and text in _NO_UNIT)]
        shown.insert(0, spaced(years.get(column)))
        if column <= MOST_COLUMNS and (parts := list(dict.fromkeys(filter(None, shown)))):
            texts[column] = parts
    return Block(sheet, row, rows, texts, headings | years, [_note(*each) for each in above])


def _years_over(headings: Line, line: Line) -> Line:
    """Return the year of each heading, where the row above has one for each group of them."""
    is_years = _has_years_across(line) and all(map(is_figure, line.values()))
    if not (is_years and headings and min(line) > min(headings)):
        return {}
    if any(is_figure(value) or role_of(spaced(value)) == Role.YEAR for value in headings.values()):
        return {}
    width = max((b - a for a, b in pairwise(line)), default=MOST_COLUMNS)
    return {c: line[start] for start in line for c in headings if start <= c < start + width}


def _is_upper_part(row: int, line: Line, top: int, first_column: int) -> bool:
    if row != top - 1 or any(map(is_figure, line.values())) or _is_caption(line):
        return False
    if len(line) == 2 and role_of(spaced(line[min(line)])) in (Role.NAME, Role.UNIT):
        return False
    return len(line) > 1 or min(line) > first_column


def _is_lower_part(line: Line, headings: Line) -> bool:
    """Return whether a row under the headings holds their units, or the rest of their words."""
    if not line or not headings or line.keys() == headings.keys() == {min(headings)}:
        return False
    first = min(headings)
    others = [value for column, value in line.items() if column != first]
    units = [v for v in others if isinstance(v, str) and is_unit(v) and not v.strip("0").isdigit()]
    units += [value for value in others if value in _NO_UNIT]
    if first in line and not is_figure(headings[first]):
        label = spaced(line[first])
        is_label = role_of(label) in (Role.UNIT, Role.YEAR) or label.startswith("(")
        return is_label and len(units) == len(others)
    return not any(stands_for_number(value) for value in line.values() if value not in units)


def _side_by_side(block: Block) -> Iterator[Block]:
    """Split a block where its first heading of years or names comes again."""
    roles = [(c, role_of(block.texts[c][-1])) for c in block.texts]
    keys = [(column, role) for column, role in roles if role in (Role.YEAR, Role.NAME)]
    again = [c for c, _role in keys[1:] if block.texts[c][-1] == block.texts[keys[0][0]][-1]]
    starts = [1, *(column for column in again if column - 1 not in (keys[0][0], *again))]
    if len(starts) == 1:
        yield block
        return
    for left, following in pairwise([*starts, MOST_COLUMNS + 1]):
        texts = {c: texts for c, texts in block.texts.items() if left <= c < following}
        # What stands over its first heading is its own title.
        *own, _heading = texts[min(texts)]
        yield replace(
            block,
            titles=[*block.titles, *(Note(block.heading_rows[0], [text]) for text in own)],
            texts={c: [t for t in each if t not in own] or each for c, each in texts.items()},
            headings={c: value for c, value in block.headings.items() if left <= c < following},
            span=(left, following - 1),
        )
