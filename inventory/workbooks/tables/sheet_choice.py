"""The sheet and the row of headings that a table is read from, and the signature of its layout."""

from dataclasses import dataclass

from inventory.sheets.findings import Finding
from inventory.text import _, join
from inventory.workbooks.files import Sheet, Workbook
from inventory.workbooks.reading import Question, ReadOptions, UnusableFile
from inventory.workbooks.tables import publishers
from inventory.workbooks.tables.answers import Answers, digest
from inventory.workbooks.tables.blocks import TOP_ROWS, Start, find_lone_column, find_start
from inventory.workbooks.tables.cell_units import with_units_in_headings
from inventory.workbooks.tables.cells import is_figure, periods_in, spaced, without_years
from inventory.workbooks.tables.publishers import Publication
from inventory.workbooks.tables.remarks import remarks_elsewhere

# With so many known headings a sheet is taken to hold data, and with more it is no likelier.
KNOWN_ENOUGH, SURE = 2, 3


@dataclass
class SheetChoice:
    # With a publisher's codes in words or the cells' units in headings, and as it is in the file.
    sheet: Sheet
    original: Sheet
    heading_row: int
    signature: str
    publication: Publication | None
    findings: list[Finding]
    # What the rest of the file says about units.
    remarks: list[str]


def choose_sheet(workbook: Workbook, options: ReadOptions, answers: Answers) -> SheetChoice:
    starts = {sheet: start for sheet in workbook.sheets if (start := find_start(sheet))}
    # Beside a table, a sheet of one column holds its notes or its choices.
    starts = starts or {s: start for s in workbook.sheets if (start := find_lone_column(s))}
    if not starts:
        raise UnusableFile(
            _(
                "The file was opened, but it holds no table. A table has a row of headings, with "
                "values under them."
            )
        )
    likely = max(starts, key=lambda sheet: _merit(sheet, starts[sheet].score))
    signature = _signature(likely, starts[likely])
    answers.recalled = (options.recall(signature) if options.recall else None) or {}
    name = answers.get("sheet", ["sheet"])
    sheet = next((each for each in starts if each.name == name), likely)
    answers.sheet = sheet.name
    findings = []
    if len(starts) > 1:
        names = tuple((each.name, each.name) for each in starts)
        answers.offer(Question("sheet", _("Sheet"), sheet.name, names))
    if others := [s for s in starts if s is not sheet and starts[s].score >= KNOWN_ENOUGH]:
        message = _(
            'Only "{sheet}" is read, not {others}. Choose another sheet in the preview, or upload '
            "the file once for each.",
            sheet=sheet.name,
            others=join(", ", (f'"{each.name}"' for each in others)),
        )
        findings.append(Finding("warning", message, code="sheets-left-out"))
    if publication := publishers.recognise(sheet):
        answers.preset = publication.choices
    typed = answers.get("heading_row", [_signature(sheet, starts[sheet])]) or ""
    row = starts[sheet].row
    if typed.isascii() and typed.isdigit() and len(typed) < 8 and int(typed) <= sheet.last_row:
        row = int(typed)
    if publication and str(row) != publication.choices.get("heading_row", str(row)):
        publication, answers.preset = None, {}
    answers.offer(Question("heading_row", _("Row of headings"), str(row)))
    notes = (each for each in workbook.sheets if each not in starts and not each.hidden)
    remarks = remarks_elsewhere(sheet, workbook.stem, notes)
    in_words = publication.sheet if publication else with_units_in_headings(sheet, row)
    return SheetChoice(in_words, sheet, row, signature, publication, findings, remarks)


def _merit(sheet: Sheet, score: int) -> tuple[bool, int, bool]:
    """A hidden sheet is often last year's, so any visible sheet of data goes before it."""
    is_shown_data = not sheet.hidden and (score > 0 or _has_years(sheet))
    return is_shown_data, min(score, SURE), not sheet.hidden


def _has_years(sheet: Sheet) -> bool:
    cells = (value for _row, values in sheet.rows(last=TOP_ROWS) for value in values[:TOP_ROWS])
    return len({period.years for value in cells for period in periods_in(value)}) > 1


def _signature(sheet: Sheet, start: Start) -> str:
    texts = (without_years(spaced(v)).casefold() for v in sheet.row(start.row) if not is_figure(v))
    return digest(*dict.fromkeys(text for text in texts if any(map(str.isalpha, text))))
