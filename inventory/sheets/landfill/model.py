"""All quantities of a landfill. They are the same for every landfill, so they are built once."""

from inventory.sheets.landfill.air import Air
from inventory.sheets.landfill.feed import Feed
from inventory.sheets.landfill.gas import Gas
from inventory.sheets.landfill.land import Land
from inventory.sheets.landfill.once import once
from inventory.sheets.landfill.site import Site
from inventory.sheets.landfill.thresholds import Thresholds
from inventory.sheets.landfill.water import Water


class Model:
    def __init__(self) -> None:
        self.site = Site()
        self.gas = Gas(self.site)
        self.air = Air(self.gas)
        self.water = Water(self.site)
        self.land = Land(self.water)
        self.thresholds = Thresholds(self.air, self.water)
        self.feed = Feed(self.gas, self.thresholds.methane_weight)


@once
def model() -> Model:
    return Model()
