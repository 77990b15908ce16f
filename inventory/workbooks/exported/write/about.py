"""The tab that tells a reader of the workbook how to use it."""

from typing import Any

from inventory.text import _
from inventory.workbooks.exported.manifest import ABOUT, frame_digest
from inventory.workbooks.exported.write.cells import Cell, put
from inventory.workbooks.exported.write.plan import Plan
from inventory.workbooks.exported.write.prose import prose
from inventory.workbooks.exported.write.styles import Styles

LETTERING = (
    ("typed", "0.15", _("A value that was typed.")),
    ("default", "0.15", _("A default. Type over it to use your own value.")),
    ("override", "0.15", _("A value that was typed over a formula.")),
    (
        "filled",
        "0.15",
        _("Filled by a rule. It is fixed here, and follows its data once imported."),
    ),
    (
        "plain",
        "NE",
        _("A notation key. Sums pass over it; what is worked out from it shows the key."),
    ),
    ("plain", "#N/A", _("Missing: a cell that it needs is empty. It is never counted as zero.")),
)
NOTES = (
    _(
        "Every calculated cell is a live formula. Settings that add or remove sheets, columns or "
        "defaults are not live, and are marked so."
    ),
    _(
        "To bring your changes back, import this workbook into Wasteledger. A cell that you have "
        "cleared then takes its default again."
    ),
    _(
        "You may insert rows and columns, rename sheets, and add years or sources below the last "
        "row. Keep the hidden sheets, and each sheet's hidden row and column: the import needs "
        "them."
    ),
    _(
        "The workbook holds all entries of its sources, with their notes, also those that no "
        "sheet shows and the numbers under notation keys, confidential ones included."
    ),
)


def write_about(workbook: Any, plan: Plan, styles: Styles) -> list[str]:
    """Write the tab, and return the digests of its texts."""
    cells: dict[tuple[int, int], Cell] = {}
    worksheet = workbook.add_worksheet(ABOUT)
    worksheet.hide_gridlines(2)
    worksheet.fit_to_pages(1, 1)
    for column, width in enumerate((14, 110, 560)):
        worksheet.set_column_pixels(column, column, width)
    cells[1, 2] = Cell(prose(_("Exported from Wasteledger")), styles("title"))
    years = plan.context.years
    only_one = plan.shows_one_year and not plan.shows_all_years
    facts = (
        (_("Place"), plan.context.place),
        (_("Years"), str(plan.year) if only_one else f"{years[0]}–{years[-1]}"),
        (_("Edition"), str(plan.context.edition)),
    )
    for row, (label, text) in enumerate(facts, start=3):
        cells[row, 2] = Cell(prose(label), styles("subtitle"))
        cells[row, 3] = Cell(prose(text))
    for row, (look, sample, meaning) in enumerate(LETTERING, start=7):
        cells[row, 2] = Cell(sample, styles(look, align="right"))
        cells[row, 3] = Cell(prose(meaning), styles("plain"))
    for row, note in enumerate(NOTES, start=8 + len(LETTERING)):
        worksheet.set_row_pixels(row - 1, 44)
        cells[row, 2] = Cell(prose(note), styles("paragraph"), span=2)
    for (row, column), cell in cells.items():
        put(worksheet, row, column, cell)
    return sorted({frame_digest("", cell.value) for cell in cells.values()})
