"""Tells a file's format from its content, and loads only that format's parser."""

from inventory.text import _
from inventory.workbooks.files import limits
from inventory.workbooks.files.workbook import NOT_A_SPREADSHEET, Workbook, parsing
from inventory.workbooks.reading import UnusableFile


def open_workbook(content: bytes, filename: str, encoding: str = "") -> Workbook:
    """`encoding` names the code page of a CSV file that is not Unicode."""
    limits.check_upload(len(content))
    if not content:
        raise UnusableFile(_("The file is empty."))
    with parsing():
        if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return _open_package(content, filename)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            from inventory.workbooks.files import xls

            return xls.read(content, filename)
        from inventory.workbooks.files import delimited

        return delimited.read(content, filename, encoding)


def _open_package(content: bytes, filename: str) -> Workbook:
    from inventory.workbooks.files import ods, xlsx
    from inventory.workbooks.files.package import Package

    package = Package(content)
    if "xl/workbook.bin" in package:
        raise UnusableFile(
            _("This is a binary workbook (.xlsb). Save it as .xlsx, and upload that.")
        )
    if ods.holds(package):
        return ods.read(package, filename)
    if part := xlsx.workbook_part(package):
        return xlsx.read(package, part, filename)
    raise UnusableFile(NOT_A_SPREADSHEET)
