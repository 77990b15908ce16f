"""From the Annex 1 workbook to a source for each category that it fills."""

from functools import partial

from inventory.kinds.worksheets.biological import BIOLOGICAL
from inventory.kinds.worksheets.incineration import INCINERATION
from inventory.kinds.worksheets.industrial import INDUSTRIAL
from inventory.kinds.worksheets.open_burning import OPEN_BURNING
from inventory.kinds.worksheets.wastewater import DOMESTIC
from inventory.sheets.declaration import Context
from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import shortened
from inventory.text import _, join, ngettext, sentences
from inventory.workbooks.annex1 import solid_waste, wastewater
from inventory.workbooks.annex1.draft import Draft
from inventory.workbooks.annex1.joining import joined, origins
from inventory.workbooks.annex1.layout import FORMS, form_of, has_letters, is_translated
from inventory.workbooks.annex1.left_out import account_for, changed_headings
from inventory.workbooks.annex1.reconciliation import comparisons
from inventory.workbooks.annex1.rows import Filled, read_rows, repeated_rows
from inventory.workbooks.files import Ledger, Needed, Workbook
from inventory.workbooks.reading import NEEDS_YEAR, Reading, ReadOptions, UnusableFile

_CATEGORIES = {
    "4B": (BIOLOGICAL, solid_waste.read_biological),
    "4C1": (INCINERATION, solid_waste.read_incineration),
    "4C2": (OPEN_BURNING, solid_waste.read_open_burning),
    "4D1": (DOMESTIC, wastewater.read_domestic),
    "4D2": (INDUSTRIAL, wastewater.read_industrial),
}
# Every row becomes a set of quantities, and pathways are multiplied by groups or industries.
MOST_ROWS = 200


def recognises(workbook: Workbook) -> bool:
    return any(form_of(sheet) for sheet in workbook.sheets)


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    sheets, findings = _filled_sheets(workbook)
    used = [key for key, sheet in sheets.items() if sheet.rows]
    if not used:
        raise UnusableFile(
            _(
                "These are the IPCC's waste worksheets, but the file holds no data. Fill in the "
                "amounts of at least one category."
            )
        )
    if options.year is None:
        message = _(
            "The IPCC's worksheets do not say which year they are for. Give the year (--year)."
        )
        raise UnusableFile(
            message, [Finding("note", _("Choose the reporting year."), code=NEEDS_YEAR)]
        )
    year = options.year
    reading = Reading(
        _("IPCC worksheets (2006 Guidelines, Annex 1)"),
        Context(range(year, year + 1)),
        [],
        findings=findings,
        whole_sources=False,
        join=partial(joined, year),
        joined_origins=origins,
    )
    for code, (kind, read_category) in _CATEGORIES.items():
        own = [sheets[key] for key in used if FORMS[key].code == code]
        if not own:
            continue
        draft = Draft(kind, year)
        read_category(draft, sheets)
        draft.settle_links()
        reading.reconciliation += comparisons(draft, own)
        reading.findings += [*draft.findings, *draft.checked(draft.calculation())]
        reading.sources.append(draft.source)
    empty = [sheet.name or key for key, sheet in sheets.items() if not sheet.rows]
    reading.summary = [
        (_("Year"), str(year)),
        (_("Worksheets with data"), _("{number} of {total}", number=len(used), total=len(FORMS))),
    ]
    if empty:
        reading.summary.append((_("Empty or absent"), ", ".join(empty)))
    return reading


def _filled_sheets(workbook: Workbook) -> tuple[dict[str, Filled], list[Finding]]:
    sheets, needed, findings = {key: Filled(form) for key, form in FORMS.items()}, Needed(), []
    ledger = Ledger(workbook)
    untitled: list[str] = []
    message: str
    for sheet in workbook.sheets:
        has_figures = any(isinstance(value, float) for _, _, value in sheet.cells())
        if (key := form_of(sheet)) is None:
            if has_figures:
                message = _("This sheet is not one of the IPCC's worksheets, and is not imported.")
                severity: Severity = "warning" if has_letters(sheet) else "note"
                findings.append(Finding(severity, message, sheet.name, code="other-sheet"))
                ledger.pass_over(sheet)
            continue
        filled = read_rows(sheet, FORMS[key], needed)
        if len(filled.rows) > MOST_ROWS:
            raise UnusableFile(
                ngettext(
                    '"{sheet}" has {count:,} row; at most {most} can be imported. Add similar '
                    "rows up, or enter plants in their register.",
                    '"{sheet}" has {count:,} rows; at most {most} can be imported. Add similar '
                    "rows up, or enter plants in their register.",
                    len(filled.rows),
                    sheet=sheet.name,
                    most=MOST_ROWS,
                )
            )
        account_for(ledger[sheet], filled)
        findings += changed_headings(sheet, filled)
        if filled.rows and sheets[key].rows:
            raise UnusableFile(
                _(
                    '"{other_sheet}" and "{sheet}" are the same worksheet, and both hold data. '
                    "Keep one year to a file, and put all of its rows on one sheet.",
                    other_sheet=sheets[key].name,
                    sheet=sheet.name,
                )
            )
        if not filled.rows and filled.total and key != "4C2 amount":
            message = _("This total has no rows above it, so it is not imported. Fill in its rows.")
            cell = filled.total.cell(filled.form.result)
            findings.append(Finding("warning", message, sheet.name, cell, "total-only"))
        for row in repeated_rows(filled):
            message = _(
                '"{name}" has the same figures as the row above, and both are counted. If it is '
                'that row\'s total, label it "Total" and import the file again.',
                name=shortened(row.name),
            )
            cell = row.cell(filled.form.result)
            findings.append(Finding("warning", message, sheet.name, cell, "repeated-row"))
        if not sheets[key].rows:
            sheets[key] = filled
        if filled.rows and is_translated(sheet):
            untitled.append(_('"{sheet}" as {worksheet}', sheet=sheet.name, worksheet=key))
    needed.refuse_if_any()
    if untitled:
        message = sentences(
            ngettext(
                "This sheet lacks the IPCC's English title, and was read by its code and column "
                "letters: {sheets}.",
                "These sheets lack the IPCC's English titles, and were read by their codes and "
                "column letters: {sheets}.",
                len(untitled),
                sheets=join("; ", untitled),
            ),
            _(
                "Types of waste and treatment are told from English names only, so check them "
                "under Set-up."
            ),
        )
        findings.append(Finding("warning", message, code="read-by-position"))
    findings += ledger.format_findings()
    findings += ledger.findings(
        _("The IPCC's worksheet has no input in this place."),
        _("It is not one of the IPCC's worksheets."),
    )
    return sheets, findings
