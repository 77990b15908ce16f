"""What is reported beside the sector's total: memo items, air pollutants, and the gaps."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TypedDict

from inventory.analysis.co2e_totals import Totals
from inventory.analysis.result_sum import ResultSum, WithoutRow, listed
from inventory.analysis.results import SourceResult
from inventory.kinds.worksheets.other import MEMO_STREAM
from inventory.sheets.categories import SECTOR, Regime
from inventory.sheets.declaration import Series
from inventory.sheets.entries import KEY_BITS
from inventory.sheets.findings import year_spans
from inventory.sheets.reporting.figures import Amount
from inventory.sheets.values import Values, total
from inventory.text import Text, _

# By stream, substance and measure.
_MEMO_ITEMS = {
    ("", "CO2 biogenic", "emitted"): _("Biogenic CO2 from burning"),
    ("", "CO2", "energy-sector"): _("To the energy sector: fossil CO2"),
    ("", "CH4", "energy-sector"): _("To the energy sector: CH4"),
    ("", "N2O", "energy-sector"): _("To the energy sector: N2O"),
    ("", "CO2 biogenic", "energy-sector"): _("To the energy sector: biogenic CO2"),
    (MEMO_STREAM, "N2O", "emitted"): _("Indirect N2O from NOx and NH3"),
    ("", "C", "stored"): _("Carbon stored in disposal sites"),
    ("", "CH4", "recovered"): _("CH4 recovered"),
}
# The main pollutants of the CLRTAP tables, in their order. The rest follow by name.
_MAIN = ("NOx", "NMVOC", "SO2", "NH3", "PM2.5", "PM10", "TSP", "BC", "CO")


class MemoItem(TypedDict):
    name: str
    unit: str
    values: list[Amount]


class AirPollutant(TypedDict):
    substance: str
    unit: str
    values: list[Amount]
    categories: dict[str, list[Amount]]


class BesideTheTotal(TypedDict):
    memo_items: list[MemoItem]
    air_pollutants: list[AirPollutant]


class Gap(TypedDict):
    category: str
    name: str
    has_source: bool
    message: str


def beside_the_total(results: Iterable[SourceResult], years: range) -> BesideTheTotal:
    """Return the memo items in Gg of each gas, and the air pollutants in kg."""
    sums = ResultSum(results).by_series(
        lambda series: series.regime is not Regime.NPI, years, WithoutRow(within=KEY_BITS["NE"])
    )
    return {"memo_items": _memo_items(sums), "air_pollutants": _air_pollutants(sums)}


def _memo_items(sums: Mapping[Series, Values]) -> list[MemoItem]:
    parts: dict[tuple[str, str, str], list[Values]] = defaultdict(list)
    for series, values in sums.items():
        parts[series.stream, series.substance, series.measure].append(values)
    return [
        {"name": name, "unit": "Gg", "values": listed(total(parts[item]))}
        for item, name in _MEMO_ITEMS.items()
        if item in parts
    ]


def _air_pollutants(sums: Mapping[Series, Values]) -> list[AirPollutant]:
    by_substance: dict[str, dict[str, Values]] = defaultdict(dict)
    for series, values in sums.items():
        if series.is_emission and series.regime is Regime.CLRTAP:
            by_substance[series.substance][series.category] = values
    main = [substance for substance in _MAIN if substance in by_substance]
    return [
        {
            "substance": substance,
            "unit": "kg",
            "values": listed(total(list(by_substance[substance].values()))),
            "categories": {code: listed(each) for code, each in by_substance[substance].items()},
        }
        for substance in [*main, *sorted(by_substance.keys() - set(main))]
    ]


def gaps(totals: Totals) -> Iterator[Gap]:
    """Yield what the total leaves out: categories with no source, and gases with no estimate."""
    for code, category in SECTOR.items():
        by_gas = {gas: v for (its, gas), v in totals.by_category_and_gas.items() if its == code}
        messages = list(_unestimated(by_gas, totals.years))
        if not by_gas and not category.optional:
            messages = [_("No source yet.")]
        for message in messages:
            yield Gap(category=code, name=category.name, has_source=bool(by_gas), message=message)


def _unestimated(by_gas: Mapping[str, Values], years: range) -> Iterator[Text]:
    """Yield one message for each group of gases that lack an estimate in the same years."""
    waiting = _("{gases}: waiting for inputs in {years}.")
    not_estimated = _("{gases}: not estimated in {years}.")
    lacking: dict[tuple[Text, str], list[str]] = defaultdict(list)
    for gas, values in by_gas.items():
        by_year = list(zip(years, listed(values), strict=True))
        missing = [year for year, value in by_year if value is None]
        keyed = [year for year, value in by_year if isinstance(value, str) and "NE" in value]
        for message, its_years in ((waiting, missing), (not_estimated, keyed)):
            if its_years:
                lacking[message, year_spans(its_years)].append(gas)
    for (message, spans), gases in lacking.items():
        yield message.fill(gases=", ".join(gases), years=spans)
