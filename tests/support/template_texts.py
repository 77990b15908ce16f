"""Writes the digests by which the IPCC's own labels and notes are told from a user's.

Run `python -m tests.support.template_texts FOLDER`, with the folder of the shared workbooks.
"""

import sys
from pathlib import Path
from textwrap import fill

from inventory.workbooks.files import open_workbook
from inventory.workbooks.files.template_texts import text_digest

BLANKS = {
    "waste_model": ("waste-model/2006-original.xls", "waste-model/2019-original.xls"),
    "annex1": ("worksheets/blank-original.xls",),
}
HEAD = "# Digests of the blank IPCC workbook's texts. Written by tests/support/template_texts.py."


def texts(folder, name, first=1, last=None):
    workbook = open_workbook((folder / name).read_bytes(), name)
    cells = (cell for sheet in workbook.sheets for cell in sheet.cells(first, last))
    return {value for _, _, value in cells if isinstance(value, str)}


def digests(folder, reader):
    found = set().union(*(texts(folder, name) for name in BLANKS[reader]))
    if reader == "waste_model":
        # Formulas put a notice in the third row of the decay sheets once bulk waste is chosen.
        found |= texts(folder, "waste-model/2019-bulk-from-1965.xlsx", 3, 3)
    return set(map(text_digest, found))


if __name__ == "__main__":
    for reader in BLANKS:
        lines = fill(" ".join(sorted(digests(Path(sys.argv[1]), reader))), 100)
        Path("inventory/workbooks", reader, "template-texts.txt").write_text(f"{HEAD}\n{lines}\n")
