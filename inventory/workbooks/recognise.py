"""Finds out what kind of file was given, and reads it. The command and the upload share this."""

from importlib import import_module
from typing import Protocol, cast

from inventory.workbooks.files import Workbook, open_workbook
from inventory.workbooks.reading import Reading, ReadOptions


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
    "downloaded.reader",
    "waste_model",
    "annex1",
    "labs",
)


def read_file(content: bytes, filename: str, options: ReadOptions | None = None) -> Reading:
    """Raises `UnusableFile`, and nothing else, for a file that cannot be imported."""
    options = options or ReadOptions()
    workbook = open_workbook(content, filename, str(options.choices.get("encoding", "")))
    return read_workbook(workbook, options)


def read_workbook(workbook: Workbook, options: ReadOptions) -> Reading:
    """Read a file that is open already, with the reader that recognises it."""
    readers = (cast(Reader, import_module(f"inventory.workbooks.{name}")) for name in READERS)
    reader = next((each for each in readers if each.recognises(workbook)), None)
    # Whatever has no reader of its own is a table.
    reading = (reader or import_module("inventory.workbooks.tables.reader")).read(workbook, options)
    reading.findings.extend(workbook.findings)
    reading.questions.extend(workbook.questions)
    return cast(Reading, reading)
