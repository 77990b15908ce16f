"""A landfill's emissions to land: leachate that reaches the groundwater, and spills."""

from dataclasses import replace

from inventory.kinds.landfill import parts
from inventory.kinds.landfill.parts import Emission, derived, slug
from inventory.kinds.landfill.water import Water
from inventory.methods.npi import leachate, measurement, ratings, records
from inventory.sheets.quantities import Quantity


class Land:
    def __init__(self, water: Water) -> None:
        self.water = water
        self.leachate = derived(
            "leachate.to_land",
            "Leachate to land",
            "L",
            leachate.leachate_to_land,
            water.escaping,
            water.ground_fraction,
            optional=True,
        )
        self.emissions = {name: self._emission(name) for name in water.emissions}
        of = water.to_ground, water.site.reported
        self.divided = derived("leachate.divided", "Is divided", "", records.if_known, *of)
        # By substance, whether a year has anything to report.
        self.given = {name: self._given(each) for name, each in self.emissions.items()}

    def _emission(self, name: str) -> Emission:
        key, label = f"land.{slug(name)}", f"{name} to land"
        of = self.leachate, self.water.in_leachate[name].concentration
        function = leachate.water_emission
        load = derived(
            f"{key}.estimated", f"Estimated, {label}", "kg", function, *of, optional=True
        )
        each = parts.emission("land", name, load, parts.BY_FACTOR, parts.UNRATED)
        terms = each.measured, load, each.spill, self.water.to_ground
        plain = each.emitted
        emitted = derived(plain.key, plain.label, "kg", measurement.land_emission, *terms)
        ways = self.water.to_ground, parts.BY_FACTOR, parts.BY_MASS_BALANCE
        method = derived(f"{key}.method", f"Method, {label}", "", records.if_known, *ways)
        technique = derived(
            each.technique.key,
            each.technique.label,
            "",
            ratings.unless_measured,
            *(each.measured, emitted, method),
            words=each.technique.words,
            optional=True,
        )
        return replace(each, emitted=emitted, technique=technique)

    def _given(self, each: Emission) -> Quantity:
        of = self.water.site.reported, each.measured, self.water.to_ground, each.spill
        return derived(f"{each.emitted.key}.given", "Has a figure", "", records.has_figure, *of)
