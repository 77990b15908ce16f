"""The flows of waste and sludge between an inventory's categories, as its values stand."""

from inventory.models import Inventory
from inventory.services import values
from inventory.services.channels import channels_for
from inventory.sheets.reporting.figures import Reader
from inventory.sheets.reporting.flows import Flows
from inventory.sheets.reporting.sector import SECTOR_KINDS
from inventory.sheets.results import batches


def flows_of(inventory: Inventory) -> Flows:
    """Landfills count through what they last published, so a large register is not read."""
    sources = values.load(inventory.live_sources.filter(kind__in=SECTOR_KINDS).order_by("id"))
    calculated = batches(inventory.context, sources, channels_for(inventory, sources))
    return Flows((Reader(batch, inventory.years) for batch in calculated), inventory.years)
