"""What is wrong in a landfill's inputs, and what had to be assumed in their place."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy import isfinite as known
from numpy import isnan as absent

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.model import Model
from inventory.kinds.landfill.parts import chosen
from inventory.kinds.landfill.site import CLOSURE, OPENING, TONNAGE
from inventory.methods.defaults import npi
from inventory.methods.npi import fallbacks
from inventory.sheets.declaration import Check
from inventory.sheets.findings import Severity
from inventory.sheets.quantities import YEAR, Quantity

# In per cent: what shares typed to one decimal may miss 100 by.
ROUNDING = 0.11


class Checks:
    """Each but those of the history holds only in the years that are reported."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.found: list[Check] = []
        self._life()
        self._climate()
        self._assumptions()
        self._gas()
        self._water()

    def add(
        self,
        code: str,
        severity: Severity,
        of: list[Quantity],
        fails: Callable[..., Any],
        message: str,
    ) -> None:
        """The finding is on the first of `of`."""

        def when_reported(*values: Any) -> Any:
            return fails(*values[:-1]) & (values[-1] > 0)

        needed = [*of, self.model.site.reported]
        self.found.append(Check(code, severity, of[0], needed, when_reported, message))

    def _life(self) -> None:
        site = self.model.site
        self.add(
            "closure-before-opening",
            "error",
            [CLOSURE, OPENING],
            lambda closure, opening: closure < opening,
            "It closes in {0:.0f}, before it opens in {1:.0f}. Mend one of the two years.",
        )
        self.add(
            "no-rate",
            "error",
            [site.stated_rate, site.rate, site.first_tonnage, site.closure],
            lambda _, rate, tonnage, closure: absent(rate) & absent(tonnage) & known(closure),
            "The acceptance rate is not known, so emissions are not estimated. Type it; or the "
            "capacity, or depth and area, with a closure later than the opening.",
        )
        self.add(
            "above-capacity",
            "warning",
            [site.in_place, site.capacity],
            lambda in_place, capacity: in_place > capacity * 1.001,
            "The waste in place ({0:,.0f} t) is above the capacity ({1:,.0f} t) in {years}. "
            "Check the capacity, the tonnage or rate, and the closure year.",
        )
        for value in (site.density, site.k, site.lo):
            self.add(
                "own-value-missing",
                "error",
                [value],
                absent,
                f'"Other" is ticked for {value.label}, but there is no value. Type it.',
            )
        self.found.append(
            Check(
                "tonnage-missing",
                "error",
                TONNAGE,
                [site.history, site.first_tonnage],
                lambda accepted, first: absent(accepted) & known(first),
                "There is no tonnage for {years} and no average rate to stand in, so later "
                "years are not estimated. Type the tonnage, the rate or the closure year.",
            )
        )
        self.found.append(
            Check(
                "tonnage-outside-life",
                "warning",
                TONNAGE,
                [TONNAGE, YEAR, OPENING, CLOSURE],
                lambda tonnes, year, first, last: (tonnes > 0) & ((year < first) | (year > last)),
                "Waste is accepted in {years}, before opening or after closure. It is counted; "
                "check the dates.",
            )
        )

    def _climate(self) -> None:
        limit = npi.ARID_RAINFALL.value
        self.add(
            "not-arid",
            "warning",
            [self.model.water.rainfall, chosen(ticks.K, "arid")],
            lambda rainfall, ticked: (ticked > 0) & (fallbacks.is_arid(rainfall, limit) == 0),
            f"The arid k is ticked, but is for sites with under {limit:g} mm of rain. This one has "
            "{0:,.0f} mm in {years}. Check both.",
        )

    def _assumptions(self) -> None:
        site, water = self.model.site, self.model.water
        at_rate = [site.stated_rate, site.rate, site.first_tonnage]

        def from_capacity(stated: Any, rate: Any, tonnage: Any) -> Any:
            return absent(stated) & known(rate) & absent(tonnage)

        self.add(
            "assumed-rate",
            "note",
            at_rate,
            from_capacity,
            "Assumed: {1:,.0f} t a year, the capacity spread over its life.",
        )
        self.add(
            "assumed-capacity",
            "note",
            [site.stated_capacity, site.capacity, *at_rate],
            lambda stated, _, *rates: absent(stated) & from_capacity(*rates),
            "Assumed: a capacity of {1:,.0f} t, from area, depth and density.",
        )
        self.add(
            "assumed-density",
            "note",
            [site.density, ticks.DENSITY, water.per_tonne, site.stated_capacity, site.capacity],
            lambda _, tick, leachate, stated, capacity: (
                absent(tick) & (known(leachate) | (absent(stated) & known(capacity)))
            ),
            "Assumed: {0:g} kg/m3, the density of waste whose state is unknown.",
        )
        self.add(
            "assumed-opening",
            "note",
            [OPENING, site.opening, site.first_tonnage],
            lambda stated, _, tonnage: absent(stated) & absent(tonnage),
            "Assumed: opened in {1:.0f}, which is 25 years before the reporting year or 10 before "
            "a past closure.",
        )
        self.add(
            "opening-from-tonnage",
            "warning",
            [OPENING, site.first_tonnage],
            lambda stated, tonnage: absent(stated) & known(tonnage),
            "Assumed: opened in {1:.0f}, the first year with a tonnage. Type the opening year, "
            "since any earlier waste is left out.",
        )
        self.add(
            "assumed-closure",
            "note",
            [CLOSURE],
            absent,
            "Assumed: still open, and filled up to the reporting year.",
        )

    def _gas(self) -> None:
        gas, air = self.model.gas, self.model.air
        self.add(
            "own-value-missing",
            "error",
            [air.voc, ticks.VOC, gas.correction],
            lambda voc, _, correction: absent(voc) & known(correction),
            '"Site-specific" is ticked for VOC, but there is no value for {years}. Type it.',
        )
        self.add(
            "little-methane",
            "error",
            [gas.methane_per_cent],
            lambda methane: methane <= 1,
            "The gas is {0:g}% methane ({years}), which is too little to be landfill gas. "
            "For 55%, type 55.",
        )
        self.add(
            "shares-sum",
            "warning",
            [gas.other_per_cent, gas.methane_per_cent],
            lambda other, methane: (abs(other + methane - 100) > ROUNDING) & (methane > 1),
            "Methane ({1:g}%) and the other gases ({0:g}%) do not add up to 100% ({years}).",
        )
        self.add(
            "no-device",
            "error",
            [ticks.DEVICE, gas.collected, *gas.device_shares],
            lambda _, collected, *shares: (collected > 0) & (sum(shares) == 0),
            "Gas is collected in {years}, but no control device is ticked, so the emissions that "
            "depend on it are not estimated. Tick one.",
        )
        self.add(
            "shares-sum",
            "error",
            [gas.own_shares[0], *gas.device_shares],
            lambda _, *shares: (sum(shares) > 0) & (abs(sum(shares) - 100) > ROUNDING),
            "The devices' shares ({1:g}%, {2:g}%, {3:g}% and {4:g}%) do not add up to 100% "
            "({years}). They are scaled until you mend them.",
        )
        self.add(
            "unused-collection",
            "warning",
            [gas.has_system, gas.collected, gas.own_collection, gas.flow, *gas.device_shares],
            lambda _, collected, efficiency, flow, *shares: (
                (collected == 0) & ((efficiency > 0) | (flow > 0) | (sum(shares) > 0))
            ),
            "A device, flow or collection efficiency is given for {years}, but gas collection is "
            "not ticked, so no gas counts as collected.",
        )
        self.add(
            "partial-sample",
            "error",
            [gas.sample[0], gas.correction],
            lambda _, correction: ~known(correction),
            "The correction for air needs the sample's CO2, methane, nitrogen and oxygen "
            "({years}). Type all four or none; until then the samples are not used.",
        )
        self.add(
            "sample-in-per-cent",
            "error",
            [gas.sample[0], gas.correction],
            lambda _, correction: known(correction) & (correction > 10),
            "The sample's CO2 and methane would multiply its concentrations by {1:,.0f} "
            "({years}). Type them in ppmv: 1% is 10,000.",
        )
        self.add(
            "no-pm10-share",
            "warning",
            [air.fine_share, air.burnt],
            lambda share, burnt: absent(share) & (burnt > 0),
            "Waste is burnt in {years}, and the manual does not say how much of its smoke is "
            "PM10. Type that share; until then PM10 is not estimated.",
        )

    def _water(self) -> None:
        site, water = self.model.site, self.model.water
        self.add(
            "no-leachate",
            "note",
            [water.rainfall, water.measured, water.balance, site.depth],
            lambda rain, measured, balance, depth: (
                absent(measured) & absent(balance) & (absent(rain) | absent(depth))
            ),
            "Emissions to water are not estimated: they need rainfall and depth, or a leachate "
            "volume.",
        )
        self.add(
            "no-depth",
            "error",
            [site.depth, site.density, water.per_tonne, water.measured],
            lambda _, __, per_tonne, measured: np.isinf(per_tonne) & absent(measured),
            "Leachate cannot be estimated with a depth of {0:g} m and a density of {1:g} kg/m3.",
        )
        self.add(
            "partial-balance",
            "warning",
            [*water.balance_terms[:2], water.balance],
            lambda lost, runoff, balance: (known(lost) | known(runoff)) & absent(balance),
            "The water balance is not used in {years}: it needs area, rainfall, "
            "evapotranspiration and run-off.",
        )


def feed_checks(model: Model) -> Iterator[Check]:
    site, gas = model.site, model.gas
    yield Check(
        "no-history",
        "error",
        OPENING,
        [site.history, site.first_tonnage],
        lambda accepted, tonnage: absent(accepted) & absent(tonnage),
        "Its disposal model needs its deposits year by year. Type the opening year, and an "
        "acceptance rate, or a capacity and a closure year, or the tonnage of each year.",
    )
    yield Check(
        "estimated-recovery",
        "warning",
        gas.flow,
        [gas.flow, gas.collected],
        lambda flow, collected: absent(flow) & (collected > 0),
        "The methane recovered in {years} goes to 4A as an estimate from the collection "
        "efficiency. The IPCC asks for documented amounts: type the metered flow.",
    )
