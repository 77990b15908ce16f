"""A landfill's emissions to air: from its gas, its control devices and its fires."""

from collections.abc import Callable
from typing import NamedTuple

from inventory.kinds.landfill import factors, parts, ticks
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.gas import PPMV, Gas
from inventory.kinds.landfill.parts import (
    SITE,
    UNRATED,
    Emission,
    LandfillPart,
    slug,
    substance_part,
)
from inventory.kinds.landfill.site import by_tick
from inventory.kinds.landfill.stack import TESTED, Estimate, Stack
from inventory.methods import citations, shares
from inventory.methods.arrays import Array
from inventory.methods.defaults import Default, npi, sizes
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
from inventory.sheets.data_classes import EXACT
from inventory.sheets.part import Part
from inventory.sheets.quantities import YEAR, Input, Quantity
from inventory.text import _, catalogued, compose

FORMED = ("NOx", "CO", "PM10")
_NO_FIRES = Default(0, "t", citations.npi(section="3.3.4"), note=_("No burning is recorded."))
_FROM_DEVICES, _FROM_FIRES = _("Formed by the devices"), _("From open burning")
_NOT_ESTIMATED = SITE.derived(
    "not_estimated",
    _("Not estimated"),
    "kg",
    records.no_estimate,
    YEAR,
    optional=True,
    hint=_("The manual has no factor for this substance. Type a measured figure if you have one."),
)


class InGas(NamedTuple):
    sampled: Input
    concentration: Quantity
    uncontrolled: Quantity


class _Element(NamedTuple):
    """An element of the gas that the devices turn into an acid gas."""

    key: str
    name: str
    symbol: str
    in_compound: Callable[..., Array]
    atoms_in: Callable[[tables.GasSubstance], int]


_SULFUR = _Element(
    "sulfur", _("sulfur"), "S", sampling.sulfur_in_compound, lambda gas: gas.sulfur_atoms
)
_CHLORIDE = _Element(
    "chloride", _("chloride"), "Cl", sampling.chloride_in_compound, lambda gas: gas.chlorine_atoms
)


