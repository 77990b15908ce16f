"""Says what became of every filled cell: it is used, or left out with a reason."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import shortened
from inventory.text import _, join, ngettext
from inventory.workbooks.files import Ledger, cell_name, column_letters, totals
from inventory.workbooks.tables.cells import is_filled, period_in_heading, periods_in
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.records import Record

TITLE, NOTE = _("It stands above the headings."), _("It is a note beside the table.")
NOT_MAPPED = _("It is not one of the values that are read.")
NO_VALUES = _("Its row has no value to import.")
MOST_NAMED = 100


def account(
    ledger: Ledger, layouts: Sequence[Layout], used: Sequence[Record], named_rows: Collection[int]
) -> list[Finding]:
    """Return the findings on what is left out. `named_rows` have findings of their own."""
    sheet = layouts[0].block.sheet
    cells, findings = ledger[sheet], list[Finding]()
    columns: dict[int, list[int]] = defaultdict(list)
    for record in used:
        columns[record.row].append(record.column)
    for row, read in columns.items():
        cells.use(row, read)
    cells.pass_over(named_rows)
    for layout in layouts:
        block = layout.block
        cells.pass_over([*block.heading_rows, *block.repeats, *layout.caption_rows])
        if any(field.uses_title for field in layout.fields):
            cells.pass_over(title.row for title in block.titles)
        cells.leave_out(TITLE, (title.row for title in block.titles))
        cells.leave_out(NOTE, (note.row for note in block.notes))
        empty = _rows_without_values(layout)
        cells.leave_out(NO_VALUES, empty)
        # Each other cell is a label, is named below, or was named while it was read.
        cells.pass_over((row for row in block.rows if row not in empty), block.cells)
        findings += _taken_for_years(layout)
        findings += _filtered_out(layout)
        findings += _fields_left_out(layout)
    findings += ledger.findings(NOT_MAPPED, _("One sheet is read at a time."))
    return list(dict.fromkeys(findings))


def _rows_without_values(layout: Layout) -> set[int]:
    """Return the rows with nothing in the columns that are read, but for those of a bare year."""
    block, year = layout.block, layout.column_of(Role.YEAR)
    read = [block.cells[c] for c in {c for f in layout.fields if f.meaning for c in f.columns}]
    return {
        block.rows[at]
        for at in (layout.kept if read else ())
        if not any(is_filled(column[at]) for column in read)
        and not (year and periods_in(block.cells[year][at]))
    }


def _taken_for_years(layout: Layout) -> Iterator[Finding]:
    """Name each labelled row of years, as its numbers could be a site's amounts."""
    block = layout.block
    for note in block.notes:
        if note.row == block.row or note.row in block.repeats:
            message = _(
                'The row "{label}" is read as the years of the rows below it, not as amounts.',
                label=shortened(note.text),
            )
            cell = cell_name(note.row, min(block.headings))
            yield Finding("warning", message, block.sheet.name, cell, "not-a-row")


def _filtered_out(layout: Layout) -> Iterator[Finding]:
    if count := len(layout.block.rows) - len(layout.kept):
        message = ngettext(
            "{count:,} row is left out by the filter.",
            "{count:,} rows are left out by the filter.",
            count,
        )
        yield Finding("note", message, layout.block.sheet.name, code="rows-filtered")
    if layout.rows_beyond_limit:
        message = _("The table has too many indicators to list. Choose one with the filter.")
        yield Finding("warning", message, layout.block.sheet.name, code="rows-filtered")


def _fields_left_out(layout: Layout) -> Iterator[Finding]:
    sheet = layout.block.sheet.name
    unused = [f for f in layout.fields if f.meaning is None and f.state != "open"]
    unused = [field for field in unused if field.sample or field.heading]
    unused = list({field.at: field for field in unused}.values())
    # Numbers that are not read may be data that the user meant to import.
    lost = [
        field
        for field in unused
        if field.is_numeric and not layout.is_list and field.meaning_key not in layout.answers.given
        if not totals.is_total(field.heading) and field.meaning_key not in layout.answers.preset
    ]
    lost = lost if len(lost) <= 5 else []
    for field in lost:
        if field.axis == "column" and layout.periods and not period_in_heading(field.heading):
            code = "not-a-year"
            message = _('"{heading}" is not a year, so its column is not imported.')
        else:
            code = "added-cells"
            message = _('"{heading}" is not read: it is not understood, or it repeats a heading.')
        yield Finding("warning", message.fill(heading=field.quoted), sheet, field.cell, code)
    others = [field for field in unused if field not in lost]
    if columns := [_label(field) for field in others if field.axis != "row"]:
        message = _("These columns are not imported: {columns}.", columns=_some(columns))
        yield Finding("note", message, sheet, code="columns-left-out")
    if rows := [f'"{field.quoted}"' for field in others if field.axis == "row"]:
        message = _("The rows of these are not imported: {indicators}.", indicators=_some(rows))
        yield Finding("note", message, sheet, code="rows-left-out")


def _label(field: Field) -> str:
    return f'{column_letters(field.at[1])} "{shortened(field.heading, 70)}"'


def _some(names: Sequence[str]) -> str:
    listed = join("; ", names[:MOST_NAMED])
    if (more := len(names) - MOST_NAMED) <= 0:
        return listed
    return ngettext(
        "{names}; and {count:,} more", "{names}; and {count:,} more", more, names=listed
    )
