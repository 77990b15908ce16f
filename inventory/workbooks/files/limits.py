"""How large a file may be. A list of 100,000 landfills in 60 columns is well within these."""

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
            f"The file is larger than {UPLOAD_BYTES // MEGABYTE} MB, the most that can be read. "
            "Remove pictures and unused sheets, or split it."
        )


def check_unpacked(packed: int, unpacked: int) -> None:
    if unpacked > min(UNPACKED_BYTES, max(SMALL_BYTES, packed * PACKING_RATIO)):
        raise UnusableFile(
            f"The file unpacks to {unpacked // MEGABYTE:,} MB, which is too much to read. The "
            f"limit is {UNPACKED_BYTES // MEGABYTE} MB, and {PACKING_RATIO} times the file's own "
            "size. Copy the data into a new workbook, or split it."
        )


def check_sheets(count: int) -> None:
    if count > SHEETS:
        raise UnusableFile(f"The workbook has more than {SHEETS:,} sheets. Delete the unused ones.")


def too_many_cells(sheet: str, corner: str = "") -> UnusableFile:
    reach = f"reaches as far as {corner}" if corner else "is too large"
    return UnusableFile(
        f'The sheet "{sheet}" {reach}: at most {CELLS:,} cells can be read from one file. '
        "Delete stray cells below and to the right of the data, or split the file."
    )


def too_long() -> UnusableFile:
    return UnusableFile(f"A cell holds more than {CELL_CHARACTERS:,} characters. Shorten it.")
