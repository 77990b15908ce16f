"""The flows of waste and sludge between an inventory's categories, as its values stand."""

from inventory.analysis.reporting.batch_reader import BatchReader
from inventory.analysis.reporting.flows import Flows
from inventory.analysis.reporting.sector import ledgers_of
from inventory.kinds.registry import SECTOR_KINDS
from inventory.models import Inventory
from inventory.services.store.loader import SourceLoader


def flows_of(inventory: Inventory) -> Flows:
    """Work out the flows. Landfills count by what they last published, and are not read."""
    loader = SourceLoader(inventory)
    sources = loader.load(inventory.live_sources.filter(kind__in=SECTOR_KINDS).order_by("id"))
    calculated = loader.batches(sources)
    readers = (BatchReader(batch, inventory.years) for batch in calculated)
    return Flows(ledgers_of(readers, inventory.years))
