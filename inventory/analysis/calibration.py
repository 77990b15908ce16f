"""Fits k and Lo of one landfill or a group to their metered gas, through their own calculation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypedDict

import numpy as np

from inventory.analysis.results import calculation_of
from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.model import model
from inventory.methods import calibration
from inventory.methods.calibration import RATES, Fit
from inventory.sheets.calculation import Calculation, Channels
from inventory.sheets.chart_json import ChartJson, ChartSeriesJson
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Address, Entries, Entry, SourceData
from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.filling import numbers_in, typed_years
from inventory.sheets.parse_number import Refused, shown
from inventory.sheets.quantities import Quantity
from inventory.sheets.values import Numbers, Values
from inventory.text import Text, _, join, ngettext, sentences

# Box 3.1 puts meters within 10%. A site that is twice that from the group's curve is unlike it.
UNLIKE = 0.2


class EstimateJson(TypedDict):
    """A fitted value with its 95% interval. An end is None where the data set no limit."""

    value: float
    low: float | None
    high: float | None


class RateJson(EstimateJson):
    held: bool


class SiteJson(TypedDict):
    source: int | None
    name: str
    years: list[int]
    # Its present values.
    k: float | str | None
    lo: float | str | None
    # Metered over fitted methane.
    ratio: float
    chart: ChartJson


class CalibrationJson(TypedDict):
    k: RateJson
    lo: EstimateJson
    scatter: float
    points: int
    settled: bool
    verdict: str
    notes: list[str]
    sites: list[SiteJson]
    reference: str


@dataclass
class Metered:
    """A landfill, and the methane that its meter shows it to generate, in m3 by year."""

    source: SourceData
    calculation: Calculation
    generated: dict[int, float]

    def modelled(self, rates: Sequence[float] | Numbers, potential: float = 1) -> Numbers:
        """Return the methane generated: a row for each rate, a column for each calculated year."""
        site = model().site
        given: dict[Quantity, Values] = {
            site.k: Values(np.array(rates, float)[:, None]),
            site.lo: Values(np.array([[potential]], float)),
        }
        numbers = self.calculation.assuming(given).values(site.generated).numbers
        return np.broadcast_to(numbers, (len(rates), len(self.calculation.years)))

    def in_metered_years(self, numbers: Numbers) -> Numbers:
        return numbers[..., [year - self.calculation.years.start for year in self.generated]]


def _metered(context: Context, source: SourceData, channels: Channels, notes: list[str]) -> Metered:
    """Return a landfill's usable readings, and add to `notes` why others are left out.

    Only a flow typed for its own year is a reading: not one that is carried on or filled.
    """
    gas, site = model().gas, model().site
    calculation = calculation_of(context, source, channels)
    found = Metered(source, calculation, {})
    has_waste = found.modelled(RATES[[0, -1]]).min(axis=0) > 0
    years_by_remark: dict[Text, list[int]] = {}
    for year in numbers_in(typed_years(source.entries, gas.flow.key)):
        recovered, share = (calculation.value(of, year) for of in (gas.recovered, gas.collection))
        if year not in calculation.years:
            remark = _("{name}, {years}: left out, as outside the reporting years.")
        elif not (isinstance(share, float) and share > 0):
            remark = _(
                "{name}, {years}: left out, as no collection system is ticked or its efficiency "
                "is zero."
            )
        elif not (isinstance(recovered, float) and recovered > 0):
            remark = _("{name}, {years}: left out, as no gas was collected.")
        elif not has_waste[year - calculation.years.start]:
            remark = _("{name}, {years}: left out, as no earlier waste is known.")
        elif calculation.value(site.known_opening) is None:
            remark = _("{name}, {years}: left out, as the opening year is not known.")
        else:
            found.generated[year] = recovered / share
            if calculation.value(gas.own_collection, year) is not None:
                continue
            remark = _(
                "{name}, {years}: the collection efficiency is the default of {share}.",
                share=shown(share, percent=True),
            )
        years_by_remark.setdefault(remark, []).append(year)
    remarks = [
        each.fill(name=source.name, years=year_spans(years))
        for each, years in years_by_remark.items()
    ]
    notes += remarks
    if not found.generated:
        fault = _('"{name}" has no metered year that can be used.', name=source.name)
        raise Refused(sentences(fault, *remarks or [_("Type its gas flow year by year.")]))
    return found


def calibrate(
    context: Context, sources: Sequence[SourceData], channels: Channels, k: float | None = None
) -> CalibrationJson:
    """Fit k and Lo, or Lo alone if `k` is given. Raises `Refused` with too few readings."""
    notes: list[str] = []
    sites = [_metered(context, source, channels, notes) for source in sources]
    generated = np.array([value for site in sites for value in site.generated.values()])
    if len(generated) < (2 if k else 3):
        raise Refused(
            ngettext(
                "A fit of k and Lo needs three metered years, and of Lo alone two. "
                "There is only {count}.",
                "A fit of k and Lo needs three metered years, and of Lo alone two. "
                "There are only {count}.",
                len(generated),
            )
        )
    unit = np.hstack([site.in_metered_years(site.modelled([k] if k else RATES)) for site in sites])
    fit = (
        calibration.fit_potential(k, unit[0], generated)
        if k
        else calibration.fit_both(unit, generated)
    )
    rows = [_site(site, fit) for site in sites]
    settled = fit.k.is_settled and fit.potential.is_settled
    years = year_spans(year for site in sites for year in site.generated)
    return {
        "k": {**_estimate_json(fit.k), "held": bool(k)},
        "lo": _estimate_json(fit.potential),
        "scatter": fit.scatter,
        "points": len(generated),
        "settled": settled,
        "verdict": _verdict(settled, held=bool(k)),
        "notes": [*_unlike(rows), *notes],
        "sites": rows,
        "reference": _reference(fit, bool(k), [source.name for source in sources], years),
    }


def _estimate_json(estimate: calibration.Estimate) -> EstimateJson:
    return {"value": estimate.value, "low": estimate.low, "high": estimate.high}


def _site(site: Metered, fit: Fit) -> SiteJson:
    (fitted,) = site.modelled([fit.k.value], fit.potential.value)
    calculation, own = site.calculation, model().site
    ratios = np.array(list(site.generated.values())) / site.in_metered_years(fitted)
    years = calculation.years
    lines = {
        _("Fitted"): fitted,
        _("With its present k and Lo"): calculation.numbers(own.generated)[0],
    }
    metered = [site.generated.get(year) for year in years]
    series: list[ChartSeriesJson] = [
        {"name": _("From the meter"), "style": "points", "values": metered}
    ]
    for name, line in lines.items():
        values = [None if math.isnan(number) else number for number in line.tolist()]
        series.append({"name": name, "style": "line", "values": values})
    return {
        "source": site.source.id,
        "name": site.source.name,
        "years": list(site.generated),
        "k": calculation.value(own.k),
        "lo": calculation.value(own.lo),
        "ratio": float(np.exp(np.log(ratios).mean())),
        "chart": {
            "title": _("Methane generated"),
            "unit": "m3",
            "years": [*years],
            "series": series,
        },
    }


def _unlike(rows: Sequence[SiteJson]) -> Iterator[str]:
    for row in rows:
        if abs(row["ratio"] - 1) > UNLIKE:
            yield _(
                "{name} generates {ratio:.0%} of what the group's values give it. Check its "
                "collection efficiency, or fit it apart: the intervals are too narrow for sites "
                "that differ.",
                name=row["name"],
                ratio=row["ratio"],
            )


def _verdict(settled: bool, held: bool) -> str:
    if held and settled:
        return _("The data determine Lo for this k.")
    if held:
        return _("The readings are too few or too scattered to determine Lo.")
    if settled:
        return _("The data determine both k and Lo.")
    return _(
        "These data cannot tell k and Lo apart: very different pairs fit about equally well. Add "
        "more years, best some after closure, or landfills of other ages; or hold k and fit Lo."
    )


def rounded(value: float) -> float:
    return float(f"{value:.4g}")


def _reference(fit: Fit, held: bool, names: Sequence[str], years: str) -> str:
    """Return the reference that is saved with the fitted values."""
    sites = ", ".join(names)
    if len(names) > 3:
        sites = ngettext("{count} landfill", "{count} landfills", len(names))
    k = _("k held at {value}", value=shown(fit.k.value)) if held else _with_interval("k", fit.k)
    return _(
        "Fitted to the metered gas of {sites}, {years} (IPCC 2006, Volume 5, Box 3.1): {values}",
        sites=sites,
        years=years,
        values=join("; ", [k, _with_interval("Lo", fit.potential)]),
    )


def _with_interval(symbol: str, estimate: calibration.Estimate) -> str:
    value, low, high = (shown(rounded(each)) if each else _("no limit") for each in estimate)
    return _(
        "{symbol} {value} (95% interval {low} to {high})",
        symbol=symbol,
        value=value,
        low=low,
        high=high,
    )


def adopted(entries: Entries, k: float, potential: float, reference: str) -> dict[Address, Entry]:
    """Return the entries that make these a landfill's own values."""
    site = model().site
    changed: dict[Address, Entry] = {}
    for quantity, choice, value in ((site.k, ticks.K, k), (site.lo, ticks.LO, potential)):
        old, tick = (entries.get((each.key, None), Entry()) for each in (quantity, choice))
        changed[quantity.key, None] = old._replace(number=rounded(value), reference=reference)
        changed[choice.key, None] = tick._replace(text=ticks.OWN)
    return changed
