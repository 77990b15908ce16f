"""The flows of waste and sludge between an inventory's categories, as its values stand."""

from inventory.analysis.reporting.figures import Reader
from inventory.analysis.reporting.flows import Flows
from inventory.analysis.reporting.sector import SECTOR_KINDS
from inventory.analysis.results import batches
from inventory.models import Inventory
from inventory.services.store import values
from inventory.services.store.channels import channels_for


def flows_of(inventory: Inventory) -> Flows:
    """Landfills count through what they last published, so a large register is not read."""
    sources = values.load(inventory.live_sources.filter(kind__in=SECTOR_KINDS).order_by("id"))
    calculated = batches(inventory.context, sources, channels_for(inventory, sources))
    return Flows((Reader(batch, inventory.years) for batch in calculated), inventory.years)