class Air:
    def __init__(self, gas: Gas) -> None:
        self.gas = gas
        self.in_gas: dict[str, InGas] = {}
        # By substance, each term of its estimate with the rating of that term.
        self._terms: dict[str, list[tuple[Quantity, Quantity]]] = {
            name: [] for name in ("VOC", *FORMED, "SO2", "HCl")
        }
        # By substance that a stack test can measure, the terms that do not pass the stack.
        self._beside_stack: dict[str, list[tuple[Quantity, Quantity]]] = {n: [] for n in TESTED}
        self.stack = Stack(gas)
        self._add_voc()
        for substance in tables.gas_substances().values():
            self._add_substance(substance)
        self.own_factors = [self._add_formed(name) for name in FORMED]
        self._add_sulfur_dioxide()
        self._add_hydrogen_chloride()
        self._add_fires()
        self.emissions = {name: self._emission(name) for name in self._terms}
        # These are reported only in years with a figure.
        self.occasional = {"TSP": self._particulates()} | {
            name: parts.emission("air", name, _NOT_ESTIMATED, parts.BY_FACTOR, UNRATED)
            for name in THRESHOLDS["much_fuel"].substances
            if name not in self.emissions
        }

    def _add_term(self, name: str, amount: Quantity, rating: Quantity) -> None:
        self._terms.setdefault(name, []).append((amount, rating))

    def _sampled(self, part: LandfillPart) -> tuple[Input, Quantity]:
        """Declare a substance's concentration as it is measured, and corrected for air."""
        sampled = part.record("sampled", _("Measured in the gas"), "ppmv", bounds=PPMV)
        return sampled, self._corrected(part, _("Corrected for air"), sampled)

    def _corrected(self, part: Part, label: str, sampled: Quantity) -> Quantity:
        of = sampled, self.gas.correction
        return part.derived("corrected", label, "ppmv", records.product, *of)

    def _by_hazard(
        self, part: Part, field: str, label: str, hazardous: Quantity, usual: Quantity
    ) -> Quantity:
        """Return the value that applies, by whether the site has accepted hazardous waste."""
        if hazardous is usual:
            return usual
        of = self.gas.hazardous, hazardous, usual
        return part.derived(field, label, usual.unit, fallbacks.default_concentration, *of)

    def _add_voc(self) -> None:
        voc, published = Part("voc"), {}
        for option, hazardous in npi.VOC_HAZARDOUS.items():
            published[option] = self._by_hazard(
                voc,
                option,
                compose("VOC, {source}", source=parts.option_label(ticks.VOC, option)),
                voc.fixed(f"{option}.hazardous", _("With hazardous waste"), hazardous),
                voc.fixed(f"{option}.usual", _("Without hazardous waste"), npi.VOC[option]),
            )
        ticked = by_tick(voc, "VOC", ticks.VOC, published)
        sampled, corrected = self._sampled(substance_part("air", "VOC"))
        label = _("The sample's, or else that of the ticked column")
        default = voc.derived("default", label, "ppmv", known_or, corrected, ticked)
        self.voc = SITE.record("voc", _("VOC concentration"), "ppmv", default, bounds=PPMV)
        self._add_in_gas("VOC", sampled, self.voc, npi.MOLECULAR_WEIGHT["VOC"], "voc", UNRATED)

    def _add_substance(self, substance: tables.GasSubstance) -> None:
        name = substance.name
        part, usual = substance_part("air", name), f"gas.{slug(name)}"
        defaults = factor(f"{usual}.hazardous", usual), factor(usual)
        default = self._by_hazard(part, "default", _("Default concentration in the gas"), *defaults)
        sampled, corrected = self._sampled(part)
        label = _("Concentration in the gas")
        used = part.derived("concentration", label, "ppmv", known_or, corrected, default)
        values = {"hazardous": substance.co_disposal, "usual": substance.concentration}
        printed = [part.fixed(f"table.{case}", label, each) for case, each in values.items()]
        ranks = [part.printed_rating(f"rank.{case}", each.rating) for case, each in values.items()]
        rating = part.rating(
            "concentration.rank",
            ratings.factor_rank,
            used,
            self._by_hazard(part, "table", label, *printed),
            self._by_hazard(Part(part.key), "rank", parts.RATING, *ranks),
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
        gas, part = self.gas, substance_part("air", name)
        mass = part.fixed("weight", _("Molecular weight"), weight, data_class=EXACT)
        uncontrolled = gas.uncontrolled(part, ppmv, mass)
        self.in_gas[name] = InGas(sampled, ppmv, uncontrolled)
        of = uncontrolled, gas.collection, gas.control[constituent]
        left = part.derived("controlled", _("Controlled"), "kg", control.controlled_emission, *of)
        ranks = uncontrolled, rating, gas.collection, gas.control_ranks[constituent]
        self._add_term(name, left, part.rating("controlled.rank", ratings.poorest_in_use, *ranks))
        if name in TESTED:
            label, function = _("In the gas that is not collected"), shares.rest_of
            escaping = part.derived("uncollected", label, "kg", function, *of[:2])
            self._beside_stack[name].append((escaping, rating))

    def _add_formed(self, name: str) -> tuple[Input, Quantity]:
        """Add a substance that the devices form. Return its factor as typed, and as used."""
        gas, part = self.gas, substance_part("air", name)
        table = [tables.combustion_factors()[device, name] for device in tables.DEVICES]
        label, unit = _("Factor of the devices"), table[0].unit
        own = part.record("factor", _("Site's own factor"), unit)
        of_factor = LandfillPart(own.key, part.name)
        received = [factor(f"{device}.{slug(name)}") for device in tables.DEVICES]
        average = gas.by_device(of_factor, "average", _("Default factor"), received)
        of = gas.collected, own, average
        used = of_factor.derived("used", label, unit, control.device_value, *of)
        printed = [of_factor.fixed(f"table.{at}", label, each) for at, each in enumerate(table)]
        published = gas.by_device(of_factor, "table", label, printed)
        function = combustion.secondary_emission
        formed = part.derived("formed", _FROM_DEVICES, "kg", function, used, gas.burnt)
        self._add_term(name, formed, gas.device_rating(of_factor, used, published, table))
        return own, used

    def _add_sulfur_dioxide(self) -> None:
        self.sulfur, self.sulfur_used, sulfur = self._element(_SULFUR)
        formed = substance_part("air", "SO2").derived(
            "formed", _FROM_DEVICES, "kg", combustion.sulfur_dioxide, sulfur, self.gas.collection
        )
        self._add_term("SO2", formed, UNRATED)

    def _add_hydrogen_chloride(self) -> None:
        self.chloride, self.chloride_used, chloride = self._element(_CHLORIDE)
        part = substance_part("air", "HCl")
        of = chloride, self.gas.collection, self.gas.control["halogenated"]
        self.hcl_as_printed = Part(part.key).derived(
            "as_printed",
            _("HCl by Equation 11 as printed"),
            "kg",
            combustion.hydrogen_chloride_as_printed,
            *of,
        )
        self.hcl_by_balance = Part(part.key).derived(
            "by_mass_balance",
            _("HCl by mass balance"),
            "kg",
            combustion.hydrogen_chloride_by_mass_balance,
            *of,
        )
        readings = factors.BY_MASS_BALANCE, self.hcl_by_balance, self.hcl_as_printed
        formed = part.derived(
            "formed", _FROM_DEVICES, "kg", combustion.hydrogen_chloride, *readings
        )
        self._add_term("HCl", formed, UNRATED)

    def _element(self, element: _Element) -> tuple[Input, Quantity, Quantity]:
        """Declare an element's total as typed and as used, and its uncontrolled mass."""
        part, name = Part(element.key), element.name
        compounds = [
            self._in_compound(element, substance)
            for substance in tables.gas_substances().values()
            if element.atoms_in(substance)
        ]
        label = _("{element:capital} in the measured compounds", element=name)
        summed = part.derived("summed", label, "ppmv", sampling.speciated_total, *compounds)
        label = _("{element:capital} in the measured compounds, corrected for air", element=name)
        of = self._corrected(part, label, summed), factor(element.key)
        label = _("{element:capital} of the samples, or else the default", element=name)
        default = part.derived("default", label, "ppmv", known_or, *of)
        own = SITE.record(
            element.key,
            _("Site's own {element} in the gas", element=name),
            "ppmv",
            bounds=PPMV,
            hint=_(
                "If empty, the sum over the compounds measured, or else the inventory's default."
            ),
        )
        label = _("{element:capital} in the gas", element=name)
        used = part.derived("used", label, "ppmv", known_or, own, default)
        named, printed = Part(element.key, name), npi.MOLECULAR_WEIGHT[element.symbol]
        weight = named.fixed("weight", _("Atomic weight"), printed, data_class=EXACT)
        return own, used, self.gas.uncontrolled(named, used, weight)

    def _in_compound(self, element: _Element, substance: tables.GasSubstance) -> Quantity:
        part, field = Part(element.key), slug(substance.name)
        count = Default(element.atoms_in(substance), "", _("The chemical formula"))
        of = self.in_gas[substance.name].sampled, part.fixed(f"{field}.atoms", _("Atoms"), count)
        compound = catalogued(substance.name)
        label = _("{element:capital} in {compound}", element=element.name, compound=compound)
        return part.derived(field, label, "ppmv", element.in_compound, *of)

    def _add_fires(self) -> None:
        self.burnt = SITE.input(
            "burnt",
            _("Waste burnt in the open"),
            "t",
            _NO_FIRES,
            yearly=True,
            size=sizes.LANDFILL_TONNAGE,
        )
        self.fine_share = SITE.record(
            "pm10_share", _("PM10 in the particulates of fires"), "%", bounds=parts.PER_CENT
        )
        for name, printed in tables.open_burning_factors().items():
            part, used = substance_part("air", name), factor(f"burning.{slug(name)}")
            function = burning.open_burning_emission
            amount = part.derived("fires", _FROM_FIRES, "kg", function, self.burnt, used)
            rating = part.rating(
                "fires.rank",
                ratings.factor_rank,
                used,
                part.fixed("fires.table", used.origin.label, printed),
                part.printed_rating("fires.tr", printed.rating),
            )
            if name == "TSP":
                self._tsp, self._tsp_rating = amount, rating
            else:
                self._add_fire_term(name, amount, rating)
        pm10, of = substance_part("air", "PM10"), (self._tsp, parts.as_fraction(self.fine_share))
        fine = pm10.derived("fine", _FROM_FIRES, "kg", burning.pm10_from_particulates, *of)
        if_any = pm10.derived("fires", _FROM_FIRES, "kg", records.nothing_unless, self.burnt, fine)
        self._add_fire_term("PM10", if_any, self._tsp_rating)

    def _add_fire_term(self, name: str, amount: Quantity, rating: Quantity) -> None:
        self._add_term(name, amount, rating)
        if name in TESTED:
            self._beside_stack[name].append((amount, rating))

    def _emission(self, name: str) -> Emission:
        terms = self._terms[name]
        estimated, rating = terms[0]
        if len(terms) > 1 or name == "HCl":
            part, amounts = substance_part("air", name), [amount for amount, _rating in terms]
            estimated = part.total("estimated", _("Estimated"), "kg", amounts)
            flat = [each for term in terms for each in term]
            rating = part.rating("estimated.rank", ratings.poorest_in_use, *flat)
        method = parts.BY_MASS_BALANCE if name in ("SO2", "HCl") else parts.BY_FACTOR
        estimate = Estimate(estimated, method, rating)
        if name in TESTED:
            estimate = self.stack.applied(name, estimate, self._beside_stack[name])
        return parts.emission("air", name, *estimate)

    def _particulates(self) -> Emission:
        estimated = substance_part("air", "TSP").derived(
            "estimated", _FROM_FIRES, "kg", records.only_if, self.burnt, self._tsp, optional=True
        )
        return parts.emission("air", "TSP", estimated, parts.BY_FACTOR, self._tsp_rating)
