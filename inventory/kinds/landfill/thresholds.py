"""Which NPI thresholds a landfill trips in a year, and which substances it must then report."""

from typing import NamedTuple

from inventory.kinds.landfill.air import Air
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.parts import SITE, YES_NO, slug, substance_part
from inventory.kinds.landfill.water import Water
from inventory.methods import citations
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.defaults.npi_thresholds import (
    THRESHOLDS,
    categories_of,
    category_1_substances,
)
from inventory.methods.npi import gas as gas_equations
from inventory.methods.npi import leachate, records, thresholds
from inventory.sheets.data_classes import EXACT
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _, catalogued


class Test(NamedTuple):
    amount: Quantity
    limit: Quantity
    tripped: Quantity


def _any(part: Part, field: str, label: str, tests: list[Quantity]) -> Quantity:
    return part.derived(field, label, "", thresholds.either_tripped, *tests, words=YES_NO)


def _none_recorded(key: str, label: str, unit: str) -> Quantity:
    default = Default(0, unit, citations.npi(section="2.2.3"), note=_("None is recorded."))
    return SITE.record(key, label, unit, default=default)


class Thresholds:
    def __init__(self, air: Air, water: Water) -> None:
        self.air, self.water, self.site = air, water, water.site
        self._add_fuel()
        # By the keys of THRESHOLDS, and for category 1 by substance.
        self.tests = {
            "voc_use": self._use("VOC", "voc_use"),
            "mercury_use": self._use(_("Mercury"), "mercury_use"),
        } | {
            key: self._test(f"threshold.{key}", amount, key)
            for key, amount in (
                ("fuel", self.fuel),
                ("hourly_fuel", self.hourly_fuel),
                ("much_fuel", self.fuel),
                ("energy", self.energy),
                ("power", self.power),
                ("nitrogen", water.emissions[_("Total nitrogen")].emitted),
                ("phosphorus", water.emissions[_("Total phosphorus")].emitted),
            )
        }
        self.uses = {name: self._use(name, "use") for name in category_1_substances()}
        grouped = {"1": [test.tripped for test in self.uses.values()]}
        for key, test in self.tests.items():
            grouped.setdefault(THRESHOLDS[key].category, []).append(test.tripped)
        self.categories = {
            category: _any(
                Part("category"),
                category,
                _("Category {category} tripped", category=category),
                tests,
            )
            for category, tests in grouped.items()
        }
        names = {*self.uses, *(name for each in THRESHOLDS.values() for name in each.substances)}
        self.reportable = {name: self._reportable(name) for name in sorted(names, key=str.casefold)}

    def _add_fuel(self) -> None:
        gas = self.air.gas
        weights = [
            Part("weight", name).fixed(
                slug(name), _("Molecular weight"), npi.MOLECULAR_WEIGHT[name], data_class=EXACT
            )
            for name in ("CH4", "CO2")
        ]
        self.methane_weight = weights[0]
        label, function = _("Molecular weight of the gas"), thresholds.gas_molecular_weight
        weight = SITE.derived("gas.weight", label, "g/mol", function, *gas.shares, *weights)
        label = _("Landfill gas burnt")
        volume = SITE.derived(
            "gas.burnt_volume", label, "m3", gas_equations.gas_generated, gas.burnt, *gas.shares
        )
        self.gas_burnt = SITE.derived(
            "gas.burnt", label, "t", thresholds.gas_burnt, volume, weight, gas.temperature
        )
        self.other_fuel = _none_recorded("other_fuel", _("Other fuel burnt"), "t")
        burnt = self.gas_burnt, self.air.burnt, self.other_fuel
        self.fuel = SITE.derived(
            "fuel", _("Fuel, gas and waste burnt"), "t", thresholds.fuel_burnt, *burnt
        )
        mean = SITE.derived(
            "fuel.mean", _("The year's mean"), "t/h", records.hourly_mean, self.fuel
        )
        self.hourly_fuel = SITE.record(
            "hourly_fuel", _("Most burnt in an hour"), "t/h", default=mean
        )
        self.energy = _none_recorded("energy", _("Energy used"), "MWh")
        self.power = _none_recorded("power", _("Greatest power use"), "MW")

    def _test(self, key: str, amount: Quantity, limit: str) -> Test:
        of = amount, factor(f"limit.{limit}")
        label = _("Over the limit: {amount}", amount=amount.label)
        return Test(*of, SITE.derived(key, label, "", thresholds.tripped, *of, words=YES_NO))

    def _use(self, name: str, limit: str) -> Test:
        """Test the use of a substance against its limit.

        Its use is what arrives in the waste, or else what the gas and leachate hold before control.
        """
        substance = substance_part("use", name)
        key, label = substance.key, _("Use of {substance}", substance=substance.name)
        sources: list[Quantity] = []
        if name in tables.waste_contents():
            of = self.site.accepted, factor(f"waste.{slug(name)}")
            accepted = Part(key).derived(
                "accepted", label, "kg", thresholds.substance_accepted, *of
            )
            reported = self.site.reported, accepted
            sources.append(Part(key).derived("waste", label, "kg", records.only_if, *reported))
        else:
            if name in self.air.in_gas:
                sources.append(self.air.in_gas[name].uncontrolled)
            if name in self.water.in_leachate:
                load = self.water.generated, self.water.in_leachate[name].concentration
                function = leachate.water_emission
                sources.append(
                    substance.derived("leachate", _("In leachate"), "kg", function, *load)
                )
        whole = self._test(f"{key}.over", SITE.total(key, label, "kg", sources), limit)
        # The gas alone may settle it where the leachate is not estimated.
        alone = [self._test(f"{key}.gas_over", each, limit).tripped for each in sources[:-1]]
        return whole._replace(
            tripped=_any(Part("threshold"), key, whole.tripped.label, [*alone, whole.tripped])
        )

    def _reportable(self, name: str) -> Quantity:
        tests = [self.categories[category] for category in categories_of(name)]
        if name in self.uses:
            tests.append(self.uses[name].tripped)
        return _any(Part("report", catalogued(name)), slug(name), _("Must be reported"), tests)
