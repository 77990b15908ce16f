"""A landfill's emissions to air: from its gas, its control devices and its fires."""

from typing import NamedTuple

from inventory.kinds.landfill import factors, parts, ticks
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.gas import PPMV, Gas
from inventory.kinds.landfill.parts import (
    UNRATED,
    Emission,
    constant,
    derived,
    rank,
    record,
    slug,
    standing,
)
from inventory.kinds.landfill.site import by_tick
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.defaults.npi_thresholds import THRESHOLDS
from inventory.methods.npi import (
    burning,
    combustion,
    control,
    fallbacks,
    ratings,
    records,
    sampling,
)
from inventory.methods.npi.choices import known_or
from inventory.sheets.quantities import YEAR, Derived, Input, Quantity, Total

FORMED = ("NOx", "CO", "PM10")
_NO_FIRES = Default(0, "t", npi.cite("Section 3.3.4"), note="No burning is recorded.")


class InGas(NamedTuple):
    sampled: Input
    concentration: Quantity
    uncontrolled: Quantity


class Air:
    def __init__(self, gas: Gas) -> None:
        self.gas = gas
        self.in_gas: dict[str, InGas] = {}
        # By substance, each part of its estimate with the rating of that part.
        self._parts: dict[str, list[tuple[Quantity, Quantity]]] = {"VOC": []}
        self._parts |= {name: [] for name in (*FORMED, "SO2", "HCl")}
        self._add_voc()
        for substance in tables.gas_substances().values():
            self._add_substance(substance)
        self.own_factors = [self._add_formed(name) for name in FORMED]
        self._add_acid_gases()
        self._add_fires()
        self.emissions = {name: self._emission(name) for name in self._parts}
        # These are reported only in years with a figure.
        self.occasional = {"TSP": self._particulates()} | {
            name: self._measured_only(name)
            for name in THRESHOLDS["much_fuel"].substances
            if name not in self.emissions
        }

    def _add_part(self, name: str, amount: Quantity, rating: Quantity) -> None:
        self._parts.setdefault(name, []).append((amount, rating))

    def _sampled(self, name: str) -> tuple[Input, Quantity]:
        key = f"air.{slug(name)}"
        sampled = record(f"{key}.sampled", f"Measured in the gas, {name}", "ppmv", bounds=PPMV)
        label = f"Corrected for air, {name}"
        return sampled, self._corrected(f"{key}.corrected", label, sampled)

    def _corrected(self, key: str, label: str, sampled: Quantity) -> Quantity:
        return derived(key, label, "ppmv", records.product, sampled, self.gas.correction)

    def _by_hazard(self, key: str, label: str, hazardous: Quantity, usual: Quantity) -> Quantity:
        if hazardous is usual:
            return usual
        of = self.gas.hazardous, hazardous, usual
        return derived(key, label, usual.unit, fallbacks.default_concentration, *of)

    def _add_voc(self) -> None:
        published = {
            option: self._by_hazard(
                f"voc.{option}",
                f"VOC, {(ticks.VOC.choices or {})[option]}",
                constant(f"voc.{option}.hazardous", "With hazardous waste", hazardous),
                constant(f"voc.{option}.usual", "Without hazardous waste", npi.VOC[option]),
            )
            for option, hazardous in npi.VOC_HAZARDOUS.items()
        }
        ticked = by_tick("voc", "VOC", ticks.VOC, published)
        sampled, corrected = self._sampled("VOC")
        label = "The sample's, or else that of the ticked column"
        default = derived("voc.default", label, "ppmv", known_or, corrected, ticked)
        self.voc = record("voc", "VOC concentration", "ppmv", bounds=PPMV, default=default)
        self._add_in_gas("VOC", sampled, self.voc, npi.MOLECULAR_WEIGHT["VOC"], "voc", UNRATED)

    def _add_substance(self, substance: tables.GasSubstance) -> None:
        name, key = substance.name, f"air.{slug(substance.name)}"
        usual = f"gas.{slug(name)}"
        label = f"Default concentration in the gas, {name}"
        default = self._by_hazard(
            f"{key}.default", label, factor(f"{usual}.hazardous", usual), factor(usual)
        )
        sampled, corrected = self._sampled(name)
        label = f"Concentration in the gas, {name}"
        used = derived(f"{key}.concentration", label, "ppmv", known_or, corrected, default)
        values = {"hazardous": substance.co_disposal, "usual": substance.concentration}
        printed = [constant(f"{key}.table.{case}", label, each) for case, each in values.items()]
        ranks = [rank(f"{key}.rank.{case}", each.rating) for case, each in values.items()]
        rating = derived(
            f"{key}.concentration.rank",
            "Rating",
            "",
            ratings.factor_rank,
            used,
            self._by_hazard(f"{key}.table", label, *printed),
            self._by_hazard(f"{key}.rank", "Rating", *ranks),
        )
        weight = substance.molecular_weight
        self._add_in_gas(name, sampled, used, weight, substance.constituent, rating)

    def _add_in_gas(
        self,
        name: str,
        sampled: Input,
        ppmv: Quantity,
        weight: Default,
        constituent: str,
        rating: Quantity,
    ) -> None:
        gas, key = self.gas, f"air.{slug(name)}"
        mass = constant(f"{key}.weight", f"Molecular weight, {name}", weight)
        uncontrolled = gas.uncontrolled(key, name, ppmv, mass)
        self.in_gas[name] = InGas(sampled, ppmv, uncontrolled)
        of = uncontrolled, gas.collection, gas.control[constituent]
        left = derived(
            f"{key}.controlled", f"Controlled, {name}", "kg", control.controlled_emission, *of
        )
        ranks = uncontrolled, rating, gas.collection, gas.control_ranks[constituent]
        poorest = derived(f"{key}.controlled.rank", "Rating", "", ratings.poorest_in_use, *ranks)
        self._add_part(name, left, poorest)

    def _add_formed(self, name: str) -> tuple[Input, Quantity]:
        gas, key = self.gas, f"air.{slug(name)}.factor"
        table = [tables.combustion_factors()[device, name] for device in tables.DEVICES]
        label, unit = f"Factor of the devices, {name}", table[0].unit
        own = record(key, f"Site's own factor, {name}", unit)
        received = [factor(f"{device}.{slug(name)}") for device in tables.DEVICES]
        average = gas.by_device(f"{key}.average", f"Default factor, {name}", received)
        used = derived(
            f"{key}.used", label, unit, control.device_value, gas.collected, own, average
        )
        printed = [constant(f"{key}.table.{at}", label, each) for at, each in enumerate(table)]
        rating = gas.device_rank(key, used, gas.by_device(f"{key}.table", label, printed), table)
        label, function = f"Formed by the devices, {name}", combustion.secondary_emission
        formed = derived(f"air.{slug(name)}.formed", label, "kg", function, used, gas.burnt)
        self._add_part(name, formed, rating)
        return own, used

    def _add_acid_gases(self) -> None:
        gas = self.gas
        self.sulfur, self.sulfur_used, sulfur = self._element("sulfur", "S")
        self.chloride, self.chloride_used, chloride = self._element("chloride", "Cl")
        label, function = "Formed by the devices, SO2", combustion.sulfur_dioxide
        formed = derived("air.so2.formed", label, "kg", function, sulfur, gas.collection)
        self._add_part("SO2", formed, UNRATED)
        of = chloride, gas.collection, gas.control["halogenated"]
        self.hcl_as_printed = derived(
            "air.hcl.as_printed",
            "HCl by Equation 11 as printed",
            "kg",
            combustion.hydrogen_chloride_as_printed,
            *of,
        )
        self.hcl_by_balance = derived(
            "air.hcl.by_mass_balance",
            "HCl by mass balance",
            "kg",
            combustion.hydrogen_chloride_by_mass_balance,
            *of,
        )
        readings = factors.BY_MASS_BALANCE, self.hcl_by_balance, self.hcl_as_printed
        label, chosen = "Formed by the devices, HCl", combustion.hydrogen_chloride
        self._add_part("HCl", derived("air.hcl.formed", label, "kg", chosen, *readings), UNRATED)

    def _element(self, key: str, symbol: str) -> tuple[Input, Quantity, Quantity]:
        """Its total as typed, the total that is used, and its uncontrolled mass."""
        name, is_sulfur = key.capitalize(), symbol == "S"
        in_compound = sampling.sulfur_in_compound if is_sulfur else sampling.chloride_in_compound
        compounds = []
        for each in tables.gas_substances().values():
            if atoms := each.sulfur_atoms if is_sulfur else each.chlorine_atoms:
                part = f"{key}.{slug(each.name)}"
                count = Default(atoms, "", "The chemical formula")
                of = self.in_gas[each.name].sampled, constant(f"{part}.atoms", "Atoms", count)
                compounds.append(derived(part, f"{name} in {each.name}", "ppmv", in_compound, *of))
        label = f"{name} in the measured compounds"
        summed = derived(f"{key}.summed", label, "ppmv", sampling.speciated_total, *compounds)
        corrected = self._corrected(f"{key}.corrected", f"{label}, corrected for air", summed)
        label = f"{name} of the samples, or else the default"
        default = derived(f"{key}.default", label, "ppmv", known_or, corrected, factor(key))
        hint = "If empty, the sum over the compounds measured, or else the inventory's default."
        own = record(key, f"Site's own {key} in the gas", "ppmv", bounds=PPMV, hint=hint)
        used = derived(f"{key}.used", f"{name} in the gas", "ppmv", known_or, own, default)
        weight = constant(f"{key}.weight", f"Atomic weight, {key}", npi.MOLECULAR_WEIGHT[symbol])
        return own, used, self.gas.uncontrolled(key, key, used, weight)

    def _add_fires(self) -> None:
        self.burnt = standing(
            "burnt", "Waste burnt in the open", "t", yearly=True, default=_NO_FIRES
        )
        self.fine_share = record(
            "pm10_share", "PM10 in the particulates of fires", "%", bounds=parts.PER_CENT
        )
        for name, printed in tables.open_burning_factors().items():
            key, used = f"air.{slug(name)}.fires", factor(f"burning.{slug(name)}")
            function = burning.open_burning_emission
            amount = derived(key, f"From open burning, {name}", "kg", function, self.burnt, used)
            table = constant(f"{key}.table", used.label, printed), rank(f"{key}.tr", printed.rating)
            rating = derived(f"{key}.rank", "Rating", "", ratings.factor_rank, used, *table)
            if name == "TSP":
                self._tsp = amount, rating
            else:
                self._add_part(name, amount, rating)
        label = "From open burning, PM10"
        of = self._tsp[0], parts.fraction(self.fine_share)
        fine = derived("air.pm10.fine", label, "kg", burning.pm10_from_particulates, *of)
        if_any = derived("air.pm10.fires", label, "kg", records.nothing_unless, self.burnt, fine)
        self._add_part("PM10", if_any, self._tsp[1])

    def _emission(self, name: str) -> Emission:
        key, pairs = f"air.{slug(name)}", self._parts[name]
        estimated, rating = pairs[0]
        if len(pairs) > 1 or name == "HCl":
            amounts = [amount for amount, _ in pairs]
            estimated = Total(f"{key}.estimated", f"Estimated, {name}", "kg", of=amounts)
            flat = [part for pair in pairs for part in pair]
            rating = derived(f"{key}.estimated.rank", "Rating", "", ratings.poorest_in_use, *flat)
        method = parts.BY_MASS_BALANCE if name in ("SO2", "HCl") else parts.BY_FACTOR
        return parts.emission("air", name, estimated, method, rating)

    def _particulates(self) -> Emission:
        amount, rating = self._tsp
        of = self.burnt, amount
        estimated = derived(
            "air.tsp.estimated", amount.label, "kg", records.only_if, *of, optional=True
        )
        return parts.emission("air", "TSP", estimated, parts.BY_FACTOR, rating)

    def _measured_only(self, name: str) -> Emission:
        return parts.emission("air", name, _NOT_ESTIMATED, parts.BY_FACTOR, UNRATED)


_NOT_ESTIMATED = Derived(
    "not_estimated",
    "Not estimated",
    "kg",
    function=records.no_estimate,
    of=[YEAR],
    optional=True,
    hint="The manual has no factor for this substance. Type a measured figure if you have one.",
)
