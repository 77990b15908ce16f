"""A sheet with a row for each source, and the order of its rows: see docs/sheet-protocol.md."""

import operator
import re
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from inventory.grid.cells import Cells, Subject
from inventory.grid.protocol import CellValue, RowJson, SheetJson
from inventory.grid.sheet_json import sheet_json, table_json
from inventory.sheets.declaration import Kind
from inventory.sheets.layout import Column, Content, Sheet, Table, Tick, quantity_in
from inventory.sheets.parse_number import DecimalMark, Refused, parse_number, parse_with_mark
from inventory.sheets.yes_no import parse_tick
from inventory.text import _, sentences, translate

Shown: TypeAlias = CellValue

_COMPARISON = re.compile(r"(>=|<=|<>|>|<|=)\s*(.*)", re.DOTALL)
_OPERATORS: dict[str, Callable[[Any, Any], bool]] = {
    ">=": operator.ge,
    "<=": operator.le,
    "<>": operator.ne,
    ">": operator.gt,
    "<": operator.lt,
    "=": operator.eq,
}


def source_table(sheet: Sheet) -> Table:
    return next(table for table in sheet.tables if table.each == "source")


def contents_of(subject: Subject, sheet: Sheet) -> dict[str, Content]:
    """Return a row's contents by letter, from its own declaration, which its setup may vary."""
    own = subject.calculation.declaration.sheet(sheet.key)
    return {column.letter: column.content for column in source_table(own).columns} if own else {}


def present_register(
    kind: Kind,
    sheet: Sheet,
    subjects: Sequence[Subject],
    year: int,
    *,
    offset: int,
    row_count: int,
    editable: bool,
) -> SheetJson:
    cells, table = Cells(editable), source_table(sheet)
    rows: list[RowJson] = []
    for number, subject in enumerate(subjects, start=table.first_row + offset):
        contents = contents_of(subject, sheet)
        row = [cells.cell(subject, contents.get(column.letter), year) for column in table.columns]
        source = subject.source.id
        rows.append({"key": str(source), "number": number, "source": source, "cells": row})
    shown = table_json(table, rows) | {
        "register": {"kind": kind.key, "noun": kind.noun},
        "row_count": row_count,
        "offset": offset,
    }
    for column, described in zip(table.columns, shown["columns"], strict=True):
        described["blank"] = cells.blank(column.content, year) or None
    return sheet_json(sheet, cells, [shown])


def sort_key(value: Shown) -> tuple[bool, float | str]:
    """Sort numbers before texts, as a spreadsheet does, and ticks before empty boxes."""
    if isinstance(value, str):
        return True, _as_text(value)
    return False, float(not value) if isinstance(value, bool) else value or 0


def matcher(
    column: Column, condition: str, decimal_mark: DecimalMark | None = None
) -> Callable[[Shown], bool]:
    """Return the test of a filter: a text to contain, a comparison, or yes or no for a tick.

    "=" alone finds empty cells. Labels are compared in the reader's language.
    """
    condition = condition.strip()
    if isinstance(column.content, Tick):
        ticked = parse_tick(condition.removeprefix("="))
        return lambda value: bool(value) == ticked
    quantity = quantity_in(column.content)
    is_text = quantity is None or quantity.format in ("text", "choice") or bool(quantity.words)
    match = _COMPARISON.fullmatch(condition)
    if match is None:
        return lambda value: condition.casefold() in _as_text(value, decimal_mark)
    compare, wanted = _OPERATORS[match[1]], match[2]
    if is_text or not wanted:
        return lambda value: compare(_as_text(value), wanted.casefold())
    try:
        digits = wanted.removesuffix("%")
        limit = parse_with_mark(digits, decimal_mark) if decimal_mark else parse_number(digits, ".")
    except Refused as refusal:
        fault = _("The filter on column {letter} needs a number.", letter=column.letter)
        raise Refused(sentences(fault, str(refusal))) from None
    if quantity is not None and quantity.format == "percent":
        limit /= 100
    return lambda value: isinstance(value, int | float) and compare(value, limit)


def _as_text(value: Shown, decimal_mark: DecimalMark | None = None) -> str:
    if value is None or isinstance(value, str):
        return translate(value or "").casefold()
    return f"{value:.12g}".replace(".", decimal_mark or ".")
