"""The uncertainty assessment and the key categories as a workbook."""

import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from inventory.analysis.uncertainty.assessment import Assessment
from inventory.analysis.uncertainty.assessment_json import ChoicesJson
from inventory.analysis.uncertainty.caveats import ABOUT_KEY_CATEGORIES_BY_APPROACH_2, caveats
from inventory.analysis.uncertainty.trend_ranges import WHICH_ASSUMPTION, trend_ranges
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.reports.document import shown
from inventory.reports.xlsx_form import height_of, landscape
from inventory.services.uncertainty.runs import assessment_for
from inventory.text import _, all_of, compose, join, ngettext, sentences, translate
from inventory.workbooks.exported.write.styles import Styles

GG, PERCENT, FINE = "#,##0.00", "0.00%", "0.0000"
# Counted from 0: a title, a note and the headings come before it.
FIRST_ROW = 3
ALL_RANGES = _("All ranges are 95% intervals.")
DEFAULTS_ARE_FACTORS = _("Every default counts among the factors.")
BOTH_ASSUMPTIONS = _(
    'The sheet "Trend ranges" gives the range of the trend under both assumptions about errors in '
    "activity data."
)


class Column(NamedTuple):
    key: str
    heading: str
    numbers: str = ""
    # With {r} for its row and {t} for the row of the totals.
    formula: str = ""


def build(request: ReportRequest) -> File:
    assessment = assessment_for(request.inventory, request.sources)
    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as workbook:
        _Writer(workbook, assessment).write(request.inventory.name)
    return File(file_name(f"{request.inventory.name} uncertainty", "xlsx"), content.getvalue())


