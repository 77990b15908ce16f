"""Writes a blank table to fill in and import."""

from io import BytesIO

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from inventory.workbooks.tables.protocol import Template

ROWS_WITH_LISTS = 100_000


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
            longest = max(map(len, [heading, *template.choices.get(heading, ())]))
            sheet.set_column(column, column, min(max(longest + 2, 12), 32))
        sheet.freeze_panes(1, 0)
        if template.choices:
            _add_lists(sheet, workbook.add_worksheet("Choices"), template)
    return content.getvalue()


def _add_lists(sheet: Worksheet, lists: Worksheet, template: Template) -> None:
    """Give each column of choices a drop-down list.

    A list that is written into its cell can hold no comma, so they stand on a sheet of their own,
    in one column, which the importer does not take for a table.
    """
    lists.set_column(0, 0, 60)
    last = 0
    for heading, labels in template.choices.items():
        first, last = last + 1, last + len(labels)
        lists.write_column(first - 1, 0, [str(label) for label in labels])
        column = template.headings.index(heading)
        rule = {"validate": "list", "source": f"={lists.name}!$A${first}:$A${last}"}
        sheet.data_validation(1, column, ROWS_WITH_LISTS, column, rule)
