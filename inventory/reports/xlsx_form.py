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

MOST_KEYS = 40
MISSING = (
    "A red NE is missing: it waits for an input, and so does each total that it is part of. "
    "Complete it before you report."
)
CONFIDENTIAL = (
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
        sheet.write(row, column, value, self.styles[style])

    def figure(self, sheet: Any, row: int, column: int, amount: Amount) -> None:
        if amount is None:
            self.put(sheet, row, column, "NE", "missing")
        elif isinstance(amount, str):
            self.put(sheet, row, column, amount, "figure")
        else:
            self.put(sheet, row, column, amount, "trace" if 0 < abs(amount) < 0.01 else "amount")

    def paragraph(self, sheet: Any, row: int, columns: range, text: str, width: int) -> None:
        """`width` is in characters, since Excel does not fit a merged cell to its text."""
        sheet.merge_range(row, columns[0], row, columns[-1], "", self.styles["note"])
        self.put(sheet, row, columns[0], text, "note")
        sheet.set_row(row, height_of(text, width))

    def close(self) -> bytes:
        self.book.close()
        return self.content.getvalue()


def height_of(text: str, width: int) -> int:
    """Of the row that holds it wrapped at `width` characters, in points."""
    return 15 * (len(text) // width + 1)


def landscape(sheet: Any, narrow: bool = True) -> None:
    """Prints on A4. A `narrow` sheet is fitted to the page's width."""
    sheet.set_landscape()
    sheet.set_paper(9)
    if narrow:
        sheet.fit_to_pages(1, 0)


def explained(keys: Sequence[TypedKey]) -> list[str]:
    more = len(keys) - MOST_KEYS
    return [*map(str, keys[:MOST_KEYS]), *[f"Further notation keys: {more:,}."] * (more > 0)]


def basis_of(order: ReportRequest) -> str:
    return f"Submission: {order.frozen.submission.name}" if order.frozen else "Working data"


def date_of(order: ReportRequest) -> date:
    return (order.frozen.submission.at if order.frozen else timezone.now()).date()


def years_of(order: ReportRequest) -> list[int]:
    return [order.year] if order.year else list(order.inventory.years)