class _Writer:
    def __init__(self, workbook: Any, assessment: Assessment) -> None:
        self.workbook, self.assessment, self.style = workbook, assessment, Styles(workbook)
        self.choices = choices = assessment["choices"]
        self.line = [
            Column("title", _("IPCC category")),
            Column("gas", _("Gas")),
            Column("base", _("Emissions in {year}, Gg CO2-eq", year=choices["base_year"]), GG),
            Column("latest", _("Emissions in {year}, Gg CO2-eq", year=choices["year"]), GG),
        ]

    def write(self, name: str) -> None:
        self._about(name)
        self._approach_1()
        self._approach_2()
        self._trend_ranges()
        self._series()
        self._inputs()
        self._key_categories()
        self._key_categories_with_uncertainty()

    def _about(self, name: str) -> None:
        choices = self.choices
        sheet = self.workbook.add_worksheet(translate(_("About")))
        sheet.set_column(0, 0, 110)
        landscape(sheet)
        _write(sheet, 0, 0, _("Uncertainty of {inventory}", inventory=name), self.style("title"))
        years = _(
            "Base year {base_year}, year t {year}, with the warming potentials of {gwp_set}.",
            base_year=choices["base_year"],
            year=choices["year"],
            gwp_set=self.assessment["gwp_set"],
        )
        shared = _(
            "A default or a parameter has one error in all the years and sources that share it."
        )
        paragraphs = [
            sentences(years, ALL_RANGES),
            sentences(activity_errors(choices["activity_correlated"]), shared),
            _(
                "Monte Carlo: {trials:,} trials with seed {seed}.",
                trials=choices["trials"],
                seed=choices["seed"],
            ),
            _(
                "For the trend, Approach 1 takes a factor to scale both years of a category "
                "alike, which decay rates and recovered gas do not. Where the two differ, report "
                "Monte Carlo."
            ),
            *([BOTH_ASSUMPTIONS, WHICH_ASSUMPTION] if trend_ranges(self.assessment) else []),
            ABOUT_KEY_CATEGORIES_BY_APPROACH_2,
            *caveats(self.assessment),
        ]
        for row, text in enumerate(paragraphs, start=2):
            _write(sheet, row, 0, text, self.style("paragraph"))
            sheet.set_row(row, height_of(text, 110))

    def _approach_1(self) -> None:
        table, total = self.assessment["approach_1"], self.assessment["total"]
        by_activity = "=I{r}*E{r}" if self.choices["activity_correlated"] else "=J{r}*E{r}*SQRT(2)"
        type_a = "=ABS((0.01*N(D{r})+D{t})/(0.01*N(C{r})+C{t})-D{t}/C{t})*100"
        columns = [
            *self.line,
            Column("activity", _("Activity data uncertainty"), PERCENT),
            Column("factor", _("Emission factor and parameter uncertainty"), PERCENT),
            Column("combined", _("Combined uncertainty"), PERCENT, "=SQRT(E{r}^2+F{r}^2)"),
            Column(
                "variance", _("Contribution to variance in year t"), FINE, "=(G{r}*N(D{r})/D{t})^2"
            ),
            Column("type_a", _("Type A sensitivity"), FINE, type_a),
            Column("type_b", _("Type B sensitivity"), FINE, "=ABS(N(D{r})/C{t})"),
            Column(
                "trend_from_factors", _("Trend uncertainty from factors"), PERCENT, "=I{r}*F{r}"
            ),
            Column(
                "trend_from_activity", _("Trend uncertainty from activity"), PERCENT, by_activity
            ),
            Column("trend_variance", _("Contribution to trend variance"), FINE, "=K{r}^2+L{r}^2"),
        ]
        note: str = _(
            "Volume 1, Table 3.2. Columns E and F combine the effects of each category's inputs, "
            "each at the wider side of its range."
        )
        assumed = activity_errors(self.choices["activity_correlated"])
        note = sentences(note, DEFAULTS_ARE_FACTORS, assumed)
        sheet = self._table(_("Approach 1"), note, columns, table["lines"])
        row = FIRST_ROW + len(table["lines"])
        _write(sheet, row, 0, _("Total"), self.style("band"))
        sums = {2: total["base"], 3: total["latest"], 7: table["variance"]}
        for at, value in (sums | {12: table["trend_variance"]}).items():
            letter = xl_col_to_name(at)
            formula = f"=SUM({letter}{FIRST_ROW + 1}:{letter}{row})"
            self._cell(sheet, row, at, value, columns[at].numbers, formula)
        for at, label, uncertainty in (
            (7, _("Level uncertainty"), table["level"]),
            (12, _("Trend uncertainty"), table["trend"]),
        ):
            _write(sheet, row + 1, at - 2, label, self.style("subtitle"))
            formula = f"=SQRT({xl_col_to_name(at)}{row + 1})"
            self._cell(sheet, row + 1, at, uncertainty, PERCENT, formula)
        label = _("Trend uncertainty, with each input followed through both years")
        _write(sheet, row + 2, 11, label, self.style("subtitle", align="right"))
        self._cell(sheet, row + 2, 12, table["trend_by_input"], PERCENT, "")

    def _approach_2(self) -> None:
        results = self.assessment["approach_2"]
        columns = [
            *self.line,
            Column("mean", _("Mean of the trials, Gg CO2-eq"), GG),
            Column("low", _("2.5th percentile, Gg CO2-eq"), GG),
            Column("high", _("97.5th percentile, Gg CO2-eq"), GG),
            Column("below", _("Below the estimate"), PERCENT),
            Column("above", _("Above the estimate"), PERCENT),
            Column("trend", _("Trend"), PERCENT),
            Column("trend_low", _("Trend, 2.5th percentile"), PERCENT),
            Column("trend_high", _("Trend, 97.5th percentile"), PERCENT),
        ]
        rows = [*results["lines"], results["total"] | {"title": _("Total"), "gas": ""}]
        assumed = activity_errors(self.choices["activity_correlated"])
        note = sentences(_("Approach 2: Volume 1, Section 3.2.3.2."), assumed)
        self._table(_("Monte Carlo"), note, columns, rows)

    def _trend_ranges(self) -> None:
        simulated = self.assessment["approach_2"]
        columns = [
            *self.line[:2],
            Column("assumption", _("Assumption")),
            Column("trend", _("Trend"), PERCENT),
            Column("trend_low", _("Monte Carlo, 2.5th percentile"), PERCENT),
            Column("trend_high", _("Monte Carlo, 97.5th percentile"), PERCENT),
            Column("trials", _("Trials"), "#,##0"),
            Column("by_table", _("Approach 1, by Table 3.2, ±"), PERCENT),
            Column("by_input", _("Approach 1, input by input, ±"), PERCENT),
        ]
        ranges = trend_ranges(self.assessment)
        rows: list[Mapping[str, object]] = [
            {
                **simulated["total"],
                **each.total,
                "title": _("Total"),
                "gas": "",
                "assumption": each.assumption,
                "trials": each.trials,
                "by_table": each.by_table,
                "by_input": each.by_input,
            }
            for each in ranges
        ]
        of_total_only = dict.fromkeys(("trials", "by_table", "by_input"), "")
        rows += [
            {**line, **each.lines[row], "assumption": each.assumption, **of_total_only}
            for row, line in enumerate(simulated["lines"])
            for each in ranges
        ]
        note = _("Approach 1 gives percentage points to add to the trend and to take from it.")
        if rows:
            self._table(_("Trend ranges"), note, columns, rows)

    def _series(self) -> None:
        series, years = self.assessment["series"], self.assessment["years"]
        columns = [
            Column("year", _("Year"), "0"),
            Column("estimate", _("Estimate"), GG),
            Column("low", _("2.5th percentile"), GG),
            Column("high", _("97.5th percentile"), GG),
            Column("mean", _("Mean of the trials"), GG),
        ]
        cells = zip(
            years, series["estimate"], series["low"], series["high"], series["mean"], strict=True
        )
        keys = [column.key for column in columns]
        rows = [dict(zip(keys, each, strict=True)) for each in cells]
        self._table(_("Time series"), _("The sector's total, in Gg CO2-eq."), columns, rows)

    def _inputs(self) -> None:
        named = [Column("title", _("Input")), Column("where", _("Source"))]
        effects = [
            Column("level", _("Moves the total by"), PERCENT),
            Column("trend", _("Moves the trend by"), PERCENT),
        ]
        columns = [
            *named,
            Column("range", _("Range")),
            Column("basis", _("Basis of the range")),
            *effects,
            Column("share", _("Share of the variance"), PERCENT),
        ]
        note = _("The inputs that drive the spread, each alone at the wider side of its range.")
        self._table(_("Drivers"), note, columns, self.assessment["drivers"])
        note = _("These count as exact. The effects are those of an error of 10%.")
        self._table(_("Not stated"), note, [*named, *effects], self.assessment["unstated"])

    def _key_categories(self) -> None:
        ranked = self.assessment["key_categories"]
        for lines, title, table in (
            (ranked["level"], _("Key by level"), "4.2"),
            (ranked["base_level"], _("Key by base year level"), "4.2"),
            (ranked["trend"], _("Key by trend"), "4.3"),
        ):
            columns = [
                *self.line,
                Column("assessment", _("Assessment within the sector"), FINE),
                Column("share", _("Share"), PERCENT),
                Column("cumulative", _("Cumulative share"), PERCENT),
                Column("key", _("Key within the sector")),
                Column("national", _("Assessment against the national total"), FINE),
            ]
            note = sentences(
                _("Volume 1, Table {table}.", table=table), national_totals(self.choices)
            )
            self._table(title, note, columns, lines)

    def _key_categories_with_uncertainty(self) -> None:
        ranked = self.assessment["key_categories"]["approach_2"]
        columns = [
            *self.line,
            Column("uncertainty", _("Uncertainty by Monte Carlo"), PERCENT),
            Column("assessment", _("Assessment within the sector"), FINE),
            Column("share", _("Share"), PERCENT),
            Column("cumulative", _("Cumulative share"), PERCENT),
            Column("key", _("Key within the sector")),
            Column("national", _("National assessment times the uncertainty"), FINE),
        ]
        for lines, title, equation in (
            (ranked["level"], _("Key by level, Approach 2"), "4.4"),
            (ranked["trend"], _("Key by trend, Approach 2"), "4.5"),
        ):
            cited = _("Volume 1, Equation {equation}, with a threshold of 90%.", equation=equation)
            self._table(title, sentences(cited, national_totals(self.choices)), columns, lines)

    def _table(
        self, title: str, note: str, columns: Sequence[Column], rows: Iterable[Mapping[str, Any]]
    ) -> Any:
        sheet = self.workbook.add_worksheet(translate(title))
        _write(sheet, 0, 0, title, self.style("title"))
        _write(sheet, 1, 0, note, self.style("note"))
        sheet.set_row(FIRST_ROW - 1, 62)
        sheet.freeze_panes(FIRST_ROW, 1)
        landscape(sheet)
        sheet.repeat_rows(FIRST_ROW - 1)
        titled = [_with_titles(row) for row in rows]
        for at, column in enumerate(columns):
            _write(sheet, FIRST_ROW - 1, at, column.heading, self.style("heading"))
            longest = max((len(str(row[column.key])) for row in titled), default=0)
            sheet.set_column(at, at, 13 if column.numbers else min(max(longest + 2, 9), 60))
            for number, row in enumerate(titled, start=FIRST_ROW):
                formula = column.formula.format(r=number + 1, t=FIRST_ROW + len(titled) + 1)
                self._cell(sheet, number, at, row[column.key], column.numbers, formula)
        return sheet

    def _cell(self, sheet: Any, row: int, at: int, value: Any, numbers: str, formula: str) -> None:
        if value is None or isinstance(value, str):
            # A formula would take what is missing for zero.
            align = "right" if numbers else "left"
            text = value if value is not None else shown(None) if numbers == GG else "–"
            sheet.write_string(row, at, text, self.style("plain", align=align))
        elif formula:
            sheet.write_formula(row, at, formula, self.style("plain", numbers=numbers), value)
        else:
            sheet.write_number(row, at, value, self.style("plain", numbers=numbers))


