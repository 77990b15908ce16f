"""What is wrong in a landfill's inputs, and what had to be assumed in their place."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy import isfinite as known
from numpy import isnan as absent

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.history import AVERAGE_RATE, CLOSURE, OPENING
from inventory.kinds.landfill.history_checks import deposits_differ, history_checks
from inventory.kinds.landfill.model import Model
from inventory.kinds.landfill.parts import chosen
from inventory.methods.defaults import npi
from inventory.methods.defaults.npi_factors import DEVICES
from inventory.methods.npi import fallbacks
from inventory.sheets.declaration import Check
from inventory.sheets.findings import Severity
from inventory.sheets.quantities import Quantity
from inventory.text import Text, _

# In per cent: what shares typed to one decimal may miss 100 by.
ROUNDING = 0.11


class Checks:
    """A landfill's checks. All but those of its history and spills hold only in reported years."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.found: list[Check] = []
        self._life()
        self._climate()
        self._assumptions()
        self._gas()
        self._water()
        self._measurements()

    def add(
        self,
        code: str,
        severity: Severity,
        of: list[Quantity],
        fails: Callable[..., Any],
        message: Text,
        **values: Quantity,
    ) -> None:
        """Add a check for the reported years, with its finding on the first of `of`.

        `values` are the quantities that the message's slots show.
        """

        def when_reported(*arrays: Any) -> Any:
            return fails(*arrays[:-1]) & (arrays[-1] > 0)

        needed = [*of, self.model.site.reported]
        self.found.append(Check(code, severity, of[0], needed, when_reported, message, values))

    def _life(self) -> None:
        site = self.model.site
        self.add(
            "closure-before-opening",
            "error",
            [CLOSURE, OPENING],
            lambda closure, opening: closure < opening,
            _(
                "It closes in {closure:.0f}, before it opens in {opening:.0f}. Mend one of the "
                "two years."
            ),
            closure=CLOSURE,
            opening=OPENING,
        )
        self.add(
            "no-rate",
            "error",
            [AVERAGE_RATE, site.rate, site.history.applies, site.closure],
            lambda _at, rate, tonnage, closure: absent(rate) & absent(tonnage) & known(closure),
            _(
                "The acceptance rate is not known, so emissions are not estimated. Type it; or the "
                "capacity, or depth and area, with a closure later than the opening."
            ),
        )
        self.add(
            "above-capacity",
            "warning",
            [site.in_place, site.capacity],
            lambda in_place, capacity: in_place > capacity * 1.001,
            _(
                "The waste in place ({in_place:,.0f} t) is above the capacity "
                "({capacity:,.0f} t) in {years}. "
                "Check the capacity, the tonnage or rate, and the closure year."
            ),
            in_place=site.in_place,
            capacity=site.capacity,
        )
        for value in (site.density, site.k, site.lo):
            self.add(
                "own-value-missing",
                "error",
                [value],
                absent,
                _(
                    '"Other" is ticked for {label}, but there is no value. Type it.',
                    label=value.label,
                ),
            )
        self.found += history_checks(site)

    def _climate(self) -> None:
        limit = npi.ARID_RAINFALL.value
        self.add(
            "not-arid",
            "warning",
            [self.model.water.rainfall, chosen(ticks.K, "arid")],
            lambda rainfall, ticked: (ticked > 0) & (fallbacks.is_arid(rainfall, limit) == 0),
            _(
                "The arid k is ticked, but is for sites with under {limit:g} mm of rain. This one "
                "has {rainfall:,.0f} mm in {years}. Check both.",
                limit=limit,
            ),
            rainfall=self.model.water.rainfall,
        )

    def _assumptions(self) -> None:
        site, water = self.model.site, self.model.water
        first_tonnage = site.history.first_tonnage
        at_rate = [AVERAGE_RATE, site.rate, site.history.applies]

        def from_capacity(stated: Any, rate: Any, tonnage: Any) -> Any:
            return absent(stated) & known(rate) & absent(tonnage)

        self.add(
            "assumed-rate",
            "note",
            at_rate,
            from_capacity,
            _("Assumed: {rate:,.0f} t a year, the capacity spread over its life."),
            rate=site.rate,
        )
        self.add(
            "assumed-capacity",
            "note",
            [site.stated_capacity, site.capacity, *at_rate],
            lambda stated, used, *rates: absent(stated) & known(used) & from_capacity(*rates),
            _("Assumed: a capacity of {capacity:,.0f} t, from area, depth and density."),
            capacity=site.capacity,
        )
        self.add(
            "assumed-density",
            "note",
            [site.density, ticks.DENSITY, water.per_tonne, site.stated_capacity, site.capacity],
            lambda _at, tick, leachate, stated, capacity: (
                absent(tick) & (known(leachate) | (absent(stated) & known(capacity)))
            ),
            _("Assumed: {density:g} kg/m3, the density of waste whose state is unknown."),
            density=site.density,
        )
        self.add(
            "assumed-opening",
            "note",
            [OPENING, site.opening, first_tonnage],
            lambda stated, used, tonnage: absent(stated) & (used != tonnage),
            _(
                "Assumed: opened in {opening:.0f}, which is 25 years before the reporting year "
                "or 10 before a past closure."
            ),
            opening=site.opening,
        )
        self.add(
            "opening-from-tonnage",
            "warning",
            [OPENING, site.history.opening_by_tonnage],
            lambda stated, tonnage: absent(stated) & known(tonnage),
            _(
                "Assumed: opened in {opening:.0f}, the first year with a tonnage. Type the "
                "opening year, since any earlier waste is left out."
            ),
            opening=first_tonnage,
        )
        self.add(
            "assumed-closure",
            "note",
            [CLOSURE],
            absent,
            _("Assumed: still open, and filled up to the reporting year."),
        )

    def _gas(self) -> None:
        gas, air = self.model.gas, self.model.air
        self.add(
            "own-value-missing",
            "error",
            [air.voc, ticks.VOC, gas.correction],
            lambda voc, _tick, correction: absent(voc) & known(correction),
            _('"Site-specific" is ticked for VOC, but there is no value for {years}. Type it.'),
        )
        self.add(
            "little-methane",
            "error",
            [gas.methane_per_cent],
            lambda methane: methane <= 1,
            _(
                "The gas is {methane:g}% methane ({years}), which is too little to be landfill "
                "gas. For 55%, type 55."
            ),
            methane=gas.methane_per_cent,
        )
        self.add(
            "shares-sum",
            "warning",
            [gas.other_per_cent, gas.methane_per_cent],
            lambda other, methane: (abs(other + methane - 100) > ROUNDING) & (methane > 1),
            _(
                "Methane ({methane:g}%) and the other gases ({other:g}%) do not add up to 100% "
                "({years})."
            ),
            methane=gas.methane_per_cent,
            other=gas.other_per_cent,
        )
        self.add(
            "no-device",
            "error",
            [ticks.DEVICE, gas.collected, *gas.device_shares],
            lambda _at, collected, *shares: (collected > 0) & (sum(shares) == 0),
            _(
                "Gas is collected in {years}, but no control device is ticked, so the emissions "
                "that depend on it are not estimated. Tick one."
            ),
        )
        self.add(
            "shares-sum",
            "error",
            [gas.own_shares[0], *gas.device_shares],
            lambda _at, *shares: (sum(shares) > 0) & (abs(sum(shares) - 100) > ROUNDING),
            _(
                "The devices' shares ({boiler:g}%, {flare:g}%, {turbine:g}% and {engine:g}%) "
                "do not add up to 100% ({years}). They are scaled until you mend them."
            ),
            **dict(zip(DEVICES, gas.device_shares, strict=True)),
        )
        self.add(
            "unused-collection",
            "warning",
            [gas.has_system, gas.collected, gas.own_collection, gas.flow, *gas.device_shares],
            lambda _at, collected, efficiency, flow, *shares: (
                (collected == 0) & ((efficiency > 0) | (flow > 0) | (sum(shares) > 0))
            ),
            _(
                "A device, flow or collection efficiency is given for {years}, but gas collection "
                "is not ticked, so no gas counts as collected."
            ),
        )
        self.add(
            "partial-sample",
            "error",
            [gas.sample[0], gas.correction],
            lambda _at, correction: ~known(correction),
            _(
                "The correction for air needs the sample's CO2, methane, nitrogen and oxygen "
                "({years}). Type all four or none; until then the samples are not used."
            ),
        )
        self.add(
            "sample-in-per-cent",
            "error",
            [gas.sample[0], gas.correction],
            lambda _at, correction: known(correction) & (correction > 10),
            _(
                "The sample's CO2 and methane would multiply its concentrations by "
                "{correction:,.0f} ({years}). Type them in ppmv: 1% is 10,000."
            ),
            correction=gas.correction,
        )
        self.add(
            "no-pm10-share",
            "warning",
            [air.fine_share, air.burnt],
            lambda share, burnt: absent(share) & (burnt > 0),
            _(
                "Waste is burnt in {years}, and the manual does not say how much of its smoke is "
                "PM10. Type that share; until then PM10 is not estimated."
            ),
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
            _(
                "Emissions to water are not estimated: they need rainfall and depth, or a leachate "
                "volume."
            ),
        )
        self.add(
            "no-depth",
            "error",
            [site.depth, site.density, water.per_tonne, water.measured],
            lambda _depth, _density, per_tonne, measured: np.isinf(per_tonne) & absent(measured),
            _(
                "Leachate cannot be estimated with a depth of {depth:g} m and a density of "
                "{density:g} kg/m3."
            ),
            depth=site.depth,
            density=site.density,
        )
        self.add(
            "partial-balance",
            "warning",
            [*water.balance_terms[:2], water.balance],
            lambda lost, runoff, balance: (known(lost) | known(runoff)) & absent(balance),
            _(
                "The water balance is not used in {years}: it needs area, rainfall, "
                "evapotranspiration and run-off."
            ),
        )

    def _measurements(self) -> None:
        air, stack = self.model.air, self.model.air.stack
        for test in stack.tests.values():
            self.add(
                "no-stack-flow",
                "error",
                [test.concentration, test.rate],
                lambda concentration, rate: known(concentration) & absent(rate),
                _(
                    "The stack test of {years} is not used, as the flow in the stack is missing. "
                    "Type that flow, or the rate in kg/h."
                ),
            )
        media = air.emissions, air.occasional, self.model.water.emissions, self.model.land.emissions
        message = _("More is recovered ({recovered:g} kg) than is spilt ({spill:g} kg) in {years}.")
        for each in (each for medium in media for each in medium.values()):
            of = {"recovered": each.recovered, "spill": each.spill}
            self.found.append(
                Check(
                    "recovered-above-spill",
                    "error",
                    each.recovered,
                    [*of.values()],
                    np.greater,
                    message,
                    of,
                )
            )


def feed_checks(model: Model) -> Iterator[Check]:
    site, gas = model.site, model.gas
    yield Check(
        "no-history",
        "error",
        OPENING,
        [site.history.accepted, site.history.applies],
        lambda accepted, tonnage: absent(accepted) & absent(tonnage),
        _(
            "Its disposal model needs its deposits year by year. Type the opening year, and an "
            "acceptance rate, or a capacity and a closure year, or the tonnage of each year."
        ),
    )
    yield Check(
        "estimated-recovery",
        "warning",
        gas.flow,
        [gas.flow, gas.collected],
        lambda flow, collected: absent(flow) & (collected > 0),
        _(
            "The methane recovered in {years} goes to 4A as an estimate from the collection "
            "efficiency. The IPCC asks for documented amounts: type the metered flow."
        ),
    )
    yield deposits_differ(site)
