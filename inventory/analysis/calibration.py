"""Fits k and Lo of one landfill or a group to their metered gas, through their own calculation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from inventory.analysis.results import calculation_of
from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.model import model
from inventory.methods import calibration
from inventory.methods.calibration import RATES, Fit
from inventory.sheets.calculation import Calculation, Channels
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Address, Entries, Entry, SourceData
from inventory.sheets.findings import year_spans
from inventory.sheets.gaps.filling import numbers_in, typed_years
from inventory.sheets.parse_number import Refused, shown
from inventory.sheets.quantities import Quantity
from inventory.sheets.values import Numbers, Values

Json = dict[str, Any]

# Box 3.1 puts meters within 10%. A site that is twice that from the group's curve is unlike it.
UNLIKE = 0.2


@dataclass
class Metered:
    """A landfill, and the methane that its meter shows it to generate, in m3 by year."""

    source: SourceData
    calculation: Calculation
    generated: dict[int, float]

    def modelled(self, rates: Sequence[float] | Numbers, potential: float = 1) -> Numbers:
        """For each rate a row, of all the years of the calculation."""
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
    """Only a flow typed for its own year is a reading: not one that is carried on or filled."""
    gas, site = model().gas, model().site
    calculation = calculation_of(context, source, channels)
    found = Metered(source, calculation, {})
    has_waste = found.modelled(RATES[[0, -1]]).min(axis=0) > 0
    said: dict[str, list[int]] = {}
    for year in numbers_in(typed_years(source.entries, gas.flow.key)):
        recovered, share = (calculation.value(of, year) for of in (gas.recovered, gas.collection))
        if year not in calculation.years:
            remark = "left out, as outside the reporting years"
        elif not (isinstance(share, float) and share > 0):
            remark = "left out, as no collection system is ticked or its efficiency is zero"
        elif not (isinstance(recovered, float) and recovered > 0):
            remark = "left out, as no gas was collected"
        elif not has_waste[year - calculation.years.start]:
            remark = "left out, as no earlier waste is known"
        elif calculation.value(site.known_opening) is None:
            remark = "left out, as the opening year is not known"
        else:
            found.generated[year] = recovered / share
            if calculation.value(gas.own_collection, year) is not None:
                continue
            remark = f"the collection efficiency is the default of {shown(share, True)}"
        said.setdefault(remark, []).append(year)
    notes += [f"{source.name}, {year_spans(years)}: {remark}." for remark, years in said.items()]
    if not found.generated:
        why = " ".join(notes[-len(said) :]) if said else "Type its gas flow year by year."
        raise Refused(f'"{source.name}" has no metered year that can be used. {why}')
    return found


def calibrate(
    context: Context, sources: Sequence[SourceData], channels: Channels, k: float | None = None
) -> Json:
    """With `k` given, only Lo is fitted. Raises `Refused` where there is too little to fit."""
    notes: list[str] = []
    sites = [_metered(context, source, channels, notes) for source in sources]
    generated = np.array([value for site in sites for value in site.generated.values()])
    if len(generated) < (2 if k else 3):
        raise Refused(
            f"A fit of k and Lo needs three metered years, and of Lo alone two. "
            f"There are only {len(generated)}."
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
        "k": fit.k._asdict() | {"held": bool(k)},
        "lo": fit.potential._asdict(),
        "scatter": fit.scatter,
        "points": len(generated),
        "settled": settled,
        "verdict": _verdict(settled, held=bool(k)),
        "notes": [*_unlike(rows), *notes],
        "sites": rows,
        "reference": _reference(fit, bool(k), [source.name for source in sources], years),
    }


def _site(site: Metered, fit: Fit) -> Json:
    (fitted,) = site.modelled([fit.k.value], fit.potential.value)
    calculation, own = site.calculation, model().site
    ratios = np.array(list(site.generated.values())) / site.in_metered_years(fitted)
    years = calculation.years
    lines = {"Fitted": fitted, "With its present k and Lo": calculation.numbers(own.generated)[0]}
    series = [
        {"name": "From the meter", "style": "points", "values": [*map(site.generated.get, years)]},
        *(
            {
                "name": name,
                "style": "line",
                "values": [n if n == n else None for n in line.tolist()],
            }
            for name, line in lines.items()
        ),
    ]
    return {
        "source": site.source.id,
        "name": site.source.name,
        "years": list(site.generated),
        "k": calculation.value(own.k),
        "lo": calculation.value(own.lo),
        "ratio": float(np.exp(np.log(ratios).mean())),
        "chart": {"title": "Methane generated", "unit": "m3", "years": [*years], "series": series},
    }


def _unlike(rows: Sequence[Json]) -> Iterator[str]:
    for row in rows:
        if abs(row["ratio"] - 1) > UNLIKE:
            yield (
                f"{row['name']} generates {row['ratio']:.0%} of what the group's values give it. "
                "Check its collection efficiency, or fit it apart: the intervals are too narrow "
                "for sites that differ."
            )


def _verdict(settled: bool, held: bool) -> str:
    if held:
        return (
            "The data determine Lo for this k."
            if settled
            else "The readings are too few or too scattered to determine Lo."
        )
    if settled:
        return "The data determine both k and Lo."
    return (
        "These data cannot tell k and Lo apart: very different pairs fit about equally well. Add "
        "more years, best some after closure, or landfills of other ages; or hold k and fit Lo."
    )


def rounded(value: float) -> float:
    return float(f"{value:.4g}")


def _reference(fit: Fit, held: bool, names: Sequence[str], years: str) -> str:
    def told(name: str, estimate: calibration.Estimate) -> str:
        value, low, high = (shown(rounded(each)) if each else "no limit" for each in estimate)
        return f"{name} {value} (95% interval {low} to {high})"

    sites = ", ".join(names) if len(names) <= 3 else f"{len(names)} landfills"
    k = f"k held at {shown(fit.k.value)}" if held else told("k", fit.k)
    return (
        f"Fitted to the metered gas of {sites}, {years} (IPCC 2006, Volume 5, Box 3.1): "
        f"{k}; {told('Lo', fit.potential)}"
    )


def adopted(entries: Entries, k: float, potential: float, reference: str) -> dict[Address, Entry]:
    """The entries that make these a landfill's own values."""
    site = model().site
    changed: dict[Address, Entry] = {}
    for quantity, choice, value in ((site.k, ticks.K, k), (site.lo, ticks.LO, potential)):
        old, tick = (entries.get((each.key, None), Entry()) for each in (quantity, choice))
        changed[quantity.key, None] = old._replace(number=rounded(value), reference=reference)
        changed[choice.key, None] = tick._replace(text=ticks.OWN)
    return changed
