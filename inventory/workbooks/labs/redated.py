"""Our own LABS export with a new Current Year typed in, which makes it next year's file."""

from dataclasses import replace

from inventory.kinds.landfill import NPI_FACTORS
from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.exported.read import reader as exported
from inventory.workbooks.files import Workbook, position_of
from inventory.workbooks.files.ledger import LEFT_OUT
from inventory.workbooks.labs import reader
from inventory.workbooks.labs.matching import find_list
from inventory.workbooks.reading import Reading, ReadOptions


def recognises(workbook: Workbook) -> bool:
    manifest = exported.manifest_of(workbook) if workbook.sheet("Input") else None
    match = find_list(workbook) if manifest else None
    if manifest is None or match is None or not (column := match.column_of("year")):
        return False
    sheet = match.header.sheet
    years = (sheet.value(row, column) for row, _ in sheet.rows(match.header.first_row))
    return any(isinstance(year, float) and year != manifest.year for year in years)


def _is_left_out_above(finding: Finding, row: int) -> bool:
    if (finding.code, finding.sheet) != (LEFT_OUT, "Input") or not finding.cell:
        return False
    return position_of(finding.cell.partition(":")[0])[0] < row


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    names = ("Input", "Air Emissions", "Water Emissions")
    sheets = [sheet for name in names if (sheet := workbook.sheet(name))]
    as_exported = exported.read(workbook, options)
    factors = [source for source in as_exported.sources if source.kind == NPI_FACTORS.key]
    reading = reader.read(replace(workbook, sheets=sheets), options, factors)
    # Only the export's reader can tell our own titles from what was typed among them.
    match = find_list(workbook)
    top = match.header.rows[0] if match else 0
    reading.findings = [
        *(finding for finding in as_exported.findings if _is_left_out_above(finding, top)),
        *(finding for finding in reading.findings if not _is_left_out_above(finding, top)),
    ]
    message = _(
        "The Current Year was changed after the export, so the Input sheet is read as that year's "
        "record. What has no column there, such as tonnage by year, stays as the inventory has it."
    )
    reading.findings.append(Finding("note", message, code="redated"))
    return reading
