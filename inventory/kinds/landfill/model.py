"""All quantities of a landfill. They are the same for every landfill, so they are built once."""

from inventory.kinds.landfill.air import Air
from inventory.kinds.landfill.feed import Feed
from inventory.kinds.landfill.gas import Gas
from inventory.kinds.landfill.land import Land
from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.site import Site
from inventory.kinds.landfill.thresholds import Thresholds
from inventory.kinds.landfill.water import Water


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
