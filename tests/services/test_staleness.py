"""Whatever can move a stored result outdates it, and no outdated result passes for a fresh one."""

import math

import pytest

from inventory.analysis.results import calculate, calculation_of
from inventory.kinds.disposal.fires import BURNT_HERE
from inventory.kinds.registry import KINDS
from inventory.services.common import jobs
from inventory.services.editing.writing import writing
from inventory.services.results.stored import ResultFilter, result_rows
from inventory.services.store import result_blocks
from inventory.services.store.loader import load_inventory
from inventory.sheets.entries import Entry
from inventory.sheets.quantities import Received
from tests.support import worksheets
from tests.support.disposal import bulk_values, source
from tests.support.inventories import stored_inventory
from tests.support.review import Member, small_inventory

YEAR = worksheets.YEAR
# EMEP/EEA 5.B.1: 0.24 kg of NH3 from a tonne. Volume 1, Equation 7.1, with EF4 = 0.01.
INDIRECT_PER_GG_COMPOSTED = 1000 * 0.24 * 14 / 17 * 0.01 * 44 / 28 * 1e-6


def stored(inventory):
    assert not inventory.stale
    return [row for _, row in result_rows(inventory, ResultFilter())]


def indirect_n2o(inventory):
    return worksheets.added(stored(inventory), "4E", "N2O", stream="indirect N2O (memo item)")


def test_results_of_inputs_that_have_changed_since_are_not_stored(
    api_as, owner, organisation, monkeypatch
):
    me = Member(api_as(owner), small_inventory(organisation))
    me.edit("msw.deposited", 2000, 200, work=False)
    pack = result_blocks.pack

    def overtaken(*arguments):
        monkeypatch.setattr(result_blocks, "pack", pack)
        me.edit("msw.deposited", 2000, 300, work=False)
        return pack(*arguments)

    monkeypatch.setattr(result_blocks, "pack", overtaken)
    jobs.run_pending()

    methane = worksheets.added(stored(me.inventory), "4A", "CH4", year=2001)
    assert methane == pytest.approx(300 * (1 - math.exp(-0.1)) * 2 / 3)


def test_a_change_of_country_outdates_the_results(api_as, owner, organisation):
    model = source({"setup.first_year": 2000, "msw.population": dict.fromkeys((2000, 2001), 1)})
    inventory = stored_inventory(organisation, model, years=(2000, 2001), place="Italy")
    before = stored(inventory)

    Member(api_as(owner), inventory).post("", method="patch", work=False, place="Japan")

    assert inventory.stale
    jobs.run_pending()
    assert stored(inventory) != before


def test_a_deleted_source_no_longer_feeds_others(api_as, owner, organisation):
    plants = [
        worksheets.source("biological-plant", {"source.amount": amount}, name)
        for name, amount in (("Kept", 10), ("Deleted", 90))
    ]
    memo = worksheets.source("indirect-n2o", {})
    inventory = stored_inventory(organisation, *plants, memo, years=(YEAR, YEAR))
    assert indirect_n2o(inventory) == pytest.approx(100 * INDIRECT_PER_GG_COMPOSTED)

    Member(api_as(owner), inventory).post("sources/delete/", sources=[plants[1].id])

    assert indirect_n2o(inventory) == pytest.approx(10 * INDIRECT_PER_GG_COMPOSTED)


@pytest.mark.parametrize("changed", KINDS)
def test_a_change_outdates_every_source_that_receives_from_it(changed, organisation):
    settings = {
        "disposal": bulk_values([1], YEAR) | {"setup.deposits": "register", BURNT_HERE.key: 1},
        "landfill": {"setup.model": "disposal"},
    }
    sources = [source(settings.get(key, {}), key, KINDS[key].only_name or key) for key in KINDS]
    inventory = stored_inventory(organisation, *sources, years=(YEAR, YEAR))
    _, loaded = load_inventory(inventory.pk)
    published = next(
        r.published for s, r in calculate(inventory.context, loaded) if s.kind == changed
    )
    receivers = {
        each.kind
        for each in loaded
        for quantity in calculation_of(inventory.context, each).declaration.quantities.values()
        if isinstance(quantity, Received) and quantity.channel in published
    }

    with writing(inventory.pk, None, "Noted") as draft:
        (edited,) = draft.open([next(s.id for s in loaded if s.kind == changed)]).values()
        edited.set(("anything", None), Entry(note="A note"))

    assert receivers <= set(
        inventory.live_sources.filter(stale=True).values_list("kind", flat=True)
    )
