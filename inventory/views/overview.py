"""An inventory's first page: the sector's totals, or the two ways to begin."""

from typing import Any

from django.http import HttpRequest, HttpResponse

from inventory.services.overview import open_problems, sector_totals
from inventory.services.recompute import failure_of
from inventory.views.base import InventoryPage

PROBLEMS_SHOWN = 8


class Overview(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        if not self.inventory.live_sources.exists():
            return self.render("empty", uploads=self.inventory.uploads.defer("preview")[:5])
        totals = sector_totals(self.inventory)
        years = totals["years"]
        year = _chosen_year(request, totals)
        column = years.index(year)

        def row(label: str, values: list[Any] | None, gases: dict[str, Any]) -> dict[str, Any]:
            cells = [*gases.values(), values]
            return {
                "label": label,
                "absent": values is None,
                "cells": ["" if series is None else series[column] for series in cells],
            }

        categories = totals["categories"]
        return self.render(
            "overview",
            totals=totals,
            year=year,
            rows=[row(f"{c['category']} {c['name']}", c["values"], c["gases"]) for c in categories],
            total=row("Waste sector", totals["total"], totals["gases"]),
            by_category=_chart(
                years, {f"{c['category']} {c['name']}": c["values"] for c in categories}
            ),
            by_gas=_chart(years, totals["gases"]),
            problems=open_problems(self.inventory, PROBLEMS_SHOWN),
            failure=failure_of(self.inventory) if totals["stale"] else "",
        )


def _chosen_year(request: HttpRequest, totals: dict[str, Any]) -> int:
    """The one asked for, or else the last that has a total."""
    years: list[int] = totals["years"]
    asked = [year for year in years if str(year) == request.GET.get("year")]
    whole = [y for y, total in zip(years, totals["total"] or [], strict=False) if total is not None]
    return (asked or whole or years)[-1]


def _chart(years: list[int], series: dict[str, list[Any] | None]) -> dict[str, Any]:
    drawn = [
        {
            "name": name,
            "style": "bar",
            "values": [v if isinstance(v, float) else None for v in values],
        }
        for name, values in series.items()
        if values and any(isinstance(value, float) for value in values)
    ]
    return {"title": "Emissions", "unit": "Gg CO2-eq", "years": years, "series": drawn}
