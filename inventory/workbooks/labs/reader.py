"""Reads a list of landfills in LABS's layout, with the sheets that come with it."""

from collections.abc import Sequence

from inventory.sheets.declaration import Context
from inventory.sheets.entries import SourceData
from inventory.sheets.findings import Finding, year_spans
from inventory.text import _, ngettext
from inventory.workbooks.files import Ledger, Workbook, text_of
from inventory.workbooks.labs.body import Body
from inventory.workbooks.labs.factors import Factors
from inventory.workbooks.labs.fields import labs_fields, plain
from inventory.workbooks.labs.mapping import ColumnMapping
from inventory.workbooks.labs.matching import find_list
from inventory.workbooks.labs.reconciling import emission_results, input_results, reconcile
from inventory.workbooks.labs.rows import Landfill, Rows
from inventory.workbooks.reading import NEEDS_YEAR, Reading, ReadOptions, UnusableFile
from inventory.workbooks.tables.cells import is_filled
from inventory.workbooks.tables.mending import Mending


def recognises(workbook: Workbook) -> bool:
    return find_list(workbook) is not None


def read(workbook: Workbook, options: ReadOptions, given: Sequence[SourceData] = ()) -> Reading:
    """Read the list. `given` are sources that come with it but were read another way."""
    match = find_list(workbook)
    assert match is not None
    mapping = ColumnMapping(match, labs_fields(), options.choices)
    layout = 60 if "flow" in mapping.by_key else 58
    file_format = _("LABS landfill sheet ({columns} columns)", columns=layout)
    reading = Reading(file_format, Context(range(0)), [], whole_sources=False, lists_all=True)
    _require_year(mapping, options)
    if faults := mapping.faults(["name"]):
        reading.findings, reading.blocked = faults, faults[0].message
        mapping.report(reading)
        return reading
    mending = Mending(mapping.sheet, options)
    body = Body(match.header, mending)
    landfills = Rows(mapping, body, options.year).read()
    years = {each.year for each in landfills}
    reading.summary = [
        (
            _("Sheet"),
            _("{sheet}, from row {row}", sheet=mapping.sheet.name, row=match.header.first_row),
        ),
        (_("Landfills"), f"{len(landfills):,}"),
        (_("Reporting year"), year_spans(years)),
    ]
    body.offer_decimal_mark(reading)
    mending.report(
        reading,
        lambda row: text_of(mending.sheet.value(row, mapping.by_key["name"])),
        lambda _row, column: match.header.heading(column),
    )
    reading.findings += _cells_left_out(workbook, mapping, body, landfills)
    mapping.report(reading)
    if not landfills:
        if reading.blocked:
            return reading
        raise UnusableFile(_("There are no landfills under the headings."), reading.findings)
    reading.context = Context(range(min(years), max(years) + 1))
    reading.sources = [*given, *(each.source for each in landfills)]
    _read_other_sheets(workbook, mapping, landfills, reading)
    return reading


def _cells_left_out(
    workbook: Workbook, mapping: ColumnMapping, body: Body, landfills: Sequence[Landfill]
) -> list[Finding]:
    sheet, header = mapping.sheet, mapping.header
    cells = Ledger(workbook)[sheet]
    cells.use((each.row for each in landfills), mapping.columns)
    # These have findings of their own.
    cells.pass_over([*range(header.rows[0], header.first_row), *body.passed])
    cells.pass_over(body.mending.left_out)
    cells.pass_over(range(1, sheet.last_row + 1), header.texts.keys() - mapping.columns.keys())
    above = sheet.rows(last=header.rows[0] - 1)
    # A text on its own above the headings is the sheet's title.
    cells.pass_over(row for row, values in above if sum(map(is_filled, values)) == 1)
    cells.leave_out(_("It stands above the headings."), range(1, header.rows[0]))
    # Our own export ends each row with its number.
    for row, values in sheet.rows(header.first_row):
        if text_of(values[-1]) == str(row):
            cells.pass_over(row, len(values))
    return [*cells.format_findings(), *cells.findings(_("It is under none of LABS's headings."))]


def _require_year(mapping: ColumnMapping, options: ReadOptions) -> None:
    sheet, column = mapping.sheet, mapping.by_key.get("year", 0)
    rows = [row for row, _values in sheet.rows(mapping.header.first_row)]
    if rows and not options.year and not any(text_of(sheet.value(r, column)) for r in rows):
        message = _("This list of landfills names no reporting year. Give the year (--year).")
        cause = _("LABS holds it in a column called Current Year.")
        raise UnusableFile(message, [Finding("note", cause, code=NEEDS_YEAR)])


def _read_other_sheets(
    workbook: Workbook, mapping: ColumnMapping, landfills: Sequence[Landfill], reading: Reading
) -> None:
    results, factors, unread = [input_results(mapping, landfills)], Factors(), []
    for sheet in (sheet for sheet in workbook.sheets if sheet is not mapping.sheet):
        words = plain(sheet.name).split()
        medium = "gas" if "air" in words else "water" if "water" in words else ""
        if {"factor", "factors"} & set(words):
            factors.read(sheet, medium=medium)
        elif medium and (found := emission_results(sheet, medium, landfills)):
            results.append(found)
            factors.read(sheet, min(found.rows.values()) - 1, medium)
        elif next(sheet.rows(last=100), None):
            unread.append(f'"{sheet.name}"')
    if unread:
        message = ngettext(
            "This sheet is not imported: {sheets}.",
            "These sheets are not imported: {sheets}.",
            len(unread),
            sheets=", ".join(unread),
        )
        reading.findings.append(Finding("note", message, code="sheets-left-out"))
    reading.findings += factors.findings
    if factors.source.entries:
        reading.sources.insert(0, factors.source)
    reconcile(reading, landfills, results)
