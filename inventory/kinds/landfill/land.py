"""A landfill's emissions to land: leachate that reaches the groundwater, and spills."""

from dataclasses import replace

from inventory.kinds.landfill import parts
from inventory.kinds.landfill.parts import SITE, Emission, emission_part
from inventory.kinds.landfill.water import Water
from inventory.methods.npi import leachate, measurement, ratings, records
from inventory.text import _


class Land:
    def __init__(self, water: Water) -> None:
        self.water = water
        self.leachate = SITE.derived(
            "leachate.to_land",
            _("Leachate to land"),
            "L",
            leachate.leachate_to_land,
            water.escaping,
            water.ground_fraction,
            optional=True,
        )
        self.emissions = {name: self._emission(name) for name in water.emissions}
        of = water.to_ground, water.site.reported
        self.divided = SITE.derived("leachate.divided", _("Is divided"), "", records.if_known, *of)
        # By substance, whether a year has anything to report.
        self.given = {
            name: each.has_figure(water.site.reported, water.to_ground)
            for name, each in self.emissions.items()
        }

    def _emission(self, name: str) -> Emission:
        part = emission_part("land", name)
        of = self.leachate, self.water.in_leachate[name].concentration
        load = part.derived(
            "estimated", _("Estimated"), "kg", leachate.water_emission, *of, optional=True
        )
        each = parts.emission("land", name, load, parts.BY_FACTOR, parts.UNRATED)
        # A spill counts even where the share of the leachate that reaches the ground is unknown.
        terms = each.measured, load, each.spill, self.water.to_ground, each.recovered
        emitted = part.derived("emitted", _("Emitted"), "kg", measurement.land_emission, *terms)
        ways = self.water.to_ground, parts.BY_FACTOR, parts.BY_MASS_BALANCE
        method = part.derived("method", _("Method"), "", records.if_known, *ways)
        technique = part.derived(
            "technique",
            _("Technique"),
            "",
            ratings.unless_measured,
            *(each.measured, emitted, method),
            words=each.technique.words,
            optional=True,
        )
        return replace(each, emitted=emitted, technique=technique)
