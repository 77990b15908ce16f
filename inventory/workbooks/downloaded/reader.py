"""The steps of reading a downloaded sheet: its series, its source, and what has changed."""

from collections.abc import Sequence

from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context
from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import shortened
from inventory.text import _, join, ngettext, sentences
from inventory.workbooks.downloaded.baseline import baseline_of
from inventory.workbooks.downloaded.columns import WHERE, Columns, field_of, has_key
from inventory.workbooks.downloaded.read_only import typed_in_vain
from inventory.workbooks.downloaded.series import KEY, TOP_ROWS, Series, SeriesFinder
from inventory.workbooks.downloaded.update import Update, unescaped
from inventory.workbooks.exported.manifest import Manifest
from inventory.workbooks.exported.write.series_writer import (
    BASELINE,
    HELP,
    READ_ONLY,
    SOURCE,
    TITLE,
)
from inventory.workbooks.files import Ledger, Sheet, Workbook, heading_of, text_of
from inventory.workbooks.reading import Question, Reading, ReadOptions, UnusableFile
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.lexicon import first_lexicon, names_a_quantity
from inventory.workbooks.tables.source_entries import add_source
from inventory.workbooks.tables.targets import Clues, Target, TargetChoice


def recognises(workbook: Workbook) -> bool:
    return any(map(_is_downloaded, workbook.sheets))


def _is_downloaded(sheet: Sheet) -> bool:
    texts = (heading_of(value) for _row, _column, value in sheet.cells(last=TOP_ROWS))
    return any(t == TITLE.lower() or t.endswith(READ_ONLY) or has_key(t) for t in texts)


def _is_ours(heading: str) -> bool:
    key = KEY.search(heading)
    is_keyed = key and any(key[1] in first_lexicon(kind).meanings for kind in KINDS.values())
    return bool(is_keyed) or has_key(heading) or names_a_quantity(heading, vague=False)


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    reading = Reading(_("Sheet downloaded from Wasteledger"), Context(range(0)), [])
    reading.whole_sources, reading.changes_only = False, options.destination is None
    sheet, is_csv = _chosen_sheet(workbook, options, reading), workbook.format == "csv"
    found = SeriesFinder(sheet, _is_ours, is_csv)
    found.needed.refuse_if_any()
    if not found.series:
        raise UnusableFile(
            _(
                'The sheet has no headings that start with "Year" or "Parameter", with values '
                "under them. Keep the headings as they were downloaded."
            )
        )
    series = [each for each in found.series if not each.is_read_only]
    reading.findings += found.findings
    reading.summary.append((_("Sheet"), sheet.name))
    answers, baseline = Answers(options.choices, sheet.name), baseline_of(sheet)
    target, is_own = _target(workbook, sheet, series, baseline, options, answers, reading)
    if target:
        if baseline:
            reading.findings += typed_in_vain(sheet, found.series, baseline)
        columns = Columns(sheet, series, target.lexicon, answers, trust_keys=is_own)
        update = Update(sheet, target, baseline if is_own else None, is_csv)
        for column in () if answers.are_open else columns.columns:
            update.take(column)
        reading.findings += [*columns.findings, *update.findings]
        reading.findings += _left_out(workbook, sheet, found)
        is_clear = not answers.are_open and all(f.severity != "error" for f in reading.findings)
        if is_clear and not add_source(reading, update.changes):
            raise UnusableFile(_("The table holds no value for any year."), reading.findings)
    reading.findings[:0] = answers.findings
    reading.questions += answers.questions.values()
    if errors := [finding for finding in reading.findings if finding.severity == "error"]:
        more = ngettext(
            "{count:,} more cell needs mending.",
            "{count:,} more cells need mending.",
            len(errors) - 1,
        )
        reading.blocked = sentences(str(errors[0]), more if len(errors) > 1 else "")
        if not reading.questions:
            raise UnusableFile(reading.blocked, errors)
    return reading


