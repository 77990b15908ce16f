"""Finds the Waste Model's sheets by what they hold, whatever their names and order."""

from collections import defaultdict
from dataclasses import dataclass, field

from inventory.methods.defaults import Edition
from inventory.sheets.findings import Finding, year_spans
from inventory.workbooks.files import Needed, Sheet, Workbook, heading_of, text_of
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.waste_model import headings
from inventory.workbooks.waste_model.headings import ALIKE, Kind
from inventory.workbooks.waste_model.parameters import Parameters, find_parameters
from inventory.workbooks.waste_model.tables import Cell, Table, labels
from inventory.workbooks.waste_model.translated import in_english


@dataclass
class Layout:
    parameters: Parameters
    mcf: Table
    activity: Table | None
    deposits: Table
    recovery: Table
    results: Table
    stored: Table | None
    streams: list[Table]
    years: range = range(0)
    findings: list[Finding] = field(default_factory=list)


def is_waste_model(workbook: Workbook) -> bool:
    """Some sheets are enough, so that a copy which lacks others is told what it lacks."""
    if len(workbook.sheets) < 3:
        return False
    if find_parameters(workbook) is not None:
        return True
    english = in_english(workbook)[0]
    return find_parameters(english) is not None or len(_candidates(english, 2006)) >= 5


def find_layout(workbook: Workbook) -> Layout:
    parameters = find_parameters(workbook)
    if parameters is None:
        raise lacks('sheet with the headings of "Parameters"')
    candidates = _candidates(workbook, parameters.edition)
    findings: list[Finding] = []

    def optional(kind: Kind) -> Table | None:
        ranked = sorted(
            candidates[kind.name],
            key=lambda c: (heading_of(c[0].name) != kind.name.casefold(), -c[2], c[0].hidden),
        )
        return _table(kind, *ranked[0][:2], findings) if ranked else None

    def required(kind: Kind, *columns: str) -> Table:
        if (table := optional(kind)) is None:
            raise lacks(f'sheet with the headings of "{kind.name}"')
        if not set(columns) <= table.columns.keys():
            raise lacks(f'complete row of headings on "{table.sheet.name}"')
        return table

    layout = Layout(
        parameters,
        required(headings.MCF[parameters.edition]),
        optional(headings.ACTIVITY),
        required(headings.DEPOSITS),
        required(headings.RECOVERY, "recovered", "yearly_oxidation"),
        required(headings.RESULTS, "generated", "emitted"),
        optional(headings.STORED),
        [_table(headings.STREAM, sheet, row, findings) for sheet, row, _ in candidates[""]],
        findings=findings,
    )
    _find_years(layout)
    return layout


def lacks(what: str) -> UnusableFile:
    return UnusableFile(
        f"This looks like an IPCC Waste Model, but it has no {what}. Sheets may be renamed and "
        "moved. Keep either their English headings, or every row and column in its place."
    )


def _candidates(workbook: Workbook, edition: Edition) -> dict[str, list[tuple[Sheet, int, float]]]:
    """By the name of each kind, the sheets most like it, with their heading row and likeness."""
    kinds = [headings.MCF[edition], *headings.OTHER_KINDS]
    candidates = defaultdict(list)
    for sheet in workbook.sheets:
        rows: dict[int, dict[int, str]] = defaultdict(dict)
        for text, cell in labels(sheet):
            rows[cell.row][cell.column] = text
        likeness, row, name = max(
            (
                (headings.likeness(kind, texts), -row, kind.name)
                for row, texts in rows.items()
                if len(texts) >= 3
                for kind in kinds
            ),
            default=(0, 0, ""),
        )
        if likeness >= ALIKE:
            candidates[name].append((sheet, -row, likeness))
    return candidates


def _table(kind: Kind, sheet: Sheet, row: int, findings: list[Finding]) -> Table:
    texts = {cell.column: text for text, cell in labels(sheet, row, row)}
    columns = headings.align(kind, texts)
    first = min(columns.values())
    years = (c.column for text, c in labels(sheet, row) if text == "year" and c.column < first)
    year_column = next(years, first - 1)
    texts.pop(year_column, None)
    for key, column in headings.reworded(kind, texts, columns).items():
        columns[key] = column
        cell = Cell(sheet, row, column)
        message = (
            f'The heading "{text_of(cell.value)}" is not in the IPCC\'s workbook. Its column was '
            "read as the one that the original has in this place."
        )
        findings.append(cell.finding("note", "reworded-heading", message))
    return Table(sheet, row, columns, year_column)


def _find_years(layout: Layout) -> None:
    """The workbook's formulas join rows by position, and Results says which year each is."""
    results = layout.results
    reported = results.labelled_rows()
    if not reported:
        needed = Needed()
        for row, _ in results.sheet.rows(results.heading_row + 1, results.heading_row + 12):
            needed.year(results.sheet, row, results.year_column, "Year")
        needed.refuse_if_any()
        raise lacks(f'years on "{results.sheet.name}"')
    first = reported[0][0]
    for expected, (year, row) in enumerate(reported, first):
        if year != expected:
            message = f"The year is {year}, but must be {expected}: the model needs every year."
            cell = Cell(results.sheet, row, results.year_column)
            finding = cell.finding("error", "years", message)
            raise UnusableFile(str(finding), [finding])

    amounts = [table for table in (layout.activity, layout.deposits, *layout.streams) if table]
    for table in filter(None, (results, layout.mcf, layout.recovery, layout.stored, *amounts)):
        labelled = table.labelled_rows()
        if len(labelled) != len(reported):
            table.rows = dict(reversed(labelled))
            continue
        table.rows = {year: row for year, (_, row) in enumerate(labelled, first)}
        if wrong := [(y, *at) for y, at in enumerate(labelled, first) if y != at[0]]:
            year, label, row = wrong[0]
            message = (
                f"This row is labelled {label}, but the workbook reports it as {year}, "
                f"so it was read as {year}. Check the starting year on Parameters."
            )
            cell = Cell(table.sheet, row, table.year_column)
            layout.findings.append(cell.finding("warning", "years", message))
    stop = reported[-1][0] + 1
    while any(stop in table.rows for table in amounts):
        stop += 1
    layout.years = range(first, stop)
    for table in filter(None, (layout.mcf, layout.activity, layout.deposits, layout.recovery)):
        _compare_years(table, layout)


def _compare_years(table: Table, layout: Layout) -> None:
    if absent := set(layout.years) - table.rows.keys():
        message = (
            f"This sheet has no row for {year_spans(absent)}, although others do. Its values "
            "for those years follow from the other sheets or are defaults: check them."
        )
        layout.findings.append(table.heading().finding("warning", "years", message))
    if beyond := table.rows.keys() - set(layout.years):
        message = (
            f"The rows for {year_spans(beyond)} were left out: the workbook does not calculate "
            "those years."
        )
        cell = Cell(table.sheet, table.rows[min(beyond)], table.year_column)
        layout.findings.append(cell.finding("warning", "years", message))
