"""No draw passes what is physically possible, however wide its range."""

from random import Random

import numpy as np
import pytest

from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.monte_carlo import trials_of
from inventory.analysis.uncertainty.plans import plans_of
from inventory.analysis.uncertainty.statements import address_of
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.kinds.registry import KINDS
from inventory.methods.defaults import EDITIONS
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.physical_limits import LIMITS_BY_UNIT, limits_of
from tests.support import worksheets
from tests.support.random_sources import random_source

VERY_WIDE = Entry(text="lognormal -99% +9900%")
# Ratios whose two sides are not part and whole, and amounts for each year or head.
WITHOUT_UPPER_LIMIT = {
    *("1/yr", "t/yr", "kg CH4/yr", "kg N2O/yr", "kg BOD/yr", "kg COD/yr", "kg N/yr", "MWh/yr"),
    *("kg/cap/yr", "kg/cap/day", "kg/person/yr", "kg BOD/cap/yr", "kg COD/cap/yr"),
    *("g N2O/person/yr", "Gg/$m GDP/yr", "kg BOD/kg", "kg COD/m3", "kg N/m3", "kg/m3"),
    *("m3/t", "m3/Mg", "m3/min", "mg/m3"),
}


def test_an_n2o_factor_stops_where_all_nitrogen_has_become_n2o():
    values = {"source.nitrogen": 28e6, "source.plant_factor": 0.5, "source.effluent_factor": 0}
    plant = worksheets.source("industrial-plant", values | {"source.nitrogen_removal": 0.5})
    plant.entries[address_of("source.plant_factor")] = VERY_WIDE
    context = Context(range(worksheets.YEAR, worksheets.YEAR + 1), 2019)
    found = assess(Study(context, [plant], "AR5", Choices(trials=1000)))
    line = next(each for each in found["approach_2"]["lines"] if each["gas"] == "N2O")
    # 28 Gg of nitrogen make 44 Gg of N2O at most.
    assert (line["latest"], line["high"]) == pytest.approx((22 * 265, 44 * 265))
    line = next(each for each in found["approach_1"]["lines"] if each["gas"] == "N2O")
    assert line["factor"] == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("seed", range(2))
def test_every_input_of_every_kind_keeps_to_its_limits(edition, seed):
    context = Context(range(2020, 2022), edition, "Italy")
    sources = [random_source(kind, context, Random(f"{key} {seed}")) for key, kind in KINDS.items()]
    for plan in plans_of(context, sources):
        plan.source.entries |= {address_of(part.quantity.key): VERY_WIDE for part in plan.inputs}
    study, checked = Study(context, sources, "AR5", Choices()), 0
    for plan in plans_of(context, sources):
        quantities = [part.quantity for part in plan.inputs]
        plan.targets += quantities
        varied = trials_of(study, plan, 0, 100, {})
        for quantity in quantities:
            low, high = limits_of(quantity)
            if "/" in quantity.unit and high == np.inf:
                assert quantity.unit in WITHOUT_UPPER_LIMIT | set(LIMITS_BY_UNIT), quantity.key
            drawn, estimate = varied.values(quantity).numbers, plan.estimate.numbers(quantity)
            assert not (drawn > np.maximum(high, estimate) * (1 + 1e-9)).any(), quantity.key
            assert not (drawn < np.minimum(low, estimate) - 1e-9).any(), quantity.key
            checked += 1
    assert checked > 100


@pytest.mark.parametrize(("edition", "field"), [(2006, "non_consumed"), (2019, "household")])
def test_a_factor_that_adds_protein_takes_none_away(edition, field):
    context = Context(range(2020, 2021), edition, "Italy")
    (plan,) = plans_of(context, [random_source(KINDS["domestic-wastewater"], context, Random(1))])
    quantities = plan.estimate.declaration.quantities.values()
    found = [each for each in quantities if each.origin.field in (field, "co_discharged")]
    assert len(found) > 1
    assert {limits_of(each).low for each in found if each.typeable} == {1}
