"""Excel 97–2003's .xls, through xlrd, which gives results but not formulas."""

import io
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import pairwise

import xlrd
from xlrd.compdoc import CompDoc

from inventory.workbooks.files import limits
from inventory.workbooks.files.cells import CellError, Date, Value
from inventory.workbooks.files.characters import joined
from inventory.workbooks.files.number_formats import Mark, mark_of
from inventory.workbooks.files.workbook import (
    DAMAGED,
    ENCRYPTED,
    NOT_A_SPREADSHEET,
    Allowance,
    Area,
    Grid,
    Sheet,
    Workbook,
)
from inventory.workbooks.reading import UnusableFile


def read(content: bytes, filename: str) -> Workbook:
    _refuse_loops(content)
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        # An .xlsx with a password is wrapped in this older container.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise UnusableFile(ENCRYPTED) from error
        if "Can't find workbook" in str(error):
            raise UnusableFile(NOT_A_SPREADSHEET) from error
        raise
    limits.check_sheets(book.nsheets)
    # Only for the styles that numbers have, because a date's format would load openpyxl.
    marks = cache(partial(_mark_of_style, book))
    allowance = Allowance()
    sheets = [
        # xlrd's public flag is on the loaded sheet, and loading is what takes the time.
        Sheet(Grid(name, allowance), partial(_parse, book, marks, i), book._sheet_visibility[i] > 0)
        for i, name in enumerate(book.sheet_names())
    ]
    return Workbook(filename, "xls", sheets, dict(_names(book)))


def _refuse_loops(content: bytes) -> None:
    """xlrd would follow a circular chain of short sectors until memory runs out."""
    container = CompDoc(content, logfile=io.StringIO())
    following = container.SSAT
    for stream in container.dirlist:
        if (
            stream.name.lower() in ("workbook", "book")
            and stream.tot_size < container.min_size_std_stream
        ):
            sector, seen = stream.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise UnusableFile(DAMAGED)
                seen.add(sector)
                sector = following[sector]


def _names(book: xlrd.Book) -> Iterator[tuple[str, Area]]:
    # Names of the whole workbook have the scope -1, and come last so that they prevail.
    for name in sorted(book.name_obj_list, key=lambda name: -name.scope):
        result = name.result
        if result and result.kind == xlrd.oREF and result.value and len(result.value) == 1:
            index, _, top, bottom, left, right = result.value[0].coords
            if 0 <= index < book.nsheets:
                area = Area(book.sheet_names()[index], top + 1, left + 1, bottom, right)
                yield name.name.casefold(), area


def _runs(
    book: xlrd.Book, text: str, runs: list[tuple[int, int]], style: int
) -> Iterator[tuple[str, bool]]:
    """Yield each run of a text, and whether it is superscript. `runs` are offsets and fonts."""
    starts = [(0, book.xf_list[style].font_index), *runs, (len(text), 0)]
    for (start, font), (end, _next_font) in pairwise(starts):
        yield text[start:end], font < len(book.font_list) and book.font_list[font].escapement == 1


def _mark_of_style(book: xlrd.Book, style: int) -> Mark | None:
    number_format = book.format_map.get(book.xf_list[style].format_key)
    return mark_of(number_format.format_str or "", bool(book.datemode)) if number_format else None


def _parse(
    book: xlrd.Book, marks: Callable[[int], Mark | None], index: int, grid: Grid
) -> Iterator[None]:
    sheet = book.sheet_by_index(index)
    book.unload_sheet(index)
    for top, bottom, left, right in sheet.merged_cells:
        grid.merged.append(Area(grid.name, top + 1, left + 1, bottom, right))
    grid.hidden_rows.update(
        row + 1
        for row, info in sheet.rowinfo_map.items()
        if info.hidden or not (info.height or info.has_default_height)
    )
    grid.hidden_columns += [
        range(column + 1, column + 2)
        for column, info in sheet.colinfo_map.items()
        if info.hidden or not info.width
    ]
    for row in range(sheet.nrows):
        values: list[Value] = []
        cells = zip(sheet.row_types(row), sheet.row_values(row), strict=True)
        for column, (kind, value) in enumerate(cells):
            if kind == xlrd.XL_CELL_NUMBER:
                mark = marks(sheet.cell_xf_index(row, column))
                values.append(mark(value) if mark else float(value))
            elif kind == xlrd.XL_CELL_DATE:
                values.append(Date(value, bool(book.datemode)))
            elif kind == xlrd.XL_CELL_BOOLEAN:
                values.append(bool(value))
            elif kind == xlrd.XL_CELL_ERROR:
                values.append(CellError(xlrd.error_text_from_code.get(value, "#N/A")))
            elif runs := sheet.rich_text_runlist_map.get((row, column)):
                values.append(joined(_runs(book, value, runs, sheet.cell_xf_index(row, column))))
            else:
                values.append(value or None)
        grid.add_row(row + 1, values)
        yield
