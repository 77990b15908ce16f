"""Moves a unit that is typed after each number of a column, as in "41 t", to its heading."""

import re

from inventory.kinds.registry import KINDS
from inventory.workbooks.files import Sheet, Value
from inventory.workbooks.tables.blocks import MOST_COLUMNS
from inventory.workbooks.tables.cells import is_filled, period_in_heading, spaced
from inventory.workbooks.tables.lexicon import first_lexicon
from inventory.workbooks.tables.vocabulary.numbers import is_no_value, is_number
from inventory.workbooks.tables.vocabulary.unit_words import Dimension
from inventory.workbooks.tables.vocabulary.units import read_unit

_WITH_UNIT = re.compile(r"(\d[\d.,' ]*?) ?([^\W\d].{0,30})")
Cells = dict[tuple[int, int], Value]


def with_units_in_headings(sheet: Sheet, heading_row: int) -> Sheet:
    """A heading that states another unit then has two, and is asked about."""
    moved: Cells = {}
    headings = sheet.row(heading_row)[:MOST_COLUMNS] if heading_row else ()
    for column, heading in enumerate(headings, 1):
        cells = _moved(sheet, heading_row, column) if is_filled(heading) else {}
        if cells and (period_in_heading(heading) or _names_a_measure(spaced(heading))):
            moved |= cells
    return sheet.with_values(moved) if moved else sheet


def _names_a_measure(heading: str) -> bool:
    """A postcode such as 1234 HA is not in hectares."""
    lexicons = map(first_lexicon, KINDS.values())
    return any(meaning.has_unit for each in lexicons for meaning in each.named(heading).meanings)


def _is_unit(text: str) -> bool:
    """A bare "m" or "k" could mean too many things."""
    dimensions = {unit.dimension for unit in read_unit(text).candidates}
    return bool(dimensions) and Dimension.NUMBER not in dimensions


def _moved(sheet: Sheet, heading_row: int, column: int) -> Cells:
    """Return nothing unless all the column's values have the same unit."""
    cells: Cells = {}
    unit = ""
    for row, values in sheet.rows(heading_row + 1):
        value = values[column - 1] if column <= len(values) else None
        if not is_filled(value) or is_no_value(value):
            continue
        # "41 d" is a number with a flag.
        is_text = isinstance(value, str) and not is_number(value)
        typed = _WITH_UNIT.fullmatch(spaced(value)) if is_text else None
        if not (typed and is_number(typed[1]) and _is_unit(typed[2]) and unit in ("", typed[2])):
            return {}
        cells[row, column], unit = typed[1], typed[2]
    if unit:
        heading = spaced(sheet.value(heading_row, column))
        cells[heading_row, column] = f"{heading} ({unit})"
    return cells