def _write(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    sheet.write_string(row, column, translate(text), style)


def activity_errors(correlated: bool) -> str:
    if correlated:
        return _("Errors in typed activity data are taken to be the same in each year.")
    return _("Errors in typed activity data are taken to be different in each year.")


def national_totals(choices: ChoicesJson) -> str:
    typed = [
        _("{total:,.0f} Gg CO2-eq in {year}", total=total, year=year)
        for total, year in (
            (choices["national_base"], choices["base_year"]),
            (choices["national_latest"], choices["year"]),
        )
        if total
    ]
    if not typed:
        return _("No national total is given.")
    return _("National total: {totals}.", totals=all_of(typed))


def sources_of(ranked_input: Mapping[str, Any]) -> str:
    """Name the one source that an input belongs to, or count its sources."""
    if ranked_input["source_count"] == 1:
        return str(ranked_input["source_name"])
    return ngettext("{count:,} source", "{count:,} sources", ranked_input["source_count"])


def _with_titles(row: Mapping[str, Any]) -> dict[str, Any]:
    """Add the cells that name a category's or an input's row, in the reader's language."""
    words: dict[str, str] = {}
    if "category" in row:
        words = {
            "title": compose("{code} {name}", code=row["category"], name=row["name"]),
            "key": _("yes") if row.get("key") else _("no"),
        }
    elif "label" in row:
        words = {"title": join("; ", [row["label"], *row["also"]]), "where": sources_of(row)}
    return translate({**row, **words})


UNCERTAINTY = Export(
    _("Uncertainty workbook"),
    _(
        "Approach 1 with live formulas, the Monte Carlo ranges, the inputs that drive them, and "
        "the key categories."
    ),
    [],
    build,
)
