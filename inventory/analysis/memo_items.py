"""What is reported beside the sector's total: memo items, air pollutants, and the gaps."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from inventory.analysis.co2e_totals import CATEGORIES, Totals, listed, over_years
from inventory.analysis.results import SourceResult
from inventory.kinds.worksheets.other import MEMO_STREAM
from inventory.sheets.declaration import Series
from inventory.sheets.findings import year_spans
from inventory.sheets.values import Values, total

_MEMO_ITEMS = {
    ("", "CO2 biogenic", "emitted"): "Biogenic CO2 from burning",
    ("", "CO2", "energy-sector"): "To the energy sector: fossil CO2",
    ("", "CH4", "energy-sector"): "To the energy sector: CH4",
    ("", "N2O", "energy-sector"): "To the energy sector: N2O",
    ("", "CO2 biogenic", "energy-sector"): "To the energy sector: biogenic CO2",
    (MEMO_STREAM, "N2O", "emitted"): "Indirect N2O from NOx and NH3",
    ("", "C", "stored"): "Carbon stored in disposal sites",
    ("", "CH4", "recovered"): "CH4 recovered",
}
# The main pollutants of the CLRTAP tables, in their order. The rest follow by name.
_MAIN = ("NOx", "NMVOC", "SO2", "NH3", "PM2.5", "PM10", "TSP", "BC", "CO")


def _series(results: Iterable[SourceResult], years: range) -> Iterator[tuple[Series, Values]]:
    for result in results:
        for position, series in enumerate(result.series):
            if series.category in CATEGORIES:
                yield series, over_years(result, position, years, absent="NE")


def beside_the_total(results: Iterable[SourceResult], years: range) -> dict[str, Any]:
    """Memo items in Gg of each gas, and air pollutants in kg."""
    memo: dict[str, list[Values]] = defaultdict(list)
    air: dict[str, dict[str, list[Values]]] = defaultdict(lambda: defaultdict(list))
    for series, values in _series(results, years):
        if label := _MEMO_ITEMS.get(series[1:4]):
            memo[label].append(values)
        elif series.is_emission and series.unit == "kg":
            air[series.substance][series.category].append(values)
    names = [*(name for name in _MAIN if name in air), *sorted(air.keys() - set(_MAIN))]
    return {
        "memo_items": [
            {"name": label, "unit": "Gg", "values": listed(total(memo[label]))}
            for label in _MEMO_ITEMS.values()
            if label in memo
        ],
        "air_pollutants": [
            {
                "substance": name,
                "unit": "kg",
                "values": listed(total([each for parts in air[name].values() for each in parts])),
                "categories": {code: listed(total(parts)) for code, parts in air[name].items()},
            }
            for name in names
        ],
    }


def gaps(totals: Totals) -> Iterator[dict[str, Any]]:
    """What the total leaves out: categories with no source, and gases with no estimate."""
    for category, name in CATEGORIES.items():
        own = {gas: v for (its, gas), v in totals.by_category_and_gas.items() if its == category}
        about = {"category": category, "name": name}
        if not own and category != "4E":
            yield about | {"has_source": False, "message": "No source yet."}
        lacking: dict[tuple[str, str], list[str]] = defaultdict(list)
        for gas, values in own.items():
            by_year = list(zip(totals.years, listed(values), strict=True))
            missing = [year for year, value in by_year if value is None]
            keyed = [year for year, value in by_year if isinstance(value, str) and "NE" in value]
            for state, years in (("waiting for inputs", missing), ("not estimated", keyed)):
                if years:
                    lacking[state, year_spans(years)].append(gas)
        for (state, spans), gases in lacking.items():
            yield about | {
                "has_source": True,
                "message": f"{', '.join(gases)}: {state} in {spans}.",
            }
