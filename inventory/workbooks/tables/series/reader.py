"""The steps of reading a table: find it, its source, what its headings mean, and what changes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.disposal.settings import FIRST_YEAR
from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.findings import Finding, Severity, year_spans
from inventory.sheets.parse_number import shortened
from inventory.workbooks.exported.manifest import Manifest
from inventory.workbooks.exported.write.series_writer import BASELINE, READ_ONLY, SOURCE, TITLE
from inventory.workbooks.files import Sheet, Workbook, cell_name, heading_of, text_of
from inventory.workbooks.reading import Question, Reading, ReadOptions, UnusableFile
from inventory.workbooks.tables.landfills.fields import labs_fields
from inventory.workbooks.tables.landfills.tonnage import find_table
from inventory.workbooks.tables.series.columns import Columns
from inventory.workbooks.tables.series.headings import first_vocabulary, has_key, is_ours, name_of
from inventory.workbooks.tables.series.read_only import typed_in_vain
from inventory.workbooks.tables.series.source import Choice, Target, baseline_of
from inventory.workbooks.tables.series.tables import TOP_ROWS, Series, Tables, may_hold_series
from inventory.workbooks.tables.series.update import Update, unescaped
from inventory.workbooks.tables.units import plain


def recognises(workbook: Workbook) -> bool:
    return next(_sheets(workbook), None) is not None


def _sheets(workbook: Workbook) -> Iterator[Sheet]:
    for sheet in sorted(workbook.sheets, key=lambda sheet: sheet.hidden):
        if is_downloaded(sheet) or _is_made_by_hand(sheet, workbook):
            yield sheet


def is_downloaded(sheet: Sheet) -> bool:
    texts = (heading_of(value) for _, _, value in sheet.cells(last=TOP_ROWS))
    return any(t == TITLE.lower() or t.endswith(READ_ONLY) or has_key(t) for t in texts)


def _is_made_by_hand(sheet: Sheet, workbook: Workbook) -> bool:
    """A fair share of its headings are ours, and it is not about landfills by name."""
    if not may_hold_series(sheet):
        return False
    texts = (heading_of(value) for _, _, value in sheet.cells(last=TOP_ROWS))
    if any(re.search(labs_fields()[0].pattern, plain(text)) for text in texts):
        return False
    series = [each for each in Tables(sheet, is_ours, False, 5 * TOP_ROWS).series if each.heading]
    ours = [each for each in series if is_ours(heading_of(each.heading))]
    if not ours or len(ours) * 4 < len(series):
        return False
    return any(map(_is_ours_alone, ours)) or not find_table(replace(workbook, sheets=[sheet]))


def _is_ours_alone(series: Series) -> bool:
    """As "MSW deposited" is, whereas "Amount deposited" could also head a landfill's tonnage."""
    kinds = (kind for kind in KINDS.values() if not kind.register)
    named = (first_vocabulary(kind).named(series.heading, series.by_year) for kind in kinds)
    return any(
        name_of(one.label.partition(", ")[0]) == each.name and one.typeable
        for each in named
        for one in each.quantities
    )


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    reading = Reading("Table of values by year", Context(range(0)), [], whole_sources=False)
    sheet, is_csv = _chosen_sheet(workbook, options, reading), workbook.format == "csv"
    tables = Tables(sheet, is_ours, is_csv)
    tables.needed.refuse_if_any()
    if not tables.series:
        raise UnusableFile(
            'The sheet has no headings that start with "Year" or "Parameter", with values under '
            "them. Keep the headings as they were downloaded."
        )
    series = [each for each in tables.series if not each.is_read_only]
    reading.findings += tables.findings
    reading.summary.append(("Sheet", sheet.name))
    baseline = baseline_of(sheet)
    if target := _target(workbook, sheet, series, baseline, options, reading):
        if baseline:
            reading.findings += typed_in_vain(sheet, tables.series, baseline)
        columns = Columns(sheet, series, target, options.choices)
        reading.findings += columns.findings
        reading.questions += columns.questions
        update = Update(sheet, target, is_csv)
        for column in columns.columns:
            update.take(column)
        reading.findings += update.errors
        if all(finding.severity != "error" for finding in reading.findings):
            _finish(reading, columns, update)
    if errors := [finding for finding in reading.findings if finding.severity == "error"]:
        more = f" {len(errors) - 1:,} more cells need mending." * (len(errors) > 1)
        reading.blocked = f"{errors[0]}{more}"
        if not reading.questions:
            raise UnusableFile(reading.blocked, errors)
    return reading


def _chosen_sheet(workbook: Workbook, options: ReadOptions, reading: Reading) -> Sheet:
    sheets = list(_sheets(workbook))
    sheet = next((each for each in sheets if each.name == options.choices.get("sheet")), sheets[0])
    if others := [f'"{each.name}"' for each in sheets if each is not sheet]:
        message = (
            f'Only "{sheet.name}" is read, not {", ".join(others)}. Choose another sheet in the '
            "preview, or upload the file once for each."
        )
        reading.findings.append(Finding("warning", message, code="sheets-left-out"))
        names = tuple((each.name, each.name) for each in sheets)
        reading.questions.append(Question("sheet", "Sheet", sheet.name, names))
    return sheet


