"""An inventory's first page: the sector's totals, or the two ways to begin."""

from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse

from inventory.kinds.landfill import LANDFILL
from inventory.services.explaining.sums import explain_url
from inventory.services.grid.source_sheet import register_tabs
from inventory.services.results.overview import open_problems, sector_totals
from inventory.services.results.recompute import failure_of
from inventory.views.base import InventoryPage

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


class Overview(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        if not self.inventory.live_sources.exists():
            return self.render("empty", uploads=self.inventory.uploads.defer("preview")[:5])
        totals = sector_totals(self.inventory)
        years = totals["years"]
        year = _chosen_year(request, totals)
        column = years.index(year)

        def row(label: str, values: Any, gases: dict[str, Any], category: str) -> dict[str, Any]:
            cells = {**gases, "": values}
            explain = partial(explain_url, self.inventory, "total", year=year, category=category)
            return {
                "label": label,
                "absent": values is None,
                "cells": [
                    ("", "") if series is None else (series[column], explain(gas=gas))
                    for gas, series in cells.items()
                ],
            }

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
                row(f"{c['category']} {c['name']}", c["values"], c["gases"], c["category"])
                for c in categories
            ],
            total=row("Waste sector", totals["total"], totals["gases"], ""),
            by_category=_chart(
                years, {f"{c['category']} {c['name']}": c["values"] for c in categories}
            ),
            by_gas=_chart(years, totals["gases"]),
            gaps=[gap | {"kind": _WORKSHEETS.get(gap["category"])} for gap in totals["gaps"]],
            memo=[(item["name"], item["values"][column]) for item in totals["memo_items"]],
            air=_air_table(totals, column),
            problems=open_problems(self.inventory, PROBLEMS_SHOWN),
            failure=failure_of(self.inventory),
        )


def _chosen_year(request: HttpRequest, totals: dict[str, Any]) -> int:
    """The one asked for, or else the last of those with emissions in the most categories."""
    years: list[int] = totals["years"]
    asked = [year for year in years if str(year) == request.GET.get("year")]
    series = [category["values"] for category in totals["categories"] if category["values"]]
    counts = [sum(_emits(each[at]) for each in series) for at in range(len(years))]
    return asked[0] if asked else max(zip(counts, years, strict=True))[1]


def _emits(value: Any) -> bool:
    """A disposal model's first year is 0 even where all the others are missing."""
    return isinstance(value, float) and value != 0


def _air_table(totals: dict[str, Any], column: int) -> dict[str, Any]:
    pollutants = totals["air_pollutants"]
    codes = sorted({code for each in pollutants for code in each["categories"]})
    rows = []
    for each in pollutants:
        parts = [each["categories"].get(code) for code in codes]
        cells = [part[column] if part else "NE" for part in (*parts, each["values"])]
        rows.append((each["substance"], cells))
    return {"categories": codes, "rows": rows}


def _chart(years: list[int], series: dict[str, list[Any] | None]) -> dict[str, Any]:
    drawn = [
        {
            "name": name,
            "style": "bar",
            "values": [v if isinstance(v, float) else None for v in values],
        }
        for name, values in series.items()
        if values and any(map(_emits, values))
    ]
    return {"title": "Emissions", "unit": "Gg CO2-eq", "years": years, "series": drawn}