def _chosen_sheet(workbook: Workbook, options: ReadOptions, reading: Reading) -> Sheet:
    sheets = sorted(filter(_is_downloaded, workbook.sheets), key=lambda sheet: sheet.hidden)
    sheet = next((each for each in sheets if each.name == options.choices.get("sheet")), sheets[0])
    if others := [f'"{each.name}"' for each in sheets if each is not sheet]:
        message = _(
            'Only "{sheet}" is read, not {others}. Choose another sheet in the preview, or upload '
            "the file once for each.",
            sheet=sheet.name,
            others=join(", ", others),
        )
        reading.findings.append(Finding("warning", message, code="sheets-left-out"))
        names = tuple((each.name, each.name) for each in sheets)
        reading.questions.append(Question("sheet", _("Sheet"), sheet.name, names))
    return sheet


def _named_source(sheet: Sheet) -> str:
    """Return the name beside "Source" above the tables."""
    for _row, values in sheet.rows(last=TOP_ROWS):
        filled = [value for value in values if text_of(value)]
        if len(filled) == 2 and heading_of(filled[0]) == SOURCE.lower():
            # The apostrophe of a CSV file stays when that is saved as a workbook.
            return text_of(unescaped(filled[1]))
        if len(filled) > 2 or "year" in map(heading_of, filled):
            break
    return ""


def _target(
    workbook: Workbook,
    sheet: Sheet,
    series: Sequence[Series],
    baseline: Manifest | None,
    options: ReadOptions,
    answers: Answers,
    reading: Reading,
) -> tuple[Target | None, bool]:
    """Return the source that the sheet is for, and whether it is the one that it came from."""
    named = _named_source(sheet)
    own = Target(baseline.context, baseline.sources[0]) if baseline else None
    if own and (heading_of(named) in ("", heading_of(own.source.name)) or not options.destination):
        return own, True
    keys = [key[1] for each in series if (key := KEY.search(each.heading.casefold()))]
    fields = [field_of(each, sheet, keys) for each in series if not each.is_reference]
    clues = Clues(workbook.stem, named, adds_sites=False)
    target = TargetChoice(fields, WHERE, clues, options.destination, answers).ask()
    if target is None:
        return None, False
    if own and (target.source.kind, target.source.name) == (own.source.kind, own.source.name):
        return own, True
    if own:
        cause = _(
            'The sheet was downloaded from "{downloaded}", so it is not known what is new for '
            '"{source}".',
            downloaded=shortened(own.source.name),
        )
    else:
        cause = _(
            'The last rows, "{rows}", are gone or changed, so it is not known what is new for '
            '"{source}".',
            rows=BASELINE,
        )
    effect = _(
        "All filled cells are taken, even over later edits, and empty ones change nothing. "
        'Those marked "{read_only}" are not read.',
        read_only=READ_ONLY,
    )
    message = sentences(cause.fill(source=shortened(target.source.name)), effect)
    reading.findings.append(Finding("warning", message, sheet.name, code="no-baseline"))
    return target, False


def _left_out(workbook: Workbook, sheet: Sheet, found: SeriesFinder) -> list[Finding]:
    ledger = Ledger(workbook)
    cells = ledger[sheet]
    for series in found.series:
        cells.pass_over(series.at[0], series.at[1])
        for row, column in series.cells.values():
            if series.is_read_only:
                cells.pass_over(row, column)
            else:
                cells.use(row, column)
    for row, column in found.labels:
        cells.pass_over(row, column)
    for row, values in sheet.rows():
        first = next((text for text in map(text_of, values) if text), "")
        # The line of help is in the language of whoever downloaded the sheet.
        is_help = first == HELP or (row == 3 and "[" in first)
        if is_help or first in (TITLE, SOURCE) or first.startswith(BASELINE):
            cells.pass_over(row)
    return ledger.findings(
        _("It is under none of the headings."), _("One sheet is read at a time.")
    )
