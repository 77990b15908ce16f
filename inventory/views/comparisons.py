"""A file's own results beside ours, as the preview of an import shows them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from inventory.sheets.findings import FindingJson
from inventory.text import _
from inventory.views.charts import Chart
from inventory.workbooks.reading import Compared, ComparisonJson

ROWS_SHOWN = 300


@dataclass(frozen=True)
class ComparisonRow:
    compared: Compared
    # The cells of the findings that explain its difference.
    places: list[str]

    @property
    def difference(self) -> float | None:
        ours, theirs = self.compared.ours, self.compared.theirs
        return None if ours is None or theirs is None else ours - theirs


@dataclass(frozen=True)
class ComparisonTable:
    title: str
    unit: str
    row_heading: str
    is_emission: bool
    rows: list[ComparisonRow]
    chart: Chart | None
    # These count every row, also those that are not shown.
    count: int
    unexplained: int
    explained: int
    agreeing: int
    unchecked: int


def comparison_tables(
    comparisons: Sequence[ComparisonJson], findings: Sequence[FindingJson]
) -> list[ComparisonTable]:
    """Return a stored preview's comparisons: first those that differ, then those of emissions."""
    places = {
        finding.get("code", ""): "!".join(filter(None, (finding.get("sheet"), finding.get("cell"))))
        for finding in findings
    }
    tables = [_table(comparison, places) for comparison in comparisons]
    return sorted(
        tables,
        key=lambda table: (
            not table.unexplained,
            not table.explained,
            not table.is_emission,
        ),
    )


def _table(comparison: ComparisonJson, places: Mapping[str, str]) -> ComparisonTable:
    compared = [
        Compared(row["label"], row["theirs"], row["ours"], tuple(row["causes"]), row["unexplained"])
        for row in comparison["rows"]
    ]
    verdicts = Counter(row.verdict for row in compared)
    # A preview that release 0.1.0 stored has these two facts only in its English labels.
    is_emission = comparison.get("is_emission", "emitted" in comparison["title"])
    by_year = comparison.get("by_year", comparison["row_heading"] == "Year")
    is_time_series = by_year and len(compared) > 1
    return ComparisonTable(
        title=comparison["title"],
        unit=comparison["unit"],
        row_heading=comparison["row_heading"],
        is_emission=is_emission,
        rows=[
            ComparisonRow(row, [places.get(cause) or cause for cause in row.causes])
            for row in _rows_shown(compared)
        ],
        chart=_chart(comparison["title"], comparison["unit"], compared) if is_time_series else None,
        count=len(compared),
        unexplained=verdicts["unexplained"],
        explained=verdicts["explained"],
        agreeing=verdicts["agrees"],
        unchecked=verdicts["unchecked"],
    )


def _rows_shown(rows: list[Compared]) -> list[Compared]:
    """Return all rows if they fit, or else those that differ."""
    if len(rows) <= ROWS_SHOWN:
        return rows
    unexplained = [row for row in rows if row.verdict == "unexplained"]
    explained = [row for row in rows if row.verdict == "explained"]
    return ([*unexplained, *explained] or rows)[:ROWS_SHOWN]


def _chart(title: str, unit: str, rows: Sequence[Compared]) -> Chart:
    return {
        "title": title,
        "unit": unit,
        "years": [row.label for row in rows],
        "series": [
            {"name": _("The file"), "style": "area", "values": [row.theirs for row in rows]},
            {"name": "Wasteledger", "style": "line", "values": [row.ours for row in rows]},
        ],
    }
