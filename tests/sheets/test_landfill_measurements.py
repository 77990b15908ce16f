"""Stack tests and spills, worked by hand from Sections 3.0 and 3.1.1 of the manual."""

import pytest

from inventory.analysis.results import all_batches, calculate
from inventory.kinds.landfill.model import model
from inventory.methods.defaults.npi import TECHNIQUES
from inventory.sheets.declaration import Context
from tests.support.landfills import ENGINE, EXAMPLE, factors, landfill, results

CONTEXT = Context(range(1999, 2001))
TESTED = EXAMPLE | ENGINE | {"minutes": {1999: 480_000}, "stack.flow": {1999: 20}}


def emitted(values, substance, medium="air", year=1999):
    return results(landfill(values), years=CONTEXT.years)["Example", year, medium, substance]


def errors(values):
    found = calculate(CONTEXT, [factors(), landfill(values)])
    return [
        (f.code, f.quantity) for _, each in found for f in each.findings if f.severity == "error"
    ]


def technique(values, substance):
    *_, batch = all_batches(CONTEXT, [factors(), landfill(values)])
    position = batch.calculation.value(model().air.emissions[substance].technique, 1999)
    return list(TECHNIQUES)[int(position)]


def test_a_stack_test_replaces_what_the_devices_form_in_its_own_year():
    tested = TESTED | {"stack.nox.concentration": {1999: 0.5}}
    # 0.5 g/m3 × 20 m3/min is 0.6 kg/h, for 8,000 hours.
    assert emitted(tested, "NOx") == pytest.approx(4800)
    assert technique(tested, "NOx") == "measurement"
    assert emitted(tested, "NOx", year=2000) == emitted(TESTED, "NOx", year=2000)


def test_a_stack_test_leaves_the_uncollected_gas_in():
    tested = TESTED | {"stack.voc.rate": {1999: 0.001}}
    # Example 1 generates 331.36 kg, of which 75% is collected.
    assert emitted(tested, "VOC") == pytest.approx(331.36 * 0.25 + 8, abs=0.01)
    assert technique(tested, "VOC") == "factor"


def test_a_concentration_without_a_flow_is_an_error():
    tested = EXAMPLE | ENGINE | {"stack.so2.concentration": {1999: 1}}
    assert errors(tested) == [("no-stack-flow", "stack.so2.concentration")]


@pytest.mark.parametrize(("recovered", "expected"), [(150, 50), (200, 0)])
def test_a_spill_counts_less_what_is_recovered(recovered, expected):
    spill = {"land.lead.spill": {1999: 200}, "land.lead.spill.recovered": {1999: recovered}}
    assert emitted(EXAMPLE | spill, "Lead", "land") == expected
    in_air = {key.replace("land.lead", "air.voc"): value for key, value in spill.items()}
    assert emitted(EXAMPLE | in_air, "VOC") == pytest.approx(331.36 + expected, abs=0.01)


def test_more_cannot_be_recovered_than_is_spilt():
    spill = {"air.voc.spill": {1999: 2}, "air.voc.spill.recovered": {1999: 3}}
    assert errors(EXAMPLE | spill) == [("recovered-above-spill", "air.voc.spill.recovered")]
