"""How large a file may be. A list of 100,000 landfills in 60 columns is well within these."""

from inventory.text import _, sentences
from inventory.workbooks.reading import UnusableFile

MEGABYTE = 1024 * 1024

UPLOAD_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE
# Spreadsheets pack to a tenth or a twentieth. Only small files may pack tighter than this.
PACKING_RATIO = 100
SMALL_BYTES = 10 * MEGABYTE
# Of all the sheets that are read, each counted from A1 to its last filled row and column.
CELLS = 10_000_000
SHEETS = 1_000
# Excel's own limit is 32,767.
CELL_CHARACTERS = 100_000


def check_upload(size: int) -> None:
    if size > UPLOAD_BYTES:
        raise UnusableFile(
            _(
                "The file is larger than {most} MB, the most that can be read. Remove pictures "
                "and unused sheets, or split it.",
                most=UPLOAD_BYTES // MEGABYTE,
            )
        )


def check_unpacked(packed: int, unpacked: int) -> None:
    if unpacked > min(UNPACKED_BYTES, max(SMALL_BYTES, packed * PACKING_RATIO)):
        raise UnusableFile(
            _(
                "The file unpacks to {size:,} MB, which is too much to read. The limit is {most} "
                "MB, and {ratio} times the file's own size. Copy the data into a new workbook, or "
                "split it.",
                size=unpacked // MEGABYTE,
                most=UNPACKED_BYTES // MEGABYTE,
                ratio=PACKING_RATIO,
            )
        )


def check_sheets(count: int) -> None:
    if count > SHEETS:
        raise UnusableFile(
            _("The workbook has more than {most:,} sheets. Delete the unused ones.", most=SHEETS)
        )


def too_many_cells(sheet: str, corner: str = "") -> UnusableFile:
    if corner:
        problem = _(
            'The sheet "{sheet}" reaches as far as {cell}: at most {most:,} cells can be read '
            "from one file.",
            sheet=sheet,
            cell=corner,
            most=CELLS,
        )
    else:
        problem = _(
            'The sheet "{sheet}" is too large: at most {most:,} cells can be read from one file.',
            sheet=sheet,
            most=CELLS,
        )
    advice = _("Delete stray cells below and to the right of the data, or split the file.")
    return UnusableFile(sentences(problem, advice))


def too_long() -> UnusableFile:
    return UnusableFile(
        _("A cell holds more than {most:,} characters. Shorten it.", most=CELL_CHARACTERS)
    )
