"""Finds the texts around a table's values that may state another unit than its headings do."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from inventory.workbooks.files import Sheet, Value
from inventory.workbooks.tables.blocks import Block
from inventory.workbooks.tables.cells import spaced, without_years
from inventory.workbooks.tables.lexicon import CAPTION, listed, role_of, words_of
from inventory.workbooks.tables.vocabulary.headings import units_in
from inventory.workbooks.tables.vocabulary.qualifiers import bare_basis, basis_in, foreign_scale_in
from inventory.workbooks.tables.vocabulary.units import is_unit, read_unit

MOST_TEXTS, MOST_SHEETS, MOST_WORDS = 200, 20, 8


def holds_remarks(block: Block, column: int) -> bool:
    """Return whether a column has no heading, or one such as "Notes"."""
    return not block.heading(column) or role_of(block.heading(column)) == CAPTION


def remarks_in(block: Block, columns: Iterable[int]) -> Iterator[str]:
    """Yield a block's notes, and what those of its columns that are not read say about units."""
    yield from (note.text for note in block.notes)
    for column in columns:
        texts = list(dict.fromkeys(map(spaced, block.samples[column])))
        if bare_basis(block.heading(column)):
            yield block.heading(column)
        if not texts:
            yield from filter(is_about_units, [block.heading(column)])
        elif block.is_numeric(column):
            continue
        elif all(is_unit(text) and not _is_code(text) for text in texts):
            yield from texts
        elif holds_remarks(block, column):
            yield from filter(is_about_units, texts)
        elif len(texts) == 1:
            yield from filter(_qualifies_unit, texts)


def units_after_names(names: Iterable[Value]) -> Iterator[str]:
    """Yield the unit of a row such as "Bay (thousand tonnes)"."""
    for name in names:
        bracketed = re.search(r"\(([^()]{2,})\)$", spaced(name))
        if bracketed and is_unit(bracketed[1]) and not _is_code(bracketed[1]):
            yield bracketed[1]


def remarks_elsewhere(sheet: Sheet, stem: str, without_table: Iterable[Sheet]) -> list[str]:
    """Return what a sheet's name, and the sheets of notes beside it, say about units."""
    texts = [sheet.name] if sheet.name != stem else []
    for each in islice(without_table, MOST_SHEETS):
        cells = (value for _row, _column, value in each.cells(last=MOST_TEXTS))
        texts += islice((spaced(value) for value in cells if isinstance(value, str)), MOST_TEXTS)
    return list(filter(is_about_units, texts))


def _is_code(text: str) -> bool:
    """Return whether a text may be a code: MT is Montana as well as a mass."""
    return len(text) <= 2 and text.isupper()


def _qualifies_unit(text: str) -> bool:
    """Return whether a short text has a scale in another language, or says "dry weight"."""
    return len(text.split()) <= MOST_WORDS and bool(foreign_scale_in(text) or basis_in(text))


def is_about_units(text: str) -> bool:
    """Return whether a text only names a unit or gives a scale. "Took 5 t of soil" does neither."""
    if _qualifies_unit(text):
        return True
    if _is_code(text) or not (units := units_in(text)):
        return False
    rest = words_of(without_years(text)) - words_of(" ".join(units))
    if not rest - listed("(filler)") - listed("(title filler)") - listed("(yearly filler)"):
        return True
    scales = any(u.amount.multiplier > 1 for unit in units for u in read_unit(unit).candidates)
    return scales and not re.search(r"\d", " ".join(rest))
