import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.flows import Flows
from inventory.analysis.reporting.sector import ledgers_of
from tests.support import worksheets
from tests.support.disposal import bulk_values, source
from tests.support.inventories import stored_inventory
from tests.support.reports import order_of
from tests.support.review import Member


def model(**more):
    return source(bulk_values([60, 70], **more))


def plant(kind, name=None, **values):
    return worksheets.source(kind, {f"source.{k}": v for k, v in values.items()}, name, 2001)


def findings(*sources):
    order = order_of(*sources, years=(2000, 2001))
    flows = Flows(
        ledgers_of(sector_readers(order.inventory.context, order.sources), order.inventory.years)
    )
    return list(flows.findings())


def codes(*sources):
    return [finding.code for finding in findings(*sources)]


def test_the_worker_finds_more_treated_than_generated(organisation, owner, api_as, client):
    sources = (
        model(msw__generated_waste={2000: 100, 2001: 100}),
        plant("biological-plant", amount=15),
        plant("incinerator", amount=40, energy_share=0.75),
    )
    member = Member(api_as(owner), stored_inventory(organisation, *sources, years=(2000, 2001)))
    flow = member.get("waste-flow/")["years"][1]
    assert list(flow["routes"].values()) == [70, 15, "NE", 10, 30, "NE"]
    assert flow["rest"] == pytest.approx(-25)
    (finding,) = member.findings(code="treated-above-generated")
    assert "125 Gg against 100 Gg in 2001" in finding["message"]
    client.force_login(owner)
    assert "Composting (4B): 15.00 Gg (15.0%)" in client.get(finding["url"]).text
    member.edit("msw.generated_waste", 2001, 130)
    assert not member.findings(code="treated-above-generated")


def test_generation_that_one_model_lacks_is_not_taken_for_zero():
    known = model(msw__generated_waste={2000: 100, 2001: 100})
    assert codes(known, model()) == codes(known, model(msw__population={2001: "NE"})) == []


def test_sludge_removed_is_held_against_sludge_received():
    works = plant("industrial-plant", organics=9e6, sludge=2e6)
    assert codes(works, model()) == ["sludge-unaccounted"]
    assert codes(works, model(sludge__deposited={2001: 30})) == []
    assert codes(works, plant("biological-plant", "Sludge composting", amount=30)) == []
    without = plant("industrial-plant", organics=9e6)
    assert codes(without, model(sludge__deposited={2001: 30})) == ["sludge-not-removed"]


def test_a_notation_key_is_not_printed_as_an_amount_of_sludge():
    works = plant("industrial-plant", organics=9e6, sludge=2e6)
    (finding,) = findings(works, model())
    assert "2 Gg of BOD or COD in 2001, while the sludge received is NE." in finding.message
    (finding,) = findings(works, model(sludge__deposited={2001: 1.5}))
    assert "2 Gg of BOD or COD against 1.5 Gg of wet sludge" in finding.message
