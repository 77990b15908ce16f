"""Reads a list of landfills, in LABS's layout or any other, with the sheets that come with it."""

from collections.abc import Sequence

from inventory.sheets.declaration import Context
from inventory.sheets.entries import SourceData
from inventory.sheets.findings import Finding, year_spans
from inventory.text import _, ngettext
from inventory.workbooks.files import Workbook, text_of
from inventory.workbooks.labs.factors import Factors
from inventory.workbooks.labs.reconciling import emission_results, input_results, reconcile
from inventory.workbooks.reading import NEEDS_YEAR, Reading, ReadOptions, UnusableFile
from inventory.workbooks.tables.landfills.fields import list_fields
from inventory.workbooks.tables.landfills.mapping import ColumnMapping
from inventory.workbooks.tables.landfills.matching import Match, find_list
from inventory.workbooks.tables.landfills.mending import Mending
from inventory.workbooks.tables.landfills.rows import Landfill, Rows
from inventory.workbooks.tables.landfills.tonnage import TonnageReader, find_table
from inventory.workbooks.tables.units import plain


def recognises(workbook: Workbook) -> bool:
    return bool(find_list(workbook) or find_table(workbook))


def read(workbook: Workbook, options: ReadOptions, given: Sequence[SourceData] = ()) -> Reading:
    """Read the list. `given` are sources that come with it but were read another way."""
    match = find_list(workbook)
    # A table of tonnage may call its amounts an acceptance rate, but says little else of a site.
    if (match is None or len(match.columns) < 3) and (table := find_table(workbook)):
        return TonnageReader(workbook, table, options).read()
    assert match is not None
    return _read_list(workbook, match, options, given)


def _read_list(
    workbook: Workbook, match: Match, options: ReadOptions, given: Sequence[SourceData]
) -> Reading:
    mapping = ColumnMapping(match, list_fields(), options.choices)
    layout = 60 if "flow" in mapping.by_key else 58
    file_format = _("List of landfills")
    if match.is_labs:
        file_format = _("LABS landfill sheet ({columns} columns)", columns=layout)
    reading = Reading(file_format, Context(range(0)), [], whole_sources=False, lists_all=True)
    _require_year(mapping, options)
    if faults := mapping.faults(["name"]):
        reading.findings, reading.blocked = faults, faults[0].message
        mapping.report(reading)
        return reading
    mending = Mending(match.header, options)
    landfills = Rows(mapping, mending, options.year).read()
    years = {each.year for each in landfills}
    reading.summary = [
        (
            _("Sheet"),
            _("{sheet}, from row {row}", sheet=mapping.sheet.name, row=match.header.first_row),
        ),
        (_("Landfills"), f"{len(landfills):,}"),
        (_("Reporting year"), year_spans(years)),
    ]
    mending.report(reading)
    mapping.report(reading)
    if not landfills:
        if reading.blocked:
            return reading
        raise UnusableFile(_("There are no landfills under the headings."), reading.findings)
    reading.context = Context(range(min(years), max(years) + 1))
    reading.sources = [*given, *(each.source for each in landfills)]
    _read_other_sheets(workbook, mapping, landfills, reading)
    return reading


def _require_year(mapping: ColumnMapping, options: ReadOptions) -> None:
    sheet, column = mapping.sheet, mapping.by_key.get("year", 0)
    rows = [row for row, _ in sheet.rows(mapping.header.first_row)]
    if rows and not options.year and not any(text_of(sheet.value(r, column)) for r in rows):
        message = _("This list of landfills names no reporting year. Give the year (--year).")
        cause = _("LABS holds it in a column called Current Year.")
        raise UnusableFile(message, [Finding("note", cause, code=NEEDS_YEAR)])


def _read_other_sheets(
    workbook: Workbook, mapping: ColumnMapping, landfills: Sequence[Landfill], reading: Reading
) -> None:
    results, factors, unread = [input_results(mapping, landfills)], Factors(), []
    for sheet in (sheet for sheet in workbook.sheets if sheet is not mapping.sheet):
        words = plain(sheet.name).split() if mapping.match.is_labs else []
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
