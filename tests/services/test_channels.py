"""What sources publish, added up for those that receive it."""

import pytest

from inventory.kinds.disposal.fires import BURNT_AT_SITES, BURNT_HERE
from inventory.models import Published
from inventory.services.store import subtotal_cache
from inventory.services.store.channels import channels_for
from tests.support.disposal import bulk_values, source
from tests.support.inventories import stored_inventory


@pytest.mark.parametrize("group", [1, 2, 100])
def test_a_sum_is_the_same_however_its_sources_are_grouped(organisation, monkeypatch, group):
    monkeypatch.setattr(subtotal_cache, "GROUP", group)
    models = [source(bulk_values([1] * 5), name=name) for name in "ABC"]
    inventory = stored_inventory(organisation, *models)
    # Added one by one, each 1 would be rounded away.
    for model, value in zip(models, (1, 1e16, 1), strict=True):
        Published.objects.create(source_id=model.id, channel=BURNT_AT_SITES, values=[[2000, value]])
    receiver = source(bulk_values([1] * 5) | {BURNT_HERE.key: 1})
    assert channels_for(inventory, [receiver]) == {BURNT_AT_SITES: {2000: 1e16 + 2}}
