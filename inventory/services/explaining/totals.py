"""A row of the results table, and a total in CO2-equivalent, from the stored results."""

from collections.abc import Iterator

from django.http import Http404

from inventory.analysis.co2e_totals import CATEGORIES, Totals, listed, over_years, totals_of
from inventory.analysis.explaining import equations
from inventory.analysis.explaining.step_json import StepJson
from inventory.analysis.explaining.steps import cited
from inventory.analysis.results import NO_ROW
from inventory.methods.warming import GREENHOUSE_GASES, co2_equivalent, warming_potential
from inventory.models import Inventory
from inventory.services.explaining.cells import explain_cell, of_sources
from inventory.services.explaining.sums import (
    Part,
    explain_url,
    sum_of,
    summed,
    with_equation,
)
from inventory.services.results.stored import blocks_of, ipcc_results
from inventory.services.store import result_blocks
from inventory.sheets.declaration import Declaration, Series
from inventory.sheets.quantities import Quantity
from inventory.text import _, compose, join

UNIT = "Gg CO2-eq"


def explain_result(
    inventory: Inventory,
    year: int,
    category: str,
    substance: str,
    measure: str = "emitted",
    stream: str = "",
    site: str = "",
    skip: int = 0,
) -> StepJson:
    """Explain the cell that a row reports or, without `site`, its sum over all sources."""
    stale, wanted = inventory.stale, (category, stream, substance, measure)
    found = list(_parts(inventory, year, wanted, site))
    if year not in inventory.years or not found:
        raise Http404

    def find(declaration: Declaration) -> Quantity | None:
        return next((o.quantity for o in declaration.outputs if o.series[:4] == wanted), None)

    parts, describe = [part for _, part in found], of_sources(inventory, year, find)
    if site and len(parts) == 1 and (key := describe(parts)[0].get("quantity")):
        source = inventory.sources.get(pk=parts[0].source_id)
        return explain_cell(inventory, source, key, year, skip) | {"stale": source.stale}
    label = join(", ", filter(None, [_measured(substance, measure), stream, category]))
    whole = equations.plain(label, sum_of(parts), found[0][0].unit, "sum", "")
    query = dict(zip(("category", "stream", "substance", "measure"), wanted, strict=True))
    whole |= {"year": year, "url": explain_url(inventory, "result", **query, year=year, site=site)}
    return summed(whole, parts, skip, describe) | {"stale": stale}


def _measured(substance: str, measure: str) -> str:
    labels = {
        "emitted": _("{substance} emitted", substance=substance),
        "generated": _("{substance} generated", substance=substance),
        "recovered": _("{substance} recovered", substance=substance),
        "oxidised": _("{substance} oxidised", substance=substance),
        "stored": _("{substance} stored", substance=substance),
        "uncontrolled": _("{substance} uncontrolled", substance=substance),
        "energy-sector": _("{substance} energy-sector", substance=substance),
    }
    return labels.get(measure, f"{substance} {measure}")


def _parts(
    inventory: Inventory, year: int, wanted: tuple[str, ...], site: str
) -> Iterator[tuple[Series, Part]]:
    stored = blocks_of(inventory).filter(categories__contains=f",{wanted[0]},")
    stored = stored.filter(source__name=site) if site else stored
    for block in stored.select_related(None).defer("findings").iterator(100):
        result = result_blocks.unpack(block)
        for position, series in enumerate(result.series if year in result.years else ()):
            if series[:4] == wanted and result.keys[position, year - result.years.start] != NO_ROW:
                (value,) = listed(over_years(result, position, range(year, year + 1)))
                yield series, Part(block.source_id, value)


def explain_total(inventory: Inventory, year: int, category: str = "", gas: str = "") -> StepJson:
    """Explain a total of the overview: of one category or all, and of one gas or all."""
    stale, results = inventory.stale, ipcc_results(inventory)
    totals = totals_of(results, range(year, year + 1))
    whole = _total(inventory, totals, category, gas)
    if year not in inventory.years or whole is None:
        raise Http404
    if category and gas and (potential := warming_potential(gas, inventory.gwp_set)):
        (value,) = listed(totals.by_category_and_gas[category, gas])
        mass = equations.plain(
            join(", ", [_measured(gas, "emitted"), category]),
            value,
            "Gg",
            "sum",
            _("Over its sources."),
        )
        if any(_parts(inventory, year, (category, "", gas, "emitted"), "")):
            mass["url"] = explain_url(
                inventory, "result", category=category, substance=gas, year=year
            )
        factor = equations.plain(
            _("GWP of {gas}", gas=gas), potential.value, potential.unit, "default", ""
        )
        inputs = [mass, factor | {"origin": cited(potential)}]
        equation = equations.of_function(co2_equivalent, 2) | {"about": ""}
    else:
        pairs = [(category, g) for g in GREENHOUSE_GASES if category]
        pairs = pairs or [(each, gas) for each in CATEGORIES]
        inputs = [part for pair in pairs if (part := _total(inventory, totals, *pair))]
        equation = equations.of_sum(len(inputs), _("A notation key counts as nothing in a sum."))
    return with_equation(whole, equation, inputs) | {"stale": stale}


def _total(inventory: Inventory, totals: Totals, category: str, gas: str) -> StepJson | None:
    values, year = totals.in_co2_equivalent(inventory.gwp_set, category, gas), totals.years.start
    if values is None:
        return None
    name = _("Waste sector")
    if category:
        name = compose("{code} {name}", code=category, name=CATEGORIES[category])
    total = equations.plain(
        join(", ", [name, gas]) if gas else name, listed(values)[0], UNIT, "sum", ""
    )
    url = explain_url(inventory, "total", year=year, category=category, gas=gas)
    return total | {"year": year, "url": url}
