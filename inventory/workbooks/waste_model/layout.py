"""Finds the Waste Model's sheets by what they hold, whatever their names and order."""

from collections import defaultdict
from dataclasses import dataclass, field

from inventory.methods.defaults import Edition
from inventory.sheets.findings import Finding, year_spans
from inventory.text import _, ngettext, sentences
from inventory.workbooks.files import Needed, Sheet, Workbook, heading_of, text_of
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.waste_model import headings
from inventory.workbooks.waste_model.headings import ALIKE, SheetPattern
from inventory.workbooks.waste_model.parameters import Parameters, find_parameters
from inventory.workbooks.waste_model.tables import Cell, YearTable, labels
from inventory.workbooks.waste_model.translated import in_english


@dataclass
class Layout:
    parameters: Parameters
    mcf: YearTable
    activity: YearTable | None
    deposits: YearTable
    recovery: YearTable
    results: YearTable
    stored: YearTable | None
    streams: list[YearTable]
    years: range = range(0)
    findings: list[Finding] = field(default_factory=list)

    @property
    def tables(self) -> list[YearTable]:
        single = self.mcf, self.activity, self.deposits, self.recovery, self.results, self.stored
        return [*filter(None, single), *self.streams]


def is_waste_model(workbook: Workbook) -> bool:
    """Recognise it by some of its sheets, so that a copy that lacks others is told so."""
    if len(workbook.sheets) < 3:
        return False
    if find_parameters(workbook) is not None:
        return True
    english = in_english(workbook)[0]
    return find_parameters(english) is not None or len(_candidates(english, 2006)) >= 5


def find_layout(workbook: Workbook) -> Layout:
    parameters = find_parameters(workbook)
    if parameters is None:
        raise _lacks_sheet("Parameters")
    candidates = _candidates(workbook, parameters.edition)
    findings: list[Finding] = []

    def optional(kind: SheetPattern) -> YearTable | None:
        ranked = sorted(
            candidates[kind.name],
            key=lambda c: (heading_of(c[0].name) != kind.name.casefold(), -c[2], c[0].hidden),
        )
        return _table(kind, *ranked[0][:2], findings) if ranked else None

    def required(kind: SheetPattern, *columns: str) -> YearTable:
        if (table := optional(kind)) is None:
            raise _lacks_sheet(kind.name)
        if not set(columns) <= table.columns.keys():
            raise incomplete(
                _(
                    "This looks like an IPCC Waste Model, but it has no complete row of headings "
                    'on "{sheet}".',
                    sheet=table.sheet.name,
                )
            )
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


def incomplete(problem: str) -> UnusableFile:
    """Return the refusal of a Waste Model that lacks a part, with advice on what to keep."""
    advice = _(
        "Sheets may be renamed and moved. Keep either their English headings, or every row and "
        "column in its place."
    )
    return UnusableFile(sentences(problem, advice))


def _lacks_sheet(name: str) -> UnusableFile:
    return incomplete(
        _(
            "This looks like an IPCC Waste Model, but it has no sheet with the headings of "
            '"{sheet}".',
            sheet=name,
        )
    )


def _candidates(workbook: Workbook, edition: Edition) -> dict[str, list[tuple[Sheet, int, float]]]:
    """By the name of each kind, the sheets most like it, with their heading row and likeness."""
    kinds = [headings.MCF[edition], *headings.OTHER_SHEETS]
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


