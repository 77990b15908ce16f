"""Categories 4B to 4E: the worksheets of Annex 1 and of the 2019 Refinement, and the facilities."""

from inventory.kinds.worksheets.biological import BIOLOGICAL, BIOLOGICAL_PLANT
from inventory.kinds.worksheets.incineration import INCINERATION
from inventory.kinds.worksheets.incinerator import INCINERATOR
from inventory.kinds.worksheets.industrial import INDUSTRIAL
from inventory.kinds.worksheets.open_burning import OPEN_BURNING
from inventory.kinds.worksheets.other import INDIRECT, OTHER
from inventory.kinds.worksheets.wastewater import DOMESTIC
from inventory.kinds.worksheets.wastewater_plants import DOMESTIC_PLANT, INDUSTRIAL_PLANT

WORKSHEET_KINDS = (
    BIOLOGICAL_PLANT,
    BIOLOGICAL,
    INCINERATOR,
    INCINERATION,
    OPEN_BURNING,
    DOMESTIC_PLANT,
    DOMESTIC,
    INDUSTRIAL_PLANT,
    INDUSTRIAL,
    OTHER,
    INDIRECT,
)

__all__ = [
    "BIOLOGICAL",
    "DOMESTIC",
    "INCINERATION",
    "INDUSTRIAL",
    "OPEN_BURNING",
    "WORKSHEET_KINDS",
]
