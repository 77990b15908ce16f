"""Writes the cells of an official form, and says where its numbers come from."""

import io
from collections.abc import Sequence
from datetime import date
from typing import Any

import xlsxwriter
from django.utils import timezone

from inventory.analysis.reporting.keys import TypedKey
from inventory.reports.base import ReportRequest
from inventory.sheets.reporting.figures import Amount
from inventory.text import _, translate

MOST_KEYS = 40
MISSING = _(
    "A red NE is missing: it waits for an input, and so does each total that it is part of. "
    "Complete it before you report."
)
CONFIDENTIAL = _(
    "C stands for activity data or recovery that include a confidential number, and for the "
    "factors that would reveal it. Emissions are shown all the same: check that they may be."
)
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 12},
    "text": {},
    "right": {"align": "right"},
    "note": {"text_wrap": True, "valign": "top"},
    "heading": {
        **{"bold": True, "bg_color": "#E4F1EC", "border": 1, "text_wrap": True},
        **{"align": "center", "valign": "vcenter"},
    },
    "label": {"border": 1},
    **{f"label {depth}": {"border": 1, "indent": depth} for depth in (1, 2)},
    "total": {"border": 1, "bold": True},
    "figure": {"border": 1, "align": "right"},
    # The cell holds all the digits. A small number must not look like zero.
    "amount": {"border": 1, "num_format": "#,##0.0000"},
    "trace": {"border": 1, "num_format": "0.000E+00"},
    "mass": {"num_format": "[=0]0;[<0.1]0.000E+00;#,##0.000"},
    "word": {"indent": 1},
    "missing": {"border": 1, "align": "right", "bg_color": "#FCEBE8", "font_color": "#A8271D"},
    "unused": {"border": 1, "bg_color": "#D9D9D9"},
    "open": {"border": 1, "bg_color": "#FFF9C4"},
}


class Form:
    """A workbook in which a text is never taken for a formula or a link."""

    def __init__(self, **options: bool) -> None:
        self.content = io.BytesIO()
        inert = {"strings_to_formulas": False, "strings_to_urls": False}
        self.book = xlsxwriter.Workbook(self.content, inert | (options or {"in_memory": True}))
        self.styles = {name: self.book.add_format(each) for name, each in _STYLES.items()}

    def put(self, sheet: Any, row: int, column: int, value: object, style: str = "text") -> None:
        sheet.write(row, column, translate(value), self.styles[style])

    def figure(self, sheet: Any, row: int, column: int, amount: Amount) -> None:
        if amount is None:
            self.put(sheet, row, column, "NE", "missing")
        elif isinstance(amount, str):
            self.put(sheet, row, column, amount, "figure")
        else:
            self.put(sheet, row, column, amount, "trace" if 0 < abs(amount) < 0.01 else "amount")

    def paragraph(self, sheet: Any, row: int, columns: range, text: str, width: int) -> None:
        """Write text across columns. Excel cannot fit it, so give the `width` in characters."""
        sheet.merge_range(row, columns[0], row, columns[-1], "", self.styles["note"])
        self.put(sheet, row, columns[0], text, "note")
        sheet.set_row(row, height_of(text, width))

    def close(self) -> bytes:
        self.book.close()
        return self.content.getvalue()


def height_of(text: str, width: int) -> int:
    """Return the height in points of a row that holds `text`, wrapped at `width` characters."""
    return 15 * (len(translate(text)) // width + 1)


def landscape(sheet: Any, narrow: bool = True) -> None:
    """Prints on A4. A `narrow` sheet is fitted to the page's width."""
    sheet.set_landscape()
    sheet.set_paper(9)
    if narrow:
        sheet.fit_to_pages(1, 0)


def notes_on(amounts: Sequence[Amount]) -> list[str]:
    """Explain the missing and the confidential cells among these, if there are any."""
    return [note for amount, note in ((None, MISSING), ("C", CONFIDENTIAL)) if amount in amounts]


def explained(keys: Sequence[TypedKey]) -> list[str]:
    notes = [key.in_words() for key in keys[:MOST_KEYS]]
    if len(keys) > MOST_KEYS:
        notes.append(_("Further notation keys: {count:,}.", count=len(keys) - MOST_KEYS))
    return notes


def basis_of(request: ReportRequest) -> str:
    return (
        _("Submission: {name}", name=request.frozen.submission.name)
        if request.frozen
        else _("Working data")
    )


def date_of(request: ReportRequest) -> date:
    return (request.frozen.submission.at if request.frozen else timezone.now()).date()


def years_of(request: ReportRequest) -> list[int]:
    return [request.year] if request.year else list(request.inventory.years)