def _named_source(sheet: Sheet) -> tuple[str, str]:
    """The name beside "Source" above the tables, and its cell."""
    for row, values in sheet.rows(last=TOP_ROWS):
        filled = [(column, value) for column, value in enumerate(values, 1) if text_of(value)]
        if len(filled) == 2 and heading_of(filled[0][1]) == SOURCE.lower():
            # The apostrophe of a CSV file stays when that is saved as a workbook.
            return text_of(unescaped(filled[1][1])), cell_name(row, filled[1][0])
        if len(filled) > 2 or any(heading_of(value) == "year" for _, value in filled):
            break
    return "", ""


def _target(
    workbook: Workbook,
    sheet: Sheet,
    series: Sequence[Series],
    baseline: Manifest | None,
    options: ReadOptions,
    reading: Reading,
) -> Target | None:
    named, cell = _named_source(sheet)
    was_downloaded = is_downloaded(sheet)
    own = Target(baseline.context, baseline.sources[0], baseline=baseline) if baseline else None
    if own or was_downloaded:
        reading.format = "Sheet downloaded from Wasteledger"
        reading.changes_only = options.destination is None
    if own and (heading_of(named) in ("", heading_of(own.source.name)) or not options.destination):
        return own
    choice = Choice(series, options, named, workbook.stem)
    if not choice.fit:
        raise UnusableFile(
            "No source of this inventory has values with these headings. Add the source first, "
            'and use the headings that "Fill in offline" gives for its sheet.'
        )
    reading.questions.append(choice.question)
    if (target := choice.target) is None:
        message = (
            "It is not clear which source these values are for. Choose it in the preview of an "
            f'import, or put "{SOURCE}" and its name in two cells above the table.'
        )
        reading.findings.append(Finding("error", message, sheet.name, cell, "no-source"))
    elif own and choice.chosen == (own.source.kind, own.source.name):
        return own
    elif own or was_downloaded:
        cause = (
            f'The sheet was downloaded from "{shortened(own.source.name)}"'
            if own
            else f'The last rows, "{BASELINE}", are gone or changed'
        )
        message = (
            f'{cause}, so it is not known what is new for "{shortened(target.source.name)}". All '
            "filled cells are taken, even over later edits, and empty ones change nothing. "
            f'Those marked "{READ_ONLY}" are not read.'
        )
        reading.findings.append(Finding("warning", message, sheet.name, code="no-baseline"))
    return target


def _finish(reading: Reading, columns: Columns, update: Update) -> None:
    target, changed, sheet = update.target, update.changed, update.sheet
    source, kind = target.source, KINDS[target.source.kind]

    def say(severity: Severity, code: str, message: str, cell: str = "") -> None:
        reading.findings.append(Finding(severity, message, sheet.name, cell, code))

    given = [year for (_, year), entry in changed.items() if year and entry.has_value]
    if target.is_new and kind is DISPOSAL and given:
        changed.setdefault((FIRST_YEAR.key, None), Entry(float(min(given))))
    # A model's history may reach back beyond the years that are reported.
    first = kind.first_year(source.entries | changed)
    if early := sorted((at for at in changed if at[1] and at[1] < (first or 0)), key=_year):
        spans = year_spans(map(_year, early))
        message = f"The values for {spans} count for nothing: the starting year is {first}."
        say("warning", "early-year", message, update.cell(early[0]))
    present = target.context.years
    widening = [year for year in given if not (first and present and year < present.start)]
    ends = [*present[:1], *present[-1:], *widening]
    if not ends:
        raise UnusableFile("The table holds no value for any year.", reading.findings)
    reading.context = replace(target.context, years=range(min(ends), max(ends) + 1))

    order = list(target.declaration.quantities)
    for column in sorted(columns.columns, key=lambda each: order.index(each.quantity.key)):
        if years := update.follow_formula(column, reading.context.years):
            message = (
                f'"{column.quantity.label}" differs from what its formula gives in '
                f"{year_spans(years)}, so it is typed over the formula there."
            )
            say("warning", "typed-over", message, column.series.cell)
    since = " since the download" * bool(target.baseline)
    if not changed:
        say("note", "no-changes", f"No value has been changed{since}.")
    if target.is_new:
        message = f'"{source.name}" is a new source. What the table lacks is a default, or missing.'
        say("warning", "new-source", message)
    reading.changes_only |= not target.is_new
    entries = source.entries | changed if target.is_new else changed
    reading.sources = [SourceData(kind.key, source.name, entries, origin=update.origin)]
    replaced = sum(source.entries.get(at, Entry()).has_value for at in changed)
    years = [year for _, year in changed if year]
    reading.summary += [
        ("Source", source.name),
        (f"Values changed{since}", f"{len(changed):,}"),
        *([("Of those, already typed", f"{replaced:,}")] if replaced else []),
        *([("Years changed", year_spans(years))] if years else []),
    ]


def _year(address: tuple[str, int | None]) -> int:
    return address[1] or 0