def _table(kind: SheetPattern, sheet: Sheet, row: int, findings: list[Finding]) -> YearTable:
    texts = {cell.column: text for text, cell in labels(sheet, row, row)}
    years = [cell.column for text, cell in labels(sheet, row) if text == "year"]
    # The first "Year" is the table's own. Activity has a second.
    columns = headings.align(kind, {c: text for c, text in texts.items() if c not in years[:1]})
    first = min(columns.values())
    year_column = next((column for column in years if column < first), first - 1)
    if years and not YearTable(sheet, row, columns, year_column).labelled_rows():
        year_column = years[0]
    texts.pop(year_column, None)
    titles = {cell.column: text for text, cell in labels(sheet, row - 1, row - 1)}
    if column := headings.unsure_column(kind, texts, columns, titles):
        cell = Cell(sheet, row, column)
        message = _(
            'Columns have been moved, so it is not certain whether "{heading}" is for MSW or for '
            "industrial waste. Put the columns of this sheet back in the IPCC's order.",
            heading=" ".join(text_of(cell.value).split()),
        )
        raise UnusableFile.because_of(cell.finding("error", "moved-columns", message))
    for key, column in headings.reworded(kind, texts, columns).items():
        columns[key] = column
        cell = Cell(sheet, row, column)
        message = _(
            'The heading "{heading}" is not in the IPCC\'s workbook. Its column was read as the '
            "one that the original has in this place.",
            heading=text_of(cell.value),
        )
        findings.append(cell.finding("note", "reworded-heading", message))
    return YearTable(sheet, row, columns, year_column)


def _find_years(layout: Layout) -> None:
    """Give each row its year. The formulas join rows by position, and Results names them."""
    results = layout.results
    reported = results.labelled_rows()
    if not reported:
        needed = Needed()
        for row, _values in results.sheet.rows(results.heading_row + 1, results.heading_row + 12):
            needed.year(results.sheet, row, results.year_column, _("Year"))
        needed.refuse_if_any()
        raise incomplete(
            _(
                'This looks like an IPCC Waste Model, but it has no years on "{sheet}".',
                sheet=results.sheet.name,
            )
        )
    first = reported[0][0]
    for expected, (year, row) in enumerate(reported, first):
        if year != expected:
            message = _(
                "The year is {year}, but must be {expected}: the model needs every year.",
                year=year,
                expected=expected,
            )
            cell = Cell(results.sheet, row, results.year_column)
            raise UnusableFile.because_of(cell.finding("error", "years", message))

    amounts = [table for table in (layout.activity, layout.deposits, *layout.streams) if table]
    for table in filter(None, (results, layout.mcf, layout.recovery, layout.stored, *amounts)):
        labelled = table.labelled_rows()
        if len(labelled) != len(reported):
            table.rows = dict(reversed(labelled))
            continue
        table.rows = {year: row for year, (_, row) in enumerate(labelled, first)}
        if wrong := [(y, *at) for y, at in enumerate(labelled, first) if y != at[0]]:
            year, label, row = wrong[0]
            message = _(
                "This row is labelled {label}, but the workbook reports it as {year}, so it was "
                "read as {year}. Check the starting year on Parameters.",
                label=label,
                year=year,
            )
            cell = Cell(table.sheet, row, table.year_column)
            layout.findings.append(cell.finding("warning", "years", message))
    stop = reported[-1][0] + 1
    while any(stop in table.rows for table in amounts):
        stop += 1
    layout.years = range(first, stop)
    for table in filter(None, (layout.mcf, layout.activity, layout.deposits, layout.recovery)):
        _compare_years(table, layout)


def _compare_years(table: YearTable, layout: Layout) -> None:
    if absent := set(layout.years) - table.rows.keys():
        message = _(
            "This sheet has no row for {years}, although others do. Its values for those years "
            "follow from the other sheets or are defaults: check them.",
            years=year_spans(absent),
        )
        layout.findings.append(table.heading().finding("warning", "years", message))
    if beyond := table.rows.keys() - set(layout.years):
        message = ngettext(
            "The row for {years} was left out: the workbook does not calculate that year.",
            "The rows for {years} were left out: the workbook does not calculate those years.",
            len(beyond),
            years=year_spans(beyond),
        )
        cell = Cell(table.sheet, table.rows[min(beyond)], table.year_column)
        layout.findings.append(cell.finding("warning", "years", message))
