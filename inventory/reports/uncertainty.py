"""The uncertainty assessment and the key categories as a workbook."""

import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from inventory.analysis.uncertainty.assessment import Assessment
from inventory.analysis.uncertainty.caveats import caveats
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.reports.xlsx_form import height_of, landscape
from inventory.services.uncertainty.runs import assessment_for
from inventory.workbooks.exported.write.styles import Styles

GG, PERCENT, FINE = "#,##0.00", "0.00%", "0.0000"
# Counted from 0: a title, a note and the headings come before it.
FIRST_ROW = 3


class Column(NamedTuple):
    key: str
    heading: str
    numbers: str = ""
    # With {r} for its row and {t} for the row of the totals.
    formula: str = ""


def build(order: ReportRequest) -> File:
    assessment = assessment_for(order.inventory, order.sources)
    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as workbook:
        _Writer(workbook, assessment).write(order.inventory.name)
    return File(file_name(f"{order.inventory.name} uncertainty", "xlsx"), content.getvalue())


class _Writer:
    def __init__(self, workbook: Any, assessment: Assessment) -> None:
        self.workbook, self.assessment, self.style = workbook, assessment, Styles(workbook)
        self.choices = choices = assessment["choices"]
        self.line = [
            Column("title", "IPCC category"),
            Column("gas", "Gas"),
            Column("base", f"Emissions in {choices['base_year']}, Gg CO2-eq", GG),
            Column("latest", f"Emissions in {choices['year']}, Gg CO2-eq", GG),
        ]

    def write(self, name: str) -> None:
        self._about(name)
        self._approach_1()
        self._approach_2()
        self._series()
        self._inputs()
        self._key_categories()

    def _about(self, name: str) -> None:
        choices = self.choices
        sheet = self.workbook.add_worksheet("About")
        sheet.set_column(0, 0, 110)
        landscape(sheet)
        sheet.write(0, 0, f"Uncertainty of {name}", self.style("title"))
        errors = "the same every year" if choices["activity_correlated"] else "different each year"
        paragraphs = [
            f"Base year {choices['base_year']}, year t {choices['year']}, with the warming "
            f"potentials of {self.assessment['gwp_set']}. All ranges are 95% intervals.",
            f"Errors in typed activity data are taken to be {errors}. A default or a parameter has "
            "one error in all the years and sources that share it.",
            f"Monte Carlo: {choices['trials']:,} trials with seed {choices['seed']}.",
            "For the trend, Approach 1 takes a factor to scale both years of a category alike, "
            "which decay rates and recovered gas do not. Where the two differ, report Monte Carlo.",
            *caveats(self.assessment),
        ]
        for row, text in enumerate(paragraphs, start=2):
            sheet.write(row, 0, text, self.style("paragraph"))
            sheet.set_row(row, height_of(text, 110))

    def _approach_1(self) -> None:
        table, total = self.assessment["approach_1"], self.assessment["total"]
        by_activity = "=I{r}*E{r}" if self.choices["activity_correlated"] else "=J{r}*E{r}*SQRT(2)"
        type_a = "=ABS((0.01*N(D{r})+D{t})/(0.01*N(C{r})+C{t})-D{t}/C{t})*100"
        columns = [
            *self.line,
            Column("activity", "Activity data uncertainty", PERCENT),
            Column("factor", "Emission factor and parameter uncertainty", PERCENT),
            Column("combined", "Combined uncertainty", PERCENT, "=SQRT(E{r}^2+F{r}^2)"),
            Column(
                "variance", "Contribution to variance in year t", FINE, "=(G{r}*N(D{r})/D{t})^2"
            ),
            Column("type_a", "Type A sensitivity", FINE, type_a),
            Column("type_b", "Type B sensitivity", FINE, "=ABS(N(D{r})/C{t})"),
            Column("trend_from_factors", "Trend uncertainty from factors", PERCENT, "=I{r}*F{r}"),
            Column("trend_from_activity", "Trend uncertainty from activity", PERCENT, by_activity),
            Column("trend_variance", "Contribution to trend variance", FINE, "=K{r}^2+L{r}^2"),
        ]
        note = (
            "Volume 1, Table 3.2. Columns E and F combine the effects of each category's inputs, "
            "each at the wider side of its range."
        )
        sheet = self._table("Approach 1", note, columns, table["lines"])
        row = FIRST_ROW + len(table["lines"])
        sheet.write(row, 0, "Total", self.style("band"))
        sums = {2: total["base"], 3: total["latest"], 7: table["variance"]}
        for at, value in (sums | {12: table["trend_variance"]}).items():
            letter = xl_col_to_name(at)
            formula = f"=SUM({letter}{FIRST_ROW + 1}:{letter}{row})"
            self._cell(sheet, row, at, value, columns[at].numbers, formula)
        for at, label, key in (
            (7, "Level uncertainty", "level"),
            (12, "Trend uncertainty", "trend"),
        ):
            sheet.write(row + 1, at - 2, label, self.style("subtitle"))
            formula = f"=SQRT({xl_col_to_name(at)}{row + 1})"
            self._cell(sheet, row + 1, at, table[key], PERCENT, formula)
        label = "Trend uncertainty, with each input followed through both years"
        sheet.write(row + 2, 11, label, self.style("subtitle", align="right"))
        self._cell(sheet, row + 2, 12, table["trend_by_input"], PERCENT, "")

    def _approach_2(self) -> None:
        results = self.assessment["approach_2"]
        columns = [
            *self.line,
            Column("mean", "Mean of the trials, Gg CO2-eq", GG),
            Column("low", "2.5th percentile, Gg CO2-eq", GG),
            Column("high", "97.5th percentile, Gg CO2-eq", GG),
            Column("below", "Below the estimate", PERCENT),
            Column("above", "Above the estimate", PERCENT),
            Column("trend", "Trend", PERCENT),
            Column("trend_low", "Trend, 2.5th percentile", PERCENT),
            Column("trend_high", "Trend, 97.5th percentile", PERCENT),
        ]
        rows = [*results["lines"], results["total"] | {"title": "Total", "gas": ""}]
        self._table("Monte Carlo", "Approach 2: Volume 1, Section 3.2.3.2.", columns, rows)

    def _series(self) -> None:
        series, years = self.assessment["series"], self.assessment["years"]
        columns = [
            Column("year", "Year", "0"),
            Column("estimate", "Estimate", GG),
            Column("low", "2.5th percentile", GG),
            Column("high", "97.5th percentile", GG),
            Column("mean", "Mean of the trials", GG),
        ]
        rows = [{"year": y} | {key: series[key][n] for key in series} for n, y in enumerate(years)]
        self._table("Time series", "The sector's total, in Gg CO2-eq.", columns, rows)

    def _inputs(self) -> None:
        named = [Column("title", "Input"), Column("where", "Source")]
        effects = [
            Column("level", "Moves the total by", PERCENT),
            Column("trend", "Moves the trend by", PERCENT),
        ]
        columns = [
            *named,
            Column("range", "Range"),
            Column("basis", "Basis of the range"),
            *effects,
            Column("share", "Share of the variance", PERCENT),
        ]
        note = "The inputs that drive the spread, each alone at the wider side of its range."
        self._table("Drivers", note, columns, self.assessment["drivers"])
        note = "These count as exact. The effects are those of an error of 10%."
        self._table("Not stated", note, [*named, *effects], self.assessment["unstated"])

    def _key_categories(self) -> None:
        for key, title, table in (
            ("level", "Key by level", "4.2"),
            ("base_level", "Key by base year level", "4.2"),
            ("trend", "Key by trend", "4.3"),
        ):
            columns = [
                *self.line,
                Column("assessment", "Assessment within the sector", FINE),
                Column("share", "Share", PERCENT),
                Column("cumulative", "Cumulative share", PERCENT),
                Column("key", "Key within the sector"),
                Column("national", "Assessment against the national total", FINE),
            ]
            note = f"Volume 1, Table {table}. {national_totals(self.choices)}"
            self._table(title, note, columns, self.assessment["key_categories"][key])

    def _table(
        self, title: str, note: str, columns: Sequence[Column], rows: Iterable[Mapping[str, Any]]
    ) -> Any:
        sheet = self.workbook.add_worksheet(title)
        sheet.write(0, 0, title, self.style("title"))
        sheet.write(1, 0, note, self.style("note"))
        sheet.set_row(FIRST_ROW - 1, 62)
        sheet.freeze_panes(FIRST_ROW, 1)
        landscape(sheet)
        sheet.repeat_rows(FIRST_ROW - 1)
        worded = [_worded(row) for row in rows]
        for at, column in enumerate(columns):
            sheet.write(FIRST_ROW - 1, at, column.heading, self.style("heading"))
            longest = max((len(str(row[column.key])) for row in worded), default=0)
            sheet.set_column(at, at, 13 if column.numbers else min(max(longest + 2, 9), 60))
            for number, row in enumerate(worded, start=FIRST_ROW):
                formula = column.formula.format(r=number + 1, t=FIRST_ROW + len(worded) + 1)
                self._cell(sheet, number, at, row[column.key], column.numbers, formula)
        return sheet

    def _cell(self, sheet: Any, row: int, at: int, value: Any, numbers: str, formula: str) -> None:
        if value is None or isinstance(value, str):
            # A formula would take what is missing for zero.
            align = "right" if numbers else "left"
            text = value if value is not None else "missing" if numbers == GG else "–"
            sheet.write_string(row, at, text, self.style("plain", align=align))
        elif formula:
            sheet.write_formula(row, at, formula, self.style("plain", numbers=numbers), value)
        else:
            sheet.write_number(row, at, value, self.style("plain", numbers=numbers))


def national_totals(choices: Mapping[str, Any]) -> str:
    typed = [
        f"{choices[total]:,.0f} Gg CO2-eq in {choices[year]}"
        for total, year in (("national_base", "base_year"), ("national_latest", "year"))
        if choices[total]
    ]
    return f"National total: {' and '.join(typed)}." if typed else "No national total is given."


def _worded(row: Mapping[str, Any]) -> dict[str, Any]:
    words = {}
    if "category" in row:
        words = {
            "title": f"{row['category']} {row['name']}",
            "key": "yes" if row.get("key") else "no",
        }
    elif "label" in row:
        count = row["source_count"]
        where = row["source_name"] if count == 1 else f"{count:,} sources"
        words = {"title": "; ".join([row["label"], *row["also"]]), "where": where}
    return {**row, **words}


UNCERTAINTY = Export(
    "Uncertainty workbook",
    "Approach 1 with live formulas, the Monte Carlo ranges, the inputs that drive them, and the "
    "key categories.",
    [],
    build,
)
