"""Workbooks as zips of XML, for what no library writes."""

import io
import re
import zipfile

import xlsxwriter
from openpyxl.utils import rows_from_range


def xlsx(fill, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        fill(book, book.add_worksheet("Site's data"))
    return file.getvalue()


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return file.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist()}


def with_shared_formula(content, sheet, cells):
    """The workbook with one formula stored for a range, as Excel saves what was filled down."""
    parts, part = parts_of(content), f"xl/worksheets/sheet{sheet}.xml"
    xml = parts[part].decode()
    for at, cell in enumerate(cell for row in rows_from_range(cells) for cell in row):
        stored = (
            rf'<f t="shared" ref="{cells}" si="0">\2</f>' if at == 0 else '<f t="shared" si="0"/>'
        )
        xml, count = re.subn(rf'(<c r="{cell}"[^>]*>)<f>([^<]*)</f>', rf"\1{stored}", xml)
        assert count == 1, cell
    return zipped(parts | {part: xml})
