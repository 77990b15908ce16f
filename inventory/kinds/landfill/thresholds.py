"""Which NPI thresholds a landfill trips in a year, and which substances it must then report."""

from typing import NamedTuple

from inventory.kinds.landfill.air import Air
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.parts import YES_NO, constant, derived, record, slug
from inventory.kinds.landfill.water import Water
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.defaults.npi_thresholds import (
    THRESHOLDS,
    categories_of,
    category_1_substances,
)
from inventory.methods.npi import gas as gas_equations
from inventory.methods.npi import leachate, records, thresholds
from inventory.sheets.quantities import Quantity, Total


class Test(NamedTuple):
    amount: Quantity
    limit: Quantity
    tripped: Quantity


def _any(key: str, label: str, tests: list[Quantity]) -> Quantity:
    return derived(key, label, "", thresholds.either_tripped, *tests, words=YES_NO)


def _none_recorded(key: str, label: str, unit: str) -> Quantity:
    default = Default(0, unit, npi.cite("Section 2.2.3"), note="None is recorded.")
    return record(key, label, unit, default=default)


class Thresholds:
    def __init__(self, air: Air, water: Water) -> None:
        self.air, self.water, self.site = air, water, water.site
        self._add_fuel()
        # By the keys of THRESHOLDS, and for category 1 by substance.
        self.tests = {
            "voc_use": self._use("VOC", "voc_use"),
            "mercury_use": self._use("Mercury", "mercury_use"),
        } | {
            key: self._test(f"threshold.{key}", amount, key)
            for key, amount in (
                ("fuel", self.fuel),
                ("hourly_fuel", self.hourly_fuel),
                ("much_fuel", self.fuel),
                ("energy", self.energy),
                ("power", self.power),
                ("nitrogen", water.emissions["Total nitrogen"].emitted),
                ("phosphorus", water.emissions["Total phosphorus"].emitted),
            )
        }
        self.uses = {name: self._use(name, "use") for name in category_1_substances()}
        grouped = {"1": [test.tripped for test in self.uses.values()]}
        for key, test in self.tests.items():
            grouped.setdefault(THRESHOLDS[key].category, []).append(test.tripped)
        self.categories = {
            category: _any(f"category.{category}", f"Category {category} tripped", tests)
            for category, tests in grouped.items()
        }
        names = {*self.uses, *(name for each in THRESHOLDS.values() for name in each.substances)}
        self.reportable = {name: self._reportable(name) for name in sorted(names, key=str.casefold)}

    def _add_fuel(self) -> None:
        gas = self.air.gas
        weights = [
            constant(
                f"weight.{slug(name)}", f"Molecular weight, {name}", npi.MOLECULAR_WEIGHT[name]
            )
            for name in ("CH4", "CO2")
        ]
        self.methane_weight = weights[0]
        label, function = "Molecular weight of the gas", thresholds.gas_molecular_weight
        weight = derived("gas.weight", label, "g/mol", function, *gas.shares, *weights)
        label = "Landfill gas burnt"
        volume = derived(
            "gas.burnt_volume", label, "m3", gas_equations.gas_generated, gas.burnt, *gas.shares
        )
        self.gas_burnt = derived(
            "gas.burnt", label, "t", thresholds.gas_burnt, volume, weight, gas.temperature
        )
        self.other_fuel = _none_recorded("other_fuel", "Other fuel burnt", "t")
        burnt = self.gas_burnt, self.air.burnt, self.other_fuel
        self.fuel = derived("fuel", "Fuel, gas and waste burnt", "t", thresholds.fuel_burnt, *burnt)
        mean = derived("fuel.mean", "The year's mean", "t/h", records.hourly_mean, self.fuel)
        self.hourly_fuel = record("hourly_fuel", "Most burnt in an hour", "t/h", default=mean)
        self.energy = _none_recorded("energy", "Energy used", "MWh")
        self.power = _none_recorded("power", "Greatest power use", "MW")

    def _test(self, key: str, amount: Quantity, limit: str) -> Test:
        of = amount, factor(f"limit.{limit}")
        label = f"Over the limit: {amount.label}"
        return Test(*of, derived(key, label, "", thresholds.tripped, *of, words=YES_NO))

    def _use(self, name: str, limit: str) -> Test:
        """What arrives in the waste, or else what the gas and the leachate hold before control."""
        key, label = f"use.{slug(name)}", f"Use of {name}"
        sources: list[Quantity] = []
        if name in tables.waste_contents():
            of = self.site.accepted, factor(f"waste.{slug(name)}")
            accepted = derived(f"{key}.accepted", label, "kg", thresholds.substance_accepted, *of)
            reported = self.site.reported, accepted
            sources.append(derived(f"{key}.waste", label, "kg", records.only_if, *reported))
        else:
            if name in self.air.in_gas:
                sources.append(self.air.in_gas[name].uncontrolled)
            if name in self.water.in_leachate:
                load = self.water.generated, self.water.in_leachate[name].concentration
                function = leachate.water_emission
                sources.append(
                    derived(f"{key}.leachate", f"In leachate, {name}", "kg", function, *load)
                )
        whole = self._test(f"{key}.over", Total(key, label, "kg", of=sources), limit)
        # The gas alone may settle it where the leachate is not estimated.
        alone = [self._test(f"{key}.gas_over", each, limit).tripped for each in sources[:-1]]
        return whole._replace(
            tripped=_any(f"threshold.{key}", whole.tripped.label, [*alone, whole.tripped])
        )

    def _reportable(self, name: str) -> Quantity:
        tests = [self.categories[category] for category in categories_of(name)]
        if name in self.uses:
            tests.append(self.uses[name].tripped)
        return _any(f"report.{slug(name)}", f"Must be reported, {name}", tests)
