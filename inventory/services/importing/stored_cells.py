"""Keeps the cells of an uploaded table in tiles, so that any window of it is quick to fetch."""

import json
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias, TypedDict

from django.db import transaction

from inventory.models import Upload, UploadSheet, UploadTile
from inventory.workbooks.files import (
    Sheet,
    Unsaved,
    Value,
    Workbook,
    digits_and_unit,
    text_of,
    with_readers_mark,
)
from inventory.workbooks.reading import UnusableFile

TILE_ROWS, TILE_COLUMNS = 200, 100
LONGEST_TEXT = 300
# A text, or the digits and unit of a number that takes its reader's decimal mark.
_Cell: TypeAlias = str | tuple[str, str]


class StoredSheetJson(TypedDict):
    name: str
    rows: int
    columns: int
    # False while the file is being read, and only its first rows can be fetched.
    whole: bool


class WindowJson(TypedDict):
    sheets: list[StoredSheetJson]
    # The column of each row's first text.
    left: int
    # By the number of the row. Empty rows, and empty cells at a row's end, are left out.
    rows: dict[str, list[str]]


class _Packed(NamedTuple):
    sheet: UploadSheet
    tiles: list[UploadTile]


def store_first_rows(upload: Upload, workbook: Workbook) -> None:
    """Store the top of a long sheet, to be shown while the rest is read."""
    sheet = next((each for each in workbook.sheets if not each.hidden), None)
    if sheet is None or upload.sheets.exists():
        return
    try:
        if not sheet.row(TILE_ROWS + 1):
            return
    except UnusableFile:
        # Whether that matters is for the file's reader to say.
        return
    _replace(upload, [_packed(upload, sheet, last_row=TILE_ROWS)])


def store_cells(upload: Upload, workbook: Workbook) -> None:
    """Store every sheet, unless an earlier reading has."""
    if upload.sheets.filter(whole=True, encoding=upload.encoding).exists():
        return
    _replace(upload, [_packed(upload, sheet) for sheet in workbook.sheets])


def discard_cells(upload: Upload) -> None:
    upload.sheets.all().delete()


def window(
    upload: Upload, sheet_name: str | None, rows: Collection[int], column: int
) -> WindowJson:
    """Return some rows of a sheet, or of the first, in the band of columns that has `column`."""
    sheets = list(upload.sheets.all())
    sheet = next((each for each in sheets if sheet_name in (None, each.name)), None)
    left, wanted = _start(column, TILE_COLUMNS), set(rows)
    tops = {_start(row, TILE_ROWS) for row in wanted}
    tiles = UploadTile.objects.filter(sheet=sheet, left=left, top__in=tops) if sheet else ()
    return {
        "sheets": [
            {"name": each.name, "rows": each.rows, "columns": each.columns, "whole": each.whole}
            for each in sheets
        ],
        "left": left,
        "rows": {
            row: [each if isinstance(each, str) else with_readers_mark(*each) for each in cells]
            for tile in tiles
            for row, cells in json.loads(zlib.decompress(tile.cells)).items()
            if int(row) in wanted
        },
    }


def _start(position: int, size: int) -> int:
    """Return the first row or column of the tile that holds a position."""
    return (position - 1) // size * size + 1


def _packed(upload: Upload, sheet: Sheet, last_row: int | None = None) -> _Packed:
    stored = UploadSheet(
        upload=upload, name=sheet.name, encoding=upload.encoding, whole=last_row is None
    )
    try:
        rows = list(sheet.rows(1, last_row))
    except UnusableFile:
        rows = []
    stored.rows = rows[-1][0] if rows else 0
    stored.columns = max((len(values) for _row, values in rows), default=0)
    return _Packed(stored, list(_tiles(stored, rows)))


def _tiles(sheet: UploadSheet, rows: list[tuple[int, Sequence[Value]]]) -> Iterator[UploadTile]:
    for top, band in groupby(rows, key=lambda row: _start(row[0], TILE_ROWS)):
        by_left: dict[int, dict[int, list[_Cell]]] = defaultdict(dict)
        for row, values in band:
            for at in range(0, len(values), TILE_COLUMNS):
                by_left[at + 1][row] = [_shown(each) for each in values[at : at + TILE_COLUMNS]]
        for left, texts in by_left.items():
            cells = zlib.compress(json.dumps(texts, separators=(",", ":")).encode(), 1)
            yield UploadTile(sheet=sheet, top=top, left=left, cells=cells)


def _shown(value: Value) -> _Cell:
    if isinstance(value, str):
        return value if len(value) <= LONGEST_TEXT else f"{value[:LONGEST_TEXT]}…"
    if isinstance(value, float):
        digits, unit = digits_and_unit(value)
        return (digits, unit) if "." in digits else digits + unit
    return "=?" if isinstance(value, Unsaved) else text_of(value)


@transaction.atomic
def _replace(upload: Upload, sheets: list[_Packed]) -> None:
    discard_cells(upload)
    UploadSheet.objects.bulk_create(each.sheet for each in sheets)
    UploadTile.objects.bulk_create((tile for each in sheets for tile in each.tiles), batch_size=100)
