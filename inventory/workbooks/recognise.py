"""Finds out what kind of file was given, and reads it. The command and the upload share this."""

from importlib import import_module
from typing import Protocol, cast

from inventory.text import _
from inventory.workbooks.files import Workbook, open_workbook
from inventory.workbooks.reading import Reading, ReadOptions, UnusableFile


class Reader(Protocol):
    """A module that reads one kind of file."""

    def recognises(self, workbook: Workbook) -> bool: ...

    def read(self, workbook: Workbook, options: ReadOptions) -> Reading: ...


# Modules of this package, asked in this order and loaded only when asked. Our own exports go
# first, because they look like the workbooks that they replace.
READERS: tuple[str, ...] = (
    # One reader a line.
    "labs.redated",
    "exported.read.reader",
    "tables.series.downloaded",
    "waste_model",
    "annex1",
    "tables.series.reader",
    # Last, because it also takes lists that it knows only a few headings of.
    "labs",
)


def read_file(content: bytes, filename: str, options: ReadOptions | None = None) -> Reading:
    """Raises `UnusableFile`, and nothing else, for a file that cannot be imported."""
    options = options or ReadOptions()
    workbook = open_workbook(content, filename, str(options.choices.get("encoding", "")))
    return read_workbook(workbook, options)


def read_workbook(workbook: Workbook, options: ReadOptions) -> Reading:
    """Read a file that is open already, with the reader that recognises it."""
    for name in READERS:
        reader = cast(Reader, import_module(f"inventory.workbooks.{name}"))
        if reader.recognises(workbook):
            reading = reader.read(workbook, options)
            reading.findings.extend(workbook.findings)
            reading.questions.extend(workbook.questions)
            return reading
    raise UnusableFile(
        _(
            "The file was opened, but its layout is not one that can be imported. Upload an IPCC "
            "Waste Model, the IPCC's waste worksheets, a LABS landfill sheet, a table of tonnage "
            'by year, a table with "Year" and the headings of one of our sheets, or a workbook '
            "exported from Wasteledger."
        )
    )
