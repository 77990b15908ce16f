"""An inventory's first page: the sector's totals, or the two ways to begin."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from django.http import HttpRequest, HttpResponse

from inventory.kinds.landfill import LANDFILL
from inventory.services.explaining.sums import explain_url
from inventory.services.grid.source_sheet import register_tabs
from inventory.services.results.overview import (
    CategoryTotals,
    SectorTotals,
    open_problems,
    sector_totals,
)
from inventory.services.results.recompute import failure_of
from inventory.sheets.reporting.figures import Amount
from inventory.text import _, catalogued, compose
from inventory.views.base import InventoryPage
from inventory.views.charts import Chart, ChartSeries, bar_series

PROBLEMS_SHOWN = 8
# The kind of source that starts a category.
_WORKSHEETS = {
    "4A": "disposal",
    "4B": "biological",
    "4C1": "incineration",
    "4C2": "open-burning",
    "4D1": "domestic-wastewater",
    "4D2": "industrial-wastewater",
}


# An amount for each year, or None where no source reports it.
Yearly: TypeAlias = Sequence[Amount] | None


class TotalCell(NamedTuple):
    value: Amount
    # Empty where no source reports this gas.
    explain_url: str


class TotalRow(NamedTuple):
    label: str
    absent: bool
    # One for each gas, and then their sum.
    cells: list[TotalCell]


class AirTable(NamedTuple):
    categories: list[str]
    # Each pollutant with its amount in each category, and then their sum.
    rows: Sequence[tuple[str, list[Amount]]]


class Overview(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        if not self.inventory.live_sources.exists():
            return self.render("empty", uploads=self.inventory.uploads.defer("preview")[:5])
        totals = sector_totals(self.inventory)
        years = totals["years"]
        year = _chosen_year(request, totals)
        column = years.index(year)

        def cell(values: Yearly, category: str, gas: str) -> TotalCell:
            if values is None:
                return TotalCell("", "")
            url = explain_url(self.inventory, "total", year=year, category=category, gas=gas)
            return TotalCell(values[column], url)

        def row(label: str, values: Yearly, gases: Mapping[str, Yearly], category: str) -> TotalRow:
            cells = [cell(series, category, gas) for gas, series in gases.items()]
            return TotalRow(label, values is None, [*cells, cell(values, category, "")])

        categories = totals["categories"]
        landfills = self.inventory.live_sources.filter(kind=LANDFILL.key).count()
        return self.render(
            "overview",
            totals=totals,
            year=year,
            has_gases=totals["total"] is not None or not landfills,
            landfills=landfills,
            register_tabs=register_tabs(self.inventory, LANDFILL),
            rows=[
                row(_category_label(c), c["values"], c["gases"], c["category"]) for c in categories
            ],
            total=row(_("Waste sector"), totals["total"], totals["gases"], ""),
            by_category=_chart(years, _bars_by_category(totals)),
            by_gas=_chart(years, _bars_by_gas(totals)),
            gaps=[{**gap, "kind": _WORKSHEETS.get(gap["category"])} for gap in totals["gaps"]],
            memo=[(item["name"], item["values"][column]) for item in totals["memo_items"]],
            air=_air_table(totals, column),
            problems=open_problems(self.inventory, PROBLEMS_SHOWN),
            failure=failure_of(self.inventory),
        )


def _category_label(category: CategoryTotals) -> str:
    return compose("{code} {name}", code=category["category"], name=category["name"])


def _chosen_year(request: HttpRequest, totals: SectorTotals) -> int:
    """Return the year asked for, or else the last year with emissions in the most categories."""
    years = totals["years"]
    asked = [year for year in years if str(year) == request.GET.get("year")]
    series = [category["values"] for category in totals["categories"] if category["values"]]
    counts = [sum(_emits(each[at]) for each in series) for at in range(len(years))]
    return asked[0] if asked else max(zip(counts, years, strict=True))[1]


def _emits(value: Amount) -> bool:
    """Tell whether it is a number other than 0, which a disposal model's first year always is."""
    return isinstance(value, float) and value != 0


def _air_table(totals: SectorTotals, column: int) -> AirTable:
    pollutants = totals["air_pollutants"]
    codes = sorted({code for each in pollutants for code in each["categories"]})
    rows = []
    for each in pollutants:
        parts = [each["categories"].get(code) for code in codes]
        cells = [part[column] if part else "NE" for part in (*parts, each["values"])]
        rows.append((catalogued(each["substance"]), cells))
    return AirTable(codes, rows)


def _bars_by_category(totals: SectorTotals) -> list[ChartSeries]:
    known = totals["known_parts"]["categories"]
    return [
        bar_series(_category_label(each), each["values"], known[each["category"]])
        for each in totals["categories"]
        if each["values"]
    ]


def _bars_by_gas(totals: SectorTotals) -> list[ChartSeries]:
    known = totals["known_parts"]["gases"]
    return [bar_series(gas, each, known[gas]) for gas, each in totals["gases"].items() if each]


def _chart(years: list[int], series: Sequence[ChartSeries]) -> Chart:
    """Leave out the series that have nothing to show, and all of them if none has an emission."""
    drawn = []
    if any(any(each["values"]) for each in series):
        drawn = [each for each in series if any(each["values"]) or any(each["incomplete"])]
    return {"title": _("Emissions"), "unit": _("Gg CO2-eq"), "years": years, "series": drawn}
