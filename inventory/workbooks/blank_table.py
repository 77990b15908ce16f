"""Writes a blank table to fill in and import."""

from io import BytesIO

import xlsxwriter

from inventory.workbooks.tables.protocol import Template


def blank_workbook(template: Template) -> bytes:
    """Return an .xlsx file with only the headings: a spreadsheet would misread a CSV's commas."""
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Data")
        style = workbook.add_format(
            {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E6F1E7", "bottom": 1}
        )
        for column, heading in enumerate(template.headings):
            sheet.write_string(0, column, heading, style)
            sheet.set_column(column, column, min(max(len(heading) + 2, 12), 32))
        sheet.freeze_panes(1, 0)
    return content.getvalue()
